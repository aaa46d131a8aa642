/* The shared factor, and each arc's correlation with it. */
#include "observe/fit.h"

#include "graph/graph.h"

/* Up to this many arcs that never met another count as one sign each of no correlation. So a few
 * coincidences cannot speak for a whole network, while real evidence outweighs them. */
static const double MOST_UNSEEN = 100;

/* The standard scores of the arcs that were seen in one period. */
typedef struct period_scores {
    double sum;
    double count;
} period_scores;

/* A correlation, and the inverse of its sampling variance: 0 where nothing is known. */
typedef struct correlation {
    float value;
    float precision;
} correlation;

static sspd_error sum_scores(sspd_fit *fit, period_scores *periods) {
    sspd_series series = {0};
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        const sspd_estimate *const estimate = &fit->estimates[arc];
        if (sspd_estimate_varies(estimate)) {
            SSPD_TRY(
                sspd_fit_poll(fit, 0.4 + 0.1 * (double)series.end / (double)fit->readings->count));
            const double scale = 1 / sqrt(estimate->variance);
            for (series = sspd_readings_of(fit->readings, arc, series.end);
                 sspd_series_next(&series);) {
                periods[series.period].sum += (series.delay - estimate->mean) * scale;
                periods[series.period].count++;
            }
        }
    }
    return SSPD_OK;
}

/* The factor is the mean score of the other arcs, since an arc would correlate with any mean that
 * it is part of. A period weighs as much as it has other arcs. */
static correlation correlate(const sspd_estimate *estimate, sspd_series series,
                             const period_scores *periods) {
    const double scale = 1 / sqrt(estimate->variance);
    double weights = 0;
    double squared_weights = 0;
    double z = 0; /* the weighted sums of the score z, the factor f, and their products */
    double f = 0;
    double zz = 0;
    double zf = 0;
    double ff = 0;
    while (sspd_series_next(&series)) {
        const double weight = periods[series.period].count - 1;
        if (weight > 0) {
            const double score = (series.delay - estimate->mean) * scale;
            const double others = periods[series.period].sum - score;
            weights += weight;
            squared_weights += weight * weight;
            z += weight * score;
            f += others;
            zz += weight * score * score;
            zf += score * others;
            ff += others * others / weight;
        }
    }
    if (weights == 0) {
        return (correlation){0, 0};
    }
    const double score_spread = zz - z * z / weights;
    const double factor_spread = ff - f * f / weights;
    const double rounding = 1e-12 * weights;
    const double value = score_spread > rounding && factor_spread > rounding
                             ? (zf - z * f / weights) / sqrt(score_spread * factor_spread)
                             : 0;
    return (correlation){(float)value, (float)(weights * weights / squared_weights - 1)};
}

/* Noise would add up along a route: clipped at 0 it looks like correlation, and the search prefers
 * the arcs that it flatters. So each correlation is drawn towards the mean of all, as far as their
 * scatter is no more than sampling explains (an empirical Bayes estimate). */
static bool shrink(const sspd_fit *fit, const correlation *correlations) {
    double precisions = 0;
    double sum = 0;
    double squares = 0;
    double count = 0;
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        const double value = (double)correlations[arc].value;
        const double precision = (double)correlations[arc].precision;
        precisions += precision;
        sum += precision * value;
        squares += precision * value * value;
        count += precision > 0;
    }
    if (count == 0) {
        return false;
    }
    const double mean = sum / (precisions + sspd_min((double)fit->varying - count, MOST_UNSEEN));
    const double noise = sspd_max((1 - mean * mean) * (1 - mean * mean), 1e-12);
    const double deviations = squares - sum * sum / precisions;
    const double scatter = sspd_max((deviations - (count - 1) * noise) / precisions, 0);
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        if (sspd_estimate_varies(&fit->estimates[arc])) {
            const double signal = scatter * (double)correlations[arc].precision;
            const double r = sspd_clamp(
                mean + ((double)correlations[arc].value - mean) * signal / (signal + noise), 0, 1);
            fit->estimates[arc].fraction = (float)(r * r);
        }
    }
    return true;
}

sspd_error sspd_fit_factor(sspd_fit *fit) {
    period_scores *const periods =
        sspd_memory_zeroed(&fit->memory, fit->period_count, sizeof *periods);
    correlation *const correlations =
        sspd_memory_zeroed(&fit->memory, fit->graph->arc_count, sizeof *correlations);
    if (periods == NULL || correlations == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    SSPD_TRY(sum_scores(fit, periods));
    sspd_series series = {0};
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        if (sspd_estimate_varies(&fit->estimates[arc])) {
            SSPD_TRY(
                sspd_fit_poll(fit, 0.5 + 0.1 * (double)series.end / (double)fit->readings->count));
            series = sspd_readings_of(fit->readings, arc, series.end);
            correlations[arc] = correlate(&fit->estimates[arc], series, periods);
        }
    }
    fit->correlation_seen = shrink(fit, correlations);
    sspd_memory_free(&fit->memory, periods);
    sspd_memory_free(&fit->memory, correlations);
    return SSPD_OK;
}
