/* Opening the inputs, and reading the network and its coordinates. */
#include "cli/commands/job.h"
#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

const char *input_path(const job *run, input_kind kind) {
    static const own_flag flags[INPUTS] = {[INPUT_MEANS] = FLAG_MEANS,
                                           [INPUT_VARIANCES] = FLAG_VARIANCES,
                                           [INPUT_COORDINATES] = FLAG_COORDINATES,
                                           [INPUT_QUERIES] = FLAG_QUERIES};
    return kind == INPUT_NETWORK ? run->asked->operand : run->asked->given[flags[kind]];
}

bool refuse_input(const job *run, input_kind kind) {
    if (!interrupted()) {
        return FAIL("%s", sspd_reader_message(run->readers[kind]));
    }
    const char *const path = input_path(run, kind);
    warn("interrupted while reading %s", strcmp(path, "-") == 0 ? "standard input" : path);
    record_outcome(OUTCOME_UNANSWERED);
    return false;
}

static sspd_reply check_halt(void *user, uint64_t done, uint64_t total) {
    (void)user;
    (void)done;
    (void)total;
    return halted() ? SSPD_STOP : SSPD_CONTINUE;
}

static sspd_reply show_reading(void *user, uint64_t done, uint64_t total) {
    if (total > 0) {
        progress_update((double)done / (double)total, "%.1f of %.1f MB", (double)done / 1e6,
                        (double)total / 1e6);
    } else {
        progress_update((double)NAN, "%.1f MB", (double)done / 1e6);
    }
    return check_halt(user, done, total);
}

bool open_input(job *run, input_kind kind) {
    sspd_reader *const reader = run->readers[kind];
    const char *const path = input_path(run, kind);
    set_reading(true); /* a named pipe opens only once it has a writer */
    const sspd_error error = strcmp(path, "-") == 0
                                 ? sspd_reader_open_stream(reader, stdin, "standard input")
                                 : sspd_reader_open_path(reader, path);
    set_reading(false);
    const bool shown = kind == INPUT_NETWORK || kind == INPUT_COORDINATES;
    return (error == SSPD_OK || refuse_input(run, kind)) &&
           succeeded(sspd_reader_set_progress(reader, shown ? show_reading : check_halt, NULL));
}

static bool read_input(job *run, input_kind kind) {
    sspd_reader *const reader = run->readers[kind];
    const bool typed = strcmp(input_path(run, kind), "-") == 0 && isatty(STDIN_FILENO);
    progress_begin(typed ? NULL : "Reading");
    set_reading(true);
    const sspd_error error = kind == INPUT_COORDINATES
                                 ? sspd_reader_read_coordinates(reader)
                                 : sspd_reader_read_dimacs(reader, run->readers[INPUT_MEANS],
                                                           run->readers[INPUT_VARIANCES]);
    set_reading(false);
    progress_begin(NULL);
    /* Ctrl-C also ends the program that feeds a pipe, so what came may be only a part. */
    if (error != SSPD_OK || interrupted()) {
        return refuse_input(run, kind);
    }
    const uint64_t skipped = sspd_reader_skipped_rows(reader);
    if (skipped > 0) {
        warn("skipped %" PRIu64 " bad %s %s", skipped,
             skipped == 1 ? "row:" : "rows; the first:", sspd_reader_skipped_message(reader));
    }
    return true;
}

/* Positions in range count as degrees if their heading says so, or if they lie close together: then
 * plane coordinates, which start near zero, are hardly distorted by the mistake. DIMACS files have
 * millionths of a degree. */
static bool settle_positions(job *run) {
    const sspd_reader *const reader = run->readers[INPUT_COORDINATES];
    sspd_graph *const graph = run->graph;
    const size_t count = sspd_graph_vertex_count(graph);
    double widest = 0;
    double south = HUGE_VAL;
    double north = -HUGE_VAL;
    for (sspd_vertex vertex = 0; vertex < count; vertex++) {
        const double y = sspd_graph_vertex_y(graph, vertex);
        widest = fmax(widest, fmax(fabs(sspd_graph_vertex_x(graph, vertex)), 2 * fabs(y)));
        south = fmin(south, y);
        north = fmax(north, y);
    }
    const char *const heading = sspd_reader_column(reader, SSPD_FIELD_Y);
    const bool millionths =
        sspd_reader_format(reader) == SSPD_FORMAT_DIMACS && widest > 1e6 && widest <= 180e6;
    const bool named = heading != NULL && strncasecmp(heading, "lat", 3) == 0;
    run->geographic = millionths || (widest <= 180 && (named || north - south < 30));
    for (sspd_vertex vertex = 0; millionths && vertex < count; vertex++) {
        const double x = sspd_graph_vertex_x(graph, vertex) / 1e6;
        const double y = sspd_graph_vertex_y(graph, vertex) / 1e6;
        if (!isnan(x) && !succeeded(sspd_graph_set_position(graph, vertex, x, y))) {
            return false;
        }
    }
    return true;
}

bool load_inputs(job *run) {
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        if (run->readers[kind] != NULL && !open_input(run, kind)) {
            return false;
        }
    }
    if (!read_input(run, INPUT_NETWORK)) {
        return false;
    }
    if (option_text(run->asked, SSPD_OPTION_CV) != NULL &&
        sspd_reader_cv_rows(run->readers[INPUT_NETWORK]) == 0) {
        warn("--cv has no effect, since every arc has a spread of its own");
    }
    if (run->readers[INPUT_COORDINATES] != NULL &&
        (!read_input(run, INPUT_COORDINATES) || !settle_positions(run))) {
        return false;
    }
    if (run->asked->command->bit == INFO) {
        return true;
    }
    progress_begin("Indexing");
    const sspd_error error = sspd_graph_prepare(run->graph);
    progress_begin(NULL);
    return succeeded(error);
}
