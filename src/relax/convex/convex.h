/* The paper's relaxation, and what its two solvers share. It minimises
 *
 *     F(x) = f(c0 + sum c x,  m0 + sum m x,  v0 + sum v x^2)
 *
 * over unit flows x from the end of a prefix with the sums (c0, m0, v0) to the target. */
#ifndef SSPD_RELAX_CONVEX_CONVEX_H
#define SSPD_RELAX_CONVEX_CONVEX_H

#include "relax/convex/flow.h"
#include "relax/solve.h"

/* A linear function that lies below F at every flow y:
 *
 *     c0 + mean (m0 - D) + base sqrt(v0) + sum (c + mean m + pull sqrt(v)) y
 *
 * That holds whenever, for some z, mean = d cdf(z) and |(base, pull)| <= d pdf(z). A weighted mean
 * of planes is a plane too. */
typedef struct sspd_plane {
    double mean;
    double base;
    double *pull; /* by arc */
} sspd_plane;

typedef struct sspd_convex sspd_convex;

/* When a relaxation ends, unless the options say otherwise. */
typedef struct sspd_budget {
    double tolerance;
    double iterations;
} sspd_budget;

typedef struct sspd_convex_solver {
    sspd_budget alone;
    sspd_budget root; /* of a search */
    sspd_budget node;
    /* Starts a relaxation at the iterate. */
    sspd_error (*begin)(sspd_convex *convex, bool at_root);
    /* Certifies the iterate, and whatever else it has that may be better. */
    sspd_error (*assess)(sspd_convex *convex);
    /* Moves the iterate, and leaves it settled. */
    sspd_error (*step)(sspd_convex *convex, uint64_t iteration);
} sspd_convex_solver;

struct sspd_convex {
    sspd_relax *relax;
    sspd_subgraph *subgraph;
    const sspd_model *model;
    const sspd_convex_solver *solver;
    double *stddev; /* by arc */
    double *seed;   /* by arc: the flow that each relaxation starts from */

    /* The relaxation in hand. */
    sspd_prefix prefix;
    double *flow; /* the iterate */
    sspd_support support;
    double *answer; /* the best flow so far */
    double value;   /* its objective */
    double bound;

    /* The last certificate: a plane, its slope by arc, and the shortest paths to the target. */
    sspd_plane plane;
    double *weights;
    sspd_tree tree;

    /* The one that gave the bound, from which arcs are priced. */
    sspd_plane proof;
    double *proof_distance;
    double spent; /* base^2, plus pull^2 for each arc that the plunge has added */

    bool *keep;
    uint32_t *renamed;
    double *surplus;
    struct sspd_gradient *gradient;
    struct sspd_frank_wolfe *frank_wolfe;
};

const sspd_convex_solver *sspd_gradient_solver(void);
const sspd_convex_solver *sspd_frank_wolfe_solver(void);

/* Checks the caller's starting flow and makes it the seed, which is zero if there is none. */
sspd_error sspd_convex_load_start(sspd_convex *convex);

/* Makes the iterate an acyclic unit flow, and lists its support. */
static inline void sspd_convex_settle(sspd_convex *convex) {
    sspd_flow_settle(&convex->support, convex->subgraph, convex->tree.arc, convex->prefix.vertex,
                     convex->flow);
}

/* Gives the sums of a flow, and keeps it as the answer if it is the best so far. */
sspd_sums sspd_convex_consider(sspd_convex *convex, const double *flow);

/* Sets `plane` to the tangent of F at a flow with these sums. A `blur` above zero takes it as if
 * the delay had that much more standard deviation, which rounds off the kink of a certain delay. */
void sspd_convex_touch(sspd_convex *convex, const double *flow, sspd_sums sums, double blur);

/* Finds the least of `plane` over all flows, which is a shortest path, and raises the bound. */
sspd_error sspd_convex_certify(sspd_convex *convex);

/* The method's `price`. */
void sspd_convex_price(sspd_relax *relax, const sspd_prefix *prefix, double *flows, double *bounds);

/* At the root of a search, marks in `keep` the arcs whose routes the proof leaves below the cutoff,
 * and counts them. It spoils the last certificate. */
sspd_error sspd_convex_filter_arcs(sspd_convex *convex, uint32_t *count);

static inline double sspd_plane_slope(const sspd_convex *convex, const sspd_plane *plane,
                                      uint32_t arc) {
    const sspd_sums *const weights = &convex->subgraph->edges[arc].weights;
    return weights->cost + plane->mean * weights->mean + plane->pull[arc] * convex->stddev[arc];
}

static inline void sspd_plane_copy(sspd_plane *copy, const sspd_plane *plane, uint32_t arc_count) {
    copy->mean = plane->mean;
    copy->base = plane->base;
    memcpy(copy->pull, plane->pull, arc_count * sizeof *plane->pull);
}

#endif
