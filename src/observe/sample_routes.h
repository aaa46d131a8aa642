/* Seeded fastest routes between the arcs whose readings vary. */
#ifndef SSPD_OBSERVE_SAMPLE_ROUTES_H
#define SSPD_OBSERVE_SAMPLE_ROUTES_H

#include "base/heap.h"
#include "base/random.h"
#include "graph/incidence.h"
#include "observe/fit.h"

typedef struct sspd_route_sampler {
    sspd_fit *fit;
    sspd_random random;
    sspd_incidence out;
    sspd_arc *starts; /* the arcs that vary */
    size_t reach;     /* how many vertices a search may settle */
    size_t scanned;   /* the arcs that this search has looked at */
    sspd_arc *parent; /* by vertex: the arc that it was settled by, or SSPD_NONE */
    sspd_vertex *settled;
    sspd_heap heap;
    sspd_arc *arcs; /* of all routes so far, one after another; only those that vary */
    size_t arc_count;
} sspd_route_sampler;

sspd_error sspd_route_sampler_start(sspd_route_sampler *sampler, sspd_fit *fit);

/* Appends the arcs of one more route. Its work is bounded, whatever the size of the graph. */
sspd_error sspd_route_sampler_draw(sspd_route_sampler *sampler);

#endif
