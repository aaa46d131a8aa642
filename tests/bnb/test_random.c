/* Seeded graphs with everything at once against brute force: shared variance, banned turns, stops,
 * zones, changing weights, skewness and profiles. */
#include "bnb/streets.h"
#include "support/suite.h"

START_TEST(shared_variance_is_exact) {
    uint64_t changed = 0;
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        rig with = make_small_rig(seed, 12, objective_of(seed));
        pick_options(with.bnb, seed);
        const double independent = brute_force(with.graph, with.query);
        (void)solve_verified(with.graph, with.bnb, with.query, independent);
        share_variance(with.graph, seed);
        const double optimum = brute_force(with.graph, with.query);
        (void)solve_verified(with.graph, with.bnb, with.query, optimum);
        changed += optimum > independent;
        free_rig(&with);
    }
    ck_assert_uint_gt(changed, graph_count() / 4);
}
END_TEST

START_TEST(skewed_delays_are_exact) {
    uint64_t changed = 0;
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        rig with = make_small_rig(seed, 12, objective_of(seed));
        pick_options(with.bnb, seed);
        if (seed % 2 == 0) {
            share_variance(with.graph, seed);
        }
        if (objective_of(seed) == SSPD_OBJECTIVE_PENALTY && seed % 5 < 2) {
            assert_ok(
                sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, (double)(1 + seed % 5)));
        }
        const double normal = brute_force(with.graph, with.query);
        skew_delays(with.graph, seed);
        const double optimum = brute_force(with.graph, with.query);
        (void)solve_verified(with.graph, with.bnb, with.query, optimum);
        changed += optimum > normal || optimum < normal;
        free_rig(&with);
    }
    ck_assert_uint_gt(changed, graph_count() / 4);
}
END_TEST

START_TEST(profiles_are_exact) {
    uint64_t moved = 0;
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        rig with = make_small_rig(seed, 10, objective_of(seed));
        pick_options(with.bnb, seed);
        add_profile(with.graph, with.query, seed);
        if (objective_of(seed) == SSPD_OBJECTIVE_PENALTY && seed % 5 < 2) {
            assert_ok(
                sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, (double)(1 + seed % 5)));
        }
        const sspd_result *const result =
            solve_verified(with.graph, with.bnb, with.query, brute_force(with.graph, with.query));
        moved += sspd_result_slot(result) !=
                 sspd_graph_find_slot(with.graph, sspd_result_departure(result));
        free_rig(&with);
    }
    ck_assert_uint_gt(moved, graph_count() / 4);
}
END_TEST

static bool repeats_in_a_leg(const sspd_result *result) {
    uint64_t seen = 0;
    for (size_t at = 0, leg = 0; at < sspd_result_arc_count(result); at++) {
        for (; sspd_result_leg_end(result, leg) == at; leg++) {
            seen = 0;
        }
        seen |= UINT64_C(1) << sspd_result_vertices(result)[at];
        if ((seen >> sspd_result_vertices(result)[at + 1] & 1) != 0) {
            return true;
        }
    }
    return false;
}

START_TEST(stops_and_bans_are_exact) {
    uint64_t detours = 0;
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        rig with = make_rig();
        dice luck = {seed};
        fill_streets(with.graph, &luck, 4 + (uint32_t)(seed % 4), 3);
        ban_turns(with.graph, seed, (double)(seed % 5) * 0.1);
        pick_journey(&with, &luck, seed);
        pick_options(with.bnb, seed);
        if (seed % 3 == 0) {
            skew_delays(with.graph, seed);
            add_profile(with.graph, with.query, seed);
        }
        for (int round = 0; round < 2; round++) {
            const double optimum = brute_force(with.graph, with.query);
            detours += repeats_in_a_leg(solve_verified(with.graph, with.bnb, with.query, optimum));
            change_traffic(with.graph, sspd_graph_arc_count(with.graph), seed);
        }
        free_rig(&with);
    }
    ck_assert_uint_gt(detours, graph_count() / 50);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, 300 + (double)graph_count());
    tcase_add_test(tests, shared_variance_is_exact);
    tcase_add_test(tests, skewed_delays_are_exact);
    tcase_add_test(tests, profiles_are_exact);
    tcase_add_test(tests, stops_and_bans_are_exact);
}
