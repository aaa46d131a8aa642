/* Clock times and days of the week as text.
 *
 *     double time;
 *     char text[SSPD_CLOCK_TEXT_SIZE];
 *     sspd_clock_parse("Tue 09:00", &time);
 *     puts(sspd_clock_format(time - 26 * 60, text));    Tue 08:34
 *
 * A clock time counts local seconds from a Monday at 00:00. With a date, that is Monday 0001-01-01
 * of the Gregorian calendar. A time without a date lies in the first week. Names are English, in
 * any case, and whole or shortened. The host's time zone and locale play no part. */
#ifndef SSPD_CLOCK_H
#define SSPD_CLOCK_H

#include <sspd/common.h>
#include <sspd/profile.h>

/* The room that any text of these calls needs, with its NUL. */
#define SSPD_CLOCK_TEXT_SIZE 32

SSPD_BEGIN_DECLS

/* Reads a day and a time of day, such as "Tue 08:15", "tuesday 8:15 pm", "2025-03-04 08:15" or
 * "2025-03-04T08:15:30+01:00". The time counts as it is written, so an offset changes nothing. A
 * year is from 1000 to 9999. Any other text is SSPD_ERROR_FORMAT, and so is a date such as
 * "04/03/2025", which may be in March or in April. A failure leaves `*time` as it was. */
SSPD_API sspd_error sspd_clock_parse(const char *text, double *time);

/* Writes the time to the nearest second, and returns `text`. It reads "2025-03-04 08:15" in the
 * years 1000 to 9999, and otherwise "Tue 08:15". Seconds follow unless they are 0. A time that is
 * not finite gives "". */
SSPD_API const char *sspd_clock_format(double time, char text[SSPD_CLOCK_TEXT_SIZE]);

/* Reads days and ranges of days, such as "Mon-Fri", "Sat,Sun" or "Friday-Monday", as sspd_day bits.
 * It also knows "weekdays", "weekends" and "daily". It fails as sspd_clock_parse() does. */
SSPD_API sspd_error sspd_days_parse(const char *text, unsigned *days);

/* Writes days as in "Sun-Thu" or "Mon,Wed-Fri", and returns `text`. No days give "". */
SSPD_API const char *sspd_days_format(unsigned days, char text[SSPD_CLOCK_TEXT_SIZE]);

SSPD_END_DECLS

#endif
