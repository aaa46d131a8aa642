/* A row of cells, split from one line, or from several where quotes hold line breaks. */
#ifndef SSPD_IO_TABLE_ROW_H
#define SSPD_IO_TABLE_ROW_H

#include "io/input/input.h"

typedef struct sspd_cell {
    uint32_t start;
    uint32_t length;
} sspd_cell;

typedef struct sspd_row {
    char *text; /* each cell without its quotes and padding, and with a NUL after it */
    sspd_cell *cells;
    size_t count;
    size_t room; /* for so many cells at least */
    uint64_t line;
} sspd_row;

/* Splits the line that the input gave last, by the rules of RFC 4180. An open quote may take in up
 * to `more_lines` further lines. Faulty quoting is SSPD_BAD_ROW, and leaves the cells before it. */
sspd_error sspd_row_split(sspd_row *row, sspd_input *input, sspd_span line,
                          sspd_delimiter delimiter, size_t more_lines);

/* The count without the empty cells at the end. */
size_t sspd_row_filled(const sspd_row *row);

/* The character of a delimiter other than SSPD_DELIMITER_AUTO. */
static inline char sspd_delimiter_character(sspd_delimiter delimiter) {
    return "?,;\t |"[delimiter];
}

/* Empty for a column that the row does not have. */
static inline sspd_span sspd_row_cell(const sspd_row *row, size_t column) {
    return column < row->count
               ? (sspd_span){row->text + row->cells[column].start, row->cells[column].length}
               : (sspd_span){"", 0};
}

#endif
