/* The reader handle, and what its formats share. */
#ifndef SSPD_IO_READER_H
#define SSPD_IO_READER_H

#include "base/options.h"
#include "graph/graph.h"
#include "io/table/table.h"

typedef enum sspd_stage {
    SSPD_STAGE_CLOSED,
    SSPD_STAGE_OPEN,
    SSPD_STAGE_QUERIES, /* between rows */
    SSPD_STAGE_QUERIES_ENDED
} sspd_stage;

/* All that belongs to one input. */
typedef struct sspd_reading {
    sspd_table table;
    sspd_stage stage;
    sspd_format format;
    const char *labels[SSPD_FIELD_COUNT];
    uint64_t rows;
    uint64_t cv_rows;
    uint64_t skipped_rows;
    sspd_message skipped;
    struct {
        bool given;
        sspd_vertex source;
        sspd_vertex target;
        double deadline;
    } query;
} sspd_reading;

struct sspd_reader {
    sspd_memory memory;
    sspd_graph *graph;
    sspd_settings settings;
    char *columns;
    char *encoding;
    double defaults[SSPD_FIELD_COUNT];
    sspd_read_progress progress;
    bool busy; /* a read is running, so a call comes from its callback */
    sspd_message message;
    sspd_reading now;
};

/* ---- reader.c ---- */

/* The start of every call that changes the reader. */
sspd_error sspd_reader_check_idle(sspd_reader *reader);

/* Begins to read the open input as the kind of table that has this field. */
sspd_error sspd_reader_begin(sspd_reader *reader, sspd_field field);

/* Ends a read that has begun, closes the input, and gives the error as the caller is to see it. */
sspd_error sspd_reader_end(sspd_reader *reader, sspd_error error);

/* Counts a row by how reading it went. A bad row that may be skipped is SSPD_OK, and whatever it
 * showed about the decimal mark is forgotten in favour of `before`. */
sspd_error sspd_reader_count_row(sspd_reader *reader, sspd_error error, sspd_decimal_mark before);

/* Gives the rows of a table: sspd_table_next(), or a format's own. */
typedef sspd_error sspd_next_row_fn(sspd_table *table, bool *found);

/* Hands each row of a table whose columns are matched to `take`, and counts it. */
typedef sspd_error sspd_take_row_fn(sspd_reader *reader, void *state);
sspd_error sspd_reader_take_rows(sspd_reader *reader, sspd_next_row_fn *next,
                                 sspd_take_row_fn *take, void *state);

/* Refuses an input in which no row could be used, or a number stayed ambiguous. */
sspd_error sspd_reader_check_rows(const sspd_reader *reader, const char *what);

/* Records for sspd_reader_column() where one field came from, or all that have a column. */
sspd_error sspd_reader_label(sspd_reader *reader, sspd_field field, const char *label);
sspd_error sspd_reader_label_columns(sspd_reader *reader);

/* ---- queries.c ---- */

/* The start of a call that fills in a query. */
sspd_error sspd_reader_check_query(sspd_reader *reader, const sspd_query *query);

/* ---- formats/detect.c ---- */

/* Sets the format from the option or the content, and consumes nothing. */
sspd_error sspd_reader_recognise(sspd_reader *reader);

/* ---- arcs.c ---- */

/* Gives the variance from the field's cell in `table`. Where that has no value, or `table` is NULL,
 * it comes from the cv option, and `from_cv` is set. */
sspd_error sspd_reader_spread(const sspd_reader *reader, sspd_table *table, sspd_field field,
                              sspd_weights *weights, bool *from_cv);

/* Adds an arc whose weights have been checked, and whose names end with a NUL. */
sspd_error sspd_reader_add_arc(sspd_reader *reader, sspd_span from, sspd_span to,
                               sspd_weights weights);

/* Adds an arc for each row of a table whose columns are matched. */
sspd_error sspd_reader_add_rows(sspd_reader *reader, sspd_next_row_fn *next);

/* Refuses an input that has fewer rows than its header declares. */
sspd_error sspd_check_declared(const sspd_table *table, uint64_t rows, uint64_t declared,
                               const char *what);

/* Passes on an error of the graph. */
sspd_error sspd_reader_relay(sspd_reader *reader, sspd_error error);

/* ---- The formats. The caller undoes what a failed read has added. ---- */

/* Reads the arcs, and gives the number below which vertices are zones. */
sspd_error sspd_tntp_read(sspd_reader *reader, uint64_t *first_through);
void sspd_tntp_mark_zones(sspd_graph *graph, size_t first_arc, uint64_t first_through);
sspd_error sspd_tntp_open_nodes(sspd_table *table);
sspd_error sspd_tntp_next(sspd_table *table, bool *found);

sspd_error sspd_dimacs_read(sspd_reader *reader, sspd_reader *means, sspd_reader *variances);
sspd_error sspd_dimacs_open_coordinates(sspd_table *table, uint64_t *declared);
sspd_error sspd_dimacs_next(sspd_table *table, bool *found);

/* Whether a line that is not blank is a DIMACS line of that kind, such as 'c'. */
bool sspd_dimacs_line_is(sspd_span line, char kind);

sspd_error sspd_rcsp_read(sspd_reader *reader);

#endif
