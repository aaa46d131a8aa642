/* The part of a graph that one query still needs, copied compactly.
 *
 * It has vertex and arc numbers of its own, and only open arcs. No arc enters the source or leaves
 * the target, and the two differ. Relaxations and the search see nothing else. */
#ifndef SSPD_PATHS_SUBGRAPH_H
#define SSPD_PATHS_SUBGRAPH_H

#include "base/heap.h"
#include "graph/graph.h"

typedef struct sspd_edge {
    sspd_sums weights;
    uint32_t tail;
    uint32_t head;
} sspd_edge;

typedef struct sspd_subgraph {
    sspd_control *control; /* which every loop over it polls; a halt may leave it in pieces */
    uint32_t vertex_count; /* numbered roughly from the source to the target */
    uint32_t arc_count;
    uint32_t source;
    uint32_t target;
    bool acyclic;       /* every arc leads to a higher number */
    sspd_edge *edges;   /* by tail */
    sspd_arc *ids;      /* each arc's id in the graph, which stops and bans may repeat */
    uint32_t *first;    /* the arcs that leave u are first[u] up to first[u + 1] */
    uint32_t *first_in; /* those that enter it are in_arcs[first_in[u]] up to first_in[u + 1] */
    uint32_t *in_arcs;  /* both only after sspd_subgraph_reverse() */
    bool reversed;
} sspd_subgraph;

/* Lists the arcs by head too, unless that is done. */
sspd_error sspd_subgraph_reverse(sspd_subgraph *subgraph, sspd_memory *memory);

/* Drops the arcs that `keep` does not mark, and the vertices that no arc then touches, apart from
 * the source and target. Order is kept. `renamed` gets each old vertex's number, or SSPD_NONE. */
sspd_error sspd_subgraph_shrink(sspd_subgraph *subgraph, const bool *keep, uint32_t *renamed);

/* One shortest-path tree, whose arrays are reused from call to call. */
typedef struct sspd_tree {
    double *distance; /* by vertex; infinite where the root is out of reach */
    uint32_t *arc;    /* by vertex: the arc towards the root, or SSPD_NONE */
    sspd_heap heap;
} sspd_tree;

/* Builds the tree from the source (forward) or to the target (backward), under a weight for each
 * arc that is not negative. O(arcs) if the subgraph is acyclic, else O(arcs log arcs). */
sspd_error sspd_subgraph_tree(sspd_subgraph *subgraph, sspd_memory *memory,
                              sspd_direction direction, const double *weights, sspd_tree *tree);

#endif
