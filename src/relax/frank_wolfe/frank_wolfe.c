/* The deterministic solver. An iteration finds the shortest path under the exact gradient and moves
 * flow to it from the longest path in use. It then corrects the flow on the arcs in use by
 * conjugate gradients, without which a steep penalty makes the steps zigzag along the deadline. */
#include "relax/convex/convex.h"
#include "relax/frank_wolfe/line_search.h"

enum {
    MOST_CORRECTIONS = 50
};

/* Corrections end when no reduced gradient is above this part of the gap. */
static const double ENOUGH = 0.1;

static const double FIRST_SMOOTHING = 0.1; /* of the starting flow's delay */
static const double SMOOTHING_DECAY = 0.25;

typedef struct sspd_frank_wolfe {
    double smoothing;  /* see sspd_convex_set_tangent(); it shrinks with the gap */
    double gap;        /* between the flow in use and the shortest path, under the last gradient */
    double *direction; /* by arc */
    double *reduced;   /* by arc: the gradient along the cycle that it closes with the basis */
    uint32_t *moving;  /* the arcs of a pairwise step */
    uint32_t *basis;   /* by vertex: one arc in use that leaves it */
    double *potential; /* by vertex */
} sspd_frank_wolfe;

static sspd_error open_solver(sspd_convex *convex) {
    if (convex->frank_wolfe == NULL) {
        convex->frank_wolfe = sspd_memory_zeroed(&convex->relax->work, 1, sizeof(sspd_frank_wolfe));
    }
    return convex->frank_wolfe == NULL ? SSPD_ERROR_MEMORY : SSPD_OK;
}

static sspd_error begin(sspd_convex *convex) {
    sspd_memory *const memory = &convex->relax->work;
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, convex->control, state->direction, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, convex->control, state->reduced, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, state->moving, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, convex->control, state->basis, subgraph->vertex_count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, convex->control, state->potential, subgraph->vertex_count));
    if (convex->prefix.depth == 0 && convex->iteration == 0) {
        const sspd_sums sums = sspd_convex_consider(convex, &convex->flow);
        const double penalty = convex->model->penalty;
        const double delay = sums.mean + sqrt(sspd_sums_variance(sums));
        const double worth = penalty > 0 ? convex->value / penalty : 0;
        state->smoothing = FIRST_SMOOTHING * (delay > 0 ? delay : sspd_min(worth, SSPD_MAX_VALUE));
    }
    return SSPD_OK;
}

static sspd_error assess(sspd_convex *convex) {
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    const sspd_sums sums = sspd_convex_consider(convex, &convex->flow);
    sspd_convex_set_tangent(convex, &convex->flow, sums, state->smoothing);
    SSPD_TRY(sspd_convex_certify(convex));

    double weight = 0;
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        const uint32_t arc = convex->flow.listed[at];
        weight += convex->weights[arc] * convex->flow.value[arc];
    }
    state->gap = weight - convex->tree->distance[convex->prefix.vertex];

    /* The rest of the certified gap is how far the smoothing holds the plane below F at the
     * iterate. */
    const double plane = sspd_plane_start(&convex->plane, convex->prefix.sums) + weight -
                         convex->plane.mean * convex->model->deadline;
    if (convex->prefix.depth == 0 && sspd_model_value(convex->model, sums) - plane > state->gap) {
        state->smoothing *= SMOOTHING_DECAY;
    }
    return SSPD_OK;
}

static sspd_sums smoothed_sums(const sspd_convex *convex) {
    sspd_sums sums = convex->prefix.sums;
    sums.own += convex->frank_wolfe->smoothing * convex->frank_wolfe->smoothing;
    return sspd_flow_sums(convex->subgraph, &convex->flow, sums);
}

/* Takes the best step along the direction on these arcs, and tells whether it emptied one. */
static bool descend(sspd_convex *convex, sspd_sums sums, const uint32_t *arcs, uint32_t count) {
    const double *const direction = convex->frank_wolfe->direction;
    sspd_line line = {.origin = sums};
    for (uint32_t at = 0; at < count; at++) {
        const sspd_sums weights = convex->subgraph->edges[arcs[at]].weights;
        const double change = direction[arcs[at]];
        line.slope.cost += weights.cost * change;
        line.slope.mean += weights.mean * change;
        line.slope.own += 2 * weights.own * change * convex->flow.value[arcs[at]];
        line.slope.shared += weights.shared * change;
        line.curvature += weights.own * change * change;
    }
    const double longest = sspd_flow_longest_step(convex->flow.value, direction, arcs, count);
    const double step = sspd_line_search(&line, convex->model, longest);
    if (step > 0) {
        sspd_flow_move(convex->flow.value, direction, arcs, count, step);
    }
    return step == longest;
}

/* Makes the basis the longest way to the target over the arcs in use, and clears their direction.
 */
static void find_longest(sspd_convex *convex) {
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    uint32_t tail = convex->subgraph->target;
    state->potential[tail] = 0;
    state->basis[tail] = SSPD_NONE;
    for (uint32_t at = convex->flow.count; at-- > 0;) {
        const uint32_t arc = convex->flow.listed[at];
        const sspd_edge *const edge = &convex->subgraph->edges[arc];
        const double length = convex->weights[arc] + state->potential[edge->head];
        state->direction[arc] = 0;
        if (edge->tail != tail || length > state->potential[tail]) {
            tail = edge->tail;
            state->potential[tail] = length;
            state->basis[tail] = arc;
        }
    }
}

static void step_pairwise(sspd_convex *convex) {
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    const sspd_edge *const edges = convex->subgraph->edges;
    const uint32_t *const paths[2] = {state->basis, convex->tree->arc};
    uint32_t count = 0;
    find_longest(convex);
    for (int shortest = 0; shortest <= 1; shortest++) {
        for (uint32_t arc = paths[shortest][convex->prefix.vertex]; arc != SSPD_NONE;
             arc = paths[shortest][edges[arc].head]) {
            const bool on_longest = convex->flow.value[arc] > 0 && state->direction[arc] < 0;
            if (!on_longest) {
                state->moving[count++] = arc;
            }
            state->direction[arc] = on_longest ? 0 : shortest ? 1 : -1;
        }
    }
    sspd_flow_admit(&convex->flow, state->moving, count);
    (void)descend(convex, smoothed_sums(convex), state->moving, count);
    sspd_convex_normalise(convex);
}

/* Makes the basis each vertex's fullest arc. The flow on the other arcs can then change freely, and
 * the basis makes up the balance. */
static void find_fullest(sspd_convex *convex) {
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    uint32_t tail = SSPD_NONE;
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        const uint32_t arc = convex->flow.listed[at];
        if (convex->subgraph->edges[arc].tail != tail ||
            convex->flow.value[arc] > convex->flow.value[state->basis[tail]]) {
            tail = convex->subgraph->edges[arc].tail;
            state->basis[tail] = arc;
        }
        state->reduced[arc] = 0;
        state->direction[arc] = 0;
    }
}

typedef struct reduction {
    double square;  /* of the reduced gradient */
    double overlap; /* its product with the one before */
    double largest;
} reduction;

/* Sets the reduced gradient, in units of the gap. */
static reduction reduce_gradient(sspd_convex *convex, sspd_sums sums) {
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    const double stddev = sqrt(sspd_sums_variance(sums));
    const sspd_tangent tangent =
        sspd_model_tangent(convex->model, sspd_model_touch(convex->model, sums.mean, stddev));
    const double rate = stddev > 0 ? tangent.stddev / stddev : 0;
    for (uint32_t at = convex->flow.count; at-- > 0;) {
        const uint32_t arc = convex->flow.listed[at];
        const sspd_edge *const edge = &convex->subgraph->edges[arc];
        const double beyond =
            edge->head == convex->subgraph->target ? 0 : state->potential[edge->head];
        const double covariance =
            sspd_flow_covariance(sums, edge->weights, convex->flow.value[arc]);
        convex->weights[arc] =
            edge->weights.cost + tangent.mean * edge->weights.mean + rate * covariance + beyond;
        if (state->basis[edge->tail] == arc) {
            state->potential[edge->tail] = convex->weights[arc];
        }
    }
    reduction result = {0};
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        const uint32_t arc = convex->flow.listed[at];
        const uint32_t tail = convex->subgraph->edges[arc].tail;
        const double reduced = (convex->weights[arc] - state->potential[tail]) / state->gap;
        result.square += reduced * reduced;
        result.overlap += reduced * state->reduced[arc];
        result.largest = sspd_max(fabs(reduced), result.largest);
        state->reduced[arc] = reduced;
    }
    return result;
}

/* Turns the direction towards the steepest descent, keeping `memory` times the one before. */
static void turn_direction(sspd_convex *convex, double memory) {
    sspd_frank_wolfe *const state = convex->frank_wolfe;
    const sspd_edge *const edges = convex->subgraph->edges;
    const uint32_t *const arcs = convex->flow.listed;
    double *const surplus = state->potential;
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        surplus[edges[arcs[at]].tail] = 0;
    }
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        const sspd_edge *const edge = &edges[arcs[at]];
        if (state->basis[edge->tail] != arcs[at]) {
            const double change = memory * state->direction[arcs[at]] - state->reduced[arcs[at]];
            state->direction[arcs[at]] = change;
            surplus[edge->tail] -= change;
            surplus[edge->head] += change;
        }
    }
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        const sspd_edge *const edge = &edges[arcs[at]];
        if (state->basis[edge->tail] == arcs[at]) {
            state->direction[arcs[at]] = surplus[edge->tail];
            surplus[edge->head] += surplus[edge->tail];
        }
    }
}

/* Conjugate gradients after Polak and Ribiere, started afresh whenever an arc empties. */
static sspd_error correct(sspd_convex *convex) {
    double square = HUGE_VAL;
    find_fullest(convex);
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
        SSPD_TRY(sspd_control_spend(convex->control, convex->flow.count));
        const sspd_sums sums = smoothed_sums(convex);
        const reduction now = reduce_gradient(convex, sums);
        if (!(now.largest > ENOUGH && isfinite(now.square))) {
            break;
        }
        turn_direction(convex, sspd_max((now.square - now.overlap) / square, 0));
        square = now.square;
        if (descend(convex, sums, convex->flow.listed, convex->flow.count)) {
            sspd_convex_normalise(convex);
            find_fullest(convex);
            square = HUGE_VAL;
        }
    }
    sspd_convex_normalise(convex);
    return SSPD_OK;
}

static sspd_error step(sspd_convex *convex) {
    step_pairwise(convex);
    return convex->frank_wolfe->gap > 0 ? correct(convex) : SSPD_OK;
}

const sspd_convex_solver *sspd_frank_wolfe_solver(void) {
    static const sspd_convex_solver solver = {
        .alone = {1e-7, 10000},
        .root = {1e-3, 100},
        .node = {1e-4, 10},
        .open = open_solver,
        .begin = begin,
        .assess = assess,
        .step = step,
    };
    return &solver;
}
