/* Making the handles, and handing each flag to the one that it belongs to. */
#include "cli/commands/job.h"

#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <math.h>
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

/* The network's reader takes every option, and the others those that are not about its content. */
static bool concerns(sspd_option option, input_kind kind) {
    switch (option) {
    case SSPD_OPTION_DELIMITER:
    case SSPD_OPTION_DECIMAL:
    case SSPD_OPTION_ENCODING:
    case SSPD_OPTION_EXPANSION_LIMIT:
        return true;
    case SSPD_OPTION_SKIP_BAD_ROWS:
        return kind != INPUT_MEANS && kind != INPUT_VARIANCES;
    case SSPD_OPTION_UNDIRECTED:
    case SSPD_OPTION_SPEED_UNIT:
    case SSPD_OPTION_LENGTH_UNIT:
        return kind == INPUT_NETWORK || kind == INPUT_OBSERVATIONS;
    case SSPD_OPTION_CV:
    case SSPD_OPTION_CORRELATION:
        return kind == INPUT_NETWORK || kind == INPUT_PROFILE;
    case SSPD_OPTION_SNAP:
    case SSPD_OPTION_LIKELIEST:
        return true;
    default:
        return kind == INPUT_NETWORK;
    }
}

static bool set_reader_option(job *run, sspd_option option, const char *value) {
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        sspd_reader *const reader = run->readers[kind];
        const sspd_error error = reader != NULL && concerns(option, kind)
                                     ? sspd_reader_parse_option(reader, option, value)
                                     : SSPD_OK;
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

/* The reader takes all the codes at once. */
static bool set_missing(job *run) {
    text codes = {0};
    for (size_t at = 0; at < run->asked->repeat_count; at++) {
        if (flag_at(run->asked->repeats[at].which).option == SSPD_OPTION_MISSING) {
            text_format(&codes, "%s,", run->asked->repeats[at].value);
        }
    }
    const bool is_given = codes.length > 0;
    text_append(&codes, "", 1);
    const bool good =
        !is_given ||
        succeeded(codes.failed ? SSPD_ERROR_MEMORY
                               : sspd_reader_parse_option(run->readers[INPUT_OBSERVATIONS],
                                                          SSPD_OPTION_MISSING, codes.bytes));
    text_free(&codes);
    return good;
}

static bool make_readers(job *run) {
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        if (input_path(run, kind) != NULL &&
            !succeeded(sspd_reader_create(run->graph, &run->readers[kind]))) {
            return false;
        }
    }
    return set_options(run, SSPD_SCOPE_READER, set_reader_option) &&
           set_columns(run, INPUT_COORDINATES, FLAG_COORDINATE_COLUMNS) && set_missing(run) &&
           set_columns(run, INPUT_PROFILE, FLAG_PROFILE_COLUMNS) &&
           set_columns(run, INPUT_SOURCES, FLAG_PLACE_COLUMNS) &&
           set_columns(run, INPUT_TARGETS, FLAG_PLACE_COLUMNS) &&
           set_columns(run, INPUT_TURNS, FLAG_TURN_COLUMNS) &&
           set_columns(run, INPUT_OBSERVATIONS, FLAG_OBSERVATION_COLUMNS) &&
           set_columns(run, INPUT_QUERIES, FLAG_QUERY_COLUMNS);
}

static bool make_solvers(job *run) {
    if (run->asked->command->bit == RELAX) {
        return succeeded(sspd_relax_create(run->graph, &run->relax)) &&
               set_options(run, SSPD_SCOPE_RELAX, set_solver_option);
    }
    return succeeded(sspd_bnb_create(run->graph, &run->bnb)) &&
           set_options(run, SSPD_SCOPE_BNB, set_solver_option) && make_hierarchy(run) &&
           succeeded(sspd_batch_create(run->bnb, &run->batch)) &&
           set_options(run, SSPD_SCOPE_BATCH, set_batch_option);
}

static bool make_observations(job *run) {
    return run->readers[INPUT_OBSERVATIONS] == NULL ||
           (succeeded(sspd_observations_create(run->graph, &run->observations)) &&
            take_model(run) &&
            (run->asked->command->bit == FIT ||
             succeeded(sspd_replay_create(run->graph, &run->replay))));
}

bool job_open(job *run) {
    run->distances[SOURCE] = run->distances[TARGET] = (double)NAN;
    if (!succeeded(sspd_graph_create(&run->graph)) ||
        !succeeded(sspd_query_create(run->graph, &run->query)) ||
        !succeeded(sspd_connectivity_create(run->graph, &run->connectivity)) ||
        !make_solvers(run)) {
        return false;
    }
    stop_on_halt(run->bnb, run->relax, run->batch);
    return run->asked->command->bit == GENERATE || (make_readers(run) && make_observations(run) &&
                                                    take_defaults(run) && check_points(run->asked));
}

void job_close(job *run) {
    stop_on_halt(NULL, NULL, NULL);
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        sspd_reader_destroy(run->readers[kind]);
    }
    sspd_connectivity_destroy(run->connectivity);
    sspd_replay_destroy(run->replay);
    sspd_observations_destroy(run->observations);
    sspd_batch_destroy(run->batch);
    sspd_hierarchy_destroy(run->hierarchy);
    sspd_relax_destroy(run->relax);
    sspd_bnb_destroy(run->bnb);
    sspd_query_destroy(run->query);
    sspd_graph_destroy(run->graph);
}
