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

TARGET static void flow(const sspd_sweep *sweep, uint32_t begin, uint32_t end) {
    const weights by = hold(sweep->weighting);
    const sspd_edge *const edges = sweep->subgraph->edges;
    sspd_lanes *const distance = sweep->distance;
    for (size_t arc = end; arc-- > begin;) {
        const sspd_edge *const edge = &edges[arc];
        sspd_lanes *const far = &distance[edge->tail];
        store(far, lesser(add(load(&distance[edge->head]), weigh(&by, &edge->weights)), load(far)));
    }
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

TARGET static inline __attribute__((always_inline)) size_t
pass_towards(const sspd_sweep *given, const sspd_work_item *worklist, size_t count, bool forward) {
    const sspd_sweep sweep = *given; /* which a store to `dirty` cannot change */
    const weights by = hold(sweep.weighting);
    const sspd_edge *const edges = sweep.subgraph->edges;
    const uint32_t *const in_arcs = sweep.subgraph->in_arcs;
    const sspd_lanes *const to_target = forward ? sweep.table->to_target : NULL;
    size_t queued = 0;
    for (size_t at = 0; at < count; at++) {
        const uint32_t arc = forward ? worklist[at].link : in_arcs[worklist[at].link];
        const sspd_edge *const edge = &edges[arc];
        const uint32_t near = forward ? edge->tail : edge->head;
        const uint32_t far = forward ? edge->head : edge->tail;
        const vector offered = add(load(&sweep.distance[near]), weigh(&by, &edge->weights));
        sweep.dirty[near] = 0;
        if (forward) {
            const vector lengths = add(offered, load(&to_target[far]));
            if (below(measure(sweep.table, lengths, splat(0)), splat(sweep.cutoff)) == 0) {
                continue;
            }
            sweep.keep[arc] = true;
        }
        const vector known = load(&sweep.distance[far]);
        const unsigned gains = below(offered, known) != 0;
        const unsigned was_dirty = sweep.dirty[far];
        store(&sweep.distance[far], lesser(offered, known));
        sweep.dirty[far] = (uint8_t)(was_dirty | gains);
        sweep.queue[queued] = far;
        queued += gains & ~was_dirty & (forward ? far < sweep.horizon : far >= sweep.horizon);
    }
    return queued;
}

TARGET static size_t pass(const sspd_sweep *sweep, const sspd_work_item *worklist, size_t count) {
    return sweep->table != NULL ? pass_towards(sweep, worklist, count, true)
                                : pass_towards(sweep, worklist, count, false);
}

static const sspd_lanes_kernels kernels = {flow, pass, tight, price};
