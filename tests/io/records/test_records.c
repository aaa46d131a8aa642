/* Tables of observations in both forms, and the network that is to be fitted to them. */
#include "io/reading.h"

/* Arcs 2 and 3 are parallel. */
#define NETWORK                                                                                    \
    "from,to,cost,mean_s,variance\na,b,1,1,1\nb,7,1,1,1\n7,a,1,1,1\n7,a,2,2,2\nb,a,1,1,1\n"
#define LONG "from,to,period,delay\n"
#define BOTH_ARCS "0: 10 12; 1: 20 24; "

static reading town;
static sspd_observations *observations;

static void set_up(void) {
    town = reading_start(NULL);
    assert_ok(sspd_observations_create(town.graph, &observations));
}

static void tear_down(void) {
    sspd_observations_destroy(observations);
    reading_finish(town);
}

/* Each arc's delays, period by period. */
static const char *recorded(void) {
    static char text[400];
    sspd_replay *replay = NULL;
    assert_ok(sspd_replay_create(town.graph, &replay));
    text[0] = '\0';
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(town.graph); arc++) {
        assert_ok(sspd_replay_arcs(replay, observations, &arc, 1, 0));
        for (size_t trip = 0; trip < sspd_replay_count(replay); trip++) {
            if (trip == 0) {
                (void)snprintf(text + strlen(text), 12, "%u:", arc);
            }
            (void)snprintf(text + strlen(text), 16, " %g%s", sspd_replay_times(replay)[trip],
                           trip + 1 == sspd_replay_count(replay) ? "; " : "");
        }
    }
    sspd_replay_destroy(replay);
    return text;
}

static sspd_error read_table(const char *text, const char *options) {
    reading_configure(town.reader, options);
    reading_open(town.reader, text);
    return sspd_reader_read_observations(town.reader, observations);
}

static const noted_case tables[] = {
    {{LONG "a,b,mon,10\na,b,tue,12\nb,7,mon,20\nb,7.0,tue,24\n", NULL, BOTH_ARCS}, ""},
    {{LONG "a,b,1,9\nb,7,1,20\na,b,2,12\nb,7,2,0:00:24\na,b,1,11\n", NULL, BOTH_ARCS}, ""},
    {{"arc;Timestamp;Travel Time (min)\n0;8:00;0,5\n3,0;8:00;2\n", NULL, "0: 30; 3: 120; "},
     "from min to s"},
    {{"u,v,date,time,duration\na,b,May 1,7:00,10\na,b,May 1,8:00,12\na,b,May 2,7:00,14\n", NULL,
      "0: 10 12 14; "},
     "2 columns together, from 'date' to 'time'"},
    {{"u,v,day,minutes\na,b,1,2\n", NULL, "0: 120; "}, "from min to s"},
    {{"u,v,day,minutes\na,b,1,2\n", "columns:delay=minutes", "0: 2; "}, ""},
    {{"u,v,day,time\na,b,1,10\na,b,2,12\n", NULL, "0: 10 12; "}, ""},
    {{"arc," LONG ",a,b,1,10\n3,7,a,1,5\n2,,,1,6\n9,a,b,1,6\n", NULL, "0: 10; 2: 6; 3: 5; "},
     "line 5: the network has no arc 9"},
    {{LONG "a,b,1,10\na,b,2,NA\na,b,3,\na,b,,nan\na,7,1,5\nx,b,1,5\n", NULL, "0: 10; "},
     "no arc from 'a' to '7', so its reading is passed over (2 such readings)"},
    {{LONG "a,b,1,10\na,b,2,-1\n7,a,1,5\n", "skip-bad-rows:on", "0: 10; "}, ""},
    {{"a b mon 10\n", "columns:from=1,to=2,period=3,delay=4", "0: 10; "}, ""},
    {{LONG "a,b,1,10\nb,a,1,11\nb,7,1,20\n", "undirected:on", "0: 10; 1: 20; 4: 11; "}, ""},
    {{LONG "a,b,1,10\n", "undirected:on", "0: 10; 4: 10; "}, ""},
    {{LONG "a,b,1,10\nb,07,1,5\n", NULL, "0: 10; "}, "did you mean '7'?"},
    /* The wide form. */
    {{"from,to,Mon,Tue,Wed\na,b,10,12,\nb,7,20,#N/A,24\nx,y,1,2,-\n", NULL, BOTH_ARCS},
     "each column from 'Mon' to 'Wed' is a period, 3 in all"},
    {{",from,to,name,length_m,Mon,Tue\n0,a,b,High St,99,10,12\n", NULL, "0: 10 12; "},
     "column 'name' is not taken for a period (2 such columns)"},
    {{"Delays by arc\narc,sensor,0,1,2\n0,x,10,12,\n1,y,20,,24\n", NULL, BOTH_ARCS}, "'sensor'"},
    {{"arc,am (min),08 h\n0,1,12\n", NULL, "0: 60 12; "}, "from min to s"},
    {{"0,10,12\n1,20,24\n", "columns:arc=1", BOTH_ARCS}, "'column 2'"},
    {{"1,10,12\n2,20,24\n5,,\n", "columns:arc=1,first_arc=1", BOTH_ARCS}, NULL},
    {{"from,to,day,night\na,b,10,12\n", "columns:period=none", "0: 10 12; "}, NULL},
    {{"arc,p,q\n0,10,12\n1,20,x\n", "skip-bad-rows:on", "0: 10 12; "}, NULL},
};

START_TEST(each_form_gives_its_readings) {
    assert_ok(reading_load(town, NETWORK));
    ck_assert_msg(read_table(tables[_i].sample.text, tables[_i].sample.options) == SSPD_OK, "%s",
                  sspd_reader_message(town.reader));
    ck_assert_str_eq(recorded(), tables[_i].sample.expected);
    if (tables[_i].note != NULL) {
        assert_noted(town.reader, tables[_i].note);
    }
}
END_TEST

/* The ids are not the rows' places, and the two arcs of link 9 are one road. */
#define LINKS                                                                                      \
    "arc_id,from,to,length_m,mean_s,variance\n1,a,b,100,1,1\n0,b,c,200,1,1\n9,c,d,50,1,1\n"        \
    "9,d,c,50,1,1\n"
#define DEAD LONG "a,b,1,10\na,b,2,12\na,b,3,11\na,b,4,"

static const noted_case exports[] = {
    {{"arc_id,period,delay\n1,x,10\n0,x,20\n", NULL, "0: 10; 1: 20; "}, ""},
    {{"arc_id,period,delay\n1,x,10\n0,x,20\n", "columns:first_arc=0", "0: 20; 1: 10; "}, ""},
    {{"link_id,period,delay\n9,x,10\n5,x,20\n", NULL, "2: 10; "}, "link '9' is two-way"},
    {{"link_id,mon,tue\n0,10,12\n", NULL, "1: 10 12; "}, NULL},
    {{"from,to,date,time,speed\na,b,2025-03-04,08:15,36\nb,c,2025-03-04,08:15,72\n",
      "speed-unit:km/h", "0: 10; 1: 10; "},
     "2 columns together"},
    {{"from,to,time,speed_m_s\na,b,800,5\na,b,815,4\n", NULL, "0: 20 25; "}, NULL},
    {{"from,to,period,speed,travel_time\na,b,1,36,7\n", NULL, "0: 7; "}, ""},
    {{"from,to,mon,tue\na,b,36,18\n", "columns:cells=speeds speed-unit:km/h", "0: 10 20; "}, NULL},
    {{DEAD "0\n", NULL, "0: 10 12 11 0; "}, "use --missing 0"},
    {{DEAD "9999\n", NULL, "0: 10 12 11 9999; "}, "use --missing 9999"},
    {{DEAD "-1.0\na,b,5,err\n", "missing:-1,err", "0: 10 12 11; "}, ""},
    {{"from,to,mon,tue,wed\na,b,10,0,12\n", "missing:0", "0: 10 12; "}, NULL},
    {{"trip,from,to,timestamp,delay\n1,a,b,2025-03-04 08:15:01,10\n2,a,b,2025-03-04 08:15:01,14\n",
      NULL, "0: 10 14; "},
     ""},
    {{"trip,from,to,delay\n1,a,b,10\n2,a,b,14\n", NULL, "0: 10 14; "}, ""},
};

START_TEST(a_sensors_export_is_read_as_it_is_meant) {
    assert_ok(reading_load(town, LINKS));
    ck_assert_msg(read_table(exports[_i].sample.text, exports[_i].sample.options) == SSPD_OK, "%s",
                  sspd_reader_message(town.reader));
    ck_assert_str_eq(recorded(), exports[_i].sample.expected);
    if (exports[_i].note != NULL) {
        assert_noted(town.reader, exports[_i].note);
    }
}
END_TEST

START_TEST(what_is_passed_over_is_counted) {
    assert_ok(reading_load(town, NETWORK));
    assert_ok(read_table("from,to,p,q,r\na,b,1,2,\nx,y,1,2,\n", NULL));
    ck_assert(sspd_reader_rows(town.reader) == 2 && sspd_reader_unmatched_rows(town.reader) == 2);
    ck_assert(sspd_observations_passed_over(observations) == 4 &&
              sspd_observations_period_count(observations) == 2);
}
END_TEST

static const reading_case refused[] = {
    {LONG "a,b,1,1\nx,y,1,1\n7,a,1,5\n", NULL,
     "line 4: the parallel arcs 2 and 3 both lead from '7' to 'a'; say which with its id in a "
     "column headed arc"},
    {LONG "a,b,1,1\na,b,2,-3\n", NULL, "column 4 (delay): delay is '-3', but must not be negative"},
    {LONG "a,b,1,inf\n", NULL, "must not exceed"},
    {LONG "a,b,,1\n", NULL, "period is empty"},
    {LONG ",b,1,1\n", NULL, "from is empty"},
    {LONG "x,y,1,1\n", NULL, "no reading is of an arc of the network"},
    {LONG "a,b,1,\n", NULL, "every reading is missing"},
    {LONG, NULL, "there are no readings"},
    {"arc," LONG "1,a,b,1,1\n", NULL, "that arc has other ends"},
    {"arc,period,delay\n1.5,1,1\n", NULL, "must be an arc's id"},
    {"arc,period,delay\n1,1,1\n5,1,1\n", NULL, "add first_arc=1"},
    {"arc,period,delay\n", "columns:first_arc=1,arc=none", "no column was recognised for from, to"},
    {"from,to,time\n", NULL, "--observation-columns period=COLUMN"},
    {"from,to,period,secs\n", NULL, "--observation-columns delay=COLUMN"},
    {"from,to,period,period,delay\n", NULL, "could be the column for period"},
    {"from,to,length\n", NULL, "period=COLUMN,delay=COLUMN"},
    {"from,to,p,q\na,b,1,soon\n", NULL, "column 4 (q): delay is 'soon'"},
    {"0,10,12\n", NULL, "arc=1 alone"},
    {"link_id,period,delay\n1,1,1\n", NULL, "the network's have no names"},
    {"from,to,date,time\na,b,May 1,08:15:00\n", NULL, "looks like a time of day"},
    {"from,to,period,speed\na,b,1,50\n", "columns:delay=speed", "has speeds and not delays"},
    {"from,to,period,speed\na,b,1,50\n", NULL, "--speed-unit"},
    {"from,to,period,mph\na,b,1,50\n", NULL, "--length-unit"},
    {"from,to,period,speed\na,b,1,0\n", NULL, "use --missing=0"},
};

START_TEST(a_failed_read_adds_nothing) {
    assert_ok(reading_load(town, NETWORK));
    assert_ok(sspd_observations_add(observations, 1, "before", 7));
    ck_assert_int_eq(read_table(refused[_i].text, refused[_i].options), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(town.reader), refused[_i].expected);
    ck_assert_str_eq(recorded(), "1: 7; ");
    ck_assert(sspd_observations_period_count(observations) == 1 &&
              sspd_observations_passed_over(observations) == 0);
}
END_TEST

/* The readings give the first arc a mean of 11 and a variance of 2. NULL is a fit that must fail.
 */
static const reading_case networks[] = {
    {"from,to,length\n1,2,5\n", NULL, "1>2 5 11 2"},
    {"from,to,length\n1,2,5\n", "correlation:0.25", "1>2 5 11 2/0.5"},
    {"1,2,5\n", "columns:from=1,to=2,cost=3", "1>2 5 11 2"},
    {"p sp 2 1\na 1 2 5\n", NULL, "1>2 5 11 2"},
    {"from,to,length,free_speed\n1,2,5,50\n", NULL, "1>2 5 11 2"},
    {"from,to,length,time,sd\n1,2,5,,\n2,3,6,7,3\n", NULL, "1>2 5 11 2; 2>3 6 7 9"},
    {"from,to,length,time\n1,2,5,NA\n2,3,6,7\n", "cv:1", "1>2 5 11 2; 2>3 6 7 49"},
    {"u,v,length,maxspeed\n1,2,5,\n2,3,100,36\n", "cv:0", "1>2 5 11 2; 2>3 100 10 0"},
    {"from,to,length\n1,2,5\n2,3,6\n", "cv:1", NULL},
    {"from,to,length,time\n1,2,5,1\n2,3,6,7\n", NULL, NULL},
    {"from,to,length,oneway\n1,2,5,no\n", NULL, NULL},
    {"2 2 1\n0\n9\n0 0\n1 2 5 1\n2 1 6 7\n", NULL, "1>2 5 11 2; 2>1 6 7 0"},
};

START_TEST(the_fit_knows_which_arcs_lack_weights) {
    reading_open(town.reader, "from,to,length\np,q,1\nq,r,1\nr,s,x\n");
    ck_assert_int_eq(sspd_reader_read_network_to_fit(town.reader, observations), SSPD_ERROR_FORMAT);
    reading_configure(town.reader, networks[_i].options);
    reading_open(town.reader, networks[_i].text);
    ck_assert_msg(sspd_reader_read_network_to_fit(town.reader, observations) == SSPD_OK, "%s",
                  sspd_reader_message(town.reader));
    assert_ok(sspd_observations_add(observations, 0, "mon", 10));
    assert_ok(sspd_observations_add(observations, 0, "tue", 12));
    ck_assert_int_eq(sspd_observations_fit(observations),
                     networks[_i].expected != NULL ? SSPD_OK : SSPD_ERROR_STATE);
    if (networks[_i].expected != NULL) {
        ck_assert_str_eq(reading_arcs(town.graph), networks[_i].expected);
    }
}
END_TEST

static sspd_reply read_again(void *other, uint64_t done, uint64_t total) {
    (void)done;
    (void)total;
    return sspd_reader_read_observations(other, observations) == SSPD_ERROR_STATE ? SSPD_STOP
                                                                                  : SSPD_FAIL;
}

START_TEST(misuse_is_an_error) {
    const reading stranger = reading_start(NULL);
    sspd_reader *other = NULL;
    ck_assert_int_eq(sspd_reader_read_observations(town.reader, NULL), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_reader_read_network_to_fit(stranger.reader, observations),
                     SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_reader_read_observations(town.reader, observations), SSPD_ERROR_STATE);
    ck_assert_int_eq(sspd_reader_parse_option(town.reader, SSPD_OPTION_COLUMNS, "first_arc=x"),
                     SSPD_ERROR_ARGUMENT);
    assert_ok(sspd_reader_create(town.graph, &other));
    reading_open(other, LONG);
    assert_ok(sspd_reader_set_progress(town.reader, read_again, other));
    ck_assert_int_eq(read_table(LONG, NULL), SSPD_ERROR_INTERRUPTED);
    sspd_reader_destroy(other);
    reading_finish(stranger);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, each_form_gives_its_readings, 0, COUNT_OF(tables));
    tcase_add_loop_test(tests, a_sensors_export_is_read_as_it_is_meant, 0, COUNT_OF(exports));
    tcase_add_test(tests, what_is_passed_over_is_counted);
    tcase_add_loop_test(tests, a_failed_read_adds_nothing, 0, COUNT_OF(refused));
    tcase_add_loop_test(tests, the_fit_knows_which_arcs_lack_weights, 0, COUNT_OF(networks));
    tcase_add_test(tests, misuse_is_an_error);
}
