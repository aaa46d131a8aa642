/* The hierarchy as a host sees it: when it is current, and its limits, stops and threads. */
#include "support/failed_allocations.h"
#include "support/oracle.h"
#include "support/rig.h"

#include <pthread.h>

static rig with;
static sspd_hierarchy *hierarchy;
static double optimum;

static void set_up(void) {
    with = make_hard_rig(12);
    optimum = sspd_result_objective(solve_rig(&with));
    assert_ok(sspd_hierarchy_create(with.graph, &hierarchy));
    assert_ok(sspd_bnb_set_hierarchy(with.bnb, hierarchy));
}

static void tear_down(void) {
    sspd_hierarchy_destroy(hierarchy);
    free_rig(&with);
}

/* Asserts that the solver agrees with one that has no hierarchy, and tells whether it is current.
 */
static bool is_right_and_current(void) {
    rig plain = with;
    assert_ok(sspd_bnb_create(with.graph, &plain.bnb));
    assert_close(sspd_result_objective(solve_rig(&with)), sspd_result_objective(solve_rig(&plain)),
                 1e-12);
    sspd_bnb_destroy(plain.bnb);
    return sspd_hierarchy_is_current(hierarchy);
}

static sspd_error change(int kind, sspd_arc arc) {
    sspd_slot slot = 0;
    const sspd_vertex head = sspd_graph_arc_to(with.graph, arc);
    switch (kind) {
    case 0:
        return sspd_graph_set_cost(with.graph, arc, 0);
    case 1:
        return sspd_graph_set_many_weights(with.graph, 1, &arc, NULL, &(double){0}, NULL, NULL);
    case 2:
        return sspd_graph_set_shared_variance(with.graph, arc,
                                              sspd_graph_arc_variance(with.graph, arc));
    case 3:
        return sspd_graph_add_arc(with.graph, 0, 100, 0, 0, 0, NULL);
    case 4:
        return sspd_graph_add_named_arc(with.graph, "new", "newer", 1, 1, 1, NULL);
    case 5:
        return sspd_graph_ban_turn(with.graph, arc,
                                   sspd_graph_find_arc(with.graph, head, SSPD_ANY, SSPD_NONE));
    default:
        assert_ok(sspd_query_set_times(with.query, 10, (double)NAN));
        assert_ok(sspd_graph_add_slot(with.graph, SSPD_MONDAY, 0, 9999, &slot));
        return sspd_graph_set_slot_delay(with.graph, slot, arc, 0, 0, 0);
    }
}

START_TEST(a_fall_or_a_new_layout_calls_for_customising) {
    const sspd_arc arc = sspd_result_arcs(solve_rig(&with))[3];
    ck_assert(!is_right_and_current());
    assert_ok(sspd_hierarchy_customise(hierarchy));
    assert_ok(sspd_graph_set_closed(with.graph, arc, true));
    ck_assert(is_right_and_current());
    assert_ok(sspd_hierarchy_customise(hierarchy));
    assert_ok(sspd_graph_set_closed(with.graph, arc, false));
    ck_assert(is_right_and_current());
    assert_ok(change(_i, arc));
    ck_assert(!is_right_and_current());
    assert_ok(sspd_hierarchy_customise(hierarchy));
    ck_assert(is_right_and_current());
    assert_ok(sspd_graph_clear_profile(with.graph));
    ck_assert(is_right_and_current() == (_i < 6));
}
END_TEST

START_TEST(every_kernel_gives_the_same_route) {
    rig other = with;
    assert_ok(sspd_hierarchy_customise(hierarchy));
    assert_ok(sspd_bnb_create(with.graph, &other.bnb));
    assert_ok(sspd_bnb_set_hierarchy(other.bnb, hierarchy));
    assert_ok(sspd_bnb_set_option(other.bnb, SSPD_OPTION_KERNEL, SSPD_KERNEL_PORTABLE));
    for (sspd_vertex source = 0; source < 100; source += 3) {
        assert_ok(sspd_query_set_endpoints(with.query, source, 143 - source));
        assert_same_answer(solve_rig(&with), solve_rig(&other));
    }
    sspd_bnb_destroy(other.bnb);
}
END_TEST

static sspd_reply stop_in_step(void *wanted, sspd_hierarchy_step step, double done) {
    ck_assert(done >= 0 && done <= 1);
    ck_assert_int_eq(sspd_hierarchy_build(hierarchy), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_graph_set_cost(with.graph, 0, 1), SSPD_ERROR_STATE);
    return (int)step == *(int *)wanted ? SSPD_STOP : SSPD_CONTINUE;
}

START_TEST(a_step_can_be_stopped_and_run_again) {
    assert_ok(sspd_hierarchy_set_progress(hierarchy, stop_in_step, &(int){_i}));
    ck_assert_int_eq(sspd_hierarchy_customise(hierarchy), SSPD_ERROR_INTERRUPTED);
    ck_assert((sspd_hierarchy_order(hierarchy, NULL) == NULL) == (_i == SSPD_HIERARCHY_ORDER));
    ck_assert(!is_right_and_current());
    assert_ok(sspd_hierarchy_set_progress(hierarchy, NULL, NULL));
    sspd_hierarchy_stop(hierarchy);
    ck_assert_int_eq(sspd_hierarchy_customise(hierarchy), SSPD_ERROR_INTERRUPTED);
    assert_contains(sspd_hierarchy_message(hierarchy), "stopped");
    assert_ok(sspd_hierarchy_customise(hierarchy));
    ck_assert(is_right_and_current());
}
END_TEST

START_TEST(a_graph_without_separators_is_refused) {
    dice luck = {1};
    assert_ok(sspd_hierarchy_set_memory_limit(hierarchy, 1000000));
    assert_ok(sspd_hierarchy_customise(hierarchy));
    assert_ok(sspd_graph_add_vertices(with.graph, 3000, NULL));
    for (int arc = 0; arc < 12000; arc++) {
        assert_ok(sspd_graph_add_arc(with.graph, roll_below(&luck, 3000), roll_below(&luck, 3000),
                                     50, 50, 50, NULL));
    }
    ck_assert_int_eq(sspd_hierarchy_customise(hierarchy), SSPD_ERROR_TOO_LARGE);
    ck_assert_int_eq(sspd_hierarchy_find_order(hierarchy), SSPD_ERROR_TOO_LARGE);
    assert_contains(sspd_hierarchy_message(hierarchy), "memory limit of 1000000 bytes");
    ck_assert_uint_le(sspd_hierarchy_memory(hierarchy), 1000000);
    ck_assert(!is_right_and_current());
}
END_TEST

START_TEST(misuse_is_an_error) {
    rig stranger = make_hard_rig(3);
    ck_assert_int_eq(sspd_bnb_set_hierarchy(stranger.bnb, hierarchy), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_hierarchy_set_order(hierarchy, (sspd_vertex[]){1, 144}, 2),
                     SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_hierarchy_set_order(hierarchy, NULL, 2), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_hierarchy_customise(NULL), SSPD_ERROR_ARGUMENT);
    ck_assert(!sspd_hierarchy_is_current(NULL) && sspd_hierarchy_memory(NULL) == 0);
    free_rig(&stranger);
}
END_TEST

static atomic_int wrong_answers;

static void *keep_solving(void *bnb) {
    const sspd_result *result = NULL;
    for (int round = 0; round < 40; round++) {
        wrong_answers += sspd_bnb_solve(bnb, with.query) != SSPD_OK ||
                         sspd_bnb_result(bnb, &result) != SSPD_OK ||
                         !(fabs(sspd_result_objective(result) - optimum) <= 1e-12 * optimum);
    }
    return NULL;
}

START_TEST(solvers_keep_answering_while_it_is_customised) {
    pthread_t threads[2];
    sspd_bnb *solvers[2] = {with.bnb, NULL};
    assert_ok(sspd_bnb_create(with.graph, &solvers[1]));
    assert_ok(sspd_bnb_set_hierarchy(solvers[1], hierarchy));
    for (size_t at = 0; at < 2; at++) {
        ck_assert_int_eq(pthread_create(&threads[at], NULL, keep_solving, solvers[at]), 0);
    }
    for (int round = 0; round < 200; round++) {
        const sspd_error error =
            round % 2 == 0 ? sspd_hierarchy_build(hierarchy) : sspd_hierarchy_customise(hierarchy);
        ck_assert(error == SSPD_OK || error == SSPD_ERROR_STATE);
    }
    for (size_t at = 0; at < 2; at++) {
        ck_assert_int_eq(pthread_join(threads[at], NULL), 0);
    }
    ck_assert_int_eq(wrong_answers, 0);
    sspd_bnb_destroy(solvers[1]);
}
END_TEST

/* The solver keeps the hierarchy alive. */
static void prepare_and_solve(ledger *books, size_t refuse) {
    rig own = {0};
    sspd_hierarchy *made = NULL;
    const sspd_result *result = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &own.graph));
    assert_ok(sspd_query_create(own.graph, &own.query));
    assert_ok(sspd_bnb_create(own.graph, &own.bnb));
    assert_ok(set_hard_problem(&own, 12));
    books->refuse = books->requests + refuse;
    PERSIST(sspd_hierarchy_create(own.graph, &made));
    PERSIST(sspd_hierarchy_customise(made));
    PERSIST(sspd_bnb_set_hierarchy(own.bnb, made));
    ck_assert(sspd_hierarchy_is_current(made));
    sspd_hierarchy_destroy(made);
    PERSIST(sspd_bnb_solve(own.bnb, own.query));
    assert_ok(sspd_bnb_result(own.bnb, &result));
    assert_close(sspd_result_objective(result), optimum, 1e-12);
    free_rig(&own);
}

START_TEST(every_allocation_may_fail) {
    ck_assert_uint_gt(refuse_each_allocation(prepare_and_solve), 50);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_fall_or_a_new_layout_calls_for_customising, 0, 7);
    tcase_add_test(tests, every_kernel_gives_the_same_route);
    tcase_add_loop_test(tests, a_step_can_be_stopped_and_run_again, 0, 3);
    tcase_add_test(tests, a_graph_without_separators_is_refused);
    tcase_add_test(tests, misuse_is_an_error);
    tcase_add_test(tests, solvers_keep_answering_while_it_is_customised);
    tcase_add_test(tests, every_allocation_may_fail);
}
