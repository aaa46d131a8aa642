/* What a policy sees, what the built-in ones choose, and what a bad one gets. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

typedef struct inspector {
    const rig *with;
    int choices; /* views with more than one candidate */
} inspector;

static void check_candidate(const rig *with, const sspd_view *view, size_t at) {
    const sspd_arc arc = sspd_view_arc(view, at);
    const double value = objective_at(
        with->query, sspd_view_prefix_cost(view, at) + sspd_graph_arc_cost(with->graph, arc),
        sspd_view_prefix_mean(view, at) + sspd_graph_arc_mean(with->graph, arc),
        sspd_view_prefix_variance(view, at) + sspd_graph_arc_variance(with->graph, arc));
    assert_close(sspd_view_objective(view, at), value, 1e-10);
    const bool from_source =
        sspd_graph_arc_from(with->graph, arc) == sspd_query_source(with->query);
    ck_assert((sspd_view_depth(view, at) == 0) == from_source &&
              (at == 0 || sspd_view_depth(view, at) >= sspd_view_depth(view, at - 1)) &&
              sspd_view_bound(view, at) < sspd_view_incumbent(view));
}

/* The order of the paper's policies: more flow, then the lower bound, then the lower arc id. */
static bool precedes(const sspd_view *view, size_t a, size_t b) {
    if (sspd_view_flow(view, a) != sspd_view_flow(view, b)) {
        return sspd_view_flow(view, a) > sspd_view_flow(view, b);
    }
    return sspd_view_bound(view, a) != sspd_view_bound(view, b)
               ? sspd_view_bound(view, a) < sspd_view_bound(view, b)
               : sspd_view_arc(view, a) < sspd_view_arc(view, b);
}

static sspd_reply inspect(void *user, sspd_view *view, size_t *choice) {
    inspector *const eye = user;
    sspd_policy_fn *const policies[] = {sspd_select_a, sspd_select_b, sspd_plunge_i, sspd_plunge_ii,
                                        sspd_plunge_random};
    size_t picks[5];
    for (size_t policy = 0; policy < 5; policy++) {
        ck_assert_int_eq(policies[policy](NULL, view, &picks[policy]), SSPD_CONTINUE);
    }
    const size_t count = sspd_view_count(view);
    for (size_t at = 0; at < count; at++) {
        check_candidate(eye->with, view, at);
        const bool at_first_vertex = sspd_view_depth(view, at) == sspd_view_depth(view, 0);
        ck_assert(!precedes(view, at, picks[0]) && !precedes(view, at, picks[2]));
        ck_assert(at_first_vertex ? !precedes(view, at, picks[1]) : at != picks[1]);
        ck_assert(sspd_view_objective(view, picks[3]) <= sspd_view_objective(view, at));
        ck_assert(sspd_view_flow(view, picks[4]) > 0 || sspd_view_flow(view, at) == 0);
    }
    ck_assert(sspd_view_arc(view, count) == SSPD_NONE && isnan(sspd_view_flow(view, count)) &&
              isnan(sspd_view_bound(view, count)) && isnan(sspd_view_objective(view, count)) &&
              isnan(sspd_view_prefix_cost(view, count)));
    eye->choices += count > 1;
    *choice = picks[4];
    return SSPD_CONTINUE;
}

START_TEST(built_in_policies_follow_the_paper) {
    int choices = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        rig with = make_small_rig(seed, 9, SSPD_OBJECTIVE_PENALTY);
        inspector eye = {&with, 0};
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, _i));
        assert_ok(sspd_bnb_set_select(with.bnb, inspect, &eye));
        assert_ok(sspd_bnb_set_plunge(with.bnb, inspect, &eye));
        (void)solve_verified(with.graph, with.bnb, with.query, brute_force(with.graph, with.query));
        choices += eye.choices;
        free_rig(&with);
    }
    ck_assert_int_gt(choices, 50);
}
END_TEST

static sspd_reply reply_as_told(void *user, sspd_view *view, size_t *choice) {
    *choice = sspd_view_count(view);
    return *(const sspd_reply *)user;
}

static sspd_error set_either(sspd_bnb *bnb, int which, sspd_policy_fn *policy, void *user) {
    return which == 0 ? sspd_bnb_set_select(bnb, policy, user)
                      : sspd_bnb_set_plunge(bnb, policy, user);
}

START_TEST(a_callback_may_defer_stop_or_fail) {
    rig with = make_hard_rig(12);
    const sspd_result *result = solve_rig(&with);
    const double optimum = sspd_result_objective(result);
    const uint64_t nodes = sspd_result_nodes(result);
    sspd_reply reply = SSPD_DEFER;
    assert_ok(set_either(with.bnb, _i, reply_as_told, &reply));
    ck_assert_uint_eq(sspd_result_nodes(solve_rig(&with)), nodes);

    reply = SSPD_STOP;
    ck_assert_int_eq(sspd_result_status(solve_rig(&with)), SSPD_STATUS_INTERRUPTED);
    verify_result(with.graph, with.query, result, optimum);

    const sspd_reply failures[] = {SSPD_CONTINUE, SSPD_FAIL, (sspd_reply)77};
    const char *const complaints[] = {"chose candidate", "callback failed", "returned 77"};
    for (size_t at = 0; at < 3; at++) {
        reply = failures[at];
        ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_CALLBACK);
        assert_contains(sspd_bnb_message(with.bnb), complaints[at]);
        ck_assert_int_eq(sspd_bnb_result(with.bnb, &result), SSPD_ERROR_STATE);
    }
    assert_ok(set_either(with.bnb, _i, NULL, NULL));
    (void)solve_verified(with.graph, with.bnb, with.query, optimum);
    free_rig(&with);
}
END_TEST

static sspd_reply meddle(void *user, sspd_view *view, size_t *choice) {
    const rig *const with = user;
    const sspd_result *result = NULL;
    const sspd_error errors[] = {
        sspd_bnb_solve(with->bnb, with->query),
        sspd_bnb_evaluate(with->bnb, with->query, NULL, 0),
        sspd_bnb_result(with->bnb, &result),
        sspd_bnb_set_option(with->bnb, SSPD_OPTION_DOMINANCE, 0),
        sspd_bnb_set_incumbent(with->bnb, NULL, 0),
        sspd_bnb_set_select(with->bnb, NULL, NULL),
        sspd_bnb_set_plunge(with->bnb, NULL, NULL),
        sspd_bnb_set_progress(with->bnb, NULL, NULL),
        sspd_relax_solve(sspd_bnb_relax(with->bnb), with->query),
        sspd_graph_set_cost(with->graph, 0, 0),
        sspd_graph_add_arc(with->graph, 0, 1, 0, 0, 0, NULL),
    };
    for (size_t at = 0; at < sizeof errors / sizeof *errors; at++) {
        ck_assert_msg(errors[at] == SSPD_ERROR_STATE, "call %zu gave %d", at, errors[at]);
    }
    return sspd_select_a(NULL, view, choice);
}

START_TEST(a_callback_cannot_reenter_its_solver_or_change_the_graph) {
    rig with = make_hard_rig(12);
    const double optimum = sspd_result_objective(solve_rig(&with));
    assert_ok(sspd_bnb_set_plunge(with.bnb, meddle, &with));
    (void)solve_verified(with.graph, with.bnb, with.query, optimum);
    assert_contains(sspd_graph_message(with.graph), "while a solve is running");
    free_rig(&with);
}
END_TEST

START_TEST(the_seed_alone_decides_a_random_search) {
    rig with = make_hard_rig(12);
    uint64_t nodes[6];
    assert_ok(sspd_bnb_set_select(with.bnb, sspd_plunge_random, NULL));
    for (int run = 0; run < 6; run++) {
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_SEED, run % 3));
        nodes[run] = sspd_result_nodes(solve_rig(&with));
    }
    ck_assert_mem_eq(nodes, nodes + 3, 3 * sizeof *nodes);
    ck_assert(nodes[0] != nodes[1] || nodes[1] != nodes[2]);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, built_in_policies_follow_the_paper, 0, 3);
    tcase_add_loop_test(tests, a_callback_may_defer_stop_or_fail, 0, 2);
    tcase_add_test(tests, a_callback_cannot_reenter_its_solver_or_change_the_graph);
    tcase_add_test(tests, the_seed_alone_decides_a_random_search);
}
