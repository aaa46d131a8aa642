#include "cli/output/answer.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

answer answer_of(const sspd_graph *graph, const sspd_query *query, const sspd_result *result) {
    return (answer){
        .graph = graph,
        .query = query,
        .result = result,
        .source = sspd_graph_vertex_name(graph, sspd_query_source(query)),
        .target = sspd_graph_vertex_name(graph, sspd_query_target(query)),
        .error = result == NULL || sspd_result_error(result) == SSPD_OK
                     ? NULL
                     : sspd_result_message(result),
        .distances = {(double)NAN, (double)NAN},
        .least_mean = (double)NAN,
    };
}

sspd_status status_of(const answer *row) {
    return row->result == NULL && row->error == NULL ? SSPD_STATUS_INTERRUPTED
                                                     : sspd_result_status(row->result);
}

const char *answer_status(const answer *row) {
    return row->error != NULL ? "error" : sspd_status_name(status_of(row));
}

outcome answer_outcome(const answer *row) {
    const sspd_status status = status_of(row);
    if (row->error != NULL) {
        return OUTCOME_FAILED;
    }
    return status == SSPD_STATUS_OPTIMAL || status == SSPD_STATUS_GAP_REACHED ? OUTCOME_ANSWERED
                                                                              : OUTCOME_UNANSWERED;
}

const measure *measures_of(bool is_flow) {
    static const measure of_route[] = {
        {"objective", sspd_result_objective},
        {"lower_bound", sspd_result_lower_bound},
        {"cost", sspd_result_cost},
        {"mean", sspd_result_mean},
        {"stddev", sspd_result_stddev},
        {"on_time", sspd_result_on_time},
        {"expected_excess", sspd_result_expected_excess},
        {NULL, NULL},
    };
    static const measure of_flow[] = {
        {"value", sspd_result_objective},
        {"lower_bound", sspd_result_lower_bound},
        {NULL, NULL},
    };
    return is_flow ? of_flow : of_route;
}

const leg_measure *leg_measures(void) {
    static const leg_measure of_leg[] = {
        {"arrival_means", sspd_result_arrival_mean},
        {"arrival_stddevs", sspd_result_arrival_stddev},
        {NULL, NULL},
    };
    return of_leg;
}

size_t leg_count(const answer *row) {
    return sspd_result_found(row->result) && !row->is_flow ? sspd_result_leg_count(row->result) : 0;
}

double independent_stddev(const sspd_graph *graph, const sspd_result *route) {
    double variance = 0;
    size_t sharing = 0;
    const sspd_slot slot = sspd_result_slot(route);
    for (size_t at = 0; at < sspd_result_arc_count(route); at++) {
        const sspd_arc arc = sspd_result_arcs(route)[at];
        const bool in_slot = !isnan(sspd_graph_slot_mean(graph, slot, arc));
        variance += in_slot ? sspd_graph_slot_variance(graph, slot, arc)
                            : sspd_graph_arc_variance(graph, arc);
        sharing += (in_slot ? sspd_graph_slot_shared_variance(graph, slot, arc)
                            : sspd_graph_arc_shared_variance(graph, arc)) > 0;
    }
    return sharing > 1 ? sqrt(variance) : (double)NAN;
}

figure time_of_day(double seconds) {
    const unsigned whole = (unsigned)seconds;
    figure shown;
    (void)snprintf(shown.text, sizeof shown.text, "%02u:%02u:%02u", whole / 3600, whole / 60 % 60,
                   whole % 60);
    shown.text[whole % 60 == 0 ? strlen("08:15") : strlen(shown.text)] = '\0';
    return shown;
}

trip_times times_of(const sspd_graph *graph, const sspd_result *result, double seconds) {
    const double rounding = 1e-4; /* of a clock time with a date, in seconds */
    const sspd_slot slot = sspd_result_slot(result);
    trip_times times = {.slot = ""};
    char days[SSPD_CLOCK_TEXT_SIZE];
    (void)sspd_clock_format(floor((sspd_result_departure(result) + rounding) / seconds) * seconds,
                            times.departure);
    (void)sspd_clock_format(ceil((sspd_result_arrival(result) - rounding) / seconds) * seconds,
                            times.arrival);
    if (slot != SSPD_NONE) {
        (void)snprintf(times.slot, sizeof times.slot, "%s %.8s-%.8s",
                       sspd_days_format(sspd_graph_slot_days(graph, slot), days),
                       time_of_day(sspd_graph_slot_start(graph, slot)).text,
                       time_of_day(sspd_graph_slot_end(graph, slot)).text);
    }
    return times;
}

void add_advice(text *out, const sspd_graph *graph, const sspd_result *result) {
    const trip_times times = times_of(graph, result, 60);
    const size_t day = strcspn(times.departure, " ") + 1;
    figure chance = percent(sspd_result_on_time(result), sspd_result_stddev(result) == 0);
    char *const zero = strstr(chance.text, ".0 %");
    if (zero != NULL) {
        memmove(zero, zero + strlen(".0"), sizeof " %");
    }
    text_format(out, "Leave %s to arrive by %s with a chance of %s", times.departure,
                times.arrival + (strncmp(times.departure, times.arrival, day) == 0 ? day : 0),
                chance.text);
}

static const struct {
    double seconds;
    const char *name;
} UNITS[] = {{1e-3, " ms"}, {1, " s"}, {60, " min"}, {3600, " h"}};

double seconds_in(const char *unit) {
    size_t at = 0;
    while (at + 1 < COUNT_OF(UNITS) && strcmp(unit, UNITS[at].name + 1) != 0) {
        at++;
    }
    return UNITS[at].seconds;
}

const char *time_unit_of(const sspd_graph *graph) {
    for (size_t at = 0; at < COUNT_OF(UNITS); at++) {
        if (sspd_graph_time_unit(graph) == UNITS[at].seconds) {
            return UNITS[at].name;
        }
    }
    return "";
}
