/* What a relaxation asks of the network: the shortest route under a linear weight, and then the
 * corridor, which is the arcs of all routes up to a given length under that weight.
 *
 * Stops, bans, shortcuts and the way of searching all stay behind these calls. They keep their
 * arrays in one pool. If that pool refuses a request, it must be cleared and the paths opened anew.
 */
#ifndef SSPD_PATHS_PATHS_H
#define SSPD_PATHS_PATHS_H

#include "paths/subgraph.h"

#include <sspd/hierarchy.h>

typedef struct sspd_paths sspd_paths;

typedef struct sspd_route {
    sspd_arc *arcs;
    size_t count;
} sspd_route;

/* Where the routes go. */
typedef struct sspd_journey {
    const sspd_graph *graph; /* with its index built */
    sspd_vertex source;
    sspd_arc arrived_by; /* the arc whose bans hold at the source, or SSPD_NONE */
    const sspd_vertex *stops;
    size_t stop_count;
    sspd_vertex target;
    bool every_arc; /* otherwise an arc of a corridor may stand for several of the graph's */
    const sspd_slot_record *slot;    /* whose delays hold, or NULL */
    const sspd_hierarchy *hierarchy; /* a current one, or NULL */
    sspd_kernel kernel;
} sspd_journey;

/* What a search has found beside its route. */
typedef struct sspd_shortest {
    sspd_link_weight weight;
    double length; /* no route is shorter; infinite if there is none */
    double price;  /* the slack, as a share of the length, that costs as much as another search */
} sspd_shortest;

/* The number of legs whose ends differ. */
size_t sspd_journey_legs(const sspd_journey *journey);

/* Starts on a journey that has such a leg. `*place` is NULL at first, and is kept for the next. */
sspd_error sspd_paths_open(sspd_paths **place, sspd_memory *memory, sspd_control *control,
                           const sspd_journey *journey);

/* The sums of a typical arc, each 0 if unknown. They can only guide guesses. */
sspd_sums sspd_paths_typical(const sspd_paths *paths);

/* Writes a route, whose arcs lie in `memory`. It is the shortest unless bans hold at a stop. */
sspd_error sspd_paths_shortest(sspd_paths *paths, sspd_link_weight weight, sspd_shortest *found,
                               sspd_memory *memory, sspd_route *route);

/* Goes on from a search that has found a route. It copies out every arc of every route that is no
 * longer than the ceiling, which may be infinite, and always the shortest. */
sspd_error sspd_paths_corridor(sspd_paths *paths, double ceiling, sspd_subgraph *corridor);

/* Goes on from such a search too, and writes the shortest route that keeps to the bans at the
 * stops. It may have no arcs if that route is longer than the ceiling. */
sspd_error sspd_paths_join(sspd_paths *paths, double ceiling, sspd_memory *memory,
                           sspd_route *route);

/* Writes out the route that the `ids` of some of a corridor's arcs stand for. */
sspd_error sspd_paths_unpack(const sspd_paths *paths, const sspd_route *ids, sspd_memory *memory,
                             sspd_route *route);

#endif
