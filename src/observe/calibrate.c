/* Neighbours move together more than a whole city does, which the factor alone misses. So the
 * shared fractions are shifted until sample routes have the variance that was recorded along them.
 *
 * The arcs' variances match by construction, so only the sum of their covariances is compared. */
#include "observe/fit.h"

#include "graph/graph.h"

enum {
    BISECTIONS = 24
};

/* Over the arcs of one route that were seen in one period so far. */
typedef struct period_sums {
    size_t route_end; /* tells which route they are of */
    double deviation;
    double stddev;
} period_sums;

typedef struct sample_route {
    size_t start; /* in the arcs of the fit's routes */
    size_t end;
    double covariance; /* recorded, summed over the pairs of its arcs */
    double periods;    /* how many whole trips the recorded pairs amount to */
    double weight;
    double most_covariance; /* that of perfect correlation */
} sample_route;

/* With readings missing, few periods may cover a whole route. So each period gives the pairs of
 * arcs that it has, and counts for their share of all pairs. */
static void record(const sspd_fit *fit, period_sums *sums, sample_route *route) {
    double products = 0;
    double seen_pairs = 0;
    double all_pairs = 0;
    double stddevs = 0;
    double variances = 0;
    for (size_t at = route->start; at < route->end; at++) {
        const sspd_estimate *const estimate = &fit->estimates[fit->routes.arcs[at]];
        const double stddev = sqrt(estimate->variance);
        const double bessel = sqrt(estimate->periods / (estimate->periods - 1.0));
        sspd_series series = sspd_readings_of(fit->readings, fit->routes.arcs[at], 0);
        while (sspd_series_next(&series)) {
            const double deviation = bessel * (series.delay - estimate->mean);
            period_sums *const period = &sums[series.period];
            if (period->route_end != route->end) {
                *period = (period_sums){route->end, 0, 0};
            }
            products += deviation * period->deviation;
            seen_pairs += stddev * period->stddev;
            period->deviation += deviation;
            period->stddev += stddev;
        }
        all_pairs += stddev * stddevs;
        stddevs += stddev;
        variances += estimate->variance;
    }
    if (seen_pairs > 0) {
        route->periods = seen_pairs / all_pairs;
        route->covariance = products / route->periods;
        route->weight = route->periods / variances;
        route->most_covariance = all_pairs;
    }
}

/* A shift up to 1 shares that much of an arc's own variance, and one down to -1 takes that much of
 * its shared variance back. */
static double shifted(const sspd_estimate *estimate, double shift) {
    const double fraction = (double)estimate->fraction;
    return fraction + shift * (shift > 0 ? 1 - fraction : fraction);
}

/* By how much the model's covariances pass the recorded ones. It rises with the shift. */
static double surplus(const sspd_fit *fit, const sample_route *routes, size_t count, double shift) {
    double total = 0;
    for (const sample_route *route = routes; route < routes + count; route++) {
        double shared = 0;
        double covariance = 0;
        for (size_t at = route->start; at < route->end; at++) {
            const sspd_estimate *const estimate = &fit->estimates[fit->routes.arcs[at]];
            const double loading = sqrt(shifted(estimate, shift) * estimate->variance);
            covariance += loading * shared;
            shared += loading;
        }
        total += route->weight * (covariance - route->covariance);
    }
    return total;
}

/* The standard error of surplus() that comes from missing readings. The n pairs of readings that
 * were seen are a sample, and give a correlation to within sqrt((1 - coverage) / n). Routes
 * overlap, so n is divided by how often an arc is used. `uses` is all zeros. */
static double standard_error(const sspd_fit *fit, const sample_route *routes, size_t count,
                             uint16_t *uses) {
    double pairs = 0;
    double pairs_if_complete = 0;
    double all_uses = 0;
    double squared_uses = 0;
    double scale = 0;
    for (const sample_route *route = routes; route < routes + count; route++) {
        const double others = (double)(route->end - route->start - 1);
        if (others == 0) {
            continue;
        }
        for (size_t at = route->start; at < route->end; at++) {
            pairs += route->periods * others / 2;
            pairs_if_complete += fit->estimates[fit->routes.arcs[at]].periods * others / 2;
            squared_uses += 2 * uses[fit->routes.arcs[at]]++ + 1;
        }
        all_uses += others + 1;
        scale += route->weight * route->most_covariance;
    }
    /* An arc that no route joins to another is a pair of which all readings are missing. */
    for (size_t at = 0; at < fit->routes.starts[count]; at++) {
        if (uses[fit->routes.arcs[at]] == 0) {
            pairs_if_complete += fit->estimates[fit->routes.arcs[at]].periods;
        }
    }
    return pairs == 0 ? 0
                      : scale * sqrt(sspd_max(1 - pairs / pairs_if_complete, 0) * squared_uses /
                                     all_uses / pairs);
}

/* The root of surplus(), or the end of -1..1 that is nearest to it. It is 0 while the surplus is
 * within two standard errors. */
static double find_shift(const sspd_fit *fit, const sample_route *routes, size_t count,
                         double error) {
    const double at_zero = surplus(fit, routes, count, 0);
    if (fabs(at_zero) <= 2 * error) {
        return 0;
    }
    double near = 0;
    double far = at_zero < 0 ? 1 : -1;
    for (size_t step = 0; step < BISECTIONS; step++) {
        const double middle = (near + far) / 2;
        if ((surplus(fit, routes, count, middle) < 0) == (at_zero < 0)) {
            near = middle;
        } else {
            far = middle;
        }
    }
    return near == 0 ? near : far; /* so that 0 and both ends come out exactly */
}

sspd_error sspd_fit_calibrate(sspd_fit *fit) {
    const size_t count = fit->routes.count;
    sample_route *const routes = sspd_memory_zeroed(&fit->memory, count, sizeof *routes);
    period_sums *const sums = sspd_memory_zeroed(&fit->memory, fit->period_count, sizeof *sums);
    uint16_t *const uses = sspd_memory_zeroed(&fit->memory, fit->graph->arc_count, sizeof *uses);
    if (routes == NULL || sums == NULL || uses == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    for (size_t at = 0; at < count; at++) {
        SSPD_TRY(sspd_fit_poll(fit, 0.8 + 0.1 * (double)at / (double)count));
        routes[at].start = fit->routes.starts[at];
        routes[at].end = fit->routes.starts[at + 1];
        record(fit, sums, &routes[at]);
    }
    const double shift = find_shift(fit, routes, count, standard_error(fit, routes, count, uses));
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        if (sspd_estimate_varies(&fit->estimates[arc])) {
            fit->estimates[arc].fraction = (float)shifted(&fit->estimates[arc], shift);
        }
    }
    sspd_memory_free(&fit->memory, sums);
    return SSPD_OK;
}
