/* Tables of a profile, as the fit, a person or another tool writes them. */
#include "io/reading.h"

#define NETWORK                                                                                    \
    "link_id,from,to,cost,mean_s,variance,shared_variance\nP,a,b,1,1,4,1\nQ,b,c,1,1,1,0\n"
#define STORED "arc,days,start,end,mean,variance,shared_variance\n"

/* Each delay as "arc days start-end mean variance shared", with the times in hours. */
static const char *delays_of(const sspd_graph *graph) {
    static char text[400];
    char days[SSPD_CLOCK_TEXT_SIZE];
    text[0] = '\0';
    for (sspd_slot slot = 0; slot < sspd_graph_slot_count(graph); slot++) {
        for (sspd_arc arc = 0; arc < 2; arc++) {
            if (!isnan(sspd_graph_slot_mean(graph, slot, arc))) {
                (void)snprintf(text + strlen(text), 80, "%u %s %g-%g %g %g %g; ", arc,
                               sspd_days_format(sspd_graph_slot_days(graph, slot), days),
                               sspd_graph_slot_start(graph, slot) / 3600,
                               sspd_graph_slot_end(graph, slot) / 3600,
                               sspd_graph_slot_mean(graph, slot, arc),
                               sspd_graph_slot_variance(graph, slot, arc),
                               sspd_graph_slot_shared_variance(graph, slot, arc));
            }
        }
    }
    return text;
}

/* Reads the sample in place of an earlier profile. */
static sspd_error read_profile(reading read, reading_case sample) {
    assert_ok(reading_load(read, NETWORK));
    reading_open(read.reader, STORED "1,Sun,01:00,02:00,5,6,0\n");
    assert_ok(sspd_reader_read_profile(read.reader));
    reading_configure(read.reader, sample.options);
    reading_open(read.reader, sample.text);
    return sspd_reader_read_profile(read.reader);
}

static const noted_case accepted[] = {
    {{STORED "0,Mon-Fri,08:00,08:15,95,400,60\n1,Mon-Fri,08:00,08:15,7,8,0\n", NULL,
      "0 Mon-Fri 8-8.25 95 400 60; 1 Mon-Fri 8-8.25 7 8 0; "},
     ""},
    {{"from,to,days,start,end,mean,stddev\na,b,\"Sat,Mon\",22:00,6:00,9,4\n", NULL,
      "0 Mon,Sat 22-6 9 16 4; "},
     ""},
    {{"link_id;start;end;mean_min;sd\nQ;23:30;24:00;1,5;0,5\n", NULL,
      "1 Mon-Sun 23.5-24 90 900 0; "},
     "from min to s"},
    {{"link_id,start,end,mean\nQ,8:00,9:00,6\nX,8:00,9:00,6\n", "cv:0.5", "1 Mon-Sun 8-9 6 9 0; "},
     "the network has no arc X, so its row is passed over"},
    {{STORED, NULL, ""}, ""},
};

START_TEST(a_table_replaces_the_profile) {
    const reading read = reading_start(NULL);
    ck_assert_msg(read_profile(read, accepted[_i].sample) == SSPD_OK, "%s",
                  sspd_reader_message(read.reader));
    ck_assert_str_eq(delays_of(read.graph), accepted[_i].sample.expected);
    assert_noted(read.reader, accepted[_i].note);
    reading_finish(read);
}
END_TEST

static const reading_case refused[] = {
    {STORED "0,Mon,08:00,09:00,1,1,0\n1,Mon-Fri,08:30,10:00,1,1,0\n", NULL, "overlap"},
    {STORED "0,Sun,23:00,01:00,1,1,0\n0,Mon,00:30,02:00,1,1,0\n", NULL, "overlap"},
    {STORED "0,Mon,08:00,09:00,1,1,0\n0,Mon,08:00,09:00,2,1,0\n", NULL, "the same arc and slot"},
    {STORED "0,Someday,08:00,09:00,1,1,0\n", NULL, "must list days"},
    {STORED "0,Mon,25:00,09:00,1,1,0\n", NULL, "must be a time of day"},
    {STORED "0,Mon,08:00,09:00,-1,1,0\n", NULL, "must not be negative"},
    {STORED "0,Mon,08:00,09:00,1e39,1,0\n", NULL, "must not exceed 1e38"},
    {STORED "0,Mon,08:00,09:00,1,1e39,0\n", NULL, "must not exceed 1e38"},
    {STORED "0,Mon,08:00,09:00,1,1,2\n", NULL, "must be from 0 to the arc's variance"},
    {STORED "7,Mon,08:00,09:00,1,1,0\n", NULL, "no row is of an arc of the network"},
};

START_TEST(a_failed_read_keeps_the_profile) {
    const reading read = reading_start(NULL);
    ck_assert_int_eq(read_profile(read, refused[_i]), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(read.reader), refused[_i].expected);
    ck_assert_str_eq(delays_of(read.graph), "1 Sun 1-2 5 6 0; ");
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_table_replaces_the_profile, 0, COUNT_OF(accepted));
    tcase_add_loop_test(tests, a_failed_read_keeps_the_profile, 0, COUNT_OF(refused));
}
