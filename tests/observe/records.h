/* Readings drawn from a known model, for the tests of the fit and the replay. */
#ifndef TESTS_OBSERVE_RECORDS_H
#define TESTS_OBSERVE_RECORDS_H

#include "support/oracle.h"

typedef struct records {
    sspd_graph *graph;
    sspd_observations *observations;
} records;

/* A chain of arcs from vertex "0" on, each with cost 1, mean 10 and variance 4, and no readings. */
records make_chain(size_t arcs);

/* Adds an arc's delays in the periods "0", "1" and so on. */
void add_delays(const records *to, sspd_arc arc, const double *delays, size_t count);

#define ADD_DELAYS(to, arc, ...)                                                                   \
    add_delays((to), (arc), (const double[]){__VA_ARGS__},                                         \
               sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

double roll_normal(dice *from);

/* Draws the periods from the model's weights. Each reading is kept with probability `seen`. */
void draw_readings(const sspd_graph *model, sspd_observations *observations, size_t periods,
                   double seen, uint64_t seed);

void free_records(records *all);

#endif
