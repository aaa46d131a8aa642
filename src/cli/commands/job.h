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
    INPUT_TURNS,
    INPUT_PROFILE,
    INPUT_ORDER,
    INPUT_SOURCES,
    INPUT_TARGETS,
    INPUT_OBSERVATIONS, /* of --observations or --replay, one file after another */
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
    sspd_hierarchy *hierarchy;       /* only if the run asks for one */
    sspd_observations *observations; /* only for `sspd fit` and --replay */
    sspd_replay *replay;
    sspd_connectivity *connectivity;
    sspd_reader *readers[INPUTS]; /* NULL for an input that was not given */
    bool placed;                  /* some input gave positions */
    bool geographic;              /* they are longitudes and latitudes */
    double distances[ENDS]; /* from the points on the command line to their vertices, or NaN */
    const sspd_vertex *places[ENDS]; /* of --sources and --targets */
    size_t place_counts[ENDS];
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

/* Opens every input, and reads all but the queries. */
bool load_inputs(job *run);

/* NULL for an input that was not given. */
const char *input_path(const job *run, input_kind kind);

bool open_input(job *run, input_kind kind);

/* Prints the reader's notes from that place on, and gives the place after the last. */
size_t say_notes(const sspd_reader *reader, size_t first);

/* ---- query_flags.c ---- */

/* Checks the flags of the objective and the times, and makes them the defaults of a query file.
 * What a duration comes to is known only once the network is read. */
bool take_defaults(job *run);

/* Sets the one query from the flags and from the network's own, if it has one. For a table of
 * pairs, it has no endpoints. */
bool take_query(job *run);

/* Sets the objective that those figures call for, each of which may be NaN. A deadline alone asks
 * for the likeliest route. */
sspd_error set_objective(sspd_query *query, double deadline, double penalty, double level);

/* Gives a query another's stops, times and objective, between these endpoints. */
sspd_error copy_query(sspd_query *query, const sspd_query *model, sspd_vertex source,
                      sspd_vertex target);

/* The two routes that bracket a query: the cheapest, and the fastest on average. Each is solved for
 * the endpoints, stops and times of `scratch`, whose objective it changes. */
typedef enum extreme {
    CHEAPEST,
    FASTEST
} extreme;

bool solve_extreme(sspd_bnb *bnb, sspd_query *scratch, extreme which, const sspd_result **result);

/* ---- fit.c ---- */

/* Hands the flags of the model to the observations. */
bool take_model(job *run);

/* ---- points.c ---- */

/* Checks the points on the command line, before a long load. */
bool check_points(const request *asked);

/* Finds the vertex for the value of such a flag. *locator starts as NULL, and is the caller's to
 * destroy. */
bool locate_point(job *run, sspd_locator **locator, repeat use, sspd_vertex *vertex);

/* ---- prepare.c ---- */

/* Makes the run's hierarchy, if it asks for one, and takes it through a step with a progress bar.
 */
bool make_hierarchy(job *run);
bool run_step(job *run, sspd_error (*step)(sspd_hierarchy *hierarchy));

/* ---- The subcommands ---- */

bool run_solve(job *run);
bool run_fit(job *run);
bool run_prepare(job *run);
bool run_relax(job *run);
bool run_info(job *run);
bool run_generate(job *run);

#endif
