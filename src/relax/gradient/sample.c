/* A sample is m + sqrt(w) e + g Z, with a standard normal e for each arc and one Z for them all.
 * Whether it is late depends only on t = u.(e, Z), where the unit vector u is (sqrt(w) x, G) / s.
 * The part of (e, Z) across u is independent of t, and its sum over the late samples is normal
 * again. So one number for each sample and one vector for them all have exactly the distribution of
 * a vector for each. A skewed delay is m + s X(t), so its part along u is X(t) in place of t. */
#include "relax/gradient/sample.h"

#include "relax/convex/flow.h"

typedef struct normals {
    sspd_random *random;
    double spare;
    bool has_spare;
} normals;

/* Marsaglia's polar method, which makes two at a time. */
static double draw_normal(normals *stream) {
    stream->has_spare = !stream->has_spare;
    if (!stream->has_spare) {
        return stream->spare;
    }
    for (;;) {
        const double a = 2 * sspd_random_uniform(stream->random) - 1;
        const double b = 2 * sspd_random_uniform(stream->random) - 1;
        const double square = a * a + b * b;
        if (square > 0 && square < 1) {
            const double stretch = sqrt(-2 * log(square) / square);
            stream->spare = a * stretch;
            return b * stretch;
        }
    }
}

/* Sums over the late samples, each of which has a weight w. */
typedef struct lateness {
    double share;  /* of w */
    double along;  /* of w t */
    double square; /* of w^2 */
} lateness;

static lateness draw_lateness(const sspd_sampling *sampling, double stddev, normals *stream) {
    const double z = sspd_model_touch(sampling->model, sampling->sums.mean, stddev);
    const double aim = sampling->aimed && isfinite(z) && z < 0 ? -z : 0;
    lateness late = {0};
    for (uint32_t sample = 0; sample < sampling->count; sample++) {
        const double t = aim + draw_normal(stream);
        if (t > -z) {
            const double weight = (aim > 0 ? exp(aim * (aim / 2 - t)) : 1) / sampling->count;
            late.share += weight;
            late.along += weight * sspd_distribution_value(sampling->model->shape, t);
            late.square += weight * weight;
        }
    }
    return late;
}

void sspd_gradient_sample(const sspd_sampling *sampling, sspd_random *random, double *gradient) {
    const sspd_edge *const edges = sampling->subgraph->edges;
    const double stddev = sqrt(sspd_sums_variance(sampling->sums));
    normals stream = {.random = random};
    const lateness late = draw_lateness(sampling, stddev, &stream);

    /* Draws Z and e, with the prefix as one more arc, and takes their part along u. */
    const double factor = draw_normal(&stream);
    const double u_factor = stddev > 0 ? sampling->sums.shared / stddev : 0;
    double along = u_factor * factor;
    double fixed = 1 - u_factor * u_factor;
    for (uint32_t at = 0; at < sampling->arc_count; at++) {
        const uint32_t arc = sampling->arcs[at];
        const double own_stddev = sqrt(edges[arc].weights.own);
        const double u = stddev > 0 ? own_stddev * sampling->flow[arc] / stddev : 0;
        const double e = late.square > 0 ? draw_normal(&stream) : 0;
        gradient[arc] = own_stddev * e + edges[arc].weights.shared * factor;
        along += u * e;
        fixed -= u * u;
    }
    along += sqrt(sspd_max(fixed, 0)) * draw_normal(&stream);

    const double across = sqrt(late.square);
    const double rate = stddev > 0 ? (late.along - across * along) / stddev : 0;
    for (uint32_t at = 0; at < sampling->arc_count; at++) {
        const uint32_t arc = sampling->arcs[at];
        const sspd_sums weights = edges[arc].weights;
        const double delay =
            late.share * weights.mean + across * gradient[arc] +
            rate * sspd_flow_covariance(sampling->sums, weights, sampling->flow[arc]);
        gradient[arc] = weights.cost + sampling->model->penalty * delay;
    }
}
