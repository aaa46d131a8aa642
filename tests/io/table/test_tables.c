/* The shapes in which people save a network table. */
#include "io/reading.h"

#define TWO "a>b 1 2 3; b>c 4.5 5 6"
#define ROWS "a,b,1,2,3\nb,c,4.5,5,6\n"
#define POSITIONS "columns:from=1,to=2,cost=3,mean=4,variance=5"

static const reading_case shapes[] = {
    {HEADER ROWS, NULL, TWO},
    {"from;to;cost;mean;variance\na;b;1;2;3;;\nb;c;4.5;5;6\n", NULL, TWO},
    {"from\tto\tcost\tmean\tvariance\na\tb\t1\t2\t3\nb\tc\t4.5\t5\t6", NULL, TWO},
    {"from|to|cost|mean|variance\na|b|1|2|3\nb|c|4.5|5|6", NULL, TWO},
    {"  from  to cost mean variance\n a \t b 1 2 3 \n\"b\" \"c\" 4.5   5 6\n", NULL, TWO},
    {"from\tto\tcost\tmean\tvariance\na b 1 2 3\nb c 4.5 5 6", "delimiter:space", TWO},
    {"sep=;\nfrom;to;cost;mean;variance\na;b;1;2;3\nb;c;4,5;5;6\n", NULL, TWO},
    {"\"sep=,\"\n" HEADER ROWS, NULL, TWO},
    {"from,to,cost,mean,variance\r\na,b,1,2,3\r\nb,c,4.5,5,6\r\n", NULL, TWO},
    {"from,to,cost,mean,variance\ra,b,1,2,3\rb,c,4.5,5,6\r", NULL, TWO},
    {"from,to,cost,mean,variance\ra,b,1,2,3\n\r\nb,c,4.5,5,6", NULL, TWO},
    {"\"from\",\"to\",\"cost\",\"mean\",\"variance\"\n\"a\", \"b\" ,\"1\",\"2\",\"3\"\nb,c,4.5,5,6",
     NULL, TWO},
    {"Travel time from A to B\nExported,2031\n\"an open quote\n,,,,\n\n" HEADER ROWS, NULL, TWO},
    {"ends,,weights,,\n" HEADER ROWS, NULL, TWO},
    {"# to, from, cost, mean, variance\n" HEADER ROWS, NULL, TWO},
    {"# made by numpy\n# from to cost mean variance\na b 1 2 3\nb c 4.5 5 6\n", NULL, TWO},
    {"#" HEADER ROWS, NULL, TWO},
    {HEADER "# x,y,1,1,1\na,b,1,2,3\n   \n,,,,\n #it's \"odd\n#one, two, three, four, five\n"
            "##\nb,c,4.5,5,6\n\n",
     NULL, TWO},
    {" VARIANCE , Mean,COST\xC2\xA0,To,From\n3, 2 ,1,b,\xC2\xA0\x61\n6,5,4.5,c\xC2\xA0,b\n", NULL,
     TWO},
    {",from,to,note,cost,mean,variance\n0,a,b,\"x,\"\"y\"\"\n\nz\",1,2,3\n1,b,c,5\" pipe,4.5,5,6\n",
     NULL, TWO},
    {"from,to,cost,mean,variance,\na,b,1,2,3,\nb,c,4.5,5,6\n", NULL, TWO},
    {HEADER "a,b,1,2,3,\nb,c,4.5,5,6,\n", NULL, TWO},
    {"from,to,cost,\"travel\ntime\",variance\n" ROWS, NULL, TWO},
    {ROWS, POSITIONS, TWO},
    {"\xEF\xBB\xBF\x61,b,1,2,3\n\xEF\xBB\xBF\x62,c,4.5,5,6\n", POSITIONS, TWO},
    {"Roads of the town,,,,\n# 1,2,3,4,5\n\n" ROWS, POSITIONS, TWO},
    {"A title\np,q,r,s,t\n" ROWS, POSITIONS, TWO},
    {"a;b;1;2;3\nb;c;4,5;5;6\n", POSITIONS, TWO},
    {"a b 1 2 3\nb c 4,5 5 6\n", POSITIONS, TWO},
    {"p,q,r,s,var\n" ROWS, "columns:from=1,to=2,cost=3,mean=4", TWO},
    {"0,1,2,3,4\n" ROWS, "columns:from=#1,to=#2,cost=#3,mean=#4,variance=#5,header=yes", TWO},
    {"0,1,2,3,4\n", POSITIONS ",header=no", "0>1 2 3 4"},
    {"1 2 3\n2 3 4\n", "columns:from=1,to=2,cost=none,mean=3 cv:0", "1>2 0 3 0; 2>3 0 4 0"},
};

START_TEST(every_shape_gives_the_same_arcs) {
    reading_accepts(shapes[_i]);
}
END_TEST

static const reading_case headings[] = {
    {"source,target,length,travel_time,var\n" ROWS, NULL, TWO},
    {"u,v,Length (m),Travel Time [s],variance_s2\n" ROWS, NULL, TWO},
    {"from_node_id,to_node_id,distance_km,time,std\na,b,1,2,3\n", NULL, "a>b 1 2 9"},
    {"from,to,cost,time (mean),time (std)\na,b,1,2,3\n", NULL, "a>b 1 2 9"},
    {"from,to,length,cost,time,mean,sd,variance\na,b,9,1,9,2,9,3\n", NULL, "a>b 1 2 3"},
    {"from,to,cost,mean,var,stddev\na,b,1,2,9,3\n", NULL, "a>b 1 2 9"},
    {"From,To,Length,Cost,Var\n" ROWS, "columns:cost=Length,mean=Cost", TWO},
    {"from,to,length,time,var\na,b,1,2,3\n", "columns:cost=TIME", "a>b 2 2 3"},
    {"from,to,cost,mean,variance,stddev\na,b,1,2,3,4\n", "columns:stddev=stddev", "a>b 1 2 16"},
    {"from,to,mean,variance\na,b,2,3\n", "columns:cost=none", "a>b 0 2 3"},
    {HEADER "a,b,1,2,3\n", "columns:variance=none cv:2", "a>b 1 2 16"},
    {"p,to,cost,mean,variance\n" ROWS, "columns:from=1", TWO},
    {"from,to,cost,\"x,y\",var\n" ROWS, "columns:mean=\"x,y\"", TWO},
    {"from,to,cost,5,var\n" ROWS, "columns:mean=\"5\"", TWO},
    {"from,to,cost,x,4\n" ROWS, "columns:mean=#4,var=#5", TWO},
    {"from,to,cost,t (s),t (h),var\na,b,1,2,9,3\n", "columns:mean=T(s)", "a>b 1 2 3"},
    {"from,to,cost,mean (s),sd (ticks)\na,b,1,2,3\n", "columns:stddev=sd", "a>b 1 2 9"},
    {"from,to,cost,mean,variance,and a heading that goes on for longer than any key could hold "
     "of it whatever it has to say\na,b,1,2,3,4\n",
     NULL, "a>b 1 2 3"},
};

START_TEST(columns_are_found_by_heading) {
    reading_accepts(headings[_i]);
}
END_TEST

static const reading_case unclear_headers[] = {
    {"", NULL, "in: the file is empty"},
    {HEADER, NULL, "in: there are no arcs"},
    {ROWS, NULL, "such as --columns from=1,to=2,cost=3,mean=4,variance=5"},
    {ROWS HEADER ROWS, NULL, "found no header"},
    {HEADER ROWS, "columns:header=no", "found no header"},
    {"# nothing\n", POSITIONS, "found no header"},
    {"Title\nFrom,To,Length,Cost,Var\n" ROWS, NULL,
     "in, line 2: no column was recognised for mean; the columns are From, To, Length, Cost, Var. "
     "Use --columns mean=COLUMN"},
    {"From,To,Length,Cost,Var\n" ROWS, "columns:mean=Cost", "--columns mean=Cost,cost=Length"},
    {"p,,r\nx,y,z\n", NULL,
     "the columns are p, (unnamed), r. Use --columns from=COLUMN,to=COLUMN,"},
    {"from,to,mean,var\n", NULL, "cost=none"},
    {"from,to,length,distance,mean,var\n", NULL, "Use --columns cost=length, or cost=distance"},
    {"from,to,cost,cost,mean,var\n", NULL, "Use --columns cost=#3, or cost=#4"},
    {"from,to,cost,time (s),time (h),var\n", NULL, "Use --columns mean=#4, or mean=#5"},
    {"from,to,cost,mean,variance,stddev\n", NULL, "variance=variance, or stddev=stddev"},
    {"from,to,cost,mean (min),std (ticks)\n", NULL, "different units"},
    {"from,to,cost,mean\na,b,1,2\n", NULL, "--cv X"},
    {"from,to,cost,mean,std (%)\n" ROWS, NULL, "no column gives the spread"},
    {"a,b,1,2\n", "columns:from=1,to=2,cost=3,mean=4", "there is no header. Use --columns from=1,"},
    {HEADER ROWS, "columns:mean=speed", "mean=speed, but there is no such column; the columns are"},
    {HEADER ROWS, "columns:from=to", "no column was recognised for to"},
    {HEADER ROWS, "columns:from=to,to=2", "from and to cannot both be column 2"},
    {"a,b,1,2\n", POSITIONS, "variance=5, but the table has 4 columns"},
    {"from,to,cost,5,var\n" ROWS, "columns:mean=5", "write mean=#5 or mean=#4"},
    {"0,1,2,3,4\n" ROWS, POSITIONS, "add header=yes or header=no to --columns"},
    {"<?xml version=\"1.0\"?>\n", NULL, "XML"},
    {"{\"type\": 1}\n", NULL, "JSON"},
};

START_TEST(an_unclear_header_says_what_to_type) {
    reading_refuses(unclear_headers[_i], SSPD_ERROR_FORMAT);
}
END_TEST

static const reading_case bad_rows[] = {
    {HEADER ROWS "c,d,NaN,1,1\n", NULL,
     "in, line 4, column 3 (cost): cost is 'NaN', but must be a"},
    {HEADER "a,b,-1,1,1\n", NULL,
     "line 2, column 3 (cost): cost is '-1', but must not be negative"},
    {HEADER "a,b,1,-inf,1\n", NULL, "column 4 (mean): mean is '-inf', but must not be negative"},
    {HEADER "a,b,1,1,-0.5\n", NULL, "variance is '-0.5', but must not be negative"},
    {HEADER "a,b,1,1,nan\n", "cv:1", "variance is 'nan'"},
    {HEADER "a,b,2e100,1,1\n", NULL, "cost is '2e100', but must not exceed 1e100"},
    {HEADER "a,b,1e999,1,1\n", NULL, "cost is '1e999', but must not exceed 1e100"},
    {HEADER "a,b,1,1,inf\n", NULL, "variance is 'inf', but must be finite unless"},
    {"from,to,cost,mean,sd\na,b,1,1,1e60\n", NULL, "stddev is '1e60', but its square"},
    {"from,to,cost,mean\na,b,1,1e99\n", "cv:1", "line 2: --cv times the mean"},
    {HEADER "a,b,1,12 min,1\n", NULL, "mean is '12 min'"},
    {HEADER "a,b,1,,1\n", "cv:1", "mean is empty"},
    {HEADER "a,b,1,1,\n", NULL, "variance is empty, but must be a number, unless --cv"},
    {HEADER "a, ,1,1,1\n", NULL, "column 2 (to): to is empty"},
    {HEADER "a,b,17\n", NULL, "3 of 5 columns and ends with '17', so mean (column 4) is missing"},
    {HEADER ROWS "a,b,1,5,2,3\n", NULL, "line 4: the row has 6 columns instead of 5"},
    {"from,to,cost,mean,var,note\na,b,1,2,3,\na,b,1,5,2,3,\n", NULL, "line 3: the row has 7"},
    {HEADER "\"a\"x,b,1,1,1\n", NULL, "line 2: column 1 goes on after its closing quote"},
    {HEADER "a,\"b,1,1,1\n" ROWS, "skip-bad-rows:on", "line 2: the quote that opens column 2"},
    {HEADER "a,\"b,1,1,1\n" ROWS "\"c\",d,1,1,1\n" ROWS, "skip-bad-rows:on", "closing quote"},
    {HEADER "#1,b,1,1,1\n", NULL, "'#1', which could be data or start a comment"},
    {HEADER "9.38828E+09,b,1,1,1\n", NULL, "an id that a spreadsheet has rounded"},
    {HEADER "\"a\nb\",b,1,1,1\r\n\rc,d,x,1,1\n", NULL, "line 5, column 3"},
    {HEADER "a,b,x,1,1\n", "skip-bad-rows:on", "every row is bad, first in, line 2"},
    {"a,b,7\n" ROWS, POSITIONS, "line 1: the row is short"},
    {"a,b,NA,NA,NA\n" ROWS, POSITIONS, "line 1, column 3: cost is 'NA'"},
    {HEADER "a,b,\033[2J,1,1\n", NULL, "cost is '?[2J'"},
    {HEADER "a,b,xéééééééééééééééééééééééééééééééééééééééééééééééééé,1,1\n", NULL, "éé...', but"},
};

START_TEST(a_bad_row_is_named) {
    reading_refuses(bad_rows[_i], SSPD_ERROR_FORMAT);
}
END_TEST

static const reading_case values[] = {
    {HEADER "NA,None,1,1,1\n\"#1\",\"x, \"\"y\"\"\",1,1,1\n", NULL,
     "NA>None 1 1 1; #1>x, \"y\" 1 1 1"},
    {HEADER "1.2e+01,1e+05,1,1,1\n1.5e+00,12e+01,1,1,1\n1.00E+02,ab+12,1,1,1\n", NULL,
     "12>100000 1 1 1; 1.5e+00>12e+01 1 1 1; 100>ab+12 1 1 1"},
    {HEADER "a,b,inf,1,0\na,b,1,Infinity,inf\n", NULL, "a>b inf 1 0; a>b 1 inf inf"},
    {"from,to,cost,mean\na,b,1,inf\na,b,1,0\n", "cv:0.5", "a>b 1 inf inf; a>b 1 0 0"},
    {"from,to,cost,mean\na,b,1,inf\n", "cv:0", "a>b 1 inf 0"},
    {HEADER "a,b,1,4,\na,b,1,4,NA\na,b,1,4,0\n", "cv:0.5", "a>b 1 4 4; a>b 1 4 4; a>b 1 4 0"},
    {HEADER "a,b,1e100,1e-300,0\n", NULL, "a>b 1e+100 1e-300 0"},
    {HEADER ROWS "c,c,0,0,0\n", "undirected:on",
     TWO "; c>c 0 0 0; b>a 1 2 3; c>b 4.5 5 6; c>c 0 0 0"},
};

START_TEST(names_and_weights_keep_their_meaning) {
    reading_accepts(values[_i]);
}
END_TEST

START_TEST(one_id_in_four_spellings_is_one_vertex) {
    const reading read = reading_start(NULL);
    assert_ok(reading_load(read, "from;to;cost;mean;var\n7;\"7\";1;1;1\n7.0;7,0;1;1;1\n"
                                 "07;9388283663;1;1;1\n"));
    ck_assert_str_eq(reading_arcs(read.graph), "7>7 1 1 1; 7>7 1 1 1; 07>9388283663 1 1 1");
    ck_assert_uint_eq(sspd_graph_vertex_count(read.graph), 3);
    reading_finish(read);
}
END_TEST

START_TEST(skipped_rows_are_counted_and_leave_nothing) {
    const reading read = reading_start("skip-bad-rows:on cv:1");
    assert_ok(reading_load(read, "from;to;cost;Time;var\nx;y;1,5;?;1\na;b;1;2;3\nz\nb;c;4.5;5;\n"));
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 3; b>c 4.5 5 25");
    ck_assert_uint_eq(sspd_graph_vertex_count(read.graph), 3);
    ck_assert_uint_eq(sspd_reader_rows(read.reader), 2);
    ck_assert_uint_eq(sspd_reader_cv_rows(read.reader), 1);
    ck_assert_uint_eq(sspd_reader_skipped_rows(read.reader), 2);
    assert_contains(sspd_reader_skipped_message(read.reader), "line 2, column 4 (Time)");
    ck_assert_int_eq(sspd_reader_format(read.reader), SSPD_FORMAT_TABLE);
    ck_assert_int_eq(sspd_reader_delimiter(read.reader), SSPD_DELIMITER_SEMICOLON);
    ck_assert_int_eq(sspd_reader_decimal(read.reader), SSPD_DECIMAL_POINT);
    ck_assert_str_eq(sspd_reader_column(read.reader, SSPD_FIELD_MEAN), "Time");
    ck_assert_ptr_null(sspd_reader_column(read.reader, SSPD_FIELD_STDDEV));
    reading_finish(read);
}
END_TEST

START_TEST(a_failed_read_keeps_what_the_graph_had) {
    const reading read = reading_start("undirected:on");
    assert_ok(reading_load(read, HEADER "a,b,1,2,3\n"));
    ck_assert_int_eq(reading_load(read, HEADER "b,c,1,1,1\nc,d,x,1,1\n"), SSPD_ERROR_FORMAT);
    ck_assert_uint_eq(sspd_graph_find_vertex(read.graph, "c"), SSPD_NONE);
    assert_ok(reading_load(read, HEADER "b,c,4,5,6\n"));
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 3; b>a 1 2 3; b>c 4 5 6; c>b 4 5 6");
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_shape_gives_the_same_arcs, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, columns_are_found_by_heading, 0, COUNT_OF(headings));
    tcase_add_loop_test(tests, an_unclear_header_says_what_to_type, 0, COUNT_OF(unclear_headers));
    tcase_add_loop_test(tests, a_bad_row_is_named, 0, COUNT_OF(bad_rows));
    tcase_add_loop_test(tests, names_and_weights_keep_their_meaning, 0, COUNT_OF(values));
    tcase_add_test(tests, one_id_in_four_spellings_is_one_vertex);
    tcase_add_test(tests, skipped_rows_are_counted_and_leave_nothing);
    tcase_add_test(tests, a_failed_read_keeps_what_the_graph_had);
}
