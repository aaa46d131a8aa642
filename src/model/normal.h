/* The standard normal distribution. */
#ifndef SSPD_MODEL_NORMAL_H
#define SSPD_MODEL_NORMAL_H

double sspd_normal_pdf(double z);
double sspd_normal_cdf(double z);

/* E[max(s (z + X), 0)] = s (pdf(z) + z cdf(z)), to full precision also far below zero. */
double sspd_normal_excess(double z, double s);

/* The z >= 0 with cdf(-z) = tail, for 1e-300 <= tail <= 0.5. */
double sspd_normal_quantile(double tail);

#endif
