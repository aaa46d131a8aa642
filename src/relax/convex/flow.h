/* Unit flows on a subgraph, held as one number for each arc. */
#ifndef SSPD_RELAX_CONVEX_FLOW_H
#define SSPD_RELAX_CONVEX_FLOW_H

#include "paths/subgraph.h"

typedef struct sspd_support {
    uint32_t *arcs; /* those with flow; the arcs into a vertex come before those out of it */
    uint32_t count;

    /* The depth-first search that orders them, by vertex. */
    uint8_t *state;
    uint32_t *cursor;
    uint32_t *stack;
    uint32_t *order;
    double *inflow;
    double *shares; /* parallel to `arcs` */
} sspd_support;

sspd_error sspd_support_reserve(sspd_support *support, sspd_memory *memory,
                                const sspd_subgraph *subgraph);

/* Turns any numbers that are not negative into an acyclic unit flow from `start` to the target, and
 * lists its support. Cycles are cancelled, and each vertex splits what arrives in the proportions
 * of its arcs' numbers, or sends it along its arc in `tree` if they are all zero. An acyclic unit
 * flow changes only by its rounding errors, which therefore never add up.
 *
 * The target must be in reach of `start`, and of the head of each arc whose number is not zero. */
void sspd_flow_settle(sspd_support *support, const sspd_subgraph *subgraph, const uint32_t *tree,
                      uint32_t start, double *flow);

/* Adds an arc's part of a flow to the four sums. */
static inline sspd_sums sspd_flow_add(sspd_sums sums, sspd_sums weights, double x) {
    return sspd_sums_add(sums, (sspd_sums){weights.cost * x, weights.mean * x, weights.own * x * x,
                                           weights.shared * x});
}

/* The longest step along `direction` that keeps the listed arcs at zero or above. */
double sspd_flow_reach(const double *flow, const double *direction, const uint32_t *arcs,
                       uint32_t count);

/* Takes a step of at most that length. The arcs that it empties become exactly zero. */
void sspd_flow_move(double *flow, const double *direction, const uint32_t *arcs, uint32_t count,
                    double step);

#endif
