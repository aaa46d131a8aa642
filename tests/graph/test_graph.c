/* Building a graph and reading it back. */
#include "support/allocator.h"
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdio.h>

START_TEST(names_and_numbers_mix) {
    rig with = make_rig();
    sspd_vertex first = SSPD_NONE;
    sspd_arc arc = SSPD_NONE;
    assert_ok(sspd_graph_add_vertices(with.graph, 2, &first));
    assert_ok(sspd_graph_add_named_arc(with.graph, "98765432109876543210", "NA", 1, 2, 3, &arc));
    ck_assert(first == 0 && arc == 0 && sspd_graph_vertex_count(with.graph) == 4);
    ck_assert_ptr_null(sspd_graph_vertex_name(with.graph, 1));
    ck_assert_str_eq(sspd_graph_vertex_name(with.graph, 3), "NA");
    ck_assert(sspd_graph_arc_from(with.graph, 0) == 2 && sspd_graph_arc_to(with.graph, 0) == 3);
    ck_assert(sspd_graph_arc_cost(with.graph, 0) == 1 && sspd_graph_arc_mean(with.graph, 0) == 2 &&
              sspd_graph_arc_variance(with.graph, 0) == 3);
    ck_assert_uint_eq(sspd_graph_find_vertex(with.graph, "na"), SSPD_NONE);
    free_rig(&with);
}
END_TEST

START_TEST(only_an_integer_loses_its_zero_decimals) {
    static const struct {
        const char *a, *b;
        bool same;
    } pairs[] = {{"7", "7.0", true},    {"-70.000", "-70", true}, {"7", "07", false},
                 {"7", "70", false},    {"7", "7.", false},       {"1.5", "1.50", false},
                 {"A1", "A1.0", false}, {"-", "-.0", false},      {"0", ".0", false}};
    rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, pairs[_i].a, pairs[_i].b, 0, 0, 0, NULL));
    ck_assert_uint_eq(sspd_graph_vertex_count(with.graph), pairs[_i].same ? 1 : 2);
    ck_assert_uint_eq(sspd_graph_find_vertex(with.graph, pairs[_i].b), pairs[_i].same ? 0 : 1);
    free_rig(&with);
}
END_TEST

START_TEST(names_survive_growth_and_refused_arcs) {
    rig with = make_rig();
    char name[32];
    assert_ok(sspd_graph_add_named_vertex(with.graph, "first", NULL));
    const char *const first = sspd_graph_vertex_name(with.graph, 0);
    for (unsigned at = 1; at <= 5000; at++) {
        (void)snprintf(name, sizeof name, "junction %u", at);
        ck_assert_int_eq(sspd_graph_add_named_arc(with.graph, "refused", name, -1, 0, 0, NULL),
                         SSPD_ERROR_ARGUMENT);
        assert_ok(sspd_graph_add_named_arc(with.graph, name, first, 1, 1, 1, NULL));
    }
    for (unsigned at = 1; at <= 5000; at++) {
        (void)snprintf(name, sizeof name, "junction %u", at);
        ck_assert_uint_eq(sspd_graph_find_vertex(with.graph, name), at);
    }
    ck_assert_uint_eq(sspd_graph_find_vertex(with.graph, "refused"), SSPD_NONE);
    ck_assert_ptr_eq(first, sspd_graph_vertex_name(with.graph, 0));
    free_rig(&with);
}
END_TEST

START_TEST(a_bad_arc_is_named_and_changes_nothing) {
    static const struct {
        sspd_vertex from, to;
        double cost, mean, variance;
        const char *complaint;
    } arcs[] = {
        {0, 1, NAN, 1, 1, "cost is NaN"},
        {0, 1, -0.5, 1, 1, "cost is -0.5, but must not be negative"},
        {0, 1, 1, -HUGE_VAL, 1, "mean is -inf"},
        {0, 1, 1, 1.1e100, 1, "mean is 1.1e+100, but must not exceed 1e100"},
        {0, 1, 1, 1, -1e-9, "variance is -1e-09"},
        {0, 1, 1, 1, HUGE_VAL, "variance is inf"},
        {2, 1, 1, 1, 1, "from is vertex 2"},
        {0, SSPD_NONE, 1, 1, 1, "to is vertex 4294967295"},
    };
    rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, "s", "t", 5, 1, 0, NULL));
    ck_assert_int_eq(sspd_graph_add_arcs(with.graph, 2, (const sspd_vertex[]){0, arcs[_i].from},
                                         (const sspd_vertex[]){1, arcs[_i].to},
                                         (const double[]){0, arcs[_i].cost},
                                         (const double[]){0, arcs[_i].mean},
                                         (const double[]){0, arcs[_i].variance}, NULL),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_graph_message(with.graph), "arc 2: ");
    assert_contains(sspd_graph_message(with.graph), arcs[_i].complaint);
    if (_i < 6) {
        ck_assert_int_eq(
            sspd_graph_set_weights(with.graph, 0, arcs[_i].cost, arcs[_i].mean, arcs[_i].variance),
            SSPD_ERROR_ARGUMENT);
        assert_contains(sspd_graph_message(with.graph), arcs[_i].complaint);
    }
    assert_ok(sspd_query_set_endpoints(with.query, 0, 1));
    assert_ok(sspd_query_set_penalty(with.query, 0, 2));
    (void)solve_verified(with.graph, with.bnb, with.query, 7);
    free_rig(&with);
}
END_TEST

START_TEST(a_copy_is_whole_and_independent) {
    rig with = make_rig();
    sspd_graph *copy = NULL;
    assert_ok(sspd_graph_add_vertices(with.graph, 1, NULL));
    assert_ok(sspd_graph_add_named_arc(with.graph, "s", "t", 1, 2, 3, NULL));
    assert_ok(sspd_graph_set_closed(with.graph, 0, true));
    assert_ok(sspd_graph_set_through(with.graph, 2, false));
    assert_ok(sspd_graph_set_position(with.graph, 1, 4, -5));
    assert_ok(sspd_graph_copy(with.graph, &copy));
    assert_ok(sspd_graph_set_cost(with.graph, 0, 9));
    free_rig(&with);

    ck_assert(sspd_graph_arc_cost(copy, 0) == 1 && !sspd_graph_arc_open(copy, 0) &&
              sspd_graph_arc_closed(copy, 0));
    ck_assert(sspd_graph_find_vertex(copy, "t") == 2 && sspd_graph_vertex_name(copy, 0) == NULL);
    ck_assert(sspd_graph_vertex_through(copy, 1) && !sspd_graph_vertex_through(copy, 2));
    ck_assert(sspd_graph_vertex_x(copy, 1) == 4 && sspd_graph_vertex_y(copy, 1) == -5);
    ck_assert(isnan(sspd_graph_vertex_x(copy, 0)) && isnan(sspd_graph_vertex_y(copy, 2)));
    sspd_graph_destroy(copy);
}
END_TEST

START_TEST(handles_keep_their_graph_alive) {
    rig with = make_hard_rig(5);
    const double optimum = sspd_result_objective(solve_rig(&with));
    sspd_graph_destroy(with.graph);
    with.graph = NULL;
    ck_assert_double_eq(sspd_result_objective(solve_rig(&with)), optimum);
    free_rig(&with);
}
END_TEST

static void expect_to_find(const sspd_graph *graph, sspd_vertex from, sspd_vertex to) {
    sspd_arc found = SSPD_NONE;
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        if ((from == SSPD_ANY || sspd_graph_arc_from(graph, arc) == from) &&
            (to == SSPD_ANY || sspd_graph_arc_to(graph, arc) == to)) {
            found = sspd_graph_find_arc(graph, from, to, found);
            ck_assert_uint_eq(found, arc);
        }
    }
    ck_assert_uint_eq(sspd_graph_find_arc(graph, from, to, found), SSPD_NONE);
}

START_TEST(arcs_are_found_by_their_ends) {
    ledger books = {0};
    sspd_graph *graph = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &graph));
    fill_small_graph(graph, _i, 9);
    assert_ok(sspd_graph_add_arc(graph, 1, 1, 0, 0, 0, NULL));
    assert_ok(sspd_graph_set_through(graph, 2, false));
    books.refuse = books.requests + 1;
    for (sspd_vertex from = 0; from < 10; from++) {
        expect_to_find(graph, from, SSPD_ANY);
        expect_to_find(graph, from, SSPD_NONE);
        expect_to_find(graph, SSPD_ANY, from);
        expect_to_find(graph, SSPD_NONE, from);
        for (sspd_vertex to = 0; to < 10; to++) {
            expect_to_find(graph, from, to);
        }
    }
    ck_assert_uint_eq(sspd_graph_find_arc(graph, SSPD_ANY, SSPD_ANY, SSPD_NONE), SSPD_NONE);
    sspd_graph_destroy(graph);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, arcs_are_found_by_their_ends, 0, 8);
    tcase_add_test(tests, names_and_numbers_mix);
    tcase_add_loop_test(tests, only_an_integer_loses_its_zero_decimals, 0, 9);
    tcase_add_test(tests, names_survive_growth_and_refused_arcs);
    tcase_add_loop_test(tests, a_bad_arc_is_named_and_changes_nothing, 0, 8);
    tcase_add_test(tests, a_copy_is_whole_and_independent);
    tcase_add_test(tests, handles_keep_their_graph_alive);
}
