/* Each allocation of a whole program fails in turn. An error must come back, the same call must
 * then work on the same handle, the answers must be right, and nothing may leak. */
#include "support/allocator.h"
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

static int failures;

/* The allocator refuses only once, so a second try has to work. */
#define PERSIST(call)                                                                              \
    do {                                                                                           \
        const sspd_error first_try = (call);                                                       \
        if (first_try != SSPD_OK) {                                                                \
            ck_assert_int_eq(first_try, SSPD_ERROR_MEMORY);                                        \
            failures++;                                                                            \
            assert_ok(call);                                                                       \
        }                                                                                          \
    } while (0)

static const char TOWN[] = "from,to,cost,mean,variance\n"
                           "s,a,1,9,4\ns,a,5,5,1\ns,a,9,2,9\na,b,2,8,2\na,b,6,4,8\nb,a,1,1,1\n"
                           "a,t,9,9,9\nb,t,1,7,1\nb,t,4,3,6\nb,t,8,1,0\n";

static sspd_error read_town(sspd_reader *reader) {
    const sspd_error error = sspd_reader_open_memory(reader, TOWN, sizeof TOWN - 1, "town");
    return error == SSPD_OK ? sspd_reader_read_network(reader) : error;
}

static void fill_town(const rig *with) {
    sspd_reader *reader = NULL;
    sspd_graph *copy = NULL;
    PERSIST(sspd_reader_create(with->graph, &reader));
    PERSIST(read_town(reader));
    sspd_reader_destroy(reader);
    PERSIST(sspd_graph_add_named_arc(with->graph, "s", "a far place", 1, 1, 1, NULL));
    PERSIST(sspd_graph_add_vertices(with->graph, 50, NULL));
    PERSIST(sspd_graph_set_position(with->graph, 7, 1, 1));
    PERSIST(sspd_graph_copy(with->graph, &copy));
    ck_assert(sspd_graph_arc_count(copy) == 11 && sspd_graph_vertex_count(copy) == 55);
    sspd_graph_destroy(copy);
    assert_ok(sspd_query_set_named_endpoints(with->query, "s", "t"));
    assert_ok(sspd_query_set_penalty(with->query, 17, 4));
}

/* A query's own error counts as the batch's. */
static sspd_error solve_three(sspd_batch *batch, sspd_query *query, double *objective) {
    const sspd_result *result = NULL;
    sspd_error error = sspd_batch_solve(batch, (sspd_query *const[]){query, query, query}, 3);
    for (size_t at = 0; at < 3 && error == SSPD_OK; at++) {
        assert_ok(sspd_batch_result(batch, at, &result));
        error = sspd_result_error(result);
        ck_assert_str_eq(sspd_result_message(result), error == SSPD_OK ? "" : "out of memory");
        ck_assert(error != SSPD_OK || sspd_result_objective(result) == *objective);
    }
    return error;
}

/* The scenarios are the three relaxations on the town, and then a long search with trees. */
static double run_program(ledger *books, int scenario) {
    rig with = {0};
    sspd_batch *batch = NULL;
    const sspd_result *result = NULL;
    PERSIST(sspd_graph_create_with_allocator(ledger_allocator, books, &with.graph));
    PERSIST(sspd_query_create(with.graph, &with.query));
    PERSIST(sspd_bnb_create(with.graph, &with.bnb));
    if (scenario < 3) {
        fill_town(&with);
    } else {
        PERSIST(set_hard_problem(&with, 14));
    }
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_RELAXATION, scenario % 3));
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_ITERATION_LIMIT, 50));

    PERSIST(sspd_bnb_solve(with.bnb, with.query));
    assert_ok(sspd_bnb_result(with.bnb, &result));
    verify_route(with.graph, with.query, result);
    double objective = sspd_result_objective(result);
    PERSIST(
        sspd_bnb_set_incumbent(with.bnb, sspd_result_arcs(result), sspd_result_arc_count(result)));
    PERSIST(sspd_bnb_solve(with.bnb, with.query));
    PERSIST(sspd_relax_solve(sspd_bnb_relax(with.bnb), with.query));
    ck_assert_double_le(sspd_result_lower_bound(result), objective);

    PERSIST(sspd_batch_create(with.bnb, &batch));
    assert_ok(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, 2));
    PERSIST(solve_three(batch, with.query, &objective));
    sspd_batch_destroy(batch);
    free_rig(&with);
    ck_assert_uint_eq(books->bytes, 0);
    return objective;
}

START_TEST(every_allocation_may_fail) {
    ledger clean = {0};
    const double optimum = run_program(&clean, _i);
    ck_assert_uint_gt(clean.requests, 100);
    for (bool refused = true; refused;) {
        ledger books = {.refuse = ++clean.refuse};
        failures = 0;
        ck_assert_double_eq(run_program(&books, _i), optimum);
        refused = books.requests >= books.refuse;
        ck_assert_int_eq(failures, refused);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 4);
}
