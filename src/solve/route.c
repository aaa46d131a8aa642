#include "solve/route.h"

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
        if (at > 0 && sspd_graph_tail(graph, arcs[at]) != sspd_graph_head(graph, arcs[at - 1])) {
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

size_t sspd_route_stops_made(const sspd_query *query, size_t made, sspd_vertex vertex) {
    while (made < query->stop_count && query->stops[made] == vertex) {
        made++;
    }
    return made;
}

sspd_error sspd_route_check(const sspd_route *route, const sspd_query *query, sspd_vertex *end,
                            sspd_message *message) {
    const sspd_graph *const graph = query->graph;
    size_t made = sspd_route_stops_made(query, 0, query->source);
    bool may_leave = true;
    *end = query->source;
    for (size_t at = 0; at < route->count; at++) {
        const sspd_arc arc = route->arcs[at];
        if (sspd_graph_tail(graph, arc) != *end) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "arc %u does not start at the source",
                              arc);
        }
        if (!sspd_graph_is_open(graph, arc)) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "arc %u is closed", arc);
        }
        if (!may_leave) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                              "arc %u goes on from %s, which allows no through traffic", arc,
                              sspd_graph_describe(graph, *end).text);
        }
        if (at > 0 && sspd_graph_turn_banned(graph, route->arcs[at - 1], arc)) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                              "the turn from arc %u to arc %u at %s is banned", route->arcs[at - 1],
                              arc, sspd_graph_describe(graph, *end).text);
        }
        *end = sspd_graph_head(graph, arc);
        const size_t before = made;
        made = sspd_route_stops_made(query, made, *end);
        may_leave = made > before || !graph->no_through[*end];
    }
    if (made < query->stop_count) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "the route misses stop %zu, which is %s",
                          made + 1, sspd_graph_describe(graph, query->stops[made]).text);
    }
    return SSPD_OK;
}

sspd_sums sspd_route_sums(const sspd_route *route, const sspd_journey *journey, sspd_sums sums) {
    for (size_t at = 0; at < route->count; at++) {
        sums = sspd_sums_add(sums,
                             sspd_graph_slot_sums(journey->graph, journey->slot, route->arcs[at]));
    }
    return sums;
}
