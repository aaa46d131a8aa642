/* The likeliest route where random graphs do not reach: loose deadlines, ties and limits. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

static rig make_choice(const double (*arcs)[2], size_t count, double deadline) {
    rig with = make_rig();
    for (size_t at = 0; at < count; at++) {
        assert_ok(
            sspd_graph_add_named_arc(with.graph, "a", "b", 1, arcs[at][0], arcs[at][1], NULL));
    }
    assert_ok(sspd_query_set_endpoints(with.query, 0, 1));
    assert_ok(sspd_query_set_likeliest(with.query, deadline));
    return with;
}

START_TEST(a_loose_deadline_still_tells_routes_apart) {
    static const double arcs[][2] = {{1, 9}, {2, 4}, {50, 1}};
    rig with = make_choice(arcs, 3, 1e6);
    ck_assert_uint_eq(sspd_result_arcs(solve_rig(&with))[0], 2);
    ck_assert_int_eq(sspd_relax_solve(sspd_bnb_relax(with.bnb), with.query),
                     SSPD_ERROR_UNSUPPORTED);
    assert_ok(sspd_query_set_likeliest(with.query, 0.5));
    (void)solve_verified(with.graph, with.bnb, with.query, HUGE_VAL);
    free_rig(&with);
}
END_TEST

START_TEST(a_certain_route_just_in_time_wins) {
    static const double arcs[][2] = {{1, 9}, {10, 0}};
    static const double nearly[][2] = {{1, 9}, {10, 1e-60}, {10 + 2e-11, 0}};
    rig with = _i == 0 ? make_choice(arcs, 2, 10) : make_choice(nearly, 3, 10);
    ck_assert_uint_eq(sspd_result_arcs(solve_rig(&with))[0], _i == 0);
    free_rig(&with);
}
END_TEST

/* Whole numbers tie often, and the means are from 1 to a million times the standard deviations. */
START_TEST(ties_at_the_deadline_are_exact_at_any_scale) {
    for (uint64_t seed = 0; seed < 3000; seed++) {
        rig with = make_rig();
        dice luck = {seed};
        const double base = 4 * pow(10, (double)(seed % 7));
        assert_ok(sspd_graph_add_vertices(with.graph, 4, NULL));
        for (sspd_vertex arc = 0; arc < 9; arc++) {
            const double mean = base - roll_below(&luck, 3);
            assert_ok(sspd_graph_add_arc(with.graph, arc / 3, arc / 3 + 1, 1, mean,
                                         4.0 * roll_below(&luck, 3), NULL));
        }
        assert_ok(sspd_query_set_endpoints(with.query, 0, 3));
        assert_ok(sspd_query_set_likeliest(with.query, 3 * base - roll_below(&luck, 5)));
        const double optimum = brute_force(with.graph, with.query);
        (void)solve_verified(with.graph, with.bnb, with.query, optimum);
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_NODE_LIMIT, (double)(seed % 4)));
        verify_result(with.graph, with.query, solve_rig(&with), optimum);
        free_rig(&with);
    }
}
END_TEST

START_TEST(limits_leave_a_route_and_a_true_bound) {
    uint64_t limited = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        rig with = make_small_rig(seed, 14, SSPD_OBJECTIVE_LIKELIEST);
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_NODE_LIMIT, (double)(seed % 3)));
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_GAP, 10));
        const sspd_result *const result = solve_rig(&with);
        verify_result(with.graph, with.query, result, brute_force(with.graph, with.query));
        ck_assert_int_ne(sspd_result_status(result), SSPD_STATUS_GAP_REACHED);
        limited += sspd_result_status(result) == SSPD_STATUS_NODE_LIMIT &&
                   sspd_result_found(result) && sspd_result_lower_bound(result) > 0;
        free_rig(&with);
    }
    ck_assert_uint_gt(limited, 10);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_loose_deadline_still_tells_routes_apart);
    tcase_add_loop_test(tests, a_certain_route_just_in_time_wins, 0, 2);
    tcase_add_test(tests, ties_at_the_deadline_are_exact_at_any_scale);
    tcase_add_test(tests, limits_leave_a_route_and_a_true_bound);
}
