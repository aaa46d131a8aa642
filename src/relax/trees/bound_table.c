/* From the trees' lengths to bounds: the range of own standard deviations that is still open, its
 * cells, and each tree's offset in each cell. */
#include "relax/trees/trees.h"

/* Past this many times the centre, one cell and one lane serve all own standard deviations. */
static const double FARTHEST_CELL = 5;

/* The cut's least value over a cell whose upper end may be infinite. */
static double least_over(const sspd_cut *cut, double low, double high) {
    const double at_low = (cut->kappa - cut->gamma * low) * low;
    if (cut->gamma == 0) {
        return cut->height + at_low;
    }
    return sspd_max(cut->height + sspd_min((cut->kappa - cut->gamma * high) * high, at_low),
                    -DBL_MAX);
}

/* The interval of u over which the cut reaches the cutoff. It is empty if from > to. */
static void rule_out(const sspd_cut *cut, double cutoff, double *from, double *to) {
    /* gamma u^2 - kappa u + lack <= 0, scaled so that no square overflows or vanishes. */
    const double lack = cutoff - cut->height;
    const double scale = cut->kappa + sqrt(cut->gamma) * sqrt(fabs(lack));
    *from = lack <= 0 ? 0 : HUGE_VAL;
    *to = lack <= 0 && cut->gamma == 0 ? HUGE_VAL : 0;
    if (!(scale > 0 && isfinite(scale))) {
        return;
    }
    const double kappa = cut->kappa / scale;
    const double discriminant = kappa * kappa - 4 * (cut->gamma / scale) * (lack / scale);
    if (discriminant >= 0) {
        const double sum = scale * (kappa + sqrt(discriminant));
        *from = lack <= 0 ? 0 : 2 * lack / sum;
        *to = cut->gamma > 0 ? sum / (2 * cut->gamma) : HUGE_VAL;
    }
}

/* Eats into the range from both ends. */
bool sspd_trees_narrow_range(sspd_solve *solve, double cutoff, const sspd_cut *cuts, size_t count) {
    double from[SSPD_MOST_CUTS];
    double to[SSPD_MOST_CUTS];
    for (size_t at = 0; at < count; at++) {
        rule_out(&cuts[at], cutoff, &from[at], &to[at]);
    }
    double low = solve->least_own_stddev;
    double high = solve->most_own_stddev;
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t at = 0; at < count; at++) {
            if (from[at] <= low && high <= to[at]) {
                return false;
            }
            if (from[at] <= low && low < to[at]) {
                low = to[at];
                moved = true;
            } else if (from[at] < high && high <= to[at]) {
                high = from[at];
                moved = true;
            }
        }
    }
    solve->least_own_stddev = low;
    solve->most_own_stddev = high;
    return true;
}

/* Routes without variance say nothing of where the others lie, so they yield to the range. */
double sspd_trees_centre(const sspd_trees *trees) {
    const sspd_solve *const solve = &trees->relax->solve;
    const double guess = trees->peak.own_stddev > 0 || isinf(solve->most_own_stddev)
                             ? trees->peak.own_stddev
                             : solve->most_own_stddev / FARTHEST_CELL;
    return sspd_clamp(guess, solve->least_own_stddev, solve->most_own_stddev);
}

double sspd_trees_own_stddev(const sspd_trees *trees, double place) {
    const sspd_solve *const solve = &trees->relax->solve;
    const double centre = trees->centre;
    const double end = place < 0 ? solve->least_own_stddev
                                 : sspd_min(solve->most_own_stddev, FARTHEST_CELL * centre);
    return centre + fabs(place) * (end - centre);
}

/* Half of the cells lie evenly on each side of the centre. */
static void divide(const sspd_trees *trees, double edges[SSPD_LANES + 1]) {
    for (size_t at = 1; at < SSPD_LANES; at++) {
        edges[at] = sspd_trees_own_stddev(trees, 2 * (double)at / SSPD_LANES - 1);
    }
    edges[0] = trees->relax->solve.least_own_stddev;
    edges[SSPD_LANES] = trees->relax->solve.most_own_stddev;
}

/* The lane's cut for a length of zero. */
static sspd_cut bare_cut(const sspd_trees *trees, size_t lane) {
    const sspd_solve *const solve = &trees->relax->solve;
    const sspd_weighting *const weighting = &trees->lane_trees.weighting;
    const sspd_tangent *const tangent = &trees->tangents[lane];
    const double allowance = tangent->mean * solve->model.latest;
    return (sspd_cut){sspd_weigh(weighting, lane, solve->base) - allowance -
                          sspd_solve_margin(solve, fabs(allowance)),
                      tangent->stddev - sspd_solve_margin(solve, tangent->stddev),
                      weighting->own.lane[lane] +
                          sspd_solve_margin(solve, weighting->own.lane[lane])};
}

/* Sets every kept bound table's offsets for the cells, and gives the bound on the whole query. */
static double set_offsets(sspd_trees *trees, const double edges[SSPD_LANES + 1]) {
    const uint32_t source = trees->lane_trees.subgraph->source;
    double bounds[SSPD_LANES] = {0};
    for (size_t round = 0; round < trees->kept; round++) {
        sspd_bound_table *const table = &trees->tables[round];
        for (size_t lane = 0; lane < SSPD_LANES; lane++) {
            for (size_t cell = 0; cell < SSPD_LANES; cell++) {
                const double offset =
                    least_over(&trees->bare_cuts[round][lane], edges[cell], edges[cell + 1]);
                table->offset[lane].lane[cell] = offset;
                bounds[cell] = sspd_max(table->to_target[source].lane[lane] + offset, bounds[cell]);
            }
        }
    }
    double least = HUGE_VAL;
    for (size_t cell = 0; cell < SSPD_LANES; cell++) {
        least = sspd_min(bounds[cell], least);
        if (bounds[cell] >= trees->relax->solve.cutoff) {
            trees->tables[trees->newest].offset[0].lane[cell] = HUGE_VAL;
        }
    }
    return least;
}

void sspd_trees_tabulate(sspd_trees *trees) {
    const sspd_lane_trees *const lane_trees = &trees->lane_trees;
    const uint32_t source = lane_trees->subgraph->source;
    trees->newest = trees->kept == 0 ? 0 : (trees->newest + 1) % SSPD_KEPT_ROUNDS;
    trees->kept += trees->kept == trees->newest;
    trees->tables[trees->newest].weighting = lane_trees->weighting;
    trees->tables[trees->newest].to_target = lane_trees->distance[SSPD_BACKWARD];
    for (size_t lane = 0; lane < SSPD_LANES; lane++) {
        trees->bare_cuts[trees->newest][lane] = bare_cut(trees, lane);
    }

    sspd_cut cuts[SSPD_MOST_CUTS];
    const size_t count = trees->kept * SSPD_LANES;
    for (size_t at = 0; at < count; at++) {
        cuts[at] = trees->bare_cuts[at / SSPD_LANES][at % SSPD_LANES];
        cuts[at].height += trees->tables[at / SSPD_LANES].to_target[source].lane[at % SSPD_LANES];
    }
    memcpy(cuts + count, trees->search_cuts, trees->search_cut_count * sizeof *cuts);
    double bound = HUGE_VAL;
    if (isfinite(lane_trees->distance[SSPD_BACKWARD][source].lane[0]) &&
        sspd_trees_narrow_range(&trees->relax->solve, trees->relax->solve.cutoff, cuts,
                                count + trees->search_cut_count)) {
        double edges[SSPD_LANES + 1];
        trees->centre = sspd_trees_centre(trees);
        divide(trees, edges);
        bound = set_offsets(trees, edges);
    }
    sspd_solve_raise(&trees->relax->solve, bound);
}
