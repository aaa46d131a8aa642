/* combinations [CASES]
 *
 * Runs the convex relaxation alone, and the search under all 18 combinations of relaxation,
 * selection and plunging, on three queries for each of five acyclic graphs. These are generated, or
 * read from CASES/relaxation/ with their right answers. */
#include "support/stopwatch.h"

#include <sspd/sspd.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    GRAPHS = 5,
    QUERIES = 3,
    CASES = GRAPHS * QUERIES,
    SEEDS = 10,
    RUNS = 5 /* of each search, of which the quickest counts */
};

typedef struct test_case {
    sspd_bnb *bnb;
    sspd_query *query;
    double expected;
    double relaxed;
} test_case;

static bool set(const test_case *one, sspd_option option, double value) {
    return sspd_bnb_set_option(one->bnb, option, value) == SSPD_OK;
}

/* NULL after a failure, whose figures are all NaN. */
static const sspd_result *solve(const test_case *one, bool alone) {
    const sspd_result *result = NULL;
    if ((alone ? sspd_relax_solve(sspd_bnb_relax(one->bnb), one->query)
               : sspd_bnb_solve(one->bnb, one->query)) != SSPD_OK ||
        sspd_bnb_result(one->bnb, &result) != SSPD_OK) {
        (void)fprintf(stderr, "combinations: %s\n", sspd_bnb_message(one->bnb));
    }
    return result;
}

/* The right answers are those of `trees`, and of `frank-wolfe` at a tight tolerance. */
static bool generate_cases(sspd_graph *graph, const size_t size[2], test_case *cases) {
    bool made = sspd_generate_dag(graph, size[0], size[1], size[1]) == SSPD_OK;
    for (int at = 0; made && at < QUERIES; at++) {
        test_case *const one = &cases[at];
        made = sspd_query_set_endpoints(one->query, 0, (sspd_vertex)size[0] - 1) == SSPD_OK &&
               sspd_query_set_penalty(one->query, 0, 1) == SSPD_OK &&
               sspd_query_set_penalty(one->query, sspd_result_mean(solve(one, false)),
                                      pow(10, at)) == SSPD_OK;
        one->expected = sspd_result_objective(solve(one, false));
        made = made && set(one, SSPD_OPTION_RELAXATION, SSPD_RELAXATION_FRANK_WOLFE) &&
               set(one, SSPD_OPTION_TOLERANCE, 1e-10);
        one->relaxed = sspd_result_objective(solve(one, true));
        made = made && set(one, SSPD_OPTION_TOLERANCE, 0);
    }
    return made;
}

static bool read_cases(sspd_graph *graph, const size_t size[2], const char *folder,
                       test_case *cases) {
    char paths[2][4096];
    for (int at = 0; at < 2; at++) {
        (void)snprintf(paths[at], sizeof paths[at], "%s/relaxation/dag-%zu-%zu%s.csv", folder,
                       size[0], size[1], at == 0 ? "" : ".queries");
    }
    sspd_reader *reader = NULL;
    bool found = sspd_reader_create(graph, &reader) == SSPD_OK &&
                 sspd_reader_open_path(reader, paths[0]) == SSPD_OK &&
                 sspd_reader_read_network(reader) == SSPD_OK &&
                 sspd_reader_open_path(reader, paths[1]) == SSPD_OK;
    for (int at = 0; found && at < QUERIES; at++) {
        found = sspd_reader_next_query(reader, cases[at].query, &found) == SSPD_OK && found;
        cases[at].expected = sspd_reader_cell_number(reader, "expected");
        cases[at].relaxed = sspd_reader_cell_number(reader, "relaxed");
    }
    if (!found) {
        (void)fprintf(stderr, "combinations: cannot read %d queries on %s. %s\n", QUERIES, paths[0],
                      sspd_reader_message(reader));
    }
    sspd_reader_destroy(reader);
    return found;
}

/* The queries and solvers keep the graph alive. */
static bool make_cases(const size_t size[2], const char *folder, test_case *cases) {
    sspd_graph *graph = NULL;
    bool made = sspd_graph_create(&graph) == SSPD_OK;
    for (int at = 0; made && at < QUERIES; at++) {
        made = sspd_query_create(graph, &cases[at].query) == SSPD_OK &&
               sspd_bnb_create(graph, &cases[at].bnb) == SSPD_OK;
    }
    made = made && (folder == NULL ? generate_cases(graph, size, cases)
                                   : read_cases(graph, size, folder, cases));
    sspd_graph_destroy(graph);
    return made;
}

typedef struct variant {
    const char *name;
    sspd_relaxation relaxation;
    bool paper_step;
    int seeds;
    double allowed; /* how far it may end above the relaxed optimum */
} variant;

static bool run_alone(const test_case *cases, variant kind) {
    double above = 0;
    double below = 0;
    double iterations = 0;
    double seconds = 0;
    int solved = 0;
    bool right = true;
    for (int run = 0; run < CASES * kind.seeds; run++) {
        const test_case *const one = &cases[run % CASES];
        const int seed = kind.seeds - run / CASES;
        right &= set(one, SSPD_OPTION_RELAXATION, kind.relaxation) &&
                 set(one, SSPD_OPTION_SEED, seed) &&
                 set(one, SSPD_OPTION_PAPER_STEP, kind.paper_step) &&
                 set(one, SSPD_OPTION_ITERATION_LIMIT, kind.paper_step ? 2000 : 0);
        const double start = processor_seconds();
        const sspd_result *const result = solve(one, true);
        const double excess = sspd_result_objective(result) / one->relaxed - 1;
        const double shortfall = 1 - sspd_result_lower_bound(result) / one->relaxed;
        const bool optimal = sspd_result_status(result) == SSPD_STATUS_OPTIMAL;
        /* The relaxed optimum is known to 1e-8. */
        right &= excess <= kind.allowed && excess >= -1e-8 && shortfall >= -1e-8 &&
                 (optimal || kind.paper_step);
        solved += optimal;
        above = fmax(above, excess);
        below = fmax(below, shortfall);
        iterations = fmax(iterations, (double)sspd_result_iterations(result));
        seconds = fmax(seconds, processor_seconds() - start);
    }
    (void)printf("| %s | %d of %d | %.1e | %.1e | %.0f | %.1f |%s\n", kind.name, solved,
                 CASES * kind.seeds, above, below, iterations, 1e3 * seconds,
                 right ? "" : " WRONG");
    return right;
}

/* Prints a row, with its time in units of `*unit`, which the first row sets. */
static bool run_search(const test_case *cases, int relaxation, int select, int plunge,
                       double *unit) {
    static const char *const relaxations[] = {"trees", "gradient", "frank-wolfe"};
    static const char *const plunges[] = {"i", "ii", "random"};
    double totals[4] = {0};
    bool right = true;
    for (const test_case *one = cases; one < cases + CASES; one++) {
        const sspd_result *result = NULL;
        double seconds = HUGE_VAL;
        right &= set(one, SSPD_OPTION_RELAXATION, relaxation) &&
                 set(one, SSPD_OPTION_SELECT, select) && set(one, SSPD_OPTION_PLUNGE, plunge);
        for (int run = 0; run < RUNS; run++) {
            const double start = processor_seconds();
            result = solve(one, false);
            seconds = fmin(seconds, processor_seconds() - start);
            right &= sspd_result_status(result) == SSPD_STATUS_OPTIMAL &&
                     fabs(sspd_result_objective(result) / one->expected - 1) <= 1e-9;
        }
        totals[0] += (double)sspd_result_nodes(result);
        totals[1] += (double)sspd_result_relaxations(result);
        totals[2] += (double)sspd_result_iterations(result);
        totals[3] += seconds;
    }
    *unit = *unit > 0 ? *unit : totals[3];
    (void)printf("| %s | %c | %s | %.0f | %.0f | %.0f | %.2f | %.1f |%s\n", relaxations[relaxation],
                 'a' + select, plunges[plunge], totals[0], totals[1], totals[2], 1e3 * totals[3],
                 totals[3] / *unit, right ? "" : " WRONG");
    return right;
}

static bool run_all(const test_case *cases) {
    static const variant variants[] = {
        {"gradient, paper's step", SSPD_RELAXATION_GRADIENT, true, 1, HUGE_VAL},
        {"gradient", SSPD_RELAXATION_GRADIENT, false, SEEDS, 0.02},
        {"frank-wolfe", SSPD_RELAXATION_FRANK_WOLFE, false, 1, 1e-6},
    };
    bool right = true;
    (void)printf("| Alone, worst case | Solved | Value above | Bound below | Iterations | ms |\n"
                 "|---|---|---|---|---|---|\n");
    for (size_t at = 0; at < sizeof variants / sizeof *variants; at++) {
        right &= run_alone(cases, variants[at]);
    }
    (void)printf("\n| Relaxation | Select | Plunge | Nodes | Solves | Iterations | ms | Ratio |\n"
                 "|---|---|---|---|---|---|---|---|\n");
    double unit = 0;
    for (int at = 0; at < 18; at++) {
        right &= run_search(cases, at / 6, at / 3 % 2, at % 3, &unit);
    }
    return right;
}

int main(int count, char **arguments) {
    static const size_t sizes[GRAPHS][2] = {{23, 40}, {50, 167}, {75, 215}, {100, 351}, {100, 573}};
    test_case cases[CASES] = {0};
    bool right = true;
    for (size_t at = 0; right && at < GRAPHS; at++) {
        right = make_cases(sizes[at], count > 1 ? arguments[1] : NULL, &cases[at * QUERIES]);
    }
    right = right && run_all(cases);
    for (size_t at = 0; at < CASES; at++) {
        sspd_bnb_destroy(cases[at].bnb);
        sspd_query_destroy(cases[at].query);
    }
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
