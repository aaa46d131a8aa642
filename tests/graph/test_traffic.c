/* Changing a graph under its solvers, and starting from the last route. */
#include "support/allocator.h"
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

static void change_a_weight(sspd_graph *graph, dice *luck) {
    const sspd_arc arc = roll_below(luck, sspd_graph_arc_count(graph));
    const double value = 12 * roll(luck);
    switch (roll_below(luck, 5)) {
    case 0:
        assert_ok(sspd_graph_set_cost(graph, arc, value > 11 ? HUGE_VAL : value));
        break;
    case 1:
        assert_ok(sspd_graph_set_mean(graph, arc, value > 11 ? HUGE_VAL : value));
        break;
    case 2:
        assert_ok(sspd_graph_set_variance(graph, arc, value * value));
        break;
    case 3:
        assert_ok(sspd_graph_set_weights(graph, arc, value, 12 - value, value));
        break;
    default:
        assert_ok(sspd_graph_set_closed(graph, arc, value < 4));
    }
}

static void change_the_shape(sspd_graph *graph, dice *luck) {
    const sspd_vertex from = roll_below(luck, sspd_graph_vertex_count(graph));
    const double kind = roll(luck);
    if (kind < 0.3) {
        assert_ok(sspd_graph_set_through(graph, from, kind < 0.2));
        return;
    }
    assert_ok(sspd_graph_add_vertices(graph, kind < 0.5, NULL));
    assert_ok(sspd_graph_add_arc(graph, from, roll_below(luck, sspd_graph_vertex_count(graph)), 9,
                                 9, 9, NULL));
}

/* A copy builds its own index, from the weights as they stand. */
static void expect_the_route_of_a_fresh_graph(const rig *with, const sspd_result *result) {
    rig fresh = {0};
    assert_ok(sspd_graph_copy(with->graph, &fresh.graph));
    assert_ok(sspd_query_create(fresh.graph, &fresh.query));
    assert_ok(sspd_bnb_create(fresh.graph, &fresh.bnb));
    assert_ok(sspd_query_set_endpoints(fresh.query, sspd_query_source(with->query),
                                       sspd_query_target(with->query)));
    assert_ok(sspd_query_set_penalty(fresh.query, sspd_query_deadline(with->query),
                                     sspd_query_penalty(with->query)));
    assert_same_answer(solve_rig(&fresh), result);
    free_rig(&fresh);
}

START_TEST(a_solver_sees_every_update) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        rig with = make_small_rig(seed, 10, (sspd_objective)_i);
        dice luck = {seed};
        const sspd_result *result = solve_rig(&with);
        for (int update = 0; update < 30; update++) {
            const bool hinted = update % 2 == 1;
            if (hinted) {
                assert_ok(sspd_bnb_set_incumbent(with.bnb, sspd_result_arcs(result),
                                                 sspd_result_arc_count(result)));
            }
            (update % 5 == 4 ? change_the_shape : change_a_weight)(with.graph, &luck);
            result = solve_verified(with.graph, with.bnb, with.query,
                                    brute_force(with.graph, with.query));
            if (!hinted && _i == SSPD_OBJECTIVE_PENALTY) {
                expect_the_route_of_a_fresh_graph(&with, result);
            }
        }
        free_rig(&with);
    }
}
END_TEST

START_TEST(updates_and_warm_solves_allocate_nothing) {
    ledger books = {0};
    rig with = {0};
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &with.graph));
    assert_ok(sspd_query_create(with.graph, &with.query));
    assert_ok(sspd_bnb_create(with.graph, &with.bnb));
    assert_ok(set_hard_problem(&with, 16));
    const sspd_result *const result = solve_rig(&with);
    const double optimum = sspd_result_objective(result);
    const sspd_arc used = sspd_result_arcs(result)[3];
    size_t warm = 0;
    for (int pass = 0; pass < 2; pass++) {
        warm = books.requests;
        assert_ok(sspd_graph_set_closed(with.graph, used, true));
        ck_assert_double_gt(sspd_result_objective(solve_rig(&with)), optimum);
        assert_ok(sspd_graph_set_closed(with.graph, used, false));
        ck_assert_double_eq(sspd_result_objective(solve_rig(&with)), optimum);
    }
    ck_assert_uint_eq(books.requests, warm);
    free_rig(&with);
}
END_TEST

START_TEST(a_starting_route_counts_for_one_solve) {
    rig with = make_hard_rig(16);
    const sspd_result *const result = solve_rig(&with);
    const double optimum = sspd_result_objective(result);
    assert_ok(
        sspd_bnb_set_incumbent(with.bnb, sspd_result_arcs(result), sspd_result_arc_count(result)));
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TIME_LIMIT, 0));
    ck_assert_double_eq(sspd_result_objective(solve_rig(&with)), optimum);
    ck_assert_double_gt(sspd_result_objective(solve_rig(&with)), optimum);
    free_rig(&with);
}
END_TEST

START_TEST(a_starting_route_that_does_not_serve_is_ignored) {
    static const struct {
        sspd_arc arcs[4];
        size_t count;
    } hints[] = {{{0}, 1}, {{2}, 1}, {{0, 1, 0, 2}, 4}};
    rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, "s", "a", 0, 0, 0, NULL));
    assert_ok(sspd_graph_add_named_arc(with.graph, "a", "s", 0, 0, 0, NULL));
    assert_ok(sspd_graph_add_named_arc(with.graph, "a", "t", 1, 0, 0, NULL));
    assert_ok(sspd_query_set_named_endpoints(with.query, "s", "t"));
    assert_ok(sspd_query_set_penalty(with.query, 1, 1));
    assert_ok(sspd_bnb_set_incumbent(with.bnb, hints[_i].arcs, hints[_i].count));
    (void)solve_verified(with.graph, with.bnb, with.query, 1);
    free_rig(&with);
}
END_TEST

START_TEST(many_weights_are_set_together_or_not_at_all) {
    sspd_graph *graph = NULL;
    double got[4][3];
    const sspd_arc arcs[] = {1, 0, 2};
    assert_ok(sspd_graph_create(&graph));
    assert_ok(sspd_graph_add_named_arc(graph, "a", "b", 1, 2, 4, NULL));
    assert_ok(sspd_graph_add_named_arc(graph, "b", "c", 5, 6, 8, NULL));
    assert_ok(sspd_graph_set_many_weights(graph, 2, NULL, NULL, NULL, NULL, (double[]){1, 8}));
    assert_ok(sspd_graph_set_many_weights(graph, 2, arcs, (double[]){7, 3}, NULL, (double[]){2, 40},
                                          NULL));
    ck_assert_int_eq(
        sspd_graph_set_many_weights(graph, 3, arcs, NULL, (double[]){0, 0, 0}, NULL, NULL),
        SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(
        sspd_graph_set_many_weights(graph, 2, arcs, NULL, (double[]){0, -1}, NULL, NULL),
        SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(
        sspd_graph_set_many_weights(graph, 2, arcs, NULL, NULL, (double[]){1, 1}, (double[]){1, 2}),
        SSPD_ERROR_ARGUMENT);
    sspd_graph_get_many_weights(graph, 3, arcs, got[0], got[1], got[2], got[3]);
    static const double expected[4][2] = {{7, 3}, {6, 2}, {2, 40}, {2, 10}};
    for (size_t weight = 0; weight < 4; weight++) {
        ck_assert(got[weight][0] == expected[weight][0] && got[weight][1] == expected[weight][1]);
        ck_assert(isnan(got[weight][2]));
    }
    sspd_graph_destroy(graph);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, many_weights_are_set_together_or_not_at_all);
    tcase_add_loop_test(tests, a_solver_sees_every_update, SSPD_OBJECTIVE_PENALTY,
                        SSPD_OBJECTIVE_BUDGET + 1);
    tcase_add_test(tests, updates_and_warm_solves_allocate_nothing);
    tcase_add_test(tests, a_starting_route_counts_for_one_solve);
    tcase_add_loop_test(tests, a_starting_route_that_does_not_serve_is_ignored, 0, 3);
}
