/* Kernels that handle eight weightings of a subgraph at once, one in each lane of a vector.
 *
 * Every version performs the same IEEE operations in the same order, so all give the same bits. */
#ifndef SSPD_PATHS_LANES_H
#define SSPD_PATHS_LANES_H

#include "paths/subgraph.h"

#include <sspd/options.h>

enum {
    SSPD_LANES = 8
};

typedef struct sspd_lanes {
    double lane[SSPD_LANES];
} sspd_lanes;

/* In lane k, sums (c, m, w, G) weigh (cost * c + mean[k] * m) + (own[k] * w + shared[k] * G). */
typedef struct sspd_weighting {
    double cost;
    sspd_lanes mean;
    sspd_lanes own;
    sspd_lanes shared;
} sspd_weighting;

static inline double sspd_weigh(const sspd_weighting *weighting, size_t lane, sspd_sums sums) {
    return (weighting->cost * sums.cost + weighting->mean.lane[lane] * sums.mean) +
           (weighting->own.lane[lane] * sums.own + weighting->shared.lane[lane] * sums.shared);
}

/* Eight trees to the target, and the offsets that turn the eight lengths L of a route into a bound:
 *     min over cells j of max over lanes k of (L[k] + offset[k][j]). */
typedef struct sspd_bound_table {
    sspd_weighting weighting;
    sspd_lanes offset[SSPD_LANES];
    const sspd_lanes *to_target;
} sspd_bound_table;

/* Eight trees in the making. Vertices are taken by place: forward from the first, or backward from
 * the last. */
typedef struct sspd_sweep {
    const sspd_subgraph *subgraph;
    const sspd_weighting *weighting;
    sspd_direction direction;
    sspd_lanes *distance; /* by vertex */
    uint8_t *dirty;       /* by vertex: its distances fell since it last passed them on */
    size_t work;          /* arcs tried */
} sspd_sweep;

typedef struct sspd_lanes_kernels {
    /* Tries the arcs of an acyclic subgraph from place `begin` up to `end`. */
    void (*flow)(sspd_sweep *sweep, uint32_t begin, uint32_t end);

    /* Passes on the distances of each dirty vertex from place `begin` up to `end`. Returns the
     * first place that became dirty after its turn, or `end`. */
    uint32_t (*pass)(sspd_sweep *sweep, uint32_t begin, uint32_t end);

    /* The lanes, as bits, in which the arc lies on a shortest route to the target. */
    unsigned (*tight)(const sspd_weighting *weighting, const sspd_edge *edge,
                      const sspd_lanes *to_target);

    /* For each arc, the bound on routes that take it after a prefix with the given sums. The lanes
     * of all the bound tables count, which must have the same cells. */
    void (*price)(const sspd_bound_table *tables, size_t table_count, const sspd_sums *prefix,
                  const sspd_edge *edges, size_t count, double *bounds);

    /* For each arc, whether the bound on all routes that take it is below the cutoff. */
    void (*filter_arcs)(const sspd_bound_table *table, const sspd_lanes *from_source,
                        const sspd_edge *edges, size_t count, double cutoff, bool *keep);
} sspd_lanes_kernels;

/* The kernels of that kind, or NULL if this processor cannot run them. */
const sspd_lanes_kernels *sspd_lanes_kernel(sspd_kernel kind);

const sspd_lanes_kernels *sspd_lanes_portable(void);
#ifdef __x86_64__
const sspd_lanes_kernels *sspd_lanes_avx2(void);
const sspd_lanes_kernels *sspd_lanes_avx512(void);
#endif

#endif
