/* Trips that start at one time of day on each recorded date, and move through the records. */
#ifndef SSPD_OBSERVE_TIMED_TRIPS_H
#define SSPD_OBSERVE_TIMED_TRIPS_H

#include "observe/times.h"

typedef struct sspd_timed_trip {
    double departure;
    double clock;     /* at the start of the next arc */
    double time;      /* so far, in the unit of the delays */
    uint32_t vehicle; /* the recorded trip that the last reading was of, or SSPD_NONE */

    /* The best reading so far for the next arc. */
    double distance; /* in time; infinite while there is none */
    double delay;
    uint32_t period;
} sspd_timed_trip;

typedef struct sspd_timed_trips {
    sspd_timed_trip *of; /* by rising clock */
    size_t count;
    unsigned days;
} sspd_timed_trips;

/* Makes the trips that sspd_replay_timed() describes. */
sspd_error sspd_timed_trips_drive(sspd_timed_trips *trips, sspd_memory *memory,
                                  const sspd_observations *observations, sspd_timeline timeline,
                                  const sspd_arc *arcs, size_t count, double departure);

#endif
