/* When must I leave? Eight weeks of made-up records show that the way through town is quick at
 * night and slow in the morning rush. The answer changes with the time of the appointment.
 *
 *     cc latest_departure.c $(pkg-config --cflags --libs sspd)
 */
#include <sspd/sspd.h>

#include <math.h>
#include <stdio.h>

enum {
    THROUGH_TOWN = 0,
    BYPASS = 1,
    QUARTER_HOUR = 900,
    WEEKS = 8
};

/* From 0 to 1, and mostly small: a delay has a long late tail. */
static double bad_luck(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    const double uniform = (double)(*state >> 11) * 0x1p-53;
    return uniform * uniform * uniform;
}

/* A clock time counts seconds from a Monday at 00:00. The delays are seconds too. */
static sspd_error record(sspd_observations *records) {
    uint64_t state = 1;
    sspd_error error = SSPD_OK;
    for (int time = 0; time < WEEKS * SSPD_WEEK_SECONDS && error == SSPD_OK; time += QUARTER_HOUR) {
        const int hour = time % SSPD_DAY_SECONDS / 3600;
        const bool is_rush = time / SSPD_DAY_SECONDS % 7 < 5 && hour >= 7 && hour < 10;
        const double town = is_rush ? 1300 + 900 * bad_luck(&state) : 900 + 200 * bad_luck(&state);
        const double bypass = 1500 + 200 * bad_luck(&state);
        error = sspd_observations_add_timed(records, THROUGH_TOWN, time, NULL, town);
        if (error == SSPD_OK) {
            error = sspd_observations_add_timed(records, BYPASS, time, NULL, bypass);
        }
    }
    return error;
}

static bool advise(sspd_bnb *solver, sspd_query *query, const char *appointment) {
    double arrival = 0;
    char text[SSPD_CLOCK_TEXT_SIZE];
    const sspd_result *best = NULL;
    const bool failed = sspd_clock_parse(appointment, &arrival) ||
                        sspd_query_set_times(query, (double)NAN, arrival) ||
                        sspd_bnb_solve(solver, query) || sspd_bnb_result(solver, &best);
    if (!failed) {
        printf("To arrive by %s 19 times in 20, leave %s and %s\n", appointment,
               sspd_clock_format(sspd_result_departure(best), text),
               sspd_result_arcs(best)[0] == BYPASS ? "take the bypass" : "go through town");
    }
    return failed;
}

int main(void) {
    sspd_graph *graph = NULL;
    sspd_observations *records = NULL;
    sspd_query *query = NULL;
    sspd_bnb *solver = NULL;
    const bool failed = sspd_graph_create(&graph) ||
                        sspd_graph_add_named_arc(graph, "home", "work", 9, 0, 0, NULL) ||
                        sspd_graph_add_named_arc(graph, "home", "work", 25, 0, 0, NULL) ||
                        sspd_observations_create(graph, &records) || record(records) ||
                        sspd_observations_set_model(records, SSPD_FIT_PROFILE) ||
                        sspd_observations_fit(records) || sspd_query_create(graph, &query) ||
                        sspd_query_set_named_endpoints(query, "home", "work") ||
                        sspd_query_set_budget(query, 0.95) || sspd_bnb_create(graph, &solver) ||
                        advise(solver, query, "Tue 06:00") || advise(solver, query, "Tue 09:00") ||
                        advise(solver, query, "Sun 09:00");
    sspd_bnb_destroy(solver);
    sspd_query_destroy(query);
    sspd_observations_destroy(records);
    sspd_graph_destroy(graph);
    return failed;
}
