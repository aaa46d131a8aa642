/* Comparing headings. */
#include "io/table/columns.h"

#include "io/table/units.h"

enum {
    SUFFIX_RANK =
        5, /* a heading that needs its last word taken for a unit comes after all others */
    COMPARED_COLUMNS = 256
};

static bool is_gap(char character) {
    return character == ' ' || character == '|' || character == '\0';
}

static unsigned rank_among(const char *name, const char *words) {
    const char *found = name[0] == '\0' ? NULL : strstr(words, name);
    while (found != NULL &&
           !((found == words || is_gap(found[-1])) && is_gap(found[strlen(name)]))) {
        found = strstr(found + 1, name);
    }
    if (found == NULL) {
        return SSPD_UNSUITED;
    }
    unsigned rank = 0;
    for (; words < found; words++) {
        rank += *words == '|';
    }
    return rank;
}

bool sspd_is_among(const char *word, const char *words) {
    return strchr(word, ' ') == NULL && rank_among(word, words) != SSPD_UNSUITED;
}

/* Keeps ASCII letters, in lower case, digits, '%' and all that is not ASCII. */
static void reduce(sspd_span text, char *key, size_t size) {
    size_t length = 0;
    for (size_t at = 0; at < text.length && length < size; at++) {
        const char byte = text.text[at];
        const char lower = (char)(byte | 0x20);
        if (byte == '\xC2' && sspd_starts_with(sspd_span_after(text, at), "\xC2\xA0")) {
            at++;
        } else if (lower >= 'a' && lower <= 'z') {
            key[length++] = lower;
        } else if (sspd_is_digit(byte) || byte == '%' || (byte & 0x80) != 0) {
            key[length++] = byte;
        }
    }
    key[length < size ? length : 0] = '\0';
}

/* Where the unit starts: at a bracket, or at a last word that can be nothing else. */
static size_t unit_start(sspd_span heading) {
    char word[16];
    size_t last = 0;
    for (size_t at = 1; at < heading.length; at++) {
        if (heading.text[at] == '(' || heading.text[at] == '[') {
            return at;
        }
        last = heading.text[at] == '_' || heading.text[at] == ' ' ? at : last;
    }
    reduce(sspd_span_after(heading, last), word, sizeof word);
    const bool is_unit = rank_among(word, "m km mi ft meters metres miles s s2 sec secs seconds "
                                          "ms mins minutes h hours") != SSPD_UNSUITED;
    return last > 0 && is_unit ? last : heading.length;
}

/* The last word follows punctuation, or starts with a capital as in "TravelTimeMin". */
static size_t last_word(sspd_span heading) {
    size_t last = 0;
    for (size_t at = 1; at < heading.length; at++) {
        const char before = heading.text[at - 1];
        const bool capital = heading.text[at] >= 'A' && heading.text[at] <= 'Z' && before >= 'a';
        last =
            capital || before == '_' || before == ' ' || before == '.' || before == '-' ? at : last;
    }
    return last;
}

static size_t suffix_of(sspd_span heading, const sspd_key *key) {
    char word[16];
    const size_t last = last_word(heading);
    if (last == 0) {
        return 0;
    }
    reduce(sspd_span_after(heading, last), word, sizeof word);
    const bool is_unit = sspd_unit_of(SSPD_QUANTITY_TIME, word) > 0 ||
                         sspd_unit_of(SSPD_QUANTITY_LENGTH, word) > 0 ||
                         sspd_unit_of(SSPD_QUANTITY_SPEED, word) > 0;
    return is_unit && key->unit[0] == '\0' && strlen(key->name) > strlen(word)
               ? strlen(key->name) - strlen(word)
               : 0;
}

/* In "time (std)" the bracket holds no unit, but says what the column is. */
sspd_key sspd_key_of(sspd_span heading) {
    sspd_key key;
    size_t start = unit_start(heading);
    reduce(sspd_span_after(heading, start), key.unit, sizeof key.unit);
    if (rank_among(key.unit, "mean std sd stddev stdev var variance max %") != SSPD_UNSUITED) {
        start = heading.length;
        key.unit[0] = '\0';
    }
    reduce((sspd_span){heading.text, start}, key.name, sizeof key.name);
    key.suffix = start == heading.length ? suffix_of(heading, &key) : 0;
    return key;
}

sspd_key sspd_key_among(const sspd_row *headings, size_t column) {
    const sspd_span heading = sspd_row_cell(headings, column);
    sspd_key key = sspd_key_of(heading);
    if (key.suffix == 0 || strcmp(sspd_key_unit(&key), "min") != 0) {
        return key;
    }
    const size_t stem = last_word(heading);
    for (size_t other = 0; other < headings->count && headings->count <= COMPARED_COLUMNS;
         other++) {
        const sspd_span sibling = sspd_row_cell(headings, other);
        char word[8] = "";
        if (sibling.length > stem && memcmp(sibling.text, heading.text, stem) == 0) {
            reduce(sspd_span_after(sibling, stem), word, sizeof word);
        }
        key.suffix = sspd_is_among(word, "max avg mean median") ? 0 : key.suffix;
    }
    return key;
}

unsigned sspd_heading_rank(const sspd_key *heading, sspd_field field, bool tntp) {
    const unsigned rank = rank_among(heading->name, sspd_usual_headings(field, tntp));
    if (rank != SSPD_UNSUITED || heading->suffix == 0) {
        return rank;
    }
    const sspd_quantity quantity = sspd_field_in(field, SSPD_TIME_FIELDS) ? SSPD_QUANTITY_TIME
                                   : field == SSPD_FIELD_SPEED            ? SSPD_QUANTITY_SPEED
                                                                          : SSPD_QUANTITY_LENGTH;
    const sspd_fields measured =
        SSPD_TIME_FIELDS | SSPD_BIT(SPEED) | SSPD_BIT(COST) | SSPD_BIT(ARC_LENGTH);
    if (!sspd_field_in(field, measured) || sspd_unit_of(quantity, sspd_key_unit(heading)) == 0) {
        return SSPD_UNSUITED;
    }
    sspd_key stem = *heading;
    stem.name[stem.suffix] = '\0';
    const unsigned stem_rank = rank_among(stem.name, sspd_usual_headings(field, tntp));
    return stem_rank == SSPD_UNSUITED || field == SSPD_FIELD_SPEED ? stem_rank
                                                                   : SUFFIX_RANK + stem_rank;
}

unsigned sspd_heading_likeness(sspd_span heading, sspd_span typed) {
    if (heading.length == typed.length && memcmp(heading.text, typed.text, typed.length) == 0) {
        return 0;
    }
    const sspd_key found = sspd_key_of(heading);
    const sspd_key wanted = sspd_key_of(typed);
    if (wanted.name[0] == '\0' || strcmp(found.name, wanted.name) != 0) {
        return SSPD_UNSUITED;
    }
    return strcmp(found.unit, wanted.unit) == 0 ? 1 : wanted.unit[0] == '\0' ? 2 : SSPD_UNSUITED;
}

bool sspd_is_missing(sspd_span cell) {
    if (cell.length == 0 || sspd_is_digit(cell.text[0])) {
        return cell.length == 0;
    }
    return cell.length <= strlen("NULL") &&
           rank_among(cell.text, "NA N/A n/a NULL null None") != SSPD_UNSUITED;
}

bool sspd_is_absent(sspd_span cell) {
    if (cell.length == 0 || sspd_is_digit(cell.text[0])) {
        return cell.length == 0;
    }
    return sspd_is_missing(cell) ||
           sspd_is_among(
               cell.text,
               "NaN nan NAN NaT na none Null <NA> #N/A \\N - -- . ? \xE2\x80\x93 \xE2\x80\x94");
}
