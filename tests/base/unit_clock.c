/* Clock times, time stamps and lists of days as text. */
#include "base/calendar.h"
#include "base/stamp.h"
#include "support/suite.h"

#include <time.h>

static const char *shown(double time) {
    static char text[SSPD_CLOCK_TEXT_SIZE];
    return sspd_clock_format(time, text);
}

static const struct {
    const char *text;
    const char *day_first;   /* "" if it is no stamp */
    const char *month_first; /* NULL if it is the same */
} STAMPS[] = {
    {"Tue 08:15", "Tue 08:15", NULL},
    {" tuesday, 8:15 pm ", "Tue 20:15", NULL},
    {"THURS. 12am", "Thu 00:00", NULL},
    {"Sun 12:30 p.m.", "Sun 12:30", NULL},
    {"Sun 24:00", "Mon 00:00", NULL},
    {"08:15 Sat", "Sat 08:15", NULL},
    {"2025-03-04 08:15", "2025-03-04 08:15", NULL},
    {"2025-03-04T08:15:30Z", "2025-03-04 08:15:30", NULL},
    {"2025-03-04T08:15:30.250000000000+01:00", "2025-03-04 08:15:30", NULL},
    {"2025-03-04 08:15:30,75 -0800", "2025-03-04 08:15:31", NULL},
    {"2025-03-04 08:15+01", "2025-03-04 08:15", NULL},
    {"2025-03-04 08:15:00 AEST", "2025-03-04 08:15", NULL},
    {"2025-03-04 08:15 GMT+1", "2025-03-04 08:15", NULL},
    {"20250304T081530", "2025-03-04 08:15:30", NULL},
    {"20250304 0815", "2025-03-04 08:15", NULL},
    {"2025/3/4 8", "2025-03-04 08:00", NULL},
    {"8:15 AM 2025-03-04", "2025-03-04 08:15", NULL},
    {"2024-02-29 24:00", "2024-03-01 00:00", NULL},
    {"04-Mar-25 08:15", "2025-03-04 08:15", NULL},
    {"March 4, 2025, 8:15\xE2\x80\xAFPM", "2025-03-04 20:15", NULL},
    {"Tue, 04 Mar 2025 08:15:00 GMT", "2025-03-04 08:15", NULL},
    {"04/03/2025 08:15", "2025-03-04 08:15", "2025-04-03 08:15"},
    {"4.3.99 8:15", "1999-03-04 08:15", "1999-04-03 08:15"},
    {"03-03-2025 08:15", "2025-03-03 08:15", NULL},
    {"13/03/2025 08:15", "2025-03-13 08:15", ""},
    {"3/13/2025 12:05:00 AM", "", "2025-03-13 00:05"},
    {"Tue 04/03/2025 08:15", "2025-03-04 08:15", ""},
};

START_TEST(stamps_are_read_as_written) {
    const sspd_stamp stamp = sspd_stamp_parse(STAMPS[_i].text, strlen(STAMPS[_i].text));
    const char *const day_first = STAMPS[_i].day_first;
    const char *const month_first = STAMPS[_i].month_first ? STAMPS[_i].month_first : day_first;
    ck_assert_str_eq(shown(stamp.day_first), day_first);
    ck_assert_str_eq(shown(stamp.month_first), month_first);

    double time = (double)NAN;
    const bool ambiguous = STAMPS[_i].month_first && *day_first && *month_first;
    ck_assert_int_eq(sspd_clock_parse(STAMPS[_i].text, &time),
                     ambiguous ? SSPD_ERROR_FORMAT : SSPD_OK);
    ck_assert_str_eq(shown(time), ambiguous ? "" : *day_first ? day_first : month_first);
}
END_TEST

START_TEST(other_text_is_no_stamp) {
    static const char *const texts[] = {"",
                                        "Tue",
                                        "08:15",
                                        "17",
                                        "T 08:15",
                                        "Tuesdays 08:15",
                                        "Tue 8:5",
                                        "Tue 8.15",
                                        "Tue 24:01",
                                        "Tue 08:60",
                                        "Tue 13:00 pm",
                                        "Tue 0 am",
                                        "Tue 08:00-09:00",
                                        "2025-03-04",
                                        "2025-03-04 815",
                                        "2025-02-29 08:15",
                                        "1900-02-29 08:15",
                                        "2025-13-01 08:15",
                                        "2025-03-00 08:15",
                                        "0999-03-04 08:15",
                                        "25-03-04 08:15",
                                        "2025 3 4 08:15",
                                        "13/13/2025 08:15",
                                        "1741076100",
                                        "Wed 2025-03-04 08:15",
                                        "2025-03-04 08:15 late",
                                        "2025-03-04 08:15+",
                                        "2025-03 08:15",
                                        "Mar Apr 2025 08:15",
                                        "4 Mar 08:15",
                                        "Mar 4 08:15"};
    for (size_t at = 0; at < sizeof texts / sizeof *texts; at++) {
        double time = 7;
        ck_assert_msg(sspd_clock_parse(texts[at], &time) == SSPD_ERROR_FORMAT, "%s", texts[at]);
        ck_assert_double_eq(time, 7);
    }
    ck_assert_int_eq(sspd_clock_parse(NULL, &(double){0}), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_clock_parse("Tue 08:15", NULL), SSPD_ERROR_ARGUMENT);
}
END_TEST

START_TEST(the_calendar_agrees_with_the_c_library) {
    const double start_of_1970 = 719162.0 * SSPD_DAY_SECONDS;
    for (time_t second = -2000000000; second < 2000000000; second += 86399) {
        struct tm parts;
        char text[SSPD_CLOCK_TEXT_SIZE];
        double time = 0;
        (void)strftime(text, sizeof text, "%a %Y-%m-%d %H:%M:%S", gmtime_r(&second, &parts));
        assert_ok(sspd_clock_parse(text, &time));
        assert_close(time, start_of_1970 + (double)second, 0);
        assert_contains(text, shown(time));
    }
    ck_assert_str_eq(shown(SSPD_FIRST_DATED_DAY * 86400.0), "1000-01-01 00:00");
    ck_assert_str_eq(shown(SSPD_END_DATED_DAY * 86400.0 - 1), "9999-12-31 23:59:59");
}
END_TEST

START_TEST(a_time_outside_the_first_week_is_a_time_of_the_week) {
    ck_assert_str_eq(shown(-90), "Sun 23:58:30");
    ck_assert_str_eq(shown(-1e-9), "Mon 00:00");
    ck_assert_str_eq(shown(SSPD_WEEK_SECONDS + 600), "Mon 00:10");
    ck_assert_uint_ge(strlen(shown(-1e300)), 9);
    ck_assert_str_eq(shown(HUGE_VAL), "");
    ck_assert_str_eq(sspd_clock_format(0, NULL), "");
}
END_TEST

START_TEST(times_of_day_are_read) {
    ck_assert_double_eq(sspd_time_of_day_parse(" 8:15:30.5 ", 11), 29730.5);
    ck_assert_double_eq(sspd_time_of_day_parse("5 pm", 4), 17 * 3600);
    ck_assert_double_eq(sspd_time_of_day_parse("24:00:01", 5), SSPD_DAY_SECONDS);
    ck_assert(isnan(sspd_time_of_day_parse("24:00:01", 8)));
    ck_assert(isnan(sspd_time_of_day_parse("8.5", 3)));
    ck_assert(isnan(sspd_time_of_day_parse("", 0)));
}
END_TEST

START_TEST(lists_of_days_are_read_and_written) {
    static const char *const lists[][2] = {{"Mon-Fri", "Mon-Fri"},
                                           {"Sat,Sun", "Sat-Sun"},
                                           {"friday - MONDAY", "Fri-Mon"},
                                           {"Mo We+Th", "Mon,Wed-Thu"},
                                           {"weekday", "Mon-Fri"},
                                           {"Weekends; Wed", "Wed,Sat-Sun"},
                                           {"daily", "Mon-Sun"},
                                           {"Tue-Tue", "Tue"},
                                           {"Sun\xE2\x80\x93Thu", "Sun-Thu"},
                                           {"", ""},
                                           {"Mon-", ""},
                                           {"Mon,", ""},
                                           {"M", ""},
                                           {"week", ""},
                                           {"Mon-Wed-Fri", ""},
                                           {"1-5", ""}};
    char text[SSPD_CLOCK_TEXT_SIZE];
    for (size_t at = 0; at < sizeof lists / sizeof *lists; at++) {
        unsigned days = 0;
        ck_assert_int_eq(sspd_days_parse(lists[at][0], &days),
                         *lists[at][1] ? SSPD_OK : SSPD_ERROR_FORMAT);
        ck_assert_str_eq(sspd_days_format(days, text), lists[at][1]);
    }
    for (unsigned days = 1; days <= SSPD_EVERY_DAY; days++) {
        unsigned read = 0;
        assert_ok(sspd_days_parse(sspd_days_format(days, text), &read));
        ck_assert_uint_eq(read, days);
    }
    ck_assert_int_eq(sspd_days_parse(NULL, &(unsigned){0}), SSPD_ERROR_ARGUMENT);
    ck_assert_str_eq(sspd_days_format(1, NULL), "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, stamps_are_read_as_written, 0, sizeof STAMPS / sizeof *STAMPS);
    tcase_add_test(tests, other_text_is_no_stamp);
    tcase_add_test(tests, the_calendar_agrees_with_the_c_library);
    tcase_add_test(tests, a_time_outside_the_first_week_is_a_time_of_the_week);
    tcase_add_test(tests, times_of_day_are_read);
    tcase_add_test(tests, lists_of_days_are_read_and_written);
}
