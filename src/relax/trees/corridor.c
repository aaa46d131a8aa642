/* The first stage of `trees`: a few searches from both ends over the whole graph, to find a narrow
 * corridor. Each has a weight that adds up along arcs and lies below the objective. */
#include "relax/trees/trees.h"

/* The first search weighs time at this share of its typical cost. One route says little about the
 * peak, so the second changes that weight by a bounded factor. */
static const double FIRST_SHARE = 0.5;
static const double SECOND_STEP = 40;

/* The first corridor's slack is worth this many searches, and each later one has this many times
 * the last's. */
static const double WIDENING = 4;

/* A chord that ends this many times past every known standard deviation gains little, and unlike a
 * search without it, cannot lower the end. */
static const double LONGEST_CHORD = 3;

/* Past the deadline by this much, a route is late. */
static const double JUST_LATE = 1e-280;

/* A typical cost of a unit of time, or 1 if the sample does not tell. */
static double exchange_of(sspd_sums typical) {
    const double ratio = typical.cost / typical.mean;
    return ratio > 1e-150 && ratio < 1e150 ? ratio : 1;
}

/* The weight of a search. The standard deviation lies above its shared part, and in a graph without
 * one, above its chord from 0 to the most that it can be. A flow's variance may lie below that. */
static sspd_link_weight weight_of(const sspd_trees *trees, sspd_tangent tangent) {
    const sspd_relax *const relax = trees->relax;
    const double most = relax->solve.most_own_stddev;
    double widest = 0;
    for (size_t at = 0; at < trees->envelope.count; at++) {
        widest = sspd_max(trees->envelope.points[at].own_stddev, widest);
    }
    const bool takes_chord = !sspd_graph_has_shared(relax->graph) && most > 0 &&
                             most < LONGEST_CHORD * widest && !relax->solve.method->relaxes_flows;
    return (sspd_link_weight){tangent.cost, tangent.mean, tangent.stddev,
                              takes_chord ? sspd_min(tangent.stddev / most, SSPD_MOST_GAMMA) : 0};
}

/* A weight without cost on an on-time query measures the deadline alone. */
static bool measures_value(const sspd_solve *solve, sspd_link_weight weight) {
    return weight.cost > 0 || solve->model.objective == SSPD_OBJECTIVE_BUDGET;
}

/* What a tangent makes of a route beside its length under the weight. */
static double offset_of(const sspd_solve *solve, sspd_link_weight weight) {
    const double allowance = weight.mean * solve->model.latest;
    return sspd_weigh_link(weight, solve->base) - allowance -
           sspd_solve_margin(solve, fabs(allowance));
}

/* The length past which a route cannot beat the cutoff. */
static double ceiling_of(const sspd_solve *solve, sspd_link_weight weight) {
    return (measures_value(solve, weight) ? solve->cutoff : 0) - offset_of(solve, weight);
}

static sspd_error search(sspd_trees *trees, sspd_tangent tangent) {
    sspd_relax *const relax = trees->relax;
    sspd_solve *const solve = &relax->solve;
    const sspd_link_weight weight = weight_of(trees, tangent);
    sspd_sums sums;
    SSPD_TRY(sspd_solve_shortest(relax, weight, &sums));
    if (!solve->connected) {
        return SSPD_OK;
    }
    sspd_envelope_add(&trees->envelope, sums, tangent);
    const double bound = relax->solve.shortest.length + offset_of(solve, weight);
    const double kappa = sspd_graph_has_shared(relax->graph)
                             ? 0
                             : tangent.stddev - sspd_solve_margin(solve, tangent.stddev);
    const sspd_cut cut = {bound, kappa, weight.own};
    bool is_open = true;
    if (measures_value(solve, weight)) {
        sspd_solve_raise(solve, bound);
        trees->search_cuts[trees->search_cut_count++] = cut;
    } else {
        is_open = !(bound > 0) && sspd_trees_narrow_range(solve, JUST_LATE, &cut, 1);
    }
    is_open = is_open && (isinf(solve->cutoff) ||
                          sspd_trees_narrow_range(solve, solve->cutoff, trees->search_cuts,
                                                  trees->search_cut_count));
    /* The range holds for routes, and says nothing of flows. */
    sspd_solve_raise(solve, is_open || solve->method->relaxes_flows ? 0 : HUGE_VAL);
    return SSPD_OK;
}

/* By what fraction the corridor's ceiling lies above the shortest known route. */
static double slack_of(const sspd_trees *trees, sspd_link_weight weight) {
    const sspd_solve *const solve = &trees->relax->solve;
    const sspd_envelope *const envelope = &trees->envelope;
    double least = HUGE_VAL;
    for (const sspd_point *at = envelope->points; at < envelope->points + envelope->count; at++) {
        least = sspd_min(
            sspd_weigh_link(weight, (sspd_sums){at->cost, at->mean, at->own_stddev * at->own_stddev,
                                                at->shared}),
            least);
    }
    return ceiling_of(solve, weight) / (least - sspd_weigh_link(weight, solve->base)) - 1;
}

static sspd_tangent tangent_with(const sspd_model *model, double mean_weight) {
    return sspd_model_tangent(model, sspd_model_parameter(model, mean_weight));
}

static sspd_tangent first_tangent(const sspd_model *model, double exchange) {
    const double most = model->objective == SSPD_OBJECTIVE_PENALTY ? model->penalty / 2 : HUGE_VAL;
    return tangent_with(model, sspd_min(FIRST_SHARE * exchange, most));
}

/* Whether another search promises a narrower corridor, and if so, its tangent. It is for the
 * fastest route while none is on time, and otherwise the envelope's peak. */
static bool find_next_tangent(const sspd_trees *trees, bool is_second, sspd_tangent *tangent) {
    const sspd_solve *const solve = &trees->relax->solve;
    const sspd_tangent next = isinf(solve->value) ? (sspd_tangent){0, 1, solve->model.quantile}
                                                  : sspd_envelope_peak(&trees->envelope).tangent;
    if (!(slack_of(trees, trees->relax->solve.shortest.weight) >
          slack_of(trees, weight_of(trees, next)) + solve->shortest.price)) {
        return false;
    }
    const double near =
        sspd_clamp(next.mean, tangent->mean / SECOND_STEP, tangent->mean * SECOND_STEP);
    *tangent =
        is_second && next.cost > 0 && near != next.mean ? tangent_with(&solve->model, near) : next;
    return true;
}

/* Without a route that is on time, the cutoff is a cost that no route in the corridor reaches. */
static sspd_error cap_cost(sspd_relax *relax) {
    const sspd_subgraph *const corridor = &relax->space.subgraph;
    double total = relax->solve.base.cost;
    for (uint32_t arc = 0; arc < corridor->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(&relax->control, arc));
        total += corridor->edges[arc].weights.cost;
    }
    relax->solve.cutoff = total > 0 ? 2 * total : 1;
    return SSPD_OK;
}

/* A wide corridor mostly comes from a poor incumbent, and a narrow one mostly holds a far better
 * route. So unless it would leave out less than half, the branch-and-bound gets part of the slack
 * first, and more each time that this was not enough. A policy callback is promised bounds on all
 * routes, so it gets the whole corridor. */
static sspd_error cut_corridor(sspd_trees *trees) {
    sspd_relax *const relax = trees->relax;
    sspd_solve *const solve = &relax->solve;
    const sspd_shortest *const last = &solve->shortest;
    double ceiling = ceiling_of(solve, last->weight);
    trees->slack = WIDENING * sspd_max(trees->slack, last->price);
    if (solve->method->widen != NULL && !solve->alone && !relax->has_policy &&
        isinf(trees->round_limit) && isfinite(solve->value) &&
        measures_value(solve, last->weight) && last->length > 0 &&
        ceiling > (1 + 2 * trees->slack) * last->length) {
        ceiling = (1 + trees->slack) * last->length;
        solve->covered = sspd_max(ceiling + offset_of(solve, last->weight), solve->bound);
        trees->range[0] = solve->least_own_stddev;
        trees->range[1] = solve->most_own_stddev;
    }
    SSPD_TRY(sspd_paths_corridor(relax->space.paths, ceiling, &relax->space.subgraph));
    return isinf(solve->value) ? cap_cost(relax) : SSPD_OK;
}

static sspd_error search_and_cut(sspd_trees *trees, sspd_tangent tangent) {
    sspd_relax *const relax = trees->relax;
    const sspd_solve *const solve = &relax->solve;
    trees->search_cut_count = 0;
    trees->kept = 0;
    trees->rounds = 0;
    for (int searches = 1;; searches++) {
        SSPD_TRY(search(trees, tangent));
        if (sspd_solve_settled(solve)) {
            return SSPD_OK;
        }
        SSPD_TRY(sspd_solve_poll(relax));
        if (searches == SSPD_MOST_SEARCHES || (double)searches >= trees->round_limit ||
            !find_next_tangent(trees, searches == 1 && trees->slack == 0, &tangent)) {
            return cut_corridor(trees);
        }
    }
}

sspd_error sspd_trees_corridor(sspd_trees *trees) {
    const sspd_model *const model = &trees->relax->solve.model;
    const double exchange = exchange_of(sspd_paths_typical(trees->relax->space.paths));
    trees->slack = 0;
    sspd_envelope_start(&trees->envelope, model);
    return search_and_cut(trees, first_tangent(model, exchange));
}

sspd_error sspd_trees_widen(sspd_trees *trees) {
    sspd_solve *const solve = &trees->relax->solve;
    solve->bound = solve->covered;
    solve->covered = HUGE_VAL;
    solve->least_own_stddev = trees->range[0];
    solve->most_own_stddev = trees->range[1];
    if (!sspd_trees_narrow_range(solve, solve->cutoff, trees->search_cuts,
                                 trees->search_cut_count)) {
        sspd_solve_raise(solve, HUGE_VAL);
        return SSPD_OK;
    }
    sspd_envelope_add(&trees->envelope, solve->best_sums, trees->peak.tangent);
    return search_and_cut(trees, sspd_envelope_peak(&trees->envelope).tangent);
}
