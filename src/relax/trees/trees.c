/* The rounds of `trees`, and its answers to the search. A round builds eight trees, learns their
 * routes and bounds, and drops the arcs that they show to be of no use, if those are many. */
#include "relax/trees/trees.h"

#include "base/scratch.h"

enum {
    ROUNDS_ALONE = 8, /* of a relaxation that no search follows */
    /* In a larger corridor, older trees are worth their memory only if the first rounds fail. */
    LARGE_CORRIDOR = 1 << 16, /* vertices */
    FIRST_ROUNDS = 3,
    ROUND_OVERHEAD = 4000 /* what a round costs on an empty corridor, counted in arcs */
};

/* The nodes that a search may expand after the first round, for each such cost, and the factor by
 * which that grows. So the searches that a round cuts short cost a fraction of the last. */
static const double FIRST_NODE_ALLOWANCE = 175;
static const double ALLOWANCE_GROWTH = 3;

/* A search starts again on a smaller corridor, which pays if no more than this part is left. */
static const double MOST_LEFT = 0.75;

static sspd_error learn_route(void *user, const sspd_step *steps, size_t count) {
    sspd_trees *const trees = user;
    sspd_relax *const relax = trees->relax;
    sspd_sums sums = sspd_sums_add(relax->solve.base, steps[count].sums);
    relax->solve.longest = count > relax->solve.longest ? count : relax->solve.longest;
    if (sspd_solve_may_improve(&relax->solve, sums)) {
        SSPD_TRY(SSPD_RESERVE(&relax->work, relax->space.ids.arcs, count));
        for (size_t at = 0; at < count; at++) {
            relax->space.ids.arcs[at] = relax->space.subgraph.ids[steps[at + 1].arc];
        }
        relax->space.ids.count = count;
        SSPD_TRY(sspd_solve_offer_ids(relax, &sums));
    }
    sspd_envelope_add(&trees->envelope, sums, trees->peak.tangent);
    return SSPD_OK;
}

static sspd_error build_trees(sspd_trees *trees) {
    sspd_trees_choose_weightings(trees);
    SSPD_TRY(sspd_lane_trees_grow(&trees->lane_trees));
    SSPD_TRY(sspd_lane_trees_routes(&trees->lane_trees, learn_route, trees));
    sspd_trees_tabulate(trees);
    trees->rounds++;
    return SSPD_OK;
}

/* Shrinks the corridor and the kept trees, unless more than `most_left` of its arcs would stay. */
static sspd_error drop_arcs(sspd_trees *trees, double most_left) {
    sspd_lane_trees *const lane_trees = &trees->lane_trees;
    sspd_subgraph *const corridor = lane_trees->subgraph;
    const uint32_t vertex_count = corridor->vertex_count;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(lane_trees->memory, trees->keep, corridor->arc_count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(lane_trees->memory, trees->renamed, vertex_count));
    SSPD_TRY(sspd_lane_trees_filter(lane_trees, &trees->tables[trees->newest],
                                    trees->relax->solve.cutoff, trees->keep));
    size_t left = 0;
    for (uint32_t arc = 0; arc < corridor->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(lane_trees->control, arc));
        left += trees->keep[arc];
    }
    if ((double)left > most_left * corridor->arc_count) {
        SSPD_TRY(sspd_control_fill(lane_trees->control, trees->keep, true, corridor->arc_count));
    }
    SSPD_TRY(sspd_subgraph_shrink(corridor, trees->keep, trees->renamed));

    if (corridor->vertex_count > LARGE_CORRIDOR && trees->rounds < FIRST_ROUNDS) {
        trees->kept = 0;
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE_SCRATCH(lane_trees->memory, trees->saved[trees->newest],
                                  corridor->vertex_count));
    for (size_t round = 0; round < trees->kept; round++) {
        const sspd_lanes *const old = trees->tables[round].to_target;
        for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
            SSPD_TRY(sspd_control_tick(lane_trees->control, vertex));
            if (trees->renamed[vertex] != SSPD_NONE) {
                trees->saved[round][trees->renamed[vertex]] = old[vertex];
            }
        }
        trees->tables[round].to_target = trees->saved[round];
    }
    return SSPD_OK;
}

static bool may_go_on(const sspd_trees *trees) {
    return (double)trees->rounds < trees->round_limit;
}

/* Runs a round, and sets how long a search may go on with the outcome. */
static sspd_error run_round(sspd_trees *trees) {
    sspd_solve *const solve = &trees->relax->solve;
    const bool is_first = trees->rounds == 0;
    SSPD_TRY(is_first ? SSPD_OK : drop_arcs(trees, solve->alone ? 1 : MOST_LEFT));
    SSPD_TRY(build_trees(trees));
    solve->effort.iterations++;
    trees->node_allowance =
        is_first ? FIRST_NODE_ALLOWANCE : ALLOWANCE_GROWTH * trees->node_allowance;
    const double round_cost = 1 + (double)trees->lane_trees.subgraph->arc_count / ROUND_OVERHEAD;
    trees->next_tightening = (double)solve->effort.nodes + trees->node_allowance * round_cost;
    return sspd_solve_settled(solve) ? SSPD_OK : sspd_solve_poll(trees->relax);
}

static bool is_solved(const sspd_solve *solve, double tolerance) {
    return sspd_solve_settled(solve) || solve->value - solve->bound <= tolerance * solve->bound;
}

sspd_error sspd_trees_cut(sspd_relax *relax) {
    if (relax->space.trees == NULL) {
        relax->space.trees = sspd_memory_zeroed(&relax->work, 1, sizeof(sspd_trees));
    }
    sspd_trees *const trees = relax->space.trees;
    if (trees == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    sspd_solve *const solve = &relax->solve;
    const double limit = sspd_setting(&relax->settings, SSPD_OPTION_ITERATION_LIMIT);
    trees->relax = relax;
    trees->lane_trees.subgraph = &relax->space.subgraph;
    trees->lane_trees.memory = &relax->work;
    trees->lane_trees.control = &relax->control;
    trees->lane_trees.kernels =
        sspd_lanes_kernel((sspd_kernel)sspd_setting(&relax->settings, SSPD_OPTION_KERNEL));
    solve->least_own_stddev = sqrt(solve->base.own);
    trees->round_limit = limit > 0 && !solve->method->relaxes_flows ? limit : HUGE_VAL;
    return sspd_trees_corridor(trees);
}

sspd_error sspd_trees_narrow(sspd_relax *relax) {
    SSPD_TRY(build_trees(relax->space.trees));
    return sspd_solve_settled(&relax->solve) ? SSPD_OK : drop_arcs(relax->space.trees, 1);
}

static sspd_error open_trees(sspd_relax *relax) {
    SSPD_TRY(sspd_trees_cut(relax));
    sspd_trees *const trees = relax->space.trees;
    sspd_solve *const solve = &relax->solve;
    /* A search asks for further rounds itself, if it turns out to need them. */
    const uint64_t rounds = solve->alone ? ROUNDS_ALONE : 1;
    const double tolerance =
        solve->alone ? sspd_setting(&relax->settings, SSPD_OPTION_TOLERANCE) : 0;
    while (!is_solved(solve, tolerance) && trees->rounds < rounds && may_go_on(trees)) {
        SSPD_TRY(run_round(trees));
    }
    solve->status = is_solved(solve, tolerance)          ? SSPD_STATUS_OPTIMAL
                    : may_go_on(trees) && tolerance == 0 ? SSPD_STATUS_GAP_REACHED
                                                         : SSPD_STATUS_ITERATION_LIMIT;
    return SSPD_OK;
}

static sspd_error widen_trees(sspd_relax *relax) {
    SSPD_TRY(sspd_trees_widen(relax->space.trees));
    return sspd_solve_settled(&relax->solve) ? SSPD_OK : run_round(relax->space.trees);
}

/* The relaxed solution follows the least bound. */
static void price_trees(sspd_relax *relax, const sspd_prefix *prefix, double *flows,
                        double *bounds) {
    const sspd_trees *const trees = relax->space.trees;
    const sspd_lane_trees *const lane_trees = &trees->lane_trees;
    const uint32_t first = lane_trees->subgraph->first[prefix->vertex];
    const uint32_t count = lane_trees->subgraph->first[prefix->vertex + 1] - first;
    lane_trees->kernels->price(trees->tables, trees->kept, &prefix->sums,
                               lane_trees->subgraph->edges + first, count, bounds);
    uint32_t best = 0;
    for (uint32_t at = 0; at < count; at++) {
        flows[at] = 0;
        best = bounds[at] < bounds[best] ? at : best;
    }
    if (count > 0) {
        flows[best] = 1;
    }
}

/* On the same corridor the search goes on, since its bounds and labels stay true. A settled solve
 * counts as rebuilt, because the path in hand may have no candidate left. */
static sspd_error tighten_trees(sspd_relax *relax, bool *rebuilt) {
    sspd_trees *const trees = relax->space.trees;
    const sspd_subgraph *const corridor = &relax->space.subgraph;
    if ((double)relax->solve.effort.nodes < trees->next_tightening || !may_go_on(trees)) {
        return SSPD_OK;
    }
    if (isfinite(relax->solve.value)) {
        sspd_envelope_add(&trees->envelope, relax->solve.best_sums, trees->peak.tangent);
    }
    const sspd_subgraph before = *corridor;
    SSPD_TRY(run_round(trees));
    *rebuilt = corridor->arc_count < before.arc_count ||
               corridor->vertex_count < before.vertex_count || sspd_solve_settled(&relax->solve);
    return SSPD_OK;
}

const sspd_method *sspd_trees_method(void) {
    static const sspd_method method = {.name = "trees",
                                       .serves_levels = true,
                                       .serves_stops = true,
                                       .prices_suffice = true,
                                       .open = open_trees,
                                       .price = price_trees,
                                       .tighten = tighten_trees,
                                       .widen = widen_trees};
    return &method;
}
