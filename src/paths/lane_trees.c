#include "paths/lane_trees.h"

#include "base/scratch.h"

enum {
    CACHE_LINE = 64,
    POLL_WORK = 1 << 16,
    /* Eight heaps cost about as much as trying each arc this many times. */
    MOST_PASSES = 40
};

static sspd_error clear(sspd_lane_trees *trees, sspd_direction direction) {
    static const sspd_lanes far = {
        {HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL}};
    const sspd_subgraph *const subgraph = trees->subgraph;
    const size_t count = subgraph->vertex_count;
    SSPD_TRY(sspd_reserve_scratch(trees->memory, NULL, (void *)&trees->room[direction], count + 1,
                                  sizeof far));
    SSPD_TRY(SSPD_RESERVE(trees->memory, trees->flags, count));
    char *const room = trees->room[direction];
    sspd_lanes *const distance = (void *)(room + (-(uintptr_t)room & (CACHE_LINE - 1)));
    for (size_t vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(trees->control, vertex));
        distance[vertex] = far;
    }
    const uint32_t root = direction == SSPD_FORWARD ? subgraph->source : subgraph->target;
    distance[root] = (sspd_lanes){{0}};
    trees->distance[direction] = distance;
    SSPD_TRY(sspd_control_fill(trees->control, trees->flags, 0, count));
    trees->flags[root] = 1;
    return SSPD_OK;
}

static sspd_error grow_in_order(sspd_lane_trees *trees, sspd_sweep *sweep) {
    const uint32_t count = trees->subgraph->arc_count;
    for (uint32_t begin = 0; begin < count; begin += POLL_WORK) {
        if (begin > 0) {
            SSPD_TRY(sspd_control_poll(trees->control));
        }
        trees->kernels->flow(sweep, begin, count - begin < POLL_WORK ? count : begin + POLL_WORK);
    }
    return SSPD_OK;
}

static sspd_error grow_one_by_one(sspd_lane_trees *trees, sspd_direction direction) {
    sspd_subgraph *const subgraph = trees->subgraph;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(trees->memory, trees->weights, subgraph->arc_count));
    for (size_t lane = 0; lane < SSPD_LANES; lane++) {
        SSPD_TRY(sspd_control_poll(trees->control));
        for (uint32_t arc = 0; arc < subgraph->arc_count; arc++) {
            SSPD_TRY(sspd_control_tick(trees->control, arc));
            trees->weights[arc] = sspd_weigh(&trees->weighting, lane, subgraph->edges[arc].weights);
        }
        SSPD_TRY(
            sspd_subgraph_tree(subgraph, trees->memory, direction, trees->weights, &trees->tree));
        for (uint32_t vertex = 0; vertex < subgraph->vertex_count; vertex++) {
            SSPD_TRY(sspd_control_tick(trees->control, vertex));
            trees->distance[direction][vertex].lane[lane] = trees->tree.distance[vertex];
        }
    }
    return SSPD_OK;
}

/* The vertices' order suits every lane roughly and none exactly, so some need a second turn. Taking
 * in a window at a time, and settling it before the next, keeps a correction from running through
 * all that lies beyond. */
static sspd_error grow_in_passes(sspd_lane_trees *trees, sspd_sweep *sweep) {
    const uint32_t count = trees->subgraph->vertex_count;
    const uint32_t window = 16 + (uint32_t)(2 * sqrt(count));
    const size_t budget = MOST_PASSES * ((size_t)count + trees->subgraph->arc_count);
    size_t next_poll = POLL_WORK;
    if (sweep->direction == SSPD_BACKWARD) {
        SSPD_TRY(sspd_subgraph_reverse(trees->subgraph, trees->memory));
    }
    for (uint32_t begin = 0, end = 0; begin < count;) {
        if (begin == end) {
            end = count - end < window ? count : end + window;
        }
        sweep->work += (end - begin) / 4 + 1;
        begin = trees->kernels->pass(sweep, begin, end);
        if (sweep->work > budget) {
            return grow_one_by_one(trees, sweep->direction);
        }
        if (sweep->work >= next_poll) {
            next_poll = sweep->work + POLL_WORK;
            SSPD_TRY(sspd_control_poll(trees->control));
        }
    }
    return SSPD_OK;
}

sspd_error sspd_lane_trees_grow(sspd_lane_trees *trees, sspd_direction direction) {
    SSPD_TRY(clear(trees, direction));
    sspd_sweep sweep = {
        trees->subgraph, &trees->weighting, direction, trees->distance[direction], trees->flags, 0};
    return trees->subgraph->acyclic ? grow_in_order(trees, &sweep) : grow_in_passes(trees, &sweep);
}

/* Depth first, since arcs that weigh nothing can be tight in a circle. A vertex's flags hold the
 * lanes that have been there. */
sspd_error sspd_lane_trees_routes(sspd_lane_trees *trees, sspd_route_fn *visit, void *user) {
    const sspd_subgraph *const subgraph = trees->subgraph;
    const sspd_lanes *const to_target = trees->distance[SSPD_BACKWARD];
    if (isinf(to_target[subgraph->source].lane[0])) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE_SCRATCH(trees->memory, trees->steps, subgraph->vertex_count));
    SSPD_TRY(sspd_control_fill(trees->control, trees->flags, 0, subgraph->vertex_count));
    sspd_step *const steps = trees->steps;
    unsigned searching = (1U << SSPD_LANES) - 1;
    steps[0] = (sspd_step){
        .vertex = subgraph->source, .next = subgraph->first[subgraph->source], .lanes = searching};

    for (size_t count = 1, done = 0; count > 0 && searching != 0; done++) {
        SSPD_TRY(sspd_control_tick(trees->control, done));
        sspd_step *const step = &steps[count - 1];
        if (step->vertex == subgraph->target) {
            SSPD_TRY(visit(user, steps, --count));
            searching &= ~step->lanes;
            continue;
        }
        if ((step->lanes & searching) == 0 || step->next == subgraph->first[step->vertex + 1]) {
            count--;
            continue;
        }
        const uint32_t arc = step->next++;
        const sspd_edge *const edge = &subgraph->edges[arc];
        const unsigned lanes = trees->kernels->tight(&trees->weighting, edge, to_target) &
                               step->lanes & searching & ~(unsigned)trees->flags[edge->head];
        if (lanes != 0) {
            /* Lanes that met at a vertex by different arcs go on apart. */
            trees->flags[edge->head] |= (uint8_t)lanes;
            steps[count++] = (sspd_step){sspd_sums_add(step->sums, edge->weights), edge->head, arc,
                                         subgraph->first[edge->head], lanes};
        }
    }
    return SSPD_OK;
}
