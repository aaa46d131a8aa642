/* What a hierarchy costs and gains, beside Boost's Dijkstra.
 *
 *     prepared CORRELATION NETWORK QUERIES [NETWORK QUERIES]...
 *
 * A prepared answer that differs from the unprepared one fails the run. */
#include "bench/peers.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PASSES = 3,
    PLACES = 300,
    MOST_ARCS_FOR_A_TABLE = 100000 /* beyond them, it would take minutes */
};

static double time_dijkstra(const workload *load) {
    peers *const boost = peers_create(load->graph);
    const double start = wall_seconds();
    for (size_t at = 0; at < load->count; at++) {
        (void)peers_dijkstra(boost, load->queries[at]);
    }
    const double seconds = wall_seconds() - start;
    peers_destroy(boost);
    return seconds / (double)load->count;
}

/* Prints the median, the mean and the slowest of each query's best pass, and keeps the answers. */
static void time_queries(workload *load, const sspd_hierarchy *hierarchy, double unit) {
    double *const seconds = calloc(load->count + 1, sizeof *seconds);
    sspd_bnb *bnb = NULL;
    const sspd_result *result = NULL;
    double total = 0;
    if (seconds == NULL) {
        abort();
    }
    must(sspd_bnb_create(load->graph, &bnb), "the solver");
    must(sspd_bnb_set_hierarchy(bnb, hierarchy), sspd_bnb_message(bnb));
    for (size_t pass = 0; pass < PASSES; pass++) {
        for (size_t at = 0; at < load->count; at++) {
            seconds[at] = fmin(time_query(bnb, load, at), pass == 0 ? HUGE_VAL : seconds[at]);
            must(sspd_bnb_result(bnb, &result), sspd_bnb_message(bnb));
            load->expected[at] = sspd_result_status(result) == SSPD_STATUS_INFEASIBLE
                                     ? HUGE_VAL
                                     : sspd_result_objective(result);
            total += pass + 1 == PASSES ? seconds[at] : 0;
        }
    }
    const double median = median_of(seconds, load->count);
    printf(" | %6.3f %6.3f %6.2f", median / unit, total / (double)load->count / unit,
           seconds[load->count - 1] / unit);
    sspd_bnb_destroy(bnb);
    free(seconds);
}

/* A cell of a table of budgets between the ends of the first queries, on one thread. */
static double time_cell(const workload *load, const sspd_hierarchy *hierarchy) {
    sspd_vertex places[PLACES];
    sspd_bnb *bnb = NULL;
    sspd_batch *batch = NULL;
    for (size_t at = 0; at < PLACES; at++) {
        const sspd_query *const query = load->queries[at / 2 < load->count ? at / 2 : 0];
        places[at] = at % 2 == 0 ? sspd_query_source(query) : sspd_query_target(query);
    }
    must(sspd_query_set_budget(load->queries[0], 0.95), "the query");
    must(sspd_bnb_create(load->graph, &bnb), "the solver");
    must(sspd_bnb_set_hierarchy(bnb, hierarchy), sspd_bnb_message(bnb));
    must(sspd_batch_create(bnb, &batch), "the batch");
    must(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, 1), sspd_batch_message(batch));
    const double start = wall_seconds();
    must(sspd_batch_table(batch, load->queries[0], places, PLACES, places, PLACES, NULL, NULL, NULL,
                          NULL, NULL, NULL),
         sspd_batch_message(batch));
    const double seconds = wall_seconds() - start;
    sspd_batch_destroy(batch);
    sspd_bnb_destroy(bnb);
    return seconds / PLACES / PLACES;
}

static double time_step(sspd_hierarchy *hierarchy, sspd_error (*step)(sspd_hierarchy *)) {
    const double start = wall_seconds();
    must(step(hierarchy), sspd_hierarchy_message(hierarchy));
    return wall_seconds() - start;
}

static void measure(const char *correlation, const char *network, const char *queries) {
    const bool is_shared = strtod(correlation, NULL) > 0;
    workload load = load_workload(network, is_shared ? SSPD_OPTION_CORRELATION : SSPD_OPTION_NONE,
                                  correlation, queries);
    const char *const name = strrchr(network, '/') + 1;
    const double unit = time_dijkstra(&load);
    sspd_hierarchy *hierarchy = NULL;
    for (size_t at = 0; is_shared && at < load.count; at++) {
        load.expected[at] = -1;
    }
    must(sspd_hierarchy_create(load.graph, &hierarchy), network);
    printf("%-10.*s %8.2f", (int)strcspn(name, "."), name, 1e3 * unit);
    printf(" %6.1f", time_step(hierarchy, sspd_hierarchy_find_order) / unit);
    printf(" %6.1f", time_step(hierarchy, sspd_hierarchy_build) / unit);
    printf(" %6.1f", time_step(hierarchy, sspd_hierarchy_customise) / unit);
    printf(" %6.0f",
           (double)sspd_hierarchy_memory(hierarchy) / (double)sspd_graph_arc_count(load.graph));
    time_queries(&load, NULL, unit);
    time_queries(&load, hierarchy, unit);
    if (sspd_graph_arc_count(load.graph) <= MOST_ARCS_FOR_A_TABLE) {
        printf(" | %6.3f", time_cell(&load, hierarchy) / unit);
    }
    printf("\n");
    sspd_hierarchy_destroy(hierarchy);
    free_workload(&load);
}

int main(int count, char **arguments) {
    must(count > 3 ? SSPD_OK : SSPD_ERROR_ARGUMENT,
         "usage: prepared CORRELATION NETWORK QUERIES...");
    printf("In mean Dijkstras, with a correlation of %s; the median, mean and slowest query\n"
           "%-10s %8s %6s %6s %6s %6s | %-20s | %-20s | %s\n",
           arguments[1], "network", "unit ms", "order", "build", "custom", "B/arc", "unprepared",
           "prepared", "a table's cell");
    for (int at = 2; at + 1 < count; at += 2) {
        measure(arguments[1], arguments[at], arguments[at + 1]);
        (void)fflush(stdout);
    }
    return EXIT_SUCCESS;
}
