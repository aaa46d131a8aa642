#include "io/table/units.h"

#include "base/number.h"
#include "io/table/columns.h"
#include "io/table/decimal_mark.h"

typedef struct unit {
    double size;
    const char *symbol;
    const char *words;
} unit;

/* Lengths and speeds start in the order of their options' choices. */
static const unit *units_of(sspd_quantity quantity) {
    static const unit units[][6] = {
        [SSPD_QUANTITY_TIME] =
            {{1, "s", "s sec secs second seconds s2 sec2 seconds2 s\xC2\xB2 sec\xC2\xB2"},
             {60, "min", "min mins minute minutes min2 minutes2 min\xC2\xB2"},
             {3600, "h", "h hr hrs hour hours h2 hr2 hours2 h\xC2\xB2"},
             {0.001, "ms", "ms msec millis milliseconds ms2 ms\xC2\xB2"},
             {86400, "days", "days days2"}},
        [SSPD_QUANTITY_LENGTH] = {{1, "m", "m meter meters metre metres"},
                                  {1000, "km", "km kms kilometers kilometres"},
                                  {0.3048, "ft", "ft foot feet"},
                                  {1609.344, "mi", "mi mile miles"}},
        [SSPD_QUANTITY_SPEED] = {{1000, "km/h", "kmh kph kmph kmhr"},
                                 {1609.344, "mph", "mph mih"},
                                 {3600, "m/s", "ms mps"},
                                 {1852, "knots", "kn knots"}}};
    return units[quantity];
}

double sspd_unit_of(sspd_quantity quantity, const char *word) {
    const unit *each = units_of(quantity);
    while (each->size > 0 && !sspd_is_among(word, each->words)) {
        each++;
    }
    return each->size;
}

double sspd_unit_at(sspd_quantity quantity, size_t choice) {
    return units_of(quantity)[choice].size;
}

const char *sspd_unit_name(sspd_quantity quantity, double size) {
    const unit *each = units_of(quantity);
    while (each[1].size > 0 && each->size != size) {
        each++;
    }
    return each->symbol;
}

static bool take_word(sspd_span *rest, const char *word) {
    const bool found = sspd_starts_with(*rest, word);
    *rest = sspd_span_after(*rest, found ? strlen(word) : 0);
    return found;
}

static bool take_count(sspd_span *rest, uint64_t *count) {
    size_t length = 0;
    while (length < rest->length && sspd_is_digit(rest->text[length])) {
        length++;
    }
    const bool found = sspd_parse_count((sspd_span){rest->text, length}, count);
    *rest = sspd_span_after(*rest, length);
    return found;
}

/* As pandas, Python and PostgreSQL write them: "0 days 00:01:20", "1 day, 2:00:00". */
static uint64_t take_days(sspd_span *text) {
    sspd_span rest = *text;
    uint64_t days = 0;
    if (!take_count(&rest, &days) || !take_word(&rest, " day")) {
        return 0;
    }
    (void)take_word(&rest, "s");
    (void)take_word(&rest, ",");
    *text = sspd_trim(rest);
    return days;
}

/* Below 60, with either decimal mark, and nothing else. */
static bool parse_seconds(sspd_span text, double *seconds) {
    uint64_t digits = 0;
    sspd_span rest = text;
    if (!take_count(&rest, &digits) || digits >= 60) {
        return false;
    }
    const char mark = take_word(&rest, ",") ? ',' : '.';
    const bool whole = mark == '.' && !take_word(&rest, ".");
    return (whole || take_count(&rest, &digits)) && rest.length == 0 &&
           sspd_number_parse(text.text, text.length, mark, seconds);
}

const char *sspd_parse_duration(sspd_span text, double *seconds) {
    const uint64_t days = take_days(&text);
    const bool negative = days == 0 && (take_word(&text, "-") || take_word(&text, SSPD_MINUS));
    uint64_t hours = 0;
    uint64_t minutes = 0;
    if (!take_count(&text, &hours) || !take_word(&text, ":")) {
        return "must be a number";
    }
    if (parse_seconds(text, seconds)) {
        return "that is ambiguous: it could be hours and minutes, or minutes and seconds; write "
               "all three, as in 3:20:00 or 0:03:20";
    }
    if (!take_count(&text, &minutes) || minutes >= 60 || !take_word(&text, ":") ||
        !parse_seconds(text, seconds)) {
        return "must be a number, or hours, minutes and seconds as in 1:05:30";
    }
    *seconds += 60 * ((double)minutes + 60 * ((double)hours + 24 * (double)days));
    *seconds = negative ? -*seconds : *seconds;
    return NULL;
}

bool sspd_is_duration(sspd_span text) {
    double seconds = 0;
    return sspd_parse_duration(text, &seconds) == NULL;
}
