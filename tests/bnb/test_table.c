/* Tables between many places, and the sums of their cells. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

enum {
    SOURCES = 5,
    TARGETS = 4,
    CELLS = SOURCES * TARGETS
};

/* No arc leads to the vertex 49. */
static const sspd_vertex sources[SOURCES] = {0, 48, 17, 17, 30};
static const sspd_vertex targets[TARGETS] = {48, 49, 3, 17};

typedef struct table {
    sspd_status statuses[CELLS];
    double figures[5][CELLS];
} table;

static rig make_town(void) {
    const rig with = make_hard_rig(7);
    assert_ok(sspd_graph_add_vertices(with.graph, 1, NULL));
    share_variance(with.graph, 2);
    assert_ok(sspd_graph_set_skewness(with.graph, 1.2));
    assert_ok(sspd_query_set_budget(with.query, 0.95));
    return with;
}

static sspd_error fill(sspd_batch *batch, const sspd_query *model, table *cells) {
    return sspd_batch_table(batch, model, sources, SOURCES, targets, TARGETS, cells->statuses,
                            cells->figures[0], cells->figures[1], cells->figures[2],
                            cells->figures[3], cells->figures[4]);
}

static void check_cells(const rig *with, const table *cells) {
    for (size_t cell = 0; cell < CELLS; cell++) {
        assert_ok(sspd_query_set_endpoints(with->query, sources[cell / TARGETS],
                                           targets[cell % TARGETS]));
        const sspd_result *const result = solve_rig(with);
        const double figures[] = {sspd_result_objective(result), sspd_result_cost(result),
                                  sspd_result_mean(result), sspd_result_stddev(result),
                                  sspd_result_shared_stddev(result)};
        ck_assert_int_eq(cells->statuses[cell], sspd_result_status(result));
        for (size_t at = 0; at < 5; at++) {
            const double found = cells->figures[at][cell];
            ck_assert(found == figures[at] || (isnan(found) && isnan(figures[at])));
        }
    }
    ck_assert_int_eq(cells->statuses[1], SSPD_STATUS_NO_PATH);
}

/* The bits of _i choose a hierarchy, a profile and the objective. */
START_TEST(every_cell_equals_its_single_query) {
    rig with = make_town();
    sspd_hierarchy *hierarchy = NULL;
    sspd_batch *batch = NULL;
    table cells;
    assert_ok(_i / 4 == 1   ? sspd_query_set_likeliest(with.query, 40)
              : _i / 4 == 2 ? sspd_query_set_penalty(with.query, 30, 3)
                            : SSPD_OK);
    if ((_i & 2) != 0) {
        add_profile(with.graph, with.query, 5);
    }
    assert_ok(sspd_hierarchy_create(with.graph, &hierarchy));
    assert_ok((_i & 1) != 0 ? sspd_hierarchy_customise(hierarchy) : SSPD_OK);
    assert_ok(sspd_bnb_set_hierarchy(with.bnb, hierarchy));
    assert_ok(sspd_batch_create(with.bnb, &batch));
    for (int threads = 1; threads < 5; threads += 2) {
        assert_ok(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, threads));
        assert_ok(fill(batch, with.query, &cells));
        check_cells(&with, &cells);
    }
    sspd_batch_destroy(batch);
    sspd_hierarchy_destroy(hierarchy);
    free_rig(&with);
}
END_TEST

START_TEST(a_failure_or_a_stop_marks_the_unfinished_cells) {
    rig with = make_town();
    sspd_batch *batch = NULL;
    sspd_query *unset = NULL;
    table cells;
    assert_ok(sspd_batch_create(with.bnb, &batch));
    assert_ok(sspd_query_create(with.graph, &unset));
    ck_assert_int_eq(fill(batch, NULL, &cells), SSPD_ERROR_ARGUMENT);
    ck_assert_int_ne(fill(batch, unset, &cells), SSPD_OK);
    assert_contains(sspd_batch_message(batch), "objective");
    ck_assert(cells.statuses[0] == SSPD_STATUS_INTERRUPTED && isnan(cells.figures[0][0]));
    sspd_batch_stop(batch);
    assert_ok(fill(batch, with.query, &cells));
    ck_assert_int_eq(cells.statuses[CELLS - 2], SSPD_STATUS_INTERRUPTED);
    ck_assert_int_eq(sspd_batch_table(batch, with.query, sources, 1, &(sspd_vertex){50}, 1, NULL,
                                      NULL, NULL, NULL, NULL, NULL),
                     SSPD_ERROR_ARGUMENT);
    assert_contains(sspd_batch_message(batch), "target 0 is vertex 50");
    assert_ok(sspd_batch_table(batch, with.query, NULL, 0, targets, 1, NULL, NULL, NULL, NULL, NULL,
                               NULL));
    sspd_query_destroy(unset);
    sspd_batch_destroy(batch);
    free_rig(&with);
}
END_TEST

START_TEST(legs_add_up_to_the_journey_along_them) {
    static const sspd_vertex round[] = {0, 48, 3, 17, 0};
    rig with = make_town();
    const sspd_result *result = NULL;
    sspd_arc arcs[200];
    size_t count = 0;
    double mean = 0;
    double stddevs[4];
    double shared[4];
    for (size_t leg = 0; leg < 4; leg++) {
        assert_ok(sspd_query_set_endpoints(with.query, round[leg], round[leg + 1]));
        result = solve_rig(&with);
        memcpy(arcs + count, sspd_result_arcs(result),
               sspd_result_arc_count(result) * sizeof *arcs);
        count += sspd_result_arc_count(result);
        mean += sspd_result_mean(result);
        stddevs[leg] = sspd_result_stddev(result);
        shared[leg] = sspd_result_shared_stddev(result);
    }
    assert_ok(sspd_query_set_endpoints(with.query, 0, 0));
    assert_ok(sspd_query_set_stops(with.query, round + 1, 3));
    assert_ok(sspd_bnb_evaluate(with.bnb, with.query, arcs, count));
    const double stddev = sspd_delay_stddev(stddevs, shared, 4);
    ck_assert_double_gt(shared[0], 0);
    assert_close(stddev, sspd_result_stddev(result), 1e-12);
    assert_close(sspd_delay_budget(mean, stddev, 1.2, 0.95), sspd_result_objective(result), 1e-12);
    assert_close(sspd_delay_on_time(mean, stddev, 1.2, sspd_result_objective(result)), 0.95, 1e-12);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_cell_equals_its_single_query, 0, 12);
    tcase_add_test(tests, a_failure_or_a_stop_marks_the_unfinished_cells);
    tcase_add_test(tests, legs_add_up_to_the_journey_along_them);
}
