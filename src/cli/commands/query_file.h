/* The rows of a query file, or the pairs of --sources and --targets, from being read to being
 * reported. One thread may read a row while another reports an earlier one. */
#ifndef CLI_COMMANDS_QUERY_FILE_H
#define CLI_COMMANDS_QUERY_FILE_H

#include "cli/commands/job.h"

#include <pthread.h>

/* What a row says that its query cannot hold. */
typedef struct row_detail {
    struct row_detail *next;
    uint64_t place;
    bool bad;
    char *source; /* as a bad row called its endpoints */
    char *target;
    double distances[ENDS];
} row_detail;

typedef struct query_file {
    job *run;
    bool piped;      /* its writer may wait for each answer */
    bool exhausted;  /* it was read to its end */
    bool unreadable; /* it cannot be read any further */
    uint64_t total;  /* of its rows, if they were counted for the progress bar */
    bool has_bar;
    unsigned extras; /* that its columns call for; set once, with the first row */
    size_t notes_said;
    pthread_mutex_t lock;
    row_detail *first; /* under `lock`, by rising place */
    row_detail *last;
} query_file;

/* Whatever this returns, query_file_end() must follow. It is harmless in a run without a file. */
bool query_file_begin(query_file *in, job *run);

/* Reads the next row, or gives SSPD_STOP. A bad row leaves the query unset, with its message. */
sspd_reply query_file_next(query_file *in, uint64_t place, sspd_query *query);

/* Hands over the detail of the row at that place, or NULL. Rows take their turns in order. */
row_detail *query_file_detail(query_file *in, uint64_t place);
void free_detail(row_detail *detail);

/* Gives the notes on the file, and says what went wrong with it as a whole. */
void query_file_end(query_file *in);

#endif
