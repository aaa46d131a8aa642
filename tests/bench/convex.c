/* convex FOLDER
 *
 * The paper's relaxation on road networks: the search with each of its solvers beside Boost's
 * Dijkstra, and each solver alone. The networks are the roads in FOLDER/routes/. A
 * search that does not prove the optimum, a relaxation that is not solved, or a bound that is not
 * true, fails the run. */
#include "bench/peers.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    PASSES = 3 /* of which the quickest counts */
};

typedef struct run {
    bool optimal;
    double value;
    double bound;
    double seconds;
} run;

static run solve(sspd_bnb *bnb, const sspd_query *query, sspd_relaxation relaxation, bool alone) {
    const sspd_result *result = NULL;
    double seconds = HUGE_VAL;
    must(sspd_bnb_set_option(bnb, SSPD_OPTION_RELAXATION, relaxation), sspd_bnb_message(bnb));
    for (int pass = 0; pass < PASSES; pass++) {
        const double start = processor_seconds();
        must(alone ? sspd_relax_solve(sspd_bnb_relax(bnb), query) : sspd_bnb_solve(bnb, query),
             sspd_bnb_message(bnb));
        must(sspd_bnb_result(bnb, &result), sspd_bnb_message(bnb));
        seconds = fmin(seconds, processor_seconds() - start);
    }
    return (run){sspd_result_status(result) == SSPD_STATUS_OPTIMAL, sspd_result_objective(result),
                 sspd_result_lower_bound(result), seconds};
}

static void require(bool holds, const char *what, size_t query) {
    if (!holds) {
        (void)fprintf(stderr, "convex: query %zu: %s\n", query + 1, what);
        exit(EXIT_FAILURE);
    }
}

static double time_dijkstra(const workload *load) {
    peers *const boost = peers_create(load->graph);
    double total = 0;
    for (size_t at = 0; at < load->count; at++) {
        double seconds = HUGE_VAL;
        for (int pass = 0; pass < PASSES; pass++) {
            const double start = processor_seconds();
            (void)peers_dijkstra(boost, load->queries[at]);
            seconds = fmin(seconds, processor_seconds() - start);
        }
        total += seconds;
    }
    peers_destroy(boost);
    return total / (double)load->count;
}

static void print_search(const workload *load, sspd_bnb *bnb, sspd_relaxation relaxation,
                         double unit) {
    double total = 0;
    double slowest = 0;
    for (size_t at = 0; at < load->count; at++) {
        const sspd_query *const query = load->queries[at];
        const double expected = load->expected[at] >= 0
                                    ? load->expected[at]
                                    : solve(bnb, query, SSPD_RELAXATION_TREES, false).value;
        const run search = solve(bnb, query, relaxation, false);
        require(search.optimal && fabs(search.value - expected) <= 1e-9 * expected,
                "the search does not prove the optimum", at);
        total += search.seconds;
        slowest = fmax(slowest, search.seconds);
    }
    (void)printf(" %.1f, %.0f |", total / (double)load->count / unit, slowest / unit);
}

/* The relaxed optimum lies between the bound and the value of `frank-wolfe`. */
static void print_alone(const workload *load, sspd_bnb *bnb) {
    double slowest[2] = {0};
    double above = 0;
    for (size_t at = 0; at < load->count; at++) {
        const run exact = solve(bnb, load->queries[at], SSPD_RELAXATION_FRANK_WOLFE, true);
        const run sampled = solve(bnb, load->queries[at], SSPD_RELAXATION_GRADIENT, true);
        require(exact.optimal && sampled.optimal, "a relaxation misses its tolerance", at);
        require(fmax(exact.bound, sampled.bound) <= fmin(exact.value, sampled.value) * (1 + 1e-12),
                "a bound is above the value of a flow", at);
        slowest[0] = fmax(slowest[0], exact.seconds);
        slowest[1] = fmax(slowest[1], sampled.seconds);
        above = fmax(above, sampled.value / exact.bound - 1);
    }
    (void)printf(" %.0f | %.0f | %.2f %% |", 1e3 * slowest[0], 1e3 * slowest[1], 100 * above);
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
        "| Network | Queries | Search, frank-wolfe | Search, gradient | Alone, frank-wolfe, ms "
        "| Alone, gradient, ms | Gradient above |\n|---|---|---|---|---|---|---|\n");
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
