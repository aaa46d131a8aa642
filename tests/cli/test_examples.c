/* The examples run without arguments or files, and say what they are there to show. */
#include "cli/shell.h"

static const struct {
    const char *name;
    const char *says;
} EXAMPLES[] = {
    {"quickstart", "home > ring road > airport\noptimal: cost 9"},
    {"live_traffic", "answers during 50 updates"},
    {"delivery_round", "allow 2054.9 s for the round\nAs one journey: allow 2054.9 s"},
    {"latest_departure", "Tue 09:00 19 times in 20, leave Tue 08:32:16 and take the bypass"},
    {"policies", "The selection callback was asked"},
    {"relaxation", "frank-wolfe: value 12.4519"},
    {"recorded_times", "Correlated: take the bypass"},
    {"compare", "frank-wolfe  b       random"},
};

START_TEST(an_example_runs) {
    const transcript run = shell(0, "top/" BUILD_DIR "/examples/%s", EXAMPLES[_i].name);
    assert_contains(run.out, EXAMPLES[_i].says);
    ck_assert_str_eq(run.err, "");
}
END_TEST

START_TEST(no_example_is_left_out) {
    const transcript sources = shell(0, "ls top/examples/*.c | grep -v mpi_batch");
    ck_assert_uint_eq(count_of(sources.out, "\n"), sizeof EXAMPLES / sizeof *EXAMPLES);
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_loop_test(tests, an_example_runs, 0, sizeof EXAMPLES / sizeof *EXAMPLES);
    tcase_add_test(tests, no_example_is_left_out);
}
