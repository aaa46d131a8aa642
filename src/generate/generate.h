/* What the generators share. They use only arithmetic and square roots, which round alike on every
 * platform. */
#ifndef SSPD_GENERATE_GENERATE_H
#define SSPD_GENERATE_GENERATE_H

#include "base/random.h"
#include "graph/graph.h"

#include <sspd/generate.h>

typedef struct sspd_generator {
    sspd_graph *graph;
    sspd_random random;
    size_t rows; /* there are rows * columns vertices */
    size_t columns;
    size_t arcs; /* of an acyclic graph */
    unsigned flags;
} sspd_generator;

/* Checks the graph and the sizes, adds the vertices, and calls `fill` for the arcs. */
sspd_error sspd_generator_run(sspd_generator *generator, sspd_error (*fill)(sspd_generator *));

static inline double sspd_generator_draw(sspd_generator *generator, double least, double most) {
    return least + (most - least) * sspd_random_uniform(&generator->random);
}

/* Adds an arc with a random spread. */
sspd_error sspd_generator_add(sspd_generator *generator, size_t from, size_t to, double cost,
                              double mean);

#endif
