/* Strong parts and the reasons for no route, against sweeps over all pairs of arcs. */
#include "support/failed_allocations.h"
#include "support/oracle.h"
#include "support/rig.h"

enum {
    MOST_VERTICES = 9,
    MOST_ARCS = 20,
    MOST_STOPS = 3,
    EVERY_RULE = SSPD_OBSTACLE_CLOSED | SSPD_OBSTACLE_TURNS | SSPD_OBSTACLE_ZONES
};

static void fill_maze(sspd_graph *graph, dice *random) {
    const size_t vertices = 2 + roll_below(random, MOST_VERTICES - 1);
    const size_t arcs = roll_below(random, MOST_ARCS + 1);
    const double bans = roll(random) < 0.3 ? 0 : 0.4;
    assert_ok(sspd_graph_add_vertices(graph, vertices, NULL));
    for (sspd_vertex vertex = 0; vertex < vertices; vertex++) {
        assert_ok(sspd_graph_set_through(graph, vertex, roll(random) < 0.8));
    }
    for (sspd_arc arc = 0; arc < arcs; arc++) {
        assert_ok(sspd_graph_add_arc(graph, roll_below(random, vertices),
                                     roll_below(random, vertices), 1,
                                     roll(random) < 0.05 ? INFINITY : 1, 1, NULL));
        assert_ok(sspd_graph_set_closed(graph, arc, roll(random) < 0.1));
    }
    for (sspd_arc from = 0; from < arcs; from++) {
        for (sspd_arc to = 0; to < arcs; to++) {
            if (sspd_graph_arc_to(graph, from) == sspd_graph_arc_from(graph, to) &&
                roll(random) < bans) {
                assert_ok(sspd_graph_ban_turn(graph, from, to));
            }
        }
    }
}

/* Sets of arcs are bits. The arcs that leave `vertex` after one of `came`, or freely after none. */
static uint32_t exits(const sspd_graph *graph, sspd_vertex vertex, uint32_t came,
                      unsigned ignored) {
    uint32_t found = 0;
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        bool allowed = came == 0 || (ignored & SSPD_OBSTACLE_TURNS) != 0;
        for (sspd_arc before = 0; before < MOST_ARCS; before++) {
            allowed |= (came >> before & 1) != 0 && !sspd_graph_turn_banned(graph, before, arc);
        }
        if (allowed && sspd_graph_arc_from(graph, arc) == vertex &&
            (sspd_graph_arc_open(graph, arc) || (ignored & SSPD_OBSTACLE_CLOSED) != 0)) {
            found |= 1U << arc;
        }
    }
    return found;
}

/* The arcs by which `to` can be reached. */
static uint32_t arrivals(const sspd_graph *graph, sspd_vertex from, sspd_vertex to, uint32_t came,
                         unsigned ignored) {
    uint32_t reached = exits(graph, from, came, ignored);
    uint32_t found = 0;
    for (uint32_t before = 0; reached != before;) {
        before = reached;
        for (sspd_arc arc = 0; arc < MOST_ARCS; arc++) {
            const sspd_vertex head = sspd_graph_arc_to(graph, arc);
            if ((before >> arc & 1) != 0) {
                found |= head == to ? 1U << arc : 0;
                if (sspd_graph_vertex_through(graph, head) ||
                    (ignored & SSPD_OBSTACLE_ZONES) != 0) {
                    reached |= exits(graph, head, 1U << arc, ignored);
                }
            }
        }
    }
    return found;
}

static bool reaches(const sspd_graph *graph, sspd_vertex from, sspd_vertex to, unsigned ignored) {
    return from == to || arrivals(graph, from, to, 0, ignored) != 0;
}

static unsigned obstacles_between(const sspd_graph *graph, sspd_vertex from, sspd_vertex to) {
    for (unsigned ignored = 0; ignored <= EVERY_RULE; ignored++) {
        if (reaches(graph, from, to, ignored)) {
            return ignored;
        }
    }
    uint32_t joined = 1U << from;
    for (size_t sweep = 0; sweep < MOST_VERTICES; sweep++) {
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const uint32_t ends =
                1U << sspd_graph_arc_from(graph, arc) | 1U << sspd_graph_arc_to(graph, arc);
            joined |= (joined & ends) != 0 ? ends : 0;
        }
    }
    return (joined >> to & 1) != 0 ? SSPD_OBSTACLE_DIRECTION : SSPD_OBSTACLE_SEPARATE;
}

/* `places` has the source, the stops and the target. */
static unsigned journey_obstacles(const sspd_graph *graph, const sspd_vertex *places, size_t legs,
                                  size_t *leg) {
    for (*leg = 0; *leg < legs; ++*leg) {
        const unsigned obstacles = obstacles_between(graph, places[*leg], places[*leg + 1]);
        if (obstacles != 0) {
            return obstacles;
        }
    }
    uint32_t came = 0;
    for (*leg = 0; *leg < legs; ++*leg) {
        if (places[*leg] != places[*leg + 1]) {
            came = arrivals(graph, places[*leg], places[*leg + 1], came, 0);
            if (came == 0) {
                return SSPD_OBSTACLE_TURNS;
            }
        }
    }
    *leg = 0;
    return 0;
}

START_TEST(reasons_match_brute_force_and_the_solver) {
    size_t seen[SSPD_OBSTACLE_SEPARATE + 1] = {0};
    for (uint64_t seed = 0; seed < 1000; seed++) {
        dice random = {seed};
        rig with = make_rig();
        sspd_connectivity *connectivity = NULL;
        assert_ok(sspd_connectivity_create(with.graph, &connectivity));
        fill_maze(with.graph, &random);
        assert_ok(sspd_query_set_budget(with.query, 0.9));
        for (size_t round = 0; round < 12; round++) {
            const size_t stops = round % 2 == 0 ? 0 : 1 + roll_below(&random, MOST_STOPS);
            sspd_vertex places[MOST_STOPS + 2];
            for (size_t at = 0; at < MOST_STOPS + 2; at++) {
                places[at] = roll_below(&random, sspd_graph_vertex_count(with.graph));
            }
            assert_ok(sspd_query_set_endpoints(with.query, places[0], places[stops + 1]));
            assert_ok(sspd_query_set_stops(with.query, places + 1, stops));
            assert_ok(sspd_connectivity_explain(connectivity, with.query));
            size_t leg = 0;
            const unsigned obstacles = journey_obstacles(with.graph, places, stops + 1, &leg);
            assert_close(sspd_connectivity_obstacles(connectivity), obstacles, 0);
            assert_close((double)sspd_connectivity_leg(connectivity), (double)leg, 0);
            assert_close(sspd_connectivity_reason(connectivity)[0] == '\0', obstacles == 0, 0);
            assert_close(sspd_result_found(solve_rig(&with)), obstacles == 0, 0);
            seen[obstacles]++;
        }
        free_rig(&with);
        sspd_connectivity_destroy(connectivity);
    }
    for (unsigned obstacles = 0; obstacles <= SSPD_OBSTACLE_SEPARATE; obstacles++) {
        ck_assert((seen[obstacles] > 0) ==
                  (obstacles <= SSPD_OBSTACLE_DIRECTION || obstacles == SSPD_OBSTACLE_SEPARATE));
    }
}
END_TEST

START_TEST(strong_parts_match_brute_force) {
    const unsigned ignored = SSPD_OBSTACLE_TURNS | SSPD_OBSTACLE_ZONES;
    for (uint64_t seed = 0; seed < 300; seed++) {
        dice random = {seed};
        rig with = make_rig();
        fill_maze(with.graph, &random);
        double parts = 0;
        double most = 0;
        for (sspd_vertex a = 0; a < sspd_graph_vertex_count(with.graph); a++) {
            double size = 0;
            for (sspd_vertex b = 0; b < sspd_graph_vertex_count(with.graph); b++) {
                size += reaches(with.graph, a, b, ignored) && reaches(with.graph, b, a, ignored);
            }
            parts += 1 / size;
            most = fmax(most, size);
        }
        size_t count = 0;
        size_t largest = 0;
        assert_ok(sspd_graph_strong_parts(with.graph, &count, &largest));
        assert_close((double)count, parts, 1e-12);
        assert_close((double)largest, most, 0);
        free_rig(&with);
    }
}
END_TEST

START_TEST(a_long_chain_needs_no_deep_stack) {
    enum {
        LENGTH = 300000
    };
    rig with = make_rig();
    size_t count = 1;
    size_t largest = 1;
    assert_ok(sspd_graph_strong_parts(with.graph, &count, &largest));
    ck_assert(count == 0 && largest == 0);
    assert_ok(sspd_generate_grid(with.graph, 1, LENGTH, 0, 1));
    assert_ok(sspd_graph_strong_parts(with.graph, &count, NULL));
    assert_ok(sspd_graph_add_arc(with.graph, LENGTH - 1, 0, 1, 1, 1, NULL));
    assert_ok(sspd_graph_strong_parts(with.graph, NULL, &largest));
    ck_assert(count == LENGTH && largest == LENGTH);
    free_rig(&with);
}
END_TEST

static void assert_reason(sspd_connectivity *connectivity, const sspd_query *query,
                          const char *reason) {
    PERSIST(sspd_connectivity_explain(connectivity, query));
    ck_assert_str_eq(sspd_connectivity_reason(connectivity), reason);
}

/* One handle follows a graph that grows and changes. */
static void mend_a_road(ledger *books, size_t refuse) {
    sspd_graph *graph = NULL;
    sspd_query *query = NULL;
    sspd_connectivity *handle = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &graph));
    books->refuse = books->requests + refuse;
    PERSIST(sspd_query_create(graph, &query));
    PERSIST(sspd_connectivity_create(graph, &handle));
    PERSIST(sspd_graph_add_named_arc(graph, "a", "b", 1, 1, 1, NULL));
    PERSIST(sspd_graph_add_named_vertex(graph, "c", NULL));
    assert_ok(sspd_query_set_named_endpoints(query, "a", "c"));
    assert_ok(sspd_query_set_budget(query, 0.9));
    assert_reason(handle, query, "'a' and 'c' lie in separate parts of the network");
    PERSIST(sspd_graph_add_named_arc(graph, "c", "b", 1, 1, 1, NULL));
    assert_reason(handle, query,
                  "'a' is joined to 'c' only against the direction of the arcs; if they run both "
                  "ways, give --undirected");
    PERSIST(sspd_graph_add_named_arc(graph, "b", "c", 1, INFINITY, 1, NULL));
    assert_reason(handle, query, "'a' is joined to 'c' only through closed arcs");
    assert_ok(sspd_graph_set_mean(graph, 2, 1));
    assert_ok(sspd_graph_set_through(graph, 1, false));
    assert_reason(handle, query,
                  "'a' is joined to 'c' only through zones, which take no through traffic");
    PERSIST(sspd_query_set_stops(query, &(sspd_vertex){1}, 1));
    assert_reason(handle, query, "");
    PERSIST(sspd_graph_ban_turn(graph, 0, 2));
    assert_reason(handle, query, "on leg 2 of 2, 'b' is joined to 'c' only through banned turns");
    size_t count = 0;
    PERSIST(sspd_graph_strong_parts(graph, &count, NULL));
    ck_assert_uint_eq(count, 2);
    sspd_graph_destroy(graph);
    sspd_query_destroy(query);
    sspd_connectivity_destroy(handle);
}

START_TEST(reasons_are_put_in_words_whichever_allocation_fails) {
    ck_assert_uint_gt(refuse_each_allocation(mend_a_road), 30);
}
END_TEST

START_TEST(misuse_is_refused) {
    rig with = make_rig();
    sspd_connectivity *handle = NULL;
    ck_assert_int_eq(sspd_graph_strong_parts(NULL, NULL, NULL), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_connectivity_create(NULL, &handle), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_connectivity_explain(handle, with.query), SSPD_ERROR_ARGUMENT);
    ck_assert(sspd_connectivity_obstacles(handle) == 0 && sspd_connectivity_leg(handle) == 0);
    ck_assert_str_eq(sspd_connectivity_reason(handle), "");
    assert_contains(sspd_connectivity_message(handle), "NULL");
    assert_ok(sspd_connectivity_create(with.graph, &handle));
    ck_assert_int_eq(sspd_connectivity_explain(handle, with.query), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_connectivity_message(handle), "no endpoints");
    sspd_connectivity_destroy(handle);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, reasons_match_brute_force_and_the_solver);
    tcase_add_test(tests, strong_parts_match_brute_force);
    tcase_add_test(tests, a_long_chain_needs_no_deep_stack);
    tcase_add_test(tests, reasons_are_put_in_words_whichever_allocation_fails);
    tcase_add_test(tests, misuse_is_refused);
}
