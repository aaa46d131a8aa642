/* The answers of a run on their way to standard output, and what is said about them all. */
#ifndef CLI_OUTPUT_REPORT_H
#define CLI_OUTPUT_REPORT_H

#include "cli/commands/query_file.h"

typedef enum format {
    FORMAT_TEXT,
    FORMAT_CSV,
    FORMAT_JSON,
    FORMAT_GEOJSON
} format;

/* The kinds of answer that are counted for the messages at the end. */
typedef enum tally {
    TALLY_ERRORS,
    TALLY_NO_ROUTE,
    TALLY_INTERRUPTED,
    TALLY_UNPLACED, /* routes with a vertex that has no position */
    TALLY_TIMED,
    TALLY_UNTIMED,
    TALLIES
} tally;

/* Sums over the replayed trips. */
typedef struct replay_totals {
    uint64_t routes;
    uint64_t unrecorded; /* routes that made no trip */
    double trips;
    double promised_on_time;
    double on_time;
    double promised_excess;
    double excess;
} replay_totals;

typedef struct report {
    job *run;
    query_file queries;
    format format;
    bool single; /* the one query comes from the command line */
    text rows;   /* made, but not yet written */
    uint64_t written;
    uint64_t tallies[TALLIES];
    replay_totals replayed;
    uint32_t explained; /* bit n: a query has been explained whose obstacles were n */
    sspd_bnb *finder;   /* these two find the fastest route, and are made when first needed */
    sspd_query *scratch;
} report;

/* Whatever this returns, report_end() must follow. */
bool report_begin(report *out, job *run);

/* Adds the answer to the query at a place to `rows`, counts it, and says what is wrong with it.
 * `detail` may be NULL. */
void report_add(report *out, text *rows, uint64_t place, answer *row, const row_detail *detail);

/* Writes the next `count` answers, and empties the text. False once the output has failed. */
bool report_write(report *out, text *rows, uint64_t count);

/* Both of those, for the next answer. */
bool report_answer(report *out, answer *row);

/* Ends the output, and says what went wrong or how far an interrupted run got. */
void report_end(report *out);

/* An sspd_progress_fn that shows a solve's bounds closing. */
sspd_reply show_solving(void *user, const sspd_result *so_far);

#endif
