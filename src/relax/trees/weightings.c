/* Which eight trees `trees` builds next. They bracket the envelope's peak, in the tangent and in
 * the standard deviation. The choice decides only how strong the bound is: any choice gives a true
 * one. The constants come from measurements on road networks and grids, where nearby values do as
 * well. */
#include "relax/trees/trees.h"

static const double MOST_GAMMA = 1e180;

/* In the tangents' parameter. */
static const double WIDEST_REACH = 1.5;
static const double WIDEST_GUESS = 4;

/* A prefix that strays from the best route is bounded best by a tangent well off the peak. So the
 * reach lasts until the envelope has fallen by this many times the incumbent's lead over it. */
static const double STRAY_FALL = 8;

/* Lanes within this share of the reach look for better routes, and close in by as much again. */
static const double INNER = 0.3;

/* The factor around a lone bidirectional search's weight within which its route says where the peak
 * is. */
static const double TRUST = 4;

/* A lane's place. `tangent` counts from the centre in units of the reach, and `spread` from the
 * centre to the end of the open range of standard deviations. */
typedef struct place {
    double tangent;
    double spread;
} place;

typedef struct plan {
    double parameter;
    double reach[2]; /* downwards, which is negative, and upwards */
    double inner[2]; /* the reach of the lanes nearest the centre */
    double stddev;
} plan;

/* Rounds are kept side by side, so every other one fills the gaps of the last. */
static const place *pattern_of(const sspd_solve *solve, uint64_t round, bool spread_matters) {
    /* clang-format off */
    static const place both[2][SSPD_LANES] = {
        {{0, .75}, {0, -.75}, {0, .15}, {0, -.2}, {.25, 0}, {-.25, 0}, {.9, 0}, {-1.2, 0}},
        {{0, .45}, {0, -.45}, {0, .05}, {0, -.06}, {.08, 0}, {-.08, 0}, {.5, 0}, {-.5, 0}}};
    static const place tangents[2][SSPD_LANES] = {
        {{0, 0}, {.05, 0}, {-.05, 0}, {.25, 0}, {-.25, 0}, {.7, 0}, {-.7, 0}, {2, 0}},
        {{0, 0}, {.12, 0}, {-.12, 0}, {.45, 0}, {-.45, 0}, {1.2, 0}, {-1.5, 0}, {4, 0}}};
    static const place spreads[2][SSPD_LANES] = {
        {{0, .75}, {0, -.75}, {0, .03}, {0, -.04}, {0, .12}, {0, -.15}, {0, .35}, {0, -.45}},
        {{0, .5}, {0, -.6}, {0, .01}, {0, -.01}, {0, .07}, {0, -.08}, {0, .22}, {0, -.3}}};
    /* clang-format on */
    const size_t turn = round > 0 && round % 2 == 0;
    if (solve->model.objective == SSPD_OBJECTIVE_BUDGET) {
        return spreads[turn];
    }
    return spread_matters ? both[turn] : tangents[turn];
}

/* With a single route known, the peak ignores what it costs to trade cost for time, and lies too
 * far out. The centre then stays near the bidirectional search's weight, and the reach runs from
 * there to the peak. */
static void hold_back(const sspd_trees *trees, plan *around) {
    const sspd_model *const model = &trees->relax->solve.model;
    const double wanted = trees->peak.tangent.mean;
    const double weight =
        sspd_clamp(wanted, trees->corridor_weight / TRUST, trees->corridor_weight * TRUST);
    if (weight == wanted || weight == 0 || isinf(weight) || trees->envelope.points[0].cost == 0) {
        return;
    }
    around->parameter = sspd_model_parameter(model, weight);
    const double back = sspd_model_parameter(model, trees->corridor_weight) - around->parameter;
    const double ahead = trees->peak.parameter - around->parameter;
    around->reach[weight > wanted] = sspd_clamp(back, -WIDEST_REACH, WIDEST_REACH);
    around->reach[weight < wanted] = sspd_clamp(ahead, -WIDEST_GUESS, WIDEST_GUESS);
}

static plan make_plan(const sspd_trees *trees) {
    const sspd_solve *const solve = &trees->relax->solve;
    const sspd_peak *const peak = &trees->peak;
    plan around = {.parameter = peak->parameter, .stddev = sspd_trees_centre(trees)};
    if (solve->model.objective == SSPD_OBJECTIVE_BUDGET) {
        return around;
    }
    const sspd_envelope *const envelope = &trees->envelope;
    const double level = solve->bound - STRAY_FALL * (solve->cutoff - peak->value);
    around.reach[0] = sspd_envelope_reach(envelope, peak, level, -WIDEST_REACH);
    around.reach[1] = sspd_envelope_reach(envelope, peak, level, WIDEST_REACH);
    if (trees->rounds == 0 && envelope->count == 1) {
        hold_back(trees, &around);
    }
    /* The best tangent of all lies where the envelope is still above the bound. */
    for (size_t side = 0; side < 2; side++) {
        const double reach = around.reach[side];
        const double inner =
            envelope->count > 1 ? sspd_envelope_reach(envelope, peak, solve->bound, reach) : reach;
        around.inner[side] = fabs(inner) > INNER * fabs(reach) ? inner : INNER * reach;
    }
    return around;
}

/* While the range has no upper end, the first lane takes gamma = 0, which gives it one. */
static double stddev_of(const sspd_trees *trees, double centre, double spread, size_t lane) {
    if (spread <= 0) {
        return centre + spread * (centre - trees->least_stddev);
    }
    const bool has_end = isfinite(trees->most_stddev) || lane == 0;
    return centre + spread * (has_end ? trees->most_stddev - centre : centre);
}

void sspd_trees_choose_weightings(sspd_trees *trees) {
    const sspd_solve *const solve = &trees->relax->solve;
    trees->peak = sspd_envelope_peak(&trees->envelope);
    const plan around = make_plan(trees);
    const place *const pattern = pattern_of(
        solve, trees->rounds, around.stddev > 0 && sspd_model_relevance(&solve->model).own > 0);

    sspd_weighting *const weighting = &trees->lane_trees.weighting;
    weighting->cost = trees->peak.tangent.cost;
    for (size_t lane = 0; lane < SSPD_LANES; lane++) {
        const place at = pattern[lane];
        const double *const reach = fabs(at.tangent) < INNER ? around.inner : around.reach;
        const double shift = fabs(at.tangent) * reach[at.tangent > 0];
        const sspd_tangent tangent = sspd_model_tangent(&solve->model, around.parameter + shift);
        const double stddev = stddev_of(trees, around.stddev, at.spread, lane);
        trees->tangents[lane] = tangent;
        weighting->mean.lane[lane] = tangent.mean;
        /* With this gamma, kappa s - gamma s^2 peaks at that standard deviation. */
        weighting->own.lane[lane] =
            stddev > 0 ? sspd_min(tangent.stddev / (2 * stddev), MOST_GAMMA) : 0;
    }
}
