#include "model/normal.h"

#include <math.h>

static const double ONE_OVER_SQRT_2 = 0.70710678118654752440;
static const double ONE_OVER_SQRT_2_PI = 0.39894228040143267794;

double sspd_normal_pdf(double z) {
    return ONE_OVER_SQRT_2_PI * exp(-0.5 * z * z);
}

double sspd_normal_cdf(double z) {
    return 0.5 * erfc(-z * ONE_OVER_SQRT_2);
}

double sspd_normal_excess(double z, double s) {
    if (!(z < -4)) {
        return s * (sspd_normal_pdf(z) + z * sspd_normal_cdf(z));
    }
    /* The two terms cancel here. With x = -z, Laplace's continued fraction gives
     * cdf(z) = pdf(z) / (x + t) for t = 1 / (x + 2 / (x + 3 / ...)), so the excess is
     * pdf(z) t / (x + t), which has no difference in it. */
    const double x = -z;
    double t = 0;
    for (int k = 8 + (int)(500 / (x * x)); k >= 1; k--) {
        t = k / (x + t);
    }
    /* In two halves, since a large s can lift a density that alone would underflow. */
    const double half = exp(-0.25 * z * z);
    return s * half * ONE_OVER_SQRT_2_PI * t / (x + t) * half;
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
