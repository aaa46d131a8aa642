/* Whether there is a route at all, with some kinds of obstacle ignored. The searches run over arcs
 * rather than vertices, since a banned turn makes it matter how a vertex was entered. */
#ifndef SSPD_CONNECTIVITY_REACHABILITY_H
#define SSPD_CONNECTIVITY_REACHABILITY_H

#include "graph/incidence.h"

#include <sspd/connectivity.h>

/* A breadth-first search from one end. Between searches nothing is reached or finished. */
typedef struct sspd_reach_side {
    sspd_incidence incidence;
    bool *reached;  /* by arc */
    bool *finished; /* by vertex: no other way in would lead further */
    sspd_arc *queue;
    size_t count;
    size_t done;
    unsigned met; /* the obstacles that held it back */
} sspd_reach_side;

typedef struct sspd_reachability {
    sspd_memory memory;
    const sspd_graph *graph;
    size_t vertex_count; /* that it was prepared for */
    size_t arc_count;
    sspd_vertex *part; /* by vertex: the lowest one that arcs join it to, whichever way */
    sspd_reach_side sides[2];
    sspd_arc *arrivals; /* the arcs by which a journey can reach its last stop */
    unsigned ignored;
    bool joined;
} sspd_reachability;

/* Catches up with the graph's vertices and arcs. Nothing else that it keeps can go stale. */
sspd_error sspd_reachability_prepare(sspd_reachability *reach);

/* The sspd_obstacle values between two vertices, or 0. */
unsigned sspd_reachability_obstacles(sspd_reachability *reach, sspd_vertex from, sspd_vertex to);

/* Drives one leg of a journey, which leaves `from` by a turn that one of the `*arrival_count`
 * arrivals allows, or freely if there are none yet. Replaces them with those at `to`. */
sspd_error sspd_reachability_drive(sspd_reachability *reach, sspd_vertex from, sspd_vertex to,
                                   size_t *arrival_count);

#endif
