/* The relaxation alone on a large network works in a corridor, yet its bound must hold for flows
 * anywhere. A plane is least on some route, so it is enough to bound the routes that leave. */
#include "relax/convex/convex.h"

#include <float.h>

/* Such a route has c + lambda0 m + mu0 G above the ceiling. For the greatest t up to 1 that leaves
 * no term negative, its plane is at least
 *
 *     t (c + lambda0 m + mu0 G) + (1 - t) c + (lambda - t lambda0) m + (mu - t mu0) G - lambda D.
 */
double sspd_convex_bound_outside(const sspd_convex *convex, const sspd_plane *plane) {
    const sspd_outside *const outside = &convex->outside;
    const sspd_link_weight weight = outside->weight;
    const double t = sspd_min(plane->mean < weight.mean ? plane->mean / weight.mean : 1,
                              plane->shared < weight.shared ? plane->shared / weight.shared : 1);
    const double gain = t * outside->ceiling + (1 - t) * outside->least.cost +
                        (plane->mean - t * weight.mean) * outside->least.mean +
                        (plane->shared - t * weight.shared) * outside->least.shared;
    const double loss = plane->mean * convex->model->deadline;
    const double rounding = DBL_EPSILON * ((double)convex->relax->graph->arc_count + 16);
    return gain * (1 - rounding) - loss - rounding * fabs(loss);
}

static sspd_error find_least_sums(sspd_relax *relax, sspd_sums *least) {
    sspd_sums sums;
    SSPD_TRY(sspd_solve_shortest(relax, (sspd_link_weight){.cost = 1}, &sums));
    least->cost = sums.cost;
    SSPD_TRY(sspd_solve_shortest(relax, (sspd_link_weight){.mean = 1}, &sums));
    least->mean = sums.mean;
    if (sums.shared > 0) {
        SSPD_TRY(sspd_solve_shortest(relax, (sspd_link_weight){.shared = 1}, &sums));
    }
    least->shared = sums.shared;
    return SSPD_OK;
}

/* Under the best plane's own weight, the ceiling puts the routes outside above the best flow. The
 * margin is for the drift of that weight, and grows so that the moves come to an end. */
sspd_error sspd_convex_move_corridor(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    const sspd_solve *const solve = &relax->solve;
    sspd_outside *const outside = &convex->outside;
    if (outside->widening == 0) {
        SSPD_TRY(find_least_sums(relax, &outside->least));
    }
    const sspd_link_weight weight = {1, convex->best_plane.mean, convex->best_plane.shared, 0};
    const double margin = outside->widening * (convex->value - solve->bound);
    outside->widening = outside->widening == 0 ? 1 : 4 * outside->widening;
    outside->weight = weight;
    outside->ceiling =
        sspd_min(convex->value + margin + weight.mean * solve->model.deadline, DBL_MAX / 4);
    sspd_sums sums;
    SSPD_TRY(sspd_solve_shortest(relax, weight, &sums));
    return sspd_paths_corridor(relax->space.paths,
                               outside->ceiling - sspd_weigh_link(weight, solve->base),
                               convex->subgraph);
}
