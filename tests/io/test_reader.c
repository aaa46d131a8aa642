/* The handle: sources, progress and misuse. */
#include "io/reading.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

#define NETWORK HEADER "a,b,1,2,3\n"

typedef struct watch {
    sspd_reader *reader;
    sspd_reply reply;
    uint64_t done;
    uint64_t total;
} watch;

static sspd_reply observe(void *user, uint64_t done, uint64_t total) {
    watch *const seen = user;
    ck_assert_uint_ge(done, seen->done);
    seen->done = done;
    seen->total = total;
    ck_assert_int_eq(sspd_reader_read_network(seen->reader), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_reader_open_memory(seen->reader, "", 0, NULL), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_reader_set_option(seen->reader, SSPD_OPTION_CV, 1), SSPD_ERROR_STATE);
    return seen->reply;
}

START_TEST(a_path_and_a_stream_read_alike) {
    char path[] = BUILD_DIR "/tests/io/network-XXXXXX";
    FILE *const file = fdopen(mkstemp(path), "w+");
    ck_assert_int_ge(fputs("title\n" NETWORK, file), 0);
    ck_assert_int_eq(fseek(file, 6, SEEK_SET), 0);
    const reading read = reading_start(NULL);
    watch seen = {read.reader, SSPD_CONTINUE, 0, 0};
    assert_ok(sspd_reader_set_progress(read.reader, observe, &seen));
    assert_ok(sspd_reader_open_stream(read.reader, file, "file"));
    assert_ok(sspd_reader_read_network(read.reader));
    ck_assert_uint_eq(seen.done, strlen(NETWORK));
    ck_assert_uint_eq(seen.total, strlen(NETWORK));
    ck_assert_int_eq(fclose(file), 0);
    assert_ok(sspd_graph_load(read.graph, path));
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 3; a>b 1 2 3");

    FILE *const unreadable = fopen(path, "a");
    assert_ok(sspd_reader_open_stream(read.reader, unreadable, "file"));
    ck_assert_int_eq(sspd_reader_read_network(read.reader), SSPD_ERROR_IO);
    ck_assert_int_eq(fclose(unreadable), 0);
    ck_assert_int_eq(remove(path), 0);
    ck_assert_int_eq(sspd_graph_load(read.graph, path), SSPD_ERROR_IO);
    assert_contains(sspd_graph_message(read.graph), ": cannot open it: No such file");
    ck_assert_int_eq(sspd_graph_load(read.graph, BUILD_DIR), SSPD_ERROR_IO);
    assert_contains(sspd_graph_message(read.graph), "cannot read it: Is a directory");
    reading_finish(read);
}
END_TEST

START_TEST(a_long_name_keeps_its_end) {
    char name[601] = "";
    for (size_t at = 0; at < 598; at += 2) {
        memcpy(name + at, "é", sizeof "é");
    }
    name[598] = 'x';
    const reading read = reading_start(NULL);
    assert_ok(sspd_reader_open_memory(read.reader, NULL, 0, name));
    ck_assert_int_eq(sspd_reader_read_network(read.reader), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(read.reader), "...éé");
    assert_contains(sspd_reader_message(read.reader), "éx: the file is empty");
    reading_finish(read);
}
END_TEST

START_TEST(the_callback_can_end_a_read) {
    static const char *const messages[] = {"reading was stopped", "failed", "not an sspd_reply"};
    const reading read = reading_start(NULL);
    watch seen = {read.reader, (sspd_reply)(SSPD_STOP + _i), 0, 0};
    assert_ok(sspd_reader_set_progress(read.reader, observe, &seen));
    ck_assert_int_eq(reading_load(read, NETWORK),
                     _i == 0 ? SSPD_ERROR_INTERRUPTED : SSPD_ERROR_CALLBACK);
    assert_contains(sspd_reader_message(read.reader), messages[_i]);
    assert_ok(sspd_reader_set_progress(read.reader, NULL, NULL));
    assert_ok(reading_load(read, NETWORK));
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 3");
    reading_finish(read);
}
END_TEST

static void ignore(int number) {
    (void)number;
}

static sspd_reply feed(void *user, uint64_t done, uint64_t total) {
    ck_assert_uint_eq(total, 0);
    if (done == 0) {
        ck_assert_int_eq(write(*(int *)user, NETWORK, strlen(NETWORK)), (ssize_t)strlen(NETWORK));
        ck_assert_int_eq(close(*(int *)user), 0);
    }
    return SSPD_CONTINUE;
}

/* The pipe is empty until a signal has led to the callback. */
START_TEST(a_signal_reaches_the_callback_and_loses_nothing) {
    const struct sigaction action = {.sa_handler = ignore};
    const struct itimerval often = {{0, 2000}, {0, 2000}};
    const struct itimerval never = {{0, 0}, {0, 0}};
    const reading read = reading_start(NULL);
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    FILE *const stream = fdopen(ends[0], "r");
    assert_ok(sspd_reader_set_progress(read.reader, feed, &ends[1]));
    assert_ok(sspd_reader_open_stream(read.reader, stream, NULL));
    ck_assert_int_eq(sigaction(SIGALRM, &action, NULL), 0);
    ck_assert_int_eq(setitimer(ITIMER_REAL, &often, NULL), 0);
    const sspd_error error = sspd_reader_read_network(read.reader);
    ck_assert_int_eq(setitimer(ITIMER_REAL, &never, NULL), 0);
    assert_ok(error);
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 3");
    ck_assert_int_eq(fclose(stream), 0);
    reading_finish(read);
}
END_TEST

#define assert_argument(call) ck_assert_int_eq((call), SSPD_ERROR_ARGUMENT)

START_TEST(a_null_reader_is_harmless) {
    sspd_reader *reader = NULL;
    bool found = true;
    assert_argument(sspd_reader_create(NULL, &reader));
    assert_argument(sspd_graph_load(NULL, "x"));
    assert_argument(sspd_reader_set_option(NULL, SSPD_OPTION_CV, 1));
    assert_argument(sspd_reader_parse_option(NULL, SSPD_OPTION_CV, "1"));
    assert_argument(sspd_reader_set_progress(NULL, NULL, NULL));
    assert_argument(sspd_reader_set_default(NULL, SSPD_FIELD_DEADLINE, 1));
    assert_argument(sspd_reader_open_path(NULL, "x"));
    assert_argument(sspd_reader_read_network(NULL));
    assert_argument(sspd_reader_read_coordinates(NULL));
    assert_argument(sspd_reader_read_turns(NULL));
    assert_argument(sspd_reader_read_observations(NULL, NULL));
    assert_argument(sspd_reader_read_network_to_fit(NULL, NULL));
    assert_argument(sspd_reader_parse_time(NULL, "1", NULL));
    ck_assert(isnan(sspd_graph_time_unit(NULL)) &&
              isnan(sspd_reader_point_distance(NULL, SSPD_FIELD_SOURCE)));
    ck_assert(sspd_reader_note(NULL, 0) == NULL && sspd_reader_unmatched_rows(NULL) == 0);
    assert_argument(sspd_reader_embedded_query(NULL, NULL));
    assert_argument(sspd_reader_next_query(NULL, NULL, &found));
    ck_assert(!found && !sspd_reader_compressed(NULL));
    ck_assert(isnan(sspd_reader_get_option(NULL, SSPD_OPTION_CV)));
    ck_assert(isnan(sspd_reader_cell_number(NULL, "x")));
    ck_assert_int_eq(sspd_reader_delimiter(NULL), SSPD_DELIMITER_AUTO);
    ck_assert_int_eq(sspd_reader_decimal(NULL), SSPD_DECIMAL_AUTO);
    ck_assert_ptr_null(sspd_reader_encoding(NULL));
    ck_assert_ptr_null(sspd_reader_column(NULL, SSPD_FIELD_X));
    ck_assert_ptr_null(sspd_reader_field_text(NULL, SSPD_FIELD_X));
    ck_assert_ptr_null(sspd_reader_skipped_message(NULL));
    ck_assert_uint_eq(sspd_reader_line(NULL) + sspd_reader_rows(NULL) + sspd_reader_cv_rows(NULL) +
                          sspd_reader_skipped_rows(NULL),
                      0);
    assert_contains(sspd_reader_message(NULL), "NULL");
    sspd_reader_destroy(NULL);
}
END_TEST

START_TEST(misuse_is_an_error) {
    const reading read = reading_start(NULL);
    const reading other = reading_start(NULL);
    sspd_reader *const reader = read.reader;
    sspd_reader *second = NULL;
    sspd_query *query = NULL;
    bool found = false;
    assert_ok(sspd_query_create(other.graph, &query));
    assert_ok(sspd_reader_create(read.graph, &second));
    assert_argument(sspd_reader_create(read.graph, NULL));
    assert_argument(sspd_reader_open_path(reader, NULL));
    assert_argument(sspd_reader_open_stream(reader, NULL, "x"));
    assert_argument(sspd_reader_open_memory(reader, NULL, 1, "x"));
    ck_assert_int_eq(sspd_reader_read_network(reader), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_reader_read_coordinates(reader), SSPD_ERROR_STATE);
    ck_assert_ptr_null(sspd_reader_column(reader, (sspd_field)(SSPD_FIELD_DELAY + 1)));
    ck_assert_ptr_null(sspd_reader_cell_text(reader, NULL));
    reading_open(reader, NETWORK);
    assert_argument(sspd_reader_next_query(reader, NULL, &found));
    assert_argument(sspd_reader_next_query(reader, query, &found));
    assert_contains(sspd_reader_message(reader), "another graph");
    assert_argument(sspd_reader_next_query(other.reader, query, NULL));
    assert_argument(sspd_reader_read_dimacs(reader, reader, NULL));
    assert_argument(sspd_reader_read_dimacs(reader, second, second));
    assert_argument(sspd_reader_read_dimacs(reader, NULL, other.reader));
    ck_assert_int_eq(sspd_reader_read_dimacs(reader, second, NULL), SSPD_ERROR_STATE);
    assert_ok(sspd_reader_read_network(reader));
    ck_assert_int_eq(sspd_reader_read_network(reader), SSPD_ERROR_STATE);
    reading_configure(second, "columns:x=1");
    reading_open(reader, NETWORK);
    reading_open(second, NETWORK);
    assert_argument(sspd_reader_read_dimacs(reader, second, NULL));
    assert_contains(sspd_reader_message(reader), "'x=1'");
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph), 1);
    sspd_reader_destroy(second);
    sspd_query_destroy(query);
    reading_finish(other);
    reading_finish(read);
}
END_TEST

static const char *const bad_options[][3] = {
    {"columns", "cost", "not of the form FIELD=COLUMN"},
    {"columns", "colour=3", "names no field"},
    {"columns", "cost=", "names no column"},
    {"columns", "cost=0", "count from 1"},
    {"columns", "cost=a,cost=b", "'cost=b' repeats a field"},
    {"columns", "mean=none", "needed"},
    {"columns", "variance=a,stddev=b", "spread twice"},
    {"columns", "header=maybe", "yes or no"},
    {"columns", NULL, "NULL"},
    {"encoding", "klingon", "iconv --list"},
    {"encoding", "UTF-8//IGNORE", "iconv --list"},
    {"cv", "-1", "cv is '-1'"},
    {"delimiter", "colon", "auto|comma"},
    {"gap", "1", "not an option of this handle"},
};

START_TEST(a_bad_option_changes_nothing) {
    const reading read = reading_start("columns:variance=none cv:2");
    assert_argument(sspd_reader_parse_option(read.reader, sspd_option_find(bad_options[_i][0]),
                                             bad_options[_i][1]));
    assert_contains(sspd_reader_message(read.reader), bad_options[_i][2]);
    ck_assert(sspd_reader_get_option(read.reader, SSPD_OPTION_CV) == 2);
    assert_ok(reading_load(read, NETWORK));
    assert_ok(sspd_reader_parse_option(read.reader, SSPD_OPTION_COLUMNS, ""));
    assert_ok(reading_load(read, NETWORK));
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 16; a>b 1 2 3");
    reading_finish(read);
}
END_TEST

static void check_word(sspd_reader *reader, sspd_option option, const char *word, int value) {
    if (word == NULL) {
        assert_argument(sspd_reader_set_option(reader, option, value));
    } else {
        assert_ok(sspd_reader_parse_option(reader, option, word));
        ck_assert(sspd_reader_get_option(reader, option) == value);
    }
}

START_TEST(names_agree_with_the_options) {
    const reading read = reading_start(NULL);
    for (int value = 0; value < 8; value++) {
        check_word(read.reader, SSPD_OPTION_INPUT_FORMAT, sspd_format_name((sspd_format)value),
                   value);
        check_word(read.reader, SSPD_OPTION_DELIMITER, sspd_delimiter_name((sspd_delimiter)value),
                   value);
        check_word(read.reader, SSPD_OPTION_DECIMAL, sspd_decimal_name((sspd_decimal)value), value);
    }
    ck_assert_str_eq(sspd_field_name(SSPD_FIELD_ON_TIME), "on_time");
    ck_assert_ptr_null(sspd_field_name((sspd_field)(SSPD_FIELD_DELAY + 1)));
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_path_and_a_stream_read_alike);
    tcase_add_test(tests, a_long_name_keeps_its_end);
    tcase_add_loop_test(tests, the_callback_can_end_a_read, 0, 3);
    tcase_add_test(tests, a_signal_reaches_the_callback_and_loses_nothing);
    tcase_add_test(tests, a_null_reader_is_harmless);
    tcase_add_test(tests, misuse_is_an_error);
    tcase_add_loop_test(tests, a_bad_option_changes_nothing, 0, COUNT_OF(bad_options));
    tcase_add_test(tests, names_agree_with_the_options);
}
