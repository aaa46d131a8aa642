/* Kernels that handle eight weightings of a subgraph at once, one in each lane of a vector.
 *
 * Every version performs the same IEEE operations in the same order, so all give the same bits. */
#ifndef SSPD_PATHS_LANES_H
#define SSPD_PATHS_LANES_H

#include "paths/subgraph.h"
#include "paths/worklist.h"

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

/* Eight trees in the making. They lead to the target, unless there is a table. */
typedef struct sspd_sweep {
    const sspd_subgraph *subgraph;
    const sspd_weighting *weighting;
    sspd_lanes *distance; /* by vertex */
    uint8_t *dirty;       /* by vertex: 1 if it has distances to pass on, else 0 */
    uint32_t *queue;      /* with room for one more than the vertices */
    uint32_t horizon;     /* the vertices from the root's end up to this number have had a turn */

    /* Trees from the source take only the arcs whose bound is below the cutoff, and mark them. */
    const sspd_bound_table *table;
    double cutoff;
    bool *keep;
} sspd_sweep;

typedef struct sspd_lanes_kernels {
    /* Tries the arcs of an acyclic subgraph towards the target, from below `end` down to `begin`.
     */
    void (*flow)(const sspd_sweep *sweep, uint32_t begin, uint32_t end);

    /* Tries arcs, or towards the target places in `in_arcs`. Queues the vertices that become dirty
     * after their turn, and counts them. */
    size_t (*pass)(const sspd_sweep *sweep, const sspd_work_item *worklist, size_t count);

    /* The lanes, as bits, in which the arc lies on a shortest route to the target. */
    unsigned (*tight)(const sspd_weighting *weighting, const sspd_edge *edge,
                      const sspd_lanes *to_target);

    /* For each arc, the bound on routes that take it after a prefix with the given sums. The lanes
     * of all the bound tables count, which must have the same cells. */
    void (*price)(const sspd_bound_table *tables, size_t table_count, const sspd_sums *prefix,
                  const sspd_edge *edges, size_t count, double *bounds);
} sspd_lanes_kernels;

/* The kernels of that kind, or NULL if this processor cannot run them. */
const sspd_lanes_kernels *sspd_lanes_kernel(sspd_kernel kind);

const sspd_lanes_kernels *sspd_lanes_portable(void);
#ifdef __x86_64__
const sspd_lanes_kernels *sspd_lanes_avx2(void);
const sspd_lanes_kernels *sspd_lanes_avx512(void);
#endif

#endif
