/* A search from both ends of a query, the only work that touches the whole graph. It finds the
 * shortest route under one weight, and can then cut out the corridor of routes that come close. */
#ifndef SSPD_PATHS_BIDIRECTIONAL_H
#define SSPD_PATHS_BIDIRECTIONAL_H

#include "base/polling.h"
#include "paths/frontier.h"
#include "paths/subgraph.h"

typedef struct sspd_bidirectional {
    /* Set by the owner for each query. The ends are two different vertices of the index. */
    const sspd_graph *graph;
    const sspd_index *index;
    sspd_memory
        *memory; /* must be cleared, and the bidirectional search zeroed, if it fails a request */
    sspd_control *control;
    uint32_t source;
    uint32_t target;

    sspd_sums typical; /* an arc's cost and mean, or 0 if unknown; they only guide guesses */
    sspd_frontier frontiers[2];
    sspd_meeting meeting; /* of infinite length if there is no route */
    size_t next_poll;
    uint32_t *local; /* by vertex: its number in the corridor; SSPD_NONE between calls */
    size_t local_count;
    uint32_t *members;
} sspd_bidirectional;

/* Sets `typical` from the medians of a few arcs. Once a query, so that it follows live traffic. */
void sspd_bidirectional_sample(sspd_bidirectional *search);

/* Finds the shortest route under cost_weight * cost + mean_weight * mean. */
sspd_error sspd_bidirectional_meet(sspd_bidirectional *search, double cost_weight,
                                   double mean_weight);

/* Writes that route, which visits no vertex twice, to a block of `memory`. */
sspd_error sspd_bidirectional_route(sspd_bidirectional *search, sspd_memory *memory,
                                    sspd_arc **arcs, size_t *count);

/* Goes on from sspd_bidirectional_meet(), and copies out every arc that lies on a route no longer
 * than the ceiling, which may be infinite. There must be a route, and the shortest is always kept.
 */
sspd_error sspd_bidirectional_corridor(sspd_bidirectional *search, double ceiling,
                                       sspd_subgraph *corridor);

#endif
