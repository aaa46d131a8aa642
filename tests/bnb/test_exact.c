/* The search against brute force: every objective, every pair of policies, and random choices. */
#include "support/oracle.h"
#include "support/pareto.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdlib.h>

enum {
    GRAPHS = 2000,
    SIZE = 11,
    POLICIES = 7 /* the six pairs, then callbacks that choose at random */
};

static sspd_reply choose_at_random(void *user, sspd_view *view, size_t *choice) {
    (void)user;
    *choice = (size_t)(sspd_view_random(view) * (double)sspd_view_count(view));
    return SSPD_CONTINUE;
}

static void use_policy(sspd_bnb *bnb, int policy) {
    sspd_policy_fn *const callback = policy == 6 ? choose_at_random : NULL;
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_SELECT, policy % 2));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_PLUNGE, policy % 3));
    assert_ok(sspd_bnb_set_select(bnb, callback, NULL));
    assert_ok(sspd_bnb_set_plunge(bnb, callback, NULL));
}

START_TEST(every_policy_finds_the_optimum) {
    const sspd_objective objective = (sspd_objective)_i;
    int branched = 0;
    /* Most budgets are proven at the root, so it takes more graphs to branch as often. */
    const uint64_t graphs = objective == SSPD_OBJECTIVE_BUDGET ? 12 * GRAPHS : GRAPHS;
    for (uint64_t seed = 0; seed < graphs; seed++) {
        rig with = make_small_rig(seed, SIZE, objective);
        const double optimum = brute_force(with.graph, with.query);
        for (int policy = 0; policy < POLICIES; policy++) {
            use_policy(with.bnb, policy);
            assert_ok(
                sspd_bnb_set_option(with.bnb, SSPD_OPTION_DOMINANCE, (seed + policy) % 3 > 0));
            assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_ITERATION_LIMIT, seed % 2));
            const sspd_result *const result =
                solve_verified(with.graph, with.bnb, with.query, optimum);
            branched += sspd_result_relaxations(result) > 1;
        }
        free_rig(&with);
    }
    /* Solves that end at the root would leave the five phases untested. */
    ck_assert_int_gt(branched, GRAPHS);
}
END_TEST

/* Alone, the relaxation runs all its rounds, each on a corridor that the one before has shrunk. */
START_TEST(trees_alone_bracket_the_optimum) {
    int open_gaps = 0;
    const uint64_t graphs = _i == SSPD_OBJECTIVE_BUDGET ? 2 * GRAPHS : GRAPHS;
    for (uint64_t seed = 0; seed < graphs; seed++) {
        rig with = make_small_rig(seed, SIZE, (sspd_objective)_i);
        const double optimum = brute_force(with.graph, with.query);
        sspd_relax *const relax = sspd_bnb_relax(with.bnb);
        const sspd_result *result = NULL;
        assert_ok(sspd_relax_solve(relax, with.query));
        assert_ok(sspd_relax_result(relax, &result));
        const sspd_status status = sspd_result_status(result);
        ck_assert((status == SSPD_STATUS_NO_PATH) == (bool)isnan(optimum));
        ck_assert(status != SSPD_STATUS_INFEASIBLE || isinf(optimum));
        ck_assert(!(sspd_result_lower_bound(result) > optimum * (1 + 1e-10)));
        ck_assert(!(sspd_result_objective(result) < optimum * (1 - 1e-10)));
        if (status == SSPD_STATUS_OPTIMAL) {
            assert_close(sspd_result_objective(result), optimum, 1e-10);
        }
        open_gaps += sspd_result_iterations(result) > 1;
        free_rig(&with);
    }
    ck_assert_int_gt(open_gaps, GRAPHS / 50);
}
END_TEST

static void set_query_near(sspd_query *query, const frontier *routes, int number, dice *luck) {
    const label *const route = &routes->labels[roll_below(luck, routes->count)];
    const double deadline = route->mean + 2 * roll(luck) * sqrt(route->variance);
    const double level = number % 4 == 1 ? 0.5 : 0.5 + 0.49 * roll(luck);
    assert_ok(number % 10 == 0  ? sspd_query_set_budget(query, level)
              : number % 2 == 1 ? sspd_query_set_on_time(query, deadline, level)
                                : sspd_query_set_penalty(query, deadline, pow(1e3, roll(luck))));
}

/* Searches this long pause for further rounds of trees, and then go on or start again. */
START_TEST(long_searches_match_pareto_labelling) {
    const size_t side = _i % 2 == 0 ? 14 : 11;
    const sspd_vertex target = (sspd_vertex)(side * side - 1);
    rig with = make_rig();
    dice luck = {(uint64_t)_i};
    assert_ok(sspd_generate_grid(with.graph, side, side,
                                 SSPD_GRID_OPPOSED | (_i % 2 == 0 ? 0 : SSPD_GRID_TWO_WAY), _i));
    assert_ok(sspd_query_set_endpoints(with.query, 0, target));
    const frontier routes = pareto_frontier(with.graph, 0, target);
    int tightened = 0;
    for (int number = 0; number < 200; number++) {
        set_query_near(with.query, &routes, number, &luck);
        use_policy(with.bnb, number % POLICIES);
        const double optimum = best_of(&routes, with.query);
        tightened +=
            sspd_result_iterations(solve_verified(with.graph, with.bnb, with.query, optimum)) > 1;
    }
    ck_assert_int_gt(tightened, 5);
    free(routes.labels);
    free_rig(&with);
}
END_TEST

static void rescale(const rig *with, double money, double time) {
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with->graph); arc++) {
        assert_ok(sspd_graph_set_weights(with->graph, arc,
                                         sspd_graph_arc_cost(with->graph, arc) * money,
                                         sspd_graph_arc_mean(with->graph, arc) * time,
                                         sspd_graph_arc_variance(with->graph, arc) * time * time));
    }
    const double deadline = sspd_query_deadline(with->query) * time;
    if (sspd_query_objective(with->query) == SSPD_OBJECTIVE_PENALTY) {
        assert_ok(sspd_query_set_penalty(with->query, deadline,
                                         sspd_query_penalty(with->query) * money / time));
    } else if (sspd_query_objective(with->query) == SSPD_OBJECTIVE_ON_TIME) {
        assert_ok(sspd_query_set_on_time(with->query, deadline, sspd_query_level(with->query)));
    }
}

START_TEST(units_do_not_matter) {
    static const double factors[] = {1e-20, 1, 1e20};
    for (uint64_t seed = 0; seed < 900; seed++) {
        const sspd_objective objective = (sspd_objective)_i;
        const double money = factors[seed % 3];
        const double time = factors[seed / 3 % 3];
        rig with = make_small_rig(seed, SIZE, objective);
        const double optimum = brute_force(with.graph, with.query);
        rescale(&with, money, time);
        (void)solve_verified(with.graph, with.bnb, with.query,
                             optimum * (objective == SSPD_OBJECTIVE_BUDGET ? time : money));
        free_rig(&with);
    }
}
END_TEST

static double any_size(dice *luck) {
    const double kind = roll(luck);
    return kind < 0.15 ? 0 : kind < 0.25 ? 1e100 : pow(10, 200 * roll(luck) - 100);
}

START_TEST(weights_may_span_the_whole_range) {
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        rig with = make_small_rig(seed, 8, (sspd_objective)_i);
        dice luck = {seed};
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with.graph); arc++) {
            const double cost = any_size(&luck);
            const double mean = any_size(&luck);
            if (seed % 2 == 0 || roll(&luck) < 0.2) {
                assert_ok(sspd_graph_set_weights(with.graph, arc, cost, mean, any_size(&luck)));
            }
        }
        const double deadline = seed % 4 == 1 ? 20 : any_size(&luck);
        if (_i != SSPD_OBJECTIVE_BUDGET) {
            assert_ok(_i == SSPD_OBJECTIVE_PENALTY
                          ? sspd_query_set_penalty(with.query, deadline, any_size(&luck))
                          : sspd_query_set_on_time(with.query, deadline, 0.9));
        }
        (void)solve_verified(with.graph, with.bnb, with.query, brute_force(with.graph, with.query));
        free_rig(&with);
    }
}
END_TEST

void add_tests(TCase *tests) {
    const int first = SSPD_OBJECTIVE_PENALTY;
    const int end = SSPD_OBJECTIVE_BUDGET + 1;
    tcase_add_loop_test(tests, every_policy_finds_the_optimum, first, end);
    tcase_add_loop_test(tests, trees_alone_bracket_the_optimum, first, end);
    tcase_add_loop_test(tests, long_searches_match_pareto_labelling, 0, 4);
    tcase_add_loop_test(tests, units_do_not_matter, first, end);
    tcase_add_loop_test(tests, weights_may_span_the_whole_range, first, end);
}
