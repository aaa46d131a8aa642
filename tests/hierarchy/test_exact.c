/* Seeded graphs with a hierarchy against brute force: any order, updates between solves, ties,
 * zeros, and weights of every size. */
#include "bnb/streets.h"
#include "support/suite.h"

/* A third of the orders are found, and the others are random, and may lack vertices. */
static sspd_hierarchy *attach_hierarchy(const rig *with, uint64_t seed) {
    sspd_hierarchy *hierarchy = NULL;
    sspd_vertex order[64];
    dice luck = {seed + 0x08DE};
    const uint32_t count = (uint32_t)sspd_graph_vertex_count(with->graph);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        const uint32_t place = roll_below(&luck, vertex + 1);
        order[vertex] = place < vertex ? order[place] : vertex;
        order[place] = vertex;
    }
    assert_ok(sspd_hierarchy_create(with->graph, &hierarchy));
    assert_ok(sspd_hierarchy_set_order(hierarchy, order, count * roll_below(&luck, 3) / 2));
    assert_ok(sspd_hierarchy_customise(hierarchy));
    assert_ok(sspd_bnb_set_hierarchy(with->bnb, hierarchy));
    return hierarchy;
}

/* Multiplies each kind of weight by a power of ten, the same for all arcs or one for each. */
static void rescale(const rig *with, dice *luck) {
    const bool is_mixed = roll(luck) < 0.5;
    double scales[2] = {0};
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with->graph); arc++) {
        for (size_t at = 0; at < 2 && (arc == 0 || (is_mixed && roll(luck) < 0.3)); at++) {
            scales[at] = pow(10, 196 * roll(luck) - 100);
        }
        assert_ok(sspd_graph_set_weights(
            with->graph, arc, sspd_graph_arc_cost(with->graph, arc) * scales[0],
            sspd_graph_arc_mean(with->graph, arc) * scales[1],
            fmin(sspd_graph_arc_variance(with->graph, arc) * scales[1] * scales[1], 1e100)));
    }
    const double deadline = sspd_query_deadline(with->query) * scales[1];
    switch (sspd_query_objective(with->query)) {
    case SSPD_OBJECTIVE_PENALTY:
        assert_ok(
            sspd_query_set_penalty(with->query, deadline, fmin(scales[0] / scales[1], 1e100)));
        break;
    case SSPD_OBJECTIVE_ON_TIME:
        assert_ok(sspd_query_set_on_time(with->query, deadline, sspd_query_level(with->query)));
        break;
    default:
        assert_ok(sspd_query_set_budget(with->query, 0.9));
    }
}

/* A hierarchy serves only the slots whose means are near the week's least. */
static void level_profile(sspd_graph *graph, dice *luck) {
    for (sspd_slot slot = 0; slot < sspd_graph_slot_count(graph); slot++) {
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const double mean =
                fmin(sspd_graph_arc_mean(graph, arc), 1e30) * (0.9 + roll(luck) / 5);
            if (!isnan(sspd_graph_slot_mean(graph, slot, arc))) {
                assert_ok(sspd_graph_set_slot_delay(
                    graph, slot, arc, mean, sspd_graph_slot_variance(graph, slot, arc),
                    sspd_graph_slot_shared_variance(graph, slot, arc)));
            }
        }
    }
}

static void check(const rig *with) {
    (void)solve_verified(with->graph, with->bnb, with->query,
                         brute_force(with->graph, with->query));
}

static void check_with_updates(rig with, uint64_t seed) {
    dice luck = {~seed};
    pick_options(with.bnb, seed);
    if (seed % 5 == 0) {
        rescale(&with, &luck);
    } else if (seed % 5 == 1) {
        skew_delays(with.graph, seed);
        add_profile(with.graph, with.query, seed);
        if (roll(&luck) < 0.8) {
            level_profile(with.graph, &luck);
        }
    }
    sspd_hierarchy *const hierarchy = attach_hierarchy(&with, seed);
    check(&with);
    const sspd_arc arc = roll_below(&luck, sspd_graph_arc_count(with.graph));
    assert_ok(seed % 2 == 0 ? sspd_graph_set_closed(with.graph, arc, true)
                            : sspd_graph_set_mean(with.graph, arc,
                                                  1 + 2 * sspd_graph_arc_mean(with.graph, arc)));
    ck_assert(sspd_hierarchy_is_current(hierarchy));
    check(&with);
    change_traffic(with.graph, sspd_graph_arc_count(with.graph), seed);
    if (roll(&luck) < 0.5) {
        assert_ok(sspd_hierarchy_customise(hierarchy));
    }
    check(&with);
    sspd_hierarchy_destroy(hierarchy);
    free_rig(&with);
}

START_TEST(layered_graphs_are_exact) {
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        const rig with = make_small_rig(seed, 10, objective_of(seed));
        if (seed % 3 == 0) {
            share_variance(with.graph, seed);
        }
        if (objective_of(seed) == SSPD_OBJECTIVE_PENALTY && seed % 25 > 22) {
            assert_ok(
                sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, (double)(seed % 25 - 22)));
        }
        check_with_updates(with, seed);
    }
}
END_TEST

START_TEST(streets_with_stops_and_bans_are_exact) {
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        const rig with = make_rig();
        dice luck = {seed};
        const bool has_chains = seed % 3 == 0;
        fill_streets(with.graph, &luck, (has_chains ? 24 : 4) + (uint32_t)(seed % 4), 3);
        ban_turns(with.graph, seed, (double)(seed % 4) * (has_chains ? 0.01 : 0.1));
        pick_journey(&with, &luck, seed);
        check_with_updates(with, seed);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, 300 + (double)graph_count());
    tcase_add_test(tests, layered_graphs_are_exact);
    tcase_add_test(tests, streets_with_stops_and_bans_are_exact);
}
