/* Unit flows on a subgraph, held as sparse vectors by arc. */
#ifndef SSPD_RELAX_CONVEX_FLOW_H
#define SSPD_RELAX_CONVEX_FLOW_H

#include "paths/subgraph.h"
#include "relax/convex/sparse.h"

/* The depth-first search that puts a flow's vertices in order. */
typedef struct sspd_flow_order {
    /* By vertex. */
    uint8_t *state;
    uint32_t *cursor;
    double *inflow;

    uint32_t *stack;
    uint32_t *vertices;
    uint32_t *arcs; /* of the normalised flow, */
    double *shares; /* with the flow on each */
} sspd_flow_order;

/* Makes room to normalise flows on the subgraph, and makes `flow` zero. */
sspd_error sspd_flow_reserve(sspd_flow_order *order, sspd_sparse *flow, sspd_memory *memory,
                             const sspd_subgraph *subgraph);

/* Turns any numbers that are not negative into an acyclic unit flow from `start` to the target, in
 * whose list the arcs into a vertex come before those out of it. Cycles are cancelled, and each
 * vertex splits what arrives in the proportions of its arcs' numbers, or sends it along its arc in
 * `tree` if they are all zero. An acyclic unit flow changes only by its rounding errors, which
 * therefore never add up.
 *
 * The target must be in reach of `start`, and of the head of each arc whose number is not zero. */
void sspd_flow_normalise(sspd_flow_order *order, const sspd_subgraph *subgraph,
                         const uint32_t *tree, uint32_t start, sspd_sparse *flow);

/* Lists the empty ones among these arcs in a normalised flow, so that steps may fill them. It must
 * then be normalised again. */
void sspd_flow_admit(sspd_sparse *flow, const uint32_t *arcs, uint32_t count);

/* Adds a flow to the sums of its prefix. */
sspd_sums sspd_flow_sums(const sspd_subgraph *subgraph, const sspd_sparse *flow, sspd_sums sums);

/* The covariance of an arc's delay with that of a flow, which has these sums and x on the arc. */
static inline double sspd_flow_covariance(sspd_sums sums, sspd_sums weights, double x) {
    return weights.own * x + weights.shared * sums.shared;
}

/* The longest step along `direction` that keeps the listed arcs at zero or above. */
double sspd_flow_longest_step(const double *flow, const double *direction, const uint32_t *arcs,
                              uint32_t count);

/* Takes a step of at most that length. The arcs that it empties become exactly zero. */
void sspd_flow_move(double *flow, const double *direction, const uint32_t *arcs, uint32_t count,
                    double step);

#endif
