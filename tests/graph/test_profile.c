/* Slots, and the clock times of queries and results. */
#include "support/rig.h"
#include "support/suite.h"

static double clock_of(const char *text) {
    double time = NAN;
    assert_ok(text == NULL ? SSPD_OK : sspd_clock_parse(text, &time));
    return time;
}

static void set_times(const rig *with, const char *departure, const char *arrival) {
    assert_ok(sspd_query_set_times(with->query, clock_of(departure), clock_of(arrival)));
}

/* In minutes: a bridge of 20 that takes 50 in the morning rush, and a tunnel of 30. */
static rig make_commute(void) {
    rig with = make_rig();
    sspd_slot rush = SSPD_NONE;
    assert_ok(sspd_graph_add_named_arc(with.graph, "home", "work", 1, 20, 0, NULL));
    assert_ok(sspd_graph_add_named_arc(with.graph, "home", "work", 2, 30, 0, NULL));
    assert_ok(sspd_graph_set_time_unit(with.graph, 60));
    assert_ok(sspd_graph_add_slot(with.graph, SSPD_WEEKDAYS, 8 * 3600, 9 * 3600, &rush));
    assert_ok(sspd_graph_set_slot_delay(with.graph, rush, 0, 50, 0, 0));
    assert_ok(sspd_query_set_named_endpoints(with.query, "home", "work"));
    assert_ok(sspd_query_set_budget(with.query, 0.95));
    return with;
}

START_TEST(a_trip_uses_the_slot_of_its_middle) {
    static const struct {
        const char *departure;
        const char *arrival;
        sspd_slot slot;
        const char *leaves;
        const char *arrives;
    } trips[] = {
        {"Tue 07:49", NULL, SSPD_NONE, "Tue 07:49", "Tue 08:09"},
        {"Tue 07:50", NULL, 0, "Tue 07:50", "Tue 08:20"},
        {"Tue 08:50", NULL, SSPD_NONE, "Tue 08:50", "Tue 09:10"},
        {"Sat 08:15", NULL, SSPD_NONE, "Sat 08:15", "Sat 08:35"},
        {NULL, "Tue 09:00", 0, "Tue 08:30", "Tue 09:00"},
        {NULL, "2025-03-04 09:00", 0, "2025-03-04 08:30", "2025-03-04 09:00"},
        {NULL, "Mon 00:05", SSPD_NONE, "Sun 23:45", "Mon 00:05"},
    };
    char text[SSPD_CLOCK_TEXT_SIZE];
    const sspd_result *result = NULL;
    rig with = make_commute();
    set_times(&with, trips[_i].departure, trips[_i].arrival);
    const sspd_arc arc = sspd_result_arcs(solve_rig(&with))[0];
    for (int evaluated = 0; evaluated < 2; evaluated++) {
        assert_ok(sspd_bnb_result(with.bnb, &result));
        ck_assert_uint_eq(sspd_result_slot(result), trips[_i].slot);
        ck_assert_str_eq(sspd_clock_format(sspd_result_departure(result), text), trips[_i].leaves);
        ck_assert_str_eq(sspd_clock_format(sspd_result_arrival(result), text), trips[_i].arrives);
        assert_ok(sspd_bnb_evaluate(with.bnb, with.query, &arc, 1));
    }
    free_rig(&with);
}
END_TEST

START_TEST(two_times_give_the_deadline) {
    rig with = make_commute();
    assert_ok(sspd_query_set_on_time(with.query, 1000, 0.9));
    set_times(&with, "Sun 23:50", "Mon 00:15");
    ck_assert_double_eq(sspd_query_deadline(with.query), 25);
    ck_assert_double_eq(sspd_result_cost(solve_rig(&with)), 1);
    ck_assert_double_eq(sspd_result_arrival(solve_rig(&with)), clock_of("Sun 23:50") + 25 * 60);
    assert_ok(sspd_query_set_times(with.query, 0, 11 * SSPD_DAY_SECONDS));
    ck_assert_double_eq(sspd_query_deadline(with.query), 11 * 24 * 60);
    set_times(&with, "2025-03-04 08:00", "Tue 08:25");
    ck_assert_int_eq(sspd_result_status(solve_rig(&with)), SSPD_STATUS_INFEASIBLE);

    ck_assert_int_eq(sspd_query_set_times(with.query, clock_of("Tue 09:00"), clock_of("Tue 08:00")),
                     SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb),
                    "the arrival, Tue 08:00, is before the departure, Tue 09:00");
    ck_assert_int_eq(sspd_query_set_times(with.query, HUGE_VAL, NAN), SSPD_ERROR_ARGUMENT);
    set_times(&with, NULL, NULL);
    ck_assert_double_eq(sspd_query_deadline(with.query), 1000);
    ck_assert_double_nan(sspd_result_departure(solve_rig(&with)));
    free_rig(&with);
}
END_TEST

START_TEST(a_closed_road_stays_closed_in_a_slot) {
    rig with = make_commute();
    assert_ok(sspd_graph_set_slot_delay(with.graph, 0, 0, 5, 0, 0));
    set_times(&with, "Tue 08:15", NULL);
    assert_ok(sspd_graph_set_mean(with.graph, 0, 99));
    ck_assert_double_eq(sspd_result_mean(solve_rig(&with)), 5);
    assert_ok(_i == 0 ? sspd_graph_set_closed(with.graph, 0, true)
                      : sspd_graph_set_mean(with.graph, 0, HUGE_VAL));
    ck_assert_double_eq(sspd_result_mean(solve_rig(&with)), 30);
    free_rig(&with);
}
END_TEST

START_TEST(slots_pass_midnight_and_must_not_overlap) {
    rig with = make_commute();
    sspd_graph *copy = NULL;
    sspd_slot night = SSPD_NONE;
    assert_ok(sspd_graph_add_slot(with.graph, SSPD_SUNDAY, 22 * 3600, 6 * 3600, &night));
    ck_assert_int_eq(sspd_graph_add_slot(with.graph, SSPD_MONDAY, 5 * 3600, 7 * 3600, NULL),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_graph_message(with.graph), "overlaps an earlier one at Mon 05:00");
    ck_assert_int_eq(sspd_graph_add_slot(with.graph, 0, 0, 60, NULL), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_graph_set_slot_delay(with.graph, 2, 0, 1, 1, 0), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_graph_set_slot_delay(with.graph, 0, 0, 1e39, 1, 0), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_graph_set_slot_delay(with.graph, 0, 0, 1, 1, 2), SSPD_ERROR_ARGUMENT);

    assert_ok(sspd_graph_copy(with.graph, &copy));
    assert_ok(sspd_graph_clear_profile(with.graph));
    ck_assert_uint_eq(sspd_graph_slot_count(with.graph), 0);
    ck_assert_uint_eq(sspd_graph_find_slot(copy, clock_of("Mon 05:59")), night);
    ck_assert_uint_eq(sspd_graph_find_slot(copy, clock_of("Mon 06:00")), SSPD_NONE);
    ck_assert_double_eq(sspd_graph_slot_mean(copy, 0, 0), 50);
    ck_assert_double_nan(sspd_graph_slot_mean(copy, 0, 1));
    sspd_graph_destroy(copy);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_trip_uses_the_slot_of_its_middle, 0, 7);
    tcase_add_test(tests, two_times_give_the_deadline);
    tcase_add_loop_test(tests, a_closed_road_stays_closed_in_a_slot, 0, 2);
    tcase_add_test(tests, slots_pass_midnight_and_must_not_overlap);
}
