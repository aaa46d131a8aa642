#include "paths/bidirectional.h"

#include "base/random.h"

#include <float.h>

enum {
    SAMPLES = 15,
    POLL_WORK = 1 << 15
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
    double sorted[2][SAMPLES] = {{0}};
    size_t counts[2] = {0, 0};
    for (size_t sample = 0; sample < SAMPLES && graph->arc_count > 0; sample++) {
        const uint64_t arc = (sspd_scramble(sample + 1) >> 32) * graph->arc_count >> 32;
        note(sorted[0], &counts[0], graph->edges[arc].weights.cost);
        note(sorted[1], &counts[1], graph->edges[arc].weights.mean);
    }
    search->typical = (sspd_sums){sorted[0][counts[0] / 2], sorted[1][counts[1] / 2], 0, 0};
}

static sspd_error advance(sspd_bidirectional *search, sspd_direction direction, double ceiling) {
    sspd_frontier *const frontiers = search->frontiers;
    const size_t work = frontiers[SSPD_FORWARD].work + frontiers[SSPD_BACKWARD].work;
    if (work >= search->next_poll) {
        search->next_poll = work + POLL_WORK;
        SSPD_TRY(sspd_control_poll(search->control));
    }
    return sspd_frontier_advance(&frontiers[direction], search->memory, &frontiers[!direction],
                                 ceiling, &search->meeting);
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
static double step_of(const sspd_bidirectional *search, double cost_weight, double mean_weight) {
    const double degree = (double)search->graph->arc_count / search->index->vertex_count;
    return sspd_min(20 / (degree * degree), 2) *
           (cost_weight * search->typical.cost + mean_weight * search->typical.mean);
}

sspd_error sspd_bidirectional_meet(sspd_bidirectional *search, double cost_weight,
                                   double mean_weight) {
    const uint32_t ends[2] = {search->source, search->target};
    const double step = step_of(search, cost_weight, mean_weight);
    SSPD_TRY(SSPD_RESERVE(search->memory, search->local, search->index->vertex_count));
    while (search->local_count < search->index->vertex_count) {
        search->local[search->local_count++] = SSPD_NONE;
    }
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        sspd_frontier *const frontier = &search->frontiers[direction];
        frontier->cost_weight = cost_weight;
        frontier->mean_weight = mean_weight;
        frontier->least_step = step;
        SSPD_TRY(sspd_frontier_start(frontier, search->memory, search->index, direction,
                                     ends[direction], ends[!direction]));
    }
    search->meeting = (sspd_meeting){HUGE_VAL, SSPD_NONE};
    search->next_poll = POLL_WORK;
    return grow_both(search, &search->meeting.length, HUGE_VAL);
}

/* The next vertex on the way back to the root of a frontier, or SSPD_NONE at the root. */
static uint32_t towards_root(const sspd_bidirectional *search, sspd_direction direction,
                             uint32_t vertex) {
    const sspd_arc arc = search->frontiers[direction].via[vertex];
    if (arc == SSPD_NONE) {
        return SSPD_NONE;
    }
    const sspd_arc_record *const edge = &search->graph->edges[arc];
    return direction == SSPD_FORWARD ? search->index->departure[edge->tail]
                                     : search->index->arrival[edge->head];
}

sspd_error sspd_bidirectional_route(sspd_bidirectional *search, sspd_memory *memory,
                                    sspd_arc **arcs, size_t *count) {
    /* The two halves may share a cycle that weighs nothing. Join them at the last common vertex. */
    uint32_t *const depth = search->local;
    uint32_t joint = search->meeting.vertex;
    uint32_t before = 0;
    uint32_t after = 0;
    sspd_frontier_pin(&search->frontiers[SSPD_FORWARD], joint);
    sspd_frontier_pin(&search->frontiers[SSPD_BACKWARD], joint);
    for (uint32_t at = joint; at != SSPD_NONE; at = towards_root(search, SSPD_FORWARD, at)) {
        depth[at] = before++;
    }
    for (uint32_t at = joint; at != SSPD_NONE; at = towards_root(search, SSPD_BACKWARD, at)) {
        after = depth[at] != SSPD_NONE ? 0 : after + 1;
        joint = depth[at] != SSPD_NONE ? at : joint;
    }
    before -= depth[joint] + 1;
    for (uint32_t at = search->meeting.vertex; at != SSPD_NONE;
         at = towards_root(search, SSPD_FORWARD, at)) {
        depth[at] = SSPD_NONE;
    }

    *count = (size_t)before + after;
    SSPD_TRY(SSPD_RESERVE(memory, *arcs, *count));
    for (uint32_t at = joint, place = before; place > 0;
         at = towards_root(search, SSPD_FORWARD, at)) {
        (*arcs)[--place] = search->frontiers[SSPD_FORWARD].via[at];
    }
    for (uint32_t at = joint, place = before; place < *count;
         at = towards_root(search, SSPD_BACKWARD, at)) {
        (*arcs)[place++] = search->frontiers[SSPD_BACKWARD].via[at];
    }
    return SSPD_OK;
}

/* Lists the corridor's vertices: topologically if the graph is acyclic, else in the reverse of the
 * order in which the backward frontier met them. */
static uint32_t list_members(sspd_bidirectional *search, double ceiling) {
    const sspd_frontier *const backward = &search->frontiers[SSPD_BACKWARD];
    const double *const from_source = search->frontiers[SSPD_FORWARD].distance;
    const double *const to_target = backward->distance;
    uint32_t *const members = search->members;
    uint32_t count = 0;
    if (search->index->acyclic) {
        for (uint32_t vertex = search->source; vertex <= search->target; vertex++) {
            members[count] = vertex;
            count += from_source[vertex] + to_target[vertex] <= ceiling;
        }
        return count;
    }
    for (size_t at = backward->order_count; at-- > 0;) {
        const uint32_t vertex = backward->order[at];
        members[count] = vertex;
        count += from_source[vertex] + to_target[vertex] <= ceiling;
    }
    return count;
}

static void copy_arcs(const sspd_bidirectional *search, double ceiling, sspd_subgraph *corridor) {
    const sspd_frontier *const forward = &search->frontiers[SSPD_FORWARD];
    const double *const to_target = search->frontiers[SSPD_BACKWARD].distance;
    const sspd_adjacency *const out = forward->side;
    const uint32_t *const local = search->local;
    sspd_edge *const edges = corridor->edges;
    sspd_arc *const ids = corridor->ids;
    const uint32_t source = corridor->source;
    uint32_t count = 0;

    for (uint32_t tail = 0; tail < corridor->vertex_count; tail++) {
        const uint32_t vertex = search->members[tail];
        const double reached = forward->distance[vertex];
        const uint32_t end = tail == corridor->target ? 0 : out->first[vertex + 1];
        corridor->first[tail] = count;
        for (uint32_t at = out->first[vertex]; at < end; at++) {
            const sspd_link *const link = &out->links[at];
            const uint32_t head = local[link->neighbor];
            const double weight =
                forward->cost_weight * link->cost + forward->mean_weight * link->mean;
            const unsigned short_enough = reached + weight + to_target[link->neighbor] <= ceiling;
            edges[count] = (sspd_edge){{link->cost, link->mean, 0, 0}, tail, head};
            ids[count] = link->arc;
            count += short_enough & (head != SSPD_NONE) & (head != source);
        }
    }
    corridor->first[corridor->vertex_count] = count;
    corridor->arc_count = count;

    bool acyclic = true;
    for (uint32_t arc = 0; arc < count; arc++) {
        edges[arc].weights = sspd_graph_sums(search->graph, ids[arc]);
        acyclic &= edges[arc].tail < edges[arc].head;
    }
    corridor->acyclic = acyclic;
    corridor->reversed = false;
}

sspd_error sspd_bidirectional_corridor(sspd_bidirectional *search, double ceiling,
                                       sspd_subgraph *corridor) {
    /* A route's length depends on the order of its sum, by a rounding for each arc at most. */
    const double rounding = 1 + 4 * DBL_EPSILON * search->index->vertex_count;
    ceiling = sspd_min(sspd_max(ceiling, search->meeting.length) * rounding, DBL_MAX);

    /* Once the radii span the ceiling, each frontier has only the other's ground left to cross,
     * where it knows the remaining distance exactly. */
    SSPD_TRY(grow_both(search, &ceiling, ceiling));
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        while (search->frontiers[direction].radius <= ceiling) {
            SSPD_TRY(advance(search, direction, ceiling));
        }
    }

    sspd_memory *const memory = search->memory;
    SSPD_TRY(
        SSPD_RESERVE(memory, search->members, search->frontiers[SSPD_BACKWARD].order_count + 1));
    const uint32_t count = list_members(search, ceiling);
    const uint32_t *const first = search->index->side[SSPD_FORWARD].first;
    size_t links = 0;
    for (uint32_t member = 0; member < count; member++) {
        const uint32_t vertex = search->members[member];
        search->local[vertex] = member;
        links += first[vertex + 1] - first[vertex];
    }
    SSPD_TRY(SSPD_RESERVE(memory, corridor->first, (size_t)count + 1));
    SSPD_TRY(SSPD_RESERVE(memory, corridor->edges, links));
    SSPD_TRY(SSPD_RESERVE(memory, corridor->ids, links));
    corridor->vertex_count = count;
    corridor->source = search->local[search->source];
    corridor->target = search->local[search->target];
    copy_arcs(search, ceiling, corridor);
    for (uint32_t member = 0; member < count; member++) {
        search->local[search->members[member]] = SSPD_NONE;
    }
    return SSPD_OK;
}
