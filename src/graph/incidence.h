/* The arcs that leave, or that enter, each of the graph's own vertices, open or not. It serves the
 * calls beside the solvers, for which the index splits and renumbers too much. */
#ifndef SSPD_GRAPH_INCIDENCE_H
#define SSPD_GRAPH_INCIDENCE_H

#include "graph/graph.h"

typedef struct sspd_incidence {
    uint32_t *first; /* the arcs of v are first[v] up to first[v + 1], by rising id */
    sspd_arc *arcs;
} sspd_incidence;

/* Lists each arc at its tail for SSPD_FORWARD, and else at its head, in O(vertices + arcs). */
sspd_error sspd_incidence_build(sspd_incidence *incidence, sspd_memory *memory,
                                const sspd_graph *graph, sspd_direction direction);

/* Where the arc leads, when it is followed in that direction. */
static inline sspd_vertex sspd_arc_end(const sspd_graph *graph, sspd_arc arc,
                                       sspd_direction direction) {
    return direction == SSPD_FORWARD ? graph->edges[arc].head : graph->edges[arc].tail;
}

#endif
