/* An answer: a route from the search, or a flow from a relaxation, with its figures.
 *
 * A result and its arrays belong to the handle that gave it, until that handle's next solve or
 * evaluation. A figure that does not exist, such as the cost when there is no route, is NaN. */
#ifndef SSPD_RESULT_H
#define SSPD_RESULT_H

#include <sspd/common.h>
#include <sspd/profile.h>

SSPD_BEGIN_DECLS

typedef struct sspd_result sspd_result;

/* Why a solve ended. After a limit or an interruption the result holds a true lower bound, and the
 * best route if one was found by then. */
typedef enum sspd_status {
    SSPD_STATUS_UNSOLVED = 0,    /* still running, only evaluated, or failed */
    SSPD_STATUS_OPTIMAL = 1,     /* proven; for a relaxation alone, solved to its tolerance */
    SSPD_STATUS_NO_PATH = 2,     /* the target cannot be reached */
    SSPD_STATUS_INFEASIBLE = 3,  /* it can, but no route is likely enough on time */
    SSPD_STATUS_GAP_REACHED = 4, /* within SSPD_OPTION_GAP; for `trees` alone, see relax.h */
    SSPD_STATUS_TIME_LIMIT = 5,
    SSPD_STATUS_NODE_LIMIT = 6,
    SSPD_STATUS_MEMORY_LIMIT = 7,
    SSPD_STATUS_INTERRUPTED = 8,
    SSPD_STATUS_ITERATION_LIMIT = 9 /* a relaxation alone ended short of its tolerance */
} sspd_status;

/* The static name in lower case, such as "no_path", or "unknown". */
SSPD_API const char *sspd_status_name(sspd_status status);

SSPD_API sspd_status sspd_result_status(const sspd_result *result);

/* In a batch, the error of this one query and its cause. Otherwise SSPD_OK and "". */
SSPD_API sspd_error sspd_result_error(const sspd_result *result);
SSPD_API const char *sspd_result_message(const sspd_result *result);

/* Whether there is a route or flow. From a vertex to itself there is one, of no arcs. */
SSPD_API bool sspd_result_found(const sspd_result *result);

/* The value of the route or flow, and a value that no route is below. */
SSPD_API double sspd_result_objective(const sspd_result *result);
SSPD_API double sspd_result_lower_bound(const sspd_result *result);

/* The total cost, and the mean and standard deviation of the total delay. */
SSPD_API double sspd_result_cost(const sspd_result *result);
SSPD_API double sspd_result_mean(const sspd_result *result);
SSPD_API double sspd_result_stddev(const sspd_result *result);

/* The part of the standard deviation that the factor common to all arcs gives. delay.h needs it to
 * add up routes. */
SSPD_API double sspd_result_shared_stddev(const sspd_result *result);

/* For a query with a clock time: when the trip starts, and the arrival that is promised. The two
 * lie the deadline apart, or for a budget query the route's budget. */
SSPD_API double sspd_result_departure(const sspd_result *result);
SSPD_API double sspd_result_arrival(const sspd_result *result);

/* The slot whose delays the figures come from, or SSPD_NONE for the graph's own. */
SSPD_API sspd_slot sspd_result_slot(const sspd_result *result);

/* P(delay <= deadline) and E[max(delay - deadline, 0)]. For a budget query the route's budget
 * serves as the deadline. */
SSPD_API double sspd_result_on_time(const sspd_result *result);
SSPD_API double sspd_result_expected_excess(const sspd_result *result);

/* A route's arcs from source to target, or the arcs that carry flow by rising id. */
SSPD_API size_t sspd_result_arc_count(const sspd_result *result);
SSPD_API const sspd_arc *sspd_result_arcs(const sspd_result *result);

/* A route's vertices, one more than its arcs. NULL for a flow. */
SSPD_API const sspd_vertex *sspd_result_vertices(const sspd_result *result);

/* The number of a route's legs, which is one more than its stops; 0 without a route. */
SSPD_API size_t sspd_result_leg_count(const sspd_result *result);

/* Where a leg ends, with legs counted from 0: the number of arcs driven since the source, which is
 * also the place of its stop or the target in sspd_result_vertices(). Then the mean and standard
 * deviation of the delay from the source up to there. */
SSPD_API size_t sspd_result_leg_end(const sspd_result *result, size_t leg);
SSPD_API double sspd_result_arrival_mean(const sspd_result *result, size_t leg);
SSPD_API double sspd_result_arrival_stddev(const sspd_result *result, size_t leg);

/* The flow on each of sspd_result_arcs(), all above zero. NULL for a route. */
SSPD_API const double *sspd_result_flow(const sspd_result *result);

/* The work done: prefixes expanded, relaxations solved, their iterations, and wall time. */
SSPD_API uint64_t sspd_result_nodes(const sspd_result *result);
SSPD_API uint64_t sspd_result_relaxations(const sspd_result *result);
SSPD_API uint64_t sspd_result_iterations(const sspd_result *result);
SSPD_API double sspd_result_seconds(const sspd_result *result);

/* Watches a running solve. `so_far` lasts until the callback returns. */
typedef sspd_reply sspd_progress_fn(void *user, const sspd_result *so_far);

SSPD_END_DECLS

#endif
