#include "io/reader.h"

#include "io/table/units.h"

#include <stdlib.h>

/* ---- The columns ---- */

/* A tie between columns that the table can do without leaves them all alone. */
static void drop_if_tied(sspd_table *table, sspd_field field) {
    sspd_layout *const layout = &table->layout;
    if (layout->tied[field] != SSPD_NO_COLUMN) {
        SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_COLUMN, layout->headings.line,
                  "columns %zu and %zu could both be the %s, so both are left alone; choose with "
                  "--columns %s=COLUMN",
                  layout->column[field] + 1, layout->tied[field] + 1, sspd_field_name(field),
                  sspd_field_name(field));
        layout->column[field] = SSPD_NO_COLUMN;
    }
}

static sspd_error open_means(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    if (!sspd_layout_has(layout, SSPD_FIELD_MEAN)) {
        SSPD_TRY(sspd_speeds_open(reader));
    }
    if (!reader->now.arcs.by_speed) {
        layout->column[SSPD_FIELD_ARC_LENGTH] = SSPD_NO_COLUMN;
        layout->column[SSPD_FIELD_SPEED] = SSPD_NO_COLUMN;
    }
    if (table->time_unit == 0) {
        table->time_unit = reader->now.arcs.by_speed ? 1 : layout->seconds[SSPD_FIELD_MEAN];
    }
    return SSPD_OK;
}

sspd_error sspd_arcs_open(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    sspd_arc_rows *const rows = &reader->now.arcs;
    SSPD_TRY(open_means(reader));
    rows->spread =
        sspd_layout_has(layout, SSPD_FIELD_STDDEV) ? SSPD_FIELD_STDDEV : SSPD_FIELD_VARIANCE;
    if (!sspd_layout_has(layout, rows->spread) && rows->to_fit == NULL &&
        isnan(sspd_setting(&reader->settings, SSPD_OPTION_CV))) {
        return sspd_layout_refuse(layout, &table->input, "no column gives the spread of the delays",
                                  "variance=COLUMN",
                                  " or stddev=COLUMN, or else --cv X for a standard deviation of X "
                                  "times the mean (--cv 0 for none)");
    }
    drop_if_tied(table, SSPD_FIELD_SHARED_VARIANCE);
    if (layout->seconds[SSPD_FIELD_SHARED_VARIANCE] == 0) {
        layout->seconds[SSPD_FIELD_SHARED_VARIANCE] = layout->seconds[rows->spread];
    }
    rows->escaped = sspd_layout_find(layout, "shared_variance") != SSPD_NO_COLUMN &&
                    sspd_layout_find(layout, "observations") != SSPD_NO_COLUMN;
    sspd_reverse_columns_open(reader);
    if (rows->has_reverse || sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0) {
        layout->column[SSPD_FIELD_DIRECTION] = SSPD_NO_COLUMN;
    } else {
        drop_if_tied(table, SSPD_FIELD_DIRECTION);
    }
    return sspd_reader_label_columns(reader);
}

/* ---- The cells ---- */

bool sspd_arcs_ignores_cell(sspd_table *table, sspd_field field) {
    const sspd_span cell = sspd_table_cell(table, field);
    if (sspd_column_chosen(&table->layout.option.of[field]) || sspd_is_number(cell) ||
        sspd_is_duration(cell)) {
        return false;
    }
    SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_CELL, table->row.line,
              "'%s' in column '%s' is no number, and is left alone", sspd_excerpt_of(cell).text,
              sspd_layout_heading(&table->layout, field).text);
    return true;
}

static bool is_closed(const sspd_weights *weights) {
    return isinf(weights->cost) || isinf(weights->mean);
}

/* A cv of 0 gives no spread even to an infinite mean, where the product would be NaN. */
static sspd_error spread_from_cv(const sspd_reader *reader, double cv, sspd_weights *weights) {
    const double stddev = cv == 0 ? 0 : cv * weights->mean;
    weights->variance = stddev * stddev;
    if (weights->variance <= SSPD_MAX_VALUE) {
        return SSPD_OK;
    }
    weights->variance = HUGE_VAL;
    const sspd_table *const table = &reader->now.table;
    return is_closed(weights) ? SSPD_OK
                              : SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                                            "--cv times the mean gives a variance above 1e100");
}

static sspd_error fill_in_spread(const sspd_reader *reader, const sspd_table *table,
                                 sspd_field field, sspd_arc_values *arc) {
    const double cv = sspd_setting(&reader->settings, SSPD_OPTION_CV);
    arc->from_cv = !isnan(cv);
    arc->lacks_variance = isnan(cv) || arc->lacks_mean;
    if (!arc->lacks_variance) {
        return spread_from_cv(reader, cv, &arc->weights);
    }
    arc->weights.variance = 1; /* a placeholder that can hold a shared fraction */
    return table == NULL || reader->now.arcs.to_fit != NULL
               ? SSPD_OK
               : sspd_table_refuse(table, field,
                                   "must be a number, unless --cv X gives such arcs a standard "
                                   "deviation of X times the mean");
}

sspd_error sspd_arcs_read_spread(const sspd_reader *reader, sspd_table *table, sspd_field field,
                                 sspd_arc_values *arc) {
    if (table == NULL || sspd_is_missing(sspd_table_cell(table, field))) {
        return fill_in_spread(reader, table, field, arc);
    }
    double value = 0;
    SSPD_TRY(sspd_table_weight(table, field, &value));
    if (isinf(value) && !is_closed(&arc->weights)) {
        return sspd_table_refuse(table, field,
                                 "must be finite unless an infinite cost or mean closes the arc");
    }
    arc->weights.variance = field == SSPD_FIELD_STDDEV ? value * value : value;
    if (arc->weights.variance > SSPD_MAX_VALUE && isfinite(value)) {
        return sspd_table_refuse(table, field, "its square must not exceed 1e100");
    }
    return SSPD_OK;
}

sspd_error sspd_arcs_read_values(sspd_reader *reader, sspd_arc_values *arc) {
    sspd_table *const table = &reader->now.table;
    const sspd_arc_rows *const rows = &reader->now.arcs;
    *arc = (sspd_arc_values){.shared_variance = (double)NAN};
    if (sspd_layout_has(&table->layout, SSPD_FIELD_COST)) {
        SSPD_TRY(sspd_table_weight(table, SSPD_FIELD_COST, &arc->weights.cost));
    }
    if (rows->by_speed) {
        SSPD_TRY(sspd_speeds_read_mean(reader, arc));
    } else if (rows->to_fit != NULL && sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_MEAN))) {
        arc->lacks_mean = true;
    } else {
        SSPD_TRY(sspd_table_weight(table, SSPD_FIELD_MEAN, &arc->weights.mean));
    }
    SSPD_TRY(sspd_arcs_read_spread(reader, table, rows->spread, arc));
    return sspd_layout_has(&table->layout, SSPD_FIELD_SHARED_VARIANCE)
               ? sspd_shared_variance_read(table, rows->spread, arc)
               : SSPD_OK;
}

/* The byte that "\xHH" at the start of the text stands for, or 0. */
static unsigned escaped_byte(const char *text) {
    if (strncmp(text, "\\x", 2) != 0 || strspn(text + 2, "0123456789ABCDEFabcdef") < 2) {
        return 0;
    }
    const char digits[] = {text[2], text[3], '\0'};
    return (unsigned)strtoul(digits, NULL, 16);
}

/* Undoes in place the escapes of ASCII characters, and of U+0080 to U+00BF as two bytes, so that
 * the name stays valid UTF-8. Says whether there were any. */
static bool unescape(sspd_row *row, size_t column) {
    char *const text = row->text + row->cells[column].start;
    uint32_t length = 0;
    bool owed = false; /* the second byte of such a pair */
    for (const char *at = text; *at != '\0'; length++) {
        const unsigned byte = escaped_byte(at);
        const bool starts_pair = byte == 0xC2 && escaped_byte(at + 4) >> 6 == 2;
        const bool escape = owed || starts_pair || (byte > 0 && byte < 0x80);
        text[length] = (char)(escape ? (char)byte : *at);
        at += escape ? 4 : 1;
        owed = starts_pair;
    }
    text[length] = '\0';
    const bool changed = length < row->cells[column].length;
    row->cells[column].length = length;
    return changed;
}

static inline sspd_error read_name(sspd_reader *reader, sspd_field field, sspd_excerpt *spare,
                                   sspd_span *name) {
    sspd_table *const table = &reader->now.table;
    if (reader->now.arcs.escaped && unescape(&table->row, table->layout.column[field])) {
        *name = sspd_table_cell(table, field);
        return SSPD_OK;
    }
    return sspd_table_name(table, field, spare, name);
}

sspd_error sspd_arcs_take_row(sspd_reader *reader, void *unused) {
    (void)unused;
    sspd_read_state *const now = &reader->now;
    sspd_excerpt spare[2];
    sspd_span from;
    sspd_span to;
    sspd_arc_values arc;
    SSPD_TRY(read_name(reader, SSPD_FIELD_FROM, &spare[0], &from));
    SSPD_TRY(read_name(reader, SSPD_FIELD_TO, &spare[1], &to));
    if (now->arcs.has_reverse) {
        return sspd_reverse_columns_take_row(reader, from, to);
    }
    SSPD_TRY(sspd_arcs_read_values(reader, &arc));
    if (sspd_layout_has(&now->table.layout, SSPD_FIELD_DIRECTION) ||
        now->format == SSPD_FORMAT_GRAPHML) {
        SSPD_TRY(sspd_directions_take_row(reader));
    }
    now->cv_rows += arc.from_cv;
    return sspd_arcs_add_named(reader, from, to, &arc);
}

/* ---- The graph ---- */

sspd_error sspd_arcs_add(sspd_reader *reader, sspd_vertex tail, sspd_vertex head,
                         const sspd_arc_values *arc) {
    sspd_graph *const graph = reader->graph;
    const sspd_weights *const weights = &arc->weights;
    const sspd_arc id = (sspd_arc)graph->arc_count;
    const double shared =
        isnan(arc->shared_variance)
            ? sspd_setting(&reader->settings, SSPD_OPTION_CORRELATION) * weights->variance
            : arc->shared_variance;
    sspd_error error = sspd_graph_add_arc(graph, tail, head, weights->cost, weights->mean,
                                          weights->variance, NULL);
    if (error == SSPD_OK && shared > 0 && isfinite(weights->variance)) {
        error = sspd_graph_set_shared_variance(graph, id, shared);
    }
    if (error != SSPD_OK) {
        return sspd_reader_relay(reader, error);
    }
    const int missing =
        arc->lacks_mean * SSPD_MISSING_MEAN + arc->lacks_variance * SSPD_MISSING_VARIANCE;
    return missing == 0
               ? SSPD_OK
               : sspd_observations_set_missing(reader->now.arcs.to_fit, id, (sspd_missing)missing);
}

/* Most files list the arcs of a vertex together, which saves looking its name up again. */
static sspd_vertex repeated_tail(const sspd_reader *reader, sspd_span name) {
    const sspd_graph *const graph = reader->graph;
    if (reader->now.rows == 0) {
        return SSPD_NONE;
    }
    const sspd_vertex tail = sspd_graph_tail(graph, graph->arc_count - 1);
    return strcmp(graph->names.text[tail], name.text) == 0 ? tail : SSPD_NONE;
}

sspd_error sspd_arcs_add_named(sspd_reader *reader, sspd_span from, sspd_span to,
                               const sspd_arc_values *arc) {
    sspd_graph *const graph = reader->graph;
    sspd_vertex tail = repeated_tail(reader, from);
    sspd_vertex head = SSPD_NONE;
    sspd_error error =
        tail == SSPD_NONE ? sspd_graph_intern(graph, from.text, from.length, &tail) : SSPD_OK;
    error = error == SSPD_OK ? sspd_graph_intern(graph, to.text, to.length, &head) : error;
    return error == SSPD_OK ? sspd_arcs_add(reader, tail, head, arc)
                            : sspd_reader_relay(reader, error);
}
