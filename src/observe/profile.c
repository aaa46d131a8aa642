#include "observe/profile.h"

#include "graph/graph.h"
#include "observe/week.h"

enum {
    FEWEST_READINGS = 3 /* with fewer in its window, an arc keeps the network's weights */
};

/* ---- One arc in one slot ---- */

/* Each reading is compared with the mean of the other days, as a later trip will be. So the
 * variance includes the uncertainty of the mean. With n readings, of which a day has k, that
 * distance is the reading's deviation plus the sum of the day's deviations over n - k. */
static sspd_slot_estimate estimate_by_days(const sspd_series days, double *sample_variance) {
    const double count = (double)(days.end - days.next);
    double mean = 0;
    for (size_t place = days.next; place < days.end; place++) {
        mean += sspd_readings_at(days.readings, place)->delay;
    }
    mean /= count;
    double squares = 0;
    double between_days = 0;
    uint32_t day_count = 0;
    sspd_series series = days;
    for (size_t place = days.next; sspd_series_next(&series); day_count++) {
        const double own = (double)(series.next - place);
        const double sum = own * (series.delay - mean);
        const double shift = own < count ? sum / (count - own) : 0;
        between_days += shift * (2 * sum + own * shift);
        for (; place < series.next; place++) {
            const double deviation = sspd_readings_at(days.readings, place)->delay - mean;
            squares += deviation * deviation;
        }
    }
    *sample_variance = squares / (count - 1);
    return (sspd_slot_estimate){(float)mean, (float)((squares + between_days) / count), 0,
                                day_count};
}

static double network_fraction(const sspd_fit *whole, sspd_arc arc) {
    const double variance = sspd_graph_arc_variance(whole->graph, arc);
    if (whole->correlation_seen) {
        return (double)whole->estimates[arc].fraction;
    }
    return variance > 0 && isfinite(variance)
               ? sspd_graph_arc_shared_variance(whole->graph, arc) / variance
               : 0;
}

/* The slot's fit has averaged the readings of each quarter hour. That keeps their shared variance
 * but not all of their own, so the fraction is scaled to the variance of single readings. */
static sspd_slot_estimate estimate_arc(const sspd_fit *whole, const sspd_fit *slot, sspd_arc arc,
                                       sspd_series days) {
    if (days.end - days.next < FEWEST_READINGS) {
        return (sspd_slot_estimate){.mean = NAN};
    }
    double single = 0;
    sspd_slot_estimate result = estimate_by_days(days, &single);
    const sspd_estimate *const averaged = &slot->estimates[arc];
    const double kept =
        sspd_estimate_varies(averaged) ? sspd_min(averaged->variance / single, 1) : 1;
    result.fraction = (float)(slot->correlation_seen ? kept * (double)averaged->fraction
                                                     : network_fraction(whole, arc));
    if (result.days < 2) {
        result.variance = (float)sspd_min(whole->estimates[arc].variance, SSPD_MAX_SLOT_VALUE / 2);
        result.days = 0;
    }
    return result;
}

/* ---- One slot ---- */

static sspd_error fit_window(sspd_fit *slot, const sspd_fit *whole, sspd_skewness_sums *tail) {
    sspd_series series = {0};
    SSPD_TRY(SSPD_RESERVE(&slot->memory, slot->estimates, slot->graph->arc_count));
    for (sspd_arc arc = 0; arc < slot->graph->arc_count; arc++) {
        series = sspd_readings_of(slot->readings, arc, series.end);
        slot->estimates[arc] = sspd_estimate_moments(series);
        slot->varying += sspd_estimate_varies(&slot->estimates[arc]);
    }
    SSPD_TRY(sspd_fit_fractions(slot, whole));
    return sspd_fit_skewness(slot, tail);
}

static sspd_error keep_estimates(sspd_fit *whole, const sspd_fit *slot, const sspd_week *week,
                                 sspd_slot_estimate **kept, sspd_profile_summary *summary) {
    sspd_series days = {0};
    SSPD_TRY(SSPD_RESERVE(&whole->memory, *kept, week->arc_count));
    for (sspd_arc arc = 0; arc < week->arc_count; arc++) {
        days = sspd_readings_of(&week->by_day, arc, days.end);
        (*kept)[arc] = estimate_arc(whole, slot, arc, days);
        summary->delays[(*kept)[arc].days == 0                      ? SSPD_BASIS_NETWORK
                        : week->radii[arc] > sspd_week_margin(week) ? SSPD_BASIS_NEIGHBOURS
                                                                    : SSPD_BASIS_SLOT]++;
    }
    return SSPD_OK;
}

/* Fits the week's last window, unless no arc has enough readings in it. */
static sspd_error fit_slot(sspd_fit *whole, const sspd_week *week, sspd_slot_estimate **kept,
                           sspd_profile_summary *summary, sspd_skewness_sums *tail) {
    bool is_empty = true;
    for (sspd_arc arc = 0; arc < week->arc_count; arc++) {
        is_empty &= week->counts[arc] < FEWEST_READINGS;
    }
    if (is_empty) {
        summary->empty_slots++;
        return SSPD_OK;
    }
    sspd_fit slot = {.memory = sspd_memory_make(whole->memory.allocator),
                     .observations = whole->observations,
                     .graph = whole->graph,
                     .readings = &week->by_period,
                     .period_count = week->period_count,
                     .progress = whole->progress};
    sspd_error error = fit_window(&slot, whole, tail);
    if (error == SSPD_OK) {
        error = keep_estimates(whole, &slot, week, kept, summary);
    }
    sspd_memory_clear(&slot.memory);
    return error;
}

/* ---- All slots ---- */

static sspd_error fit_slots(sspd_fit *whole, sspd_week *week, sspd_fitted_profile *profile,
                            sspd_skewness_sums *tail) {
    const size_t count = 7 * (size_t)week->day_slots;
    sspd_profile_summary *const summary = &profile->summary;
    profile->slots = sspd_memory_zeroed(&whole->memory, count, sizeof(sspd_slot_estimate *));
    if (profile->slots == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    sspd_fit_progress *const progress = whole->progress;
    for (size_t at = 0; at < count; at++) {
        const unsigned day = (unsigned)(at / week->day_slots);
        const unsigned days = whole->observations->group_of[day];
        const size_t dates = sspd_summary_dates(summary, days);
        if ((unsigned)__builtin_ctz(days) != day) {
            continue;
        }
        progress->from += progress->span;
        progress->span = 0.8 * __builtin_popcount(days) / (double)count;
        summary->scarce_days |= dates < SSPD_ENOUGH_DAYS ? days : 0;
        summary->empty_slots += dates == 0;
        if (dates > 0) {
            SSPD_TRY(sspd_fit_poll(whole, 0));
            SSPD_TRY(sspd_week_gather(week, days, (unsigned)(at % week->day_slots)));
            SSPD_TRY(fit_slot(whole, week, &profile->slots[at], summary, tail));
        }
    }
    return SSPD_OK;
}

/* The whole fit cannot see the correlation of readings at odd times. So there, an arc shares at
 * least as much as it does in the average slot. */
static void raise_network_fractions(sspd_fit *whole, const sspd_fitted_profile *profile,
                                    size_t count) {
    double all = 0;
    for (sspd_arc arc = 0; arc < whole->graph->arc_count; arc++) {
        double sum = 0;
        double listed = 0;
        for (size_t at = 0; at < count; at++) {
            if (profile->slots[at] != NULL && !isnan(profile->slots[at][arc].mean)) {
                sum += (double)profile->slots[at][arc].fraction;
                listed++;
            }
        }
        sspd_estimate *const estimate = &whole->estimates[arc];
        estimate->fraction =
            (float)sspd_max(sum / sspd_max(listed, 1), network_fraction(whole, arc));
        all += sspd_estimate_varies(estimate) ? (double)estimate->fraction : 0;
    }
    if (all > 0) {
        whole->correlation_seen = true;
        whole->typical_fraction = all / (double)whole->varying;
    }
}

sspd_error sspd_fit_profile(sspd_fit *whole, sspd_timeline timeline, sspd_fitted_profile *profile,
                            sspd_skewness_sums *tail) {
    sspd_week week;
    whole->progress->from += whole->progress->span;
    sspd_error error = sspd_week_build(&week, whole, timeline, profile->summary.dates);
    if (error == SSPD_OK) {
        error = fit_slots(whole, &week, profile, tail);
    }
    if (error == SSPD_OK && week.has_merged) {
        raise_network_fractions(whole, profile, 7 * (size_t)week.day_slots);
    }
    sspd_memory_clear(&week.memory);
    return error;
}

/* ---- Into the graph ---- */

/* A variance from few days is noisy. So it is averaged with those of an hour before and an hour
 * after, which weigh as much as one day each. `day` has the slots of one group. */
static double smoothed_variance(sspd_slot_estimate *const *day, unsigned length, size_t slot,
                                sspd_arc arc) {
    const size_t count = SSPD_DAY_SECONDS / length;
    const size_t hour = SSPD_HOUR / length;
    const sspd_slot_estimate *const sides[] = {day[(slot + count - hour) % count],
                                               day[(slot + hour) % count]};
    const sspd_slot_estimate *const own = &day[slot][arc];
    double sum = (double)own->variance * own->days;
    double weight = own->days;
    for (size_t side = 0; side < 2; side++) {
        if (sides[side] != NULL && sides[side][arc].days > 0) {
            sum += (double)sides[side][arc].variance;
            weight++;
        }
    }
    return own->days > 0 ? sum / weight : (double)own->variance;
}

typedef struct installation {
    const sspd_fitted_profile *profile;
    const sspd_observations *observations;
} installation;

static sspd_error add_slots(void *user) {
    const sspd_fitted_profile *const profile = ((const installation *)user)->profile;
    const sspd_observations *const observations = ((const installation *)user)->observations;
    sspd_graph *const graph = observations->graph;
    const unsigned length = observations->slot_length;
    const size_t day_slots = SSPD_DAY_SECONDS / length;
    for (size_t at = 0; at < 7 * day_slots; at++) {
        const size_t of_day = at % day_slots;
        const double start = (double)of_day * length;
        sspd_slot slot = 0;
        if (profile->slots[at] == NULL) {
            continue;
        }
        SSPD_TRY(sspd_graph_add_slot(graph, observations->group_of[at / day_slots], start,
                                     start + length, &slot));
        for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
            const sspd_slot_estimate *const estimate = &profile->slots[at][arc];
            if (!isnan(estimate->mean)) {
                const double variance =
                    smoothed_variance(&profile->slots[at - of_day], length, of_day, arc);
                SSPD_TRY(sspd_graph_set_slot_delay(graph, slot, arc, (double)estimate->mean,
                                                   variance,
                                                   (double)estimate->fraction * variance));
            }
        }
    }
    return SSPD_OK;
}

sspd_error sspd_fitted_profile_install(const sspd_fitted_profile *profile,
                                       const sspd_observations *observations) {
    return sspd_graph_replace_profile(observations->graph, add_slots,
                                      &(installation){profile, observations});
}
