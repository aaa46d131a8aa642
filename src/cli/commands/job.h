/* The handles of one run, and its steps. A call that returns false has said why. */
#ifndef CLI_COMMANDS_JOB_H
#define CLI_COMMANDS_JOB_H

#include "cli/args/request.h"
#include "cli/output/answer.h"

typedef enum input_kind {
    INPUT_NETWORK,
    INPUT_MEANS,
    INPUT_VARIANCES,
    INPUT_COORDINATES,
    INPUT_QUERIES,
    INPUTS
} input_kind;

typedef struct job {
    const request *asked;
    sspd_graph *graph;
    sspd_query *query;
    sspd_bnb *bnb;
    sspd_relax *relax; /* only for `sspd relax` */
    sspd_batch *batch;
    sspd_reader *readers[INPUTS]; /* NULL for an input that was not given */
    bool geographic;              /* the positions are longitudes and latitudes */
} job;

/* The matrices are small, and BLAS threads would only fight a batch's own for the cores. This sets
 * environment variables, so it comes before any thread is started. */
void limit_blas_threads(void);

/* Makes the handles and sets their options, so that a bad value is refused before a long load. */
bool job_open(job *run);
void job_close(job *run);

/* For a call whose only likely failure is memory. */
bool succeeded(sspd_error error);

/* ---- load.c ---- */

/* Opens every input, and reads the network and its coordinates. */
bool load_inputs(job *run);

/* NULL for an input that was not given. */
const char *input_path(const job *run, input_kind kind);

bool open_input(job *run, input_kind kind);

/* Says why a read ended early, which may be an interruption. Returns false. */
bool refuse_input(const job *run, input_kind kind);

/* ---- query_flags.c ---- */

/* Checks --deadline, --penalty and --on-time, and makes them the defaults of a query file. */
bool take_defaults(job *run);

/* Sets the one query from the flags and from the network's own, if it has one. */
bool take_query(job *run);

/* The two routes that bracket a query: the cheapest, and the fastest on average. Each is solved for
 * the endpoints of `scratch`, whose objective it changes. */
typedef enum extreme {
    CHEAPEST,
    FASTEST
} extreme;

bool solve_extreme(sspd_bnb *bnb, sspd_query *scratch, extreme which, const sspd_result **result);

/* ---- The subcommands ---- */

bool run_solve(job *run);
bool run_relax(job *run);
bool run_info(job *run);
bool run_generate(job *run);

#endif
