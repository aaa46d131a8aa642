#include "observe/sample_routes.h"

/* A search covers a city's worth of junctions, and no hub can make it much longer. */
enum {
    MOST_SETTLED = 8192,
    MOST_SCANNED = 8 * MOST_SETTLED
};

sspd_error sspd_route_sampler_start(sspd_route_sampler *sampler, sspd_fit *fit) {
    const sspd_graph *const graph = fit->graph;
    *sampler = (sspd_route_sampler){
        .fit = fit,
        .reach = graph->vertex_count < MOST_SETTLED ? graph->vertex_count : MOST_SETTLED};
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

static sspd_error push_arcs(sspd_route_sampler *sampler, sspd_vertex vertex, double time) {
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
static sspd_error search(sspd_route_sampler *sampler, sspd_arc start, sspd_arc *last,
                         size_t *count) {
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

sspd_error sspd_route_sampler_draw(sspd_route_sampler *sampler) {
    sspd_fit *const fit = sampler->fit;
    const sspd_arc start = sampler->starts[sspd_random_bits(&sampler->random) % fit->varying];
    const sspd_vertex source = sspd_graph_tail(fit->graph, start);
    sspd_arc arc = start;
    size_t count = 0;
    sampler->parent[source] = start; /* no route turns back to its source */
    SSPD_TRY(search(sampler, start, &arc, &count));
    SSPD_TRY(SSPD_RESERVE(&fit->memory, sampler->arcs, sampler->arc_count + count + 1));
    for (; arc != start; arc = sampler->parent[sspd_graph_tail(fit->graph, arc)]) {
        if (sspd_estimate_varies(&fit->estimates[arc])) {
            sampler->arcs[sampler->arc_count++] = arc;
        }
    }
    sampler->arcs[sampler->arc_count++] = start;
    sampler->parent[source] = SSPD_NONE;
    while (count > 0) {
        sampler->parent[sampler->settled[--count]] = SSPD_NONE;
    }
    return SSPD_OK;
}
