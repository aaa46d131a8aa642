/* projection [CASES]
 *
 * Times the library's projection against the paper's I - Z+ Z by singular value decomposition, on a
 * graph of 100 vertices and 573 arcs: a generated one, or CASES/relaxation/dag-100-573.csv. */
#include "relax/gradient/projection.h"
#include "base/random.h"
#include "relax/gradient/pseudoinverse.h"
#include "support/stopwatch.h"

#include <sspd/sspd.h>

#include <stdio.h>

enum {
    ARCS = 573,
    SHARES = 4,
    SETS = 4,     /* active sets for each share */
    REPEATS = 200 /* of the library's projection on each */
};

typedef struct timing {
    double svd;
    double library;
    double error;
} timing;

/* Adds one seeded active set to the timing, with the SVD's best run and the library's mean. */
static bool measure(const sspd_subgraph *subgraph, sspd_projection *projection, double share,
                    sspd_random *random, timing *total) {
    bool active[ARCS] = {0};
    uint32_t free_arcs[ARCS];
    uint32_t count = 0;
    double vector[ARCS];
    double expected[ARCS] = {0};
    double projected[ARCS] = {0};
    for (uint32_t arc = 0; arc < ARCS; arc++) {
        vector[arc] = sspd_random_uniform(random);
        active[arc] = sspd_random_uniform(random) < share;
        free_arcs[count] = arc;
        count += !active[arc];
    }
    bool worked = true;
    timing best = {HUGE_VAL, HUGE_VAL, 0};
    for (int run = 0; run < 2; run++) {
        const double started = processor_seconds();
        worked &= project_by_svd(subgraph, active, vector, expected) >= 0;
        best.svd = fmin(best.svd, processor_seconds() - started);
    }
    const double first = processor_seconds();
    for (int run = 0; run < REPEATS; run++) {
        worked &= sspd_project(projection, free_arcs, count, vector, projected) == SSPD_OK;
    }
    best.library = (processor_seconds() - first) / REPEATS;
    for (uint32_t arc = 0; arc < ARCS; arc++) {
        const double error = fabs(projected[arc] - expected[arc]);
        worked &= error <= 1e-11;
        total->error = fmax(total->error, error);
    }
    total->svd += best.svd / SETS;
    total->library += best.library / SETS;
    return worked;
}

static void print_row(const char *label, timing total) {
    (void)printf("| %s | %.1f | %.1f | %.0f | %.0e |\n", label, 1e3 * total.svd,
                 1e6 * total.library, total.svd / total.library, total.error);
}

static bool compare(const sspd_graph *graph) {
    static const double shares[SHARES] = {0.25, 0.5, 0.75, 0.9};
    static const char *const labels[SHARES] = {"25 %", "50 %", "75 %", "90 %"};
    sspd_edge edges[ARCS];
    for (sspd_arc arc = 0; arc < ARCS; arc++) {
        edges[arc] = (sspd_edge){.tail = sspd_graph_arc_from(graph, arc),
                                 .head = sspd_graph_arc_to(graph, arc)};
    }
    const sspd_subgraph subgraph = {.vertex_count = (uint32_t)sspd_graph_vertex_count(graph),
                                    .arc_count = ARCS,
                                    .edges = edges};
    sspd_memory memory = sspd_memory_make((sspd_allocator){0});
    sspd_control control = {.time_limit = HUGE_VAL};
    sspd_message message;
    sspd_projection projection = {
        .cholesky = {.memory = &memory, .control = &control, .message = &message}};
    sspd_random random = {1};
    bool right = sspd_projection_reserve(&projection, &subgraph) == SSPD_OK;
    (void)printf("| Arcs active | SVD, ms | libsspd, us | Ratio | Largest difference |\n"
                 "|---|---|---|---|---|\n");
    timing mean = {0};
    for (size_t at = 0; right && at < SHARES; at++) {
        timing total = {0};
        for (int set = 0; set < SETS; set++) {
            right &= measure(&subgraph, &projection, shares[at], &random, &total);
        }
        print_row(labels[at], total);
        mean = (timing){mean.svd + total.svd / SHARES, mean.library + total.library / SHARES,
                        fmax(mean.error, total.error)};
    }
    print_row("mean", mean);
    sspd_memory_clear(&memory);
    return right;
}

int main(int count, char **arguments) {
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/relaxation/dag-100-573.csv",
                   count > 1 ? arguments[1] : "");
    sspd_graph *graph = NULL;
    const char *failure = NULL;
    if (sspd_graph_create(&graph) != SSPD_OK ||
        (count > 1 ? sspd_graph_load(graph, path) : sspd_generate_dag(graph, 100, ARCS, 1)) !=
            SSPD_OK) {
        failure = sspd_graph_message(graph);
    } else if (sspd_graph_arc_count(graph) != ARCS) {
        failure = "the graph does not have 573 arcs";
    } else if (!compare(graph)) {
        failure = "the two projections differ";
    }
    if (failure != NULL) {
        (void)fprintf(stderr, "projection: %s\n", failure);
    }
    sspd_graph_destroy(graph);
    return failure == NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}
