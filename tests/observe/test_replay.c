/* Routes driven through recorded periods, against a plain table of arcs by periods. */
#include "observe/records.h"
#include "support/rig.h"
#include "support/suite.h"
#include "support/workload.h"

#include <pthread.h>

enum {
    ARCS = 300,
    PERIODS = 320,
    THREADS = 4
};

typedef struct table {
    records chain;
    double sums[ARCS][PERIODS];
    double counts[ARCS][PERIODS];
} table;

/* Whole numbers in random order, so that a cell has none, one or several. */
static void fill(table *cells, size_t arcs, size_t readings, dice *random) {
    for (size_t at = 0; at < readings; at++) {
        const sspd_arc arc = roll_below(random, arcs);
        const size_t period = at < PERIODS ? at : roll_below(random, PERIODS);
        const double delay = roll_below(random, 100);
        assert_ok(sspd_observations_add(cells->chain.observations, arc,
                                        make_path("%zu", period).text, delay));
        cells->sums[arc][period] += delay;
        cells->counts[arc][period]++;
    }
}

static void check_route(const table *cells, sspd_replay *replay, dice *random) {
    sspd_arc arcs[6];
    const size_t count = roll_below(random, 7);
    const double deadline = 50 * (double)count - 0.001;
    for (size_t at = 0; at < count; at++) {
        arcs[at] = at == 3 ? arcs[0] : roll_below(random, ARCS);
    }
    assert_ok(sspd_replay_arcs(replay, cells->chain.observations, arcs, count, deadline));
    size_t trips = 0;
    double on_time = 0;
    double excess = 0;
    for (size_t period = 0; period < PERIODS; period++) {
        double time = 0;
        for (size_t at = 0; at < count; at++) {
            time += cells->sums[arcs[at]][period] / cells->counts[arcs[at]][period];
        }
        if (!isnan(time)) {
            assert_ok(trips < sspd_replay_count(replay) ? SSPD_OK : SSPD_ERROR_NOT_FOUND);
            assert_close(sspd_replay_times(replay)[trips++], time, 1e-13);
            on_time += time <= deadline;
            excess += fmax(time - deadline, 0);
        }
    }
    assert_close((double)sspd_replay_count(replay), (double)trips, 0);
    if (trips > 0) {
        assert_close(sspd_replay_on_time(replay), on_time / (double)trips, 0);
        assert_close(sspd_replay_excess(replay), excess / (double)trips, 1e-10);
    }
}

static void *check_routes(void *user) {
    const table *const cells = user;
    sspd_replay *replay = NULL;
    dice random = {2};
    assert_ok(sspd_replay_create(cells->chain.graph, &replay));
    for (size_t route = 0; route < 200; route++) {
        check_route(cells, replay, &random);
    }
    sspd_replay_destroy(replay);
    return NULL;
}

/* The threads meet readings that are not sorted yet, and more are added between rounds. */
START_TEST(replays_match_the_table_from_many_threads) {
    static table cells;
    dice random = {1};
    cells.chain = make_chain(ARCS);
    for (size_t round = 0; round < 3; round++) {
        pthread_t threads[THREADS];
        fill(&cells, round == 0 ? 3 : ARCS, round == 0 ? 5000 : 70000, &random);
        for (size_t at = 0; at < THREADS; at++) {
            ck_assert_int_eq(pthread_create(&threads[at], NULL, check_routes, &cells), 0);
        }
        for (size_t at = 0; at < THREADS; at++) {
            ck_assert_int_eq(pthread_join(threads[at], NULL), 0);
        }
    }
    for (sspd_arc arc = 0; arc < ARCS; arc++) {
        size_t periods = 0;
        for (size_t period = 0; period < PERIODS; period++) {
            periods += cells.counts[arc][period] > 0;
        }
        ck_assert_uint_eq(sspd_observations_arc_periods(cells.chain.observations, arc), periods);
    }
    free_records(&cells.chain);
}
END_TEST

typedef struct trial {
    records chain;
    rig solver;
    sspd_replay *replay;
} trial;

/* From "0" to "2" the recorded trips take 18, 20, 22 and 30. */
static trial make_trial(void) {
    trial made = {.chain = make_chain(2)};
    ADD_DELAYS(&made.chain, 0, 9, 10, 11, 15, 40);
    ADD_DELAYS(&made.chain, 1, 9, 10, 11, 15);
    assert_ok(sspd_query_create(made.chain.graph, &made.solver.query));
    assert_ok(sspd_bnb_create(made.chain.graph, &made.solver.bnb));
    assert_ok(sspd_replay_create(made.chain.graph, &made.replay));
    assert_ok(sspd_query_set_endpoints(made.solver.query, 0, 2));
    return made;
}

static void replay_answer(const trial *with) {
    assert_ok(sspd_replay_route(with->replay, with->chain.observations, with->solver.query,
                                solve_rig(&with->solver)));
}

static void free_trial(trial *with) {
    free_records(&with->chain);
    free_rig(&with->solver);
    sspd_replay_destroy(with->replay);
}

START_TEST(an_answer_is_held_to_its_deadline_or_budget) {
    trial with = make_trial();
    assert_ok(sspd_query_set_penalty(with.solver.query, 20, 1));
    replay_answer(&with);
    ck_assert_uint_eq(sspd_replay_count(with.replay), 4);
    ck_assert_double_eq(sspd_replay_on_time(with.replay), 0.5);
    ck_assert_double_eq(sspd_replay_excess(with.replay), 3);

    assert_ok(sspd_query_set_budget(with.solver.query, 0.95));
    replay_answer(&with);
    ck_assert_double_eq(sspd_replay_on_time(with.replay), 0.75);
    assert_close(sspd_replay_excess(with.replay), (10 - 1.644853627 * sqrt(8)) / 4, 1e-9);

    assert_ok(sspd_query_set_endpoints(with.solver.query, 2, 0));
    replay_answer(&with);
    ck_assert(sspd_replay_count(with.replay) == 0 && sspd_replay_times(with.replay) == NULL);
    ck_assert(isnan(sspd_replay_on_time(with.replay)) && isnan(sspd_replay_excess(with.replay)));
    free_trial(&with);
}
END_TEST

START_TEST(rounding_does_not_make_a_trip_late) {
    trial with = make_trial();
    assert_ok(sspd_observations_add(with.chain.observations, 0, "tenths", 0.1));
    assert_ok(sspd_observations_add(with.chain.observations, 1, "tenths", 0.2));
    assert_ok(
        sspd_replay_arcs(with.replay, with.chain.observations, (const sspd_arc[]){0, 1}, 2, 0.3));
    ck_assert_double_eq(sspd_replay_on_time(with.replay), 0.2);
    free_trial(&with);
}
END_TEST

static void assert_refused(const sspd_replay *replay, sspd_error error, const char *says) {
    ck_assert_int_eq(error, SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_replay_message(replay), says);
    ck_assert_uint_eq(sspd_replay_count(replay), 0);
}

START_TEST(misuse_is_named_and_leaves_no_figures) {
    trial with = make_trial();
    records other = make_chain(2);
    sspd_replay *const replay = with.replay;
    const sspd_observations *const own = with.chain.observations;
    const sspd_arc arcs[] = {0, 2};
    const sspd_result *flow = NULL;
    assert_ok(sspd_query_set_penalty(with.solver.query, 20, 1));
    replay_answer(&with);
    assert_refused(replay, sspd_replay_arcs(replay, own, arcs, 2, 1), "there is no arc 2");
    assert_refused(replay, sspd_replay_arcs(replay, own, NULL, 1, 1), "the arcs are NULL");
    assert_refused(replay, sspd_replay_arcs(replay, own, arcs, 1, NAN), "must be a number");
    assert_refused(replay, sspd_replay_arcs(replay, NULL, arcs, 1, 1), "observations are NULL");
    assert_refused(replay, sspd_replay_arcs(replay, other.observations, arcs, 1, 1), "another");
    assert_refused(replay, sspd_replay_route(replay, own, NULL, solve_rig(&with.solver)), "query");
    assert_refused(replay, sspd_replay_route(replay, own, with.solver.query, NULL), "is NULL");
    assert_refused(NULL, sspd_replay_arcs(NULL, own, arcs, 1, 1), "the replay is NULL");
    assert_refused(NULL, sspd_replay_create(with.chain.graph, NULL), "NULL");

    sspd_relax *const relax = sspd_bnb_relax(with.solver.bnb);
    assert_ok(sspd_relax_parse_option(relax, SSPD_OPTION_RELAXATION, "frank-wolfe"));
    assert_ok(sspd_relax_solve(relax, with.solver.query));
    assert_ok(sspd_relax_result(relax, &flow));
    assert_refused(replay, sspd_replay_route(replay, own, with.solver.query, flow), "a flow");
    free_records(&other);
    free_trial(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, replays_match_the_table_from_many_threads);
    tcase_add_test(tests, an_answer_is_held_to_its_deadline_or_budget);
    tcase_add_test(tests, rounding_does_not_make_a_trip_late);
    tcase_add_test(tests, misuse_is_named_and_leaves_no_figures);
}
