/* The fit on readings small enough to work out by eye, and its ways to fail. */
#include "observe/records.h"
#include "support/failed_allocations.h"
#include "support/suite.h"

static void assert_arc(const records *in, sspd_arc arc, double mean, double variance,
                       double shared) {
    assert_close(sspd_graph_arc_mean(in->graph, arc), mean, 1e-14);
    assert_close(sspd_graph_arc_variance(in->graph, arc), variance, 1e-14);
    assert_close(sspd_graph_arc_shared_variance(in->graph, arc), shared, 1e-6);
}

static void assert_refused(const records *in, sspd_error got, sspd_error error, const char *says) {
    ck_assert_int_eq(got, error);
    assert_contains(sspd_observations_message(in->observations), says);
}

/* Arcs 0 and 1 have variances 10 and 10 and a covariance of 8. Arc 2 has one reading. */
static void add_pair(const records *to) {
    ADD_DELAYS(to, 0, 2, 4, 6, 8, 10);
    ADD_DELAYS(to, 1, 14, 12, 16, 20, 18);
    ADD_DELAYS(to, 2, NAN, 7);
}

START_TEST(a_route_gets_its_recorded_variance) {
    records chain = make_chain(5);
    add_pair(&chain);
    ADD_DELAYS(&chain, 3, 0.1, 0.1, 0.1);
    assert_ok(sspd_observations_fit(chain.observations));
    assert_arc(&chain, 0, 6, 10, 8);
    assert_arc(&chain, 1, 16, 10, 8);
    assert_arc(&chain, 2, 10, 4, 3.2);
    assert_arc(&chain, 3, 0.1, 0, 0);
    assert_arc(&chain, 4, 10, 4, 3.2);
    ck_assert_double_eq(sspd_graph_arc_cost(chain.graph, 0), 1);
    ck_assert_uint_eq(sspd_observations_count(chain.observations), 14);
    ck_assert_uint_eq(sspd_observations_used(chain.observations), 13);
    ck_assert_uint_eq(sspd_observations_passed_over(chain.observations), 1);
    ck_assert_uint_eq(sspd_observations_period_count(chain.observations), 5);
    ck_assert_uint_eq(sspd_observations_covered_arcs(chain.observations), 3);
    assert_close(sspd_observations_shared_fraction(chain.observations), 0.8, 1e-6);
    free_records(&chain);
}
END_TEST

START_TEST(the_extremes_of_correlation_are_reached) {
    records chain = make_chain(2);
    ADD_DELAYS(&chain, 0, 1, 2, 3);
    ADD_DELAYS(&chain, 1, _i == 0 ? 2 : 6, 4, _i == 0 ? 6 : 2);
    assert_ok(sspd_observations_fit(chain.observations));
    assert_arc(&chain, 1, 4, 4, _i == 0 ? 4 : 0);
    free_records(&chain);
}
END_TEST

START_TEST(readings_of_one_period_are_averaged_also_across_fits) {
    records chain = make_chain(1);
    ADD_DELAYS(&chain, 0, 1, 10);
    ADD_DELAYS(&chain, 0, 2);
    assert_ok(sspd_observations_fit(chain.observations));
    assert_ok(sspd_observations_add(chain.observations, 0, "0.0", 9));
    assert_ok(sspd_observations_fit(chain.observations));
    assert_arc(&chain, 0, 7, 18, 0);
    ck_assert_uint_eq(sspd_observations_arc_periods(chain.observations, 0), 2);
    ck_assert_uint_eq(sspd_observations_used(chain.observations), 4);
    free_records(&chain);
}
END_TEST

START_TEST(without_common_periods_correlation_cannot_be_seen) {
    records chain = make_chain(2);
    assert_ok(sspd_graph_set_shared_variance(chain.graph, 1, 1));
    ADD_DELAYS(&chain, 0, 1, 3, NAN, NAN);
    ADD_DELAYS(&chain, 1, NAN, _i == 0 ? NAN : 7, 5, 9);
    assert_ok(sspd_observations_fit(chain.observations));
    ck_assert(isnan(sspd_observations_shared_fraction(chain.observations)));
    assert_arc(&chain, 0, 2, 2, 0);
    assert_arc(&chain, 1, 7, _i == 0 ? 8 : 4, _i == 0 ? 2 : 1);
    free_records(&chain);
}
END_TEST

START_TEST(missing_weights_are_counted_or_filled_in) {
    records chain = make_chain(5);
    sspd_observations *const observations = chain.observations;
    add_pair(&chain);
    for (sspd_arc arc = 0; arc < 5; arc++) {
        assert_ok(sspd_observations_set_missing(observations, arc, SSPD_MISSING_BOTH));
    }
    assert_refused(&chain, sspd_observations_fit(observations), SSPD_ERROR_STATE,
                   "3 of 5 arcs have readings in fewer than 2 periods and no mean or spread in the "
                   "network, such as arc 2 from '2' to '3': give the network a `mean` column");
    assert_ok(sspd_observations_set_missing(observations, 3, SSPD_MISSING_VARIANCE));
    assert_ok(sspd_graph_set_closed(chain.graph, 4, true));
    assert_refused(&chain, sspd_observations_fit(observations), SSPD_ERROR_STATE,
                   "no spread in the network, such as arc 2 from '2' to '3': give --cv");
    assert_ok(sspd_observations_set_cv(observations, 1e60));
    assert_refused(&chain, sspd_observations_fit(observations), SSPD_ERROR_STATE, "a smaller --cv");
    assert_arc(&chain, 0, 10, 4, 0);

    assert_ok(sspd_observations_set_cv(observations, 0.5));
    assert_ok(sspd_observations_fit(observations));
    assert_arc(&chain, 2, 7, 12.25, 9.8);
    assert_arc(&chain, 3, 10, 25, 20);
    ck_assert_uint_eq(sspd_observations_used(observations), 11);
    free_records(&chain);
}
END_TEST

START_TEST(closed_arcs_stay_closed) {
    records chain = make_chain(6);
    add_pair(&chain);
    ADD_DELAYS(&chain, 3, 1, 2, 3);
    ADD_DELAYS(&chain, 4, 1, 2, 3);
    assert_ok(sspd_graph_set_weights(chain.graph, 0, INFINITY, 1, INFINITY));
    assert_ok(sspd_graph_set_mean(chain.graph, 3, INFINITY));
    assert_ok(sspd_graph_set_closed(chain.graph, 4, true));
    assert_ok(sspd_graph_set_weights(chain.graph, 5, 1, INFINITY, INFINITY));
    assert_ok(sspd_observations_fit(chain.observations));
    for (sspd_arc arc = 0; arc < 6; arc++) {
        ck_assert(sspd_graph_arc_open(chain.graph, arc) == (arc == 1 || arc == 2));
    }
    ck_assert_double_eq(sspd_graph_arc_mean(chain.graph, 0), 6);
    ck_assert_double_eq(sspd_graph_arc_mean(chain.graph, 4), 2);
    assert_arc(&chain, 5, INFINITY, INFINITY, 0);
    free_records(&chain);
}
END_TEST

START_TEST(the_unit_of_time_does_not_matter) {
    const double unit = _i == 0 ? 1e-140 : 4e48;
    records chain = make_chain(2);
    ADD_DELAYS(&chain, 0, 2 * unit, 4 * unit, 6 * unit, 8 * unit, 10 * unit);
    ADD_DELAYS(&chain, 1, 14 * unit, 12 * unit, 16 * unit, 20 * unit, 18 * unit);
    assert_ok(sspd_observations_fit(chain.observations));
    assert_arc(&chain, 0, 6 * unit, 10 * unit * unit, 8 * unit * unit);
    free_records(&chain);
}
END_TEST

START_TEST(bad_readings_are_named_and_leave_nothing) {
    records chain = make_chain(1);
    sspd_observations *const to = chain.observations;
    const sspd_error bad = SSPD_ERROR_ARGUMENT;
    assert_refused(&chain, sspd_observations_add(to, 1, "a", 1), bad, "there is no arc 1");
    assert_refused(&chain, sspd_observations_add(to, 0, "", 1), bad, "the period is empty");
    assert_refused(&chain, sspd_observations_add(to, 0, NULL, 1), bad, "the period is NULL");
    assert_refused(&chain, sspd_observations_add(to, 0, "a", -1), bad,
                   "arc 0, period 'a': delay is -1, but must not be negative");
    assert_refused(&chain, sspd_observations_add(to, 0, "a", INFINITY), bad, "exceed 1e50");
    assert_refused(&chain, sspd_observations_set_missing(to, 1, SSPD_MISSING_MEAN), bad, "no arc");
    /* NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange) */
    assert_refused(&chain, sspd_observations_set_missing(to, 0, (sspd_missing)4), bad, "4 is not");
    assert_refused(&chain, sspd_observations_set_cv(to, -1), bad, "cv is -1");
    assert_refused(&chain, sspd_observations_fit(to), SSPD_ERROR_STATE, "no readings");
    ck_assert_uint_eq(sspd_observations_period_count(to), 0);
    free_records(&chain);
}
END_TEST

START_TEST(null_handles_are_refused) {
    sspd_observations *none = NULL;
    ck_assert_int_eq(sspd_observations_create(NULL, &none), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_observations_add(none, 0, "a", 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_observations_fit(none), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_observations_set_cv(none, 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_observations_set_progress(none, NULL, NULL), SSPD_ERROR_ARGUMENT);
    ck_assert_uint_eq(sspd_observations_count(none) + sspd_observations_passed_over(none) +
                          sspd_observations_period_count(none) + sspd_observations_used(none) +
                          sspd_observations_arc_periods(none, 0) +
                          sspd_observations_covered_arcs(none),
                      0);
    ck_assert(isnan(sspd_observations_shared_fraction(none)));
    assert_contains(sspd_observations_message(none), "NULL");
    sspd_observations_destroy(none);
}
END_TEST

typedef struct watcher {
    records *chain;
    size_t calls_left;
    sspd_reply last_reply;
    double done;
} watcher;

static sspd_reply watch(void *user, double done) {
    watcher *const self = user;
    ck_assert(done > self->done && done <= 1);
    self->done = done;
    ck_assert_int_eq(sspd_observations_add(self->chain->observations, 0, "x", 1), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_observations_fit(self->chain->observations), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_graph_set_mean(self->chain->graph, 0, 1), SSPD_ERROR_STATE);
    return self->calls_left-- == 0 ? self->last_reply : SSPD_CONTINUE;
}

START_TEST(a_fit_stopped_at_any_point_changes_nothing) {
    records chain = make_chain(3);
    add_pair(&chain);
    size_t calls = 0;
    for (;; calls++) {
        watcher user = {&chain, calls, _i == 0 ? SSPD_STOP : SSPD_FAIL, -1};
        assert_ok(sspd_observations_set_progress(chain.observations, watch, &user));
        const sspd_error error = sspd_observations_fit(chain.observations);
        if (error == SSPD_OK) {
            break;
        }
        assert_refused(&chain, error, _i == 0 ? SSPD_ERROR_INTERRUPTED : SSPD_ERROR_CALLBACK,
                       _i == 0 ? "stopped" : "progress callback failed");
        assert_arc(&chain, 0, 10, 4, 0);
        ck_assert_uint_eq(sspd_observations_used(chain.observations), 0);
    }
    ck_assert_uint_gt(calls, 10);
    assert_arc(&chain, 0, 6, 10, 8);
    free_records(&chain);
}
END_TEST

static sspd_reply fit_meanwhile(void *user, double done) {
    (void)done;
    const records *const other = user;
    assert_refused(other, sspd_observations_fit(other->observations), SSPD_ERROR_STATE, "running");
    return SSPD_STOP;
}

START_TEST(a_graph_in_use_cannot_be_fitted) {
    records chain = make_chain(3);
    records other = {chain.graph, NULL};
    assert_ok(sspd_observations_create(chain.graph, &other.observations));
    add_pair(&chain);
    add_pair(&other);
    assert_ok(sspd_observations_set_progress(chain.observations, fit_meanwhile, &other));
    ck_assert_int_eq(sspd_observations_fit(chain.observations), SSPD_ERROR_INTERRUPTED);
    sspd_observations_destroy(other.observations);
    free_records(&chain);
}
END_TEST

static void record_fit_and_replay(ledger *books, size_t refuse) {
    static const double delays[2][5] = {{2, 4, 6, 8, 10}, {14, 12, 16, 20, 18}};
    static const char *const periods[] = {"a", "b", "c", "d", "e"};
    records chain = {0};
    sspd_replay *replay = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &chain.graph));
    assert_ok(sspd_graph_add_named_arc(chain.graph, "a", "b", 1, 10, 4, NULL));
    assert_ok(sspd_graph_add_named_arc(chain.graph, "b", "c", 1, 10, 4, NULL));
    assert_ok(sspd_graph_prepare(chain.graph));
    books->refuse = books->requests + refuse;

    PERSIST(sspd_observations_create(chain.graph, &chain.observations));
    PERSIST(sspd_observations_set_missing(chain.observations, 1, SSPD_MISSING_BOTH));
    for (sspd_arc at = 0; at < 10; at++) {
        PERSIST(sspd_observations_add(chain.observations, at % 2, periods[at / 2],
                                      delays[at % 2][at / 2]));
    }
    const sspd_error error = sspd_observations_fit(chain.observations);
    if (error != SSPD_OK) {
        assert_refused(&chain, error, SSPD_ERROR_MEMORY, "out of memory");
        assert_arc(&chain, 0, 10, 4, 0);
        assert_arc(&chain, 1, 10, 4, 0);
        assert_ok(sspd_observations_fit(chain.observations));
    }
    assert_arc(&chain, 1, 16, 10, 8);
    PERSIST(sspd_replay_create(chain.graph, &replay));
    PERSIST(sspd_replay_arcs(replay, chain.observations, (const sspd_arc[]){0, 1}, 2, 22));
    ck_assert_double_eq(sspd_replay_on_time(replay), 0.6);
    free_records(&chain);
    sspd_replay_destroy(replay);
}

START_TEST(every_allocation_may_fail) {
    ck_assert_uint_gt(refuse_each_allocation(record_fit_and_replay), 20);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_route_gets_its_recorded_variance);
    tcase_add_loop_test(tests, the_extremes_of_correlation_are_reached, 0, 2);
    tcase_add_test(tests, readings_of_one_period_are_averaged_also_across_fits);
    tcase_add_loop_test(tests, without_common_periods_correlation_cannot_be_seen, 0, 2);
    tcase_add_test(tests, missing_weights_are_counted_or_filled_in);
    tcase_add_test(tests, closed_arcs_stay_closed);
    tcase_add_loop_test(tests, the_unit_of_time_does_not_matter, 0, 2);
    tcase_add_test(tests, bad_readings_are_named_and_leave_nothing);
    tcase_add_test(tests, null_handles_are_refused);
    tcase_add_loop_test(tests, a_fit_stopped_at_any_point_changes_nothing, 0, 2);
    tcase_add_test(tests, a_graph_in_use_cannot_be_fitted);
    tcase_add_test(tests, every_allocation_may_fail);
}
