/* The `trees` relaxation, shared among its files. docs/trees.md has the mathematics.
 *
 * With a tangent (a, lambda, kappa) and any gamma >= 0, a route of standard deviation s has
 *
 *     objective >= [a c + lambda m + gamma v] - lambda D + kappa s - gamma s^2.
 *
 * The bracket is a length, which a shortest-path tree bounds from below. The rest is concave in s.
 * So each tree rules out an interval of s, and over a cell of s it is least at one of the ends. */
#ifndef SSPD_RELAX_TREES_TREES_H
#define SSPD_RELAX_TREES_TREES_H

#include "model/envelope.h"
#include "paths/lane_trees.h"
#include "relax/solve.h"

enum {
    SSPD_KEPT_ROUNDS = 3
};

/* What one tree says of every route: objective >= height + kappa s - gamma s^2. */
typedef struct sspd_cut {
    double height;
    double kappa;
    double gamma;
} sspd_cut;

typedef struct sspd_trees {
    sspd_relax *relax;
    sspd_lane_trees lane_trees;
    sspd_envelope envelope;
    sspd_peak peak;
    sspd_tangent tangents[SSPD_LANES];
    double corridor_weight; /* the weight of the mean in the corridor's bidirectional search */

    /* The latest rounds, in a ring. A round's trees stay true bounds as the corridor shrinks. */
    sspd_bound_table tables[SSPD_KEPT_ROUNDS];
    sspd_cut bare_cuts[SSPD_KEPT_ROUNDS][SSPD_LANES]; /* for a length of zero */
    sspd_lanes *saved[SSPD_KEPT_ROUNDS];              /* the trees of all but the newest */
    size_t newest;
    size_t kept;

    /* A route that beats the cutoff has a standard deviation in this range. */
    double least_stddev;
    double most_stddev;

    uint64_t rounds;
    double round_limit;
    double
        node_allowance; /* nodes that a search may take before another round, if arcs were free */
    double next_tightening; /* in nodes */
    bool *keep;
    uint32_t *renamed;
} sspd_trees;

/* The standard deviation at which the best route is expected. */
static inline double sspd_trees_centre(const sspd_trees *trees) {
    return sspd_clamp(trees->peak.stddev, trees->least_stddev, trees->most_stddev);
}

/* For the other relaxations: the first stage alone, whose bounds are linear and so hold for flows
 * too; and then a round with its arc filter. */
sspd_error sspd_trees_cut(sspd_relax *relax);
sspd_error sspd_trees_narrow(sspd_relax *relax);

/* Finds first routes, and cuts out the corridor unless that settles the solve. */
sspd_error sspd_trees_corridor(sspd_trees *trees);

/* Chooses the eight weightings of the next round. */
void sspd_trees_choose_weightings(sspd_trees *trees);

/* Takes in the round's backward trees: narrows the range, sets the bound table and raises the
 * bound. */
void sspd_trees_tabulate(sspd_trees *trees);

#endif
