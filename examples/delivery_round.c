/* A courier's round, planned from a table of time budgets between all its places. The legs add up
 * to a budget for the whole round, and a journey with the same stops then checks it. */
#include <sspd/sspd.h>

#include <stdio.h>

enum {
    PLACES = 6, /* the depot is the first */
    CELLS = PLACES * PLACES
};

static const sspd_vertex places[PLACES] = {21, 342, 57, 210, 388, 95};
static const double LEVEL = 0.95;

typedef struct table {
    double budgets[CELLS];
    double means[CELLS];
    double stddevs[CELLS];
    double shared_stddevs[CELLS];
} table;

/* A fifth of each street's variance comes from what slows them all, such as rain. */
static sspd_error make_town(sspd_graph *town) {
    sspd_error error = sspd_generate_roads(town, 20, 20, 1);
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(town) && error == SSPD_OK; arc++) {
        error = sspd_graph_set_shared_variance(town, arc, sspd_graph_arc_variance(town, arc) / 5);
    }
    return error;
}

/* Goes to the nearest customer who is left, and at last to the depot. Gives the round's budget. */
static double plan(const sspd_graph *town, const table *cells, sspd_vertex *stops) {
    bool visited[PLACES] = {true};
    double mean = 0;
    double stddevs[PLACES];
    double shared_stddevs[PLACES];
    for (size_t leg = 0, here = 0; leg < PLACES; leg++) {
        const double *const budgets = &cells->budgets[here * PLACES];
        size_t next = 0;
        for (size_t place = 1; place < PLACES; place++) {
            next = !visited[place] && (next == 0 || budgets[place] < budgets[next]) ? place : next;
        }
        mean += cells->means[here * PLACES + next];
        stddevs[leg] = cells->stddevs[here * PLACES + next];
        shared_stddevs[leg] = cells->shared_stddevs[here * PLACES + next];
        stops[leg] = places[next];
        visited[next] = true;
        here = next;
    }
    return sspd_delay_budget(mean, sspd_delay_stddev(stddevs, shared_stddevs, PLACES),
                             sspd_graph_skewness(town), LEVEL);
}

int main(void) {
    sspd_graph *town = NULL;
    sspd_query *query = NULL;
    sspd_bnb *solver = NULL;
    sspd_batch *batch = NULL;
    const sspd_result *journey = NULL;
    table cells;
    sspd_vertex stops[PLACES];

    bool failed =
        sspd_graph_create(&town) || make_town(town) || sspd_query_create(town, &query) ||
        sspd_query_set_budget(query, LEVEL) || sspd_bnb_create(town, &solver) ||
        sspd_batch_create(solver, &batch) ||
        sspd_batch_table(batch, query, places, PLACES, places, PLACES, NULL, cells.budgets, NULL,
                         cells.means, cells.stddevs, cells.shared_stddevs);
    if (!failed) {
        printf("From the table: allow %.1f s for the round\n", plan(town, &cells, stops));
        failed = sspd_query_set_endpoints(query, places[0], places[0]) ||
                 sspd_query_set_stops(query, stops, PLACES - 1) || sspd_bnb_solve(solver, query) ||
                 sspd_bnb_result(solver, &journey);
    }
    if (!failed) {
        /* It chooses all legs together, so it may do a little better, and never does worse. */
        printf("As one journey: allow %.1f s\n", sspd_result_objective(journey));
        for (size_t leg = 0; leg < sspd_result_leg_count(journey); leg++) {
            printf("  junction %3u at %4.0f s, give or take %.0f\n", stops[leg],
                   sspd_result_arrival_mean(journey, leg),
                   sspd_result_arrival_stddev(journey, leg));
        }
    }
    sspd_batch_destroy(batch);
    sspd_bnb_destroy(solver);
    sspd_query_destroy(query);
    sspd_graph_destroy(town);
    return failed;
}
