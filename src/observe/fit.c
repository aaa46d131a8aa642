/* The fit from start to end, with the steps that look at one arc at a time. */
#include "observe/fit.h"

#include "base/number.h"
#include "graph/graph.h"
#include "observe/profile.h"

/* A few stalled vehicles can give a far greater skewness, which would spoil the lower levels. */
static const double MOST_SKEWNESS = 2.5;

sspd_error sspd_fit_poll(sspd_fit *fit, double done) {
    sspd_observations *const observations = fit->observations;
    done = fit->progress->from + fit->progress->span * done;
    if (observations->progress == NULL || done < fit->progress->reported + 0.01) {
        return SSPD_OK;
    }
    fit->progress->reported = done;
    const sspd_error error = sspd_reply_check(
        &observations->message, observations->progress(observations->user, done), "progress");
    if (error == SSPD_HALTED) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_INTERRUPTED, "the fit was stopped");
    }
    return error;
}

sspd_estimate sspd_estimate_moments(const sspd_series start) {
    sspd_estimate estimate = {0};
    double first = 0;
    double sum = 0;
    for (sspd_series series = start; sspd_series_next(&series); estimate.periods++) {
        first = estimate.periods == 0 ? series.delay : first;
        sum += series.delay - first;
    }
    estimate.mean = estimate.periods == 0 ? 0 : sspd_max(first + sum / estimate.periods, 0);
    if (estimate.periods >= 2) {
        for (sspd_series series = start; sspd_series_next(&series);) {
            estimate.variance += (series.delay - estimate.mean) * (series.delay - estimate.mean);
        }
        estimate.variance /= estimate.periods - 1;
    }
    return estimate;
}

static unsigned missing_of(const sspd_observations *observations, sspd_arc arc) {
    return arc < observations->missing_count ? observations->missing[arc] : SSPD_MISSING_NOTHING;
}

/* Gives an arc with too few readings the graph's weights, and returns what it still lacks. */
static unsigned fall_back(const sspd_fit *fit, sspd_arc arc) {
    sspd_estimate *const estimate = &fit->estimates[arc];
    const sspd_weights own = sspd_graph_weights(fit->graph, arc);
    unsigned missing = missing_of(fit->observations, arc);
    if ((missing & SSPD_MISSING_MEAN) != 0 && estimate->periods == 1) {
        missing ^= SSPD_MISSING_MEAN;
    } else {
        estimate->mean = own.mean;
    }
    estimate->variance = own.variance;
    const double stddev = fit->observations->cv * estimate->mean;
    if (missing == SSPD_MISSING_VARIANCE && stddev <= SSPD_MAX_DELAY) {
        estimate->variance = sspd_min(stddev * stddev, SSPD_MAX_VALUE);
        missing = SSPD_MISSING_NOTHING;
    }
    return sspd_graph_is_open(fit->graph, arc) ? missing : SSPD_MISSING_NOTHING;
}

static sspd_error refuse_missing(const sspd_fit *fit, size_t count, sspd_arc first,
                                 unsigned missing) {
    const sspd_graph *const graph = fit->graph;
    const bool lacks_mean = (missing & SSPD_MISSING_MEAN) != 0;
    const char *const remedy =
        lacks_mean ? "give the network a `mean` column, with `variance`, `stddev` or --cv"
        : isnan(fit->observations->cv) ? "give --cv, or a `variance` or `stddev` column"
                                       : "give a smaller --cv";
    return SSPD_RAISE(&fit->observations->message, SSPD_ERROR_STATE,
                      "%zu of %zu arcs %s readings in fewer than 2 periods and no %s in the "
                      "network, such as arc %u from %s to %s: %s; or add readings, or leave such "
                      "arcs out",
                      count, graph->arc_count, count == 1 ? "has" : "have",
                      lacks_mean ? "mean or spread" : "spread", first,
                      sspd_graph_describe(graph, sspd_graph_tail(graph, first)).text,
                      sspd_graph_describe(graph, sspd_graph_head(graph, first)).text, remedy);
}

static sspd_error estimate_arcs(sspd_fit *fit) {
    size_t lacking = 0;
    sspd_arc first_lacking = 0;
    unsigned all_missing = SSPD_MISSING_NOTHING;
    sspd_series series = {0};
    SSPD_TRY(SSPD_RESERVE(&fit->memory, fit->estimates, fit->graph->arc_count));
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        SSPD_TRY(sspd_fit_poll(fit, 0.3 + 0.1 * (double)series.end / (double)fit->readings->count));
        series = sspd_readings_of(fit->readings, arc, series.end);
        fit->estimates[arc] = sspd_estimate_moments(series);
        fit->varying += sspd_estimate_varies(&fit->estimates[arc]);
        const bool is_covered = fit->estimates[arc].periods >= 2;
        if (is_covered || (missing_of(fit->observations, arc) & SSPD_MISSING_MEAN) != 0) {
            fit->used += series.end - series.next;
        }
        const unsigned missing = is_covered ? SSPD_MISSING_NOTHING : fall_back(fit, arc);
        if (missing != SSPD_MISSING_NOTHING && lacking++ == 0) {
            first_lacking = arc;
        }
        all_missing |= missing;
    }
    return lacking == 0 ? SSPD_OK : refuse_missing(fit, lacking, first_lacking, all_missing);
}

/* The mean fraction of the arcs that vary, which the others then get. */
static double spread_typical_fraction(const sspd_fit *fit) {
    double sum = 0;
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        sum += (double)fit->estimates[arc].fraction;
    }
    for (sspd_arc arc = 0; arc < fit->graph->arc_count; arc++) {
        if (!sspd_estimate_varies(&fit->estimates[arc])) {
            fit->estimates[arc].fraction = (float)(sum / (double)fit->varying);
        }
    }
    return sum / (double)fit->varying;
}

sspd_error sspd_fit_fractions(sspd_fit *fit, const sspd_fit *whole) {
    SSPD_TRY(sspd_fit_factor(fit));
    if (fit->correlation_seen ||
        (fit->varying > 0 && fit->observations->model != SSPD_FIT_NORMAL)) {
        SSPD_TRY(whole == NULL ? sspd_fit_draw_routes(fit) : sspd_fit_copy_routes(fit, whole));
    }
    SSPD_TRY(fit->correlation_seen ? sspd_fit_calibrate(fit) : SSPD_OK);
    fit->typical_fraction = fit->correlation_seen ? spread_typical_fraction(fit) : (double)NAN;
    return SSPD_OK;
}

/* Whatever may fail comes first. */
static sspd_error apply(const sspd_fit *fit, const sspd_fitted_profile *profile,
                        sspd_skewness_sums tail) {
    sspd_observations *const observations = fit->observations;
    sspd_graph *const graph = observations->graph;
    if (fit->typical_fraction > 0) {
        SSPD_TRY(sspd_graph_reserve_shared(graph));
    }
    if (observations->model == SSPD_FIT_PROFILE) {
        SSPD_TRY(sspd_fitted_profile_install(profile, observations));
    }
    if (observations->model != SSPD_FIT_NORMAL) {
        (void)sspd_graph_set_skewness(
            graph, tail.weight > 0 ? sspd_clamp(tail.skewness / tail.weight, 0, MOST_SKEWNESS) : 0);
    }
    graph->time_unit = graph->time_unit > 0 ? graph->time_unit : observations->time_unit;
    observations->covered_arcs = 0;
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        const sspd_estimate *const estimate = &fit->estimates[arc];
        const sspd_weights own = sspd_graph_weights(graph, arc);
        (void)sspd_graph_set_weights(
            graph, arc, own.cost, isinf(own.mean) ? own.mean : estimate->mean, estimate->variance);
        if (fit->correlation_seen) {
            (void)sspd_graph_set_shared_variance(
                graph, arc,
                isinf(estimate->variance) ? 0 : (double)estimate->fraction * estimate->variance);
        }
        observations->covered_arcs += estimate->periods >= 2;
    }
    observations->used = fit->used;
    observations->shared_fraction = fit->typical_fraction;
    observations->summary = profile->summary;
    return SSPD_OK;
}

static sspd_error run_steps(sspd_fit *fit, sspd_fitted_profile *profile, sspd_skewness_sums *tail) {
    sspd_observations *const observations = fit->observations;
    sspd_timeline timeline = {0};
    if (observations->model == SSPD_FIT_PROFILE) {
        SSPD_TRY(sspd_timeline_of(observations, &timeline, &observations->message));
        fit->progress->span = 0.1;
    }
    SSPD_TRY(sspd_fit_poll(fit, 0));
    fit->readings = sspd_observations_sorted(observations);
    SSPD_TRY(estimate_arcs(fit));
    SSPD_TRY(sspd_fit_fractions(fit, NULL));
    if (observations->model == SSPD_FIT_PROFILE) {
        return sspd_fit_profile(fit, timeline, profile, tail);
    }
    return observations->model == SSPD_FIT_SKEWED ? sspd_fit_skewness(fit, tail) : SSPD_OK;
}

sspd_error sspd_observations_fit(sspd_observations *observations) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    sspd_graph *const graph = observations->graph;
    if (sspd_graph_check_idle(graph) != SSPD_OK) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_STATE,
                          "the graph cannot be fitted while a solve is running");
    }
    if (sspd_observations_count(observations) == 0) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_STATE, "there are no readings to fit");
    }
    sspd_fit fit = {.memory = sspd_memory_make(observations->memory.allocator),
                    .observations = observations,
                    .graph = graph,
                    .period_count = observations->periods.count,
                    .progress = &(sspd_fit_progress){0, 1, -1}};
    sspd_fitted_profile profile = {0};
    sspd_skewness_sums tail = {0};

    /* Counted as a solve, so that the callback cannot change the graph. */
    observations->busy = true;
    sspd_graph_enter(graph);
    sspd_error error = run_steps(&fit, &profile, &tail);
    sspd_graph_leave(graph);
    observations->busy = false;

    if (error == SSPD_OK) {
        error = apply(&fit, &profile, tail);
    }
    sspd_memory_clear(&fit.memory);
    return sspd_message_finish(&observations->message, error);
}
