/* One query at a time: the objectives, the statuses, the formats and the kinds of input. */
#include "cli/shell.h"
#include "support/rig.h"

#include <stdio.h>
#include <stdlib.h>

#define A_TO_Z "solve net.csv --from a --to z "

START_TEST(json_has_the_fixed_keys) {
    const json_t *const row = ask(0, A_TO_Z "--deadline 12 --penalty 10");
    const double excess = 0.3989422804014327; /* the standard normal density at 0 */
    ck_assert_uint_eq(json_object_size(row), 14);
    ck_assert_str_eq(string_at(row, "source"), "a");
    ck_assert_str_eq(string_at(row, "target"), "z");
    ck_assert_str_eq(string_at(row, "status"), "optimal");
    assert_close(number_at(row, "objective"), 5 + 10 * excess, 1e-14);
    assert_close(number_at(row, "lower_bound"), 5 + 10 * excess, 1e-14);
    assert_close(number_at(row, "expected_excess"), excess, 1e-14);
    ck_assert(number_at(row, "cost") == 5 && number_at(row, "mean") == 12);
    ck_assert(number_at(row, "stddev") == 1 && number_at(row, "on_time") == 0.5);
    ck_assert_str_eq(json_at(row, "vertices"), "[\"a\",\"c\",\"z\"]");
    ck_assert_str_eq(json_at(row, "arcs"), "[2,3]");
    ck_assert(json_is_integer(json_object_get(row, "nodes")) && number_at(row, "seconds") > 0);
}
END_TEST

START_TEST(each_objective_has_its_route) {
    ck_assert_str_eq(json_at(ask(0, A_TO_Z "--deadline=30 --penalty=1"), "arcs"), "[0,1]");
    ck_assert_str_eq(json_at(ask(0, A_TO_Z "--deadline 20 --on-time 0.9"), "arcs"), "[2,3]");
    ck_assert_double_eq(number_at(ask(0, A_TO_Z "--on-time 0.9"), "objective"), 6);
    ck_assert_double_eq(number_at(ask(0, A_TO_Z "--deadline -4 --penalty 10"), "objective"), 120);
}
END_TEST

START_TEST(no_route_is_status_1_with_nulls) {
    const json_t *const row = ask(1, "solve net.csv --from a --to island --on-time 0.9");
    ck_assert_str_eq(string_at(row, "status"), "no_path");
    ck_assert_str_eq(json_at(row, "objective"), "null");
    ck_assert_str_eq(json_at(row, "vertices"), "[]");
    ck_assert_str_eq(string_at(ask(1, A_TO_Z "--deadline 5 --on-time .5"), "status"), "infeasible");
}
END_TEST

START_TEST(limits_reach_the_solver) {
    (void)shell(0, "sspd generate grid --opposed >grid.csv");
#define HARD "solve grid.csv --from 0 --to 899 --deadline 280 --penalty 50 "
    const double best = number_at(ask(0, HARD "--select b --plunge random --seed 3"), "objective");
    const json_t *const near = ask(0, HARD "--gap 0.5");
    ck_assert_str_eq(string_at(near, "status"), "gap_reached");
    ck_assert(number_at(near, "lower_bound") <= best && best <= number_at(near, "objective"));
    ck_assert_str_eq(string_at(ask(1, HARD "--time-limit 0"), "status"), "time_limit");
    ck_assert_str_eq(string_at(ask(1, HARD "--memory-limit 1"), "status"), "memory_limit");
    const char *const out = shell(1, "sspd " HARD "--node-limit 0 --no-dominance").out;
    assert_contains(out, "node_limit: the best route so far, not proven");
    assert_contains(out, "Lower bound");
}
END_TEST

START_TEST(text_is_for_a_person) {
    const transcript said = shell(0, "sspd " A_TO_Z "--deadline 12 --penalty 10");
    assert_contains(said.out, "Route             a > c > z\n"
                              "Cost              5\n"
                              "Delay             12 on average, with a standard deviation of 1\n"
                              "Chance on time    50.0 %\n"
                              "Expected penalty  3.98942, for an expected lateness of 0.3989\n"
                              "Cost + penalty    8.98942\n"
                              "Status            optimal: proven");
    ck_assert_str_eq(said.err, "");
    assert_contains(shell(0, "sspd " A_TO_Z "--deadline 50 --penalty 1").out, "over 99.9 %");
    assert_contains(shell(0, "sspd " A_TO_Z "--on-time 0.9").out, "Time budget       6\n");
}
END_TEST

START_TEST(numbers_read_back_exactly) {
    static const double costs[] = {0.1,  1.0 / 3, 1e-300, 1e100,  2.1e-6, 999999999999999.9,
                                   1e15, 0x1p53,  0.3,    1e-5,   1000,   0.30000000000000004,
                                   0,    5e-324,  12.5,   0x1p-9, 1e14,   999.99999999999989};
    char network[100];
    (void)snprintf(network, sizeof network, "from,to,cost,mean,variance\na,z,%.17g,1,0\n",
                   costs[_i]);
    write_file("net.csv", network);
    ck_assert_double_eq(number_at(ask(0, A_TO_Z "--on-time 0.5"), "cost"), costs[_i]);
    const char *const cell =
        shell(0, "sspd " A_TO_Z "--on-time 0.5 --format csv | tail -n 1 | cut -d, -f6").out;
    ck_assert_double_eq(strtod(cell, NULL), costs[_i]);
}
END_TEST

START_TEST(names_stay_text) {
    write_file("net.csv", "from,to,cost,mean,variance\n"
                          "=1+1,\"x\033[2J,\"\"y|\",1,1,1\n"
                          "\"x\033[2J,\"\"y|\",\xC2\x9B\xE2\x80\xAE\xC3\xA9,1,1,1\n"
                          "\xC2\x9B\xE2\x80\xAE\xC3\xA9,-7,1,1,1\n");
#define ODD "solve net.csv --from =1+1 --to -7 --on-time 0.9"
    assert_contains(shell(0, "sspd " ODD).out, "x\\x1B[2J,\"y| > \\u009B\\u202E\xC3\xA9 > -7");
    assert_contains(shell(0, "sspd " ODD " --format csv").out, "\n\"'=1+1\",-7,optimal,");
    assert_contains(shell(0, "sspd " ODD " --format csv").out,
                    ",\"'=1+1|x\\x1B[2J,\"\"y\\x7C|\\u009B\\u202E\xC3\xA9|-7\",0|1|2,");
    const char *const json = shell(0, "sspd " ODD " --format json").out;
    assert_contains(json, "\"x\\u001B[2J,\\\"y|\",\"\\u009B\\u202E\\u00E9\"");
    const char *const err =
        shell(2, "sspd solve net.csv --from '\xC2\x9B\xFF\xED\xA0\x80\033' --to -7").err;
    assert_contains(err, "'\\u009B\\xFF\\xED\\xA0\\x80\\x1B', but the network has no such vertex");
}
END_TEST

/* A name as the network has it, and as an answer has it. */
static const char *const formulas[][2] = {{"b;=1+1;", "\"b;'=1+1;\""},
                                          {"\"b,+1;  @A1\"", "\"b,'+1;  '@A1\""},
                                          {"\"b;\"\"=1\"\"\"", "\"b;\"\"'=1\"\"\""},
                                          {"b;-2+3;-4;-5", "\"b;'-2+3;-4;-5\""},
                                          {"\xEF\xBC\x9D"
                                           "1",
                                           "\"'\xEF\xBC\x9D"
                                           "1\""},
                                          {"b\t=1", "b\\x09=1"},
                                          {"a-b=c", "a-b=c"}};

START_TEST(no_separator_begins_a_formula) {
    char content[200];
    char cell[200];
    (void)snprintf(content, sizeof content, "source,target,cost,mean,variance\na,%s,1,1,1\n",
                   formulas[_i][0]);
    write_file("net.csv", content);
    (void)snprintf(cell, sizeof cell, "\na,%s,optimal,", formulas[_i][1]);
    assert_contains(shell(0, "sspd solve net.csv --queries net.csv --on-time 0.9").out, cell);
    assert_contains(shell(0, "sspd relax net.csv --queries net.csv --on-time 0.5").out, cell);
}
END_TEST

START_TEST(routes_and_messages_hold_no_formula) {
    write_file("net.csv", "from,to,cost,mean,variance\na,=b,1,1,1\n=b,-3,1,1,1\n-3,z,1,1,1\n");
    write_file("q.csv", "source,target\na,z\na,y;=1;\n");
    const char *const out = shell(2, "sspd solve net.csv --queries q.csv --on-time 0.9").out;
    assert_contains(out, ",\"a|'=b|-3|z\",");
    ck_assert_uint_eq(count_of(out, "y;'=1;"), 2);
    ck_assert_uint_eq(count_of(out, ";="), 0);
}
END_TEST

START_TEST(reader_options_reach_the_reader) {
    write_file("odd.txt", "A;B;Km;Min\na;z;1,5;10\nb;z;oops;1\nb;z;-1;1\n");
#define COLUMNS "--columns from=A,to=B,cost=Km,mean=Min --cv 0.2 --undirected "
    assert_contains(shell(2, "sspd info odd.txt " COLUMNS).err, "oops");
    const transcript said = shell(0, "sspd solve - " COLUMNS "--skip-bad-rows --from z --to a "
                                     "--on-time 0.5 --format json <odd.txt");
    assert_contains(said.err, "skipped 2 bad rows");
    const json_t *const row = parse_line(said.out, 0);
    ck_assert(number_at(row, "cost") == 1.5 && number_at(row, "stddev") == 2);
    ck_assert_str_eq(json_at(row, "arcs"), "[1]");
    assert_contains(shell(0, "sspd info net.csv --cv 1").err, "--cv has no effect");
}
END_TEST

START_TEST(dimacs_takes_three_files) {
    write_file("d.gr", "p sp 2 1\na 1 2 7\n");
    write_file("t.gr", "p sp 2 1\na 1 2 30\n");
    write_file("v.gr", "p sp 2 1\na 1 2 16\n");
    write_file("d.co", "p aux sp co 2\nv 1 -73500000 41250000\nv 2 -73000000 41000000\n");
    const json_t *const all =
        parse_line(shell(0, "sspd solve d.gr --means t.gr --variances v.gr --from 1 --to 2 "
                            "--on-time 0.5 --coordinates d.co --format geojson")
                       .out,
                   1);
    const json_t *const row = json_object_get(all, "properties");
    ck_assert(number_at(row, "cost") == 7 && number_at(row, "mean") == 30);
    ck_assert_double_eq(number_at(row, "stddev"), 4);
    assert_contains(json_at(all, "geometry"), "[[-73.5,41.25],[-73.0,41.0]]");
}
END_TEST

START_TEST(flags_override_the_query_of_an_rcsp_file) {
    write_file("r.txt", "3 3 1\n0\n5\n0\n0\n0\n1 2 1 4\n2 3 1 4\n1 3 9 5\n");
    ck_assert_double_eq(number_at(ask(0, "solve r.txt"), "objective"), 9);
    ck_assert_double_eq(number_at(ask(0, "solve r.txt --deadline 8"), "objective"), 2);
    ck_assert_double_eq(number_at(ask(0, "solve r.txt --to 2"), "objective"), 1);
    ck_assert_double_eq(number_at(ask(0, "solve r.txt --penalty 2"), "objective"), 8);
    ck_assert_str_eq(json_at(ask(0, "info r.txt"), "query"),
                     "{\"source\":\"1\",\"target\":\"3\",\"deadline\":5.0}");
}
END_TEST

START_TEST(info_says_what_was_read) {
    write_file("net.csv", "u;v;length;travel_time;std\na;b;1;2;3\nb;b;3;4;5\nb;c;inf;1;1\n");
    const json_t *const facts = ask(0, "info net.csv");
    ck_assert(number_at(facts, "vertices") == 3 && number_at(facts, "arcs") == 3);
    ck_assert(number_at(facts, "closed") == 1 && number_at(facts, "loops") == 1);
    ck_assert_str_eq(string_at(facts, "delimiter"), "semicolon");
    const char *const out = shell(0, "gzip <net.csv | sspd info -").out;
    assert_contains(out, "cost = length, mean = travel_time, stddev = std\n");
    assert_contains(out, "stddev           least = 3, average = 4, most = 5\n");
    assert_contains(out, "gzip             yes\n");
}
END_TEST

START_TEST(a_generated_file_is_the_librarys_graph) {
    static const char *const kinds[] = {"grid --size 6x7 --two-way --opposed", "roads --size 9",
                                        "dag --vertices 30 --arcs 90"};
    rig made = make_rig();
    rig read = make_rig();
    assert_ok(_i == 0   ? sspd_generate_grid(made.graph, 6, 7, 3, 5)
              : _i == 1 ? sspd_generate_roads(made.graph, 9, 9, 5)
                        : sspd_generate_dag(made.graph, 30, 90, 5));
    (void)shell(0, "sspd generate %s --seed 5 --write-queries q.csv --query-count 9 >g.csv",
                kinds[_i]);
    assert_ok(sspd_graph_load(read.graph, "g.csv"));
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph), sspd_graph_arc_count(made.graph));
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(made.graph); arc++) {
        ck_assert(sspd_graph_arc_cost(read.graph, arc) == sspd_graph_arc_cost(made.graph, arc));
        ck_assert(sspd_graph_arc_variance(read.graph, arc) ==
                  sspd_graph_arc_variance(made.graph, arc));
    }
#define EXTREMES "sspd solve g.csv --queries q.csv --format json --query-columns "
    const char *const fastest = shell(0, EXTREMES "deadline=none,penalty=none --on-time 0.5").out;
    const char *const cheapest = shell(0, EXTREMES "penalty=none --penalty 0").out;
    ck_assert_uint_eq(count_of(cheapest, "\n"), 9);
    for (size_t at = 0; at < 9; at++) {
        const double deadline =
            strtod(shell(0, "sed -n %zup q.csv | cut -d, -f3", at + 2).out, NULL);
        ck_assert_double_ge(deadline, number_at(parse_line(fastest, at), "mean"));
        ck_assert_double_le(deadline, number_at(parse_line(cheapest, at), "mean"));
    }
    free_rig(&made);
    free_rig(&read);
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, json_has_the_fixed_keys);
    tcase_add_test(tests, each_objective_has_its_route);
    tcase_add_test(tests, no_route_is_status_1_with_nulls);
    tcase_add_test(tests, limits_reach_the_solver);
    tcase_add_test(tests, text_is_for_a_person);
    tcase_add_loop_test(tests, numbers_read_back_exactly, 0, 18);
    tcase_add_test(tests, names_stay_text);
    tcase_add_loop_test(tests, no_separator_begins_a_formula, 0,
                        sizeof formulas / sizeof *formulas);
    tcase_add_test(tests, routes_and_messages_hold_no_formula);
    tcase_add_test(tests, reader_options_reach_the_reader);
    tcase_add_test(tests, dimacs_takes_three_files);
    tcase_add_test(tests, flags_override_the_query_of_an_rcsp_file);
    tcase_add_test(tests, info_says_what_was_read);
    tcase_add_loop_test(tests, a_generated_file_is_the_librarys_graph, 0, 3);
}
