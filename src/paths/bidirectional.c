#include "paths/bidirectional.h"

#include "base/random.h"

enum {
    SAMPLES = 15
};

/* Inserts into a sorted list, unless the value is zero or infinite. */
static void note(double *sorted, size_t *count, double value) {
    if (value > 0 && isfinite(value)) {
        size_t at = (*count)++;
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = value;
    }
}

void sspd_bidirectional_sample(sspd_bidirectional *search) {
    const sspd_graph *const graph = search->graph;
    double sorted[4][SAMPLES] = {{0}};
    size_t counts[4] = {0};
    for (size_t sample = 0; sample < SAMPLES && graph->arc_count > 0; sample++) {
        const uint64_t arc = (sspd_scramble(sample + 1) >> 32) * graph->arc_count >> 32;
        const sspd_sums sums = sspd_graph_sums(graph, (sspd_arc)arc);
        note(sorted[0], &counts[0], sums.cost);
        note(sorted[1], &counts[1], sums.mean);
        note(sorted[2], &counts[2], sums.own);
        note(sorted[3], &counts[3], sums.shared);
    }
    search->typical = (sspd_sums){sorted[0][counts[0] / 2], sorted[1][counts[1] / 2],
                                  sorted[2][counts[2] / 2], sorted[3][counts[3] / 2]};
}

static sspd_error advance(sspd_bidirectional *search, sspd_direction direction, double ceiling) {
    sspd_frontier *const frontiers = search->frontiers;
    SSPD_TRY(sspd_frontier_advance(&frontiers[direction], search->memory, search->control,
                                   &frontiers[!direction], ceiling, &search->meeting));
    return sspd_control_spend(search->control, frontiers[direction].work + 1);
}

/* Grows the narrower frontier, which gains radius more cheaply, until the radii add up to
 * `*length`.
 */
static sspd_error grow_both(sspd_bidirectional *search, const double *length, double ceiling) {
    const sspd_frontier *const forward = &search->frontiers[SSPD_FORWARD];
    const sspd_frontier *const backward = &search->frontiers[SSPD_BACKWARD];
    while (forward->radius + backward->radius < *length) {
        const bool back = backward->waiting_count + backward->heap.count <
                          forward->waiting_count + forward->heap.count;
        SSPD_TRY(advance(search, back ? SSPD_BACKWARD : SSPD_FORWARD, ceiling));
    }
    return SSPD_OK;
}

/* Two typical arcs on a road network. With more arcs a vertex, routes use only the lightest. */
static double step_of(const sspd_bidirectional *search, sspd_link_weight weight) {
    const sspd_index *const index = search->index;
    const double degree = (double)search->graph->arc_count / (double)search->graph->vertex_count;
    const double skipped = search->on_shortcuts ? (double)index->progress.chain_vertices : 0;
    return sspd_min(22 / (degree * degree), 2.2) * sspd_weigh_link(weight, search->typical) /
           (1 - skipped / index->vertex_count);
}

/* Not where one chain holds both ends, or leads from one to the other. */
static bool takes_shortcuts(const sspd_bidirectional *search) {
    const uint32_t source = search->source;
    const sspd_index *const index = search->index;
    const sspd_adjacency *const out = &index->side[SSPD_FORWARD];
    const uint32_t end = index->arrival[search->target];
    if (!search->skip_chains || !index->has_shortcuts) {
        return false;
    }
    const bool on_chain = index->on_chain[source] || index->on_chain[end];
    for (uint32_t way = out->first[source]; on_chain && way < out->first[source + 1]; way++) {
        for (sspd_arc arc = out->links[way].arc; arc != SSPD_NONE;
             arc = sspd_index_next_arc(index, search->graph, SSPD_FORWARD, arc)) {
            if (sspd_graph_head(search->graph, arc) == search->target) {
                return false;
            }
        }
    }
    return true;
}

static sspd_error start(sspd_bidirectional *search, sspd_link_weight weight) {
    const sspd_index *const index = search->index;
    SSPD_TRY(SSPD_RESERVE(search->memory, search->local, index->vertex_count));
    while (search->local_count < index->vertex_count) {
        search->local[search->local_count] = SSPD_NONE;
        SSPD_TRY(sspd_control_tick(search->control, search->local_count++));
    }
    const uint32_t end = index->arrival[search->target];
    const bool is_ordered = index->acyclic && !index->has_copies && search->source <= end;
    search->on_shortcuts = takes_shortcuts(search);
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        sspd_frontier *const frontier = &search->frontiers[direction];
        frontier->side =
            search->on_shortcuts ? &index->shortcuts[direction] : &index->side[direction];
        frontier->weight = weight;
        frontier->lowest = is_ordered ? search->source : 0;
        frontier->span = is_ordered ? end - search->source : SSPD_NONE;
        frontier->spread_weight = index->is_shared ? weight.shared : weight.own;
        frontier->least_step = step_of(search, weight);
        SSPD_TRY(
            sspd_frontier_start(frontier, search->memory, search->control, index->vertex_count));
    }
    sspd_arc copy = SSPD_NONE;
    do {
        SSPD_TRY(sspd_frontier_add_root(&search->frontiers[SSPD_BACKWARD], search->memory,
                                        sspd_index_copy(index, search->target, copy)));
        copy = sspd_index_next_copy(index, search->target, copy);
    } while (copy != SSPD_NONE);
    return sspd_frontier_add_root(&search->frontiers[SSPD_FORWARD], search->memory, search->source);
}

sspd_error sspd_bidirectional_meet(sspd_bidirectional *search, sspd_link_weight weight) {
    SSPD_TRY(start(search, weight));
    search->meeting = (sspd_meeting){HUGE_VAL, SSPD_NONE};
    /* The other side cannot reach a root that lies on a chain, so both roots go first. */
    SSPD_TRY(advance(search, SSPD_FORWARD, HUGE_VAL));
    SSPD_TRY(advance(search, SSPD_BACKWARD, HUGE_VAL));
    return grow_both(search, &search->meeting.length, HUGE_VAL);
}

/* The lightest of the arcs between two neighbours. */
static sspd_arc arc_between(const sspd_frontier *frontier, uint32_t parent, uint32_t vertex) {
    const sspd_adjacency *const side = frontier->side;
    double least = HUGE_VAL;
    sspd_arc arc = SSPD_NONE;
    for (uint32_t at = side->first[parent]; at < side->first[parent + 1]; at++) {
        const double weight = sspd_frontier_weigh(frontier, at);
        const bool is_best = (side->links[at].neighbor == vertex) & (weight < least);
        arc = is_best ? side->links[at].arc : arc;
        least = is_best ? weight : least;
    }
    return arc;
}

static void reverse(sspd_route *route, size_t first) {
    for (size_t last = route->count; first + 1 < last; first++, last--) {
        const sspd_arc arc = route->arcs[first];
        route->arcs[first] = route->arcs[last - 1];
        route->arcs[last - 1] = arc;
    }
}

/* Appends the arcs from the meeting to the root of a frontier. */
static sspd_error append_half(sspd_bidirectional *search, sspd_direction direction,
                              sspd_memory *memory, sspd_route *route) {
    const sspd_index *const index = search->index;
    const sspd_frontier *const frontier = &search->frontiers[direction];
    sspd_heap_entry entry;
    SSPD_TRY(sspd_frontier_entry(frontier, search->control, search->meeting.vertex, &entry));
    for (; entry.tag != SSPD_NONE; entry = frontier->scans[entry.tag]) {
        const size_t first = route->count;
        SSPD_TRY(sspd_control_spend(search->control, 4));
        for (sspd_arc arc = arc_between(frontier, frontier->scans[entry.tag].id, entry.id);
             arc != SSPD_NONE;
             arc = search->on_shortcuts ? sspd_index_next_arc(index, search->graph, direction, arc)
                                        : SSPD_NONE) {
            SSPD_TRY(SSPD_RESERVE(memory, route->arcs, route->count + 1));
            route->arcs[route->count++] = arc;
        }
        reverse(route, first);
    }
    return SSPD_OK;
}

static uint32_t head_of(const sspd_bidirectional *search, sspd_arc arc) {
    return sspd_graph_arc_end(search->graph, SSPD_FORWARD, arc);
}

/* The two halves may share a cycle that weighs nothing. `local` holds where each vertex is left. */
static void cut_cycles(sspd_bidirectional *search, sspd_route *route, size_t first) {
    sspd_arc *const arcs = route->arcs + first;
    uint32_t *const place = search->local;
    uint32_t kept = 0;
    place[search->source] = 0;
    for (size_t at = 0; at < route->count - first; at++) {
        const uint32_t head = head_of(search, arcs[at]);
        if (place[head] == SSPD_NONE) {
            arcs[kept++] = arcs[at];
            place[head] = kept;
        }
        while (kept > place[head]) {
            place[head_of(search, arcs[--kept])] = SSPD_NONE;
        }
        if (sspd_graph_head(search->graph, arcs[at]) == search->target) {
            break;
        }
    }
    route->count = first + kept;
    place[search->source] = SSPD_NONE;
    while (kept > 0) {
        place[head_of(search, arcs[--kept])] = SSPD_NONE;
    }
}

sspd_error sspd_bidirectional_route(sspd_bidirectional *search, sspd_memory *memory,
                                    sspd_route *route) {
    const size_t first = route->count;
    SSPD_TRY(append_half(search, SSPD_FORWARD, memory, route));
    reverse(route, first);
    SSPD_TRY(append_half(search, SSPD_BACKWARD, memory, route));
    cut_cycles(search, route, first);
    return SSPD_OK;
}

/* Once the radii span the ceiling, each frontier has only the other's ground left to cross, where
 * it knows the remaining distance exactly. */
sspd_error sspd_bidirectional_widen(sspd_bidirectional *search, double ceiling) {
    SSPD_TRY(grow_both(search, &ceiling, ceiling));
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        sspd_frontier *const frontier = &search->frontiers[direction];
        /* Most waiting entries lie on no route within the ceiling. One long step discards them. */
        const double step = frontier->step;
        frontier->step = ceiling;
        while (frontier->radius <= ceiling) {
            SSPD_TRY(advance(search, direction, ceiling));
            frontier->step = step;
        }
        frontier->step = step;
    }
    return SSPD_OK;
}
