/* The frame around one solve, the same for a relaxation alone and for a search. */
#ifndef SSPD_SOLVE_SOLVE_H
#define SSPD_SOLVE_SOLVE_H

#include "solve/state.h"

#include <float.h>

/* The work of a solve whose ends differ. If it returns SSPD_OK, it has set the solve's status. */
typedef sspd_error sspd_solve_fn(sspd_relax *relax);

/* Checks the query, runs `body`, and turns whatever ended it into a result or an error. */
sspd_error sspd_solve_run(sspd_relax *relax, const sspd_query *query, bool alone,
                          sspd_solve_fn *body);

/* On an idle handle, checks the query and sets up the solve's state, with no route and a bound of
 * 0. */
sspd_error sspd_solve_begin(sspd_relax *relax, const sspd_query *query, bool alone);

/* In slot.c. Gives the journey the slot of the query's times. */
sspd_error sspd_solve_find_slot(sspd_relax *relax, sspd_control *control);

/* The same outside a solve, where no limit applies. */
sspd_error sspd_solve_find_slot_freely(sspd_relax *relax);

/* Values the route in `trial`, keeps it if it is the best so far, and gives its sums. */
sspd_error sspd_solve_offer(sspd_relax *relax, sspd_sums *sums);

/* What a bound must give up to rounding when it subtracts terms of this size. Trees and shortcuts
 * add a route's arcs in another order than its value does, and each addition may round. */
static inline double sspd_solve_margin(const sspd_solve *solve, double size) {
    return (1e-13 + DBL_EPSILON * (double)solve->longest) * size;
}

/* Whether a route of about these sums is worth offering. */
static inline bool sspd_solve_may_improve(const sspd_solve *solve, sspd_sums sums) {
    const double part = 1 - sspd_solve_margin(solve, 1);
    const sspd_sums least = {sums.cost, part * sums.mean, part * sums.own, part * sums.shared};
    return sspd_model_value(&solve->model, least) < solve->cutoff;
}

/* sspd_solve_offer() for a route of the subgraph, given as its arcs' ids in the workspace. */
sspd_error sspd_solve_offer_ids(sspd_relax *relax, sspd_sums *sums);

/* Runs the bidirectional search under a weight, and offers its route if there is one. */
sspd_error sspd_solve_shortest(sspd_relax *relax, sspd_link_weight weight, sspd_sums *sums);

/* Takes a bound that holds for every route below the cutoff. */
static inline void sspd_solve_raise(sspd_solve *solve, double bound) {
    solve->bound = sspd_max(bound, solve->bound);
}

/* Whether nothing is left to find: there is no route, or none can beat the best. */
static inline bool sspd_solve_settled(const sspd_solve *solve) {
    return !solve->connected || solve->bound >= solve->cutoff;
}

/* A polling point that also ends a search whose gap is small enough. */
sspd_error sspd_solve_poll(sspd_relax *relax);

/* Fills the result from the solve as it stands. */
sspd_error sspd_solve_report(sspd_relax *relax, sspd_status status);

#endif
