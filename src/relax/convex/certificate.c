/* Certified bounds. The value of a flow lies above the relaxed optimum and proves nothing. A plane
 * below F does, and its least value over all flows is at a shortest path. */
#include "relax/convex/convex.h"

#include <float.h>

void sspd_convex_set_tangent(sspd_convex *convex, const sspd_sparse *flow, sspd_sums sums,
                             double smoothing) {
    const double stddev = sqrt(sspd_sums_variance(sums) + smoothing * smoothing);
    const sspd_tangent tangent =
        sspd_model_tangent(convex->model, sspd_model_touch(convex->model, sums.mean, stddev));
    /* A variance that has lost digits to underflow could make the vector too long. */
    const double scale = stddev > 1e-140 ? 1 / stddev : 0;
    sspd_plane *const plane = &convex->plane;
    plane->mean = tangent.mean;
    plane->shared = tangent.stddev * (scale * sums.shared);
    plane->prefix =
        tangent.stddev * (scale * sqrt(convex->prefix.sums.own + smoothing * smoothing));
    sspd_sparse_clear(&plane->own);
    for (uint32_t at = 0; at < flow->count; at++) {
        const uint32_t arc = flow->listed[at];
        const double own_stddev = sqrt(convex->subgraph->edges[arc].weights.own) * flow->value[arc];
        sspd_sparse_add(&plane->own, arc, tangent.stddev * (scale * own_stddev));
    }
}

/* The bound of a plane on the flows that start with these sums and then weigh `distance`, less all
 * that rounding can have added: an error for each arc of a path, in terms that may cancel. */
static double bound_at(const sspd_convex *convex, const sspd_plane *plane, sspd_sums sums,
                       double distance) {
    const double rounding = DBL_EPSILON * (convex->subgraph->vertex_count + 16.0);
    const double loss = plane->mean * convex->model->deadline;
    return (sspd_plane_start(plane, sums) + distance) * (1 - rounding) - loss -
           rounding * fabs(loss);
}

/* At the root, the shortest path is a whole route. */
static sspd_error offer_path(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_route *const route = &relax->space.ids;
    SSPD_TRY(SSPD_RESERVE(&relax->work, route->arcs, subgraph->vertex_count));
    route->count = 0;
    for (uint32_t arc = convex->tree->arc[subgraph->source]; arc != SSPD_NONE;
         arc = convex->tree->arc[subgraph->edges[arc].head]) {
        route->arcs[route->count++] = subgraph->ids[arc];
    }
    sspd_sums sums;
    return route->count == 0 ? SSPD_OK : sspd_solve_offer_ids(relax, &sums);
}

/* Sets `weights` and `tree` for the plane, and spares the best tree. */
static sspd_error grow_tree(sspd_convex *convex, const sspd_plane *plane,
                            sspd_direction direction) {
    const sspd_edge *const edges = convex->subgraph->edges;
    const uint32_t arc_count = convex->subgraph->arc_count;
    double *const weights = convex->weights;
    for (uint32_t arc = 0; arc < arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(convex->control, arc));
        const sspd_sums *const sums = &edges[arc].weights;
        weights[arc] = sums->cost + plane->mean * sums->mean + plane->shared * sums->shared;
    }
    for (uint32_t at = 0; at < plane->own.count; at++) {
        const uint32_t arc = plane->own.listed[at];
        weights[arc] += plane->own.value[arc] * sqrt(edges[arc].weights.own);
    }
    convex->tree = &convex->trees[convex->best_tree == &convex->trees[0]];
    return sspd_subgraph_tree(convex->subgraph, &convex->relax->work, direction, weights,
                              convex->tree);
}

sspd_error sspd_convex_certify(sspd_convex *convex) {
    const sspd_plane *const plane = &convex->plane;
    sspd_solve *const solve = &convex->relax->solve;
    SSPD_TRY(grow_tree(convex, plane, SSPD_BACKWARD));
    const double bound =
        bound_at(convex, plane, convex->prefix.sums, convex->tree->distance[convex->prefix.vertex]);
    if (bound > convex->bound) {
        convex->bound = bound;
        convex->prefix_square = plane->prefix * plane->prefix;
        convex->best_tree = convex->tree;
        sspd_plane_blend(&convex->best_plane, plane, 1);
    }
    if (convex->prefix.depth > 0) {
        return SSPD_OK;
    }
    /* A search wants only routes below the cutoff, and its corridor holds them all. */
    sspd_solve_raise(solve, solve->alone && convex->in_corridor
                                ? sspd_min(sspd_convex_bound_outside(convex, plane), bound)
                                : bound);
    return offer_path(convex);
}

/* An arc that joins the prefix is not used again, so its coefficient can join the prefix's. */
void sspd_convex_price(sspd_relax *relax, const sspd_prefix *prefix, double *flows,
                       double *bounds) {
    sspd_convex *const convex = relax->space.convex;
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_plane plane = convex->best_plane;
    const double *const own = plane.own.value;
    if (prefix->depth > convex->prefix.depth) {
        convex->prefix_square += own[prefix->arc] * own[prefix->arc];
    }
    const uint32_t first = subgraph->first[prefix->vertex];
    for (uint32_t arc = first; arc < subgraph->first[prefix->vertex + 1]; arc++) {
        const sspd_edge *const edge = &subgraph->edges[arc];
        const sspd_sums sums = sspd_sums_add(prefix->sums, edge->weights);
        plane.prefix = sqrt(convex->prefix_square + own[arc] * own[arc]);
        flows[arc - first] = convex->answer.value[arc];
        bounds[arc - first] =
            sspd_max(bound_at(convex, &plane, sums, convex->best_tree->distance[edge->head]),
                     sspd_model_value(convex->model, sums));
    }
}

sspd_error sspd_convex_filter_arcs(sspd_convex *convex, uint32_t *count) {
    const sspd_subgraph *const subgraph = convex->subgraph;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(&convex->relax->work, convex->keep, subgraph->arc_count));
    SSPD_TRY(grow_tree(convex, &convex->best_plane, SSPD_FORWARD));
    const double *const from_source = convex->tree->distance;
    convex->tree = convex->best_tree;
    *count = 0;
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(convex->control, arc));
        const double through = from_source[subgraph->edges[arc].tail] + convex->weights[arc] +
                               convex->tree->distance[subgraph->edges[arc].head];
        convex->keep[arc] = bound_at(convex, &convex->best_plane, convex->prefix.sums, through) <
                            convex->relax->solve.cutoff;
        *count += convex->keep[arc];
    }
    return SSPD_OK;
}
