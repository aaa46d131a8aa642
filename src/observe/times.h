/* When the readings were made. A period keeps its stamp in both orders of day and month, since only
 * a later stamp may settle which is meant. */
#ifndef SSPD_OBSERVE_TIMES_H
#define SSPD_OBSERVE_TIMES_H

#include "observe/observations.h"

enum {
    SSPD_QUARTER_HOUR = 900,
    SSPD_HOUR = 3600 /* as far in time as a reading speaks for its arc */
};

/* Gives the next period its time, unless the stamp is NaN in both orders. */
sspd_error sspd_times_add(sspd_observations *observations, sspd_period_time time);

/* Gives each reading that has no offset yet the time of its period. */
sspd_error sspd_times_pad(sspd_observations *observations);

static inline bool sspd_times_known(const sspd_observations *observations) {
    return observations->stamps.timed > 0 &&
           observations->stamps.timed == observations->periods.count;
}

/* The times, once the order is settled. */
typedef struct sspd_timeline {
    const sspd_period_time *periods;
    const sspd_readings *offsets;
    bool month_first;
} sspd_timeline;

/* It is SSPD_ERROR_STATE if a period has no time, or if the order is open or contradicted. */
sspd_error sspd_timeline_of(const sspd_observations *observations, sspd_timeline *timeline,
                            sspd_message *message);

static inline double sspd_timeline_period(sspd_timeline timeline, uint32_t period) {
    const sspd_stamp *const stamp = &timeline.periods[period].stamp;
    return timeline.month_first ? stamp->month_first : stamp->day_first;
}

/* The time of what sspd_series_next() has just given, in whole seconds and not negative. */
static inline int64_t sspd_timeline_reading(sspd_timeline timeline, const sspd_series *series) {
    const double offset = timeline.offsets->count > 0
                              ? sspd_readings_at(timeline.offsets, series->next - 1)->delay
                              : 0;
    return (int64_t)(sspd_timeline_period(timeline, series->period) + offset);
}

#endif
