/* The projection against I - Z+ Z by singular value decomposition. */
#include "relax/gradient/cholesky.h"
#include "relax/gradient/projection.h"
#include "relax/gradient/pseudoinverse.h"
#include "support/oracle.h"
#include "support/suite.h"

enum {
    MOST_ARCS = 600
};

typedef struct problem {
    sspd_edge edges[MOST_ARCS];
    bool active[MOST_ARCS];
    uint32_t free_arcs[MOST_ARCS];
    uint32_t free_count;
    double vector[MOST_ARCS];
    sspd_subgraph subgraph;
} problem;

/* Arcs at random within each of `islands` classes of vertices, loops and parallel ones included. */
static void fill_problem(problem *made, dice *luck, uint32_t vertices, uint32_t arcs,
                         uint32_t islands, double share_active) {
    made->subgraph =
        (sspd_subgraph){.vertex_count = vertices, .arc_count = arcs, .edges = made->edges};
    made->free_count = 0;
    for (uint32_t arc = 0; arc < arcs; arc++) {
        const uint32_t tail = roll_below(luck, vertices);
        const uint32_t head = roll_below(luck, vertices) / islands * islands + tail % islands;
        made->edges[arc] = (sspd_edge){.tail = tail, .head = head < vertices ? head : tail};
        made->vector[arc] = 2 * roll(luck) - 1;
        made->active[arc] = roll(luck) < share_active;
        if (!made->active[arc]) {
            made->free_arcs[made->free_count++] = arc;
        }
    }
}

/* Gives the number of dependent rows in Z. */
static int compare(const problem *given, sspd_projection *projection, sspd_memory *memory) {
    const sspd_subgraph *const subgraph = &given->subgraph;
    double expected[MOST_ARCS] = {0};
    double projected[MOST_ARCS] = {0};
    sspd_message message;
    const int deficiency = project_by_svd(subgraph, given->active, given->vector, expected);
    ck_assert_int_ge(deficiency, 1);
    assert_ok(sspd_projection_reserve(projection, memory, subgraph));
    assert_ok(sspd_project(projection, subgraph, given->free_arcs, given->free_count, given->vector,
                           projected, &message));
    double error = 0;
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        error += fabs(projected[arc] - expected[arc]);
    }
    ck_assert_double_le(error, 1e-11);
    return deficiency;
}

START_TEST(it_equals_the_pseudoinverse) {
    static const double shares[] = {0, 0.2, 0.5, 0.8, 1};
    sspd_memory memory = sspd_memory_make((sspd_allocator){0});
    sspd_projection projection = {0};
    problem given;
    dice luck = {1};
    int connected = 0;
    int factored = 0;
    for (uint32_t trial = 0; trial < 600; trial++) {
        const uint32_t vertices = 2 + roll_below(&luck, 14);
        fill_problem(&given, &luck, vertices, 1 + roll_below(&luck, 4 * (size_t)vertices),
                     1 + trial % 3, shares[trial % 5]);
        connected += compare(&given, &projection, &memory) == 1;
        factored += projection.rows > 1;
    }
    /* Z has one dependent row for each component of the free arcs. */
    ck_assert(connected > 30 && connected < 300 && factored > 100);
    for (uint32_t islands = 1; islands <= 2; islands++) {
        fill_problem(&given, &luck, 100, 573, islands, 0.3 * islands);
        (void)compare(&given, &projection, &memory);
    }
    sspd_memory_clear(&memory);
}
END_TEST

/* On a route of arcs 0 and 1, the multiplier of a shortcut is what it costs more. */
START_TEST(multipliers_are_reduced_costs) {
    sspd_edge edges[] = {{.tail = 0, .head = 1},
                         {.tail = 1, .head = 2},
                         {.tail = 0, .head = 2},
                         {.tail = 1, .head = 2}};
    const sspd_subgraph subgraph = {.vertex_count = 3, .arc_count = 4, .edges = edges};
    const uint32_t free_arcs[] = {0, 1};
    const double gradient[] = {2, 3, 4, 7};
    double projected[4];
    sspd_memory memory = sspd_memory_make((sspd_allocator){0});
    sspd_projection projection = {0};
    sspd_message message;
    assert_ok(sspd_projection_reserve(&projection, &memory, &subgraph));
    assert_ok(sspd_project(&projection, &subgraph, free_arcs, 2, gradient, projected, &message));
    ck_assert(projected[0] == 0 && projected[1] == 0);
    ck_assert_double_eq(sspd_projection_residual(&projection, &edges[2], gradient[2]), -1);
    ck_assert_double_eq(sspd_projection_residual(&projection, &edges[3], gradient[3]), 4);
    sspd_memory_clear(&memory);
}
END_TEST

/* A = min(i, j) + 1 has a factor of ones, so each step is exact. It spans every kind of tile. */
START_TEST(a_large_system_is_solved_or_refused) {
    enum {
        ROWS = 300
    };
    static double matrix[ROWS * ROWS];
    double right[ROWS] = {0};
    sspd_message message;
    for (int column = 0; column < ROWS; column++) {
        for (int row = 0; row < ROWS; row++) {
            const double value = fmin(row, column) + 1;
            matrix[row + column * ROWS] = row >= column ? value : 0;
            right[row] += value * column;
        }
    }
    if (_i == 1) {
        matrix[40 + 40 * ROWS] = 0;
        ck_assert_int_eq(sspd_cholesky_solve(&(sspd_blas){0}, matrix, ROWS, right, &message),
                         SSPD_ERROR_NUMERIC);
        assert_contains(message.text, "dpotrf");
        return;
    }
    assert_ok(sspd_cholesky_solve(&(sspd_blas){0}, matrix, ROWS, right, &message));
    for (int row = 0; row < ROWS; row++) {
        ck_assert_double_eq(right[row], row);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, it_equals_the_pseudoinverse);
    tcase_add_loop_test(tests, a_large_system_is_solved_or_refused, 0, 2);
    tcase_add_test(tests, multipliers_are_reduced_costs);
}
