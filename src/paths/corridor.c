/* Copying a leg's corridor out of the index. Its vertices are the members, which are the vertices
 * on some short route, followed by the arrivals at the target. At a stop there is one arrival for
 * each set of bans, and the next leg gives them their arcs. */
#include "paths/bidirectional.h"

#include "base/scratch.h"

#include <float.h>

enum {
    MEMBERS_AT_A_TIME = 128
};

/* A leg on its way into the corridor. */
typedef struct leg_copy {
    sspd_bidirectional *search;
    sspd_subgraph *corridor;
    double ceiling;
    uint32_t base;   /* the number of its first member */
    uint32_t count;  /* of its members */
    uint32_t barred; /* the vertex that no arc may enter, or SSPD_NONE */

    /* The shortcuts that pass the source or the target, when it lies on a chain, or SSPD_NONE. */
    sspd_arc past_source[2];
    sspd_arc past_target[2];
    sspd_sums to_target[2]; /* of the part before the target */
} leg_copy;

/* Gives the target's copies their numbers: one for all at the end of the journey. With `first` at
 * SSPD_NONE, it takes them away again. */
static sspd_error number_arrivals(sspd_bidirectional *search, uint32_t first, bool is_last) {
    sspd_search_space *const space = search->space;
    uint32_t count = 0;
    sspd_arc copy = SSPD_NONE;
    do {
        SSPD_TRY(SSPD_RESERVE(space->memory, space->arrivals, (size_t)count + 1));
        space->local[sspd_index_copy(space->index, search->target, copy)] =
            first == SSPD_NONE ? SSPD_NONE : first + count;
        if (first == SSPD_NONE) {
            space->arrivals[count] = copy;
        }
        count += !is_last;
        copy = sspd_index_next_copy(space->index, search->target, copy);
    } while (copy != SSPD_NONE);
    space->arrival_count = first == SSPD_NONE ? count + is_last : space->arrival_count;
    return SSPD_OK;
}

/* Lists the members in the reverse of the order in which the backward frontier settled them. Its
 * roots are the arrivals. */
static sspd_error list_members(leg_copy *leg) {
    sspd_bidirectional *const search = leg->search;
    sspd_search_space *const space = leg->search->space;
    const sspd_frontier backward = search->frontiers[SSPD_BACKWARD];
    const double *const from_source = search->frontiers[SSPD_FORWARD].distance;
    const uint32_t source = search->source;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(space->memory, space->members, backward.scan_count + 2));
    uint32_t *const members = space->members;
    uint32_t count = 0;
    members[count++] = source;
    for (size_t at = backward.scan_count; at-- > 0;) {
        SSPD_TRY(sspd_control_tick(space->control, at));
        const sspd_heap_entry entry = backward.scans[at];
        members[count] = entry.id;
        count += (from_source[entry.id] + entry.key <= leg->ceiling) &
                 sspd_frontier_is_fresh(&backward, entry) & (entry.tag != SSPD_NONE) &
                 (entry.id != source);
    }
    leg->count = count;
    return SSPD_OK;
}

/* In an acyclic graph, rising numbers make every arc lead on. A bit for each number sorts them,
 * unless they are so sparse that reading the bits would cost more than the order saves. */
static sspd_error sort_members(const leg_copy *leg) {
    sspd_bidirectional *const search = leg->search;
    sspd_search_space *const space = leg->search->space;
    const uint32_t span = search->frontiers[SSPD_BACKWARD].span;
    const size_t words = span / 64 + 1;
    if (span == SSPD_NONE || words / 16 > leg->count) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE_SCRATCH(space->memory, space->marks, words));
    SSPD_TRY(sspd_control_fill(space->control, space->marks, 0, words * sizeof *space->marks));
    for (uint32_t at = 0; at < leg->count; at++) {
        SSPD_TRY(sspd_control_tick(space->control, at));
        const uint32_t place = space->members[at] - search->source;
        space->marks[place / 64] |= UINT64_C(1) << place % 64;
    }
    uint32_t *member = space->members;
    for (uint32_t word = 0; word < words; word++) {
        SSPD_TRY(sspd_control_tick(space->control, word));
        for (uint64_t bits = space->marks[word]; bits != 0; bits &= bits - 1) {
            *member++ = search->source + 64 * word + (uint32_t)__builtin_ctzll(bits);
        }
    }
    return SSPD_OK;
}

/* Redirects a shortcut that passes the target, and drops one that passes the source. */
static bool end_at_target(const leg_copy *leg, sspd_arc arc, double reached, sspd_edge *edge) {
    const sspd_bidirectional *const search = leg->search;
    sspd_search_space *const space = leg->search->space;
    const size_t way = arc == leg->past_target[1];
    if (arc != leg->past_target[way]) {
        return false;
    }
    const sspd_sums sums = leg->to_target[way];
    *edge = (sspd_edge){sums, edge->tail, space->local[space->index->arrival[search->target]]};
    return reached + sspd_weigh_link(space->weight, sums) <= leg->ceiling;
}

/* Appends the short ones of the listed links, as arcs of `first_tail` and on. The usual case,
 * without shortcuts, shared variance and a slot, is compiled on its own. */
static inline __attribute__((always_inline)) void copy_arcs(const leg_copy *leg,
                                                            const uint32_t *vertices,
                                                            size_t link_count, uint32_t first_tail,
                                                            bool is_plain) {
    const sspd_bidirectional *const search = leg->search;
    sspd_search_space *const space = leg->search->space;
    const sspd_frontier forward = search->frontiers[SSPD_FORWARD];
    const double *const to_target = search->frontiers[SSPD_BACKWARD].distance;
    const sspd_work_item *const worklist = space->worklist;
    const uint32_t *const local = space->local;
    const uint32_t barred = leg->barred;
    const double ceiling = leg->ceiling;
    const sspd_subgraph corridor = *leg->corridor;
    uint32_t count = corridor.arc_count;
    unsigned cyclic = 0;

    for (size_t at = 0; at < link_count; at++) {
        const sspd_link link = forward.metric.side.links[worklist[at].link];
        const double reached = forward.distance[vertices[worklist[at].origin]];
        const uint32_t tail = first_tail + worklist[at].origin;
        const uint32_t head = local[link.neighbor];
        const double weight = sspd_metric_weigh(&forward.metric, worklist[at].link, false);
        unsigned keep = (reached + weight + to_target[link.neighbor] <= ceiling) &
                        (head != SSPD_NONE) & (head != tail) & (link.neighbor != barred);
        sspd_edge *const edge = &corridor.edges[count];
        *edge =
            (sspd_edge){sspd_metric_sums(&forward.metric, worklist[at].link, is_plain), tail, head};
        corridor.ids[count] = link.arc;
        if (!is_plain && ((link.arc == leg->past_source[0]) | (link.arc == leg->past_source[1]) |
                          (link.arc == leg->past_target[0]) | (link.arc == leg->past_target[1]))) {
            keep = end_at_target(leg, link.arc, reached, edge);
        }
        cyclic |= keep & (edge->head < tail);
        count += keep;
        corridor.first[tail + 1] = count;
    }
    leg->corridor->arc_count = count;
    leg->corridor->acyclic &= !cyclic;
}

/* Each of the vertices has a link, since it lies on a route. */
static sspd_error copy_vertices(const leg_copy *leg, const uint32_t *vertices, uint32_t count,
                                uint32_t tail) {
    sspd_search_space *const space = leg->search->space;
    sspd_subgraph *const corridor = leg->corridor;
    size_t links = 0;
    SSPD_TRY(sspd_worklist_fill(&space->worklist, space->memory,
                                space->index->side[SSPD_FORWARD].first, vertices, count, &links));
    if (links >= SSPD_NONE - corridor->arc_count) {
        return sspd_control_halt(space->control, SSPD_STATUS_MEMORY_LIMIT);
    }
    const size_t room = corridor->arc_count + links;
    SSPD_TRY(SSPD_RESERVE_POLLING(space->memory, space->control, corridor->edges, room));
    SSPD_TRY(SSPD_RESERVE_POLLING(space->memory, space->control, corridor->ids, room));
    corridor->first[tail] = corridor->arc_count;
    if (space->sides != space->index->side || space->index->is_shared || space->slot != NULL) {
        copy_arcs(leg, vertices, links, tail, false);
    } else {
        copy_arcs(leg, vertices, links, tail, true);
    }
    return sspd_control_spend(space->control, links + count);
}

/* Each arrival of the leg before gets those of the source's arcs that its bans allow. */
static sspd_error join_legs(const leg_copy *leg) {
    const sspd_bidirectional *const search = leg->search;
    sspd_search_space *const space = leg->search->space;
    sspd_subgraph *const corridor = leg->corridor;
    for (uint32_t at = 0; at < space->arrival_count; at++) {
        uint32_t kept = corridor->arc_count;
        SSPD_TRY(copy_vertices(leg, &search->source, 1, leg->base - space->arrival_count + at));
        for (uint32_t arc = kept; arc < corridor->arc_count; arc++) {
            corridor->edges[kept] = corridor->edges[arc];
            corridor->ids[kept] = corridor->ids[arc];
            kept += !sspd_graph_turn_banned(space->graph, space->arrivals[at], corridor->ids[arc]);
        }
        corridor->arc_count = kept;
    }
    return SSPD_OK;
}

/* Room for all the members' links at once, since arrays that grew on the way would overshoot. */
static sspd_error reserve_arcs(const leg_copy *leg) {
    sspd_search_space *const space = leg->search->space;
    const uint32_t *const first = space->index->side[SSPD_FORWARD].first;
    size_t links = 0;
    for (uint32_t at = 0; at < leg->count; at++) {
        SSPD_TRY(sspd_control_tick(space->control, at));
        links += first[space->members[at] + 1] - first[space->members[at]];
    }
    SSPD_TRY(SSPD_RESERVE_SCRATCH(space->memory, leg->corridor->edges, links));
    return SSPD_RESERVE_SCRATCH(space->memory, leg->corridor->ids, links);
}

static sspd_error copy_members(const leg_copy *leg) {
    sspd_subgraph *const corridor = leg->corridor;
    SSPD_TRY(leg->base == 0 ? reserve_arcs(leg) : SSPD_OK);
    SSPD_TRY(
        SSPD_RESERVE(leg->search->space->memory, corridor->first, (size_t)corridor->target + 2));
    SSPD_TRY(join_legs(leg));
    for (uint32_t at = 0; at < leg->count; at += MEMBERS_AT_A_TIME) {
        const uint32_t count =
            leg->count - at < MEMBERS_AT_A_TIME ? leg->count - at : MEMBERS_AT_A_TIME;
        SSPD_TRY(copy_vertices(leg, leg->search->space->members + at, count, leg->base + at));
    }
    return SSPD_OK;
}

static sspd_error number_members(const leg_copy *leg, bool clear) {
    sspd_search_space *const space = leg->search->space;
    for (uint32_t at = 0; at < leg->count; at++) {
        SSPD_TRY(sspd_control_tick(space->control, at));
        space->local[space->members[at]] = clear ? SSPD_NONE : leg->base + at;
    }
    return SSPD_OK;
}

static sspd_error copy_leg(leg_copy *leg, bool is_last) {
    sspd_bidirectional *const search = leg->search;
    sspd_search_space *const space = leg->search->space;
    sspd_subgraph *const corridor = leg->corridor;
    SSPD_TRY(list_members(leg));
    SSPD_TRY(sort_members(leg));
    if (leg->count > SSPD_NONE / 2 - leg->base) {
        return sspd_control_halt(space->control, SSPD_STATUS_MEMORY_LIMIT);
    }
    corridor->target = leg->base + leg->count;
    SSPD_TRY(number_members(leg, false));
    SSPD_TRY(number_arrivals(search, corridor->target, is_last));
    SSPD_TRY(copy_members(leg));
    SSPD_TRY(number_members(leg, true));
    SSPD_TRY(number_arrivals(search, SSPD_NONE, is_last));
    corridor->vertex_count = corridor->target + space->arrival_count;
    corridor->first[corridor->target] = corridor->arc_count;
    corridor->first[corridor->target + 1] = corridor->arc_count;
    return SSPD_OK;
}

sspd_error sspd_bidirectional_copy(sspd_bidirectional *search, double ceiling, bool is_first,
                                   bool is_last, sspd_subgraph *corridor) {
    sspd_search_space *const space = search->space;
    /* A route's length depends on the order of its sum, by a rounding for each arc at most. */
    const double rounding = 1 + 4 * DBL_EPSILON * space->index->vertex_count;
    ceiling = sspd_min(sspd_max(ceiling, search->meeting.length) * rounding, DBL_MAX);
    SSPD_TRY(sspd_bidirectional_widen(search, ceiling));
    if (is_first) {
        corridor->control = space->control;
        corridor->vertex_count = corridor->arc_count = corridor->source = 0;
        corridor->acyclic = true;
        corridor->reversed = false;
        space->arrival_count = 0;
    }
    /* After a stop with bans, the way on may lead round a block and past the stop again. */
    const bool may_return = space->arrival_count > 1;
    leg_copy leg = {.search = search,
                    .corridor = corridor,
                    .ceiling = ceiling,
                    .base = corridor->vertex_count,
                    .barred = may_return ? SSPD_NONE : search->source};
    memset(leg.past_source, 0xFF, sizeof leg.past_source);
    memset(leg.past_target, 0xFF, sizeof leg.past_target);
    if (space->sides != space->index->side) {
        sspd_chains_passing(space->index, search->source, leg.past_source, leg.to_target);
        sspd_chains_passing(space->index, space->index->arrival[search->target], leg.past_target,
                            leg.to_target);
    }

    /* A halt leaves numbers behind, which the next search then clears. */
    const size_t clean = space->local_count;
    space->local_count = 0;
    SSPD_TRY(copy_leg(&leg, is_last));
    space->local_count = clean;
    return SSPD_OK;
}
