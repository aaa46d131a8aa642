/* A search from both ends of a leg, the only work that touches the whole graph. It finds the
 * shortest route under one weight, and can then cut out the corridor of routes that come close. */
#ifndef SSPD_PATHS_BIDIRECTIONAL_H
#define SSPD_PATHS_BIDIRECTIONAL_H

#include "paths/delta_stepping.h"
#include "paths/subgraph.h"

typedef struct sspd_route {
    sspd_arc *arcs;
    size_t count;
} sspd_route;

typedef struct sspd_bidirectional {
    /* Set by the owner. */
    const sspd_graph *graph;
    const sspd_index *index;
    sspd_memory *memory; /* must be cleared, and the search zeroed, if it fails a request */
    sspd_control *control;
    uint32_t source;    /* of the index */
    sspd_vertex target; /* of the graph, and not the source's; any of its copies ends a route */
    bool skip_chains;   /* an arc of a corridor may stand for the chain that it starts */

    sspd_sums typical; /* an arc's sums, or 0 if unknown; they only guide guesses */
    sspd_frontier frontiers[2];
    sspd_meeting meeting; /* of infinite length if there is no route */
    bool on_shortcuts;
    uint32_t *local; /* by vertex: its number in the corridor; SSPD_NONE below `local_count` */
    size_t local_count;
    uint32_t *members;
    uint64_t *marks; /* for sorting them */
    sspd_attempt *attempts;
    sspd_arc *arrivals; /* the corridor's last vertices: the arc whose bans hold at each */
    uint32_t arrival_count;
} sspd_bidirectional;

/* Sets `typical` from the medians of a few arcs. Once a query, so that it follows live traffic. */
void sspd_bidirectional_sample(sspd_bidirectional *search);

/* Finds the shortest route under the weight. */
sspd_error sspd_bidirectional_meet(sspd_bidirectional *search, sspd_link_weight weight);

/* Appends that route, which visits no vertex of the index twice, to one that lies in `memory`. */
sspd_error sspd_bidirectional_route(sspd_bidirectional *search, sspd_memory *memory,
                                    sspd_route *route);

/* Goes on until both distances are known on every route that is no longer than the ceiling. */
sspd_error sspd_bidirectional_widen(sspd_bidirectional *search, double ceiling);

/* ---- corridor.c ---- */

/* Goes on from sspd_bidirectional_meet(), and copies out every arc that lies on a route no longer
 * than the ceiling, which may be infinite. There must be a route, and the shortest is always kept.
 */
sspd_error sspd_bidirectional_corridor(sspd_bidirectional *search, double ceiling,
                                       sspd_subgraph *corridor);

/* The same for a leg of a journey, which unless it is the first goes on from the leg before. */
sspd_error sspd_bidirectional_add_leg(sspd_bidirectional *search, double ceiling, bool is_first,
                                      bool is_last, sspd_subgraph *corridor);

#endif
