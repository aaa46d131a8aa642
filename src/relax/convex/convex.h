/* The paper's relaxation, and what its two solvers share. It minimises
 *
 *     F(x) = f(c0 + sum c x,  m0 + sum m x,  w0 + sum w x^2 + (G0 + sum g x)^2)
 *
 * over unit flows x from the end of a prefix with the sums (c0, m0, w0, G0) to the target. */
#ifndef SSPD_RELAX_CONVEX_CONVEX_H
#define SSPD_RELAX_CONVEX_CONVEX_H

#include "relax/convex/flow.h"
#include "solve/solve.h"

/* A linear function that lies below F at every flow y:
 *
 *     c0 + mean (m0 - D) + shared G0 + prefix sqrt(w0)
 *        + sum (c + mean m + shared g + own sqrt(w)) y
 *
 * That holds whenever, for some z, mean = d cdf(z) and |(shared, prefix, own)| <= d pdf(z). A
 * weighted mean of planes is a plane too. */
typedef struct sspd_plane {
    double mean;
    double shared;
    double prefix;
    sspd_sparse own; /* by arc */
} sspd_plane;

typedef struct sspd_convex sspd_convex;

/* When a relaxation ends, unless the options say otherwise. */
typedef struct sspd_stopping_rule {
    double tolerance;
    double iterations;
} sspd_stopping_rule;

typedef struct sspd_convex_solver {
    sspd_stopping_rule alone;
    sspd_stopping_rule root; /* of a search */
    sspd_stopping_rule node;
    /* Makes its state, at the start of each query. */
    sspd_error (*open)(sspd_convex *convex);
    /* Starts at the iterate, or starts again there on a new subgraph. */
    sspd_error (*begin)(sspd_convex *convex);
    /* Certifies the iterate, and whatever else it has that may be better. */
    sspd_error (*assess)(sspd_convex *convex);
    /* Moves the iterate, and leaves it normalised. */
    sspd_error (*step)(sspd_convex *convex);
} sspd_convex_solver;

/* What is known of the routes that a corridor leaves out, each with the prefix counted. */
typedef struct sspd_outside {
    sspd_link_weight weight;
    double ceiling;  /* they are longer than this under the weight; 0 if nothing is known */
    sspd_sums least; /* of each sum over all routes */
    double widening; /* the next corridor's margin, in gaps */
} sspd_outside;

/* A flow by the graph's arcs, which no change of the subgraph spoils. */
typedef struct sspd_share_list {
    sspd_share *shares;
    size_t count;
} sspd_share_list;

struct sspd_convex {
    sspd_relax *relax;
    sspd_subgraph *subgraph;
    const sspd_model *model;
    const sspd_convex_solver *solver;
    sspd_control *control;
    bool small;              /* the network is of the paper's size */
    bool in_corridor;        /* the subgraph did not start as the whole graph */
    bool narrowed;           /* `trees` has shrunk it, and from then on it alone may */
    uint64_t next_narrowing; /* in relaxations */
    sspd_outside outside;
    sspd_sparse start; /* the flow that each relaxation starts from */
    sspd_sparse by_id; /* by graph arc: a flow on its way to a new subgraph */

    /* The relaxation in hand. */
    sspd_prefix prefix;
    uint64_t iteration; /* the one under way, or the last; they count from 1 */
    sspd_sparse flow;   /* the iterate */
    sspd_flow_order order;
    sspd_sparse answer; /* the best flow so far */
    double value;       /* its objective */
    double bound;       /* on the subgraph's flows */

    /* Alone, the iterate and the answer as they are reported. */
    sspd_share_list listed_flow;
    sspd_share_list listed_answer;

    /* The last certificate: a plane, its slope by arc, and the shortest paths to the target. */
    sspd_plane plane;
    double *weights;
    sspd_tree *tree;

    /* The one that gave the bound, from which arcs are priced. */
    sspd_plane best_plane;
    sspd_tree *best_tree;
    double prefix_square; /* prefix^2, plus own^2 for each arc that the plunge has added */

    sspd_tree trees[2];
    bool *keep;
    uint32_t *renamed;
    double *surplus;
    struct sspd_gradient *gradient;
    struct sspd_frank_wolfe *frank_wolfe;
};

const sspd_convex_solver *sspd_gradient_solver(void);
const sspd_convex_solver *sspd_frank_wolfe_solver(void);

/* Makes a vector all zeros, one for each arc of the subgraph. */
static inline sspd_error sspd_convex_reset(sspd_convex *convex, sspd_sparse *vector) {
    return sspd_sparse_reset(vector, &convex->relax->work, convex->control,
                             convex->subgraph->arc_count);
}

/* Makes the iterate an acyclic unit flow. */
static inline void sspd_convex_normalise(sspd_convex *convex) {
    sspd_flow_normalise(&convex->order, convex->subgraph, convex->tree->arc, convex->prefix.vertex,
                        &convex->flow);
}

/* iterate.c */

/* Relaxes the whole query on a new subgraph, from `start`. */
sspd_error sspd_convex_relax_root(sspd_convex *convex);

/* The method's `solve`. */
sspd_error sspd_convex_relax_node(sspd_relax *relax, const sspd_prefix *prefix, double *bound);

/* Gives the sums of a flow, and keeps it as the answer if it is the best so far. */
sspd_sums sspd_convex_consider(sspd_convex *convex, const sspd_sparse *flow);

/* start.c */

/* Checks the caller's starting flow, if there is one, once some route is known. */
sspd_error sspd_convex_check_start(sspd_convex *convex);

/* Makes `start` the caller's flow. Without one it is the best route in a corridor, or else zero. */
sspd_error sspd_convex_load_start(sspd_convex *convex);

/* Makes `start` what a new subgraph holds of the last answer. */
sspd_error sspd_convex_load_answer(sspd_convex *convex);

/* certificate.c */

/* Sets `plane` to the tangent of F at a flow with these sums, as if the delay had `smoothing` more
 * standard deviation. That rounds off the kink of a certain delay. */
void sspd_convex_set_tangent(sspd_convex *convex, const sspd_sparse *flow, sspd_sums sums,
                             double smoothing);

/* Finds the least of `plane` over all flows, which is a shortest path, and raises the bound. */
sspd_error sspd_convex_certify(sspd_convex *convex);

/* The method's `price`. */
void sspd_convex_price(sspd_relax *relax, const sspd_prefix *prefix, double *flows, double *bounds);

/* At the root of a search, marks in `keep` the arcs whose routes the best plane leaves below the
 * cutoff, and counts them. */
sspd_error sspd_convex_filter_arcs(sspd_convex *convex, uint32_t *count);

/* corridor.c */

/* Alone in a corridor: the least that a plane can be on a route that leaves it. */
double sspd_convex_bound_outside(const sspd_convex *convex, const sspd_plane *plane);

/* Alone in a corridor: cuts a new one, which suits the best plane. */
sspd_error sspd_convex_move_corridor(sspd_convex *convex);

/* The plane's terms for a prefix, without that of the deadline. */
static inline double sspd_plane_start(const sspd_plane *plane, sspd_sums sums) {
    return sums.cost + plane->mean * sums.mean + plane->shared * sums.shared +
           plane->prefix * sqrt(sums.own);
}

/* As sspd_sparse_blend(). */
static inline void sspd_plane_blend(sspd_plane *mean, const sspd_plane *plane, double share) {
    mean->mean = (1 - share) * mean->mean + share * plane->mean;
    mean->shared = (1 - share) * mean->shared + share * plane->shared;
    mean->prefix = (1 - share) * mean->prefix + share * plane->prefix;
    sspd_sparse_blend(&mean->own, &plane->own, share);
}

#endif
