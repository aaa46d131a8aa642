/* The rules for an arc's weights, and changing them in place. */
#include "graph/graph.h"

#include "base/number.h"

/* How far a shared variance may pass the variance through a caller's arithmetic. */
static const double SHARED_ROUNDING = 1e-12;

const char *sspd_weight_fault(double value) {
    if (isnan(value)) {
        return "must be a number";
    }
    if (value < 0) {
        return "must not be negative";
    }
    return value > SSPD_MAX_VALUE && isfinite(value) ? "must not exceed 1e100" : NULL;
}

sspd_error sspd_graph_check_weights(sspd_graph *graph, size_t arc, sspd_weights weights) {
    static const char *const fields[] = {"cost", "mean", "variance"};
    const double values[] = {weights.cost, weights.mean, weights.variance};
    for (size_t field = 0; field < 3; field++) {
        const char *const fault = sspd_weight_fault(values[field]);
        if (fault != NULL) {
            return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT, "arc %zu: %s is %s, but %s",
                              arc, fields[field], sspd_number_format(values[field]).text, fault);
        }
    }
    if (isinf(weights.variance) && isfinite(weights.cost) && isfinite(weights.mean)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "arc %zu: variance is inf, but must be finite unless an infinite cost or "
                          "mean closes the arc",
                          arc);
    }
    return SSPD_OK;
}

sspd_error sspd_graph_check_arc(sspd_graph *graph, sspd_arc arc) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (arc >= graph->arc_count) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "there is no arc %u: the graph has %zu", arc, graph->arc_count);
    }
    return SSPD_OK;
}

static void publish(sspd_graph *graph, sspd_arc arc) {
    if (sspd_index_takes_weights(&graph->shared->index)) {
        sspd_index_update(&graph->shared->index, arc);
    }
}

/* Takes valid values, and NaN for a shared variance that keeps its fraction. */
static void store(sspd_graph *graph, sspd_arc arc, sspd_weights weights, double shared_variance) {
    const sspd_sums old = sspd_graph_sums(graph, arc);
    graph->edges[arc].weights = weights;
    if (graph->shared_fraction != NULL && !isnan(shared_variance)) {
        graph->shared_fraction[arc] =
            shared_variance == 0 ? 0 : sspd_min(shared_variance / weights.variance, 1);
    }
    const sspd_sums now = sspd_graph_sums(graph, arc);
    graph->falls +=
        now.cost < old.cost || now.mean < old.mean || now.own < old.own || now.shared < old.shared;
    publish(graph, arc);
}

sspd_error sspd_graph_set_weights(sspd_graph *graph, sspd_arc arc, double cost, double mean,
                                  double variance) {
    return sspd_graph_set_many_weights(graph, 1, &arc, &cost, &mean, &variance, NULL);
}

sspd_error sspd_graph_set_cost(sspd_graph *graph, sspd_arc arc, double cost) {
    return sspd_graph_set_weights(graph, arc, cost, sspd_graph_arc_mean(graph, arc),
                                  sspd_graph_arc_variance(graph, arc));
}

sspd_error sspd_graph_set_mean(sspd_graph *graph, sspd_arc arc, double mean) {
    return sspd_graph_set_weights(graph, arc, sspd_graph_arc_cost(graph, arc), mean,
                                  sspd_graph_arc_variance(graph, arc));
}

sspd_error sspd_graph_set_variance(sspd_graph *graph, sspd_arc arc, double variance) {
    return sspd_graph_set_weights(graph, arc, sspd_graph_arc_cost(graph, arc),
                                  sspd_graph_arc_mean(graph, arc), variance);
}

sspd_error sspd_graph_reserve_shared(sspd_graph *graph) {
    if (graph->shared_fraction != NULL) {
        return SSPD_OK;
    }
    graph->shared_fraction = sspd_memory_zeroed(&graph->memory, graph->arc_count, sizeof(double));
    if (graph->shared_fraction == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    if (sspd_index_takes_weights(&graph->shared->index)) {
        sspd_index_share(&graph->shared->index);
    }
    return SSPD_OK;
}

sspd_error sspd_graph_check_shared(sspd_graph *graph, size_t arc, double variance,
                                   double shared_variance) {
    if (!(shared_variance >= 0 && shared_variance <= variance * (1 + SHARED_ROUNDING))) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "arc %zu: shared variance is %s, but must be from 0 to the variance, %s",
                          arc, sspd_number_format(shared_variance).text,
                          sspd_number_format(variance).text);
    }
    return SSPD_OK;
}

sspd_error sspd_graph_set_shared_variance(sspd_graph *graph, sspd_arc arc, double shared_variance) {
    return sspd_graph_set_many_weights(graph, 1, &arc, NULL, NULL, NULL, &shared_variance);
}

static sspd_weights merge(sspd_weights old, size_t at, const double *cost, const double *mean,
                          const double *variance) {
    return (sspd_weights){cost != NULL ? cost[at] : old.cost, mean != NULL ? mean[at] : old.mean,
                          variance != NULL ? variance[at] : old.variance};
}

sspd_error sspd_graph_set_many_weights(sspd_graph *graph, size_t count, const sspd_arc *arcs,
                                       const double *cost, const double *mean,
                                       const double *variance, const double *shared_variance) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    bool shares = false;
    for (size_t at = 0; at < count; at++) {
        const sspd_arc arc = arcs != NULL ? arcs[at] : (sspd_arc)at;
        SSPD_TRY(sspd_graph_check_arc(graph, arc));
        const sspd_weights weights = merge(graph->edges[arc].weights, at, cost, mean, variance);
        SSPD_TRY(sspd_graph_check_weights(graph, arc, weights));
        if (shared_variance != NULL) {
            SSPD_TRY(sspd_graph_check_shared(graph, arc, weights.variance, shared_variance[at]));
            shares |= shared_variance[at] > 0;
        }
    }
    SSPD_TRY(shares ? sspd_message_finish(&graph->message, sspd_graph_reserve_shared(graph))
                    : SSPD_OK);
    for (size_t at = 0; at < count; at++) {
        const sspd_arc arc = arcs != NULL ? arcs[at] : (sspd_arc)at;
        store(graph, arc, merge(graph->edges[arc].weights, at, cost, mean, variance),
              shared_variance != NULL ? shared_variance[at] : (double)NAN);
    }
    return SSPD_OK;
}

void sspd_graph_get_many_weights(const sspd_graph *graph, size_t count, const sspd_arc *arcs,
                                 double *cost, double *mean, double *variance,
                                 double *shared_variance) {
    static double (*const getters[])(const sspd_graph *, sspd_arc) = {
        sspd_graph_arc_cost, sspd_graph_arc_mean, sspd_graph_arc_variance,
        sspd_graph_arc_shared_variance};
    double *const arrays[] = {cost, mean, variance, shared_variance};
    for (size_t field = 0; field < sizeof arrays / sizeof *arrays; field++) {
        for (size_t at = 0; at < count && arrays[field] != NULL; at++) {
            arrays[field][at] = getters[field](graph, arcs != NULL ? arcs[at] : (sspd_arc)at);
        }
    }
}

sspd_error sspd_graph_set_closed(sspd_graph *graph, sspd_arc arc, bool closed) {
    SSPD_TRY(sspd_graph_check_arc(graph, arc));
    graph->closed[arc] = closed;
    publish(graph, arc);
    return SSPD_OK;
}

sspd_error sspd_graph_set_skewness(sspd_graph *graph, double skewness) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (!(skewness >= 0 && skewness <= SSPD_MAX_SKEWNESS)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "skewness is %s, but must be from 0 to %d",
                          sspd_number_format(skewness).text, SSPD_MAX_SKEWNESS);
    }
    graph->skewness = skewness;
    return SSPD_OK;
}

sspd_error sspd_graph_set_time_unit(sspd_graph *graph, double seconds) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (!(seconds >= 1e-12 && seconds <= 1e12)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "the unit of time is %s seconds, but must be from 1e-12 to 1e12",
                          sspd_number_format(seconds).text);
    }
    graph->time_unit = seconds;
    return SSPD_OK;
}
