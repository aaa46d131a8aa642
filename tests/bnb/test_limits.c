/* Ending a solve early: whatever ends it, the route is valid, the bound true and the next solve
 * right. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

#include <pthread.h>
#include <signal.h>

enum {
    SIDE = 19
};

typedef struct watcher {
    const rig *with;
    double optimum;
    int calls;
    int last; /* the call that ends the solve */
    double bound;
} watcher;

static void expect_end(const rig *with, double optimum, sspd_status status) {
    const sspd_result *const result = solve_rig(with);
    ck_assert_int_eq(sspd_result_status(result), status);
    verify_result(with->graph, with->query, result, optimum);
}

static sspd_reply watch(void *user, const sspd_result *so_far) {
    watcher *const eye = user;
    ck_assert_int_eq(sspd_result_status(so_far), SSPD_STATUS_UNSOLVED);
    if (eye->last == 0) {
        verify_result(eye->with->graph, eye->with->query, so_far, eye->optimum);
        ck_assert_double_ge(sspd_result_lower_bound(so_far), eye->bound * (1 - 1e-11));
        eye->bound = sspd_result_lower_bound(so_far);
    }
    if (++eye->calls != eye->last) {
        return SSPD_CONTINUE;
    }
    if (eye->last % 2 == 0) {
        return SSPD_STOP;
    }
    sspd_bnb_stop(eye->with->bnb);
    return SSPD_DEFER;
}

/* Stops at the first `most` polling points in turn, and counts them all. */
static int stop_at_each_point(const rig *with, double optimum, int most) {
    watcher eye = {.with = with, .optimum = optimum};
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_PROGRESS_INTERVAL, 0));
    assert_ok(sspd_bnb_set_progress(with->bnb, watch, &eye));
    (void)solve_verified(with->graph, with->bnb, with->query, optimum);
    const int points = eye.calls;
    for (int point = 1; point <= points && point <= most; point++) {
        eye = (watcher){.with = with, .last = point};
        expect_end(with, optimum, SSPD_STATUS_INTERRUPTED);
        (void)solve_verified(with->graph, with->bnb, with->query, optimum);
    }
    return points;
}

START_TEST(a_stop_at_any_polling_point_is_safe) {
    int points = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        rig with = make_small_rig(seed, 11, (sspd_objective)(1 + seed % 3));
        points += stop_at_each_point(&with, brute_force(with.graph, with.query), INT32_MAX);
        free_rig(&with);
    }
    ck_assert_int_gt(points, 300);

    rig with = make_hard_rig(SIDE);
    int restarted = 0;
    points = 0;
    for (int pace = 8; pace <= 13; pace++) {
        assert_ok(sspd_bnb_set_progress(with.bnb, NULL, NULL));
        assert_ok(sspd_query_set_penalty(with.query, pace * SIDE, 100));
        const sspd_result *const whole = solve_rig(&with);
        restarted += sspd_result_iterations(whole) > 1;
        points += stop_at_each_point(&with, sspd_result_objective(whole), INT32_MAX);
    }
    ck_assert(restarted > 0 && points > 50);
    free_rig(&with);
}
END_TEST

/* Only on a large graph do the frontiers and the trees poll in mid-course. */
START_TEST(a_stop_inside_a_kernel_is_safe) {
    const size_t side = 190;
    rig with = make_rig();
    assert_ok(sspd_generate_grid(with.graph, side, side, _i == 0 ? 0 : SSPD_GRID_TWO_WAY, 1));
    assert_ok(sspd_query_set_endpoints(with.query, 0, (sspd_vertex)(side * side - 1)));
    assert_ok(sspd_query_set_penalty(with.query, 8 * (double)side, 100));
    ck_assert_int_gt(stop_at_each_point(&with, sspd_result_objective(solve_rig(&with)), 16), 16);
    free_rig(&with);
}
END_TEST

START_TEST(a_stop_on_a_journey_is_safe) {
    const sspd_vertex side = 110;
    const sspd_vertex stops[] = {side * side - 1, side - 1};
    rig with = make_rig();
    assert_ok(sspd_generate_roads(with.graph, side, side, 1));
    share_variance(with.graph, 2);
    for (sspd_arc arc = 0; arc < 60; arc++) {
        const sspd_arc back = sspd_graph_find_arc(with.graph, sspd_graph_arc_to(with.graph, arc),
                                                  sspd_graph_arc_from(with.graph, arc), SSPD_NONE);
        assert_ok(back == SSPD_NONE ? SSPD_OK : sspd_graph_ban_turn(with.graph, arc, back));
    }
    assert_ok(sspd_query_set_endpoints(with.query, 0, 0));
    assert_ok(sspd_query_set_stops(with.query, stops, 2));
    assert_ok(sspd_query_set_budget(with.query, 0.95));
    ck_assert_int_gt(stop_at_each_point(&with, sspd_result_objective(solve_rig(&with)), INT32_MAX),
                     3);
    free_rig(&with);
}
END_TEST

/* Every solve ends at once, and traffic changes in between, but the index still gets built. */
START_TEST(an_index_is_built_across_short_solves) {
    const sspd_vertex side = 100;
    rig rigs[] = {make_rig(), make_rig()};
    for (size_t at = 0; at < 2; at++) {
        assert_ok(sspd_generate_roads(rigs[at].graph, side, side, 1));
        assert_ok(sspd_query_set_endpoints(rigs[at].query, 0, 2));
        assert_ok(sspd_query_set_budget(rigs[at].query, 0.9));
    }
    assert_ok(sspd_bnb_set_option(rigs[0].bnb, SSPD_OPTION_TIME_LIMIT, 0));
    int solves = 0;
    for (; !sspd_result_found(solve_rig(&rigs[0])); solves++) {
        ck_assert_int_lt(solves, 1000);
        for (size_t at = 0; at < 2; at++) {
            assert_ok(sspd_graph_set_mean(rigs[at].graph, 0, 1 + solves));
        }
    }
    ck_assert_int_gt(solves, 10);
    assert_ok(sspd_bnb_set_option(rigs[0].bnb, SSPD_OPTION_TIME_LIMIT, 1e9));
    assert_same_answer(solve_rig(&rigs[0]), solve_rig(&rigs[1]));
    free_rig(&rigs[0]);
    free_rig(&rigs[1]);
}
END_TEST

START_TEST(a_node_limit_is_kept) {
    rig with = make_hard_rig(SIDE);
    const sspd_result *const result = solve_rig(&with);
    const double optimum = sspd_result_objective(result);
    const uint64_t nodes = sspd_result_nodes(result);
    for (uint64_t limit = 0; limit < nodes; limit += 1 + limit / 8) {
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_NODE_LIMIT, (double)limit));
        expect_end(&with, optimum, SSPD_STATUS_NODE_LIMIT);
        ck_assert(sspd_result_found(result) && sspd_result_nodes(result) == limit);
    }
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_NODE_LIMIT, (double)nodes));
    expect_end(&with, optimum, SSPD_STATUS_OPTIMAL);
    free_rig(&with);
}
END_TEST

START_TEST(a_memory_limit_ends_the_solve_and_keeps_its_route) {
    rig with = make_hard_rig(SIDE);
    const double optimum = sspd_result_objective(solve_rig(&with));
    int with_route = 0;
    sspd_status status = SSPD_STATUS_MEMORY_LIMIT;
    for (size_t limit = 0; status == SSPD_STATUS_MEMORY_LIMIT; limit += 1000) {
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_MEMORY_LIMIT, (double)limit));
        const sspd_result *const result = solve_rig(&with);
        verify_result(with.graph, with.query, result, optimum);
        status = sspd_result_status(result);
        with_route += sspd_result_found(result);
    }
    ck_assert_int_eq(status, SSPD_STATUS_OPTIMAL);
    ck_assert_int_gt(with_route, 20);
    free_rig(&with);
}
END_TEST

START_TEST(a_time_limit_of_zero_ends_at_the_first_poll) {
    rig with = make_hard_rig(SIDE);
    const double optimum = sspd_result_objective(solve_rig(&with));
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TIME_LIMIT, 0));
    expect_end(&with, optimum, SSPD_STATUS_TIME_LIMIT);
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TIME_LIMIT, 1e9));
    expect_end(&with, optimum, SSPD_STATUS_OPTIMAL);
    free_rig(&with);
}
END_TEST

START_TEST(a_gap_is_met) {
    static const double gaps[] = {10, 0.1, 0.02};
    rig with = make_hard_rig(SIDE);
    const sspd_result *const result = solve_rig(&with);
    const double optimum = sspd_result_objective(result);
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_GAP, gaps[_i]));
    expect_end(&with, optimum, SSPD_STATUS_GAP_REACHED);
    ck_assert_double_le(sspd_result_objective(result),
                        (1 + gaps[_i]) * sspd_result_lower_bound(result));
    free_rig(&with);
}
END_TEST

START_TEST(trees_alone_say_whether_they_met_a_tolerance) {
    static const double tolerances[] = {0, 0.1, 1e-9};
    static const sspd_status statuses[] = {SSPD_STATUS_GAP_REACHED, SSPD_STATUS_OPTIMAL,
                                           SSPD_STATUS_ITERATION_LIMIT};
    rig with = make_hard_rig(SIDE);
    const sspd_result *result = NULL;
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TOLERANCE, tolerances[_i]));
    assert_ok(sspd_relax_solve(sspd_bnb_relax(with.bnb), with.query));
    assert_ok(sspd_bnb_result(with.bnb, &result));
    ck_assert_int_eq(sspd_result_status(result), statuses[_i]);
    ck_assert_double_le(sspd_result_objective(result), 1.1 * sspd_result_lower_bound(result));
    free_rig(&with);
}
END_TEST

static sspd_bnb *signalled;

static void on_signal(int number) {
    (void)number;
    sspd_bnb_stop(signalled); /* NOLINT(bugprone-signal-handler,cert-sig30-c): its promise */
}

static void *stop_solver(void *bnb) {
    sspd_bnb_stop(bnb);
    return NULL;
}

static sspd_reply stop_from_outside(void *user, sspd_view *view, size_t *choice) {
    (void)view;
    *choice = 0;
    pthread_t thread;
    const bool sent = user == NULL ? raise(SIGUSR1) == 0
                                   : pthread_create(&thread, NULL, stop_solver, user) == 0 &&
                                         pthread_join(thread, NULL) == 0;
    return sent ? SSPD_CONTINUE : SSPD_FAIL;
}

START_TEST(a_stop_request_may_come_from_anywhere_at_any_time) {
    rig with = make_hard_rig(SIDE);
    const double optimum = sspd_result_objective(solve_rig(&with));
    signalled = with.bnb;
    ck_assert_int_eq(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal}, NULL), 0);
    for (int by_thread = 0; by_thread < 2; by_thread++) {
        assert_ok(sspd_bnb_set_select(with.bnb, stop_from_outside, by_thread ? with.bnb : NULL));
        expect_end(&with, optimum, SSPD_STATUS_INTERRUPTED);
    }
    assert_ok(sspd_bnb_set_select(with.bnb, NULL, NULL));

    sspd_bnb_stop(with.bnb);
    expect_end(&with, optimum, SSPD_STATUS_INTERRUPTED);
    expect_end(&with, optimum, SSPD_STATUS_OPTIMAL);
    sspd_bnb_stop(with.bnb);
    sspd_bnb_clear_stop(with.bnb);
    expect_end(&with, optimum, SSPD_STATUS_OPTIMAL);
    sspd_bnb_stop(with.bnb);
    ck_assert_int_eq(sspd_bnb_solve(with.bnb, NULL), SSPD_ERROR_ARGUMENT);
    expect_end(&with, optimum, SSPD_STATUS_OPTIMAL);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_stop_at_any_polling_point_is_safe);
    tcase_add_loop_test(tests, a_stop_inside_a_kernel_is_safe, 0, 2);
    tcase_add_test(tests, a_stop_on_a_journey_is_safe);
    tcase_add_test(tests, an_index_is_built_across_short_solves);
    tcase_add_test(tests, a_node_limit_is_kept);
    tcase_add_test(tests, a_memory_limit_ends_the_solve_and_keeps_its_route);
    tcase_add_test(tests, a_time_limit_of_zero_ends_at_the_first_poll);
    tcase_add_loop_test(tests, a_gap_is_met, 0, 3);
    tcase_add_loop_test(tests, trees_alone_say_whether_they_met_a_tolerance, 0, 3);
    tcase_add_test(tests, a_stop_request_may_come_from_anywhere_at_any_time);
}
