/* The sampled gradient and the closed-form objective against each other, and against simulation. */
#include "relax/convex/flow.h"
#include "relax/gradient/sample.h"
#include "support/oracle.h"
#include "support/suite.h"

enum {
    ARCS = 4,
    DRAWS = 100000
};

static const sspd_sums PREFIX = {1, 2, 1, 0.3};
static const sspd_sums WEIGHTS[ARCS] = {{1, 5, 2, 1}, {3, 2, 9, 0}, {2, 4, 0, 0.4}, {1, 1, 2, 0.8}};
static const double FLOW[ARCS] = {0.7, 0.3, 0.5, 0};

/* From almost surely late to four deviations early, as the mean is 8.1 and the deviation 2.06. */
static const double DEADLINES[] = {0, 7, 10, 16.4};

typedef struct tally {
    double sum;
    double square;
} tally;

static void count(tally *into, double value) {
    into->sum += value / DRAWS;
    into->square += value * value / DRAWS;
}

static double variance_of(tally counted) {
    return counted.square - counted.sum * counted.sum;
}

/* Within 4.5 standard errors, where those are small enough to mean something. */
static void assert_mean(tally counted, double expected) {
    const double error = sqrt(fmax(variance_of(counted), 0) / DRAWS);
    ck_assert_double_le(error, 0.02 * fabs(expected));
    ck_assert_double_le(fabs(counted.sum - expected), 4.5 * error + 1e-7 * fabs(expected));
}

static sspd_sums sums_with(size_t nudged, double nudge) {
    sspd_sums sums = PREFIX;
    for (size_t arc = 0; arc < ARCS; arc++) {
        sums = sspd_flow_add(sums, WEIGHTS[arc], FLOW[arc] + (arc == nudged ? nudge : 0));
    }
    return sums;
}

/* Tallies the penalty's part of many sampled gradients. */
static void sample_often(const sspd_model *model, uint32_t samples, bool aimed, tally *tallies) {
    sspd_edge edges[ARCS] = {0};
    static const uint32_t arcs[ARCS] = {2, 0, 3, 1};
    for (size_t arc = 0; arc < ARCS; arc++) {
        edges[arc].weights = WEIGHTS[arc];
    }
    const sspd_subgraph subgraph = {.arc_count = ARCS, .edges = edges};
    const sspd_sampling sampling = {&subgraph, model,           arcs,    ARCS,
                                    FLOW,      sums_with(0, 0), samples, aimed};
    sspd_random random = {1};
    for (int draw = 0; draw < DRAWS; draw++) {
        double gradient[ARCS];
        sspd_gradient_sample(&sampling, &random, gradient);
        for (size_t arc = 0; arc < ARCS; arc++) {
            count(&tallies[arc], gradient[arc] - WEIGHTS[arc].cost);
        }
    }
}

START_TEST(the_mean_sample_is_the_exact_gradient) {
    const sspd_model model = {.objective = SSPD_OBJECTIVE_PENALTY,
                              .deadline = DEADLINES[_i],
                              .latest = DEADLINES[_i],
                              .penalty = 3};
    /* Only samples that are aimed see the far tail. */
    for (int aimed = _i == 3; aimed <= 1; aimed++) {
        tally tallies[ARCS] = {0};
        sample_often(&model, aimed ? 3 : 1, aimed, tallies);
        for (size_t arc = 0; arc < ARCS; arc++) {
            const double rise = sspd_model_excess(&model, sums_with(arc, 1e-5)) -
                                sspd_model_excess(&model, sums_with(arc, -1e-5));
            assert_mean(tallies[arc], 3 * rise / 2e-5);
        }
    }
}
END_TEST

static double draw_normal(dice *luck) {
    const double radius = sqrt(-2 * log(1 - roll(luck)));
    return radius * cos(2 * acos(-1) * roll(luck));
}

static double draw_delay(dice *luck, sspd_sums weights, double factor) {
    return weights.mean + weights.shared * factor + sqrt(weights.own) * draw_normal(luck);
}

/* Draws each arc's delay, as the paper does, and the shared factor once for them all. */
START_TEST(simulation_gives_the_same_objective_and_scatter) {
    const sspd_model model = {.objective = SSPD_OBJECTIVE_PENALTY,
                              .deadline = DEADLINES[_i],
                              .latest = DEADLINES[_i],
                              .penalty = 3};
    const sspd_sums sums = sums_with(0, 0);
    tally objective = {0};
    tally simulated[ARCS] = {0};
    tally sampled[ARCS] = {0};
    dice luck = {2};
    for (int draw = 0; draw < DRAWS; draw++) {
        double delays[ARCS];
        const double factor = draw_normal(&luck);
        double late = draw_delay(&luck, PREFIX, factor) - model.deadline;
        for (size_t arc = 0; arc < ARCS; arc++) {
            delays[arc] = draw_delay(&luck, WEIGHTS[arc], factor);
            late += delays[arc] * FLOW[arc];
        }
        count(&objective, 3 * fmax(late, 0));
        for (size_t arc = 0; arc < ARCS; arc++) {
            count(&simulated[arc], late > 0 ? 3 * delays[arc] : 0);
        }
    }
    assert_mean(objective, sspd_model_value(&model, sums) - sums.cost);
    sample_often(&model, 4, false, sampled);
    for (size_t arc = 0; arc < ARCS; arc++) {
        ck_assert_double_eq_tol(sampled[arc].sum, simulated[arc].sum,
                                5 * sqrt(variance_of(simulated[arc]) / DRAWS));
        ck_assert_double_eq_tol(4 * variance_of(sampled[arc]), variance_of(simulated[arc]),
                                0.02 * simulated[arc].square);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_mean_sample_is_the_exact_gradient, 0, 4);
    tcase_add_loop_test(tests, simulation_gives_the_same_objective_and_scatter, 0, 3);
}
