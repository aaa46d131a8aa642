#include "model/objective.h"

#include "model/query.h"

/* How far a sum of delays may pass a deadline through rounding alone. */
static const double DEADLINE_ROUNDING = 1e-12;

/* Values that differ by less count as tied. */
static const double TIE_TOLERANCE = 1e-12;
static const double LEAST_TAIL = 1e-280;

/* Outside these, a coefficient times a weight could overflow or lose its digits. */
static const double LEAST_COEFFICIENT = 1e-290;
static const double MOST_COEFFICIENT = 1e180;

/* Past these values of z, the tangent no longer changes in double precision. */
static const double LEAST_Z = -38;
static const double MOST_Z = 8.5;

/* Logarithms of a weight of the mean: one that is zero, and one that drowns any cost but leaves
 * room for a larger weight of the variance. */
static const double LEAST_LOG = -700;
static const double MOST_LOG = 300;

double sspd_latest_on_time(double deadline) {
    return deadline + DEADLINE_ROUNDING * fabs(deadline);
}

sspd_model sspd_model_make(const sspd_query *query) {
    sspd_model model = {.objective = query->objective,
                        .shape = sspd_distribution_make(sspd_graph_skewness(query->graph))};
    if (model.objective != SSPD_OBJECTIVE_BUDGET) {
        model.deadline = sspd_query_deadline(query);
    }
    if (model.objective == SSPD_OBJECTIVE_PENALTY) {
        model.penalty = query->penalty;
        model.latest = model.deadline;
    } else {
        model.quantile =
            isnan(query->level) ? 0 : sspd_distribution_quantile(model.shape, query->level);
        model.latest = sspd_latest_on_time(model.deadline);
    }
    return model;
}

/* The mean's lead over the deadline. */
static double lateness(const sspd_model *model, double mean, double stddev) {
    return model->objective == SSPD_OBJECTIVE_BUDGET ? -model->quantile * stddev
                                                     : mean - model->deadline;
}

double sspd_model_excess(const sspd_model *model, sspd_sums sums) {
    const double stddev = sqrt(sspd_sums_variance(sums));
    return sspd_distribution_excess(model->shape, lateness(model, sums.mean, stddev), stddev);
}

/* The z with P(late) = cdf(z). */
static double score_of(const sspd_model *model, sspd_sums sums) {
    const double stddev = sqrt(sspd_sums_variance(sums));
    if (stddev == 0) {
        return model->objective == SSPD_OBJECTIVE_BUDGET || sums.mean <= model->latest ? -HUGE_VAL
                                                                                       : HUGE_VAL;
    }
    return sspd_distribution_score(model->shape, lateness(model, sums.mean, stddev) / stddev);
}

double sspd_model_on_time(const sspd_model *model, sspd_sums sums) {
    return sspd_normal_cdf(-score_of(model, sums));
}

double sspd_model_value(const sspd_model *model, sspd_sums sums) {
    if (model->objective == SSPD_OBJECTIVE_PENALTY) {
        return sums.cost + model->penalty * sspd_model_excess(model, sums);
    }
    if (model->objective == SSPD_OBJECTIVE_LIKELIEST) {
        return sspd_normal_cdf(score_of(model, sums));
    }
    const double budget = sums.mean + model->quantile * sqrt(sspd_sums_variance(sums));
    if (model->objective == SSPD_OBJECTIVE_BUDGET) {
        return budget;
    }
    return budget <= model->latest ? sums.cost : HUGE_VAL;
}

double sspd_model_cutoff(const sspd_model *model, sspd_sums sums, double value) {
    /* No tangent reaches into the last few decades of the normal tail, so they count as zero. */
    const double tail = model->penalty > 0 ? LEAST_TAIL * sspd_max(model->penalty, 1) *
                                                 sspd_max(sqrt(sspd_sums_variance(sums)), 1)
                                           : 0;
    return value * (1 - TIE_TOLERANCE) - tail;
}

sspd_sums sspd_model_relevance(const sspd_model *model) {
    if (model->objective == SSPD_OBJECTIVE_PENALTY) {
        return (sspd_sums){1, model->penalty > 0, model->penalty > 0, model->penalty > 0};
    }
    return (sspd_sums){model->objective == SSPD_OBJECTIVE_ON_TIME, 1, model->quantile > 0,
                       model->quantile > 0};
}

sspd_tangent sspd_model_tangent(const sspd_model *model, double parameter) {
    if (model->objective == SSPD_OBJECTIVE_BUDGET) {
        return (sspd_tangent){0, 1, model->quantile};
    }
    sspd_tangent tangent = {.cost = 1};
    if (model->objective == SSPD_OBJECTIVE_PENALTY) {
        tangent.mean = model->penalty * sspd_normal_cdf(parameter);
        tangent.stddev = model->penalty * sspd_distribution_tail_mean(model->shape, parameter);
    } else {
        tangent.mean = sspd_min(exp(parameter), MOST_COEFFICIENT);
        tangent.stddev = tangent.mean * model->quantile;
    }
    return tangent.mean >= LEAST_COEFFICIENT * sspd_max(model->penalty, 1)
               ? tangent
               : (sspd_tangent){.cost = 1};
}

double sspd_model_parameter(const sspd_model *model, double mean_weight) {
    if (model->objective != SSPD_OBJECTIVE_PENALTY) {
        return log(mean_weight);
    }
    const double share = mean_weight / model->penalty;
    const double tail = sspd_min(share, 1 - share);
    return copysign(tail > LEAST_COEFFICIENT ? sspd_normal_quantile(tail) : HUGE_VAL, share - 0.5);
}

double sspd_model_touch(const sspd_model *model, double mean, double stddev) {
    if (model->objective == SSPD_OBJECTIVE_PENALTY && stddev > 0) {
        return sspd_distribution_score(model->shape, (mean - model->deadline) / stddev);
    }
    return mean + model->quantile * stddev > model->latest ? HUGE_VAL : -HUGE_VAL;
}

void sspd_model_range(const sspd_model *model, double *least, double *most) {
    *least = model->objective == SSPD_OBJECTIVE_ON_TIME ? LEAST_LOG : LEAST_Z;
    *most = model->objective == SSPD_OBJECTIVE_ON_TIME ? MOST_LOG : MOST_Z;
}

/* In the tail, the logarithm of cdf(z) moves about |z| times as fast as z. */
double sspd_model_stride(const sspd_model *model, double parameter) {
    return model->objective == SSPD_OBJECTIVE_PENALTY ? 1 / sspd_max(-0.8 * parameter, 1) : 1;
}
