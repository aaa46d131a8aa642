/* Answers as CSV. */
#include "cli/output/cell.h"
#include "cli/output/formats.h"

#include <string.h>

/* The names in a cell are joined by '|', so one within a name is spelt out. */
static void add_joined_name(text *out, const char *name, bool first) {
    text_append(out, "|", !first);
    while (name != NULL && *name != '\0') {
        const size_t digits = strspn(name, "0123456789");
        if (digits > 0) {
            text_append(out, name, digits);
            name += digits;
        } else if (*name == '|') {
            text_add(out, "\\x7C");
            name++;
        } else {
            text_add_character(out, &name);
        }
    }
}

static void add_vertices_cell(text *out, const answer *row) {
    const size_t start = out->length;
    const size_t count =
        sspd_result_found(row->result) ? sspd_result_arc_count(row->result) + 1 : 0;
    const sspd_vertex *const vertices = sspd_result_vertices(row->result);
    for (size_t at = 0; at < count; at++) {
        add_joined_name(out, sspd_graph_vertex_name(row->graph, vertices[at]), at == 0);
    }
    guard_cell(out, start);
}

static void add_arcs_cell(text *out, const answer *row) {
    const size_t count = sspd_result_arc_count(row->result);
    const sspd_arc *const arcs = sspd_result_arcs(row->result);
    for (size_t at = 0; at < count; at++) {
        text_append(out, "|", at > 0);
        text_add_count(out, arcs[at]);
        if (row->is_flow) {
            text_add(out, "=");
            text_add_exact(out, sspd_result_flow(row->result)[at]);
        }
    }
}

static void add_stop_cells(text *out, const answer *row) {
    text_add(out, ",");
    const size_t start = out->length;
    for (size_t at = 0; at < sspd_query_stop_count(row->query); at++) {
        add_joined_name(out, sspd_graph_vertex_name(row->graph, sspd_query_stop(row->query, at)),
                        at == 0);
    }
    guard_cell(out, start);
    text_add(out, ",");
    for (size_t leg = 0; leg < leg_count(row); leg++) {
        text_append(out, "|", leg > 0);
        text_add_count(out, sspd_result_leg_end(row->result, leg));
    }
    for (const leg_measure *next = leg_measures(); next->name != NULL; next++) {
        text_add(out, ",");
        for (size_t leg = 0; leg < leg_count(row); leg++) {
            text_append(out, "|", leg > 0);
            text_add_exact(out, next->of(row->result, leg));
        }
    }
}

static void add_number_cell(text *out, double value) {
    text_add(out, ",");
    text_add_exact(out, value);
}

static void add_extra_cells(text *out, const answer *row) {
    if ((row->extras & EXTRA_REPLAY) != 0) {
        add_number_cell(out, (double)sspd_replay_count(row->replay));
        add_number_cell(out, sspd_replay_on_time(row->replay));
        add_number_cell(out, sspd_replay_excess(row->replay));
    }
    if ((row->extras & EXTRA_POINTS) != 0) {
        add_number_cell(out, row->distances[SOURCE]);
        add_number_cell(out, row->distances[TARGET]);
    }
    if ((row->extras & EXTRA_STOPS) != 0) {
        add_stop_cells(out, row);
    }
    if ((row->extras & EXTRA_TIMES) != 0) {
        const trip_times times = times_of(row->graph, row->result, 1);
        text_format(out, ",%s,%s,", times.departure, times.arrival);
        add_cell(out, times.slot);
    }
    if ((row->extras & EXTRA_SHARED) != 0) {
        add_number_cell(out, sspd_result_shared_stddev(row->result));
    }
    if ((row->extras & EXTRA_LINKS) != 0) {
        text_add(out, ",");
        const size_t start = out->length;
        for (size_t at = 0; at < sspd_result_arc_count(row->result); at++) {
            add_joined_name(out, sspd_graph_arc_name(row->graph, sspd_result_arcs(row->result)[at]),
                            at == 0);
        }
        guard_cell(out, start);
    }
}

void add_csv_header(text *out, bool is_flow, unsigned extras) {
    text_add(out, "source,target,status,");
    for (const measure *next = measures_of(is_flow); next->name != NULL; next++) {
        text_format(out, "%s,", next->name);
    }
    text_format(out, "%s,seconds,message%s%s", is_flow ? "flow,iterations" : "vertices,arcs,nodes",
                (extras & EXTRA_REPLAY) != 0 ? ",replayed,replayed_on_time,replayed_excess" : "",
                (extras & EXTRA_POINTS) != 0 ? ",source_distance,target_distance" : "");
    if ((extras & EXTRA_STOPS) != 0) {
        text_add(out, ",stops,leg_ends");
        for (const leg_measure *next = leg_measures(); next->name != NULL; next++) {
            text_format(out, ",%s", next->name);
        }
    }
    text_format(out, "%s%s%s\n", (extras & EXTRA_TIMES) != 0 ? ",departure,arrival,slot" : "",
                (extras & EXTRA_SHARED) != 0 ? ",shared_stddev" : "",
                (extras & EXTRA_LINKS) != 0 ? ",links" : "");
}

void add_csv(text *out, const answer *row) {
    const sspd_result *const result = row->result;
    add_cell(out, row->source);
    text_add(out, ",");
    add_cell(out, row->target);
    text_add(out, ",");
    text_add(out, answer_status(row));
    text_add(out, ",");
    for (const measure *next = measures_of(row->is_flow); next->name != NULL; next++) {
        text_add_exact(out, next->of(result));
        text_add(out, ",");
    }
    if (!row->is_flow) {
        add_vertices_cell(out, row);
        text_add(out, ",");
    }
    add_arcs_cell(out, row);
    text_add(out, ",");
    if (row->error == NULL) {
        text_add_count(out,
                       row->is_flow ? sspd_result_iterations(result) : sspd_result_nodes(result));
        text_add(out, ",");
        text_add_exact(out, sspd_result_seconds(result));
        text_add(out, ",");
    } else {
        text_add(out, ",,");
        add_cell(out, row->error);
    }
    add_extra_cells(out, row);
    text_add(out, "\n");
}
