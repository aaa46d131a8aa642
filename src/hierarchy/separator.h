/* A small set of vertices that cuts a connected graph into parts of similar sizes. */
#ifndef SSPD_HIERARCHY_SEPARATOR_H
#define SSPD_HIERARCHY_SEPARATOR_H

#include "hierarchy/undirected.h"

enum {
    SSPD_LANDMARKS = 4
};

/* A vertex in the search for a maximum flow. It has an entry and an exit, joined with capacity 1.
 */
typedef struct sspd_flow_vertex {
    uint32_t feeder; /* whose exit sends it flow: itself if none does, SSPD_NONE for the source */
    uint32_t seen;   /* the last search that reached its entry */
    uint32_t from;   /* the vertex whose exit that search came from */
    uint32_t via;    /* the vertex whose entry a search last reached its exit from */
    uint32_t root;   /* where the way to its exit started */
    uint8_t role;
    bool is_spent; /* a root whose tree has reached a sink */
} sspd_flow_vertex;

typedef struct sspd_separator {
    sspd_control *control;
    const sspd_undirected *graph;
    uint32_t most; /* vertices that a separator may have */
    uint32_t *hops[SSPD_LANDMARKS];
    uint32_t *keys;
    uint32_t *tally; /* by key */
    uint32_t *queue;
    uint32_t *roots;
    uint32_t root_count;
    sspd_flow_vertex *flow;
    uint32_t search;

    uint32_t *members; /* of the separator found */
    uint32_t count;
    double score;
} sspd_separator;

/* Makes room for graphs of up to so many vertices. */
sspd_error sspd_separator_reserve(sspd_separator *separator, sspd_memory *memory, size_t count);

/* The graph must have at least four vertices, the last of them far from the first. If every
 * separator that is tried has more than the most vertices, it is SSPD_ERROR_TOO_LARGE. */
sspd_error sspd_separator_find(sspd_separator *separator, const sspd_undirected *graph);

#endif
