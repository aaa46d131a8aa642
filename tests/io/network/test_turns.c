/* Tables of banned turns. */
#include "io/reading.h"

/* Arcs 0 and 1 are parallel, and so are 2 and 3. */
#define NETWORK                                                                                    \
    "link_id," HEADER "P,a,b,1,1,1\nQ,a,b,2,2,2\nR,b,c,1,1,1\nS,b,c,2,2,2\nP,b,a,1,1,1\n"
#define ALL_FOUR "0>2 0>3 1>2 1>3 "

static const char *bans_of(const sspd_graph *graph) {
    static char text[200];
    text[0] = '\0';
    for (sspd_arc turn = 0; turn < 25; turn++) {
        if (sspd_graph_turn_banned(graph, turn / 5, turn % 5)) {
            (void)snprintf(text + strlen(text), 8, "%u>%u ", turn / 5, turn % 5);
        }
    }
    return text;
}

static sspd_error read_turns(reading read, reading_case sample) {
    assert_ok(reading_load(read, NETWORK));
    reading_configure(read.reader, sample.options);
    reading_open(read.reader, sample.text);
    return sspd_reader_read_turns(read.reader);
}

static const reading_case accepted[] = {
    {"from,via,to\na,b,c\n", NULL, ALL_FOUR},
    {"Banned turns\nTo Node;Via Node;From Node;why\nc;b;a;\nc;b;a;twice\n", NULL, ALL_FOUR},
    {"from,via,to\na,b,a\nb,a,b\n", NULL, "0>4 1>4 4>0 4>1 "},
    {"a b c\n", "columns:from=1,via=2,to=3", ALL_FOUR},
    {"from,via,to\nc,b,a\na,b,c\nx,y,z\n", "skip-bad-rows:on", ALL_FOUR},
    {"from,via,to\n", NULL, ""},
    {"from,via,to,restriction\na,b,c,no_left_turn\n", NULL, ALL_FOUR},
    {"from,via,to,restriction\na,b,c,only_straight_on\n", NULL, "0>4 1>4 "},
    {"from,via,to,type\na,b,c,only_left_turn\na,b,a,only_u_turn\n", NULL, ""},
    {"from,via,to,restriction\na,b,c,only_straight_on\n", "columns:ignore=restriction", ALL_FOUR},
    {"from_link,to_link\nQ,S\n", NULL, "1>3 "},
    {"from_link,to_link,restriction\nP,R,only_right_turn\n", NULL, "0>3 0>4 "},
    {"from_link,via,to_link\nP,b,P\n", NULL, "0>4 "},
    {"from,via,to,penalty\na,b,c,inf\n", NULL, ALL_FOUR},
    {"from,via,to,penalty\na,b,c,30\n", "columns:ignore=penalty", ALL_FOUR},
};

START_TEST(a_row_bans_all_parallel_arcs) {
    const reading read = reading_start(NULL);
    ck_assert_msg(read_turns(read, accepted[_i]) == SSPD_OK, "%s",
                  sspd_reader_message(read.reader));
    ck_assert_str_eq(bans_of(read.graph), accepted[_i].expected);
    reading_finish(read);
}
END_TEST

static const reading_case refused[] = {
    {"from,via,to\na,b,c\nc,b,a\n", NULL,
     "line 3, column 2 (via): via is 'b', but no arc leads there from 'c'"},
    {"from,via,to\na,b,c\nb,a,c\n", NULL, "to is 'c', but no arc leads there from 'a'"},
    {"from,via,to\na,b,c\na,B,c\n", NULL, "did you mean 'b'?"},
    {"from,via,to\na,,c\n", "skip-bad-rows:on", "every row is bad"},
    {"from,to\na,c\n", NULL, "--turn-columns via=COLUMN"},
    {"a,b,c\n", "columns:from=1,via=1,to=3", "from and via cannot both be column 1"},
    {"from,via,to\n", "columns:via=none", "needed"},
    {"from_link,to_link\nQ,S\nR,S\n", NULL, "does not start where the other link ends"},
    {"from_link,to_link\nQ,X\n", NULL, "the network has no such link"},
    {"from_link,to_link\nP,P\n", NULL, "meet at two vertices"},
    {"from,via,to,penalty\na,b,c,30\n", NULL, "a turn can only be banned"},
    {"from,via,to,allowed\na,b,c,yes\n", NULL, "the turn is allowed"},
    {"mvmt_id,node_id,ib_link_id,ob_link_id\n1,b,P,R\n", NULL, "lists the allowed turns"},
    {"from,via,to,kind\na,b,c,sharp\n", "columns:restriction=kind", "must start with no_ or only_"},
};

START_TEST(a_failed_read_bans_nothing) {
    const reading read = reading_start(NULL);
    ck_assert_int_ne(read_turns(read, refused[_i]), SSPD_OK);
    assert_contains(sspd_reader_message(read.reader), refused[_i].expected);
    ck_assert_uint_eq(sspd_graph_ban_count(read.graph), 0);
    reading_finish(read);
}
END_TEST

/* One row stands for the square of the number of parallel arcs. */
START_TEST(the_turns_of_a_table_have_a_limit) {
    const reading read = reading_start(NULL);
    for (int arc = 0; arc < 2 * (_i == 0 ? 300 : 3000); arc++) {
        assert_ok(sspd_graph_add_named_arc(read.graph, arc % 2 == 0 ? "a" : "b",
                                           arc % 2 == 0 ? "b" : "c", 1, 1, 1, NULL));
    }
    reading_open(read.reader, "from,via,to\na,b,c\n");
    ck_assert_int_eq(sspd_reader_read_turns(read.reader), _i == 0 ? SSPD_OK : SSPD_ERROR_TOO_LARGE);
    assert_contains(sspd_reader_message(read.reader), _i == 0 ? "" : "limit of 1048576 turns");
    ck_assert_uint_eq(sspd_graph_ban_count(read.graph), _i == 0 ? 300 * 300 : 0);
    reading_finish(read);
}
END_TEST

START_TEST(the_turns_of_a_junction_have_a_limit) {
    const reading read = reading_start(NULL);
    assert_ok(sspd_graph_add_vertices(read.graph, 10001, NULL));
    for (sspd_vertex spoke = 1; spoke <= 10000; spoke++) {
        assert_ok(sspd_graph_add_arc(read.graph, spoke, 0, 1, 1, 1, NULL));
        assert_ok(sspd_graph_add_arc(read.graph, 0, spoke, 1, 1, 1, NULL));
        assert_ok(sspd_graph_ban_turn(read.graph, 2 * spoke - 2, 2 * spoke - 1));
    }
    ck_assert_int_eq(sspd_graph_prepare(read.graph), SSPD_ERROR_TOO_LARGE);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_turns_of_a_table_have_a_limit, 0, 2);
    tcase_add_test(tests, the_turns_of_a_junction_have_a_limit);
    tcase_add_loop_test(tests, a_row_bans_all_parallel_arcs, 0, COUNT_OF(accepted));
    tcase_add_loop_test(tests, a_failed_read_bans_nothing, 0, COUNT_OF(refused));
}
