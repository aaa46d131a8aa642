/* A courier leaves the depot, collects a parcel, delivers it and returns, all against one deadline.
 * Then the town bans a turn that the round makes. */
#include <sspd/sspd.h>

#include <stdio.h>

static void print_round(const sspd_graph *town, const sspd_result *round) {
    printf("%s: cost %.0f m, on time %.1f %%\n", sspd_status_name(sspd_result_status(round)),
           sspd_result_cost(round), 100 * sspd_result_on_time(round));
    for (size_t leg = 0; leg < sspd_result_leg_count(round); leg++) {
        const size_t end = sspd_result_leg_end(round, leg);
        printf("  junction %3s after %2zu streets, at %4.0f s give or take %.0f\n",
               sspd_graph_vertex_name(town, sspd_result_vertices(round)[end]), end,
               sspd_result_arrival_mean(round, leg), sspd_result_arrival_stddev(round, leg));
    }
}

int main(void) {
    static const char *const stops[] = {"57", "342"};
    sspd_graph *town = NULL;
    sspd_query *query = NULL;
    sspd_bnb *solver = NULL;
    const sspd_result *round = NULL;

    /* The shortest round that is back within 22 minutes nine times in ten. */
    int failed =
        sspd_graph_create(&town) || sspd_generate_roads(town, 20, 20, 1) ||
        sspd_query_create(town, &query) || sspd_query_set_named_endpoints(query, "21", "21") ||
        sspd_query_set_named_stops(query, stops, 2) || sspd_query_set_on_time(query, 1320, 0.9) ||
        sspd_bnb_create(town, &solver) || sspd_bnb_solve(solver, query) ||
        sspd_bnb_result(solver, &round) || !sspd_result_found(round);
    if (!failed) {
        print_round(town, round);

        /* Bans hold at stops too. */
        const sspd_arc *const turn = sspd_result_arcs(round) + sspd_result_leg_end(round, 0) - 1;
        printf("With the turn at junction %s banned\n", stops[0]);
        failed = sspd_graph_ban_turn(town, turn[0], turn[1]) || sspd_bnb_solve(solver, query) ||
                 sspd_bnb_result(solver, &round);
    }
    if (!failed) {
        print_round(town, round);
    }
    sspd_bnb_destroy(solver);
    sspd_query_destroy(query);
    sspd_graph_destroy(town);
    return failed;
}
