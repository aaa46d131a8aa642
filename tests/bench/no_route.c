/* What it takes to say why there is no route, beside a query that has one. */
#include "base/random.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <stdlib.h>

enum {
    SIDE = 500,
    TOWN = SIDE * SIDE,
    QUERIES = 50
};

/* Gives a new vertex that the obstacle keeps the town from. */
static sspd_vertex add_place(sspd_graph *graph, sspd_obstacle obstacle) {
    sspd_vertex gate = 0;
    sspd_arc arcs[2] = {0};
    must(sspd_graph_add_vertices(graph, 2, &gate), "vertices");
    must(sspd_graph_add_arc(graph, gate, gate + 1, 1, 1, 1, &arcs[1]), "an arc");
    if (obstacle != SSPD_OBSTACLE_SEPARATE) {
        const sspd_vertex ends[] = {TOWN / 2 + SIDE / 2, gate};
        const bool outward = obstacle == SSPD_OBSTACLE_DIRECTION;
        must(sspd_graph_add_arc(graph, ends[outward], ends[!outward], 1, 1, 1, &arcs[0]), "an arc");
    }
    must(sspd_graph_set_closed(graph, arcs[1], obstacle == SSPD_OBSTACLE_CLOSED), "closing");
    must(sspd_graph_set_through(graph, gate, obstacle != SSPD_OBSTACLE_ZONES), "a zone");
    if (obstacle == SSPD_OBSTACLE_TURNS) {
        must(sspd_graph_ban_turn(graph, arcs[0], arcs[1]), "a ban");
    }
    return gate + 1;
}

/* Microseconds a query from a random junction: explained, or solved if there is a solver. */
static double time_queries(sspd_query *query, sspd_vertex target, sspd_connectivity *connectivity,
                           sspd_bnb *bnb) {
    sspd_random random = {1};
    double start = 0;
    for (size_t at = 0; at <= QUERIES; at++) {
        start = at == 1 ? wall_seconds() : start; /* the first warms the handle */
        must(sspd_query_set_endpoints(query, (sspd_vertex)(sspd_random_bits(&random) % TOWN),
                                      target),
             "the ends");
        must(bnb != NULL ? sspd_bnb_solve(bnb, query)
                         : sspd_connectivity_explain(connectivity, query),
             "a query");
    }
    return 1e6 * (wall_seconds() - start) / QUERIES;
}

int main(void) {
    static const char *const names[] = {"closed", "turns", "zones", "direction", "separate"};
    sspd_graph *graph = NULL;
    sspd_query *query = NULL;
    sspd_bnb *bnb = NULL;
    sspd_connectivity *connectivity = NULL;
    must(sspd_graph_create(&graph), "the graph");
    must(sspd_generate_roads(graph, SIDE, SIDE, 1), "the town");
    must(sspd_query_create(graph, &query), "the query");
    must(sspd_query_set_budget(query, 0.9), "the budget");
    must(sspd_bnb_create(graph, &bnb), "the solver");
    must(sspd_connectivity_create(graph, &connectivity), "the connectivity");

    const double solved = time_queries(query, TOWN / 2 + SIDE / 2, NULL, bnb);
    printf(
        "Why there is no route, in a town of %d junctions where a route takes %.0f microseconds\n"
        "%-10s %13s %10s\n",
        TOWN, solved, "obstacle", "microseconds", "routes");
    for (unsigned kind = 0; kind < 5; kind++) {
        const sspd_vertex target = add_place(graph, (sspd_obstacle)(1U << kind));
        const double explained = time_queries(query, target, connectivity, NULL);
        must(sspd_connectivity_obstacles(connectivity) == 1U << kind ? SSPD_OK : SSPD_ERROR_STATE,
             names[kind]);
        printf("%-10s %13.1f %10.4f\n", names[kind], explained, explained / solved);
    }
    sspd_connectivity_destroy(connectivity);
    sspd_bnb_destroy(bnb);
    sspd_query_destroy(query);
    sspd_graph_destroy(graph);
    return EXIT_SUCCESS;
}
