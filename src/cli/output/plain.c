/* Answers for a person. */
#include "cli/output/formats.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum {
    INDENT = 18,
    DIGITS = 6
};

static void add_label(text *out, const char *label) {
    text_format(out, "%-*s", INDENT, label);
}

static void add_line(text *out, const char *label, const char *format, ...) PRINTS(3, 4);
static void add_line(text *out, const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_label(out, label);
    text_format_list(out, format, arguments);
    text_add(out, "\n");
    va_end(arguments);
}

static void add_query(text *out, const answer *row) {
    add_label(out, "Query");
    text_add_safe(out, row->source == NULL ? "?" : row->source);
    text_add(out, " to ");
    text_add_safe(out, row->target == NULL ? "?" : row->target);
    const size_t stops = sspd_query_stop_count(row->query);
    if (stops > 0) {
        text_format(out, " with %zu stop%s", stops, stops == 1 ? "" : "s");
    }
    const double deadline = sspd_query_deadline(row->query);
    const double penalty = sspd_query_penalty(row->query);
    const double level = sspd_query_level(row->query);
    if (!isnan(deadline)) {
        text_format(out, ", deadline %s%s", rounded(deadline, 12).text, time_unit_of(row->graph));
    }
    if (!isnan(penalty)) {
        text_format(out, ", penalty %s", rounded(penalty, 12).text);
    }
    if (!isnan(level)) {
        text_format(out, ", at least %s %% on time", rounded(100 * level, 15).text);
    }
    if (sspd_query_objective(row->query) == SSPD_OBJECTIVE_LIKELIEST) {
        text_add(out, ", the likeliest route");
    }
    text_add(out, "\n");
}

static void add_distances(text *out, const answer *row) {
    static const char *const labels[ENDS] = {"Start", "End"};
    for (query_end end = SOURCE; end < ENDS; end++) {
        if (!isnan(row->distances[end])) {
            add_line(out, labels[end], "%s from the point given",
                     distance(row->distances[end]).text);
        }
    }
}

static void add_arrivals(text *out, const answer *row) {
    const char *const unit = time_unit_of(row->graph);
    for (size_t leg = 0; leg + 1 < leg_count(row); leg++) {
        char label[32];
        (void)snprintf(label, sizeof label, "Stop %zu", leg + 1);
        add_label(out, label);
        text_add_safe(out, sspd_graph_vertex_name(row->graph, sspd_query_stop(row->query, leg)));
        text_format(out, ", after %s%s (std. deviation %s%s)\n",
                    rounded(sspd_result_arrival_mean(row->result, leg), 4).text, unit,
                    rounded(sspd_result_arrival_stddev(row->result, leg), 3).text, unit);
    }
}

/* The route's vertices, or the names of its arcs. */
static void add_steps(text *out, const answer *row, bool of_arcs) {
    const size_t count = sspd_result_arc_count(row->result) + !of_arcs;
    text step = {0};
    add_label(out, of_arcs ? "Links" : "Route");
    for (size_t at = 0; at < count; at++) {
        const char *const name =
            of_arcs ? sspd_graph_arc_name(row->graph, sspd_result_arcs(row->result)[at])
                    : sspd_graph_vertex_name(row->graph, sspd_result_vertices(row->result)[at]);
        step.length = 0;
        text_add_safe(&step, name == NULL ? "?" : name);
        text_add(&step, at + 1 < count ? " >" : "");
        text_add_word(out, step.bytes, step.length, INDENT);
    }
    text_add(out, "\n");
    out->failed |= step.failed;
    text_free(&step);
}

static void add_route(text *out, const answer *row) {
    add_steps(out, row, false);
    if ((row->extras & EXTRA_LINKS) != 0) {
        add_steps(out, row, true);
    }
    if (!isnan(sspd_result_departure(row->result)) && sspd_graph_slot_count(row->graph) > 0) {
        const trip_times times = times_of(row->graph, row->result, 1);
        add_line(out, "Traffic", "%s%s",
                 times.slot[0] == '\0' ? "the network's own, since no slot holds then" : "as on ",
                 times.slot);
    }
}

static void add_flow(text *out, const answer *row) {
    const size_t count = sspd_result_arc_count(row->result);
    for (size_t at = 0; at < count; at++) {
        const sspd_arc arc = sspd_result_arcs(row->result)[at];
        add_label(out, at == 0 ? "Flow" : "");
        text_format(out, "%-10s on arc %" PRIu32 ", ",
                    rounded(sspd_result_flow(row->result)[at], 4).text, arc);
        text_add_safe(out,
                      sspd_graph_vertex_name(row->graph, sspd_graph_arc_from(row->graph, arc)));
        text_add(out, " > ");
        text_add_safe(out, sspd_graph_vertex_name(row->graph, sspd_graph_arc_to(row->graph, arc)));
        text_add(out, "\n");
    }
}

static void add_figures(text *out, const answer *row) {
    const sspd_result *const result = row->result;
    const sspd_objective objective = sspd_query_objective(row->query);
    const figure value = rounded(sspd_result_objective(result), DIGITS);
    const char *const unit = time_unit_of(row->graph);
    const double independent = row->is_flow ? (double)NAN : independent_stddev(row->graph, result);
    add_line(out, "Cost", "%s", rounded(sspd_result_cost(result), DIGITS).text);
    add_line(out, "Delay", "%s%s on average, with a standard deviation of %s%s",
             rounded(sspd_result_mean(result), DIGITS).text, unit,
             rounded(sspd_result_stddev(result), 4).text, unit);
    if (!isnan(independent)) {
        add_line(out, "", "(%s%s if delays were independent)", rounded(independent, 4).text, unit);
    }
    if (objective == SSPD_OBJECTIVE_BUDGET) {
        add_line(out, "Time budget", "%s%s", value.text, unit);
    }
    add_line(out, "Chance on time", "%s",
             percent(sspd_result_on_time(result), sspd_result_stddev(result) == 0).text);
    if (objective == SSPD_OBJECTIVE_LIKELIEST) {
        add_line(out, "Chance late", "%s", value.text);
    }
    if (objective == SSPD_OBJECTIVE_PENALTY) {
        const double excess = sspd_result_expected_excess(result);
        add_line(out, "Expected penalty", "%s, for an expected lateness of %s%s",
                 rounded(sspd_query_penalty(row->query) * excess, DIGITS).text,
                 rounded(excess, 4).text, unit);
        add_line(out, "Cost + penalty", "%s", value.text);
    }
}

static void add_time_pair(text *out, const answer *row, const char *label, double promised,
                          double recorded) {
    char left[64];
    (void)snprintf(left, sizeof left, "%s%s", rounded(promised, 4).text, time_unit_of(row->graph));
    add_line(out, label, "%-13s %s%s", left, rounded(recorded, 4).text, time_unit_of(row->graph));
}

static void add_replay(text *out, const answer *row) {
    const sspd_result *const result = row->result;
    const size_t count = sspd_replay_count(row->replay);
    const double *const times = sspd_replay_times(row->replay);
    if (count == 0) {
        add_line(out, "Replay",
                 sspd_replay_days(row->replay) != 0
                     ? "no recorded day of that kind has readings for the whole route at that time"
                     : "no recorded period has a reading for every arc of the route");
        return;
    }
    double mean = 0;
    double squares = 0;
    for (size_t at = 0; at < count; at++) {
        const double before = times[at] - mean;
        mean += before / (double)(at + 1);
        squares += before * (times[at] - mean);
    }
    char days[SSPD_CLOCK_TEXT_SIZE];
    add_line(out, "Replay", "%-13s recorded, on %zu trip%s%s%s", "promised", count,
             count == 1 ? "" : "s", sspd_replay_days(row->replay) != 0 ? " at that time, " : "",
             sspd_days_format(sspd_replay_days(row->replay), days));
    add_line(out, "  on time", "%-13s %s",
             percent(sspd_result_on_time(result), sspd_result_stddev(result) == 0).text,
             share(sspd_replay_on_time(row->replay)).text);
    add_time_pair(out, row, "  mean lateness", sspd_result_expected_excess(result),
                  sspd_replay_excess(row->replay));
    add_time_pair(out, row, "  mean delay", sspd_result_mean(result), mean);
    if (count > 1) {
        add_time_pair(out, row, "  std. deviation", sspd_result_stddev(result),
                      sqrt(squares / (double)(count - 1)));
    }
}

static const char *status_meaning(const answer *row) {
    const bool found = sspd_result_found(row->result);
    switch (sspd_result_status(row->result)) {
    case SSPD_STATUS_OPTIMAL:
        return row->is_flow ? "the relaxation is solved" : "proven to be the best route";
    case SSPD_STATUS_NO_PATH:
        return "no route leads there";
    case SSPD_STATUS_INFEASIBLE:
        return sspd_query_objective(row->query) == SSPD_OBJECTIVE_LIKELIEST
                   ? "routes exist, but even on average all are late"
                   : "routes exist, but none is likely enough to be on time";
    case SSPD_STATUS_GAP_REACHED:
        return row->is_flow ? "only a search can close the gap that is left"
                            : "proven to be within the gap of the best route";
    default:
        if (row->is_flow) {
            return "stopped short of the tolerance";
        }
        return found ? "the best route so far, not proven" : "stopped before a route was found";
    }
}

static void add_status(text *out, const answer *row) {
    const sspd_result *const result = row->result;
    const double bound = sspd_result_lower_bound(result);
    const double value = sspd_result_objective(result);
    if (!isnan(bound) && (row->is_flow || sspd_result_status(result) != SSPD_STATUS_OPTIMAL)) {
        add_label(out, "Lower bound");
        text_add(out, rounded(bound, DIGITS).text);
        if (value > bound && bound > 0) {
            text_format(out, ", a gap of %s %%", rounded(100 * (value - bound) / bound, 2).text);
        }
        text_add(out, "\n");
    }
    add_line(out, "Status", "%s: %s", answer_status(row), status_meaning(row));
    const uint64_t work = row->is_flow ? sspd_result_iterations(result) : sspd_result_nodes(result);
    const double seconds = sspd_result_seconds(result);
    add_line(out, "Work", "%" PRIu64 " %s%s in %s %s", work, row->is_flow ? "iteration" : "node",
             work == 1 ? "" : "s", rounded(seconds < 1 ? 1000 * seconds : seconds, 3).text,
             seconds < 1 ? "ms" : "s");
}

void add_plain(text *out, const answer *row) {
    if (!row->is_flow && !isnan(sspd_result_departure(row->result))) {
        add_advice(out, row->graph, row->result);
        text_add(out, "\n\n");
    }
    add_query(out, row);
    if (row->error != NULL) {
        add_label(out, "Status");
        text_add(out, "error: ");
        text_add_safe(out, row->error);
        text_add(out, "\n");
        return;
    }
    add_distances(out, row);
    if (sspd_result_found(row->result)) {
        (row->is_flow ? add_flow : add_route)(out, row);
        add_arrivals(out, row);
        add_figures(out, row);
    }
    if (!isnan(row->least_mean)) {
        add_line(out, "Fastest route", "takes %s%s on average",
                 rounded(row->least_mean, DIGITS).text, time_unit_of(row->graph));
    }
    if (row->replay != NULL) {
        add_replay(out, row);
    }
    add_status(out, row);
}
