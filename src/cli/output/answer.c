#include "cli/output/answer.h"

answer answer_of(const sspd_graph *graph, const sspd_query *query, const sspd_result *result) {
    return (answer){
        .graph = graph,
        .query = query,
        .result = result,
        .source = sspd_graph_vertex_name(graph, sspd_query_source(query)),
        .target = sspd_graph_vertex_name(graph, sspd_query_target(query)),
        .error = sspd_result_error(result) == SSPD_OK ? NULL : sspd_result_message(result),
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
