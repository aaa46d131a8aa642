/* Chains: runs of vertices at which a route can only go on or turn back, and the shortcuts over
 * them. Maps have many, since they draw a bend as a vertex. */
#include "graph/graph.h"

enum {
    LONGEST_CHAIN = 32 /* in vertices, which bounds the time of a change of weights */
};

/* One way in and another out, or both ways to each of two neighbours. */
static bool offers_no_choice(const sspd_index *index, const sspd_graph *graph, uint32_t vertex) {
    const sspd_link *ends[2];
    uint32_t degrees[2];
    for (size_t direction = 0; direction < 2; direction++) {
        const sspd_adjacency *const side = &index->side[direction];
        ends[direction] = &side->links[side->first[vertex]];
        degrees[direction] = side->first[vertex + 1] - side->first[vertex];
    }
    const sspd_link *const out = ends[SSPD_FORWARD];
    const sspd_link *const in = ends[SSPD_BACKWARD];
    if (degrees[0] != 2 || degrees[1] != 2) {
        return degrees[0] == 1 && degrees[1] == 1 && out->neighbor != in->neighbor;
    }
    const size_t twin = in[0].neighbor != out[0].neighbor;
    return graph->edges[in[0].arc].tail != graph->edges[in[1].arc].tail &&
           in[twin].neighbor == out[0].neighbor && in[!twin].neighbor == out[1].neighbor;
}

sspd_arc sspd_index_next_arc(const sspd_index *index, const sspd_graph *graph,
                             sspd_direction direction, sspd_arc arc) {
    const uint32_t vertex = sspd_graph_arc_end(graph, direction, arc);
    if (!index->on_chain[vertex]) {
        return SSPD_NONE;
    }
    const sspd_adjacency *const side = &index->side[direction];
    const sspd_link *const first = &side->links[side->first[vertex]];
    const bool has_two = side->first[vertex + 1] - side->first[vertex] == 2;
    return first[has_two & (first->neighbor == sspd_graph_arc_end(graph, !direction, arc))].arc;
}

sspd_arc sspd_index_follow_chain(const sspd_index *index, const sspd_graph *graph,
                                 sspd_direction direction, sspd_arc arc, sspd_sums *sums) {
    sspd_arc last = arc;
    *sums = (sspd_sums){0};
    for (; arc != SSPD_NONE; arc = sspd_index_next_arc(index, graph, direction, arc)) {
        *sums = sspd_sums_add(*sums, sspd_graph_open_sums(graph, arc));
        last = arc;
    }
    return last;
}

/* Counts the chain's vertices beyond an arc, and gives the vertex that ends them. */
static uint32_t walk(const sspd_index *index, const sspd_graph *graph, sspd_direction direction,
                     sspd_arc arc, size_t *length) {
    for (sspd_arc next = 0;
         (next = sspd_index_next_arc(index, graph, direction, arc)) != SSPD_NONE;) {
        arc = next;
        ++*length;
    }
    return sspd_graph_arc_end(graph, direction, arc);
}

void sspd_index_mark_chain(sspd_index *index, const sspd_graph *graph, sspd_vertex vertex) {
    const uint32_t here = index->arrival[vertex];
    if (sspd_index_next_copy(index, vertex, SSPD_NONE) != SSPD_NONE ||
        !offers_no_choice(index, graph, here)) {
        return;
    }
    const sspd_link *const out =
        &index->side[SSPD_FORWARD].links[index->side[SSPD_FORWARD].first[here]];
    const sspd_link *const in =
        &index->side[SSPD_BACKWARD].links[index->side[SSPD_BACKWARD].first[here]];
    size_t length = 1;
    const bool is_ring = walk(index, graph, SSPD_FORWARD, out->arc, &length) == here;
    (void)walk(index, graph, SSPD_BACKWARD, in[in->neighbor == out->neighbor].arc, &length);
    index->on_chain[here] = !is_ring && length <= LONGEST_CHAIN;
    index->progress.chain_vertices += index->on_chain[here];
}

void sspd_index_set_shortcut(sspd_index *index, const sspd_graph *graph, sspd_direction direction,
                             uint32_t link) {
    const sspd_link *const first = &index->side[direction].links[link];
    sspd_sums sums;
    const sspd_arc last = sspd_index_follow_chain(index, graph, direction, first->arc, &sums);
    const uint32_t end =
        last == first->arc ? first->neighbor : sspd_graph_arc_end(graph, direction, last);
    index->shortcuts[direction].links[link] = (sspd_link){sums.cost, sums.mean, end, first->arc};
    index->shortcuts[direction].spread[first->arc] = index->is_shared ? sums.shared : sums.own;
    if (direction == SSPD_FORWARD) {
        index->shortcut_own[first->arc] = sums.own;
    }
}

void sspd_index_update_chain(sspd_index *index, const sspd_graph *graph, sspd_direction direction,
                             uint32_t link) {
    sspd_arc arc = index->side[direction].links[link].arc;
    sspd_index_set_shortcut(index, graph, direction, link);
    while ((arc = sspd_index_next_arc(index, graph, !direction, arc)) != SSPD_NONE) {
        const uint32_t start = sspd_graph_arc_end(graph, !direction, arc);
        sspd_index_set_shortcut(index, graph, direction,
                                sspd_index_find_link(index, direction, start, arc));
    }
}
