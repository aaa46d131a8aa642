#include "paths/bidirectional.h"

static sspd_error advance(sspd_bidirectional *search, sspd_direction direction, double ceiling) {
    sspd_search_space *const space = search->space;
    sspd_frontier *const frontiers = search->frontiers;
    SSPD_TRY(sspd_frontier_advance(&frontiers[direction], space->memory, space->control,
                                   &frontiers[!direction], ceiling, &search->meeting));
    return sspd_control_spend(space->control, frontiers[direction].work + 1);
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

static sspd_error start(sspd_bidirectional *search) {
    sspd_search_space *const space = search->space;
    const sspd_index *const index = space->index;
    SSPD_TRY(SSPD_RESERVE(space->memory, space->local, index->vertex_count));
    while (space->local_count < index->vertex_count) {
        space->local[space->local_count] = SSPD_NONE;
        SSPD_TRY(sspd_control_tick(space->control, space->local_count++));
    }
    const uint32_t end = index->arrival[search->target];
    const bool is_ordered = index->acyclic && !index->has_copies && search->source <= end;
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        sspd_frontier *const frontier = &search->frontiers[direction];
        frontier->metric =
            sspd_metric_make(index, &space->sides[direction], space->slot, space->weight);
        frontier->lowest = is_ordered ? search->source : 0;
        frontier->span = is_ordered ? end - search->source : SSPD_NONE;
        frontier->least_delta = space->delta;
        SSPD_TRY(sspd_frontier_start(frontier, space->memory, space->control, index->vertex_count));
    }
    sspd_arc copy = SSPD_NONE;
    do {
        SSPD_TRY(sspd_frontier_add_root(&search->frontiers[SSPD_BACKWARD], space->memory,
                                        sspd_index_copy(index, search->target, copy)));
        copy = sspd_index_next_copy(index, search->target, copy);
    } while (copy != SSPD_NONE);
    return SSPD_OK;
}

sspd_error sspd_bidirectional_meet(sspd_bidirectional *search, sspd_search_space *space,
                                   uint32_t source, sspd_vertex target) {
    search->space = space;
    search->source = source;
    search->target = target;
    SSPD_TRY(start(search));
    search->meeting = (sspd_meeting){HUGE_VAL, SSPD_NONE};
    if (space->hierarchy != NULL) {
        SSPD_TRY(advance(search, SSPD_BACKWARD, HUGE_VAL));
        SSPD_TRY(sspd_guided_start(search));
        return sspd_guided_grow(search, &search->meeting.length);
    }
    SSPD_TRY(sspd_frontier_add_root(&search->frontiers[SSPD_FORWARD], space->memory, source));
    /* The other side cannot reach a root that lies on a chain, so both roots go first. */
    SSPD_TRY(advance(search, SSPD_FORWARD, HUGE_VAL));
    SSPD_TRY(advance(search, SSPD_BACKWARD, HUGE_VAL));
    return grow_both(search, &search->meeting.length, HUGE_VAL);
}

/* The lightest of the arcs between two neighbours. */
static sspd_arc arc_between(const sspd_frontier *frontier, uint32_t parent, uint32_t vertex) {
    const sspd_adjacency *const side = &frontier->metric.side;
    double least = HUGE_VAL;
    sspd_arc arc = SSPD_NONE;
    for (uint32_t at = side->first[parent]; at < side->first[parent + 1]; at++) {
        const double weight =
            sspd_metric_weigh(&frontier->metric, at, sspd_metric_is_plain(&frontier->metric));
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
static sspd_error append_half(const sspd_bidirectional *search, sspd_direction direction,
                              sspd_memory *memory, sspd_route *route) {
    sspd_search_space *const space = search->space;
    const sspd_frontier *const frontier = &search->frontiers[direction];
    sspd_heap_entry entry;
    SSPD_TRY(sspd_frontier_entry(frontier, space->control, search->meeting.vertex, &entry));
    for (; entry.tag != SSPD_NONE; entry = frontier->scans[entry.tag]) {
        const size_t first = route->count;
        SSPD_TRY(sspd_control_spend(space->control, 4));
        for (sspd_arc arc = arc_between(frontier, frontier->scans[entry.tag].id, entry.id);
             arc != SSPD_NONE; arc = sspd_next_in_link(search->space, direction, arc)) {
            SSPD_TRY(SSPD_RESERVE(memory, route->arcs, route->count + 1));
            route->arcs[route->count++] = arc;
        }
        reverse(route, first);
    }
    return SSPD_OK;
}

static uint32_t head_of(const sspd_bidirectional *search, sspd_arc arc) {
    return sspd_graph_arc_end(search->space->graph, SSPD_FORWARD, arc);
}

/* The two halves may share a cycle that weighs nothing. `local` holds where each vertex is left. */
static void cut_cycles(const sspd_bidirectional *search, sspd_route *route, size_t first) {
    sspd_search_space *const space = search->space;
    sspd_arc *const arcs = route->arcs + first;
    uint32_t *const place = space->local;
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
        if (sspd_graph_head(space->graph, arcs[at]) == search->target) {
            break;
        }
    }
    route->count = first + kept;
    place[search->source] = SSPD_NONE;
    while (kept > 0) {
        place[head_of(search, arcs[--kept])] = SSPD_NONE;
    }
}

sspd_error sspd_bidirectional_route(const sspd_bidirectional *search, sspd_memory *memory,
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
    if (search->space->hierarchy != NULL) {
        SSPD_TRY(sspd_guided_grow(search, &ceiling));
        search->frontiers[SSPD_FORWARD].radius = HUGE_VAL;
    }
    SSPD_TRY(grow_both(search, &ceiling, ceiling));
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        sspd_frontier *const frontier = &search->frontiers[direction];
        /* Most waiting entries lie on no route within the ceiling. One long round discards them. */
        const double delta = frontier->delta;
        frontier->delta = ceiling;
        while (frontier->radius <= ceiling) {
            SSPD_TRY(advance(search, direction, ceiling));
            frontier->delta = delta;
        }
        frontier->delta = delta;
    }
    return SSPD_OK;
}
