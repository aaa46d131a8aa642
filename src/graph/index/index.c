/* Building the index, as a list of passes over vertices or arcs. A build can pause after any item,
 * so a solve that has to start one keeps its limits, and the next solve goes on from there. */
#include "graph/index/chains.h"

enum {
    ITEMS_AT_A_TIME = SSPD_POLL_STEPS / 2
};

/* ---- Vertices ---- */

static sspd_error reserve_vertices(sspd_index *index) {
    index->vertex_count = 0;
    index->loop_count = 0;
    index->has_copies = index->graph->ban_count > 0;
    if (index->has_copies) {
        SSPD_TRY(SSPD_RESERVE(&index->memory, index->first_copy, index->graph->vertex_count));
        SSPD_TRY(SSPD_RESERVE(&index->memory, index->next_copy, index->graph->arc_count));
        SSPD_TRY(SSPD_RESERVE(&index->memory, index->entry, index->graph->arc_count));
    }
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->departure, index->graph->vertex_count));
    return SSPD_RESERVE(&index->memory, index->arrival, index->graph->vertex_count);
}

static void split_vertex(sspd_index *index, sspd_vertex vertex) {
    index->departure[vertex] = index->vertex_count;
    index->vertex_count += index->graph->no_through[vertex];
    index->arrival[vertex] = index->vertex_count++;
    if (index->has_copies) {
        index->first_copy[vertex] = SSPD_NONE;
    }
}

static void copy_head(sspd_index *index, sspd_arc arc) {
    const sspd_vertex head = index->graph->edges[arc].head;
    index->loop_count += index->graph->edges[arc].tail == head;
    if (sspd_graph_has_bans(index->graph, arc)) {
        index->entry[arc] = index->vertex_count++;
        index->next_copy[arc] = index->first_copy[head];
        index->first_copy[head] = arc;
    } else if (index->has_copies) {
        index->entry[arc] = index->arrival[head];
    }
}

static void renumber_vertex(sspd_index *index, sspd_vertex vertex) {
    index->departure[vertex] = index->rank[index->departure[vertex]];
    index->arrival[vertex] = index->rank[index->arrival[vertex]];
}

static void renumber_arc(sspd_index *index, sspd_arc arc) {
    if (index->has_copies) {
        index->entry[arc] = index->rank[index->entry[arc]];
    }
    if (index->graph->edges[arc].tail == index->graph->edges[arc].head) {
        index->loops[index->loop_count++] = arc;
    }
}

/* ---- Links, sorted by counting ---- */

static sspd_error reserve_lists(sspd_index *index) {
    const size_t count = index->vertex_count;
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->side[SSPD_FORWARD].first, count + 2));
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->side[SSPD_BACKWARD].first, count + 2));
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->loops, index->loop_count));
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->on_chain, count));
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->rank, count));
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->queue, count));
    index->loop_count = 0;
    return SSPD_OK;
}

static void clear_list(sspd_index *index, uint32_t vertex) {
    memset(index->side[SSPD_FORWARD].first + vertex, 0, 3 * sizeof(uint32_t));
    memset(index->side[SSPD_BACKWARD].first + vertex, 0, 3 * sizeof(uint32_t));
    index->on_chain[vertex] = false;
    index->progress.link_count = 0;
}

typedef void link_fn(sspd_index *index, sspd_arc arc, const uint32_t ends[2]);

/* An arc has a link from each copy of its tail that may take it. A loop can only serve to get round
 * a ban. */
static void each_link(sspd_index *index, sspd_arc arc, link_fn *visit) {
    const sspd_arc_record *const edge = &index->graph->edges[arc];
    sspd_arc copy = index->graph->no_through[edge->tail]
                        ? SSPD_NONE
                        : sspd_index_next_copy(index, edge->tail, SSPD_NONE);
    uint32_t ends[2] = {index->departure[edge->tail], sspd_index_copy(index, edge->head, arc)};
    if (edge->tail != edge->head || copy != SSPD_NONE) {
        visit(index, arc, ends);
    }
    for (; copy != SSPD_NONE; copy = index->next_copy[copy]) {
        ends[SSPD_FORWARD] = index->entry[copy];
        if (!sspd_graph_turn_banned(index->graph, copy, arc)) {
            visit(index, arc, ends);
        }
    }
}

static void count_link(sspd_index *index, sspd_arc arc, const uint32_t ends[2]) {
    (void)arc;
    index->side[SSPD_FORWARD].first[ends[SSPD_FORWARD] + 2]++;
    index->side[SSPD_BACKWARD].first[ends[SSPD_BACKWARD] + 2]++;
    index->progress.link_count++;
}

static void count_links(sspd_index *index, sspd_arc arc) {
    each_link(index, arc, count_link);
}

static void add_up(sspd_index *index, uint32_t vertex) {
    for (size_t direction = 0; direction < 2; direction++) {
        index->side[direction].first[vertex + 2] += index->side[direction].first[vertex + 1];
    }
}

static sspd_error reserve_links(sspd_index *index) {
    if (index->progress.link_count >= SSPD_NONE) {
        return SSPD_ERROR_MEMORY;
    }
    for (sspd_adjacency *side = index->side; side < index->side + 2; side++) {
        SSPD_TRY(SSPD_RESERVE(&index->memory, side->links, index->progress.link_count));
    }
    return SSPD_OK;
}

static void place_link(sspd_index *index, sspd_arc arc, const uint32_t ends[2]) {
    for (size_t direction = 0; direction < 2; direction++) {
        const sspd_adjacency *const side = &index->side[direction];
        const uint32_t link = side->first[ends[direction] + 1]++;
        side->links[link] = (sspd_link){.neighbor = ends[!direction], .arc = arc};
    }
}

static void place_links(sspd_index *index, sspd_arc arc) {
    each_link(index, arc, place_link);
}

/* ---- Weights ---- */

void sspd_index_share(sspd_index *index) {
    const size_t arc_count = index->graph->arc_count;
    index->is_shared = true;
    memset(index->side[SSPD_FORWARD].spread, 0, arc_count * sizeof(double));
    for (size_t direction = 0; direction < 2 && index->has_shortcuts; direction++) {
        memset(index->shortcuts[direction].spread, 0, arc_count * sizeof(double));
    }
}

static sspd_error reserve_weights(sspd_index *index) {
    sspd_memory_free(&index->memory, index->rank);
    sspd_memory_free(&index->memory, index->queue);
    index->rank = NULL;
    index->queue = NULL;
    index->is_shared = index->graph->shared_fraction != NULL;
    SSPD_TRY(
        SSPD_RESERVE(&index->memory, index->side[SSPD_FORWARD].spread, index->graph->arc_count));
    index->side[SSPD_BACKWARD].spread = index->side[SSPD_FORWARD].spread;
    return sspd_chains_reserve(index);
}

static void weigh_link(sspd_index *index, sspd_direction direction, uint32_t link) {
    const sspd_adjacency *const side = &index->side[direction];
    const sspd_sums sums = sspd_graph_open_sums(index->graph, side->links[link].arc);
    side->links[link].cost = sums.cost;
    side->links[link].mean = sums.mean;
    side->spread[side->links[link].arc] = index->is_shared ? sums.shared : sums.own;
}

static void weigh_links(sspd_index *index, uint32_t link) {
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        weigh_link(index, direction, link);
        if (index->has_shortcuts) {
            sspd_chains_set_shortcut(index, direction, link);
        }
    }
}

uint32_t sspd_index_find_link(const sspd_index *index, sspd_direction direction, uint32_t vertex,
                              sspd_arc arc) {
    const sspd_adjacency *const side = &index->side[direction];
    uint32_t low = side->first[vertex];
    for (uint32_t high = side->first[vertex + 1]; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (side->links[middle].arc < arc) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Updates the arc's links among a vertex's. */
static void update_links(sspd_index *index, sspd_direction direction, uint32_t vertex,
                         sspd_arc arc) {
    const sspd_adjacency *const side = &index->side[direction];
    for (uint32_t link = sspd_index_find_link(index, direction, vertex, arc);
         link < side->first[vertex + 1] && side->links[link].arc == arc; link++) {
        weigh_link(index, direction, link);
        if (index->has_shortcuts) {
            sspd_chains_update(index, direction, link);
        }
    }
}

void sspd_index_update(sspd_index *index, sspd_arc arc) {
    const sspd_vertex tail = index->graph->edges[arc].tail;
    update_links(index, SSPD_BACKWARD, sspd_graph_arc_end(index->graph, SSPD_FORWARD, arc), arc);
    update_links(index, SSPD_FORWARD, index->departure[tail], arc);
    for (sspd_arc copy = SSPD_NONE;
         (copy = sspd_index_next_copy(index, tail, copy)) != SSPD_NONE;) {
        update_links(index, SSPD_FORWARD, index->entry[copy], arc);
    }
}

/* ---- The passes ---- */

/* What a pass runs over. One that reserves memory runs once. */
typedef enum items {
    ONCE,
    GRAPH_VERTICES,
    ARCS,
    VERTICES,
    LINKS
} items;

typedef struct pass {
    items over;
    void (*step)(sspd_index *index, uint32_t item);
    sspd_error (*reserve)(sspd_index *index);
} pass;

static const pass PASSES[] = {
    {.reserve = reserve_vertices},
    {GRAPH_VERTICES, .step = split_vertex},
    {ARCS, .step = copy_head},
    /* A first set of lists serves to number the vertices. */
    {.reserve = reserve_lists},
    {VERTICES, .step = clear_list},
    {ARCS, .step = count_links},
    {VERTICES, .step = add_up},
    {.reserve = reserve_links},
    {ARCS, .step = place_links},
    {VERTICES, .step = sspd_index_find_sources},
    {VERTICES, .step = sspd_index_rank_topologically},
    {VERTICES, .step = sspd_index_clear_rank},
    {VERTICES, .step = sspd_index_rank_in_clusters},
    {GRAPH_VERTICES, .step = renumber_vertex},
    {ARCS, .step = renumber_arc},
    /* The lists that stay. */
    {VERTICES, .step = clear_list},
    {ARCS, .step = count_links},
    {VERTICES, .step = add_up},
    {ARCS, .step = place_links},
    {GRAPH_VERTICES, .step = sspd_chains_mark},
    /* Only the last two look at weights. */
    {.reserve = reserve_weights},
    {LINKS, .step = weigh_links},
};

enum {
    PASS_COUNT = sizeof PASSES / sizeof *PASSES
};

bool sspd_index_takes_weights(const sspd_index *index) {
    return index->progress.pass >= PASS_COUNT - 1;
}

sspd_error sspd_index_build(sspd_index *index, bool *done) {
    sspd_index_progress *const progress = &index->progress;
    size_t allowance = ITEMS_AT_A_TIME;
    *done = false;
    for (; progress->pass < PASS_COUNT; progress->pass++, progress->item = 0) {
        const pass *const now = &PASSES[progress->pass];
        const size_t counts[] = {0, index->graph->vertex_count, index->graph->arc_count,
                                 index->vertex_count, progress->link_count};
        SSPD_TRY(now->over == ONCE ? now->reserve(index) : SSPD_OK);
        for (; progress->item < counts[now->over]; progress->item++) {
            if (allowance-- == 0) {
                return SSPD_OK;
            }
            now->step(index, (uint32_t)progress->item);
        }
    }
    *done = true;
    return SSPD_OK;
}
