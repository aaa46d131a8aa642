/* The standard normal distribution. */
#ifndef SSPD_MODEL_NORMAL_H
#define SSPD_MODEL_NORMAL_H

double sspd_normal_pdf(double z);
double sspd_normal_cdf(double z);

/* E[max(s (z + X), 0)] = s (pdf(z) + z cdf(z)), to full precision also far below zero. */
double sspd_normal_excess(double z, double s);

/* The z >= 0 with cdf(-z) = tail, for 1e-300 <= tail <= 0.5. */
double sspd_normal_quantile(double tail);

/* At least E[max(X, 0)] for a normal X of a mean of 0 or less, which is below
 * stddev pdf(z) / (1 + z^2). A power stands in for the exponential. */
static inline double sspd_normal_most_excess(double mean, double stddev) {
    const double square = (mean / stddev) * (mean / stddev);
    double power = 1 + square / 128;
    for (int squaring = 0; squaring < 6; squaring++) {
        power *= power;
    }
    return 0.4 * stddev / (power * (1 + square));
}

#endif
