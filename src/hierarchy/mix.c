/* The best mix of the lanes is a linear program with one constraint for each term. The simplex
 * method solves it, starting from the lanes that have one term each. */
#include "hierarchy/potential.h"

#include <float.h>

/* A share that is smaller may have lost its digits. */
static const double LEAST_SHARE = 1e-290;

typedef struct tableau {
    double rows[SSPD_TERMS][SSPD_FLOATS];
    double gains[SSPD_FLOATS];
    sspd_mix mix;
} tableau;

/* Takes as much of a lane into the mix as the constraints allow. */
static void pivot(tableau *table, uint32_t lane) {
    double *const shares = table->mix.share;
    size_t tightest = 0;
    double most = HUGE_VAL;
    for (size_t row = 0; row < SSPD_TERMS; row++) {
        const double rate = table->rows[row][lane];
        if (rate > (double)FLT_EPSILON && shares[row] / rate < most) {
            most = shares[row] / rate;
            tightest = row;
        }
    }
    if (isinf(most)) {
        return;
    }
    double scaled[SSPD_FLOATS];
    const double gain = table->gains[lane];
    for (size_t k = 0; k < SSPD_FLOATS; k++) {
        scaled[k] = table->rows[tightest][k] / table->rows[tightest][lane];
        table->gains[k] -= gain * scaled[k];
    }
    for (size_t row = 0; row < SSPD_TERMS; row++) {
        const double rate = table->rows[row][lane];
        shares[row] = row == tightest ? most : sspd_max(shares[row] - rate * most, 0);
        for (size_t k = 0; k < SSPD_FLOATS; k++) {
            table->rows[row][k] =
                row == tightest ? scaled[k] : table->rows[row][k] - rate * scaled[k];
        }
    }
    table->mix.lane[tightest] = lane;
}

static sspd_mix optimise(const sspd_lane_weights *lanes, const double allowed[SSPD_TERMS],
                         const sspd_floats *distances) {
    tableau table = {.mix = {{allowed[0], allowed[1], allowed[2]}, {0, 1, 2}}};
    for (size_t k = 0; k < SSPD_FLOATS; k++) {
        table.gains[k] = (double)distances->lane[k];
        for (size_t term = 0; term < SSPD_TERMS; term++) {
            table.rows[term][k] = lanes->factor[k][term];
            table.gains[k] -= lanes->factor[k][term] * (double)distances->lane[term];
        }
    }
    for (size_t round = 0; round < SSPD_FLOATS; round++) {
        uint32_t best = 0;
        for (uint32_t k = 1; k < SSPD_FLOATS; k++) {
            best = table.gains[k] > table.gains[best] ? k : best;
        }
        if (!(table.gains[best] > 0)) {
            break;
        }
        pivot(&table, best);
    }
    return table.mix;
}

/* Nothing rests on the simplex method's accuracy, since the mix is scaled until it is allowed. */
sspd_mix sspd_mix_best(const sspd_hierarchy *hierarchy, sspd_link_weight weight,
                       const sspd_floats *distances) {
    const sspd_lane_weights *const lanes = &hierarchy->weights;
    double allowed[SSPD_TERMS] = {weight.cost, weight.mean,
                                  hierarchy->is_shared ? weight.shared : weight.own};
    for (size_t term = 0; term < SSPD_TERMS; term++) {
        allowed[term] *= lanes->unit[term];
        allowed[term] = allowed[term] < LEAST_SHARE ? 0 : allowed[term];
    }
    sspd_mix mix = optimise(lanes, allowed, distances);
    double scale = 1;
    for (size_t term = 0; term < SSPD_TERMS; term++) {
        double used = 0;
        for (size_t at = 0; at < SSPD_TERMS; at++) {
            used += mix.share[at] * lanes->factor[mix.lane[at]][term];
        }
        scale = used > allowed[term] ? sspd_min(allowed[term] / used, scale) : scale;
    }
    /* An arc's weight goes through at most two additions for each level of the elimination tree,
     * and each rounds by half an epsilon. The rest covers its conversion and the doubles. */
    scale *= sspd_max(1 - ((double)hierarchy->shortcuts.height + 2) * (double)FLT_EPSILON, 0);
    for (size_t at = 0; at < SSPD_TERMS; at++) {
        mix.share[at] = scale * mix.share[at] < LEAST_SHARE ? 0 : scale * mix.share[at];
    }
    return mix;
}
