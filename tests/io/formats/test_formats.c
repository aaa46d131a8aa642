/* TNTP, DIMACS and rcsp networks. */
#include "io/reading.h"

#define TAGS "<NUMBER OF LINKS> 2\t\n<ORIGINAL HEADER>~ Tail Head\n<END OF METADATA>\n\n"
#define NAMES "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\t;\n"
#define LINKS "\t1\t2\t900\t3\t4\t0.15\t;\n\t2\t2146237932\t900\t5\t6\t0.15\t;\n"
#define TNTP_ARCS "1>2 3 4 4; 2>2146237932 5 6 9"

static const reading_case networks[] = {
    {TAGS NAMES LINKS, "cv:0.5", TNTP_ARCS},
    {"~ a note\n" TAGS NAMES "~ links from a to b, by length and time\n" LINKS, "cv:0.5",
     TNTP_ARCS},
    {TAGS NAMES "1\t2\t9\t3\t4\t0\t7;\r\n2\t2146237932\t9\t5\t6\t0\t7\t\r\n", "cv:0.5", TNTP_ARCS},
    {TAGS NAMES " \t1  \t2 \t\t9 3 4 0 ; ~ a note\n~\n2 2146237932 9 5 6 0\n", "cv:0.5", TNTP_ARCS},
    {TAGS "~ Init node Term node Capacity Length Free Flow Time\n" LINKS, "cv:0.5", TNTP_ARCS},
    {TAGS "~ from to capacity length fftt b\n" LINKS, "cv:0.5", TNTP_ARCS},
    {LINKS, "cv:0.5 input-format:tntp", TNTP_ARCS},
    {TAGS "~\tTail\tHead\tCost\t\tFree Flow Time (min)\tLength (ft)\tB\n" LINKS, "cv:0",
     "1>2 4 3 0; 2>2146237932 6 5 0"},
    {TAGS NAMES LINKS, "columns:cost=capacity,stddev=6",
     "1>2 900 4 0.0225; 2>2146237932 900 6 0.0225"},
    {TAGS NAMES "\t1\t2\t9\t3\t\t0\t;\n\t2\t3\t\t5\tinf\t0\t;\n", "cv:0 skip-bad-rows:on",
     "2>3 5 inf 0"},
    {"c times\n\np sp 3 2\nc\na 1 2 4\n a\t02 3 6\n", "columns:cost=none cv:0.5",
     "1>2 0 4 4; 2>3 0 6 9"},
    {" 3 2 1 \n 0\n 9\n 0\n 0\n 0\n 1 2 3 4\n 2 3 5 6\n", NULL, "1>2 3 4 0; 2>3 5 6 0"},
    {"3 2 1 0 9 0 0 0 1 2\n3 4 2 3 5 6", "input-format:rcsp cv:0.5", "1>2 3 4 4; 2>3 5 6 9"},
    {"c from to cost mean var\n0 a b 1 2 3\n", NULL, "a>b 1 2 3"},
    {"<a title>\n" HEADER "a,b,1,2,3\n", "input-format:table", "a>b 1 2 3"},
};

START_TEST(formats_are_read_with_their_quirks) {
    reading_accepts(networks[_i]);
}
END_TEST

#define MEANS "columns:cost=none cv:0"
#define RCSP "2 1 1\n0\n9\n0\n0\n"

static const reading_case faulty[] = {
    {TAGS NAMES LINKS, NULL, "--cv X"},
    {TAGS NAMES "1 2 9 3 4 0 ;\n", "cv:0", "declares 2 links, but the file ends after 1"},
    {TAGS NAMES LINKS "\t1\t2\t9\t3\t\t0.15\t;\n", "cv:0",
     "line 8, column 5 (free_flow_time): mean is empty"},
    {TAGS NAMES LINKS "1 2 9 3 0.15 ;\n", "cv:0", "line 8: the row is short"},
    {TAGS NAMES LINKS "1 2 9 3 4 0 0 ;\n", "cv:0", "line 8: the row has 7 columns"},
    {TAGS "~ from to length (m) fftt\n" LINKS, "cv:0",
     "line 6: the row has 6 columns instead of 5"},
    {TAGS "~\ti\tj\tlength\ttime\tcapacity\tb\n" LINKS, "cv:0", "--columns from=COLUMN,to=COLUMN"},
    {"<FIRST THRU NODE> few\n" LINKS, "cv:0", "line 1: '<FIRST THRU NODE> few' must be"},
    {TAGS "<NUMBER OF\n" LINKS, "cv:0", "angle brackets"},
    {"<NUMBER OF LINKS> 999999999999\n", "cv:0", "ends after 0"},
    {"p sp 2 1\na 1 2 3\n", "cv:0", "--means FILE"},
    {"p sp 2 1\na 1 2 3\n", "columns:cost=none", "--variances FILE, or --cv X"},
    {"p sp 2 1\na 1 2 3\n", "columns:mean=4 cv:0", "can only say cost=none"},
    {"p sp 1000000000 2000000000\na 1 2 3\n", MEANS,
     "declares 2000000000 arcs, but the file ends after 1"},
    {"p sp 2 1\na 1 2 3\na 2 1 3\n", MEANS, "line 3: there are more arcs"},
    {"p sp 2 1\na 1 3 3\n", MEANS, "line 2, column 3: to is '3', but must be a vertex from 1 to 2"},
    {"p sp 2 1\na 1 2 -3\n", MEANS, "line 2, column 4: mean is '-3'"},
    {"p sp 2 1\na 1 2 3,000\n", MEANS, "--decimal"},
    {"p sp 2 1\na 1 2\n", MEANS, "the row is short"},
    {"p sp 2 1\nv 1 2 3\n", MEANS, "has 'a FROM TO WEIGHT' here"},
    {"p sp 2 18446744073709551617\na 1 2 3\n", MEANS, "needs the line"},
    {"p sp 2\n", MEANS, "needs the line 'p sp VERTICES ARCS'"},
    {"p aux sp co 2\n", MEANS, "needs the line 'p sp VERTICES ARCS'"},
    {"p sp 2 0\n", MEANS, "there are no arcs"},
    {RCSP "1 2 3\n", "skip-bad-rows:on", "declares 1 arcs, but the file ends after 0"},
    {"1000000000 2000000000 1\n0\n9\n0\n", NULL, "truncated"},
    {"", "input-format:rcsp", "ends within its rcsp header"},
    {RCSP "1 3 3 4\n", NULL, "line 6, column 2: to is '3', but must be a whole number from 1 to 2"},
    {RCSP "1 2 x 4\n", "skip-bad-rows:on", "line 6, column 3: cost is 'x'"},
    {RCSP "1 2 3 4 5\n", NULL, "goes on after the 1 arcs"},
    {RCSP "1 2 3 4\n", "columns:cost=none", "does not apply"},
    {"2 1 1\n0\ninf\n0\n0\n1 2 3 4\n", NULL, "must be finite"},
    {"2 1 1\n0\n9\ninf\n0\n1 2 3 4\n", NULL, "must be finite"},
    {"2 1 1\n0\n9\n0\n1e100\n1 2 3 1e100\n", NULL, "must not exceed 1e100"},
    {"1 2 3\n4 5\n", NULL, "found no header"},
};

START_TEST(faults_are_named) {
    reading_refuses(faulty[_i], SSPD_ERROR_FORMAT);
}
END_TEST

START_TEST(what_cannot_be_served_is_told_why) {
    reading_refuses((reading_case){"2 1 2\n0 0\n9 9\n", NULL, "has 2 resources"},
                    SSPD_ERROR_UNSUPPORTED);
    reading_refuses((reading_case){"2 1 1\n3\n9\n", NULL, "lower limit"}, SSPD_ERROR_UNSUPPORTED);
    reading_refuses((reading_case){"p sp 1000000001 1\n", MEANS, "at most"}, SSPD_ERROR_TOO_LARGE);
    reading_refuses((reading_case){"2 2000000001 1\n0\n", NULL, "number of arcs"},
                    SSPD_ERROR_TOO_LARGE);
}
END_TEST

START_TEST(zones_are_marked_only_by_a_read_that_succeeds) {
    const reading read = reading_start("cv:0");
    assert_ok(sspd_graph_add_named_vertex(read.graph, "1", NULL));
    ck_assert_int_eq(reading_load(read, "<FIRST THRU NODE> 2\n" LINKS "x\n"), SSPD_ERROR_FORMAT);
    ck_assert(sspd_graph_vertex_through(read.graph, 0));
    assert_ok(reading_load(read, "<NUMBER OF ZONES> 2\n" LINKS));
    ck_assert(sspd_graph_vertex_through(read.graph, 0));
    assert_ok(reading_load(read, "<FIRST THRU NODE> 2\n" LINKS));
    ck_assert(!sspd_graph_vertex_through(read.graph, 0));
    ck_assert(sspd_graph_vertex_through(read.graph, 1));
    ck_assert_int_eq(sspd_reader_format(read.reader), SSPD_FORMAT_TNTP);
    ck_assert_int_eq(sspd_reader_delimiter(read.reader), SSPD_DELIMITER_AUTO);
    ck_assert_str_eq(sspd_reader_column(read.reader, SSPD_FIELD_COST), "length");
    reading_finish(read);
}
END_TEST

START_TEST(an_rcsp_file_carries_its_query) {
    const reading read = reading_start(NULL);
    sspd_query *query = NULL;
    assert_ok(sspd_query_create(read.graph, &query));
    assert_ok(reading_load(read, "3 2 1\n0\n20\n1 2 3\n2 3 5 6\n1 2 3 4\n"));
    ck_assert_str_eq(reading_arcs(read.graph), "2>3 5 9 0; 1>2 3 6 0");
    assert_ok(sspd_reader_embedded_query(read.reader, query));
    ck_assert_str_eq(sspd_graph_vertex_name(read.graph, sspd_query_source(query)), "1");
    ck_assert_str_eq(sspd_graph_vertex_name(read.graph, sspd_query_target(query)), "3");
    ck_assert_int_eq(sspd_query_objective(query), SSPD_OBJECTIVE_ON_TIME);
    ck_assert(sspd_query_deadline(query) == 19 && sspd_query_level(query) == 0.5);
    assert_ok(reading_load(read, HEADER "a,b,1,2,3\n"));
    ck_assert_int_eq(sspd_reader_embedded_query(read.reader, query), SSPD_ERROR_NOT_FOUND);
    sspd_query_destroy(query);
    reading_finish(read);
}
END_TEST

#define GR(first, second) "p sp 3 2\na 1 2 " first "\nc\na 2 3 " second "\n"

static const struct {
    const char *files[3];
    const char *options;
    const char *arcs;
    const char *message;
} sets[] = {
    {{GR("1", "2"), GR("3", "4"), GR("5", "6")}, NULL, "1>2 1 3 5; 2>3 2 4 6", ""},
    {{GR("1", "2"), GR("2", "4"), NULL}, "cv:0.5", "1>2 1 2 1; 2>3 2 4 4", ""},
    {{GR("3", "4"), NULL, GR("5", "6")}, "columns:cost=none", "1>2 0 3 5; 2>3 0 4 6", ""},
    {{GR("1", "2"), GR("", "4"), GR("5", "6")},
     "skip-bad-rows:on undirected:on",
     "2>3 2 4 6; 3>2 2 4 6",
     ""},
    {{GR("1", "2"), GR("3", "4"), NULL}, NULL, "", "--variances FILE"},
    {{GR("1", "2"), NULL, GR("5", "6")}, NULL, "", "--means FILE"},
    {{GR("1", "2"), GR("3", "4"), GR("5", "-6")},
     NULL,
     "",
     "variances, line 4, column 4: variance is '-6'"},
    {{GR("1", "2"), "p sp 3 3\n", NULL},
     "cv:0",
     "",
     "means, line 1: it declares 3 vertices and 3 arcs"},
    {{GR("1", "2"), "p sp 3 2\na 1 2 3\n", NULL}, "cv:0", "", "means: the header declares 2 arcs"},
    {{GR("1", "2"), "p sp 3 2\na 1 2 3\na 2 1 4\n", NULL},
     "cv:0 skip-bad-rows:on",
     "",
     "means, line 3, column 3: to is '1', but in has 3 on line 4"},
    {{GR("1", "2"), HEADER, NULL}, "cv:0", "", "means, line 1: the line is 'from,"},
    {{HEADER "a,b,1,2,3\n", GR("3", "4"), NULL}, NULL, "", "go with a DIMACS file"},
};

START_TEST(dimacs_files_are_read_side_by_side) {
    static const char *const names[] = {"in", "means", "variances"};
    const reading read = reading_start(sets[_i].options);
    sspd_reader *readers[3] = {read.reader, NULL, NULL};
    for (size_t file = 0; file < 3; file++) {
        const char *const text = sets[_i].files[file];
        if (text != NULL) {
            assert_ok(file == 0 ? SSPD_OK : sspd_reader_create(read.graph, &readers[file]));
            assert_ok(sspd_reader_open_memory(readers[file], text, strlen(text), names[file]));
        }
    }
    const sspd_error error = sspd_reader_read_dimacs(readers[0], readers[1], readers[2]);
    assert_contains(sspd_reader_message(read.reader), sets[_i].message);
    ck_assert_int_eq(error, sets[_i].arcs[0] == '\0' ? SSPD_ERROR_FORMAT : SSPD_OK);
    ck_assert_str_eq(reading_arcs(read.graph), sets[_i].arcs);
    if (error == SSPD_OK) {
        ck_assert_str_eq(sspd_reader_column(read.reader, SSPD_FIELD_MEAN),
                         readers[1] != NULL ? "means" : "4");
    }
    sspd_reader_destroy(readers[1]);
    sspd_reader_destroy(readers[2]);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, formats_are_read_with_their_quirks, 0, COUNT_OF(networks));
    tcase_add_loop_test(tests, faults_are_named, 0, COUNT_OF(faulty));
    tcase_add_test(tests, what_cannot_be_served_is_told_why);
    tcase_add_test(tests, zones_are_marked_only_by_a_read_that_succeeds);
    tcase_add_test(tests, an_rcsp_file_carries_its_query);
    tcase_add_loop_test(tests, dimacs_files_are_read_side_by_side, 0, COUNT_OF(sets));
}
