/* Adjacency lists in both directions, laid out for the shortest-path kernels.
 *
 * The index has vertices of its own, so that no kernel needs to know a rule of the road. A vertex
 * without through traffic becomes two, one that arcs only leave and one that they only enter. An
 * arc with banned turns enters a copy of its head that has only the allowed exits. Vertices are
 * numbered topologically if that can be done, and otherwise so that neighbours are near in memory.
 * The layout depends on no weight, so a weight can change in place. */
#ifndef SSPD_GRAPH_INDEX_INDEX_H
#define SSPD_GRAPH_INDEX_INDEX_H

#include "base/memory.h"
#include "graph/sums.h"

#include <sspd/graph.h>

typedef enum sspd_direction {
    SSPD_FORWARD = 0,
    SSPD_BACKWARD = 1
} sspd_direction;

/* An arc as seen from one of its ends. Both weights are infinite while it is closed. */
typedef struct sspd_link {
    double cost;
    double mean;
    uint32_t neighbor;
    sspd_arc arc;
} sspd_link;

typedef struct sspd_adjacency {
    uint32_t *first; /* the links of u are first[u] up to first[u + 1], by rising arc id */
    sspd_link *links;
    double *spread; /* by arc: its variance, or its shared standard deviation if `is_shared` */
    double *own;    /* by arc: the own variance of a forward shortcut; NULL for plain links */
} sspd_adjacency;

/* How far a build has come. All zeros is its start. */
typedef struct sspd_index_progress {
    size_t pass;
    size_t item;
    size_t link_count;
    uint32_t queued; /* of the numbering */
    uint32_t seed;
    uint32_t cluster;
    size_t chain_vertices;
} sspd_index_progress;

typedef struct sspd_index {
    sspd_memory memory;
    const sspd_graph *graph;
    uint32_t vertex_count;
    uint32_t *departure;    /* by graph vertex: the index vertex that all its arcs leave */
    uint32_t *arrival;      /* and the one that its arcs without bans enter */
    sspd_adjacency side[2]; /* with the same `spread` */
    sspd_arc *loops;        /* by rising id */
    size_t loop_count;
    bool acyclic;
    bool is_shared;

    /* The copies of each vertex, as a list of the arcs that enter them. Only with bans. */
    bool has_copies;
    sspd_arc *first_copy; /* by graph vertex */
    sspd_arc *next_copy;  /* by arc */
    uint32_t *entry;      /* by arc: the index vertex that it enters */

    /* See chains.h. */
    bool has_shortcuts;
    bool *on_chain; /* by index vertex */
    sspd_adjacency shortcuts[2];

    uint64_t layout; /* counts the changes that have called for a new build */
    sspd_index_progress progress;
    uint32_t *rank; /* during a build, by index vertex */
    uint32_t *queue;
} sspd_index;

/* ---- index.c ---- */

/* Does a millisecond or so of a build, which takes O(vertices + links) in all. */
sspd_error sspd_index_build(sspd_index *index, bool *done);

/* Whether the build has come so far that the next two calls must follow a change of weights. */
bool sspd_index_takes_weights(const sspd_index *index);

/* Turns the spreads into shared standard deviations, all of them 0. */
void sspd_index_share(sspd_index *index);

/* Copies one arc's weights from the graph. */
void sspd_index_update(sspd_index *index, sspd_arc arc);

/* The first of a vertex's links whose arc is not below this one, in O(log(its links)). */
uint32_t sspd_index_find_link(const sspd_index *index, sspd_direction direction, uint32_t vertex,
                              sspd_arc arc);

/* The arc of a vertex's next copy: its first after SSPD_NONE, and SSPD_NONE after its last. */
static inline sspd_arc sspd_index_next_copy(const sspd_index *index, sspd_vertex vertex,
                                            sspd_arc after) {
    return !index->has_copies   ? SSPD_NONE
           : after == SSPD_NONE ? index->first_copy[vertex]
                                : index->next_copy[after];
}

/* The index vertex of such a copy, or for SSPD_NONE the vertex's arrival. */
static inline uint32_t sspd_index_copy(const sspd_index *index, sspd_vertex vertex, sspd_arc copy) {
    return copy == SSPD_NONE || !index->has_copies ? index->arrival[vertex] : index->entry[copy];
}

/* ---- numbering.c: passes of a build, each called for every index vertex in turn ---- */

void sspd_index_find_sources(sspd_index *index, uint32_t vertex);
void sspd_index_rank_topologically(sspd_index *index, uint32_t place);
void sspd_index_clear_rank(sspd_index *index, uint32_t vertex);
void sspd_index_rank_in_clusters(sspd_index *index, uint32_t place);

#endif
