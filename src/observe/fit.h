/* A fit in progress. It works beside the graph, which takes its weights only at the end. */
#ifndef SSPD_OBSERVE_FIT_H
#define SSPD_OBSERVE_FIT_H

#include "observe/observations.h"

typedef struct sspd_estimate {
    double mean;
    double variance;
    float fraction;   /* of the variance, that is shared */
    uint32_t periods; /* in which the arc has a reading */
} sspd_estimate;

/* The callback's share `done` runs from `from` to `from + span` during one fit. */
typedef struct sspd_fit_progress {
    double from;
    double span;
    double reported; /* what the callback last got */
} sspd_fit_progress;

/* Weighted sums over sample routes, whose quotient is their skewness. */
typedef struct sspd_skewness_sums {
    double skewness;
    double weight;
} sspd_skewness_sums;

enum {
    SSPD_MOST_ROUTES = 400
};

/* Route i has the arcs from starts[i] up to starts[i + 1]. It lists only those that vary. */
typedef struct sspd_sample_routes {
    sspd_arc *arcs;
    size_t starts[SSPD_MOST_ROUTES + 1];
    size_t count;
} sspd_sample_routes;

/* Of all readings, or of those around one slot. */
typedef struct sspd_fit {
    sspd_memory memory;
    sspd_observations *observations;
    const sspd_graph *graph;
    const sspd_readings *readings;
    size_t period_count;
    sspd_estimate *estimates; /* by arc */
    size_t varying;           /* the arcs for which sspd_estimate_varies() */
    uint64_t used;            /* readings */
    bool correlation_seen;
    double typical_fraction; /* NaN unless correlation was seen */
    sspd_sample_routes routes;
    sspd_fit_progress *progress;
} sspd_fit;

/* Whether the arc's readings have standard scores, and so can tell of correlation. */
static inline bool sspd_estimate_varies(const sspd_estimate *estimate) {
    return estimate->periods >= 2 && estimate->variance > 0;
}

/* Tells the callback now and then that a share of the fit is done. */
sspd_error sspd_fit_poll(sspd_fit *fit, double done);

/* The mean and the sample variance. Equal delays give exactly themselves and 0. */
sspd_estimate sspd_estimate_moments(sspd_series start);

/* Follows the moments: gives each arc its shared fraction. The sample routes are those of the
 * `whole` fit, or new ones if that is NULL. */
sspd_error sspd_fit_fractions(sspd_fit *fit, const sspd_fit *whole);

/* Sets the fraction of each arc that varies, from its correlation with the shared factor, and
 * whether any could be seen. */
sspd_error sspd_fit_factor(sspd_fit *fit);

/* Draws seeded fastest routes between the arcs that vary, of which there must be some. */
sspd_error sspd_fit_draw_routes(sspd_fit *fit);

/* Takes the routes of the whole fit instead, which saves each slot their searches. */
sspd_error sspd_fit_copy_routes(sspd_fit *fit, const sspd_fit *whole);

/* Moves the fractions together, until the routes have the variance that was recorded. */
sspd_error sspd_fit_calibrate(sspd_fit *fit);

/* Adds the skewness of the routes' recorded times to the sums. */
sspd_error sspd_fit_skewness(sspd_fit *fit, sspd_skewness_sums *sums);

#endif
