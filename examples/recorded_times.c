/* From recorded travel times to a promise that is kept. The way through town has ten short links,
 * whose luck would even out if it were independent. But rain slows them all at once.
 *
 *     cc recorded_times.c $(pkg-config --cflags --libs sspd)
 */
#include <sspd/sspd.h>

#include <stdio.h>

enum {
    TOWN_LINKS = 10,
    BYPASS = TOWN_LINKS, /* the arc after them */
    DAYS = 1000
};

/* Nearly standard normal: the sum of twelve uniform numbers, less six. */
static double draw(uint64_t *state) {
    double sum = -6;
    for (int term = 0; term < 12; term++) {
        *state = *state * 6364136223846793005U + 1442695040888963407U;
        sum += (double)(*state >> 11) * 0x1p-53;
    }
    return sum;
}

/* The lengths are the costs. The delays are left to the fit. */
static sspd_error add_roads(sspd_graph *graph) {
    sspd_error error = sspd_graph_add_vertices(graph, TOWN_LINKS + 1, NULL);
    for (sspd_vertex from = 0; from < TOWN_LINKS && error == SSPD_OK; from++) {
        error = sspd_graph_add_arc(graph, from, from + 1, 1, 0, 0, NULL);
    }
    return error != SSPD_OK ? error : sspd_graph_add_arc(graph, 0, TOWN_LINKS, 25, 0, 0, NULL);
}

/* Minutes on each road, day by day. */
static sspd_error record(sspd_observations *observations, uint64_t seed) {
    sspd_error error = SSPD_OK;
    for (int day = 0; day < DAYS; day++) {
        char period[32];
        (void)snprintf(period, sizeof period, "day %d", day);
        const double rain = draw(&seed);
        for (sspd_arc arc = 0; arc <= BYPASS && error == SSPD_OK; arc++) {
            const double minutes = arc == BYPASS ? 54 + 0.5 * rain + 1.5 * draw(&seed)
                                                 : 5 + 0.5 * rain + 0.3 * draw(&seed);
            error = sspd_observations_add(observations, arc, period, minutes);
        }
    }
    return error;
}

/* Asks for the least time that suffices on 95 % of days, and tries it on other days. */
static bool promise(const char *title, const sspd_graph *graph, const sspd_observations *days) {
    sspd_query *query = NULL;
    sspd_bnb *solver = NULL;
    sspd_replay *replay = NULL;
    const sspd_result *best = NULL;
    const bool failed =
        sspd_query_create(graph, &query) || sspd_query_set_endpoints(query, 0, TOWN_LINKS) ||
        sspd_query_set_budget(query, 0.95) || sspd_bnb_create(graph, &solver) ||
        sspd_bnb_solve(solver, query) || sspd_bnb_result(solver, &best) ||
        sspd_replay_create(graph, &replay) || sspd_replay_route(replay, days, query, best);
    if (!failed) {
        printf("%s: %s, allow %.1f minutes; enough on %.1f %% of %zu other days\n", title,
               sspd_result_arcs(best)[0] == BYPASS ? "take the bypass" : "go through town",
               sspd_result_objective(best), 100 * sspd_replay_on_time(replay),
               sspd_replay_count(replay));
    }
    sspd_replay_destroy(replay);
    sspd_bnb_destroy(solver);
    sspd_query_destroy(query);
    return failed;
}

int main(void) {
    sspd_graph *graph = NULL;
    sspd_observations *fitted = NULL;
    sspd_observations *kept_back = NULL;
    bool failed = sspd_graph_create(&graph) || add_roads(graph) ||
                  sspd_observations_create(graph, &fitted) || record(fitted, 1) ||
                  sspd_observations_create(graph, &kept_back) || record(kept_back, 2) ||
                  sspd_observations_fit(fitted);
    if (!failed) {
        printf("Fitted %zu arcs to %zu days: %.0f %% of an arc's variance is shared\n",
               sspd_observations_covered_arcs(fitted), sspd_observations_period_count(fitted),
               100 * sspd_observations_shared_fraction(fitted));
        failed = promise("Correlated", graph, kept_back);
    }
    for (sspd_arc arc = 0; arc <= BYPASS && !failed; arc++) {
        failed = sspd_graph_set_shared_variance(graph, arc, 0);
    }
    failed = failed || promise("As if independent", graph, kept_back);
    if (failed) {
        (void)fprintf(stderr, "failed: %s\n", sspd_observations_message(fitted));
    }
    sspd_observations_destroy(kept_back);
    sspd_observations_destroy(fitted);
    sspd_graph_destroy(graph);
    return failed;
}
