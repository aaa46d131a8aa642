/* The state of the paper's Algorithm 1, the projected stochastic gradient method. */
#ifndef SSPD_RELAX_GRADIENT_GRADIENT_H
#define SSPD_RELAX_GRADIENT_GRADIENT_H

#include "relax/convex/convex.h"
#include "relax/gradient/projection.h"

typedef struct sspd_gradient {
    sspd_projection projection;
    sspd_sums sums;    /* of the iterate */
    double size;       /* of the exact gradient there: the weight of an arc in use */
    double *descent;   /* by arc: minus the sampled gradient, in units of that size */
    double *direction; /* by arc: its projection */
    sspd_sparse near;  /* by vertex: above 0 if it is near the flow */
    uint32_t
        *near_arcs; /* those that leave such a vertex, but for dead ends; no other takes part */
    uint32_t near_count;
    uint32_t *free_arcs; /* those outside the active set */
    uint32_t free_count;
    sspd_sparse promising; /* by arc: above 0 on the shortest paths of the last certificates */
    uint32_t worst;  /* the arc that its multiplier releases in the next iteration, or SSPD_NONE */
    bool stationary; /* the last sample's multipliers were all right */

    /* Means over the iterations since the last power of two, weighted by 1 / size as steps are. */
    sspd_sparse mean_flow;
    sspd_plane mean_plane;
    double weight;
    uint64_t done; /* iterates assessed */
} sspd_gradient;

/* One iteration: the release, the sample, the projection, and the step or the multipliers. */
sspd_error sspd_gradient_step(sspd_convex *convex);

#endif
