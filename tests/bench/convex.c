/* convex FOLDER
 *
 * The paper's relaxation on road networks: the search with each of its solvers beside Boost's
 * Dijkstra, and each solver alone. The networks are the roads in FOLDER/routes/. A
 * search that does not prove the optimum, or a bound that is not true, fails the run. */
#include "bench/peers.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    PASSES = 3 /* of which the quickest counts */
};

static const sspd_result *solve(sspd_bnb *bnb, const sspd_query *query, sspd_relaxation relaxation,
                                bool alone) {
    const sspd_result *result = NULL;
    must(sspd_bnb_set_option(bnb, SSPD_OPTION_RELAXATION, relaxation), sspd_bnb_message(bnb));
    must(alone ? sspd_relax_solve(sspd_bnb_relax(bnb), query) : sspd_bnb_solve(bnb, query),
         sspd_bnb_message(bnb));
    must(sspd_bnb_result(bnb, &result), sspd_bnb_message(bnb));
    return result;
}

static void require(bool holds, const char *what, size_t query) {
    if (!holds) {
        (void)fprintf(stderr, "convex: query %zu: %s\n", query + 1, what);
        exit(EXIT_FAILURE);
    }
}

static double time_dijkstra(const workload *load) {
    peers *const boost = peers_create(load->graph);
    double least = HUGE_VAL;
    for (int pass = 0; pass < PASSES; pass++) {
        const double start = wall_seconds();
        for (size_t at = 0; at < load->count; at++) {
            (void)peers_dijkstra(boost, load->queries[at]);
        }
        least = fmin(least, wall_seconds() - start);
    }
    peers_destroy(boost);
    return least / (double)load->count;
}

static void print_search(const workload *load, sspd_bnb *bnb, sspd_relaxation relaxation,
                         double unit) {
    double total = 0;
    double slowest = 0;
    for (size_t at = 0; at < load->count; at++) {
        const sspd_query *const query = load->queries[at];
        const double expected =
            load->expected[at] >= 0
                ? load->expected[at]
                : sspd_result_objective(solve(bnb, query, SSPD_RELAXATION_TREES, false));
        double seconds = HUGE_VAL;
        for (int pass = 0; pass < PASSES; pass++) {
            const sspd_result *const result = solve(bnb, query, relaxation, false);
            require(sspd_result_status(result) == SSPD_STATUS_OPTIMAL &&
                        fabs(sspd_result_objective(result) - expected) <= 1e-9 * expected,
                    "the search does not prove the optimum", at);
            seconds = fmin(seconds, sspd_result_seconds(result));
        }
        total += seconds;
        slowest = fmax(slowest, seconds);
    }
    (void)printf(" %.1f, %.0f |", total / (double)load->count / unit, slowest / unit);
}

/* The relaxed optimum lies between the bound and the value of `frank-wolfe`. */
static void print_alone(const workload *load, sspd_bnb *bnb) {
    double slowest[2] = {0};
    double above = 0;
    size_t solved[2] = {0};
    for (size_t at = 0; at < load->count; at++) {
        double values[2];
        double bounds[2];
        for (int gradient = 0; gradient <= 1; gradient++) {
            const sspd_result *const result =
                solve(bnb, load->queries[at],
                      gradient ? SSPD_RELAXATION_GRADIENT : SSPD_RELAXATION_FRANK_WOLFE, true);
            values[gradient] = sspd_result_objective(result);
            bounds[gradient] = sspd_result_lower_bound(result);
            solved[gradient] += sspd_result_status(result) == SSPD_STATUS_OPTIMAL;
            slowest[gradient] = fmax(slowest[gradient], sspd_result_seconds(result));
        }
        require(fmax(bounds[0], bounds[1]) <= fmin(values[0], values[1]) * (1 + 1e-12),
                "a bound is above the value of a flow", at);
        above = fmax(above, values[1] / bounds[0] - 1);
    }
    (void)printf(" %zu, %.0f | %zu, %.0f | %.2f %% |", solved[0], 1e3 * slowest[0], solved[1],
                 1e3 * slowest[1], 100 * above);
}

static void measure(const char *folder, const char *name) {
    workload load =
        load_workload(make_path("%s/routes/%s.csv", folder, name).text, SSPD_OPTION_NONE, NULL,
                      make_path("%s/routes/%s.queries.csv", folder, name).text);
    sspd_bnb *bnb = NULL;
    must(sspd_bnb_create(load.graph, &bnb), name);
    const double unit = time_dijkstra(&load);
    (void)printf("| %s | %zu |", name, load.count);
    print_search(&load, bnb, SSPD_RELAXATION_FRANK_WOLFE, unit);
    print_search(&load, bnb, SSPD_RELAXATION_GRADIENT, unit);
    print_alone(&load, bnb);
    (void)printf("\n");
    sspd_bnb_destroy(bnb);
    free_workload(&load);
}

int main(int count, char **arguments) {
    static const char *const names[] = {"chengdu", "manhattan", "chicago",
                                        "sydney",  "town",      "region"};
    must(count == 2 ? SSPD_OK : SSPD_ERROR_ARGUMENT, "usage: convex FOLDER");
    (void)printf(
        "| Network | Queries | Search, frank-wolfe | Search, gradient | Alone, frank-wolfe "
        "| Alone, gradient | Gradient above |\n|---|---|---|---|---|---|---|\n");
    int found = 0;
    for (size_t at = 0; at < sizeof names / sizeof *names; at++) {
        if (access(make_path("%s/routes/%s.csv", arguments[1], names[at]).text, F_OK) == 0) {
            measure(arguments[1], names[at]);
            found++;
        }
    }
    must(found > 0 ? SSPD_OK : SSPD_ERROR_ARGUMENT, "the folder has no road network in routes/");
    return EXIT_SUCCESS;
}
