/* The seeded problems of oracle.h. */
#include "support/oracle.h"
#include "support/suite.h"

double roll(dice *from) {
    uint64_t bits = from->state = from->state * 6364136223846793005U + 1442695040888963407U;
    bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93U;
    return (double)((bits ^ (bits >> 32)) >> 11) * 0x1p-53;
}

uint32_t roll_below(dice *from, size_t end) {
    return (uint32_t)(roll(from) * (double)end);
}

typedef enum weight_kind {
    SMOOTH,
    TIED,
    OPPOSED,
    RISKY,
    CERTAIN,
    WILD,
    WEIGHT_KINDS
} weight_kind;

static void add_arc(sspd_graph *graph, dice *luck, weight_kind kind, uint32_t from, uint32_t to) {
    double cost = 1 + 9 * roll(luck);
    double mean = 1 + 9 * roll(luck);
    double variance = mean * mean * 0.4 * roll(luck);
    if (kind == TIED) {
        cost = roll_below(luck, 3);
        mean = roll_below(luck, 3);
        variance = roll_below(luck, 3);
    } else if (kind == OPPOSED || kind == CERTAIN) {
        cost = 11 - mean + 0.5 * roll(luck);
        variance = kind == CERTAIN ? 0 : variance;
    } else if (kind == RISKY) {
        cost *= 0.1;
        variance = (10 - mean) * (10 - mean) * (1 + roll(luck));
    } else if (kind == WILD) {
        cost = pow(10, 8 * roll(luck) - 4);
        mean = pow(10, 4 * roll(luck) - 2);
        variance = pow(10, 8 * roll(luck) - 4);
    }
    cost = roll(luck) < 0.02 ? HUGE_VAL : cost;
    assert_ok(sspd_graph_add_arc(graph, from, to, cost, mean, variance, NULL));
}

void fill_small_graph(sspd_graph *graph, uint64_t seed, size_t size) {
    dice luck = {seed};
    const uint32_t count = (uint32_t)size - roll_below(&luck, size / 2);
    const weight_kind kind = (weight_kind)roll_below(&luck, WEIGHT_KINDS);
    const uint32_t shape = roll_below(&luck, 4);
    assert_ok(sspd_graph_add_vertices(graph, count, NULL));

    /* Short hops make long routes, with many choices along them. */
    for (uint32_t from = 0; from + 1 < count; from++) {
        for (uint32_t arcs = 2 + roll_below(&luck, 2); arcs > 0; arcs--) {
            const uint32_t hop = shape == 0 ? 1 : 1 + roll_below(&luck, 2);
            add_arc(graph, &luck, kind, from, from + hop < count ? from + hop : count - 1);
        }
    }
    for (uint32_t arcs = shape >= 2 ? count : 0; arcs > 0; arcs--) {
        const uint32_t from = roll_below(&luck, count);
        const uint32_t back = roll_below(&luck, shape == 2 ? 3 : count);
        add_arc(graph, &luck, kind, from, from >= back ? from - back : from + 1);
    }
    if (roll(&luck) < 0.15) {
        assert_ok(sspd_graph_set_through(graph, roll_below(&luck, count), false));
    }
}

void pick_query(const sspd_graph *graph, sspd_query *query, sspd_objective objective,
                uint64_t seed) {
    static const double penalties[] = {0, 0.3, 1, 1, 2, 2, 3, 5, 10, 100, 1e4};
    static const double levels[] = {0.5, 0.5, 0.6, 0.8, 0.95, 0.999};
    dice luck = {~seed};
    const size_t count = sspd_graph_vertex_count(graph);
    const bool anywhere = roll(&luck) < 0.1;
    const sspd_vertex source = anywhere ? roll_below(&luck, count) : 0;
    const sspd_vertex target = anywhere ? roll_below(&luck, count) : (sspd_vertex)count - 1;
    assert_ok(sspd_query_set_endpoints(query, source, target));

    double total = 0;
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        total += fmin(sspd_graph_arc_mean(graph, arc), 10);
    }
    const double typical = total / (double)sspd_graph_arc_count(graph) * (double)count;
    double deadline = typical * (0.3 + 0.8 * roll(&luck));
    deadline = roll(&luck) < 0.3 ? floor(deadline) : deadline;
    deadline = roll(&luck) < 0.03 ? -deadline : deadline;
    const double level = levels[roll_below(&luck, sizeof levels / sizeof *levels)];
    const double penalty = penalties[roll_below(&luck, sizeof penalties / sizeof *penalties)];
    assert_ok(objective == SSPD_OBJECTIVE_PENALTY ? sspd_query_set_penalty(query, deadline, penalty)
              : objective == SSPD_OBJECTIVE_ON_TIME ? sspd_query_set_on_time(query, deadline, level)
              : objective == SSPD_OBJECTIVE_LIKELIEST ? sspd_query_set_likeliest(query, deadline)
                                                      : sspd_query_set_budget(query, level));
}

void share_variance(sspd_graph *graph, uint64_t seed) {
    dice luck = {seed + 0x5EED};
    const uint32_t kind = roll_below(&luck, 5);
    const double common = roll(&luck);
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        const double fractions[] = {1, roll_below(&luck, 2), common, roll(&luck),
                                    0.1 * roll(&luck)};
        assert_ok(sspd_graph_set_shared_variance(
            graph, arc, fractions[kind] * sspd_graph_arc_variance(graph, arc)));
    }
}

void skew_delays(sspd_graph *graph, uint64_t seed) {
    static const double values[] = {0.05, 0.7, 1.2, 3, 10, SSPD_MAX_SKEWNESS};
    dice luck = {seed + 0x7A11};
    assert_ok(
        sspd_graph_set_skewness(graph, values[roll_below(&luck, sizeof values / sizeof *values)]));
}

void add_profile(sspd_graph *graph, sspd_query *query, uint64_t seed) {
    dice luck = {seed + 0x5107};
    const double sharing = roll_below(&luck, 2);
    for (int start = 0; start < 60; start += 12) {
        sspd_slot slot = SSPD_NONE;
        assert_ok(sspd_graph_add_slot(graph, SSPD_MONDAY, start, start + 10, &slot));
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const double mean = roll(&luck) < 0.1 ? 0 : 9 * roll(&luck);
            const double variance = mean * 3 * roll(&luck);
            if (roll(&luck) < 0.8) {
                assert_ok(sspd_graph_set_slot_delay(graph, slot, arc, mean, variance,
                                                    sharing * variance * roll(&luck)));
            }
        }
    }
    const uint32_t given = roll_below(&luck, 3);
    const double departure = 30 * roll(&luck);
    const double arrival = departure + 50 * roll(&luck);
    assert_ok(sspd_graph_set_time_unit(graph, roll(&luck) < 0.5 ? 1 : 2));
    assert_ok(
        sspd_query_set_times(query, given == 0 ? NAN : departure, given == 1 ? NAN : arrival));
}

void ban_turns(sspd_graph *graph, uint64_t seed, double part) {
    dice luck = {seed + 0xBA11};
    const size_t count = sspd_graph_arc_count(graph);
    for (sspd_arc from = 0; from < count; from++) {
        for (sspd_arc to = 0; to < count; to++) {
            if (sspd_graph_arc_to(graph, from) == sspd_graph_arc_from(graph, to) &&
                roll(&luck) < part) {
                assert_ok(sspd_graph_ban_turn(graph, from, to));
            }
        }
    }
}

void pick_stops(const sspd_graph *graph, sspd_query *query, uint64_t seed) {
    dice luck = {seed + 0x5709};
    const size_t count = sspd_graph_vertex_count(graph);
    const sspd_vertex first = roll_below(&luck, count);
    const sspd_vertex stops[] = {first, roll_below(&luck, count)};
    assert_ok(sspd_query_set_stops(query, stops, 1 + roll_below(&luck, 2)));
}
