/* Batches: the same answers in the same order, whatever the threads do. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdatomic.h>

enum {
    QUERIES = 60,
    VERTICES = 36
};

typedef struct job {
    rig with;
    sspd_batch *batch;
    uint64_t count; /* of queries to ask */
    sspd_reply at_end;
    uint64_t last_answer; /* the place at which `answer` gives `at_last` */
    sspd_reply at_last;
    atomic_uint_fast64_t asked;
    atomic_uint_fast64_t answered;
    atomic_bool sound;
} job;

static void set_query(sspd_query *query, uint64_t place, bool any_objective) {
    dice luck = {place};
    const sspd_vertex source = roll_below(&luck, VERTICES);
    const double deadline = 50 * roll(&luck);
    (void)sspd_query_set_endpoints(query, source, roll_below(&luck, VERTICES));
    (void)(any_objective && place % 3 == 0 ? sspd_query_set_on_time(query, deadline, 0.8)
                                           : sspd_query_set_penalty(query, deadline, 5));
}

static void open_job(job *work, int threads) {
    *work = (job){.with = make_hard_rig(6), .at_end = SSPD_STOP, .last_answer = UINT64_MAX};
    work->sound = true;
    assert_ok(sspd_batch_create(work->with.bnb, &work->batch));
    assert_ok(sspd_batch_set_option(work->batch, SSPD_OPTION_THREADS, threads));
}

static void close_job(job *work) {
    ck_assert(work->sound);
    sspd_batch_destroy(work->batch);
    free_rig(&work->with);
}

static const sspd_result *result_at(sspd_batch *batch, size_t place) {
    const sspd_result *result = NULL;
    assert_ok(sspd_batch_result(batch, place, &result));
    return result;
}

START_TEST(any_number_of_threads_gives_the_solvers_routes) {
    rig with = make_hard_rig(6);
    sspd_batch *batch = NULL;
    sspd_query *queries[QUERIES];
    for (size_t at = 0; at < QUERIES; at++) {
        assert_ok(sspd_query_create(with.graph, &queries[at]));
        set_query(queries[at], at, _i == SSPD_RELAXATION_TREES);
    }
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, _i));
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_PLUNGE, SSPD_PLUNGE_RANDOM));
    assert_ok(sspd_bnb_set_select(with.bnb, sspd_plunge_random, NULL));
    assert_ok(sspd_batch_create(with.bnb, &batch));
    for (int threads = 5; threads > 0; threads -= 2) {
        assert_ok(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, threads));
        assert_ok(sspd_batch_solve(batch, queries, QUERIES));
        for (size_t at = 0; at < QUERIES; at++) {
            const rig one = {with.graph, queries[at], with.bnb};
            assert_same_answer(result_at(batch, at), solve_rig(&one));
            verify_result(with.graph, queries[at], result_at(batch, at),
                          sspd_result_found(result_at(batch, at))
                              ? sspd_result_objective(solve_rig(&one))
                              : HUGE_VAL);
        }
    }
    for (size_t at = 0; at < QUERIES; at++) {
        sspd_query_destroy(queries[at]);
    }
    sspd_batch_destroy(batch);
    free_rig(&with);
}
END_TEST

START_TEST(a_bad_query_does_not_lose_the_rest) {
    job work;
    open_job(&work, 2);
    rig other = make_hard_rig(3);
    sspd_query *unknown = NULL;
    assert_ok(sspd_query_create(work.with.graph, &unknown));
    ck_assert_int_eq(sspd_query_set_named_endpoints(unknown, "0", "Mars"), SSPD_ERROR_NOT_FOUND);
    sspd_query *const queries[] = {unknown, NULL, other.query, work.with.query};
    assert_ok(sspd_batch_solve(work.batch, queries, 4));

    const char *const complaints[] = {"'Mars'", "is NULL", "another graph"};
    for (size_t at = 0; at < 3; at++) {
        ck_assert_int_eq(sspd_result_error(result_at(work.batch, at)), SSPD_ERROR_ARGUMENT);
        assert_contains(sspd_result_message(result_at(work.batch, at)), complaints[at]);
        ck_assert(!sspd_result_found(result_at(work.batch, at)));
    }
    assert_same_answer(result_at(work.batch, 3), solve_rig(&work.with));
    ck_assert_str_eq(sspd_result_message(result_at(work.batch, 3)), "");

    const sspd_result *result = NULL;
    ck_assert_int_eq(sspd_batch_result(work.batch, 4, &result), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_batch_result(work.batch, 0, NULL), SSPD_ERROR_ARGUMENT);
    sspd_batch_stop(work.batch);
    assert_ok(sspd_batch_solve(work.batch, queries + 3, 1));
    ck_assert_int_eq(sspd_result_status(result_at(work.batch, 0)), SSPD_STATUS_INTERRUPTED);
    sspd_batch_stop(work.batch);
    sspd_batch_clear_stop(work.batch);
    assert_ok(sspd_batch_solve(work.batch, queries + 3, 1));
    ck_assert_int_eq(sspd_result_status(result_at(work.batch, 0)), SSPD_STATUS_OPTIMAL);
    assert_ok(sspd_batch_parse_option(work.batch, SSPD_OPTION_TIME_LIMIT, "0"));
    assert_ok(sspd_batch_solve(work.batch, queries + 3, 1));
    ck_assert_int_eq(sspd_result_status(result_at(work.batch, 0)), SSPD_STATUS_TIME_LIMIT);
    sspd_query_destroy(unknown);
    free_rig(&other);
    close_job(&work);
}
END_TEST

/* Check's assertions are for one thread, so the callbacks only take note. */
static void expect(job *work, bool holds) {
    if (!holds) {
        work->sound = false;
    }
}

static sspd_reply ask(void *user, uint64_t place, sspd_query *query) {
    job *const work = user;
    expect(work, place == work->asked && place - work->answered < 1000);
    expect(work, sspd_query_source(query) == SSPD_NONE);
    if (place == work->count) {
        return work->at_end;
    }
    work->asked++;
    set_query(query, place, true);
    return SSPD_CONTINUE;
}

static sspd_reply answer(void *user, uint64_t place, const sspd_query *query,
                         const sspd_result *result) {
    job *const work = user;
    dice luck = {place};
    expect(work, place == work->answered++ && sspd_result_error(result) == SSPD_OK);
    expect(work, sspd_query_source(query) == roll_below(&luck, VERTICES));
    expect(work, !sspd_result_found(result) ||
                     sspd_result_vertices(result)[0] == sspd_query_source(query));
    if (place != work->last_answer) {
        return SSPD_CONTINUE;
    }
    expect(work, sspd_batch_stream(work->batch, ask, answer, work) == SSPD_ERROR_STATE);
    expect(work, sspd_graph_set_cost(work->with.graph, 0, 1) == SSPD_ERROR_STATE);
    if (work->at_last == SSPD_DEFER) {
        sspd_batch_stop(work->batch);
    }
    return work->at_last;
}

START_TEST(a_stream_is_answered_in_order_through_a_bounded_window) {
    job work;
    open_job(&work, 1 + _i % 2 * 2);
    work.count = 5000;
    work.at_end = _i < 2 ? SSPD_STOP : SSPD_FAIL;
    ck_assert_int_eq(sspd_batch_stream(work.batch, ask, answer, &work),
                     _i < 2 ? SSPD_OK : SSPD_ERROR_CALLBACK);
    ck_assert_uint_eq(work.answered, work.count);
    close_job(&work);
}
END_TEST

START_TEST(an_endless_stream_can_be_ended) {
    job work;
    open_job(&work, 3);
    work.count = UINT64_MAX;
    work.last_answer = 700;
    work.at_last = (sspd_reply)_i;
    ck_assert_int_eq(sspd_batch_stream(work.batch, ask, answer, &work),
                     _i == SSPD_FAIL ? SSPD_ERROR_CALLBACK : SSPD_OK);
    ck_assert_uint_eq(work.answered, _i == SSPD_DEFER ? work.asked : 701);

    assert_ok(sspd_batch_solve(work.batch, &work.with.query, 1));
    assert_same_answer(result_at(work.batch, 0), solve_rig(&work.with));
    close_job(&work);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, any_number_of_threads_gives_the_solvers_routes, 0, 3);
    tcase_add_test(tests, a_bad_query_does_not_lose_the_rest);
    tcase_add_loop_test(tests, a_stream_is_answered_in_order_through_a_bounded_window, 0, 4);
    tcase_add_loop_test(tests, an_endless_stream_can_be_ended, SSPD_DEFER, SSPD_FAIL + 1);
}
