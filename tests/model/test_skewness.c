/* The skewed delay against quadrature, from a tiny skewness to the limit and far into the tail. */
#include "support/rig.h"
#include "support/suite.h"

static const double SKEWNESSES[] = {1e-300, 1e-15, 1e-8, 1e-3, 0.1, 0.7, 3, SSPD_MAX_SKEWNESS};

static long double rho_of(double skewness) {
    long double rho = 0;
    for (int round = 0; round < 60; round++) {
        rho -= (rho * rho * rho + 3 * rho - skewness) / (3 * rho * rho + 3);
    }
    return rho;
}

/* Simpson's rule for E[X - x; Z > z], where x is X at z. No term of it is negative. */
static double integrate_excess(long double rho, long double sigma, long double z) {
    const int steps = 20000;
    const long double width = (z > 4 ? 60 / z : 14 - z) / steps;
    long double sum = 0;
    for (int step = 1; step < steps; step++) {
        const long double t = step * width;
        sum += (step % 2 + 1) * expm1l(sigma * t) * expl(-(z + t) * (z + t) / 2);
    }
    return (double)(expl(sigma * (z - sigma / 2)) / rho * sum * 2 * width / 3 /
                    sqrtl(2 * acosl(-1)));
}

START_TEST(excess_and_chance_match_quadrature) {
    static const double scores[] = {-3, -1, 0, 0.5, 2, 3.99, 4.01, 6, 12, 25, 36};
    const long double rho = rho_of(SKEWNESSES[_i]);
    const long double sigma = rho < 1e-100L ? rho : sqrtl(log1pl(rho * rho));
    rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, "a", "b", 0, 0, 1, NULL));
    assert_ok(sspd_graph_set_skewness(with.graph, SKEWNESSES[_i]));
    assert_ok(sspd_query_set_endpoints(with.query, 0, 1));
    for (size_t at = 0; at < sizeof scores / sizeof *scores; at++) {
        const long double z = scores[at];
        const double deadline = (double)(expm1l(sigma * (z - sigma / 2)) / rho);
        assert_ok(sspd_query_set_penalty(with.query, deadline, 1));
        const sspd_result *const result = solve_rig(&with);
        assert_close(sspd_result_expected_excess(result), integrate_excess(rho, sigma, z), 1e-11);
        assert_close(sspd_result_on_time(result), (double)erfcl(-z / sqrtl(2)) / 2, 1e-11);
        assert_close(sspd_delay_on_time(0, 1, SKEWNESSES[_i], deadline),
                     sspd_result_on_time(result), 0);
    }
    free_rig(&with);
}
END_TEST

START_TEST(the_density_has_the_stated_moments) {
    const double step = 0.001;
    double moments[4] = {0};
    for (int at = -8000; at < 60000; at++) {
        for (int power = 0; power < 4; power++) {
            moments[power] += pow(at * step, power) * 2 *
                              sspd_delay_density(5, 2, 0.6 * _i, 5 + 2 * at * step) * step;
        }
    }
    assert_close(moments[0], 1, 1e-9);
    assert_close(1 + moments[1], 1, 1e-9);
    assert_close(moments[2], 1, 1e-7);
    assert_close(1 + moments[3], 1 + 0.6 * _i, 1e-6);
}
END_TEST

START_TEST(a_budget_holds_at_its_level_and_is_never_below_the_mean) {
    assert_close(sspd_delay_on_time(9, 2, 1.2, sspd_delay_budget(9, 2, 1.2, 0.99)), 0.99, 1e-14);
    ck_assert_double_gt(sspd_delay_budget(9, 2, 1.2, 0.99), sspd_delay_budget(9, 2, 0, 0.99));
    ck_assert_double_eq(sspd_delay_budget(9, 2, 3, 0.55), 9);
    ck_assert_double_eq(sspd_delay_on_time(9, 2, 3, 0), 0);
    ck_assert_double_eq(sspd_delay_on_time(9, 0, 3, 9), 1);
    ck_assert_double_nan(sspd_delay_budget(9, 2, -1, 0.9));
    ck_assert_double_nan(sspd_delay_budget(9, 2, 0, 1));
    ck_assert_double_nan(sspd_delay_on_time(9, -2, 0, 1));
    ck_assert_double_nan(sspd_delay_density(9, 0, 0, 1));
    ck_assert_double_nan(sspd_delay_stddev((const double[]){1}, (const double[]){2}, 1));
}
END_TEST

START_TEST(a_skewness_out_of_range_is_refused) {
    rig with = make_rig();
    assert_ok(sspd_graph_set_skewness(with.graph, 2));
    ck_assert_int_eq(sspd_graph_set_skewness(with.graph, (const double[]){-0.1, 101, NAN}[_i]),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_graph_message(with.graph), "must be from 0 to 100");
    ck_assert_double_eq(sspd_graph_skewness(with.graph), 2);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, excess_and_chance_match_quadrature, 0,
                        sizeof SKEWNESSES / sizeof *SKEWNESSES);
    tcase_add_loop_test(tests, the_density_has_the_stated_moments, 0, 3);
    tcase_add_test(tests, a_budget_holds_at_its_level_and_is_never_below_the_mean);
    tcase_add_loop_test(tests, a_skewness_out_of_range_is_refused, 0, 3);
}
