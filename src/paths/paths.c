#include "paths/paths.h"

#include <float.h>

sspd_error sspd_legs_add(sspd_legs *journey, uint32_t source, sspd_vertex target) {
    SSPD_TRY(SSPD_RESERVE(journey->search->memory, journey->legs, journey->count + 1));
    journey->legs[journey->count++] = (sspd_leg){.source = source, .target = target};
    return SSPD_OK;
}

static sspd_error meet(const sspd_legs *journey, uint32_t source, const sspd_leg *leg) {
    journey->search->source = source;
    journey->search->target = leg->target;
    return sspd_bidirectional_meet(journey->search, journey->weight);
}

/* Exchanges the search in hand for the one that is kept for a leg, if that has one. Each exchange
 * is undone, so a leg always has the same arrays, and a warm solver need not grow them. */
static void exchange(sspd_legs *journey, size_t leg) {
    sspd_bidirectional *const search = journey->search;
    search->source = journey->legs[leg].source;
    search->target = journey->legs[leg].target;
    search->on_shortcuts = journey->legs[leg].on_shortcuts;
    if (leg < SSPD_KEPT_LEGS) {
        const sspd_kept_search kept = journey->kept[leg];
        journey->kept[leg] =
            (sspd_kept_search){{search->frontiers[0], search->frontiers[1]}, search->meeting};
        memcpy(search->frontiers, kept.frontiers, sizeof kept.frontiers);
        search->meeting = kept.meeting;
    }
}

/* If the leg that starts at that place begins with a banned turn, searches it again from the way
 * that the route arrived, and clears `*joined` if that leads nowhere. */
static sspd_error mend_turn(const sspd_legs *journey, const sspd_leg *leg, size_t start,
                            sspd_memory *memory, sspd_route *route, bool *joined) {
    sspd_bidirectional *const search = journey->search;
    if (start == 0 ||
        !sspd_graph_turn_banned(search->graph, route->arcs[start - 1], route->arcs[start])) {
        return SSPD_OK;
    }
    route->count = start;
    SSPD_TRY(meet(journey, search->index->entry[route->arcs[start - 1]], leg));
    *joined = isfinite(search->meeting.length);
    return *joined ? sspd_bidirectional_route(search, memory, route) : SSPD_OK;
}

/* The shortest route through the corridors of all legs together, or none. */
static sspd_error search_corridor(sspd_legs *journey, double ceiling, sspd_memory *memory,
                                  sspd_route *route) {
    sspd_memory *const work = journey->search->memory;
    sspd_subgraph *const whole = &journey->whole;
    SSPD_TRY(sspd_legs_corridor(journey, ceiling, whole));
    SSPD_TRY(SSPD_RESERVE(work, journey->weights, whole->arc_count));
    for (uint32_t arc = 0; arc < whole->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(whole->control, arc));
        journey->weights[arc] = sspd_weigh_link(journey->weight, whole->edges[arc].weights);
    }
    SSPD_TRY(sspd_subgraph_tree(whole, work, SSPD_BACKWARD, journey->weights, &journey->tree));

    SSPD_TRY(SSPD_RESERVE(work, journey->search->members, whole->vertex_count));
    sspd_route ids = {journey->search->members, 0};
    for (uint32_t arc = journey->tree.arc[whole->source]; arc != SSPD_NONE;
         arc = journey->tree.arc[whole->edges[arc].head]) {
        ids.arcs[ids.count++] = whole->ids[arc];
    }
    return sspd_legs_unpack(journey, &ids, memory, route);
}

/* A small detour mostly does. The last try copies every layer in full, and misses no route. */
static sspd_error search_layers(sspd_legs *journey, sspd_memory *memory, sspd_route *route) {
    const double ceilings[] = {1.04 * journey->length, 1.3 * journey->length, HUGE_VAL};
    route->count = 0;
    for (size_t at = 0; at < 3 && route->count == 0; at++) {
        SSPD_TRY(search_corridor(journey, ceilings[at], memory, route));
    }
    journey->length = route->count > 0 ? journey->length : HUGE_VAL;
    return SSPD_OK;
}

sspd_error sspd_legs_shortest(sspd_legs *journey, sspd_link_weight weight, sspd_memory *memory,
                              sspd_route *route) {
    bool joined = true;
    journey->weight = weight;
    journey->length = 0;
    journey->scanned = 0;
    journey->is_kept = true;
    route->count = 0;
    for (size_t at = 0; at < journey->count; at++) {
        sspd_leg *const leg = &journey->legs[at];
        const size_t start = route->count;
        if (journey->count > 1) {
            exchange(journey, at);
        }
        SSPD_TRY(meet(journey, leg->source, leg));
        leg->length = journey->search->meeting.length;
        leg->on_shortcuts = journey->search->on_shortcuts;
        journey->length += leg->length;
        journey->scanned +=
            journey->search->frontiers[0].scan_count + journey->search->frontiers[1].scan_count;
        SSPD_TRY(isinf(leg->length) ? SSPD_OK
                                    : sspd_bidirectional_route(journey->search, memory, route));
        if (journey->count > 1) {
            exchange(journey, at);
        }
        if (isinf(leg->length)) {
            return SSPD_OK;
        }
        SSPD_TRY(joined ? mend_turn(journey, leg, start, memory, route, &joined) : SSPD_OK);
    }
    return joined ? SSPD_OK : search_layers(journey, memory, route);
}

sspd_error sspd_legs_corridor(sspd_legs *journey, double ceiling, sspd_subgraph *corridor) {
    if (journey->count == 1) {
        return sspd_bidirectional_corridor(journey->search, ceiling, corridor);
    }
    /* The other legs' lengths may be too long by a rounding for each of their arcs. */
    const double rounding = 4 * DBL_EPSILON * journey->search->index->vertex_count;
    const bool is_kept = journey->is_kept;
    journey->is_kept = false;
    const double slack = ceiling - journey->length * (1 - rounding);
    for (size_t at = 0; at < journey->count; at++) {
        const sspd_leg *const leg = &journey->legs[at];
        exchange(journey, at);
        SSPD_TRY(is_kept && at < SSPD_KEPT_LEGS ? SSPD_OK : meet(journey, leg->source, leg));
        SSPD_TRY(sspd_bidirectional_add_leg(journey->search, leg->length + slack, at == 0,
                                            at + 1 == journey->count, corridor));
        exchange(journey, at);
    }
    return SSPD_OK;
}

sspd_error sspd_legs_unpack(const sspd_legs *journey, const sspd_route *ids, sspd_memory *memory,
                            sspd_route *route) {
    const sspd_bidirectional *const search = journey->search;
    const sspd_leg *leg = journey->legs;
    route->count = 0;
    for (size_t at = 0; at < ids->count; at++) {
        const bool packed = leg->on_shortcuts;
        for (sspd_arc arc = ids->arcs[at]; arc != SSPD_NONE;) {
            const bool arrives = sspd_graph_head(search->graph, arc) == leg->target;
            SSPD_TRY(SSPD_RESERVE(memory, route->arcs, route->count + 1));
            route->arcs[route->count++] = arc;
            leg += arrives;
            arc = packed && !arrives
                      ? sspd_index_next_arc(search->index, search->graph, SSPD_FORWARD, arc)
                      : SSPD_NONE;
        }
    }
    return SSPD_OK;
}
