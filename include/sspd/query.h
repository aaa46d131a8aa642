/* A query on one graph: where from, where to, and what makes a route best.
 *
 * A query needs its endpoints and one objective, and can then be changed and asked again. Solvers
 * only read it. After a setter fails, that part is unset until it is set again, so that a missed
 * error cannot get the answer to an earlier query. */
#ifndef SSPD_QUERY_H
#define SSPD_QUERY_H

#include <sspd/common.h>
#include <sspd/graph.h>

/* Past this many stops, setting them is SSPD_ERROR_TOO_LARGE. */
#define SSPD_MAX_STOPS 1000U

SSPD_BEGIN_DECLS

typedef struct sspd_query sspd_query;

typedef enum sspd_objective {
    SSPD_OBJECTIVE_UNSET = 0,
    SSPD_OBJECTIVE_PENALTY = 1,  /* least cost plus expected penalty */
    SSPD_OBJECTIVE_ON_TIME = 2,  /* least cost among the routes that are likely enough on time */
    SSPD_OBJECTIVE_BUDGET = 3,   /* least time that is likely enough to suffice */
    SSPD_OBJECTIVE_LIKELIEST = 4 /* least chance of being late */
} sspd_objective;

SSPD_API sspd_error sspd_query_create(const sspd_graph *graph, sspd_query **query);
SSPD_API void sspd_query_destroy(sspd_query *query);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_query_message(const sspd_query *query);

SSPD_API sspd_error sspd_query_set_endpoints(sspd_query *query, sspd_vertex source,
                                             sspd_vertex target);

/* The same by name. An unknown name is SSPD_ERROR_NOT_FOUND. */
SSPD_API sspd_error sspd_query_set_named_endpoints(sspd_query *query, const char *source,
                                                   const char *target);

/* Sets the vertices to stop at on the way, in order; a count of 0 removes them. They last when the
 * endpoints change. The objective holds for the whole journey, which may end where it began and may
 * stop where no through traffic is allowed. An arc that is driven twice draws its own delay twice.
 * The same stop twice in a row is one visit. Only the `trees` relaxation serves stops. */
SSPD_API sspd_error sspd_query_set_stops(sspd_query *query, const sspd_vertex *stops, size_t count);
SSPD_API sspd_error sspd_query_set_named_stops(sspd_query *query, const char *const *stops,
                                               size_t count);

/* Asks for the least cost + penalty * E[max(delay - deadline, 0)]. The deadline may be zero or
 * negative, and the penalty zero. */
SSPD_API sspd_error sspd_query_set_penalty(sspd_query *query, double deadline, double penalty);

/* Asks for the cheapest route with P(delay <= deadline) >= level, where 0.5 <= level < 1. To arrive
 * at the deadline is to be on time, and so is to miss it by a relative 1e-12, which is rounding:
 * delays of 0.1 and 0.2 meet a deadline of 0.3. */
SSPD_API sspd_error sspd_query_set_on_time(sspd_query *query, double deadline, double level);

/* Asks for the least budget with P(delay <= budget) >= level, where 0.5 <= level < 1. A budget
 * is never below the mean, and a route whose mean misses a deadline is never on time. That matters
 * only with a skewness, at a level near 0.5, which is then kept more often than asked. */
SSPD_API sspd_error sspd_query_set_budget(sspd_query *query, double level);

/* Asks for the least P(delay > deadline). It is SSPD_STATUS_INFEASIBLE if no route's mean meets the
 * deadline. The solver runs a few budget searches, and policies see the bounds of those.
 * SSPD_OPTION_GAP does not apply, and a relaxation alone is SSPD_ERROR_UNSUPPORTED. */
SSPD_API sspd_error sspd_query_set_likeliest(sspd_query *query, double deadline);

/* Sets the clock times of clock.h at which the trip starts and must end. Either may be NaN, and
 * they last when the rest changes. With a budget, an arrival alone asks for the latest departure.
 *
 * When both are set, the time between them replaces the objective's deadline. An arrival before the
 * departure is SSPD_ERROR_ARGUMENT, but times without a date may pass from Sunday into Monday, for
 * up to half a week.
 *
 * The whole trip uses one slot of the graph's profile: the one that holds its middle. To place the
 * middle, take the least mean delay in the departure's slot, and go half of it forward. Without a
 * departure, take it in the arrival's slot, and go half of it back. */
SSPD_API sspd_error sspd_query_set_times(sspd_query *query, double departure, double arrival);

/* What is set. Anything else is SSPD_NONE, SSPD_OBJECTIVE_UNSET or NaN. */
SSPD_API sspd_vertex sspd_query_source(const sspd_query *query);
SSPD_API sspd_vertex sspd_query_target(const sspd_query *query);
SSPD_API size_t sspd_query_stop_count(const sspd_query *query);
SSPD_API sspd_vertex sspd_query_stop(const sspd_query *query, size_t place);
SSPD_API sspd_objective sspd_query_objective(const sspd_query *query);
SSPD_API double sspd_query_deadline(const sspd_query *query);
SSPD_API double sspd_query_penalty(const sspd_query *query);
SSPD_API double sspd_query_level(const sspd_query *query);
SSPD_API double sspd_query_departure(const sspd_query *query);
SSPD_API double sspd_query_arrival(const sspd_query *query);

SSPD_END_DECLS

#endif
