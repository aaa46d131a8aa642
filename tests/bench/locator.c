/* The nearest of a million vertices, beside a scan of them all. */
#include "base/random.h"
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <stdlib.h>

enum {
    SIDE = 1000,
    LOOKUPS = 20000
};

typedef struct region {
    const char *name;
    double latitude;
    double longitude;
    double degrees; /* across */
} region;

static const region EARTH = {"", 0, 0, 180};

static void roll_point(sspd_random *random, const region *in, double *latitude, double *longitude) {
    *latitude = in->latitude + in->degrees * (sspd_random_uniform(random) - 0.5);
    *longitude = in->longitude + 2 * in->degrees * (sspd_random_uniform(random) - 0.5);
}

/* Microseconds a lookup. */
static double time_lookups(const sspd_locator *locator, const region *in) {
    sspd_random random = {1};
    const double start = wall_seconds();
    for (size_t lookup = 0; lookup < LOOKUPS; lookup++) {
        double latitude = 0;
        double longitude = 0;
        roll_point(&random, in, &latitude, &longitude);
        must(sspd_locator_nearest(locator, latitude, longitude, NULL, NULL), "a lookup");
    }
    return 1e6 * (wall_seconds() - start) / LOOKUPS;
}

/* Microseconds for a scan that does not even follow the sphere. */
static double time_scan(const sspd_graph *graph) {
    double least = HUGE_VAL;
    const double start = wall_seconds();
    for (sspd_vertex vertex = 0; vertex < SIDE * SIDE; vertex++) {
        const double x = sspd_graph_vertex_x(graph, vertex);
        const double y = sspd_graph_vertex_y(graph, vertex);
        least = x * x + y * y < least ? x * x + y * y : least;
    }
    must(isfinite(least) ? SSPD_OK : SSPD_ERROR_NOT_FOUND, "a scan");
    return 1e6 * (wall_seconds() - start);
}

/* An exact lattice has the most near ties. */
static void time_region(sspd_graph *graph, const region *in, bool lattice) {
    sspd_random random = {2};
    for (sspd_vertex vertex = 0; vertex < SIDE * SIDE; vertex++) {
        const div_t place = div((int)vertex, SIDE);
        double latitude = in->latitude + in->degrees * ((double)place.quot / SIDE - 0.5);
        double longitude = in->longitude + 2 * in->degrees * ((double)place.rem / SIDE - 0.5);
        if (!lattice) {
            roll_point(&random, in, &latitude, &longitude);
        }
        must(sspd_graph_set_position(graph, vertex, longitude, latitude), "a position");
    }
    sspd_locator *locator = NULL;
    const double start = wall_seconds();
    must(sspd_locator_create(graph, &locator), "the locator");
    const double build = wall_seconds() - start;
    const region opposite = {"", -in->latitude, in->longitude - 180, in->degrees};
    const double inside = time_lookups(locator, in);
    printf("%-14s %-8s %8.2f %9.1f %9.1f %9.1f %13.0f\n", in->name, lattice ? "lattice" : "random",
           build, inside, time_lookups(locator, &EARTH), time_lookups(locator, &opposite),
           time_scan(graph) / inside);
    sspd_locator_destroy(locator);
}

int main(void) {
    static const region regions[] = {
        {"city", 52, 13, 0.5}, {"continent", 40, 100, 30}, {"antimeridian", -17, 180, 2}};
    sspd_graph *graph = NULL;
    must(sspd_graph_create(&graph), "the graph");
    must(sspd_generate_grid(graph, SIDE, SIDE, 0, 1), "the grid");
    printf("The nearest of a million vertices, in microseconds a point\n"
           "%-14s %-8s %8s %9s %9s %9s %13s\n",
           "network", "layout", "build s", "inside", "anywhere", "antipodes", "scan / inside");
    for (size_t at = 0; at < 6; at++) {
        time_region(graph, &regions[at / 2], at % 2 == 1);
    }
    sspd_graph_destroy(graph);
    return EXIT_SUCCESS;
}
