/* Names that look like mistakes, near names, and the escapes of a fitted table. */
#include "io/reading.h"

#define FITTED "from,to,cost,mean,variance,shared_variance,observations\n"

static const noted_case names[] = {
    {{HEADER "1,2,1,1,1\n1,NA,1,1,1\nNA,3,1,1,1\n", NULL, "1>2 1 1 1; 1>NA 1 1 1; NA>3 1 1 1"},
     "'NA' is read as a vertex"},
    {{HEADER "-1,\\N,1,1,1\nnan,NULL,1,1,1\n", NULL, "-1>\\N 1 1 1; nan>NULL 1 1 1"},
     "(3 such arc ends)"},
    {{HEADER "ZA,NA,1,1,1\n7,NA,1,1,1\n", NULL, "ZA>NA 1 1 1; 7>NA 1 1 1"}, ""},
    {{HEADER "Quay,Old Mill,1,2,0\nold mill,Park,1,2,0\n", NULL,
      "Quay>Old Mill 1 2 0; old mill>Park 1 2 0"},
     "'Old Mill' and 'old mill' are separate vertices"},
    {{FITTED "\\x3D1+1,a\\x5Cx41\\xC2\\x85,1,2,3,0,5\n\\x31e+05,\\xFF\\x00\\x4,1,2,3,0,5\n", NULL,
      "=1+1>a\\x41\xC2\x85 1 2 3; 1e+05>\\xFF\\x00\\x4 1 2 3"},
     ""},
    {{HEADER "\\x3D,b,1,2,3\n", NULL, "\\x3D>b 1 2 3"}, ""},
};

START_TEST(names_stay_as_they_are_with_a_note) {
    reading_notes(names[_i]);
}
END_TEST

static const struct {
    const char *one;
    const char *other;
    bool near;
} pairs[] = {
    {"Park", "PARK", true},
    {"Old  Mill", "Old\u00A0Mill", true},
    {"OldMill", "old mill", true},
    {"Z\u00FCrich", "ZU\u0308RICH", true},
    {"ŁÓDŹ", "łódź", true},
    {"Vi\u1EC7t", "Vie\u0323\u0302t", true},
    {"ΆΡΓΟΣ", "άργος", true},
    {"\u0419ошкар", "\u0438\u0306ОШКАР", true},
    {"\uC11C\uC6B8", "\u1109\u1165\u110B\u116E\u11AF", true},
    {"\u304C🚲", "\u304B\u3099🚲", true},
    {"Zürich", "Zurich", false},
    {"q\u0301", "q", false},
    {"Park", "Parks", false},
    {"北京", "南京", false},
};

START_TEST(a_near_name_is_noted_and_suggested) {
    char text[200];
    sspd_query *query = NULL;
    const reading read = reading_start(NULL);
    (void)snprintf(text, sizeof text, HEADER "a,%s,1,1,1\n", pairs[_i].one);
    assert_ok(reading_load(read, text));
    assert_ok(sspd_query_create(read.graph, &query));
    ck_assert_int_eq(sspd_query_set_named_endpoints(query, "a", pairs[_i].other),
                     SSPD_ERROR_NOT_FOUND);
    (void)snprintf(text, sizeof text, "did you mean '%s'", pairs[_i].one);
    ck_assert((strstr(sspd_query_message(query), text) != NULL) == pairs[_i].near);
    ck_assert(_i != 3 || strstr(sspd_query_message(query), "encoded differently") != NULL);
    sspd_query_destroy(query);
    reading_finish(read);

    const reading both = reading_start(NULL);
    (void)snprintf(text, sizeof text, HEADER "%s,%s,1,1,1\n", pairs[_i].one, pairs[_i].other);
    assert_ok(reading_load(both, text));
    assert_noted(both.reader, pairs[_i].near ? "(1 such pair)" : "");
    reading_finish(both);
}
END_TEST

START_TEST(lost_zeros_are_suggested) {
    static const char *const stops[] = {"00107"};
    char long_name[400] = "";
    sspd_query *query = NULL;
    const reading read = reading_start(NULL);
    assert_ok(sspd_graph_add_vertices(read.graph, 1, NULL));
    assert_ok(reading_load(read, HEADER "0042,107,1,2,0\n"));
    assert_ok(sspd_query_create(read.graph, &query));
    ck_assert_int_eq(sspd_query_set_named_endpoints(query, "42", "107"), SSPD_ERROR_NOT_FOUND);
    assert_contains(sspd_query_message(query),
                    "source is '42', but the network has no such vertex; did you mean '0042'?");
    ck_assert_int_eq(sspd_query_set_named_stops(query, stops, 1), SSPD_ERROR_NOT_FOUND);
    assert_contains(sspd_query_message(query), "did you mean '107'?");
    const char *const unlike[] = {"420", "x\xFF", " ",
                                  memset(long_name, '7', sizeof long_name - 1)};
    for (int at = 0; at < COUNT_OF(unlike); at++) {
        ck_assert_int_eq(sspd_query_set_named_endpoints(query, unlike[at], "107"),
                         SSPD_ERROR_NOT_FOUND);
        ck_assert_ptr_null(strstr(sspd_query_message(query), "did you mean"));
    }
    sspd_query_destroy(query);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, names_stay_as_they_are_with_a_note, 0, COUNT_OF(names));
    tcase_add_loop_test(tests, a_near_name_is_noted_and_suggested, 0, COUNT_OF(pairs));
    tcase_add_test(tests, lost_zeros_are_suggested);
}
