#include "relax/frank_wolfe/line_search.h"

#include <math.h>

enum {
    MOST_TRIALS = 100
};

static const double STEP_PRECISION = 1e-13;

typedef struct derivatives {
    double first;
    double second;
} derivatives;

/* With s the standard deviation, G its shared part, z = (m - D) / s, and primes along the line:
 *     F'  = c' + d cdf(z) m' + d pdf(z) s'
 *     F'' = d pdf(z) ((m' - z s')^2 + curvature + G'^2 - s'^2) / s */
static derivatives differentiate(const sspd_line *line, const sspd_model *model, double step) {
    const double own = line->origin.own + step * (line->slope.own + step * line->curvature);
    const double shared = line->origin.shared + step * line->slope.shared;
    const double stddev = sqrt(sspd_max(own, 0) + shared * shared);
    const double z = sspd_model_touch(model, line->origin.mean + step * line->slope.mean, stddev);
    const sspd_tangent tangent = sspd_model_tangent(model, z);
    derivatives result = {line->slope.cost + tangent.mean * line->slope.mean, 0};
    if (tangent.stddev > 0) {
        const double widening =
            (line->slope.own / 2 + step * line->curvature + shared * line->slope.shared) / stddev;
        const double curvature = line->curvature + line->slope.shared * line->slope.shared;
        const double drift = line->slope.mean - z * widening;
        result.first += tangent.stddev * widening;
        result.second = tangent.stddev / stddev * (drift * drift + curvature - widening * widening);
    }
    return result;
}

/* Newton's method on F', which never falls. Where that leaves the bracket or gains too little, the
 * bracket is halved. */
double sspd_line_search(const sspd_line *line, const sspd_model *model, double longest) {
    derivatives here = differentiate(line, model, 0);
    if (!(here.first < 0) || !isfinite(longest)) {
        return 0;
    }
    if (differentiate(line, model, longest).first <= 0) {
        return longest;
    }
    double low = 0;
    double high = longest;
    double step = 0;
    double moved = HUGE_VAL;
    for (int trial = 0; trial < MOST_TRIALS && moved > STEP_PRECISION * step; trial++) {
        double next = here.second > 0 ? step - here.first / here.second : HUGE_VAL;
        if (!(next >= low && next <= high && fabs(next - step) <= moved / 2)) {
            next = (low + high) / 2;
        }
        moved = fabs(next - step);
        step = next;
        here = differentiate(line, model, step);
        *(here.first < 0 ? &low : &high) = step;
    }
    return step;
}
