/* Recorded times: `sspd fit`, --replay, and shared variance wherever a spread is shown. */
#include "cli/shell.h"

#include <math.h>
#include <stdio.h>

#define FIT "sspd fit links.csv --observations "

/* The two arcs rise and fall together, so a to z takes 30, 36, 42 and 48. */
static void write_records(void) {
    write_file("links.csv", "from,to,length\na,b,100\nb,z,200\n");
    write_file("early.csv", "from,to,period,delay\na,b,mon,10\nb,z,mon,20\na,b,tue,12\nb,z,tue,24\n"
                            "a,b,sun,\nx,y,mon,5\n");
    write_file("late.csv", "arc,period,delay\n0,wed,14\n1,wed,28\n0,thu,16\n1,thu,32\n");
}

START_TEST(records_become_a_network) {
    write_records();
    const transcript said = shell(0, FIT "early.csv --observations - <late.csv >roads.csv");
    const char *const table = read_file("roads.csv");
    assert_contains(table,
                    "from,to,cost,mean,variance,shared_variance,observations\na,b,100,13,6.66");
    assert_contains(table, ",4\nb,z,200,26,26.66");
    assert_contains(said.err, "8 used and 2 passed over, in 4 periods");
    assert_contains(said.err, "arcs covered: 2 of 2\n");
    assert_contains(said.err, "shared fraction: ");
    const json_t *const row = ask(0, "solve roads.csv --from a --to z --on-time 0.9");
    assert_close(number_at(row, "stddev"), sqrt(60), 1e-9);
}
END_TEST

START_TEST(link_names_pass_through_the_fit_to_the_answer) {
    write_file("links.csv", "link_id,from,to,length_m\n=P,a,b,100\nQ,b,z,200\n");
    write_file("r.csv", "link_id,day,kph,lane\n=P,1,36,1\n=P,2,18,1\nQ,1,36,1\nQ,2,36,1\nQ,3,0,1\n"
                        "Q,4,-1,1\n");
    const transcript said = shell(0, FIT "r.csv --missing 0 --missing=-1 >roads.csv");
    assert_contains(said.err,
                    "used 'kph' as speed, 'day' as period, 'link_id' as link; passed over lane");
    assert_contains(read_file("roads.csv"), ",observations,link_id\na,b,100,15,");
    const json_t *const row = ask(0, "solve roads.csv --from a --to z --on-time 0.5 --links "
                                     "--replay r.csv --missing 0,-1 --length-unit m");
    ck_assert_str_eq(json_at(row, "links"), "[\"=P\",\"Q\"]");
    ck_assert_double_eq(number_at(row, "replayed_on_time"), 0.5);
}
END_TEST

START_TEST(a_fit_says_what_it_cannot_do) {
    write_records();
    write_file("apart.csv", "k;t;secs\n0;1;3\n0;2;4\n1;3;5\n1;4;7\n");
    assert_contains(shell(0, FIT "apart.csv --observation-columns arc=k,period=t,delay=secs").err,
                    "correlation cannot be seen");
    write_file("links.csv", "from,to,length\na,b,100\nb,z,200\nz,a,1\n");
    const transcript said = shell(2, FIT "late.csv");
    assert_contains(said.err, "1 of 3 arcs");
    ck_assert_str_eq(said.out, "");
    write_file("links.csv", "from,to,length,time\na,b,100,1\nb,z,200,1\nz,a,1,10\n");
    assert_contains(shell(0, FIT "late.csv --cv 0.5").out, "\nz,a,1,10,25,");
    ck_assert_str_eq(shell(2, FIT "late.csv --cv 0.5 --observations missing.csv").out, "");
    assert_contains(shell(2, FIT "late.csv --cv 0.5 >/dev/full").err, "cannot write");
}
END_TEST

START_TEST(closed_arcs_stay_closed_and_zones_are_mentioned) {
    write_records();
    write_file("links.csv", "from,to,cost,mean\na,b,1,1\nb,z,1,1\na,z,inf,1\na,z,0,inf\n");
    (void)shell(0, FIT "late.csv --cv 0.1 >roads.csv");
    const json_t *const facts = ask(0, "info roads.csv");
    ck_assert(number_at(facts, "arcs") == 4 && number_at(facts, "closed") == 2);
    write_file("links.csv", "<NUMBER OF LINKS> 2\n<FIRST THRU NODE> 2\n<END OF METADATA>\n"
                            "1 2 900 3.1 4.5 ;\n2 3 900 5.0 6.2 ;\n");
    assert_contains(shell(0, FIT "late.csv").err, "cannot mark zones");
}
END_TEST

/* Each is a cell of the network. */
static const char *const names[] = {"=1+1",
                                    "b;=1+1;",
                                    "\"x,@y\"",
                                    "-7",
                                    "-b",
                                    "\"#1\"",
                                    "a\\x41\\",
                                    "\"two\nlines\"",
                                    "\033[2J\xC2\x9B\xE2\x80\x8F",
                                    "\"q\"\"r\"",
                                    "'=1",
                                    "a|+b",
                                    "caf\xC3\xA9"};

START_TEST(names_read_back_and_hold_no_formula) {
    write_records();
    char links[200];
    (void)snprintf(links, sizeof links, "from,to,cost,mean\n%s,%s,1,1\n%s,z,1,1\n",
                   names[((size_t)_i + 1) % (sizeof names / sizeof *names)], names[_i], names[_i]);
    write_file("links.csv", links);
    (void)shell(0, FIT "late.csv >roads.csv");
    (void)shell(1, "tr -d '\"' <roads.csv | grep -E '(^|[,;|]) *([=+@]|-[^7])|\033'");
#define NAMES "--queries links.csv --on-time 0.5 --format json | cut -d: -f2,3"
    const char *const wanted = shell(0, "sspd solve links.csv --cv 0 " NAMES).out;
    ck_assert_str_eq(shell(0, "sspd solve roads.csv " NAMES).out, wanted);
    ck_assert_uint_eq(
        count_of(shell(0, "sspd solve roads.csv --queries links.csv --on-time 0.5").out,
                 ",optimal,"),
        2);
}
END_TEST

#define ROADS                                                                                      \
    "from,to,cost,mean,variance,shared_variance\na,b,1,13,9,9\nb,z,1,26,16,16\nz,y,1,1,1,0\n"
#define REPLAY "solve roads.csv --replay early.csv --replay late.csv "

START_TEST(a_replay_sets_recorded_beside_promised) {
    write_records();
    write_file("roads.csv", ROADS);
    const json_t *const row = ask(0, REPLAY "--from a --to z --deadline 39 --penalty 1");
    ck_assert(number_at(row, "replayed") == 4 && number_at(row, "replayed_on_time") == 0.5);
    ck_assert_double_eq(number_at(row, "replayed_excess"), 3);
    const char *const out =
        shell(0, "sspd " REPLAY "--from a --to z --on-time 0.8 --plot p.svg").out;
    assert_contains(out, "recorded, on 4 trips\n  on time         80.0 %        75.0 %\n");
    assert_contains(out, "  std. deviation  7             7.746\n");
    assert_contains(read_file("p.svg"), "4 recorded trips: 75.0 % on time, where 80.0 % was");
    ck_assert_uint_eq(count_of(read_file("p.svg"), "class=\"trips\""), 4);
    assert_contains(shell(0, "sspd " REPLAY "--from a --to y --on-time 0.8 --plot p.svg").out,
                    "no recorded period");
    assert_contains(read_file("p.svg"), "No recorded period");
}
END_TEST

START_TEST(a_batch_pools_its_replays) {
    write_records();
    write_file("roads.csv", ROADS);
    write_file("q.csv", "source,target,deadline\na,z,39\na,b,16\na,y,1\nz,a,1\nx,a,1\n");
    const transcript said =
        shell(2, "sspd " REPLAY "--queries q.csv --penalty 1 --threads 2 >a.csv");
    ck_assert_str_eq(
        shell(0, "sed 's/\".*\"//' a.csv | cut -d, -f15-").out,
        "message,replayed,replayed_on_time,replayed_excess\n,4,0.5,3\n,4,1,0\n,0,,\n,0,,\n,0,,\n");
    assert_contains(said.err, "replayed 8 trips on 2 of 3 routes");
    assert_contains(said.err, "on time: 67.1 % promised, 75.0 % recorded");
    assert_contains(said.err, "promised, 1.5 recorded");
}
END_TEST

START_TEST(shared_variance_shows_beside_the_spread) {
    write_file("roads.csv", ROADS);
    assert_contains(shell(0, "sspd solve roads.csv --from a --to z --on-time 0.8 --plot p.svg").out,
                    "deviation of 7\n                  (5 if delays were independent)\n");
    assert_contains(read_file("p.svg"), "standard deviation would be 5, not 7.");
    const json_t *const facts = ask(0, "info net.csv --correlation 0.25");
    assert_close(number_at(json_object_get(facts, "shared_fraction"), "average"), 0.25, 1e-12);
    ck_assert_str_eq(json_at(ask(0, "info net.csv"), "shared_fraction"), "null");
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, records_become_a_network);
    tcase_add_test(tests, link_names_pass_through_the_fit_to_the_answer);
    tcase_add_test(tests, a_fit_says_what_it_cannot_do);
    tcase_add_test(tests, closed_arcs_stay_closed_and_zones_are_mentioned);
    tcase_add_loop_test(tests, names_read_back_and_hold_no_formula, 0,
                        sizeof names / sizeof *names);
    tcase_add_test(tests, a_replay_sets_recorded_beside_promised);
    tcase_add_test(tests, a_batch_pools_its_replays);
    tcase_add_test(tests, shared_variance_shows_beside_the_spread);
}
