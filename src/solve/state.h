/* The relaxation handle. It also holds what a search shares with its relaxation: the options, the
 * workspace, and the query in progress with its best route and bound. */
#ifndef SSPD_SOLVE_STATE_H
#define SSPD_SOLVE_STATE_H

#include "base/polling.h"
#include "base/random.h"
#include "model/objective.h"
#include "options/options.h"
#include "paths/paths.h"
#include "solve/method.h"
#include "solve/result.h"
#include "solve/route.h"

#include <sspd/gradient.h>

/* The caller's callbacks, which a batch copies to its solvers. */
typedef struct sspd_hooks {
    sspd_progress_fn *progress;
    void *progress_user;
    sspd_step_fn *step;
    void *step_user;
    sspd_release_fn *release;
    void *release_user;
} sspd_hooks;

/* Everything that points into the `work` pool. All zeros is a valid empty state. */
typedef struct sspd_workspace {
    sspd_paths *paths;
    sspd_route ids; /* where a route of the subgraph is written before sspd_solve_offer_ids() */
    sspd_subgraph subgraph;
    struct sspd_trees *trees;
    struct sspd_convex *convex; /* of gradient and frank-wolfe */
    struct sspd_search *search;
} sspd_workspace;

/* An arc's part of a flow. */
typedef struct sspd_share {
    sspd_arc arc;
    double x;
} sspd_share;

/* The query in progress. Its bound, route and flow are valid at every polling point. */
typedef struct sspd_solve {
    const sspd_method *method;
    const sspd_query *query;
    sspd_model goal;  /* the query's */
    sspd_model model; /* the search's: the same, but a budget for the likeliest route */
    sspd_slot slot;
    bool alone;             /* asked through sspd_relax_solve(), with no search to follow */
    sspd_journey journey;   /* from the end of the fixed prefix */
    sspd_shortest shortest; /* the last search for a shortest route */
    sspd_sums base;         /* of the fixed prefix, which the subgraph and `best` leave out */
    bool connected;         /* some route exists, whether or not it meets the on-time level */

    double covered; /* the subgraph lacks no route below this, or infinity */
    double bound;   /* no route is below this, the cutoff and `covered` */
    double value;   /* of the best route, or infinity */
    double cutoff;  /* only a bound below this is worth following */
    /* The own standard deviation, sqrt(w), of a route that beats the cutoff lies in this range. */
    double least_own_stddev;
    double most_own_stddev;
    sspd_sums best_sums;
    size_t longest; /* the most arcs of any route seen */

    const sspd_share *flow; /* alone: the iterate, or NULL to report the best route */
    size_t flow_count;
    sspd_status status; /* alone: how the method ended */
    sspd_random random;
    sspd_effort effort;
} sspd_solve;

struct sspd_relax {
    sspd_memory memory; /* the handle, routes and results, which no limit may take away */
    sspd_memory work;   /* all that the memory limit counts */
    const sspd_graph *graph;
    const sspd_hierarchy *hierarchy; /* or NULL */
    sspd_settings settings;
    sspd_hooks hooks;
    sspd_route prefix;
    double *start_flow; /* by arc id, below start_count */
    size_t start_count;
    bool owned;      /* by a search */
    bool has_policy; /* of the caller's, which must be shown every arc */
    bool busy;
    bool answered;

    sspd_control control;
    sspd_workspace space;
    sspd_solve solve;
    sspd_route best;
    sspd_route trial; /* where a route is written before sspd_solve_offer() */
    sspd_heap sorter;
    sspd_result result;
    sspd_message message;
};

/* Sets up a zeroed handle, which may be the start of a search's. */
void sspd_relax_init(sspd_relax *relax, const sspd_graph *graph);
void sspd_relax_free(sspd_relax *relax);

/* Keeps a hierarchy, or none for NULL, in place of the last. */
void sspd_relax_attach(sspd_relax *relax, const sspd_hierarchy *hierarchy);

/* The start of every call that changes the handle: it is not NULL, and not inside a solve. */
sspd_error sspd_relax_check_idle(sspd_relax *relax);

/* Sets an option from `*value`, or from `text` if `value` is NULL, and checks that it can be used.
 */
sspd_error sspd_relax_configure(sspd_relax *relax, sspd_scope scope, sspd_option option,
                                const double *value, const char *text);

#endif
