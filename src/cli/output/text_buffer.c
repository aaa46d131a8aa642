#include "cli/output/text_buffer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void text_free(text *out) {
    free(out->bytes);
    *out = (text){0};
}

char *text_extend(text *out, size_t count) {
    if (out->bytes == NULL || count > out->capacity - out->length) {
        const size_t capacity = 2 * (out->length + count) + 256;
        char *const bytes = count > SIZE_MAX / 8 || out->length > SIZE_MAX / 8
                                ? NULL
                                : realloc(out->bytes, capacity);
        if (bytes == NULL) {
            out->failed = true;
            return NULL;
        }
        out->bytes = bytes;
        out->capacity = capacity;
    }
    out->length += count;
    return out->bytes + out->length - count;
}

void text_append(text *out, const char *bytes, size_t count) {
    char *const room = text_extend(out, count);
    if (room != NULL && count > 0) {
        memcpy(room, bytes, count);
    }
}

void text_add(text *out, const char *string) {
    text_append(out, string, strlen(string));
}

void text_format_list(text *out, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *const room = text_extend(out, length < 0 ? SIZE_MAX : (size_t)length + 1);
    if (room != NULL) {
        (void)vsnprintf(room, (size_t)length + 1, format, arguments);
        out->length--;
    }
}

void text_format(text *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(out, format, arguments);
    va_end(arguments);
}

void text_add_count(text *out, uint64_t count) {
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    text_append(out, digits + first, sizeof digits - first);
}

/* Writes digits / 10^decimals. */
static void add_decimal(text *out, uint64_t digits, int decimals) {
    char spelt[32];
    size_t first = sizeof spelt;
    for (; decimals > 0 && digits % 10 == 0; decimals--) {
        digits /= 10;
    }
    for (int place = 0; digits > 0 || place <= decimals; place++) {
        if (place == decimals && place > 0) {
            spelt[--first] = '.';
        }
        spelt[--first] = (char)('0' + digits % 10);
        digits /= 10;
    }
    text_append(out, spelt + first, sizeof spelt - first);
}

/* printf() would be most of what a row costs, so the usual range is done here. Seventeen digits
 * always read back. fma() gives the product's rounding error, which makes them exact. Fifteen read
 * back if their quotient is the value, since both of its terms are exact. */
void text_add_exact(text *out, double value) {
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const double size = fabs(value);
    if (!(size > 2e-6 && size < 1e15)) {
        if (isfinite(value)) {
            text_format(out, "%.17g", value);
        }
        return;
    }
    int decimals = 2;
    while (size * tens[decimals] <= 1e16) {
        decimals++;
    }
    const double product = size * tens[decimals];
    const uint64_t full =
        (uint64_t)((long long)product + llround(fma(size, tens[decimals], -product)));
    const uint64_t brief = (full + 50) / 100;
    const bool shorter = (double)brief / tens[decimals - 2] == size;
    text_append(out, "-", value < 0);
    add_decimal(out, shorter ? brief : full, shorter ? decimals - 2 : decimals);
}

uint32_t next_character(const char **at) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *const bytes = (const unsigned char *)(*at)++;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return bytes[0] < 0x80 ? bytes[0] : BAD_CHARACTER;
    }
    const size_t more = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    uint32_t code = bytes[0] & (0x3FU >> more);
    for (size_t place = 1; place <= more; place++) {
        if ((bytes[place] & 0xC0) != 0x80) {
            return BAD_CHARACTER;
        }
        code = code << 6 | (bytes[place] & 0x3FU);
    }
    if (code < least[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        return BAD_CHARACTER;
    }
    *at += more;
    return code;
}

bool is_unsafe(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x61C || code == 0x200E ||
           code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

void text_add_character(text *out, const char **at) {
    const char *const start = *at;
    const uint32_t code = next_character(at);
    if (code != BAD_CHARACTER && !is_unsafe(code)) {
        text_append(out, start, (size_t)(*at - start));
    } else if (*at - start == 1) {
        text_format(out, "\\x%02X", (unsigned char)*start);
    } else {
        text_format(out, "\\u%04X", (unsigned)code);
    }
}

void text_add_safe(text *out, const char *string) {
    while (*string != '\0') {
        text_add_character(out, &string);
    }
}

void text_add_word(text *out, const char *word, size_t length, size_t indent) {
    size_t column = 0;
    for (size_t at = out->length; at > 0 && out->bytes[at - 1] != '\n'; at--) {
        column += (out->bytes[at - 1] & 0xC0) != 0x80;
    }
    if (column > indent && column + 1 + length > 80) {
        text_format(out, "\n%*s", (int)indent, "");
    } else if (column != indent) {
        text_format(out, "%*s", column < indent ? (int)(indent - column) : 1, "");
    }
    text_append(out, word, length);
}

figure rounded(double value, int digits) {
    figure shown;
    const int whole =
        fabs(value) >= 1 && fabs(value) < 1e12 ? (int)log10(fabs(value) + 0.5) + 1 : 0;
    (void)snprintf(shown.text, sizeof shown.text, "%.*g", whole > digits ? whole : digits,
                   value + 0.0);
    return shown;
}

figure percent(double probability, bool certain) {
    figure shown;
    if (certain) {
        (void)snprintf(shown.text, sizeof shown.text, "%.0f %%", 100 * probability);
    } else if (probability > 0.999 || probability < 0.001) {
        (void)snprintf(shown.text, sizeof shown.text, "%s %%",
                       probability > 0.5 ? "over 99.9" : "under 0.1");
    } else {
        (void)snprintf(shown.text, sizeof shown.text, "%.1f %%", 100 * probability);
    }
    return shown;
}

figure share(double fraction) {
    return percent(fraction, fraction == 0 || fraction == 1);
}

figure distance(double metres) {
    figure shown;
    const bool near = metres < 999.5;
    (void)snprintf(shown.text, sizeof shown.text, "%.*f %s", !near && metres < 1e5,
                   near ? metres : metres / 1000, near ? "m" : "km");
    return shown;
}
