/* The result handle, as the rest of the library sees it. */
#ifndef SSPD_SOLVE_RESULT_H
#define SSPD_SOLVE_RESULT_H

#include "base/memory.h"
#include "model/objective.h"

#include <sspd/result.h>

typedef struct sspd_effort {
    uint64_t nodes;
    uint64_t relaxations;
    uint64_t iterations;
    double seconds;
} sspd_effort;

/* The end of a leg. */
typedef struct sspd_arrival {
    size_t arc_count;
    double mean;
    double stddev;
} sspd_arrival;

/* What a result holds besides its arrays. */
typedef struct sspd_summary {
    sspd_status status;
    sspd_error error;
    bool found;
    bool is_flow;
    sspd_model model;
    sspd_sums sums;
    double lower_bound;
    double departure;
    double arrival;
    sspd_slot slot;
    size_t arc_count;
    size_t leg_count;
    sspd_effort effort;
} sspd_summary;

struct sspd_result {
    sspd_summary summary;
    sspd_arc *arcs;
    sspd_vertex *vertices;
    sspd_arrival *arrivals;
    double *flow;
    char *message; /* meaningful when there is an error */
};

/* Copies a route's result into one whose arrays belong to `memory`. */
sspd_error sspd_result_copy(sspd_result *copy, sspd_memory *memory, const sspd_result *result);

/* Makes the result one of an error. If the text does not fit, the error's own stands in for it. */
void sspd_result_fail(sspd_result *result, sspd_memory *memory, sspd_error error, const char *text);

#endif
