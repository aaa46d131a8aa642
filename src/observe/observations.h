/* The observations handle, as the fit, the replay and the reader see it. */
#ifndef SSPD_OBSERVE_OBSERVATIONS_H
#define SSPD_OBSERVE_OBSERVATIONS_H

#include "base/error.h"
#include "base/memory.h"
#include "base/stamp.h"
#include "graph/names.h"
#include "observe/readings.h"

#include <sspd/observations.h>

#include <pthread.h>
#include <stdatomic.h>

/* What users of const observations change, under their own synchronisation. */
typedef struct sspd_observations_shared {
    sspd_readings readings;
    /* Empty until there are trips. Then it has the same arcs and periods as `readings`, so that the
     * two sort alike, and for a delay the seconds since the stamp of the reading's period. */
    sspd_readings offsets;
    atomic_bool sorted;
    pthread_mutex_t sort_lock;
} sspd_observations_shared;

typedef struct sspd_period_time {
    sspd_stamp stamp;
    bool is_trip;
} sspd_period_time;

/* What the time stamps so far have shown. */
typedef struct sspd_stamp_evidence {
    size_t timed;           /* the periods before the first that has no time */
    uint32_t not_day_first; /* a period with such a date, or SSPD_NONE */
    uint32_t not_month_first;
    uint32_t ambiguous;
} sspd_stamp_evidence;

typedef struct sspd_profile_summary {
    uint64_t delays[SSPD_BASIS_NETWORK + 1];
    size_t empty_slots;
    size_t dates[7]; /* by day of the week */
    unsigned scarce_days;
} sspd_profile_summary;

static inline size_t sspd_summary_dates(const sspd_profile_summary *summary, unsigned days) {
    size_t count = 0;
    for (unsigned day = 0; day < 7; day++) {
        count += (days >> day & 1) * summary->dates[day];
    }
    return count;
}

struct sspd_observations {
    sspd_memory memory;
    sspd_graph *graph;
    sspd_observations_shared *shared;
    sspd_names periods;
    sspd_period_time *times; /* of the periods below stamps.timed */
    sspd_stamp_evidence stamps;
    sspd_date_order date_order;
    sspd_fit_model model;
    unsigned slot_length;
    unsigned group_of[7]; /* by day of the week: the days of its group */
    uint64_t passed_over; /* the reader adds to it */
    uint8_t *missing;     /* an sspd_missing for each arc below missing_count */
    size_t missing_count;
    double cv;
    double time_unit; /* in seconds, if a table of readings has stated it, or 0 */
    sspd_fit_progress_fn *progress;
    void *user;
    bool busy; /* a fit or a read is running, and may call back */
    uint64_t used;
    size_t covered_arcs;
    double shared_fraction;
    sspd_profile_summary summary;
    sspd_message message;
};

/* The start of every change: the handle is not NULL, and not busy. */
sspd_error sspd_observations_check_idle(sspd_observations *observations);

/* The readings, sorted now if they were not. Safe from any number of threads. */
const sspd_readings *sspd_observations_sorted(const sspd_observations *observations);

/* ---- Adding many readings, all or none ---- */

typedef struct sspd_observations_mark {
    size_t readings;
    size_t offsets;
    size_t periods;
    sspd_stamp_evidence stamps;
    uint64_t passed_over;
} sspd_observations_mark;

/* Brackets a read, during which the handle refuses changes and replays. Beginning needs no end if
 * it fails. The end passes `outcome` on, and undoes the additions unless that is SSPD_OK. */
sspd_error sspd_observations_begin(sspd_observations *observations, sspd_observations_mark *mark);
sspd_error sspd_observations_end(sspd_observations *observations, sspd_observations_mark mark,
                                 sspd_error outcome);

/* The number of the period that `length` > 0 bytes name, none of them NUL. It is added if new,
 * with a time if the label is a time stamp. */
sspd_error sspd_observations_period(sspd_observations *observations, const char *label,
                                    size_t length, uint32_t *period);

/* The same for a period whose time is given apart, or is NULL. */
sspd_error sspd_observations_timed_period(sspd_observations *observations, const char *label,
                                          size_t length, const sspd_period_time *time,
                                          uint32_t *period);

/* What is wrong with a delay, such as "must not be negative", or NULL. */
const char *sspd_delay_fault(double delay);

/* Adds a reading of an arc and a period that exist, with a delay that has no fault. */
static inline sspd_error sspd_observations_append(sspd_observations *observations, sspd_arc arc,
                                                  uint32_t period, double delay) {
    return sspd_readings_append(&observations->shared->readings, &observations->memory,
                                (sspd_reading){period, arc, delay});
}

/* The same for a reading of the trip with that label. The stamp must not be NaN in both orders. */
sspd_error sspd_observations_append_trip(sspd_observations *observations, sspd_arc arc,
                                         const char *trip, size_t length, sspd_stamp stamp,
                                         double delay);

#endif
