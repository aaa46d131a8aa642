#include "connectivity/reachability.h"

enum {
    EVERY_RULE = SSPD_OBSTACLE_CLOSED | SSPD_OBSTACLE_TURNS | SSPD_OBSTACLE_ZONES
};

static sspd_vertex root_of(sspd_vertex *part, sspd_vertex vertex) {
    while (part[vertex] != vertex) {
        part[vertex] = part[part[vertex]];
        vertex = part[vertex];
    }
    return vertex;
}

/* Union-find, in which a vertex only ever points to a lower one. */
static void label_parts(const sspd_graph *graph, sspd_vertex *part) {
    for (sspd_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        part[vertex] = vertex;
    }
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        const sspd_vertex tail = root_of(part, sspd_graph_tail(graph, arc));
        const sspd_vertex head = root_of(part, sspd_graph_head(graph, arc));
        part[tail > head ? tail : head] = tail > head ? head : tail;
    }
    for (sspd_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        part[vertex] = part[part[vertex]];
    }
}

static sspd_error prepare_side(sspd_reachability *reach, sspd_direction direction) {
    const sspd_graph *const graph = reach->graph;
    sspd_reach_side *const side = &reach->sides[direction];
    SSPD_TRY(SSPD_RESERVE(&reach->memory, side->reached, graph->arc_count));
    SSPD_TRY(SSPD_RESERVE(&reach->memory, side->finished, graph->vertex_count));
    SSPD_TRY(SSPD_RESERVE(&reach->memory, side->queue, graph->arc_count));
    memset(side->reached, 0, graph->arc_count * sizeof *side->reached);
    memset(side->finished, 0, graph->vertex_count * sizeof *side->finished);
    return sspd_incidence_build(&side->incidence, &reach->memory, graph, direction);
}

sspd_error sspd_reachability_prepare(sspd_reachability *reach) {
    const sspd_graph *const graph = reach->graph;
    if (reach->vertex_count != graph->vertex_count || reach->arc_count != graph->arc_count) {
        SSPD_TRY(prepare_side(reach, SSPD_FORWARD));
        SSPD_TRY(prepare_side(reach, SSPD_BACKWARD));
        SSPD_TRY(SSPD_RESERVE(&reach->memory, reach->part, graph->vertex_count));
        label_parts(graph, reach->part);
        reach->vertex_count = graph->vertex_count;
        reach->arc_count = graph->arc_count;
    }
    return SSPD_OK;
}

static bool is_held_back(const sspd_reachability *reach, sspd_reach_side *side,
                         sspd_obstacle obstacle) {
    side->met |= obstacle & ~reach->ignored;
    return (obstacle & reach->ignored) == 0;
}

static bool is_banned(const sspd_graph *graph, sspd_direction direction, sspd_arc came,
                      sspd_arc next) {
    return came != SSPD_NONE &&
           (direction == SSPD_FORWARD ? sspd_graph_turn_banned(graph, came, next)
                                      : sspd_graph_turn_banned(graph, next, came));
}

/* Takes the arcs on from a vertex that was entered by `came`, or SSPD_NONE at an end. Returns
 * whether every turn was allowed. */
static bool leave(sspd_reachability *reach, sspd_direction direction, sspd_vertex vertex,
                  sspd_arc came) {
    sspd_reach_side *const side = &reach->sides[direction];
    bool all_allowed = true;
    for (uint32_t at = side->incidence.first[vertex]; at < side->incidence.first[vertex + 1];
         at++) {
        const sspd_arc arc = side->incidence.arcs[at];
        if (side->reached[arc] || (!sspd_graph_is_open(reach->graph, arc) &&
                                   is_held_back(reach, side, SSPD_OBSTACLE_CLOSED))) {
            continue;
        }
        if (is_banned(reach->graph, direction, came, arc) &&
            is_held_back(reach, side, SSPD_OBSTACLE_TURNS)) {
            all_allowed = false;
            continue;
        }
        side->reached[arc] = true;
        side->queue[side->count++] = arc;
        reach->joined |= reach->sides[!direction].reached[arc];
    }
    return all_allowed;
}

/* Goes on from the next arc in the queue, or returns false if there is none. */
static bool advance(sspd_reachability *reach, sspd_direction direction) {
    sspd_reach_side *const side = &reach->sides[direction];
    if (side->done == side->count) {
        return false;
    }
    const sspd_arc arc = side->queue[side->done++];
    const sspd_vertex vertex = sspd_arc_end(reach->graph, arc, direction);
    if (!side->finished[vertex] &&
        !(reach->graph->no_through[vertex] && is_held_back(reach, side, SSPD_OBSTACLE_ZONES))) {
        side->finished[vertex] = leave(reach, direction, vertex, arc);
    }
    return true;
}

static void clear(sspd_reachability *reach, sspd_direction direction) {
    sspd_reach_side *const side = &reach->sides[direction];
    for (size_t at = 0; at < side->count; at++) {
        side->reached[side->queue[at]] = false;
        side->finished[sspd_arc_end(reach->graph, side->queue[at], direction)] = false;
    }
    side->count = 0;
    side->done = 0;
    side->met = 0;
}

/* The sides take turns, so a search that fails costs twice its smaller side. It gives the
 * obstacles that enclose that side. */
static bool search(sspd_reachability *reach, sspd_vertex from, sspd_vertex to, unsigned ignored,
                   unsigned *enclosing) {
    reach->ignored = ignored;
    reach->joined = false;
    (void)leave(reach, SSPD_FORWARD, from, SSPD_NONE);
    (void)leave(reach, SSPD_BACKWARD, to, SSPD_NONE);
    sspd_direction direction = SSPD_FORWARD;
    while (!reach->joined && advance(reach, direction)) {
        direction = direction == SSPD_FORWARD ? SSPD_BACKWARD : SSPD_FORWARD;
    }
    *enclosing = reach->sides[direction].met;
    clear(reach, SSPD_FORWARD);
    clear(reach, SSPD_BACKWARD);
    return reach->joined;
}

/* Counting up tries each set of rules after all its subsets, so the first that helps is minimal. */
unsigned sspd_reachability_obstacles(sspd_reachability *reach, sspd_vertex from, sspd_vertex to) {
    if (from == to || reach->part[from] != reach->part[to]) {
        return from == to ? 0 : SSPD_OBSTACLE_SEPARATE;
    }
    unsigned enclosing[EVERY_RULE + 1];
    size_t failures = 0;
    for (unsigned ignored = 0; ignored <= EVERY_RULE; ignored++) {
        bool may_help = true;
        for (size_t failure = 0; failure < failures; failure++) {
            may_help &= (enclosing[failure] & ignored) != 0;
        }
        if (may_help && search(reach, from, to, ignored, &enclosing[failures++])) {
            return ignored;
        }
    }
    return SSPD_OBSTACLE_DIRECTION;
}

sspd_error sspd_reachability_drive(sspd_reachability *reach, sspd_vertex from, sspd_vertex to,
                                   size_t *arrival_count) {
    const sspd_incidence *const in = &reach->sides[SSPD_BACKWARD].incidence;
    SSPD_TRY(SSPD_RESERVE(&reach->memory, reach->arrivals, in->first[to + 1] - in->first[to]));
    reach->ignored = 0;
    if (*arrival_count == 0) {
        (void)leave(reach, SSPD_FORWARD, from, SSPD_NONE);
    }
    while (*arrival_count > 0) {
        (void)leave(reach, SSPD_FORWARD, from, reach->arrivals[--*arrival_count]);
    }
    while (advance(reach, SSPD_FORWARD)) {
    }
    for (uint32_t at = in->first[to]; at < in->first[to + 1]; at++) {
        if (reach->sides[SSPD_FORWARD].reached[in->arcs[at]]) {
            reach->arrivals[(*arrival_count)++] = in->arcs[at];
        }
    }
    clear(reach, SSPD_FORWARD);
    return SSPD_OK;
}
