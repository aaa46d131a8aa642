/* Tables of banned turns. */
#include "io/reading.h"

/* Arcs 0 and 1 are parallel, and so are 2 and 3. */
#define NETWORK HEADER "a,b,1,1,1\na,b,2,2,2\nb,c,1,1,1\nb,c,2,2,2\nb,a,1,1,1\n"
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
};

START_TEST(a_failed_read_bans_nothing) {
    const reading read = reading_start(NULL);
    ck_assert_int_ne(read_turns(read, refused[_i]), SSPD_OK);
    assert_contains(sspd_reader_message(read.reader), refused[_i].expected);
    ck_assert_uint_eq(sspd_graph_ban_count(read.graph), 0);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_row_bans_all_parallel_arcs, 0, COUNT_OF(accepted));
    tcase_add_loop_test(tests, a_failed_read_bans_nothing, 0, COUNT_OF(refused));
}
