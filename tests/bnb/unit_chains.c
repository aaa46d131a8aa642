/* Seeded streets with many bends against brute force, so that searches take shortcuts. */
#include "bnb/bnb.h"
#include "bnb/streets.h"
#include "support/suite.h"

/* Whether some arc of the last corridor stands for more than itself. */
static bool took_shortcuts(const rig *with) {
    const sspd_subgraph *const corridor = &with->bnb->relax.space.subgraph;
    bool took = false;
    for (uint32_t arc = 0; arc < corridor->arc_count; arc++) {
        took |= corridor->edges[arc].weights.mean >
                sspd_graph_arc_mean(with->graph, corridor->ids[arc]);
    }
    return took;
}

START_TEST(shortcuts_over_chains_are_exact) {
    uint64_t with_shortcuts = 0;
    for (uint64_t seed = 0; seed < graph_count(); seed++) {
        rig with = make_rig();
        dice luck = {seed};
        fill_streets(with.graph, &luck, 16 + (uint32_t)(seed % 29), 4);
        ban_turns(with.graph, seed, seed % 4 == 0 ? 0.02 : 0);
        pick_journey(&with, &luck, seed);
        pick_options(with.bnb, seed);
        for (int round = 0; round < 2; round++) {
            (void)solve_verified(with.graph, with.bnb, with.query,
                                 brute_force(with.graph, with.query));
            with_shortcuts += round == 0 && took_shortcuts(&with);
            change_traffic(with.graph, sspd_graph_arc_count(with.graph), seed);
            if (seed % 7 == 0) {
                assert_ok(sspd_graph_set_shared_variance(with.graph, 1,
                                                         sspd_graph_arc_variance(with.graph, 1)));
            }
        }
        free_rig(&with);
    }
    ck_assert_uint_gt(with_shortcuts, graph_count() / 10);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_set_timeout(tests, 300 + (double)graph_count());
    tcase_add_test(tests, shortcuts_over_chains_are_exact);
}
