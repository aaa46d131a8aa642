#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXACT_DIGITS = 19,    /* fit in 64 bits */
    EXACT_POWER = 22,     /* 1e22 is the last power of ten that a double holds exactly */
    DECIDING_DIGITS = 770 /* later digits can only break a tie */
};

/* A number taken apart: its value is the digits, read as an integer, times 10^exponent. */
typedef struct decimal {
    const char *digits; /* with the mark among them */
    const char *end;
    size_t count;
    uint64_t integer; /* wraps past EXACT_DIGITS */
    int64_t exponent;
} decimal;

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool is_word(const char *at, const char *end, const char *word) {
    for (; at < end && *word != '\0' && (*at | 0x20) == *word; at++) {
        word++;
    }
    return at == end && *word == '\0';
}

static const char *skip_sign(const char *at, const char *end, bool *negative) {
    *negative = at < end && *at == '-';
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

static const char *take_digits(const char *at, const char *end, decimal *number) {
    for (; at < end && is_digit(*at); at++) {
        number->integer = number->integer * 10 + (uint64_t)(*at - '0');
        number->count++;
    }
    return at;
}

static bool take_exponent(const char *at, const char *end, decimal *number) {
    bool negative = false;
    if (*at != 'e' && *at != 'E') {
        return false;
    }
    at = skip_sign(at + 1, end, &negative);
    const char *const first = at;
    int64_t power = 0;
    for (; at < end && is_digit(*at); at++) {
        power = power < INT32_MAX ? power * 10 + (*at - '0') : power;
    }
    number->exponent += negative ? -power : power;
    return at == end && at > first;
}

/* strtod() rounds correctly, and text without a decimal mark reads alike in every locale. */
static double convert_slowly(const decimal *number) {
    char text[DECIDING_DIGITS + 32];
    size_t kept = 0;
    int64_t exponent = number->exponent;
    for (const char *at = number->digits; at < number->end; at++) {
        if (!is_digit(*at) || (kept == 0 && *at == '0')) {
            continue;
        }
        if (kept < DECIDING_DIGITS) {
            text[kept++] = *at;
            continue;
        }
        exponent++;
        if (*at != '0') {
            text[kept - 1] = '1';
        }
    }
    if (kept == 0) {
        return 0;
    }
    (void)snprintf(text + kept, sizeof text - kept, "e%lld", (long long)exponent);
    return fmin(strtod(text, NULL), DBL_MAX);
}

static size_t significant_digits(const decimal *number) {
    size_t count = number->count;
    for (const char *at = number->digits; at < number->end && (*at == '0' || !is_digit(*at));
         at++) {
        count -= *at == '0';
    }
    return count;
}

/* For the 17 digits that programs write. A long double holds the integer exactly, and its rounded
 * result rounds on to the right double unless it lies just halfway between two. */
static double convert_widely(const decimal *number, long double power) {
    const long double integer = (long double)number->integer;
    const long double wide = number->exponent < 0 ? integer / power : integer * power;
    const long double near = (long double)(double)wide;
    const long double across = wide + (wide - near);
    const bool halfway = wide != near && across == (long double)(double)across;
    return halfway || LDBL_MANT_DIG < 64 ? convert_slowly(number) : (double)near;
}

static double convert(const decimal *number) {
    static const double powers[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if ((number->count > EXACT_DIGITS && significant_digits(number) > EXACT_DIGITS) ||
        number->exponent < -EXACT_POWER || number->exponent > EXACT_POWER) {
        return convert_slowly(number);
    }
    const double power = powers[number->exponent < 0 ? -number->exponent : number->exponent];
    /* Where doubles are computed in wider registers, as by the x87, every result rounds twice. */
    if (number->integer > UINT64_C(1) << DBL_MANT_DIG || FLT_EVAL_METHOD == 2) {
        return convert_widely(number, (long double)power);
    }
    /* Both operands are exact, so the one operation rounds correctly. */
    const double integer = (double)(int64_t)number->integer;
    return number->exponent < 0 ? integer / power : integer * power;
}

bool sspd_number_parse(const char *text, size_t length, char mark, double *value) {
    const char *const end = text + length;
    bool negative = false;
    decimal number = {.digits = skip_sign(text, end, &negative)};
    const char *at = take_digits(number.digits, end, &number);
    if (at < end && *at == mark) {
        const size_t whole = number.count;
        at = take_digits(at + 1, end, &number);
        number.exponent = -(int64_t)(number.count - whole);
    }
    number.end = at;

    double size = 0;
    if (number.count > 0 && (at == end || take_exponent(at, end, &number))) {
        size = convert(&number);
    } else if (is_word(number.digits, end, "inf") || is_word(number.digits, end, "infinity")) {
        size = HUGE_VAL;
    } else if (is_word(number.digits, end, "nan")) {
        size = (double)NAN;
    } else {
        return false;
    }
    *value = negative ? -size : size;
    return true;
}

/* Writes printf()'s text with '.' for the locale's mark, which may be several bytes long. */
static size_t print_with_point(sspd_number_text *out, double value, int digits) {
    char local[sizeof out->text];
    (void)snprintf(local, sizeof local, "%.*g", digits, value);
    size_t length = 0;
    for (const char *at = local; *at != '\0'; at++) {
        if (is_digit(*at) || strchr("+-einf", *at) != NULL) {
            out->text[length++] = *at;
        } else if (length > 0 && out->text[length - 1] != '.') {
            out->text[length++] = '.';
        }
    }
    out->text[length] = '\0';
    return length;
}

sspd_number_text sspd_number_format(double value) {
    sspd_number_text out = {"NaN"};
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG && !isnan(value); digits++) {
        double back = 0;
        const size_t length = print_with_point(&out, value, digits);
        if (sspd_number_parse(out.text, length, '.', &back) && back == value) {
            break;
        }
    }
    return out;
}
