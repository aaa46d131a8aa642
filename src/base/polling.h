/* What can end a solve from outside: the clock, a stop request and the progress callback. */
#ifndef SSPD_BASE_POLLING_H
#define SSPD_BASE_POLLING_H

#include "base/error.h"

#include <sspd/result.h>

#include <stdatomic.h>

typedef struct sspd_control {
    atomic_bool stop;
    const atomic_bool *outer_stop; /* a batch's request, or NULL */
    sspd_status reason;            /* why the solve was halted */
    double started;
    double time_limit;
    double interval;
    double next_report;
    sspd_error (*report)(void *owner); /* NULL when nobody watches */
    void *owner;
} sspd_control;

/* Seconds on a monotonic clock. */
double sspd_clock(void);

void sspd_control_start(sspd_control *control, double time_limit, double interval);

/* A polling point. The best route and bound so far must be valid when it is reached. */
sspd_error sspd_control_poll(sspd_control *control);

/* Records the reason and returns SSPD_HALTED. Without one, a halt counts as an interruption. */
sspd_error sspd_control_halt(sspd_control *control, sspd_status reason);

#endif
