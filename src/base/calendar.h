/* The Gregorian calendar. Days are numbered from Monday 0001-01-01. */
#ifndef SSPD_BASE_CALENDAR_H
#define SSPD_BASE_CALENDAR_H

#include <sspd/clock.h>

/* The days on which the years 1000 and 10000 start. Times between them have a date. */
enum {
    SSPD_FIRST_DATED_DAY = 364877,
    SSPD_END_DATED_DAY = 3652059
};

typedef struct sspd_date {
    unsigned year;
    unsigned month;
    unsigned day;
} sspd_date;

/* The clock time at which a date starts, or NaN if those years have no such date. */
double sspd_date_start(sspd_date date);

/* The date of a clock time in those years. */
sspd_date sspd_date_of(double time);

/* From 0 for Monday, of any finite clock time. */
unsigned sspd_weekday_of(double time);

/* The seconds since the last midnight. */
double sspd_time_of_day(double time);

#endif
