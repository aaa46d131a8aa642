#include "model/distribution.h"

static const double ONE_OVER_SQRT_2 = 0.70710678118654752440;
static const double ONE_OVER_SQRT_2_PI = 0.39894228040143267794;

double sspd_normal_pdf(double z) {
    return ONE_OVER_SQRT_2_PI * exp(-0.5 * z * z);
}

double sspd_normal_cdf(double z) {
    return 0.5 * erfc(-z * ONE_OVER_SQRT_2);
}

double sspd_normal_quantile(double tail) {
    /* Newton's method on log cdf(-z), which is concave, falls to the root from any point above it.
     * This start is above it, as cdf(-z) <= exp(-z^2 / 2) / 2. */
    double z = sqrt(fabs(2 * log(2 * tail)));
    for (int round = 0; round < 20; round++) {
        const double beyond = sspd_normal_cdf(-z);
        const double step = log(tail / beyond) * beyond / sspd_normal_pdf(z);
        z -= step;
        if (step <= 1e-9 * z) {
            break;
        }
    }
    /* Near zero only erf() keeps the relative precision, and 0.5 - tail is exact there. */
    if (tail > 0.25) {
        z += (0.5 - tail - 0.5 * erf(z * ONE_OVER_SQRT_2)) / sspd_normal_pdf(z);
    }
    return fmax(z, 0);
}

sspd_distribution sspd_distribution_make(double skewness) {
    /* The root of rho^3 + 3 rho = skewness. A tiny one changes no digit of any result. */
    const double rho = 2 * sinh(asinh(skewness / 2) / 3);
    return rho > 1e-20 ? (sspd_distribution){sqrt(log1p(rho * rho)), rho} : (sspd_distribution){0};
}

double sspd_distribution_value(sspd_distribution shape, double z) {
    return shape.sigma == 0 ? z : expm1(shape.sigma * (z - shape.sigma / 2)) / shape.rho;
}

double sspd_distribution_quantile(sspd_distribution shape, double level) {
    return sspd_max(sspd_distribution_value(shape, sspd_normal_quantile(1 - level)), 0);
}

/* sigma / rho, which tends to 1 with the skewness. */
static double ratio_of(sspd_distribution shape) {
    return shape.sigma == 0 ? 1 : shape.sigma / shape.rho;
}

double sspd_distribution_density(sspd_distribution shape, double x) {
    const double z = sspd_distribution_score(shape, -x);
    return isinf(z) ? 0 : sspd_normal_pdf(z) / (ratio_of(shape) * (1 + shape.rho * x));
}

/* (cdf(z + sigma) - cdf(z)) / rho. By symmetry the interval lies around c <= 0. */
double sspd_distribution_tail_mean(sspd_distribution shape, double z) {
    if (shape.sigma == 0) {
        return sspd_normal_pdf(z);
    }
    const double h = shape.sigma / 2;
    const double c = -fabs(z + h);
    if (h * sspd_max(-c, 1) > 0.5) {
        return (sspd_normal_cdf(c + h) - sspd_normal_cdf(c - h)) / shape.rho;
    }
    /* The difference would cancel, so this integrates the density's Taylor series. Its terms are
     * He_n(c) h^n / n! for the Hermite polynomials, and the odd ones drop out. */
    double even = 1;
    double odd = c * h;
    double sum = 1;
    for (int n = 2; fabs(even) + fabs(odd) > 1e-17; n += 2) {
        even = (c * h * odd - h * h * even) / n;
        odd = (c * h * even - h * h * odd) / (n + 1);
        sum += even / (n + 1);
    }
    return ratio_of(shape) * sspd_normal_pdf(c) * sum;
}

double sspd_distribution_excess(sspd_distribution shape, double late, double stddev) {
    const double z = sspd_distribution_score(shape, late / stddev);
    /* Fifty deviations out, the tail is below the smallest double. */
    if (stddev == 0 || fabs(z) >= 50) {
        return sspd_max(late, 0);
    }
    if (!(z < -4)) {
        return stddev *
               (sspd_distribution_tail_mean(shape, z) + late / stddev * sspd_normal_cdf(z));
    }
    /* The two terms cancel here. With Mills' ratio M = cdf / pdf, the excess is
     * pdf(z + sigma) (M(z + sigma) - M(z)) / rho. Laplace's continued fraction t_k = k / (x +
     * t_k+1) for x = -z gives M(z) = 1 / (x + t_1), and t_k is the ratio of M's derivatives k and k
     * - 1. So the Taylor series of the difference has only positive terms, which fall by sigma / x.
     */
    const double x = -z;
    const int terms = shape.sigma == 0 ? 0 : (int)(37 / log(x / shape.sigma));
    double t = 0;
    double series = 1;
    for (int k = 8 + (int)(500 / (x * x)) + terms; k >= 1; k--) {
        series = 1 + shape.sigma * t / (k + 1) * series;
        t = k / (x + t);
    }
    /* In two halves, since a large stddev can lift a density that alone would underflow. */
    const double half = exp(-0.25 * (z + shape.sigma) * (z + shape.sigma));
    return stddev * half * ONE_OVER_SQRT_2_PI * t / (x + t) * (series * ratio_of(shape)) * half;
}
