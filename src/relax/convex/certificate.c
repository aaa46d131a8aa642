/* Certified bounds. The value of a flow lies above the relaxed optimum and proves nothing. A plane
 * below F does, and its least value over all flows is at a shortest path. */
#include "relax/convex/convex.h"

#include <float.h>

sspd_sums sspd_convex_consider(sspd_convex *convex, const double *flow) {
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_sums sums = convex->prefix.sums;
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        if (flow[arc] > 0) {
            sums = sspd_flow_add(sums, subgraph->edges[arc].weights, flow[arc]);
        }
    }
    const double value = sspd_model_value(convex->model, sums);
    if (value < convex->value) {
        convex->value = value;
        memcpy(convex->answer, flow, subgraph->arc_count * sizeof *flow);
    }
    return sums;
}

void sspd_convex_touch(sspd_convex *convex, const double *flow, sspd_sums sums, double blur) {
    const double stddev = sqrt(sums.own + blur * blur);
    const sspd_tangent tangent =
        sspd_model_tangent(convex->model, sspd_model_touch(convex->model, sums.mean, stddev));
    /* A variance that has lost digits to underflow could make the pulls too long. */
    const double rate = stddev > 1e-140 ? tangent.stddev / stddev : 0;
    convex->plane.mean = tangent.mean;
    convex->plane.base = rate * sqrt(convex->prefix.sums.own + blur * blur);
    for (uint32_t arc = 0; arc < convex->subgraph->arc_count; arc++) {
        convex->plane.pull[arc] = rate * (convex->stddev[arc] * flow[arc]);
    }
}

/* The bound of a plane on the flows that start with these sums and then weigh `distance`, less all
 * that rounding can have added: an error for each arc of a path, in terms that may cancel. */
static double bound_at(const sspd_convex *convex, double mean, double base, sspd_sums sums,
                       double distance) {
    const double rounding = DBL_EPSILON * (convex->subgraph->vertex_count + 16.0);
    const double gain = sums.cost + mean * sums.mean + base * sqrt(sums.own) + distance;
    const double loss = mean * convex->model->deadline;
    return gain * (1 - rounding) - loss - rounding * fabs(loss);
}

/* At the root, the shortest path is a whole route. */
static sspd_error offer_path(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_route *const route = &relax->trial;
    SSPD_TRY(SSPD_RESERVE(&relax->memory, route->arcs, subgraph->vertex_count));
    route->count = 0;
    for (uint32_t arc = convex->tree.arc[subgraph->source]; arc != SSPD_NONE;
         arc = convex->tree.arc[subgraph->edges[arc].head]) {
        route->arcs[route->count++] = subgraph->ids[arc];
    }
    sspd_sums sums;
    return route->count == 0 ? SSPD_OK : sspd_solve_offer(relax, &sums);
}

static sspd_error grow_tree(sspd_convex *convex, const sspd_plane *plane,
                            sspd_direction direction) {
    for (uint32_t arc = 0; arc < convex->subgraph->arc_count; arc++) {
        convex->weights[arc] = sspd_plane_slope(convex, plane, arc);
    }
    return sspd_subgraph_tree(convex->subgraph, &convex->relax->work, direction, convex->weights,
                              &convex->tree);
}

sspd_error sspd_convex_certify(sspd_convex *convex) {
    const sspd_plane *const plane = &convex->plane;
    SSPD_TRY(grow_tree(convex, plane, SSPD_BACKWARD));
    const double bound = bound_at(convex, plane->mean, plane->base, convex->prefix.sums,
                                  convex->tree.distance[convex->prefix.vertex]);
    if (bound > convex->bound) {
        convex->bound = bound;
        convex->spent = plane->base * plane->base;
        sspd_plane_copy(&convex->proof, plane, convex->subgraph->arc_count);
        memcpy(convex->proof_distance, convex->tree.distance,
               convex->subgraph->vertex_count * sizeof(double));
    }
    if (convex->prefix.depth > 0) {
        return SSPD_OK;
    }
    sspd_solve_raise(&convex->relax->solve, bound);
    return offer_path(convex);
}

/* An arc that joins the prefix is not used again, so its pull can join the base. */
void sspd_convex_price(sspd_relax *relax, const sspd_prefix *prefix, double *flows,
                       double *bounds) {
    sspd_convex *const convex = relax->space.convex;
    const sspd_subgraph *const subgraph = convex->subgraph;
    const double *const pull = convex->proof.pull;
    if (prefix->depth > convex->prefix.depth) {
        convex->spent += pull[prefix->arc] * pull[prefix->arc];
    }
    const uint32_t first = subgraph->first[prefix->vertex];
    for (uint32_t arc = first; arc < subgraph->first[prefix->vertex + 1]; arc++) {
        const sspd_edge *const edge = &subgraph->edges[arc];
        const sspd_sums sums = sspd_sums_add(prefix->sums, edge->weights);
        const double base = sqrt(convex->spent + pull[arc] * pull[arc]);
        flows[arc - first] = convex->answer[arc];
        bounds[arc - first] = sspd_max(
            bound_at(convex, convex->proof.mean, base, sums, convex->proof_distance[edge->head]),
            sspd_model_value(convex->model, sums));
    }
}

sspd_error sspd_convex_filter_arcs(sspd_convex *convex, uint32_t *count) {
    const sspd_subgraph *const subgraph = convex->subgraph;
    SSPD_TRY(SSPD_RESERVE(&convex->relax->work, convex->keep, subgraph->arc_count));
    SSPD_TRY(grow_tree(convex, &convex->proof, SSPD_FORWARD));
    *count = 0;
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        const double through = convex->tree.distance[subgraph->edges[arc].tail] +
                               convex->weights[arc] +
                               convex->proof_distance[subgraph->edges[arc].head];
        convex->keep[arc] = bound_at(convex, convex->proof.mean, 0, convex->prefix.sums, through) <
                            convex->relax->solve.cutoff;
        *count += convex->keep[arc];
    }
    return SSPD_OK;
}
