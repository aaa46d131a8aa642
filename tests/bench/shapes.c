/* The mean, the 99th percentile and the slowest of many queries, beside Boost's Dijkstra.
 *
 *     shapes FOLDER
 *
 * FOLDER/shapes holds NAME.queries.csv and NAME.slow.csv, for NAME.csv.gz there or NAME.csv in
 * FOLDER/routes. Without it, the queries of FOLDER/routes serve. A wrong answer fails the run. */
#include "bench/peers.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PASSES = 3
};

static const double TIME_LIMIT = 5;

/* Lowers each query's time to this pass's, and gives the mean time of a Dijkstra. */
static double run_pass(const workload *load, peers *boost, sspd_bnb *bnb, double *seconds) {
    const double start = wall_seconds();
    for (size_t at = 0; at < load->count; at++) {
        (void)peers_dijkstra(boost, load->queries[at]);
    }
    const double unit = (wall_seconds() - start) / (double)load->count;
    for (size_t at = 0; at < load->count; at++) {
        seconds[at] = fmin(seconds[at], time_query(bnb, load, at));
    }
    return unit;
}

static void measure(const char *name, const char *network, const char *queries) {
    workload load = load_workload(network, SSPD_OPTION_NONE, NULL, queries);
    peers *const boost = peers_create(load.graph);
    double *const seconds = calloc(load.count + 1, sizeof *seconds);
    sspd_bnb *bnb = NULL;
    if (seconds == NULL || load.count == 0) {
        (void)fprintf(stderr, "%s: no queries, or no memory for them\n", queries);
        exit(EXIT_FAILURE);
    }
    must(sspd_bnb_create(load.graph, &bnb), network);
    must(sspd_bnb_set_option(bnb, SSPD_OPTION_TIME_LIMIT, TIME_LIMIT), sspd_bnb_message(bnb));
    for (size_t at = 0; at < load.count; at++) {
        seconds[at] = HUGE_VAL;
    }
    double unit = HUGE_VAL;
    for (size_t pass = 0; pass < PASSES; pass++) {
        unit = fmin(unit, run_pass(&load, boost, bnb, seconds));
    }
    double total = 0;
    for (size_t at = 0; at < load.count; at++) {
        total += seconds[at];
    }
    (void)median_of(seconds, load.count);
    const double slowest = seconds[load.count - 1];
    printf("%-18s %7zu %11.0f %8.2f %8.1f %8.1f%s\n", name, load.count, 1e6 * unit,
           total / (double)load.count / unit, seconds[load.count * 99 / 100] / unit, slowest / unit,
           slowest >= TIME_LIMIT ? "  cut off" : "");
    sspd_bnb_destroy(bnb);
    peers_destroy(boost);
    free(seconds);
    free_workload(&load);
}

static size_t measure_all(const char *folder, const char *pattern) {
    glob_t found = {0};
    const size_t count =
        glob(make_path("%s/%s", folder, pattern).text, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    for (size_t at = 0; at < count; at++) {
        const char *const base = strrchr(found.gl_pathv[at], '/') + 1;
        const int stem = (int)strcspn(base, ".");
        const path packed = make_path("%s/shapes/%.*s.csv.gz", folder, stem, base);
        const path plain = make_path("%s/routes/%.*s.csv", folder, stem, base);
        measure(make_path("%.*s%s", stem, base, strstr(base, ".slow.") != NULL ? ".slow" : "").text,
                access(packed.text, R_OK) == 0 ? packed.text : plain.text, found.gl_pathv[at]);
    }
    globfree(&found);
    return count;
}

int main(int count, char **arguments) {
    must(count > 1 ? SSPD_OK : SSPD_ERROR_ARGUMENT, "usage: shapes FOLDER");
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    printf(
        "libsspd %s: each query's best of three, in mean Dijkstras\n%-18s %7s %11s %8s %8s %8s\n",
        sspd_version(), "case", "queries", "Dijkstra us", "mean", "99 %", "slowest");
    const bool any = measure_all(arguments[1], "shapes/*.queries.csv") > 0 ||
                     measure_all(arguments[1], "routes/*.queries.csv") > 0;
    must(any ? SSPD_OK : SSPD_ERROR_NOT_FOUND, arguments[1]);
    (void)measure_all(arguments[1], "shapes/*.slow.csv");
    return EXIT_SUCCESS;
}
