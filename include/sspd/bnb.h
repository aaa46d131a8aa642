/* The branch-and-bound solver. Make one a thread and ask it many queries: once its workspace has
 * grown to fit them, it no longer allocates.
 *
 * The same graph, query and options give the same route on every run, unless a time limit, a memory
 * limit or a stop request ends the solve. From inside one of the solver's callbacks, any call that
 * would change it is SSPD_ERROR_STATE, and sspd_bnb_destroy() must not be called. */
#ifndef SSPD_BNB_H
#define SSPD_BNB_H

#include <sspd/common.h>
#include <sspd/graph.h>
#include <sspd/options.h>
#include <sspd/policy.h>
#include <sspd/query.h>
#include <sspd/relax.h>
#include <sspd/result.h>

SSPD_BEGIN_DECLS

typedef struct sspd_bnb sspd_bnb;

SSPD_API sspd_error sspd_bnb_create(const sspd_graph *graph, sspd_bnb **bnb);
SSPD_API void sspd_bnb_destroy(sspd_bnb *bnb);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_bnb_message(const sspd_bnb *bnb);

/* Finds the best route. No path, a limit or an interruption is SSPD_OK: the result's status tells.
 * "Optimal" means that no route is better by more than rounding, which is a relative 1e-12. */
SSPD_API sspd_error sspd_bnb_solve(sspd_bnb *bnb, const sspd_query *query);

/* Works out the figures of a given route, which must run from the query's source to its target by
 * way of its stops, over open arcs, by no banned turn and through no vertex that forbids it. The
 * result's status is SSPD_STATUS_UNSOLVED, and its objective is infinite if the route misses the
 * query's on-time level. */
SSPD_API sspd_error sspd_bnb_evaluate(sspd_bnb *bnb, const sspd_query *query, const sspd_arc *arcs,
                                      size_t count);

/* The result of the last solve or evaluation: SSPD_ERROR_STATE if there was none, or it failed. */
SSPD_API sspd_error sspd_bnb_result(sspd_bnb *bnb, const sspd_result **result);

/* Gives the next solve a route to start from, usually the answer from before a traffic update. The
 * arcs must join up. That solve values the route afresh, and ignores it if it does not serve the
 * query, has a closed arc or a banned turn, or has a cycle that no stop or ban calls for. */
SSPD_API sspd_error sspd_bnb_set_incumbent(sspd_bnb *bnb, const sspd_arc *arcs, size_t count);

/* Ends the running solve soon, or the next one if none is running, as SSPD_STATUS_INTERRUPTED. Safe
 * from any thread and from a signal handler. The end of a solve uses the request up. */
SSPD_API void sspd_bnb_stop(sspd_bnb *bnb);

/* Withdraws a request that came too late for the solve that it was meant for. */
SSPD_API void sspd_bnb_clear_stop(sspd_bnb *bnb);

/* The options of SSPD_SCOPE_BNB. A kernel that the processor lacks is SSPD_ERROR_UNSUPPORTED. */
SSPD_API sspd_error sspd_bnb_set_option(sspd_bnb *bnb, sspd_option option, double value);
SSPD_API sspd_error sspd_bnb_parse_option(sspd_bnb *bnb, sspd_option option, const char *text);
SSPD_API double sspd_bnb_get_option(const sspd_bnb *bnb, sspd_option option);

/* Callbacks run on the solving thread. NULL removes one. */
SSPD_API sspd_error sspd_bnb_set_select(sspd_bnb *bnb, sspd_policy_fn *select, void *user);
SSPD_API sspd_error sspd_bnb_set_plunge(sspd_bnb *bnb, sspd_policy_fn *plunge, void *user);
SSPD_API sspd_error sspd_bnb_set_progress(sspd_bnb *bnb, sspd_progress_fn *progress, void *user);

/* The relaxation that bounds this search, for setting its callbacks. The solver owns it, and the
 * two share the options of SSPD_SCOPE_RELAX, the message and the result. */
SSPD_API sspd_relax *sspd_bnb_relax(sspd_bnb *bnb);

SSPD_END_DECLS

#endif
