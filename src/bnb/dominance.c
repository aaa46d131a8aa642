#include "bnb/dominance.h"

#include <float.h>

/* Equal costs differ by about this much when they are added up in another order. */
static const double COST_ROUNDING = 8 * DBL_EPSILON;

sspd_error sspd_dominance_reset(sspd_dominance *dominance, sspd_relax *relax) {
    const sspd_solve *const solve = &relax->solve;
    const size_t count = relax->space.subgraph.vertex_count;
    SSPD_TRY(SSPD_RESERVE(&relax->work, dominance->lists, count));
    SSPD_TRY(SSPD_RESERVE(&relax->work, dominance->labels, 1));
    dominance->solve = solve;
    dominance->used = 0;
    dominance->relevance = sspd_model_relevance(&solve->model);
    dominance->least_square = solve->least_spread * solve->least_spread;
    dominance->least_rate = relax->graph->shared_fraction == NULL && solve->most_spread > 1e-150
                                ? 0.5 / solve->most_spread
                                : 0;
    return sspd_control_fill(&relax->control, dominance->lists, 0,
                             count * sizeof *dominance->lists);
}

/* At least E[max(X, 0)] for a normal X of a mean of 0 or less, which is below
 * stddev pdf(z) / (1 + z^2). A power stands in for the exponential. */
static double most_excess(double mean, double stddev) {
    const double square = (mean / stddev) * (mean / stddev);
    double power = 1 + square / 128;
    for (int squaring = 0; squaring < 6; squaring++) {
        power *= power;
    }
    return 0.4 * stddev / (power * (1 + square));
}

/* Whether a label that costs no more makes up for what else it is worse in. `rate` is the most by
 * which a unit of variance can widen the route. */
static bool makes_up(const sspd_dominance *dominance, const sspd_sums *label, const sspd_sums *sums,
                     double cost, double rate) {
    const sspd_model *const model = &dominance->solve->model;
    const double later = label->mean - sums->mean;
    const double own = label->own - sums->own;
    const double wider = sspd_max(own * rate, own * dominance->least_rate) +
                         sspd_max(label->shared - sums->shared, 0);
    if (model->objective != SSPD_OBJECTIVE_PENALTY) {
        return later + model->quantile * wider <= 0;
    }
    return later <= 0 &&
           (wider <= 0 || model->penalty * most_excess(later, wider) < cost - label->cost);
}

bool sspd_dominance_covers(const sspd_dominance *dominance, uint32_t vertex,
                           const sspd_sums *sums) {
    const sspd_label_list *const list = &dominance->lists[vertex];
    const sspd_sums *const labels = dominance->labels + list->first;
    if (list->count == 0) {
        return false;
    }
    const double rate = sspd_min(
        0.5 / sqrt(sspd_max(sums->own, dominance->least_square) + sums->shared * sums->shared),
        1e200);
    const double cost = sums->cost * (1 + COST_ROUNDING);
    for (uint32_t at = list->count; at-- > 0;) {
        if (labels[at].cost <= cost && makes_up(dominance, &labels[at], sums, cost, rate)) {
            return true;
        }
    }
    return false;
}

sspd_error sspd_dominance_add(sspd_dominance *dominance, sspd_memory *memory, uint32_t vertex,
                              const sspd_sums *sums) {
    const sspd_sums relevance = dominance->relevance;
    const sspd_sums label = {sums->cost * relevance.cost, sums->mean * relevance.mean,
                             sums->own * relevance.own, sums->shared * relevance.shared};
    sspd_label_list *const list = &dominance->lists[vertex];
    if (list->count == list->capacity) {
        const uint32_t capacity = 2 * list->capacity + 2;
        SSPD_TRY(SSPD_RESERVE(memory, dominance->labels, dominance->used + capacity));
        for (uint32_t at = 0; at < list->count; at++) {
            dominance->labels[dominance->used + at] = dominance->labels[list->first + at];
        }
        list->first = dominance->used;
        list->capacity = capacity;
        dominance->used += capacity;
    }
    dominance->labels[list->first + list->count++] = label;
    return SSPD_OK;
}
