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

typedef struct sspd_fit {
    sspd_memory memory;
    sspd_observations *observations;
    const sspd_graph *graph;
    const sspd_readings *readings;
    sspd_estimate *estimates; /* by arc */
    size_t varying;           /* the arcs for which sspd_estimate_varies() */
    uint64_t used;            /* readings */
    bool correlation_seen;
    double reported; /* the progress that the callback last got */
} sspd_fit;

/* Whether the arc's readings have standard scores, and so can tell of correlation. */
static inline bool sspd_estimate_varies(const sspd_estimate *estimate) {
    return estimate->periods >= 2 && estimate->variance > 0;
}

/* Tells the callback now and then that a share of the fit is done. */
sspd_error sspd_fit_poll(sspd_fit *fit, double done);

/* Sets the fraction of each arc that varies, from its correlation with the shared factor, and
 * whether any could be seen. */
sspd_error sspd_fit_factor(sspd_fit *fit);

/* Moves those fractions together, until seeded routes have the variance that was recorded. */
sspd_error sspd_fit_calibrate(sspd_fit *fit);

#endif
