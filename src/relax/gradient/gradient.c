/* What surrounds the steps of Algorithm 1: their means, and the certificates that end it. */
#include "relax/gradient/gradient.h"

enum {
    SHORT_ROUTE = 12, /* arcs */
    MEAN_PERIOD = 4   /* iterations between certificates of the means */
};

static sspd_error open_solver(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    if (convex->gradient == NULL) {
        convex->gradient = sspd_memory_zeroed(&relax->work, 1, sizeof(sspd_gradient));
    }
    if (convex->gradient == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    sspd_cholesky *const cholesky = &convex->gradient->projection.cholesky;
    cholesky->memory = &relax->work;
    cholesky->control = convex->control;
    cholesky->message = &relax->message;
    return sspd_blas_load(&cholesky->blas, &relax->message);
}

static sspd_error begin(sspd_convex *convex) {
    sspd_memory *const memory = &convex->relax->work;
    sspd_gradient *const state = convex->gradient;
    const sspd_subgraph *const subgraph = convex->subgraph;
    state->worst = SSPD_NONE;
    state->stationary = false;
    state->done = 0;
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, convex->control, state->descent, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, convex->control, state->direction, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, state->near_arcs, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, state->free_arcs, subgraph->arc_count));
    SSPD_TRY(sspd_convex_reset(convex, &state->promising));
    SSPD_TRY(sspd_convex_reset(convex, &state->mean_flow));
    SSPD_TRY(sspd_convex_reset(convex, &state->mean_plane.own));
    SSPD_TRY(sspd_sparse_reset(&state->near, memory, convex->control, subgraph->vertex_count));
    return sspd_projection_reserve(&state->projection, subgraph);
}

static sspd_error certify(sspd_convex *convex) {
    SSPD_TRY(sspd_convex_certify(convex));
    for (uint32_t arc = convex->tree->arc[convex->prefix.vertex]; arc != SSPD_NONE;
         arc = convex->tree->arc[convex->subgraph->edges[arc].head]) {
        sspd_sparse_add(&convex->gradient->promising, arc, 1);
    }
    return SSPD_OK;
}

/* Adds the iterate and its tangent to the means. */
static void update_means(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    const double weight = 1 / state->size;
    const bool afresh = (state->done & (state->done - 1)) == 0;
    state->weight = afresh ? weight : state->weight + weight;
    const double share = weight / state->weight;
    sspd_sparse_blend(&state->mean_flow, &convex->flow, share);
    sspd_plane_blend(&state->mean_plane, &convex->plane, share);
    /* Rounding must not carry the slope past the penalty. */
    state->mean_plane.mean = sspd_min(state->mean_plane.mean, convex->model->penalty);
}

/* The mean flow is nearer the optimum than the iterates, which scatter around it. At a kink no
 * single tangent is any good, but their mean is. */
static sspd_error assess_means(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    sspd_convex_set_tangent(convex, &state->mean_flow,
                            sspd_convex_consider(convex, &state->mean_flow), 0);
    SSPD_TRY(certify(convex));
    sspd_plane_blend(&convex->plane, &state->mean_plane, 1);
    return certify(convex);
}

/* The gradient grows with the mean of an arc, but F bends only with its variance over the whole
 * flow's deviation. So a flow of more arcs than the paper's can take longer steps, by the root of
 * their number. */
static double gradient_size(const sspd_convex *convex) {
    double weight = 0;
    double square = 0;
    double length = 0;
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        const uint32_t arc = convex->flow.listed[at];
        const double x = convex->flow.value[arc];
        weight += convex->weights[arc] * x;
        square += x * x;
        length += x;
    }
    const double stretch = convex->small ? 1 : sqrt(sspd_max(length / SHORT_ROUTE, 1));
    return sspd_max(weight / square / stretch, 1e-280);
}

static sspd_error assess(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    sspd_sparse_clear(&state->promising);
    state->sums = sspd_convex_consider(convex, &convex->flow);
    sspd_convex_set_tangent(convex, &convex->flow, state->sums, 0);
    SSPD_TRY(certify(convex));
    state->size = gradient_size(convex);
    update_means(convex);
    state->done++;
    return state->stationary || state->done % MEAN_PERIOD == 0 ? assess_means(convex) : SSPD_OK;
}

const sspd_convex_solver *sspd_gradient_solver(void) {
    static const sspd_convex_solver solver = {
        .alone = {0.01, 20000},
        .root = {0.01, 200},
        .node = {0.01, 15},
        .open = open_solver,
        .begin = begin,
        .assess = assess,
        .step = sspd_gradient_step,
    };
    return &solver;
}
