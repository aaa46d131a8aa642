#include "model/envelope.h"

#include <math.h>

static const double PEAK_PRECISION = 2e-3;

void sspd_envelope_start(sspd_envelope *envelope, const sspd_model *model) {
    envelope->model = model;
    sspd_model_range(model, &envelope->least, &envelope->most);
    envelope->count = 0;
}

static double height(const sspd_envelope *envelope, const sspd_point *point, sspd_tangent tangent) {
    return tangent.cost * point->cost + tangent.mean * (point->mean - envelope->model->latest) +
           tangent.stddev * point->stddev;
}

double sspd_envelope_touch(const sspd_envelope *envelope, double mean, double stddev) {
    return sspd_clamp(sspd_model_touch(envelope->model, mean, stddev), envelope->least,
                      envelope->most);
}

void sspd_envelope_add(sspd_envelope *envelope, sspd_sums sums, sspd_tangent tangent) {
    const double stddev = sqrt(sspd_sums_variance(sums));
    const sspd_point point = {sums.cost,   sums.mean,
                              stddev,      sqrt(sums.own),
                              sums.shared, sspd_envelope_touch(envelope, sums.mean, stddev)};
    sspd_point *const points = envelope->points;
    for (size_t at = 0; at < envelope->count; at++) {
        if (points[at].cost <= point.cost && points[at].mean <= point.mean &&
            points[at].stddev <= point.stddev) {
            return;
        }
    }
    if (envelope->count < SSPD_ENVELOPE_SIZE) {
        points[envelope->count++] = point;
        return;
    }
    size_t worst = 0;
    for (size_t at = 1; at < envelope->count; at++) {
        if (height(envelope, &points[at], tangent) > height(envelope, &points[worst], tangent)) {
            worst = at;
        }
    }
    points[worst] = point;
}

/* The envelope at a tangent, and the route that forms it there. */
static double height_at(const sspd_envelope *envelope, sspd_tangent tangent,
                        const sspd_point **active) {
    double least = HUGE_VAL;
    size_t lowest = 0;
    for (size_t at = 0; at < envelope->count; at++) {
        const double value = height(envelope, &envelope->points[at], tangent);
        lowest = value < least ? at : lowest;
        least = sspd_min(value, least);
    }
    *active = &envelope->points[lowest];
    return least;
}

static sspd_peak probe(const sspd_envelope *envelope, double parameter, const sspd_point **active) {
    sspd_peak peak = {parameter, sspd_model_tangent(envelope->model, parameter), 0, 0, 0};
    peak.value = height_at(envelope, peak.tangent, active);
    peak.own_stddev = (*active)->own_stddev;
    peak.shared = (*active)->shared;
    return peak;
}

/* Where to look between `low` and `high` for the crossing of two routes' curves. For an on-time
 * level they are lines, and the crossing is known. */
static double split(const sspd_model *model, const sspd_point *rising, const sspd_point *falling,
                    double low, double high) {
    if (model->objective == SSPD_OBJECTIVE_ON_TIME && rising != NULL && falling != NULL) {
        const double crossing = log(
            (falling->cost - rising->cost) /
            (rising->mean - falling->mean + model->quantile * (rising->stddev - falling->stddev)));
        if (crossing >= low - PEAK_PRECISION && crossing <= high + PEAK_PRECISION) {
            return sspd_clamp(crossing, low + PEAK_PRECISION / 2, high - PEAK_PRECISION / 2);
        }
    }
    return 0.5 * (low + high);
}

/* Each route's curve rises up to its own tangent and falls after it. So the peak is at the own
 * tangent of a route that is active there, or else where a rising curve crosses a falling one. */
sspd_peak sspd_envelope_peak(const sspd_envelope *envelope) {
    const sspd_point *active = NULL;
    const sspd_point *rising = NULL;
    const sspd_point *falling = NULL;
    double low = envelope->least;
    double high = envelope->most;
    double next = envelope->points[envelope->count - 1].touch;
    for (;;) {
        sspd_peak peak = probe(envelope, next, &active);
        if (active->touch == next || envelope->model->objective == SSPD_OBJECTIVE_BUDGET) {
            return peak;
        }
        if (active->touch > next) {
            rising = active;
            low = next;
        } else {
            falling = active;
            high = next;
        }
        if (high - low < PEAK_PRECISION) {
            rising = rising != NULL ? rising : active;
            falling = falling != NULL ? falling : active;
            peak.own_stddev = 0.5 * (rising->own_stddev + falling->own_stddev);
            peak.shared = 0.5 * (rising->shared + falling->shared);
            return peak;
        }
        const bool untried = active->touch > low && active->touch < high;
        const bool at_end =
            (rising == NULL && active->touch == low) || (falling == NULL && active->touch == high);
        next =
            untried || at_end ? active->touch : split(envelope->model, rising, falling, low, high);
    }
}

sspd_peak sspd_envelope_peak_at(const sspd_envelope *envelope, double own_stddev) {
    sspd_envelope seen = *envelope;
    for (sspd_point *point = seen.points; point < seen.points + seen.count; point++) {
        const double own =
            sspd_min(0.5 * (own_stddev + point->own_stddev * (point->own_stddev / own_stddev)),
                     SSPD_MAX_VALUE);
        point->stddev = sqrt(own * own + point->shared * point->shared);
        point->touch = sspd_envelope_touch(envelope, point->mean, point->stddev);
    }
    return sspd_envelope_peak(&seen);
}

double sspd_envelope_reach(const sspd_envelope *envelope, const sspd_peak *peak, double level,
                           double step) {
    /* The fall is between linear and quadratic in the step, and a few rescalings find it. */
    const double allowed = sspd_max(peak->value - level, 0);
    for (int round = 0; round < 4; round++) {
        const sspd_point *active = NULL;
        const double fall = peak->value - probe(envelope, peak->parameter + step, &active).value;
        if (!(fall > 1.5 * allowed)) {
            break;
        }
        step *= sspd_max(sqrt(allowed / fall), 0.1);
    }
    return step;
}
