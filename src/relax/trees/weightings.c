/* Which eight trees `trees` builds next. They bracket the envelope's peak, in the tangent and in
 * the own standard deviation. The choice decides only how strong the bound is: any choice gives a
 * true one. The constants are fitted to the work that road networks and grids take, and nearby
 * values do as well.
 */
#include "relax/trees/trees.h"

/* In the logarithm of the mean's weight, downwards and upwards. */
static const double WIDEST_REACH[2] = {-0.85, 1.45};

/* A prefix that strays from the best route is bounded best by a tangent well off the peak. So the
 * reach lasts until the envelope has fallen by this many times the incumbent's lead over it. */
static const double STRAY_FALL = 2;

/* A lane's place. `tangent` counts from the peak in units of the reach, `own standard deviation` is
 * that of sspd_trees_own_stddev(), and `shared` multiplies the peak's shared standard deviation. */
typedef struct place {
    double tangent;
    double own_stddev;
    double shared;
} place;

/* The first round is often the last, and stays close to the peak. So does any round that has no
 * older trees beside it. In the others each lane takes a cell, and the rest moves on from round to
 * round, so every cell has all kinds nearby. */
static place place_of(const sspd_trees *trees, size_t lane) {
    static const place first[SSPD_LANES] = {{.17, .7, 1},   {.19, -.95, 1}, {-.05, .55, 1},
                                            {-.06, -.5, 1}, {.36, -.35, 1}, {-.31, .15, 1},
                                            {1.2, .58, 1},  {-1.5, .38, 1}};
    static const double tangents[SSPD_LANES] = {.08, -.02, -.35, 1.2, .02, .21, -.8, 3.2};
    static const double spreads[SSPD_LANES] = {.79, -.95, .34, -.51, .29, -.48, -.06, .05};
    static const double shares[] = {0.67, 1, 1.5};
    const sspd_solve *const solve = &trees->relax->solve;
    const uint64_t round = trees->kept > 0 ? trees->rounds : 0;
    const double shared = round == 0 ? 1 : shares[(lane + round) % 3];
    if (solve->model.objective == SSPD_OBJECTIVE_BUDGET || isinf(solve->value)) {
        return (place){0, spreads[lane] * (round % 2 == 0 ? 1 : 0.7), shared};
    }
    if (round == 0) {
        return first[lane];
    }
    return (place){tangents[(lane + 3 * (round - 1)) % SSPD_LANES] * (lane == 0 ? 0.25 : 1),
                   spreads[lane], shared};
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
    own_stddev = lane == 0 ? sspd_max(own_stddev, 2.3 * solve->most_own_stddev) : own_stddev;
    weighting->own.lane[lane] =
        own_stddev > 0 ? sspd_min(tangent.stddev / (2 * own_stddev), SSPD_MOST_GAMMA) : 0;
    weighting->mean.lane[lane] = tangent.mean;
    weighting->cost = tangent.cost;
    trees->tangents[lane] = tangent;
}

/* Dominance gains from a low end to the range. A lane finds one if its gamma drowns the cost. */
static void aim_at_least_own_stddev(sspd_trees *trees, size_t lane) {
    sspd_weighting *const weighting = &trees->lane_trees.weighting;
    const double gamma = 1000 * trees->relax->solve.cutoff / trees->centre / trees->centre;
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
        reach[side] = WIDEST_REACH[side] * sspd_model_stride(&solve->model, parameter);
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
        const place at = place_of(trees, lane);
        const double own_stddev = sspd_trees_own_stddev(trees, at.own_stddev);
        const sspd_peak near =
            trees->kept > 0 && own_stddev > 0 ? sspd_envelope_peak_at(envelope, own_stddev) : peak;
        double parameter = near.parameter + fabs(at.tangent) * reach[at.tangent > 0];
        /* Only the incumbent's own tangent tells it from routes of the same cost. */
        if (lane == SSPD_LANES - 1 && isfinite(solve->value) &&
            (trees->rounds % 3 == 1 || is_guess(trees))) {
            parameter = sspd_envelope_touch(envelope, solve->best_sums.mean,
                                            sqrt(sspd_sums_variance(solve->best_sums)));
        }
        set_lane(trees, lane, parameter, own_stddev, at.shared * near.shared);
    }
    if (trees->rounds == 2 && trees->centre > 0) {
        aim_at_least_own_stddev(trees, 1);
    }
}
