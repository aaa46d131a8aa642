/* The first stage of `trees`: a few bidirectional searches over the whole graph, to find a narrow
 * corridor.
 *
 * A bidirectional search's weight leaves the variance out, so its length bounds every route
 * whatever its spread.
 */
#include "relax/trees/trees.h"

enum {
    MOST_SEARCHES = 5
};

/* The first bidirectional search weighs time at this share of its typical cost. One route says
 * little about the peak, so the second moves by a bounded factor. */
static const double FIRST_SHARE = 0.4;
static const double SECOND_LEAP = 40;

/* The narrowing of a corridor that pays for another bidirectional search. */
static const double WORTHWHILE_SLACK = 0.08;

/* A typical cost of a unit of time, or 1 if the sample does not tell. */
static double exchange_of(sspd_sums typical) {
    const double ratio = typical.cost / typical.mean;
    return ratio > 1e-150 && ratio < 1e150 ? ratio : 1;
}

/* The length under a weight past which a route cannot beat the cutoff. A weight without cost on an
 * on-time query measures the deadline alone. */
static double ceiling_of(const sspd_solve *solve, sspd_tangent weight) {
    const sspd_model *const model = &solve->model;
    const bool has_value = weight.cost > 0 || model->objective == SSPD_OBJECTIVE_BUDGET;
    const double allowance = weight.mean * model->latest;
    return (has_value ? solve->cutoff : 0) + allowance + sspd_solve_margin(solve, fabs(allowance)) -
           (weight.cost * solve->base.cost + weight.mean * solve->base.mean);
}

static sspd_error search(sspd_trees *trees, sspd_tangent weight) {
    sspd_relax *const relax = trees->relax;
    sspd_solve *const solve = &relax->solve;
    sspd_sums sums;
    SSPD_TRY(sspd_solve_shortest(relax, (sspd_link_weight){weight.cost, weight.mean, 0}, &sums));
    if (!solve->connected) {
        return SSPD_OK;
    }
    sspd_envelope_add(&trees->envelope, sums, weight);
    const double allowance = weight.mean * solve->model.latest;
    const double bound = weight.cost * solve->base.cost + weight.mean * solve->base.mean +
                         relax->space.legs.length - allowance -
                         sspd_solve_margin(solve, fabs(allowance));
    if (weight.cost > 0 || solve->model.objective == SSPD_OBJECTIVE_BUDGET) {
        sspd_solve_raise(solve, bound);
    } else if (bound > 0) {
        sspd_solve_raise(solve, HUGE_VAL);
    }
    return SSPD_OK;
}

/* By what fraction the corridor's ceiling lies above the shortest known route. */
static double slack_of(const sspd_trees *trees, sspd_tangent weight) {
    const sspd_solve *const solve = &trees->relax->solve;
    const sspd_point *shortest = NULL;
    weight.stddev = 0;
    (void)sspd_envelope_at(&trees->envelope, weight, &shortest);
    const double length = weight.cost * (shortest->cost - solve->base.cost) +
                          weight.mean * (shortest->mean - solve->base.mean);
    return ceiling_of(solve, weight) / length - 1;
}

static sspd_tangent first_weight(const sspd_model *model, double exchange) {
    if (model->objective == SSPD_OBJECTIVE_BUDGET) {
        return sspd_model_tangent(model, 0);
    }
    const double most = model->objective == SSPD_OBJECTIVE_PENALTY ? model->penalty / 2 : HUGE_VAL;
    return (sspd_tangent){1, sspd_min(FIRST_SHARE * exchange, most), 0};
}

/* Whether another bidirectional search promises a narrower corridor, and if so, its weight. It is
 * the fastest route while none is on time, and otherwise the envelope's peak. */
static bool find_next_weight(const sspd_trees *trees, bool is_second, sspd_tangent *weight) {
    const sspd_tangent next = isinf(trees->relax->solve.value)
                                  ? (sspd_tangent){0, 1, 0}
                                  : sspd_envelope_peak(&trees->envelope).tangent;
    if (!(slack_of(trees, *weight) > slack_of(trees, next) + WORTHWHILE_SLACK)) {
        return false;
    }
    const double last = weight->mean;
    *weight = next;
    if (is_second && next.cost > 0) {
        weight->mean = sspd_clamp(next.mean, last / SECOND_LEAP, last * SECOND_LEAP);
    }
    return true;
}

/* Without a route that is on time, the cutoff is a cost that no route in the corridor reaches. */
static void cap_cost(sspd_relax *relax) {
    const sspd_subgraph *const corridor = &relax->space.subgraph;
    double total = relax->solve.base.cost;
    for (uint32_t arc = 0; arc < corridor->arc_count; arc++) {
        total += corridor->edges[arc].weights.cost;
    }
    relax->solve.cutoff = total > 0 ? 2 * total : 1;
}

sspd_error sspd_trees_corridor(sspd_trees *trees) {
    sspd_relax *const relax = trees->relax;
    sspd_solve *const solve = &relax->solve;
    const double exchange = exchange_of(relax->space.bidirectional.typical);
    sspd_envelope_start(&trees->envelope, &solve->model);

    sspd_tangent weight = first_weight(&solve->model, exchange);
    for (int searches = 1;; searches++) {
        SSPD_TRY(search(trees, weight));
        if (sspd_solve_settled(solve)) {
            return SSPD_OK;
        }
        SSPD_TRY(sspd_solve_poll(relax));
        if (searches == MOST_SEARCHES || (double)searches >= trees->round_limit ||
            !find_next_weight(trees, searches == 1, &weight)) {
            break;
        }
    }
    SSPD_TRY(
        sspd_legs_corridor(&relax->space.legs, ceiling_of(solve, weight), &relax->space.subgraph));
    trees->corridor_weight = weight.cost > 0 ? weight.mean : HUGE_VAL;
    if (isinf(solve->value)) {
        cap_cost(relax);
    }
    return SSPD_OK;
}
