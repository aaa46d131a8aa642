/* Making the handles, and handing each flag to the one that it belongs to. */
#include "cli/commands/job.h"

#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <stdlib.h>

void limit_blas_threads(void) {
    (void)setenv("OPENBLAS_NUM_THREADS", "1", 1);
    (void)setenv("OMP_NUM_THREADS", "1", 1);
}

bool succeeded(sspd_error error) {
    return error == SSPD_OK || FAIL("%s", sspd_error_text(error));
}

/* The library's message about an option starts with its name. */
static bool accepted(sspd_error error, const char *message) {
    return error == SSPD_OK || FAIL("%s%s", error == SSPD_ERROR_ARGUMENT ? "--" : "", message);
}

static bool set_solver_option(job *run, sspd_option option, const char *value) {
    if (run->relax != NULL) {
        const sspd_error error = sspd_relax_parse_option(run->relax, option, value);
        return accepted(error, sspd_relax_message(run->relax));
    }
    const sspd_error error = sspd_bnb_parse_option(run->bnb, option, value);
    return accepted(error, sspd_bnb_message(run->bnb));
}

static bool set_batch_option(job *run, sspd_option option, const char *value) {
    const sspd_error error = sspd_batch_parse_option(run->batch, option, value);
    return accepted(error, sspd_batch_message(run->batch));
}

/* Gives a library option to each reader that it concerns. */
static bool set_reader_option(job *run, sspd_option option, const char *value) {
    const bool of_any_text = option == SSPD_OPTION_DELIMITER || option == SSPD_OPTION_DECIMAL ||
                             option == SSPD_OPTION_ENCODING;
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        sspd_reader *const reader = run->readers[kind];
        const bool concerned = kind == INPUT_NETWORK || of_any_text ||
                               (kind == INPUT_COORDINATES && option == SSPD_OPTION_SKIP_BAD_ROWS);
        const sspd_error error =
            reader != NULL && concerned ? sspd_reader_parse_option(reader, option, value) : SSPD_OK;
        if (!accepted(error, sspd_reader_message(reader))) {
            return false;
        }
    }
    return true;
}

static bool set_options(job *run, sspd_scope scope, bool (*set)(job *, sspd_option, const char *)) {
    for (size_t place = OWN_FLAGS; flag_at(place).name != NULL; place++) {
        const sspd_option option = flag_at(place).option;
        const char *const value = run->asked->given[place];
        if (value != NULL && sspd_option_applies(option, scope) && !set(run, option, value)) {
            return false;
        }
    }
    return true;
}

static bool set_columns(job *run, input_kind kind, own_flag which) {
    sspd_reader *const reader = run->readers[kind];
    const char *const columns = run->asked->given[which];
    return columns == NULL ||
           sspd_reader_parse_option(reader, SSPD_OPTION_COLUMNS, columns) == SSPD_OK ||
           FAIL("--%s: %s", flag_at(which).name, sspd_reader_message(reader));
}

static bool make_readers(job *run) {
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        if (input_path(run, kind) != NULL &&
            !succeeded(sspd_reader_create(run->graph, &run->readers[kind]))) {
            return false;
        }
    }
    return set_options(run, SSPD_SCOPE_READER, set_reader_option) &&
           set_columns(run, INPUT_COORDINATES, FLAG_COORDINATE_COLUMNS) &&
           set_columns(run, INPUT_QUERIES, FLAG_QUERY_COLUMNS);
}

static bool make_solvers(job *run) {
    if (run->asked->command->bit == RELAX) {
        return succeeded(sspd_relax_create(run->graph, &run->relax)) &&
               set_options(run, SSPD_SCOPE_RELAX, set_solver_option);
    }
    return succeeded(sspd_bnb_create(run->graph, &run->bnb)) &&
           set_options(run, SSPD_SCOPE_BNB, set_solver_option) &&
           succeeded(sspd_batch_create(run->bnb, &run->batch)) &&
           set_options(run, SSPD_SCOPE_BATCH, set_batch_option);
}

bool job_open(job *run) {
    if (!succeeded(sspd_graph_create(&run->graph)) ||
        !succeeded(sspd_query_create(run->graph, &run->query)) || !make_solvers(run)) {
        return false;
    }
    stop_on_halt(run->bnb, run->relax, run->batch);
    return run->asked->command->bit == GENERATE || (make_readers(run) && take_defaults(run));
}

void job_close(job *run) {
    stop_on_halt(NULL, NULL, NULL);
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        sspd_reader_destroy(run->readers[kind]);
    }
    sspd_batch_destroy(run->batch);
    sspd_relax_destroy(run->relax);
    sspd_bnb_destroy(run->bnb);
    sspd_query_destroy(run->query);
    sspd_graph_destroy(run->graph);
}
