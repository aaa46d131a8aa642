#include "solve/result.h"

#include "base/error.h"

#include <math.h>

sspd_error sspd_result_copy(sspd_result *copy, sspd_memory *memory, const sspd_result *result) {
    const size_t count = result->summary.arc_count;
    if (result->summary.found) {
        SSPD_TRY(SSPD_RESERVE(memory, copy->arcs, count));
        SSPD_TRY(SSPD_RESERVE(memory, copy->vertices, count + 1));
        SSPD_TRY(SSPD_RESERVE(memory, copy->arrivals, result->summary.leg_count));
        memcpy(copy->arrivals, result->arrivals,
               result->summary.leg_count * sizeof *copy->arrivals);
        memcpy(copy->arcs, result->arcs, count * sizeof *copy->arcs);
        memcpy(copy->vertices, result->vertices, (count + 1) * sizeof *copy->vertices);
    }
    copy->summary = result->summary;
    return SSPD_OK;
}

void sspd_result_fail(sspd_result *result, sspd_memory *memory, sspd_error error,
                      const char *text) {
    result->summary = (sspd_summary){.error = error, .lower_bound = (double)NAN};
    const size_t size = strlen(text) + 1;
    if (SSPD_RESERVE(memory, result->message, size) == SSPD_OK) {
        memcpy(result->message, text, size);
    } else {
        sspd_memory_free(memory, result->message);
        result->message = NULL;
    }
}

const char *sspd_status_name(sspd_status status) {
    static const char *const names[] = {
        [SSPD_STATUS_UNSOLVED] = "unsolved",
        [SSPD_STATUS_OPTIMAL] = "optimal",
        [SSPD_STATUS_NO_PATH] = "no_path",
        [SSPD_STATUS_INFEASIBLE] = "infeasible",
        [SSPD_STATUS_GAP_REACHED] = "gap_reached",
        [SSPD_STATUS_TIME_LIMIT] = "time_limit",
        [SSPD_STATUS_NODE_LIMIT] = "node_limit",
        [SSPD_STATUS_MEMORY_LIMIT] = "memory_limit",
        [SSPD_STATUS_INTERRUPTED] = "interrupted",
        [SSPD_STATUS_ITERATION_LIMIT] = "iteration_limit",
    };
    return (size_t)status < sizeof names / sizeof *names ? names[status] : "unknown";
}

static const sspd_summary *summary_of(const sspd_result *result) {
    static const sspd_summary none = {.error = SSPD_ERROR_ARGUMENT, .lower_bound = (double)NAN};
    return result == NULL ? &none : &result->summary;
}

sspd_status sspd_result_status(const sspd_result *result) {
    return summary_of(result)->status;
}

sspd_error sspd_result_error(const sspd_result *result) {
    return summary_of(result)->error;
}

const char *sspd_result_message(const sspd_result *result) {
    const sspd_error error = sspd_result_error(result);
    if (error == SSPD_OK) {
        return "";
    }
    return result != NULL && result->message != NULL ? result->message : sspd_error_text(error);
}

bool sspd_result_found(const sspd_result *result) {
    return summary_of(result)->found;
}

static double figure(const sspd_result *result, double (*formula)(const sspd_model *, sspd_sums)) {
    const sspd_summary *const summary = summary_of(result);
    return summary->found ? formula(&summary->model, summary->sums) : (double)NAN;
}

double sspd_result_objective(const sspd_result *result) {
    return figure(result, sspd_model_value);
}

double sspd_result_on_time(const sspd_result *result) {
    return figure(result, sspd_model_on_time);
}

double sspd_result_expected_excess(const sspd_result *result) {
    return figure(result, sspd_model_excess);
}

double sspd_result_lower_bound(const sspd_result *result) {
    return summary_of(result)->lower_bound;
}

double sspd_result_cost(const sspd_result *result) {
    return sspd_result_found(result) ? result->summary.sums.cost : (double)NAN;
}

double sspd_result_mean(const sspd_result *result) {
    return sspd_result_found(result) ? result->summary.sums.mean : (double)NAN;
}

double sspd_result_stddev(const sspd_result *result) {
    return sspd_result_found(result) ? sqrt(sspd_sums_variance(result->summary.sums)) : (double)NAN;
}

double sspd_result_shared_stddev(const sspd_result *result) {
    return sspd_result_found(result) ? result->summary.sums.shared : (double)NAN;
}

double sspd_result_departure(const sspd_result *result) {
    return sspd_result_found(result) ? result->summary.departure : (double)NAN;
}

double sspd_result_arrival(const sspd_result *result) {
    return sspd_result_found(result) ? result->summary.arrival : (double)NAN;
}

sspd_slot sspd_result_slot(const sspd_result *result) {
    return sspd_result_found(result) ? result->summary.slot : SSPD_NONE;
}

size_t sspd_result_arc_count(const sspd_result *result) {
    return summary_of(result)->arc_count;
}

const sspd_arc *sspd_result_arcs(const sspd_result *result) {
    return sspd_result_found(result) ? result->arcs : NULL;
}

const sspd_vertex *sspd_result_vertices(const sspd_result *result) {
    return sspd_result_found(result) && !result->summary.is_flow ? result->vertices : NULL;
}

size_t sspd_result_leg_count(const sspd_result *result) {
    return summary_of(result)->leg_count;
}

static sspd_arrival arrival_of(const sspd_result *result, size_t leg) {
    return leg < sspd_result_leg_count(result) ? result->arrivals[leg]
                                               : (sspd_arrival){0, (double)NAN, (double)NAN};
}

size_t sspd_result_leg_end(const sspd_result *result, size_t leg) {
    return arrival_of(result, leg).arc_count;
}

double sspd_result_arrival_mean(const sspd_result *result, size_t leg) {
    return arrival_of(result, leg).mean;
}

double sspd_result_arrival_stddev(const sspd_result *result, size_t leg) {
    return arrival_of(result, leg).stddev;
}

const double *sspd_result_flow(const sspd_result *result) {
    return sspd_result_found(result) && result->summary.is_flow ? result->flow : NULL;
}

uint64_t sspd_result_nodes(const sspd_result *result) {
    return summary_of(result)->effort.nodes;
}

uint64_t sspd_result_relaxations(const sspd_result *result) {
    return summary_of(result)->effort.relaxations;
}

uint64_t sspd_result_iterations(const sspd_result *result) {
    return summary_of(result)->effort.iterations;
}

double sspd_result_seconds(const sspd_result *result) {
    return result == NULL ? (double)NAN : result->summary.effort.seconds;
}
