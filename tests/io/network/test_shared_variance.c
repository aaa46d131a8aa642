/* The shared variance, from a column or from the correlation option. */
#include "io/reading.h"

#define SHARED "from,to,cost,mean,variance,shared_variance\n"
#define BY_STDDEV "from,to,cost,mean,stddev,shared_variance\n"

static const noted_case accepted[] = {
    {{SHARED "a,b,1,2,4,1\nb,c,1,2,4,\nc,d,1,2,4,4\n", NULL, "a>b 1 2 4/1; b>c 1 2 4; c>d 1 2 4/4"},
     ""},
    {{SHARED "a,b,1,2,4,0\nb,c,1,2,4,NA\n", "correlation:0.5 undirected:on",
      "a>b 1 2 4; b>c 1 2 4/2; b>a 1 2 4; c>b 1 2 4/2"},
     ""},
    {{SHARED "a,b,1,2,4,9\n", "correlation:0.25 columns:shared_variance=none", "a>b 1 2 4/1"}, ""},
    {{SHARED "a,b,1,2,,1\nb,c,1,inf,inf,inf\n", "cv:1 correlation:1", "a>b 1 2 4/1; b>c 1 inf inf"},
     ""},
    {{SHARED "a,b,1,2,4,some\n", NULL, "a>b 1 2 4"},
     "'some' in column 'shared_variance' is no number"},
    {{"p sp 2 1\na 1 2 4\n", "columns:cost=none cv:1 correlation:0.5", "1>2 0 4 16/8"}, ""},
    {{"2 1 1\n0\n9\n0 0\n1 2 3 4\n", "cv:1 correlation:0.5", "1>2 3 4 16/8"}, ""},
    {{"<NUMBER OF LINKS> 1\n1 2 900 3 4\n", "cv:1 correlation:0.5", "1>2 3 4 16/8"}, ""},
    {{"from,to,cost,mean,variance,shared_var\na,b,1,2,4,1\n", NULL, "a>b 1 2 4/1"}, ""},
    {{"from,to,cost,mean,variance,shared_var\na,b,1,2,4,1\nb,c,1,2,4,70\n", NULL,
      "a>b 1 2 4; b>c 1 2 4"},
     "column 'shared_var' is left alone, since '70' cannot be the shared part"},
    /* Rounding. */
    {{SHARED "a,b,1,2,4,4.000001\nb,c,1,2,4,-1e-15\n", NULL, "a>b 1 2 4/4; b>c 1 2 4"}, ""},
    {{SHARED "a,b,1,2,33.3,33.333\nb,c,1,2,66.666,66.7\nc,d,1,2,1234,1234.4\n", NULL,
      "a>b 1 2 33.3/33.3; b>c 1 2 66.666/66.666; c>d 1 2 1234/1234"},
     ""},
    {{BY_STDDEV "a,b,1,2,1.414,2\nb,c,1,2,0.3,0.1\n", NULL,
      "a>b 1 2 1.999396/1.999396; b>c 1 2 0.09/0.09"},
     ""},
};

START_TEST(each_arc_gets_its_share) {
    reading_notes(accepted[_i]);
}
END_TEST

static const reading_case refused[] = {
    {SHARED "a,b,1,2,4,5\n", NULL,
     "line 2, column 6 (shared_variance): shared_variance is '5', but must be from 0 to the arc's "
     "variance, 4"},
    {SHARED "a,b,1,2,4,4.1\n", NULL, "must be from 0"},
    {SHARED "a,b,1,2,4.0,4.1\n", NULL, "must be from 0"},
    {SHARED "a,b,1,2,0,1e-9\n", NULL, "must be from 0"},
    {SHARED "a,b,1,2,4,-0.001\n", NULL, "shared_variance=none"},
    {SHARED "a,b,1,2,4,inf\n", NULL, "must be from 0"},
    {BY_STDDEV "a,b,1,2,2,4.2\n", NULL, "must be from 0"},
    {SHARED "a,b,1,2,4,some\n", "columns:shared_variance=6", "must be a number"},
};

START_TEST(a_share_out_of_range_is_a_bad_row) {
    reading_refuses(refused[_i], SSPD_ERROR_FORMAT);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_arc_gets_its_share, 0, COUNT_OF(accepted));
    tcase_add_loop_test(tests, a_share_out_of_range_is_a_bad_row, 0, COUNT_OF(refused));
}
