/* The convex relaxation as a method: which arcs its solvers get, and how a search shrinks them. */
#include "relax/convex/convex.h"

#include "relax/trees/trees.h"

enum {
    /* Up to these counts a network is of the paper's size. */
    SMALL_VERTICES = 1024,
    SMALL_ARCS = 32768,

    /* A corridor is narrowed at once if it has this many arcs for each of the best route's. It is
     * also narrowed after this many relaxations, and whenever their number has doubled. */
    WIDE = 16,
    FIRST_NARROWING = 4
};

/* An arc filter runs again while it leaves less than this part of the arcs. */
static const double WORTH_SHRINKING = 0.7;

/* Relaxes the root, and drops the arcs that no route below the cutoff can use. The flow then has
 * fewer ways to hide its variance, so the bound rises, and every later shortest path is quicker. */
static sspd_error open_search(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    sspd_subgraph *const subgraph = convex->subgraph;
    for (;;) {
        SSPD_TRY(sspd_convex_relax_root(convex));
        if (sspd_solve_settled(&relax->solve)) {
            return SSPD_OK;
        }
        uint32_t count = subgraph->arc_count;
        if (!convex->narrowed) {
            SSPD_TRY(sspd_convex_filter_arcs(convex, &count));
        }
        if (count >= WORTH_SHRINKING * subgraph->arc_count) {
            sspd_sparse_blend(&convex->start, &convex->answer, 1);
            return SSPD_OK;
        }
        SSPD_TRY(SSPD_RESERVE_SCRATCH(&relax->work, convex->renamed, subgraph->vertex_count));
        SSPD_TRY(sspd_subgraph_shrink(subgraph, convex->keep, convex->renamed));
        SSPD_TRY(sspd_convex_load_answer(convex));
    }
}

static bool is_wide(const sspd_convex *convex) {
    const sspd_relax *const relax = convex->relax;
    return !sspd_solve_settled(&relax->solve) &&
           convex->subgraph->arc_count > WIDE * (uint64_t)relax->best.count;
}

/* Has `trees` filter the corridor's arcs, and again while that pays. */
static sspd_error narrow(sspd_convex *convex) {
    convex->narrowed = true;
    for (bool again = true; again;) {
        const uint32_t before = convex->subgraph->arc_count;
        SSPD_TRY(sspd_trees_narrow(convex->relax));
        again = is_wide(convex) && convex->subgraph->arc_count < WORTH_SHRINKING * before;
    }
    return SSPD_OK;
}

/* Alone, a caller's starting flow is the first iterate, wherever it runs. */
static bool wants_corridor(const sspd_convex *convex) {
    const sspd_relax *const relax = convex->relax;
    const sspd_corridor asked = (sspd_corridor)sspd_setting(&relax->settings, SSPD_OPTION_CORRIDOR);
    return (asked == SSPD_CORRIDOR_AUTO ? !convex->small : asked == SSPD_CORRIDOR_ON) &&
           !(relax->solve.alone && relax->start_count > 0);
}

static sspd_error copy_whole_graph(sspd_relax *relax) {
    sspd_sums sums;
    SSPD_TRY(sspd_solve_shortest(relax, (sspd_link_weight){.cost = 1}, &sums));
    return relax->solve.connected
               ? sspd_paths_corridor(relax->space.paths, HUGE_VAL, &relax->space.subgraph)
               : SSPD_OK;
}

static sspd_error open_convex(sspd_relax *relax, const sspd_convex_solver *solver) {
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
    convex->control = &relax->control;
    convex->best_tree = NULL;
    convex->small =
        relax->graph->vertex_count <= SMALL_VERTICES && relax->graph->arc_count <= SMALL_ARCS;
    convex->in_corridor = wants_corridor(convex);
    convex->narrowed = false;
    convex->next_narrowing = FIRST_NARROWING;
    convex->outside = (sspd_outside){0};
    SSPD_TRY(solver->open(convex));
    SSPD_TRY(convex->in_corridor ? sspd_trees_cut(relax) : copy_whole_graph(relax));
    if (!relax->solve.connected) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_convex_check_start(convex));
    if (convex->in_corridor && !relax->solve.alone && is_wide(convex)) {
        SSPD_TRY(narrow(convex));
    }
    if (sspd_solve_settled(&relax->solve)) {
        relax->solve.status = SSPD_STATUS_OPTIMAL;
        return SSPD_OK;
    }
    SSPD_TRY(sspd_convex_load_start(convex));
    return relax->solve.alone ? sspd_convex_relax_root(convex) : open_search(convex);
}

static sspd_error open_gradient(sspd_relax *relax) {
    return open_convex(relax, sspd_gradient_solver());
}

static sspd_error open_frank_wolfe(sspd_relax *relax) {
    return open_convex(relax, sspd_frank_wolfe_solver());
}

/* The method's `tighten`. */
static sspd_error narrow_corridor(sspd_relax *relax, bool *rebuilt) {
    sspd_convex *const convex = relax->space.convex;
    *rebuilt = convex->in_corridor && relax->solve.effort.relaxations >= convex->next_narrowing;
    if (!*rebuilt) {
        return SSPD_OK;
    }
    convex->next_narrowing *= 2;
    SSPD_TRY(narrow(convex));
    if (sspd_solve_settled(&relax->solve)) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_convex_load_answer(convex));
    return open_search(convex);
}

const sspd_method *sspd_gradient_method(void) {
    static const sspd_method method = {.name = "gradient",
                                       .relaxes_flows = true,
                                       .open = open_gradient,
                                       .solve = sspd_convex_relax_node,
                                       .price = sspd_convex_price,
                                       .tighten = narrow_corridor};
    return &method;
}

const sspd_method *sspd_frank_wolfe_method(void) {
    static const sspd_method method = {.name = "frank-wolfe",
                                       .relaxes_flows = true,
                                       .open = open_frank_wolfe,
                                       .solve = sspd_convex_relax_node,
                                       .price = sspd_convex_price,
                                       .tighten = narrow_corridor};
    return &method;
}
