/* Query files, pipes, signals and writes that fail. */
#include "cli/shell.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

/* It has far too many nodes to end, and a first route at once. */
#define ENDLESS                                                                                    \
    "solve grid.csv --deadline 700 --penalty 50 --no-dominance --corridor off "                    \
    "--relaxation frank-wolfe "

static const int signals[] = {SIGINT, SIGTERM};

static void make_town(void) {
    (void)shell(0, "sspd generate roads --size 15 --write-queries q.csv --query-count 2000 >r.csv");
}

START_TEST(threads_give_the_same_rows) {
    make_town();
#define ROWS "sspd solve r.csv --queries q.csv --plunge random --threads %d >a.csv && "
    const char *const alone = shell(0, ROWS "cut -d, -f1-13 a.csv", 1).out;
    ck_assert_uint_eq(count_of(alone, ",optimal,"), 2000);
    ck_assert(strcmp(alone, shell(0, ROWS "cut -d, -f1-13 a.csv", 3).out) == 0);
    ck_assert(strcmp(shell(0, "cut -d, -f1,2 a.csv").out, shell(0, "cut -d, -f1,2 q.csv").out) ==
              0);
}
END_TEST

START_TEST(a_bad_row_loses_no_other) {
    write_file("q.csv", "source,target,deadline\na,z,soon\n@y,z,12\na\n\xFF,z,1\na,island,1\n"
                        "a,z,\n");
#define MIXED "sspd solve net.csv --queries q.csv --deadline 30 --penalty 0 --threads 2 "
    const transcript said = shell(2, MIXED "--format json");
    ck_assert_uint_eq(count_of(said.out, "\n"), 6);
    ck_assert_str_eq(string_at(parse_line(said.out, 1), "status"), "error");
    ck_assert_str_eq(string_at(parse_line(said.out, 1), "source"), "@y");
    assert_contains(string_at(parse_line(said.out, 1), "message"), "no such vertex");
    ck_assert_str_eq(string_at(parse_line(said.out, 3), "status"), "error");
    ck_assert_str_eq(string_at(parse_line(said.out, 4), "status"), "no_path");
    ck_assert_double_eq(number_at(parse_line(said.out, 5), "objective"), 2);
    ck_assert_uint_eq(count_of(said.err, "sspd: q.csv"), 4);
    assert_contains(said.err, "4 of 6 queries had an error");
    assert_contains(shell(2, MIXED).out, "\n\"'@y\",z,error,,,,,,,,,,,,\"");
    assert_contains(shell(2, MIXED "--format text").out, "\n\nQuery             @y to z\n");
}
END_TEST

START_TEST(a_message_that_is_not_utf8_keeps_its_row) {
    write_file("\xFF.csv", "source,target,on_time\na,y,0.9\n");
    assert_contains(string_at(ask(2, "solve net.csv --queries \xFF.csv"), "message"), "\\xFF.csv");
}
END_TEST

START_TEST(a_truncated_file_keeps_the_rows_before_the_cut) {
    make_town();
    const transcript said =
        shell(2, "gzip <q.csv | head -c -99 >q.gz; sspd solve r.csv --queries q.gz --threads 2");
    ck_assert_uint_gt(count_of(said.out, ",optimal,"), 1000);
    ck_assert_uint_eq(count_of(said.out, ",optimal,") + 1, count_of(said.out, "\n"));
    assert_contains(said.err, "sspd: q.gz");
}
END_TEST

START_TEST(a_file_without_queries) {
    write_file("q.csv", "source,target,on_time\n");
    ck_assert_str_eq(shell(0, "sspd solve net.csv --queries q.csv").out,
                     "source,target,status,objective,lower_bound,cost,mean,stddev,on_time,"
                     "expected_excess,vertices,arcs,nodes,seconds,message\n");
    write_file("q.csv", "source,target\na,z\n");
    const transcript said = shell(2, "sspd solve net.csv --queries q.csv");
    ck_assert_str_eq(said.out, "");
    assert_contains(said.err, "--penalty");
}
END_TEST

/* Each answer must arrive before the next query is sent, and a signal must end the wait. */
START_TEST(a_pipe_gets_each_answer_and_can_be_interrupted) {
    static const char *const commands[] = {"solve net.csv --queries - --format json",
                                           "solve net.csv --queries - --format json --threads 3",
                                           "relax net.csv --queries - --format json"};
    const child running = start(commands[_i]);
    send_text(&running, "source,target,deadline,penalty\n");
    for (int turn = 0; turn < 3; turn++) {
        send_text(&running, "a,z,30,0\n");
        ck_assert_double_eq(number_at(parse_line(receive_line(&running), 0), "lower_bound"), 2);
    }
    ck_assert_int_eq(kill(running.id, signals[_i % 2]), 0);
    const transcript said = finish(&running);
    ck_assert_int_eq(said.status, 1);
    ck_assert_str_eq(said.out, "");
    assert_contains(said.err, "interrupted: the first 3 queries have their rows");
}
END_TEST

static void wait_until_read(const child *running) {
    for (int unread = 1; unread > 0;) {
        (void)nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        ck_assert_int_eq(ioctl(running->input, FIONREAD, &unread), 0);
    }
}

START_TEST(a_load_can_be_interrupted) {
    const child running = start("info -");
    send_text(&running, "from,to,cost,mean,variance\na,b,1,1,1\n");
    wait_until_read(&running);
    ck_assert_int_eq(kill(running.id, signals[_i]), 0);
    const transcript said = finish(&running);
    ck_assert_int_eq(said.status, 1);
    ck_assert_str_eq(said.out, "");
    ck_assert_str_eq(said.err, "sspd: interrupted while reading standard input\n");
}
END_TEST

START_TEST(an_interrupted_batch_leaves_whole_rows) {
    (void)shell(0, "sspd generate grid --opposed --size 80 >grid.csv");
    const child running = start(ENDLESS "--queries - --threads 2 --format json");
    send_text(&running, "source,target\n0,1\n0,6399\n0,6399\n0,1\n");
    ck_assert_str_eq(string_at(parse_line(receive_line(&running), 0), "status"), "optimal");
    ck_assert_int_eq(kill(running.id, SIGINT), 0);
    const transcript said = finish(&running);
    const size_t rest = count_of(said.out, "\n");
    char expected[100];
    (void)snprintf(expected, sizeof expected, "the first %zu queries have their rows, %zu of them",
                   1 + rest, rest);
    assert_contains(said.err, expected);
    ck_assert_int_eq(said.status, 1);
    for (size_t at = 0; at < rest; at++) {
        ck_assert_str_eq(string_at(parse_line(said.out, at), "status"), "interrupted");
    }
}
END_TEST

/* The bar shows that the search has a route, so the signal cannot come too early. */
START_TEST(a_terminal_shows_a_bar_and_an_interrupted_query_its_route) {
    const int terminal = open("/dev/ptmx", O_RDWR | O_NOCTTY);
    int number = 0;
    ck_assert(ioctl(terminal, TIOCSPTLCK, &number) == 0 && ioctl(terminal, TIOCGPTN, &number) == 0);
    ck_assert_int_eq(setenv("TERM", "xterm", 1), 0);
    char arguments[200];
    (void)snprintf(arguments, sizeof arguments,
                   ENDLESS "--from 0 --to 6399 --format json 2>/dev/pts/%d", number);
    (void)shell(0, "sspd generate grid --opposed --size 80 >grid.csv");
    const child running = start(arguments);
    char frame[256] = "";
    while (strstr(frame, "Solving [") == NULL || strstr(frame, "best") == NULL) {
        const ssize_t count = read(terminal, frame, sizeof frame - 1);
        frame[count < 0 ? 0 : count] = '\0';
    }
    ck_assert_int_eq(kill(running.id, SIGINT), 0);
    const transcript said = finish(&running);
    const json_t *const row = parse_line(said.out, 0);
    ck_assert_int_eq(said.status, 1);
    ck_assert_str_eq(string_at(row, "status"), "interrupted");
    ck_assert_uint_eq(json_array_size(json_object_get(row, "arcs")), 158);
    ck_assert_double_lt(number_at(row, "lower_bound"), number_at(row, "objective"));
    (void)close(terminal);
}
END_TEST

START_TEST(a_full_disk_is_a_failure) {
    static const char *const lines[] = {
        "--help >/dev/full",
        "info net.csv >/dev/full",
        "info net.csv >&-",
        "solve net.csv --from a --to z --on-time 0.9 >/dev/full",
        "solve net.csv --from a --to z --on-time 0.9 --plot /dev/full",
        "solve net.csv --from a --to z --on-time 0.9 --plot nowhere/p.svg",
        "relax net.csv --from a --to z --on-time 0.9 --trace /dev/full",
        "relax net.csv --from a --to z --on-time 0.9 --trace nowhere/t.csv",
        "relax r.csv --queries q.csv --trace /dev/full",
        "solve r.csv --queries q.csv --threads 2 >/dev/full",
        "generate grid >/dev/full",
        "generate grid --write-queries /dev/full",
        "generate roads --write-coordinates /dev/full"};
    make_town();
    for (size_t at = 0; at < sizeof lines / sizeof *lines; at++) {
        ck_assert_uint_eq(count_of(shell(2, "sspd %s", lines[at]).err, "sspd: cannot write"), 1);
    }
}
END_TEST

START_TEST(no_file_takes_the_place_of_a_closed_stream) {
    write_file("q.csv", "source,target\na,z\nnowhere,z\n");
    (void)shell(0, "sspd generate roads --size 4 --write-queries q4.csv >r.csv");
#define TRACED "cat q.csv | sspd relax net.csv --queries - --on-time 0.9 --trace t.csv "
    assert_contains(shell(2, TRACED ">&-").err, "cannot write the output");
    ck_assert(strstr(read_file("t.csv"), "source") == NULL);
    (void)shell(2, TRACED "2>&-");
    ck_assert(strstr(read_file("t.csv"), "nowhere") == NULL);
    assert_contains(shell(2, "sspd solve net.csv --queries - --on-time 0.9 <&-").err,
                    "standard input: cannot read");
    (void)shell(2, "sspd generate roads --size 4 --write-queries again.csv <&- >&- 2>&-");
    ck_assert_str_eq(read_file("again.csv"), read_file("q4.csv"));
}
END_TEST

START_TEST(a_closed_pipe_ends_the_wait_for_queries) {
    child running = start("solve net.csv --queries - --on-time 0.9");
    ck_assert_int_eq(close(running.output), 0);
    running.output = -1;
    send_text(&running, "source,target\na,z\n");
    const transcript said = finish(&running);
    ck_assert_int_eq(said.status, 2);
    ck_assert_str_eq(said.err, "sspd: cannot write the output: Broken pipe\n");
}
END_TEST

/* No thread can start, since its stack would not fit. The sanitizer needs more addresses itself. */
#ifndef __SANITIZE_ADDRESS__
START_TEST(one_thread_is_enough) {
    const child running = start_shell("ulimit -s 400000 && ulimit -v 300000 && "
                                      "exec sspd solve net.csv --queries - --on-time 0.9");
    send_text(&running, "source,target\na,z\n");
    assert_contains(receive_line(&running), "source,target,");
    assert_contains(receive_line(&running), "a,z,optimal,");
    ck_assert_int_eq(close(running.input), 0);
    ck_assert_int_eq(finish(&(child){running.id, -1, running.output}).status, 0);
}
END_TEST
#endif

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_test(tests, threads_give_the_same_rows);
    tcase_add_test(tests, a_bad_row_loses_no_other);
    tcase_add_test(tests, a_message_that_is_not_utf8_keeps_its_row);
    tcase_add_test(tests, a_truncated_file_keeps_the_rows_before_the_cut);
    tcase_add_test(tests, a_file_without_queries);
    tcase_add_loop_test(tests, a_pipe_gets_each_answer_and_can_be_interrupted, 0, 3);
    tcase_add_loop_test(tests, a_load_can_be_interrupted, 0, 2);
    tcase_add_test(tests, an_interrupted_batch_leaves_whole_rows);
    tcase_add_test(tests, a_terminal_shows_a_bar_and_an_interrupted_query_its_route);
    tcase_add_test(tests, a_full_disk_is_a_failure);
    tcase_add_test(tests, no_file_takes_the_place_of_a_closed_stream);
    tcase_add_test(tests, a_closed_pipe_ends_the_wait_for_queries);
#ifndef __SANITIZE_ADDRESS__
    tcase_add_test(tests, one_thread_is_enough);
#endif
}
