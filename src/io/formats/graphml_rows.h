/* GraphML's nodes, or its edges, as the rows of a table whose columns are attributes and keys. */
#ifndef SSPD_IO_FORMATS_GRAPHML_ROWS_H
#define SSPD_IO_FORMATS_GRAPHML_ROWS_H

#include "io/table/row.h"

typedef struct sspd_graphml_rows {
    sspd_input *input;
    sspd_row *headings;
    size_t attributes; /* so many columns come first that are the element's own attributes */
    sspd_row row;      /* its text starts with the defaults */
    size_t length;     /* of that text so far */
    sspd_cell *defaults;
    size_t defaults_length;
} sspd_graphml_rows;

/* Columns and defaults come before the first row. Keys of one name share a column: NetworkX writes
 * one for each type that the values have. */
sspd_error sspd_graphml_add_attribute(sspd_graphml_rows *rows, const char *name);
sspd_error sspd_graphml_add_key(sspd_graphml_rows *rows, const char *name, size_t *column);
sspd_error sspd_graphml_set_default(sspd_graphml_rows *rows, size_t column, sspd_span text);

/* Starts a row from the defaults and the element's attributes. */
sspd_error sspd_graphml_start_row(sspd_graphml_rows *rows, uint64_t line, const char **attributes);
sspd_error sspd_graphml_set_cell(sspd_graphml_rows *rows, size_t column, sspd_span text);

/* Refuses a row, or a text for one, of that length. */
sspd_error sspd_graphml_check_length(const sspd_input *input, uint64_t line, size_t length);

#endif
