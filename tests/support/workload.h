/* A network with its queries, read from files, for the benchmarks and the check of the cases. A
 * failure ends the program with its cause. */
#ifndef TESTS_SUPPORT_WORKLOAD_H
#define TESTS_SUPPORT_WORKLOAD_H

#include <sspd/sspd.h>

typedef struct workload {
    sspd_graph *graph;
    sspd_query **queries;
    /* The column `expected`: NaN for no_path, infinity for infeasible, -1 if there is none. */
    double *expected;
    size_t count;
    double tolerance; /* of those values, if their source states one */
} workload;

typedef struct path {
    char text[1024];
} path;

path make_path(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Ends the program unless the call worked. */
void must(sspd_error error, const char *message);

/* Reads the network with one option of the reader, or with SSPD_OPTION_NONE. Without a file of
 * queries, the network's own query is the only one, and for "" there is none yet. */
workload load_workload(const char *network, sspd_option option, const char *value,
                       const char *queries);

/* A row with a deadline alone asks for the likeliest route. */
void load_queries(workload *load, const char *file);

void load_turns(sspd_graph *graph, const char *file);

/* The time of one query, whose answer must be the expected one unless a time limit ends it. */
double time_query(sspd_bnb *bnb, const workload *load, size_t at);

void free_workload(workload *load);

#endif
