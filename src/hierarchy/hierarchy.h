/* The hierarchy handle, as the rest of the library sees it. docs/hierarchy.md has the method.
 *
 * Vertices are numbered by rank. A shortcut joins a vertex to one of a higher rank, and has weights
 * in both directions. A vertex's lowest such neighbour is its parent in the elimination tree, and
 * all the others are its ancestors there. */
#ifndef SSPD_HIERARCHY_HIERARCHY_H
#define SSPD_HIERARCHY_HIERARCHY_H

#include "graph/graph.h"
#include "hierarchy/floats.h"

#include <sspd/hierarchy.h>

/* The lanes weigh an arc's cost, its mean, and the one sum of its spread that the index holds. */
enum {
    SSPD_TERMS = 3
};

typedef struct sspd_shortcuts {
    uint32_t vertex_count;
    size_t arc_count;
    uint32_t height;  /* the most vertices on a path of the elimination tree */
    uint32_t *rank;   /* by graph vertex */
    uint32_t *first;  /* the shortcuts of v are first[v] up to first[v + 1] */
    uint32_t *upper;  /* by shortcut, rising at each vertex */
    uint32_t *of_arc; /* twice its shortcut, plus 1 if it leads down; SSPD_NONE for a loop */
    sspd_floats *up;  /* by shortcut */
    sspd_floats *down;
} sspd_shortcuts;

/* In lane k, an arc weighs at most the sum over i of factor[k][i] * term[i] / unit[i]. The first
 * lanes have one term each, with a factor of 1. */
typedef struct sspd_lane_weights {
    double unit[SSPD_TERMS];
    double factor[SSPD_FLOATS][SSPD_TERMS];
} sspd_lane_weights;

/* What const users of a hierarchy change, and what tells them whether they may read the rest. */
typedef struct sspd_hierarchy_shared {
    sspd_hierarchy *hierarchy;
    atomic_size_t references;
    pthread_mutex_t lock; /* guards what follows */
    size_t solves;
    bool is_changing;
} sspd_hierarchy_shared;

struct sspd_hierarchy {
    sspd_memory memory;  /* the handle and the order */
    sspd_memory built;   /* the shortcuts */
    sspd_memory scratch; /* of one step */
    const sspd_graph *graph;
    sspd_hierarchy_shared *shared;
    size_t memory_limit;
    bool is_wide; /* customising may use AVX2 */
    bool is_built;
    bool is_customised;

    sspd_vertex *order;
    size_t order_count;
    uint64_t layout; /* of the graph's index at the last build */
    sspd_shortcuts shortcuts;
    sspd_lane_weights weights;
    uint32_t *rank_in_index; /* by vertex of the graph's index */
    bool *serves;            /* by slot, and then for the graph's own delays */
    size_t slot_count;
    uint64_t customisations;
    /* The graph at the last of those. */
    uint64_t falls;
    bool is_shared;

    sspd_control control;
    sspd_hierarchy_progress_fn *progress;
    void *progress_user;
    sspd_hierarchy_step step;
    double done;
    sspd_message message;
};

/* Keeps a hierarchy alive, or lets go of it. Both accept NULL. */
void sspd_hierarchy_retain(const sspd_hierarchy *hierarchy);
void sspd_hierarchy_release(const sspd_hierarchy *hierarchy);

/* Brackets a solve. Entering fails unless the hierarchy exists and is current. */
bool sspd_hierarchy_enter(const sspd_hierarchy *hierarchy);
void sspd_hierarchy_leave(const sspd_hierarchy *hierarchy);

/* Whether its bounds are close enough to the delays of a slot, or NULL, to speed up a search. */
static inline bool sspd_hierarchy_serves(const sspd_hierarchy *hierarchy,
                                         const sspd_slot_record *slot) {
    const size_t place = slot == NULL ? SIZE_MAX : (size_t)(slot - hierarchy->graph->slots);
    return hierarchy->serves[place < hierarchy->slot_count ? place : hierarchy->slot_count];
}

/* ---- The steps, which keep their temporary arrays in `scratch` ---- */

/* Writes an order of all vertices that ends with the given ones. It is SSPD_ERROR_TOO_LARGE if a
 * separator alone calls for too many shortcuts. */
sspd_error sspd_order_complete(sspd_hierarchy *hierarchy, const sspd_vertex *given, size_t count,
                               size_t most_shortcuts, sspd_vertex *order);

sspd_error sspd_shortcuts_build(sspd_hierarchy *hierarchy, size_t most_shortcuts);
sspd_error sspd_shortcuts_customise(sspd_hierarchy *hierarchy);

/* In the elimination tree, or SSPD_NONE for a root. */
static inline uint32_t sspd_shortcuts_parent(const sspd_shortcuts *shortcuts, uint32_t vertex) {
    const uint32_t first = shortcuts->first[vertex];
    return first < shortcuts->first[vertex + 1] ? shortcuts->upper[first] : SSPD_NONE;
}

#endif
