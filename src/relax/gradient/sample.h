/* The paper's sampled gradient: c, plus d times the drawn delays if they make the flow late. */
#ifndef SSPD_RELAX_GRADIENT_SAMPLE_H
#define SSPD_RELAX_GRADIENT_SAMPLE_H

#include "base/random.h"
#include "model/objective.h"
#include "paths/subgraph.h"

typedef struct sspd_sampling {
    const sspd_subgraph *subgraph;
    const sspd_model *model;
    const uint32_t *arcs; /* those whose gradient is wanted, among them all that carry flow */
    uint32_t arc_count;
    const double *flow; /* by arc */
    sspd_sums sums;     /* of the flow, with its prefix */
    uint32_t count;
    bool aimed; /* draw around the deadline if that lies in the tail, and weigh the draws back */
} sspd_sampling;

/* Writes the mean of `count` sampled gradients, by arc, in O(count + arc_count). Its expectation is
 * the gradient of F. */
void sspd_gradient_sample(const sspd_sampling *sampling, sspd_random *random, double *gradient);

#endif
