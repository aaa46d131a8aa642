/* What surrounds the steps of Algorithm 1: their means, and the certificates that end it. */
#include "relax/gradient/gradient.h"

enum {
    MEAN_PERIOD = 4 /* iterations between certificates of the means */
};

static sspd_error reserve(sspd_convex *convex) {
    sspd_memory *const memory = &convex->relax->work;
    const uint32_t arc_count = convex->subgraph->arc_count;
    if (convex->gradient == NULL) {
        convex->gradient = sspd_memory_zeroed(memory, 1, sizeof(sspd_gradient));
    }
    sspd_gradient *const state = convex->gradient;
    if (state == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    SSPD_TRY(sspd_blas_load(&state->projection.blas, &convex->relax->message));
    SSPD_TRY(SSPD_RESERVE(memory, state->descent, arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, state->direction, arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, state->free_arcs, arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, state->promising, arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, state->mean_flow, arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, state->mean_plane.pull, arc_count));
    return sspd_projection_reserve(&state->projection, memory, convex->subgraph);
}

static sspd_error begin(sspd_convex *convex, bool at_root) {
    if (at_root) {
        SSPD_TRY(reserve(convex));
    }
    convex->gradient->worst = SSPD_NONE;
    convex->gradient->stationary = false;
    convex->gradient->done = 0;
    return SSPD_OK;
}

static sspd_error certify(sspd_convex *convex) {
    SSPD_TRY(sspd_convex_certify(convex));
    for (uint32_t arc = convex->tree.arc[convex->prefix.vertex]; arc != SSPD_NONE;
         arc = convex->tree.arc[convex->subgraph->edges[arc].head]) {
        convex->gradient->promising[arc] = true;
    }
    return SSPD_OK;
}

static void blend(double *mean, const double *vector, uint32_t count, double share) {
    if (share == 1) {
        memcpy(mean, vector, count * sizeof *mean);
        return;
    }
    for (uint32_t at = 0; at < count; at++) {
        mean[at] = (1 - share) * mean[at] + share * vector[at];
    }
}

/* Adds the iterate and its tangent to the means. */
static void update_means(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    const uint32_t arc_count = convex->subgraph->arc_count;
    const double weight = 1 / state->size;
    const bool afresh = (state->done & (state->done - 1)) == 0;
    state->weight = afresh ? weight : state->weight + weight;
    const double share = weight / state->weight;
    blend(state->mean_flow, convex->flow, arc_count, share);
    blend(state->mean_plane.pull, convex->plane.pull, arc_count, share);
    blend(&state->mean_plane.mean, &convex->plane.mean, 1, share);
    blend(&state->mean_plane.base, &convex->plane.base, 1, share);
    /* Rounding must not carry the slope past the penalty. */
    state->mean_plane.mean = sspd_min(state->mean_plane.mean, convex->model->penalty);
}

/* The mean flow is nearer the optimum than the iterates, which scatter around it. At a kink no
 * single tangent is any good, but their mean is. */
static sspd_error assess_means(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    sspd_convex_touch(convex, state->mean_flow, sspd_convex_consider(convex, state->mean_flow), 0);
    SSPD_TRY(certify(convex));
    sspd_plane_copy(&convex->plane, &state->mean_plane, convex->subgraph->arc_count);
    return certify(convex);
}

static double gradient_size(const sspd_convex *convex) {
    double weight = 0;
    double square = 0;
    for (uint32_t at = 0; at < convex->support.count; at++) {
        const uint32_t arc = convex->support.arcs[at];
        weight += convex->weights[arc] * convex->flow[arc];
        square += convex->flow[arc] * convex->flow[arc];
    }
    return sspd_max(weight / square, 1e-280);
}

static sspd_error assess(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    memset(state->promising, 0, convex->subgraph->arc_count * sizeof(bool));
    state->sums = sspd_convex_consider(convex, convex->flow);
    sspd_convex_touch(convex, convex->flow, state->sums, 0);
    SSPD_TRY(certify(convex));
    state->size = gradient_size(convex);
    update_means(convex);
    state->work = 0;
    state->done++;
    return state->stationary || state->done % MEAN_PERIOD == 0 ? assess_means(convex) : SSPD_OK;
}

const sspd_convex_solver *sspd_gradient_solver(void) {
    static const sspd_convex_solver solver = {
        .alone = {0.01, 20000},
        .root = {0.01, 200},
        .node = {0.01, 15},
        .begin = begin,
        .assess = assess,
        .step = sspd_gradient_step,
    };
    return &solver;
}
