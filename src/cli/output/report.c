#include "cli/output/report.h"

#include "cli/output/console.h"
#include "cli/output/formats.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static format format_named(const char *word) {
    static const char *const words[] = {
        [FORMAT_TEXT] = "text", [FORMAT_CSV] = "csv", [FORMAT_JSON] = "json"};
    format named = FORMAT_TEXT;
    while (named < FORMAT_GEOJSON && strcmp(word, words[named]) != 0) {
        named++;
    }
    return named;
}

bool report_begin(report *out, job *run) {
    *out = (report){.run = run, .format = format_named(format_of(run->asked))};
    return query_file_begin(&out->queries, run);
}

static void write_opening(const report *out) {
    text opening = {0};
    if (out->format == FORMAT_CSV) {
        add_csv_header(&opening, out->run->relax != NULL);
    } else if (out->format == FORMAT_GEOJSON) {
        text_add(&opening, "{\"type\":\"FeatureCollection\",\"features\":[\n");
    }
    (void)console_write(&opening);
    text_free(&opening);
}

static void add_answer(report *out, text *rows, bool first, const answer *row) {
    if (out->format == FORMAT_TEXT) {
        text_add(rows, first ? "" : "\n");
        add_plain(rows, row);
    } else if (out->format == FORMAT_GEOJSON) {
        text_add(rows, first ? "" : ",");
        out->tallies[TALLY_UNPLACED] += add_feature(rows, row, out->run->geographic) > 0;
        text_add(rows, "\n");
    } else {
        (out->format == FORMAT_CSV ? add_csv : add_json)(rows, row);
    }
}

void report_add(report *out, text *rows, uint64_t place, answer *row, row_detail *detail) {
    if (detail != NULL && detail->bad) {
        row->source = detail->source;
        row->target = detail->target;
        warn("%s", row->error);
    } else if (row->error != NULL) {
        warn("query %" PRIu64 ": %s", place + 1, row->error);
    }
    add_answer(out, rows, place == 0, row);
    free_detail(detail);
    record_outcome(answer_outcome(row));
    out->tallies[TALLY_ERRORS] += row->error != NULL;
    out->tallies[TALLY_INTERRUPTED] += status_of(row) == SSPD_STATUS_INTERRUPTED;
}

static void show_answered(const report *out) {
    const uint64_t total = out->queries.total;
    if (total > 0) {
        progress_update((double)out->written / (double)total, "%" PRIu64 " of %" PRIu64 " queries",
                        out->written, total);
    } else {
        progress_update((double)NAN, "%" PRIu64 " answered", out->written);
    }
}

bool report_write(report *out, text *rows, uint64_t count) {
    if (out->written == 0 && count > 0) {
        write_opening(out);
    }
    out->written += count;
    const bool sound = console_write(rows);
    if (out->queries.piped) {
        flush_soon();
    }
    if (out->queries.has_bar) {
        show_answered(out);
    }
    return sound;
}

bool report_answer(report *out, answer *row) {
    report_add(out, &out->rows, out->written, row, query_file_detail(&out->queries, out->written));
    return report_write(out, &out->rows, 1);
}

static void report_problems(const report *out) {
    const uint64_t *const tallies = out->tallies;
    if (tallies[TALLY_ERRORS] > 0 && out->written > 1) {
        warn("%" PRIu64 " of %" PRIu64 " queries had an error", tallies[TALLY_ERRORS], out->written);
    }
    if (tallies[TALLY_UNPLACED] > 0) {
        warn("vertices without coordinates are left out of %" PRIu64 " of the lines",
             tallies[TALLY_UNPLACED]);
    }
    if (out->format == FORMAT_GEOJSON && out->written > 0 && !out->run->geographic) {
        warn("GeoJSON readers expect longitudes and latitudes; tell yours what these coordinates "
             "are");
    }
    if (interrupted() && out->run->readers[INPUT_QUERIES] != NULL &&
        (!out->queries.exhausted || tallies[TALLY_INTERRUPTED] > 0)) {
        warn("interrupted: the first %" PRIu64 " queries have their rows, %" PRIu64
             " of them with the status interrupted",
             out->written, tallies[TALLY_INTERRUPTED]);
        record_outcome(OUTCOME_UNANSWERED);
    }
}

void report_end(report *out) {
    progress_begin(NULL);
    if (out->written == 0 && out->queries.exhausted) {
        write_opening(out);
    }
    if (out->format == FORMAT_GEOJSON && (out->written > 0 || out->queries.exhausted)) {
        text_add(&out->rows, "]}\n");
    }
    (void)console_write(&out->rows);
    text_free(&out->rows);
    query_file_end(&out->queries);
    report_problems(out);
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
