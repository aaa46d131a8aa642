/* The readings by their place in the week, and the window of them that a slot is fitted to. */
#ifndef SSPD_OBSERVE_WEEK_H
#define SSPD_OBSERVE_WEEK_H

#include "observe/fit.h"
#include "observe/times.h"

typedef struct sspd_week_reading {
    sspd_arc arc;
    uint32_t period; /* a trip, or the first of the other periods in the same quarter hour */
    uint32_t day;
    float delay;
} sspd_week_reading;

typedef struct sspd_week {
    sspd_memory memory;
    size_t arc_count;
    unsigned slot_length;
    unsigned day_slots; /* the slots of one day */
    size_t *starts;     /* of the readings of each slot of each of the seven days */
    sspd_week_reading *readings;
    bool has_merged;      /* some periods were joined to a quarter hour */
    uint32_t *renumbered; /* by period: its number in the window, if `periods` agrees */

    /* The last window. Both lists are sorted, and hold the same readings. */
    sspd_readings by_period;
    sspd_readings by_day; /* with days for periods */
    uint32_t *periods;
    size_t period_count;
    size_t *counts;  /* by arc: its readings */
    unsigned *radii; /* by arc: how many slots away its farthest readings may be */
} sspd_week;

/* Sorts the readings into the week, and counts the dates by day of the week. The caller clears the
 * week's memory, also after a failure. */
sspd_error sspd_week_build(sspd_week *week, sspd_fit *whole, sspd_timeline timeline,
                           size_t dates[7]);

/* How many slots on either side belong to every window. */
static inline unsigned sspd_week_margin(const sspd_week *week) {
    return SSPD_QUARTER_HOUR / week->slot_length;
}

/* Makes the window of one slot of a group of days. An arc that has few readings there gets those of
 * the next slots on either side too, up to an hour away. */
sspd_error sspd_week_gather(sspd_week *week, unsigned days, unsigned slot);

#endif
