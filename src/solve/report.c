/* Turning the state of a solve into a result. */
#include "solve/solve.h"

static sspd_sums sums_of(const sspd_relax *relax, sspd_arc arc) {
    return sspd_graph_slot_sums(relax->graph, relax->solve.journey.slot, arc);
}

static sspd_arrival arrival_after(size_t arc_count, sspd_sums sums) {
    return (sspd_arrival){arc_count, sums.mean, sqrt(sspd_sums_variance(sums))};
}

/* A leg ends where the route first comes to its stop. */
static sspd_error report_legs(sspd_relax *relax) {
    const sspd_query *const query = relax->solve.query;
    sspd_result *const result = &relax->result;
    SSPD_TRY(SSPD_RESERVE(&relax->memory, result->arrivals, query->stop_count + 1));
    sspd_sums sums = {0};
    size_t driven = 0;
    for (size_t leg = 0; leg < query->stop_count; leg++) {
        while (result->vertices[driven] != query->stops[leg]) {
            sums = sspd_sums_add(sums, sums_of(relax, result->arcs[driven++]));
        }
        result->arrivals[leg] = arrival_after(driven, sums);
    }
    result->arrivals[query->stop_count] = arrival_after(relax->best.count, relax->solve.best_sums);
    result->summary.leg_count = query->stop_count + 1;
    return SSPD_OK;
}

static sspd_error report_route(sspd_relax *relax) {
    sspd_result *const result = &relax->result;
    const sspd_route *const best = &relax->best;
    SSPD_TRY(SSPD_RESERVE(&relax->memory, result->arcs, best->count));
    SSPD_TRY(SSPD_RESERVE(&relax->memory, result->vertices, best->count + 1));
    result->vertices[0] = relax->solve.query->source;
    for (size_t at = 0; at < best->count; at++) {
        result->arcs[at] = best->arcs[at];
        result->vertices[at + 1] = sspd_graph_head(relax->graph, best->arcs[at]);
    }
    result->summary.arc_count = best->count;
    return report_legs(relax);
}

/* The sorter's keys are arc ids, and its ids are places in the flow, or SSPD_NONE for a flow of 1.
 */
static sspd_error queue_route(sspd_relax *relax, const sspd_route *route) {
    for (size_t at = 0; at < route->count; at++) {
        SSPD_TRY(sspd_heap_push(&relax->sorter, &relax->memory, route->arcs[at], SSPD_NONE));
    }
    return SSPD_OK;
}

static sspd_error queue_iterate(sspd_relax *relax) {
    sspd_sums sums = relax->solve.base;
    for (uint32_t at = 0; at < relax->solve.flow_count; at++) {
        const sspd_share share = relax->solve.flow[at];
        sums = sspd_flow_add(sums, sums_of(relax, share.arc), share.x);
        SSPD_TRY(sspd_heap_push(&relax->sorter, &relax->memory, share.arc, at));
    }
    relax->result.summary.sums = sums;
    return SSPD_OK;
}

static sspd_error report_flow(sspd_relax *relax) {
    sspd_result *const result = &relax->result;
    relax->sorter.count = 0;
    SSPD_TRY(queue_route(relax, &relax->prefix));
    SSPD_TRY(relax->solve.flow != NULL ? queue_iterate(relax) : queue_route(relax, &relax->best));
    SSPD_TRY(SSPD_RESERVE(&relax->memory, result->arcs, relax->sorter.count));
    SSPD_TRY(SSPD_RESERVE(&relax->memory, result->flow, relax->sorter.count));

    size_t count = 0;
    while (relax->sorter.count > 0) {
        const sspd_heap_entry entry = sspd_heap_pop(&relax->sorter);
        const sspd_arc arc = (sspd_arc)entry.key;
        if (count == 0 || result->arcs[count - 1] != arc) {
            result->arcs[count] = arc;
            result->flow[count++] = 0;
        }
        result->flow[count - 1] += entry.id == SSPD_NONE ? 1 : relax->solve.flow[entry.id].x;
    }
    result->summary.arc_count = count;
    return SSPD_OK;
}

/* While the best route has the search's q deviations, a likelier one has a budget m + q s between
 * the bound and the deadline. That gap over its least s is the most that it can add to q. */
static double least_chance(const sspd_solve *solve) {
    const sspd_model *const goal = &solve->goal;
    const double stddev = solve->least_own_stddev;
    if (!(solve->value >= goal->deadline && stddev > 0 && solve->model.quantile > 0 &&
          solve->model.quantile < SSPD_MAX_VALUE && isinf(solve->covered))) {
        return 0;
    }
    const double mean = sspd_min(solve->bound, solve->cutoff) - solve->model.quantile * stddev;
    return sspd_min(sspd_model_value(goal, (sspd_sums){0, mean, stddev * stddev, 0}),
                    sspd_model_value(goal, solve->best_sums));
}

/* The time that is not given lies a budget or a deadline away from the one that is. */
static void report_times(const sspd_solve *solve, sspd_summary *summary) {
    const sspd_query *const query = solve->query;
    const bool is_budget = solve->goal.objective == SSPD_OBJECTIVE_BUDGET;
    const double span =
        sspd_graph_seconds(query->graph) *
        (is_budget ? sspd_model_value(&solve->goal, summary->sums) : solve->goal.deadline);
    summary->slot = solve->slot;
    summary->departure = isnan(query->departure) ? query->arrival - span : query->departure;
    summary->arrival =
        isnan(query->departure)
            ? query->arrival
            : query->departure + (is_budget || isnan(query->span) ? span : query->span);
}

static double lower_bound(const sspd_solve *solve, sspd_status status) {
    if (status == SSPD_STATUS_NO_PATH || status == SSPD_STATUS_INFEASIBLE) {
        return (double)NAN;
    }
    if (solve->goal.objective == SSPD_OBJECTIVE_LIKELIEST) {
        return status == SSPD_STATUS_OPTIMAL ? sspd_model_value(&solve->goal, solve->best_sums)
                                             : least_chance(solve);
    }
    const double bound = sspd_min(solve->bound, solve->covered);
    return bound >= solve->cutoff && isfinite(solve->value) ? solve->value
                                                            : sspd_min(bound, solve->cutoff);
}

sspd_error sspd_solve_report(sspd_relax *relax, sspd_status status) {
    const sspd_solve *const solve = &relax->solve;
    sspd_summary *const summary = &relax->result.summary;
    *summary = (sspd_summary){
        .status = status,
        .found = isfinite(solve->value),
        .is_flow = solve->alone,
        .model = solve->goal,
        .sums = solve->best_sums,
        .lower_bound = lower_bound(solve, status),
        .effort = solve->effort,
    };
    if (summary->found) {
        SSPD_TRY(solve->alone ? report_flow(relax) : report_route(relax));
        report_times(solve, summary);
    }
    summary->effort.seconds = sspd_clock() - relax->control.started;
    return SSPD_OK;
}
