/* Query time beside Boost's, and throughput on two threads.
 *
 *     speed FOLDER [SECONDS]
 *
 * FOLDER, or FOLDER/routes, holds NAME.csv with NAME.queries.csv. FOLDER/guarantees may hold
 * further queries as NAME.KIND.csv, and FOLDER/../data/orlib-rcsp the OR-Library files. Queries in
 * FOLDER/correlated that have no network there take that of the routes, at a correlation of 0.1.
 * SECONDS cuts Boost's labelling off on each query; 0 leaves it out. A wrong answer fails the run.
 */
#include "bench/peers.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <glob.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum {
    PASSES = 11
};

typedef struct contest {
    workload load;
    peers *boost;
    sspd_bnb *bnb;
    double *answers;
    double cut_off;
} contest;

static void agree(double answer, double other, const char *who) {
    if (answer != other && !(fabs(answer - other) <= 1e-9 * other) &&
        !(isnan(answer) && isnan(other))) {
        (void)fprintf(stderr, "libsspd gives %.12g, but %s %.12g\n", answer, who, other);
        exit(EXIT_FAILURE);
    }
}

static contest open_contest(const char *network, const char *queries, double cut_off) {
    const bool borrows = queries != NULL && strstr(queries, "/correlated/") != NULL &&
                         strstr(network, "/correlated/") == NULL;
    contest made = {.load =
                        load_workload(network, borrows ? SSPD_OPTION_CORRELATION : SSPD_OPTION_NONE,
                                      "0.1", queries),
                    .cut_off = cut_off};
    made.boost = peers_create(made.load.graph);
    made.answers = calloc(made.load.count + 1, sizeof *made.answers);
    must(made.answers != NULL ? sspd_bnb_create(made.load.graph, &made.bnb) : SSPD_ERROR_MEMORY,
         network);
    return made;
}

static void close_contest(contest *on) {
    peers_destroy(on->boost);
    sspd_bnb_destroy(on->bnb);
    free(on->answers);
    free_workload(&on->load);
}

static double time_dijkstra(const contest *on) {
    const double start = wall_seconds();
    for (size_t at = 0; at < on->load.count; at++) {
        (void)peers_dijkstra(on->boost, on->load.queries[at]);
    }
    return wall_seconds() - start;
}

static double time_sspd(const contest *on) {
    const double start = wall_seconds();
    for (size_t at = 0; at < on->load.count; at++) {
        const sspd_result *result = NULL;
        must(sspd_bnb_solve(on->bnb, on->load.queries[at]), sspd_bnb_message(on->bnb));
        must(sspd_bnb_result(on->bnb, &result), sspd_bnb_message(on->bnb));
        const bool infeasible = sspd_result_status(result) == SSPD_STATUS_INFEASIBLE;
        on->answers[at] = infeasible ? HUGE_VAL : sspd_result_objective(result);
    }
    const double seconds = wall_seconds() - start;
    for (size_t at = 0; at < on->load.count; at++) {
        if (on->load.expected[at] != -1) {
            agree(on->answers[at], on->load.expected[at], "the file expects");
        }
    }
    return seconds;
}

static double time_labelling(const contest *on, size_t *finished) {
    const double start = wall_seconds();
    *finished = 0;
    for (size_t at = 0; at < on->load.count; at++) {
        const double value = peers_labelling(on->boost, on->load.queries[at], on->cut_off);
        if (!isnan(value)) {
            agree(isnan(on->answers[at]) ? HUGE_VAL : on->answers[at], value, "Boost gives");
            ++*finished;
        }
    }
    return wall_seconds() - start;
}

/* The two take turns, so that a slow spell of the machine hits both. */
static void race(const char *name, const char *network, const char *queries, double cut_off) {
    contest on = open_contest(network, queries, cut_off);
    double units[PASSES];
    double ratios[PASSES];
    for (size_t pass = 0; pass < PASSES; pass++) {
        units[pass] = time_dijkstra(&on);
        ratios[pass] = time_sspd(&on) / units[pass];
    }
    const double unit = median_of(units, PASSES);
    printf("%-22s %9zu %7zu %11.0f %9.2f", name, sspd_graph_arc_count(on.load.graph), on.load.count,
           1e6 * unit / (double)on.load.count, median_of(ratios, PASSES));
    if (cut_off > 0) {
        size_t finished = 0;
        const double ratio = time_labelling(&on, &finished) / unit;
        printf(" %5s %6.1f %9zu", finished < on.load.count ? "over" : "", ratio, finished);
    }
    printf("\n");
    close_contest(&on);
}

static void race_rcsp(const char *name, const char *file, double cut_off) {
    contest on = open_contest(file, NULL, cut_off);
    double ours[PASSES];
    double theirs[PASSES];
    for (size_t pass = 0; pass < PASSES; pass++) {
        size_t finished = 0;
        ours[pass] = time_sspd(&on);
        theirs[pass] = time_labelling(&on, &finished);
    }
    printf("%-22s %9g %11.1f %11.1f %9.1f\n", name, on.answers[0], 1e6 * median_of(ours, PASSES),
           1e6 * median_of(theirs, PASSES), median_of(theirs, PASSES) / median_of(ours, PASSES));
    close_contest(&on);
}

typedef struct stream {
    const workload *load;
    uint64_t count;
    uint64_t digest; /* of every route, in order */
} stream;

static sspd_reply ask(void *user, uint64_t place, sspd_query *query) {
    const stream *const run = user;
    const sspd_query *const next = run->load->queries[place % run->load->count];
    (void)sspd_query_set_endpoints(query, sspd_query_source(next), sspd_query_target(next));
    (void)sspd_query_set_penalty(query, sspd_query_deadline(next), sspd_query_penalty(next));
    return place < run->count ? SSPD_CONTINUE : SSPD_STOP;
}

static sspd_reply answer(void *user, uint64_t place, const sspd_query *query,
                         const sspd_result *result) {
    stream *const run = user;
    (void)query;
    for (size_t at = 0; at < sspd_result_arc_count(result); at++) {
        run->digest = run->digest * 1000003 + sspd_result_arcs(result)[at] + place;
    }
    return sspd_result_error(result) == SSPD_OK ? SSPD_CONTINUE : SSPD_FAIL;
}

static double time_batch(sspd_batch *batch, int threads, stream *run) {
    must(sspd_batch_set_option(batch, SSPD_OPTION_THREADS, threads), sspd_batch_message(batch));
    const double start = wall_seconds();
    must(sspd_batch_stream(batch, ask, answer, run), sspd_batch_message(batch));
    return wall_seconds() - start;
}

typedef struct loner {
    sspd_batch *batch;
    stream run;
} loner;

static void *run_alone(void *argument) {
    loner *const self = argument;
    (void)time_batch(self->batch, 1, &self->run);
    return NULL;
}

/* What the machine allows: two batches of one thread each, which share nothing but the graph. */
static double time_apart(sspd_batch *const batches[2], stream half) {
    loner loners[2] = {{batches[0], half}, {batches[1], half}};
    pthread_t other;
    const double start = wall_seconds();
    must(pthread_create(&other, NULL, run_alone, &loners[1]) == 0 ? SSPD_OK : SSPD_ERROR_MEMORY,
         "no second thread");
    (void)run_alone(&loners[0]);
    (void)pthread_join(other, NULL);
    return wall_seconds() - start;
}

static void print_speedup(const contest *on, sspd_plunging plunging, uint64_t count) {
    sspd_batch *batches[2] = {NULL, NULL};
    must(sspd_bnb_set_option(on->bnb, SSPD_OPTION_PLUNGE, plunging), sspd_bnb_message(on->bnb));
    must(sspd_batch_create(on->bnb, &batches[0]), "batch");
    must(sspd_batch_create(on->bnb, &batches[1]), "batch");
    /* A neighbour on either core slows a pass and none speeds it up, so the least times count. */
    double single = HUGE_VAL;
    double together = HUGE_VAL;
    double apart = HUGE_VAL;
    for (size_t pass = 0; pass < 3 * (size_t)PASSES; pass++) {
        stream one = {&on->load, count, 0};
        stream two = one;
        together = fmin(together, time_batch(batches[0], 2, &two));
        single = fmin(single, time_batch(batches[0], 1, &one));
        apart = fmin(apart, time_apart(batches, (stream){&on->load, count / 2, 0}));
        must(one.digest == two.digest ? SSPD_OK : SSPD_ERROR_STATE, "the threads' routes differ");
    }
    printf(" %9.2f %7.2f", single / together, single / apart);
    sspd_batch_destroy(batches[0]);
    sspd_batch_destroy(batches[1]);
}

static void race_threads(const char *name, const char *network, const char *queries,
                         double cut_off) {
    contest on = open_contest(network, queries, cut_off);
    const uint64_t count = 2 * on.load.count * (uint64_t)ceil(0.05 / time_sspd(&on));
    printf("%-22s", name);
    print_speedup(&on, SSPD_PLUNGE_I, count);
    print_speedup(&on, SSPD_PLUNGE_RANDOM, count);
    printf("\n");
    close_contest(&on);
}

static bool exists(const char *pattern) {
    glob_t found = {0};
    const bool any = glob(pattern, 0, NULL, &found) == 0;
    globfree(&found);
    return any;
}

typedef void race_fn(const char *name, const char *network, const char *queries, double cut_off);

/* Runs each file of queries on the network that its name starts with, beside it or in `networks`.
 */
static size_t each_case(const char *pattern, const char *networks, race_fn *run, double cut_off) {
    glob_t found = {0};
    const size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    for (size_t at = 0; at < count; at++) {
        const char *const base = strrchr(found.gl_pathv[at], '/') + 1;
        const int stem = (int)strcspn(base, ".");
        const int shown = strstr(base, ".queries.") != NULL ? stem : (int)strlen(base) - 4;
        const path beside =
            make_path("%.*s.csv", (int)(base - found.gl_pathv[at]) + stem, found.gl_pathv[at]);
        const path network =
            exists(beside.text) ? beside : make_path("%s/%.*s.csv", networks, stem, base);
        run(make_path("%.*s", shown, base).text, network.text, found.gl_pathv[at], cut_off);
    }
    globfree(&found);
    return count;
}

int main(int count, char **arguments) {
    must(count > 1 ? SSPD_OK : SSPD_ERROR_ARGUMENT, "usage: speed FOLDER [SECONDS]");
    const char *const folder = arguments[1];
    const double cut_off = count > 2 ? strtod(arguments[2], NULL) : 2;
    const path routes =
        make_path("%s%s", folder, exists(make_path("%s/routes", folder).text) ? "/routes" : "");
    const path queries = make_path("%s/*.queries.csv", routes.text);
    (void)setvbuf(stdout, NULL, _IOLBF, 0);

    printf("Total query time, in Dijkstras\n%-22s %9s %7s %11s %9s %12s %9s\n", "case", "arcs",
           "queries", "Dijkstra us", "libsspd", "labelling", "finished");
    must(each_case(queries.text, routes.text, race, cut_off) > 0 ? SSPD_OK : SSPD_ERROR_NOT_FOUND,
         queries.text);
    (void)each_case(make_path("%s/guarantees/*.csv", folder).text, routes.text, race, cut_off);

    if (exists(make_path("%s/correlated", folder).text)) {
        printf("\nWith shared variance\n");
        (void)each_case(make_path("%s/correlated/*.queries.csv", folder).text, routes.text, race,
                        0);
    }

    if (cut_off > 0 && exists(make_path("%s/../data/orlib-rcsp", folder).text)) {
        printf("\nRestricted shortest paths\n%-22s %9s %11s %11s %9s\n", "instance", "optimum",
               "libsspd us", "Boost us", "ratio");
        for (int number = 1; number <= 20; number += number % 4 == 0 ? 5 : 1) {
            race_rcsp(make_path("rcsp%d", number).text,
                      make_path("%s/../data/orlib-rcsp/rcsp%d.txt", folder, number).text, cut_off);
        }
    }

    printf("\nThroughput of two threads over one, with the same routes\n%-22s %9s %7s %9s %7s\n",
           "case", "plunge i", "apart", "random", "apart");
    (void)each_case(queries.text, routes.text, race_threads, cut_off);
    return EXIT_SUCCESS;
}
