/* The nearest vertex, against a scan of all vertices by another formula. */
#include "support/failed_allocations.h"
#include "support/oracle.h"

#include <pthread.h>

static const double RADIANS = 3.14159265358979323846 / 180;

typedef struct point {
    double latitude;
    double longitude;
} point;

/* Vincenty's formula for a sphere, which is accurate at every distance. */
static double metres_to(const sspd_graph *graph, point from, sspd_vertex vertex) {
    const double a = from.latitude * RADIANS;
    const double b = sspd_graph_vertex_y(graph, vertex) * RADIANS;
    const double gap = (sspd_graph_vertex_x(graph, vertex) - from.longitude) * RADIANS;
    return 6371008.8 * atan2(hypot(cos(b) * sin(gap), cos(a) * sin(b) - sin(a) * cos(b) * cos(gap)),
                             sin(a) * sin(b) + cos(a) * cos(b) * cos(gap));
}

static const struct {
    point centre;
    point reach;
    double step; /* of a lattice that the points are rounded to, for ties */
} REGIONS[] = {
    {{52, 13}, {0.1, 0.1}, 0}, {{0, 0}, {90, 180}, 0},   {{-17, 180}, {1, 1}, 0},
    {{89, 0}, {1, 180}, 0},    {{-80, 90}, {10, 90}, 5}, {{40, -74}, {1, 0}, 0.25},
    {{0, 180}, {90, 180}, 30}, {{60, 10}, {0, 170}, 0},
};

static point roll_point(dice *random, size_t region) {
    const double step = REGIONS[region].step;
    const point made = {REGIONS[region].centre.latitude +
                            (2 * roll(random) - 1) * REGIONS[region].reach.latitude,
                        REGIONS[region].centre.longitude +
                            (2 * roll(random) - 1) * REGIONS[region].reach.longitude};
    return step == 0
               ? made
               : (point){step * round(made.latitude / step), step * round(made.longitude / step)};
}

typedef struct map {
    sspd_graph *graph;
    sspd_locator *locator;
    size_t region;
} map;

static void check_point(const map *on, point from) {
    const sspd_graph *const graph = on->graph;
    sspd_vertex vertex = 0;
    double metres = 0;
    double least = INFINITY;
    bool has_open_arc = false;
    const sspd_error error =
        sspd_locator_nearest(on->locator, from.latitude, from.longitude, &vertex, &metres);
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        const sspd_vertex ends[] = {sspd_graph_arc_from(graph, arc), sspd_graph_arc_to(graph, arc)};
        for (size_t end = 0; end < 2 && sspd_graph_arc_open(graph, arc); end++) {
            least = fmin(least, metres_to(graph, from, ends[end]));
            has_open_arc |= ends[end] == vertex;
        }
    }
    assert_close(error, isinf(least) ? SSPD_ERROR_NOT_FOUND : SSPD_OK, 0);
    if (error == SSPD_OK) {
        /* A haversine resolves a few decimetres at the very antipode. */
        const double tolerance = least > 2e7 ? 1e-7 : 1e-9;
        assert_close(has_open_arc, true, 0);
        assert_close(1000 + metres, 1000 + least, tolerance);
        assert_close(1000 + metres_to(graph, from, vertex), 1000 + least, tolerance);
    }
}

/* Points in the region, at its antipodes, and anywhere. */
static void *check_points(void *user) {
    const map *const on = user;
    dice random = {on->region};
    for (size_t at = 0; at < 30; at++) {
        const point inside = roll_point(&random, on->region);
        check_point(on, inside);
        check_point(on, (point){-inside.latitude, remainder(inside.longitude + 180, 360)});
        check_point(on, roll_point(&random, at % 2 == 0 ? 1 : 6));
    }
    return NULL;
}

START_TEST(the_nearest_vertex_matches_a_scan) {
    static const size_t sizes[] = {1, 2, 8, 9, 17, 130, 1000};
    for (size_t size = 0; size < sizeof sizes / sizeof *sizes; size++) {
        const size_t count = sizes[size];
        dice random = {100 + size};
        map on = {.region = (size_t)_i};
        assert_ok(sspd_graph_create(&on.graph));
        assert_ok(sspd_graph_add_vertices(on.graph, count, NULL));
        for (sspd_vertex vertex = 0; vertex < count; vertex++) {
            const point at = roll_point(&random, on.region);
            if (roll(&random) < 0.9) {
                assert_ok(sspd_graph_set_position(on.graph, vertex, at.longitude, at.latitude));
            }
            assert_ok(sspd_graph_add_arc(on.graph, roll_below(&random, count),
                                         roll_below(&random, count), 1, 1, 1, NULL));
        }
        assert_ok(sspd_locator_create(on.graph, &on.locator));
        pthread_t other;
        ck_assert_int_eq(pthread_create(&other, NULL, check_points, &on), 0);
        (void)check_points(&on);
        ck_assert_int_eq(pthread_join(other, NULL), 0);
        for (sspd_arc arc = 0; arc < count; arc++) {
            assert_ok(sspd_graph_set_closed(on.graph, arc, roll(&random) < 0.7));
            assert_ok(sspd_graph_set_mean(on.graph, arc, roll(&random) < 0.3 ? INFINITY : 1));
        }
        (void)check_points(&on);
        sspd_graph_destroy(on.graph);
        sspd_locator_destroy(on.locator);
    }
}
END_TEST

/* A ring of arcs through the points. */
static void fill_ring(sspd_graph *graph, const point *points, size_t count) {
    assert_ok(sspd_graph_add_vertices(graph, count, NULL));
    for (sspd_vertex vertex = 0; vertex < count; vertex++) {
        assert_ok(sspd_graph_set_position(graph, vertex, points[vertex].longitude,
                                          points[vertex].latitude));
        assert_ok(sspd_graph_add_arc(graph, vertex, (vertex + 1) % count, 1, 1, 1, NULL));
    }
}

static sspd_locator *locate_ring(const point *points, size_t count) {
    sspd_graph *graph = NULL;
    sspd_locator *locator = NULL;
    assert_ok(sspd_graph_create(&graph));
    fill_ring(graph, points, count);
    assert_ok(sspd_locator_create(graph, &locator));
    sspd_graph_destroy(graph);
    return locator;
}

START_TEST(ties_go_to_the_lowest_id) {
    point points[72];
    for (size_t at = 0; at < 72; at++) {
        points[at] = (point){70, remainder(10 * (double)(at + 18), 360)};
    }
    static const struct {
        point from;
        sspd_vertex vertex;
    } cases[] = {{{90, 33}, 0},   {{-90, 0}, 0}, {{70, -180}, 0}, {{70, 175}, 0},
                 {{70, -175}, 0}, {{70, 5}, 18}, {{70, 350}, 17}};
    sspd_locator *const locator = locate_ring(points, 72);
    sspd_vertex vertex = SSPD_NONE;
    assert_ok(sspd_locator_nearest(locator, cases[_i].from.latitude, cases[_i].from.longitude,
                                   &vertex, NULL));
    ck_assert_uint_eq(vertex, cases[_i].vertex);
    sspd_locator_destroy(locator);
}
END_TEST

START_TEST(a_doubtful_point_is_put_in_words) {
    static const struct {
        point ends[2];
        point from;
        sspd_point_status status;
        const char *says;
    } cases[] = {
        {{{31.78, 35.21}, {31.78, 35.211}}, {31.785, 35.21}, SSPD_POINT_NEAR, ""},
        {{{31.78, 35.21}, {32.08, 34.78}}, {31.9, 35}, SSPD_POINT_NEAR, ""},
        {{{31.78, 35.21}, {31.78, 35.211}},
         {31.88, 35.21},
         SSPD_POINT_FAR,
         "the point 31.88,35.21 is far off the network: 11.1 km from the nearest vertex, vertex 0"},
        {{{31.78, 35.21}, {31.78, 35.211}}, {35.21, 31.78}, SSPD_POINT_SWAPPED, "try 31.78,35.21"},
        {{{31.78, 35.21}, {31.78, 35.211}}, {35.21, 31.8}, SSPD_POINT_SWAPPED, "look swapped"},
        {{{37.8, -122.2}, {37.8, -122.21}}, {-122.2, 37.8}, SSPD_POINT_FAILED, "try 37.8,-122.2"},
        {{{1, 1}, {1, 2}}, {NAN, 1}, SSPD_POINT_FAILED, "NaN,1 is not a latitude and a longitude"},
        {{{1, 1}, {1, 2}}, {1, 400}, SSPD_POINT_FAILED, "not a latitude and a longitude"},
        {{{1, 1}, {4500000, 583000}}, {1, 1}, SSPD_POINT_FAILED, "vertex 1 lies at x = 583000"},
        {{{-122.2, 37.8}, {-122, 37}}, {1, 1}, SSPD_POINT_FAILED, "-122.2; the two look swapped"},
    };
    sspd_locator *const locator = locate_ring(cases[_i].ends, 2);
    const point from = cases[_i].from;
    char text[300] = "stale";
    ck_assert_int_eq(sspd_locator_check(locator, from.latitude, from.longitude, text, sizeof text),
                     cases[_i].status);
    assert_contains(text, cases[_i].says);
    ck_assert((text[0] == '\0') == (cases[_i].status == SSPD_POINT_NEAR));
    ck_assert_int_eq(sspd_locator_nearest(locator, from.latitude, from.longitude, NULL, NULL),
                     _i < 5   ? SSPD_OK
                     : _i < 8 ? SSPD_ERROR_ARGUMENT
                              : SSPD_ERROR_STATE);
    sspd_locator_destroy(locator);
}
END_TEST

static void assert_fails(const sspd_locator *locator, const char *says) {
    char text[200];
    ck_assert_int_eq(sspd_locator_check(locator, 1, 1, text, sizeof text), SSPD_POINT_FAILED);
    assert_contains(text, says);
    ck_assert_int_eq(sspd_locator_check(locator, 1, 1, text, 4), SSPD_POINT_FAILED);
    ck_assert_uint_eq(strlen(text), 3);
    ck_assert_int_eq(sspd_locator_check(locator, 1, 1, NULL, 0), SSPD_POINT_FAILED);
}

static void locate_twice(ledger *books, size_t refuse) {
    sspd_graph *graph = NULL;
    sspd_locator *before = NULL;
    sspd_locator *after = NULL;
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &graph));
    assert_ok(sspd_locator_create(graph, &before));
    fill_ring(graph, &(point){1, 1}, 1);
    books->refuse = books->requests + refuse;
    PERSIST(sspd_locator_create(graph, &after));
    assert_fails(before, "give --coordinates");
    assert_ok(sspd_locator_nearest(after, 0, 0, NULL, NULL));
    assert_ok(sspd_graph_set_closed(graph, 0, true));
    assert_fails(after, "no vertex with a position has an open arc");
    sspd_graph_destroy(graph);
    sspd_locator_destroy(before);
    sspd_locator_destroy(after);
}

START_TEST(a_locator_may_lack_memory_a_graph_or_vertices) {
    sspd_locator *none = NULL;
    ck_assert_uint_gt(refuse_each_allocation(locate_twice), 5);
    ck_assert_int_eq(sspd_locator_create(NULL, &none), SSPD_ERROR_ARGUMENT);
    assert_fails(none, "the locator is NULL");
    sspd_locator_destroy(none);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_nearest_vertex_matches_a_scan, 0,
                        sizeof REGIONS / sizeof *REGIONS);
    tcase_add_loop_test(tests, ties_go_to_the_lowest_id, 0, 7);
    tcase_add_loop_test(tests, a_doubtful_point_is_put_in_words, 0, 10);
    tcase_add_test(tests, a_locator_may_lack_memory_a_graph_or_vertices);
}
