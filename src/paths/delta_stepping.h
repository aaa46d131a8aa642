/* One direction of a shortest-path search over the whole index, under a linear weight.
 *
 * A heap mispredicts several branches a vertex, and that is most of what Dijkstra's algorithm
 * costs. A frontier works in rounds instead: it scans every vertex that lies within a step of the
 * nearest, in loops that hardly branch, and scans a vertex again if its distance falls later.
 * Should weights make that wasteful, it goes on with a heap. */
#ifndef SSPD_PATHS_DELTA_STEPPING_H
#define SSPD_PATHS_DELTA_STEPPING_H

#include "base/heap.h"
#include "base/polling.h"
#include "graph/index/index.h"
#include "graph/sums.h"
#include "paths/worklist.h"

/* The factors of an arc's sums. */
typedef struct sspd_link_weight {
    double cost;
    double mean;
    double shared;
    double own; /* must be 0 if the graph has shared variance */
} sspd_link_weight;

static inline double sspd_weigh_link(sspd_link_weight weight, sspd_sums sums) {
    return (weight.cost * sums.cost + weight.mean * sums.mean) +
           (weight.own * sums.own + weight.shared * sums.shared);
}

typedef struct sspd_frontier {
    /* Set before a start. */
    const sspd_adjacency *side;
    sspd_link_weight weight;
    double spread_weight; /* of its two last factors, the one that the index has a number for */
    uint32_t lowest;      /* no route leaves the vertices from here up to `span` further */
    uint32_t span;
    double least_step; /* about the weight of two arcs */

    double *distance; /* by vertex, and between searches all infinite below `clean_count` */
    size_t clean_count;

    /* An entry is a distance, a vertex and the place in `scans` of the entry that led there, or
     * SSPD_NONE for a root. It is stale once its distance is beaten. */
    sspd_heap_entry *scans; /* in the order of their scans */
    size_t scan_count;
    sspd_heap_entry *waiting;
    size_t waiting_count;
    sspd_heap heap;
    sspd_attempt *attempts; /* of this round, each with the place of its entry for an origin */
    size_t attempt_count;

    double radius; /* every vertex that is nearer has its final distance */
    double step;
    size_t work;       /* links looked at in the last round */
    size_t effort;     /* scans, and entries passed over at a discount */
    size_t next_check; /* the effort at which to look for waste again */
    bool exact;        /* working from the heap */
} sspd_frontier;

static inline double sspd_frontier_weigh(const sspd_frontier *frontier, uint32_t link) {
    const sspd_link *const weights = &frontier->side->links[link];
    const double weight =
        frontier->weight.cost * weights->cost + frontier->weight.mean * weights->mean;
    return frontier->spread_weight > 0
               ? weight + frontier->spread_weight * frontier->side->spread[weights->arc]
               : weight;
}

/* The shortest route that two frontiers have found between their roots. */
typedef struct sspd_meeting {
    double length;
    uint32_t vertex;
} sspd_meeting;

/* Starts a new search on so many vertices, in time proportional to the last one. */
sspd_error sspd_frontier_start(sspd_frontier *frontier, sspd_memory *memory, sspd_control *control,
                               size_t vertex_count);

/* Adds a vertex at a distance of 0, before the first round. */
sspd_error sspd_frontier_add_root(sspd_frontier *frontier, sspd_memory *memory, uint32_t root);

/* Runs one round, on a frontier whose radius is finite. It does not go on from a vertex when the
 * `other` frontier shows that every route through it is longer than `ceiling`. */
sspd_error sspd_frontier_advance(sspd_frontier *frontier, sspd_memory *memory,
                                 sspd_control *control, const sspd_frontier *other, double ceiling,
                                 sspd_meeting *meeting);

static inline bool sspd_frontier_is_fresh(const sspd_frontier *frontier, sspd_heap_entry entry) {
    return entry.key <= frontier->distance[entry.id];
}

/* Finds the fresh entry of a vertex, which every vertex that has been reached has. */
sspd_error sspd_frontier_entry(const sspd_frontier *frontier, sspd_control *control,
                               uint32_t vertex, sspd_heap_entry *entry);

#endif
