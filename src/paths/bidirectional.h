/* The search from both ends of one leg, which is the only work that touches the whole graph. */
#ifndef SSPD_PATHS_BIDIRECTIONAL_H
#define SSPD_PATHS_BIDIRECTIONAL_H

#include "graph/index/chains.h"
#include "hierarchy/potential.h"
#include "paths/delta_stepping.h"
#include "paths/paths.h"

/* What the searches of a journey's legs have in common. */
typedef struct sspd_search_space {
    const sspd_graph *graph;
    const sspd_index *index;
    const sspd_adjacency *sides; /* the index's links or its shortcuts, in both directions */
    const sspd_slot_record *slot;
    const sspd_hierarchy *hierarchy; /* or NULL */
    bool is_wide;                    /* its lanes may use AVX2 */
    sspd_memory *memory;
    sspd_control *control;
    sspd_link_weight weight;
    double delta;

    uint32_t *local; /* by vertex: its number in the corridor; SSPD_NONE below `local_count` */
    size_t local_count;
    uint32_t *members;
    uint64_t *marks; /* for sorting them */
    sspd_work_item *worklist;
    sspd_arc *arrivals; /* the corridor's last vertices: the arc whose bans hold at each */
    uint32_t arrival_count;
} sspd_search_space;

typedef struct sspd_bidirectional {
    sspd_search_space *space;
    uint32_t source;    /* of the index */
    sspd_vertex target; /* of the graph, and not the source's; any of its copies ends a route */
    sspd_frontier frontiers[2];
    sspd_meeting meeting; /* of infinite length if there is no route */
    sspd_potential potential;
    sspd_mix mix;
} sspd_bidirectional;

/* The next of the arcs that a link stands for, or SSPD_NONE after its last. */
static inline sspd_arc sspd_next_in_link(const sspd_search_space *space, sspd_direction direction,
                                         sspd_arc arc) {
    return space->sides == space->index->side ? SSPD_NONE
                                              : sspd_chains_next_arc(space->index, direction, arc);
}

/* Finds the shortest route under the space's weight. */
sspd_error sspd_bidirectional_meet(sspd_bidirectional *search, sspd_search_space *space,
                                   uint32_t source, sspd_vertex target);

/* Appends that route, which visits no vertex of the index twice, to one that lies in `memory`. */
sspd_error sspd_bidirectional_route(const sspd_bidirectional *search, sspd_memory *memory,
                                    sspd_route *route);

/* Goes on until both distances are known on every route that is no longer than the ceiling. */
sspd_error sspd_bidirectional_widen(sspd_bidirectional *search, double ceiling);

/* In guided.c, for a space with a hierarchy. They start the forward frontier, and scan every vertex
 * that may lie on a route of up to `*length`. */
sspd_error sspd_guided_start(sspd_bidirectional *search);
sspd_error sspd_guided_grow(sspd_bidirectional *search, const double *length);

/* In corridor.c. Widens the search, and adds the arcs of those routes to the corridor. Unless the
 * leg is the first, they go on from the leg before. */
sspd_error sspd_bidirectional_copy(sspd_bidirectional *search, double ceiling, bool is_first,
                                   bool is_last, sspd_subgraph *corridor);

#endif
