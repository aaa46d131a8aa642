/* Both solvers under failed allocations, limits and stop requests, alone and in a search. */
#include "relax/flows.h"
#include "support/allocator.h"
#include "support/oracle.h"
#include "support/suite.h"

/* A loop index is a solver, whether it runs alone, and whether in a corridor. */
enum {
    MODES = 8
};

static bool is_alone(int mode) {
    return mode % 4 >= 2;
}

static sspd_error try_solve(const rig *with, int mode, const sspd_result **result) {
    sspd_relax *const relax = use_solver(with, FIRST_SOLVER + mode % 2);
    assert_ok(sspd_relax_set_option(relax, SSPD_OPTION_CORRIDOR,
                                    mode < 4 ? SSPD_CORRIDOR_OFF : SSPD_CORRIDOR_ON));
    const sspd_error error = is_alone(mode) ? sspd_relax_solve(relax, with->query)
                                            : sspd_bnb_solve(with->bnb, with->query);
    return error != SSPD_OK ? error : sspd_relax_result(relax, result);
}

typedef struct outcome {
    double objective;
    double bound;
    uint64_t iterations;
    uint64_t relaxations;
} outcome;

static outcome solve_fully(const rig *with, int mode) {
    const sspd_result *result = NULL;
    assert_ok(try_solve(with, mode, &result));
    ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_OPTIMAL);
    return (outcome){sspd_result_objective(result), sspd_result_lower_bound(result),
                     sspd_result_iterations(result), sspd_result_relaxations(result)};
}

static void assert_repeats(const rig *with, int mode, outcome expected) {
    const outcome now = solve_fully(with, mode);
    ck_assert(now.objective == expected.objective && now.bound == expected.bound &&
              now.iterations == expected.iterations && now.relaxations == expected.relaxations);
}

static void renew_solver(rig *with) {
    sspd_bnb_destroy(with->bnb);
    assert_ok(sspd_bnb_create(with->graph, &with->bnb));
}

/* A grid with cycles, on which a search branches. */
static rig make_counted_rig(ledger *books) {
    rig made = {0};
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, books, &made.graph));
    assert_ok(sspd_generate_grid(made.graph, 5, 6, SSPD_GRID_OPPOSED | SSPD_GRID_TWO_WAY, 4));
    assert_ok(sspd_query_create(made.graph, &made.query));
    assert_ok(sspd_bnb_create(made.graph, &made.bnb));
    ask_tight(&made, 3);
    renew_solver(&made);
    return made;
}

static void verify_partial(const rig *with, int mode, const sspd_result *result, double best) {
    if (!is_alone(mode)) {
        verify_result(with->graph, with->query, result, best);
        return;
    }
    verify_bound(result, best);
    if (sspd_result_found(result)) {
        verify_flow(with, result);
    }
}

static double best_of(const rig *with, int mode) {
    return is_alone(mode) ? relaxed_ceiling(with) : brute_force(with->graph, with->query);
}

START_TEST(each_allocation_fails_in_turn) {
    ledger books = {0};
    rig with = make_counted_rig(&books);
    const size_t before = books.requests;
    const outcome expected = solve_fully(&with, _i);
    const size_t needed = books.requests - before;
    ck_assert(needed > 20 && (is_alone(_i) || expected.relaxations > 1));
    for (size_t refused = 1; refused <= needed; refused++) {
        const sspd_result *result = NULL;
        renew_solver(&with);
        books.refuse = books.requests + refused;
        ck_assert_int_eq(try_solve(&with, _i, &result), SSPD_ERROR_MEMORY);
        assert_repeats(&with, _i, expected);
    }
    free_rig(&with);
    ck_assert_uint_eq(books.bytes, 0);
}
END_TEST

START_TEST(a_warm_solver_neither_allocates_nor_remembers) {
    ledger books = {0};
    rig with = make_counted_rig(&books);
    const double deadline = sspd_query_deadline(with.query);
    const outcome expected = solve_fully(&with, _i);
    size_t warm = 0;
    for (int round = 0; round < 2; round++) {
        warm = books.requests;
        for (int other = 0; other < MODES; other++) {
            assert_ok(sspd_query_set_endpoints(with.query, 27, (sspd_vertex)other));
            assert_ok(sspd_query_set_penalty(with.query, deadline / 2, 8));
            (void)solve_fully(&with, other);
            ask_across(&with, deadline, 3);
            assert_repeats(&with, _i, expected);
        }
    }
    ck_assert_uint_eq(books.requests, warm);
    free_rig(&with);
}
END_TEST

static sspd_reply count_down(void *user, const sspd_result *so_far) {
    (void)so_far;
    int *const left = user;
    return --*left == 0 ? SSPD_STOP : SSPD_CONTINUE;
}

START_TEST(each_polling_point_stops_in_turn) {
    ledger books = {0};
    rig with = make_counted_rig(&books);
    const double best = best_of(&with, _i);
    int left = 0;
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_PROGRESS_INTERVAL, 0));
    assert_ok(sspd_bnb_set_progress(with.bnb, count_down, &left));
    const outcome expected = solve_fully(&with, _i);
    const int points = -left;
    ck_assert_int_gt(points, (int)expected.iterations);
    for (int point = 1; point <= points; point++) {
        const sspd_result *result = NULL;
        left = point;
        assert_ok(try_solve(&with, _i, &result));
        ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_INTERRUPTED);
        verify_partial(&with, _i, result, best);
        assert_repeats(&with, _i, expected);
    }
    free_rig(&with);
}
END_TEST

START_TEST(limits_end_a_solve_with_a_true_bound) {
    ledger books = {0};
    rig with = make_counted_rig(&books);
    const double best = best_of(&with, _i);
    const sspd_result *result = NULL;
    int limit = 0;
    do {
        renew_solver(&with);
        assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_MEMORY_LIMIT, limit += 200));
        assert_ok(try_solve(&with, _i, &result));
        verify_partial(&with, _i, result, best);
    } while (sspd_result_status(result) == SSPD_STATUS_MEMORY_LIMIT);
    ck_assert(limit > 5000 && sspd_result_status(result) == SSPD_STATUS_OPTIMAL);

    renew_solver(&with);
    sspd_bnb_stop(with.bnb);
    assert_ok(try_solve(&with, _i, &result));
    ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_INTERRUPTED);
    assert_ok(sspd_bnb_set_option(with.bnb, SSPD_OPTION_TIME_LIMIT, 0));
    assert_ok(try_solve(&with, _i, &result));
    ck_assert_int_eq(sspd_result_status(result), SSPD_STATUS_TIME_LIMIT);
    verify_partial(&with, _i, result, best);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_allocation_fails_in_turn, 0, MODES);
    tcase_add_loop_test(tests, a_warm_solver_neither_allocates_nor_remembers, 0, MODES);
    tcase_add_loop_test(tests, each_polling_point_stops_in_turn, 0, MODES);
    tcase_add_loop_test(tests, limits_end_a_solve_with_a_true_bound, 0, MODES);
}
