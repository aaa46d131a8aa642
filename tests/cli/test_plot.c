/* The picture, GeoJSON and the demo. */
#include "cli/shell.h"

#include <stdlib.h>

#define PLACES "name,lon,lat\na,10,60\nb,10,61\nz,12,61\nisland,11,60.5\n"

#define BY_B "net.csv --coordinates xy.csv --from a --to z --deadline 99 --penalty 0"

static const char *draw(int status, const char *arguments) {
    (void)shell(status, "sspd solve %s --plot p.svg", arguments);
    const char *const page = read_file("p.svg");
    ck_assert(strstr(page, "nan") == NULL && count_of(page, "inf") == count_of(page, "infeasible"));
    ck_assert_uint_eq(count_of(page, "<"), count_of(page, ">"));
    ck_assert_uint_eq(count_of(page, "<text"), count_of(page, "</text>"));
    assert_contains(page + strlen(page) - 7, "</svg>\n");
    return page;
}

START_TEST(the_demo_changes_route_and_shows_the_latest_departure) {
    const char *const out = shell(0, "sh top/examples/demo.sh sspd demo.svg").out;
    assert_contains(out, "70   4.50   98.1 %  Fish Market, Old Town,");
    assert_contains(out, "55   6.10   88.9 %  Fish Market, University,");
    assert_contains(out, "42   8.50   94.5 %  Lighthouse,");
    assert_contains(out, "32  15.00   60.3 %  Toll Gate,");
    assert_contains(out, "Leave Tue 08:10 to arrive by 09:00");
    assert_contains(read_file("demo.svg"), ">deadline 42<");
}
END_TEST

START_TEST(the_table_shows_why_the_best_route_wins) {
    const char *const page = draw(0, "net.csv --from a --to z --deadline 12 --penalty 10");
    assert_contains(page, "font-weight=\"bold\">8.99<");
    assert_contains(page, ">82.34<"); /* the cheapest: 2 + 10 * 4 * (pdf(2) + 2 cdf(2)) */
    assert_contains(page, ">20.00<");
    assert_contains(page, ">deadline 12<");
    ck_assert_uint_eq(count_of(page, "<circle"), 1); /* the stem of the route without spread */
}
END_TEST

START_TEST(every_kind_of_answer_is_drawn) {
#define FROM_A "net.csv --coordinates xy.csv --from a "
    write_file("xy.csv", PLACES);
    assert_contains(draw(0, FROM_A "--to z --on-time 0.9"), ">best = fastest<");
    assert_contains(draw(0, FROM_A "--to z --deadline 1e90 --on-time 0.9"), "1e+90 &#8594;");
    assert_contains(draw(0, FROM_A "--to z --deadline -1e90 --penalty 1e90"), "&#8592; deadline");
    assert_contains(draw(0, FROM_A "--to a --deadline 0 --penalty 0"), "best = cheapest = fastest");
    assert_contains(draw(1, FROM_A "--to z --deadline 1 --on-time 0.9"), ">No route arrives by 1 ");
    assert_contains(draw(1, FROM_A "--to island --on-time 0.9"), ">No route leads there<");
    assert_contains(draw(1, FROM_A "--to z --on-time 0.9 --memory-limit 1"), "not proven: memory");
    write_file("net.csv", "from,to,cost,mean,variance\na,z,1e-20,3e-20,1e-41\n");
    assert_contains(draw(0, FROM_A "--to z --deadline 4e-20 --penalty 1"), ">3e-20<");
}
END_TEST

/* At 60 degrees north, two degrees east are about as far as one degree north. */
START_TEST(a_map_keeps_its_proportions) {
    write_file("xy.csv", _i == 0 ? PLACES : "name,x,y\na,1000,0\nb,1000,1\nz,1002,1\n");
    const char *const page = draw(0, BY_B);
    const char *at = strstr(page, "<polyline points=") + strlen("<polyline points=");
    double figures[6];
    for (size_t place = 0; place < 6; place++) {
        char *end = NULL;
        figures[place] = strtod(at + 1, &end);
        at = end;
    }
    assert_close((figures[4] - figures[2]) / (figures[1] - figures[3]), _i == 0 ? 0.985 : 2, 0.002);
}
END_TEST

START_TEST(a_large_network_makes_a_small_file) {
    (void)shell(0, "sspd generate roads --size 220 --write-coordinates xy.csv >r.csv");
    const char *const page =
        draw(0, "r.csv --coordinates xy.csv --from 0 --to 48399 --on-time 0.9");
    ck_assert(strlen(page) > 100000 && strlen(page) < 700000);
}
END_TEST

START_TEST(names_are_escaped_and_cut) {
    write_file("net.csv", "from,to,cost,mean,variance\n"
                          "<i>&\033,WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW,1,1,1\n");
    write_file("xy.csv", "name,x,y\n<i>&\033,0,0\n");
    const char *const page = draw(0, "net.csv --coordinates xy.csv --from '<i>&\033' --on-time 0.9 "
                                     "--to WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW");
    ck_assert_uint_eq(count_of(page, ">&#60;i&#62;&#38;\\x1B"), 3);
    assert_contains(page, "W&#8230;</title>");
}
END_TEST

START_TEST(geojson_has_a_feature_a_query) {
    write_file("xy.csv", PLACES);
    write_file("q.csv",
               "source,target,deadline\na,z,99\na,z,12\na,island,1\na,a,1\nc,c,1\nx,a,1\n");
    const transcript said =
        shell(2, "sspd solve net.csv --queries q.csv --penalty 9 --coordinates xy.csv "
                 "--format geojson");
    static const char *const geometries[] = {
        "{\"type\":\"LineString\",\"coordinates\":[[10.0,60.0],[10.0,61.0],[12.0,61.0]]}",
        "[[10.0,60.0],[12.0,61.0]]",
        "null",
        "[[10.0,60.0],[10.0,60.0]]",
        "null",
        "null"};
    const json_t *const all = parse_line(said.out, 0);
    const json_t *const features = json_object_get(all, "features");
    ck_assert_str_eq(string_at(all, "type"), "FeatureCollection");
    ck_assert_uint_eq(json_array_size(features), 6);
    for (size_t at = 0; at < 6; at++) {
        assert_contains(json_at(json_array_get(features, at), "geometry"), geometries[at]);
    }
    ck_assert(number_at(json_object_get(json_array_get(features, 1), "properties"), "cost") == 5);
    assert_contains(said.err, "left out of 2 of the lines");
}
END_TEST

/* The positions of a, b and z, and the line through them. */
static const char *const crossings[][2] = {
    {"a,178,0\nb,179,1\nz,-177,5",
     "[[[178.0,0.0],[179.0,1.0],[180.0,2.0]],[[-180.0,2.0],[-177.0,5.0]]]"},
    {"a,-179,0\nb,179,2\nz,-179,4", "[[[-179.0,0.0],[-180.0,1.0]],[[180.0,1.0],[179.0,2.0],[180.0,"
                                    "3.0]],[[-180.0,3.0],[-179.0,4.0]]]"},
    {"a,179,0\nb,-180,1\nz,-179,2", "[[[179.0,0.0],[180.0,1.0]],[[-180.0,1.0],[-179.0,2.0]]]"},
    {"a,180,0\nb,-179,1\nz,180,2", "[[-180.0,0.0],[-179.0,1.0],[-180.0,2.0]]"},
    {"a,900,0\nb,-900,1\nz,0,2", "[[900.0,0.0],[-900.0,1.0],[0.0,2.0]]"}};

START_TEST(geojson_is_cut_at_the_antimeridian) {
    (void)shell(0, "echo 'name,lon,lat\n%s' >xy.csv", crossings[_i][0]);
    const json_t *const feature =
        parse_line(shell(0, "sspd solve " BY_B " --format geojson").out, 1);
    const json_t *const geometry = json_object_get(feature, "geometry");
    ck_assert_str_eq(json_at(geometry, "coordinates"), crossings[_i][1]);
    ck_assert_str_eq(string_at(geometry, "type"), _i < 3 ? "MultiLineString" : "LineString");
}
END_TEST

START_TEST(the_map_is_the_same_across_the_antimeridian) {
    write_file("xy.csv", PLACES);
    const char *const in_europe = draw(0, BY_B);
    write_file("xy.csv", "name,lon,lat\na,179.5,60\nb,179.5,61\nz,-178.5,61\nisland,-179.5,60.5\n");
    ck_assert(strcmp(draw(0, BY_B), in_europe) == 0);
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, the_demo_changes_route_and_shows_the_latest_departure);
    tcase_add_test(tests, the_table_shows_why_the_best_route_wins);
    tcase_add_test(tests, every_kind_of_answer_is_drawn);
    tcase_add_loop_test(tests, a_map_keeps_its_proportions, 0, 2);
    tcase_add_test(tests, a_large_network_makes_a_small_file);
    tcase_add_test(tests, names_are_escaped_and_cut);
    tcase_add_test(tests, geojson_has_a_feature_a_query);
    tcase_add_loop_test(tests, geojson_is_cut_at_the_antimeridian, 0,
                        sizeof crossings / sizeof *crossings);
    tcase_add_test(tests, the_map_is_the_same_across_the_antimeridian);
}
