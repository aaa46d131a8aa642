/* The slot of a trip: the one that holds its middle, as the least mean delay places it. */
#include "solve/solve.h"

/* Under the journey's slot. It is 0 without a route. */
static sspd_error find_least_mean(sspd_relax *relax, sspd_control *control, double *mean) {
    const sspd_journey *const journey = &relax->solve.journey;
    sspd_shortest found;
    *mean = 0;
    if (sspd_journey_legs(journey) == 0) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_graph_index(relax->graph, control, &relax->message));
    SSPD_TRY(sspd_paths_open(&relax->space.paths, &relax->work, control, journey));
    SSPD_TRY(sspd_paths_shortest(relax->space.paths, (sspd_link_weight){.mean = 1}, &found,
                                 &relax->memory, &relax->trial));
    if (isinf(found.length)) {
        return SSPD_OK;
    }
    *mean = sspd_route_sums(&relax->trial, journey, (sspd_sums){0}).mean;
    if (journey->stop_count > 0 && relax->graph->ban_count > 0) {
        SSPD_TRY(sspd_paths_join(relax->space.paths, *mean, &relax->memory, &relax->trial));
        *mean = sspd_route_sums(&relax->trial, journey, (sspd_sums){0}).mean;
    }
    return SSPD_OK;
}

static void enter_slot(sspd_solve *solve, double time) {
    const sspd_graph *const graph = solve->journey.graph;
    solve->slot = sspd_graph_find_slot(graph, time);
    solve->journey.slot = solve->slot == SSPD_NONE ? NULL : &graph->slots[solve->slot];
}

sspd_error sspd_solve_find_slot(sspd_relax *relax, sspd_control *control) {
    const sspd_query *const query = relax->solve.query;
    const bool is_forward = !isnan(query->departure);
    const double time = is_forward ? query->departure : query->arrival;
    if (isnan(time) || relax->graph->slot_count == 0) {
        return SSPD_OK;
    }
    double mean = 0;
    enter_slot(&relax->solve, time);
    SSPD_TRY(find_least_mean(relax, control, &mean));
    enter_slot(&relax->solve,
               time + (is_forward ? 0.5 : -0.5) * mean * sspd_graph_seconds(relax->graph));
    return SSPD_OK;
}
