/* The arcs between two vertices, each found in constant time whatever the vertices' degrees. */
#ifndef SSPD_GRAPH_PARALLELS_H
#define SSPD_GRAPH_PARALLELS_H

#include "base/pairs.h"
#include "graph/graph.h"

typedef struct sspd_parallels {
    sspd_pairs first; /* by tail and head: the arc with the lowest id */
    sspd_arc *next;   /* by arc: the next with the same ends, or SSPD_NONE */
} sspd_parallels;

static inline sspd_error sspd_parallels_make(sspd_parallels *arcs, sspd_memory *memory,
                                             const sspd_graph *graph) {
    arcs->next = NULL;
    SSPD_TRY(sspd_pairs_make(&arcs->first, memory, graph->arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, arcs->next, graph->arc_count));
    for (sspd_arc arc = (sspd_arc)graph->arc_count; arc-- > 0;) {
        sspd_arc *const first =
            sspd_pairs_at(&arcs->first, sspd_graph_tail(graph, arc), sspd_graph_head(graph, arc));
        arcs->next[arc] = *first;
        *first = arc;
    }
    return SSPD_OK;
}

#endif
