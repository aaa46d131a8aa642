/* What can end a solve from outside: the clock, a stop request and the progress callback. */
#ifndef SSPD_BASE_POLLING_H
#define SSPD_BASE_POLLING_H

#include "base/error.h"

#include <sspd/result.h>

#include <stdatomic.h>

enum {
    SSPD_POLL_STEPS = 1 << 14 /* of some nanoseconds each */
};

typedef struct sspd_control {
    atomic_bool stop;
    const atomic_bool *outer_stop; /* a batch's request, or NULL */
    sspd_status reason;            /* why the solve was halted */
    size_t steps;                  /* since the last polling point */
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

/* For a loop that grows with the network: polls at every so many values of its counter. */
static inline sspd_error sspd_control_tick(sspd_control *control, size_t counter) {
    return __builtin_expect((counter + 1) % SSPD_POLL_STEPS == 0, 0) ? sspd_control_poll(control)
                                                                     : SSPD_OK;
}

/* The same for a loop whose steps differ in size. */
static inline sspd_error sspd_control_spend(sspd_control *control, size_t steps) {
    control->steps += steps;
    return control->steps >= SSPD_POLL_STEPS ? sspd_control_poll(control) : SSPD_OK;
}

/* memset() that polls. */
sspd_error sspd_control_fill(sspd_control *control, void *block, int byte, size_t size);

/* Records the reason and returns SSPD_HALTED. Without one, a halt counts as an interruption. */
sspd_error sspd_control_halt(sspd_control *control, sspd_status reason);

#endif
