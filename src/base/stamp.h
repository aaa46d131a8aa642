/* Time stamps, times of day and lists of days, from text of `length` bytes. */
#ifndef SSPD_BASE_STAMP_H
#define SSPD_BASE_STAMP_H

#include <sspd/clock.h>

/* A clock time under each order of day and month, or NaN where the text is none. The two are equal
 * where the order does not matter, as in ISO 8601. */
typedef struct sspd_stamp {
    double day_first;
    double month_first;
} sspd_stamp;

/* Reads a day and a time of day, in either order, so that two cells may be joined by a space.
 *
 *     the day     2025-03-04, 20250304, 4.3.2025, 3/4/25, 04-Mar-2025, March 4, 2025, or Tue
 *     the time    08:15, 8:15:30.5 PM, T081530, or after the day an hour alone
 *
 * The time may end with a zone, such as Z, +01:00 or CET, which changes nothing. */
sspd_stamp sspd_stamp_parse(const char *text, size_t length);

/* The seconds from midnight of "08:15", "8:15:30", "5 pm" or "17", up to "24:00". Otherwise NaN. */
double sspd_time_of_day_parse(const char *text, size_t length);

/* The days that sspd_days_parse() would give, or 0. */
unsigned sspd_day_list_parse(const char *text, size_t length);

#endif
