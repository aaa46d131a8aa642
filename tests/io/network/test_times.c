/* Means from speeds, units of time, and durations. */
#include "io/reading.h"

#define OSM "u,v,length,maxspeed\n"
#define METRIC "cv:0 length-unit:m speed-unit:km/h"

static const noted_case speeds[] = {
    {{"from,to,length_km,speed_kph\na,b,2,60\nb,c,0.5,30\n", "cv:0", "a>b 2 120 0; b>c 0.5 60 0"},
     "in: the means are in s, from 'length_km' in km over 'speed_kph', where a bare number is "
     "km/h"},
    {{"from;to;Length (miles);Speed (mph)\na;b;1,5;22,5\n", "cv:0", "a>b 1.5 240 0"}, NULL},
    {{"from,to,length_feet,speed_m_s\na,b,1000,2\n", "cv:0", "a>b 1000 152.4 0"}, NULL},
    {{"from,to,cost,length_m,kmh,sd_min\na,b,7,100,36,0.5\n", NULL, "a>b 7 10 900"}, NULL},
    {{"from_node_,to_node_id,directed,length,free_speed\na,b,0,5280,60\n",
      "cv:0 length-unit:ft speed-unit:mph", "a>b 5280 60 0; b>a 5280 60 0"},
     NULL},
    {{"from,to,length_km,speed_kph\na,b,100,36\n", "cv:0 length-unit:m speed-unit:m/s",
      "a>b 100 2.77777777777778 0"},
     "in m over"},
    {{"from,to,length_m,length_km,speed_kph\na,b,100,7,36\n", "cv:0 columns:cost=length_km",
      "a>b 7 700 0"},
     NULL},
    {{"from,to,toll,laenge,v\na,b,7,100,36\n",
      METRIC " columns:cost=toll,arc_length=laenge,speed=v", "a>b 7 10 0"},
     NULL},
    {{"a,b,100,36\n", METRIC " columns:from=1,to=2,cost=3,speed=4", "a>b 100 10 0"}, NULL},
    {{"from,to,length\na,b,100\n", METRIC " speed:36", "a>b 100 10 0"}, "over '--speed'"},
    {{"from,to,length_m,speed\na,b,1609.344,30 mph\nb,c,100,10m/s\n", "cv:0",
      "a>b 1609.344 120 0; b>c 100 10 0"},
     NULL},
    {{"u,v,osmid,length,maxspeed,speed_kph\na,b,1,100,50,36\n", "cv:0", "a>b 100 10 0"}, NULL},
    {{OSM "a,b,100,\"['50', 'signals', '22']\"\nb,c,100,50;22\nc,d,100,36 km/h|36\n", "cv:0",
      "a>b 100 10 0; b>c 100 10 0; c>d 100 10 0"},
     NULL},
    {{OSM "a,b,100,signals\nb,c,100,\nc,d,100,DE:zone30\n", "cv:0 speed:18",
      "a>b 100 20 0; b>c 100 20 0; c>d 100 20 0"},
     "line 2: the speed is 'signals', so --speed gives 18 km/h (3 such arcs)"},
    {{OSM "a,b,100,0\nb,c,0,0\nc,d,inf,5\n", "cv:0", "a>b 100 inf 0; b>c 0 inf 0; c>d inf inf 0"},
     "a speed of 0 closes the arc (2 such arcs)"},
    /* A time goes before a speed, whatever that column holds, unless the speed is asked for. */
    {{"from,to,length,time,speed,speed\na,b,1,2,-5,fast\n", "cv:0", "a>b 1 2 0"}, ""},
    {{"from,to,length,time\na,b,1,2\n", "cv:0 speed:5", "a>b 1 2 0"}, "have no effect"},
    {{"from,to,length,time,speed\na,b,100,2,36\n", METRIC " columns:speed=speed", "a>b 100 10 0"},
     NULL},
};

START_TEST(length_over_speed_is_seconds) {
    reading_notes(speeds[_i]);
}
END_TEST

static const noted_case units[] = {
    {{"from,to,length,travel_time_min,stddev_s\na,b,1,12,90\n", NULL, "a>b 1 12 2.25"},
     "'stddev_s' is converted from s to min"},
    {{"from,to,cost,TravelTimeSec,var (min²),shared_variance\na,b,1,12,2,1\n", NULL,
      "a>b 1 12 7200/3600"},
     "(2 such cells)"},
    {{"from,to,cost,t_h,x_min2\na,b,1,2,900\n", "columns:mean=t_h,variance=x_min2", "a>b 1 2 0.25"},
     "from min to h"},
    {{"from,to,cost,time (sec),sd_s\na,b,1,2,3\n", NULL, "a>b 1 2 9"}, ""},
    {{"from,to,cost,time,sd_s\na,b,1,2,3\n", NULL, "a>b 1 2 9"}, ""},
    {{"from,to,cost,travel_tim,sd\na,b,1,2,3\n", NULL, "a>b 1 2 9"}, ""},
    /* "min" may be a minimum. */
    {{"from,to,cost,time_min,time,sd\na,b,1,9,2,3\n", NULL, "a>b 1 2 9"}, ""},
    {{"from,to,cost,time_min,free_flow_time,sd\na,b,1,9,2,3\n", NULL, "a>b 1 2 9"}, ""},
    {{"from,to,cost,rtt_min,rtt_max,sd_ms\na,b,1,2,9,3\n", "columns:mean=rtt_min", "a>b 1 2 9"},
     ""},
    {{"from,to,cost,duration\na,b,1,00:01:20\nb,c,1,1:00:05\n", "cv:0", "a>b 1 80 0; b>c 1 3605 0"},
     ""},
    {{"from;to;cost;time_min;sd\na;b;0:00:09;1:05:30;0:00:30,0\n", NULL, "a>b 9 65.5 0.25"},
     "from s to min"},
    {{"from,to,cost,time,sd_min\na,b,1,0 days 00:01:20.5,1\nb,c,1,\"1 day, 0:00:00\",0\n", NULL,
      "a>b 1 80.5 3600; b>c 1 86400 0"},
     NULL},
    {{"a,b,1,0:01:20\n", "cv:0 columns:from=1,to=2,cost=3,mean=4", "a>b 1 80 0"}, ""},
    {{HEADER "a,b,1,25e−1,3\n", NULL, "a>b 1 2.5 3"}, ""},
};

START_TEST(times_come_in_the_unit_of_the_means) {
    reading_notes(units[_i]);
}
END_TEST

static const reading_case refusals[] = {
    {"from,to,length,speed\na,b,1,2\n", "cv:0",
     "--length-unit m|km|ft|mi and --speed-unit km/h|mph|m/s"},
    {"from,to,length_m,speed\na,b,1,2\n", "cv:0 skip-bad-rows:on",
     "line 2: nothing says what unit the speed is in"},
    {"from,to,length_m\na,b,1\n", "cv:0 speed:5", "--speed-unit"},
    {"from,to,cost,maxspeed\na,b,1,2\n", "cv:0", "the unit of 'cost'"},
    {"from,to,speed_kph\na,b,2\n", "cv:0 columns:cost=none", "arc_length=COLUMN"},
    {"from,to,cost,length_m,distance_m,kph\n", "cv:0", "could be the column for arc_length"},
    {"from,to,length_m,speed_kph,speed_mph\n", "cv:0", "speed=speed_kph, or speed=speed_mph"},
    {"from,to,length\n", "cv:0", "--speed X"},
    {OSM "a,b,1,signals\n", "cv:0", "speed is 'signals', but must be a speed, unless --speed X"},
    {OSM "a,b,1,-5\n", "cv:0 speed:5", "must be from 0"},
    {OSM "a,b,1,5 furlongs\n", "cv:0 speed:5", "its unit must be"},
    {OSM "a,b,1e100,1e-9\n", "cv:0", "more than 1e100"},
    {"from,to,cost,delay_avg,delay_min,delay_max\n", "cv:0", "no column was recognised for mean"},
    {"from,to,cost,mean_ms,var_h2\na,b,1,2,1e308\n", NULL, "must not exceed 1e100"},
    {HEADER "a,b,1,3:20,0\n", NULL, "mean is '3:20', but that is ambiguous"},
    {HEADER "a,b,1,1:60:00,0\n", NULL, "as in 1:05:30"},
    {HEADER "a,b,1,1:00:00 PM,0\n", NULL, "as in 1:05:30"},
    {HEADER "a,b,1,1,0:00:05\n", NULL, "variance is '0:00:05', but must be a number"},
    {HEADER "a,b,1,−2,0\n", NULL, "must not be negative"},
};

START_TEST(nothing_is_guessed) {
    reading_refuses(refusals[_i], SSPD_ERROR_FORMAT);
}
END_TEST

static double time_of(sspd_reader *reader, const char *text) {
    double time = (double)NAN;
    const sspd_error error = sspd_reader_parse_time(reader, text, &time);
    ck_assert_int_eq(error, isnan(time) ? SSPD_ERROR_ARGUMENT : SSPD_OK);
    return time;
}

START_TEST(the_graph_keeps_the_unit_for_later_times) {
    const reading read = reading_start("cv:0");
    ck_assert(time_of(read.reader, "1:05:30") == 3930 && time_of(read.reader, " −2.5") == -2.5);
    ck_assert(isnan(time_of(read.reader, NULL)) && isnan(time_of(read.reader, "1,500")));
    ck_assert(isnan(time_of(read.reader, "3:20")));
    assert_contains(sspd_reader_message(read.reader), "ambiguous");
    ck_assert_int_eq(reading_load(read, "from,to,cost,time_h\na,b,1,x\n"), SSPD_ERROR_FORMAT);
    ck_assert(isnan(sspd_graph_time_unit(read.graph)));

    assert_ok(reading_load(read, "from,to,cost,time_min\na,b,1,2\n"));
    ck_assert(sspd_graph_time_unit(read.graph) == 60);
    ck_assert(time_of(read.reader, "1:05:30") == 65.5 && time_of(read.reader, "7") == 7);
    assert_ok(reading_load(read, "from,to,cost,time_s\nb,c,1,30\n"));
    assert_ok(reading_load(read, "from,to,length_km,speed_kph\nc,d,1,20\n"));
    ck_assert_str_eq(reading_arcs(read.graph), "a>b 1 2 0; b>c 1 0.5 0; c>d 1 3 0");
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, length_over_speed_is_seconds, 0, COUNT_OF(speeds));
    tcase_add_loop_test(tests, times_come_in_the_unit_of_the_means, 0, COUNT_OF(units));
    tcase_add_loop_test(tests, nothing_is_guessed, 0, COUNT_OF(refusals));
    tcase_add_test(tests, the_graph_keeps_the_unit_for_later_times);
}
