/* From a point on the map to a vertex: a spatial index over the positions of a graph.
 *
 * Positions must be degrees, with x the longitude and y the latitude. The calls here take the
 * latitude first, as maps print it, whereas sspd_graph_set_position() takes x first. Distances are
 * metres along a great circle, on a sphere of the Earth's mean radius.
 *
 * A locator knows the positions and the arcs that the graph had when it was made, and sees at once
 * when those arcs close or reopen. It never changes, so it serves any number of threads while the
 * graph is not being changed. */
#ifndef SSPD_LOCATOR_H
#define SSPD_LOCATOR_H

#include <sspd/common.h>
#include <sspd/graph.h>

SSPD_BEGIN_DECLS

typedef struct sspd_locator sspd_locator;

/* Indexes the vertices that have a position and an arc, in O(arcs + vertices log vertices). Whether
 * the positions are of use shows at the first lookup. */
SSPD_API sspd_error sspd_locator_create(const sspd_graph *graph, sspd_locator **locator);

/* The same, but for the vertices of the largest strongly connected part alone, so that a point
 * never lands on an island or a one-way stub. A route leads from each of them to every other, under
 * the closures, zones and bans that the graph has now: make a new locator when those change. Zones
 * count if routes lead from them to the part and back. So do dead ends where turning is banned,
 * though a journey cannot go on from a stop there. In an acyclic graph, no vertex counts. This
 * calls sspd_graph_prepare(), and can fail as that does. */
SSPD_API sspd_error sspd_locator_create_connected(const sspd_graph *graph, sspd_locator **locator);

SSPD_API void sspd_locator_destroy(sspd_locator *locator);

/* Gives the nearest vertex that an open arc leaves or enters, the lowest id among equals, and its
 * distance. Either output may be NULL. It takes about logarithmic time, plus a step for each nearer
 * vertex whose arcs are all closed. sspd_locator_check() words the cause of a failure:
 *
 *     SSPD_ERROR_ARGUMENT    the latitude is not within 90 of zero, or the longitude within 360
 *     SSPD_ERROR_STATE       the graph's positions are not degrees
 *     SSPD_ERROR_NOT_FOUND   no vertex that counts has both a position and an open arc */
SSPD_API sspd_error sspd_locator_nearest(const sspd_locator *locator, double latitude,
                                         double longitude, sspd_vertex *vertex, double *metres);

typedef enum sspd_point_status {
    SSPD_POINT_NEAR = 0,
    SSPD_POINT_FAR = 1,     /* further from its vertex than 1 km, and than its neighbours are */
    SSPD_POINT_SWAPPED = 2, /* far, but not so with latitude and longitude exchanged */
    SSPD_POINT_FAILED = 3   /* sspd_locator_nearest() gives an error */
} sspd_point_status;

/* Says whether a user should be warned about the point. `text`, unless NULL, gets the warning, the
 * cause of the failure, or "" for a point that is near, cut to `size` bytes with its NUL. */
SSPD_API sspd_point_status sspd_locator_check(const sspd_locator *locator, double latitude,
                                              double longitude, char *text, size_t size);

SSPD_END_DECLS

#endif
