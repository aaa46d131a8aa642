/* One row of output: a query with its result, or with the reason why it has none. */
#ifndef CLI_OUTPUT_ANSWER_H
#define CLI_OUTPUT_ANSWER_H

#include "cli/output/text_buffer.h"

#include <sspd/sspd.h>

/* The exit statuses. Of several, the highest counts. */
typedef enum outcome {
    OUTCOME_ANSWERED = 0,
    OUTCOME_UNANSWERED = 1,
    OUTCOME_FAILED = 2
} outcome;

/* The groups of columns or keys that an answer has only in a run that uses them. */
typedef enum extra {
    EXTRA_REPLAY = 1,
    EXTRA_POINTS = 2,
    EXTRA_STOPS = 4,
    EXTRA_TIMES = 8,
    EXTRA_SHARED = 16,
    EXTRA_LINKS = 32
} extra;

typedef enum query_end {
    SOURCE,
    TARGET,
    ENDS
} query_end;

typedef struct answer {
    const sspd_graph *graph;
    const sspd_query *query;
    const sspd_result *result; /* NULL in an error, or if a signal came before its turn */
    const char *source;        /* as the user wrote them, if they are no vertices; may be NULL */
    const char *target;
    const char *error; /* NULL unless the query was bad or failed */
    bool is_flow;      /* of a relaxation alone */
    unsigned extras;
    double distances[ENDS];    /* in metres, from a point to its vertex; NaN without a point */
    const sspd_replay *replay; /* of this route; NULL without one */
    double least_mean; /* of any route, if none is in time for a likeliest query; otherwise NaN */
} answer;

answer answer_of(const sspd_graph *graph, const sspd_query *query, const sspd_result *result);

sspd_status status_of(const answer *row);

/* The name of the result's status, or "error". */
const char *answer_status(const answer *row);
outcome answer_outcome(const answer *row);

/* The figures that CSV and JSON give after the status, up to one without a name. */
typedef struct measure {
    const char *name;
    double (*of)(const sspd_result *result);
} measure;

const measure *measures_of(bool is_flow);

/* The figures of each leg of a journey. */
typedef struct leg_measure {
    const char *name;
    double (*of)(const sspd_result *result, size_t leg);
} leg_measure;

const leg_measure *leg_measures(void);

/* 0 unless the answer has a route. */
size_t leg_count(const answer *row);

/* The standard deviation that the route would have if its delays were independent, or NaN if they
 * are. */
double independent_stddev(const sspd_graph *graph, const sspd_result *route);

/* An answer's clock times and its slot, each "" if it has none. The departure is rounded down and
 * the arrival up, to so many seconds. */
typedef struct trip_times {
    char departure[SSPD_CLOCK_TEXT_SIZE];
    char arrival[SSPD_CLOCK_TEXT_SIZE];
    char slot[SSPD_CLOCK_TEXT_SIZE + 2 * sizeof(figure)];
} trip_times;

trip_times times_of(const sspd_graph *graph, const sspd_result *result, double seconds);

/* "Leave Tue 08:34 to arrive by 09:00 with a chance of 95 %", for a result with clock times. */
void add_advice(text *out, const sspd_graph *graph, const sspd_result *result);

/* Seconds from midnight as in "08:15", up to "24:00". */
figure time_of_day(double seconds);

/* The seconds in a unit of --time-unit. */
double seconds_in(const char *unit);

/* What follows a time: " s" or " min", say, or "" where no file has stated the unit. */
const char *time_unit_of(const sspd_graph *graph);

#endif
