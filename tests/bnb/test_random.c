/* Seeded graphs with everything at once against brute force: shared variance, banned turns, stops,
 * zones, chains and changing weights. GRAPHS=1000000 in the environment makes a long run of it. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdlib.h>

enum {
    USUAL_GRAPHS = 3000,
    PADDING = 300
};

static uint64_t graph_count(void) {
    const char *const asked = getenv("GRAPHS");
    return asked == NULL ? USUAL_GRAPHS : strtoull(asked, NULL, 10);
}

static sspd_objective objective_of(uint64_t seed) {
    return (sspd_objective)(SSPD_OBJECTIVE_PENALTY + seed % 3);
}

/* Most solves have the defaults. One round alone leaves more of the proof to the search. */
static void pick_options(sspd_bnb *bnb, uint64_t seed) {
    dice luck = {seed};
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_SELECT, roll(&luck) < 0.2));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_PLUNGE,
                                  roll(&luck) < 0.5 ? 0 : 1 + roll_below(&luck, 2)));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_DOMINANCE, roll(&luck) < 0.9));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_ITERATION_LIMIT, roll(&luck) < 0.3));
}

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

/* Streets that mostly run both ways, along a line with a few more across it. */
static void fill_streets(sspd_graph *graph, dice *luck, uint32_t count, uint32_t extra) {
    const bool tied = roll(luck) < 0.4;
    assert_ok(sspd_graph_add_vertices(graph, count, NULL));
    for (uint32_t street = 0; street < count - 1 + extra; street++) {
        const bool along = street < count - 1;
        const sspd_vertex ends[] = {along ? street : roll_below(luck, count),
                                    along ? street + 1 : roll_below(luck, count)};
        for (uint32_t way = roll(luck) < 0.15 ? 1 : 2; way-- > 0;) {
            double weights[3];
            for (size_t at = 0; at < 3; at++) {
                weights[at] = tied ? roll_below(luck, 3) * roll_below(luck, 2) : 5 * roll(luck);
            }
            assert_ok(sspd_graph_add_arc(graph, ends[way], ends[!way], weights[0], weights[1],
                                         weights[2], NULL));
        }
    }
    assert_ok(sspd_graph_set_through(graph, roll_below(luck, count), roll(luck) < 0.7));
}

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

static void pick_journey(const rig *with, dice *luck, uint64_t seed) {
    const size_t count = sspd_graph_vertex_count(with->graph);
    const sspd_vertex source = roll_below(luck, count);
    pick_query(with->graph, with->query, objective_of(seed), seed);
    assert_ok(sspd_query_set_endpoints(with->query, source, roll_below(luck, count)));
    if (roll(luck) < 0.6) {
        pick_stops(with->graph, with->query, seed);
    }
    if (roll(luck) < 0.5) {
        share_variance(with->graph, seed);
    }
}

/* Changes some arcs in place, once the index is built. */
static void change_traffic(sspd_graph *graph, size_t arc_count, uint64_t seed) {
    dice luck = {~seed};
    for (int change = 0; change < 3; change++) {
        const sspd_arc arc = roll_below(&luck, arc_count);
        const double mean = 9 * roll(&luck);
        assert_ok(roll(&luck) < 0.2 ? sspd_graph_set_closed(graph, arc, true)
                                    : sspd_graph_set_weights(graph, arc, 0, mean, 9 * roll(&luck)));
    }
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

/* A ring road that no route comes near, with so many bends that the index takes shortcuts. */
static void add_ring(sspd_graph *graph) {
    sspd_vertex first = 0;
    assert_ok(sspd_graph_add_vertices(graph, PADDING, &first));
    for (sspd_vertex at = 0; at < PADDING; at++) {
        assert_ok(sspd_graph_add_arc(graph, first + at, first + (at + 1) % PADDING, 1, 1, 1, NULL));
    }
}

START_TEST(shortcuts_over_chains_are_exact) {
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        rig small = make_rig();
        rig padded = make_rig();
        const rig *const both[] = {&small, &padded};
        for (size_t at = 0; at < 2; at++) {
            dice luck = {seed};
            fill_streets(both[at]->graph, &luck, 8 + (uint32_t)(seed % 13), 4);
            ban_turns(both[at]->graph, seed, seed % 4 == 0 ? 0.04 : 0);
            pick_journey(both[at], &luck, seed);
        }
        add_ring(padded.graph);
        pick_options(padded.bnb, seed);
        for (int round = 0; round < 2; round++) {
            (void)solve_verified(padded.graph, padded.bnb, padded.query,
                                 brute_force(small.graph, small.query));
            for (size_t at = 0; at < 2; at++) {
                change_traffic(both[at]->graph, sspd_graph_arc_count(small.graph), seed);
                if (seed % 7 == 0) {
                    assert_ok(sspd_graph_set_shared_variance(
                        both[at]->graph, 1, sspd_graph_arc_variance(small.graph, 1)));
                }
            }
        }
        free_rig(&small);
        free_rig(&padded);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, 300 + (double)graph_count());
    tcase_add_test(tests, shared_variance_is_exact);
    tcase_add_test(tests, stops_and_bans_are_exact);
    tcase_add_test(tests, shortcuts_over_chains_are_exact);
}
