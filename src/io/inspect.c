/* What a reader has read. */
#include "io/reader.h"

const char *sspd_format_name(sspd_format format) {
    static const char *const names[] = {"auto", "table", "tntp", "dimacs", "rcsp"};
    return (size_t)format < sizeof names / sizeof *names ? names[format] : NULL;
}

const char *sspd_delimiter_name(sspd_delimiter delimiter) {
    static const char *const names[] = {"auto", "comma", "semicolon", "tab", "space", "pipe"};
    return (size_t)delimiter < sizeof names / sizeof *names ? names[delimiter] : NULL;
}

const char *sspd_decimal_name(sspd_decimal decimal) {
    static const char *const names[] = {"auto", "point", "comma"};
    return (size_t)decimal < sizeof names / sizeof *names ? names[decimal] : NULL;
}

const char *sspd_reader_message(const sspd_reader *reader) {
    return reader == NULL ? "the reader is NULL" : reader->message.text;
}

sspd_format sspd_reader_format(const sspd_reader *reader) {
    return reader == NULL ? SSPD_FORMAT_AUTO : reader->now.format;
}

sspd_delimiter sspd_reader_delimiter(const sspd_reader *reader) {
    return sspd_reader_format(reader) == SSPD_FORMAT_TABLE ? reader->now.table.delimiter
                                                           : SSPD_DELIMITER_AUTO;
}

sspd_decimal sspd_reader_decimal(const sspd_reader *reader) {
    if (reader == NULL) {
        return SSPD_DECIMAL_AUTO;
    }
    const sspd_decimal_mark mark = reader->now.table.mark;
    if (mark.decimal == '.' || mark.assumed == '.') {
        return SSPD_DECIMAL_POINT;
    }
    return mark.decimal == ',' ? SSPD_DECIMAL_COMMA : SSPD_DECIMAL_AUTO;
}

const char *sspd_reader_encoding(const sspd_reader *reader) {
    return reader == NULL ? NULL : reader->now.table.input.encoding;
}

bool sspd_reader_compressed(const sspd_reader *reader) {
    return reader != NULL && reader->now.table.input.gzip != NULL;
}

const char *sspd_reader_column(const sspd_reader *reader, sspd_field field) {
    return reader == NULL || (size_t)field >= SSPD_FIELD_COUNT ? NULL : reader->now.labels[field];
}

uint64_t sspd_reader_line(const sspd_reader *reader) {
    return reader == NULL ? 0 : reader->now.table.row.line;
}

uint64_t sspd_reader_rows(const sspd_reader *reader) {
    return reader == NULL ? 0 : reader->now.rows;
}

uint64_t sspd_reader_cv_rows(const sspd_reader *reader) {
    return reader == NULL ? 0 : reader->now.cv_rows;
}

uint64_t sspd_reader_skipped_rows(const sspd_reader *reader) {
    return reader == NULL ? 0 : reader->now.skipped_rows;
}

const char *sspd_reader_skipped_message(const sspd_reader *reader) {
    return reader == NULL ? NULL : reader->now.skipped.text;
}

/* ---- The query row in hand ---- */

static const char *text_at(const sspd_reader *reader, size_t column) {
    const sspd_row *const row = &reader->now.table.row;
    return reader->now.stage == SSPD_STAGE_QUERIES && column < row->count
               ? sspd_row_cell(row, column).text
               : NULL;
}

const char *sspd_reader_field_text(const sspd_reader *reader, sspd_field field) {
    return reader == NULL || (size_t)field >= SSPD_FIELD_COUNT
               ? NULL
               : text_at(reader, reader->now.table.layout.column[field]);
}

const char *sspd_reader_cell_text(const sspd_reader *reader, const char *heading) {
    if (reader == NULL || heading == NULL) {
        return NULL;
    }
    const sspd_row *const headings = &reader->now.table.layout.headings;
    size_t found = SSPD_NO_COLUMN;
    unsigned best = SSPD_UNSUITED;
    for (size_t column = 0; column < headings->count; column++) {
        const unsigned likeness = sspd_heading_likeness(sspd_row_cell(headings, column),
                                                        (sspd_span){heading, strlen(heading)});
        if (likeness < best) {
            best = likeness;
            found = column;
        }
    }
    return text_at(reader, found);
}

double sspd_reader_cell_number(const sspd_reader *reader, const char *heading) {
    const char *const text = sspd_reader_cell_text(reader, heading);
    if (text == NULL) {
        return (double)NAN;
    }
    sspd_decimal_mark mark = reader->now.table.mark;
    double value = 0;
    const sspd_number_status status =
        sspd_read_number(&mark, (sspd_span){text, strlen(text)}, &value);
    return status <= SSPD_NUMBER_ASSUMED && !sspd_table_is_ambiguous(&reader->now.table, mark)
               ? value
               : (double)NAN;
}
