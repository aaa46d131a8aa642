/* The observations handle, as the fit, the replay and the reader see it. */
#ifndef SSPD_OBSERVE_OBSERVATIONS_H
#define SSPD_OBSERVE_OBSERVATIONS_H

#include "base/error.h"
#include "base/memory.h"
#include "graph/names.h"
#include "observe/readings.h"

#include <sspd/observations.h>

#include <pthread.h>
#include <stdatomic.h>

/* What users of const observations change, under their own synchronisation. */
typedef struct sspd_observations_shared {
    sspd_readings readings;
    atomic_bool sorted;
    pthread_mutex_t sort_lock;
} sspd_observations_shared;

struct sspd_observations {
    sspd_memory memory;
    sspd_graph *graph;
    sspd_observations_shared *shared;
    sspd_names periods;
    uint64_t passed_over; /* the reader adds to it */
    uint8_t *missing;     /* an sspd_missing for each arc below missing_count */
    size_t missing_count;
    double cv;
    sspd_fit_progress_fn *progress;
    void *user;
    bool busy; /* a fit or a read is running, and may call back */
    uint64_t used;
    size_t covered_arcs;
    double shared_fraction;
    sspd_message message;
};

/* The start of every change: the handle is not NULL, and not busy. */
sspd_error sspd_observations_check_idle(sspd_observations *observations);

/* The readings, sorted now if they were not. Safe from any number of threads. */
const sspd_readings *sspd_observations_sorted(const sspd_observations *observations);

/* ---- Adding many readings, all or none ---- */

typedef struct sspd_observations_mark {
    size_t readings;
    size_t periods;
    uint64_t passed_over;
} sspd_observations_mark;

/* Brackets a read, during which the handle refuses changes and replays. Beginning needs no end if
 * it fails. The end passes `outcome` on, and undoes the additions unless that is SSPD_OK. */
sspd_error sspd_observations_begin(sspd_observations *observations, sspd_observations_mark *mark);
sspd_error sspd_observations_end(sspd_observations *observations, sspd_observations_mark mark,
                                 sspd_error outcome);

/* The number of the period that `length` > 0 bytes name, none of them NUL. It is added if new. */
sspd_error sspd_observations_period(sspd_observations *observations, const char *label,
                                    size_t length, uint32_t *period);

/* What is wrong with a delay, such as "must not be negative", or NULL. */
const char *sspd_delay_fault(double delay);

/* Adds a reading of an arc and a period that exist, with a delay that has no fault. */
static inline sspd_error sspd_observations_append(sspd_observations *observations, sspd_arc arc,
                                                  uint32_t period, double delay) {
    return sspd_readings_append(&observations->shared->readings, &observations->memory,
                                (sspd_reading){period, arc, delay});
}

#endif
