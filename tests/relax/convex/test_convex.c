/* Both solvers of the convex relaxation, alone: they converge, and their bounds are true. */
#include "relax/flows.h"
#include "support/oracle.h"
#include "support/suite.h"

static const double PDF_AT_0 = 0.3989422804014327;

/* Parallel arcs from 0 to 1, each a row of cost, mean and variance. */
static rig make_bundle(const double (*weights)[3], size_t count, double deadline, double penalty) {
    const rig made = make_rig();
    assert_ok(sspd_graph_add_vertices(made.graph, 2, NULL));
    for (size_t at = 0; at < count; at++) {
        const double *const row = weights[at];
        assert_ok(sspd_graph_add_arc(made.graph, 0, 1, row[0], row[1], row[2], NULL));
    }
    ask_across(&made, deadline, penalty);
    return made;
}

/* Flows in inverse proportion to the variances leave 1 / (1/2 + 1/3 + 1/6) = 1. */
START_TEST(a_split_flow_hides_variance) {
    static const double arcs[][3] = {{1, 5, 2}, {1, 5, 3}, {1, 5, 6}};
    rig with = make_bundle(arcs, 3, 5, 10);
    const sspd_result *const result = assert_solves_to(&with, _i, 1 + 10 * PDF_AT_0);
    assert_close(flow_on(result, 0), 0.5, 2 * sqrt(default_gap(_i)));
    free_rig(&with);
}
END_TEST

/* No split hides the shared part: halves leave 9/4 + 9/4 of their own and (2/2 + 2/2)^2 together.
 */
START_TEST(a_split_flow_keeps_its_shared_variance) {
    static const double arcs[][3] = {{1, 5, 13}, {1, 5, 13}};
    rig with = make_bundle(arcs, 2, 5, 10);
    assert_ok(sspd_graph_set_shared_variance(with.graph, 0, 4));
    assert_ok(sspd_graph_set_shared_variance(with.graph, 1, 4));
    assert_solves_to(&with, _i, 1 + 10 * PDF_AT_0 * sqrt(8.5));
    free_rig(&with);
}
END_TEST

/* The optimum is exactly on time, with a quarter of the flow on the slow arc. */
START_TEST(certain_delays_end_on_the_kink) {
    static const double arcs[][3] = {{1, 10, 0}, {9, 2, 0}, {8, 7, 0}};
    rig with = make_bundle(arcs, 3, 4, 50);
    assert_solves_to(&with, _i, 7);
    free_rig(&with);
}
END_TEST

/* At that kink, a slope of 1 and a penalty of 2 give a deviation the price 2 pdf(0) = 0.8. Each
 * risky arc saves 0.5 for a deviation of 1. Two together are not worth it, as 0.5 < 0.8 / sqrt(2),
 * but only a plane that pulls on these empty arcs proves it. Four are worth it, though none alone.
 */
START_TEST(a_kink_beside_risky_arcs) {
    static const double arcs[][3] = {{1, 10, 0},  {9, 2, 0},   {6.5, 4, 1},
                                     {6.5, 4, 1}, {6.5, 4, 1}, {6.5, 4, 1}};
    for (size_t count = 4; count <= 6; count += 2) {
        rig with = make_bundle(arcs, count, 4, 2);
        assert_solves_to(&with, _i, count == 4 ? 7 : 6.5 + PDF_AT_0);
        free_rig(&with);
    }
}
END_TEST

START_TEST(no_penalty_no_time_and_no_cost) {
    static const double arcs[][3] = {{1, 10, 4}, {9, 2, 1}, {0, 30, 0}, {0, 3, 0}, {5, 0, 0}};
    static const double cases[][4] = {
        /* arcs, deadline, penalty, optimum */
        {2, 4, 0, 1},
        {2, -100, 3, 315},
        {4, 3, 7, 0},
        {5, 0, 7, 5},
    };
    for (size_t at = 0; at < sizeof cases / sizeof *cases; at++) {
        rig with = make_bundle(arcs, (size_t)cases[at][0], cases[at][1], cases[at][2]);
        assert_solves_to(&with, _i, cases[at][3]);
        free_rig(&with);
    }
}
END_TEST

/* Cycles, loops, zeros, ties, closed arcs, shared variance, and weights over eight orders of
 * magnitude. On the whole graph, and then in a corridor. */
START_TEST(small_graphs_are_solved_and_certified) {
    int split = 0;
    for (uint64_t seed = 0; seed < (_i == SSPD_RELAXATION_GRADIENT ? 400 : 1000); seed++) {
        rig with = make_small_rig(seed, 12, SSPD_OBJECTIVE_PENALTY);
        if (seed % 5 < 2) {
            share_variance(with.graph, seed);
        }
        const double best_route = brute_force(with.graph, with.query);
        sspd_relax *const relax = use_solver(&with, _i);
        if (isnan(best_route)) {
            const sspd_result *result = NULL;
            assert_ok(sspd_relax_solve(relax, with.query));
            assert_ok(sspd_relax_result(relax, &result));
            ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_NO_PATH);
        } else {
            const double ceiling = relaxed_ceiling(&with);
            ck_assert_double_le(ceiling, best_route * (1 + 1e-7));
            assert_solves_to(&with, _i, ceiling);
            assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_CORRIDOR, SSPD_CORRIDOR_ON));
            assert_solves_to(&with, _i, ceiling);
            split += ceiling < 0.99 * best_route;
        }
        free_rig(&with);
    }
    ck_assert_int_gt(split, 100);
}
END_TEST

/* How far the shortest path under the gradient at a flow lies below that flow, by Bellman and Ford.
 * By convexity the flow is at most this far from the optimum. */
static double stationarity_gap(const rig *with, const sspd_result *result) {
    const sspd_graph *const graph = with->graph;
    const double stddev = sspd_result_stddev(result);
    const double z = (sspd_result_mean(result) - sspd_query_deadline(with->query)) / stddev;
    const double penalty = sspd_query_penalty(with->query);
    double distance[100] = {0};
    double carried = 0;
    double shared = 0;
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        shared += sqrt(sspd_graph_arc_shared_variance(graph, arc)) * flow_on(result, arc);
    }
    for (size_t vertex = 1; vertex < 100; vertex++) {
        distance[vertex] = HUGE_VAL;
    }
    for (int round = 0; round < 100; round++) {
        carried = 0;
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const double x = flow_on(result, arc);
            const double g = sqrt(sspd_graph_arc_shared_variance(graph, arc));
            const double spread =
                ((sspd_graph_arc_variance(graph, arc) - g * g) * x + g * shared) / stddev;
            const double slope =
                sspd_graph_arc_cost(graph, arc) +
                penalty * erfc(-z / sqrt(2)) / 2 * sspd_graph_arc_mean(graph, arc) +
                penalty * PDF_AT_0 * exp(-z * z / 2) * spread;
            double *const head = &distance[sspd_graph_arc_to(graph, arc)];
            *head = fmin(*head, distance[sspd_graph_arc_from(graph, arc)] + slope);
            carried += slope * x;
        }
    }
    return carried - distance[sspd_query_target(with->query)];
}

START_TEST(the_papers_sizes_over_several_seeds) {
    static const size_t sizes[][2] = {{23, 40}, {50, 167}, {75, 215}, {100, 351}, {100, 573}};
    for (uint64_t at = 0; at < 25; at++) {
        rig with = make_dag_rig(sizes[at % 5][0], sizes[at % 5][1], at, pow(10, (double)(at % 3)));
        if (at >= 15) {
            share_variance(with.graph, at);
        }
        (void)use_solver(&with, SSPD_RELAXATION_FRANK_WOLFE);
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TOLERANCE, 1e-11));
        const sspd_result *const exact = relax_verified(&with, SSPD_STATUS_OPTIMAL);
        const double optimum = sspd_result_objective(exact);
        /* A value that is right to 16 digits fixes the flow, and so this gap, to 8 at best. */
        ck_assert_double_le(stationarity_gap(&with, exact), 1e-7 * optimum);
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TOLERANCE, 0));
        for (int seed = 1; seed <= 3; seed++) {
            assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_SEED, seed));
            assert_solves_to(&with, _i, optimum);
        }
        free_rig(&with);
    }
}
END_TEST

START_TEST(a_town_with_two_way_streets) {
    rig with = make_rig();
    assert_ok(sspd_generate_roads(with.graph, 14, 14, 3));
    ask_tight(&with, 100);
    assert_solves_to(&with, _i, relaxed_ceiling(&with));
    free_rig(&with);
}
END_TEST

START_TEST(units_do_not_matter) {
    static const double units[][2] = {{1e-20, 1e-20}, {1e20, 1e20}, {1e-20, 1e20}, {1e20, 1e-20}};
    for (uint64_t seed = 0; seed < 100; seed++) {
        const double money = units[seed % 4][0];
        const double time = units[seed % 4][1];
        rig with = make_small_rig(seed, 10, SSPD_OBJECTIVE_PENALTY);
        if (seed % 3 == 0) {
            share_variance(with.graph, seed);
        }
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_CORRIDOR,
                                      seed % 8 < 4 ? SSPD_CORRIDOR_OFF : SSPD_CORRIDOR_ON));
        if (!isnan(brute_force(with.graph, with.query))) {
            const double optimum = relaxed_ceiling(&with) * money;
            for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with.graph); arc++) {
                assert_ok(sspd_graph_set_weights(
                    with.graph, arc, sspd_graph_arc_cost(with.graph, arc) * money,
                    sspd_graph_arc_mean(with.graph, arc) * time,
                    sspd_graph_arc_variance(with.graph, arc) * time * time));
            }
            assert_ok(sspd_query_set_penalty(with.query, sspd_query_deadline(with.query) * time,
                                             sspd_query_penalty(with.query) * money / time));
            assert_solves_to(&with, _i, optimum);
        }
        free_rig(&with);
    }
}
END_TEST

/* Fixing a first arc is the same as closing the others that leave the source. */
START_TEST(a_prefix_is_fixed) {
    rig with = make_dag_rig(30, 120, 5, 10);
    sspd_arc firsts[30];
    size_t count = 0;
    for (sspd_arc arc = 0; arc < 120; arc++) {
        if (sspd_graph_arc_from(with.graph, arc) == 0) {
            firsts[count++] = arc;
        }
    }
    ck_assert_uint_gt(count, 1);
    for (size_t fixed = 0; fixed < count; fixed++) {
        for (size_t at = 0; at < count; at++) {
            assert_ok(sspd_graph_set_closed(with.graph, firsts[at], at != fixed));
        }
        const double optimum = relaxed_ceiling(&with);
        for (size_t at = 0; at < count; at++) {
            assert_ok(sspd_graph_set_closed(with.graph, firsts[at], false));
        }
        assert_ok(sspd_relax_set_prefix(sspd_bnb_relax(with.bnb), &firsts[fixed], 1));
        ck_assert_double_eq(flow_on(assert_solves_to(&with, _i, optimum), firsts[fixed]), 1);
    }
    free_rig(&with);
}
END_TEST

typedef struct trace {
    const rig *with;
    double ceiling;
    double bound;
    uint64_t next; /* the first iteration that is not yet reported */
} trace;

static sspd_reply check_iterate(void *user, const sspd_result *so_far) {
    trace *const seen = user;
    verify_flow(seen->with, so_far);
    verify_bound(so_far, seen->ceiling);
    ck_assert(sspd_result_lower_bound(so_far) >= seen->bound &&
              sspd_result_iterations(so_far) == seen->next++);
    seen->bound = sspd_result_lower_bound(so_far);
    return SSPD_CONTINUE;
}

/* The paper's Proposition 3.1, over a long run, with and without cycles. */
START_TEST(every_iterate_is_a_unit_flow) {
    for (unsigned run = 0; run < 3; run++) {
        rig with = make_rig();
        assert_ok(sspd_generate_grid(with.graph, 5, 5, SSPD_GRID_OPPOSED | (run > 0), 2));
        ask_tight(&with, 10);
        trace seen = {.with = &with, .ceiling = relaxed_ceiling(&with)};
        sspd_relax *const relax = use_solver(&with, _i);
        assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_TOLERANCE, 1e-300));
        assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_ITERATION_LIMIT, 5000));
        assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_PAPER_STEP, run == 2));
        assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_PROGRESS_INTERVAL, 0));
        assert_ok(sspd_relax_set_progress(relax, check_iterate, &seen));
        (void)relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT);
        ck_assert_uint_eq(seen.next, 5001);
        free_rig(&with);
    }
}
END_TEST

START_TEST(other_objectives_are_refused) {
    rig with = make_dag_rig(10, 20, 1, 1);
    assert_ok(sspd_query_set_budget(with.query, 0.9));
    ck_assert_int_eq(sspd_relax_solve(use_solver(&with, _i), with.query), SSPD_ERROR_UNSUPPORTED);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    const TTest *const all[] = {a_split_flow_hides_variance,
                                a_split_flow_keeps_its_shared_variance,
                                certain_delays_end_on_the_kink,
                                a_kink_beside_risky_arcs,
                                no_penalty_no_time_and_no_cost,
                                small_graphs_are_solved_and_certified,
                                the_papers_sizes_over_several_seeds,
                                a_town_with_two_way_streets,
                                units_do_not_matter,
                                a_prefix_is_fixed,
                                every_iterate_is_a_unit_flow,
                                other_objectives_are_refused,
                                NULL};
    for (size_t at = 0; all[at] != NULL; at++) {
        tcase_add_loop_test(tests, all[at], FIRST_SOLVER, SOLVERS_END);
    }
}
