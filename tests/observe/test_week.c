/* Readings with times: the fit of a profile and of the skewness, and the replay from a departure.
 */
#include "observe/records.h"
#include "support/failed_allocations.h"
#include "support/workload.h"

enum {
    HOUR = 3600,
    ARCS = 6
};

static double clock_time(const char *text) {
    double time = 0;
    assert_ok(sspd_clock_parse(text, &time));
    return time;
}

/* Every quarter hour from 6:00 to 12:00. On weekdays from 8:00 to 10:00 an arc takes 200 +- 20, of
 * which half the variance is shared, and otherwise 100 +- 10. */
static void record_mornings(const records *into, int days) {
    dice luck = {7};
    const double monday = clock_time("2025-03-03 00:00");
    for (int day = 0; day < days; day++) {
        for (int quarter = 24; quarter < 48; quarter++) {
            const double mean = day % 7 < 5 && quarter >= 32 && quarter < 40 ? 200 : 100;
            const double factor = roll_normal(&luck);
            for (sspd_arc arc = 0; arc < sspd_graph_arc_count(into->graph); arc++) {
                PERSIST(sspd_observations_add_timed(
                    into->observations, arc, monday + day * SSPD_DAY_SECONDS + quarter * 900, NULL,
                    mean + mean / 10 * (factor + roll_normal(&luck)) / sqrt(2)));
            }
        }
    }
}

static double mean_at(const sspd_graph *graph, const char *time) {
    return sspd_graph_slot_mean(graph, sspd_graph_find_slot(graph, clock_time(time)), 2);
}

START_TEST(a_profile_recovers_the_rush_hour) {
    records chain = make_chain(ARCS);
    record_mornings(&chain, 140);
    assert_ok(sspd_observations_set_model(chain.observations, SSPD_FIT_PROFILE));
    assert_ok(sspd_observations_fit(chain.observations));
    const sspd_slot rush = sspd_graph_find_slot(chain.graph, clock_time("Wed 09:00"));
    ck_assert_uint_eq(sspd_graph_slot_days(chain.graph, rush), SSPD_WEEKDAYS);
    assert_close(mean_at(chain.graph, "Wed 09:00"), 200, 0.02);
    assert_close(mean_at(chain.graph, "Wed 11:00"), 100, 0.02);
    assert_close(mean_at(chain.graph, "Sun 09:00"), 100, 0.03);
    assert_close(sspd_graph_slot_variance(chain.graph, rush, 2), 400, 0.25);
    assert_close(sspd_graph_slot_shared_variance(chain.graph, rush, 2), 200, 0.3);
    ck_assert(isnan(mean_at(chain.graph, "Wed 20:00")));
    ck_assert_double_lt(sspd_graph_skewness(chain.graph), 0.15);
    ck_assert_uint_eq(sspd_observations_dates(chain.observations, SSPD_WEEKDAYS), 100);
    ck_assert_uint_eq(sspd_observations_scarce_days(chain.observations), 0);
    ck_assert_uint_gt(sspd_observations_empty_slots(chain.observations), 100);
    ck_assert_uint_ge(sspd_observations_slot_delays(chain.observations, SSPD_BASIS_SLOT),
                      (size_t)2 * 24 * ARCS);
    ck_assert(!sspd_observations_span_day(chain.observations));
    free_records(&chain);
}
END_TEST

START_TEST(the_slots_and_the_groups_of_days_can_be_chosen) {
    records chain = make_chain(ARCS);
    const unsigned groups[] = {SSPD_FRIDAY | SSPD_SATURDAY, SSPD_SATURDAY};
    record_mornings(&chain, 21);
    ck_assert_int_eq(sspd_observations_set_day_groups(chain.observations, groups, 2),
                     SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_observations_set_slot_length(chain.observations, 7 * 60),
                     SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_observations_set_model(chain.observations, (sspd_fit_model)3),
                     SSPD_ERROR_ARGUMENT);
    assert_ok(sspd_observations_set_day_groups(chain.observations, groups, 1));
    assert_ok(sspd_observations_set_slot_length(chain.observations, 2 * HOUR));
    assert_ok(sspd_observations_set_model(chain.observations, SSPD_FIT_PROFILE));
    assert_ok(sspd_observations_fit(chain.observations));
    const sspd_slot slot = sspd_graph_find_slot(chain.graph, clock_time("Sat 09:59"));
    ck_assert(sspd_graph_slot_days(chain.graph, slot) == groups[0] &&
              sspd_graph_slot_start(chain.graph, slot) == 8 * HOUR);
    assert_close(mean_at(chain.graph, "Sat 09:00"), 150, 0.05);
    ck_assert_uint_eq(sspd_observations_scarce_days(chain.observations), groups[0]);
    free_records(&chain);
}
END_TEST

/* All arcs move together by a lognormal factor, whose skewness is (w + 2) sqrt(w - 1). */
START_TEST(the_skewness_is_recovered_on_request) {
    records chain = make_chain(ARCS);
    dice luck = {3};
    const double w = exp(0.3 * 0.3);
    for (int period = 0; period < 20000; period++) {
        const double factor = exp(0.3 * roll_normal(&luck));
        for (sspd_arc arc = 0; arc < ARCS; arc++) {
            assert_ok(sspd_observations_add(chain.observations, arc, make_path("%d", period).text,
                                            (50 + arc) * factor));
        }
    }
    assert_ok(sspd_observations_fit(chain.observations));
    ck_assert_double_eq(sspd_graph_skewness(chain.graph), 0);
    assert_ok(sspd_observations_set_model(chain.observations, SSPD_FIT_SKEWED));
    assert_ok(sspd_observations_fit(chain.observations));
    assert_close(sspd_graph_skewness(chain.graph), (w + 2) * sqrt(w - 1), 0.1);
    assert_ok(sspd_observations_set_model(chain.observations, SSPD_FIT_PROFILE));
    ck_assert_int_eq(sspd_observations_fit(chain.observations), SSPD_ERROR_STATE);
    free_records(&chain);
}
END_TEST

START_TEST(ambiguous_dates_are_refused_until_they_are_settled) {
    records chain = make_chain(1);
    for (int at = 0; at < 4; at++) {
        assert_ok(sspd_observations_add(chain.observations, 0,
                                        make_path("03/02/2025 08:0%d", at).text, 10 + at));
    }
    assert_ok(sspd_observations_set_model(chain.observations, SSPD_FIT_PROFILE));
    ck_assert_int_eq(sspd_observations_fit(chain.observations), SSPD_ERROR_STATE);
    assert_contains(sspd_observations_message(chain.observations), "03/02/2025");
    assert_ok(
        _i == 0 ? sspd_observations_add(chain.observations, 0, "17/02/2025 08:00", 9)
        : _i == 1
            ? sspd_observations_set_date_order(chain.observations, SSPD_DATE_ORDER_DAY_FIRST)
            : sspd_observations_set_date_order(chain.observations, SSPD_DATE_ORDER_MONTH_FIRST));
    assert_ok(sspd_observations_fit(chain.observations));
    ck_assert_uint_gt(
        sspd_observations_dates(chain.observations, _i == 2 ? SSPD_SUNDAY : SSPD_MONDAY), 0);
    free_records(&chain);
}
END_TEST

typedef struct timed_reading {
    sspd_arc arc;
    const char *time;
    const char *trip;
    double delay;
} timed_reading;

/* On Monday the trip reaches the second arc at 8:30. On Tuesday that arc has no reading in time,
 * and Saturday is another kind of day. The two vehicles on Wednesday differ in pace. */
static const timed_reading READINGS[] = {
    {0, "2025-03-03 08:00", NULL, 1800},  {1, "2025-03-03 08:00", NULL, 10},
    {1, "2025-03-03 08:25", NULL, 70},    {0, "2025-03-04 08:05", NULL, 60},
    {1, "2025-03-04 10:00", NULL, 60},    {0, "2025-03-08 08:00", NULL, 5},
    {1, "2025-03-08 08:00", NULL, 5},     {0, "2025-03-05 08:02", "slow", 300},
    {1, "2025-03-05 08:07", "slow", 400}, {1, "2025-03-05 08:05", "fast", 20}};

START_TEST(a_replay_moves_through_the_records) {
    records chain = make_chain(2);
    sspd_replay *replay = NULL;
    for (const timed_reading *at = READINGS; at < READINGS + sizeof READINGS / sizeof *at; at++) {
        assert_ok(sspd_observations_add_timed(chain.observations, at->arc, clock_time(at->time),
                                              at->trip, at->delay));
    }
    assert_ok(sspd_replay_create(chain.graph, &replay));
    assert_ok(sspd_replay_timed(replay, chain.observations, (sspd_arc[]){0, 1}, 2,
                                clock_time("Fri 08:00"), 1000));
    ck_assert(sspd_replay_count(replay) == 2 && sspd_replay_days(replay) == SSPD_WEEKDAYS);
    ck_assert(sspd_replay_times(replay)[0] == 1870 && sspd_replay_times(replay)[1] == 700);
    ck_assert(sspd_replay_on_time(replay) == 0.5 && sspd_replay_excess(replay) == 435);
    assert_ok(sspd_observations_add(chain.observations, 0, "some day", 1));
    ck_assert_int_eq(sspd_replay_timed(replay, chain.observations, (sspd_arc[]){0}, 1, 0, 1),
                     SSPD_ERROR_STATE);
    sspd_replay_destroy(replay);
    free_records(&chain);
}
END_TEST

static void fit_and_replay_a_week(ledger *books, size_t refuse) {
    records road = {0};
    sspd_replay *replay = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &road.graph));
    assert_ok(sspd_graph_add_named_arc(road.graph, "a", "b", 1, 1, 1, NULL));
    assert_ok(sspd_graph_add_named_arc(road.graph, "b", "c", 1, 1, 1, NULL));
    assert_ok(sspd_observations_create(road.graph, &road.observations));
    assert_ok(sspd_observations_set_model(road.observations, SSPD_FIT_PROFILE));
    assert_ok(sspd_observations_set_slot_length(road.observations, 6 * HOUR));
    assert_ok(sspd_replay_create(road.graph, &replay));
    books->refuse = books->requests + refuse;
    record_mornings(&road, 3);
    PERSIST(sspd_observations_add_timed(road.observations, 0, clock_time("2025-03-03 07:01"), "van",
                                        9));
    if (sspd_observations_fit(road.observations) != SSPD_OK) {
        ck_assert(sspd_graph_slot_count(road.graph) == 0 &&
                  sspd_graph_arc_mean(road.graph, 0) == 1);
        assert_ok(sspd_observations_fit(road.observations));
    }
    PERSIST(sspd_replay_timed(replay, road.observations, (sspd_arc[]){0, 1}, 2, 9 * HOUR, 400));
    ck_assert(sspd_graph_slot_count(road.graph) == 1 && sspd_replay_count(replay) == 3);
    sspd_replay_destroy(replay);
    free_records(&road);
}

START_TEST(every_allocation_may_fail) {
    ck_assert_uint_gt(refuse_each_allocation(fit_and_replay_a_week), 40);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_profile_recovers_the_rush_hour);
    tcase_add_test(tests, the_slots_and_the_groups_of_days_can_be_chosen);
    tcase_add_test(tests, the_skewness_is_recovered_on_request);
    tcase_add_loop_test(tests, ambiguous_dates_are_refused_until_they_are_settled, 0, 3);
    tcase_add_test(tests, a_replay_moves_through_the_records);
    tcase_add_test(tests, every_allocation_may_fail);
}
