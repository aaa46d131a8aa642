/* The seeded networks. */
#include "support/allocator.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdlib.h>

enum {
    KINDS = 4
};

static sspd_error generate(sspd_graph *graph, int kind, uint64_t seed) {
    if (kind < 2) {
        return sspd_generate_grid(graph, 9, 12, kind == 0 ? 0 : SSPD_GRID_OPPOSED, seed);
    }
    return kind == 2 ? sspd_generate_dag(graph, 40, 200, seed)
                     : sspd_generate_roads(graph, 9, 12, seed);
}

static double checksum(int kind, uint64_t seed) {
    rig with = make_rig();
    assert_ok(generate(with.graph, kind, seed));
    double sum = 0;
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(with.graph); arc++) {
        const double mean = sspd_graph_arc_mean(with.graph, arc);
        const double cv = sqrt(sspd_graph_arc_variance(with.graph, arc)) / mean;
        ck_assert(cv >= 0.1 && cv <= 0.6);
        sum += (sspd_graph_arc_cost(with.graph, arc) + mean) * sspd_graph_arc_to(with.graph, arc);
    }
    ck_assert_uint_eq(sspd_graph_find_vertex(with.graph, "37"), 37);
    free_rig(&with);
    return sum;
}

START_TEST(the_seed_decides_the_network) {
    ck_assert_double_eq(checksum(_i, 5), checksum(_i, 5));
    ck_assert_double_ne(checksum(_i, 5), checksum(_i, 6));
}
END_TEST

START_TEST(a_grid_has_its_shape_and_weights) {
    const unsigned flags = (unsigned)_i;
    const bool opposed = (flags & SSPD_GRID_OPPOSED) != 0;
    const size_t ways = (flags & SSPD_GRID_TWO_WAY) != 0 ? 2 : 1;
    rig with = make_rig();
    assert_ok(sspd_generate_grid(with.graph, 50, 70, flags, 1));
    const size_t count = sspd_graph_arc_count(with.graph);
    ck_assert_uint_eq(count, ways * (50 * 69 + 49 * 70));
    double covariance = 0;
    for (sspd_arc arc = 0; arc < count; arc++) {
        const long from = sspd_graph_arc_from(with.graph, arc);
        const long to = sspd_graph_arc_to(with.graph, arc);
        const double cost = sspd_graph_arc_cost(with.graph, arc);
        const double mean = sspd_graph_arc_mean(with.graph, arc);
        ck_assert_int_eq(labs(from / 70 - to / 70) + labs(from % 70 - to % 70), 1);
        ck_assert(ways == 2 || from < to);
        ck_assert(mean >= 1 && mean <= 10);
        ck_assert(opposed ? fabs(cost / (11 - mean) - 1) <= 0.2 : cost >= 1 && cost <= 10);
        covariance += (cost - 5.5) * (mean - 5.5) / (double)count;
    }
    /* The variance of a uniform number from 1 to 10 is 6.75. */
    ck_assert_double_eq_tol(covariance, opposed ? -6.75 : 0, 0.3);
    free_rig(&with);
}
END_TEST

START_TEST(a_dag_takes_any_possible_number_of_arcs) {
    const size_t vertices = (size_t)_i;
    for (size_t arcs = vertices - 1; arcs <= vertices * (vertices - 1) / 2; arcs++) {
        bool joined[16][16] = {{false}};
        rig with = make_rig();
        assert_ok(sspd_generate_dag(with.graph, vertices, arcs, arcs));
        ck_assert_uint_eq(sspd_graph_arc_count(with.graph), arcs);
        for (sspd_arc arc = 0; arc < arcs; arc++) {
            const sspd_vertex from = sspd_graph_arc_from(with.graph, arc);
            const sspd_vertex to = sspd_graph_arc_to(with.graph, arc);
            ck_assert(from < to && !joined[from][to]);
            ck_assert_double_ge(sspd_graph_arc_mean(with.graph, arc), to - from);
            joined[from][to] = true;
        }
        for (size_t vertex = 1; vertex < vertices; vertex++) {
            ck_assert(joined[vertex - 1][vertex]);
        }
        free_rig(&with);
    }
}
END_TEST

START_TEST(all_junctions_reach_one_another) {
    static const size_t shapes[][2] = {{1, 1}, {1, 30}, {30, 1}, {2, 2}, {25, 27}};
    rig with = make_rig();
    assert_ok(sspd_generate_roads(with.graph, shapes[_i][0], shapes[_i][1], 3));
    assert_ok(sspd_query_set_budget(with.query, 0.5));
    for (sspd_vertex vertex = 0; vertex < shapes[_i][0] * shapes[_i][1]; vertex++) {
        assert_ok(sspd_query_set_endpoints(with.query, 0, vertex));
        ck_assert(sspd_result_found(solve_rig(&with)));
        assert_ok(sspd_query_set_endpoints(with.query, vertex, 0));
        ck_assert(sspd_result_found(solve_rig(&with)));
    }
    free_rig(&with);
}
END_TEST

START_TEST(roads_have_gaps_dead_ends_and_classes) {
    int leaving[3600] = {0};
    int entering[3600] = {0};
    size_t fast = 0;
    rig with = make_rig();
    const sspd_graph *const graph = with.graph;
    assert_ok(sspd_generate_roads(with.graph, 60, 60, 1));
    const size_t count = sspd_graph_arc_count(graph);
    for (sspd_arc arc = 0; arc < count; arc++) {
        const sspd_vertex from = sspd_graph_arc_from(graph, arc);
        const sspd_vertex to = sspd_graph_arc_to(graph, arc);
        const double cost = sspd_graph_arc_cost(graph, arc);
        ck_assert_double_ge(
            cost, hypot(sspd_graph_vertex_x(graph, from) - sspd_graph_vertex_x(graph, to),
                        sspd_graph_vertex_y(graph, from) - sspd_graph_vertex_y(graph, to)));
        fast += cost / sspd_graph_arc_mean(graph, arc) > 18;
        leaving[from]++;
        entering[to]++;
    }
    int dead_ends = 0;
    int unbalanced = 0;
    for (size_t vertex = 0; vertex < 3600; vertex++) {
        dead_ends += leaving[vertex] == 1 && entering[vertex] == 1;
        unbalanced += leaving[vertex] != entering[vertex];
    }
    ck_assert(count > 9000 && count < 11500);
    /* Two to four motorways cross the town, each with 59 arcs either way. */
    ck_assert(fast == 236 || fast == 354 || fast == 472);
    ck_assert(dead_ends > 100 && unbalanced > 100);
    free_rig(&with);
}
END_TEST

START_TEST(bad_requests_are_refused) {
    rig with = make_rig();
    sspd_graph *const graph = with.graph;
    for (int kind = 0; kind < KINDS; kind++) {
        ck_assert_int_eq(generate(NULL, kind, 1), SSPD_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(sspd_generate_grid(graph, 0, 3, 0, 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_generate_grid(graph, 3, 3, 4, 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_generate_roads(graph, 3, 0, 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_generate_dag(graph, 0, 0, 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_generate_dag(graph, 5, 3, 1), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_generate_dag(graph, 5, 11, 1), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_graph_message(graph), "from 4 to 10 arcs");
    ck_assert_int_eq(sspd_generate_grid(graph, SIZE_MAX / 2 + 2, 2, 0, 1), SSPD_ERROR_TOO_LARGE);
    ck_assert_int_eq(sspd_generate_roads(graph, 30000, 30000, 1), SSPD_ERROR_TOO_LARGE);
    ck_assert_int_eq(sspd_generate_dag(graph, SIZE_MAX, 1, 1), SSPD_ERROR_TOO_LARGE);
    ck_assert_int_eq(sspd_generate_dag(graph, 70000, 2000000001, 1), SSPD_ERROR_TOO_LARGE);
    assert_ok(generate(graph, 0, 1));
    ck_assert_int_eq(generate(graph, 3, 1), SSPD_ERROR_STATE);
    ck_assert_uint_eq(sspd_graph_vertex_count(graph), 108);
    free_rig(&with);
}
END_TEST

START_TEST(a_failed_allocation_leaves_the_graph_empty) {
    sspd_error error = SSPD_ERROR_MEMORY;
    for (size_t refused = 1; error != SSPD_OK; refused++) {
        ledger books = {0};
        sspd_graph *graph = NULL;
        assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &graph));
        books.refuse = books.requests + refused;
        error = generate(graph, _i, 1);
        ck_assert_int_eq(error, books.requests >= books.refuse ? SSPD_ERROR_MEMORY : SSPD_OK);
        if (error != SSPD_OK) {
            ck_assert_uint_eq(sspd_graph_vertex_count(graph) + sspd_graph_arc_count(graph), 0);
            assert_ok(generate(graph, _i, 1));
        }
        sspd_graph_destroy(graph);
        ck_assert_uint_eq(books.bytes, 0);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_seed_decides_the_network, 0, KINDS);
    tcase_add_loop_test(tests, a_grid_has_its_shape_and_weights, 0, 4);
    tcase_add_loop_test(tests, a_dag_takes_any_possible_number_of_arcs, 1, 17);
    tcase_add_loop_test(tests, all_junctions_reach_one_another, 0, 5);
    tcase_add_test(tests, roads_have_gaps_dead_ends_and_classes);
    tcase_add_test(tests, bad_requests_are_refused);
    tcase_add_loop_test(tests, a_failed_allocation_leaves_the_graph_empty, 0, KINDS);
}
