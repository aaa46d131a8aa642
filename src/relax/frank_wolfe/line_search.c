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

/* With s the standard deviation, z = (m - D) / s, and primes along the line:
 *     F'  = c' + d cdf(z) m' + d pdf(z) s'
 *     F'' = d pdf(z) ((m' - z s')^2 + bend - s'^2) / s */
static derivatives differentiate(const sspd_line *line, const sspd_model *model, double step) {
    const double variance = line->origin.own + step * (line->slope.own + step * line->bend);
    const double stddev = sqrt(sspd_max(variance, 0));
    const double z = sspd_model_touch(model, line->origin.mean + step * line->slope.mean, stddev);
    const sspd_tangent tangent = sspd_model_tangent(model, z);
    derivatives result = {line->slope.cost + tangent.mean * line->slope.mean, 0};
    if (tangent.stddev > 0) {
        const double widening = (line->slope.own / 2 + step * line->bend) / stddev;
        const double drift = line->slope.mean - z * widening;
        result.first += tangent.stddev * widening;
        result.second =
            tangent.stddev / stddev * (drift * drift + line->bend - widening * widening);
    }
    return result;
}

/* Newton's method on F', which never falls. Where that leaves the bracket or gains too little, the
 * bracket is halved. */
double sspd_line_search(const sspd_line *line, const sspd_model *model, double reach) {
    derivatives here = differentiate(line, model, 0);
    if (!(here.first < 0) || !isfinite(reach)) {
        return 0;
    }
    if (differentiate(line, model, reach).first <= 0) {
        return reach;
    }
    double low = 0;
    double high = reach;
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
