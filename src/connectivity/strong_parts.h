/* The part of a network in which every trip has a route. */
#ifndef SSPD_CONNECTIVITY_STRONG_PARTS_H
#define SSPD_CONNECTIVITY_STRONG_PARTS_H

#include "graph/graph.h"

/* Sets, for each vertex, whether routes lead from it into the largest strongly connected part and
 * from there back to it. They obey closures, zones and bans. A lone vertex is no such part. Builds
 * the graph's index if need be. */
sspd_error sspd_mark_largest_part(const sspd_graph *graph, bool *in_part);

#endif
