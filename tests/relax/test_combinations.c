/* All 18 combinations of relaxation, selection and plunging against brute force. */
#include "relax/flows.h"
#include "support/oracle.h"
#include "support/suite.h"

enum {
    COMBINATIONS = 18,
    GRAPHS = 150,
    SIZE = 13
};

static void use_combination(sspd_bnb *bnb, int combination) {
    const int relaxation = combination / 6;
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_RELAXATION, relaxation));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_SELECT, combination % 2));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_PLUNGE, combination % 3));
}

/* With dominance on and off, in full and cut to one iteration, and with a corridor and without.
 * Some graphs have shared variance, or banned turns. */
START_TEST(a_poor_relaxation_never_costs_the_optimum) {
    int branched[8] = {0};
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        rig with = make_small_rig(seed + GRAPHS * (uint64_t)(_i % 6), SIZE, SSPD_OBJECTIVE_PENALTY);
        if (seed % 5 < 2) {
            share_variance(with.graph, seed);
        }
        if (seed % 7 < 2) {
            ban_turns(with.graph, seed, 0.1);
        }
        const double optimum = brute_force(with.graph, with.query);
        use_combination(with.bnb, _i);
        for (int variant = 0; variant < 8; variant++) {
            assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_DOMINANCE, variant % 2));
            assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_ITERATION_LIMIT, variant % 4 >= 2));
            assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_CORRIDOR,
                                          variant < 4 ? SSPD_CORRIDOR_OFF : SSPD_CORRIDOR_ON));
            const sspd_result *const result =
                solve_verified(with.graph, with.bnb, with.query, optimum);
            branched[variant] += sspd_result_relaxations(result) > 1;
        }
        free_rig(&with);
    }
    for (int variant = 0; variant < 8; variant++) {
        ck_assert_int_gt(branched[variant], GRAPHS / 10);
    }
}
END_TEST

/* Past the reach of brute force, the three relaxations check one another. */
START_TEST(larger_graphs_agree) {
    rig with = make_dag_rig(100, 573, (uint64_t)_i, 100);
    if (_i == 3) {
        share_variance(with.graph, 2);
    }
    const double optimum = sspd_result_objective(solve_rig(&with));
    for (int combination = 0; combination < COMBINATIONS; combination++) {
        use_combination(with.bnb, combination);
        (void)solve_verified(with.graph, with.bnb, with.query, optimum);
    }
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_poor_relaxation_never_costs_the_optimum, 0, COMBINATIONS);
    tcase_add_loop_test(tests, larger_graphs_agree, 0, 4);
}
