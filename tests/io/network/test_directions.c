/* One-way and two-way rows: direction columns, and reverse costs. */
#include "io/reading.h"

#define WITH(heading, first, second, third)                                                        \
    "from,to,length,time," heading "\n1,2,9,7," first "\n2,3,9,8," second "\n1,3,4,3," third "\n"
#define AS_WRITTEN "1>2 9 7 0; 2>3 9 8 0; 1>3 4 3 0"
#define HONOURED "1>2 9 7 0; 2>3 9 8 0; 3>1 4 3 0; 2>1 9 7 0"
#define FIRST_BOTH_WAYS AS_WRITTEN "; 2>1 9 7 0"
#define LISTED                                                                                     \
    "u,v,oneway,length,time\n1,2,no,9,7\n2,1,no,9,7\n2,3,no,9,8\n3,2,no,9,8\n3,4,no,1,1\n"
#define LISTED_ARCS "1>2 9 7 0; 2>1 9 7 0; 2>3 9 8 0; 3>2 9 8 0; 3>4 1 1 0"

static const noted_case directions[] = {
    {{WITH("oneway", "no", "yes", "-1"), "cv:0", HONOURED},
     "by 'oneway', the row from '1' to '3' runs the other way (1 such row)"},
    {{WITH("ONEWAY", "B", "F", "T"), "cv:0", HONOURED}, "from '1' to '2' is two-way"},
    {{WITH("direction", "0", "1", "-1"), "cv:0", HONOURED}, "two-way"},
    {{WITH("one_way", "0.0", "1.0", "−1"), "cv:0", HONOURED}, "two-way"},
    {{WITH("oneway", "", "True", "-1"), "cv:0", HONOURED}, "two-way"},
    {{WITH("way", "b", "f", "t"), "cv:0 columns:direction=way", HONOURED}, "two-way"},
    {{WITH("directed", "FALSE", "", "TRUE"), "cv:0", FIRST_BOTH_WAYS}, "two-way"},
    {{WITH("directed", "F", "T", "T"), "cv:0", FIRST_BOTH_WAYS}, "two-way"},
    {{WITH("oneway", "f", "t", "t"), "cv:0", FIRST_BOTH_WAYS}, "two-way"},
    {{WITH("oneway", "N", "Y", "Y"), "cv:0", FIRST_BOTH_WAYS}, "two-way"},
    {{WITH("direction,oneway", "N,no", "E,yes", "S,yes"), "cv:0", FIRST_BOTH_WAYS}, "two-way"},
    {{WITH("direction", "", "", "1"), "cv:0", AS_WRITTEN}, ""},
    {{WITH("oneway", "no", "yes", "-1"), "cv:0 columns:direction=none", AS_WRITTEN}, ""},
    {{WITH("direction", "N", "E", "NE"), "cv:0", AS_WRITTEN},
     "line 3: column 'direction' is left alone"},
    {{WITH("oneway", "N", "N", "N"), "cv:0", AS_WRITTEN}, "(3 such rows)"},
    {{WITH("direction", "0", "90", "-1"), "cv:0", AS_WRITTEN}, "'90' is no sure direction"},
    {{WITH("oneway", "B", "F", "closed"), "cv:0", AS_WRITTEN}, "'closed'"},
    {{WITH("oneway", "F", "T", "T"), "cv:0", AS_WRITTEN}, "(3 such rows)"},
    {{WITH("oneway", "B", "yes", "T"), "cv:0", AS_WRITTEN}, "'B'"},
    {{WITH("oneway,one_way", "no,0", "no,0", "no,0"), "cv:0", AS_WRITTEN},
     "columns 5 and 6 could both be the direction"},
    {{WITH("oneway", "no", "yes", "-1"), "cv:0 undirected:on",
      FIRST_BOTH_WAYS "; 3>2 9 8 0; 3>1 4 3 0"},
     ""},
    {{"u,v,oneway,length,time\n1,2,False,9,7\n2,1,False,9,11\n2,3,True,9,8\n", "cv:0",
      "1>2 9 7 0; 2>1 9 11 0; 2>3 9 8 0"},
     ""},
    {{"u,v,oneway,length,time\n1,2,0,9,7\n2,1,1,9,11\n2,3,0,9,8\n", "cv:0",
      "1>2 9 7 0; 2>1 9 11 0; 2>3 9 8 0; 2>1 9 7 0; 3>2 9 8 0"},
     "(2 such rows)"},
    {{"u,v,oneway,length,time\n1,2,-1,9,x\n2,3,no,9,8\n", "cv:1 correlation:0.5 skip-bad-rows:on",
      "2>3 9 8 64/32; 3>2 9 8 64/32"},
     "two-way"},
    /* OpenStreetMap's tags. */
    {{WITH("oneway,junction,highway", ",,primary", ",roundabout,", ",,motorway"), "cv:0",
      FIRST_BOTH_WAYS},
     "'oneway' is empty, and a roundabout is one-way (2 such rows)"},
    {{WITH("oneway,highway", "no,motorway", "yes,", "yes,"), "cv:0", FIRST_BOTH_WAYS}, "two-way"},
    {{WITH("oneway,junction", ",roundabout", "yes,", "yes,"), "cv:0 columns:ignore=junction",
      FIRST_BOTH_WAYS},
     "two-way"},
    /* A file that lists both directions, but for one that was removed. */
    {{LISTED, "cv:0", LISTED_ARCS}, "from '3' to '4' is two-way, but gets no second arc"},
    {{LISTED, "cv:0 reverse-arcs:add",
      LISTED_ARCS "; 2>1 9 7 0; 1>2 9 7 0; 3>2 9 8 0; 2>3 9 8 0; 4>3 1 1 0"},
     "(5 such rows)"},
    {{WITH("oneway", "no", "no", "yes"), "cv:0 reverse-arcs:none", AS_WRITTEN}, ""},
};

START_TEST(a_direction_is_honoured_or_left_alone) {
    reading_notes(directions[_i]);
}
END_TEST

#define PGROUTING                                                                                  \
    "id,source,target,cost,reverse_cost,cost_s,reverse_cost_s,length\n1,1,2,9,5,7,6,20\n2,3,2,-1," \
    "9,-1,8,30\n3,3,1,4,-4,3,-3,40\n"
#define REVERSE "from,to,cost,mean,reverse_cost\n"

static const noted_case reverses[] = {
    {{PGROUTING, "cv:0 columns:mean=cost_s,reverse_mean=reverse_cost_s",
      "1>2 9 7 0; 2>3 9 8 0; 3>1 4 3 0; 2>1 5 6 0"},
     "line 2: 'reverse_cost' gives the row a second arc"},
    {{PGROUTING, "cv:1 columns:mean=cost_s", "1>2 9 7 49; 2>3 9 8 64; 3>1 4 3 9; 2>1 5 6 36"},
     "(1 such row)"},
    {{PGROUTING, "cv:0 columns:cost=cost,mean=cost", "1>2 9 9 0; 2>3 9 9 0; 3>1 4 4 0; 2>1 5 5 0"},
     NULL},
    {{PGROUTING, "cv:0 columns:cost=length,mean=cost_s",
      "1>2 20 7 0; 2>3 30 8 0; 3>1 40 3 0; 2>1 20 6 0"},
     NULL},
    {{PGROUTING, "cv:0 columns:cost=none,mean=cost_s",
      "1>2 0 7 0; 2>3 0 8 0; 3>1 0 3 0; 2>1 0 6 0"},
     NULL},
    {{PGROUTING, "cv:0 columns:mean=cost_s undirected:on",
      "1>2 9 7 0; 3>2 9 8 0; 3>1 4 3 0; 2>1 5 6 0; 2>3 9 8 0; 1>3 4 3 0"},
     NULL},
    {{REVERSE "a,b,-1,2,-1\nb,c,1,2,\nc,d,0,2,0\n", "cv:0",
      "a>b inf inf 0; b>c 1 2 0; c>d 0 2 0; d>c 0 2 0"},
     NULL},
    {{REVERSE "a,b,1,2,ask\n", "cv:0", "a>b 1 2 0"}, "'ask' in column 'reverse_cost' is no number"},
    {{"from,to,cost,mean,reverse_cost,reverse_mean\na,b,1,2,1.8e308,2\nb,c,1,2,3,soon\nc,d,1,2,3,"
      "\n",
      "cv:0", "a>b 1 2 0; b>c 1 2 0; c>d 1 2 0; d>c 3 2 0"},
     "'soon'"},
    {{"from,to,cost,reverse_cost,kph\na,b,-1,100,36\n", "cv:0 length-unit:m", "b>a 100 10 0"},
     NULL},
    {{REVERSE "a,b,1,2,3\n", "cv:0 columns:reverse_cost=none", "a>b 1 2 0"}, ""},
    {{"from,to,cost,mean,reverse_cost,oneway\na,b,1,2,3,yes\n", "cv:0 columns:direction=oneway",
      "a>b 1 2 0"},
     ""},
    {{"from,to,cost,mean,reverse_cost,oneway\na,b,1,2,3,yes\nb,c,1,2,3,no\n", "cv:0",
      "a>b 1 2 0; b>c 1 2 0; c>b 3 2 0"},
     "is one-way, although it has values for both directions"},
    {{"from,to,cost,time_min,sd,reverse_time_s,reverse_sd\na,b,1,2,1,180,2\nb,c,1,2,1,-0:00:01,2\n",
      NULL, "a>b 1 2 1; b>c 1 2 1; b>a 1 3 4"},
     "'reverse_time_s' is converted"},
    {{"a b 1 2 3 4\n", "cv:0 columns:from=1,to=2,cost=3,mean=4,reverse_cost=5,reverse_mean=6",
      "a>b 1 2 0; b>a 3 4 0"},
     NULL},
};

START_TEST(reverse_columns_give_the_other_direction) {
    reading_notes(reverses[_i]);
}
END_TEST

static const reading_case refusals[] = {
    {WITH("way", "no", "north", "yes"), "cv:0 columns:direction=way",
     "line 3, column 5 (way): direction is 'north', but must be yes"},
    {REVERSE "a,b,1,2,ask\n", "cv:0 columns:reverse_cost=5",
     "column 5 (reverse_cost): cost is 'ask'"},
    {PGROUTING, "cv:0 columns:mean=cost_s,reverse_cost=none",
     "cost is '-1', but must not be negative"},
};

START_TEST(a_column_that_is_named_must_make_sense) {
    reading_refuses(refusals[_i], SSPD_ERROR_FORMAT);
}
END_TEST

START_TEST(only_the_files_own_rows_count_as_reverses) {
    const reading read = reading_start("cv:0");
    assert_ok(reading_load(read, "from,to,cost,mean\nb,a,1,1\n"));
    assert_ok(sspd_graph_prepare(read.graph));
    assert_ok(reading_load(read, "from,to,cost,mean,oneway\na,b,2,2,no\na,c,3,3,-1\n"));
    ck_assert_str_eq(reading_arcs(read.graph), "b>a 1 1 0; a>b 2 2 0; c>a 3 3 0; b>a 2 2 0");
    ck_assert_uint_eq(sspd_graph_find_arc(read.graph, 2, 1, SSPD_NONE), 2);
    reading_finish(read);
}
END_TEST

START_TEST(a_reversible_row_is_closed_and_the_others_hold) {
    const reading read = reading_start("cv:0");
    assert_ok(reading_load(read, WITH("oneway", "no", "reversible", "-1")));
    ck_assert_str_eq(reading_arcs(read.graph), HONOURED);
    ck_assert(sspd_graph_arc_open(read.graph, 0) && !sspd_graph_arc_open(read.graph, 1));
    assert_noted(read.reader, "from '2' to '3' is reversible or alternating, and is closed");
    reading_finish(read);
}
END_TEST

static sspd_reply look_for_an_arc(void *graph, uint64_t done, uint64_t total) {
    (void)done;
    (void)total;
    (void)sspd_graph_find_arc(graph, 0, 1, SSPD_NONE);
    return SSPD_CONTINUE;
}

/* The blank lines make the callback run between the first row and the end. */
START_TEST(an_index_built_during_a_read_does_not_go_stale) {
    static char text[400000] = "from,to,cost,mean,oneway\na,b,1,1,-1\n";
    memset(text + strlen(text), '\n', sizeof text - strlen(text) - 1);
    const reading read = reading_start("cv:0");
    assert_ok(sspd_reader_set_progress(read.reader, look_for_an_arc, read.graph));
    assert_ok(reading_load(read, text));
    ck_assert_uint_eq(sspd_graph_find_arc(read.graph, 0, 1, SSPD_NONE), SSPD_NONE);
    ck_assert_uint_eq(sspd_graph_find_arc(read.graph, 1, 0, SSPD_NONE), 0);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_reversible_row_is_closed_and_the_others_hold);
    tcase_add_test(tests, an_index_built_during_a_read_does_not_go_stale);
    tcase_add_loop_test(tests, a_direction_is_honoured_or_left_alone, 0, COUNT_OF(directions));
    tcase_add_loop_test(tests, reverse_columns_give_the_other_direction, 0, COUNT_OF(reverses));
    tcase_add_loop_test(tests, a_column_that_is_named_must_make_sense, 0, COUNT_OF(refusals));
    tcase_add_test(tests, only_the_files_own_rows_count_as_reverses);
}
