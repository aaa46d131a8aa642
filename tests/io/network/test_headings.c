/* Columns beside the weights: those that name an arc or describe the whole network, and those that
 * the reader knows but does not apply. */
#include "io/reading.h"

#define WITH(heading, first, second)                                                               \
    "from,to,cost,mean,variance," heading "\na,b,1,2,3," first "\nb,c,1,2,3," second "\n"
#define ARCS "a>b 1 2 3; b>c 1 2 3"

static const noted_case cautions[] = {
    {{WITH("allowed_uses", "auto", "walk"), NULL, ARCS},
     "line 3: 'walk' in column 'allowed_uses' says who may use the arc"},
    {{WITH("allowed_uses", "auto", "walk"), "columns:ignore=allowed_uses", ARCS}, ""},
    {{WITH("access", "yes", ""), NULL, ARCS}, ""},
    {{WITH("Closed", "0", "1"), NULL, ARCS}, "may close the arc"},
    {{WITH("timestamp", "08:00", "09:00"), NULL, ARCS}, "sspd fit reads such records"},
};

START_TEST(a_column_that_is_not_applied_draws_a_note) {
    reading_notes(cautions[_i]);
}
END_TEST

START_TEST(arcs_get_names_and_the_other_columns_are_listed) {
    static const char *const tables[] = {WITH("link_id,lanes,colour", "7.0,2,red", "x,1,red"),
                                         WITH("lanes,colour,tmc", "2,red,7", "1,red,x"),
                                         WITH("lanes,arc_id,colour", "2,7,red", "1,x,red")};
    const reading read = reading_start("undirected:on");
    assert_ok(reading_load(read, tables[_i]));
    ck_assert_str_eq(sspd_graph_arc_name(read.graph, 1), "x");
    ck_assert_uint_eq(sspd_graph_find_named_arc(read.graph, "7", SSPD_NONE), 2);
    ck_assert_uint_eq(sspd_graph_find_named_arc(read.graph, "7", 2), 0);
    ck_assert_uint_eq(sspd_graph_find_named_arc(read.graph, "7", 0), SSPD_NONE);
    ck_assert_str_eq(sspd_reader_unused_columns(read.reader), "lanes, colour");
    reading_finish(read);
}
END_TEST

START_TEST(a_table_states_the_skewness_and_the_unit) {
    const reading read = reading_start(NULL);
    assert_ok(reading_load(read, WITH("route_skewness,time_unit", "0.8,min", "0.8,min")));
    ck_assert(sspd_graph_skewness(read.graph) == 0.8 && sspd_graph_time_unit(read.graph) == 60);
    reading_finish(read);
}
END_TEST

static const reading_case refusals[] = {
    {WITH("route_skewness", "0.8", "0.9"), NULL, "line 3, column 6 (route_skewness)"},
    {WITH("route_skewness", "-1", "-1"), NULL, "line 2, column 6 (route_skewness)"},
};

START_TEST(what_holds_for_all_rows_must_agree) {
    reading_refuses(refusals[_i], SSPD_ERROR_FORMAT);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_column_that_is_not_applied_draws_a_note, 0, COUNT_OF(cautions));
    tcase_add_loop_test(tests, arcs_get_names_and_the_other_columns_are_listed, 0, 3);
    tcase_add_test(tests, a_table_states_the_skewness_and_the_unit);
    tcase_add_loop_test(tests, what_holds_for_all_rows_must_agree, 0, COUNT_OF(refusals));
}
