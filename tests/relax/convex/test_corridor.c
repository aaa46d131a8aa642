/* Both solvers on networks past the paper's size, where they keep to a corridor. */
#include "relax/flows.h"
#include "support/allocator.h"
#include "support/oracle.h"
#include "support/suite.h"

static void set(const rig *with, sspd_option option, double value) {
    assert_ok(sspd_bnb_set_option(with->bnb, option, value));
}

/* Of 1600 vertices. An odd seed gives it shared variance. */
static rig make_town(uint64_t seed, double penalty) {
    const rig made = make_rig();
    assert_ok(sspd_generate_roads(made.graph, 40, 40, seed));
    if (seed % 2 == 1) {
        share_variance(made.graph, seed);
    }
    ask_tight(&made, penalty);
    return made;
}

START_TEST(a_town_is_searched_and_relaxed) {
    uint64_t iterations = 0;
    for (uint64_t seed = 0; seed < 8; seed++) {
        rig with = make_town(seed, pow(4, (double)(seed % 5)));
        if (seed < 6) {
            assert_solves_to(&with, _i, relaxed_ceiling(&with));
        } else {
            ban_turns(with.graph, seed, 0.05);
        }
        (void)use_solver(&with, SSPD_RELAXATION_TREES);
        const double optimum = sspd_result_objective(solve_rig(&with));
        (void)use_solver(&with, _i);
        iterations +=
            sspd_result_iterations(solve_verified(with.graph, with.bnb, with.query, optimum));
        free_rig(&with);
    }
    ck_assert_uint_gt(iterations, 8);
}
END_TEST

/* The first arc is on time for 10, and under most weights no route through the second comes close.
 * But a flow can fill the time that the first has to spare with a tenth of the second. */
START_TEST(the_best_flow_may_lie_outside_the_corridor_of_the_best_route) {
    rig with = make_rig();
    assert_ok(sspd_graph_add_vertices(with.graph, 2, NULL));
    assert_ok(sspd_graph_add_arc(with.graph, 0, 1, 10, 1, 0, NULL));
    assert_ok(sspd_graph_add_arc(with.graph, 0, 1, 0, 101, 0, NULL));
    ask_across(&with, 11, 5);
    set(&with, SSPD_OPTION_CORRIDOR, SSPD_CORRIDOR_ON);
    ck_assert_double_gt(flow_on(assert_solves_to(&with, _i, 9), 1), 0.09);
    free_rig(&with);
}
END_TEST

typedef struct trace {
    const rig *with;
    double ceiling;
    int left; /* reports until the stop */
} trace;

static sspd_reply check_report(void *user, const sspd_result *so_far) {
    trace *const seen = user;
    verify_bound(so_far, seen->ceiling);
    if (sspd_result_found(so_far)) {
        verify_flow(seen->with, so_far);
    }
    return --seen->left == 0 ? SSPD_STOP : SSPD_CONTINUE;
}

/* The network is large enough that loops poll midway, in a corridor and on the whole graph. */
START_TEST(every_polling_point_has_a_flow_and_a_bound_for_the_whole_graph) {
    rig with = make_rig();
    assert_ok(sspd_generate_roads(with.graph, 80, 80, 5));
    ask_tight(&with, 30);
    trace seen = {&with, relaxed_ceiling(&with), 0};
    sspd_relax *const relax = use_solver(&with, FIRST_SOLVER + _i % 2);
    set(&with, SSPD_OPTION_CORRIDOR, _i < 2 ? SSPD_CORRIDOR_AUTO : SSPD_CORRIDOR_OFF);
    set(&with, SSPD_OPTION_PROGRESS_INTERVAL, 0);
    set(&with, SSPD_OPTION_TOLERANCE, 1e-13);
    set(&with, SSPD_OPTION_ITERATION_LIMIT, 8);
    (void)relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT); /* a first solve polls more often */
    assert_ok(sspd_relax_set_progress(relax, check_report, &seen));
    const double value = sspd_result_objective(relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT));
    const int points = -seen.left;
    ck_assert_int_gt(points, 12);
    for (int point = 1; point <= points; point += 1 + points / 16) {
        const sspd_result *result = NULL;
        seen.left = point;
        assert_ok(sspd_relax_solve(relax, with.query));
        assert_ok(sspd_relax_result(relax, &result));
        ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_INTERRUPTED);
        (void)check_report(&seen, result);
    }
    ck_assert_double_eq(sspd_result_objective(relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT)),
                        value);
    free_rig(&with);
}
END_TEST

START_TEST(a_prefix_and_a_starting_flow_hold_on_a_large_network) {
    rig with = make_town(3, 30);
    const sspd_result *result = solve_rig(&with);
    const double best_route = sspd_result_objective(result);
    const sspd_arc first = sspd_result_arcs(result)[0];
    sspd_relax *const relax = use_solver(&with, SSPD_RELAXATION_FRANK_WOLFE);
    assert_ok(sspd_relax_set_prefix(relax, &first, 1));
    set(&with, SSPD_OPTION_CORRIDOR, SSPD_CORRIDOR_OFF);
    const double optimum = sspd_result_objective(relax_verified(&with, SSPD_STATUS_OPTIMAL));
    set(&with, SSPD_OPTION_CORRIDOR, SSPD_CORRIDOR_AUTO);
    ck_assert_double_eq(flow_on(assert_solves_to(&with, _i, optimum), first), 1);

    result = assert_solves_to(&with, SSPD_RELAXATION_FRANK_WOLFE, optimum);
    assert_ok(sspd_relax_set_start(relax, sspd_result_arcs(result), sspd_result_flow(result),
                                   sspd_result_arc_count(result)));
    assert_close(sspd_result_objective(assert_solves_to(&with, _i, optimum)), optimum, 1e-7);
    (void)solve_verified(with.graph, with.bnb, with.query, best_route);
    free_rig(&with);
}
END_TEST

/* The workspace of a short trip, in bytes. */
static size_t workspace_of(int solver, bool alone, sspd_corridor corridor) {
    ledger books = {0};
    rig with = {0};
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &with.graph));
    assert_ok(sspd_generate_grid(with.graph, 100, 100, SSPD_GRID_TWO_WAY, 1));
    assert_ok(sspd_graph_prepare(with.graph));
    assert_ok(sspd_query_create(with.graph, &with.query));
    assert_ok(sspd_bnb_create(with.graph, &with.bnb));
    const size_t before = books.bytes;
    assert_ok(sspd_query_set_endpoints(with.query, 0, 505));
    assert_ok(sspd_query_set_penalty(with.query, 0, 0));
    assert_ok(sspd_query_set_penalty(with.query, sspd_result_mean(solve_rig(&with)), 10));
    (void)use_solver(&with, solver);
    set(&with, SSPD_OPTION_CORRIDOR, corridor);
    (void)(alone ? relax_verified(&with, SSPD_STATUS_OPTIMAL) : solve_rig(&with));
    const size_t bytes = books.bytes - before;
    free_rig(&with);
    return bytes;
}

START_TEST(the_graph_is_copied_only_on_request) {
    for (int alone = 0; alone <= 1; alone++) {
        ck_assert_uint_lt(3 * workspace_of(_i, alone, SSPD_CORRIDOR_AUTO),
                          workspace_of(_i, alone, SSPD_CORRIDOR_OFF));
    }
}
END_TEST

START_TEST(the_papers_sizes_get_no_corridor_unasked) {
    rig with = make_dag_rig(100, 573, 1, 100);
    uint64_t iterations[3];
    (void)use_solver(&with, _i);
    for (int corridor = SSPD_CORRIDOR_AUTO; corridor <= SSPD_CORRIDOR_ON; corridor++) {
        set(&with, SSPD_OPTION_CORRIDOR, corridor);
        iterations[corridor] = sspd_result_iterations(solve_rig(&with));
    }
    ck_assert_uint_eq(iterations[SSPD_CORRIDOR_AUTO], iterations[SSPD_CORRIDOR_OFF]);
    ck_assert_uint_lt(iterations[SSPD_CORRIDOR_ON], iterations[SSPD_CORRIDOR_OFF]);
    free_rig(&with);
}
END_TEST

/* A flow may not take a banned turn either, so the bound rises with the bans. */
START_TEST(a_relaxation_respects_banned_turns) {
    int raised = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        rig with = make_small_rig(seed, 10, SSPD_OBJECTIVE_PENALTY);
        const double unbanned = brute_force(with.graph, with.query);
        ban_turns(with.graph, seed, 0.25);
        const double optimum = brute_force(with.graph, with.query);
        sspd_relax *const relax = use_solver(&with, _i);
        const sspd_result *result = NULL;
        set(&with, SSPD_OPTION_CORRIDOR, seed % 2 == 0 ? SSPD_CORRIDOR_OFF : SSPD_CORRIDOR_ON);
        assert_ok(sspd_relax_solve(relax, with.query));
        assert_ok(sspd_relax_result(relax, &result));
        ck_assert_int_eq(sspd_result_status(result),
                         isnan(optimum) ? SSPD_STATUS_NO_PATH : SSPD_STATUS_OPTIMAL);
        if (!isnan(optimum)) {
            verify_bound(result, optimum);
            assert_close(sspd_result_objective(result), sspd_result_lower_bound(result),
                         default_gap(_i));
            raised += sspd_result_lower_bound(result) > 1.001 * unbanned;
        }
        free_rig(&with);
    }
    ck_assert_int_gt(raised, 10);
}
END_TEST

void add_tests(TCase *tests) {
    const TTest *const all[] = {a_town_is_searched_and_relaxed,
                                the_best_flow_may_lie_outside_the_corridor_of_the_best_route,
                                a_prefix_and_a_starting_flow_hold_on_a_large_network,
                                the_graph_is_copied_only_on_request,
                                the_papers_sizes_get_no_corridor_unasked,
                                a_relaxation_respects_banned_turns,
                                NULL};
    for (size_t at = 0; all[at] != NULL; at++) {
        tcase_add_loop_test(tests, all[at], FIRST_SOLVER, SOLVERS_END);
    }
    tcase_add_loop_test(tests, every_polling_point_has_a_flow_and_a_bound_for_the_whole_graph, 0,
                        4);
}
