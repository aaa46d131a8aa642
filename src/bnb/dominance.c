#include "bnb/dominance.h"

#include "base/scratch.h"

#include <float.h>

/* Equal costs differ by about this much when they are added up in another order. */
static const double COST_ROUNDING = 8 * DBL_EPSILON;

/* A smaller variance may have lost its digits. */
static const double LEAST_SQUARE = 1e-280;

sspd_error sspd_dominance_reset(sspd_dominance *dominance, sspd_relax *relax) {
    const sspd_solve *const solve = &relax->solve;
    const size_t count = relax->space.subgraph.vertex_count;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(&relax->work, dominance->lists, count));
    SSPD_TRY(SSPD_RESERVE(&relax->work, dominance->labels, 1));
    dominance->solve = solve;
    dominance->used = 0;
    dominance->relevance = sspd_model_relevance(&solve->model);
    dominance->least_rate = !sspd_graph_has_shared(relax->graph)
                                ? 0.5 / sspd_max(solve->most_own_stddev, sqrt(LEAST_SQUARE))
                                : 0;
    return sspd_control_fill(&relax->control, dominance->lists, 0,
                             count * sizeof *dominance->lists);
}

/* The most by which a route that beats the cutoff widens, when it starts with the label in place of
 * the prefix. `least` is the least standard deviation of such a route. */
static double most_widening(const sspd_dominance *dominance, const sspd_sums *label,
                            const sspd_sums *prefix, double least) {
    const double own = label->own - prefix->own;
    const double shared = label->shared - prefix->shared;
    const double by_own =
        own > 0 ? own / (sqrt(least * least + own) + least) : own * dominance->least_rate;
    if (shared >= 0) {
        return by_own + shared;
    }
    const double most = dominance->solve->most_own_stddev;
    const double square = most * most + sspd_max(own, 0) + label->shared * label->shared;
    return by_own + shared * (label->shared / sqrt(sspd_max(square, LEAST_SQUARE)));
}

bool sspd_dominance_covers(const sspd_dominance *dominance, uint32_t vertex,
                           const sspd_sums *sums) {
    const sspd_solve *const solve = dominance->solve;
    const sspd_label_list *const list = &dominance->lists[vertex];
    const sspd_sums *const first = dominance->labels + list->first;
    if (list->count == 0) {
        return false;
    }
    const double cost = sums->cost * (1 + COST_ROUNDING);
    const double square = sspd_max(sums->own, solve->least_own_stddev * solve->least_own_stddev) +
                          sums->shared * sums->shared;
    const double least = square > LEAST_SQUARE ? sqrt(square) : 0;
    for (uint32_t at = list->count; at-- > 0;) {
        const sspd_sums *const label = &first[at];
        if (label->cost <= cost &&
            sspd_model_makes_up(&solve->model, cost - label->cost, label->mean - sums->mean,
                                most_widening(dominance, label, sums, least))) {
            return true;
        }
    }
    return false;
}

sspd_error sspd_dominance_add(sspd_dominance *dominance, sspd_relax *relax, uint32_t vertex,
                              const sspd_sums *sums) {
    const sspd_sums relevance = dominance->relevance;
    const sspd_sums label = {sums->cost * relevance.cost, sums->mean * relevance.mean,
                             sums->own * relevance.own, sums->shared * relevance.shared};
    sspd_label_list *const list = &dominance->lists[vertex];
    const bool is_full = ((list->count + 2) & (list->count + 1)) == 0;
    if (is_full) {
        const size_t capacity = 2 * (size_t)list->count + 2;
        if (capacity >= SSPD_NONE - dominance->used) {
            return sspd_control_halt(&relax->control, SSPD_STATUS_MEMORY_LIMIT);
        }
        SSPD_TRY(SSPD_RESERVE_POLLING(&relax->work, &relax->control, dominance->labels,
                                      dominance->used + capacity));
        for (uint32_t at = 0; at < list->count; at++) {
            dominance->labels[dominance->used + at] = dominance->labels[list->first + at];
        }
        list->first = (uint32_t)dominance->used;
        dominance->used += capacity;
    }
    dominance->labels[list->first + list->count++] = label;
    return SSPD_OK;
}
