#include "cli/output/answer.h"

#include <math.h>

answer answer_of(const sspd_graph *graph, const sspd_query *query, const sspd_result *result) {
    return (answer){
        .graph = graph,
        .query = query,
        .result = result,
        .source = sspd_graph_vertex_name(graph, sspd_query_source(query)),
        .target = sspd_graph_vertex_name(graph, sspd_query_target(query)),
        .error = result == NULL || sspd_result_error(result) == SSPD_OK
                     ? NULL
                     : sspd_result_message(result),
        .distances = {(double)NAN, (double)NAN},
    };
}

sspd_status status_of(const answer *row) {
    return row->result == NULL && row->error == NULL ? SSPD_STATUS_INTERRUPTED
                                                     : sspd_result_status(row->result);
}

const char *answer_status(const answer *row) {
    return row->error != NULL ? "error" : sspd_status_name(status_of(row));
}

outcome answer_outcome(const answer *row) {
    const sspd_status status = status_of(row);
    if (row->error != NULL) {
        return OUTCOME_FAILED;
    }
    return status == SSPD_STATUS_OPTIMAL || status == SSPD_STATUS_GAP_REACHED ? OUTCOME_ANSWERED
                                                                              : OUTCOME_UNANSWERED;
}

const measure *measures_of(bool is_flow) {
    static const measure of_route[] = {
        {"objective", sspd_result_objective},
        {"lower_bound", sspd_result_lower_bound},
        {"cost", sspd_result_cost},
        {"mean", sspd_result_mean},
        {"stddev", sspd_result_stddev},
        {"on_time", sspd_result_on_time},
        {"expected_excess", sspd_result_expected_excess},
        {NULL, NULL},
    };
    static const measure of_flow[] = {
        {"value", sspd_result_objective},
        {"lower_bound", sspd_result_lower_bound},
        {NULL, NULL},
    };
    return is_flow ? of_flow : of_route;
}

const leg_measure *leg_measures(void) {
    static const leg_measure of_leg[] = {
        {"arrival_means", sspd_result_arrival_mean},
        {"arrival_stddevs", sspd_result_arrival_stddev},
        {NULL, NULL},
    };
    return of_leg;
}

size_t leg_count(const answer *row) {
    return sspd_result_found(row->result) && !row->is_flow ? sspd_result_leg_count(row->result) : 0;
}

double independent_stddev(const sspd_graph *graph, const sspd_result *route) {
    double variance = 0;
    size_t sharing = 0;
    for (size_t at = 0; at < sspd_result_arc_count(route); at++) {
        variance += sspd_graph_arc_variance(graph, sspd_result_arcs(route)[at]);
        sharing += sspd_graph_arc_shared_variance(graph, sspd_result_arcs(route)[at]) > 0;
    }
    return sharing > 1 ? sqrt(variance) : (double)NAN;
}

const char *time_unit_of(const sspd_graph *graph) {
    static const struct {
        double seconds;
        const char *name;
    } units[] = {{1e-3, " ms"}, {1, " s"}, {60, " min"}, {3600, " h"}};
    for (size_t at = 0; at < COUNT_OF(units); at++) {
        if (sspd_graph_time_unit(graph) == units[at].seconds) {
            return units[at].name;
        }
    }
    return "";
}
