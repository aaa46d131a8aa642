/* Networks of the shapes that break routing code: tiny traps, very long routes and many ties. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

static const struct {
    struct {
        const char *from, *to;
        double cost, mean, variance;
    } arcs[5];
    double expected;
} TRAPS[] = {
    /* The first route to arrive is not the best. */
    {{{"s", "t", 2, 10, 16}, {"s", "a", 1, 5, 0}, {"a", "t", 2, 5, 0}}, 3},
    /* The prefix that leads midway loses. */
    {{{"s", "a", 1, 4, 4}, {"s", "a", 2, 4, 0}, {"a", "t", 0, 6, 0}}, 2},
    /* The best of three parallel arcs leads in no single weight. */
    {{{"s", "t", 1, 12, 0}, {"s", "t", 5, 8, 1}, {"s", "t", 6, 7, 0}}, 5.08490702617},
    /* A cycle and a loop that weigh nothing. */
    {{{"s", "a", 0, 0, 0}, {"a", "s", 0, 0, 0}, {"a", "a", 0, 0, 0}, {"a", "t", 1, 1, 0}}, 1},
    /* A cheap dead end, a closed arc, and a road that runs the wrong way. */
    {{{"s", "end", 0.1, 0.1, 0}, {"s", "t", 4, 9, 1}}, 4.83315470588},
    {{{"s", "t", HUGE_VAL, 1, 0}, {"s", "t", 1, HUGE_VAL, HUGE_VAL}, {"s", "t", 7, 1, 0}}, 7},
    {{{"t", "s", 1, 1, 0}}, NAN},
};

START_TEST(small_traps) {
    rig with = make_rig();
    for (size_t at = 0; TRAPS[_i].arcs[at].from != NULL; at++) {
        assert_ok(sspd_graph_add_named_arc(
            with.graph, TRAPS[_i].arcs[at].from, TRAPS[_i].arcs[at].to, TRAPS[_i].arcs[at].cost,
            TRAPS[_i].arcs[at].mean, TRAPS[_i].arcs[at].variance, NULL));
    }
    assert_ok(sspd_query_set_penalty(with.query, 10, 10));
    assert_ok(sspd_query_set_named_endpoints(with.query, "s", "t"));
    (void)solve_verified(with.graph, with.bnb, with.query, TRAPS[_i].expected);

    /* Staying put is a route of no arcs, and it can still be late. */
    assert_ok(sspd_query_set_named_endpoints(with.query, "s", "s"));
    assert_ok(sspd_query_set_penalty(with.query, -2, 10));
    ck_assert_uint_eq(sspd_result_arc_count(solve_verified(with.graph, with.bnb, with.query, 20)),
                      0);
    assert_ok(sspd_query_set_on_time(with.query, -2, 0.9));
    (void)solve_verified(with.graph, with.bnb, with.query, HUGE_VAL);
    free_rig(&with);
}
END_TEST

/* Links of `width` tied routes, each of two arcs. */
static void add_chain(sspd_graph *graph, uint32_t links, uint32_t width) {
    bool worked =
        sspd_graph_add_vertices(graph, links + 1 + (size_t)links * width, NULL) == SSPD_OK;
    for (uint32_t at = 0; at < links * width; at++) {
        const sspd_vertex middle = links + 1 + at;
        worked &= sspd_graph_add_arc(graph, at / width, middle, 0.1, 0.3, 0.7, NULL) == SSPD_OK;
        worked &= sspd_graph_add_arc(graph, middle, at / width + 1, 0.1, 0.3, 0.7, NULL) == SSPD_OK;
    }
    ck_assert(worked);
}

START_TEST(chains_take_work_in_proportion_to_their_length) {
    static const uint32_t shapes[][2] = {{100000, 1}, {40, 2}, {20000, 2}, {1, 20000}};
    const uint32_t links = shapes[_i][0];
    const double arcs = 2.0 * links;
    rig with = make_rig();
    add_chain(with.graph, links, shapes[_i][1]);
    assert_ok(sspd_query_set_endpoints(with.query, 0, links));
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_NODE_LIMIT,
                                  10.0 * (double)sspd_graph_arc_count(with.graph)));
    for (int kind = 0; kind < 4; kind++) {
        assert_ok(kind < 2    ? sspd_query_set_penalty(with.query, 0.3 * arcs, kind == 0 ? 1 : 1e4)
                  : kind == 2 ? sspd_query_set_on_time(with.query, arcs + 5, 0.9)
                              : sspd_query_set_budget(with.query, 0.9));
        const sspd_result *const result = solve_rig(&with);
        ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_OPTIMAL);
        ck_assert_uint_eq(sspd_result_arc_count(result), 2 * (size_t)links);
        verify_route(with.graph, with.query, result);
    }
    free_rig(&with);
}
END_TEST

/* Equal weights tie every monotone route of a grid, at every vertex. */
START_TEST(a_uniform_grid_is_no_harder_for_its_ties) {
    const size_t side = 60;
    rig with = make_rig();
    assert_ok(sspd_generate_grid(with.graph, side, side, _i == 0 ? 0 : SSPD_GRID_TWO_WAY, 1));
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with.graph); arc++) {
        assert_ok(sspd_graph_set_weights(with.graph, arc, _i == 2 ? 0 : 1, 2, 3));
    }
    assert_ok(sspd_query_set_endpoints(with.query, 0, (sspd_vertex)(side * side - 1)));
    assert_ok(sspd_query_set_penalty(with.query, 240, 50));
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_NODE_LIMIT, 10.0 * (double)(side * side)));
    (void)solve_verified(with.graph, with.bnb, with.query,
                         objective_at(with.query, _i == 2 ? 0 : 118, 2 * 118, 3 * 118));
    free_rig(&with);
}
END_TEST

/* A sum over many arcs rounds by more than the three first arcs differ. */
START_TEST(rounding_along_a_long_route_loses_no_optimum) {
    enum {
        LENGTH = 30000
    };
    const double mean = 0.1 * _i + 0.01;
    const double lead = mean * LENGTH * 3e-12;
    double deadline = 0;
    rig with = make_rig();
    bool worked = sspd_graph_add_vertices(with.graph, LENGTH + 1, NULL) == SSPD_OK;
    for (sspd_vertex from = 0; from < LENGTH; from++) {
        worked &=
            !sspd_graph_add_arc(with.graph, from, from + 1, from == 0 ? 1.9 : 0, mean, 0, NULL);
        deadline += mean;
    }
    ck_assert(worked);
    assert_ok(sspd_graph_add_arc(with.graph, 0, 1, 2, mean - lead, 0, NULL));
    assert_ok(sspd_graph_add_arc(with.graph, 0, 1, 0, mean + lead, 0, NULL));
    assert_ok(sspd_query_set_endpoints(with.query, 0, LENGTH));
    assert_ok(sspd_query_set_penalty(with.query, deadline, 1e12));
    (void)solve_verified(with.graph, with.bnb, with.query, 1.9);
    free_rig(&with);
}
END_TEST

/* A grid with incidents, on which a search without useful bounds takes millions of nodes. Gives the
 * result of its least budget at a level of 0.95. */
static const sspd_result *open_risky_grid(rig *with, uint64_t seed) {
    const size_t side = 70;
    dice luck = {seed};
    *with = make_rig();
    assert_ok(sspd_generate_grid(with->graph, side, side, SSPD_GRID_TWO_WAY, seed));
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with->graph); arc++) {
        const double mean = sspd_graph_arc_mean(with->graph, arc);
        assert_ok(sspd_graph_set_weights(with->graph, arc, sspd_graph_arc_cost(with->graph, arc),
                                         mean, (roll(&luck) < 0.15 ? 16 : 0.1) * mean * mean));
    }
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_NODE_LIMIT, 50000));
    assert_ok(sspd_query_set_endpoints(with->query, 0, (sspd_vertex)(side * side - 1)));
    assert_ok(sspd_query_set_budget(with->query, 0.95));
    return solve_rig(with);
}

START_TEST(on_time_queries_end_soon_at_either_extreme) {
    static const double factors[] = {0.999, 1, 1e18, 1e96};
    rig with;
    const double budget = sspd_result_objective(open_risky_grid(&with, _i));
    for (size_t at = 0; at < 4; at++) {
        assert_ok(sspd_query_set_on_time(with.query, factors[at] * budget, 0.95));
        ck_assert_int_eq(sspd_result_status(solve_rig(&with)),
                         at == 0 ? SSPD_STATUS_INFEASIBLE : SSPD_STATUS_OPTIMAL);
    }
    free_rig(&with);
}
END_TEST

/* No bound can rise above zero there, so a search would list every route that is not dominated. */
START_TEST(without_costs_the_far_tail_needs_no_search) {
    rig with = make_rig();
    assert_ok(sspd_graph_add_named_arc(with.graph, "s", "t", 0, 1, 1, NULL));
    assert_ok(sspd_query_set_named_endpoints(with.query, "s", "t"));
    assert_ok(sspd_query_set_penalty(with.query, 38, 1));
    const sspd_result *const result = solve_rig(&with);
    ck_assert(sspd_result_objective(result) > 0 && sspd_result_nodes(result) == 0);
    ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_OPTIMAL);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, rounding_along_a_long_route_loses_no_optimum, 1, 9);
    tcase_add_loop_test(tests, on_time_queries_end_soon_at_either_extreme, 1, 4);
    tcase_add_test(tests, without_costs_the_far_tail_needs_no_search);
    tcase_add_loop_test(tests, small_traps, 0, sizeof TRAPS / sizeof *TRAPS);
    tcase_add_loop_test(tests, chains_take_work_in_proportion_to_their_length, 0, 4);
    tcase_add_loop_test(tests, a_uniform_grid_is_no_harder_for_its_ties, 0, 3);
}
