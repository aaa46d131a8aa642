/* Networks from maps: points, durations, notes, and why there is no route. */
#include "cli/shell.h"

/* A thousandth of a degree of latitude is 111.195 m. */
#define PLACES "name,lat,lon\na,-33.00,151\nb,-33.01,151\nc,-33.01,151.01\nz,-33.02,151\n"
#define PLACED "solve net.csv --coordinates xy.csv --on-time 0.9 "

START_TEST(a_point_becomes_the_nearest_vertex) {
    write_file("xy.csv", PLACES);
#define POINTS                                                                                     \
    PLACED "--from-point -33.001,151 --to-point='\xE2\x88\x92"                                     \
           "33.022, 151' "
    const transcript said = shell(0, "sspd " POINTS "--via-point -33.01,151.009 --format json");
    const json_t *const row = parse_line(said.out, 0);
    ck_assert_str_eq(json_at(row, "vertices"), "[\"a\",\"c\",\"z\"]");
    assert_close(number_at(row, "source_distance"), 111.195, 1e-5);
    assert_close(number_at(row, "target_distance"), 222.39, 1e-5);
    assert_contains(said.err, "--from-point -33.001,151 is 111 m from the nearest vertex, 'a'");
    assert_contains(shell(0, "sspd " POINTS).out, "End               222 m from the point given\n");
    assert_contains(shell(0, "sspd " POINTS "--format csv").out,
                    ",message,source_distance,target_distance\n");
}
END_TEST

START_TEST(a_point_on_a_stub_suggests_snapping_to_the_connected_part) {
    write_file("xy.csv", PLACES);
    write_file("net.csv", "from,to,cost,mean,variance\na,b,1,1,1\nb,a,1,1,1\nb,z,1,1,1\n");
#define FROM_STUB PLACED "--from-point -33.02,151 --to a"
    assert_contains(shell(1, "sspd " FROM_STUB " 2>&1").out, "--snap connected");
    ck_assert_str_eq(json_at(ask(0, FROM_STUB " --snap connected"), "vertices"), "[\"b\",\"a\"]");
}
END_TEST

START_TEST(a_doubtful_point_draws_a_warning) {
    write_file("xy.csv", PLACES);
    assert_contains(shell(0, "sspd " PLACED "--from-point -32,151 --to z").err, "far off");
    assert_contains(shell(2, "sspd " PLACED "--from-point 151,-33 --to z").err, "swapped");
    write_file("xy.csv", "name,lat,lon\na,31,35\nz,31.01,35\n");
    assert_contains(shell(0, "sspd " PLACED "--from a --to-point 35,31.01").err, "swapped");
    write_file("xy.csv", "name,x,y\na,500000,4000000\n");
    assert_contains(shell(2, "sspd " PLACED "--from-point 1,1 --to z").err, "degrees");
}
END_TEST

START_TEST(a_query_file_may_have_points) {
    write_file("xy.csv", PLACES);
    write_file(
        "q.csv",
        "source_lat,source_lon,target\n-33.001,151,z\nnorth,151,z\n-33.012,151,z\n-32,151,z\n");
    const transcript said = shell(2, "sspd " PLACED "--queries q.csv --threads 2 --format json");
    assert_close(number_at(parse_line(said.out, 0), "source_distance"), 111.195, 1e-5);
    ck_assert_str_eq(json_at(parse_line(said.out, 0), "target_distance"), "null");
    ck_assert_str_eq(string_at(parse_line(said.out, 1), "status"), "error");
    ck_assert_str_eq(string_at(parse_line(said.out, 2), "source"), "b");
    assert_close(number_at(parse_line(said.out, 2), "source_distance"), 222.39, 1e-5);
    ck_assert_uint_eq(count_of(said.err, "far off"), 1);
}
END_TEST

START_TEST(graphml_brings_its_own_positions) {
    write_file(
        "map.graphml",
        "<graphml><key id='x' for='node' attr.name='x'/><key id='y' for='node' attr.name='y'/>"
        "<key id='l' for='edge' attr.name='length'/><key id='s' for='edge' attr.name='maxspeed'/>"
        "<graph edgedefault='directed'>"
        "<node id='a'><data key='x'>35</data><data key='y'>31</data></node>"
        "<node id='z'><data key='x'>35</data><data key='y'>31.01</data></node>"
        "<edge source='a' target='z'><data key='l'>1000</data><data key='s'>36</data></edge>"
        "</graph></graphml>");
#define TRIP "sspd solve map.graphml --cv 0.1 --from-point 31,35 --to-point 31.01,35 --on-time 0.5 "
    assert_contains(shell(0, TRIP "--plot p.svg").out, "Time budget       100 s\n");
    assert_contains(read_file("p.svg"), "<polyline");
    assert_contains(shell(0, TRIP "--format geojson").out, "[[35.0,31.0],[35.0,31.01");
    ck_assert_double_eq(number_at(ask(0, "info map.graphml --cv 0"), "positions"), 2);
}
END_TEST

START_TEST(a_deadline_may_be_a_duration) {
#define A_TO_Z "solve net.csv --from a --to z --penalty 1 --deadline "
    write_file("net.csv", "from,to,cost,mean,stddev\na,z,0,4000,0\n");
    ck_assert_double_eq(number_at(ask(0, A_TO_Z "1:05:30"), "objective"), 70);
    ck_assert_double_eq(number_at(ask(0, A_TO_Z "\xE2\x88\x92"
                                                "5"),
                                  "objective"),
                        4005);
    write_file("net.csv", "from,to,cost,time (min),stddev\na,z,0,70,0\n");
    ck_assert_double_eq(number_at(ask(0, A_TO_Z "1:05:30"), "objective"), 4.5);
    write_file("q.csv", "source,target\na,z\n");
    ck_assert_double_eq(
        number_at(ask(0, "solve net.csv --queries q.csv --penalty 1 --deadline 1:05:30"),
                  "objective"),
        4.5);
}
END_TEST

START_TEST(notes_go_to_standard_error_once) {
    write_file("net.csv", "from,to,cost,time (min),stddev\na,z,0,2,0\nZ,a,0,1,0\n");
    write_file("q.csv", "source,target,deadline (s)\na,z,60\na,z,90\n");
    for (int piped = 0; piped < 2; piped++) {
        const char *const err = shell(0, "cat q.csv | sspd solve net.csv --penalty 1 --queries %s",
                                      piped ? "-" : "q.csv")
                                    .err;
        ck_assert_uint_eq(count_of(err, "sspd: net.csv"), 1);
        ck_assert_uint_eq(count_of(err, piped ? "sspd: standard input" : "sspd: q.csv"), 1);
    }
    assert_contains(shell(2, "sspd solve net.csv --from A --to z --on-time 0.5").err, "'a'");
}
END_TEST

START_TEST(no_route_says_why) {
    write_file("net.csv",
               "from,to,cost,mean,variance\na,b,1,1,1\nb,a,1,1,1\nb,c,1,1,1\nx,y,1,1,1\n");
    assert_contains(shell(1, "sspd solve net.csv --from c --to a --on-time 0.9").err,
                    "--undirected");
    write_file("q.csv", "source,target\nc,a\nc,b\na,x\na,c\na,y\n");
    const char *const err = shell(1, "sspd solve net.csv --queries q.csv --on-time 0.9").err;
    ck_assert_uint_eq(count_of(err, "sspd: query "), 2);
    assert_contains(strstr(err, "query 3 has no route: "), "separate");
    assert_contains(err, "4 of 5 queries have no route");
    const json_t *const parts = json_object_get(ask(0, "info net.csv"), "strong_parts");
    ck_assert(number_at(parts, "count") == 4 && number_at(parts, "largest_share") == 0.4);
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, a_point_becomes_the_nearest_vertex);
    tcase_add_test(tests, a_point_on_a_stub_suggests_snapping_to_the_connected_part);
    tcase_add_test(tests, a_doubtful_point_draws_a_warning);
    tcase_add_test(tests, a_query_file_may_have_points);
    tcase_add_test(tests, graphml_brings_its_own_positions);
    tcase_add_test(tests, a_deadline_may_be_a_duration);
    tcase_add_test(tests, notes_go_to_standard_error_once);
    tcase_add_test(tests, no_route_says_why);
}
