#include "io/formats/graphml_rows.h"

#include "io/formats/xml.h"

sspd_error sspd_graphml_check_length(const sspd_input *input, uint64_t line, size_t length) {
    return length <= SSPD_MAX_LINE
               ? SSPD_OK
               : SSPD_REFUSE(input, SSPD_ERROR_TOO_LARGE, line,
                             "the data are longer than the limit of %u bytes", SSPD_MAX_LINE);
}

/* Puts the text into the row's after `*length` bytes, without the white space round it. */
static sspd_error store(sspd_input *input, sspd_row *row, size_t *length, sspd_span text,
                        sspd_cell *cell) {
    while (text.length > 0 && (unsigned char)text.text[text.length - 1] <= ' ') {
        text.length--;
    }
    while (text.length > 0 && (unsigned char)text.text[0] <= ' ') {
        text = sspd_span_after(text, 1);
    }
    text = sspd_trim(text);
    SSPD_TRY(sspd_graphml_check_length(input, row->line, *length + text.length));
    SSPD_TRY(SSPD_RESERVE(&input->memory, row->text, *length + text.length + 1));
    memcpy(row->text + *length, text.text, text.length);
    row->text[*length + text.length] = '\0';
    *cell = (sspd_cell){(uint32_t)*length, (uint32_t)text.length};
    *length += text.length + 1;
    return SSPD_OK;
}

sspd_error sspd_graphml_add_key(sspd_graphml_rows *rows, const char *name, size_t *column) {
    sspd_memory *const memory = &rows->input->memory;
    sspd_row *const headings = rows->headings;
    for (*column = rows->attributes; *column < headings->count; ++*column) {
        if (strcmp(sspd_row_cell(headings, *column).text, name) == 0) {
            return SSPD_OK;
        }
    }
    size_t length = *column == 0 ? 0
                                 : headings->cells[*column - 1].start +
                                       headings->cells[*column - 1].length + 1U;
    SSPD_TRY(SSPD_RESERVE(memory, headings->cells, *column + 1));
    SSPD_TRY(SSPD_RESERVE(memory, rows->row.cells, *column + 1));
    SSPD_TRY(SSPD_RESERVE(memory, rows->defaults, *column + 1));
    SSPD_TRY(store(rows->input, headings, &length, sspd_span_of(name), &headings->cells[*column]));
    rows->row.count = ++headings->count;
    return sspd_graphml_set_default(rows, *column, sspd_span_of(""));
}

sspd_error sspd_graphml_add_attribute(sspd_graphml_rows *rows, const char *name) {
    size_t column = 0;
    SSPD_TRY(sspd_graphml_add_key(rows, name, &column));
    rows->attributes++;
    return SSPD_OK;
}

sspd_error sspd_graphml_set_default(sspd_graphml_rows *rows, size_t column, sspd_span text) {
    return store(rows->input, &rows->row, &rows->defaults_length, text, &rows->defaults[column]);
}

sspd_error sspd_graphml_start_row(sspd_graphml_rows *rows, uint64_t line, const char **attributes) {
    memcpy(rows->row.cells, rows->defaults, rows->row.count * sizeof *rows->defaults);
    rows->row.line = line;
    rows->length = rows->defaults_length;
    for (size_t column = 0; column < rows->attributes; column++) {
        const char *const value =
            sspd_xml_attribute(attributes, sspd_row_cell(rows->headings, column).text, "");
        SSPD_TRY(sspd_graphml_set_cell(rows, column, sspd_span_of(value)));
    }
    return SSPD_OK;
}

sspd_error sspd_graphml_set_cell(sspd_graphml_rows *rows, size_t column, sspd_span text) {
    return store(rows->input, &rows->row, &rows->length, text, &rows->row.cells[column]);
}
