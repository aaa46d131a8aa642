/* The objectives: the value of a route, and the tangents that lie below it.
 *
 * The first three are convex in (cost, mean, stddev) and never fall when one of them grows. The
 * likeliest route has only a value, and bnb/likeliest.c finds it with budgets. */
#ifndef SSPD_MODEL_OBJECTIVE_H
#define SSPD_MODEL_OBJECTIVE_H

#include "graph/sums.h"
#include "model/distribution.h"

#include <sspd/query.h>

typedef struct sspd_model {
    sspd_objective objective;
    sspd_distribution shape;
    double deadline; /* 0 for a budget */
    double penalty;
    double quantile; /* of the on-time level */
    double latest;   /* the deadline, widened by rounding where it is a constraint */
} sspd_model;

/* Every route has an objective of at least
 *     cost * c + mean * (m - model.latest) + stddev * sqrt(v),
 * and no coefficient is negative. */
typedef struct sspd_tangent {
    double cost;
    double mean;
    double stddev;
} sspd_tangent;

/* The longest delay that meets a deadline, which it may pass by rounding. */
double sspd_latest_on_time(double deadline);

/* Of a complete query, under its graph's skewness. */
sspd_model sspd_model_make(const sspd_query *query);

/* The objective, which is infinite for a route that misses the on-time level. */
double sspd_model_value(const sspd_model *model, sspd_sums sums);

/* What a route must be below to beat one of these sums and this value by more than rounding. */
double sspd_model_cutoff(const sspd_model *model, sspd_sums sums, double value);

/* P(delay <= deadline) and E[max(delay - deadline, 0)]. A budget serves as its own deadline. */
double sspd_model_on_time(const sspd_model *model, sspd_sums sums);
double sspd_model_excess(const sspd_model *model, sspd_sums sums);

/* 1 for each sum that the objective depends on, and 0 for the others. */
sspd_sums sspd_model_relevance(const sspd_model *model);

/* The tangents form a family in one parameter, along which the weight of the mean grows. It is
 * the score z for a penalty, and the weight's logarithm for an on-time level. A budget has a
 * single tangent. */
sspd_tangent sspd_model_tangent(const sspd_model *model, double parameter);

/* The parameter of the tangent with that weight of the mean, which may be infinite. */
double sspd_model_parameter(const sspd_model *model, double mean_weight);

/* The parameter of the tangent that is highest at a route, which may be infinite. */
double sspd_model_touch(const sspd_model *model, double mean, double stddev);

/* The range of parameters outside which the tangent no longer changes in double precision. */
void sspd_model_range(const sspd_model *model, double *least, double *most);

/* How far the parameter must move from here to change the weight of the mean by a factor of e. */
double sspd_model_stride(const sspd_model *model, double parameter);

/* Whether a route is sure to be no worse than another, when it costs `saved` less, and has at most
 * `later` more mean and `wider` more standard deviation. docs/trees.md has the reasons. */
static inline bool sspd_model_makes_up(const sspd_model *model, double saved, double later,
                                       double wider) {
    if (model->objective != SSPD_OBJECTIVE_PENALTY) {
        return later + model->quantile * wider <= 0;
    }
    return later <= 0 &&
           (wider <= 0 ||
            model->penalty * sspd_distribution_most_excess(model->shape, later, wider) < saved);
}

#endif
