/* Query tables, row by row. */
#include "io/reading.h"

#include <unistd.h>

#define QUERIES "source,target,deadline,penalty,on_time\n"

static reading asking;
static sspd_query *query;

static void set_up(void) {
    asking = reading_start(NULL);
    assert_ok(reading_load(asking, HEADER "a,b,1,1,1\nb,7,1,1,1\n"));
    assert_ok(sspd_query_create(asking.graph, &query));
}

static void tear_down(void) {
    sspd_query_destroy(query);
    reading_finish(asking);
}

/* The next row as "source>stop>target deadline penalty level", "end", "bad: ..." or "fatal: ...".
 */
static const char *next(void) {
    static char text[1100];
    bool found = false;
    if (sspd_reader_next_query(asking.reader, query, &found) != SSPD_OK) {
        ck_assert_str_eq(sspd_query_message(query), sspd_reader_message(asking.reader));
        ck_assert_uint_eq(sspd_query_source(query), SSPD_NONE);
        ck_assert_int_eq(sspd_query_objective(query), SSPD_OBJECTIVE_UNSET);
        (void)snprintf(text, sizeof text, "%s: %s", found ? "bad" : "fatal",
                       sspd_query_message(query));
        return text;
    }
    if (!found) {
        return "end";
    }
    char stops[100] = "";
    for (size_t place = 0; place < sspd_query_stop_count(query); place++) {
        (void)snprintf(stops + strlen(stops), sizeof stops - strlen(stops), "%s>",
                       sspd_graph_vertex_name(asking.graph, sspd_query_stop(query, place)));
    }
    (void)snprintf(text, sizeof text, "%s>%s%s %g %g %g",
                   sspd_graph_vertex_name(asking.graph, sspd_query_source(query)), stops,
                   sspd_graph_vertex_name(asking.graph, sspd_query_target(query)),
                   sspd_query_deadline(query), sspd_query_penalty(query), sspd_query_level(query));
    return text;
}

static void expect(const char *row) {
    const char *const text = next();
    ck_assert_str_eq(text, row);
}

START_TEST(each_row_chooses_its_objective) {
    reading_open(asking.reader, QUERIES "a,b,-5,0,\n\n# later\na,7.0,9,,0.9\nb,b,,,0.5\n");
    expect("a>b -5 0 nan");
    expect("a>7 9 nan 0.9");
    ck_assert_uint_eq(sspd_reader_line(asking.reader), 5);
    expect("b>b nan nan 0.5");
    ck_assert_int_eq(sspd_query_objective(query), SSPD_OBJECTIVE_BUDGET);
    expect("end");
    expect("end");
    ck_assert_uint_eq(sspd_reader_rows(asking.reader), 3);
}
END_TEST

static const reading_case first_rows[] = {
    {"Trips from home to work\nFrom;To;Deadline (s);Penalty\na;b;1,5;2\n", NULL, "a>b 1.5 2 nan"},
    {"# source,target,On-Time\na,b,0.75\n", NULL, "a>b nan nan 0.75"},
    {"source;target;deadline;penalty\na;b;1,234;2\nx\na;b;1,5;2\n", NULL, "a>b 1.234 2 nan"},
    {"source;target;deadline;penalty\na;b;1,234;2\n\"\n\n", NULL, "bad: in, line 2, column 3"},
    {"a b 3 4\n", "columns:source=1,target=2,deadline=3,penalty=4", "a>b 3 4 nan"},
    {QUERIES "a,b,3,4,0.9\n", "columns:penalty=none", "a>b 3 nan 0.9"},
    {QUERIES, NULL, "end"},
    {"", NULL, "fatal: in: the file is empty"},
    {"source,target,deadline\n", NULL, "--penalty or --on-time"},
    {"source,target,penalty\n", NULL, "--deadline"},
    {"home,work,on_time\na,b,0.9\n", NULL, "--query-columns source=COLUMN,target=COLUMN"},
    {QUERIES, "columns:mean=4", "fatal: --query-columns: 'mean=4' names no field"},
    {QUERIES "\"a,b,1,1,\na,b,1,1,\n", NULL, "fatal: in, line 2: the quote"},
};

START_TEST(the_header_is_understood_or_explained) {
    reading_configure(asking.reader, first_rows[_i].options);
    reading_open(asking.reader, first_rows[_i].text);
    assert_contains(next(), first_rows[_i].expected);
}
END_TEST

static const char *const bad_rows[][2] = {
    {"a,z,1,1,", "line 2, column 2 (target): target is 'z', but the network has no such vertex"},
    {",b,1,1,", "source is empty"},
    {"a,b,soon,1,", "column 3 (deadline): deadline is 'soon', but must be a number"},
    {"a,b,NaN,,0.9", "deadline is 'NaN'"},
    {"a,b,1e101,1,", "deadline is '1e101'"},
    {"a,b,1,-1,", "column 4 (penalty): penalty is '-1', but must not be negative"},
    {"a,b,1,inf,", "penalty is 'inf', but must be finite"},
    {"a,b,1,,95", "column 5 (on_time): on_time is '95', but must be a probability"},
    {"a,b,1,1,0.9", "both a penalty and an on_time level"},
    {"a,b,1,,", "neither a penalty nor an on_time level"},
    {"a,b,,1,", "a penalty but no deadline"},
    {"a,b,1", "the row is short"},
    {"a,B,1,1,", "no such vertex; did you mean 'b'?"},
    {"a,007,1,1,", "did you mean '7'?"},
    {"a,b,3:20,1,", "ambiguous"},
    {"a,b,1,0:03:20,", "penalty is '0:03:20', but must be a number"},
    {"a,b\x81,1,1,", "column 2 has bytes that are not valid"},
    {"é,b,1\xFF\xFE,1,", "column 3 has bytes that are not valid UTF-8"},
    {"a,b,\"1,234\",1,", "--decimal"},
};

START_TEST(a_bad_row_does_not_lose_the_next) {
    char text[200];
    (void)snprintf(text, sizeof text, QUERIES "%s\nb,a,1,2,\n", bad_rows[_i][0]);
    reading_open(asking.reader, text);
    const char *const outcome = next();
    assert_contains(outcome, "bad: in, line 2");
    assert_contains(outcome, bad_rows[_i][1]);
    expect("b>a 1 2 nan");
    expect("end");
}
END_TEST

START_TEST(defaults_fill_what_a_row_lacks) {
    sspd_reader *const reader = asking.reader;
    assert_ok(sspd_reader_set_default(reader, SSPD_FIELD_DEADLINE, 30));
    assert_ok(sspd_reader_set_default(reader, SSPD_FIELD_PENALTY, 2));
    reading_open(reader, "source,target,deadline\na,b,\na,b,9\na,b,\n");
    expect("a>b 30 2 nan");
    expect("a>b 9 2 nan");
    assert_ok(sspd_reader_set_default(reader, SSPD_FIELD_PENALTY, NAN));
    assert_ok(sspd_reader_set_default(reader, SSPD_FIELD_ON_TIME, 0.9));
    expect("a>b 30 nan 0.9");
    ck_assert_int_eq(sspd_reader_set_option(reader, SSPD_OPTION_CV, 1), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_reader_read_network(reader), SSPD_ERROR_STATE);
    expect("end");
    reading_configure(reader, "columns:source=2,target=1");
    reading_open(reader, "Trips,\na,b\n");
    expect("b>a 30 nan 0.9");
    ck_assert_str_eq(sspd_reader_column(reader, SSPD_FIELD_SOURCE), "2");
    ck_assert_int_eq(sspd_reader_set_default(reader, SSPD_FIELD_ON_TIME, 1), SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_reader_message(reader), "level is 1");
    ck_assert_int_eq(sspd_reader_set_default(reader, SSPD_FIELD_COST, 1), SSPD_ERROR_ARGUMENT);
}
END_TEST

START_TEST(the_cells_of_a_row_are_at_hand) {
    sspd_reader *const reader = asking.reader;
    bool found = false;
    reading_open(reader, "source,target,on_time,Expected\na,b,0.5,2.5\n\"x y\",b,0.5,no_path\nb\n");
    expect("a>b nan nan 0.5");
    ck_assert(sspd_reader_cell_number(reader, "expected") == 2.5);
    ck_assert(isnan(sspd_reader_cell_number(reader, "relaxed")));
    ck_assert_int_eq(sspd_reader_next_query(reader, query, &found), SSPD_ERROR_NOT_FOUND);
    ck_assert_str_eq(sspd_reader_field_text(reader, SSPD_FIELD_SOURCE), "x y");
    ck_assert_str_eq(sspd_reader_cell_text(reader, "expected"), "no_path");
    ck_assert(isnan(sspd_reader_cell_number(reader, "expected")));
    assert_contains(next(), "short");
    ck_assert_ptr_null(sspd_reader_field_text(reader, SSPD_FIELD_TARGET));
    expect("end");
    ck_assert_ptr_null(sspd_reader_field_text(reader, SSPD_FIELD_SOURCE));
}
END_TEST

static void send(int descriptor, const char *text, const char *encoding) {
    const byte_string bytes = reading_encode(text, encoding);
    ck_assert_int_eq(write(descriptor, bytes.data, bytes.size), (ssize_t)bytes.size);
}

/* Each row is written only after the one before is in hand, so to wait for more is to hang. */
START_TEST(a_pipe_is_never_read_beyond_the_row) {
    const char *const encoding = _i % 2 == 0 ? "UTF-8" : "UTF-16LE";
    int ends[2];
    char path[32];
    ck_assert_int_eq(pipe(ends), 0);
    FILE *const stream = fdopen(ends[0], "r");
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    assert_ok(_i < 2 ? sspd_reader_open_stream(asking.reader, stream, NULL)
                     : sspd_reader_open_path(asking.reader, path));
    send(ends[1], QUERIES "a,b,1,2,\r", encoding);
    expect("a>b 1 2 nan");
    send(ends[1], "\nb,é,1,2,\n", encoding);
    assert_contains(next(), "line 3, column 2 (target): target is 'é'");
    send(ends[1], "b,a,3,4,", encoding);
    ck_assert_int_eq(close(ends[1]), 0);
    expect("b>a 3 4 nan");
    expect("end");
    ck_assert_int_eq(fclose(stream), 0);
}
END_TEST

static sspd_reply ask(void *user, uint64_t place, sspd_query *asked) {
    bool found = false;
    (void)user;
    (void)place;
    (void)sspd_reader_next_query(asking.reader, asked, &found);
    return found ? SSPD_CONTINUE : SSPD_STOP;
}

static sspd_reply answer(void *user, uint64_t place, const sspd_query *asked,
                         const sspd_result *result) {
    (void)asked;
    const bool right = place % 2 == 0
                           ? sspd_result_cost(result) == 2
                           : strstr(sspd_result_message(result), "source is 'z'") != NULL;
    *(size_t *)user += right;
    return SSPD_CONTINUE;
}

START_TEST(a_batch_reports_bad_rows_while_its_threads_solve) {
    enum {
        PAIRS = 200
    };
    static const char pair[] = "a,7,9,1,\nz,7,9,1,\n";
    char text[sizeof QUERIES + PAIRS * sizeof pair] = QUERIES;
    for (size_t at = 0; at < PAIRS; at++) {
        memcpy(text + strlen(text), pair, sizeof pair);
    }
    sspd_bnb *bnb = NULL;
    sspd_batch *batch = NULL;
    size_t right = 0;
    reading_open(asking.reader, text);
    assert_ok(sspd_bnb_create(asking.graph, &bnb));
    assert_ok(sspd_batch_create(bnb, &batch));
    assert_ok(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, 2));
    assert_ok(sspd_batch_stream(batch, ask, answer, &right));
    ck_assert_uint_eq(right, (size_t)2 * PAIRS);
    sspd_batch_destroy(batch);
    sspd_bnb_destroy(bnb);
}
END_TEST

static sspd_reply read_meanwhile(void *user, const sspd_result *so_far) {
    (void)so_far;
    ck_assert_int_eq(reading_load(asking, HEADER "x,y,1,1,1\n"), SSPD_ERROR_STATE);
    reading_open(asking.reader, "id,x,y\na,1,1\n");
    ck_assert_int_eq(sspd_reader_read_coordinates(asking.reader), SSPD_ERROR_STATE);
    assert_contains(sspd_reader_message(asking.reader), "while a solve is running");
    *(bool *)user = true;
    return SSPD_CONTINUE;
}

START_TEST(nothing_but_queries_is_read_during_a_solve) {
    sspd_bnb *bnb = NULL;
    bool called = false;
    reading_open(asking.reader, QUERIES "a,7,9,1,\n");
    expect("a>7 9 1 nan");
    assert_ok(sspd_bnb_create(asking.graph, &bnb));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_PROGRESS_INTERVAL, 0));
    assert_ok(sspd_bnb_set_progress(bnb, read_meanwhile, &called));
    assert_ok(sspd_bnb_solve(bnb, query));
    ck_assert(called);
    ck_assert_uint_eq(sspd_graph_vertex_count(asking.graph), 3);
    sspd_bnb_destroy(bnb);
}
END_TEST

START_TEST(bad_bytes_spoil_their_row_alone) {
    static const char mixed[] =
        QUERIES "a\xFF,b,1,1,\nZürich,b,1,1,\na,\0b,1,1,\n\xE2\x82\nb,a,1,1,\n\xC3";
    assert_ok(sspd_graph_add_named_vertex(asking.graph, "Zürich", NULL));
    assert_ok(sspd_reader_open_memory(asking.reader, mixed, sizeof mixed - 1, "in"));
    assert_contains(next(), "bad: in, line 2");
    expect("Zürich>b 1 1 nan");
    assert_contains(next(), "bad: in, line 4: column 2 has bytes");
    assert_contains(next(), "bad: in, line 5: column 1 has bytes");
    expect("b>a 1 1 nan");
    assert_contains(next(), "bad: in, line 7");
    expect("end");

    byte_string wide = reading_encode(QUERIES "a,b,1,1,\nb,a,1,1,\n", "UTF-16LE");
    wide.data[2 * strlen(QUERIES) + 1] = '\xDC'; /* half of a surrogate pair */
    assert_ok(sspd_reader_open_memory(asking.reader, wide.data, wide.size, "in"));
    assert_contains(next(), "bad: in, line 2: column 1 has bytes that are not valid UTF-16LE");
    expect("b>a 1 1 nan");
}
END_TEST

static const noted_case journeys[] = {
    {{"source,via_1,via_2,target,on_time\na,b,7,a,0.5\n", NULL, "a>b>7>a nan nan 0.5"}, ""},
    {{"source,Via 10,via2,target,on_time\na,b,7,a,0.5\n", NULL, "a>7>b>a nan nan 0.5"}, ""},
    {{"source,via_1,via_2,via_3,target,on_time\na,,7.0,NA,a,0.5\n", NULL, "a>7>a nan nan 0.5"}, ""},
    {{"source,via,target,on_time\na,the bridge,7,0.5\n", NULL, "a>7 nan nan 0.5"},
     "column 'via' is left alone"},
    {{"source,via,target,on_time\na,b,7,0.5\n", "columns:via=via", "a>b>7 nan nan 0.5"}, ""},
    {{"source,via_1,stop,target,on_time\na,b,7,a,0.5\n", "columns:via=stop", "a>7>b>a nan nan 0.5"},
     ""},
    {{"source,via,via_1,target,on_time\na,x,y,7,0.5\n", "columns:via=none", "a>7 nan nan 0.5"}, ""},
    {{"source,via1,target,on_time\na,by ferry,7,0.5\n", NULL, "a>7 nan nan 0.5"}, "via1"},
    {{"source,via_1,on_time\na,b,0.5\n", "columns:target=via_1", "a>b nan nan 0.5"}, ""},
    {{"a b 7 0.5\n", "columns:source=1,via=2,target=3,on_time=4", "a>b>7 nan nan 0.5"}, ""},
    {{"source,via_1,via_2,target,on_time\na,b,A,a,0.5\n", NULL,
      "bad: in, line 2, column 3 (via_2): via is 'A', but the network has no such vertex; did you "
      "mean 'a'?"},
     ""},
    {{"source,via_1,via_01,target,on_time\n", NULL,
      "fatal: in, line 1: columns 2 and 3 are the same stop"},
     ""},
};

START_TEST(stops_come_in_the_order_of_their_numbers) {
    reading_configure(asking.reader, journeys[_i].sample.options);
    reading_open(asking.reader, journeys[_i].sample.text);
    const char *const row = next();
    ck_assert_msg(strstr(row, journeys[_i].sample.expected) == row, "%s", row);
    assert_noted(asking.reader, journeys[_i].note);
}
END_TEST

START_TEST(a_row_keeps_no_stop_of_the_last) {
    reading_open(asking.reader, "source,via_1,target,on_time\na,b,7,0.5\na,,7,0.5\n");
    expect("a>b>7 nan nan 0.5");
    ck_assert_str_eq(sspd_reader_column(asking.reader, SSPD_FIELD_VIA), "via_1");
    expect("a>7 nan nan 0.5");

    static char header[SSPD_MAX_STOPS * 10 + 100] = "source,target,on_time";
    for (unsigned stop = 0; stop <= SSPD_MAX_STOPS; stop++) {
        (void)snprintf(header + strlen(header), 11, ",via_%u", stop);
    }
    reading_open(asking.reader, header);
    assert_contains(next(), "fatal: in, line 1: a query has at most 1000 stops");
}
END_TEST

#define POINTS "source_lat,source_lon,target_lat,target_lon,on_time\n"

static void place_vertices(void) {
    reading_open(asking.reader, "node,lat,lon\na,50,10\nb,50.001,10\n7,50.002,10\n");
    assert_ok(sspd_reader_read_coordinates(asking.reader));
}

START_TEST(a_point_takes_the_nearest_vertex) {
    reading_open(asking.reader, POINTS "50,10,50,10,0.5\n");
    assert_contains(next(), "bad: in, line 2: source: ");
    place_vertices();
    reading_open(asking.reader, POINTS "50.0001,10,50.002,10,0.5\n51,10,49,10,0.5\n10,50,50,10,0."
                                       "5\n91,10,50,10,0.5\n50,10,,10,0.5\n");
    expect("a>7 nan nan 0.5");
    assert_close(sspd_reader_point_distance(asking.reader, SSPD_FIELD_SOURCE), 11.1195, 1e-4);
    ck_assert(sspd_reader_point_distance(asking.reader, SSPD_FIELD_TARGET) < 1e-6);
    assert_noted(asking.reader, "");
    expect("7>a nan nan 0.5");
    assert_noted(asking.reader, "in, line 3: source: ");
    assert_noted(asking.reader, "(2 such points)");
    (void)next();
    assert_contains(sspd_reader_note(asking.reader, 1), "swapped");
    assert_contains(next(), "bad: in, line 5: source: ");
    assert_contains(next(), "target_lat is empty");
    ck_assert(isnan(sspd_reader_point_distance(asking.reader, SSPD_FIELD_TARGET)));
}
END_TEST

static const noted_case points[] = {
    {{"from_lat;from_lng;to;on_time\n50,001;10,000;7;0,5\n", NULL, "b>7 nan nan 0.5"}, ""},
    {{"source," POINTS "7,50,10,50,10,0.5\n", NULL, "7>a nan nan 0.5"},
     "'source_lat' is left alone"},
    {{"source," POINTS "7,50,10,50,10,0.5\n", "columns:source_lat=2,source_lon=3",
      "a>a nan nan 0.5"},
     ""},
    {{"50 10 b 0.5\n", "columns:source_lat=1,source_lon=2,target=3,on_time=4", "a>b nan nan 0.5"},
     ""},
    {{"source_lat,target,on_time\n", NULL, "no column was recognised for source"}, ""},
    {{"source_lat," POINTS, NULL, "could be the column for source_lat"}, ""},
};

START_TEST(points_and_names_mix) {
    place_vertices();
    reading_configure(asking.reader, points[_i].sample.options);
    reading_open(asking.reader, points[_i].sample.text);
    assert_contains(next(), points[_i].sample.expected);
    assert_noted(asking.reader, points[_i].note);
}
END_TEST

START_TEST(a_deadline_is_converted_to_the_unit_of_the_means) {
    reading_open(asking.reader, "from,to,deadline_s,penalty\na,b,660,1\na,b,1:05:30,1\n");
    expect("a>b 660 1 nan");
    expect("a>b 3930 1 nan");
    assert_noted(asking.reader, "");
    assert_ok(reading_load(asking, "from,to,length,Travel Time (min),stddev (min)\na,b,1,12,1\n"));
    reading_open(asking.reader, "from,to,deadline_s,penalty\na,b,660,1\na,b,−1:05:30,1\n");
    expect("a>b 11 1 nan");
    assert_noted(
        asking.reader,
        "in, line 2: 'deadline_s' is converted from s to min, the unit of the means (1 such cell)");
    expect("a>b -65.5 1 nan");
    assert_noted(asking.reader, "(2 such cells)");
    reading_open(asking.reader, "from,to,deadline,penalty\na,b,−11,1\n");
    expect("a>b -11 1 nan");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, each_row_chooses_its_objective);
    tcase_add_loop_test(tests, the_header_is_understood_or_explained, 0, COUNT_OF(first_rows));
    tcase_add_loop_test(tests, a_bad_row_does_not_lose_the_next, 0, COUNT_OF(bad_rows));
    tcase_add_test(tests, bad_bytes_spoil_their_row_alone);
    tcase_add_loop_test(tests, stops_come_in_the_order_of_their_numbers, 0, COUNT_OF(journeys));
    tcase_add_test(tests, a_row_keeps_no_stop_of_the_last);
    tcase_add_test(tests, a_point_takes_the_nearest_vertex);
    tcase_add_loop_test(tests, points_and_names_mix, 0, COUNT_OF(points));
    tcase_add_test(tests, a_deadline_is_converted_to_the_unit_of_the_means);
    tcase_add_test(tests, defaults_fill_what_a_row_lacks);
    tcase_add_test(tests, the_cells_of_a_row_are_at_hand);
    tcase_add_loop_test(tests, a_pipe_is_never_read_beyond_the_row, 0, 4);
    tcase_add_test(tests, a_batch_reports_bad_rows_while_its_threads_solve);
    tcase_add_test(tests, nothing_but_queries_is_read_during_a_solve);
}
