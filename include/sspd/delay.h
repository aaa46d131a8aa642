/* Budgets and chances for any delay under the library's model, such as a round of several legs:
 *
 *     double mean = means[0] + means[1];
 *     double stddev = sspd_delay_stddev(stddevs, shared_stddevs, 2);
 *     double budget = sspd_delay_budget(mean, stddev, sspd_graph_skewness(graph), 0.95);
 *
 * Each function gives NaN if an argument is NaN or out of its range. */
#ifndef SSPD_DELAY_H
#define SSPD_DELAY_H

#include <sspd/common.h>

SSPD_BEGIN_DECLS

/* The standard deviation of a sum of legs, from each leg's sspd_result_stddev() and
 * sspd_result_shared_stddev(). The shared parts add up in full, and the others as variances. */
SSPD_API double sspd_delay_stddev(const double *stddevs, const double *shared_stddevs,
                                  size_t count);

/* The time that suffices with a chance of `level`, where 0.5 <= level < 1. It is never below the
 * mean, although the median of a skewed delay is. */
SSPD_API double sspd_delay_budget(double mean, double stddev, double skewness, double level);

/* P(delay <= deadline). */
SSPD_API double sspd_delay_on_time(double mean, double stddev, double skewness, double deadline);

/* The probability density at `delay`, for a standard deviation above 0. */
SSPD_API double sspd_delay_density(double mean, double stddev, double skewness, double delay);

SSPD_END_DECLS

#endif
