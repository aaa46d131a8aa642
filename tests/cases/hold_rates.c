/* How often a 95 % budget holds on recorded trips that the fit has not seen. The records lie in
 * the folder $SHARED. */
#include "support/oracle.h"
#include "support/suite.h"
#include "support/workload.h"

#include <stdlib.h>
#include <zlib.h>

enum {
    SEEDS = 5,
    PAIRS = 300,
    HOURS = 24
};

/* A network with its readings, in two halves. */
typedef struct city {
    sspd_graph *graph;
    sspd_observations *halves[2];
} city;

/* Splits the next line of a plain table, or returns false. */
static bool next_row(gzFile file, char *line, int size, char **cells, size_t count) {
    if (gzgets(file, line, size) == NULL) {
        return false;
    }
    char *rest = NULL;
    for (size_t at = 0; at < count; at++) {
        cells[at] = strtok_r(at == 0 ? line : NULL, ",\r\n", &rest);
        assert_ok(cells[at] == NULL ? SSPD_ERROR_FORMAT : SSPD_OK);
    }
    return true;
}

static gzFile open_data(const char *folder, const char *name) {
    ck_assert_msg(getenv("SHARED") != NULL, "SHARED must name the folder of cases/ and data/");
    gzFile file = gzopen(make_path("%s/data/%s/%s", getenv("SHARED"), folder, name).text, "r");
    ck_assert_msg(file != NULL, "cannot open %s", name);
    return file;
}

/* The ends of each arc are in the columns from `first` on. */
static city read_arcs(gzFile file, size_t first) {
    city made = {0};
    char line[256];
    char *cells[3];
    assert_ok(sspd_graph_create(&made.graph));
    while (next_row(file, line, sizeof line, cells, 3)) {
        if (strcmp(cells[0], "from") != 0) {
            assert_ok(sspd_graph_add_named_arc(made.graph, cells[first], cells[first + 1], 1, 0, 0,
                                               NULL));
        }
    }
    (void)gzclose(file);
    assert_ok(sspd_observations_create(made.graph, &made.halves[0]));
    assert_ok(sspd_observations_create(made.graph, &made.halves[1]));
    return made;
}

/* One peak, by alternate days. Periods start with a date of August or September 2014. */
static city read_aarhus(const char *name) {
    const city made = read_arcs(open_data("aarhus", "links.csv"), 0);
    gzFile file = open_data("aarhus", name);
    char line[256];
    char *cells[4];
    (void)next_row(file, line, sizeof line, cells, 4);
    while (next_row(file, line, sizeof line, cells, 4)) {
        const sspd_arc arc =
            sspd_graph_find_arc(made.graph, sspd_graph_find_vertex(made.graph, cells[0]),
                                sspd_graph_find_vertex(made.graph, cells[1]), SSPD_NONE);
        const long day = strtol(cells[2] + 8, NULL, 10) + (cells[2][6] == '9' ? 31 : 0);
        assert_ok(
            sspd_observations_add(made.halves[day % 2], arc, cells[2], strtod(cells[3], NULL)));
    }
    (void)gzclose(file);
    return made;
}

/* The hours of a weekday, a Saturday and a Sunday, by alternate hours. */
static city read_manhattan(void) {
    static const char *const days[] = {"week.csv", "sat.csv", "sun.csv"};
    const city made = read_arcs(open_data("manhattan", "edges.csv"), 1);
    for (size_t day = 0; day < 3; day++) {
        gzFile file = open_data("manhattan", days[day]);
        char line[1024];
        char *cells[1 + HOURS];
        for (sspd_arc arc = 0; next_row(file, line, sizeof line, cells, 1 + HOURS); arc++) {
            for (size_t hour = 0; hour < HOURS; hour++) {
                const char period[] = {(char)('0' + day), (char)('a' + hour), '\0'};
                assert_ok(sspd_observations_add(made.halves[hour % 2], arc, period,
                                                strtod(cells[1 + hour], NULL)));
            }
        }
        (void)gzclose(file);
    }
    return made;
}

typedef struct tally {
    double trips;
    double on_time;
} tally;

static void replay_budgets(const city *where, size_t half, double level, uint64_t seed,
                           tally *total) {
    sspd_query *query = NULL;
    sspd_bnb *bnb = NULL;
    sspd_replay *replay = NULL;
    const sspd_result *result = NULL;
    const size_t vertices = sspd_graph_vertex_count(where->graph);
    dice random = {seed};
    assert_ok(sspd_query_create(where->graph, &query));
    assert_ok(sspd_query_set_budget(query, level));
    assert_ok(sspd_bnb_create(where->graph, &bnb));
    assert_ok(sspd_replay_create(where->graph, &replay));
    for (size_t pair = 0; pair < PAIRS; pair++) {
        const sspd_vertex source = roll_below(&random, vertices);
        const size_t target = (source + 1 + roll_below(&random, vertices - 1)) % vertices;
        assert_ok(sspd_query_set_endpoints(query, source, (sspd_vertex)target));
        assert_ok(sspd_bnb_solve(bnb, query));
        assert_ok(sspd_bnb_result(bnb, &result));
        assert_ok(sspd_replay_route(replay, where->halves[half], query, result));
        if (sspd_replay_count(replay) > 0) {
            total->trips += (double)sspd_replay_count(replay);
            total->on_time += (double)sspd_replay_count(replay) * sspd_replay_on_time(replay);
        }
    }
    sspd_replay_destroy(replay);
    sspd_bnb_destroy(bnb);
    sspd_query_destroy(query);
}

typedef struct tallies {
    tally held_out[SEEDS];
    tally fitted_half; /* the others use the pairs of the first seed */
    tally levels[2];
    tally independent;
} tallies;

static const double OTHER_LEVELS[] = {0.8, 0.99};

/* Fits each half in turn, and frees the city. */
static void cross_validate(city where, tallies *all) {
    for (size_t half = 0; half < 2; half++) {
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(where.graph); arc++) {
            assert_ok(sspd_observations_set_missing(where.halves[half], arc, SSPD_MISSING_BOTH));
        }
        ck_assert_msg(sspd_observations_fit(where.halves[half]) == SSPD_OK, "%s",
                      sspd_observations_message(where.halves[half]));
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            replay_budgets(&where, 1 - half, 0.95, seed, &all->held_out[seed]);
        }
        replay_budgets(&where, half, 0.95, 0, &all->fitted_half);
        for (size_t at = 0; at < 2; at++) {
            replay_budgets(&where, 1 - half, OTHER_LEVELS[at], 0, &all->levels[at]);
        }
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(where.graph); arc++) {
            assert_ok(sspd_graph_set_shared_variance(where.graph, arc, 0));
        }
        replay_budgets(&where, 1 - half, 0.95, 0, &all->independent);
    }
    sspd_observations_destroy(where.halves[0]);
    sspd_observations_destroy(where.halves[1]);
    sspd_graph_destroy(where.graph);
}

static double percent(tally total) {
    return 100 * total.on_time / total.trips;
}

static void check(const char *name, const tallies *all, double least) {
    printf("%s, a 95 %% budget holds by seed:", name);
    for (size_t seed = 0; seed < SEEDS; seed++) {
        printf(" %.1f", percent(all->held_out[seed]));
    }
    printf("; if independent %.1f; on the fitted half %.1f; 80 %% holds %.1f; 99 %% holds %.1f\n",
           percent(all->independent), percent(all->fitted_half), percent(all->levels[0]),
           percent(all->levels[1]));
    (void)fflush(stdout);
    for (size_t seed = 0; seed < SEEDS; seed++) {
        ck_assert_double_ge(percent(all->held_out[seed]), least);
        ck_assert_double_le(percent(all->held_out[seed]), 96.5);
    }
}

START_TEST(budgets_hold_in_aarhus) {
    tallies all = {0};
    cross_validate(read_aarhus("morning.csv.gz"), &all);
    cross_validate(read_aarhus("afternoon.csv.gz"), &all);
    check("Aarhus", &all, 92.5);
}
END_TEST

START_TEST(budgets_hold_in_manhattan) {
    tallies all = {0};
    cross_validate(read_manhattan(), &all);
    check("Manhattan", &all, 92);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, budgets_hold_in_aarhus);
    tcase_add_test(tests, budgets_hold_in_manhattan);
}
