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

sspd_error sspd_graph_set_weights(sspd_graph *graph, sspd_arc arc, double cost, double mean,
                                  double variance) {
    const sspd_weights weights = {cost, mean, variance};
    SSPD_TRY(sspd_graph_check_arc(graph, arc));
    SSPD_TRY(sspd_graph_check_weights(graph, arc, weights));
    const sspd_weights old = graph->edges[arc].weights;
    graph->falls += cost < old.cost || mean < old.mean || variance < old.variance;
    graph->edges[arc].weights = weights;
    publish(graph, arc);
    return SSPD_OK;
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
    SSPD_TRY(sspd_graph_check_arc(graph, arc));
    const double variance = graph->edges[arc].weights.variance;
    SSPD_TRY(sspd_graph_check_shared(graph, arc, variance, shared_variance));
    if (shared_variance > 0) {
        SSPD_TRY(sspd_message_finish(&graph->message, sspd_graph_reserve_shared(graph)));
    }
    if (graph->shared_fraction != NULL) {
        /* One part of the variance falls whenever the other rises. */
        const double fraction = shared_variance == 0 ? 0 : sspd_min(shared_variance / variance, 1);
        graph->falls += fraction != graph->shared_fraction[arc];
        graph->shared_fraction[arc] = fraction;
        publish(graph, arc);
    }
    return SSPD_OK;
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
