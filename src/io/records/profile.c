/* A table of a profile: it takes the place of the graph's whole, or not at all. */
#include "io/reader.h"

#include "base/stamp.h"
#include "io/records/arc_finder.h"

typedef struct profile_rows {
    sspd_arc_finder arcs;
    sspd_slot slot; /* of the last row */
} profile_rows;

static sspd_error read_time(const sspd_table *table, sspd_field field, double *time) {
    const sspd_span cell = sspd_table_cell(table, field);
    *time = sspd_time_of_day_parse(cell.text, cell.length);
    return isnan(*time) ? sspd_table_refuse(table, field, "must be a time of day, such as 08:15")
                        : SSPD_OK;
}

/* Rows mostly have the last one's slot, or the next. */
static sspd_error read_slot(sspd_reader *reader, sspd_slot *slot) {
    sspd_graph *const graph = reader->graph;
    const sspd_table *const table = &reader->now.table;
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_DAYS);
    const unsigned days =
        cell.length == 0 ? SSPD_EVERY_DAY : sspd_day_list_parse(cell.text, cell.length);
    double start = 0;
    double end = 0;
    if (days == 0) {
        return sspd_table_refuse(table, SSPD_FIELD_DAYS,
                                 "must list days, such as Mon-Fri or \"Sat,Sun\"");
    }
    SSPD_TRY(read_time(table, SSPD_FIELD_START, &start));
    SSPD_TRY(read_time(table, SSPD_FIELD_END, &end));
    for (size_t step = 0; step < graph->slot_count; step++) {
        const size_t at = (*slot + step) % graph->slot_count;
        if (graph->slots[at].days == days && graph->slots[at].start == start &&
            graph->slots[at].end == (end > 0 ? end : SSPD_DAY_SECONDS)) {
            *slot = (sspd_slot)at;
            return SSPD_OK;
        }
    }
    const sspd_error error = sspd_graph_add_slot(graph, days, start, end, slot);
    return error == SSPD_OK
               ? SSPD_OK
               : SSPD_REFUSE(&table->input, error == SSPD_ERROR_ARGUMENT ? SSPD_BAD_ROW : error,
                             table->row.line, "%s", sspd_graph_message(graph));
}

/* Without a shared variance, the same fraction is shared as of the arc's own. */
static sspd_error read_delay(sspd_reader *reader, sspd_arc arc, sspd_arc_values *delay) {
    sspd_table *const table = &reader->now.table;
    const sspd_layout *const layout = &table->layout;
    const sspd_column spread = sspd_layout_column(layout, sspd_layout_has(layout, SSPD_FIELD_STDDEV)
                                                              ? SSPD_FIELD_STDDEV
                                                              : SSPD_FIELD_VARIANCE);
    *delay = (sspd_arc_values){.shared_variance = (double)NAN};
    SSPD_TRY(sspd_table_weight(table, SSPD_FIELD_MEAN, &delay->weights.mean));
    if (delay->weights.mean > SSPD_MAX_SLOT_VALUE) {
        return sspd_table_refuse(table, SSPD_FIELD_MEAN, "in a slot must not exceed 1e38");
    }
    SSPD_TRY(sspd_arcs_read_spread(reader, table, spread, delay));
    if (delay->weights.variance > SSPD_MAX_SLOT_VALUE) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                           "a variance in a slot must not exceed 1e38");
    }
    SSPD_TRY(sspd_shared_variance_read(
        table, sspd_layout_column(layout, SSPD_FIELD_SHARED_VARIANCE), spread, delay, NULL));
    if (isnan(delay->shared_variance)) {
        const double fraction = sspd_graph_arc_shared_variance(reader->graph, arc) /
                                sspd_graph_arc_variance(reader->graph, arc);
        const double correlation = sspd_setting(&reader->settings, SSPD_OPTION_CORRELATION);
        delay->shared_variance = delay->weights.variance * (fraction > 0      ? fraction
                                                            : correlation > 0 ? correlation
                                                                              : 0);
    }
    return SSPD_OK;
}

static sspd_error take_row(sspd_reader *reader, void *state) {
    profile_rows *const rows = state;
    const sspd_table *const table = &reader->now.table;
    sspd_arc arc = SSPD_NONE;
    sspd_arc_values delay;
    SSPD_TRY(sspd_arc_finder_find(&rows->arcs, &arc));
    SSPD_TRY(read_delay(reader, arc, &delay));
    if (arc == SSPD_NONE) {
        reader->now.unmatched_rows++;
        sspd_arc_finder_note_unknown(&rows->arcs);
        return SSPD_OK;
    }
    SSPD_TRY(read_slot(reader, &rows->slot));
    if (sspd_slot_lists(&reader->graph->slots[rows->slot], arc)) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                           "the row overlaps an earlier one, which has the same arc and slot");
    }
    reader->now.cv_rows += delay.from_cv;
    return sspd_reader_relay(
        reader, sspd_graph_set_slot_delay(reader->graph, rows->slot, arc, delay.weights.mean,
                                          delay.weights.variance, delay.shared_variance));
}

static sspd_error read_rows(sspd_reader *reader, profile_rows *rows) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    SSPD_TRY(sspd_reader_open_table(reader));
    SSPD_TRY(sspd_arc_finder_start(&rows->arcs, table, reader->graph));
    /* Times whose unit a heading states are converted, so the network's must be settled. */
    table->time_unit = sspd_graph_seconds(reader->graph);
    if (layout->seconds[SSPD_FIELD_MEAN] > 0) {
        SSPD_EACH_FIELD(field) {
            if (layout->seconds[field] == 0 && sspd_field_in(field, SSPD_TIME_FIELDS)) {
                layout->seconds[field] = layout->seconds[SSPD_FIELD_MEAN];
            }
        }
    }
    SSPD_TRY(sspd_reader_label_columns(reader, NULL));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_table_next, take_row, rows));
    /* A header alone is a profile without slots, as a fit to too few readings writes it. */
    if (reader->now.rows + reader->now.skipped_rows == 0) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_reader_check_rows(reader, "slots"));
    SSPD_TRY(sspd_arc_finder_check_ids(&rows->arcs));
    reader->now.rows -= reader->now.unmatched_rows;
    return reader->now.rows > 0 ? SSPD_OK
                                : SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                                              "no row is of an arc of the network; check the "
                                              "columns with --profile-columns");
}

static sspd_error fill(void *reader) {
    profile_rows rows = {.slot = 0};
    const sspd_error error = read_rows(reader, &rows);
    sspd_memory_clear(&rows.arcs.memory);
    return error;
}

sspd_error sspd_reader_read_profile(sspd_reader *reader) {
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_PROFILE));
    const sspd_error error = sspd_reader_relay(reader, sspd_graph_check_idle(reader->graph));
    return sspd_reader_end(
        reader, error == SSPD_OK ? sspd_graph_replace_profile(reader->graph, fill, reader) : error);
}
