#include "observe/times.h"

#include "base/calendar.h"

#include <math.h>

static const double LONGEST_TRIP = 12 * SSPD_HOUR;

static void note_first(uint32_t *first, bool holds, uint32_t period) {
    *first = holds && *first == SSPD_NONE ? period : *first;
}

static void weigh(sspd_stamp_evidence *evidence, sspd_stamp stamp, uint32_t period) {
    note_first(&evidence->not_day_first, isnan(stamp.day_first), period);
    note_first(&evidence->not_month_first, isnan(stamp.month_first), period);
    note_first(&evidence->ambiguous, fabs(stamp.day_first - stamp.month_first) > 0, period);
}

/* It has the right time of day, whatever the order. */
static double either(sspd_stamp stamp) {
    return isnan(stamp.day_first) ? stamp.month_first : stamp.day_first;
}

sspd_error sspd_times_add(sspd_observations *observations, sspd_period_time time) {
    sspd_stamp_evidence *const stamps = &observations->stamps;
    if (!isnan(either(time.stamp))) {
        SSPD_TRY(SSPD_RESERVE(&observations->memory, observations->times, stamps->timed + 1));
        weigh(stamps, time.stamp, (uint32_t)stamps->timed);
        observations->times[stamps->timed++] = time;
    }
    return SSPD_OK;
}

sspd_error sspd_times_pad(sspd_observations *observations) {
    sspd_observations_shared *const shared = observations->shared;
    while (shared->offsets.count < shared->readings.count) {
        sspd_reading offset = *sspd_readings_at(&shared->readings, shared->offsets.count);
        offset.delay = 0;
        SSPD_TRY(sspd_readings_append(&shared->offsets, &observations->memory, offset));
    }
    return SSPD_OK;
}

/* The seconds since the period's stamp, in the order that makes them fewest. */
static double offset_in(const sspd_observations *observations, uint32_t period, sspd_stamp stamp) {
    if (period >= observations->stamps.timed) {
        return 0;
    }
    const double day_first = stamp.day_first - observations->times[period].stamp.day_first;
    const double month_first = stamp.month_first - observations->times[period].stamp.month_first;
    return isnan(day_first) || fabs(month_first) < fabs(day_first) ? month_first : day_first;
}

sspd_error sspd_observations_append_trip(sspd_observations *observations, sspd_arc arc,
                                         const char *trip, size_t length, sspd_stamp stamp,
                                         double delay) {
    const sspd_period_time time = {stamp, true};
    uint32_t period = 0;
    SSPD_TRY(sspd_observations_timed_period(observations, trip, length, &time, &period));
    if (!(fabs(offset_in(observations, period, stamp)) <= LONGEST_TRIP)) {
        sspd_message label; /* the same name on another day, as a timetable's trips have */
        sspd_message_set(&label, "%.200s (period %u, day %u)", observations->periods.text[period],
                         period, (unsigned)(either(stamp) / SSPD_DAY_SECONDS));
        SSPD_TRY(sspd_observations_timed_period(observations, label.text, strlen(label.text), &time,
                                                &period));
    }
    weigh(&observations->stamps, stamp, period);
    SSPD_TRY(sspd_observations_append(observations, arc, period, delay));
    SSPD_TRY(sspd_times_pad(observations));
    const sspd_readings *const offsets = &observations->shared->offsets;
    sspd_readings_at(offsets, offsets->count - 1)->delay = offset_in(observations, period, stamp);
    return SSPD_OK;
}

sspd_error sspd_timeline_of(const sspd_observations *observations, sspd_timeline *timeline,
                            sspd_message *message) {
    const sspd_stamp_evidence *const stamps = &observations->stamps;
    const char *const *const labels = observations->periods.text;
    const bool is_open = observations->date_order == SSPD_DATE_ORDER_AUTO;
    const bool month_first = is_open ? stamps->not_day_first != SSPD_NONE
                                     : observations->date_order == SSPD_DATE_ORDER_MONTH_FIRST;
    const uint32_t against = month_first ? stamps->not_month_first : stamps->not_day_first;
    if (stamps->timed < observations->periods.count) {
        return SSPD_RAISE(message, SSPD_ERROR_STATE,
                          "the readings need times, but the period '%.200s' is not a date with a "
                          "time of day, such as 2025-03-04 08:15",
                          labels[stamps->timed]);
    }
    if (against != SSPD_NONE && is_open) {
        return SSPD_RAISE(
            message, SSPD_ERROR_STATE,
            "the date of period '%.200s' has the day first, but that of '%.200s' the month",
            labels[against], labels[stamps->not_day_first]);
    }
    if (against != SSPD_NONE) {
        return SSPD_RAISE(message, SSPD_ERROR_STATE,
                          "the date of period '%.200s' cannot have the %s first", labels[against],
                          month_first ? "month" : "day");
    }
    if (is_open && !month_first && stamps->not_month_first == SSPD_NONE &&
        stamps->ambiguous != SSPD_NONE) {
        return SSPD_RAISE(
            message, SSPD_ERROR_STATE,
            "the dates are ambiguous: that of period '%.200s' may have the day or the "
            "month first, so give --date-order",
            labels[stamps->ambiguous]);
    }
    *timeline = (sspd_timeline){observations->times, &observations->shared->offsets, month_first};
    return SSPD_OK;
}

bool sspd_observations_span_day(const sspd_observations *observations) {
    if (observations == NULL || !sspd_times_known(observations)) {
        return false;
    }
    unsigned quarters = 0;
    for (size_t period = 0; period < observations->periods.count; period++) {
        const double time = sspd_time_of_day(either(observations->times[period].stamp));
        quarters |= 1U << (unsigned)(time / (6 * SSPD_HOUR));
    }
    return __builtin_popcount(quarters) >= 3;
}
