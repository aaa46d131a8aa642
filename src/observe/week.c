#include "observe/week.h"

#include "base/number.h"
#include "graph/graph.h"

enum {
    ENOUGH_READINGS = 5 /* for an arc's window to stop growing */
};

/* So that no variance passes SSPD_MAX_SLOT_VALUE. */
static const double LONGEST_DELAY = 1e18;

/* Sensors that report at odd times share no period, which would hide their correlation. So all
 * periods that are nearest to the same quarter hour become one, unless they are trips. */
static sspd_error merge_periods(sspd_week *week, sspd_timeline timeline, size_t count,
                                size_t dates[7]) {
    const unsigned step = SSPD_QUARTER_HOUR / 2;
    sspd_readings by_time = {0}; /* with steps for arcs */
    SSPD_TRY(SSPD_RESERVE(&week->memory, week->renumbered, count));
    for (uint32_t period = 0; period < count; period++) {
        const sspd_arc steps = (sspd_arc)(sspd_timeline_period(timeline, period) / step);
        SSPD_TRY(sspd_readings_append(&by_time, &week->memory, (sspd_reading){period, steps, 0}));
    }
    sspd_readings_sort(&by_time);
    uint32_t day = SSPD_NONE;
    sspd_reading first = {0, SSPD_NONE - 1, 0};
    for (size_t place = 0; place < count; place++) {
        const sspd_reading next = *sspd_readings_at(&by_time, place);
        const bool is_trip = timeline.periods[next.period].is_trip;
        if (next.arc / (SSPD_DAY_SECONDS / step) != day) {
            day = next.arc / (SSPD_DAY_SECONDS / step);
            dates[day % 7]++;
        }
        if (!is_trip && (next.arc + 1) / 2 != (first.arc + 1) / 2) {
            first = next;
        }
        week->renumbered[next.period] = is_trip ? next.period : first.period;
        week->has_merged |= week->renumbered[next.period] != next.period;
    }
    return SSPD_OK;
}

/* One of the two passes of a counting sort: the first counts, and the second places. */
static sspd_error distribute(sspd_week *week, sspd_fit *whole, sspd_timeline timeline,
                             bool places) {
    sspd_series series = {0};
    for (sspd_arc arc = 0; arc < week->arc_count; arc++) {
        SSPD_TRY(sspd_fit_poll(whole,
                               (places + (double)series.end / (double)whole->readings->count) / 2));
        for (series = sspd_readings_of(whole->readings, arc, series.end);
             sspd_series_next(&series);) {
            const int64_t time = sspd_timeline_reading(timeline, &series);
            const size_t slot = (unsigned)(time % SSPD_WEEK_SECONDS) / week->slot_length;
            if (series.delay > LONGEST_DELAY) {
                return SSPD_RAISE(&whole->observations->message, SSPD_ERROR_STATE,
                                  "arc %u has a delay of %s, but a profile takes at most 1e18", arc,
                                  sspd_number_format(series.delay).text);
            }
            if (places) {
                week->readings[week->starts[slot + 1]++] =
                    (sspd_week_reading){arc, week->renumbered[series.period],
                                        (uint32_t)(time / SSPD_DAY_SECONDS), (float)series.delay};
            } else {
                week->starts[slot + 2]++;
            }
        }
    }
    return SSPD_OK;
}

sspd_error sspd_week_build(sspd_week *week, sspd_fit *whole, sspd_timeline timeline,
                           size_t dates[7]) {
    const unsigned length = whole->observations->slot_length;
    const size_t slots = SSPD_WEEK_SECONDS / length;
    *week = (sspd_week){.memory = sspd_memory_make(whole->memory.allocator),
                        .arc_count = whole->graph->arc_count,
                        .slot_length = length,
                        .day_slots = SSPD_DAY_SECONDS / length};
    SSPD_TRY(merge_periods(week, timeline, whole->period_count, dates));
    SSPD_TRY(SSPD_RESERVE(&week->memory, week->starts, slots + 2));
    SSPD_TRY(SSPD_RESERVE(&week->memory, week->readings, whole->readings->count));
    SSPD_TRY(SSPD_RESERVE(&week->memory, week->periods, whole->period_count));
    SSPD_TRY(SSPD_RESERVE(&week->memory, week->counts, week->arc_count));
    SSPD_TRY(SSPD_RESERVE(&week->memory, week->radii, week->arc_count));
    memset(week->starts, 0, (slots + 2) * sizeof *week->starts);
    SSPD_TRY(distribute(week, whole, timeline, false));
    for (size_t slot = 0; slot < slots; slot++) {
        week->starts[slot + 2] += week->starts[slot + 1];
    }
    return distribute(week, whole, timeline, true);
}

/* Periods are numbered anew in each window, so that its fit costs no more than its readings. */
static uint32_t renumber(sspd_week *week, uint32_t period) {
    uint32_t *const number = &week->renumbered[period];
    if (*number >= week->period_count || week->periods[*number] != period) {
        *number = (uint32_t)week->period_count++;
        week->periods[*number] = period;
    }
    return *number;
}

/* Adds a slot's readings to the window, of the arcs that reach so far. The slot may lie on the day
 * before or after, and its readings then count for the day of the window. */
static sspd_error add_slot(sspd_week *week, unsigned day, int slot, unsigned radius) {
    const unsigned from_eve = (unsigned)(slot + (int)week->day_slots);
    const size_t in_week = ((day + 6) * week->day_slots + from_eve) % (7 * week->day_slots);
    for (size_t at = week->starts[in_week]; at < week->starts[in_week + 1]; at++) {
        const sspd_week_reading *const found = &week->readings[at];
        if (week->radii[found->arc] == radius) {
            sspd_reading reading = {renumber(week, found->period), found->arc,
                                    (double)found->delay};
            SSPD_TRY(sspd_readings_append(&week->by_period, &week->memory, reading));
            reading.period = found->day + 2 - from_eve / week->day_slots;
            SSPD_TRY(sspd_readings_append(&week->by_day, &week->memory, reading));
            week->counts[found->arc]++;
        }
    }
    return SSPD_OK;
}

sspd_error sspd_week_gather(sspd_week *week, unsigned days, unsigned slot) {
    week->by_period.count = 0;
    week->by_day.count = 0;
    week->period_count = 0;
    memset(week->counts, 0, week->arc_count * sizeof *week->counts);
    for (unsigned radius = 0; radius <= SSPD_HOUR / week->slot_length; radius++) {
        bool grows = false;
        for (sspd_arc arc = 0; arc < week->arc_count; arc++) {
            if (radius <= sspd_week_margin(week) || week->counts[arc] < ENOUGH_READINGS) {
                week->radii[arc] = radius;
                grows = true;
            }
        }
        for (unsigned day = 0; grows && day < 7; day++) {
            if ((days >> day & 1) != 0) {
                SSPD_TRY(add_slot(week, day, (int)slot - (int)radius, radius));
                SSPD_TRY(radius > 0 ? add_slot(week, day, (int)(slot + radius), radius) : SSPD_OK);
            }
        }
    }
    sspd_readings_sort(&week->by_period);
    sspd_readings_sort(&week->by_day);
    return SSPD_OK;
}
