/* Each take_ function moves the cursor past what it names, or fails and leaves the cursor alone. */
#include "base/stamp.h"

#include "base/calendar.h"

#include <math.h>
#include <string.h>

typedef struct cursor {
    const char *at;
    const char *end;
} cursor;

typedef struct number {
    unsigned value;
    size_t digits;
} number;

static const char DAYS[] = "monday tuesday wednesday thursday friday saturday sunday";
static const char MONTHS[] =
    "january february march april may june july august september october november december";

/* ---- Characters, numbers and names ---- */

static bool take_one_of(cursor *text, const char *characters) {
    const bool found = text->at < text->end && *text->at != '\0' && strchr(characters, *text->at);
    text->at += found;
    return found;
}

static size_t take_all_of(cursor *text, const char *characters) {
    size_t count = 0;
    while (take_one_of(text, characters)) {
        count++;
    }
    return count;
}

static bool is_finished(cursor text) {
    (void)take_all_of(&text, " \t");
    return text.at == text.end;
}

/* The value is that of the first nine digits. */
static number take_number(cursor *text) {
    number read = {0, 0};
    for (; text->at < text->end && *text->at >= '0' && *text->at <= '9'; text->at++) {
        read.value = read.digits++ < 9 ? 10 * read.value + (unsigned)(*text->at - '0') : read.value;
    }
    return read;
}

/* Which of the names, from 1, starts with the next word, if that has `least` letters. Or 0. */
static unsigned take_name(cursor *text, const char *names, size_t least) {
    char word[12] = "";
    size_t length = 0;
    for (; length < sizeof word - 1 && length < (size_t)(text->end - text->at); length++) {
        const int letter = text->at[length] | ('a' - 'A');
        if (letter < 'a' || letter > 'z') {
            break;
        }
        word[length] = (char)letter;
    }
    for (unsigned place = 1; length >= least && *names != '\0'; place++) {
        if (strncmp(names, word, length) == 0) {
            text->at += length;
            (void)take_one_of(text, ".");
            return place;
        }
        names += strcspn(names, " ");
        names += *names == ' ';
    }
    return 0;
}

/* ---- The time of day ---- */

/* Turns the hour of a twelve-hour clock into that of the day, or into one that no day has. */
static unsigned take_half_of_day(cursor *text, unsigned hour) {
    cursor rest = *text;
    (void)take_all_of(&rest, " \xC2\xA0\xE2\x80\xAF"); /* also the no-break spaces of UTF-8 */
    const unsigned half = take_name(&rest, "am pm", 1);
    if (half == 0) {
        return hour;
    }
    (void)take_name(&rest, "m", 1);
    *text = rest;
    return hour >= 1 && hour <= 12 ? hour % 12 + (half == 2 ? 12 : 0) : 99;
}

static double take_time(cursor *text) {
    cursor rest = *text;
    const number first = take_number(&rest);
    unsigned parts[3] = {first.value, 0, 0};
    size_t count = 1;
    bool good = first.digits == 1 || first.digits == 2;
    for (; good && count < 3 && take_one_of(&rest, ":"); count++) {
        const number part = take_number(&rest);
        parts[count] = part.value;
        good = part.digits == 2;
    }
    if (first.digits == 4 || first.digits == 6) {
        const unsigned packed = first.digits == 4 ? 100 * first.value : first.value;
        parts[0] = packed / 10000;
        parts[1] = packed / 100 % 100;
        parts[2] = packed % 100;
        count = first.digits / 2;
        good = true;
    }
    double fraction = 0;
    if (count == 3 && take_one_of(&rest, ".,")) {
        const number decimals = take_number(&rest);
        fraction = decimals.value / pow(10, decimals.digits < 9 ? (double)decimals.digits : 9);
    }
    const double time =
        take_half_of_day(&rest, parts[0]) * 3600.0 + parts[1] * 60.0 + parts[2] + fraction;
    if (!good || parts[1] > 59 || parts[2] > 60 || time > SSPD_DAY_SECONDS) {
        return (double)NAN;
    }
    *text = rest;
    return time;
}

static void take_zone(cursor *text) {
    cursor rest = *text;
    (void)take_all_of(&rest, " ");
    const size_t letters = take_all_of(&rest, "ABCDEFGHIJKLMNOPQRSTUVWXYZz");
    if (letters == 3 || letters == 4 || (letters == 1 && (rest.at[-1] | ('a' - 'A')) == 'z')) {
        *text = rest;
    }
    rest = *text;
    (void)take_all_of(&rest, " ");
    if (take_one_of(&rest, "+-") && !isnan(take_time(&rest))) {
        *text = rest;
    }
}

double sspd_time_of_day_parse(const char *text, size_t length) {
    cursor rest = {text, text + length};
    (void)take_all_of(&rest, " \t");
    const double time = take_time(&rest);
    return is_finished(rest) ? time : (double)NAN;
}

/* ---- The date ---- */

static sspd_stamp in_any_order(double time) {
    return (sspd_stamp){time, time};
}

static bool is_stamp(sspd_stamp stamp) {
    return !isnan(stamp.day_first) || !isnan(stamp.month_first);
}

/* Three numbers, of which the first or the second may be a month's name, which has no digits. */
static sspd_stamp date_of_parts(const number parts[3], char separator) {
    const unsigned first = parts[0].value;
    const unsigned second = parts[1].value;
    const bool named = (parts[0].digits == 0) != (parts[1].digits == 0);
    if (!named && separator == ' ') {
        return in_any_order((double)NAN);
    }
    if (parts[0].digits == 4 && parts[1].digits <= 2 && parts[2].digits <= 2) {
        return in_any_order(sspd_date_start((sspd_date){first, second, parts[2].value}));
    }
    /* In 25-03-04, the year may be first. Two digits are the years 1969 to 2068, as in POSIX. */
    const bool is_short = parts[2].digits == 2 && (named || separator != '-');
    if (parts[0].digits > 2 || parts[1].digits > 2 || (parts[2].digits != 4 && !is_short)) {
        return in_any_order((double)NAN);
    }
    const unsigned year = parts[2].value + (!is_short ? 0 : parts[2].value < 69 ? 2000 : 1900);
    const sspd_stamp date = {sspd_date_start((sspd_date){year, second, first}),
                             sspd_date_start((sspd_date){year, first, second})};
    return named ? in_any_order(parts[0].digits == 0 ? date.month_first : date.day_first) : date;
}

static sspd_stamp take_date(cursor *text) {
    cursor rest = *text;
    number parts[3] = {{0, 0}};
    char separator = '\0';
    size_t count = 0;
    for (; count < 3; count++) {
        const unsigned month = count < 2 ? take_name(&rest, MONTHS, 3) : 0;
        parts[count] = month > 0 ? (number){month, 0} : take_number(&rest);
        if (count == 2 || parts[0].digits == 8 || !take_one_of(&rest, "-/., ")) {
            break;
        }
        separator = rest.at[-1];
        (void)take_all_of(&rest, " ");
    }
    const unsigned packed = parts[0].value;
    const sspd_stamp date =
        parts[0].digits == 8 ? in_any_order(sspd_date_start(
                                   (sspd_date){packed / 10000, packed / 100 % 100, packed % 100}))
                             : date_of_parts(parts, separator);
    *text = is_stamp(date) ? rest : *text;
    return date;
}

static double if_on(unsigned weekday, double date) {
    return !isnan(date) && sspd_weekday_of(date) == weekday ? date : (double)NAN;
}

/* A date, a day of the week, or both if they agree. */
static sspd_stamp take_day(cursor *text) {
    const unsigned named = take_name(text, DAYS, 2);
    (void)take_all_of(text, named > 0 ? " ," : "");
    const sspd_stamp date = take_date(text);
    if (named == 0) {
        return date;
    }
    return is_stamp(date)
               ? (sspd_stamp){if_on(named - 1, date.day_first), if_on(named - 1, date.month_first)}
               : in_any_order((named - 1.0) * SSPD_DAY_SECONDS);
}

sspd_stamp sspd_stamp_parse(const char *text, size_t length) {
    cursor rest = {text, text + length};
    (void)take_all_of(&rest, " \t");
    const cursor start = rest;
    sspd_stamp day = take_day(&rest);
    (void)take_all_of(&rest, " \t,_Tt");
    double time = is_stamp(day) ? take_time(&rest) : (double)NAN;
    if (day.day_first >= SSPD_WEEK_SECONDS || day.month_first >= SSPD_WEEK_SECONDS) {
        take_zone(&rest);
    }
    if (!is_stamp(day) && memchr(text, ':', length) != NULL) {
        rest = start;
        time = take_time(&rest);
        day = take_all_of(&rest, " \t,") > 0 ? take_day(&rest) : day;
    }
    time = is_finished(rest) ? time : (double)NAN;
    return (sspd_stamp){day.day_first + time, day.month_first + time};
}

sspd_error sspd_clock_parse(const char *text, double *time) {
    if (text == NULL || time == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    const sspd_stamp stamp = sspd_stamp_parse(text, strlen(text));
    if (!is_stamp(stamp) || fabs(stamp.day_first - stamp.month_first) > 0) {
        return SSPD_ERROR_FORMAT;
    }
    *time = fmax(stamp.day_first, stamp.month_first);
    return SSPD_OK;
}

/* ---- Lists of days ---- */

static unsigned take_days(cursor *text) {
    static const unsigned kinds[] = {0, SSPD_WEEKDAYS, SSPD_SATURDAY | SSPD_SUNDAY, SSPD_EVERY_DAY};
    const unsigned first = take_name(text, DAYS, 2);
    if (first == 0) {
        return kinds[take_name(text, "weekdays weekends daily", 5)];
    }
    unsigned last = first;
    (void)take_all_of(text, " ");
    if (take_all_of(text, "-\xE2\x80\x93") > 0) { /* also the en dash of UTF-8 */
        (void)take_all_of(text, " ");
        last = take_name(text, DAYS, 2);
    }
    unsigned days = 0;
    for (unsigned day = first; last > 0 && day <= (last < first ? last + 7 : last); day++) {
        days |= 1U << (day - 1) % 7;
    }
    return days;
}

unsigned sspd_day_list_parse(const char *text, size_t length) {
    cursor rest = {text, text + length};
    unsigned days = 0;
    do {
        (void)take_all_of(&rest, days == 0 ? " \t" : " \t,;+&");
        const unsigned more = take_days(&rest);
        if (more == 0) {
            return 0;
        }
        days |= more;
    } while (!is_finished(rest));
    return days;
}

sspd_error sspd_days_parse(const char *text, unsigned *days) {
    if (text == NULL || days == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    const unsigned read = sspd_day_list_parse(text, strlen(text));
    if (read == 0) {
        return SSPD_ERROR_FORMAT;
    }
    *days = read;
    return SSPD_OK;
}
