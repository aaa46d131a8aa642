#include "bnb/streets.h"

#include "support/suite.h"

#include <stdlib.h>

enum {
    USUAL_GRAPHS = 3000
};

uint64_t graph_count(void) {
    const char *const asked = getenv("GRAPHS");
    return asked == NULL ? USUAL_GRAPHS : strtoull(asked, NULL, 10);
}

sspd_objective objective_of(uint64_t seed) {
    return (sspd_objective)(SSPD_OBJECTIVE_PENALTY + seed / 7 % 4);
}

void pick_options(sspd_bnb *bnb, uint64_t seed) {
    dice luck = {seed};
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_SELECT, roll(&luck) < 0.2));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_PLUNGE,
                                  roll(&luck) < 0.5 ? 0 : 1 + roll_below(&luck, 2)));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_DOMINANCE, roll(&luck) < 0.9));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_ITERATION_LIMIT, roll(&luck) < 0.3));
}

void fill_streets(sspd_graph *graph, dice *luck, uint32_t count, uint32_t extra) {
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

void pick_journey(const rig *with, dice *luck, uint64_t seed) {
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

void change_traffic(sspd_graph *graph, size_t arc_count, uint64_t seed) {
    dice luck = {~seed};
    for (int change = 0; change < 3; change++) {
        const sspd_arc arc = roll_below(&luck, arc_count);
        const double mean = 9 * roll(&luck);
        assert_ok(roll(&luck) < 0.2 ? sspd_graph_set_closed(graph, arc, true)
                                    : sspd_graph_set_weights(graph, arc, 0, mean, 9 * roll(&luck)));
    }
}
