/* What a profile costs: the same queries without it and with departures from the whole week, and
 * the fit of a profile to more and more readings.
 *
 *     week CASES */
#include "base/random.h"
#include "support/allocator.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    QUARTER_HOUR = 900,
    DAY_SLOTS = SSPD_DAY_SECONDS / QUARTER_HOUR,
    PASSES = 9
};

/* From 0 at night to 1 in the two peaks of a weekday. */
static double rush_at(double time) {
    const double hour = fmod(time / 3600, 24);
    const double peaks = exp(-pow(hour - 8, 2) / 2) + exp(-pow(hour - 17, 2) / 2);
    return fmod(time, SSPD_WEEK_SECONDS) < 5 * SSPD_DAY_SECONDS ? peaks : peaks / 4;
}

/* In the rush, an arc takes from 1 to 2 times as long, by its id. */
static double slowing(sspd_arc arc, double time) {
    return 1 + rush_at(time) * (double)(sspd_scramble(arc) % 1000) / 1000;
}

static void add_week(sspd_graph *graph) {
    for (int at = 0; at < 2 * DAY_SLOTS; at++) {
        const bool is_weekend = at >= DAY_SLOTS;
        const double start = (double)(at % DAY_SLOTS) * QUARTER_HOUR;
        sspd_slot slot = 0;
        must(sspd_graph_add_slot(graph, is_weekend ? SSPD_SATURDAY | SSPD_SUNDAY : SSPD_WEEKDAYS,
                                 start, start + QUARTER_HOUR, &slot),
             sspd_graph_message(graph));
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const double factor = slowing(arc, start + (is_weekend ? 5 * SSPD_DAY_SECONDS : 0));
            must(sspd_graph_set_slot_delay(
                     graph, slot, arc, factor * sspd_graph_arc_mean(graph, arc),
                     factor * factor * sspd_graph_arc_variance(graph, arc), 0),
                 sspd_graph_message(graph));
        }
    }
}

/* Each deadline grows as the average arc does at the departure. */
static void add_departures(const workload *load) {
    sspd_random random = {1};
    for (size_t at = 0; at < load->count; at++) {
        sspd_query *const query = load->queries[at];
        const double departure = (double)(sspd_random_bits(&random) % SSPD_WEEK_SECONDS);
        const double deadline = sspd_query_deadline(query) * (1 + rush_at(departure) / 2);
        must(sspd_query_set_times(query, departure, departure + deadline),
             sspd_query_message(query));
        load->expected[at] = -1;
    }
}

/* The three solvers take turns, and each one's best pass counts. */
static void compare_queries(const char *network, const char *queries) {
    workload plain = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    workload timed = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    const workload *const loads[] = {&plain, &timed, &timed};
    sspd_bnb *solvers[3] = {NULL};
    double best[] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    sspd_hierarchy *hierarchy = NULL;
    add_week(timed.graph);
    add_departures(&timed);
    for (size_t kind = 0; kind < 3; kind++) {
        must(sspd_bnb_create(loads[kind]->graph, &solvers[kind]), "the solver");
    }
    must(sspd_hierarchy_create(timed.graph, &hierarchy), "the hierarchy");
    must(sspd_hierarchy_customise(hierarchy), sspd_hierarchy_message(hierarchy));
    must(sspd_bnb_set_hierarchy(solvers[2], hierarchy), sspd_bnb_message(solvers[2]));
    for (size_t turn = 0; turn < (size_t)3 * PASSES; turn++) {
        double total = 0;
        for (size_t at = 0; at < plain.count; at++) {
            total += time_query(solvers[turn % 3], loads[turn % 3], at);
        }
        best[turn % 3] = fmin(best[turn % 3], total);
    }
    printf("%s with %zu slots\n  a query, over one without a profile: %.2f\n"
           "  with a hierarchy, over one without:  %.2f\n",
           network, sspd_graph_slot_count(timed.graph), best[1] / best[0], best[2] / best[1]);
    for (size_t kind = 0; kind < 3; kind++) {
        sspd_bnb_destroy(solvers[kind]);
    }
    sspd_hierarchy_destroy(hierarchy);
    free_workload(&plain);
    free_workload(&timed);
}

static void time_fit(int days) {
    ledger books = {0};
    sspd_graph *graph = NULL;
    sspd_observations *records = NULL;
    sspd_random random = {1};
    must(sspd_graph_create_with_allocator(ledger_allocator, &books, &graph), "the graph");
    must(sspd_generate_roads(graph, 20, 20, 1), "the town");
    const size_t arcs = sspd_graph_arc_count(graph);
    const size_t network = books.bytes;
    must(sspd_observations_create(graph, &records), "the observations");
    must(sspd_observations_set_model(records, SSPD_FIT_PROFILE), "the model");
    for (size_t at = 0; at < (size_t)days * DAY_SLOTS * arcs; at++) {
        const size_t quarter = at / arcs;
        const double time = (double)quarter * QUARTER_HOUR;
        const sspd_arc arc = (sspd_arc)(at % arcs);
        const uint64_t luck = 300 + sspd_scramble(quarter) % 100 + sspd_random_bits(&random) % 200;
        must(sspd_observations_add_timed(records, arc, time, NULL,
                                         (double)luck * slowing(arc, time)),
             sspd_observations_message(records));
    }
    const double readings = (double)sspd_observations_count(records);
    const double start = processor_seconds();
    must(sspd_observations_fit(records), sspd_observations_message(records));
    const double seconds = processor_seconds() - start;
    sspd_observations_destroy(records);
    printf(
        "A profile from %4.1f million readings: %3.0f ns a reading, %.1f bytes an arc and slot\n",
        readings / 1e6, 1e9 * seconds / readings,
        (double)(books.bytes - network) / (double)(arcs * sspd_graph_slot_count(graph)));
    sspd_graph_destroy(graph);
}

int main(int count, char **arguments) {
    must(count == 2 ? SSPD_OK : SSPD_ERROR_ARGUMENT, "usage: week CASES");
    const path queries = make_path("%s/shapes/chicago.queries.csv", arguments[1]);
    if (access(queries.text, R_OK) == 0) {
        compare_queries(make_path("%s/routes/chicago.csv", arguments[1]).text, queries.text);
    } else {
        compare_queries(make_path("%s/routes/region.csv", arguments[1]).text,
                        make_path("%s/routes/region.queries.csv", arguments[1]).text);
    }
    for (int days = 14; days <= 14 * 9; days *= 3) {
        time_fit(days);
    }
    return EXIT_SUCCESS;
}
