#include "graph/index/chains.h"

enum {
    LONGEST_CHAIN = 32 /* in vertices, which bounds the time of a change of weights */
};

/* One way in and another out, or both ways to each of two neighbours. */
static bool offers_no_choice(const sspd_index *index, uint32_t vertex) {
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
    return index->graph->edges[in[0].arc].tail != index->graph->edges[in[1].arc].tail &&
           in[twin].neighbor == out[0].neighbor && in[!twin].neighbor == out[1].neighbor;
}

sspd_arc sspd_chains_next_arc(const sspd_index *index, sspd_direction direction, sspd_arc arc) {
    const uint32_t vertex = sspd_graph_arc_end(index->graph, direction, arc);
    if (!index->on_chain[vertex]) {
        return SSPD_NONE;
    }
    const sspd_adjacency *const side = &index->side[direction];
    const sspd_link *const first = &side->links[side->first[vertex]];
    const bool has_two = side->first[vertex + 1] - side->first[vertex] == 2;
    return first[has_two & (first->neighbor == sspd_graph_arc_end(index->graph, !direction, arc))]
        .arc;
}

/* The last arc of the chain that goes on from this one, with the sums of them all. */
static sspd_arc follow(const sspd_index *index, sspd_direction direction, sspd_arc arc,
                       sspd_sums *sums) {
    sspd_arc last = arc;
    *sums = (sspd_sums){0};
    for (; arc != SSPD_NONE; arc = sspd_chains_next_arc(index, direction, arc)) {
        *sums = sspd_sums_add(*sums, sspd_graph_open_sums(index->graph, arc));
        last = arc;
    }
    return last;
}

/* Counts the chain's vertices beyond an arc, and gives the vertex that ends them. */
static uint32_t walk(const sspd_index *index, sspd_direction direction, sspd_arc arc,
                     size_t *length) {
    for (sspd_arc next = 0; (next = sspd_chains_next_arc(index, direction, arc)) != SSPD_NONE;) {
        arc = next;
        ++*length;
    }
    return sspd_graph_arc_end(index->graph, direction, arc);
}

void sspd_chains_mark(sspd_index *index, sspd_vertex vertex) {
    const uint32_t here = index->arrival[vertex];
    if (sspd_index_next_copy(index, vertex, SSPD_NONE) != SSPD_NONE ||
        !offers_no_choice(index, here)) {
        return;
    }
    const sspd_link *const out =
        &index->side[SSPD_FORWARD].links[index->side[SSPD_FORWARD].first[here]];
    const sspd_link *const in =
        &index->side[SSPD_BACKWARD].links[index->side[SSPD_BACKWARD].first[here]];
    size_t length = 1;
    const bool is_ring = walk(index, SSPD_FORWARD, out->arc, &length) == here;
    (void)walk(index, SSPD_BACKWARD, in[in->neighbor == out->neighbor].arc, &length);
    index->on_chain[here] = !is_ring && length <= LONGEST_CHAIN;
    index->progress.chain_vertices += index->on_chain[here];
}

/* Shortcuts pay for their memory when they skip half of all vertices. */
sspd_error sspd_chains_reserve(sspd_index *index) {
    index->has_shortcuts = 2 * index->progress.chain_vertices > index->vertex_count;
    for (size_t direction = 0; direction < 2 && index->has_shortcuts; direction++) {
        sspd_adjacency *const shortcuts = &index->shortcuts[direction];
        shortcuts->first = index->side[direction].first;
        SSPD_TRY(SSPD_RESERVE(&index->memory, shortcuts->links, index->progress.link_count));
        SSPD_TRY(SSPD_RESERVE(&index->memory, shortcuts->spread, index->graph->arc_count));
        SSPD_TRY(SSPD_RESERVE(&index->memory, index->shortcuts->own, index->graph->arc_count));
    }
    return SSPD_OK;
}

void sspd_chains_set_shortcut(sspd_index *index, sspd_direction direction, uint32_t link) {
    const sspd_link *const first = &index->side[direction].links[link];
    sspd_sums sums;
    const sspd_arc last = follow(index, direction, first->arc, &sums);
    const uint32_t end =
        last == first->arc ? first->neighbor : sspd_graph_arc_end(index->graph, direction, last);
    index->shortcuts[direction].links[link] = (sspd_link){sums.cost, sums.mean, end, first->arc};
    index->shortcuts[direction].spread[first->arc] = index->is_shared ? sums.shared : sums.own;
    if (direction == SSPD_FORWARD) {
        index->shortcuts[direction].own[first->arc] = sums.own;
    }
}

void sspd_chains_update(sspd_index *index, sspd_direction direction, uint32_t link) {
    sspd_arc arc = index->side[direction].links[link].arc;
    sspd_chains_set_shortcut(index, direction, link);
    while ((arc = sspd_chains_next_arc(index, !direction, arc)) != SSPD_NONE) {
        const uint32_t start = sspd_graph_arc_end(index->graph, !direction, arc);
        sspd_chains_set_shortcut(index, direction,
                                 sspd_index_find_link(index, direction, start, arc));
    }
}

bool sspd_chains_serve(const sspd_index *index, uint32_t source, sspd_vertex target) {
    const sspd_adjacency *const out = &index->side[SSPD_FORWARD];
    const bool on_chain = index->on_chain[source] || index->on_chain[index->arrival[target]];
    for (uint32_t way = out->first[source]; on_chain && way < out->first[source + 1]; way++) {
        for (sspd_arc arc = out->links[way].arc; arc != SSPD_NONE;
             arc = sspd_chains_next_arc(index, SSPD_FORWARD, arc)) {
            if (sspd_graph_head(index->graph, arc) == target) {
                return false;
            }
        }
    }
    return true;
}

void sspd_chains_passing(const sspd_index *index, uint32_t vertex, sspd_arc arcs[2],
                         sspd_sums sums[2]) {
    const sspd_adjacency *const in = &index->side[SSPD_BACKWARD];
    for (uint32_t way = 0; way < 2; way++) {
        const uint32_t link = in->first[vertex] + way;
        const bool exists = index->on_chain[vertex] && link < in->first[vertex + 1];
        arcs[way] =
            follow(index, SSPD_BACKWARD, exists ? in->links[link].arc : SSPD_NONE, &sums[way]);
    }
}
