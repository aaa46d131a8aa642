/* The reader handle, and what its formats share. */
#ifndef SSPD_IO_READER_H
#define SSPD_IO_READER_H

#include "graph/graph.h"
#include "io/network/arcs.h"
#include "io/table/table.h"
#include "options/options.h"

#include <sspd/locator.h>

typedef enum sspd_stage {
    SSPD_STAGE_CLOSED,
    SSPD_STAGE_OPEN,
    SSPD_STAGE_QUERIES, /* between rows */
    SSPD_STAGE_QUERIES_ENDED
} sspd_stage;

typedef struct sspd_stop_column {
    sspd_column column;
    bool is_named; /* by the user; any other holds stops only if its cells are mostly vertices */
    int evidence;  /* above 0 if they are, and 0 until some cell has been seen */
} sspd_stop_column;

/* All that belongs to one input. */
typedef struct sspd_read_state {
    sspd_table table;
    sspd_stage stage;
    sspd_format format;
    const char *labels[SSPD_FIELD_COUNT];
    char *unused_columns;
    uint64_t rows;
    uint64_t cv_rows;
    uint64_t skipped_rows;
    sspd_message skipped;
    uint64_t unmatched_rows;
    uint64_t unknown_names;
    sspd_arc_rows arcs;
    sspd_stop_column *stop_columns; /* of queries, in the order of the stops */
    size_t stop_column_count;
    sspd_vertex *stops;
    sspd_vertex *vertices; /* of a table that lists them */
    size_t vertex_count;
    sspd_locator *locator;    /* made for the first point */
    double point_distance[2]; /* of the source and the target */
    struct {
        bool given;
        sspd_vertex source;
        sspd_vertex target;
        double deadline;
    } query;
} sspd_read_state;

struct sspd_reader {
    sspd_memory memory;
    sspd_graph *graph;
    sspd_settings settings;
    char *columns;
    char *encoding;
    char *missing;
    double defaults[SSPD_FIELD_COUNT];
    sspd_read_progress progress;
    bool busy; /* a read is running, so a call comes from its callback */
    sspd_message message;
    sspd_read_state now;
};

/* ---- reader.c ---- */

/* The start of every call that changes the reader. */
sspd_error sspd_reader_check_idle(sspd_reader *reader);

/* Begins to read the open input as that kind of table. */
sspd_error sspd_reader_begin(sspd_reader *reader, sspd_table_kind kind);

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

/* Opens the input as a table, whatever the format option says. */
sspd_error sspd_reader_open_table(sspd_reader *reader);

/* The vertex that the cell names. An unknown name is SSPD_ERROR_NOT_FOUND, and its message
 * suggests a near one. */
sspd_error sspd_reader_find_vertex(sspd_reader *reader, sspd_column column, sspd_vertex *vertex);

/* In queries/vertices.c. The vertex that a point takes, and the metres to it. The fields are the
 * latitude and the longitude, and `role` says in messages what the point is. */
sspd_error sspd_reader_find_point(sspd_reader *reader, const sspd_field fields[2], const char *role,
                                  sspd_vertex *vertex, double *metres);

/* Passes on an error of the graph. */
sspd_error sspd_reader_relay(sspd_reader *reader, sspd_error error);

/* Refuses an input that has fewer rows than its header declares. */
sspd_error sspd_check_declared(const sspd_table *table, uint64_t rows, uint64_t declared,
                               const char *what);

/* Records for sspd_reader_column() where one field came from, or all that have a column. The other
 * columns are unused, unless `is_used` is not NULL and has them set. */
sspd_error sspd_reader_label(sspd_reader *reader, sspd_field field, const char *label);
sspd_error sspd_reader_label_columns(sspd_reader *reader, const bool *is_used);

/* ---- queries.c ---- */

/* The start of a call that fills in a query. */
sspd_error sspd_reader_check_query(sspd_reader *reader, const sspd_query *query);

/* ---- queries/vertices.c ---- */

/* Finds the columns of the stops, and checks those of the points. */
sspd_error sspd_query_vertices_open(sspd_reader *reader);

/* Weighs whether the row in hand has vertices in those columns. Says whether any is a guess. */
bool sspd_query_vertices_weigh(sspd_reader *reader);

/* Sets the query's source, stops and target from the row. */
sspd_error sspd_query_vertices_read(sspd_reader *reader, sspd_query *query);

/* ---- records/records.c ---- */

/* Refuses observations that are NULL or of another graph. */
sspd_error sspd_reader_check_observations(sspd_reader *reader,
                                          const sspd_observations *observations);

/* ---- coordinates.c ---- */

/* Positions that are gathered aside, so that a failure changes none. */
typedef struct sspd_position_list {
    sspd_position *of; /* by vertex, below `count`; NaN where the file has given none */
    size_t count;
    uint64_t matched;
} sspd_position_list;

/* Gives the named vertex that position, or counts a row that matches nothing. */
sspd_error sspd_positions_add(sspd_reader *reader, sspd_position_list *list, sspd_span name,
                              sspd_position position);

/* Sets all of them in the graph, or none. */
sspd_error sspd_positions_apply(sspd_reader *reader, const sspd_position_list *list);

/* ---- name_notes.c ---- */

/* Notes the names among the newly read ones that look like mistakes. */
sspd_error sspd_reader_note_names(sspd_reader *reader, size_t first_vertex);

/* ---- formats/detect.c ---- */

/* Sets the format from the option or the content, and consumes nothing. */
sspd_error sspd_reader_recognise(sspd_reader *reader);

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

/* Gathers the positions of the nodes, and for a network also adds the vertices and arcs. */
sspd_error sspd_graphml_read(sspd_reader *reader, sspd_position_list *positions);

#endif
