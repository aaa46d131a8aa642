/* A graph without directions, weights or loops, which is all that ordering and building look at. */
#ifndef SSPD_HIERARCHY_UNDIRECTED_H
#define SSPD_HIERARCHY_UNDIRECTED_H

#include "graph/graph.h"

typedef struct sspd_undirected {
    uint32_t count;
    uint32_t *first; /* the neighbours of v are first[v] up to first[v + 1] */
    uint32_t *neighbors;
} sspd_undirected;

/* Copies the arcs between the vertices whose `number` is below `count`, under those numbers. A
 * neighbour is listed once for each arc. */
sspd_error sspd_undirected_copy(sspd_undirected *copy, sspd_memory *memory, sspd_control *control,
                                const sspd_graph *graph, const uint32_t *number, uint32_t count);

#endif
