/* Stops on the way, and banned turns. */
#include "cli/shell.h"

#define ROUND                                                                                      \
    "solve net.csv --undirected --from a --to a --via b --via z --deadline 99 --penalty 0 "

START_TEST(an_answer_has_its_stops_and_legs) {
    const json_t *const row = ask(0, ROUND);
    ck_assert_str_eq(json_at(row, "vertices"), "[\"a\",\"b\",\"z\",\"b\",\"a\"]");
    ck_assert_str_eq(json_at(row, "stops"), "[\"b\",\"z\"]");
    ck_assert_str_eq(json_at(row, "leg_ends"), "[1,2,4]");
    ck_assert_str_eq(json_at(row, "arrival_means"), "[10.0,20.0,40.0]");
    assert_contains(json_at(row, "arrival_stddevs"), ",4.0,5.65");
    assert_contains(shell(0, "sspd " ROUND).out,
                    "Stop 2            z, after 20 (std. deviation 4)\n");
    const char *const table = shell(0, "sspd " ROUND "--format csv").out;
    assert_contains(table, ",message,stops,leg_ends,arrival_means,arrival_stddevs\n");
    assert_contains(table, ",,b|z,1|2|4,10|20|40,2.64");
}
END_TEST

START_TEST(a_query_file_may_have_stops) {
    write_file("q.csv", "source,via_1,via_2,target\na,,c,z\na,,,z\na,y,,z\na,island,,z\n");
    const transcript said =
        shell(2, "sspd solve net.csv --queries q.csv --on-time 0.9 --threads 2 >a.csv");
    ck_assert_str_eq(shell(0, "sed 's/\".*\"//' a.csv | cut -d, -f3,11,16,17").out,
                     "status,vertices,stops,leg_ends\noptimal,a|c|z,c,1|2\noptimal,a|z,,1\nerror,,,"
                     "\nno_path,,island,\n");
    assert_contains(said.err, "query 4 has no route: on leg 1 of 2");
    write_file("q.csv", "source,via,target\na,c,z\n");
    const transcript plain = shell(0, "sspd solve net.csv --queries q.csv --on-time 0.9");
    assert_contains(plain.out, ",message\n");
    assert_contains(plain.err, "--query-columns");
    assert_contains(
        shell(0, "sspd solve net.csv --queries q.csv --on-time 0.9 --query-columns via=via").out,
        "a|c|z");
}
END_TEST

START_TEST(a_banned_turn_is_not_taken) {
    write_file("t.csv", "in,at,out\na,b,z\n");
#define BANNED "net.csv --turns t.csv --turn-columns from=in,via=at,to=out "
    const json_t *const row = ask(0, "solve " BANNED "--from a --to z --deadline 99 --penalty 0");
    ck_assert_str_eq(json_at(row, "arcs"), "[2,3]");
    ck_assert_uint_eq(json_object_size(row), 14);
    assert_contains(shell(1, "sspd solve " BANNED "--from a --via b --to z --on-time 0.9").err,
                    "turn");
    ck_assert_double_eq(number_at(ask(0, "info " BANNED), "banned_turns"), 1);
    write_file("t.csv", "in,at,out\na,b,z\na,b,c\n");
    assert_contains(shell(2, "sspd info " BANNED).err, "t.csv, line 3");
    assert_contains(shell(0, "sspd info " BANNED "--skip-bad-rows").err, "skipped 1 bad row");
}
END_TEST

START_TEST(every_route_of_the_plot_makes_the_stops) {
    write_file("xy.csv", "name,x,y\na,0,0\nb,0,100\nc,100,0\nz,100,100\n");
    (void)shell(0, "sspd solve net.csv --undirected --from a --via c --via z --via c --to a "
                   "--on-time 0.9 --coordinates xy.csv --plot p.svg");
    const char *const page = read_file("p.svg");
    assert_contains(page, "<title>a to a, with 3 stops<");
    assert_contains(page, ">best = cheapest = fastest<");
    ck_assert_uint_eq(count_of(page, "class=\"stop\""), 2);
    assert_contains(page, ">1, 3<");
}
END_TEST

START_TEST(too_many_stops_are_refused) {
#define STOPS "sspd solve net.csv --from a --to z --on-time 0.9 $(yes -- --via=a | head -n %d)"
    (void)shell(0, STOPS, (int)SSPD_MAX_STOPS);
    assert_contains(shell(2, STOPS, (int)SSPD_MAX_STOPS + 1).err, "--via: ");
    assert_contains(shell(2, STOPS, 5 * (int)SSPD_MAX_STOPS).err, "--via is given too often");
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, an_answer_has_its_stops_and_legs);
    tcase_add_test(tests, a_query_file_may_have_stops);
    tcase_add_test(tests, a_banned_turn_is_not_taken);
    tcase_add_test(tests, every_route_of_the_plot_makes_the_stops);
    tcase_add_test(tests, too_many_stops_are_refused);
}
