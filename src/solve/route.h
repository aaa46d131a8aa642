/* A sequence of the graph's arcs, and the checks on one that a caller hands in. */
#ifndef SSPD_SOLVE_ROUTE_H
#define SSPD_SOLVE_ROUTE_H

#include "model/query.h"
#include "paths/paths.h"

/* Copies a caller's arcs, if they exist and join up. */
sspd_error sspd_route_assign(sspd_route *route, sspd_memory *memory, const sspd_graph *graph,
                             const sspd_arc *arcs, size_t count, sspd_message *message);

/* Checks that the route can be travelled today from the query's source, by way of its stops, and
 * gives the vertex where it ends. */
sspd_error sspd_route_check(const sspd_route *route, const sspd_query *query, sspd_vertex *end,
                            sspd_message *message);

/* The stops that have been made on coming to a vertex, after `made` before it. */
size_t sspd_route_stops_made(const sspd_query *query, size_t made, sspd_vertex vertex);

/* Adds the arcs to `sums` in order of travel, so that a route has one value however it was found.
 */
sspd_sums sspd_route_sums(const sspd_route *route, const sspd_journey *journey, sspd_sums sums);

#endif
