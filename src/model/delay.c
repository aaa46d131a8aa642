/* The public formulas for a delay that is given by its figures. */
#include "model/distribution.h"

#include <sspd/delay.h>
#include <sspd/graph.h>

static bool is_delay(double mean, double stddev, double skewness) {
    return isfinite(mean) && isfinite(stddev) && stddev >= 0 && skewness >= 0 &&
           skewness <= SSPD_MAX_SKEWNESS;
}

double sspd_delay_stddev(const double *stddevs, const double *shared_stddevs, size_t count) {
    sspd_sums sums = {0};
    for (size_t leg = 0; leg < count; leg++) {
        if (stddevs == NULL || shared_stddevs == NULL ||
            !(shared_stddevs[leg] >= 0 && shared_stddevs[leg] <= stddevs[leg])) {
            return (double)NAN;
        }
        sums.own += (stddevs[leg] - shared_stddevs[leg]) * (stddevs[leg] + shared_stddevs[leg]);
        sums.shared += shared_stddevs[leg];
    }
    return sqrt(sspd_sums_variance(sums));
}

double sspd_delay_budget(double mean, double stddev, double skewness, double level) {
    return is_delay(mean, stddev, skewness) && level >= 0.5 && level < 1
               ? mean + stddev * sspd_distribution_quantile(sspd_distribution_make(skewness), level)
               : (double)NAN;
}

double sspd_delay_on_time(double mean, double stddev, double skewness, double deadline) {
    if (!is_delay(mean, stddev, skewness) || isnan(deadline)) {
        return (double)NAN;
    }
    const sspd_distribution shape = sspd_distribution_make(skewness);
    return stddev > 0 ? sspd_normal_cdf(-sspd_distribution_score(shape, (mean - deadline) / stddev))
                      : mean <= deadline;
}

double sspd_delay_density(double mean, double stddev, double skewness, double delay) {
    if (!is_delay(mean, stddev, skewness) || stddev == 0) {
        return (double)NAN;
    }
    const sspd_distribution shape = sspd_distribution_make(skewness);
    return sspd_distribution_density(shape, (delay - mean) / stddev) / stddev;
}
