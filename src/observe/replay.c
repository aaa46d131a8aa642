/* Driving a route through the recorded periods. */
#include "graph/graph.h"
#include "model/objective.h"
#include "model/query.h"
#include "observe/timed_trips.h"

struct sspd_replay {
    sspd_memory memory;
    const sspd_graph *graph;
    size_t count;
    uint32_t *periods; /* of each trip, rising */
    double *times;
    sspd_timed_trips timed;
    size_t on_time;
    double excess; /* of all trips together */
    sspd_message message;
};

sspd_error sspd_replay_create(const sspd_graph *graph, sspd_replay **replay) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, replay));
    (*replay)->graph = graph;
    return SSPD_OK;
}

void sspd_replay_destroy(sspd_replay *replay) {
    if (replay != NULL) {
        sspd_handle_destroy(&replay->memory, replay->graph);
    }
}

const char *sspd_replay_message(const sspd_replay *replay) {
    return replay == NULL ? "the replay is NULL" : replay->message.text;
}

/* Forgets the last replay, so that a missed error cannot get its figures. */
static sspd_error start(sspd_replay *replay, const sspd_observations *observations) {
    if (replay == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    replay->count = 0;
    replay->timed.days = 0;
    replay->on_time = 0;
    replay->excess = 0;
    if (observations == NULL || observations->graph != replay->graph) {
        return SSPD_RAISE(&replay->message, SSPD_ERROR_ARGUMENT, "the observations are %s",
                          observations == NULL ? "NULL" : "of another graph");
    }
    return observations->busy ? SSPD_RAISE(&replay->message, SSPD_ERROR_STATE,
                                           "the observations are being fitted or read")
                              : SSPD_OK;
}

/* Starts a trip in each period of the first arc. A route of no arcs has one in every period. */
static sspd_error depart(sspd_replay *replay, const sspd_observations *observations,
                         const sspd_arc *arcs, size_t count) {
    sspd_series series = sspd_readings_of(sspd_observations_sorted(observations),
                                          count > 0 ? arcs[0] : SSPD_NONE, 0);
    const size_t most = count > 0 ? series.end - series.next : observations->periods.count;
    SSPD_TRY(SSPD_RESERVE(&replay->memory, replay->periods, most));
    SSPD_TRY(SSPD_RESERVE(&replay->memory, replay->times, most));
    while (count > 0 ? sspd_series_next(&series) : replay->count < most) {
        replay->periods[replay->count] = series.period;
        replay->times[replay->count++] = series.delay;
    }
    return SSPD_OK;
}

/* Adds an arc's delays to the trips, and drops those in whose period it has no reading. */
static void drive(sspd_replay *replay, sspd_series series) {
    size_t kept = 0;
    for (size_t trip = 0; trip < replay->count && sspd_series_next(&series);) {
        while (trip < replay->count && replay->periods[trip] < series.period) {
            trip++;
        }
        if (trip < replay->count && replay->periods[trip] == series.period) {
            replay->periods[kept] = series.period;
            replay->times[kept++] = replay->times[trip++] + series.delay;
        }
    }
    replay->count = kept;
}

static sspd_error check_route(sspd_replay *replay, const sspd_arc *arcs, size_t count,
                              double deadline) {
    if ((arcs == NULL && count > 0) || isnan(deadline)) {
        return SSPD_RAISE(&replay->message, SSPD_ERROR_ARGUMENT, "%s",
                          isnan(deadline) ? "the deadline must be a number" : "the arcs are NULL");
    }
    for (size_t at = 0; at < count; at++) {
        if (arcs[at] >= replay->graph->arc_count) {
            return SSPD_RAISE(&replay->message, SSPD_ERROR_ARGUMENT,
                              "there is no arc %u: the graph has %zu", arcs[at],
                              replay->graph->arc_count);
        }
    }
    return SSPD_OK;
}

static void judge(sspd_replay *replay, double deadline) {
    const double latest = sspd_latest_on_time(deadline);
    for (size_t trip = 0; trip < replay->count; trip++) {
        replay->on_time += replay->times[trip] <= latest;
        replay->excess += replay->times[trip] <= latest ? 0 : replay->times[trip] - deadline;
    }
}

sspd_error sspd_replay_arcs(sspd_replay *replay, const sspd_observations *observations,
                            const sspd_arc *arcs, size_t count, double deadline) {
    SSPD_TRY(start(replay, observations));
    SSPD_TRY(check_route(replay, arcs, count, deadline));
    SSPD_TRY(sspd_message_finish(&replay->message, depart(replay, observations, arcs, count)));
    for (size_t at = 1; at < count && replay->count > 0; at++) {
        drive(replay, sspd_readings_of(sspd_observations_sorted(observations), arcs[at], 0));
    }
    judge(replay, deadline);
    return SSPD_OK;
}

sspd_error sspd_replay_timed(sspd_replay *replay, const sspd_observations *observations,
                             const sspd_arc *arcs, size_t count, double departure,
                             double deadline) {
    sspd_timeline timeline;
    SSPD_TRY(start(replay, observations));
    SSPD_TRY(check_route(replay, arcs, count, deadline));
    if (!isfinite(departure)) {
        return SSPD_RAISE(&replay->message, SSPD_ERROR_ARGUMENT, "the departure must be finite");
    }
    SSPD_TRY(sspd_timeline_of(observations, &timeline, &replay->message));
    sspd_timed_trips *const trips = &replay->timed;
    SSPD_TRY(sspd_message_finish(&replay->message,
                                 sspd_timed_trips_drive(trips, &replay->memory, observations,
                                                        timeline, arcs, count, departure)));
    SSPD_TRY(sspd_message_finish(&replay->message,
                                 SSPD_RESERVE(&replay->memory, replay->times, trips->count)));
    for (; replay->count < trips->count; replay->count++) {
        replay->times[replay->count] = trips->of[replay->count].time;
    }
    judge(replay, deadline);
    return SSPD_OK;
}

sspd_error sspd_replay_route(sspd_replay *replay, const sspd_observations *observations,
                             const sspd_query *query, const sspd_result *result) {
    SSPD_TRY(start(replay, observations));
    if (result == NULL || sspd_result_flow(result) != NULL) {
        return SSPD_RAISE(&replay->message, SSPD_ERROR_ARGUMENT, "the result is %s",
                          result == NULL ? "NULL" : "a flow, and only a route can be replayed");
    }
    if (!sspd_result_found(result)) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_query_check(query, replay->graph, &replay->message));
    const sspd_arc *const arcs = sspd_result_arcs(result);
    const size_t count = sspd_result_arc_count(result);
    const double departure = sspd_result_departure(result);
    const double deadline = query->objective == SSPD_OBJECTIVE_BUDGET
                                ? sspd_result_objective(result)
                                : sspd_query_deadline(query);
    return !isnan(departure) && sspd_times_known(observations)
               ? sspd_replay_timed(replay, observations, arcs, count, departure, deadline)
               : sspd_replay_arcs(replay, observations, arcs, count, deadline);
}

unsigned sspd_replay_days(const sspd_replay *replay) {
    return replay == NULL ? 0 : replay->timed.days;
}

size_t sspd_replay_count(const sspd_replay *replay) {
    return replay == NULL ? 0 : replay->count;
}

const double *sspd_replay_times(const sspd_replay *replay) {
    return sspd_replay_count(replay) == 0 ? NULL : replay->times;
}

double sspd_replay_on_time(const sspd_replay *replay) {
    return sspd_replay_count(replay) == 0 ? (double)NAN
                                          : (double)replay->on_time / (double)replay->count;
}

double sspd_replay_excess(const sspd_replay *replay) {
    return sspd_replay_count(replay) == 0 ? (double)NAN : replay->excess / (double)replay->count;
}
