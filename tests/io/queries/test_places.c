/* Tables that list vertices: places, and the order of a hierarchy. */
#include "io/reading.h"

/* The vertex 7 is the end of a one-way stub. */
static reading open_town(reading_case sample) {
    const reading read = reading_start(NULL);
    assert_ok(reading_load(read, HEADER "a,b,1,1,1\nb,a,1,1,1\nb,7,1,1,1\n"));
    for (sspd_vertex vertex = 0; vertex < 3; vertex++) {
        assert_ok(sspd_graph_set_position(read.graph, vertex, 10 + 0.001 * vertex, 56));
    }
    reading_configure(read.reader, sample.options);
    reading_open(read.reader, sample.text);
    return read;
}

static const char *names_of(const sspd_graph *graph, const sspd_vertex *vertices, size_t count) {
    static char text[10];
    for (size_t at = 0; at < count; at++) {
        text[at] = sspd_graph_vertex_name(graph, vertices[at])[0];
    }
    text[count] = '\0';
    return text;
}

static const reading_case places[] = {
    {"vertex\nb\n7.0\nb\n", NULL, "b7b"},
    {"name,lat,lon\nDepot,56,10\nShop,56,10.002\n", NULL, "a7"},
    {"name,lat,lon\nDepot,56,10\nShop,56,10.002\n", "snap:connected", "ab"},
    {"vertex,\nb,\na,\n", NULL, "ba"},
    {"b;2\na;3\n", "columns:vertex=1", "ba"},
    {"Node ID\nb\n", NULL, "b"},
    {"vertex,lat,lon\nb,56,10\n", NULL, "b"},
    {"shop,at\nx,a\ny,z\n", "columns:vertex=at skip-bad-rows:on", "a"},
    {"vertex\na\nB\n", NULL, "did you mean 'b'?"},
    {"vertex\n", NULL, "there are no places"},
    {"lat,lon\n96,10\n", NULL, "line 2"},
};

START_TEST(places_are_names_or_points) {
    const reading read = open_town(places[_i]);
    const sspd_vertex *vertices = NULL;
    size_t count = 9;
    if (sspd_reader_read_places(read.reader, &vertices, &count) == SSPD_OK) {
        ck_assert_str_eq(names_of(read.graph, vertices, count), places[_i].expected);
    } else {
        ck_assert(vertices == NULL && count == 0 && strlen(places[_i].expected) > 3);
        assert_contains(sspd_reader_message(read.reader), places[_i].expected);
    }
    reading_finish(read);
}
END_TEST

static const noted_case orders[] = {
    {{"vertex\n7\na\nb\n", NULL, "7ab"}, ""},
    {{"vertex\n7\n\\x61\ngone\nb\n", NULL, "7ab"}, "the network has no vertex 'gone'"},
    {{"vertex\n7\na\n", NULL, "b7a"}, "the order lacks 1 of the network's 3 vertices"},
    {{"vertex\na\nb\na\n", NULL, ""}, "twice"},
};

START_TEST(an_order_outlives_changes_of_the_network) {
    const reading read = open_town(orders[_i].sample);
    sspd_hierarchy *hierarchy = NULL;
    size_t count = 0;
    assert_ok(sspd_hierarchy_create(read.graph, &hierarchy));
    if (sspd_reader_read_order(read.reader, hierarchy) == SSPD_OK) {
        assert_noted(read.reader, orders[_i].note);
    } else {
        assert_contains(sspd_reader_message(read.reader), orders[_i].note);
    }
    const sspd_vertex *const order = sspd_hierarchy_order(hierarchy, &count);
    ck_assert_str_eq(names_of(read.graph, order, count), orders[_i].sample.expected);
    sspd_hierarchy_destroy(hierarchy);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, places_are_names_or_points, 0, COUNT_OF(places));
    tcase_add_loop_test(tests, an_order_outlives_changes_of_the_network, 0, COUNT_OF(orders));
}
