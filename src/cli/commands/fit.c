/* sspd fit */
#include "cli/commands/job.h"
#include "cli/output/cell.h"
#include "cli/output/console.h"
#include "cli/output/file.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* ---- The model ---- */

static bool is_skewed(const request *asked) {
    return flag_is(asked, FLAG_SKEWED, "on") || asked->given[FLAG_WRITE_PROFILE] != NULL;
}

static bool take_day_groups(job *run) {
    const char *const given = flag_text(run->asked, FLAG_DAY_GROUPS);
    unsigned groups[7];
    size_t count = 0;
    for (const char *at = given; *at != '\0'; at += *at != '\0') {
        char days[100] = "";
        const size_t length = strcspn(at, "/;");
        memcpy(days, at, length < sizeof days ? length : 0);
        if (count == COUNT_OF(groups) || sspd_days_parse(days, &groups[count++]) != SSPD_OK) {
            return FAIL(
                "--day-groups is '%s', but must list days as in Mon-Fri, or Sun-Thu/Fri/Sat",
                given);
        }
        at += length;
    }
    return sspd_observations_set_day_groups(run->observations, groups, count) == SSPD_OK ||
           FAIL("--day-groups: %s", sspd_observations_message(run->observations));
}

bool take_model(job *run) {
    const request *const asked = run->asked;
    const sspd_fit_model model = asked->given[FLAG_WRITE_PROFILE] != NULL ? SSPD_FIT_PROFILE
                                 : is_skewed(asked)                       ? SSPD_FIT_SKEWED
                                                                          : SSPD_FIT_NORMAL;
    const sspd_date_order order =
        flag_is(asked, FLAG_DATE_ORDER, "day-first")     ? SSPD_DATE_ORDER_DAY_FIRST
        : flag_is(asked, FLAG_DATE_ORDER, "month-first") ? SSPD_DATE_ORDER_MONTH_FIRST
                                                         : SSPD_DATE_ORDER_AUTO;
    double minutes = 0;
    return succeeded(sspd_observations_set_model(run->observations, model)) &&
           succeeded(sspd_observations_set_date_order(run->observations, order)) &&
           take_day_groups(run) && flag_number(asked, FLAG_SLOT_LENGTH, &minutes) &&
           (isnan(minutes) ||
            sspd_observations_set_slot_length(run->observations, 60 * minutes) == SSPD_OK ||
            FAIL("--slot-length: %s", sspd_observations_message(run->observations)));
}

static sspd_reply show_fitting(void *user, double done) {
    (void)user;
    progress_update(done, "%.0f %%", 100 * done);
    return halted() ? SSPD_STOP : SSPD_CONTINUE;
}

static bool fit(job *run) {
    sspd_observations *const observations = run->observations;
    progress_begin("Fitting");
    const bool fitted =
        sspd_observations_set_progress(observations, show_fitting, NULL) == SSPD_OK &&
        sspd_observations_fit(observations) == SSPD_OK;
    progress_begin(NULL);
    if (!fitted && interrupted()) {
        warn("interrupted while fitting");
    }
    return fitted || (!interrupted() && FAIL("%s", sspd_observations_message(observations)));
}

/* ---- The tables ---- */

/* A plain fit keeps the columns that it has always had. */
static bool writes_unit(const job *run) {
    return time_unit_of(run->graph)[0] != '\0' &&
           (is_skewed(run->asked) || run->asked->given[FLAG_TIME_UNIT] != NULL);
}

/* Records that are headed as an arc's id join on the names only under the same heading. NULL if the
 * arcs have no names. */
static const char *link_heading(const job *run) {
    const char *const heading = sspd_reader_column(run->readers[INPUT_NETWORK], SSPD_FIELD_LINK);
    return heading == NULL                   ? NULL
           : strcasecmp(heading, "arc") == 0 ? "arc"
           : strncasecmp(heading, "arc", 3) == 0 &&
                   strcasecmp(heading + 3 + strspn(heading + 3, "_- ."), "id") == 0
               ? "arc_id"
               : "link_id";
}

static void add_weight(text *row, double value) {
    text_add(row, isinf(value) ? ",inf" : ",");
    text_add_exact(row, value);
}

/* An infinite cost is how a table says that an arc is closed. */
static void add_arc(text *row, const job *run, sspd_arc arc) {
    const sspd_graph *const graph = run->graph;
    const double variance = sspd_graph_arc_variance(graph, arc);
    add_name_cell(row, sspd_graph_vertex_name(graph, sspd_graph_arc_from(graph, arc)));
    text_add(row, ",");
    add_name_cell(row, sspd_graph_vertex_name(graph, sspd_graph_arc_to(graph, arc)));
    add_weight(row, sspd_graph_arc_closed(graph, arc) ? HUGE_VAL : sspd_graph_arc_cost(graph, arc));
    add_weight(row, sspd_graph_arc_mean(graph, arc));
    add_weight(row, variance);
    add_weight(row, isinf(variance) ? 0 : sspd_graph_arc_shared_variance(graph, arc));
    text_add(row, ",");
    text_add_count(row, sspd_observations_arc_periods(run->observations, arc));
    if (is_skewed(run->asked)) {
        add_weight(row, sspd_graph_skewness(graph));
    }
    if (writes_unit(run)) {
        text_format(row, ",%s", time_unit_of(graph) + 1);
    }
    if (link_heading(run) != NULL) {
        text_add(row, ",");
        add_name_cell(
            row, sspd_graph_arc_name(graph, arc) == NULL ? "" : sspd_graph_arc_name(graph, arc));
    }
    text_add(row, "\n");
}

/* A table that was cut short would pass for a smaller network, so a signal does not end this. */
static bool write_network(const job *run) {
    const size_t count = sspd_graph_arc_count(run->graph);
    text row = {0};
    bool good = true;
    progress_begin("Writing");
    text_format(&row, "from,to,cost,mean,variance,shared_variance,observations%s%s%s%s\n",
                is_skewed(run->asked) ? ",route_skewness" : "",
                writes_unit(run) ? ",time_unit" : "", link_heading(run) != NULL ? "," : "",
                link_heading(run) != NULL ? link_heading(run) : "");
    for (sspd_arc arc = 0; good && arc < count; arc++) {
        add_arc(&row, run, arc);
        good = console_write(&row);
        if (arc % 1024 == 0) {
            progress_update((double)arc / (double)count, "%" PRIu32 " of %zu arcs", arc, count);
        }
    }
    progress_begin(NULL);
    text_free(&row);
    return good;
}

static void add_slot(text *rows, const sspd_graph *graph, sspd_slot slot) {
    char days[SSPD_CLOCK_TEXT_SIZE];
    const char *const quote =
        strchr(sspd_days_format(sspd_graph_slot_days(graph, slot), days), ',') != NULL ? "\"" : "";
    const figure start = time_of_day(sspd_graph_slot_start(graph, slot));
    const figure end = time_of_day(sspd_graph_slot_end(graph, slot));
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        if (!isnan(sspd_graph_slot_mean(graph, slot, arc))) {
            text_format(rows, "%" PRIu32 ",%s%s%s,%s,%s,%.7g,%.7g,%.7g\n", arc, quote, days, quote,
                        start.text, end.text, sspd_graph_slot_mean(graph, slot, arc),
                        sspd_graph_slot_variance(graph, slot, arc),
                        sspd_graph_slot_shared_variance(graph, slot, arc));
        }
    }
}

static bool write_profile(const job *run) {
    const size_t count = sspd_graph_slot_count(run->graph);
    output_file file = {0};
    text rows = {0};
    progress_begin("Writing");
    text_add(&rows, "arc,days,start,end,mean,variance,shared_variance\n");
    bool good = file_open(&file, run->asked->given[FLAG_WRITE_PROFILE]) && file_write(&file, &rows);
    for (sspd_slot slot = 0; good && slot < count; slot++) {
        add_slot(&rows, run->graph, slot);
        good = file_write(&file, &rows);
        progress_update((double)slot / (double)count, "%" PRIu32 " of %zu slots", slot, count);
    }
    progress_begin(NULL);
    text_free(&rows);
    return good && file_close(&file);
}

/* ---- The summary ---- */

static void summarise_profile(const job *run) {
    const sspd_observations *const observations = run->observations;
    const unsigned scarce = sspd_observations_scarce_days(observations);
    char days[SSPD_CLOCK_TEXT_SIZE];
    warn("profile: %zu slots, and %zu more without readings, where the network's figures hold",
         sspd_graph_slot_count(run->graph), sspd_observations_empty_slots(observations));
    warn("delays in the slots: %" PRIu64 " from their own readings, %" PRIu64
         " fall back on their neighbours in time, and %" PRIu64 " on the network",
         sspd_observations_slot_delays(observations, SSPD_BASIS_SLOT),
         sspd_observations_slot_delays(observations, SSPD_BASIS_NEIGHBOURS),
         sspd_observations_slot_delays(observations, SSPD_BASIS_NETWORK));
    if (scarce != 0) {
        warn("too few days to trust the profile on %s: there are %zu, and a group of days needs %d",
             sspd_days_format(scarce, days), sspd_observations_dates(observations, scarce),
             SSPD_ENOUGH_DAYS);
    }
}

static void summarise(const job *run) {
    const sspd_observations *const observations = run->observations;
    const uint64_t used = sspd_observations_used(observations);
    const size_t arcs = sspd_graph_arc_count(run->graph);
    const size_t covered = sspd_observations_covered_arcs(observations);
    const double fraction = sspd_observations_shared_fraction(observations);
    warn("readings: %" PRIu64 " used and %" PRIu64 " passed over, in %zu periods", used,
         sspd_observations_count(observations) - used + sspd_observations_passed_over(observations),
         sspd_observations_period_count(observations));
    warn("arcs covered: %zu of %zu%s", covered, arcs,
         covered < arcs ? "; the others have too few readings, and keep the network's figures"
                        : "");
    if (isnan(fraction)) {
        warn("correlation cannot be seen, since no two arcs that vary have two periods in common");
    } else {
        warn("shared fraction: %s of a typical arc's variance", share(fraction).text);
    }
    if (is_skewed(run->asked)) {
        warn("skewness: %s", rounded(sspd_graph_skewness(run->graph), 2).text);
    }
    if (run->asked->given[FLAG_WRITE_PROFILE] != NULL) {
        summarise_profile(run);
    } else if (sspd_observations_span_day(observations)) {
        warn("the readings span the whole day, so one set of delays is too low in the rush and too "
             "high at night; --write-profile FILE fits them by the time of day");
    }
}

/* What the table has no column for. */
static void say_what_is_lost(const job *run) {
    size_t zones = 0;
    for (sspd_vertex vertex = 0; vertex < sspd_graph_vertex_count(run->graph); vertex++) {
        zones += !sspd_graph_vertex_through(run->graph, vertex);
    }
    if (zones > 0) {
        warn("the table cannot mark zones, so routes on it may pass through the network's %zu",
             zones);
    }
    if (run->placed) {
        warn("the table has no positions; for points and maps, give the network as --coordinates");
    }
    if (time_unit_of(run->graph)[0] != '\0' && !writes_unit(run)) {
        warn("the table's times are in%s; with --time-unit%s, a column says so",
             time_unit_of(run->graph), time_unit_of(run->graph));
    }
}

bool run_fit(job *run) {
    if (!load_inputs(run) || !fit(run) ||
        (run->asked->given[FLAG_WRITE_PROFILE] != NULL && !write_profile(run)) ||
        !write_network(run)) {
        return false;
    }
    summarise(run);
    say_what_is_lost(run);
    return true;
}
