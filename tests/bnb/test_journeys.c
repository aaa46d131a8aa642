/* Stops and banned turns through the interface. test_random.c holds them to brute force. */
#include "support/failed_allocations.h"
#include "support/oracle.h"
#include "support/rig.h"

/* A block a, b, c, d that runs one way round, with a way in to b and a way out of it. */
enum {
    IN,
    AB,
    BC,
    CD,
    DB,
    OUT,
    BACK
};

static void fill_block(sspd_graph *graph) {
    static const char *const ends[][2] = {{"in", "a"}, {"a", "b"},   {"b", "c"},   {"c", "d"},
                                          {"d", "b"},  {"b", "out"}, {"out", "in"}};
    for (size_t arc = 0; arc <= BACK; arc++) {
        PERSIST(sspd_graph_add_named_arc(graph, ends[arc][0], ends[arc][1], 1, 2, 4, NULL));
    }
}

static rig make_block_rig(void) {
    const rig with = make_rig();
    fill_block(with.graph);
    assert_ok(sspd_query_set_named_endpoints(with.query, "in", "out"));
    assert_ok(sspd_query_set_penalty(with.query, 9, 2));
    return with;
}

static void expect_route(const rig *with, const sspd_arc *arcs, size_t count) {
    const sspd_result *const result =
        solve_verified(with->graph, with->bnb, with->query, brute_force(with->graph, with->query));
    ck_assert_uint_eq(sspd_result_arc_count(result), count);
    ck_assert(memcmp(sspd_result_arcs(result), arcs, count * sizeof *arcs) == 0);
}

static const sspd_arc STRAIGHT[] = {IN, AB, OUT};
static const sspd_arc ROUND_THE_BLOCK[] = {IN, AB, BC, CD, DB, OUT};

START_TEST(a_ban_sends_the_route_round_the_block) {
    rig with = make_block_rig();
    sspd_graph *copy = NULL;
    expect_route(&with, STRAIGHT, 3);
    assert_ok(sspd_graph_ban_turn(with.graph, AB, OUT));
    assert_ok(sspd_graph_ban_turn(with.graph, AB, OUT));
    for (int relaxation = 0; relaxation < 3; relaxation++) {
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, relaxation));
        assert_ok(sspd_bnb_set_incumbent(with.bnb, relaxation == 0 ? ROUND_THE_BLOCK : STRAIGHT,
                                         relaxation == 0 ? 6 : 3));
        expect_route(&with, ROUND_THE_BLOCK, 6);
    }
    assert_ok(sspd_graph_copy(with.graph, &copy));
    ck_assert(sspd_graph_ban_count(copy) == 1 && sspd_graph_turn_banned(copy, AB, OUT) &&
              !sspd_graph_turn_banned(copy, DB, OUT));
    const sspd_vertex b = sspd_graph_find_vertex(copy, "b");
    ck_assert(sspd_graph_find_arc(copy, SSPD_ANY, b, SSPD_NONE) == AB &&
              sspd_graph_find_arc(copy, SSPD_ANY, b, AB) == DB);
    sspd_graph_destroy(copy);
    free_rig(&with);
}
END_TEST

START_TEST(a_round_trip_drives_an_arc_twice) {
    static const char *const stops[] = {"b", "b", "c", "in", "d", "a"};
    static const sspd_arc arcs[] = {IN, AB, BC, CD,  DB,   OUT, BACK, IN,  AB,
                                    BC, CD, DB, OUT, BACK, IN,  AB,   OUT, BACK};
    static const size_t ends[] = {2, 2, 3, 7, 11, 15, 18};
    rig with = make_block_rig();
    assert_ok(sspd_query_set_named_stops(with.query, stops, 6));
    assert_ok(sspd_query_set_named_endpoints(with.query, "in", "in"));
    assert_ok(sspd_graph_set_shared_variance(with.graph, IN, 1));
    expect_route(&with, arcs, 18);
    const sspd_result *const result = solve_rig(&with);
    for (size_t leg = 0; leg < 7; leg++) {
        ck_assert_uint_eq(sspd_result_leg_end(result, leg), ends[leg]);
    }
    assert_close(sspd_result_stddev(result), sqrt(18 * 4 - 3 + 3 * 3), 1e-15);
    ck_assert(sspd_result_leg_end(result, 7) == 0 && isnan(sspd_result_arrival_mean(result, 7)) &&
              isnan(sspd_result_arrival_stddev(NULL, 0)));
    assert_ok(sspd_bnb_set_incumbent(with.bnb, arcs, 18));
    expect_route(&with, arcs, 18);
    free_rig(&with);
}
END_TEST

static void expect_refusal(sspd_error error, sspd_error expected, const char *message,
                           const char *part) {
    ck_assert_int_eq(error, expected);
    assert_contains(message, part);
}

START_TEST(a_given_route_must_keep_bans_and_stops) {
    rig with = make_block_rig();
    const char *const message = sspd_bnb_message(with.bnb);
    const sspd_result *result = NULL;
    assert_ok(sspd_query_set_named_stops(with.query, (const char *const[]){"b", "d"}, 2));
    expect_refusal(sspd_bnb_evaluate(with.bnb, with.query, STRAIGHT, 3), SSPD_ERROR_ARGUMENT,
                   message, "misses stop 2, which is 'd'");
    assert_ok(sspd_graph_set_through(with.graph, sspd_query_stop(with.query, 1), false));
    assert_ok(sspd_bnb_evaluate(with.bnb, with.query, ROUND_THE_BLOCK, 6));
    assert_ok(sspd_bnb_result(with.bnb, &result));
    verify_route(with.graph, with.query, result);
    assert_ok(sspd_graph_ban_turn(with.graph, CD, DB));
    expect_refusal(sspd_bnb_evaluate(with.bnb, with.query, ROUND_THE_BLOCK, 6), SSPD_ERROR_ARGUMENT,
                   message, "at 'd' is banned");
    (void)solve_verified(with.graph, with.bnb, with.query, NAN);
    free_rig(&with);
}
END_TEST

START_TEST(bad_stops_and_bans_are_refused) {
    static const sspd_vertex many[SSPD_MAX_STOPS + 1] = {0};
    rig with = make_block_rig();
    const char *const said = sspd_query_message(with.query);
    expect_refusal(sspd_graph_ban_turn(with.graph, AB, CD), SSPD_ERROR_ARGUMENT,
                   sspd_graph_message(with.graph), "one ends at 'b'");
    expect_refusal(sspd_graph_ban_turn(with.graph, AB, 99), SSPD_ERROR_ARGUMENT,
                   sspd_graph_message(with.graph), "no arc 99");
    ck_assert(sspd_graph_ban_turn(NULL, 0, 0) == SSPD_ERROR_ARGUMENT &&
              sspd_query_set_stops(NULL, many, 1) == SSPD_ERROR_ARGUMENT);
    ck_assert(!sspd_graph_turn_banned(NULL, 0, 0) && sspd_query_stop(with.query, 0) == SSPD_NONE);
    expect_refusal(sspd_query_set_stops(with.query, NULL, 1), SSPD_ERROR_ARGUMENT, said, "NULL");
    expect_refusal(sspd_query_set_stops(with.query, many, SSPD_MAX_STOPS + 1), SSPD_ERROR_TOO_LARGE,
                   said, "at most 1000");
    expect_refusal(sspd_query_set_stops(with.query, (const sspd_vertex[]){1, 77}, 2),
                   SSPD_ERROR_ARGUMENT, said, "vertex 77");

    /* A missed error must not get the answer without the stops. */
    expect_refusal(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_ARGUMENT,
                   sspd_bnb_message(with.bnb), "vertex 77");
    assert_ok(sspd_query_set_stops(with.query, many, SSPD_MAX_STOPS));
    ck_assert_uint_eq(sspd_result_leg_count(solve_rig(&with)), SSPD_MAX_STOPS + 1);
    assert_ok(sspd_relax_set_prefix(sspd_bnb_relax(with.bnb), STRAIGHT, 1));
    expect_refusal(sspd_relax_solve(sspd_bnb_relax(with.bnb), with.query), SSPD_ERROR_UNSUPPORTED,
                   sspd_bnb_message(with.bnb), "not both");
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, SSPD_RELAXATION_FRANK_WOLFE));
    expect_refusal(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_UNSUPPORTED,
                   sspd_bnb_message(with.bnb), "no stops");
    assert_ok(sspd_query_set_stops(with.query, NULL, 0));
    expect_route(&with, STRAIGHT, 3);
    free_rig(&with);
}
END_TEST

START_TEST(a_shared_variance_is_checked_and_kept_as_a_fraction) {
    rig with = make_block_rig();
    const double wrong[] = {-1e-9, 4.001, NAN};
    for (size_t at = 0; at < 3; at++) {
        expect_refusal(sspd_graph_set_shared_variance(with.graph, AB, wrong[at]),
                       SSPD_ERROR_ARGUMENT, sspd_graph_message(with.graph),
                       "from 0 to the variance, 4");
    }
    assert_ok(sspd_graph_set_shared_variance(with.graph, IN, nextafter(4, 5)));
    assert_ok(sspd_graph_set_shared_variance(with.graph, AB, 1));
    assert_ok(sspd_graph_set_variance(with.graph, AB, 0));
    assert_ok(sspd_graph_set_weights(with.graph, AB, 1, 2, 36));
    ck_assert(sspd_graph_arc_shared_variance(with.graph, AB) == 9 &&
              isnan(sspd_graph_arc_shared_variance(with.graph, 99)));
    assert_close(sspd_result_stddev(solve_rig(&with)), sqrt(27 + 4 + (2 + 3) * (2 + 3)), 1e-15);
    free_rig(&with);
}
END_TEST

static sspd_error solve_in_batch(sspd_batch *batch, sspd_query *query, const sspd_result **result) {
    const sspd_error error = sspd_batch_solve(batch, &query, 1);
    return error != SSPD_OK || sspd_batch_result(batch, 0, result) != SSPD_OK
               ? error
               : sspd_result_error(*result);
}

/* The nearest way to the stop has no way on, and a long road gives the index shortcuts. */
static void run_journey(ledger *books, size_t refuse) {
    rig with = {0};
    sspd_batch *batch = NULL;
    sspd_vertex first = 0;
    const sspd_result *result = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &with.graph));
    fill_block(with.graph);
    assert_ok(sspd_graph_add_vertices(with.graph, 400, &first));
    for (sspd_vertex vertex = first; vertex + 1 < first + 400; vertex++) {
        assert_ok(sspd_graph_add_arc(with.graph, vertex, vertex + 1, 1, 1, 1, NULL));
    }
    books->refuse = books->requests + refuse;
    PERSIST(sspd_graph_add_named_arc(with.graph, "a", "d", 5, 5, 5, NULL));
    PERSIST(sspd_graph_ban_turn(with.graph, AB, OUT));
    PERSIST(sspd_graph_ban_turn(with.graph, AB, BC));
    PERSIST(sspd_graph_set_shared_variance(with.graph, IN, 1));
    PERSIST(sspd_query_create(with.graph, &with.query));
    PERSIST(sspd_query_set_named_stops(with.query, (const char *const[]){"b"}, 1));
    assert_ok(sspd_query_set_named_endpoints(with.query, "in", "out"));
    assert_ok(sspd_query_set_budget(with.query, 0.9));
    PERSIST(sspd_bnb_create(with.graph, &with.bnb));
    PERSIST(sspd_bnb_solve(with.bnb, with.query));
    PERSIST(sspd_batch_create(with.bnb, &batch));
    PERSIST(solve_in_batch(batch, with.query, &result));
    verify_route(with.graph, with.query, result);
    ck_assert(sspd_result_mean(result) == 11 && sspd_result_leg_end(result, 0) == 3);
    sspd_batch_destroy(batch);
    free_rig(&with);
}

START_TEST(every_allocation_may_fail) {
    ck_assert_uint_gt(refuse_each_allocation(run_journey), 100);
}
END_TEST

/* A hub whose spokes may not turn back. Each has an entry with a ban, and an exit. */
START_TEST(a_junction_with_bans_has_a_limit) {
    const uint32_t spokes = 1024 + (uint32_t)_i;
    rig with = make_rig();
    assert_ok(sspd_graph_add_vertices(with.graph, spokes + 1, NULL));
    for (uint32_t spoke = 0; spoke < spokes; spoke++) {
        assert_ok(sspd_graph_add_arc(with.graph, spoke, spokes, 1, 1, 0, NULL));
        assert_ok(sspd_graph_add_arc(with.graph, spokes, spoke, 1, 1, 0, NULL));
        assert_ok(sspd_graph_ban_turn(with.graph, 2 * spoke, 2 * spoke + 1));
    }
    assert_ok(sspd_query_set_endpoints(with.query, 0, 1));
    assert_ok(sspd_query_set_budget(with.query, 0.9));
    if (spokes * spokes <= SSPD_MAX_TURNS) {
        (void)solve_verified(with.graph, with.bnb, with.query, 2);
    } else {
        ck_assert_int_eq(sspd_graph_prepare(with.graph), SSPD_ERROR_TOO_LARGE);
        ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_TOO_LARGE);
        assert_contains(sspd_bnb_message(with.bnb), "vertex 1025 has 1025 entries");
    }
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_junction_with_bans_has_a_limit, 0, 2);
    tcase_add_test(tests, a_ban_sends_the_route_round_the_block);
    tcase_add_test(tests, a_round_trip_drives_an_arc_twice);
    tcase_add_test(tests, a_given_route_must_keep_bans_and_stops);
    tcase_add_test(tests, bad_stops_and_bans_are_refused);
    tcase_add_test(tests, a_shared_variance_is_checked_and_kept_as_a_fraction);
    tcase_add_test(tests, every_allocation_may_fail);
}
