#include "paths/lane_trees.h"

#include "base/scratch.h"

enum {
    CACHE_LINE = 64,
    WINDOW = 32, /* vertices */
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

static sspd_error grow_in_order(const sspd_lane_trees *trees, const sspd_sweep *sweep) {
    for (uint32_t end = trees->subgraph->arc_count; end > 0;) {
        const uint32_t count = end < SSPD_POLL_STEPS ? end : SSPD_POLL_STEPS;
        trees->kernels->flow(sweep, end - count, end);
        end -= count;
        SSPD_TRY(sspd_control_spend(trees->control, count));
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

/* Queues the next vertices from the root's end: `all` of them, or the dirty ones. */
static uint32_t open_window(sspd_sweep *sweep, bool forward, uint8_t all) {
    const uint32_t left = forward ? sweep->subgraph->vertex_count - sweep->horizon : sweep->horizon;
    const uint32_t count = left < WINDOW ? left : WINDOW;
    const uint32_t horizon = sweep->horizon;
    uint8_t *const dirty = sweep->dirty;
    uint32_t *const queue = sweep->queue;
    uint32_t queued = 0;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t vertex = forward ? horizon + at : horizon - 1 - at;
        dirty[vertex] |= all;
        queue[queued] = vertex;
        queued += dirty[vertex];
    }
    sweep->horizon = forward ? horizon + count : horizon - count;
    return queued;
}

/* The vertices' order suits every lane roughly and none exactly, so some need a second turn. Taking
 * in a window at a time, and settling it before the next, keeps a correction from running through
 * all that lies beyond. It gives up when it has cost as much as heaps would. */
static sspd_error grow_in_passes(sspd_lane_trees *trees, sspd_sweep *sweep, bool all, bool *done) {
    const sspd_subgraph *const subgraph = trees->subgraph;
    const bool forward = sweep->table != NULL;
    const uint32_t *const first = forward ? subgraph->first : subgraph->first_in;
    const uint32_t last_horizon = forward ? subgraph->vertex_count : 0;
    const uint64_t budget = MOST_PASSES * ((uint64_t)subgraph->vertex_count + subgraph->arc_count);
    SSPD_TRY(SSPD_RESERVE_SCRATCH(trees->memory, trees->queue, (size_t)subgraph->vertex_count + 1));
    sweep->queue = trees->queue;
    sweep->horizon = subgraph->vertex_count - last_horizon;
    size_t queued = 0;
    for (uint64_t work = 0; work <= budget && (queued > 0 || sweep->horizon != last_horizon);) {
        size_t count = 0;
        queued = queued > 0 ? queued : open_window(sweep, forward, all);
        SSPD_TRY(sspd_worklist_fill(&trees->worklist, trees->memory, first, trees->queue,
                                    (uint32_t)queued, &count));
        queued = trees->kernels->pass(sweep, trees->worklist, count);
        work += count;
        SSPD_TRY(sspd_control_spend(trees->control, count + WINDOW));
    }
    *done = queued == 0 && sweep->horizon == last_horizon;
    return SSPD_OK;
}

static sspd_sweep sweep_of(const sspd_lane_trees *trees, sspd_direction direction) {
    return (sspd_sweep){.subgraph = trees->subgraph,
                        .weighting = &trees->weighting,
                        .distance = trees->distance[direction],
                        .dirty = trees->flags};
}

sspd_error sspd_lane_trees_grow(sspd_lane_trees *trees) {
    SSPD_TRY(clear(trees, SSPD_BACKWARD));
    sspd_sweep sweep = sweep_of(trees, SSPD_BACKWARD);
    if (trees->subgraph->acyclic) {
        return grow_in_order(trees, &sweep);
    }
    bool done = false;
    SSPD_TRY(sspd_subgraph_reverse(trees->subgraph, trees->memory));
    SSPD_TRY(grow_in_passes(trees, &sweep, true, &done));
    return done ? SSPD_OK : grow_one_by_one(trees, SSPD_BACKWARD);
}

sspd_error sspd_lane_trees_filter(sspd_lane_trees *trees, const sspd_bound_table *table,
                                  double cutoff, bool *keep) {
    SSPD_TRY(clear(trees, SSPD_FORWARD));
    SSPD_TRY(sspd_control_fill(trees->control, keep, 0, trees->subgraph->arc_count));
    sspd_sweep sweep = sweep_of(trees, SSPD_FORWARD);
    sweep.table = table;
    sweep.cutoff = cutoff;
    sweep.keep = keep;
    bool done = false;
    SSPD_TRY(grow_in_passes(trees, &sweep, false, &done));
    if (done) {
        return SSPD_OK;
    }
    /* With final distances, one turn for each vertex marks the arcs. */
    SSPD_TRY(grow_one_by_one(trees, SSPD_FORWARD));
    return grow_in_passes(trees, &sweep, true, &done);
}

/* Depth first, since arcs that weigh nothing can be tight in a circle. A vertex's flags hold the
 * lanes that have been there. */
sspd_error sspd_lane_trees_routes(sspd_lane_trees *trees, sspd_route_fn *visit, void *user) {
    const sspd_subgraph *const subgraph = trees->subgraph;
    const sspd_lanes *const to_target = trees->distance[SSPD_BACKWARD];
    if (isinf(to_target[subgraph->source].lane[0])) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE(trees->memory, trees->steps, 1));
    SSPD_TRY(sspd_control_fill(trees->control, trees->flags, 0, subgraph->vertex_count));
    unsigned searching = (1U << SSPD_LANES) - 1;
    trees->steps[0] = (sspd_step){
        .vertex = subgraph->source, .next = subgraph->first[subgraph->source], .lanes = searching};

    for (size_t count = 1, done = 0; count > 0 && searching != 0; done++) {
        SSPD_TRY(sspd_control_tick(trees->control, done));
        SSPD_TRY(SSPD_RESERVE(trees->memory, trees->steps, count + 1));
        sspd_step *const steps = trees->steps;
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
