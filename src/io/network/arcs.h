/* From the rows of a network to its arcs, in stages:
 *
 *     arc_columns.c   settles which columns serve
 *     arc_rows.c      parses a row, and checks it whole
 *     directions.c    decides which ways each row runs
 *     arcs.c          adds the arcs, and alone changes the graph
 *
 * A plain table's rows go straight through. Otherwise they are held until the last has been read,
 * since a column can only be judged whole, and second arcs are numbered after all first ones. */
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
    bool is_ruled_out; /* by a negative or empty cell, in a table with reverse columns */
    uint8_t way;       /* what the direction column says, as directions.c has it */
} sspd_arc_values;

typedef struct sspd_arc_row {
    sspd_vertex tail;
    sspd_vertex head;
    uint64_t line;
    size_t name;   /* where the arc's name starts in `names`, or 0 */
    double length; /* NaN unless a column other than the cost's gives it */
    sspd_arc_values values;
} sspd_arc_row;

/* The columns of one direction's values, by field. */
typedef struct sspd_value_columns {
    sspd_column of[SSPD_FIELD_SPEED + 1];
} sspd_value_columns;

/* The arcs that a row becomes, as bits. */
enum {
    SSPD_RUNS_FORWARD = 1,
    SSPD_RUNS_BACKWARD = 2,
    SSPD_RUNS_CLOSED = 4
};

/* What the direction column has shown so far. */
typedef struct sspd_direction_column {
    unsigned notations;
    uint64_t letter_rows;
    uint64_t other_rows; /* with a value in no known notation */
    uint64_t other_line;
    sspd_excerpt other_value;
    size_t highway; /* the columns of OpenStreetMap's tags */
    size_t junction;
} sspd_direction_column;

/* What a network's read keeps from row to row. */
typedef struct sspd_arc_rows {
    size_t first; /* the id of the first row's arc */
    sspd_observations *to_fit;

    sspd_value_columns
        columns[2];           /* by direction; a reverse one is missing if both ways share one */
    sspd_field spread;        /* the variance or the stddev */
    size_t sign_column[2][2]; /* by direction: a negative cell here means no such arc */
    bool has_reverse;
    bool has_lengths;   /* in a column of their own */
    bool escaped;       /* names may have \xHH, as in a fitted table */
    bool by_speed;      /* the means are lengths over speeds */
    double length_unit; /* as in units.h, or 0 if it is unknown */
    double speed_unit;

    bool undirected_row; /* the format itself says that the row in hand is two-way */
    sspd_direction_column direction;
    bool shared_is_unfit; /* so its column is about something else */
    double skewness;      /* these two are 0 unless the rows state them */
    double time_unit;
    sspd_vertex last_tail;

    bool holds;
    sspd_arc_row *held;
    sspd_arc_values *held_reverses; /* of the same rows, with reverse columns */
    size_t held_count;
    char *names;
    size_t names_length;
} sspd_arc_rows;

/* ---- arc_columns.c ---- */

/* Settles which of the matched columns serve, before the first row. */
sspd_error sspd_arcs_open(sspd_reader *reader);

/* ---- arc_rows.c ---- */

/* Parses the row in hand and passes it on. It is an sspd_take_row_fn. */
sspd_error sspd_arcs_take_row(sspd_reader *reader, void *unused);

/* Sets the variance from a cell of `table`. Where that has no value, or `table` is NULL, it comes
 * from the cv option. */
sspd_error sspd_arcs_read_spread(const sspd_reader *reader, sspd_table *table, sspd_column column,
                                 sspd_arc_values *arc);

/* Whether a column that was taken by its heading alone has text that is no number in this row. Such
 * a column may have been meant for something else, so this only makes a note. */
bool sspd_arcs_ignores_cell(sspd_table *table, sspd_column column);

/* ---- shared_variance.c ---- */

/* Sets the shared variance from the row, once the variance is set. It sets `*is_unfit` instead of
 * refusing a value, unless that is NULL or the user has named the column. */
sspd_error sspd_shared_variance_read(sspd_table *table, sspd_column column, sspd_column spread,
                                     sspd_arc_values *arc, bool *is_unfit);

/* ---- speeds.c ---- */

/* Finds the column of the lengths and their unit. For a table without times, it finds the speeds'
 * too, and sets `by_speed`. */
sspd_error sspd_speeds_open(sspd_reader *reader);
sspd_error sspd_speeds_read_mean(sspd_reader *reader, const sspd_value_columns *columns,
                                 sspd_arc_values *arc);

/* The unit of the speeds, from the option or else the heading of that column, or 0. */
double sspd_speeds_unit(const sspd_reader *reader, size_t column);

/* A cell's speed in metres an hour, or NaN if it has none. `unit` is that of a bare number, or 0.
 */
sspd_error sspd_speeds_read(sspd_table *table, sspd_column column, double unit, double *speed);

/* Notes the options for speeds, if the network that was read had no use for them. */
void sspd_speeds_note_unused(sspd_reader *reader);

/* ---- reverse_columns.c ---- */

/* Pairs the columns of the weights with those of the reverse direction, and sets `has_reverse`. */
void sspd_reverse_columns_open(sspd_reader *reader);

/* Whether the row in hand has an arc in that direction. */
bool sspd_reverse_columns_allow(sspd_reader *reader, sspd_direction direction);

/* The columns of its reverse values: those that have one, and otherwise the forward ones. */
sspd_value_columns sspd_reverse_columns_of_row(const sspd_reader *reader);

/* ---- directions.c ---- */

void sspd_directions_open(sspd_reader *reader);

/* What the row in hand says of its direction. */
sspd_error sspd_directions_read(sspd_reader *reader, uint8_t *way);

/* After the last row: gives each held row its SSPD_RUNS bits. */
sspd_error sspd_directions_decide(sspd_reader *reader, uint8_t *runs);

/* ---- arcs.c ---- */

/* Gives a row the vertices of those names, which end with a NUL. */
sspd_error sspd_arcs_name_ends(sspd_reader *reader, sspd_span from, sspd_span to,
                               sspd_arc_row *row);

/* Adds the arc of a row that has been checked, or holds it. Only reverse columns give a `reverse`.
 */
sspd_error sspd_arcs_submit(sspd_reader *reader, const sspd_arc_row *row,
                            const sspd_arc_values *reverse);

/* After the last row: adds those that were held, and sets what holds for the whole network. */
sspd_error sspd_arcs_finish(sspd_reader *reader);
void sspd_arcs_set_common(sspd_reader *reader);

#endif
