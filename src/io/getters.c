/* What a reader has read. */
#include "io/reader.h"

const char *sspd_format_name(sspd_format format) {
    static const char *const names[] = {"auto", "table", "tntp", "dimacs", "rcsp", "graphml"};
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

const char *sspd_reader_unused_columns(const sspd_reader *reader) {
    return reader == NULL || reader->now.unused_columns == NULL ? "" : reader->now.unused_columns;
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

uint64_t sspd_reader_unmatched_rows(const sspd_reader *reader) {
    return reader == NULL ? 0 : reader->now.unmatched_rows;
}

size_t sspd_reader_note_count(const sspd_reader *reader) {
    return reader == NULL ? 0 : reader->now.table.input.notes.count;
}

const char *sspd_reader_note(const sspd_reader *reader, size_t place) {
    if (place >= sspd_reader_note_count(reader)) {
        return NULL;
    }
    const sspd_notes *const notes = &reader->now.table.input.notes;
    return notes->of[notes->order[place]].message.text;
}

double sspd_graph_time_unit(const sspd_graph *graph) {
    return graph == NULL || graph->time_unit == 0 ? (double)NAN : graph->time_unit;
}

/* ---- The query row in hand ---- */

double sspd_reader_point_distance(const sspd_reader *reader, sspd_field field) {
    const bool is_end = field == SSPD_FIELD_SOURCE || field == SSPD_FIELD_TARGET;
    return reader != NULL && reader->now.stage == SSPD_STAGE_QUERIES && is_end
               ? reader->now.point_distance[field == SSPD_FIELD_TARGET]
               : (double)NAN;
}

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
    return reader == NULL || heading == NULL
               ? NULL
               : text_at(reader, sspd_layout_find(&reader->now.table.layout, heading));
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
