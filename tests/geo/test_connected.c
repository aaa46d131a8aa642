/* The locator of the largest strongly connected part, against a transitive closure of the turns. */
#include "support/failed_allocations.h"
#include "support/oracle.h"

enum {
    VERTICES = 9,
    MOST_ARCS = 24
};

/* Vertex k lies on the equator, k / 1000 degrees east. */
static void add_vertices(sspd_graph *graph) {
    assert_ok(sspd_graph_add_vertices(graph, VERTICES, NULL));
    for (sspd_vertex vertex = 0; vertex < VERTICES; vertex++) {
        assert_ok(sspd_graph_set_position(graph, vertex, vertex / 1000.0, 0));
    }
}

static sspd_graph *roll_graph(dice *random, bool with_rules) {
    sspd_graph *graph = NULL;
    assert_ok(sspd_graph_create(&graph));
    add_vertices(graph);
    const size_t count = 8 + roll_below(random, MOST_ARCS - 7);
    for (sspd_arc arc = 0; arc < count; arc++) {
        assert_ok(sspd_graph_add_arc(graph, roll_below(random, VERTICES),
                                     roll_below(random, VERTICES), 1, 1, 1, NULL));
        assert_ok(sspd_graph_set_closed(graph, arc, roll(random) < 0.1));
    }
    for (sspd_arc from = 0; with_rules && from < count; from++) {
        assert_ok(sspd_graph_set_through(graph, from % VERTICES, roll(random) < 0.9));
        for (sspd_arc to = 0; to < count; to++) {
            if (sspd_graph_arc_to(graph, from) == sspd_graph_arc_from(graph, to) &&
                roll(random) < 0.2) {
                assert_ok(sspd_graph_ban_turn(graph, from, to));
            }
        }
    }
    return graph;
}

/* For each arc, the set of arcs that a route can take later, by Warshall's algorithm. */
static void close_turns(const sspd_graph *graph, uint32_t *later) {
    const size_t count = sspd_graph_arc_count(graph);
    for (sspd_arc from = 0; from < count; from++) {
        const sspd_vertex at = sspd_graph_arc_to(graph, from);
        for (sspd_arc to = 0; to < count; to++) {
            const bool allowed =
                sspd_graph_arc_open(graph, from) && sspd_graph_arc_open(graph, to) &&
                at == sspd_graph_arc_from(graph, to) && sspd_graph_vertex_through(graph, at) &&
                !sspd_graph_turn_banned(graph, from, to);
            later[from] |= (uint32_t)allowed << to;
        }
    }
    for (sspd_arc via = 0; via < count; via++) {
        for (sspd_arc from = 0; from < count; from++) {
            later[from] |= (later[from] >> via & 1) != 0 ? later[via] : 0;
        }
    }
}

/* Whether the set of vertices is that with a route to some largest part and back. */
static bool is_right(const sspd_graph *graph, uint32_t vertices) {
    uint32_t later[MOST_ARCS] = {0};
    close_turns(graph, later);
    int most = 1;
    bool right = vertices == 0;
    for (sspd_arc root = 0; root < sspd_graph_arc_count(graph); root++) {
        uint32_t part = 0;
        uint32_t sources = 0;
        uint32_t targets = 0;
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const uint32_t before = later[arc] >> root & 1;
            const uint32_t after = later[root] >> arc & 1;
            sources |= before << sspd_graph_arc_from(graph, arc);
            targets |= after << sspd_graph_arc_to(graph, arc);
            part |= (before & after) << sspd_graph_arc_to(graph, arc);
        }
        const int size = __builtin_popcount(part);
        if (size > 1 && size >= most) {
            right = (right && size == most) || vertices == (sources & targets);
            most = size;
        }
    }
    return right;
}

START_TEST(points_land_on_the_largest_part_and_nowhere_else) {
    dice random = {(uint64_t)_i};
    size_t partial = 0;
    for (size_t round = 0; round < 1000; round++) {
        sspd_graph *const graph = roll_graph(&random, _i == 1);
        sspd_locator *locator = NULL;
        assert_ok(sspd_locator_create_connected(graph, &locator));
        uint32_t found = 0;
        for (size_t at = 0; at < VERTICES; at++) {
            sspd_vertex vertex = SSPD_NONE;
            if (sspd_locator_nearest(locator, 0, (double)at / 1000, &vertex, NULL) == SSPD_OK) {
                found |= 1U << vertex;
            }
        }
        ck_assert_msg(is_right(graph, found), "graph %zu gives the set %x", round, found);
        partial += found != 0 && __builtin_popcount(found) < VERTICES;
        sspd_locator_destroy(locator);
        sspd_graph_destroy(graph);
    }
    ck_assert_uint_gt(partial, 500);
}
END_TEST

/* A one-way street 0 > 1 > 2, which later gets the arc 2 > 1. */
static void locate_on_a_stub(ledger *books, size_t refuse) {
    sspd_graph *graph = NULL;
    sspd_locator *acyclic = NULL;
    sspd_locator *locator = NULL;
    sspd_vertex vertex = SSPD_NONE;
    double metres = 0;
    char text[200];
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &graph));
    add_vertices(graph);
    assert_ok(sspd_graph_add_arc(graph, 0, 1, 1, 1, 1, NULL));
    assert_ok(sspd_graph_add_arc(graph, 1, 2, 1, 1, 1, NULL));
    assert_ok(sspd_locator_create_connected(graph, &acyclic));
    assert_ok(sspd_graph_add_arc(graph, 2, 1, 1, 1, 1, NULL));
    books->refuse = books->requests + refuse;
    PERSIST(sspd_locator_create_connected(graph, &locator));
    assert_ok(sspd_locator_nearest(locator, 0, 0, &vertex, &metres));
    ck_assert_uint_eq(vertex, 1);
    assert_close(metres, 111.195, 1e-5);
    ck_assert_int_eq(sspd_locator_check(locator, 0, -1, text, sizeof text), SSPD_POINT_FAR);
    assert_contains(text, "111.3 km from the nearest connected vertex");
    ck_assert_int_eq(sspd_locator_check(acyclic, 0, 0, text, sizeof text), SSPD_POINT_FAILED);
    assert_contains(text, "strongly connected part");
    sspd_locator_destroy(acyclic);
    sspd_locator_destroy(locator);
    sspd_graph_destroy(graph);
}

START_TEST(a_stub_is_passed_over_whichever_allocation_fails) {
    ck_assert_uint_gt(refuse_each_allocation(locate_on_a_stub), 10);
}
END_TEST

START_TEST(an_empty_graph_has_no_part) {
    sspd_graph *graph = NULL;
    sspd_locator *locator = NULL;
    ck_assert_int_eq(sspd_locator_create_connected(NULL, &locator), SSPD_ERROR_ARGUMENT);
    assert_ok(sspd_graph_create(&graph));
    assert_ok(sspd_locator_create_connected(graph, &locator));
    ck_assert_int_eq(sspd_locator_nearest(locator, 0, 0, NULL, NULL), SSPD_ERROR_NOT_FOUND);
    sspd_locator_destroy(locator);
    sspd_graph_destroy(graph);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, points_land_on_the_largest_part_and_nowhere_else, 0, 2);
    tcase_add_test(tests, a_stub_is_passed_over_whichever_allocation_fails);
    tcase_add_test(tests, an_empty_graph_has_no_part);
}
