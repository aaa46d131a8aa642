/* Seeded fastest routes between the arcs whose readings vary. */
#include "observe/fit.h"

#include "base/heap.h"
#include "base/random.h"
#include "graph/incidence.h"

/* The routes stop once they have covered this many readings, plus four times all there are. */
enum {
    FREE_READINGS = 1 << 22
};

/* A search covers a city's worth of junctions, and no hub can make it much longer. */
enum {
    MOST_SETTLED = 8192,
    MOST_SCANNED = 8 * MOST_SETTLED
};

typedef struct route_sampler {
    sspd_fit *fit;
    sspd_random random;
    sspd_incidence out;
    sspd_arc *starts; /* the arcs that vary */
    size_t reach;     /* how many vertices a search may settle */
    size_t scanned;   /* the arcs that this search has looked at */
    sspd_arc *parent; /* by vertex: the arc that it was settled by, or SSPD_NONE */
    sspd_vertex *settled;
    sspd_heap heap;
} route_sampler;

static sspd_error start_sampler(route_sampler *sampler, sspd_fit *fit) {
    const sspd_graph *const graph = fit->graph;
    *sampler = (route_sampler){.fit = fit,
                               .reach = graph->vertex_count < MOST_SETTLED ? graph->vertex_count
                                                                           : MOST_SETTLED};
    SSPD_TRY(sspd_incidence_build(&sampler->out, &fit->memory, graph, SSPD_FORWARD));
    SSPD_TRY(SSPD_RESERVE(&fit->memory, sampler->starts, fit->varying));
    SSPD_TRY(SSPD_RESERVE(&fit->memory, sampler->parent, graph->vertex_count));
    SSPD_TRY(SSPD_RESERVE(&fit->memory, sampler->settled, sampler->reach));
    memset(sampler->parent, 0xFF, graph->vertex_count * sizeof *sampler->parent);
    size_t count = 0;
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        if (sspd_estimate_varies(&fit->estimates[arc])) {
            sampler->starts[count++] = arc;
        }
    }
    return SSPD_OK;
}

static sspd_error push_arcs(route_sampler *sampler, sspd_vertex vertex, double time) {
    sspd_fit *const fit = sampler->fit;
    for (uint32_t at = sampler->out.first[vertex];
         at < sampler->out.first[vertex + 1] && sampler->scanned < MOST_SCANNED;
         at++, sampler->scanned++) {
        const sspd_arc arc = sampler->out.arcs[at];
        if (sampler->parent[sspd_graph_head(fit->graph, arc)] == SSPD_NONE &&
            sspd_graph_is_open(fit->graph, arc)) {
            SSPD_TRY(
                sspd_heap_push(&sampler->heap, &fit->memory, time + fit->estimates[arc].mean, arc));
        }
    }
    return SSPD_OK;
}

/* Dijkstra's search from the head of `start`, cut off after a random number of vertices: so the
 * last one is as likely to be any within reach. Gives the last arc that varies. */
static sspd_error search(route_sampler *sampler, sspd_arc start, sspd_arc *last, size_t *count) {
    sspd_fit *const fit = sampler->fit;
    const size_t wanted = 1 + sspd_random_bits(&sampler->random) % sampler->reach;
    sampler->heap.count = 0;
    sampler->scanned = 0;
    SSPD_TRY(sspd_heap_push(&sampler->heap, &fit->memory, 0, start));
    while (sampler->heap.count > 0 && *count < sampler->reach &&
           (*count < wanted || *last == start)) {
        const sspd_heap_entry nearest = sspd_heap_pop(&sampler->heap);
        const sspd_vertex vertex = sspd_graph_head(fit->graph, nearest.id);
        if (sampler->parent[vertex] == SSPD_NONE) {
            sampler->parent[vertex] = nearest.id;
            sampler->settled[(*count)++] = vertex;
            *last = sspd_estimate_varies(&fit->estimates[nearest.id]) ? nearest.id : *last;
            if (!fit->graph->no_through[vertex]) {
                SSPD_TRY(push_arcs(sampler, vertex, nearest.key));
            }
        }
    }
    return SSPD_OK;
}

/* Appends one more route. Its work is bounded, whatever the size of the graph. */
static sspd_error draw(route_sampler *sampler) {
    sspd_fit *const fit = sampler->fit;
    sspd_sample_routes *const routes = &fit->routes;
    size_t end = routes->starts[routes->count];
    const sspd_arc start = sampler->starts[sspd_random_bits(&sampler->random) % fit->varying];
    const sspd_vertex source = sspd_graph_tail(fit->graph, start);
    sspd_arc arc = start;
    size_t count = 0;
    sampler->parent[source] = start; /* no route turns back to its source */
    SSPD_TRY(search(sampler, start, &arc, &count));
    SSPD_TRY(SSPD_RESERVE(&fit->memory, routes->arcs, end + count + 1));
    for (; arc != start; arc = sampler->parent[sspd_graph_tail(fit->graph, arc)]) {
        if (sspd_estimate_varies(&fit->estimates[arc])) {
            routes->arcs[end++] = arc;
        }
    }
    routes->arcs[end++] = start;
    routes->starts[++routes->count] = end;
    sampler->parent[source] = SSPD_NONE;
    while (count > 0) {
        sampler->parent[sampler->settled[--count]] = SSPD_NONE;
    }
    return SSPD_OK;
}

sspd_error sspd_fit_draw_routes(sspd_fit *fit) {
    const sspd_sample_routes *const routes = &fit->routes;
    route_sampler sampler;
    SSPD_TRY(start_sampler(&sampler, fit));
    for (size_t readings = 0, at = 0;
         routes->count < SSPD_MOST_ROUTES && readings < FREE_READINGS + 4 * fit->readings->count;) {
        SSPD_TRY(sspd_fit_poll(fit, 0.6 + 0.2 * (double)routes->count / SSPD_MOST_ROUTES));
        SSPD_TRY(draw(&sampler));
        for (; at < routes->starts[routes->count]; at++) {
            const sspd_series series = sspd_readings_of(fit->readings, routes->arcs[at], 0);
            readings += series.end - series.next;
        }
    }
    return SSPD_OK;
}

sspd_error sspd_fit_copy_routes(sspd_fit *fit, const sspd_fit *whole) {
    const sspd_sample_routes *const from = &whole->routes;
    sspd_sample_routes *const routes = &fit->routes;
    size_t end = 0;
    SSPD_TRY(SSPD_RESERVE(&fit->memory, routes->arcs, from->starts[from->count]));
    for (size_t route = 0; route < from->count; route++) {
        for (size_t at = from->starts[route]; at < from->starts[route + 1]; at++) {
            if (sspd_estimate_varies(&fit->estimates[from->arcs[at]])) {
                routes->arcs[end++] = from->arcs[at];
            }
        }
        if (end > routes->starts[routes->count]) {
            routes->starts[++routes->count] = end;
        }
    }
    return SSPD_OK;
}
