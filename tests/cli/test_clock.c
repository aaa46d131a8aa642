/* Clock times: a profile from the fit to the latest departure, and skewness. */
#include "cli/shell.h"

#include <math.h>

#define TRIP "solve net.csv --profile week.csv --time-unit min --from a --to z "

/* In the rush the direct arc takes 60 minutes, so that the way by c wins, at 12 +- 1. */
static void write_week(void) {
    write_file("week.csv", "from,to,days,start,end,mean,stddev\na,z,Mon-Fri,07:00,10:00,60,0\n");
}

START_TEST(the_answer_starts_with_the_latest_departure) {
    write_week();
    const char *const text = shell(0, "sspd " TRIP "--arrive-by 'Tue 09:00' --on-time 0.95").out;
    ck_assert_ptr_eq(strstr(text, "Leave Tue 08:46 to arrive by 09:00 with a chance of 95 %\n"),
                     text);
    assert_contains(text, "as on Mon-Fri 07:00-10:00\n");
    const json_t *const row = ask(0, TRIP "--arrive-by '2025-03-08 09:00' --on-time 0.95");
    ck_assert_str_eq(string_at(row, "departure"), "2025-03-08 08:54");
    ck_assert_str_eq(string_at(row, "arrival"), "2025-03-08 09:00");
    ck_assert(json_is_null(json_object_get(row, "slot")));
}
END_TEST

START_TEST(two_times_give_the_deadline) {
    write_week();
    const json_t *const row = ask(0, TRIP "--depart 'Mon 8:00' --arrive-by 'Mon 8:13' --likeliest");
    assert_close(number_at(row, "objective"), 0.15865525393145705, 1e-12);
    assert_contains(
        shell(2, "sspd " TRIP "--depart 'Tue 9:00' --arrive-by 'Tue 8:00' --penalty 1").err,
        "before");
    assert_contains(shell(2, "sspd " TRIP "--depart soon --on-time 0.9").err, "--depart is 'soon'");
}
END_TEST

START_TEST(what_is_assumed_draws_a_note) {
    write_week();
    assert_contains(shell(0, "sspd " TRIP "--on-time 0.9").err, "the profile has no effect");
    const transcript said =
        shell(0, "sspd solve net.csv --from a --to z --on-time 0.9 --depart 'Tue 8:00'");
    assert_contains(said.err, "taken to be in seconds");
    assert_contains(said.out, "a > z\n");
    assert_contains(
        shell(0, "sspd solve net.csv --from a --to z --penalty 1 --deadline 0:42:00").err,
        "to be in seconds");
}
END_TEST

START_TEST(query_rows_have_times_only_with_a_profile) {
    write_week();
    write_file("q.csv", "source,target,depart\na,z,Tue 08:00\na,z,Tue 12:00\n");
    const char *const plain = shell(0, "sspd solve net.csv --queries q.csv --on-time 0.5").out;
    assert_contains(plain, ",message\na,z,optimal,6,");
    const char *const timed =
        shell(0, "sspd solve net.csv --queries q.csv --on-time 0.5 --profile week.csv").out;
    assert_contains(timed, ",message,departure,arrival,slot\na,z,optimal,12,");
    assert_contains(timed, ",Tue 08:00,Tue 08:00:12,Mon-Fri 07:00-10:00\na,z,optimal,6,");
}
END_TEST

START_TEST(the_flag_goes_before_the_tables_skewness) {
    write_file("one.csv", "from,to,cost,mean,stddev,route_skewness\na,z,1,100,10,1.5\n");
#define ONE "solve one.csv --from a --to z --on-time 0.99"
    assert_close(number_at(ask(0, ONE), "objective"), sspd_delay_budget(100, 10, 1.5, 0.99), 1e-12);
    assert_close(number_at(ask(0, ONE " --skewness 0"), "objective"), 123.263478740408, 1e-12);
    assert_contains(shell(2, "sspd " ONE " --skewness=-1").err, "--skewness is -1");
}
END_TEST

START_TEST(a_fitted_profile_is_read_back_replayed_and_drawn) {
#define FIT "sspd fit top/examples/town.csv --undirected --observations records.csv "
    (void)shell(0, "sh top/examples/town_records.sh >records.csv");
    assert_contains(shell(0, FIT).err, "--write-profile");
    const transcript fit = shell(0, FIT "--write-profile week.csv --slot-length 60 "
                                        "--day-groups Mon-Thu/Fri >roads.csv");
    assert_contains(fit.err, "profile: 72 slots");
    assert_contains(fit.err, "too few days to trust the profile on Fri");
    assert_contains(read_file("roads.csv"), ",observations,route_skewness,time_unit\n");
    assert_contains(read_file("week.csv"),
                    "arc,days,start,end,mean,variance,shared_variance\n0,Mon-Thu,00:00,01:00,");
    const char *const text =
        shell(0,
              "sspd solve roads.csv --profile week.csv --from Harbour --to Airport --on-time 0.9 "
              "--depart 'Fri 17:00' --replay records.csv --plot p.svg")
            .out;
    assert_contains(text, "on 4 trips at that time, Fri\n");
    assert_contains(read_file("p.svg"), ">leave Fri 17:00<");
    ck_assert_ptr_null(strstr(read_file("p.svg"), "nan"));
    assert_contains(shell(2, FIT "--write-profile records.csv").err, "would overwrite");
    assert_contains(shell(2, FIT "--write-profile /dev/full").err, "cannot write");
    assert_contains(shell(2, FIT "--write-profile w.csv --slot-length 7").err, "--slot-length");
    assert_contains(shell(2, FIT "--write-profile w.csv --day-groups Mon/Mo0n").err,
                    "--day-groups");
}
END_TEST

START_TEST(ambiguous_dates_need_their_order) {
    write_file("r.csv", "from,to,date,time,delay\na,b,03/02/2025,8:00,9\na,b,03/02/2025,8:05,11\n"
                        "a,b,03/02/2025,8:10,10\n");
#define DATED "sspd fit net.csv --observations r.csv --write-profile w.csv"
    assert_contains(shell(2, DATED).err, "--date-order");
    (void)shell(0, DATED " --date-order month-first");
    assert_contains(read_file("w.csv"), ",Sat-Sun,08:00,08:15,10,");
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, the_answer_starts_with_the_latest_departure);
    tcase_add_test(tests, two_times_give_the_deadline);
    tcase_add_test(tests, what_is_assumed_draws_a_note);
    tcase_add_test(tests, query_rows_have_times_only_with_a_profile);
    tcase_add_test(tests, the_flag_goes_before_the_tables_skewness);
    tcase_add_test(tests, a_fitted_profile_is_read_back_replayed_and_drawn);
    tcase_add_test(tests, ambiguous_dates_need_their_order);
}
