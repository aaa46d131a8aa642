#include "solve/solve.h"

#include "hierarchy/hierarchy.h"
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
        .goal = sspd_model_make(query),
        .slot = SSPD_NONE,
        .query = query,
        .alone = alone,
        .journey = {.graph = relax->graph,
                    .source = query->source,
                    .arrived_by = SSPD_NONE,
                    .stops = query->stops,
                    .stop_count = query->stop_count,
                    .target = query->target},
        .value = HUGE_VAL,
        .cutoff = HUGE_VAL,
        .covered = HUGE_VAL,
        .most_own_stddev = HUGE_VAL,
        .random = {(uint64_t)sspd_setting(settings, SSPD_OPTION_SEED)},
    };
    const sspd_model budget = {SSPD_OBJECTIVE_BUDGET, relax->solve.goal.shape, 0, 0, 0, 0};
    relax->solve.model = query->objective == SSPD_OBJECTIVE_LIKELIEST ? budget : relax->solve.goal;
    relax->best.count = 0;
    return SSPD_OK;
}

sspd_error sspd_solve_offer(sspd_relax *relax, sspd_sums *sums) {
    sspd_solve *const solve = &relax->solve;
    *sums = sspd_route_sums(&relax->trial, &solve->journey, solve->base);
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

sspd_error sspd_solve_offer_ids(sspd_relax *relax, sspd_sums *sums) {
    SSPD_TRY(
        sspd_paths_unpack(relax->space.paths, &relax->space.ids, &relax->memory, &relax->trial));
    return sspd_solve_offer(relax, sums);
}

sspd_error sspd_solve_shortest(sspd_relax *relax, sspd_link_weight weight, sspd_sums *sums) {
    sspd_shortest *const found = &relax->solve.shortest;
    SSPD_TRY(sspd_paths_shortest(relax->space.paths, weight, found, &relax->memory, &relax->trial));
    return isinf(found->length) ? SSPD_OK : sspd_solve_offer(relax, sums);
}

sspd_error sspd_solve_poll(sspd_relax *relax) {
    const sspd_solve *const solve = &relax->solve;
    const double gap = sspd_setting(&relax->settings, SSPD_OPTION_GAP);
    const double bound = sspd_min(solve->bound, solve->covered);
    if (gap > 0 && !solve->alone && solve->goal.objective == solve->model.objective &&
        isfinite(solve->value) && !(solve->value - bound > gap * bound)) {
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

/* The workspace holds distances from the last hierarchy. */
void sspd_relax_attach(sspd_relax *relax, const sspd_hierarchy *hierarchy) {
    if (hierarchy != relax->hierarchy) {
        drop_workspace(relax);
        sspd_hierarchy_retain(hierarchy);
        sspd_hierarchy_release(relax->hierarchy);
        relax->hierarchy = hierarchy;
    }
}

static void prepare_workspace(sspd_relax *relax) {
    const double limit = sspd_setting(&relax->settings, SSPD_OPTION_MEMORY_LIMIT);
    relax->work.limit = limit < (double)(SIZE_MAX / 2) ? (size_t)limit : SIZE_MAX;
    relax->work.limit_reached = false;
    if (relax->work.used > relax->work.limit) {
        drop_workspace(relax);
    }
    relax->control.report = relax->hooks.progress != NULL ? report_progress : NULL;
    relax->control.owner = relax;
}

sspd_error sspd_solve_find_slot_freely(sspd_relax *relax) {
    sspd_control control = {.time_limit = HUGE_VAL};
    relax->work.limit = SIZE_MAX;
    const sspd_error error = sspd_solve_find_slot(relax, &control);
    if (error != SSPD_OK) {
        drop_workspace(relax);
    }
    return sspd_message_finish(&relax->message, error == SSPD_HALTED ? SSPD_ERROR_MEMORY : error);
}

static sspd_error check_served(sspd_relax *relax) {
    const sspd_solve *const solve = &relax->solve;
    const bool has_stops = solve->query->stop_count > 0;
    const char *const unserved =
        solve->model.objective != SSPD_OBJECTIVE_PENALTY && !solve->method->serves_levels
            ? solve->goal.objective == SSPD_OBJECTIVE_LIKELIEST
                  ? "serves only the penalty objective; the likeliest route needs"
                  : "serves only the penalty objective; an on-time level needs"
        : has_stops && !solve->method->serves_stops ? "serves no stops on the way; those need"
                                                    : NULL;
    if (unserved != NULL) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_UNSUPPORTED,
                          "the %s relaxation %s the trees relaxation", solve->method->name,
                          unserved);
    }
    if (solve->alone && solve->goal.objective == SSPD_OBJECTIVE_LIKELIEST) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_UNSUPPORTED,
                          "the likeliest route has no relaxation, and needs a search");
    }
    if (has_stops && solve->alone && relax->prefix.count > 0) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_UNSUPPORTED,
                          "a relaxation serves a fixed prefix or stops on the way, but not both");
    }
    return SSPD_OK;
}

/* Moves the journey's start to the end of the fixed prefix. */
static sspd_error skip_prefix(sspd_relax *relax) {
    sspd_solve *const solve = &relax->solve;
    const sspd_route *const prefix = &relax->prefix;
    SSPD_TRY(sspd_route_check(prefix, solve->query, &solve->journey.source, &relax->message));
    solve->base = sspd_route_sums(prefix, &solve->journey, solve->base);
    solve->journey.arrived_by = prefix->arcs[prefix->count - 1];
    return SSPD_OK;
}

static sspd_error run_body(sspd_relax *relax, sspd_solve_fn *body) {
    sspd_solve *const solve = &relax->solve;
    SSPD_TRY(check_served(relax));
    SSPD_TRY(sspd_graph_index(relax->graph, &relax->control, &relax->message));
    SSPD_TRY(sspd_solve_find_slot(relax, &relax->control));
    SSPD_TRY(solve->alone && relax->prefix.count > 0 ? skip_prefix(relax) : SSPD_OK);
    if (sspd_journey_legs(&solve->journey) > 0) {
        solve->journey.every_arc =
            solve->alone || relax->has_policy || solve->method->relaxes_flows;
        SSPD_TRY(
            sspd_paths_open(&relax->space.paths, &relax->work, &relax->control, &solve->journey));
        return body(relax);
    }
    sspd_sums sums;
    relax->trial.count = 0;
    solve->bound = HUGE_VAL;
    solve->status = SSPD_STATUS_OPTIMAL;
    SSPD_TRY(sspd_solve_offer(relax, &sums));
    const bool is_late =
        solve->goal.objective == SSPD_OBJECTIVE_LIKELIEST && solve->goal.latest < 0;
    solve->value = is_late ? HUGE_VAL : solve->value;
    return SSPD_OK;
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
    SSPD_TRY(sspd_solve_begin(relax, query, alone));
    sspd_graph_enter(relax->graph);
    relax->busy = true;
    prepare_workspace(relax);

    const bool is_guided = sspd_hierarchy_enter(relax->hierarchy);
    relax->solve.journey.hierarchy = is_guided ? relax->hierarchy : NULL;
    relax->solve.journey.kernel = (sspd_kernel)sspd_setting(&relax->settings, SSPD_OPTION_KERNEL);
    const sspd_error ending = run_body(relax, body);
    if (is_guided) {
        sspd_hierarchy_leave(relax->hierarchy);
    }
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
