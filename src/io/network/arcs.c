/* Adding a network's rows to the graph. */
#include "io/reader.h"

/* Most files list the arcs of a vertex together, which saves looking its name up again. */
sspd_error sspd_arcs_name_ends(sspd_reader *reader, sspd_span from, sspd_span to,
                               sspd_arc_row *row) {
    sspd_graph *const graph = reader->graph;
    sspd_vertex *const tail = &reader->now.arcs.last_tail;
    const bool is_repeated =
        reader->now.rows > 0 && strcmp(graph->names.text[*tail], from.text) == 0;
    sspd_error error =
        is_repeated ? SSPD_OK : sspd_graph_intern(graph, from.text, from.length, tail);
    error = error == SSPD_OK ? sspd_graph_intern(graph, to.text, to.length, &row->head) : error;
    row->tail = *tail;
    return error == SSPD_OK ? SSPD_OK : sspd_reader_relay(reader, error);
}

static sspd_error set_length(sspd_graph *graph, sspd_arc arc, double length) {
    sspd_arc_lengths *const lengths = &graph->lengths;
    SSPD_TRY(SSPD_RESERVE(&graph->memory, lengths->of_arc, (size_t)arc + 1));
    while (lengths->arc_count <= arc) {
        lengths->of_arc[lengths->arc_count++] = (double)NAN;
    }
    lengths->of_arc[arc] = length;
    return SSPD_OK;
}

static sspd_error add_arc(sspd_reader *reader, const sspd_arc_row *row,
                          const sspd_arc_values *values, unsigned runs) {
    sspd_graph *const graph = reader->graph;
    const sspd_arc_rows *const rows = &reader->now.arcs;
    const sspd_weights *const weights = &values->weights;
    const sspd_arc arc = (sspd_arc)graph->arc_count;
    const bool is_backward = (runs & SSPD_RUNS_BACKWARD) != 0;
    const double shared =
        isnan(values->shared_variance) || rows->shared_is_unfit
            ? sspd_setting(&reader->settings, SSPD_OPTION_CORRELATION) * weights->variance
            : values->shared_variance;
    sspd_error error = sspd_graph_add_arc(graph, is_backward ? row->head : row->tail,
                                          is_backward ? row->tail : row->head, weights->cost,
                                          weights->mean, weights->variance, NULL);
    if (error == SSPD_OK && shared > 0 && isfinite(weights->variance)) {
        error = sspd_graph_set_shared_variance(graph, arc, shared);
    }
    if (error != SSPD_OK) {
        return sspd_reader_relay(reader, error);
    }
    SSPD_TRY((runs & SSPD_RUNS_CLOSED) != 0 ? sspd_graph_set_closed(graph, arc, true) : SSPD_OK);
    SSPD_TRY(row->name > 0 ? sspd_graph_set_arc_name(graph, arc, rows->names + row->name)
                           : SSPD_OK);
    SSPD_TRY(rows->has_lengths ? set_length(graph, arc, row->length) : SSPD_OK);
    const int missing =
        values->lacks_mean * SSPD_MISSING_MEAN + values->lacks_variance * SSPD_MISSING_VARIANCE;
    return missing == 0 ? SSPD_OK
                        : sspd_observations_set_missing(rows->to_fit, arc, (sspd_missing)missing);
}

sspd_error sspd_arcs_submit(sspd_reader *reader, const sspd_arc_row *row,
                            const sspd_arc_values *reverse) {
    sspd_arc_rows *const rows = &reader->now.arcs;
    sspd_memory *const memory = &reader->now.table.input.memory;
    if (!rows->holds) {
        return add_arc(reader, row, &row->values, SSPD_RUNS_FORWARD);
    }
    SSPD_TRY(SSPD_RESERVE(memory, rows->held, rows->held_count + 1));
    if (reverse != NULL) {
        SSPD_TRY(SSPD_RESERVE(memory, rows->held_reverses, rows->held_count + 1));
        rows->held_reverses[rows->held_count] = *reverse;
    }
    rows->held[rows->held_count++] = *row;
    return SSPD_OK;
}

/* A row always takes one id, and the second arcs follow those of all rows. */
sspd_error sspd_arcs_finish(sspd_reader *reader) {
    const sspd_arc_rows *const rows = &reader->now.arcs;
    sspd_memory *const memory = &reader->now.table.input.memory;
    const unsigned both = SSPD_RUNS_FORWARD | SSPD_RUNS_BACKWARD;
    uint8_t *runs = NULL;
    if (!rows->holds) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE(memory, runs, rows->held_count));
    SSPD_TRY(sspd_directions_decide(reader, runs));
    for (int second = 0; second < 2; second++) {
        for (size_t at = 0; at < rows->held_count; at++) {
            const unsigned way = runs[at] != both ? runs[at]
                                 : second         ? SSPD_RUNS_BACKWARD
                                                  : SSPD_RUNS_FORWARD;
            const sspd_arc_row *const row = &rows->held[at];
            const bool has_own = way == SSPD_RUNS_BACKWARD && rows->has_reverse;
            SSPD_TRY(
                second && runs[at] != both
                    ? SSPD_OK
                    : add_arc(reader, row, has_own ? &rows->held_reverses[at] : &row->values, way));
        }
    }
    sspd_memory_free(memory, runs);
    sspd_memory_free(memory, rows->held);
    sspd_memory_free(memory, rows->held_reverses);
    sspd_memory_free(memory, rows->names);
    return SSPD_OK;
}

void sspd_arcs_set_common(sspd_reader *reader) {
    sspd_graph *const graph = reader->graph;
    const sspd_arc_rows *const rows = &reader->now.arcs;
    const sspd_layout *const layout = &reader->now.table.layout;
    const sspd_key key = sspd_layout_key(layout, layout->column[SSPD_FIELD_LINK]);
    if (sspd_heading_rank(&key, SSPD_FIELD_ARC, false) != SSPD_UNSUITED) {
        memcpy(graph->arc_names.heading, key.name, strlen(key.name) + 1);
    }
    graph->skewness =
        sspd_layout_has(layout, SSPD_FIELD_ROUTE_SKEWNESS) ? rows->skewness : graph->skewness;
    graph->time_unit = reader->now.table.time_unit;
    /* Files that differ in it leave no one unit. */
    graph->lengths.unit =
        rows->first == 0 || graph->lengths.unit == rows->length_unit ? rows->length_unit : 0;
    reader->now.labels[SSPD_FIELD_SHARED_VARIANCE] =
        rows->shared_is_unfit ? NULL : reader->now.labels[SSPD_FIELD_SHARED_VARIANCE];
}
