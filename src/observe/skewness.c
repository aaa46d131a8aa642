/* The skewness of the times that were recorded along the sample routes.
 *
 * A period may cover only some of a route's arcs. Its time is then standardised by the model's
 * variance for those arcs, and weighs as much as its share of the route's pairs of arcs. */
#include "observe/fit.h"

#include <math.h>

/* Over the arcs of one route that were seen in one period. */
typedef struct period_sums {
    double deviation;
    double own;    /* variance */
    double shared; /* standard deviation */
    double stddevs;
} period_sums;

typedef struct route_sums {
    period_sums *periods;
    uint32_t *seen; /* the periods whose sums are not zero */
    size_t seen_count;
    double stddevs; /* of all its arcs */
} route_sums;

static void add_arc(const sspd_fit *fit, sspd_arc arc, route_sums *route) {
    const sspd_estimate *const estimate = &fit->estimates[arc];
    const double stddev = sqrt(estimate->variance);
    const double shared = stddev * sqrt((double)estimate->fraction);
    for (sspd_series series = sspd_readings_of(fit->readings, arc, 0); sspd_series_next(&series);) {
        period_sums *const period = &route->periods[series.period];
        if (period->stddevs == 0) {
            route->seen[route->seen_count++] = series.period;
        }
        period->deviation += series.delay - estimate->mean;
        period->own += (1 - (double)estimate->fraction) * estimate->variance;
        period->shared += shared;
        period->stddevs += stddev;
    }
    route->stddevs += stddev;
}

/* Adds the route's skewness to the sums, and clears its own for the next. */
static void finish_route(route_sums *route, sspd_skewness_sums *sums) {
    double moments[4] = {0};
    while (route->seen_count > 0) {
        period_sums *const period = &route->periods[route->seen[--route->seen_count]];
        const double score =
            period->deviation / sqrt(period->own + period->shared * period->shared);
        const double coverage = period->stddevs / route->stddevs;
        double term = coverage * coverage;
        for (size_t power = 0; power < 4; power++) {
            moments[power] += term;
            term *= score;
        }
        *period = (period_sums){0};
    }
    route->stddevs = 0;
    const double mean = moments[1] / moments[0];
    const double variance = moments[2] / moments[0] - mean * mean;
    const double third = moments[3] / moments[0] - mean * (3 * variance + mean * mean);
    if (variance > 1e-9 && isfinite(third)) { /* less is rounding, where the arcs cancel out */
        sums->skewness += moments[0] * third / (variance * sqrt(variance));
        sums->weight += moments[0];
    }
}

sspd_error sspd_fit_skewness(sspd_fit *fit, sspd_skewness_sums *sums) {
    const sspd_sample_routes *const routes = &fit->routes;
    route_sums route = {
        .periods = sspd_memory_zeroed(&fit->memory, fit->period_count, sizeof *route.periods)};
    SSPD_TRY(route.periods == NULL ? SSPD_ERROR_MEMORY
                                   : SSPD_RESERVE(&fit->memory, route.seen, fit->period_count));
    for (size_t number = 0; number < routes->count; number++) {
        SSPD_TRY(sspd_fit_poll(fit, 0.9 + 0.1 * (double)number / (double)routes->count));
        for (size_t at = routes->starts[number]; at < routes->starts[number + 1]; at++) {
            add_arc(fit, routes->arcs[at], &route);
        }
        finish_route(&route, sums);
    }
    return SSPD_OK;
}
