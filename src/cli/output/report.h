/* The answers of a run on their way to standard output, and the rows of a query file on their way
 * in. One thread may read a query while another reports an answer. */
#ifndef CLI_OUTPUT_REPORT_H
#define CLI_OUTPUT_REPORT_H

#include "cli/commands/job.h"

#include <pthread.h>

typedef enum format {
    FORMAT_TEXT,
    FORMAT_CSV,
    FORMAT_JSON,
    FORMAT_GEOJSON
} format;

/* What a bad row called its endpoints, kept until its turn to be reported. */
typedef struct bad_row {
    struct bad_row *next;
    uint64_t place;
    char *source;
    char *target;
} bad_row;

typedef struct report {
    job *run;
    format format;
    bool piped;     /* the queries come through a pipe, whose writer may wait for each answer */
    bool has_bar;   /* there is a progress bar */
    uint64_t total; /* queries in the file, if they were counted for the bar */

    text row;
    uint64_t written;
    uint64_t cut_short;
    uint64_t errors;
    uint64_t unplaced; /* routes with a vertex that has no position */

    bool exhausted;  /* the file was read to its end */
    bool unreadable; /* it cannot be read any further */
    pthread_mutex_t lock;
    bad_row *first_bad; /* under `lock`, by rising place */
    bad_row *last_bad;
} report;

/* Whatever this returns, report_end() must follow. */
bool report_begin(report *out, job *run);

/* An sspd_ask_fn for the query file. A bad row leaves the query unset, with its message. */
sspd_reply report_ask(void *user, uint64_t place, sspd_query *query);

/* Writes the next answer. False once the output has failed. */
bool report_answer(report *out, answer *row);

/* Ends the output, and says what went wrong or how far an interrupted run got. */
void report_end(report *out);

/* An sspd_progress_fn that shows a solve's bounds closing. */
sspd_reply show_solving(void *user, const sspd_result *so_far);

#endif
