/* The projection against I - Z+ Z by singular value decomposition. */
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

typedef struct workspace {
    sspd_memory memory;
    sspd_control control;
    sspd_message message;
    sspd_projection projection;
} workspace;

static sspd_projection *open_workspace(workspace *space) {
    *space = (workspace){.memory = sspd_memory_make((sspd_allocator){0})};
    sspd_control_start(&space->control, HUGE_VAL, 0);
    space->projection.cholesky = (sspd_cholesky){
        .memory = &space->memory, .control = &space->control, .message = &space->message};
    return &space->projection;
}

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
static int compare(const problem *given, sspd_projection *projection) {
    const sspd_subgraph *const subgraph = &given->subgraph;
    double expected[MOST_ARCS] = {0};
    double projected[MOST_ARCS] = {0};
    const int deficiency = project_by_svd(subgraph, given->active, given->vector, expected);
    ck_assert_int_ge(deficiency, 1);
    assert_ok(sspd_projection_reserve(projection, subgraph));
    assert_ok(
        sspd_project(projection, given->free_arcs, given->free_count, given->vector, projected));
    double error = 0;
    for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
        const double residual =
            sspd_projection_residual(projection, &subgraph->edges[arc], given->vector[arc]);
        error += fabs(projected[arc] - expected[arc]);
        error += given->active[arc] ? 0 : fabs(residual - projected[arc]);
    }
    ck_assert_double_le(error, 1e-11);
    return deficiency;
}

START_TEST(it_equals_the_pseudoinverse) {
    static const double shares[] = {0, 0.2, 0.5, 0.8, 1};
    workspace space;
    sspd_projection *const projection = open_workspace(&space);
    problem given;
    dice luck = {1};
    int connected = 0;
    int factored = 0;
    for (uint32_t trial = 0; trial < 600; trial++) {
        const uint32_t vertices = 2 + roll_below(&luck, 14);
        fill_problem(&given, &luck, vertices, 1 + roll_below(&luck, 4 * (size_t)vertices),
                     1 + trial % 3, shares[trial % 5]);
        connected += compare(&given, projection) == 1;
        factored += projection->cholesky.rows > 1;
    }
    /* Z has one dependent row for each component of the free arcs. */
    ck_assert(connected > 30 && connected < 300 && factored > 100);
    for (uint32_t islands = 1; islands <= 2; islands++) {
        fill_problem(&given, &luck, 100, 573, islands, 0.3 * islands);
        (void)compare(&given, projection);
    }
    sspd_memory_clear(&space.memory);
}
END_TEST

/* A ladder of 60 rungs, in which each rung and each stretch of a rail is a chain of three arcs. */
START_TEST(chains_take_no_rows_and_a_narrow_flow_a_narrow_band) {
    workspace space;
    sspd_projection *const projection = open_workspace(&space);
    problem given = {.subgraph = {.vertex_count = 120, .edges = given.edges}};
    sspd_subgraph *const ladder = &given.subgraph;
    dice luck = {3};
    for (uint32_t chain = 0; chain < 178; chain++) {
        const uint32_t from = chain < 60 ? 2 * chain : chain - 60;
        const uint32_t vertices[] = {from, ladder->vertex_count, ladder->vertex_count + 1,
                                     from + (chain < 60 ? 1 : 2)};
        ladder->vertex_count += 2;
        for (uint32_t at = 0; at < 3; at++) {
            const uint32_t back = roll_below(&luck, 2);
            given.edges[ladder->arc_count] =
                (sspd_edge){.tail = vertices[at + back], .head = vertices[at + 1 - back]};
            given.vector[ladder->arc_count] = roll(&luck);
            given.free_arcs[given.free_count++] = ladder->arc_count++;
        }
    }
    (void)compare(&given, projection);
    ck_assert_int_eq(projection->cholesky.rows, 116);
    ck_assert_int_lt(projection->cholesky.stride, 116);
    sspd_memory_clear(&space.memory);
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
    workspace space;
    sspd_projection *const projection = open_workspace(&space);
    assert_ok(sspd_projection_reserve(projection, &subgraph));
    assert_ok(sspd_project(projection, free_arcs, 2, gradient, projected));
    ck_assert(projected[0] == 0 && projected[1] == 0);
    ck_assert_double_eq(sspd_projection_residual(projection, &edges[2], gradient[2]), -1);
    ck_assert_double_eq(sspd_projection_residual(projection, &edges[3], gradient[3]), 4);
    sspd_memory_clear(&space.memory);
}
END_TEST

/* A = L L' for a band of ones in L, so each step is exact. The solution is 0, 1, 2 and so on. */
static void fill_system(sspd_cholesky *system, int rows, int width) {
    assert_ok(sspd_cholesky_reset(system, rows, width));
    for (int column = 0; column < rows; column++) {
        for (int row = column; row < rows && row <= column + width; row++) {
            const double value = column - fmax(row - width, 0) + 1;
            *sspd_cholesky_entry(system, row, column) = value;
            system->right[row] += value * column;
            system->right[column] += row > column ? value * row : 0;
        }
    }
}

START_TEST(every_kind_of_tile_and_band_is_solved) {
    static const int widths[] = {0, 1, 27, 28, 29, 56, 100, 270, 399};
    workspace space;
    sspd_cholesky *const system = &open_workspace(&space)->cholesky;
    for (int rows = 392; rows <= 400; rows += 8) {
        for (size_t at = 0; at < sizeof widths / sizeof *widths; at++) {
            fill_system(system, rows, widths[at]);
            assert_ok(sspd_cholesky_solve(system));
            for (int row = 0; row < rows; row++) {
                assert_close(system->right[row], row, 0);
            }
        }
    }
    sspd_memory_clear(&space.memory);
}
END_TEST

static sspd_error check_signals(void *polls) {
    sigset_t mask;
    (void)pthread_sigmask(SIG_BLOCK, NULL, &mask);
    ck_assert(!sigismember(&mask, SIGUSR1));
    return ++*(int *)polls == 3 ? SSPD_HALTED : SSPD_OK;
}

START_TEST(a_factorisation_can_fail_or_be_stopped) {
    workspace space;
    sspd_cholesky *const system = &open_workspace(&space)->cholesky;
    fill_system(system, 100, 99);
    *sspd_cholesky_entry(system, 40, 40) = 0;
    ck_assert_int_eq(sspd_cholesky_solve(system), SSPD_ERROR_NUMERIC);
    assert_contains(space.message.text, "dpotrf");

    int polls = 0;
    fill_system(system, 400, 399);
    space.control.report = check_signals;
    space.control.owner = &polls;
    ck_assert_int_eq(sspd_cholesky_solve(system), SSPD_HALTED);
    assert_ok(check_signals(&polls));
    sspd_memory_clear(&space.memory);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, it_equals_the_pseudoinverse);
    tcase_add_test(tests, chains_take_no_rows_and_a_narrow_flow_a_narrow_band);
    tcase_add_test(tests, every_kind_of_tile_and_band_is_solved);
    tcase_add_test(tests, a_factorisation_can_fail_or_be_stopped);
    tcase_add_test(tests, multipliers_are_reduced_costs);
}
