#include "io/table/decimal_mark.h"

#include "base/number.h"

static size_t digits_at(sspd_span text, size_t at) {
    size_t count = 0;
    while (at + count < text.length && sspd_is_digit(text.text[at + count])) {
        count++;
    }
    return count;
}

static bool has(sspd_span text, char character) {
    return memchr(text.text, character, text.length) != NULL;
}

static char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

/* The bytes of a thousands separator at the start of the text, or 0. */
static size_t separator_length(sspd_span text, char decimal) {
    const char *const separators[] = {
        decimal == '.' ? "," : ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"};
    for (size_t kind = 0; kind < sizeof separators / sizeof *separators; kind++) {
        if (sspd_starts_with(text, separators[kind])) {
            return strlen(separators[kind]);
        }
    }
    return 0;
}

/* Reads one to three digits, then groups of exactly three, then perhaps decimals. */
static bool parse_grouped(sspd_span text, char decimal, double *value) {
    char plain[64];
    const size_t sign = text.length > 0 && (text.text[0] == '-' || text.text[0] == '+');
    size_t length = sign + digits_at(text, sign);
    if (length == sign || length > sign + 3 || text.text[sign] == '0' ||
        text.length > sizeof plain) {
        return false;
    }
    memcpy(plain, text.text, length);
    sspd_span rest = sspd_span_after(text, length);
    const char first = (char)(rest.length > 0 ? rest.text[0] : '\0');
    for (size_t gap = separator_length(rest, decimal);
         gap > 0 && rest.text[0] == first && digits_at(rest, gap) == 3;
         gap = separator_length(rest, decimal)) {
        memcpy(plain + length, rest.text + gap, 3);
        length += 3;
        rest = sspd_span_after(rest, gap + 3);
    }
    memcpy(plain + length, rest.text, rest.length);
    return length > sign + 3 && (rest.length == 0 || rest.text[0] == decimal) &&
           sspd_number_parse(plain, length + rest.length, decimal, value);
}

static sspd_number_status prove(sspd_decimal_mark *state, char decimal) {
    if (state->decimal == other_mark(decimal)) {
        return SSPD_NUMBER_CLASHES;
    }
    if (state->assumed == other_mark(decimal)) {
        return SSPD_NUMBER_CONTRADICTS;
    }
    state->decimal = decimal;
    state->assumed = '\0';
    return SSPD_NUMBER_READ;
}

/* Classifies a number that has been read with `mark` as its decimal mark. */
static sspd_number_status classify(sspd_decimal_mark *state, sspd_span text, char mark,
                                   double *value) {
    double thousands = 0;
    if (!has(text, mark)) {
        return SSPD_NUMBER_READ;
    }
    if (!parse_grouped(text, other_mark(mark), &thousands)) {
        return prove(state, mark);
    }
    if (state->grouping) {
        *value = thousands;
        return SSPD_NUMBER_READ;
    }
    if (state->decimal != '\0' || state->assumed == other_mark(mark)) {
        return SSPD_NUMBER_AMBIGUOUS;
    }
    const bool first = state->assumed == '\0';
    state->assumed = mark;
    return first ? SSPD_NUMBER_ASSUMED : SSPD_NUMBER_READ;
}

static sspd_number_status read_ascii(sspd_decimal_mark *state, sspd_span text, double *value) {
    for (const char *mark = ".,"; *mark != '\0'; mark++) {
        if (sspd_number_parse(text.text, text.length, *mark, value)) {
            return *mark == state->decimal ? SSPD_NUMBER_READ : classify(state, text, *mark, value);
        }
    }
    for (const char *mark = ".,"; *mark != '\0'; mark++) {
        if (parse_grouped(text, *mark, value)) {
            const bool grouping = has(text, other_mark(*mark));
            const sspd_number_status status =
                grouping || has(text, *mark) ? prove(state, *mark) : SSPD_NUMBER_READ;
            state->grouping = state->grouping || (grouping && status == SSPD_NUMBER_READ);
            return status;
        }
    }
    return SSPD_NUMBER_INVALID;
}

/* A typesetter's minus, U+2212, may stand for a hyphen before the number or its exponent. */
static sspd_number_status read_typeset(sspd_decimal_mark *state, sspd_span text, double *value) {
    char ascii[64];
    size_t length = 0;
    for (sspd_span rest = text; rest.length > 0; length++) {
        const bool minus = sspd_starts_with(rest, SSPD_MINUS);
        if (length == sizeof ascii) {
            return SSPD_NUMBER_INVALID;
        }
        ascii[length] = (char)(minus ? '-' : rest.text[0]);
        rest = sspd_span_after(rest, minus ? strlen(SSPD_MINUS) : 1);
    }
    return length < text.length ? read_ascii(state, (sspd_span){ascii, length}, value)
                                : SSPD_NUMBER_INVALID;
}

sspd_number_status sspd_read_number(sspd_decimal_mark *state, sspd_span text, double *value) {
    if (state->decimal != '\0' &&
        sspd_number_parse(text.text, text.length, state->decimal, value)) {
        return SSPD_NUMBER_READ;
    }
    const sspd_number_status status = read_ascii(state, text, value);
    return status == SSPD_NUMBER_INVALID ? read_typeset(state, text, value) : status;
}

bool sspd_is_number(sspd_span text) {
    sspd_decimal_mark unknown = {0};
    double value = 0;
    return sspd_read_number(&unknown, text, &value) != SSPD_NUMBER_INVALID;
}
