/* From the rows of a network to its arcs. A row is checked whole before the graph hears of it. */
#ifndef SSPD_IO_NETWORK_ARCS_H
#define SSPD_IO_NETWORK_ARCS_H

#include "graph/graph.h"
#include "io/table/table.h"

/* What a row gives one direction. */
typedef struct sspd_arc_values {
    sspd_weights weights;
    double shared_variance; /* NaN leaves it to the correlation option */
    bool from_cv;
    bool lacks_mean; /* these two only in a network that is to be fitted */
    bool lacks_variance;
} sspd_arc_values;

/* The second arc of a row that has reverse columns, which waits until all rows have their first. */
typedef struct sspd_reverse_arc {
    sspd_arc forward;
    sspd_arc_values values;
} sspd_reverse_arc;

/* What a network's read keeps from row to row. */
typedef struct sspd_arc_rows {
    size_t first; /* the id of the first row's arc */
    sspd_observations *to_fit;
    sspd_field spread; /* the variance or the stddev */
    bool escaped;      /* names may have \xHH, as in a fitted table */

    /* Means from speeds. The units are as in units.h, and that of speeds may be unknown, or 0. */
    bool by_speed;
    double length_unit;
    double speed_unit;

    /* The direction column, which is judged once all of it has been seen. */
    bool undirected_row; /* the format itself says that the row in hand is two-way */
    uint8_t *directions; /* by row, or NULL if there are none to keep */
    unsigned notations;
    uint64_t letter_rows;
    uint64_t other_rows; /* with a value in no known notation */
    uint64_t other_line;
    sspd_excerpt other_value;

    /* Reverse columns. */
    bool has_reverse;
    size_t
        reverse_column[SSPD_FIELD_SPEED + 1]; /* by field; SSPD_NO_COLUMN if both ways share one */
    double reverse_seconds[SSPD_FIELD_SPEED + 1];
    size_t sign_column[2][2]; /* forward and reverse: a negative cell here means no such arc */
    sspd_reverse_arc *reverse_arcs;
    size_t reverse_count;
} sspd_arc_rows;

/* ---- arcs.c ---- */

/* Settles which of the matched columns serve, before the first row. */
sspd_error sspd_arcs_open(sspd_reader *reader);

/* Adds the arc of the row in hand. It is an sspd_take_row_fn. */
sspd_error sspd_arcs_take_row(sspd_reader *reader, void *unused);

/* Reads the weights of the row in hand. */
sspd_error sspd_arcs_read_values(sspd_reader *reader, sspd_arc_values *arc);

/* Sets the variance from the field's cell in `table`. Where that has no value, or `table` is NULL,
 * it comes from the cv option. */
sspd_error sspd_arcs_read_spread(const sspd_reader *reader, sspd_table *table, sspd_field field,
                                 sspd_arc_values *arc);

/* Adds an arc whose values have been checked. Names end with a NUL. */
sspd_error sspd_arcs_add(sspd_reader *reader, sspd_vertex tail, sspd_vertex head,
                         const sspd_arc_values *arc);
sspd_error sspd_arcs_add_named(sspd_reader *reader, sspd_span from, sspd_span to,
                               const sspd_arc_values *arc);

/* Whether a column that was taken by its heading alone has text that is no number in this row. Such
 * a column may have been meant for something else, so this only makes a note. */
bool sspd_arcs_ignores_cell(sspd_table *table, sspd_field field);

/* ---- shared_variance.c ---- */

/* Sets the shared variance from the row, once the variance is set. */
sspd_error sspd_shared_variance_read(sspd_table *table, sspd_field spread, sspd_arc_values *arc);

/* ---- speeds.c ---- */

/* For a table without times: finds the units, and sets `by_speed`. */
sspd_error sspd_speeds_open(sspd_reader *reader);
sspd_error sspd_speeds_read_mean(sspd_reader *reader, sspd_arc_values *arc);

/* Notes the options for speeds, if the network that was read had no use for them. */
void sspd_speeds_note_unused(sspd_reader *reader);

/* ---- reverse_columns.c ---- */

/* Pairs the columns of the weights with those of the reverse direction, and sets `has_reverse`. */
void sspd_reverse_columns_open(sspd_reader *reader);

/* Adds the row's first arc, and keeps its second for later. */
sspd_error sspd_reverse_columns_take_row(sspd_reader *reader, sspd_span from, sspd_span to);

/* ---- directions.c ---- */

/* Keeps the direction of the row in hand, before its arc is added. */
sspd_error sspd_directions_take_row(sspd_reader *reader);

/* After the last row: turns the arcs of reversed rows round, and adds the second arcs of all rows.
 */
sspd_error sspd_directions_apply(sspd_reader *reader);

/* Makes a row's arc run from its head to its tail. */
void sspd_directions_turn_round(sspd_graph *graph, size_t arc);

#endif
