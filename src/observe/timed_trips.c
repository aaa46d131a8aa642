#include "observe/timed_trips.h"

#include "base/calendar.h"
#include "graph/graph.h"

static unsigned days_like(const sspd_observations *observations, double departure) {
    const sspd_graph *const graph = observations->graph;
    const unsigned day = sspd_weekday_of(departure);
    const sspd_slot holding = sspd_graph_find_slot(graph, departure);
    if (holding != SSPD_NONE) {
        const unsigned days = sspd_graph_slot_days(graph, holding);
        const bool is_past_midnight =
            sspd_time_of_day(departure) < sspd_graph_slot_start(graph, holding);
        return is_past_midnight ? (days << 1 | days >> 6) & SSPD_EVERY_DAY : days;
    }
    for (sspd_slot slot = 0; slot < sspd_graph_slot_count(graph); slot++) {
        if ((sspd_graph_slot_days(graph, slot) >> day & 1) != 0) {
            return sspd_graph_slot_days(graph, slot);
        }
    }
    return observations->group_of[day];
}

/* The first trip whose clock is not before that time. */
static size_t first_from(const sspd_timed_trips *trips, double time) {
    size_t low = 0;
    for (size_t high = trips->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (trips->of[middle].clock < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Starts a trip at the time of day within an hour of a recorded time, if that is on a new date. */
static sspd_error depart_near(sspd_timed_trips *trips, sspd_memory *memory, double of_day,
                              double recorded) {
    const int64_t day = (int64_t)((recorded - of_day) / SSPD_DAY_SECONDS + 1.5) - 1;
    const double departure = (double)day * SSPD_DAY_SECONDS + of_day;
    if (fabs(recorded - departure) > SSPD_HOUR ||
        (trips->days >> sspd_weekday_of(departure) & 1) == 0) {
        return SSPD_OK;
    }
    const size_t place = first_from(trips, departure);
    if (place == trips->count || trips->of[place].clock != departure) {
        SSPD_TRY(SSPD_RESERVE(memory, trips->of, trips->count + 1));
        memmove(&trips->of[place + 1], &trips->of[place],
                (trips->count++ - place) * sizeof *trips->of);
        trips->of[place] = (sspd_timed_trip){
            .departure = departure, .clock = departure, .vehicle = SSPD_NONE, .distance = HUGE_VAL};
    }
    return SSPD_OK;
}

/* Of two readings that are equally near, the earlier counts. */
static void find_readings(const sspd_timed_trips *trips, sspd_timeline timeline,
                          sspd_series series) {
    while (sspd_series_next(&series)) {
        const double time = (double)sspd_timeline_reading(timeline, &series);
        for (size_t at = first_from(trips, time - SSPD_HOUR);
             at < trips->count && trips->of[at].clock <= time + SSPD_HOUR; at++) {
            sspd_timed_trip *const trip = &trips->of[at];
            const double distance = series.period == trip->vehicle ? -1 : fabs(time - trip->clock);
            if (distance < trip->distance || (distance == trip->distance && time < trip->clock)) {
                trip->distance = distance;
                trip->delay = series.delay;
                trip->period = series.period;
            }
        }
    }
}

/* Drops the trips that found no reading. One that is a day late falls behind the next. */
static void advance(sspd_timed_trips *trips, sspd_timeline timeline, double unit) {
    size_t kept = 0;
    for (size_t at = 0; at < trips->count; at++) {
        sspd_timed_trip trip = trips->of[at];
        if (!isinf(trip.distance)) {
            trip.time += trip.delay;
            trip.clock = trip.departure + trip.time * unit;
            trip.vehicle = timeline.periods[trip.period].is_trip ? trip.period : SSPD_NONE;
            trip.distance = HUGE_VAL;
            size_t place = kept++;
            for (; place > 0 && trips->of[place - 1].clock > trip.clock; place--) {
                trips->of[place] = trips->of[place - 1];
            }
            trips->of[place] = trip;
        }
    }
    trips->count = kept;
}

sspd_error sspd_timed_trips_drive(sspd_timed_trips *trips, sspd_memory *memory,
                                  const sspd_observations *observations, sspd_timeline timeline,
                                  const sspd_arc *arcs, size_t count, double departure) {
    const sspd_readings *const readings = sspd_observations_sorted(observations);
    const double unit = sspd_graph_seconds(observations->graph);
    const double of_day = sspd_time_of_day(departure);
    trips->count = 0;
    trips->days = days_like(observations, departure);
    for (uint32_t period = 0; count == 0 && period < observations->periods.count; period++) {
        SSPD_TRY(depart_near(trips, memory, of_day, sspd_timeline_period(timeline, period)));
    }
    for (sspd_series first = sspd_readings_of(readings, count > 0 ? arcs[0] : SSPD_NONE, 0);
         sspd_series_next(&first);) {
        SSPD_TRY(
            depart_near(trips, memory, of_day, (double)sspd_timeline_reading(timeline, &first)));
    }
    for (size_t at = 0; at < count && trips->count > 0; at++) {
        find_readings(trips, timeline, sspd_readings_of(readings, arcs[at], 0));
        advance(trips, timeline, unit);
    }
    return SSPD_OK;
}
