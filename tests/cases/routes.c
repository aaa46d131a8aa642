/* The reference cases and public files, which lie outside the checkout in the folder $SHARED. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"
#include "support/workload.h"

#include <glob.h>
#include <stdlib.h>

static path shared(const char *name) {
    ck_assert_msg(getenv("SHARED") != NULL, "SHARED must name the folder of cases/ and data/");
    return make_path("%s/%s", getenv("SHARED"), name);
}

static glob_t find(const char *pattern) {
    glob_t found = {0};
    ck_assert_msg(glob(shared(pattern).text, 0, NULL, &found) == 0, "nothing matches %s", pattern);
    return found;
}

/* A reference with fewer digits than the verifier asks for is compared first. */
static void solve_all(const workload *load, sspd_bnb *bnb) {
    for (size_t at = 0; at < load->count; at++) {
        double optimum = load->expected[at];
        if (load->tolerance > 0 && isfinite(optimum)) {
            optimum = sspd_result_objective(solve_rig(&(rig){load->graph, load->queries[at], bnb}));
            assert_close(optimum, load->expected[at], load->tolerance);
        }
        (void)solve_verified(load->graph, bnb, load->queries[at], optimum);
    }
}

/* `combination` counts through relaxation, selection and plunging. 0 is the default, and also runs
 * with a hierarchy. */
static void check(const workload *load, int combination) {
    sspd_bnb *bnb = NULL;
    const int relaxation = combination / 6;
    assert_ok(sspd_bnb_create(load->graph, &bnb));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_RELAXATION, relaxation));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_SELECT, combination % 2));
    assert_ok(sspd_bnb_set_option(bnb, SSPD_OPTION_PLUNGE, combination % 3));
    ck_assert_uint_gt(load->count, 0);
    solve_all(load, bnb);
    if (combination == 0) {
        sspd_hierarchy *hierarchy = NULL;
        assert_ok(sspd_hierarchy_create(load->graph, &hierarchy));
        assert_ok(sspd_hierarchy_set_memory_limit(hierarchy, SIZE_MAX));
        assert_ok(sspd_hierarchy_customise(hierarchy));
        assert_ok(sspd_bnb_set_hierarchy(bnb, hierarchy));
        solve_all(load, bnb);
        sspd_hierarchy_destroy(hierarchy);
    }
    sspd_bnb_destroy(bnb);
}

/* Each file of queries, on the network in `networks` whose name it starts with. */
static void check_folder(const char *pattern, const char *networks, int combinations) {
    glob_t found = find(pattern);
    for (size_t at = 0; at < found.gl_pathc; at++) {
        const char *const base = strrchr(found.gl_pathv[at], '/') + 1;
        const bool is_tntp = strstr(networks, "tntp") != NULL;
        const path network = make_path("%s/%.*s.%s", shared(networks).text, (int)strcspn(base, "."),
                                       base, is_tntp ? "tntp" : "csv");
        workload load = load_workload(network.text, is_tntp ? SSPD_OPTION_CV : SSPD_OPTION_NONE,
                                      "0.3", found.gl_pathv[at]);
        for (int combination = 0; combination < combinations; combination++) {
            check(&load, combination);
        }
        free_workload(&load);
    }
    globfree(&found);
}

START_TEST(queries_have_their_expected_answers) {
    static const struct {
        const char *queries;
        const char *networks;
        int combinations;
    } folders[] = {
        {"cases/routes/*.queries.csv", "cases/routes", 6},
        {"cases/edge/*.queries.csv", "cases/edge", 18},
        {"cases/relaxation/*.queries.csv", "cases/relaxation", 18},
        {"cases/guarantees/*.csv", "cases/routes", 6},
        {"cases/files/*.queries.csv", "data/tntp", 1},
    };
    check_folder(folders[_i].queries, folders[_i].networks, folders[_i].combinations);
}
END_TEST

START_TEST(shapes_correlated_cases_and_journeys_match) {
    static const struct {
        const char *queries;
        const char *network;
        const char *correlation;
        const char *turns;
    } cases[] = {
        {"shapes/manhattan.*", "routes/manhattan.csv", "", NULL},
        {"shapes/chicago.*", "routes/chicago.csv", "", NULL},
        {"shapes/sydney.*", "routes/sydney.csv", "", NULL},
        {"shapes/town.*.csv", "shapes/town.csv.gz", "", NULL},
        {"shapes/toll-town.*.csv", "shapes/toll-town.csv.gz", "", NULL},
        {"shapes/rare-jams.*.csv", "shapes/rare-jams.csv.gz", "", NULL},
        {"shapes/tolls.*.csv", "shapes/tolls.csv.gz", "", NULL},
        {"shapes/timetable.*.csv", "shapes/timetable.csv.gz", "", NULL},
        {"shapes/mesh.*.csv", "shapes/mesh.csv.gz", "", NULL},
        {"correlated/aarhus.*.csv", "correlated/aarhus.csv", "", NULL},
        {"correlated/manhattan.*.csv", "correlated/manhattan.csv", "", NULL},
        {"correlated/either-or.*.csv", "correlated/either-or.csv", "", NULL},
        {"correlated/chicago.*.csv", "routes/chicago.csv", "0.1", NULL},
        {"journeys/stops.*.csv", "correlated/manhattan.csv", "", NULL},
        {"journeys/turns.*.csv", "correlated/manhattan.csv", "", "cases/journeys/turns.csv"},
    };
    glob_t found = find(make_path("cases/%s", cases[_i].queries).text);
    for (size_t at = 0; at < found.gl_pathc; at++) {
        workload load =
            load_workload(shared(make_path("cases/%s", cases[_i].network).text).text,
                          SSPD_OPTION_CORRELATION, cases[_i].correlation, found.gl_pathv[at]);
        if (cases[_i].turns != NULL) {
            load_turns(load.graph, shared(cases[_i].turns).text);
        }
        check(&load, 0);
        free_workload(&load);
    }
    globfree(&found);
}
END_TEST

static void read_profile(sspd_graph *graph, const char *file) {
    sspd_reader *reader = NULL;
    assert_ok(sspd_reader_create(graph, &reader));
    assert_ok(sspd_reader_open_path(reader, shared(file).text));
    assert_ok(sspd_reader_read_profile(reader));
    sspd_reader_destroy(reader);
}

START_TEST(skewed_timed_and_likeliest_cases_match) {
    static const struct {
        const char *queries;
        const char *network;
        const char *correlation;
        double skewness;
        double tolerance;
    } cases[] = {
        {"skewed/manhattan", "correlated/manhattan", "", 0.7, 1e-8},
        {"skewed/chicago", "routes/chicago", "0.1", 1.2, 1e-8},
        {"skewed/either-or", "correlated/either-or", "", 3, 1e-8},
        {"likeliest/manhattan", "correlated/manhattan", "", 0, 1e-6},
        {"profile/aarhus", "correlated/aarhus", "", 0.8, 1e-5},
    };
    workload load = load_workload(shared(make_path("cases/%s.csv", cases[_i].network).text).text,
                                  SSPD_OPTION_CORRELATION, cases[_i].correlation, "");
    assert_ok(sspd_graph_set_skewness(load.graph, cases[_i].skewness));
    if (strstr(cases[_i].queries, "profile") != NULL) {
        read_profile(load.graph, "cases/profile/aarhus.profile.csv.gz");
    }
    load_queries(&load, shared(make_path("cases/%s.queries.csv", cases[_i].queries).text).text);
    load.tolerance = cases[_i].tolerance;
    check(&load, 0);
    free_workload(&load);
}
END_TEST

START_TEST(the_original_chengdu_file_gives_the_same_answers) {
    workload load =
        load_workload(shared("data/chengdu/Weekday_Peak_network.csv").text, SSPD_OPTION_COLUMNS,
                      "cost=Length,mean=Cost", shared("cases/routes/chengdu.queries.csv").text);
    check(&load, 0);
    free_workload(&load);
}
END_TEST

START_TEST(rcsp_files_have_their_published_optima) {
    static const double optima[] = {131, 2, 420, 6, 652, 6};
    const path file = make_path("data/orlib-rcsp/rcsp%d.txt", 1 + _i % 4 + _i / 4 * 8);
    workload load = load_workload(shared(file.text).text, SSPD_OPTION_NONE, NULL, NULL);
    load.expected[0] = optima[_i / 2];
    check(&load, 0);
    free_workload(&load);
}
END_TEST

/* Options come as names and values in turn. Gives the reader's message, which is "" if it worked.
 */
static path try_to_load(const char *file, const char *const *options) {
    sspd_graph *graph = NULL;
    sspd_reader *reader = NULL;
    assert_ok(sspd_graph_create(&graph));
    assert_ok(sspd_reader_create(graph, &reader));
    for (; *options != NULL; options += 2) {
        assert_ok(sspd_reader_parse_option(reader, sspd_option_find(options[0]), options[1]));
    }
    assert_ok(sspd_reader_open_path(reader, file));
    const bool worked = sspd_reader_read_network(reader) == SSPD_OK;
    ck_assert(worked == (sspd_graph_arc_count(graph) > 0));
    const path message = make_path("%s", worked ? "" : sspd_reader_message(reader));
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
    return message;
}

START_TEST(public_files_load_or_say_why_not) {
    static const struct {
        const char *pattern;
        const char *options[7];
        const char *complaint;
    } files[] = {
        {"data/tntp/[!m]*_net.tntp", {"cv", "0.3"}, NULL},
        {"data/tntp/munich_net.tntp", {"cv", "0.3"}, "1418"},
        {"data/tntp/munich_net.tntp", {"cv", "0.3", "skip-bad-rows", "on"}, NULL},
        {"data/chengdu/*.csv", {NULL}, "--columns"},
        {"data/osmnx/*.csv", {"cv", "0.3"}, NULL},
        {"data/ripe-atlas/*.gz",
         {"cv", "0.3", "undirected", "on", "columns",
          "from=cty1,to=cty2,cost=none,mean=rtt_avg,stddev=rtt_std"},
         NULL},
        {"data/orlib-rcsp/rcsp5.txt", {NULL}, "resources"},
    };
    glob_t found = find(files[_i].pattern);
    for (size_t at = 0; at < found.gl_pathc; at++) {
        const path message = try_to_load(found.gl_pathv[at], files[_i].options);
        if (files[_i].complaint == NULL) {
            ck_assert_str_eq(message.text, "");
        } else {
            assert_contains(message.text, files[_i].complaint);
        }
    }
    globfree(&found);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, queries_have_their_expected_answers, 0, 5);
    tcase_add_loop_test(tests, shapes_correlated_cases_and_journeys_match, 0, 15);
    tcase_add_loop_test(tests, skewed_timed_and_likeliest_cases_match, 0, 5);
    tcase_add_test(tests, the_original_chengdu_file_gives_the_same_answers);
    tcase_add_loop_test(tests, rcsp_files_have_their_published_optima, 0, 12);
    tcase_add_loop_test(tests, public_files_load_or_say_why_not, 0, 7);
}
