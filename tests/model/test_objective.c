/* The value of a given route. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

/* Computed to 60 digits. The last chance is below the smallest double. */
static const struct {
    double mean, stddev, deadline, excess, on_time;
} TABLE[] = {
    {995.5, 0.125, 1000, 1.4500674167157911e-286, 1.0},
    {424, 16, 1000, 1.8560862933962126e-284, 1.0},
    {996.25, 0.125, 1000, 2.0399459176142515e-200, 1.0},
    {520, 16, 1000, 2.6111307745462419e-198, 1.0},
    {997.5, 0.125, 1000, 1.7125156184119749e-91, 1.0},
    {680, 16, 1000, 2.1920199915673279e-89, 1.0},
    {998.5, 0.125, 1000, 1.8256501462306935e-35, 1.0},
    {808, 16, 1000, 2.3368321871752876e-33, 1.0},
    {999.0, 0.125, 1000, 9.4378280149331236e-18, 0.99999999999999938},
    {872, 16, 1000, 1.2080419859114398e-15, 0.99999999999999938},
    {999.25, 0.125, 1000, 1.954462244963708e-11, 0.99999999901341235},
    {904, 16, 1000, 2.5017116735535463e-9, 0.99999999901341235},
    {999.4375, 0.125, 1000, 8.6776505702525328e-8, 0.99999660232687527},
    {928.0, 16, 1000, 1.1107392729923242e-5, 0.99999660232687527},
    {999.625, 0.125, 1000, 4.7769289630965449e-5, 0.99865010196836991},
    {952, 16, 1000, 0.0061144690727635775, 0.99865010196836991},
    {999.75, 0.125, 1000, 0.0010613378271037047, 0.97724986805182079},
    {968, 16, 1000, 0.1358512418692742, 0.97724986805182079},
    {999.875, 0.125, 1000, 0.010414433823460787, 0.84134474606854295},
    {984, 16, 1000, 1.3330475294029808, 0.84134474606854295},
    {999.96875, 0.125, 1000, 0.035793087277947517, 0.59870632568292372},
    {996.0, 16, 1000, 4.5815151715772822, 0.59870632568292372},
    {1000.0, 0.125, 1000, 0.049867785050179085, 0.5},
    {1000, 16, 1000, 6.3830764864229228, 0.5},
    {1000.03125, 0.125, 1000, 0.067043087277947517, 0.40129367431707628},
    {1004.0, 16, 1000, 8.5815151715772822, 0.40129367431707628},
    {1000.125, 0.125, 1000, 0.13541443382346079, 0.15865525393145705},
    {1016, 16, 1000, 17.333047529402981, 0.15865525393145705},
    {1000.25, 0.125, 1000, 0.2510613378271037, 0.022750131948179207},
    {1032, 16, 1000, 32.135851241869274, 0.022750131948179207},
    {1000.5, 0.125, 1000, 0.50000089315730405, 3.1671241833119921e-5},
    {1064, 16, 1000, 64.000114324134918, 3.1671241833119921e-5},
    {1001.0, 0.125, 1000, 1.0, 6.2209605742717841e-16},
    {1128, 16, 1000, 128.0, 6.2209605742717841e-16},
    {1002.5, 0.125, 1000, 2.5, 2.7536241186062337e-89},
    {1320, 16, 1000, 320.0, 2.7536241186062337e-89},
    {1005.0, 0.125, 1000, 5.0, 0},
    {1640, 16, 1000, 640.0, 0},
};

static const sspd_result *evaluate(const rig *with, const sspd_arc *arcs, size_t count) {
    const sspd_result *result = NULL;
    assert_ok(sspd_bnb_evaluate(with->bnb, with->query, arcs, count));
    assert_ok(sspd_bnb_result(with->bnb, &result));
    return result;
}

static rig make_one_arc(double mean, double variance) {
    const rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, "s", "t", 0, mean, variance, NULL));
    assert_ok(sspd_query_set_named_endpoints(with.query, "s", "t"));
    return with;
}

START_TEST(excess_and_chance_have_twelve_digits) {
    rig with = make_one_arc(TABLE[_i].mean, TABLE[_i].stddev * TABLE[_i].stddev);
    assert_ok(sspd_query_set_penalty(with.query, TABLE[_i].deadline, 3));
    const sspd_result *const result = evaluate(&with, (const sspd_arc[]){0}, 1);
    assert_close(sspd_result_expected_excess(result), TABLE[_i].excess, 1e-12);
    assert_close(sspd_result_on_time(result), TABLE[_i].on_time, 1e-12);
    assert_close(sspd_result_objective(result), 3 * TABLE[_i].excess, 1e-12);
    free_rig(&with);
}
END_TEST

START_TEST(a_wide_spread_lifts_a_tail_that_would_underflow) {
    rig with = make_one_arc(0, 0x1p300);
    assert_ok(sspd_query_set_penalty(with.query, 39 * 0x1p150, 1));
    assert_close(sspd_result_objective(solve_rig(&with)), objective_at(with.query, 0, 0, 0x1p300),
                 1e-11);
    free_rig(&with);
}
END_TEST

START_TEST(a_budget_uses_the_exact_quantile) {
    static const double levels[] = {0.5, 0.5 + 1e-9, 0.51, 0.9, 0.975, 1 - 1e-9, 1 - 0x1p-53};
    rig with = make_one_arc(1, 1);
    assert_ok(sspd_query_set_budget(with.query, levels[_i]));
    const sspd_result *const result = evaluate(&with, (const sspd_arc[]){0}, 1);
    assert_close(sspd_result_objective(result), objective_at(with.query, 0, 1, 1), 1e-14);
    assert_close(sspd_result_on_time(result), levels[_i], 1e-15);
    free_rig(&with);
}
END_TEST

START_TEST(a_level_just_above_a_half_keeps_its_digits) {
    rig with = make_one_arc(0, 1);
    assert_ok(sspd_query_set_budget(with.query, 0.5 + 0x1p-40));
    assert_close(sspd_result_objective(solve_rig(&with)), 0x1p-40 * sqrt(2 * acos(-1)), 1e-14);
    free_rig(&with);
}
END_TEST

START_TEST(arriving_at_the_deadline_is_on_time) {
    rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, "s", "a", 1, 0.1, 0, NULL));
    assert_ok(sspd_graph_add_named_arc(with.graph, "a", "t", 1, 0.2, 0, NULL));
    assert_ok(sspd_query_set_named_endpoints(with.query, "s", "t"));
    assert_ok(sspd_query_set_on_time(with.query, 0.3, 0.99));
    ck_assert_double_eq(sspd_result_on_time(solve_verified(with.graph, with.bnb, with.query, 2)),
                        1);

    assert_ok(sspd_query_set_on_time(with.query, 0.3 - 1e-11, 0.99));
    (void)solve_verified(with.graph, with.bnb, with.query, HUGE_VAL);
    const sspd_result *const late = evaluate(&with, (const sspd_arc[]){0, 1}, 2);
    ck_assert(isinf(sspd_result_objective(late)) && sspd_result_on_time(late) == 0);
    free_rig(&with);
}
END_TEST

START_TEST(only_a_real_route_can_be_evaluated) {
    static const struct {
        sspd_arc arcs[2];
        size_t count;
        const char *complaint;
    } routes[] = {
        {{9}, 1, "no arc 9"},
        {{0, 0}, 2, "does not start where"},
        {{1}, 1, "does not start at the source"},
        {{0}, 1, "ends at vertex 1, but the target is 'two'"},
        {{2}, 1, "arc 2 is closed"},
        {{3, 4}, 2, "no through traffic"},
    };
    rig with = make_rig();
    assert_ok(sspd_graph_add_vertices(with.graph, 2, NULL));
    assert_ok(sspd_graph_add_named_vertex(with.graph, "two", NULL));
    assert_ok(sspd_graph_add_vertices(with.graph, 1, NULL));
    assert_ok(sspd_graph_add_arcs(
        with.graph, 5, (const sspd_vertex[]){0, 1, 0, 0, 3}, (const sspd_vertex[]){1, 2, 2, 3, 2},
        (const double[]){1, 2, HUGE_VAL, 0, 0}, (const double[]){3, 4, 0, 0, 0},
        (const double[]){9, 16, 0, 0, 0}, NULL));
    assert_ok(sspd_graph_set_through(with.graph, 3, false));
    assert_ok(sspd_query_set_endpoints(with.query, 0, 2));
    assert_ok(sspd_query_set_penalty(with.query, 7, 1));
    ck_assert_int_eq(sspd_bnb_evaluate(with.bnb, with.query, routes[_i].arcs, routes[_i].count),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb), routes[_i].complaint);

    const sspd_result *const result = evaluate(&with, (const sspd_arc[]){0, 1}, 2);
    verify_route(with.graph, with.query, result);
    ck_assert(sspd_result_status(result) == SSPD_STATUS_UNSOLVED &&
              isnan(sspd_result_lower_bound(result)));
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, excess_and_chance_have_twelve_digits, 0,
                        sizeof TABLE / sizeof *TABLE);
    tcase_add_test(tests, a_wide_spread_lifts_a_tail_that_would_underflow);
    tcase_add_loop_test(tests, a_budget_uses_the_exact_quantile, 0, 7);
    tcase_add_test(tests, a_level_just_above_a_half_keeps_its_digits);
    tcase_add_test(tests, arriving_at_the_deadline_is_on_time);
    tcase_add_loop_test(tests, only_a_real_route_can_be_evaluated, 0, 6);
}
