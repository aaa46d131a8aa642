/* The caller's starting flow. */
#include "relax/flows.h"
#include "support/allocator.h"
#include "support/oracle.h"
#include "support/suite.h"

/* Two ways from 0 to 3, arcs 0 1 and arcs 2 3, with arcs 4 and 5 between their middles. Arc 6 is a
 * loop, and arc 7 leads to a vertex from which only arc 8, back to the source, goes on. */
static void fill_diamond(sspd_graph *graph) {
    static const sspd_vertex ends[][2] = {{0, 1}, {1, 3}, {0, 2}, {2, 3}, {1, 2},
                                          {2, 1}, {1, 1}, {1, 4}, {4, 0}};
    assert_ok(sspd_graph_add_vertices(graph, 5, NULL));
    for (size_t at = 0; at < sizeof ends / sizeof *ends; at++) {
        assert_ok(sspd_graph_add_arc(graph, ends[at][0], ends[at][1], 1, 2, 3, NULL));
    }
}

static rig make_diamond(void) {
    const rig made = make_rig();
    fill_diamond(made.graph);
    assert_ok(sspd_query_set_endpoints(made.query, 0, 3));
    assert_ok(sspd_query_set_penalty(made.query, 4, 10));
    return made;
}

static const sspd_arc ARCS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};

static sspd_reply stop_at_once(void *user, const sspd_result *so_far) {
    (void)user;
    (void)so_far;
    return SSPD_STOP;
}

START_TEST(the_start_is_the_first_iterate_without_its_cycles) {
    static const double flow[] = {0.5, 0.25, 0.75, 0.75, 2, 2, 5, 0.25, 0.25};
    rig with = make_diamond();
    sspd_relax *const relax = use_solver(&with, _i);
    assert_ok(sspd_relax_set_start(relax, ARCS, flow, 9));
    assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_PROGRESS_INTERVAL, 0));
    assert_ok(sspd_relax_set_progress(relax, stop_at_once, NULL));
    const sspd_result *result = relax_verified(&with, SSPD_STATUS_INTERRUPTED);
    ck_assert_uint_eq(sspd_result_arc_count(result), 4);
    assert_close(flow_on(result, 2), 0.6, 1e-15);

    assert_ok(sspd_relax_set_start(relax, NULL, NULL, 0));
    result = relax_verified(&with, SSPD_STATUS_INTERRUPTED);
    ck_assert_uint_eq(sspd_result_arc_count(result), 2);
    free_rig(&with);
}
END_TEST

START_TEST(a_result_can_start_the_next_solve) {
    rig with = make_dag_rig(50, 167, 2, 10);
    const double best_route = sspd_result_objective(solve_rig(&with));
    sspd_relax *const relax = use_solver(&with, SSPD_RELAXATION_FRANK_WOLFE);
    const sspd_result *result = relax_verified(&with, SSPD_STATUS_OPTIMAL);
    const double optimum = sspd_result_objective(result);
    assert_ok(sspd_relax_set_start(relax, sspd_result_arcs(result), sspd_result_flow(result),
                                   sspd_result_arc_count(result)));
    (void)use_solver(&with, _i);
    assert_close(sspd_result_objective(relax_verified(&with, SSPD_STATUS_OPTIMAL)), optimum, 1e-7);
    (void)solve_verified(with.graph, with.bnb, with.query, best_route);
    free_rig(&with);
}
END_TEST

static void assert_refused(sspd_relax *relax, sspd_error error, const char *cause) {
    ck_assert_int_eq(error, SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_relax_message(relax), cause);
}

START_TEST(a_wrong_start_is_refused) {
    static const double unit[] = {1, 1};
    static const double leaking[] = {1, 0.5};
    const double nonsense[] = {-1, (double)NAN, HUGE_VAL};
    const sspd_arc missing = 9;
    rig with = make_diamond();
    sspd_relax *const relax = use_solver(&with, _i);
    ck_assert_int_eq(sspd_relax_set_start(NULL, ARCS, unit, 2), SSPD_ERROR_ARGUMENT);
    assert_refused(relax, sspd_relax_set_start(relax, NULL, unit, 2), "NULL");
    assert_refused(relax, sspd_relax_set_start(relax, ARCS, NULL, 2), "NULL");
    assert_refused(relax, sspd_relax_set_start(relax, &missing, unit, 1), "arc 9");
    for (size_t at = 0; at < 3; at++) {
        assert_refused(relax, sspd_relax_set_start(relax, ARCS, &nonsense[at], 1), "on arc 0 is");
    }
    assert_ok(sspd_relax_set_start(relax, ARCS, leaking, 2));
    assert_refused(relax, sspd_relax_solve(relax, with.query), "by 0.5 at vertex 1");
    assert_refused(relax, sspd_bnb_solve(with.bnb, with.query), "not a unit flow");

    assert_ok(sspd_relax_set_start(relax, ARCS, unit, 2));
    assert_ok(sspd_graph_set_closed(with.graph, 1, true));
    assert_refused(relax, sspd_relax_solve(relax, with.query), "arc 1, which is closed");
    assert_ok(sspd_graph_set_closed(with.graph, 1, false));
    assert_ok(sspd_graph_set_through(with.graph, 1, false));
    assert_refused(relax, sspd_relax_solve(relax, with.query), "through traffic");
    assert_ok(sspd_graph_set_through(with.graph, 1, true));
    assert_ok(sspd_relax_set_prefix(relax, &ARCS[2], 1));
    assert_refused(relax, sspd_relax_solve(relax, with.query), "arc 2, which is in the prefix");
    assert_ok(sspd_relax_set_prefix(relax, &ARCS[0], 1));
    (void)relax_verified(&with, SSPD_STATUS_OPTIMAL);
    free_rig(&with);
}
END_TEST

START_TEST(a_start_that_does_not_fit_in_memory) {
    static const double unit[] = {1, 1};
    ledger books = {0};
    rig with = {0};
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &with.graph));
    assert_ok(sspd_bnb_create(with.graph, &with.bnb));
    fill_diamond(with.graph);
    books.refuse = books.requests + 1;
    ck_assert_int_eq(sspd_relax_set_start(sspd_bnb_relax(with.bnb), ARCS, unit, 2),
                     SSPD_ERROR_MEMORY);
    assert_ok(sspd_relax_set_start(sspd_bnb_relax(with.bnb), ARCS, unit, 2));
    free_rig(&with);
    ck_assert_uint_eq(books.bytes, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_start_is_the_first_iterate_without_its_cycles, FIRST_SOLVER,
                        SOLVERS_END);
    tcase_add_loop_test(tests, a_result_can_start_the_next_solve, FIRST_SOLVER, SOLVERS_END);
    tcase_add_loop_test(tests, a_wrong_start_is_refused, FIRST_SOLVER, SOLVERS_END);
    tcase_add_test(tests, a_start_that_does_not_fit_in_memory);
}
