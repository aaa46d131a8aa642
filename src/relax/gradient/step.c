/* One iteration of the paper's Algorithm 1. */
#include "relax/gradient/gradient.h"

#include "base/number.h"
#include "relax/gradient/sample.h"

enum {
    FIRST_SAMPLES = 16,
    MOST_SAMPLES = 256,
    MOST_NEAR = 256 /* vertices that released arcs may lead to by chance, beyond the flow's own */
};

/* A projected component below this fraction of the largest free component is rounding. */
static const double NOISE = 1e-11;

/* Keeps the sums of a projection finite, however wildly the weights differ. */
static const double STEEPEST = 1e100;

static double option(const sspd_convex *convex, sspd_option which) {
    return sspd_setting(&convex->relax->settings, which);
}

/* Takes a callback's answer in place of `*value`, unless it defers. */
static sspd_error take_answer(sspd_relax *relax, const char *name, sspd_reply reply, double answer,
                              double most, double *value) {
    SSPD_TRY(sspd_reply_check(&relax->message, reply, name));
    if (reply == SSPD_DEFER) {
        return SSPD_OK;
    }
    if (!(answer >= 0 && answer <= most)) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_CALLBACK,
                          "the %s callback gave %s, but must give a number from 0 to %s", name,
                          sspd_number_format(answer).text, sspd_number_format(most).text);
    }
    *value = answer;
    return SSPD_OK;
}

static sspd_error choose_step(sspd_convex *convex, double *step) {
    static const struct {
        double first;
        double exponent;
    } rules[] = {
        [SSPD_STEP_POWER] = {5, 0.7}, [SSPD_STEP_ROOT] = {2, 0.5}, [SSPD_STEP_HARMONIC] = {30, 1}};
    const sspd_step_rule rule = (sspd_step_rule)option(convex, SSPD_OPTION_STEP_RULE);
    const sspd_hooks *const hooks = &convex->relax->hooks;
    const uint64_t iteration = convex->iteration;
    *step = rules[rule].first / pow((double)iteration, rules[rule].exponent);
    if (hooks->step != NULL) {
        double answer = *step;
        const sspd_reply reply = hooks->step(hooks->step_user, iteration, &answer);
        SSPD_TRY(take_answer(convex->relax, "step", reply, answer, SSPD_MAX_VALUE, step));
    }
    *step *= option(convex, SSPD_OPTION_STEP_SCALE);
    return SSPD_OK;
}

static double usual_chance(const sspd_convex *convex) {
    const sspd_release_rule rule = (sspd_release_rule)option(convex, SSPD_OPTION_RELEASE_RULE);
    const double asked = option(convex, SSPD_OPTION_RELEASE_PROBABILITY);
    const double first = !isnan(asked) ? asked : rule == SSPD_RELEASE_GUIDED ? 0.05 : 0.5;
    return rule == SSPD_RELEASE_DECAYING ? first / sqrt((double)convex->iteration) : first;
}

/* The Bernoulli trial of an empty arc. */
static sspd_error try_release(sspd_convex *convex, uint32_t arc, double chance, bool *released) {
    sspd_relax *const relax = convex->relax;
    if (relax->hooks.release != NULL) {
        double answer = chance;
        const sspd_reply reply = relax->hooks.release(relax->hooks.release_user, convex->iteration,
                                                      convex->subgraph->ids[arc], &answer);
        SSPD_TRY(take_answer(relax, "release", reply, answer, 1, &chance));
    }
    *released = sspd_random_uniform(&relax->solve.random) < chance;
    return SSPD_OK;
}

/* On a network of the paper's size every vertex is near the flow, and otherwise at first its own.
 */
static void start_near(sspd_convex *convex) {
    sspd_sparse *const near = &convex->gradient->near;
    const sspd_subgraph *const subgraph = convex->subgraph;
    sspd_sparse_clear(near);
    for (uint32_t vertex = 0; convex->small && vertex < subgraph->vertex_count; vertex++) {
        sspd_sparse_add(near, vertex, 1);
    }
    for (uint32_t at = 0; at < convex->flow.count; at++) {
        sspd_sparse_add(near, subgraph->edges[convex->flow.listed[at]].tail, 1);
    }
}

/* The active set is the empty arcs, less those that a Bernoulli trial or a multiplier releases.
 * Flow gets to an arc only over free ones, so the trials spread from the flow along those. */
static sspd_error release_arcs(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    const sspd_subgraph *const subgraph = convex->subgraph;
    const bool guided = option(convex, SSPD_OPTION_RELEASE_RULE) != SSPD_RELEASE_CONSTANT;
    const double usual = usual_chance(convex);
    start_near(convex);
    const uint32_t most = state->near.count + MOST_NEAR;
    state->near_count = 0;
    state->free_count = 0;
    for (uint32_t at = 0; at < state->near.count; at++) {
        const uint32_t vertex = state->near.listed[at];
        for (uint32_t arc = subgraph->first[vertex]; arc < subgraph->first[vertex + 1]; arc++) {
            const uint32_t head = subgraph->edges[arc].head;
            if (isinf(convex->tree->distance[head])) {
                continue;
            }
            const bool on_path = guided && state->promising.value[arc] > 0;
            bool released = convex->flow.value[arc] > 0 || arc == state->worst;
            if (!released) {
                SSPD_TRY(try_release(convex, arc, on_path ? 1 : usual, &released));
            }
            if (released) {
                state->free_arcs[state->free_count++] = arc;
                sspd_sparse_add(&state->near, head, on_path || state->near.count < most);
            }
            state->near_arcs[state->near_count++] = arc;
            SSPD_TRY(sspd_control_tick(convex->control, state->near_count));
        }
    }
    return SSPD_OK;
}

/* Sets the descent from a sampled gradient, less the certificate's potentials. That leaves the
 * projection as it is, and picks sensible multipliers where they are not unique. */
static void sample_descent(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    const double asked = option(convex, SSPD_OPTION_SAMPLES);
    const double grown = sspd_min(FIRST_SAMPLES + (double)convex->iteration, MOST_SAMPLES);
    const sspd_sampling sampling = {.subgraph = convex->subgraph,
                                    .model = convex->model,
                                    .arcs = state->near_arcs,
                                    .arc_count = state->near_count,
                                    .flow = convex->flow.value,
                                    .sums = state->sums,
                                    .count = (uint32_t)(asked > 0 ? asked : grown),
                                    .aimed = asked == 0};
    sspd_gradient_sample(&sampling, &convex->relax->solve.random, state->descent);
    const double *const distance = convex->tree->distance;
    for (uint32_t at = 0; at < state->near_count; at++) {
        const uint32_t arc = state->near_arcs[at];
        const sspd_edge *const edge = &convex->subgraph->edges[arc];
        const double gain = distance[edge->tail] - distance[edge->head] - state->descent[arc];
        state->descent[arc] = sspd_min(sspd_max(gain / state->size, -STEEPEST), STEEPEST);
    }
}

/* Projects the descent, and tells whether anything is left of it. */
static sspd_error project_descent(sspd_convex *convex, bool *moves) {
    sspd_gradient *const state = convex->gradient;
    SSPD_TRY(sspd_project(&state->projection, state->free_arcs, state->free_count, state->descent,
                          state->direction));

    double largest = 0;
    for (uint32_t at = 0; at < state->free_count; at++) {
        largest = sspd_max(fabs(state->descent[state->free_arcs[at]]), largest);
    }
    *moves = false;
    for (uint32_t at = 0; at < state->free_count; at++) {
        double *const component = &state->direction[state->free_arcs[at]];
        *component = fabs(*component) > NOISE * largest ? *component : 0;
        *moves |= *component != 0;
    }
    return SSPD_OK;
}

/* Returns empty arcs that point below zero to the active set, and tells whether there were any. */
static bool fix_some(sspd_convex *convex, bool spare_promising) {
    sspd_gradient *const state = convex->gradient;
    const uint32_t count = state->free_count;
    state->free_count = 0;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t arc = state->free_arcs[at];
        if (convex->flow.value[arc] > 0 || state->direction[arc] >= 0 ||
            (spare_promising && state->promising.value[arc] > 0)) {
            state->free_arcs[state->free_count++] = arc;
        }
    }
    return state->free_count < count;
}

/* A good arc may point below zero only because a bad one does, so the promising ones go last. */
static bool fix_blocked(sspd_convex *convex) {
    return fix_some(convex, true) || fix_some(convex, false);
}

/* With nothing left of the projected gradient, the most negative multiplier releases its arc. If
 * there is none, the flow is optimal for this one sample, which calls for a certificate. */
static void release_worst(sspd_convex *convex) {
    sspd_gradient *const state = convex->gradient;
    double least = -NOISE;
    for (uint32_t at = 0; at < state->near_count; at++) {
        const uint32_t arc = state->near_arcs[at];
        const double multiplier = -sspd_projection_residual(
            &state->projection, &convex->subgraph->edges[arc], state->descent[arc]);
        if (convex->flow.value[arc] == 0 && multiplier < least) {
            least = multiplier;
            state->worst = arc;
        }
    }
    state->stationary = state->worst == SSPD_NONE;
}

/* The paper ends the step at the first arc that empties. The mended rule fixes that arc, projects
 * again, and spends the rest. Each round fixes an arc or ends the step. */
static sspd_error take_step(sspd_convex *convex, double step) {
    sspd_gradient *const state = convex->gradient;
    const bool mended = option(convex, SSPD_OPTION_PAPER_STEP) == 0;
    state->worst = SSPD_NONE;
    state->stationary = false;
    sspd_flow_admit(&convex->flow, state->free_arcs, state->free_count);
    for (bool again = true; again;) {
        bool moves = false;
        SSPD_TRY(project_descent(convex, &moves));
        if (!moves) {
            release_worst(convex);
            break;
        }
        if (mended && fix_blocked(convex)) {
            continue;
        }
        const double longest = sspd_flow_longest_step(convex->flow.value, state->direction,
                                                      state->free_arcs, state->free_count);
        const double taken = sspd_min(longest, step);
        sspd_flow_move(convex->flow.value, state->direction, state->free_arcs, state->free_count,
                       taken);
        step -= taken;
        again = mended && step > 0 && fix_blocked(convex);
    }
    return SSPD_OK;
}

sspd_error sspd_gradient_step(sspd_convex *convex) {
    double step = 0;
    SSPD_TRY(choose_step(convex, &step));
    SSPD_TRY(release_arcs(convex));
    sample_descent(convex);
    SSPD_TRY(take_step(convex, step));
    sspd_convex_normalise(convex);
    return SSPD_OK;
}
