#include "relax/route.h"

sspd_error sspd_route_assign(sspd_route *route, sspd_memory *memory, const sspd_graph *graph,
                             const sspd_arc *arcs, size_t count, sspd_message *message) {
    if (arcs == NULL && count > 0) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "the array of arcs is NULL");
    }
    for (size_t at = 0; at < count; at++) {
        if (arcs[at] >= graph->arc_count) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "there is no arc %u: the graph has %zu",
                              arcs[at], graph->arc_count);
        }
        if (at > 0 && graph->edges[arcs[at]].tail != graph->edges[arcs[at - 1]].head) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                              "arc %u does not start where arc %u before it ends", arcs[at],
                              arcs[at - 1]);
        }
    }
    SSPD_TRY(sspd_message_finish(message, SSPD_RESERVE(memory, route->arcs, count)));
    if (count > 0) {
        memcpy(route->arcs, arcs, count * sizeof *arcs);
    }
    route->count = count;
    return SSPD_OK;
}

sspd_error sspd_route_check(const sspd_route *route, const sspd_graph *graph, sspd_vertex source,
                            sspd_vertex *end, sspd_message *message) {
    *end = source;
    for (size_t at = 0; at < route->count; at++) {
        const sspd_arc arc = route->arcs[at];
        if (graph->edges[arc].tail != *end) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "arc %u does not start at the source",
                              arc);
        }
        if (!sspd_graph_is_open(graph, arc)) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "arc %u is closed", arc);
        }
        if (at > 0 && graph->no_through[*end]) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                              "arc %u goes on from %s, which allows no through traffic", arc,
                              sspd_graph_describe(graph, *end).text);
        }
        *end = graph->edges[arc].head;
    }
    return SSPD_OK;
}

sspd_sums sspd_route_sums(const sspd_route *route, const sspd_graph *graph, sspd_sums sums) {
    for (size_t at = 0; at < route->count; at++) {
        sums = sspd_sums_add(sums, sspd_graph_sums(graph, route->arcs[at]));
    }
    return sums;
}
