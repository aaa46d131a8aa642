/* The links of one side of the index under a linear weight. Searches read weights through these
 * functions alone, so they do not depend on how weights are stored. */
#ifndef SSPD_GRAPH_INDEX_METRIC_H
#define SSPD_GRAPH_INDEX_METRIC_H

#include "graph/graph.h"

/* A kernel keeps a copy in registers. */
typedef struct sspd_metric {
    const sspd_index *index;
    sspd_adjacency side;
    const sspd_slot_record *slot; /* or NULL; with one, every link is a single arc */
    double cost;
    double mean;
    double spread;
    size_t fetched; /* the arcs whose delays in the slot have been prefetched */
} sspd_metric;

static inline sspd_metric sspd_metric_make(const sspd_index *index, const sspd_adjacency *side,
                                           const sspd_slot_record *slot, sspd_link_weight weight) {
    return (sspd_metric){
        index, *side, slot, weight.cost, weight.mean, index->is_shared ? weight.shared : weight.own,
        0};
}

/* Whether a link's cost and mean give its weight. A loop that passes a constant for `is_plain` is
 * compiled without the other case. */
static inline bool sspd_metric_is_plain(const sspd_metric *metric) {
    return !(metric->spread > 0) && metric->slot == NULL;
}

/* A closed arc weighs infinity or NaN. */
static inline double sspd_metric_weigh(const sspd_metric *metric, uint32_t link, bool is_plain) {
    const sspd_link *const at = &metric->side.links[link];
    if (!is_plain && sspd_slot_lists(metric->slot, at->arc)) {
        float *const *const delays = metric->slot->delays;
        const double spread = !(metric->spread > 0) ? 0
                              : metric->index->is_shared
                                  ? sqrt((double)delays[SSPD_SLOT_SHARED_VARIANCE][at->arc])
                                  : (double)delays[SSPD_SLOT_VARIANCE][at->arc];
        return metric->cost * at->cost + metric->mean * (double)delays[SSPD_SLOT_MEAN][at->arc] +
               metric->spread * spread;
    }
    const double weight = metric->cost * at->cost + metric->mean * at->mean;
    return is_plain ? weight : weight + metric->spread * metric->side.spread[at->arc];
}

/* A search reads a slot's delays in no order, and reading them in order is many times faster. So
 * for each link that it weighs, it prefetches one more cache line of them, until it has all. */
static inline void sspd_metric_prefetch(sspd_metric *metric, size_t links) {
    const sspd_slot_record *const slot = metric->slot;
    const sspd_slot_term spread =
        metric->index->is_shared ? SSPD_SLOT_SHARED_VARIANCE : SSPD_SLOT_VARIANCE;
    for (; slot != NULL && links > 0 && metric->fetched < slot->delay_count; links--) {
        __builtin_prefetch(&slot->delays[SSPD_SLOT_MEAN][metric->fetched], 0, 2);
        if (metric->spread > 0) {
            __builtin_prefetch(&slot->delays[spread][metric->fetched], 0, 2);
        }
        metric->fetched += 64 / sizeof(float);
    }
}

/* What a forward link adds to a route. `is_simple` promises no slot and no shared variance. */
static inline sspd_sums sspd_metric_sums(const sspd_metric *metric, uint32_t link, bool is_simple) {
    const sspd_link *const at = &metric->side.links[link];
    if (!is_simple && sspd_slot_lists(metric->slot, at->arc)) {
        return sspd_slot_sums(metric->slot, at->arc, at->cost, metric->index->is_shared);
    }
    const double spread = metric->side.spread[at->arc];
    if (is_simple || !metric->index->is_shared) {
        return (sspd_sums){at->cost, at->mean, spread, 0};
    }
    const double own = metric->side.own != NULL
                           ? metric->side.own[at->arc]
                           : sspd_graph_own_variance(metric->index->graph, at->arc);
    return (sspd_sums){at->cost, at->mean, own, spread};
}

#endif
