#include "cli/output/report.h"

#include "cli/output/console.h"
#include "cli/output/formats.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static format format_named(const char *word) {
    static const char *const words[] = {
        [FORMAT_TEXT] = "text", [FORMAT_CSV] = "csv", [FORMAT_JSON] = "json"};
    format named = FORMAT_TEXT;
    while (named < FORMAT_GEOJSON && strcmp(word, words[named]) != 0) {
        named++;
    }
    return named;
}

/* A first pass gives the bar its end, at about a hundredth of the time that answering takes. */
static bool count_queries(report *out) {
    job *const run = out->run;
    progress_begin("Counting");
    for (bool found = true; found; out->total += found) {
        (void)sspd_reader_next_query(run->readers[INPUT_QUERIES], run->query, &found);
    }
    return open_input(run, INPUT_QUERIES);
}

static bool begin_queries(report *out, const char *path) {
    const bool standard = strcmp(path, "-") == 0;
    struct stat status;
    out->piped = (standard ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0 ||
                 !S_ISREG(status.st_mode);
    out->has_bar = progress_wanted() && !(standard && isatty(STDIN_FILENO));
    if (out->has_bar && !out->piped && !standard && !count_queries(out)) {
        return false;
    }
    progress_begin(out->has_bar ? "Solving" : NULL);
    return true;
}

bool report_begin(report *out, job *run) {
    const char *const queries = input_path(run, INPUT_QUERIES);
    *out = (report){.run = run,
                    .format = format_named(format_of(run->asked)),
                    .lock = PTHREAD_MUTEX_INITIALIZER};
    if (queries != NULL) {
        return begin_queries(out, queries);
    }
    progress_begin("Solving");
    return true;
}

static char *copy_field(const sspd_reader *reader, sspd_field field) {
    const char *const cell = sspd_reader_field_text(reader, field);
    return cell == NULL ? NULL : strdup(cell);
}

/* If memory fails here, the row is still reported, with its line number but without its names. */
static void keep_bad_row(report *out, uint64_t place) {
    const sspd_reader *const reader = out->run->readers[INPUT_QUERIES];
    bad_row *const row = malloc(sizeof *row);
    if (row != NULL) {
        *row = (bad_row){NULL, place, copy_field(reader, SSPD_FIELD_SOURCE),
                         copy_field(reader, SSPD_FIELD_TARGET)};
        (void)pthread_mutex_lock(&out->lock);
        *(out->first_bad == NULL ? &out->first_bad : &out->last_bad->next) = row;
        out->last_bad = row;
        (void)pthread_mutex_unlock(&out->lock);
    }
}

/* The oldest bad row, if it is at or before that place. */
static bad_row *take_bad_row(report *out, uint64_t place) {
    (void)pthread_mutex_lock(&out->lock);
    bad_row *const row =
        out->first_bad != NULL && out->first_bad->place <= place ? out->first_bad : NULL;
    if (row != NULL) {
        out->first_bad = row->next;
    }
    (void)pthread_mutex_unlock(&out->lock);
    return row;
}

static bool free_bad_row(bad_row *row) {
    if (row == NULL) {
        return false;
    }
    free(row->source);
    free(row->target);
    free(row);
    return true;
}

sspd_reply report_ask(void *user, uint64_t place, sspd_query *query) {
    report *const out = user;
    bool found = false;
    if (halted()) {
        return SSPD_STOP;
    }
    set_reading(true);
    const sspd_error error =
        sspd_reader_next_query(out->run->readers[INPUT_QUERIES], query, &found);
    set_reading(false);
    /* Ctrl-C also ends the program that feeds a pipe, perhaps in the middle of a row. */
    const bool cut = out->piped && halted();
    if (!found || cut) {
        out->exhausted = error == SSPD_OK && !cut;
        out->unreadable = error != SSPD_OK && !halted();
        return SSPD_STOP;
    }
    if (error != SSPD_OK) {
        keep_bad_row(out, place);
    }
    return SSPD_CONTINUE;
}

static void add_opening(report *out) {
    if (out->format == FORMAT_CSV) {
        add_csv_header(&out->row, out->run->relax != NULL);
    } else if (out->format == FORMAT_GEOJSON) {
        text_add(&out->row, "{\"type\":\"FeatureCollection\",\"features\":[\n");
    }
}

static void add_answer(report *out, const answer *row) {
    const bool first = out->written == 0;
    if (first) {
        add_opening(out);
    }
    if (out->format == FORMAT_TEXT) {
        text_add(&out->row, first ? "" : "\n");
        add_plain(&out->row, row);
    } else if (out->format == FORMAT_GEOJSON) {
        text_add(&out->row, first ? "" : ",");
        out->unplaced += add_feature(&out->row, row, out->run->geographic) > 0;
        text_add(&out->row, "\n");
    } else {
        (out->format == FORMAT_CSV ? add_csv : add_json)(&out->row, row);
    }
}

static void show_answered(const report *out) {
    if (out->total > 0) {
        progress_update((double)out->written / (double)out->total,
                        "%" PRIu64 " of %" PRIu64 " queries", out->written, out->total);
    } else {
        progress_update((double)NAN, "%" PRIu64 " answered", out->written);
    }
}

bool report_answer(report *out, answer *row) {
    bad_row *const bad = row->error != NULL ? take_bad_row(out, out->written) : NULL;
    if (bad != NULL) {
        row->source = bad->source;
        row->target = bad->target;
        warn("%s", row->error);
    } else if (row->error != NULL) {
        warn("query %" PRIu64 ": %s", out->written + 1, row->error);
    }
    add_answer(out, row);
    (void)free_bad_row(bad);
    record_outcome(answer_outcome(row));
    out->written++;
    out->errors += row->error != NULL;
    out->cut_short += sspd_result_status(row->result) == SSPD_STATUS_INTERRUPTED;
    const bool sound = console_write(&out->row);
    if (out->piped) {
        flush_soon();
    }
    if (out->has_bar) {
        show_answered(out);
    }
    return sound;
}

static void report_problems(const report *out) {
    if (out->unreadable) {
        (void)FAIL("%s", sspd_reader_message(out->run->readers[INPUT_QUERIES]));
    }
    if (out->errors > 0 && out->written > 1) {
        warn("%" PRIu64 " of %" PRIu64 " queries had an error", out->errors, out->written);
    }
    if (out->unplaced > 0) {
        warn("vertices without coordinates are left out of %" PRIu64 " of the lines",
             out->unplaced);
    }
    if (out->format == FORMAT_GEOJSON && out->written > 0 && !out->run->geographic) {
        warn("GeoJSON readers expect longitudes and latitudes; tell yours what these coordinates "
             "are");
    }
    if (interrupted() && out->run->readers[INPUT_QUERIES] != NULL &&
        (!out->exhausted || out->cut_short > 0)) {
        warn("interrupted: the first %" PRIu64 " queries have their rows, %" PRIu64
             " of them with the status interrupted",
             out->written, out->cut_short);
        record_outcome(OUTCOME_UNANSWERED);
    }
}

void report_end(report *out) {
    progress_begin(NULL);
    if (out->written == 0 && out->exhausted) {
        add_opening(out);
    }
    if (out->format == FORMAT_GEOJSON && (out->written > 0 || out->exhausted)) {
        text_add(&out->row, "]}\n");
    }
    (void)console_write(&out->row);
    report_problems(out);
    while (free_bad_row(take_bad_row(out, UINT64_MAX))) {
    }
    text_free(&out->row);
    (void)pthread_mutex_destroy(&out->lock);
}

sspd_reply show_solving(void *user, const sspd_result *so_far) {
    const double best = sspd_result_objective(so_far);
    const double bound = sspd_result_lower_bound(so_far);
    (void)user;
    if (isnan(best)) {
        progress_update((double)NAN, "bound %s", rounded(bound, 6).text);
    } else {
        progress_update((double)NAN, "best %s, bound %s", rounded(best, 6).text,
                        rounded(bound, 6).text);
    }
    return SSPD_CONTINUE;
}
