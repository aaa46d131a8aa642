/* A growing list of readings that sorts in place. It lives in chunks, so that neither growing nor
 * sorting ever needs room for a second copy. */
#ifndef SSPD_OBSERVE_READINGS_H
#define SSPD_OBSERVE_READINGS_H

#include "base/memory.h"

enum {
    SSPD_CHUNK_READINGS = 4096
};

typedef struct sspd_reading {
    uint32_t period;
    sspd_arc arc;
    double delay;
} sspd_reading;

typedef struct sspd_readings {
    sspd_reading **chunks;
    size_t chunk_count;
    size_t count;
} sspd_readings;

static inline sspd_reading *sspd_readings_at(const sspd_readings *readings, size_t place) {
    return &readings->chunks[place / SSPD_CHUNK_READINGS][place % SSPD_CHUNK_READINGS];
}

sspd_error sspd_readings_append(sspd_readings *readings, sspd_memory *memory, sspd_reading reading);

/* Sorts by arc and then by period, in linear time. */
void sspd_readings_sort(sspd_readings *readings);

/* A cursor over one arc's sorted readings, by rising period. */
typedef struct sspd_series {
    const sspd_readings *readings;
    size_t next;
    size_t end;
    uint32_t period; /* set by sspd_series_next() */
    double delay;    /* the average in that period */
} sspd_series;

/* The arc's series, which starts at `start` or later. It takes time in the logarithm of the
 * distance from there to its end. */
sspd_series sspd_readings_of(const sspd_readings *readings, sspd_arc arc, size_t start);

/* Moves to the next period, or returns false. */
static inline bool sspd_series_next(sspd_series *series) {
    if (series->next == series->end) {
        return false;
    }
    const size_t start = series->next;
    const sspd_reading first = *sspd_readings_at(series->readings, start);
    double above_first = 0; /* so that equal readings average to exactly themselves */
    while (++series->next < series->end &&
           sspd_readings_at(series->readings, series->next)->period == first.period) {
        above_first += sspd_readings_at(series->readings, series->next)->delay - first.delay;
    }
    series->period = first.period;
    series->delay =
        above_first == 0 ? first.delay : first.delay + above_first / (double)(series->next - start);
    return true;
}

#endif
