/* The four numbers that add up along a route, and that describe an arc, a prefix or a route. */
#ifndef SSPD_GRAPH_SUMS_H
#define SSPD_GRAPH_SUMS_H

typedef struct sspd_sums {
    double cost;
    double mean;
    double own;    /* w, the variance that the arcs have each for themselves */
    double shared; /* G, the standard deviation that the shared factor gives them together */
} sspd_sums;

static inline sspd_sums sspd_sums_add(sspd_sums a, sspd_sums b) {
    return (sspd_sums){a.cost + b.cost, a.mean + b.mean, a.own + b.own, a.shared + b.shared};
}

/* A linear weight: a factor for each of the sums. */
typedef struct sspd_link_weight {
    double cost;
    double mean;
    double shared;
    double own; /* must be 0 in a search of a graph that has shared variance */
} sspd_link_weight;

static inline double sspd_weigh_link(sspd_link_weight weight, sspd_sums sums) {
    return (weight.cost * sums.cost + weight.mean * sums.mean) +
           (weight.own * sums.own + weight.shared * sums.shared);
}

/* Adds an arc that carries the part x of a flow. */
static inline sspd_sums sspd_flow_add(sspd_sums sums, sspd_sums weights, double x) {
    return sspd_sums_add(sums, (sspd_sums){weights.cost * x, weights.mean * x, weights.own * x * x,
                                           weights.shared * x});
}

static inline double sspd_sums_variance(sspd_sums sums) {
    return sums.own + sums.shared * sums.shared;
}

/* fmin() and fmax() without their library call. If either argument is NaN, they give `b`. */
static inline double sspd_min(double a, double b) {
    return a < b ? a : b;
}

static inline double sspd_max(double a, double b) {
    return a > b ? a : b;
}

static inline double sspd_clamp(double value, double least, double most) {
    return sspd_min(sspd_max(value, least), most);
}

#endif
