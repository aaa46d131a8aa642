/* The loop that both solvers run in: alone, at the root of a search and at its nodes. */
#include "relax/convex/convex.h"

static sspd_stopping_rule stopping_rule_of(const sspd_convex *convex) {
    const sspd_settings *const settings = &convex->relax->settings;
    const sspd_stopping_rule usual = convex->relax->solve.alone  ? convex->solver->alone
                                     : convex->prefix.depth == 0 ? convex->solver->root
                                                                 : convex->solver->node;
    const double tolerance = sspd_setting(settings, SSPD_OPTION_TOLERANCE);
    const double iterations = sspd_setting(settings, SSPD_OPTION_ITERATION_LIMIT);
    return (sspd_stopping_rule){tolerance > 0 ? tolerance : usual.tolerance,
                                iterations > 0 ? iterations : usual.iterations};
}

static void list_flow(const sspd_convex *convex, const sspd_sparse *flow, sspd_share_list *list) {
    for (uint32_t at = 0; at < flow->count; at++) {
        const uint32_t arc = flow->listed[at];
        list->shares[at] = (sspd_share){convex->subgraph->ids[arc], flow->value[arc]};
    }
    list->count = flow->count;
}

static void report_flow(sspd_convex *convex, const sspd_share_list *list) {
    convex->relax->solve.flow = list->count > 0 ? list->shares : NULL;
    convex->relax->solve.flow_count = list->count;
}

sspd_sums sspd_convex_consider(sspd_convex *convex, const sspd_sparse *flow) {
    const sspd_sums sums = sspd_flow_sums(convex->subgraph, flow, convex->prefix.sums);
    const double value = sspd_model_value(convex->model, sums);
    if (value < convex->value) {
        convex->value = value;
        sspd_sparse_blend(&convex->answer, flow, 1);
        if (convex->prefix.depth == 0) {
            list_flow(convex, flow, &convex->listed_answer);
        }
    }
    return sums;
}

static bool is_solved(const sspd_convex *convex, double tolerance) {
    const sspd_solve *const solve = &convex->relax->solve;
    const double bound = sspd_max(solve->alone ? solve->bound : convex->bound, 0);
    /* A bound that reaches the cutoff prunes a node, and at the root proves the best route. */
    if (bound >= solve->cutoff || convex->value - bound <= tolerance * bound) {
        return true;
    }
    /* No bound can pass a flow's value. Once that is below the cutoff the node will not be pruned,
     * and a bound that has come half of the way is good enough to guide the search. */
    return convex->prefix.depth > 0 && convex->value - bound < solve->cutoff - convex->value;
}

/* Whether most of the gap is due to the routes that the corridor leaves out. */
static bool has_outgrown_corridor(const sspd_convex *convex) {
    const sspd_solve *const solve = &convex->relax->solve;
    return solve->alone &&
           convex->bound - solve->bound > sspd_max(convex->value - convex->bound, 0);
}

/* The last tree leads the flow wherever the starting flow does not. */
static sspd_error set_first_iterate(sspd_convex *convex) {
    sspd_sparse_clear(&convex->flow);
    for (uint32_t at = 0; at < convex->start.count; at++) {
        const uint32_t arc = convex->start.listed[at];
        if (isfinite(convex->tree->distance[convex->subgraph->edges[arc].head])) {
            sspd_sparse_add(&convex->flow, arc, convex->start.value[arc]);
        }
    }
    sspd_convex_normalise(convex);
    return convex->solver->begin(convex);
}

/* Makes room in both lists, and keeps the answer by moving it to the one that has grown first. */
static sspd_error reserve_lists(sspd_convex *convex) {
    sspd_memory *const memory = &convex->relax->work;
    const sspd_share_list old = convex->listed_answer;
    const size_t room =
        convex->subgraph->arc_count > old.count ? convex->subgraph->arc_count : old.count;
    report_flow(convex, &old);
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, convex->listed_flow.shares, room));
    convex->listed_answer.shares = convex->listed_flow.shares;
    convex->listed_flow.shares = old.shares;
    for (size_t at = 0; at < old.count; at++) {
        convex->listed_answer.shares[at] = old.shares[at];
    }
    report_flow(convex, &convex->listed_answer);
    return SSPD_RESERVE_SCRATCH(memory, convex->listed_flow.shares, room);
}

/* Makes room for a new subgraph, and certifies the cost alone as its first plane. */
static sspd_error start_root(sspd_convex *convex) {
    sspd_memory *const memory = &convex->relax->work;
    const sspd_subgraph *const subgraph = convex->subgraph;
    convex->prefix = (sspd_prefix){
        .sums = convex->relax->solve.base, .vertex = subgraph->source, .arc = SSPD_NONE};
    convex->bound = -HUGE_VAL;
    SSPD_TRY(reserve_lists(convex));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, convex->weights, subgraph->arc_count));
    SSPD_TRY(sspd_flow_reserve(&convex->order, &convex->flow, memory, subgraph));
    SSPD_TRY(sspd_convex_reset(convex, &convex->answer));
    SSPD_TRY(sspd_convex_reset(convex, &convex->best_plane.own));
    SSPD_TRY(sspd_convex_reset(convex, &convex->plane.own));
    convex->plane = (sspd_plane){.own = convex->plane.own};
    SSPD_TRY(sspd_convex_certify(convex));
    return isinf(convex->bound) ? SSPD_OK : set_first_iterate(convex);
}

static sspd_error iterate(sspd_convex *convex) {
    sspd_solve *const solve = &convex->relax->solve;
    const sspd_stopping_rule rule = stopping_rule_of(convex);
    for (;;) {
        SSPD_TRY(convex->solver->assess(convex));
        if (solve->alone) {
            list_flow(convex, &convex->flow, &convex->listed_flow);
            report_flow(convex, &convex->listed_flow);
        }
        SSPD_TRY(sspd_solve_poll(convex->relax));
        if (is_solved(convex, rule.tolerance)) {
            solve->status = SSPD_STATUS_OPTIMAL;
            return SSPD_OK;
        }
        if (has_outgrown_corridor(convex)) {
            SSPD_TRY(sspd_convex_move_corridor(convex));
            SSPD_TRY(sspd_convex_load_answer(convex));
            SSPD_TRY(start_root(convex));
        } else if ((double)convex->iteration < rule.iterations) {
            convex->iteration++;
            SSPD_TRY(convex->solver->step(convex));
            solve->effort.iterations++;
        } else {
            solve->status = SSPD_STATUS_ITERATION_LIMIT;
            return SSPD_OK;
        }
    }
}

sspd_error sspd_convex_relax_root(sspd_convex *convex) {
    convex->iteration = 0;
    convex->value = HUGE_VAL;
    convex->listed_answer.count = 0;
    sspd_error ending = start_root(convex);
    if (ending == SSPD_OK && isfinite(convex->bound)) {
        ending = iterate(convex);
    }
    report_flow(convex, &convex->listed_answer);
    if (sspd_solve_settled(&convex->relax->solve)) {
        convex->relax->solve.flow = NULL;
    }
    return ending;
}

sspd_error sspd_convex_relax_node(sspd_relax *relax, const sspd_prefix *prefix, double *bound) {
    sspd_convex *const convex = relax->space.convex;
    convex->prefix = *prefix;
    convex->iteration = 0;
    convex->value = HUGE_VAL;
    convex->bound = -HUGE_VAL;
    SSPD_TRY(set_first_iterate(convex));
    SSPD_TRY(iterate(convex));
    *bound = sspd_max(convex->bound, *bound);
    return SSPD_OK;
}
