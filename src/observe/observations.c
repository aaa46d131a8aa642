/* The observations handle: its life, its readings and its settings. */
#include "observe/observations.h"

#include "base/calendar.h"
#include "base/number.h"
#include "graph/graph.h"
#include "observe/times.h"

#include <stdio.h>

sspd_error sspd_observations_create(sspd_graph *graph, sspd_observations **observations) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, observations));
    sspd_observations *const made = *observations;
    made->shared = sspd_memory_zeroed(&made->memory, 1, sizeof *made->shared);
    if (made->shared == NULL || pthread_mutex_init(&made->shared->sort_lock, NULL) != 0) {
        sspd_handle_destroy(&made->memory, graph);
        *observations = NULL;
        return SSPD_ERROR_MEMORY;
    }
    made->graph = graph;
    made->cv = (double)NAN;
    made->shared_fraction = (double)NAN;
    made->stamps = (sspd_stamp_evidence){0, SSPD_NONE, SSPD_NONE, SSPD_NONE};
    made->slot_length = SSPD_QUARTER_HOUR;
    return sspd_observations_set_day_groups(made, &(const unsigned){SSPD_WEEKDAYS}, 1);
}

void sspd_observations_destroy(sspd_observations *observations) {
    if (observations != NULL) {
        (void)pthread_mutex_destroy(&observations->shared->sort_lock);
        sspd_handle_destroy(&observations->memory, observations->graph);
    }
}

const char *sspd_observations_message(const sspd_observations *observations) {
    return observations == NULL ? "the observations are NULL" : observations->message.text;
}

sspd_error sspd_observations_check_idle(sspd_observations *observations) {
    if (observations == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    return observations->busy ? SSPD_RAISE(&observations->message, SSPD_ERROR_STATE,
                                           "the observations cannot change during a fit or a read")
                              : SSPD_OK;
}

const sspd_readings *sspd_observations_sorted(const sspd_observations *observations) {
    sspd_observations_shared *const shared = observations->shared;
    if (!atomic_load(&shared->sorted)) {
        (void)pthread_mutex_lock(&shared->sort_lock);
        if (!atomic_load(&shared->sorted)) {
            sspd_readings_sort(&shared->readings);
            sspd_readings_sort(&shared->offsets);
            atomic_store(&shared->sorted, true);
        }
        (void)pthread_mutex_unlock(&shared->sort_lock);
    }
    return &shared->readings;
}

sspd_error sspd_observations_begin(sspd_observations *observations, sspd_observations_mark *mark) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    *mark = (sspd_observations_mark){
        observations->shared->readings.count, observations->shared->offsets.count,
        observations->periods.count, observations->stamps, observations->passed_over};
    observations->busy = true;
    atomic_store_explicit(&observations->shared->sorted, false, memory_order_relaxed);
    return SSPD_OK;
}

sspd_error sspd_observations_end(sspd_observations *observations, sspd_observations_mark mark,
                                 sspd_error outcome) {
    observations->busy = false;
    if (outcome == SSPD_OK && observations->shared->offsets.count > 0) {
        outcome = sspd_message_finish(&observations->message, sspd_times_pad(observations));
    }
    if (outcome != SSPD_OK) {
        observations->shared->offsets.count = mark.offsets;
        observations->stamps = mark.stamps;
        observations->shared->readings.count = mark.readings;
        sspd_names_truncate(&observations->periods, mark.periods);
        observations->passed_over = mark.passed_over;
    }
    return outcome;
}

sspd_error sspd_observations_period(sspd_observations *observations, const char *label,
                                    size_t length, uint32_t *period) {
    return sspd_observations_timed_period(observations, label, length, NULL, period);
}

sspd_error sspd_observations_timed_period(sspd_observations *observations, const char *label,
                                          size_t length, const sspd_period_time *time,
                                          uint32_t *period) {
    sspd_names *const periods = &observations->periods;
    *period = sspd_names_find(periods, label, length);
    if (*period != SSPD_NONE) {
        return SSPD_OK;
    }
    if (periods->count == SSPD_MAX_PERIODS) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_TOO_LARGE,
                          "observations hold at most %u periods", SSPD_MAX_PERIODS);
    }
    *period = (uint32_t)periods->count;
    if (observations->stamps.timed == *period) {
        SSPD_TRY(sspd_times_add(
            observations,
            time != NULL ? *time : (sspd_period_time){sspd_stamp_parse(label, length), false}));
    }
    return sspd_names_add(periods, &observations->memory, label, length, *period);
}

const char *sspd_delay_fault(double delay) {
    return delay > SSPD_MAX_DELAY ? "must not exceed 1e50" : sspd_weight_fault(delay);
}

static sspd_error check_arc(sspd_observations *observations, sspd_arc arc) {
    if (arc >= observations->graph->arc_count) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "there is no arc %u: the graph has %zu", arc,
                          observations->graph->arc_count);
    }
    return SSPD_OK;
}

static sspd_error add_reading(sspd_observations *observations, sspd_arc arc, const char *label,
                              const sspd_period_time *time, double delay) {
    SSPD_TRY(check_arc(observations, arc));
    if (label == NULL || label[0] == '\0') {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT, "arc %u: the period is %s",
                          arc, label == NULL ? "NULL" : "empty");
    }
    if (isnan(delay)) {
        observations->passed_over++;
        return SSPD_OK;
    }
    if (sspd_delay_fault(delay) != NULL) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "arc %u, period '%.200s': delay is %s, but %s", arc, label,
                          sspd_number_format(delay).text, sspd_delay_fault(delay));
    }
    if (time != NULL && time->is_trip) {
        return sspd_observations_append_trip(observations, arc, label, strlen(label), time->stamp,
                                             delay);
    }
    uint32_t period = 0;
    SSPD_TRY(sspd_observations_timed_period(observations, label, strlen(label), time, &period));
    return sspd_observations_append(observations, arc, period, delay);
}

static sspd_error add_or_undo(sspd_observations *observations, sspd_arc arc, const char *label,
                              const sspd_period_time *time, double delay) {
    sspd_observations_mark mark;
    SSPD_TRY(sspd_observations_begin(observations, &mark));
    const sspd_error outcome = add_reading(observations, arc, label, time, delay);
    return sspd_observations_end(observations, mark,
                                 sspd_message_finish(&observations->message, outcome));
}

sspd_error sspd_observations_add(sspd_observations *observations, sspd_arc arc, const char *period,
                                 double delay) {
    return add_or_undo(observations, arc, period, NULL, delay);
}

sspd_error sspd_observations_add_timed(sspd_observations *observations, sspd_arc arc, double time,
                                       const char *trip, double delay) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    if (!(time >= 0 && time / SSPD_DAY_SECONDS < SSPD_END_DATED_DAY)) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT,
                          "arc %u: the time is %s, but must be from 0 to the end of the year 9999",
                          arc, sspd_number_format(time).text);
    }
    const sspd_period_time when = {{floor(time), floor(time)}, trip != NULL};
    char label[32];
    (void)snprintf(label, sizeof label, "second %llu", (unsigned long long)time);
    return add_or_undo(observations, arc, trip != NULL ? trip : label, &when, delay);
}

sspd_error sspd_observations_set_missing(sspd_observations *observations, sspd_arc arc,
                                         sspd_missing missing) {
    SSPD_TRY(sspd_observations_check_idle(observations));
    SSPD_TRY(check_arc(observations, arc));
    if ((unsigned)missing > SSPD_MISSING_BOTH) {
        return SSPD_RAISE(&observations->message, SSPD_ERROR_ARGUMENT, "%d is not an sspd_missing",
                          (int)missing);
    }
    SSPD_TRY(sspd_message_finish(&observations->message,
                                 SSPD_RESERVE(&observations->memory, observations->missing,
                                              observations->graph->arc_count)));
    while (observations->missing_count <= arc) {
        observations->missing[observations->missing_count++] = SSPD_MISSING_NOTHING;
    }
    observations->missing[arc] = (uint8_t)missing;
    return SSPD_OK;
}

uint64_t sspd_observations_count(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->shared->readings.count;
}

uint64_t sspd_observations_passed_over(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->passed_over;
}

size_t sspd_observations_period_count(const sspd_observations *observations) {
    return observations == NULL ? 0 : observations->periods.count;
}

size_t sspd_observations_arc_periods(const sspd_observations *observations, sspd_arc arc) {
    if (observations == NULL || observations->busy) {
        return 0;
    }
    size_t count = 0;
    for (sspd_series series = sspd_readings_of(sspd_observations_sorted(observations), arc, 0);
         sspd_series_next(&series);) {
        count++;
    }
    return count;
}
