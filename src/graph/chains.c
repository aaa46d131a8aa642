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

/* Counts the chain's vertices beyond a link, and gives the vertex that ends them. */
static uint32_t walk(const sspd_index *index, sspd_direction direction, uint32_t link,
                     size_t *length) {
    for (uint32_t next = 0; (next = sspd_index_next_link(index, direction, link)) != SSPD_NONE;) {
        link = next;
        ++*length;
    }
    return index->side[direction].links[link].neighbor;
}

void sspd_index_mark_chain(sspd_index *index, const sspd_graph *graph, sspd_vertex vertex) {
    const uint32_t here = index->arrival[vertex];
    if (sspd_index_next_copy(index, vertex, SSPD_NONE) != SSPD_NONE ||
        !offers_no_choice(index, graph, here)) {
        return;
    }
    const sspd_adjacency *const in = &index->side[SSPD_BACKWARD];
    const uint32_t ahead = index->side[SSPD_FORWARD].first[here];
    const uint32_t behind = in->first[here] + (in->links[in->first[here]].neighbor ==
                                               index->side[SSPD_FORWARD].links[ahead].neighbor);
    size_t length = 1;
    const bool is_ring = walk(index, SSPD_FORWARD, ahead, &length) == here;
    (void)walk(index, SSPD_BACKWARD, behind, &length);
    index->on_chain[here] = !is_ring && length <= LONGEST_CHAIN;
    index->progress.chain_vertices += index->on_chain[here];
}

void sspd_index_set_shortcut(sspd_index *index, const sspd_graph *graph, sspd_direction direction,
                             uint32_t link) {
    const sspd_link *const links = index->side[direction].links;
    sspd_adjacency *const shortcuts = &index->shortcuts[direction];
    sspd_sums sums = {0};
    uint32_t end = SSPD_NONE;
    for (uint32_t at = link; at != SSPD_NONE; at = sspd_index_next_link(index, direction, at)) {
        sums = sspd_sums_add(sums, sspd_graph_open_sums(graph, links[at].arc));
        end = links[at].neighbor;
    }
    shortcuts->links[link] = (sspd_link){sums.cost, sums.mean, end, links[link].arc};
    if (graph->shared_fraction != NULL) {
        shortcuts->shared[link] = sums.shared;
    }
    if (direction == SSPD_FORWARD) {
        index->shortcut_own[link] = sums.own;
    }
}

void sspd_index_update_chain(sspd_index *index, const sspd_graph *graph, sspd_direction direction,
                             uint32_t link) {
    const sspd_direction back = !direction;
    uint32_t twin = index->side[back].place[index->side[direction].links[link].arc];
    sspd_index_set_shortcut(index, graph, direction, link);
    while ((twin = sspd_index_next_link(index, back, twin)) != SSPD_NONE) {
        const sspd_arc arc = index->side[back].links[twin].arc;
        sspd_index_set_shortcut(index, graph, direction, index->side[direction].place[arc]);
    }
}
