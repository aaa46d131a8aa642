/* What can be reached from where: the parts of a network, and why a query has no route. */
#ifndef SSPD_CONNECTIVITY_H
#define SSPD_CONNECTIVITY_H

#include <sspd/common.h>
#include <sspd/graph.h>
#include <sspd/query.h>

SSPD_BEGIN_DECLS

/* Counts the strongly connected parts, in each of which all vertices reach one another along open
 * arcs, and the vertices of the largest. Zones and banned turns are not considered. Either output
 * may be NULL. O(vertices + arcs). */
SSPD_API sspd_error sspd_graph_strong_parts(const sspd_graph *graph, size_t *count,
                                            size_t *largest);

typedef struct sspd_connectivity sspd_connectivity;

/* What stands between two vertices. The first three may be joined by `|`: removing all that are
 * named would open a route, and removing only some of them would not. */
typedef enum sspd_obstacle {
    SSPD_OBSTACLE_CLOSED = 1,    /* arcs that are not open */
    SSPD_OBSTACLE_TURNS = 2,     /* banned turns */
    SSPD_OBSTACLE_ZONES = 4,     /* vertices without through traffic */
    SSPD_OBSTACLE_DIRECTION = 8, /* every way between them takes some arc backwards */
    SSPD_OBSTACLE_SEPARATE = 16  /* no arcs join them, whichever way they are taken */
} sspd_obstacle;

SSPD_API sspd_error sspd_connectivity_create(const sspd_graph *graph,
                                             sspd_connectivity **connectivity);
SSPD_API void sspd_connectivity_destroy(sspd_connectivity *connectivity);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_connectivity_message(const sspd_connectivity *connectivity);

/* Finds out why a query ends as SSPD_STATUS_NO_PATH. Keep the handle for many queries: its first
 * call, and the first after the graph has grown, takes O(vertices + arcs). After that, separate
 * parts take O(1), and the rest a few breadth-first searches a leg, from both ends. */
SSPD_API sspd_error sspd_connectivity_explain(sspd_connectivity *connectivity,
                                              const sspd_query *query);

/* Of the last explanation: its sspd_obstacle values, the leg that they block, counting from 0, and
 * both in words for a user. If there is a route, these are 0, 0 and "". */
SSPD_API unsigned sspd_connectivity_obstacles(const sspd_connectivity *connectivity);
SSPD_API size_t sspd_connectivity_leg(const sspd_connectivity *connectivity);
SSPD_API const char *sspd_connectivity_reason(const sspd_connectivity *connectivity);

SSPD_END_DECLS

#endif
