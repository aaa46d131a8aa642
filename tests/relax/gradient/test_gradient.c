/* What is the gradient method's own: its rules, callbacks, multipliers, seed and matrix. */
#include "relax/flows.h"
#include "support/oracle.h"
#include "support/suite.h"

static rig make_gradient_rig(void) {
    const rig made = make_dag_rig(23, 60, 7, 10);
    (void)use_solver(&made, SSPD_RELAXATION_GRADIENT);
    return made;
}

static void set(const rig *with, sspd_option option, double value) {
    assert_ok(sspd_bnb_set_option(with->bnb, option, value));
}

static double solved_value(const rig *with) {
    return sspd_result_objective(relax_verified(with, SSPD_STATUS_OPTIMAL));
}

START_TEST(each_setting_takes_its_own_way_to_the_optimum) {
    static const struct {
        sspd_option option;
        double value;
    } settings[] = {
        {SSPD_OPTION_STEP_RULE, SSPD_STEP_ROOT},
        {SSPD_OPTION_STEP_RULE, SSPD_STEP_HARMONIC},
        {SSPD_OPTION_STEP_SCALE, 2},
        {SSPD_OPTION_RELEASE_RULE, SSPD_RELEASE_CONSTANT},
        {SSPD_OPTION_RELEASE_RULE, SSPD_RELEASE_DECAYING},
        {SSPD_OPTION_RELEASE_PROBABILITY, 1},
        {SSPD_OPTION_SAMPLES, 1},
        {SSPD_OPTION_SEED, 2},
        {SSPD_OPTION_TOLERANCE, 0.002},
    };
    for (size_t at = 0; at < sizeof settings / sizeof *settings; at++) {
        rig with = make_gradient_rig();
        const double usual = solved_value(&with);
        set(&with, settings[at].option, settings[at].value);
        const double value = solved_value(&with);
        ck_assert_double_ne(value, usual);
        assert_close(value, relaxed_ceiling(&with), 0.01);
        free_rig(&with);
    }
}
END_TEST

START_TEST(the_papers_step_jams) {
    rig with = make_dag_rig(100, 573, 1, 10);
    const double optimum = relaxed_ceiling(&with);
    (void)use_solver(&with, SSPD_RELAXATION_GRADIENT);
    set(&with, SSPD_OPTION_ITERATION_LIMIT, 1000);
    set(&with, SSPD_OPTION_RELEASE_PROBABILITY, 0.3);
    assert_close(solved_value(&with), optimum, 0.01);
    set(&with, SSPD_OPTION_PAPER_STEP, 1);
    const sspd_result *const result = relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT);
    verify_bound(result, optimum);
    ck_assert_double_gt(sspd_result_objective(result), 1.02 * optimum);
    free_rig(&with);
}
END_TEST

/* With no Bernoulli release, only a multiplier can free an arc: that of the fastest, first. */
START_TEST(the_worst_multiplier_releases_its_arc) {
    static const double means[] = {9, 7, 2, 5};
    rig with = make_rig();
    assert_ok(sspd_graph_add_vertices(with.graph, 2, NULL));
    for (int at = 0; at < 4; at++) {
        assert_ok(sspd_graph_add_arc(with.graph, 0, 1, at == 0 ? 1 : 2, means[at], 1, NULL));
    }
    ask_across(&with, 4, 1);
    (void)use_solver(&with, SSPD_RELAXATION_GRADIENT);
    set(&with, SSPD_OPTION_RELEASE_RULE, SSPD_RELEASE_CONSTANT);
    set(&with, SSPD_OPTION_RELEASE_PROBABILITY, 0);
    set(&with, SSPD_OPTION_STEP_SCALE, 0.1);
    set(&with, SSPD_OPTION_PAPER_STEP, _i);
    for (int limit = 1; limit <= 2; limit++) {
        set(&with, SSPD_OPTION_ITERATION_LIMIT, limit);
        const sspd_result *const result = relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT);
        ck_assert(sspd_result_arc_count(result) == (size_t)limit &&
                  (flow_on(result, 2) > 0) == (limit == 2));
    }
    free_rig(&with);
}
END_TEST

typedef struct script {
    sspd_reply reply;
    double answer;
    uint64_t last; /* the iteration of the last call */
    sspd_relax *relax;
} script;

static sspd_reply scripted_step(void *user, uint64_t iteration, double *step) {
    script *const lines = user;
    ck_assert_int_eq(sspd_relax_set_step(lines->relax, NULL, NULL), SSPD_ERROR_STATE);
    lines->last = iteration;
    *step = lines->answer;
    return lines->reply;
}

static sspd_reply scripted_release(void *user, uint64_t iteration, sspd_arc arc, double *chance) {
    ck_assert_uint_lt(arc, 60);
    return scripted_step(user, iteration, chance);
}

static void use_script(script *lines, bool for_step) {
    assert_ok(for_step ? sspd_relax_set_step(lines->relax, scripted_step, lines)
                       : sspd_relax_set_release(lines->relax, scripted_release, lines));
}

static sspd_reply root_step(void *user, uint64_t iteration, double *step) {
    (void)user;
    assert_close(*step, 5 / pow((double)iteration, 0.7), 1e-15);
    *step = 2 / pow((double)iteration, 0.5);
    return SSPD_CONTINUE;
}

START_TEST(callbacks_stand_in_for_the_rules) {
    rig with = make_gradient_rig();
    script lines = {SSPD_CONTINUE, 0.4, 0, sspd_bnb_relax(with.bnb)};
    use_script(&lines, false);
    assert_ok(sspd_relax_set_step(lines.relax, root_step, NULL));
    const double scripted = solved_value(&with);
    ck_assert_uint_gt(lines.last, 1);

    assert_ok(sspd_relax_set_step(lines.relax, NULL, NULL));
    assert_ok(sspd_relax_set_release(lines.relax, NULL, NULL));
    set(&with, SSPD_OPTION_STEP_RULE, SSPD_STEP_ROOT);
    set(&with, SSPD_OPTION_RELEASE_RULE, SSPD_RELEASE_CONSTANT);
    set(&with, SSPD_OPTION_RELEASE_PROBABILITY, 0.4);
    ck_assert_double_eq(solved_value(&with), scripted);
    ck_assert_int_eq(sspd_relax_set_step(NULL, root_step, NULL), SSPD_ERROR_ARGUMENT);
    ck_assert_int_eq(sspd_relax_set_release(NULL, NULL, NULL), SSPD_ERROR_ARGUMENT);
    free_rig(&with);
}
END_TEST

START_TEST(callbacks_defer_stop_fail_or_talk_nonsense) {
    const bool for_step = _i == 0;
    const script wrong[] = {{.answer = (double)NAN}, {.answer = -0.5},
                            {.answer = HUGE_VAL},    {.answer = for_step ? 1e101 : 1.5},
                            {.reply = SSPD_FAIL},    {.reply = (sspd_reply)9}};
    rig with = make_gradient_rig();
    sspd_relax *const relax = sspd_bnb_relax(with.bnb);
    const double usual = solved_value(&with);
    script lines = {.relax = relax};
    use_script(&lines, for_step);
    for (size_t at = 0; at < sizeof wrong / sizeof *wrong; at++) {
        lines = (script){wrong[at].reply, wrong[at].answer, 0, relax};
        ck_assert_int_eq(sspd_relax_solve(relax, with.query), SSPD_ERROR_CALLBACK);
        assert_contains(sspd_relax_message(relax), for_step ? "step callback" : "release callback");
        ck_assert_int_eq(sspd_bnb_solve(with.bnb, with.query), SSPD_ERROR_CALLBACK);
    }
    lines = (script){SSPD_STOP, 0, 0, relax};
    verify_bound(relax_verified(&with, SSPD_STATUS_INTERRUPTED), usual);
    lines = (script){SSPD_DEFER, (double)NAN, 0, relax};
    ck_assert_double_eq(solved_value(&with), usual);
    free_rig(&with);
}
END_TEST

START_TEST(no_step_costs_the_optimum) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        rig with = make_small_rig(seed, 10, SSPD_OBJECTIVE_PENALTY);
        script lines = {SSPD_CONTINUE, seed % 2 == 0 ? 0 : SSPD_MAX_VALUE, 0,
                        use_solver(&with, SSPD_RELAXATION_GRADIENT)};
        use_script(&lines, true);
        set(&with, SSPD_OPTION_RELEASE_PROBABILITY, 1);
        set(&with, SSPD_OPTION_SAMPLES, 1);
        set(&with, SSPD_OPTION_ITERATION_LIMIT, 10);
        (void)solve_verified(with.graph, with.bnb, with.query, brute_force(with.graph, with.query));
        free_rig(&with);
    }
}
END_TEST

START_TEST(threads_do_not_change_the_search) {
    enum {
        QUERIES = 8
    };
    rig with = make_gradient_rig();
    set(&with, SSPD_OPTION_PLUNGE, SSPD_PLUNGE_RANDOM);
    const sspd_result *const alone = solve_rig(&with);
    sspd_query *queries[QUERIES];
    for (size_t at = 0; at < QUERIES; at++) {
        queries[at] = with.query;
    }
    sspd_batch *batch = NULL;
    assert_ok(sspd_batch_create(with.bnb, &batch));
    assert_ok(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, 4));
    assert_ok(sspd_batch_solve(batch, queries, QUERIES));
    for (size_t at = 0; at < QUERIES; at++) {
        const sspd_result *result = NULL;
        assert_ok(sspd_batch_result(batch, at, &result));
        ck_assert_uint_eq(sspd_result_iterations(result), sspd_result_iterations(alone));
        ck_assert_uint_eq(sspd_result_arc_count(result), sspd_result_arc_count(alone));
        ck_assert_mem_eq(sspd_result_arcs(result), sspd_result_arcs(alone),
                         sspd_result_arc_count(alone) * sizeof(sspd_arc));
    }
    sspd_batch_destroy(batch);
    free_rig(&with);
}
END_TEST

static sspd_reply release_all(void *user, uint64_t iteration, sspd_arc arc, double *chance) {
    (void)iteration;
    (void)arc;
    ++*(size_t *)user;
    *chance = 1;
    return SSPD_CONTINUE;
}

/* How many arcs one iteration tries on a two-way grid, for a trip of five arcs from its corner. */
static size_t count_trials(size_t side) {
    rig with = make_rig();
    size_t trials = 0;
    assert_ok(sspd_generate_grid(with.graph, side, side, SSPD_GRID_TWO_WAY, 1));
    assert_ok(sspd_query_set_endpoints(with.query, 0, (sspd_vertex)(2 * side + 3)));
    assert_ok(sspd_query_set_penalty(with.query, 0, 0));
    assert_ok(sspd_query_set_penalty(with.query, sspd_result_mean(solve_rig(&with)), 100));
    assert_ok(
        sspd_relax_set_release(use_solver(&with, SSPD_RELAXATION_GRADIENT), release_all, &trials));
    set(&with, SSPD_OPTION_CORRIDOR, SSPD_CORRIDOR_OFF);
    set(&with, SSPD_OPTION_ITERATION_LIMIT, 1);
    (void)relax_verified(&with, SSPD_STATUS_ITERATION_LIMIT);
    free_rig(&with);
    return trials;
}

/* A grid of 32 by 32 has 3968 arcs, and is the largest of the paper's size. */
START_TEST(a_large_network_releases_only_arcs_near_the_flow) {
    ck_assert_uint_gt(count_trials(32), 3900);
    const size_t trials = count_trials(100);
    ck_assert(trials > 100 && trials < 1200);
}
END_TEST

/* With every arc of this dense graph released, the matrix takes about 8 MB. */
START_TEST(the_memory_limit_bounds_the_matrix) {
    rig with = make_dag_rig(1024, 32768, 1, 10);
    const double optimum = relaxed_ceiling(&with);
    sspd_bnb_destroy(with.bnb);
    assert_ok(sspd_bnb_create(with.graph, &with.bnb));
    (void)use_solver(&with, SSPD_RELAXATION_GRADIENT);
    set(&with, SSPD_OPTION_ITERATION_LIMIT, 1);
    set(&with, SSPD_OPTION_MEMORY_LIMIT, 12e6);
    set(&with, SSPD_OPTION_RELEASE_PROBABILITY, _i);
    verify_bound(
        relax_verified(&with, _i == 0 ? SSPD_STATUS_ITERATION_LIMIT : SSPD_STATUS_MEMORY_LIMIT),
        optimum);
    free_rig(&with);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_setting_takes_its_own_way_to_the_optimum);
    tcase_add_test(tests, the_papers_step_jams);
    tcase_add_loop_test(tests, the_worst_multiplier_releases_its_arc, 0, 2);
    tcase_add_test(tests, callbacks_stand_in_for_the_rules);
    tcase_add_loop_test(tests, callbacks_defer_stop_fail_or_talk_nonsense, 0, 2);
    tcase_add_test(tests, no_step_costs_the_optimum);
    tcase_add_test(tests, threads_do_not_change_the_search);
    tcase_add_test(tests, a_large_network_releases_only_arcs_near_the_flow);
    tcase_add_loop_test(tests, the_memory_limit_bounds_the_matrix, 0, 2);
}
