/* The rows of data in a table. */
#include "io/table/table.h"

#include "io/table/units.h"

enum {
    LOOKAHEAD_BYTES = 1 << 20
};

bool sspd_is_comment(sspd_span line) {
    line = sspd_trim(line);
    return sspd_starts_with(line, "#") &&
           (line.length == 1 || sspd_is_blank(line.text[1]) || line.text[1] == '#');
}

static sspd_error refuse_short_row(const sspd_table *table) {
    const sspd_layout *const layout = &table->layout;
    const sspd_row *const row = &table->row;
    sspd_message lacking = {""};
    SSPD_EACH_FIELD(field) {
        if (lacking.text[0] == '\0' && sspd_layout_has(layout, field) &&
            layout->column[field] >= row->count) {
            sspd_message_set(&lacking, ", so %s (column %zu) is missing", sspd_field_name(field),
                             layout->column[field] + 1);
        }
    }
    return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, row->line,
                       "the row is short: it has %zu of %zu columns and ends with '%s'%s",
                       row->count, table->least,
                       sspd_excerpt_of(sspd_row_cell(row, row->count - 1)).text, lacking.text);
}

/* Between commas even an empty cell too many counts: a decimal comma may have pushed it out. */
sspd_error sspd_table_check_width(const sspd_table *table) {
    const sspd_row *const row = &table->row;
    const bool commas = table->delimiter == SSPD_DELIMITER_COMMA;
    if (row->count < table->least) {
        return refuse_short_row(table);
    }
    if (row->count > table->most && (commas || sspd_row_filled(row) > table->most)) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, row->line,
                           "the row has %zu columns instead of %zu, and column %zu is '%s'; a name "
                           "or number with a %s in it needs quotes",
                           row->count, table->most, table->most + 1,
                           sspd_excerpt_of(sspd_row_cell(row, table->most)).text,
                           sspd_delimiter_name(table->delimiter));
    }
    return SSPD_OK;
}

/* "#a,b,1,2,3" may be a row that was commented out, or a vertex "#a". Other text is a comment. */
static sspd_error check_hash_line(sspd_table *table, sspd_span line) {
    const sspd_error error = sspd_row_split(&table->row, &table->input, line, table->delimiter, 0);
    if (error != SSPD_OK && error != SSPD_BAD_ROW) {
        return error;
    }
    bool is_row = table->row.count >= table->least && sspd_row_filled(&table->row) > 1;
    SSPD_EACH_FIELD(field) {
        const sspd_span cell = sspd_table_cell(table, field);
        is_row = is_row &&
                 (!sspd_field_in(field, SSPD_NUMBER_FIELDS) || table->layout.column[field] == 0 ||
                  sspd_is_missing(cell) || sspd_is_number(cell) || sspd_is_duration(cell));
    }
    if (is_row) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                           "column 1 is '%s', which could be data or start a comment; put it in "
                           "quotes, or put a space after the #",
                           sspd_excerpt_of(sspd_row_cell(&table->row, 0)).text);
    }
    table->row.count = 0;
    return SSPD_OK;
}

/* Leaves no cells for a comment. A stray quote that took in other lines cannot be skipped as one
 * bad row, for nobody knows how many rows those were. */
static sspd_error split(sspd_table *table, sspd_span line) {
    const char *first = line.text;
    while (*first == ' ') {
        first++;
    }
    if (*first == '#') {
        table->row.count = 0;
        return sspd_is_comment(line) ? SSPD_OK : check_hash_line(table, line);
    }
    const sspd_error error =
        sspd_row_split(&table->row, &table->input, line, table->delimiter, SIZE_MAX);
    return error == SSPD_BAD_ROW && table->input.line > table->row.line ? SSPD_ERROR_FORMAT : error;
}

sspd_error sspd_table_next(sspd_table *table, bool *found) {
    sspd_row *const row = &table->row;
    do {
        sspd_span line;
        row->count = 0;
        SSPD_TRY(sspd_next_line(&table->input, &line));
        *found = line.text != NULL;
        if (!*found) {
            return SSPD_OK;
        }
        SSPD_TRY(split(table, line));
    } while (sspd_row_filled(row) == 0);

    /* Some programs end every row with a comma, but not the header. */
    if (!table->started && table->delimiter == SSPD_DELIMITER_COMMA && row->count > table->most &&
        sspd_row_filled(row) <= table->most) {
        table->most = row->count;
        table->least = row->count;
    }
    table->started = true;
    return sspd_table_check_width(table);
}

sspd_error sspd_table_next_words(sspd_table *table, bool *found) {
    sspd_span line;
    table->row.count = 0;
    SSPD_TRY(sspd_next_filled_line(&table->input, &line, NULL));
    *found = line.text != NULL;
    return *found ? sspd_row_split(&table->row, &table->input, line, SSPD_DELIMITER_SPACE, 0)
                  : SSPD_OK;
}

sspd_error sspd_table_look_ahead(sspd_table *table, sspd_visit_row_fn *visit, void *state) {
    const size_t least = table->least;
    const size_t most = table->most;
    const sspd_message message = *table->input.message;
    const sspd_place start = sspd_input_hold(&table->input);
    sspd_error error = SSPD_OK;
    for (bool more = true; more && table->input.text.start < LOOKAHEAD_BYTES;) {
        error = sspd_table_next(table, &more);
        more = more && (error == SSPD_BAD_ROW || (error == SSPD_OK && visit(table, state)));
    }
    if (error != SSPD_OK && error != SSPD_BAD_ROW && error != SSPD_ERROR_FORMAT) {
        return error;
    }
    sspd_input_return(&table->input, start);
    table->input.holding = false;
    *table->input.message = message;
    table->least = least;
    table->most = most;
    table->started = false;
    return SSPD_OK;
}
