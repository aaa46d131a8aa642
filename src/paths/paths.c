/* A journey has one layer of the graph for each leg, and reaching the next stop leads into the next
 * layer. Under one weight the legs' shortest lengths add up, so each leg is searched alone, and its
 * corridor gets the slack of the whole journey. */
#include "paths/paths.h"

#include "base/random.h"
#include "paths/bidirectional.h"

#include <float.h>

enum {
    /* The searches of this many legs are kept until the slack is known. Each takes memory by the
     * vertex, so later legs share one search and run it again for their corridor. */
    KEPT_SEARCHES = 4,
    SAMPLES = 15 /* arcs, whose medians make the typical one */
};

/* The share of its length that a journey is first allowed for getting round a ban at a stop. */
static const double SMALL_DETOUR = 0.1;

/* Delta is this many typical links. Past a road's arcs a vertex it falls, since routes then use
 * only the lightest. */
static const double DELTA_LINKS = 2;
static const double ROAD_DEGREE = 3;

/* A search costs about as much as this much slack does, without a hierarchy and with one. A tiny
 * search costs more, because starting it is worth some scans. */
static const double SEARCH_PRICE = 0.08;
static const double GUIDED_SEARCH_PRICE = 0.003;
static const double SEARCH_OVERHEAD = 30;

typedef struct leg {
    uint32_t source;    /* of the index */
    sspd_vertex target; /* of the graph */
    double length;      /* the least under the last weight, whatever is banned at the leg's start */
} leg;

struct sspd_paths {
    sspd_search_space space;
    sspd_bidirectional searches[KEPT_SEARCHES + 1];
    size_t kept; /* the legs whose search no corridor has used up */
    leg *legs;
    size_t leg_count;
    sspd_sums typical;
    double length; /* the sum of the legs' */

    /* For when bans at the stops keep the legs from joining. */
    sspd_subgraph layers;
    double *weights;
    sspd_tree tree;
};

/* The source, the stops and the target in turn. */
static sspd_vertex waypoint(const sspd_journey *journey, size_t place) {
    return place == 0                     ? journey->source
           : place <= journey->stop_count ? journey->stops[place - 1]
                                          : journey->target;
}

size_t sspd_journey_legs(const sspd_journey *journey) {
    size_t count = 0;
    for (size_t at = 0; at <= journey->stop_count; at++) {
        count += waypoint(journey, at) != waypoint(journey, at + 1);
    }
    return count;
}

/* Inserts into a sorted list, unless the value is zero or infinite. */
static void insert(double *sorted, size_t *count, double value) {
    if (value > 0 && isfinite(value)) {
        size_t at = (*count)++;
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = value;
    }
}

/* This runs for each query, so that it follows live traffic. */
static sspd_sums sample_arcs(const sspd_graph *graph, const sspd_slot_record *slot) {
    double sorted[4][SAMPLES] = {{0}};
    size_t counts[4] = {0};
    for (size_t sample = 0; sample < SAMPLES && graph->arc_count > 0; sample++) {
        const uint64_t arc = (sspd_scramble(sample + 1) >> 32) * graph->arc_count >> 32;
        const sspd_sums sums = sspd_graph_slot_sums(graph, slot, (sspd_arc)arc);
        insert(sorted[0], &counts[0], sums.cost);
        insert(sorted[1], &counts[1], sums.mean);
        insert(sorted[2], &counts[2], sums.own);
        insert(sorted[3], &counts[3], sums.shared);
    }
    return (sspd_sums){sorted[0][counts[0] / 2], sorted[1][counts[1] / 2], sorted[2][counts[2] / 2],
                       sorted[3][counts[3] / 2]};
}

sspd_error sspd_paths_open(sspd_paths **place, sspd_memory *memory, sspd_control *control,
                           const sspd_journey *journey) {
    sspd_paths *const paths =
        *place != NULL ? *place : sspd_memory_zeroed(memory, 1, sizeof *paths);
    if (paths == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    *place = paths;
    SSPD_TRY(SSPD_RESERVE(memory, paths->legs, journey->stop_count + 1));
    const sspd_index *const index = &journey->graph->shared->index;
    bool skips_chains = index->has_shortcuts && !journey->every_arc && journey->slot == NULL;
    paths->leg_count = 0;
    for (size_t at = 0; at <= journey->stop_count; at++) {
        const sspd_vertex from = waypoint(journey, at);
        const sspd_vertex to = waypoint(journey, at + 1);
        const uint32_t source = at == 0 && journey->arrived_by != SSPD_NONE
                                    ? sspd_index_copy(index, from, journey->arrived_by)
                                    : index->departure[from];
        if (from != to) {
            paths->legs[paths->leg_count++] = (leg){.source = source, .target = to};
            skips_chains = skips_chains && sspd_chains_serve(index, source, to);
        }
    }
    paths->space.graph = journey->graph;
    paths->space.index = index;
    paths->space.sides = skips_chains ? index->shortcuts : index->side;
    paths->space.slot = journey->slot;
    paths->space.hierarchy =
        journey->hierarchy != NULL && sspd_hierarchy_serves(journey->hierarchy, journey->slot)
            ? journey->hierarchy
            : NULL;
    paths->space.is_wide = journey->kernel != SSPD_KERNEL_PORTABLE && SSPD_HAS_WIDE();
    paths->space.memory = memory;
    paths->space.control = control;
    paths->typical = sample_arcs(journey->graph, journey->slot);
    return SSPD_OK;
}

sspd_sums sspd_paths_typical(const sspd_paths *paths) {
    return paths->typical;
}

static double delta_of(const sspd_paths *paths) {
    const sspd_search_space *const space = &paths->space;
    const sspd_index *const index = space->index;
    const double degree = (double)space->graph->arc_count / (double)space->graph->vertex_count;
    const double skipped = space->sides == index->side ? 0 : (double)index->progress.chain_vertices;
    return DELTA_LINKS * sspd_min(ROAD_DEGREE * ROAD_DEGREE / (degree * degree), 1) *
           sspd_weigh_link(space->weight, paths->typical) / (1 - skipped / index->vertex_count);
}

static sspd_bidirectional *search_of(sspd_paths *paths, size_t leg_number) {
    return &paths->searches[leg_number < KEPT_SEARCHES ? leg_number : KEPT_SEARCHES];
}

/* Searches a leg again from the arc by which the route arrives, since its own first arc makes a
 * banned turn. Clears `*joined` if there is no way on. */
static sspd_error avoid_ban(sspd_paths *paths, sspd_vertex target, sspd_memory *memory,
                            sspd_route *route, bool *joined) {
    sspd_bidirectional *const spare = &paths->searches[KEPT_SEARCHES];
    const uint32_t source = paths->space.index->entry[route->arcs[route->count - 1]];
    SSPD_TRY(sspd_bidirectional_meet(spare, &paths->space, source, target));
    *joined = isfinite(spare->meeting.length);
    return *joined ? sspd_bidirectional_route(spare, memory, route) : SSPD_OK;
}

sspd_error sspd_paths_corridor(sspd_paths *paths, double ceiling, sspd_subgraph *corridor) {
    /* The other legs' lengths may be too long by a rounding for each of their arcs. */
    const double rounding = 4 * DBL_EPSILON * paths->space.index->vertex_count;
    const double slack = ceiling - paths->length * (1 - rounding);
    for (size_t at = 0; at < paths->leg_count; at++) {
        const leg *const next = &paths->legs[at];
        sspd_bidirectional *const search = search_of(paths, at);
        if (at >= paths->kept) {
            SSPD_TRY(sspd_bidirectional_meet(search, &paths->space, next->source, next->target));
        }
        SSPD_TRY(sspd_bidirectional_copy(search, next->length + slack, at == 0,
                                         at + 1 == paths->leg_count, corridor));
    }
    paths->kept = 0;
    return SSPD_OK;
}

/* It searches the corridors of all legs together. */
sspd_error sspd_paths_join(sspd_paths *paths, double ceiling, sspd_memory *memory,
                           sspd_route *route) {
    sspd_search_space *const space = &paths->space;
    sspd_subgraph *const layers = &paths->layers;
    SSPD_TRY(sspd_paths_corridor(paths, ceiling, layers));
    SSPD_TRY(SSPD_RESERVE(space->memory, paths->weights, layers->arc_count));
    for (uint32_t arc = 0; arc < layers->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(space->control, arc));
        paths->weights[arc] = sspd_weigh_link(space->weight, layers->edges[arc].weights);
    }
    SSPD_TRY(
        sspd_subgraph_tree(layers, space->memory, SSPD_BACKWARD, paths->weights, &paths->tree));

    SSPD_TRY(SSPD_RESERVE(space->memory, space->members, layers->vertex_count));
    sspd_route ids = {space->members, 0};
    for (uint32_t arc = paths->tree.arc[layers->source]; arc != SSPD_NONE;
         arc = paths->tree.arc[layers->edges[arc].head]) {
        ids.arcs[ids.count++] = layers->ids[arc];
    }
    return sspd_paths_unpack(paths, &ids, memory, route);
}

/* A small detour mostly does. The second try copies every layer in full, and misses no route. */
static sspd_error join_by_detour(sspd_paths *paths, sspd_memory *memory, sspd_route *route) {
    SSPD_TRY(sspd_paths_join(paths, (1 + SMALL_DETOUR) * paths->length, memory, route));
    SSPD_TRY(route->count == 0 ? sspd_paths_join(paths, HUGE_VAL, memory, route) : SSPD_OK);
    paths->length = route->count > 0 ? paths->length : HUGE_VAL;
    return SSPD_OK;
}

sspd_error sspd_paths_shortest(sspd_paths *paths, sspd_link_weight weight, sspd_shortest *found,
                               sspd_memory *memory, sspd_route *route) {
    bool joined = true;
    size_t scans = 0;
    *found = (sspd_shortest){weight, HUGE_VAL, 0};
    paths->space.weight = weight;
    paths->space.delta = delta_of(paths);
    paths->length = 0;
    paths->kept = KEPT_SEARCHES;
    route->count = 0;
    for (size_t at = 0; at < paths->leg_count; at++) {
        leg *const next = &paths->legs[at];
        sspd_bidirectional *const search = search_of(paths, at);
        const size_t start = route->count;
        SSPD_TRY(sspd_bidirectional_meet(search, &paths->space, next->source, next->target));
        next->length = search->meeting.length;
        paths->length += next->length;
        scans += search->frontiers[0].scan_count + search->frontiers[1].scan_count;
        if (isinf(next->length)) {
            return SSPD_OK;
        }
        SSPD_TRY(sspd_bidirectional_route(search, memory, route));
        if (joined && start > 0 &&
            sspd_graph_turn_banned(paths->space.graph, route->arcs[start - 1],
                                   route->arcs[start])) {
            route->count = start;
            SSPD_TRY(avoid_ban(paths, next->target, memory, route, &joined));
        }
    }
    SSPD_TRY(joined ? SSPD_OK : join_by_detour(paths, memory, route));
    found->length = paths->length;
    /* Every leg gets the whole slack, and their choices multiply. */
    found->price = (paths->space.hierarchy != NULL ? GUIDED_SEARCH_PRICE : SEARCH_PRICE) *
                   (1 + SEARCH_OVERHEAD / (double)scans) /
                   (double)(paths->leg_count * paths->leg_count);
    return SSPD_OK;
}

sspd_error sspd_paths_unpack(const sspd_paths *paths, const sspd_route *ids, sspd_memory *memory,
                             sspd_route *route) {
    const leg *current = paths->legs;
    route->count = 0;
    for (size_t at = 0; at < ids->count; at++) {
        for (sspd_arc arc = ids->arcs[at]; arc != SSPD_NONE;) {
            const bool arrives = sspd_graph_head(paths->space.graph, arc) == current->target;
            SSPD_TRY(SSPD_RESERVE(memory, route->arcs, route->count + 1));
            route->arcs[route->count++] = arc;
            current += arrives;
            arc = arrives ? SSPD_NONE : sspd_next_in_link(&paths->space, SSPD_FORWARD, arc);
        }
    }
    return SSPD_OK;
}
