#include "graph/scout.h"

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

void sspd_scout_sample(sspd_scout *scout) {
    const sspd_graph *const graph = scout->graph;
    double sorted[2][SAMPLES] = {{0}};
    size_t counts[2] = {0, 0};
    for (size_t sample = 0; sample < SAMPLES && graph->arc_count > 0; sample++) {
        const uint64_t arc = (sspd_scramble(sample + 1) >> 32) * graph->arc_count >> 32;
        note(sorted[0], &counts[0], graph->edges[arc].weights.cost);
        note(sorted[1], &counts[1], graph->edges[arc].weights.mean);
    }
    scout->typical = (sspd_sums){sorted[0][counts[0] / 2], sorted[1][counts[1] / 2], 0};
}

static sspd_error advance(sspd_scout *scout, sspd_direction direction, double ceiling) {
    sspd_front *const fronts = scout->fronts;
    const size_t work = fronts[SSPD_FORWARD].work + fronts[SSPD_BACKWARD].work;
    if (work >= scout->next_poll) {
        scout->next_poll = work + POLL_WORK;
        SSPD_TRY(sspd_control_poll(scout->control));
    }
    return sspd_front_advance(&fronts[direction], scout->memory, &fronts[!direction], ceiling,
                              &scout->meeting);
}

/* Grows the narrower front, which gains radius more cheaply, until the radii add up to `*length`.
 */
static sspd_error grow_both(sspd_scout *scout, const double *length, double ceiling) {
    const sspd_front *const forward = &scout->fronts[SSPD_FORWARD];
    const sspd_front *const backward = &scout->fronts[SSPD_BACKWARD];
    while (forward->radius + backward->radius < *length) {
        const bool back = backward->waiting_count + backward->heap.count <
                          forward->waiting_count + forward->heap.count;
        SSPD_TRY(advance(scout, back ? SSPD_BACKWARD : SSPD_FORWARD, ceiling));
    }
    return SSPD_OK;
}

/* Two typical arcs on a road network. With more arcs a vertex, routes use only the lightest. */
static double step_of(const sspd_scout *scout, double cost_weight, double mean_weight) {
    const double degree = (double)scout->graph->arc_count / scout->index->vertex_count;
    return sspd_min(20 / (degree * degree), 2) *
           (cost_weight * scout->typical.cost + mean_weight * scout->typical.mean);
}

sspd_error sspd_scout_meet(sspd_scout *scout, double cost_weight, double mean_weight) {
    const uint32_t ends[2] = {scout->source, scout->target};
    const double step = step_of(scout, cost_weight, mean_weight);
    SSPD_TRY(SSPD_RESERVE(scout->memory, scout->local, scout->index->vertex_count));
    while (scout->local_count < scout->index->vertex_count) {
        scout->local[scout->local_count++] = SSPD_NONE;
    }
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        sspd_front *const front = &scout->fronts[direction];
        front->cost_weight = cost_weight;
        front->mean_weight = mean_weight;
        front->least_step = step;
        SSPD_TRY(sspd_front_start(front, scout->memory, scout->index, direction, ends[direction],
                                  ends[!direction]));
    }
    scout->meeting = (sspd_meeting){HUGE_VAL, SSPD_NONE};
    scout->next_poll = POLL_WORK;
    return grow_both(scout, &scout->meeting.length, HUGE_VAL);
}

/* The next vertex on the way back to the root of a front, or SSPD_NONE at the root. */
static uint32_t towards_root(const sspd_scout *scout, sspd_direction direction, uint32_t vertex) {
    const sspd_arc arc = scout->fronts[direction].via[vertex];
    if (arc == SSPD_NONE) {
        return SSPD_NONE;
    }
    const sspd_edge *const edge = &scout->graph->edges[arc];
    return direction == SSPD_FORWARD ? scout->index->departure[edge->tail]
                                     : scout->index->arrival[edge->head];
}

sspd_error sspd_scout_route(sspd_scout *scout, sspd_memory *memory, sspd_arc **arcs,
                            size_t *count) {
    /* The two halves may share a cycle that weighs nothing. Join them at the last common vertex. */
    uint32_t *const depth = scout->local;
    uint32_t joint = scout->meeting.vertex;
    uint32_t before = 0;
    uint32_t after = 0;
    sspd_front_pin(&scout->fronts[SSPD_FORWARD], joint);
    sspd_front_pin(&scout->fronts[SSPD_BACKWARD], joint);
    for (uint32_t at = joint; at != SSPD_NONE; at = towards_root(scout, SSPD_FORWARD, at)) {
        depth[at] = before++;
    }
    for (uint32_t at = joint; at != SSPD_NONE; at = towards_root(scout, SSPD_BACKWARD, at)) {
        after = depth[at] != SSPD_NONE ? 0 : after + 1;
        joint = depth[at] != SSPD_NONE ? at : joint;
    }
    before -= depth[joint] + 1;
    for (uint32_t at = scout->meeting.vertex; at != SSPD_NONE;
         at = towards_root(scout, SSPD_FORWARD, at)) {
        depth[at] = SSPD_NONE;
    }

    *count = (size_t)before + after;
    SSPD_TRY(SSPD_RESERVE(memory, *arcs, *count));
    for (uint32_t at = joint, place = before; place > 0;
         at = towards_root(scout, SSPD_FORWARD, at)) {
        (*arcs)[--place] = scout->fronts[SSPD_FORWARD].via[at];
    }
    for (uint32_t at = joint, place = before; place < *count;
         at = towards_root(scout, SSPD_BACKWARD, at)) {
        (*arcs)[place++] = scout->fronts[SSPD_BACKWARD].via[at];
    }
    return SSPD_OK;
}

/* Lists the corridor's vertices: topologically if the graph is acyclic, else in the reverse of the
 * order in which the backward front met them. */
static uint32_t list_members(sspd_scout *scout, double ceiling) {
    const sspd_front *const backward = &scout->fronts[SSPD_BACKWARD];
    const double *const from_source = scout->fronts[SSPD_FORWARD].distance;
    const double *const to_target = backward->distance;
    uint32_t *const members = scout->members;
    uint32_t count = 0;
    if (scout->index->acyclic) {
        for (uint32_t vertex = scout->source; vertex <= scout->target; vertex++) {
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

static void copy_arcs(const sspd_scout *scout, double ceiling, sspd_subgraph *corridor) {
    const sspd_front *const forward = &scout->fronts[SSPD_FORWARD];
    const double *const to_target = scout->fronts[SSPD_BACKWARD].distance;
    const sspd_adjacency *const out = forward->side;
    const uint32_t *const local = scout->local;
    sspd_edge *const edges = corridor->edges;
    sspd_arc *const ids = corridor->ids;
    const uint32_t source = corridor->source;
    uint32_t count = 0;

    for (uint32_t tail = 0; tail < corridor->vertex_count; tail++) {
        const uint32_t vertex = scout->members[tail];
        const double reached = forward->distance[vertex];
        const uint32_t end = tail == corridor->target ? 0 : out->first[vertex + 1];
        corridor->first[tail] = count;
        for (uint32_t at = out->first[vertex]; at < end; at++) {
            const sspd_link *const link = &out->links[at];
            const uint32_t head = local[link->neighbor];
            const double weight =
                forward->cost_weight * link->cost + forward->mean_weight * link->mean;
            const unsigned short_enough = reached + weight + to_target[link->neighbor] <= ceiling;
            edges[count] = (sspd_edge){{link->cost, link->mean, 0}, tail, head};
            ids[count] = link->arc;
            count += short_enough & (head != SSPD_NONE) & (head != source);
        }
    }
    corridor->first[corridor->vertex_count] = count;
    corridor->arc_count = count;

    bool acyclic = true;
    for (uint32_t arc = 0; arc < count; arc++) {
        edges[arc].weights.variance = scout->graph->edges[ids[arc]].weights.variance;
        acyclic &= edges[arc].tail < edges[arc].head;
    }
    corridor->acyclic = acyclic;
    corridor->reversed = false;
}

sspd_error sspd_scout_corridor(sspd_scout *scout, double ceiling, sspd_subgraph *corridor) {
    /* A route's length depends on the order of its sum, by a rounding for each arc at most. */
    const double rounding = 1 + 4 * DBL_EPSILON * scout->index->vertex_count;
    ceiling = sspd_min(sspd_max(ceiling, scout->meeting.length) * rounding, DBL_MAX);

    /* Once the radii span the ceiling, each front has only the other's ground left to cross, where
     * it knows the remaining distance exactly. */
    SSPD_TRY(grow_both(scout, &ceiling, ceiling));
    for (sspd_direction direction = SSPD_FORWARD; direction <= SSPD_BACKWARD; direction++) {
        while (scout->fronts[direction].radius <= ceiling) {
            SSPD_TRY(advance(scout, direction, ceiling));
        }
    }

    sspd_memory *const memory = scout->memory;
    SSPD_TRY(SSPD_RESERVE(memory, scout->members, scout->fronts[SSPD_BACKWARD].order_count + 1));
    const uint32_t count = list_members(scout, ceiling);
    const uint32_t *const first = scout->index->side[SSPD_FORWARD].first;
    size_t links = 0;
    for (uint32_t member = 0; member < count; member++) {
        const uint32_t vertex = scout->members[member];
        scout->local[vertex] = member;
        links += first[vertex + 1] - first[vertex];
    }
    SSPD_TRY(SSPD_RESERVE(memory, corridor->first, (size_t)count + 1));
    SSPD_TRY(SSPD_RESERVE(memory, corridor->edges, links));
    SSPD_TRY(SSPD_RESERVE(memory, corridor->ids, links));
    corridor->vertex_count = count;
    corridor->source = scout->local[scout->source];
    corridor->target = scout->local[scout->target];
    copy_arcs(scout, ceiling, corridor);
    for (uint32_t member = 0; member < count; member++) {
        scout->local[scout->members[member]] = SSPD_NONE;
    }
    return SSPD_OK;
}
