/* A journey as the search sees it: one layer of the graph for each leg, where reaching the next
 * stop leads into the next layer. Only corridors are copied, since under one weight the legs'
 * shortest lengths add up. A query without stops is a journey of one leg. */
#ifndef SSPD_PATHS_PATHS_H
#define SSPD_PATHS_PATHS_H

#include "paths/bidirectional.h"

enum {
    SSPD_KEPT_LEGS = 4 /* Each takes memory by the vertex. Later ones are searched twice instead. */
};

/* A leg's search, set aside until the slack of the whole journey is known. */
typedef struct sspd_kept_search {
    sspd_frontier frontiers[2];
    sspd_meeting meeting;
} sspd_kept_search;

typedef struct sspd_leg {
    uint32_t source;    /* of the index */
    sspd_vertex target; /* of the graph */
    bool on_shortcuts;
    double length; /* the least under the last weight, whatever is banned at the leg's start */
} sspd_leg;

typedef struct sspd_legs {
    sspd_bidirectional *search;
    sspd_leg *legs; /* those that go somewhere */
    size_t count;
    sspd_link_weight weight;
    double length;  /* the sum of theirs, which no route is below; infinite if there is no route */
    size_t scanned; /* the scans of the last search of them all */
    sspd_kept_search kept[SSPD_KEPT_LEGS];
    bool is_kept;        /* no corridor has used those up */
    sspd_subgraph whole; /* for when bans at the stops keep the legs from joining */
    double *weights;
    sspd_tree tree;
} sspd_legs;

sspd_error sspd_legs_add(sspd_legs *journey, uint32_t source, sspd_vertex target);

/* Sets the lengths, and writes a route to `memory`. It is the shortest unless bans hold at a stop.
 */
sspd_error sspd_legs_shortest(sspd_legs *journey, sspd_link_weight weight, sspd_memory *memory,
                              sspd_route *route);

/* Goes on from there as sspd_bidirectional_corridor() does. Every leg gets the whole slack. */
sspd_error sspd_legs_corridor(sspd_legs *journey, double ceiling, sspd_subgraph *corridor);

/* Writes out the route that the ids of a corridor's arcs stand for, chains included. */
sspd_error sspd_legs_unpack(const sspd_legs *journey, const sspd_route *ids, sspd_memory *memory,
                            sspd_route *route);

#endif
