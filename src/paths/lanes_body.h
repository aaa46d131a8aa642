/* The kernels of lanes.h, written once. The file that includes this one defines TARGET, a type
 * `vector` of eight doubles, and these operations on it:
 *
 *     load, store, splat, add, multiply
 *     lesser(a, b), greater(a, b)    a where a < b (a > b), else b
 *     below(a, b)                    the lanes where a < b, as bits
 */

/* A weighting, held in registers. */
typedef struct weights {
    vector mean;
    vector own;
    vector shared;
    double cost;
} weights;

TARGET static inline weights hold(const sspd_weighting *weighting) {
    return (weights){load(&weighting->mean), load(&weighting->own), load(&weighting->shared),
                     weighting->cost};
}

TARGET static inline vector weigh(const weights *by, const sspd_sums *sums) {
    return add(add(splat(by->cost * sums->cost), multiply(by->mean, splat(sums->mean))),
               add(multiply(by->own, splat(sums->own)), multiply(by->shared, splat(sums->shared))));
}

TARGET static void flow(sspd_sweep *sweep, uint32_t begin, uint32_t end) {
    const weights by = hold(sweep->weighting);
    const sspd_edge *const edges = sweep->subgraph->edges;
    const size_t last = (size_t)sweep->subgraph->arc_count - 1;
    sspd_lanes *const distance = sweep->distance;
    const bool forward = sweep->direction == SSPD_FORWARD;
    for (size_t place = begin; place < end; place++) {
        const sspd_edge *const edge = &edges[forward ? place : last - place];
        const sspd_lanes *const near = &distance[forward ? edge->tail : edge->head];
        sspd_lanes *const far = &distance[forward ? edge->head : edge->tail];
        store(far, lesser(add(load(near), weigh(&by, &edge->weights)), load(far)));
    }
}

TARGET static inline __attribute__((always_inline)) uint32_t
pass_towards(sspd_sweep *sweep, uint32_t begin, uint32_t end, bool forward) {
    const weights by = hold(sweep->weighting);
    const sspd_subgraph *const subgraph = sweep->subgraph;
    const sspd_edge *const edges = subgraph->edges;
    const uint32_t *const first = forward ? subgraph->first : subgraph->first_in;
    const uint32_t *const in_arcs = subgraph->in_arcs;
    const uint32_t last = subgraph->vertex_count - 1;
    sspd_lanes *const distance = sweep->distance;
    uint8_t *const dirty = sweep->dirty;
    uint32_t again = end;
    size_t work = 0;

    for (uint32_t place = begin; place < end; place++) {
        const uint32_t vertex = forward ? place : last - place;
        if (dirty[vertex] == 0) {
            continue;
        }
        dirty[vertex] = 0;
        const vector here = load(&distance[vertex]);
        const uint32_t stop = first[vertex + 1];
        work += stop - first[vertex];
        for (uint32_t at = first[vertex]; at < stop; at++) {
            const sspd_edge *const edge = &edges[forward ? at : in_arcs[at]];
            const uint32_t far = forward ? edge->head : edge->tail;
            const uint32_t far_place = forward ? far : last - far;
            const vector offered = add(here, weigh(&by, &edge->weights));
            const vector known = load(&distance[far]);
            const unsigned gains = below(offered, known);
            store(&distance[far], lesser(offered, known));
            dirty[far] |= (uint8_t)gains;
            const uint32_t behind = far_place | (((gains != 0) & (far_place < place)) - 1U);
            again = behind < again ? behind : again;
        }
    }
    sweep->work += work;
    return again;
}

TARGET static uint32_t pass(sspd_sweep *sweep, uint32_t begin, uint32_t end) {
    return sweep->direction == SSPD_FORWARD ? pass_towards(sweep, begin, end, true)
                                            : pass_towards(sweep, begin, end, false);
}

TARGET static unsigned tight(const sspd_weighting *weighting, const sspd_edge *edge,
                             const sspd_lanes *to_target) {
    const weights by = hold(weighting);
    const vector through = add(load(&to_target[edge->head]), weigh(&by, &edge->weights));
    return below(load(&to_target[edge->tail]), through) ^ ((1U << SSPD_LANES) - 1);
}

/* Raises the bound of each cell to what the bound table makes of the lengths. */
TARGET static inline vector measure(const sspd_bound_table *table, vector lengths, vector bounds) {
    sspd_lanes length;
    store(&length, lengths);
    /* In two chains, since each maximum waits for the one before. */
    vector others = bounds;
#pragma GCC unroll 4
    for (size_t lane = 0; lane < SSPD_LANES; lane += 2) {
        bounds = greater(add(splat(length.lane[lane]), load(&table->offset[lane])), bounds);
        others = greater(add(splat(length.lane[lane + 1]), load(&table->offset[lane + 1])), others);
    }
    return greater(others, bounds);
}

TARGET static void price(const sspd_bound_table *tables, size_t table_count,
                         const sspd_sums *prefix, const sspd_edge *edges, size_t count,
                         double *bounds) {
    for (size_t at = 0; at < count; at++) {
        const sspd_sums sums = sspd_sums_add(*prefix, edges[at].weights);
        vector most = splat(0);
        for (const sspd_bound_table *table = tables; table < tables + table_count; table++) {
            const weights by = hold(&table->weighting);
            most = measure(table, add(weigh(&by, &sums), load(&table->to_target[edges[at].head])),
                           most);
        }
        sspd_lanes cells;
        store(&cells, most);
        const double *const cell = cells.lane;
        bounds[at] = sspd_min(sspd_min(sspd_min(cell[0], cell[1]), sspd_min(cell[2], cell[3])),
                              sspd_min(sspd_min(cell[4], cell[5]), sspd_min(cell[6], cell[7])));
    }
}

TARGET static void filter_arcs(const sspd_bound_table *table, const sspd_lanes *from_source,
                               const sspd_edge *edges, size_t count, double cutoff, bool *keep) {
    const weights by = hold(&table->weighting);
    const sspd_lanes *const to_target = table->to_target;
    for (size_t at = 0; at < count; at++) {
        const sspd_edge *const edge = &edges[at];
        const vector lengths = add(add(load(&from_source[edge->tail]), weigh(&by, &edge->weights)),
                                   load(&to_target[edge->head]));
        keep[at] = below(measure(table, lengths, splat(0)), splat(cutoff)) != 0;
    }
}

static const sspd_lanes_kernels kernels = {flow, pass, tight, price, filter_arcs};
