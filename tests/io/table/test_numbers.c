/* Decimal marks and thousands, in the file and in the host's locale. */
#include "io/reading.h"

#include <locale.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>

#define SEMI "from;to;cost;mean;variance\n"
#define TABS "from\tto\tcost\tmean\tvariance\n"

static const reading_case clear[] = {
    {SEMI "a;b;1,5;2,25e1;0,125\n", NULL, "a>b 1.5 22.5 0.125"},
    {HEADER "a,b,\"1,5\",2,3\n", NULL, "a>b 1.5 2 3"},
    {SEMI "a;b;1,234;2,345;3\na;b;1,5;2;3\n", NULL, "a>b 1.234 2.345 3; a>b 1.5 2 3"},
    {SEMI "a;b;1.234;2;0.125\n", NULL, "a>b 1.234 2 0.125"},
    {SEMI "a;b;1234,567;2;3\n", NULL, "a>b 1234.567 2 3"},
    {HEADER "a,b,1.234,2,3\n", NULL, "a>b 1.234 2 3"},
    {TABS "a\tb\t1.234\t2\t3\n", NULL, "a>b 1.234 2 3"},
    {SEMI "a;b;1,234;2;3\n", "decimal:comma", "a>b 1.234 2 3"},
    {SEMI "a;b;1,234;2;3\n", "decimal:point", "a>b 1234 2 3"},
    {SEMI "a;b;1.234;2;3\n", "decimal:comma", "a>b 1234 2 3"},
    {HEADER "a,b,\"1,234.5\",\"12,000\",\"+1,000,000\"\n", NULL, "a>b 1234.5 12000 1000000"},
    {SEMI "a;b;1.234.567;1.234,5;2.000\n", NULL, "a>b 1234567 1234.5 2000"},
    {SEMI "a;b;1\xC2\xA0\x32\x33\x34,567;1 000;1'000,5\n", NULL, "a>b 1234.567 1000 1000.5"},
};

START_TEST(the_file_or_the_option_settles_the_mark) {
    reading_accepts(clear[_i]);
}
END_TEST

#define ASKS_DECIMAL "thousands; give the decimal mark with --decimal point or --decimal comma"

static const reading_case unclear[] = {
    {SEMI "a;b;1;2;3\na;b;1,234;2;3\na;b;5,678;2;3\n", NULL,
     "line 3, column 3 (cost): cost is '1,234'"},
    {SEMI "a;b;1,234;2;3\n", "skip-bad-rows:on", ASKS_DECIMAL},
    {SEMI "a;b;1.234;2;3\n", NULL, ASKS_DECIMAL},
    {TABS "a\tb\t1,234\t2\t3\n", NULL, ASKS_DECIMAL},
    {HEADER "a,b,\"1,234\",2,3\n", NULL, ASKS_DECIMAL},
    {HEADER "a,b,2.5,\"1,234\",3\n", NULL, ASKS_DECIMAL},
    {HEADER "a,b,\"1,234\",2,3\na,b,2.5,2,3\n", "skip-bad-rows:on", "line 2, column 3"},
    {TABS "a\tb\t1.234\t2\t3\na\tb\t2,5\t2\t3\n", NULL, "cost is '1.234'"},
    {TABS "a\tb\t1.234\t1,234\t3\n", NULL, ASKS_DECIMAL},
    {SEMI "a;b;1,5;2.5;3\n", NULL, "mean is '2.5', but the decimal mark is a comma here"},
    {SEMI "a;b;1,5;2;3\n", "decimal:point", "the decimal mark is a point here"},
    {SEMI "a;b;1.5;1.234,5;3\n", NULL, "the decimal mark is a point here"},
    {SEMI "a;b;1,23,456;2;3\n", NULL, "must be a number"},
    {SEMI "a;b;1 234.567,5;2;3\n", NULL, "must be a number"},
    {SEMI "a;b;12 34;2;3\n", NULL, "must be a number"},
    {SEMI "a;b;0x10;2;3\n", NULL, "must be a number"},
};

START_TEST(a_number_that_could_mean_two_things_is_refused) {
    reading_refuses(unclear[_i], SSPD_ERROR_FORMAT);
}
END_TEST

extern char **environ;

/* Compiles a German locale into the build folder, from the sources in the `locales` package. */
static void enter_comma_locale(void) {
#ifdef __GLIBC__ /* musl has no such locale */
    static char words[][sizeof BUILD_DIR + 32] = {
        "localedef", "--inputfile=de_DE", "--charmap=ISO-8859-1", BUILD_DIR "/tests/io/comma"};
    char *const arguments[] = {words[0], words[1], words[2], words[3], NULL};
    pid_t child = 0;
    int status = -1;
    ck_assert_int_eq(posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ), 0);
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_msg(status == 0, "localedef failed: is the package `locales` installed?");
    ck_assert_int_eq(setenv("LOCPATH", BUILD_DIR "/tests/io", 1), 0);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "comma"));
    ck_assert_str_eq(localeconv()->decimal_point, ",");
#endif
}

START_TEST(the_hosts_locale_changes_nothing) {
    enter_comma_locale();
    const reading read = reading_start("cv:0.5");
    assert_ok(reading_load(read, "FROM,TO,COST,MEAN\na,b,0.1000000000000000055511151231,2.5\n"));
    assert_ok(reading_load(read, SEMI "a;b;1,25e-30;2,5;0,75\n"));
    ck_assert(sspd_graph_arc_cost(read.graph, 0) == 0.1);
    ck_assert(sspd_graph_arc_variance(read.graph, 0) == 1.5625);
    ck_assert(sspd_graph_arc_cost(read.graph, 1) == 1.25e-30);
    ck_assert(sspd_graph_arc_variance(read.graph, 1) == 0.75);
    ck_assert_int_eq(sspd_reader_decimal(read.reader), SSPD_DECIMAL_COMMA);
    ck_assert_int_eq(sspd_reader_set_option(read.reader, SSPD_OPTION_CV, -0.5),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_reader_message(read.reader), "'-0.5'");
    reading_finish(read);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "C"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_file_or_the_option_settles_the_mark, 0, COUNT_OF(clear));
    tcase_add_loop_test(tests, a_number_that_could_mean_two_things_is_refused, 0,
                        COUNT_OF(unclear));
    tcase_add_test(tests, the_hosts_locale_changes_nothing);
}
