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
} sspd_metric;

static inline sspd_metric sspd_metric_make(const sspd_index *index, const sspd_adjacency *side,
                                           const sspd_slot_record *slot, sspd_link_weight weight) {
    return (sspd_metric){index,       *side,       slot,
                         weight.cost, weight.mean, index->is_shared ? weight.shared : weight.own};
}

/* Whether a link's cost and mean give its weight. A loop that passes a constant for `is_plain` is
 * compiled without the other case. */
static inline bool sspd_metric_is_plain(const sspd_metric *metric) {
    return !(metric->spread > 0) && metric->slot == NULL;
}

/* A closed arc weighs infinity or NaN. */
static inline double sspd_metric_weigh(const sspd_metric *metric, uint32_t link, bool is_plain) {
    const sspd_link *const at = &metric->side.links[link];
    const sspd_slot_delay *const delay = is_plain ? NULL : sspd_slot_lookup(metric->slot, at->arc);
    if (delay != NULL) {
        const sspd_sums sums = sspd_slot_sums(delay, at->cost);
        return metric->cost * sums.cost + metric->mean * sums.mean +
               metric->spread * (metric->index->is_shared ? sums.shared : sums.own);
    }
    const double weight = metric->cost * at->cost + metric->mean * at->mean;
    return is_plain ? weight : weight + metric->spread * metric->side.spread[at->arc];
}

/* What a forward link adds to a route. `is_simple` promises no slot and no shared variance. */
static inline sspd_sums sspd_metric_sums(const sspd_metric *metric, uint32_t link, bool is_simple) {
    const sspd_link *const at = &metric->side.links[link];
    const sspd_slot_delay *const delay = is_simple ? NULL : sspd_slot_lookup(metric->slot, at->arc);
    if (delay != NULL) {
        return sspd_slot_sums(delay, at->cost);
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
