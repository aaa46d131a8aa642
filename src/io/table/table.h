/* An input read as rows whose columns hold fields. Every format reads its cells through here. */
#ifndef SSPD_IO_TABLE_TABLE_H
#define SSPD_IO_TABLE_TABLE_H

#include "io/table/columns.h"
#include "io/table/decimal_mark.h"

enum {
    SSPD_MOST_CAUTIONS = SSPD_NOTE_LAST_CAUTION - SSPD_NOTE_CAUTION + 1
};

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
    struct {
        size_t column;
        const sspd_caution *what;
    } cautions[SSPD_MOST_CAUTIONS];
    size_t caution_count;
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

/* Shows `visit` the rows of about the first megabyte, until it returns false, and then goes back.
 * Their faults are left for when their turn comes. */
typedef bool sspd_visit_row_fn(sspd_table *table, void *state);
sspd_error sspd_table_look_ahead(sspd_table *table, sspd_visit_row_fn *visit, void *state);

/* ---- cautions.c ---- */

/* Lists the columns that no field has taken and that have a caution, once the header is matched. */
sspd_error sspd_table_find_cautions(sspd_table *table);

/* Notes or refuses what the row in hand has in them. */
sspd_error sspd_table_check_cautions(sspd_table *table);

/* ---- cells.c ---- */

static inline sspd_span sspd_cell_text(const sspd_table *table, sspd_column column) {
    return sspd_row_cell(&table->row, column.index);
}

/* Sets a message of the file, line and column, followed by `what`. */
void sspd_table_locate(const sspd_table *table, size_t column, const char *what);

/* Refuses the cell as SSPD_BAD_ROW: "<field> is '<value>', but <rule>". */
sspd_error sspd_cell_refuse(const sspd_table *table, sspd_column column, const char *rule);

/* The cell as a name, which is not empty and ends with a NUL. `spare` may hold it. */
sspd_error sspd_cell_name(const sspd_table *table, sspd_column column, sspd_excerpt *spare,
                          sspd_span *name);

/* Undoes in place the escapes \xHH that the command writes in names. Says whether there were any.
 */
bool sspd_cell_unescape(sspd_table *table, sspd_column column);

/* A number in a part of the cell. */
sspd_error sspd_cell_number_in(sspd_table *table, sspd_column column, sspd_span text,
                               double *value);

/* The cell as any double, or as one that an arc may have. A time may be written as a duration, and
 * comes in the table's unit. */
sspd_error sspd_cell_number(sspd_table *table, sspd_column column, double *value);
sspd_error sspd_cell_weight(sspd_table *table, sspd_column column, double *value);

/* The same for the column that the layout gives a field. */

static inline sspd_span sspd_table_cell(const sspd_table *table, sspd_field field) {
    return sspd_row_cell(&table->row, table->layout.column[field]);
}

static inline sspd_error sspd_table_refuse(const sspd_table *table, sspd_field field,
                                           const char *rule) {
    return sspd_cell_refuse(table, sspd_layout_column(&table->layout, field), rule);
}

static inline sspd_error sspd_table_name(const sspd_table *table, sspd_field field,
                                         sspd_excerpt *spare, sspd_span *name) {
    return sspd_cell_name(table, sspd_layout_column(&table->layout, field), spare, name);
}

static inline sspd_error sspd_table_number(sspd_table *table, sspd_field field, double *value) {
    return sspd_cell_number(table, sspd_layout_column(&table->layout, field), value);
}

static inline sspd_error sspd_table_weight(sspd_table *table, sspd_field field, double *value) {
    return sspd_cell_weight(table, sspd_layout_column(&table->layout, field), value);
}

/* Whether a number that was read with this mark could still mean two things. */
bool sspd_table_is_ambiguous(const sspd_table *table, sspd_decimal_mark mark);

/* Refuses such a number as SSPD_ERROR_FORMAT. */
sspd_error sspd_table_check_ambiguity(const sspd_table *table);

#endif
