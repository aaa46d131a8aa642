/* Positions from tables, TNTP node files and DIMACS. */
#include "io/reading.h"

/* Reads the sample onto the vertices 1, 2 and 3, of which 1 starts at (7, 7). */
static sspd_error place(reading *read, reading_case sample) {
    *read = reading_start(NULL);
    assert_ok(reading_load(*read, HEADER "1,2,1,1,1\n2,3,1,1,1\n"));
    assert_ok(sspd_graph_set_position(read->graph, 0, 7, 7));
    reading_configure(read->reader, sample.options);
    reading_open(read->reader, sample.text);
    return sspd_reader_read_coordinates(read->reader);
}

static const reading_case good[] = {
    {"vertex,x,y\n1,-74,40.5\n2,3,4\n9,0,0\n", NULL, "table"},
    {"Name;Latitude;Longitude;node_id\nHome;40,5;-74;1,0\nWork;4;3;2\n", NULL, "table"},
    {"1,40.5,-74\n2,4,3\n", "columns:id=1,lat=2,lon=3", "table"},
    {"id x y\n1 -74 40.5\n1 0 0\n2 3 4\n", "skip-bad-rows:on", "table"},
    {"Node \tX \tY \t;\n1   \t-74 \t \t40.5 \t \t; \n2\t3\t4;\n", NULL, "tntp"},
    {"<NUMBER OF NODES> 2\n~ node y x\n1 40.5 -74\n2 4 3\n", NULL, "tntp"},
    {"1 -74 40.5 ;\n2 3 4 ;\n", NULL, "tntp"},
    {"c map\np aux sp co 2\nv 1 -74 40.5\nv 2 3 4\n", NULL, "dimacs"},
};

START_TEST(positions_are_read) {
    reading read;
    assert_ok(place(&read, good[_i]));
    ck_assert_str_eq(sspd_format_name(sspd_reader_format(read.reader)), good[_i].expected);
    ck_assert(sspd_graph_vertex_x(read.graph, 0) == -74 &&
              sspd_graph_vertex_y(read.graph, 0) == 40.5);
    ck_assert(sspd_graph_vertex_x(read.graph, 1) == 3 && sspd_graph_vertex_y(read.graph, 1) == 4);
    ck_assert(isnan(sspd_graph_vertex_x(read.graph, 2)));
    ck_assert_uint_eq(sspd_graph_vertex_count(read.graph), 3);
    ck_assert_uint_eq(sspd_reader_rows(read.reader), 2);
    reading_finish(read);
}
END_TEST

static const reading_case bad[] = {
    {"id,x,y\n1,1,1\n2,1,1\n3,inf,1\n", NULL, "line 4, column 2 (x): x is 'inf'"},
    {"id,x,y\n1,1,1\n2,1,1\n1,1,2\n", NULL, "an earlier row puts it elsewhere"},
    {"id,x,y\na,1,1\n", NULL, "no row names a vertex"},
    {"id,x,y\n", NULL, "there are no coordinates"},
    {"id;x;y\n1;1,234;1\n", NULL, "--decimal"},
    {"1,40.5,-74\n", NULL, "--coordinate-columns vertex=1,x=2,y=3"},
    {"id,lon,easting,y\n", NULL, "--coordinate-columns x=lon, or x=easting"},
    {"p aux sp co 3\nv 1 1 1\nv 2 1 1\n", NULL, "declares 3 vertices"},
    {"p aux sp co 1\nv 1 1 1\n", "columns:x=3", "does not apply"},
    {"1 1 1\n", "input-format:rcsp", "no coordinates"},
};

START_TEST(a_failure_moves_no_vertex) {
    reading read;
    ck_assert_int_eq(place(&read, bad[_i]), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(read.reader), bad[_i].expected);
    ck_assert(sspd_graph_vertex_x(read.graph, 0) == 7);
    ck_assert(isnan(sspd_graph_vertex_x(read.graph, 1)));
    reading_finish(read);
}
END_TEST

START_TEST(rows_that_match_nothing_are_noted) {
    const reading read = reading_start(NULL);
    assert_ok(reading_load(read, HEADER "01,2,1,1,1\n"));
    reading_open(read.reader, "\xEF\xBB\xBFnode_id,name,x_coord,y_coord\n1,,5,6\n2,,7,8\n3,,9,9\n");
    assert_ok(sspd_reader_read_coordinates(read.reader));
    assert_noted(read.reader, "in, line 2: the coordinates of '1' are passed over");
    assert_noted(read.reader, "did you mean '01'? (2 such rows)");
    ck_assert(sspd_reader_unmatched_rows(read.reader) == 2 && sspd_reader_rows(read.reader) == 1);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rows_that_match_nothing_are_noted);
    tcase_add_loop_test(tests, positions_are_read, 0, COUNT_OF(good));
    tcase_add_loop_test(tests, a_failure_moves_no_vertex, 0, COUNT_OF(bad));
}
