/* What stops and banned turns add to the time of a query.
 *
 *     journeys FOLDER
 *
 * It takes FOLDER/journeys, which is for FOLDER/correlated/manhattan.csv, and that network's own
 * queries. A ratio is the median of eleven passes. A wrong answer fails the run. */
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <stdlib.h>

enum {
    PASSES = 11
};

static double total_time(sspd_bnb *bnb, const workload *load) {
    double total = 0;
    for (size_t at = 0; at < load->count; at++) {
        total += time_query(bnb, load, at);
    }
    return total;
}

/* The two take turns, so that a slow spell of the machine hits both. */
static void compare(const char *what, const workload *over, const workload *under) {
    sspd_bnb *solvers[2] = {NULL, NULL};
    double ratios[PASSES];
    must(sspd_bnb_create(over->graph, &solvers[0]), what);
    must(sspd_bnb_create(under->graph, &solvers[1]), what);
    for (size_t pass = 0; pass < PASSES; pass++) {
        ratios[pass] = total_time(solvers[0], over) / total_time(solvers[1], under);
    }
    printf("%-46s %5.2f\n", what, median_of(ratios, PASSES));
    sspd_bnb_destroy(solvers[0]);
    sspd_bnb_destroy(solvers[1]);
}

/* Each leg has the journey's objective, and of its deadline the part that it has of the mean. */
static void add_legs(workload *legs, const sspd_query *journey, const sspd_result *result) {
    const sspd_objective objective = sspd_query_objective(journey);
    const sspd_vertex ends[] = {sspd_query_source(journey), sspd_query_stop(journey, 0),
                                sspd_query_stop(journey, 1), sspd_query_target(journey)};
    for (size_t at = 0; at < 3; at++) {
        const double mean = sspd_result_arrival_mean(result, at) -
                            (at == 0 ? 0 : sspd_result_arrival_mean(result, at - 1));
        const double deadline =
            sspd_query_deadline(journey) *
            (sspd_result_found(result) ? mean / sspd_result_mean(result) : 1.0 / 3);
        must(sspd_query_create(legs->graph, &legs->queries[legs->count]), "a leg");
        sspd_query *const leg = legs->queries[legs->count];
        must(sspd_query_set_endpoints(leg, ends[at], ends[at + 1]), sspd_query_message(leg));
        must(objective == SSPD_OBJECTIVE_PENALTY
                 ? sspd_query_set_penalty(leg, deadline, sspd_query_penalty(journey))
             : objective == SSPD_OBJECTIVE_ON_TIME
                 ? sspd_query_set_on_time(leg, deadline, sspd_query_level(journey))
                 : sspd_query_set_budget(leg, sspd_query_level(journey)),
             sspd_query_message(leg));
        legs->expected[legs->count++] = -1;
    }
}

static void compare_with_legs(const char *network, const char *queries) {
    workload journeys = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    workload legs = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    sspd_bnb *bnb = NULL;
    const sspd_result *result = NULL;
    size_t kept = 0;
    must(sspd_bnb_create(journeys.graph, &bnb), network);
    while (legs.count > 0) {
        sspd_query_destroy(legs.queries[--legs.count]);
    }
    for (size_t at = 0; at < journeys.count; at++) {
        if (sspd_query_stop_count(journeys.queries[at]) != 2) {
            sspd_query_destroy(journeys.queries[at]);
            continue;
        }
        must(sspd_bnb_solve(bnb, journeys.queries[at]), sspd_bnb_message(bnb));
        must(sspd_bnb_result(bnb, &result), sspd_bnb_message(bnb));
        add_legs(&legs, journeys.queries[at], result);
        journeys.queries[kept] = journeys.queries[at];
        journeys.expected[kept++] = journeys.expected[at];
    }
    journeys.count = kept;
    compare("Two stops, over their three legs one by one", &journeys, &legs);
    sspd_bnb_destroy(bnb);
    free_workload(&journeys);
    free_workload(&legs);
}

/* The expected answers hold for only one of the two graphs. */
static void compare_with_bans(const char *what, const char *network, const char *queries,
                              const char *turns, bool expects_bans) {
    workload banned = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    workload plain = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    load_turns(banned.graph, turns);
    for (size_t at = 0; at < plain.count; at++) {
        (expects_bans ? &plain : &banned)->expected[at] = -1;
    }
    compare(what, &banned, &plain);
    free_workload(&banned);
    free_workload(&plain);
}

int main(int count, char **arguments) {
    if (count < 2) {
        printf("Journeys are timed only on a folder of cases: set CASES.\n");
        return EXIT_SUCCESS;
    }
    const char *const folder = arguments[1];
    const path network = make_path("%s/correlated/manhattan.csv", folder);
    const path turns = make_path("%s/journeys/turns.csv", folder);
    compare_with_legs(network.text, make_path("%s/journeys/stops.queries.csv", folder).text);
    compare_with_bans("With bans over without, on journeys", network.text,
                      make_path("%s/journeys/turns.queries.csv", folder).text, turns.text, true);
    compare_with_bans("With bans over without, from end to end", network.text,
                      make_path("%s/correlated/manhattan.queries.csv", folder).text, turns.text,
                      false);
    return EXIT_SUCCESS;
}
