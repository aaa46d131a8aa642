/* The routes found so far, and what they say about which tangent to try next.
 *
 * A tangent's bound is its least value over all routes. Its least value over the known routes, the
 * envelope, is at least that, so the envelope's peak is where the bound has most to gain. */
#ifndef SSPD_MODEL_ENVELOPE_H
#define SSPD_MODEL_ENVELOPE_H

#include "model/objective.h"

enum {
    SSPD_ENVELOPE_SIZE = 24
};

typedef struct sspd_point {
    double cost;
    double mean;
    double stddev;
    double own_stddev; /* its own part, sqrt(w) */
    double shared;     /* and its shared part, G */
    double touch;      /* the parameter of its own tangent */
} sspd_point;

typedef struct sspd_envelope {
    const sspd_model *model;
    double least; /* the range of parameters that is worth searching */
    double most;
    sspd_point points[SSPD_ENVELOPE_SIZE];
    size_t count;
} sspd_envelope;

typedef struct sspd_peak {
    double parameter;
    sspd_tangent tangent;
    double value;
    double own_stddev; /* of the routes that form it */
    double shared;
} sspd_peak;

void sspd_envelope_start(sspd_envelope *envelope, const sspd_model *model);

/* sspd_model_touch() within that range. */
double sspd_envelope_touch(const sspd_envelope *envelope, double mean, double stddev);

/* Adds a route. When there is no room, the one that is worst under `tangent` makes way. */
void sspd_envelope_add(sspd_envelope *envelope, sspd_sums sums, sspd_tangent tangent);

/* There must be a route. */
sspd_peak sspd_envelope_peak(const sspd_envelope *envelope);

/* The peak as a lane sees it that aims at the own standard deviation u: each route's sqrt(w) counts
 * as (u + w / u) / 2, its tangent there. */
sspd_peak sspd_envelope_peak_at(const sspd_envelope *envelope, double own_stddev);

/* About how far the parameter can move from the peak, in the direction and at most the size of
 * `step`, before the envelope falls to `level`. */
double sspd_envelope_reach(const sspd_envelope *envelope, const sspd_peak *peak, double level,
                           double step);

#endif
