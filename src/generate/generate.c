/* Seeded grids and acyclic graphs. */
#include "generate/generate.h"

#include <stdio.h>

static sspd_error check_sizes(const sspd_generator *generator) {
    sspd_message *const message = &generator->graph->message;
    const size_t rows = generator->rows;
    const size_t columns = generator->columns;
    if (rows == 0 || columns == 0) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "a network needs at least one vertex");
    }
    if (rows > SSPD_MAX_VERTICES / columns) {
        return SSPD_RAISE(message, SSPD_ERROR_TOO_LARGE, "a graph holds at most %u vertices",
                          SSPD_MAX_VERTICES);
    }
    const uint64_t links = (uint64_t)rows * (columns - 1) + (uint64_t)columns * (rows - 1);
    const uint64_t ways = (generator->flags & SSPD_GRID_TWO_WAY) != 0 ? 2 : 1;
    if (links * ways > SSPD_MAX_ARCS || generator->arcs > SSPD_MAX_ARCS) {
        return SSPD_RAISE(message, SSPD_ERROR_TOO_LARGE, "a graph holds at most %u arcs",
                          SSPD_MAX_ARCS);
    }
    return SSPD_OK;
}

static sspd_error add_vertices(const sspd_generator *generator) {
    for (size_t vertex = 0; vertex < generator->rows * generator->columns; vertex++) {
        char name[24];
        const int length = snprintf(name, sizeof name, "%zu", vertex);
        SSPD_TRY(sspd_graph_intern(generator->graph, name, (size_t)length, NULL));
    }
    return SSPD_OK;
}

sspd_error sspd_generator_run(sspd_generator *generator, sspd_error (*fill)(sspd_generator *)) {
    sspd_graph *const graph = generator->graph;
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (graph->vertex_count > 0) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_STATE,
                          "a generator needs an empty graph, but this one has %zu vertices",
                          graph->vertex_count);
    }
    SSPD_TRY(check_sizes(generator));
    sspd_error error = add_vertices(generator);
    if (error == SSPD_OK) {
        error = fill(generator);
    }
    if (error != SSPD_OK) {
        sspd_graph_truncate(graph, 0, 0);
    }
    return error;
}

sspd_error sspd_generator_add(sspd_generator *generator, size_t from, size_t to, double cost,
                              double mean) {
    const double stddev = mean * sspd_generator_draw(generator, 0.1, 0.6);
    return sspd_graph_add_arc(generator->graph, (sspd_vertex)from, (sspd_vertex)to, cost, mean,
                              stddev * stddev, NULL);
}

static sspd_error add_grid_arc(sspd_generator *generator, size_t from, size_t to) {
    const double mean = sspd_generator_draw(generator, 1, 10);
    const double cost = (generator->flags & SSPD_GRID_OPPOSED) != 0
                            ? (11 - mean) * sspd_generator_draw(generator, 0.8, 1.2)
                            : sspd_generator_draw(generator, 1, 10);
    return sspd_generator_add(generator, from, to, cost, mean);
}

static sspd_error add_grid_link(sspd_generator *generator, size_t from, size_t to) {
    SSPD_TRY(add_grid_arc(generator, from, to));
    return (generator->flags & SSPD_GRID_TWO_WAY) != 0 ? add_grid_arc(generator, to, from)
                                                       : SSPD_OK;
}

static sspd_error fill_grid(sspd_generator *generator) {
    const size_t columns = generator->columns;
    const size_t count = generator->rows * columns;
    for (size_t vertex = 0; vertex < count; vertex++) {
        if ((vertex + 1) % columns != 0) {
            SSPD_TRY(add_grid_link(generator, vertex, vertex + 1));
        }
        if (vertex + columns < count) {
            SSPD_TRY(add_grid_link(generator, vertex, vertex + columns));
        }
    }
    return SSPD_OK;
}

sspd_error sspd_generate_grid(sspd_graph *graph, size_t rows, size_t columns, unsigned flags,
                              uint64_t seed) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if ((flags & ~(unsigned)(SSPD_GRID_TWO_WAY | SSPD_GRID_OPPOSED)) != 0) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT, "%u has bits that are no grid flag",
                          flags);
    }
    sspd_generator generator = {graph, {seed}, rows, columns, .flags = flags};
    return sspd_generator_run(&generator, fill_grid);
}

/* Adds `count` arcs that each pass `hop` vertices on. Their tails come one from each of `count`
 * equal stretches, and so differ. Weights grow as hop^(9/8), so a long hop is no free short cut. */
static sspd_error add_hops(sspd_generator *generator, uint64_t hop, uint64_t count) {
    const uint64_t tails = generator->columns - hop;
    const double scale = (double)hop * sqrt(sqrt(sqrt((double)hop)));
    for (uint64_t at = 0; at < count; at++) {
        const uint64_t first = at * tails / count;
        const uint64_t stretch = (at + 1) * tails / count - first;
        const uint64_t tail = first + sspd_random_bits(&generator->random) % stretch;
        const double cost = scale * sspd_generator_draw(generator, 1, 10);
        const double mean = scale * sspd_generator_draw(generator, 1, 10);
        SSPD_TRY(sspd_generator_add(generator, (size_t)tail, (size_t)(tail + hop), cost, mean));
    }
    return SSPD_OK;
}

/* A chain through all vertices, and then hops whose number falls geometrically with their length,
 * which averages a sixth of the chain where there is room. */
static sspd_error fill_dag(sspd_generator *generator) {
    const uint64_t vertices = generator->columns;
    uint64_t left = generator->arcs;
    for (uint64_t hop = 1; left > 0; hop++) {
        const uint64_t room = vertices - hop;
        const uint64_t later_room = room * (room - 1) / 2;
        uint64_t count = hop == 1 ? room : (6 * left + vertices - 1) / vertices;
        count = count + later_room < left ? left - later_room : count;
        count = count < room ? count : room;
        count = count < left ? count : left;
        SSPD_TRY(add_hops(generator, hop, count));
        left -= count;
    }
    return SSPD_OK;
}

sspd_error sspd_generate_dag(sspd_graph *graph, size_t vertices, size_t arcs, uint64_t seed) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    const unsigned long long most = (unsigned long long)vertices * (vertices - 1) / 2;
    if (vertices > 0 && vertices <= SSPD_MAX_VERTICES && (arcs < vertices - 1 || arcs > most)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "an acyclic graph of %zu vertices takes from %zu to %llu arcs, not %zu",
                          vertices, vertices - 1, most, arcs);
    }
    sspd_generator generator = {graph, {seed}, 1, vertices, .arcs = arcs};
    return sspd_generator_run(&generator, fill_dag);
}
