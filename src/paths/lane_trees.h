/* Eight shortest-path trees of a subgraph, built together. */
#ifndef SSPD_PATHS_LANE_TREES_H
#define SSPD_PATHS_LANE_TREES_H

#include "base/polling.h"
#include "paths/lanes.h"

/* A step of the walk along the trees: the lanes in `lanes` have come to `vertex` by `arc`. */
typedef struct sspd_step {
    sspd_sums sums;
    uint32_t vertex;
    uint32_t arc;
    uint32_t next; /* the next arc to try */
    unsigned lanes;
} sspd_step;

typedef struct sspd_lane_trees {
    /* Set by the owner. */
    sspd_subgraph *subgraph;
    sspd_memory *memory;
    sspd_control *control;
    const sspd_lanes_kernels *kernels;
    sspd_weighting weighting;

    /* From the source and to the target, on cache lines within `room`. Those from the source
     * follow the filter's arcs alone, and bound no other route. */
    sspd_lanes *distance[2];
    char *room[2];
    uint8_t *flags; /* by vertex: 0 or 1 while trees grow, and a bit for each lane in a walk */
    uint32_t *queue;
    sspd_work_item *worklist;
    sspd_step *steps;
    double *weights; /* for building one tree at a time */
    sspd_tree tree;
} sspd_lane_trees;

/* Finds all distances to the target, in O(arcs log arcs) at worst. */
sspd_error sspd_lane_trees_grow(sspd_lane_trees *trees);

/* Marks every arc of every route whose bound in the table is below the cutoff, and few others. It
 * grows trees from the source over the marked arcs alone. The table must have the same weighting.
 */
sspd_error sspd_lane_trees_filter(sspd_lane_trees *trees, const sspd_bound_table *table,
                                  double cutoff, bool *keep);

/* Takes a route from the source to the target: steps[1].arc up to steps[count].arc. */
typedef sspd_error sspd_route_fn(void *user, const sspd_step *steps, size_t count);

/* Visits the shortest route of each lane, once if lanes share it. Needs the backward trees. */
sspd_error sspd_lane_trees_routes(sspd_lane_trees *trees, sspd_route_fn *visit, void *user);

#endif
