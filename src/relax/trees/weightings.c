/* Which eight trees `trees` builds next. They bracket the envelope's peak, in the tangent and in
 * the own standard deviation. The choice decides only how strong the bound is: any choice gives a
 * true one. */
#include "relax/trees/trees.h"

/* The lanes reach at most this far from the peak, in the logarithm of the mean's weight. */
static const double WIDEST_REACH = 1.5;

/* A prefix that strays from the best route is bounded best by a tangent well off the peak. So the
 * reach lasts until the envelope has fallen by this many times the incumbent's lead over it. */
static const double STRAY_FALL = 3;

/* A weight of the variance that is this many times the whole objective drowns the cost. */
static const double DROWNING = 1000;

/* Where a lane's tangent lies, in units of the reach. The places are a ladder on each side of the
 * peak, each rung a third of the last. Neighbouring lanes are three rungs apart, and all move on by
 * one lane in each round, so that every cell comes to have all kinds of tangents nearby. */
static double place_of(const sspd_trees *trees, size_t lane) {
    static const double ladder[SSPD_LANES] = {1,      -1,      1. / 3,  -1. / 3,
                                              1. / 9, -1. / 9, 1. / 27, -1. / 27};
    const sspd_solve *const solve = &trees->relax->solve;
    const uint64_t round = trees->kept > 0 ? trees->rounds : 0;
    const bool is_flat = solve->model.objective == SSPD_OBJECTIVE_BUDGET || isinf(solve->value);
    return is_flat ? 0 : ladder[3 * (lane + round + SSPD_LANES - 1) % SSPD_LANES];
}

static void set_lane(sspd_trees *trees, size_t lane, double parameter, double own_stddev,
                     double shared) {
    const sspd_solve *const solve = &trees->relax->solve;
    sspd_weighting *const weighting = &trees->lane_trees.weighting;
    sspd_tangent tangent = sspd_model_tangent(&solve->model, parameter);

    /* s >= alpha u + beta G, which touches where the lane expects the two. */
    const double stddev = shared > 0 ? hypot(own_stddev, shared) : 0;
    const double beta = stddev > 0 ? shared / stddev : 0;
    weighting->shared.lane[lane] =
        beta * (tangent.stddev - sspd_solve_margin(solve, tangent.stddev));
    tangent.stddev *= stddev > 0 ? own_stddev / stddev : 1;

    /* With this gamma, kappa alpha u - gamma u^2 peaks at that own standard deviation. The first
     * lane peaks past the upper end of the range, however far off, and so gives the range one. */
    own_stddev = lane == 0 ? sspd_max(own_stddev, 2 * solve->most_own_stddev) : own_stddev;
    weighting->own.lane[lane] =
        own_stddev > 0 ? sspd_min(tangent.stddev / (2 * own_stddev), SSPD_MOST_GAMMA) : 0;
    weighting->mean.lane[lane] = tangent.mean;
    weighting->cost = tangent.cost;
    trees->tangents[lane] = tangent;
}

/* Dominance gains from a low end to the range. A lane finds one if its gamma drowns the cost. */
static void aim_at_least_own_stddev(sspd_trees *trees, size_t lane) {
    sspd_weighting *const weighting = &trees->lane_trees.weighting;
    const double gamma = DROWNING * trees->relax->solve.cutoff / trees->centre / trees->centre;
    trees->tangents[lane] = (sspd_tangent){.cost = weighting->cost};
    weighting->mean.lane[lane] = 0;
    weighting->own.lane[lane] = sspd_min(gamma, SSPD_MOST_GAMMA);
    weighting->shared.lane[lane] = 0;
}

/* With a single route known, the peak ignores what it costs to trade cost for time, and lies too
 * far out. The lanes then stay around the search's own tangent. */
static bool is_guess(const sspd_trees *trees) {
    const sspd_link_weight weight = trees->relax->solve.shortest.weight;
    return trees->rounds == 0 && trees->envelope.count == 1 && trees->envelope.points[0].cost > 0 &&
           weight.cost > 0 && weight.mean > 0;
}

/* How far the parameter goes in a unit of the reach, downwards and upwards. */
static void find_reach(const sspd_trees *trees, double parameter, double reach[2]) {
    const sspd_solve *const solve = &trees->relax->solve;
    const double level = solve->bound - STRAY_FALL * (solve->cutoff - trees->peak.value);
    for (size_t side = 0; side < 2; side++) {
        reach[side] = (side == 0 ? -WIDEST_REACH : WIDEST_REACH) *
                      sspd_model_stride(&solve->model, parameter);
        if (!is_guess(trees) && solve->model.objective != SSPD_OBJECTIVE_BUDGET) {
            reach[side] = sspd_envelope_reach(&trees->envelope, &trees->peak, level, reach[side]);
        }
    }
}

void sspd_trees_choose_weightings(sspd_trees *trees) {
    const sspd_solve *const solve = &trees->relax->solve;
    const sspd_envelope *const envelope = &trees->envelope;
    trees->peak = sspd_envelope_peak(envelope);
    trees->centre = sspd_trees_centre(trees);
    sspd_peak peak = trees->peak;
    if (is_guess(trees)) {
        peak.parameter =
            sspd_model_parameter(&solve->model, trees->relax->solve.shortest.weight.mean);
    }
    double reach[2];
    find_reach(trees, peak.parameter, reach);

    for (size_t lane = 0; lane < SSPD_LANES; lane++) {
        /* Each lane aims at the lower edge of a cell, from the highest down. */
        const double own_stddev =
            sspd_trees_own_stddev(trees, 1 - 2 * (double)(lane + 1) / SSPD_LANES);
        const double place = place_of(trees, lane);
        const sspd_peak near =
            trees->kept > 0 && own_stddev > 0 ? sspd_envelope_peak_at(envelope, own_stddev) : peak;
        double parameter = near.parameter + fabs(place) * reach[place > 0];
        /* Only the incumbent's own tangent tells it from routes of the same cost. */
        if (lane == SSPD_LANES - 1 && isfinite(solve->value) &&
            (trees->rounds > 0 || is_guess(trees))) {
            parameter = sspd_envelope_touch(envelope, solve->best_sums.mean,
                                            sqrt(sspd_sums_variance(solve->best_sums)));
        }
        set_lane(trees, lane, parameter, own_stddev, near.shared);
    }
    if (trees->rounds == 2 && trees->centre > 0) {
        aim_at_least_own_stddev(trees, 1);
    }
}
