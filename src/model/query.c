#include "model/query.h"

#include "base/calendar.h"
#include "base/number.h"
#include "graph/graph.h"
#include "graph/near_names.h"

static void unset_endpoints(sspd_query *query) {
    query->source = SSPD_NONE;
    query->target = SSPD_NONE;
}

static sspd_error unset_objective(sspd_query *query) {
    if (query == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    query->objective = SSPD_OBJECTIVE_UNSET;
    query->deadline = (double)NAN;
    query->penalty = (double)NAN;
    query->level = (double)NAN;
    return SSPD_OK;
}

void sspd_query_reset(sspd_query *query) {
    unset_endpoints(query);
    (void)unset_objective(query);
    (void)sspd_query_set_times(query, (double)NAN, (double)NAN);
    query->stop_count = 0;
    query->stops_error = SSPD_OK;
    query->message.text[0] = '\0';
}

void sspd_query_copy(sspd_query *query, const sspd_query *original) {
    const sspd_memory memory = query->memory;
    sspd_vertex *const stops = query->stops;
    *query = *original;
    query->memory = memory;
    query->stops = stops;
    if (original->stop_count > 0) {
        (void)sspd_query_set_stops(query, original->stops, original->stop_count);
    }
}

sspd_error sspd_query_create(const sspd_graph *graph, sspd_query **query) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, query));
    (*query)->graph = graph;
    sspd_query_reset(*query);
    return SSPD_OK;
}

void sspd_query_destroy(sspd_query *query) {
    if (query != NULL) {
        sspd_handle_destroy(&query->memory, query->graph);
    }
}

const char *sspd_query_message(const sspd_query *query) {
    return query == NULL ? "the query is NULL" : query->message.text;
}

sspd_error sspd_query_set_endpoints(sspd_query *query, sspd_vertex source, sspd_vertex target) {
    if (query == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    unset_endpoints(query);
    const size_t count = query->graph->vertex_count;
    if (source >= count || target >= count) {
        return SSPD_RAISE(
            &query->message, SSPD_ERROR_ARGUMENT, "%s is vertex %u, but the graph has %zu vertices",
            source >= count ? "source" : "target", source >= count ? source : target, count);
    }
    query->source = source;
    query->target = target;
    return SSPD_OK;
}

static sspd_error look_up(sspd_query *query, const char *field, const char *name,
                          sspd_vertex *vertex) {
    if (name == NULL) {
        return SSPD_RAISE(&query->message, SSPD_ERROR_ARGUMENT, "%s is NULL", field);
    }
    *vertex = sspd_graph_find_vertex(query->graph, name);
    if (*vertex == SSPD_NONE) {
        return SSPD_RAISE(&query->message, SSPD_ERROR_NOT_FOUND,
                          "%s is '%.200s', but the network has no such vertex%s", field, name,
                          sspd_names_suggest(&query->graph->names, name).text);
    }
    return SSPD_OK;
}

sspd_error sspd_query_set_named_endpoints(sspd_query *query, const char *source,
                                          const char *target) {
    if (query == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    sspd_vertex ends[2] = {SSPD_NONE, SSPD_NONE};
    unset_endpoints(query);
    SSPD_TRY(look_up(query, "source", source, &ends[0]));
    SSPD_TRY(look_up(query, "target", target, &ends[1]));
    return sspd_query_set_endpoints(query, ends[0], ends[1]);
}

/* Unsets the stops, and makes room for new ones. */
static sspd_error begin_stops(sspd_query *query, const void *stops, size_t count) {
    if (query == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    query->stop_count = 0;
    query->stops_error = count > 0 ? SSPD_ERROR_ARGUMENT : SSPD_OK;
    if (count == 0) {
        return SSPD_OK;
    }
    if (stops == NULL) {
        return SSPD_RAISE(&query->message, SSPD_ERROR_ARGUMENT, "the array of stops is NULL");
    }
    if (count > SSPD_MAX_STOPS) {
        return SSPD_RAISE(&query->message, SSPD_ERROR_TOO_LARGE,
                          "there are %zu stops, but a query takes at most %u", count,
                          SSPD_MAX_STOPS);
    }
    if (SSPD_RESERVE(&query->memory, query->stops, count) != SSPD_OK) {
        query->stops_error = SSPD_ERROR_MEMORY;
        return sspd_message_finish(&query->message, SSPD_ERROR_MEMORY);
    }
    return SSPD_OK;
}

sspd_error sspd_query_set_stops(sspd_query *query, const sspd_vertex *stops, size_t count) {
    SSPD_TRY(begin_stops(query, stops, count));
    for (size_t at = 0; at < count; at++) {
        if (stops[at] >= query->graph->vertex_count) {
            return SSPD_RAISE(&query->message, SSPD_ERROR_ARGUMENT,
                              "a stop is vertex %u, but the graph has %zu vertices", stops[at],
                              query->graph->vertex_count);
        }
        query->stops[at] = stops[at];
    }
    query->stop_count = count;
    query->stops_error = SSPD_OK;
    return SSPD_OK;
}

sspd_error sspd_query_set_named_stops(sspd_query *query, const char *const *stops, size_t count) {
    SSPD_TRY(begin_stops(query, (const void *)stops, count));
    for (size_t at = 0; at < count; at++) {
        SSPD_TRY(look_up(query, "a stop", stops[at], &query->stops[at]));
    }
    return sspd_query_set_stops(query, query->stops, count);
}

static sspd_error require(sspd_query *query, bool holds, const char *field, double value,
                          const char *rule) {
    return holds ? SSPD_OK
                 : SSPD_RAISE(&query->message, SSPD_ERROR_ARGUMENT, "%s is %s, but %s", field,
                              sspd_number_format(value).text, rule);
}

static sspd_error check_deadline(sspd_query *query, double deadline) {
    return require(query, fabs(deadline) <= SSPD_MAX_VALUE, "deadline", deadline,
                   "must be a number from -1e100 to 1e100");
}

static sspd_error check_level(sspd_query *query, double level) {
    return require(query, level >= 0.5 && level < 1, "the on-time level", level,
                   "must be a probability from 0.5 up to, but not including, 1");
}

sspd_error sspd_query_set_penalty(sspd_query *query, double deadline, double penalty) {
    const char *const fault = isinf(penalty) ? "must be finite" : sspd_weight_fault(penalty);
    SSPD_TRY(unset_objective(query));
    SSPD_TRY(check_deadline(query, deadline));
    SSPD_TRY(require(query, fault == NULL, "penalty", penalty, fault));
    query->objective = SSPD_OBJECTIVE_PENALTY;
    query->deadline = deadline;
    query->penalty = penalty;
    return SSPD_OK;
}

sspd_error sspd_query_set_on_time(sspd_query *query, double deadline, double level) {
    SSPD_TRY(unset_objective(query));
    SSPD_TRY(check_deadline(query, deadline));
    SSPD_TRY(check_level(query, level));
    query->objective = SSPD_OBJECTIVE_ON_TIME;
    query->deadline = deadline;
    query->level = level;
    return SSPD_OK;
}

sspd_error sspd_query_set_budget(sspd_query *query, double level) {
    SSPD_TRY(unset_objective(query));
    SSPD_TRY(check_level(query, level));
    query->objective = SSPD_OBJECTIVE_BUDGET;
    query->level = level;
    return SSPD_OK;
}

sspd_error sspd_query_set_likeliest(sspd_query *query, double deadline) {
    SSPD_TRY(unset_objective(query));
    SSPD_TRY(check_deadline(query, deadline));
    query->objective = SSPD_OBJECTIVE_LIKELIEST;
    query->deadline = deadline;
    return SSPD_OK;
}

sspd_error sspd_query_set_times(sspd_query *query, double departure, double arrival) {
    static const char rule[] = "must be a clock time from -1e12 to 1e12, or NaN";
    if (query == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    query->departure = query->arrival = query->span = (double)NAN;
    query->times_failed = true;
    SSPD_TRY(require(query, !(fabs(departure) > 1e12), "the departure", departure, rule));
    SSPD_TRY(require(query, !(fabs(arrival) > 1e12), "the arrival", arrival, rule));
    double span = arrival - departure;
    const double first_dated = (double)SSPD_FIRST_DATED_DAY * SSPD_DAY_SECONDS;
    if (fmin(departure, arrival) < first_dated && (span < 0 || arrival >= first_dated)) {
        span = remainder(span, SSPD_WEEK_SECONDS);
    }
    if (span < 0) {
        char texts[2][SSPD_CLOCK_TEXT_SIZE];
        return SSPD_RAISE(
            &query->message, SSPD_ERROR_ARGUMENT, "the arrival, %s, is before the departure, %s",
            sspd_clock_format(arrival, texts[0]), sspd_clock_format(departure, texts[1]));
    }
    query->departure = departure;
    query->arrival = arrival;
    query->span = span;
    query->times_failed = false;
    return SSPD_OK;
}

sspd_error sspd_query_check(const sspd_query *query, const sspd_graph *graph,
                            sspd_message *message) {
    if (query == NULL || query->graph != graph) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "the query %s",
                          query == NULL ? "is NULL" : "belongs to another graph");
    }
    if (query->source != SSPD_NONE && query->objective != SSPD_OBJECTIVE_UNSET &&
        query->stops_error == SSPD_OK && !query->times_failed) {
        return SSPD_OK;
    }
    if (query->message.text[0] != '\0') {
        return SSPD_RAISE(message,
                          query->stops_error == SSPD_ERROR_MEMORY ? SSPD_ERROR_MEMORY
                                                                  : SSPD_ERROR_ARGUMENT,
                          "%s", query->message.text);
    }
    return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "the query has no %s",
                      query->source == SSPD_NONE ? "endpoints" : "objective");
}

sspd_vertex sspd_query_source(const sspd_query *query) {
    return query == NULL ? SSPD_NONE : query->source;
}

sspd_vertex sspd_query_target(const sspd_query *query) {
    return query == NULL ? SSPD_NONE : query->target;
}

size_t sspd_query_stop_count(const sspd_query *query) {
    return query == NULL ? 0 : query->stop_count;
}

sspd_vertex sspd_query_stop(const sspd_query *query, size_t place) {
    return place < sspd_query_stop_count(query) ? query->stops[place] : SSPD_NONE;
}

sspd_objective sspd_query_objective(const sspd_query *query) {
    return query == NULL ? SSPD_OBJECTIVE_UNSET : query->objective;
}

double sspd_query_deadline(const sspd_query *query) {
    if (query == NULL || isnan(query->deadline)) {
        return (double)NAN;
    }
    return isnan(query->span) ? query->deadline : query->span / sspd_graph_seconds(query->graph);
}

double sspd_query_penalty(const sspd_query *query) {
    return query == NULL ? (double)NAN : query->penalty;
}

double sspd_query_level(const sspd_query *query) {
    return query == NULL ? (double)NAN : query->level;
}

double sspd_query_departure(const sspd_query *query) {
    return query == NULL ? (double)NAN : query->departure;
}

double sspd_query_arrival(const sspd_query *query) {
    return query == NULL ? (double)NAN : query->arrival;
}
