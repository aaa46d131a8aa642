/* The `trees` relaxation, shared among its files. docs/trees.md has the mathematics.
 *
 * With a tangent (a, lambda, kappa), any gamma >= 0 and alpha^2 + beta^2 = 1, a route whose own
 * standard deviation is u = sqrt(w) has
 *
 *     objective >= [a c + lambda m + gamma w + kappa beta G]
 *                  - lambda D + kappa alpha u - gamma u^2.
 *
 * The bracket is a length, which a shortest-path tree bounds from below. The rest is concave in u.
 * So each tree rules out an interval of u, and over a cell of u it is least at one of the ends. */
#ifndef SSPD_RELAX_TREES_TREES_H
#define SSPD_RELAX_TREES_TREES_H

#include "model/envelope.h"
#include "paths/lane_trees.h"
#include "solve/solve.h"

enum {
    SSPD_MOST_SEARCHES = 5,
    SSPD_KEPT_ROUNDS = 5,
    SSPD_MOST_CUTS = SSPD_MOST_SEARCHES + SSPD_KEPT_ROUNDS * SSPD_LANES
};

/* Keeps the length of any route finite. */
#define SSPD_MOST_GAMMA 1e180

/* What one tree says of every route: objective >= height + kappa u - gamma u^2. */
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
    double centre; /* of the own standard deviations, in the round at hand */
    sspd_cut search_cuts[SSPD_MOST_SEARCHES]; /* of the searches from both ends */
    size_t search_cut_count;
    double slack;    /* the most that the last corridor could have, as a share of its length */
    double range[2]; /* of own standard deviations, for the routes outside it */
    sspd_tangent tangents[SSPD_LANES]; /* with kappa alpha for `stddev` */

    /* The latest rounds, in a ring. A round's trees stay true bounds as the corridor shrinks. */
    sspd_bound_table tables[SSPD_KEPT_ROUNDS];
    sspd_cut bare_cuts[SSPD_KEPT_ROUNDS][SSPD_LANES]; /* for a length of zero */
    sspd_lanes *saved[SSPD_KEPT_ROUNDS];              /* the trees of all but the newest */
    size_t newest;
    size_t kept;

    uint64_t rounds;
    double round_limit;
    double node_allowance;  /* of a search before another round, if arcs were free */
    double next_tightening; /* in nodes */
    bool *keep;
    uint32_t *renamed;
} sspd_trees;

/* The own standard deviation at which the best route is expected. */
double sspd_trees_centre(const sspd_trees *trees);

/* Maps a place from -1 to 1 onto the range of own standard deviations, with 0 at that centre. */
double sspd_trees_own_stddev(const sspd_trees *trees, double place);

/* Narrows the range of own standard deviations to where no cut reaches the cutoff. Returns false if
 * nothing is left of it. */
bool sspd_trees_narrow_range(sspd_solve *solve, double cutoff, const sspd_cut *cuts, size_t count);

/* For the other relaxations: the first stage alone, whose bounds are linear and so hold for flows
 * too; and then a round with its arc filter. */
sspd_error sspd_trees_cut(sspd_relax *relax);
sspd_error sspd_trees_narrow(sspd_relax *relax);

/* Finds first routes, and cuts out the corridor unless that settles the solve. */
sspd_error sspd_trees_corridor(sspd_trees *trees);

/* The same again, after a search has finished on a corridor that did not reach the cutoff. */
sspd_error sspd_trees_widen(sspd_trees *trees);

/* Chooses the eight weightings of the next round. */
void sspd_trees_choose_weightings(sspd_trees *trees);

/* Takes in the round's backward trees: narrows the range, sets the bound table and raises the
 * bound. */
void sspd_trees_tabulate(sspd_trees *trees);

#endif
