/* Reading networks, coordinates, turns, profiles, observations, places and queries from files;
 * docs/formats.md describes the formats.
 *
 * Make a reader on a graph, set its options, open an input and read it as one of these. The format,
 * encoding, delimiter and compression are recognised from the content. Input is streamed.
 *
 * A read that fails leaves the graph as it was, and its message gives the file, line, column and
 * value. Where an option would settle the matter, the message spells it as the command does, such
 * as `--cv`. SSPD_OPTION_COLUMNS is spelt `--columns` for a network, and otherwise
 * after the kind of table, as in `--turn-columns` or `--query-columns`. What is
 * no error, but the user should hear of, is in sspd_reader_note().
 *
 * A read uses its input up, even if it fails: open it again to try other options. From inside the
 * progress callback, any call that would change the reader is SSPD_ERROR_STATE, and neither the
 * graph may be changed nor sspd_reader_destroy() called. */
#ifndef SSPD_READER_H
#define SSPD_READER_H

#include <sspd/common.h>
#include <sspd/graph.h>
#include <sspd/hierarchy.h>
#include <sspd/observations.h>
#include <sspd/options.h>
#include <sspd/query.h>

#include <stdio.h>

/* Past these bytes in a line or row, or columns in a table, reading is SSPD_ERROR_TOO_LARGE. */
#define SSPD_MAX_LINE 16777216U
#define SSPD_MAX_COLUMNS 65536U

SSPD_BEGIN_DECLS

typedef struct sspd_reader sspd_reader;

typedef enum sspd_format {
    SSPD_FORMAT_AUTO = 0,
    SSPD_FORMAT_TABLE = 1,
    SSPD_FORMAT_TNTP = 2,
    SSPD_FORMAT_DIMACS = 3,
    SSPD_FORMAT_RCSP = 4,
    SSPD_FORMAT_GRAPHML = 5
} sspd_format;

typedef enum sspd_delimiter {
    SSPD_DELIMITER_AUTO = 0,
    SSPD_DELIMITER_COMMA = 1,
    SSPD_DELIMITER_SEMICOLON = 2,
    SSPD_DELIMITER_TAB = 3,
    SSPD_DELIMITER_SPACE = 4, /* any run of spaces and tabs */
    SSPD_DELIMITER_PIPE = 5
} sspd_delimiter;

typedef enum sspd_decimal {
    SSPD_DECIMAL_AUTO = 0,
    SSPD_DECIMAL_POINT = 1,
    SSPD_DECIMAL_COMMA = 2
} sspd_decimal;

typedef enum sspd_length_unit {
    SSPD_LENGTH_UNIT_M = 0,
    SSPD_LENGTH_UNIT_KM = 1,
    SSPD_LENGTH_UNIT_FT = 2,
    SSPD_LENGTH_UNIT_MI = 3
} sspd_length_unit;

typedef enum sspd_speed_unit {
    SSPD_SPEED_UNIT_KM_H = 0,
    SSPD_SPEED_UNIT_MPH = 1,
    SSPD_SPEED_UNIT_M_S = 2
} sspd_speed_unit;

/* Which vertex a point takes: that of sspd_locator_create() or sspd_locator_create_connected(). */
typedef enum sspd_snap {
    SSPD_SNAP_NEAREST = 0,
    SSPD_SNAP_CONNECTED = 1
} sspd_snap;

/* Whether the rows that a direction column calls two-way get a second arc. */
typedef enum sspd_reverse_arcs {
    SSPD_REVERSE_ARCS_AUTO = 0, /* unless the file lists both directions itself */
    SSPD_REVERSE_ARCS_ADD = 1,
    SSPD_REVERSE_ARCS_NONE = 2
} sspd_reverse_arcs;

/* What a column can hold. The numbers from 28 to 31 are no fields. */
typedef enum sspd_field {
    SSPD_FIELD_FROM = 0, /* of a network, turns or observations */
    SSPD_FIELD_TO = 1,
    SSPD_FIELD_COST = 2,
    SSPD_FIELD_MEAN = 3,
    SSPD_FIELD_VARIANCE = 4,
    SSPD_FIELD_STDDEV = 5,
    SSPD_FIELD_SOURCE = 6, /* of queries */
    SSPD_FIELD_TARGET = 7,
    SSPD_FIELD_DEADLINE = 8,
    SSPD_FIELD_PENALTY = 9,
    SSPD_FIELD_ON_TIME = 10,
    SSPD_FIELD_VERTEX = 11, /* of coordinates */
    SSPD_FIELD_X = 12,
    SSPD_FIELD_Y = 13,
    SSPD_FIELD_SHARED_VARIANCE = 14, /* more of a network */
    SSPD_FIELD_DIRECTION = 15,
    SSPD_FIELD_REVERSE_COST = 16,
    SSPD_FIELD_REVERSE_MEAN = 17,
    SSPD_FIELD_ARC_LENGTH = 18,
    SSPD_FIELD_SPEED = 19,
    SSPD_FIELD_VIA = 20,        /* of turns, or a query's first stop */
    SSPD_FIELD_SOURCE_LAT = 21, /* more of queries */
    SSPD_FIELD_SOURCE_LON = 22,
    SSPD_FIELD_TARGET_LAT = 23,
    SSPD_FIELD_TARGET_LON = 24,
    SSPD_FIELD_ARC = 25, /* of observations */
    SSPD_FIELD_PERIOD = 26,
    SSPD_FIELD_DELAY = 27,
    SSPD_FIELD_LINK = 32,      /* an arc's name: of a network, observations or a profile */
    SSPD_FIELD_FROM_LINK = 33, /* more of turns */
    SSPD_FIELD_TO_LINK = 34,
    SSPD_FIELD_RESTRICTION = 35,
    SSPD_FIELD_TRIP = 36,           /* more of observations */
    SSPD_FIELD_ROUTE_SKEWNESS = 37, /* of a network, with one value in all rows */
    SSPD_FIELD_TIME_UNIT = 38,
    SSPD_FIELD_DEPART = 39, /* more of queries */
    SSPD_FIELD_ARRIVE_BY = 40,
    SSPD_FIELD_DAYS = 41, /* of a profile */
    SSPD_FIELD_START = 42,
    SSPD_FIELD_END = 43
} sspd_field;

/* Static words, as the options take them, such as "tntp", "tab", "comma" and "on_time". */
SSPD_API const char *sspd_format_name(sspd_format format);
SSPD_API const char *sspd_delimiter_name(sspd_delimiter delimiter);
SSPD_API const char *sspd_decimal_name(sspd_decimal decimal);
SSPD_API const char *sspd_field_name(sspd_field field);

/* Adds the network at `path` to the graph, with every option at its default. The cause of a failure
 * is in sspd_graph_message(). */
SSPD_API sspd_error sspd_graph_load(sspd_graph *graph, const char *path);

/* The seconds in one unit of the graph's means, such as 60 for minutes, or NaN if no file has said.
 * Times that later files give in other units are converted to it. */
SSPD_API double sspd_graph_time_unit(const sspd_graph *graph);

/* ---- The handle ---- */

SSPD_API sspd_error sspd_reader_create(sspd_graph *graph, sspd_reader **reader);
SSPD_API void sspd_reader_destroy(sspd_reader *reader);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_reader_message(const sspd_reader *reader);

/* The options of SSPD_SCOPE_READER, which last from one input to the next: the columns of a network
 * do not suit its queries, so use a reader for each. Text options are set by parse_option(), where
 * "" unsets them, and get_option() gives NaN for them. Between the rows of a query table they
 * cannot change. */
SSPD_API sspd_error sspd_reader_set_option(sspd_reader *reader, sspd_option option, double value);
SSPD_API sspd_error sspd_reader_parse_option(sspd_reader *reader, sspd_option option,
                                             const char *text);
SSPD_API double sspd_reader_get_option(const sspd_reader *reader, sspd_option option);

/* Watches a read, in bytes of the input as it is stored; `total` is 0 where it is not known. It is
 * called for each block of input, and when a signal interrupts the wait for one. SSPD_STOP ends the
 * read as SSPD_ERROR_INTERRUPTED. NULL removes the callback. */
typedef sspd_reply sspd_read_progress_fn(void *user, uint64_t done, uint64_t total);
SSPD_API sspd_error sspd_reader_set_progress(sspd_reader *reader, sspd_read_progress_fn *progress,
                                             void *user);

/* ---- Opening. Each closes the input before it, and reads nothing yet. ---- */

SSPD_API sspd_error sspd_reader_open_path(sspd_reader *reader, const char *path);

/* The stream or the bytes stay the caller's, and must last until the read ends. The reader may read
 * ahead, so where it leaves the stream is not defined. `name` is for messages, and may be NULL. */
SSPD_API sspd_error sspd_reader_open_stream(sspd_reader *reader, FILE *stream, const char *name);
SSPD_API sspd_error sspd_reader_open_memory(sspd_reader *reader, const void *data, size_t size,
                                            const char *name);

/* ---- Networks, coordinates, turns and profiles. These change the graph. ---- */

/* Adds the input's arcs in its order, and a vertex for each new name. A skipped row takes no id.
 * The reversed arcs of two-way rows, or of all with SSPD_OPTION_UNDIRECTED, follow all the others,
 * in the same order. The nodes of a GraphML file also give positions. */
SSPD_API sspd_error sspd_reader_read_network(sspd_reader *reader);

/* The same for DIMACS, which has one weight a file. `reader` has the costs, the options and the
 * message. `means` and `variances` are other readers with open inputs that list the same arcs.
 * Without `variances`, SSPD_OPTION_CV must be set. Without `means`, the columns option must be
 * "cost=none", and `reader` has the means. With neither, this is sspd_reader_read_network(). */
SSPD_API sspd_error sspd_reader_read_dimacs(sspd_reader *reader, sspd_reader *means,
                                            sspd_reader *variances);

/* sspd_reader_read_network() for a graph that is to be fitted to these observations, which may
 * still be empty. Its arcs may lack a mean or a spread. Those get placeholders, and the fit then
 * needs enough readings of them. Go on with sspd_reader_read_observations() and
 * sspd_observations_fit(). */
SSPD_API sspd_error sspd_reader_read_network_to_fit(sspd_reader *reader,
                                                    sspd_observations *observations);

/* Sets the query that came with the network just read, as one does with an rcsp file. If there was
 * none, this is SSPD_ERROR_NOT_FOUND and the query stays as it is. */
SSPD_API sspd_error sspd_reader_embedded_query(sspd_reader *reader, sspd_query *query);

/* Sets the positions of the vertices that the input names. Rows for other names are passed over,
 * but one at least must match. */
SSPD_API sspd_error sspd_reader_read_coordinates(sspd_reader *reader);

/* Bans the turns of a table, which gives each by three vertices or by the names of two arcs. A row
 * counts for all parallel arcs alike. A restriction "only_*" bans every other way on. */
SSPD_API sspd_error sspd_reader_read_turns(sspd_reader *reader);

/* Replaces the graph's profile by that of a table with a row for each arc and slot. Rows for arcs
 * that the graph lacks are passed over, but one at least must match. */
SSPD_API sspd_error sspd_reader_read_profile(sspd_reader *reader);

/* ---- Observations, vertices and queries. These only look at the graph, so other threads may be
 * solving on it. ---- */

/* Adds the readings of a table with a row a reading, or with a row an arc and a column a period:
 * all of them, or none. Missing readings, and those of arcs that the graph lacks, are passed over.
 * With SSPD_OPTION_UNDIRECTED, an arc that has no reading in the table gets those of its reverse.
 */
SSPD_API sspd_error sspd_reader_read_observations(sspd_reader *reader,
                                                  sspd_observations *observations);

/* Reads a table that lists vertices, by name or as the nearest to a point. The array lasts until
 * the next input is opened. After a failure it is NULL, and the count 0. */
SSPD_API sspd_error sspd_reader_read_places(sspd_reader *reader, const sspd_vertex **vertices,
                                            size_t *count);

/* Gives the hierarchy the order of a table of vertex names, as sspd_hierarchy_set_order() does.
 * Names that the graph lacks, and vertices that the table lacks, draw a note. */
SSPD_API sspd_error sspd_reader_read_order(sspd_reader *reader, sspd_hierarchy *hierarchy);

/* Reads a time as it would be typed, in the unit of the graph's means: a number is taken as it is,
 * and a duration such as "1:05:30" is converted, or is seconds if that unit is not known. It needs
 * no input. Other text, such as the ambiguous "3:20", is SSPD_ERROR_ARGUMENT. */
SSPD_API sspd_error sspd_reader_parse_time(sspd_reader *reader, const char *text, double *time);

/* Gives the deadline, penalty, on-time level, departure or arrival of the rows that have no such
 * column or an empty cell there. NaN withdraws it. */
SSPD_API sspd_error sspd_reader_set_default(sspd_reader *reader, sspd_field field, double value);

/* Reads one row into the query, stops included, and waits for no more input than that row.
 *
 *     result     *found
 *     SSPD_OK    true     the query is set
 *     SSPD_OK    false    there are no more rows
 *     an error   true     this row is bad, and the next call goes on with the next row; the query
 *                         is unset and holds the message too, so a batch reports it for this row
 *     an error   false    the input cannot be read any further
 *
 * SSPD_OPTION_SKIP_BAD_ROWS does not apply. */
SSPD_API sspd_error sspd_reader_next_query(sspd_reader *reader, sspd_query *query, bool *found);

/* Of the query row just found, good or bad, until the next is asked for: the text of a field such
 * as SSPD_FIELD_SOURCE, or of any column by its heading. NULL if there is no such cell. */
SSPD_API const char *sspd_reader_field_text(const sspd_reader *reader, sspd_field field);
SSPD_API const char *sspd_reader_cell_text(const sspd_reader *reader, const char *heading);

/* That cell as a number, or NaN if it is missing, ambiguous or no number. */
SSPD_API double sspd_reader_cell_number(const sspd_reader *reader, const char *heading);

/* The metres from the row's latitude and longitude to the vertex that they chose, for
 * SSPD_FIELD_SOURCE or SSPD_FIELD_TARGET. NaN if the row named that vertex. */
SSPD_API double sspd_reader_point_distance(const sspd_reader *reader, sspd_field field);

/* ---- What was read. It lasts until the next input is opened. ---- */

/* The AUTO value where it is not known or does not apply. */
SSPD_API sspd_format sspd_reader_format(const sspd_reader *reader);
SSPD_API sspd_delimiter sspd_reader_delimiter(const sspd_reader *reader);
SSPD_API sspd_decimal sspd_reader_decimal(const sspd_reader *reader);

/* Such as "UTF-8", "UTF-16LE" or "WINDOWS-1252". */
SSPD_API const char *sspd_reader_encoding(const sspd_reader *reader);
SSPD_API bool sspd_reader_compressed(const sspd_reader *reader);

/* The heading of the column that served the field, or its position from 1 where there are no
 * headings. NULL if no column did. */
SSPD_API const char *sspd_reader_column(const sspd_reader *reader, sspd_field field);

/* The headings of the columns that served no field, with commas between them, or "". */
SSPD_API const char *sspd_reader_unused_columns(const sspd_reader *reader);

/* The line, from 1, on which the latest row starts. */
SSPD_API uint64_t sspd_reader_line(const sspd_reader *reader);

/* The rows, or of observations the readings, that were used; those among them whose spread came
 * from SSPD_OPTION_CV; and the bad rows that were skipped, with the message of the first, or "". */
SSPD_API uint64_t sspd_reader_rows(const sspd_reader *reader);
SSPD_API uint64_t sspd_reader_cv_rows(const sspd_reader *reader);
SSPD_API uint64_t sspd_reader_skipped_rows(const sspd_reader *reader);
SSPD_API const char *sspd_reader_skipped_message(const sspd_reader *reader);

/* The rows, or of observations the readings, that were passed over because the graph has no such
 * vertex or arc. */
SSPD_API uint64_t sspd_reader_unmatched_rows(const sspd_reader *reader);

/* Notes for the user, such as that a unit was converted or a column left alone. There is one of
 * each kind, with the input's name, an example and a count. Further rows of queries add to the
 * counts, and move no note from its place. NULL past the last. */
SSPD_API size_t sspd_reader_note_count(const sspd_reader *reader);
SSPD_API const char *sspd_reader_note(const sspd_reader *reader, size_t place);

SSPD_END_DECLS

#endif
