#include "io/table/row.h"

/* The row's own copy of the text is unquoted and terminated in place. */
typedef struct splitter {
    sspd_row *row;
    sspd_input *input;
    char delimiter;
    char twin; /* a second delimiter, or the same */
    size_t more_lines;
    size_t at;
} splitter;

/* A word of NULs follows the text. */
static inline sspd_error append(const splitter *split, size_t offset, sspd_span line) {
    sspd_row *const row = split->row;
    if (offset + line.length > SSPD_MAX_LINE) {
        return SSPD_REFUSE(split->input, SSPD_ERROR_TOO_LARGE, row->line,
                           "the quote in column %zu is not closed within the limit of %u bytes",
                           row->count + 1, SSPD_MAX_LINE);
    }
    SSPD_TRY(
        SSPD_RESERVE(&split->input->memory, row->text, offset + line.length + sizeof(uint64_t)));
    memcpy(row->text + offset, line.text, line.length);
    memset(row->text + offset + line.length, 0, sizeof(uint64_t));
    return SSPD_OK;
}

static sspd_error take_another_line(splitter *split) {
    sspd_span line = {NULL, 0};
    if (split->more_lines > 0) {
        split->more_lines--;
        SSPD_TRY(sspd_next_line(split->input, &line));
    }
    if (line.text == NULL) {
        return SSPD_REFUSE(split->input, SSPD_BAD_ROW, split->row->line,
                           "the quote that opens column %zu is never closed",
                           split->row->count + 1);
    }
    split->row->text[split->at] = '\n';
    return append(split, split->at + 1, line);
}

static void skip_padding(splitter *split) {
    const char *const text = split->row->text;
    while (text[split->at] == ' ' || (text[split->at] == '\t' && split->delimiter != '\t')) {
        split->at++;
    }
}

static bool ends_cell(const splitter *split, char character) {
    return character == split->delimiter || character == split->twin || character == '\0';
}

static sspd_error take_quoted(splitter *split, size_t *end) {
    sspd_row *const row = split->row;
    for (*end = split->at++;; split->at++) {
        if (row->text[split->at] == '\0') {
            SSPD_TRY(take_another_line(split));
        }
        if (row->text[split->at] == '"' && row->text[++split->at] != '"') {
            break;
        }
        row->text[(*end)++] = row->text[split->at];
    }
    if (split->delimiter != ' ') {
        skip_padding(split);
    }
    const char *const rest = row->text + split->at;
    if (!ends_cell(split, *rest)) {
        return SSPD_REFUSE(split->input, SSPD_BAD_ROW, row->line,
                           "column %zu goes on after its closing quote, with '%s'; write a quote "
                           "inside quotes twice",
                           row->count + 1, sspd_excerpt_of((sspd_span){rest, strlen(rest)}).text);
    }
    return SSPD_OK;
}

/* Padding is ASCII white space or a character outside ASCII. */
static bool may_be_padding(char character) {
    return (signed char)character <= ' ';
}

static sspd_error make_room(sspd_row *row, sspd_input *input) {
    if (row->count == SSPD_MAX_COLUMNS) {
        return SSPD_REFUSE(input, SSPD_ERROR_TOO_LARGE, row->line,
                           "the row has more than the limit of %u columns", SSPD_MAX_COLUMNS);
    }
    SSPD_TRY(SSPD_RESERVE(&input->memory, row->cells, row->count + 1));
    row->room = row->count + 1;
    return SSPD_OK;
}

__attribute__((always_inline)) static inline sspd_error add_cell(const splitter *split,
                                                                 size_t start, size_t end) {
    sspd_row *const row = split->row;
    SSPD_TRY(row->count < row->room ? SSPD_OK : make_room(row, split->input));
    if (end > start && (may_be_padding(row->text[start]) || may_be_padding(row->text[end - 1]))) {
        const sspd_span cell = sspd_trim((sspd_span){row->text + start, end - start});
        start = (size_t)(cell.text - row->text);
        end = start + cell.length;
    }
    row->text[end] = '\0';
    row->cells[row->count++] = (sspd_cell){(uint32_t)start, (uint32_t)(end - start)};
    return SSPD_OK;
}

/* The top bit of each of eight bytes that is the character, the first byte lowest. */
static inline uint64_t find_in_word(const char *text, char character) {
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t word = 0;
    memcpy(&word, text, sizeof word);
    word = (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word) ^
           ones * (unsigned char)character;
    return ~(((word & ones * 0x7F) + ones * 0x7F) | word) & ones * 0x80;
}

/* The fast path: no quotes, and one character between cells. Cells are too short for memchr(). */
static sspd_error split_plain(const splitter *split, size_t length) {
    const char *const text = split->row->text;
    size_t start = 0;
    for (size_t at = 0; at < length; at += sizeof(uint64_t)) {
        for (uint64_t found = find_in_word(text + at, split->delimiter); found != 0;
             found &= found - 1) {
            const size_t end = at + (unsigned)__builtin_ctzll(found) / 8;
            SSPD_TRY(add_cell(split, start, end));
            start = end + 1;
        }
    }
    return add_cell(split, start, length);
}

sspd_error sspd_row_split(sspd_row *row, sspd_input *input, sspd_span line,
                          sspd_delimiter delimiter, size_t more_lines) {
    const bool spaced = delimiter == SSPD_DELIMITER_SPACE;
    const char character = sspd_delimiter_character(delimiter);
    splitter split = {row, input, character, (char)(spaced ? '\t' : character), more_lines, 0};
    row->count = 0;
    row->line = input->line;
    SSPD_TRY(append(&split, 0, line));
    if (!spaced && memchr(line.text, '"', line.length) == NULL) {
        return split_plain(&split, line.length);
    }
    for (bool more = true; more; split.at++) {
        skip_padding(&split);
        const size_t start = split.at;
        size_t end = start;
        if (row->text[start] == '"') {
            SSPD_TRY(take_quoted(&split, &end));
        } else if (spaced && row->text[start] == '\0') {
            break;
        } else {
            while (!ends_cell(&split, row->text[end])) {
                end++;
            }
            split.at = end;
        }
        more = row->text[split.at] != '\0';
        SSPD_TRY(add_cell(&split, start, end));
    }
    return SSPD_OK;
}

size_t sspd_row_filled(const sspd_row *row) {
    size_t count = row->count;
    while (count > 0 && row->cells[count - 1].length == 0) {
        count--;
    }
    return count;
}
