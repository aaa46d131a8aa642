#include "relax/solve.h"

#include "model/query.h"

static const sspd_method *method_of(const sspd_settings *settings) {
    switch ((sspd_relaxation)sspd_setting(settings, SSPD_OPTION_RELAXATION)) {
    case SSPD_RELAXATION_GRADIENT:
        return sspd_gradient_method();
    case SSPD_RELAXATION_FRANK_WOLFE:
        return sspd_frank_wolfe_method();
    default:
        return sspd_trees_method();
    }
}

sspd_error sspd_solve_begin(sspd_relax *relax, const sspd_query *query, bool alone) {
    relax->answered = false;
    SSPD_TRY(sspd_query_check(query, relax->graph, &relax->message));
    const sspd_settings *const settings = &relax->settings;
    sspd_control_start(&relax->control, sspd_setting(settings, SSPD_OPTION_TIME_LIMIT),
                       sspd_setting(settings, SSPD_OPTION_PROGRESS_INTERVAL));
    relax->solve = (sspd_solve){
        .method = method_of(settings),
        .model = sspd_model_make(query->objective, query->deadline, query->penalty, query->level),
        .alone = alone,
        .source = query->source,
        .value = HUGE_VAL,
        .cutoff = HUGE_VAL,
        .random = {(uint64_t)sspd_setting(settings, SSPD_OPTION_SEED)},
    };
    relax->best.count = 0;
    return SSPD_OK;
}

sspd_error sspd_solve_offer(sspd_relax *relax, sspd_sums *sums) {
    sspd_solve *const solve = &relax->solve;
    *sums = sspd_route_sums(&relax->trial, relax->graph, solve->base);
    const double value = sspd_model_value(&solve->model, *sums);
    solve->connected = true;
    solve->longest = relax->trial.count > solve->longest ? relax->trial.count : solve->longest;
    if (value < solve->value) {
        SSPD_TRY(SSPD_RESERVE(&relax->memory, relax->best.arcs, relax->trial.count));
        for (size_t at = 0; at < relax->trial.count; at++) {
            relax->best.arcs[at] = relax->trial.arcs[at];
        }
        relax->best.count = relax->trial.count;
        solve->best_sums = *sums;
        solve->value = value;
        solve->cutoff = sspd_min(solve->cutoff, sspd_model_cutoff(&solve->model, *sums, value));
    }
    return SSPD_OK;
}

sspd_error sspd_solve_shortest(sspd_relax *relax, double cost_weight, double mean_weight,
                               sspd_sums *sums) {
    sspd_bidirectional *const bidirectional = &relax->space.bidirectional;
    SSPD_TRY(sspd_bidirectional_meet(bidirectional, cost_weight, mean_weight));
    if (isinf(bidirectional->meeting.length)) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_bidirectional_route(bidirectional, &relax->memory, &relax->trial.arcs,
                                      &relax->trial.count));
    return sspd_solve_offer(relax, sums);
}

sspd_error sspd_solve_poll(sspd_relax *relax) {
    const sspd_solve *const solve = &relax->solve;
    const double gap = sspd_setting(&relax->settings, SSPD_OPTION_GAP);
    if (gap > 0 && !solve->alone && isfinite(solve->value) &&
        !(solve->value - solve->bound > gap * solve->bound)) {
        return sspd_control_halt(&relax->control, SSPD_STATUS_GAP_REACHED);
    }
    return sspd_control_poll(&relax->control);
}

static sspd_error report_progress(void *owner) {
    sspd_relax *const relax = owner;
    SSPD_TRY(sspd_solve_report(relax, SSPD_STATUS_UNSOLVED));
    const sspd_reply reply = relax->hooks.progress(relax->hooks.progress_user, &relax->result);
    return sspd_reply_check(&relax->message, reply, "progress");
}

static void drop_workspace(sspd_relax *relax) {
    sspd_memory_clear(&relax->work);
    relax->space = (sspd_workspace){0};
}

static void prepare_workspace(sspd_relax *relax, const sspd_index *index) {
    const double limit = sspd_setting(&relax->settings, SSPD_OPTION_MEMORY_LIMIT);
    relax->work.limit = limit < (double)(SIZE_MAX / 2) ? (size_t)limit : SIZE_MAX;
    relax->work.limit_reached = false;
    if (relax->work.used > relax->work.limit) {
        drop_workspace(relax);
    }
    relax->control.report = relax->hooks.progress != NULL ? report_progress : NULL;
    relax->control.owner = relax;
    sspd_bidirectional *const bidirectional = &relax->space.bidirectional;
    bidirectional->graph = relax->graph;
    bidirectional->index = index;
    bidirectional->memory = &relax->work;
    bidirectional->control = &relax->control;
    sspd_bidirectional_sample(bidirectional);
}

static sspd_error run_body(sspd_relax *relax, sspd_vertex target, sspd_solve_fn *body) {
    sspd_solve *const solve = &relax->solve;
    sspd_bidirectional *const bidirectional = &relax->space.bidirectional;
    if (solve->method != sspd_trees_method() && solve->model.objective != SSPD_OBJECTIVE_PENALTY) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_UNSUPPORTED,
                          "the gradient and frank-wolfe relaxations serve only the penalty "
                          "objective; an on-time level needs the trees relaxation");
    }
    sspd_vertex start = solve->source;
    bidirectional->source = bidirectional->index->departure[start];
    bidirectional->target = bidirectional->index->arrival[target];
    if (solve->alone && relax->prefix.count > 0) {
        SSPD_TRY(sspd_route_check(&relax->prefix, relax->graph, start, &start, &relax->message));
        solve->base = sspd_route_sums(&relax->prefix, relax->graph, solve->base);
        bidirectional->source = bidirectional->index->arrival[start];
    }
    if (start != target) {
        return body(relax);
    }
    sspd_sums sums;
    relax->trial.count = 0;
    solve->bound = HUGE_VAL;
    solve->status = SSPD_STATUS_OPTIMAL;
    return sspd_solve_offer(relax, &sums);
}

static sspd_error conclude(sspd_relax *relax, sspd_error error) {
    const sspd_solve *const solve = &relax->solve;
    if (error == SSPD_ERROR_MEMORY && relax->work.limit_reached) {
        return sspd_solve_report(relax, SSPD_STATUS_MEMORY_LIMIT);
    }
    if (error == SSPD_HALTED) {
        return sspd_solve_report(relax, relax->control.reason);
    }
    SSPD_TRY(error);
    if (!solve->connected) {
        return sspd_solve_report(relax, SSPD_STATUS_NO_PATH);
    }
    const bool infeasible = isinf(solve->value) && sspd_solve_settled(solve);
    return sspd_solve_report(relax, infeasible ? SSPD_STATUS_INFEASIBLE : solve->status);
}

static sspd_error run_checked(sspd_relax *relax, const sspd_query *query, bool alone,
                              sspd_solve_fn *body) {
    const sspd_index *index = NULL;
    SSPD_TRY(sspd_solve_begin(relax, query, alone));
    SSPD_TRY(sspd_message_finish(&relax->message, sspd_graph_enter(relax->graph, &index)));
    relax->busy = true;
    prepare_workspace(relax, index);

    const sspd_error ending = run_body(relax, query->target, body);
    const sspd_error error = conclude(relax, ending);
    if (ending == SSPD_ERROR_MEMORY) {
        drop_workspace(relax);
    }

    relax->busy = false;
    relax->answered = error == SSPD_OK;
    sspd_graph_leave(relax->graph);
    return sspd_message_finish(&relax->message, error);
}

sspd_error sspd_solve_run(sspd_relax *relax, const sspd_query *query, bool alone,
                          sspd_solve_fn *body) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    const sspd_error error = run_checked(relax, query, alone, body);
    sspd_relax_clear_stop(relax);
    return error;
}
