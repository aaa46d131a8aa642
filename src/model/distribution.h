/* The shape of a route's delay, which is m + s X for its mean m and standard deviation s.
 *
 * X is a standard normal Z, or with a skewness the standardised lognormal
 *
 *     X = (exp(sigma Z - sigma^2 / 2) - 1) / rho,    rho^2 = exp(sigma^2) - 1.
 *
 * A lead is (m - D) / s for a deadline D. Its score is the z with P(late) = cdf(z), so without a
 * skewness the two are the same. docs/method.md has the formulas. */
#ifndef SSPD_MODEL_DISTRIBUTION_H
#define SSPD_MODEL_DISTRIBUTION_H

#include "graph/sums.h"

#include <math.h>

/* All zeros is the normal distribution. */
typedef struct sspd_distribution {
    double sigma;
    double rho;
} sspd_distribution;

double sspd_normal_pdf(double z);
double sspd_normal_cdf(double z);

/* The z >= 0 with cdf(-z) = tail, for 1e-300 <= tail <= 0.5. */
double sspd_normal_quantile(double tail);

sspd_distribution sspd_distribution_make(double skewness);

/* X for a value of Z. */
double sspd_distribution_value(sspd_distribution shape, double z);

/* The quantile of X at a level from 0.5 to below 1, but at least 0. */
double sspd_distribution_quantile(sspd_distribution shape, double level);

double sspd_distribution_density(sspd_distribution shape, double x);

/* It is infinite where even the least value of X is late. */
static inline double sspd_distribution_score(sspd_distribution shape, double lead) {
    return shape.sigma == 0
               ? lead
               : -log1p(sspd_max(-1, -shape.rho * lead)) / shape.sigma - shape.sigma / 2;
}

/* E[X; late] at a score, which is the excess's slope in the standard deviation. */
double sspd_distribution_tail_mean(sspd_distribution shape, double z);

/* E[max(late + stddev X, 0)], to full precision also far into the tail. */
double sspd_distribution_excess(sspd_distribution shape, double late, double stddev);

/* A quick bound from above on that excess, for late <= 0 < stddev. The excess is at most the normal
 * one at z + sigma, and that is below pdf / (1 + z^2). A power stands in for the exponential. */
static inline double sspd_distribution_most_excess(sspd_distribution shape, double late,
                                                   double stddev) {
    const double z = sspd_min(sspd_distribution_score(shape, late / stddev) + shape.sigma, 0);
    double power = 1 + z * z / 128;
    for (int squaring = 0; squaring < 6; squaring++) {
        power *= power;
    }
    return 0.4 * stddev / (power * (1 + z * z));
}

#endif
