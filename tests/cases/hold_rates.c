/* How often a budget holds on recorded trips that the fit has not seen. The records lie in the
 * folder $SHARED. */
#include "support/oracle.h"
#include "support/suite.h"
#include "support/workload.h"

#include <stdlib.h>
#include <zlib.h>

enum {
    SEEDS = 5,
    PAIRS = 300,
    TIMED_PAIRS = 100,
    HOURS = 24,
    LEVEL_COUNT = 3
};

static const double LEVELS[LEVEL_COUNT] = {0.8, 0.95, 0.99};

/* A network with its readings, in two halves, and the handles that try them. */
typedef struct city {
    sspd_graph *graph;
    sspd_observations *halves[2];
    sspd_query *query;
    sspd_bnb *bnb;
    sspd_replay *replay;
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
    assert_ok(sspd_query_create(made.graph, &made.query));
    assert_ok(sspd_bnb_create(made.graph, &made.bnb));
    assert_ok(sspd_replay_create(made.graph, &made.replay));
    return made;
}

static double time_of(const char *stamp) {
    double time = 0;
    assert_ok(sspd_clock_parse(stamp, &time));
    return time;
}

static sspd_arc arc_between(const city *where, const char *from, const char *to) {
    return sspd_graph_find_arc(where->graph, sspd_graph_find_vertex(where->graph, from),
                               sspd_graph_find_vertex(where->graph, to), SSPD_NONE);
}

static size_t half_of(double time) {
    return (size_t)(time / SSPD_DAY_SECONDS) % 2;
}

/* By alternate weekdays. A weekend has two days, so leaving it out keeps them alternate. */
static city read_aarhus(const char *name) {
    const city made = read_arcs(open_data("aarhus", "links.csv"), 0);
    gzFile file = open_data("aarhus", name);
    char line[256];
    char *cells[4];
    (void)next_row(file, line, sizeof line, cells, 4);
    while (next_row(file, line, sizeof line, cells, 4)) {
        const double time = time_of(cells[2]);
        if (fmod(time, SSPD_WEEK_SECONDS) < 5 * SSPD_DAY_SECONDS) {
            assert_ok(sspd_observations_add(made.halves[half_of(time)],
                                            arc_between(&made, cells[0], cells[1]), cells[2],
                                            strtod(cells[3], NULL)));
        }
    }
    (void)gzclose(file);
    return made;
}

/* Single vehicles, by alternate days. */
static city read_tollgates(void) {
    const city made = read_arcs(open_data("tollgates", "links.csv"), 0);
    gzFile file = open_data("tollgates", "passages.csv.gz");
    char line[256];
    char *cells[5];
    (void)next_row(file, line, sizeof line, cells, 5);
    while (next_row(file, line, sizeof line, cells, 5)) {
        const double time = time_of(cells[3]);
        assert_ok(sspd_observations_add_timed(made.halves[half_of(time)],
                                              arc_between(&made, cells[1], cells[2]), time,
                                              cells[0], strtod(cells[4], NULL)));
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

static void fit(const city *where, size_t half, sspd_fit_model model) {
    sspd_observations *const observations = where->halves[half];
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(where->graph); arc++) {
        assert_ok(sspd_observations_set_missing(observations, arc, SSPD_MISSING_BOTH));
    }
    assert_ok(sspd_graph_set_skewness(where->graph, 0));
    assert_ok(sspd_graph_clear_profile(where->graph));
    assert_ok(sspd_observations_set_model(observations, model));
    ck_assert_msg(sspd_observations_fit(observations) == SSPD_OK, "%s",
                  sspd_observations_message(observations));
}

static void free_city(city *where) {
    sspd_replay_destroy(where->replay);
    sspd_bnb_destroy(where->bnb);
    sspd_query_destroy(where->query);
    sspd_observations_destroy(where->halves[0]);
    sspd_observations_destroy(where->halves[1]);
    sspd_graph_destroy(where->graph);
}

static void pick_pair(const city *where, dice *random) {
    const size_t vertices = sspd_graph_vertex_count(where->graph);
    const sspd_vertex source = roll_below(random, vertices);
    const size_t target = (source + 1 + roll_below(random, vertices - 1)) % vertices;
    assert_ok(sspd_query_set_endpoints(where->query, source, (sspd_vertex)target));
}

static const sspd_result *least_budget(const city *where, double level, double departure) {
    const sspd_result *result = NULL;
    assert_ok(sspd_query_set_budget(where->query, level));
    assert_ok(sspd_query_set_times(where->query, departure, NAN));
    assert_ok(sspd_bnb_solve(where->bnb, where->query));
    assert_ok(sspd_bnb_result(where->bnb, &result));
    return result;
}

typedef struct tally {
    double trips;
    double on_time;
    double budgets;
} tally;

static double percent(tally total) {
    return 100 * total.on_time / total.trips;
}

static void add_trip(tally *total, double time, double budget) {
    total->trips++;
    total->on_time += time <= budget;
    total->budgets += budget;
}

static void add_replay(tally *total, const city *where, size_t half, const sspd_result *result) {
    assert_ok(sspd_replay_route(where->replay, where->halves[half], where->query, result));
    for (size_t trip = 0; trip < sspd_replay_count(where->replay); trip++) {
        add_trip(total, sspd_replay_times(where->replay)[trip], sspd_result_objective(result));
    }
}

static void print_levels(const char *name, const char *model, const tally levels[LEVEL_COUNT]) {
    printf("%s, %s: 80, 95 and 99 %% hold on %.1f, %.1f and %.1f %%; mean 95 %% budget %.0f\n",
           name, model, percent(levels[0]), percent(levels[1]), percent(levels[2]),
           levels[1].budgets / levels[1].trips);
    (void)fflush(stdout);
}

static void assert_between(tally total, double least, double most) {
    ck_assert_double_ge(percent(total), least);
    ck_assert_double_le(percent(total), most);
}

/* ---- One set of weights ---- */

static void replay_budgets(const city *where, size_t half, double level, uint64_t seed,
                           tally *total) {
    dice random = {seed};
    for (size_t pair = 0; pair < PAIRS; pair++) {
        pick_pair(where, &random);
        add_replay(total, where, half, least_budget(where, level, NAN));
    }
}

typedef struct tallies {
    tally normal[SEEDS][LEVEL_COUNT]; /* later seeds have only 95 % */
    tally skewed[LEVEL_COUNT];
    tally independent;
} tallies;

/* Fits each half in turn, and frees the city. */
static void cross_validate(city where, tallies *all) {
    for (size_t half = 0; half < 2; half++) {
        fit(&where, half, SSPD_FIT_SKEWED);
        for (size_t at = 0; at < LEVEL_COUNT; at++) {
            replay_budgets(&where, 1 - half, LEVELS[at], 0, &all->skewed[at]);
        }
        fit(&where, half, SSPD_FIT_NORMAL);
        for (size_t at = 0; at < LEVEL_COUNT; at++) {
            replay_budgets(&where, 1 - half, LEVELS[at], 0, &all->normal[0][at]);
        }
        for (uint64_t seed = 1; seed < SEEDS; seed++) {
            replay_budgets(&where, 1 - half, 0.95, seed, &all->normal[seed][1]);
        }
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(where.graph); arc++) {
            assert_ok(sspd_graph_set_shared_variance(where.graph, arc, 0));
        }
        replay_budgets(&where, 1 - half, 0.95, 0, &all->independent);
    }
    free_city(&where);
}

static void check(const char *name, const tallies *all, double least_normal) {
    printf("%s, as if independent: 95 %% holds on %.1f %%\n", name, percent(all->independent));
    print_levels(name, "normal", all->normal[0]);
    print_levels(name, "skewed", all->skewed);
    for (size_t seed = 0; seed < SEEDS; seed++) {
        assert_between(all->normal[seed][1], least_normal, 96.5);
    }
    assert_between(all->skewed[1], 94, 97);
}

START_TEST(budgets_hold_in_the_peaks_of_aarhus) {
    tallies all = {0};
    cross_validate(read_aarhus("morning.csv.gz"), &all);
    cross_validate(read_aarhus("afternoon.csv.gz"), &all);
    check("Aarhus's peaks", &all, 92.5);
}
END_TEST

START_TEST(budgets_hold_in_manhattan) {
    tallies all = {0};
    cross_validate(read_manhattan(), &all);
    check("Manhattan", &all, 92);
}
END_TEST

/* ---- Single vehicles ---- */

/* Holds each vehicle's whole time to the budget between its ends. */
static void judge_vehicles(const city *where, size_t half, tally levels[LEVEL_COUNT]) {
    gzFile file = open_data("tollgates", "trips.csv.gz");
    char line[256];
    char *cells[5];
    (void)next_row(file, line, sizeof line, cells, 5);
    while (next_row(file, line, sizeof line, cells, 5)) {
        const double departure = time_of(cells[3]);
        assert_ok(sspd_query_set_named_endpoints(where->query, cells[1], cells[2]));
        for (size_t at = 0; at < LEVEL_COUNT && half_of(departure) == half; at++) {
            add_trip(&levels[at], strtod(cells[4], NULL),
                     sspd_result_objective(least_budget(where, LEVELS[at], departure)));
        }
    }
    (void)gzclose(file);
}

START_TEST(budgets_hold_at_the_tollgates) {
    static const char *const models[] = {"normal", "skewed", "profile"};
    city where = read_tollgates();
    tally all[3][LEVEL_COUNT] = {0};
    for (size_t model = 0; model < 3; model++) {
        for (size_t half = 0; half < 2; half++) {
            fit(&where, half, (sspd_fit_model)model);
            judge_vehicles(&where, 1 - half, all[model]);
        }
        print_levels("Tollgates", models[model], all[model]);
    }
    assert_between(all[SSPD_FIT_SKEWED][1], 94, 97);
    free_city(&where);
}
END_TEST

/* ---- The time of day ---- */

typedef struct day_tallies {
    tally levels[LEVEL_COUNT];
    tally hours[HOURS]; /* at 95 % */
} day_tallies;

/* The levels mostly share their route, which then needs one replay. */
static void replay_departure(const city *where, size_t half, double departure, day_tallies *all) {
    sspd_arc last[256];
    size_t last_size = 0;
    for (size_t at = 0; at < LEVEL_COUNT; at++) {
        const sspd_result *const result = least_budget(where, LEVELS[at], departure);
        const size_t size = sspd_result_arc_count(result) * sizeof *last;
        if (size == 0) {
            return;
        }
        if (size != last_size || memcmp(last, sspd_result_arcs(result), size) != 0) {
            assert_ok(sspd_replay_route(where->replay, where->halves[half], where->query, result));
            assert_ok(size <= sizeof last ? SSPD_OK : SSPD_ERROR_TOO_LARGE);
            memcpy(last, sspd_result_arcs(result), size);
            last_size = size;
        }
        for (size_t trip = 0; trip < sspd_replay_count(where->replay); trip++) {
            const double time = sspd_replay_times(where->replay)[trip];
            add_trip(&all->levels[at], time, sspd_result_objective(result));
            if (LEVELS[at] == 0.95) {
                add_trip(&all->hours[(size_t)(departure / 3600)], time,
                         sspd_result_objective(result));
            }
        }
    }
}

/* Leaves in every quarter hour of a weekday, and gives the worst hour's share at 95 %. */
static double replay_days(const city *where, sspd_fit_model model, day_tallies *all) {
    for (size_t half = 0; half < 2; half++) {
        dice random = {0};
        fit(where, half, model);
        for (size_t pair = 0; pair < TIMED_PAIRS; pair++) {
            pick_pair(where, &random);
            for (int departure = 0; departure < SSPD_DAY_SECONDS; departure += 900) {
                replay_departure(where, 1 - half, departure, all);
            }
        }
    }
    double worst = 100;
    for (size_t hour = 0; hour < HOURS; hour++) {
        assert_ok(all->hours[hour].trips > 0 ? SSPD_OK : SSPD_ERROR_STATE);
        worst = fmin(worst, percent(all->hours[hour]));
    }
    print_levels("Aarhus all day", model == SSPD_FIT_PROFILE ? "profile" : "normal", all->levels);
    printf("    in the worst hour, 95 %% holds on %.1f %%\n", worst);
    (void)fflush(stdout);
    return worst;
}

START_TEST(budgets_hold_at_all_hours_in_aarhus) {
    city where = read_aarhus("all-day.csv.gz");
    day_tallies plain = {0};
    day_tallies timed = {0};
    (void)replay_days(&where, SSPD_FIT_NORMAL, &plain);
    ck_assert_double_ge(replay_days(&where, SSPD_FIT_PROFILE, &timed), 92.5);
    ck_assert_double_ge(percent(timed.levels[0]), 78.5);
    ck_assert_double_ge(percent(timed.levels[1]), 94.5);
    ck_assert_double_ge(percent(timed.levels[2]), 98.2);
    ck_assert_double_le(timed.levels[1].budgets / timed.levels[1].trips,
                        0.95 * plain.levels[1].budgets / plain.levels[1].trips);
    free_city(&where);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, budgets_hold_in_the_peaks_of_aarhus);
    tcase_add_test(tests, budgets_hold_in_manhattan);
    tcase_add_test(tests, budgets_hold_at_the_tollgates);
    tcase_add_test(tests, budgets_hold_at_all_hours_in_aarhus);
}
