#include "cli/output/report.h"

#include "cli/output/console.h"
#include "cli/output/formats.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    MOST_EXPLAINED = 100
};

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
    *out = (report){.run = run,
                    .format = format_named(format_of(run->asked)),
                    .single = !asks_many(run->asked)};
    return query_file_begin(&out->queries, run);
}

static unsigned extras_of(const report *out) {
    const job *const run = out->run;
    const bool points = !isnan(run->distances[SOURCE]) || !isnan(run->distances[TARGET]);
    const bool stops =
        run->asked->given[FLAG_VIA] != NULL || run->asked->given[FLAG_VIA_POINT] != NULL;
    const bool times =
        run->asked->given[FLAG_DEPART] != NULL || run->asked->given[FLAG_ARRIVE_BY] != NULL;
    return out->queries.extras | (times ? EXTRA_TIMES : 0U) |
           (flag_is(run->asked, FLAG_LINKS, "on") ? EXTRA_LINKS : 0U) |
           (run->replay != NULL ? EXTRA_REPLAY : 0U) | (points ? EXTRA_POINTS : 0U) |
           (stops ? EXTRA_STOPS : 0U);
}

static void write_opening(const report *out) {
    text opening = {0};
    if (out->format == FORMAT_CSV) {
        add_csv_header(&opening, out->run->relax != NULL, extras_of(out));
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

static void replay_route(report *out, answer *row) {
    sspd_replay *const replay = out->run->replay;
    if (sspd_replay_route(replay, out->run->observations, row->query, row->result) != SSPD_OK) {
        (void)FAIL("%s", sspd_replay_message(replay));
        return;
    }
    row->replay = replay;
    replay_totals *const totals = &out->replayed;
    const double trips = (double)sspd_replay_count(replay);
    totals->routes++;
    totals->unrecorded += trips == 0;
    if (trips > 0) {
        totals->trips += trips;
        totals->promised_on_time += trips * sspd_result_on_time(row->result);
        totals->on_time += trips * sspd_replay_on_time(replay);
        totals->promised_excess += trips * sspd_result_expected_excess(row->result);
        totals->excess += trips * sspd_replay_excess(replay);
    }
}

static void find_least_mean(report *out, answer *row) {
    const sspd_result *fastest = NULL;
    if ((out->finder != NULL || succeeded(sspd_bnb_create(row->graph, &out->finder))) &&
        (out->scratch != NULL || succeeded(sspd_query_create(row->graph, &out->scratch))) &&
        succeeded(copy_query(out->scratch, row->query, sspd_query_source(row->query),
                             sspd_query_target(row->query))) &&
        solve_extreme(out->finder, out->scratch, FASTEST, &fastest)) {
        row->least_mean = sspd_result_mean(fastest);
    }
}

/* What to add to the reason, if some vertex of the query was the nearest to a point. */
static const char *snap_hint(const job *run, const answer *row) {
    const bool by_point = !isnan(row->distances[SOURCE]) || !isnan(row->distances[TARGET]) ||
                          run->asked->given[FLAG_VIA_POINT] != NULL ||
                          sspd_reader_column(run->readers[INPUT_SOURCES], SSPD_FIELD_X) != NULL ||
                          sspd_reader_column(run->readers[INPUT_TARGETS], SSPD_FIELD_X) != NULL;
    return by_point && !option_is(run->asked, SSPD_OPTION_SNAP, "connected")
               ? "; with --snap connected, a point takes the nearest vertex of the main network"
               : "";
}

/* Says why, for the first query with each kind of obstacle. Finding out takes searches on one
 * thread, so a long file's later queries are only counted. */
static void explain_no_route(report *out, uint64_t place, const answer *row) {
    sspd_connectivity *const connectivity = out->run->connectivity;
    if (out->tallies[TALLY_NO_ROUTE]++ >= MOST_EXPLAINED ||
        sspd_connectivity_explain(connectivity, row->query) != SSPD_OK) {
        return;
    }
    const uint32_t kind = UINT32_C(1) << sspd_connectivity_obstacles(connectivity) % 32;
    if (out->single) {
        warn("no route: %s%s", sspd_connectivity_reason(connectivity), snap_hint(out->run, row));
    } else if ((out->explained & kind) == 0) {
        warn("query %" PRIu64 " has no route: %s%s", place + 1,
             sspd_connectivity_reason(connectivity), snap_hint(out->run, row));
    }
    out->explained |= kind;
}

void report_add(report *out, text *rows, uint64_t place, answer *row, const row_detail *detail) {
    row->extras = extras_of(out);
    memcpy(row->distances, detail != NULL ? detail->distances : out->run->distances,
           sizeof row->distances);
    if (out->run->replay != NULL && sspd_result_found(row->result)) {
        replay_route(out, row);
    }
    if (detail != NULL && detail->bad) {
        row->source = detail->source;
        row->target = detail->target;
        warn("%s", row->error);
    } else if (row->error != NULL) {
        warn("query %" PRIu64 ": %s", place + 1, row->error);
    } else if (status_of(row) == SSPD_STATUS_NO_PATH) {
        explain_no_route(out, place, row);
    } else if (status_of(row) == SSPD_STATUS_INFEASIBLE && out->format == FORMAT_TEXT &&
               sspd_query_objective(row->query) == SSPD_OBJECTIVE_LIKELIEST) {
        find_least_mean(out, row);
    }
    const bool is_timed =
        !isnan(sspd_query_departure(row->query)) || !isnan(sspd_query_arrival(row->query));
    out->tallies[is_timed ? TALLY_TIMED : TALLY_UNTIMED] += row->error == NULL;
    add_answer(out, rows, place == 0, row);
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
    row_detail *const detail = query_file_detail(&out->queries, out->written);
    report_add(out, &out->rows, out->written, row, detail);
    free_detail(detail);
    return report_write(out, &out->rows, 1);
}

static void report_problems(const report *out) {
    const uint64_t *const tallies = out->tallies;
    if (tallies[TALLY_ERRORS] > 0 && out->written > 1) {
        warn("%" PRIu64 " of %" PRIu64 " queries had an error", tallies[TALLY_ERRORS],
             out->written);
    }
    if (tallies[TALLY_NO_ROUTE] > 1) {
        warn("%" PRIu64 " of %" PRIu64 " queries have no route", tallies[TALLY_NO_ROUTE],
             out->written);
    }
    if (tallies[TALLY_UNTIMED] > 0 && out->run->readers[INPUT_PROFILE] != NULL) {
        warn("the profile has no effect on a query without --depart or --arrive-by, or a time in "
             "its row");
    }
    if (tallies[TALLY_TIMED] > 0 && isnan(sspd_graph_time_unit(out->run->graph))) {
        warn("the delays are taken to be in seconds; if they are not, give --time-unit");
    }
    if (flag_is(out->run->asked, FLAG_LINKS, "on") &&
        sspd_reader_column(out->run->readers[INPUT_NETWORK], SSPD_FIELD_LINK) == NULL) {
        warn("the network's arcs have no names for --links; give their column with --columns "
             "link=COLUMN");
    }
    if (tallies[TALLY_UNPLACED] > 0) {
        warn("vertices without coordinates are left out of %" PRIu64 " of the lines",
             tallies[TALLY_UNPLACED]);
    }
    if (out->format == FORMAT_GEOJSON && out->written > 0 && !out->run->geographic) {
        warn("GeoJSON readers expect longitudes and latitudes; tell yours what these coordinates "
             "are");
    }
    if (interrupted() && !out->single &&
        (!out->queries.exhausted || tallies[TALLY_INTERRUPTED] > 0)) {
        warn("interrupted: the first %" PRIu64 " queries have their rows, %" PRIu64
             " of them with the status interrupted",
             out->written, tallies[TALLY_INTERRUPTED]);
        record_outcome(OUTCOME_UNANSWERED);
    }
}

static void report_replays(const report *out) {
    const replay_totals *const totals = &out->replayed;
    const char *const unit = time_unit_of(out->run->graph);
    if (totals->trips > 0) {
        warn("replayed %.0f trips on %" PRIu64 " of %" PRIu64 " routes", totals->trips,
             totals->routes - totals->unrecorded, totals->routes);
        warn("on time: %s promised, %s recorded",
             share(totals->promised_on_time / totals->trips).text,
             share(totals->on_time / totals->trips).text);
        warn("mean lateness: %s%s promised, %s%s recorded",
             rounded(totals->promised_excess / totals->trips, 4).text, unit,
             rounded(totals->excess / totals->trips, 4).text, unit);
    } else if (totals->routes > 0) {
        warn("replayed no trips: no recorded period has a reading for every arc of a route");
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
    sspd_bnb_destroy(out->finder);
    sspd_query_destroy(out->scratch);
    query_file_end(&out->queries);
    report_problems(out);
    if (!out->single) {
        report_replays(out);
    }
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
