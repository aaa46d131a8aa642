/* Null, out-of-range and untimely calls: each gets an error, and the handle works on. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

static void expect_all(const sspd_error *errors, size_t count, sspd_error expected) {
    for (size_t at = 0; at < count; at++) {
        ck_assert_msg(errors[at] == expected, "call %zu gave %d", at, errors[at]);
    }
}

START_TEST(a_null_handle_is_an_error) {
    rig made = {0};
    sspd_relax *relax = NULL;
    sspd_batch *batch = NULL;
    const sspd_result *result = NULL;
    const sspd_error errors[] = {sspd_graph_create(NULL),
                                 sspd_graph_copy(NULL, &made.graph),
                                 sspd_graph_prepare(NULL),
                                 sspd_graph_add_vertices(NULL, 1, NULL),
                                 sspd_graph_add_named_vertex(NULL, "a", NULL),
                                 sspd_graph_add_arc(NULL, 0, 0, 0, 0, 0, NULL),
                                 sspd_graph_add_named_arc(NULL, "a", "b", 0, 0, 0, NULL),
                                 sspd_graph_add_arcs(NULL, 0, NULL, NULL, NULL, NULL, NULL, NULL),
                                 sspd_graph_set_through(NULL, 0, true),
                                 sspd_graph_set_position(NULL, 0, 0, 0),
                                 sspd_graph_set_cost(NULL, 0, 0),
                                 sspd_graph_set_closed(NULL, 0, true),
                                 sspd_query_create(NULL, &made.query),
                                 sspd_query_set_endpoints(NULL, 0, 0),
                                 sspd_query_set_named_endpoints(NULL, "a", "b"),
                                 sspd_query_set_penalty(NULL, 0, 0),
                                 sspd_query_set_on_time(NULL, 0, 0.5),
                                 sspd_query_set_budget(NULL, 0.5),
                                 sspd_bnb_create(NULL, &made.bnb),
                                 sspd_bnb_solve(NULL, NULL),
                                 sspd_bnb_evaluate(NULL, NULL, NULL, 0),
                                 sspd_bnb_result(NULL, &result),
                                 sspd_bnb_set_incumbent(NULL, NULL, 0),
                                 sspd_bnb_set_option(NULL, SSPD_OPTION_GAP, 0),
                                 sspd_bnb_parse_option(NULL, SSPD_OPTION_GAP, "0"),
                                 sspd_bnb_set_select(NULL, NULL, NULL),
                                 sspd_bnb_set_plunge(NULL, NULL, NULL),
                                 sspd_bnb_set_progress(NULL, NULL, NULL),
                                 sspd_relax_create(NULL, &relax),
                                 sspd_relax_solve(NULL, NULL),
                                 sspd_relax_set_prefix(NULL, NULL, 0),
                                 sspd_batch_create(NULL, &batch),
                                 sspd_batch_solve(NULL, NULL, 0),
                                 sspd_batch_stream(NULL, NULL, NULL, NULL),
                                 sspd_batch_result(NULL, 0, &result),
                                 sspd_batch_set_option(NULL, SSPD_OPTION_THREADS, 1),
                                 sspd_result_error(NULL)};
    expect_all(errors, sizeof errors / sizeof *errors, SSPD_ERROR_ARGUMENT);
    free_rig(&made);
    sspd_relax_destroy(NULL);
    sspd_batch_destroy(NULL);
    sspd_bnb_stop(NULL);
    sspd_bnb_clear_stop(NULL);
    sspd_batch_stop(NULL);
    sspd_batch_clear_stop(NULL);
}
END_TEST

START_TEST(a_getter_answers_null_with_nothing) {
    const double numbers[] = {sspd_graph_arc_cost(NULL, 0),
                              sspd_graph_vertex_x(NULL, 0),
                              sspd_query_deadline(NULL),
                              sspd_query_penalty(NULL),
                              sspd_query_level(NULL),
                              sspd_result_objective(NULL),
                              sspd_result_lower_bound(NULL),
                              sspd_result_cost(NULL),
                              sspd_result_seconds(NULL),
                              sspd_bnb_get_option(NULL, SSPD_OPTION_GAP),
                              sspd_relax_get_option(NULL, SSPD_OPTION_SEED),
                              sspd_batch_get_option(NULL, SSPD_OPTION_THREADS),
                              sspd_view_incumbent(NULL),
                              sspd_view_random(NULL)};
    for (size_t at = 0; at < sizeof numbers / sizeof *numbers; at++) {
        ck_assert_msg(isnan(numbers[at]), "getter %zu gave %g", at, numbers[at]);
    }
    const char *const messages[] = {sspd_graph_message(NULL), sspd_query_message(NULL),
                                    sspd_bnb_message(NULL), sspd_batch_message(NULL)};
    for (size_t at = 0; at < 4; at++) {
        assert_contains(messages[at], "is NULL");
    }
    ck_assert(sspd_graph_arc_count(NULL) == 0 && sspd_graph_arc_to(NULL, 0) == SSPD_NONE &&
              sspd_graph_find_vertex(NULL, "a") == SSPD_NONE && !sspd_graph_arc_open(NULL, 0) &&
              sspd_query_target(NULL) == SSPD_NONE && sspd_result_arcs(NULL) == NULL &&
              sspd_result_vertices(NULL) == NULL && sspd_result_flow(NULL) == NULL);
    size_t choice = 0;
    ck_assert(sspd_select_b(NULL, NULL, &choice) == SSPD_FAIL &&
              sspd_plunge_random(NULL, NULL, &choice) == SSPD_FAIL);
    ck_assert_str_eq(sspd_status_name((sspd_status)-1), "unknown");
    ck_assert_str_eq(sspd_error_text((sspd_error)99), "unknown error");
}
END_TEST

START_TEST(a_bad_argument_is_an_error) {
    rig with = make_hard_rig(3);
    rig other = make_hard_rig(3);
    sspd_batch *batch = NULL;
    assert_ok(sspd_batch_create(with.bnb, &batch));
    const sspd_error errors[] = {
        sspd_graph_add_named_vertex(with.graph, NULL, NULL),
        sspd_graph_add_named_arc(with.graph, "new", "", 0, 0, 0, NULL),
        sspd_graph_add_arcs(with.graph, 1, NULL, NULL, NULL, NULL, NULL, NULL),
        sspd_graph_set_through(with.graph, 9, false),
        sspd_graph_set_position(with.graph, 0, NAN, 0),
        sspd_graph_set_mean(with.graph, 24, 1),
        sspd_graph_set_closed(with.graph, SSPD_NONE, true),
        sspd_graph_copy(with.graph, NULL),
        sspd_query_create(with.graph, NULL),
        sspd_bnb_create(with.graph, NULL),
        sspd_bnb_solve(with.bnb, NULL),
        sspd_bnb_solve(with.bnb, other.query),
        sspd_bnb_result(with.bnb, NULL),
        sspd_relax_solve(sspd_bnb_relax(with.bnb), other.query),
        sspd_bnb_set_incumbent(with.bnb, NULL, 1),
        sspd_batch_solve(batch, NULL, 1),
        sspd_batch_stream(batch, NULL, NULL, NULL)};
    expect_all(errors, sizeof errors / sizeof *errors, SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_graph_add_vertices(with.graph, SIZE_MAX, NULL), SSPD_ERROR_TOO_LARGE);
    ck_assert_uint_eq(sspd_graph_vertex_count(with.graph), 9);

    const sspd_result *result = NULL;
    ck_assert_int_eq(sspd_bnb_result(with.bnb, &result), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_batch_result(batch, 0, &result), SSPD_ERROR_STATE);
    sspd_relax_destroy(sspd_bnb_relax(with.bnb));
    assert_same_answer(solve_rig(&with), solve_rig(&other));
    sspd_batch_destroy(batch);
    free_rig(&with);
    free_rig(&other);
}
END_TEST

static sspd_error spoil(sspd_query *query, int how) {
    const double levels[] = {0.4999, 1, NAN};
    const double penalties[] = {-1, NAN, HUGE_VAL, 2e100};
    const double deadlines[] = {NAN, HUGE_VAL, -2e100};
    return how < 3     ? sspd_query_set_on_time(query, 1, levels[how])
           : how < 7   ? sspd_query_set_penalty(query, 1, penalties[how - 3])
           : how < 10  ? sspd_query_set_penalty(query, deadlines[how - 7], 1)
           : how == 10 ? sspd_query_set_budget(query, 95)
           : how == 11 ? sspd_query_set_endpoints(query, 0, 9)
           : how == 12 ? sspd_query_set_named_endpoints(query, NULL, "1")
                       : sspd_query_set_named_endpoints(query, "0", "\033[2J\xC2\x9B");
}

START_TEST(a_spoilt_query_is_never_answered) {
    static const char *const complaints[] = {
        "level is 0.4999", "level is 1,",         "level is NaN",      "penalty is -1",
        "penalty is NaN",  "penalty is inf",      "penalty is 2e+100", "deadline is NaN",
        "deadline is inf", "deadline is -2e+100", "level is 95",       "target is vertex 9",
        "source is NULL",  "target is '?[2J\?\?'"};
    rig with = make_hard_rig(3);
    ck_assert_int_ne(spoil(with.query, _i), SSPD_OK);
    assert_contains(sspd_query_message(with.query), complaints[_i]);
    ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb), complaints[_i]);

    assert_ok(sspd_query_set_endpoints(with.query, 0, 8));
    assert_ok(sspd_query_set_budget(with.query, 0.9));
    (void)solve_verified(with.graph, with.bnb, with.query, brute_force(with.graph, with.query));
    free_rig(&with);
}
END_TEST

START_TEST(an_incomplete_query_says_what_it_lacks) {
    rig with = make_rig();
    assert_ok(sspd_graph_add_vertices(with.graph, 2, NULL));
    ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb), "no endpoints");
    assert_ok(sspd_query_set_endpoints(with.query, 0, 1));
    ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_bnb_message(with.bnb), "no objective");

    assert_ok(sspd_query_set_budget(with.query, 0.9));
    (void)solve_verified(with.graph, with.bnb, with.query, NAN);
    assert_ok(sspd_bnb_parse_option(with.bnb, SSPD_OPTION_RELAXATION, "gradient"));
    ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_UNSUPPORTED);
    assert_contains(sspd_bnb_message(with.bnb), "needs the trees relaxation");
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_null_handle_is_an_error);
    tcase_add_test(tests, a_getter_answers_null_with_nothing);
    tcase_add_test(tests, a_bad_argument_is_an_error);
    tcase_add_loop_test(tests, a_spoilt_query_is_never_answered, 0, 14);
    tcase_add_test(tests, an_incomplete_query_says_what_it_lacks);
}
