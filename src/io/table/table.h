/* An input read as rows whose columns hold fields. Every format reads its cells through here. */
#ifndef SSPD_IO_TABLE_TABLE_H
#define SSPD_IO_TABLE_TABLE_H

#include "io/table/columns.h"
#include "io/table/decimal_mark.h"

typedef struct sspd_table {
    sspd_input input;
    sspd_delimiter delimiter;
    sspd_layout layout;
    size_t least; /* cells that a row must have */
    size_t most;  /* and may have */
    bool started; /* a row of data has been seen */
    sspd_row row;
    sspd_decimal_mark mark;
    sspd_message ambiguity; /* what to say if an assumed decimal mark is never proved */
    double time_unit; /* seconds in the unit that times are converted to, or 0 if it is not known */
} sspd_table;

/* ---- header.c ---- */

/* Finds the delimiter, unless it is set, and the header, and matches the columns. */
sspd_error sspd_table_open(sspd_table *table);

/* ---- table.c ---- */

/* Whether a line that is not blank is a comment beyond doubt: "#" alone, "# " or "##". */
bool sspd_is_comment(sspd_span line);

/* Reads the next row of data. A row that is SSPD_BAD_ROW counts as found. */
sspd_error sspd_table_next(sspd_table *table, bool *found);

/* Reads the next line that is not blank as a row of words. */
sspd_error sspd_table_next_words(sspd_table *table, bool *found);

/* Refuses a row that has too few cells, or too many. */
sspd_error sspd_table_check_width(const sspd_table *table);

/* ---- cells.c ---- */

static inline sspd_span sspd_table_cell(const sspd_table *table, sspd_field field) {
    return sspd_row_cell(&table->row, table->layout.column[field]);
}

/* Sets a message of the file, line and column, followed by `what`. */
void sspd_table_locate(const sspd_table *table, sspd_field field, const char *what);

/* Refuses the field's cell as SSPD_BAD_ROW: "<field> is '<value>', but <rule>". */
sspd_error sspd_table_refuse(const sspd_table *table, sspd_field field, const char *rule);

/* The field as a vertex name, which is not empty and ends with a NUL. `spare` may hold it. */
sspd_error sspd_table_name(const sspd_table *table, sspd_field field, sspd_excerpt *spare,
                           sspd_span *name);

/* A number in a part of the field's cell. */
sspd_error sspd_table_number_in(sspd_table *table, sspd_field field, sspd_span text, double *value);

/* The field as any double, or as one that an arc may have. A time may be written as a duration, and
 * comes in the table's unit. */
sspd_error sspd_table_number(sspd_table *table, sspd_field field, double *value);
sspd_error sspd_table_weight(sspd_table *table, sspd_field field, double *value);

/* Whether a number that was read with this mark could still mean two things. */
bool sspd_table_is_ambiguous(const sspd_table *table, sspd_decimal_mark mark);

/* Refuses such a number as SSPD_ERROR_FORMAT. */
sspd_error sspd_table_check_ambiguity(const sspd_table *table);

#endif
