/* Recorded delays: fitting a graph's weights to them, and driving routes through them.
 * docs/correlation.md describes the fit.
 *
 * A reading is an arc, a period and a delay. A period is any label, and readings with the same
 * label were made together. Several readings of an arc in one period count as one, their average.
 * Each takes 16 bytes. Delays are in the unit of the graph's means.
 *
 * If every label is a time stamp, such as "2025-03-04 08:15" (see clock.h), the readings have
 * times. A profile can then be fitted to them, and a replay can start at a time of day.
 *
 * Observations that are not being changed serve any number of threads, each with a replay of its
 * own. Of the calls here, only sspd_observations_fit() changes the graph. */
#ifndef SSPD_OBSERVATIONS_H
#define SSPD_OBSERVATIONS_H

#include <sspd/common.h>
#include <sspd/graph.h>
#include <sspd/profile.h>
#include <sspd/query.h>
#include <sspd/result.h>

/* The longest delay of a reading, so that no variance passes SSPD_MAX_VALUE. */
#define SSPD_MAX_DELAY 1e50

/* Past this count, adding is SSPD_ERROR_TOO_LARGE. */
#define SSPD_MAX_PERIODS 1000000000U

/* A profile is not to be trusted for a group of days that has fewer recorded dates than this. */
#define SSPD_ENOUGH_DAYS 10

SSPD_BEGIN_DECLS

typedef struct sspd_observations sspd_observations;
typedef struct sspd_replay sspd_replay;

SSPD_API sspd_error sspd_observations_create(sspd_graph *graph, sspd_observations **observations);
SSPD_API void sspd_observations_destroy(sspd_observations *observations);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_observations_message(const sspd_observations *observations);

/* Adds a reading, in amortised O(1). The period is text that is not empty, compared as the names of
 * vertices are. A delay of NaN is a missing reading, which is passed over. */
SSPD_API sspd_error sspd_observations_add(sspd_observations *observations, sspd_arc arc,
                                          const char *period, double delay);

/* The readings that were added; those that were passed over instead, as missing or, by a reader, as
 * being of no arc of the graph; and the periods. */
SSPD_API uint64_t sspd_observations_count(const sspd_observations *observations);
SSPD_API uint64_t sspd_observations_passed_over(const sspd_observations *observations);
SSPD_API size_t sspd_observations_period_count(const sspd_observations *observations);

/* The number of periods in which the arc has a reading. */
SSPD_API size_t sspd_observations_arc_periods(const sspd_observations *observations, sspd_arc arc);

/* ---- Readings with times ---- */

/* Adds a reading that was made at a clock time, from 0 to the end of the year 9999. If `trip` is
 * NULL, its period is that second.
 *
 * Otherwise the reading is of a single vehicle, and its period is the trip. A name may be used
 * again on other days: a reading over 12 hours from the trip's first is of another trip. Once there
 * are trips, each reading takes 32 bytes. */
SSPD_API sspd_error sspd_observations_add_timed(sspd_observations *observations, sspd_arc arc,
                                                double time, const char *trip, double delay);

/* How to read a date such as 04/03/2025. At first the other dates must settle it, as 13/03/2025
 * does. While they do not, any call that needs the times is SSPD_ERROR_STATE. */
typedef enum sspd_date_order {
    SSPD_DATE_ORDER_AUTO = 0,
    SSPD_DATE_ORDER_DAY_FIRST = 1,
    SSPD_DATE_ORDER_MONTH_FIRST = 2
} sspd_date_order;

SSPD_API sspd_error sspd_observations_set_date_order(sspd_observations *observations,
                                                     sspd_date_order order);

/* Whether the readings have times, and these lie in at least three of the day's four quarters, so
 * that a profile would serve better than one set of weights. It takes O(periods). */
SSPD_API bool sspd_observations_span_day(const sspd_observations *observations);

/* ---- The fit ---- */

/* Sets the graph's mean, variance and shared variance of each arc that has readings in two periods
 * or more, in time linear in the readings and the graph. An arc's shared fraction is its shared
 * variance over its variance. Any other arc keeps its mean and variance, and gets the fraction of
 * sspd_observations_shared_fraction(); if that is NaN, every arc keeps its fraction. Costs stay,
 * and so does whatever closes an arc.
 *
 * A fit that fails or is stopped changes nothing. It is SSPD_ERROR_STATE if there are no readings,
 * or if an open arc has too few and a weight that is marked as missing. */
SSPD_API sspd_error sspd_observations_fit(sspd_observations *observations);

/* Marks those of an arc's weights in the graph that are mere placeholders, which the fit must
 * replace. sspd_reader_read_network_to_fit() marks the arcs that it reads. */
typedef enum sspd_missing {
    SSPD_MISSING_NOTHING = 0, /* as every arc starts */
    SSPD_MISSING_VARIANCE = 1,
    SSPD_MISSING_MEAN = 2, /* a single reading will do for it */
    SSPD_MISSING_BOTH = 3
} sspd_missing;

SSPD_API sspd_error sspd_observations_set_missing(sspd_observations *observations, sspd_arc arc,
                                                  sspd_missing missing);

/* Where a variance is missing and the readings are too few, the standard deviation is to be `cv`
 * times the mean. NaN, as at first, withdraws it. */
SSPD_API sspd_error sspd_observations_set_cv(sspd_observations *observations, double cv);

/* Watches a fit, of which a share from 0 to 1 is `done`. SSPD_STOP ends it as
 * SSPD_ERROR_INTERRUPTED. From inside the callback, any call that would change the observations or
 * the graph is SSPD_ERROR_STATE, and sspd_observations_destroy() must not be called. NULL removes
 * it. */
typedef sspd_reply sspd_fit_progress_fn(void *user, double done);
SSPD_API sspd_error sspd_observations_set_progress(sspd_observations *observations,
                                                   sspd_fit_progress_fn *progress, void *user);

/* Of the last fit that worked: the readings that it used, and the arcs that had enough of them. */
SSPD_API uint64_t sspd_observations_used(const sspd_observations *observations);
SSPD_API size_t sspd_observations_covered_arcs(const sspd_observations *observations);

/* The typical shared fraction, which is the mean over those arcs whose delay varies. NaN if
 * correlation cannot be seen, since none of them shares two periods with others. */
SSPD_API double sspd_observations_shared_fraction(const sspd_observations *observations);

/* ---- The late tail and the time of day ---- */

/* What a fit sets in the graph. Each model includes those before it, and leaves the rest alone. */
typedef enum sspd_fit_model {
    SSPD_FIT_NORMAL = 0, /* the arcs' weights, as at first */
    SSPD_FIT_SKEWED = 1, /* the skewness, from 0 to 2.5 */
    SSPD_FIT_PROFILE = 2 /* a profile, in place of any that the graph has */
} sspd_fit_model;

/* A profile needs readings with times, and delays up to 1e18, or the fit is SSPD_ERROR_STATE. Its
 * skewness is that within the slots. While it is fitted, it takes 16 more bytes for each reading
 * and for each arc in each slot, and time in proportion to those. */
SSPD_API sspd_error sspd_observations_set_model(sspd_observations *observations,
                                                sspd_fit_model model);

/* The length of a slot, 900 at first. It is at least 60 whole seconds, and divides a day. */
SSPD_API sspd_error sspd_observations_set_slot_length(sspd_observations *observations,
                                                      double seconds);

/* The days of a group, given as sspd_day bits, share their slots. No day may be in two groups, and
 * the days that are in none make one more. At first there is the group SSPD_WEEKDAYS. */
SSPD_API sspd_error sspd_observations_set_day_groups(sspd_observations *observations,
                                                     const unsigned *groups, size_t count);

/* What an arc's delay in a slot rests on. */
typedef enum sspd_basis {
    SSPD_BASIS_SLOT = 0,       /* the readings of the slot and of the quarter hours beside it */
    SSPD_BASIS_NEIGHBOURS = 1, /* those of up to an hour around it, since its own were too few */
    SSPD_BASIS_NETWORK = 2     /* the graph's own variance, and often its mean too */
} sspd_basis;

/* The rest is of the last fit that worked, and is 0 unless that fitted a profile. */

/* How many delays have that basis, counting each arc in each of the profile's slots. */
SSPD_API uint64_t sspd_observations_slot_delays(const sspd_observations *observations,
                                                sspd_basis basis);

/* The slots that the profile leaves out, since no arc had enough readings near them. */
SSPD_API size_t sspd_observations_empty_slots(const sspd_observations *observations);

/* The number of recorded dates that fall on these days of the week. */
SSPD_API size_t sspd_observations_dates(const sspd_observations *observations, unsigned days);

/* The days of the groups that have fewer than SSPD_ENOUGH_DAYS recorded dates, or none at all. */
SSPD_API unsigned sspd_observations_scarce_days(const sspd_observations *observations);

/* ---- The replay ---- */

SSPD_API sspd_error sspd_replay_create(const sspd_graph *graph, sspd_replay **replay);
SSPD_API void sspd_replay_destroy(sspd_replay *replay);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_replay_message(const sspd_replay *replay);

/* Makes one trip along the arcs in each period that has a reading for all of them, in time linear
 * in their readings. A trip's time is the sum of those. An arc that is listed twice counts twice.
 * The first use of new readings sorts them. */
SSPD_API sspd_error sspd_replay_arcs(sspd_replay *replay, const sspd_observations *observations,
                                     const sspd_arc *arcs, size_t count, double deadline);

/* Makes one trip on each recorded date of the departure's kind, from the departure's time of day.
 * Days are of one kind if they share the graph's slot at the departure, or else another slot, or
 * else a group of sspd_observations_set_day_groups().
 *
 * On each arc, a trip takes the reading nearest to the time at which it gets there, and is dropped
 * if there is none within an hour. It stays with one vehicle for as long as that drove the same
 * arcs. The deadline is a length of time. Readings without times are SSPD_ERROR_STATE. */
SSPD_API sspd_error sspd_replay_timed(sspd_replay *replay, const sspd_observations *observations,
                                      const sspd_arc *arcs, size_t count, double departure,
                                      double deadline);

/* Replays the route that answers a query: as sspd_replay_timed() if the result has a departure and
 * the readings have times, and otherwise as sspd_replay_arcs(). For a budget query the route's
 * budget serves as the deadline. A result without a route makes no trips. */
SSPD_API sspd_error sspd_replay_route(sspd_replay *replay, const sspd_observations *observations,
                                      const sspd_query *query, const sspd_result *result);

/* The kind of days of the last replay, as sspd_day bits, or 0 if it went by periods. */
SSPD_API unsigned sspd_replay_days(const sspd_replay *replay);

/* The trips of the last replay, and their times: in the order in which the periods were first
 * added, or in that of their arrivals. The array lasts until the next replay. */
SSPD_API size_t sspd_replay_count(const sspd_replay *replay);
SSPD_API const double *sspd_replay_times(const sspd_replay *replay);

/* The share of the trips that were on time, as sspd_query_set_on_time() defines it, and their mean
 * of max(time - deadline, 0). NaN without trips. */
SSPD_API double sspd_replay_on_time(const sspd_replay *replay);
SSPD_API double sspd_replay_excess(const sspd_replay *replay);

SSPD_END_DECLS

#endif
