/* The convex relaxation as a method: the loop that both of its solvers run in, alone, at the root
 * of a search and at its nodes. */
#include "relax/convex/convex.h"

/* The root is relaxed again for as long as its arc filter leaves less than this part of the arcs.
 */
static const double WORTH_SHRINKING = 0.7;

static sspd_budget budget_of(const sspd_convex *convex) {
    const sspd_settings *const settings = &convex->relax->settings;
    const sspd_budget usual = convex->relax->solve.alone  ? convex->solver->alone
                              : convex->prefix.depth == 0 ? convex->solver->root
                                                          : convex->solver->node;
    const double tolerance = sspd_setting(settings, SSPD_OPTION_TOLERANCE);
    const double iterations = sspd_setting(settings, SSPD_OPTION_ITERATION_LIMIT);
    return (sspd_budget){tolerance > 0 ? tolerance : usual.tolerance,
                         iterations > 0 ? iterations : usual.iterations};
}

static bool is_solved(const sspd_convex *convex, double tolerance) {
    const double bound = sspd_max(convex->bound, 0);
    const double cutoff = convex->relax->solve.cutoff;
    /* A bound that reaches the cutoff prunes a node, and at the root proves the best route. */
    if (bound >= cutoff || convex->value - bound <= tolerance * bound) {
        return true;
    }
    /* No bound can pass a flow's value. Once that is below the cutoff the node will not be pruned,
     * and a bound that has come half of the way is good enough to guide the search. */
    return convex->prefix.depth > 0 && convex->value - bound < cutoff - convex->value;
}

static sspd_error iterate(sspd_convex *convex) {
    sspd_solve *const solve = &convex->relax->solve;
    const sspd_budget budget = budget_of(convex);
    memcpy(convex->flow, convex->seed, convex->subgraph->arc_count * sizeof(double));
    sspd_convex_settle(convex);
    SSPD_TRY(convex->solver->begin(convex, convex->prefix.depth == 0));
    for (uint64_t done = 0;; done++) {
        SSPD_TRY(convex->solver->assess(convex));
        solve->flow = convex->flow;
        SSPD_TRY(sspd_solve_poll(convex->relax));
        const bool solved = is_solved(convex, budget.tolerance);
        if (solved || (double)done >= budget.iterations) {
            solve->status = solved ? SSPD_STATUS_OPTIMAL : SSPD_STATUS_ITERATION_LIMIT;
            return SSPD_OK;
        }
        SSPD_TRY(convex->solver->step(convex, done + 1));
        solve->effort.iterations++;
    }
}

static void fix_prefix(sspd_convex *convex, sspd_prefix prefix) {
    convex->prefix = prefix;
    convex->value = HUGE_VAL;
    convex->bound = -HUGE_VAL;
}

/* The first plane is the cost alone. Its tree leads the flow wherever the seed does not. */
static sspd_error relax_root(sspd_convex *convex) {
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_solve *const solve = &convex->relax->solve;
    fix_prefix(convex, (sspd_prefix){solve->base, subgraph->source, SSPD_NONE, SSPD_NONE, 0});
    convex->plane.mean = 0;
    convex->plane.base = 0;
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        convex->plane.pull[arc] = 0;
        convex->stddev[arc] = sqrt(subgraph->edges[arc].weights.own);
    }
    SSPD_TRY(sspd_convex_certify(convex));
    if (isinf(convex->bound)) {
        return SSPD_OK;
    }
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        if (isinf(convex->tree.distance[subgraph->edges[arc].head])) {
            convex->seed[arc] = 0;
        }
    }
    const sspd_error ending = iterate(convex);
    solve->flow = isinf(convex->value) || sspd_solve_settled(solve) ? NULL : convex->answer;
    return ending;
}

/* Drops the arcs that no route below the cutoff can use. The flow then has fewer ways to hide its
 * variance, so the bound rises, and every later shortest path is quicker. */
static sspd_error shrink_root(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    sspd_subgraph *const subgraph = convex->subgraph;
    while (!sspd_solve_settled(&relax->solve)) {
        uint32_t count = 0;
        SSPD_TRY(sspd_convex_filter_arcs(convex, &count));
        if (count >= WORTH_SHRINKING * subgraph->arc_count) {
            memcpy(convex->seed, convex->answer, subgraph->arc_count * sizeof(double));
            sspd_plane_copy(&convex->plane, &convex->proof, subgraph->arc_count);
            return sspd_convex_certify(convex);
        }
        for (uint32_t arc = 0, kept = 0; kept < count; arc++) {
            convex->seed[kept] = convex->answer[arc];
            kept += convex->keep[arc];
        }
        SSPD_TRY(SSPD_RESERVE(&relax->work, convex->renamed, subgraph->vertex_count));
        SSPD_TRY(sspd_subgraph_shrink(subgraph, convex->keep, convex->renamed));
        SSPD_TRY(relax_root(convex));
    }
    return SSPD_OK;
}

static sspd_error reserve(sspd_convex *convex) {
    sspd_memory *const memory = &convex->relax->work;
    double **const by_arc[] = {&convex->stddev, &convex->seed,       &convex->flow,
                               &convex->answer, &convex->plane.pull, &convex->proof.pull,
                               &convex->weights};
    for (size_t at = 0; at < sizeof by_arc / sizeof *by_arc; at++) {
        SSPD_TRY(SSPD_RESERVE(memory, *by_arc[at], convex->subgraph->arc_count));
    }
    SSPD_TRY(SSPD_RESERVE(memory, convex->proof_distance, convex->subgraph->vertex_count));
    return sspd_support_reserve(&convex->support, memory, convex->subgraph);
}

static sspd_error open_convex(sspd_relax *relax, const sspd_convex_solver *solver) {
    sspd_sums sums;
    SSPD_TRY(sspd_solve_shortest(relax, (sspd_link_weight){1, 0, 0}, &sums));
    if (!relax->solve.connected) {
        return SSPD_OK;
    }
    SSPD_TRY(
        sspd_bidirectional_corridor(&relax->space.bidirectional, HUGE_VAL, &relax->space.subgraph));
    if (relax->space.convex == NULL) {
        relax->space.convex = sspd_memory_zeroed(&relax->work, 1, sizeof(sspd_convex));
    }
    sspd_convex *const convex = relax->space.convex;
    if (convex == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    convex->relax = relax;
    convex->subgraph = &relax->space.subgraph;
    convex->model = &relax->solve.model;
    convex->solver = solver;
    SSPD_TRY(reserve(convex));
    SSPD_TRY(sspd_convex_load_start(convex));
    SSPD_TRY(relax_root(convex));
    return relax->solve.alone ? SSPD_OK : shrink_root(convex);
}

static sspd_error open_gradient(sspd_relax *relax) {
    const sspd_graph *const graph = relax->graph;
    if (graph->vertex_count > SSPD_GRADIENT_MAX_VERTICES ||
        graph->arc_count > SSPD_GRADIENT_MAX_ARCS) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_TOO_LARGE,
                          "the gradient relaxation takes up to %u vertices and %u arcs, but the "
                          "network has %zu and %zu; the frank-wolfe and trees relaxations take any "
                          "size",
                          SSPD_GRADIENT_MAX_VERTICES, SSPD_GRADIENT_MAX_ARCS, graph->vertex_count,
                          graph->arc_count);
    }
    return open_convex(relax, sspd_gradient_solver());
}

static sspd_error open_frank_wolfe(sspd_relax *relax) {
    return open_convex(relax, sspd_frank_wolfe_solver());
}

static sspd_error solve_node(sspd_relax *relax, const sspd_prefix *prefix, double *bound) {
    sspd_convex *const convex = relax->space.convex;
    fix_prefix(convex, *prefix);
    SSPD_TRY(iterate(convex));
    *bound = sspd_max(convex->bound, *bound);
    return SSPD_OK;
}

const sspd_method *sspd_gradient_method(void) {
    static const sspd_method method = {open_gradient, solve_node, sspd_convex_price, NULL};
    return &method;
}

const sspd_method *sspd_frank_wolfe_method(void) {
    static const sspd_method method = {open_frank_wolfe, solve_node, sspd_convex_price, NULL};
    return &method;
}
