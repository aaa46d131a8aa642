/* Dates from clock times and back, and clock times as text. */
#include "base/calendar.h"

#include <math.h>
#include <stdio.h>

static const char DAY_NAMES[7][4] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

/* The month may be 13, for the end of the year. */
static unsigned days_before(unsigned year, unsigned month) {
    static const unsigned in_year[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    const unsigned februaries = month > 2 ? year : year - 1;
    return 365 * (year - 1) + februaries / 4 - februaries / 100 + februaries / 400 +
           in_year[month - 1];
}

double sspd_date_start(sspd_date date) {
    if (date.year < 1000 || date.year > 9999 || date.month < 1 || date.month > 12 || date.day < 1) {
        return (double)NAN;
    }
    const unsigned day = days_before(date.year, date.month) + date.day - 1;
    return day < days_before(date.year, date.month + 1) ? (double)day * SSPD_DAY_SECONDS
                                                        : (double)NAN;
}

sspd_date sspd_date_of(double time) {
    const unsigned day = (unsigned)(time / SSPD_DAY_SECONDS);
    sspd_date date = {day / 366, 1, 1};
    while (days_before(date.year + 1, 1) <= day) {
        date.year++;
    }
    while (days_before(date.year, date.month + 1) <= day) {
        date.month++;
    }
    date.day += day - days_before(date.year, date.month);
    return date;
}

static unsigned second_of_week(double time) {
    const double rest = fmod(floor(time), SSPD_WEEK_SECONDS);
    return (unsigned)(rest < 0 ? rest + SSPD_WEEK_SECONDS : rest);
}

unsigned sspd_weekday_of(double time) {
    return second_of_week(time) / SSPD_DAY_SECONDS;
}

double sspd_time_of_day(double time) {
    return second_of_week(time) % SSPD_DAY_SECONDS + (time - floor(time));
}

const char *sspd_clock_format(double time, char text[SSPD_CLOCK_TEXT_SIZE]) {
    if (text == NULL) {
        return "";
    }
    text[0] = '\0';
    if (!isfinite(time)) {
        return text;
    }
    const double whole = round(time);
    const double day = whole / SSPD_DAY_SECONDS;
    const unsigned second = (unsigned)sspd_time_of_day(whole);
    char *end = text;
    if (day >= SSPD_FIRST_DATED_DAY && day < SSPD_END_DATED_DAY) {
        const sspd_date date = sspd_date_of(whole);
        end += sprintf(end, "%u-%02u-%02u", date.year, date.month, date.day);
    } else {
        end += sprintf(end, "%.3s", DAY_NAMES[sspd_weekday_of(whole)]);
    }
    end += sprintf(end, " %02u:%02u", second / 3600, second / 60 % 60);
    if (second % 60 != 0) {
        (void)sprintf(end, ":%02u", second % 60);
    }
    return text;
}

static bool has_day(unsigned days, unsigned day) {
    return (days >> day % 7 & 1) != 0;
}

const char *sspd_days_format(unsigned days, char text[SSPD_CLOCK_TEXT_SIZE]) {
    if (text == NULL) {
        return "";
    }
    const bool all = (days & SSPD_EVERY_DAY) == SSPD_EVERY_DAY;
    char *end = text;
    *end = '\0';
    for (unsigned first = 0; first < 7; first++) {
        if (all ? first == 0 : has_day(days, first) && !has_day(days, first + 6)) {
            unsigned last = first;
            while (last < first + 6 && has_day(days, last + 1)) {
                last++;
            }
            end += sprintf(end, "%s%.3s", end > text ? "," : "", DAY_NAMES[first]);
            end += last > first ? sprintf(end, "-%.3s", DAY_NAMES[last % 7]) : 0;
        }
    }
    return text;
}
