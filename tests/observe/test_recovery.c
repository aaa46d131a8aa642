/* The fit finds the parameters of the model that its readings were drawn from. */
#include "observe/records.h"
#include "support/suite.h"
#include "support/workload.h"

enum {
    SIDE = 12
};

/* A two-way grid whose arcs share from `least` to `most` of their variance. */
static sspd_graph *make_model(size_t side, double least, double most) {
    sspd_graph *model = NULL;
    dice random = {7};
    assert_ok(sspd_graph_create(&model));
    assert_ok(sspd_generate_grid(model, side, side, SSPD_GRID_TWO_WAY, 1));
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(model); arc++) {
        const double variance = 4 + 20 * roll(&random);
        assert_ok(sspd_graph_set_weights(model, arc, 1, 60 + 40 * roll(&random), variance));
        assert_ok(sspd_graph_set_shared_variance(
            model, arc, variance * (least + (most - least) * roll(&random))));
    }
    return model;
}

/* The model's arcs with weights that say nothing, and no readings. */
static records blank_copy(const sspd_graph *model) {
    records made = {0};
    assert_ok(sspd_graph_copy(model, &made.graph));
    assert_ok(sspd_observations_create(made.graph, &made.observations));
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(model); arc++) {
        assert_ok(sspd_graph_set_weights(made.graph, arc, 1, 1, 1));
        assert_ok(sspd_graph_set_shared_variance(made.graph, arc, 0));
    }
    return made;
}

static double fraction_of(const sspd_graph *graph, sspd_arc arc) {
    return sspd_graph_arc_shared_variance(graph, arc) / sspd_graph_arc_variance(graph, arc);
}

/* The mean standard deviation of the grid's rows, each driven from left to right. */
static double row_stddev(const sspd_graph *graph, size_t side) {
    double total = 0;
    for (size_t row = 0; row < side; row++) {
        double own = 0;
        double shared = 0;
        for (size_t column = 0; column + 1 < side; column++) {
            const sspd_vertex from = (sspd_vertex)(row * side + column);
            const sspd_arc arc = sspd_graph_find_arc(graph, from, from + 1, SSPD_NONE);
            own += sspd_graph_arc_variance(graph, arc) - sspd_graph_arc_shared_variance(graph, arc);
            shared += sqrt(sspd_graph_arc_shared_variance(graph, arc));
        }
        total += sqrt(own + shared * shared);
    }
    return total / (double)side;
}

/* With 30 % of the readings, hardly a period covers a whole route. */
START_TEST(each_arc_gets_its_parameters) {
    static const struct {
        size_t periods;
        double seen;
    } plans[] = {{1000, 1}, {3300, 0.3}};
    sspd_graph *const model = make_model(SIDE, 0, 0.8);
    records fitted = blank_copy(model);
    draw_readings(model, fitted.observations, plans[_i].periods, plans[_i].seen, 1);
    assert_ok(sspd_observations_fit(fitted.observations));

    const size_t arcs = sspd_graph_arc_count(model);
    double squared_error = 0;
    for (sspd_arc arc = 0; arc < arcs; arc++) {
        /* Five standard errors of a thousand readings. */
        ck_assert_double_eq_tol(sspd_graph_arc_mean(fitted.graph, arc),
                                sspd_graph_arc_mean(model, arc),
                                5 * sqrt(sspd_graph_arc_variance(model, arc) / 1000));
        assert_close(sspd_graph_arc_variance(fitted.graph, arc),
                     sspd_graph_arc_variance(model, arc), 5 * sqrt(2.0 / 1000));
        squared_error += pow(fraction_of(fitted.graph, arc) - fraction_of(model, arc), 2);
    }
    ck_assert_double_lt(sqrt(squared_error / (double)arcs), 0.035);
    ck_assert_double_eq_tol(sspd_observations_shared_fraction(fitted.observations), 0.4, 0.03);
    assert_close(row_stddev(fitted.graph, SIDE), row_stddev(model, SIDE), 0.05);
    free_records(&fitted);
    sspd_graph_destroy(model);
}
END_TEST

/* Few periods make each arc's correlation noisy, and few arcs make the factor so. */
START_TEST(independent_delays_stay_independent) {
    static const struct {
        size_t side;
        size_t periods;
        double seen;
        double most_fraction;
    } plans[] = {
        {30, 20, 1, 0.005}, {SIDE, 500, 1, 0.005}, {SIDE, 500, 0.2, 0.01}, {2, 2000, 1, 0.04}};
    const size_t side = plans[_i].side;
    sspd_graph *const model = make_model(side, 0, 0);
    for (uint64_t seed = 0; seed < 4; seed++) {
        records fitted = blank_copy(model);
        draw_readings(model, fitted.observations, plans[_i].periods, plans[_i].seen, seed);
        assert_ok(sspd_observations_fit(fitted.observations));
        ck_assert_double_lt(sspd_observations_shared_fraction(fitted.observations),
                            plans[_i].most_fraction);
        assert_close(row_stddev(fitted.graph, side), row_stddev(model, side), 0.05);
        free_records(&fitted);
    }
    sspd_graph_destroy(model);
}
END_TEST

/* Each reading has a time of its own, and now and then two happen to coincide. */
START_TEST(coincidences_are_not_taken_for_correlation) {
    static const size_t moments[] = {20000, 200000, 2000000};
    sspd_graph *const model = make_model(6, 0, 0);
    size_t invented = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        records fitted = blank_copy(model);
        dice random = {seed};
        for (size_t at = 0; at < 20 * sspd_graph_arc_count(model); at++) {
            const path moment = make_path("%u", roll_below(&random, moments[_i]));
            assert_ok(sspd_observations_add(fitted.observations, (sspd_arc)(at / 20), moment.text,
                                            50 + roll_normal(&random)));
        }
        assert_ok(sspd_observations_fit(fitted.observations));
        invented += sspd_observations_shared_fraction(fitted.observations) > 0.05;
        free_records(&fitted);
    }
    ck_assert_uint_le(invented, 2);
    sspd_graph_destroy(model);
}
END_TEST

/* Of 200 independent sensors, a route joins only the first two, and those agree by chance. */
START_TEST(one_pair_does_not_speak_for_a_network) {
    records city = make_chain(400);
    dice random = {1};
    for (sspd_arc arc = 0; arc < 400; arc += 2) {
        assert_ok(sspd_graph_set_closed(city.graph, arc + 1, arc > 0));
        random.state = arc == 2 ? 1 : random.state;
        for (size_t period = 0; period < 3; period++) {
            assert_ok(sspd_observations_add(city.observations, arc, make_path("%zu", period).text,
                                            50 + roll_normal(&random)));
        }
    }
    assert_ok(sspd_observations_fit(city.observations));
    ck_assert_double_lt(sspd_observations_shared_fraction(city.observations), 0.05);
    free_records(&city);
}
END_TEST

/* About five arcs are seen in a period, so that their mean is a poor sign of the factor. */
START_TEST(sparse_periods_do_not_hide_the_factor) {
    sspd_graph *const model = make_model(6, 0.3, 0.3);
    records fitted = blank_copy(model);
    draw_readings(model, fitted.observations, 20000, 0.04, 1);
    assert_ok(sspd_observations_fit(fitted.observations));
    ck_assert_double_eq_tol(sspd_observations_shared_fraction(fitted.observations), 0.3, 0.05);
    free_records(&fitted);
    sspd_graph_destroy(model);
}
END_TEST

/* Forty separate streets, each with a factor of its own: the city's factor sees next to nothing,
 * and the routes see all. Every other arc has a sensor. */
START_TEST(routes_reveal_what_only_neighbours_share) {
    enum {
        STREETS = 40,
        LENGTH = 12
    };
    records city = make_chain((size_t)STREETS * LENGTH);
    dice random = {1};
    for (sspd_arc street = 0; street < STREETS; street++) {
        assert_ok(sspd_graph_set_closed(city.graph, street * LENGTH + LENGTH - 1, true));
        for (size_t period = 0; period < 300; period++) {
            const double factor = roll_normal(&random);
            for (sspd_arc arc = street * LENGTH; arc < (street + 1) * LENGTH; arc += 2) {
                assert_ok(sspd_observations_add(city.observations, arc,
                                                make_path("%zu", period).text,
                                                50 + factor + roll_normal(&random)));
            }
        }
    }
    assert_ok(sspd_observations_fit(city.observations));
    ck_assert_double_eq_tol(sspd_observations_shared_fraction(city.observations), 0.5, 0.03);
    assert_close(fraction_of(city.graph, 1), sspd_observations_shared_fraction(city.observations),
                 1e-6);
    free_records(&city);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_arc_gets_its_parameters, 0, 2);
    tcase_add_loop_test(tests, independent_delays_stay_independent, 0, 4);
    tcase_add_loop_test(tests, coincidences_are_not_taken_for_correlation, 0, 3);
    tcase_add_test(tests, one_pair_does_not_speak_for_a_network);
    tcase_add_test(tests, sparse_periods_do_not_hide_the_factor);
    tcase_add_test(tests, routes_reveal_what_only_neighbours_share);
}
