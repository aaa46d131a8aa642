/* One direction of a shortest-path search over the whole index, under a linear weight.
 *
 * This is delta-stepping (Meyer and Sanders). Most of the time of Dijkstra's algorithm goes to
 * mispredicted branches in its heap. A round here scans every waiting vertex that lies within
 * delta of the nearest, in loops that hardly branch, and a vertex is scanned again if its distance
 * falls later. If the weights make that wasteful, the search goes on with a heap. */
#ifndef SSPD_PATHS_DELTA_STEPPING_H
#define SSPD_PATHS_DELTA_STEPPING_H

#include "base/heap.h"
#include "base/polling.h"
#include "graph/index/metric.h"
#include "paths/worklist.h"

typedef struct sspd_frontier {
    /* Set before a start. */
    sspd_metric metric;
    /* In an acyclic graph, every route stays within the vertex numbers `lowest` to `lowest + span`.
     * Otherwise the span is SSPD_NONE. */
    uint32_t lowest;
    uint32_t span;
    double least_delta;

    double *distance; /* by vertex, and between searches all infinite below `clean_count` */
    size_t clean_count;

    /* An entry is a distance, a vertex and the place in `scans` of the entry that led there, or
     * SSPD_NONE for a root. It is stale once its distance is beaten. */
    sspd_heap_entry *scans; /* in the order of their scans */
    size_t scan_count;
    sspd_heap_entry *waiting;
    size_t waiting_count;
    sspd_heap heap;
    sspd_work_item *worklist; /* of this round, each with the place of its entry for an origin */
    size_t item_count;

    double radius; /* every vertex that is nearer has its final distance */
    double delta;
    size_t work;       /* links looked at in the last round */
    size_t effort;     /* scans, and entries passed over at a discount */
    size_t next_check; /* the effort at which to look for waste again */
    bool uses_heap;
} sspd_frontier;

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
