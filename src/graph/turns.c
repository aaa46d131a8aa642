/* Banned turns. Each arc has a list of the arcs that may not follow it. */
#include "graph/graph.h"

bool sspd_graph_turn_banned(const sspd_graph *graph, sspd_arc from, sspd_arc to) {
    uint32_t at = graph == NULL ? SSPD_NONE : sspd_graph_last_ban(graph, from);
    while (at != SSPD_NONE && graph->bans[at].to != to) {
        at = graph->bans[at].previous;
    }
    return at != SSPD_NONE;
}

size_t sspd_graph_ban_count(const sspd_graph *graph) {
    return graph == NULL ? 0 : graph->ban_count;
}

static sspd_error append_ban(sspd_graph *graph, sspd_arc from, sspd_arc to) {
    if (graph->ban_count == SSPD_MAX_ARCS) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_TOO_LARGE,
                          "a graph holds at most %u banned turns", SSPD_MAX_ARCS);
    }
    SSPD_TRY(SSPD_RESERVE(&graph->memory, graph->bans, graph->ban_count + 1));
    SSPD_TRY(SSPD_RESERVE(&graph->memory, graph->last_ban, (size_t)from + 1));
    while (graph->last_ban_count <= from) {
        graph->last_ban[graph->last_ban_count++] = SSPD_NONE;
    }
    graph->bans[graph->ban_count] = (sspd_ban){from, to, graph->last_ban[from]};
    graph->last_ban[from] = (uint32_t)graph->ban_count++;
    sspd_graph_drop_index(graph);
    return SSPD_OK;
}

sspd_error sspd_graph_ban_turn(sspd_graph *graph, sspd_arc from, sspd_arc to) {
    SSPD_TRY(sspd_graph_check_arc(graph, from));
    SSPD_TRY(sspd_graph_check_arc(graph, to));
    if (graph->edges[from].head != graph->edges[to].tail) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "there is no turn from arc %u to arc %u: one ends at %s, and the other "
                          "starts at %s",
                          from, to, sspd_graph_describe(graph, graph->edges[from].head).text,
                          sspd_graph_describe(graph, graph->edges[to].tail).text);
    }
    return sspd_graph_turn_banned(graph, from, to)
               ? SSPD_OK
               : sspd_message_finish(&graph->message, append_ban(graph, from, to));
}

void sspd_graph_truncate_bans(sspd_graph *graph, size_t ban_count) {
    while (graph->ban_count > ban_count) {
        const sspd_ban *const ban = &graph->bans[--graph->ban_count];
        graph->last_ban[ban->from] = ban->previous;
        sspd_graph_drop_index(graph);
    }
}
