/* Opening the inputs, and reading all but the queries. */
#include "cli/commands/job.h"
#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

const char *input_path(const job *run, input_kind kind) {
    const own_flag flags[INPUTS] = {
        [INPUT_MEANS] = FLAG_MEANS,
        [INPUT_VARIANCES] = FLAG_VARIANCES,
        [INPUT_COORDINATES] = FLAG_COORDINATES,
        [INPUT_TURNS] = FLAG_TURNS,
        [INPUT_PROFILE] = FLAG_PROFILE,
        [INPUT_ORDER] = FLAG_ORDER,
        [INPUT_SOURCES] = FLAG_SOURCES,
        [INPUT_TARGETS] = FLAG_TARGETS,
        [INPUT_OBSERVATIONS] = run->asked->command->bit == FIT ? FLAG_OBSERVATIONS : FLAG_REPLAY,
        [INPUT_QUERIES] = FLAG_QUERIES};
    return kind == INPUT_NETWORK ? run->asked->operand : run->asked->given[flags[kind]];
}

size_t say_notes(const sspd_reader *reader, size_t first) {
    for (; first < sspd_reader_note_count(reader); first++) {
        warn("%s", sspd_reader_note(reader, first));
    }
    return first;
}

/* Says why a read ended early, which may be an interruption. */
static bool refuse_file(const sspd_reader *reader, const char *path) {
    if (!interrupted()) {
        return FAIL("%s", sspd_reader_message(reader));
    }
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

static bool open_file(job *run, input_kind kind, const char *path) {
    sspd_reader *const reader = run->readers[kind];
    set_reading(true); /* a named pipe opens only once it has a writer */
    const sspd_error error = strcmp(path, "-") == 0
                                 ? sspd_reader_open_stream(reader, stdin, "standard input")
                                 : sspd_reader_open_path(reader, path);
    set_reading(false);
    const bool shown = kind != INPUT_MEANS && kind != INPUT_VARIANCES && kind != INPUT_QUERIES;
    return (error == SSPD_OK || refuse_file(reader, path)) &&
           succeeded(sspd_reader_set_progress(reader, shown ? show_reading : check_halt, NULL));
}

bool open_input(job *run, input_kind kind) {
    return open_file(run, kind, input_path(run, kind));
}

static sspd_error read_as(job *run, input_kind kind) {
    sspd_reader *const reader = run->readers[kind];
    sspd_reader *const means = run->readers[INPUT_MEANS];
    sspd_reader *const variances = run->readers[INPUT_VARIANCES];
    switch (kind) {
    case INPUT_COORDINATES:
        return sspd_reader_read_coordinates(reader);
    case INPUT_TURNS:
        return sspd_reader_read_turns(reader);
    case INPUT_PROFILE:
        return sspd_reader_read_profile(reader);
    case INPUT_ORDER:
        return sspd_reader_read_order(reader, run->hierarchy);
    case INPUT_SOURCES:
    case INPUT_TARGETS:
        return sspd_reader_read_places(reader, &run->places[kind == INPUT_TARGETS],
                                       &run->place_counts[kind == INPUT_TARGETS]);
    case INPUT_OBSERVATIONS:
        return sspd_reader_read_observations(reader, run->observations);
    default:
        return (run->asked->command->bit & (FIT | PREPARE)) != 0 && means == NULL &&
                       variances == NULL
                   ? sspd_reader_read_network_to_fit(reader, run->observations)
                   : sspd_reader_read_dimacs(reader, means, variances);
    }
}

static void say_columns(const sspd_reader *reader, const char *path) {
    const char *const unused = sspd_reader_unused_columns(reader);
    text used = {0};
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_END; field++) {
        if (sspd_reader_column(reader, field) != NULL) {
            text_format(&used, "%s '%s' as %s", used.length > 0 ? "," : "",
                        sspd_reader_column(reader, field), sspd_field_name(field));
        }
    }
    warn("%s: used%.*s; passed over %.600s", strcmp(path, "-") == 0 ? "standard input" : path,
         (int)used.length, used.length > 0 ? used.bytes : "",
         unused[0] == '\0' ? "no column" : unused);
    text_free(&used);
}

static bool read_file(job *run, input_kind kind, const char *path) {
    sspd_reader *const reader = run->readers[kind];
    const bool typed = strcmp(path, "-") == 0 && isatty(STDIN_FILENO);
    progress_begin(typed ? NULL : "Reading");
    set_reading(true);
    const sspd_error error = read_as(run, kind);
    set_reading(false);
    progress_begin(NULL);
    (void)say_notes(reader, 0);
    /* Ctrl-C also ends the program that feeds a pipe, so what came may be only a part. */
    if (error != SSPD_OK || interrupted()) {
        return refuse_file(reader, path);
    }
    if (kind == INPUT_TURNS || kind == INPUT_OBSERVATIONS) {
        say_columns(reader, path);
    }
    const uint64_t skipped = sspd_reader_skipped_rows(reader);
    if (skipped > 0) {
        warn("skipped %" PRIu64 " bad %s %s", skipped,
             skipped == 1 ? "row:" : "rows; the first:", sspd_reader_skipped_message(reader));
    }
    return true;
}

static bool read_input(job *run, input_kind kind) {
    return run->readers[kind] == NULL || read_file(run, kind, input_path(run, kind));
}

/* The first file is open already. */
static bool read_observations(job *run) {
    size_t files = 0;
    for (size_t at = 0; at < run->asked->repeat_count; at++) {
        const repeat use = run->asked->repeats[at];
        if ((use.which == FLAG_OBSERVATIONS || use.which == FLAG_REPLAY) &&
            !((files++ == 0 || open_file(run, INPUT_OBSERVATIONS, use.value)) &&
              read_file(run, INPUT_OBSERVATIONS, use.value))) {
            return false;
        }
    }
    return true;
}

/* Positions in range count as degrees if their heading says so, or if they lie close together: then
 * plane coordinates, which start near zero, are hardly distorted by the mistake. DIMACS files have
 * millionths of a degree. */
static bool settle_positions(job *run) {
    const sspd_reader *const reader =
        run->readers[run->readers[INPUT_COORDINATES] != NULL ? INPUT_COORDINATES : INPUT_NETWORK];
    const char *const heading = sspd_reader_column(reader, SSPD_FIELD_Y);
    if (heading == NULL && run->readers[INPUT_COORDINATES] == NULL) {
        return true;
    }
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
    const bool millionths =
        sspd_reader_format(reader) == SSPD_FORMAT_DIMACS && widest > 1e6 && widest <= 180e6;
    const bool named = heading != NULL && strncasecmp(heading, "lat", 3) == 0;
    run->placed = south <= north;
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

/* The flags for what a network may also state itself. */
static bool take_network_flags(job *run) {
    const char *const unit = run->asked->given[FLAG_TIME_UNIT];
    const char *const stated = time_unit_of(run->graph);
    double skewness = 0;
    if (unit != NULL && !isnan(sspd_graph_time_unit(run->graph)) &&
        seconds_in(unit) != sspd_graph_time_unit(run->graph)) {
        return FAIL("--time-unit is %s, but the network states that its times are in%s", unit,
                    stated[0] == '\0' ? " days" : stated);
    }
    return (unit == NULL || succeeded(sspd_graph_set_time_unit(run->graph, seconds_in(unit)))) &&
           flag_number(run->asked, FLAG_SKEWNESS, &skewness) &&
           (isnan(skewness) || sspd_graph_set_skewness(run->graph, skewness) == SSPD_OK ||
            FAIL("--%s", sspd_graph_message(run->graph)));
}

/* An order needs no weights, so the network may lack them as one that is to be fitted may. */
static bool make_placeholders(job *run) {
    return run->asked->command->bit != PREPARE ||
           succeeded(sspd_observations_create(run->graph, &run->observations));
}

bool load_inputs(job *run) {
    for (input_kind kind = INPUT_NETWORK; kind < INPUTS; kind++) {
        if (run->readers[kind] != NULL && !open_input(run, kind)) {
            return false;
        }
    }
    if (!make_placeholders(run) || !read_input(run, INPUT_NETWORK) || !take_network_flags(run) ||
        !read_input(run, INPUT_PROFILE)) {
        return false;
    }
    const command_bit bit = run->asked->command->bit;
    if (option_text(run->asked, SSPD_OPTION_CV) != NULL && bit != FIT &&
        sspd_reader_cv_rows(run->readers[INPUT_NETWORK]) +
                sspd_reader_cv_rows(run->readers[INPUT_PROFILE]) ==
            0) {
        warn("--cv has no effect, since every arc has a spread of its own");
    }
    if (!read_input(run, INPUT_COORDINATES) || !settle_positions(run)) {
        return false;
    }
    if (flag_is(run->asked, FLAG_FORMAT, "geojson") && !run->placed) {
        return FAIL("--format geojson needs --coordinates, since the network has no positions");
    }
    if (!take_defaults(run) || !read_input(run, INPUT_TURNS) || !read_observations(run)) {
        return false;
    }
    if (bit != SOLVE && bit != RELAX) {
        return true;
    }
    progress_begin("Indexing");
    const sspd_error error = sspd_graph_prepare(run->graph);
    progress_begin(NULL);
    return succeeded(error) && read_input(run, INPUT_SOURCES) && read_input(run, INPUT_TARGETS) &&
           read_input(run, INPUT_ORDER) &&
           (run->hierarchy == NULL || run_step(run, sspd_hierarchy_customise));
}
