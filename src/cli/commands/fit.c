/* sspd fit */
#include "cli/commands/job.h"
#include "cli/output/cell.h"
#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <inttypes.h>
#include <math.h>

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
    text_add(row, "\n");
}

/* A table that was cut short would pass for a smaller network, so a signal does not end this. */
static bool write_network(const job *run) {
    const size_t count = sspd_graph_arc_count(run->graph);
    text row = {0};
    bool good = true;
    progress_begin("Writing");
    text_add(&row, "from,to,cost,mean,variance,shared_variance,observations\n");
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
    if (time_unit_of(run->graph)[0] != '\0') {
        warn("the table's times are in%s", time_unit_of(run->graph));
    }
}

bool run_fit(job *run) {
    if (!load_inputs(run) || !fit(run) || !write_network(run)) {
        return false;
    }
    summarise(run);
    say_what_is_lost(run);
    return true;
}
