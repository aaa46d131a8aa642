/* The paper's relaxation on the road networks of $SHARED, over a share of their queries. */
#include "relax/flows.h"
#include "support/oracle.h"
#include "support/suite.h"
#include "support/workload.h"

#include <stdlib.h>

enum {
    EVERY = 4, /* of so many queries, one is taken */
    ON_WHOLE_GRAPH = 4
};

static const struct {
    const char *network;
    const char *queries;
    const char *correlation;
} NETWORKS[] = {
    {"routes/chengdu", "routes/chengdu", NULL},
    {"routes/manhattan", "routes/manhattan", NULL},
    {"routes/chicago", "routes/chicago", NULL},
    {"routes/sydney", "routes/sydney", NULL},
    {"correlated/aarhus", "correlated/aarhus", NULL},
    {"correlated/manhattan", "correlated/manhattan", NULL},
    {"correlated/either-or", "correlated/either-or", NULL},
    {"routes/chicago", "correlated/chicago", "0.1"},
};

/* The relaxed optimum is that of `frank-wolfe`, which for a few queries gets the whole graph. */
static void check_query(const rig *with, double expected, double tolerance, bool on_whole_graph) {
    for (int solver = FIRST_SOLVER; solver < SOLVERS_END; solver++) {
        (void)use_solver(with, solver);
        const sspd_result *const result = solve_rig(with);
        ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_OPTIMAL);
        assert_close(sspd_result_objective(result), expected, tolerance);
        verify_route(with->graph, with->query, result);
    }
    (void)use_solver(with, SSPD_RELAXATION_FRANK_WOLFE);
    const double value = sspd_result_objective(relax_verified(with, SSPD_STATUS_OPTIMAL));
    const double optimum = on_whole_graph ? relaxed_ceiling(with) : value;
    for (int solver = FIRST_SOLVER; solver < SOLVERS_END; solver++) {
        assert_solves_to(with, solver, optimum);
    }
}

START_TEST(both_solvers_prove_routes_and_reach_the_relaxed_optimum) {
    const char *const shared = getenv("SHARED");
    const char *const correlation = NETWORKS[_i].correlation;
    ck_assert_msg(shared != NULL, "SHARED must name the folder of cases/ and data/");
    workload load =
        load_workload(make_path("%s/cases/%s.csv", shared, NETWORKS[_i].network).text,
                      correlation != NULL ? SSPD_OPTION_CORRELATION : SSPD_OPTION_NONE, correlation,
                      make_path("%s/cases/%s.queries.csv", shared, NETWORKS[_i].queries).text);
    rig with = {.graph = load.graph};
    assert_ok(sspd_bnb_create(load.graph, &with.bnb));
    size_t served = 0;
    for (size_t at = 0; at < load.count; at++) {
        with.query = load.queries[at];
        if (sspd_query_objective(with.query) == SSPD_OBJECTIVE_PENALTY && served++ % EVERY == 0) {
            check_query(&with, load.expected[at], _i < 4 ? 1e-9 : 1e-8,
                        served <= (size_t)ON_WHOLE_GRAPH * EVERY);
        }
    }
    ck_assert_uint_ge(served, 40);
    sspd_bnb_destroy(with.bnb);
    free_workload(&load);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, both_solvers_prove_routes_and_reach_the_relaxed_optimum, 0,
                        sizeof NETWORKS / sizeof *NETWORKS);
}
