/* Adjacency lists in both directions, laid out for the shortest-path kernels.
 *
 * The index has vertices of its own. A vertex without through traffic becomes two, one that arcs
 * only leave and one that they only enter, so no kernel needs to know the rule. They are numbered
 * topologically if the graph is acyclic, and otherwise so that neighbours are near in memory. Loops
 * are listed apart. The layout depends on no weight, so a weight can change in place. */
#ifndef SSPD_GRAPH_INDEX_H
#define SSPD_GRAPH_INDEX_H

#include "base/memory.h"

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
    double *shared;  /* by link: its shared standard deviation; NULL while the graph has none */
    uint32_t *place; /* by arc: its link, or SSPD_NONE for a loop */
} sspd_adjacency;

typedef struct sspd_index {
    sspd_memory memory;
    uint32_t vertex_count;
    uint32_t *departure; /* by graph vertex: the index vertex that its arcs leave */
    uint32_t *arrival;   /* and the one that its arcs enter */
    sspd_adjacency side[2];
    sspd_arc *loops; /* by rising id */
    size_t loop_count;
    bool acyclic;
} sspd_index;

/* Builds the index afresh, in O(vertices + arcs). */
sspd_error sspd_index_build(sspd_index *index, const sspd_graph *graph);

/* Makes room for shared standard deviations, all of them 0. */
sspd_error sspd_index_share(sspd_index *index);

/* Copies one arc's weights from the graph. */
void sspd_index_update(sspd_index *index, const sspd_graph *graph, sspd_arc arc);

#endif
