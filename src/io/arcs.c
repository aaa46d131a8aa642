/* From rows to arcs. A row is checked whole before the graph hears of it. */
#include "io/reader.h"

#include <inttypes.h>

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

sspd_error sspd_reader_spread(const sspd_reader *reader, sspd_table *table, sspd_field field,
                              sspd_weights *weights, bool *from_cv) {
    const double cv = sspd_setting(&reader->settings, SSPD_OPTION_CV);
    *from_cv = table == NULL || sspd_is_missing(sspd_table_cell(table, field));
    if (*from_cv) {
        return table != NULL && isnan(cv)
                   ? sspd_table_refuse(table, field,
                                       "must be a number, unless --cv X gives such arcs a standard "
                                       "deviation of X times the mean")
                   : spread_from_cv(reader, cv, weights);
    }
    double value = 0;
    SSPD_TRY(sspd_table_weight(table, field, &value));
    if (isinf(value) && !is_closed(weights)) {
        return sspd_table_refuse(table, field,
                                 "must be finite unless an infinite cost or mean closes the arc");
    }
    weights->variance = field == SSPD_FIELD_STDDEV ? value * value : value;
    if (weights->variance > SSPD_MAX_VALUE && isfinite(value)) {
        return sspd_table_refuse(table, field, "its square must not exceed 1e100");
    }
    return SSPD_OK;
}

sspd_error sspd_reader_relay(sspd_reader *reader, sspd_error error) {
    return error == SSPD_OK ? SSPD_OK
                            : SSPD_REFUSE(&reader->now.table.input, error, 0, "%s",
                                          sspd_graph_message(reader->graph));
}

/* Most files list the arcs of a vertex together, which saves looking its name up again. */
static sspd_vertex repeated_tail(const sspd_reader *reader, sspd_span name) {
    const sspd_graph *const graph = reader->graph;
    if (reader->now.rows == 0) {
        return SSPD_NONE;
    }
    const sspd_vertex tail = graph->edges[graph->arc_count - 1].tail;
    return strcmp(graph->names.text[tail], name.text) == 0 ? tail : SSPD_NONE;
}

sspd_error sspd_reader_add_arc(sspd_reader *reader, sspd_span from, sspd_span to,
                               sspd_weights weights) {
    sspd_graph *const graph = reader->graph;
    sspd_vertex tail = repeated_tail(reader, from);
    sspd_vertex head = SSPD_NONE;
    if (tail == SSPD_NONE) {
        SSPD_TRY(
            sspd_reader_relay(reader, sspd_graph_intern(graph, from.text, from.length, &tail)));
    }
    SSPD_TRY(sspd_reader_relay(reader, sspd_graph_intern(graph, to.text, to.length, &head)));
    return sspd_reader_relay(reader, sspd_graph_add_arc(graph, tail, head, weights.cost,
                                                        weights.mean, weights.variance, NULL));
}

static sspd_error add_row(sspd_reader *reader, void *spread_field) {
    const sspd_field spread = *(const sspd_field *)spread_field;
    sspd_table *const table = &reader->now.table;
    const size_t *const column = table->layout.column;
    sspd_excerpt spare[2];
    sspd_span from;
    sspd_span to;
    sspd_weights weights = {0, 0, 0};
    bool from_cv = false;
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_FROM, &spare[0], &from));
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_TO, &spare[1], &to));
    if (column[SSPD_FIELD_COST] != SSPD_NO_COLUMN) {
        SSPD_TRY(sspd_table_weight(table, SSPD_FIELD_COST, &weights.cost));
    }
    SSPD_TRY(sspd_table_weight(table, SSPD_FIELD_MEAN, &weights.mean));
    SSPD_TRY(sspd_reader_spread(reader, column[spread] != SSPD_NO_COLUMN ? table : NULL, spread,
                                &weights, &from_cv));
    reader->now.cv_rows += from_cv;
    return sspd_reader_add_arc(reader, from, to, weights);
}

sspd_error sspd_reader_add_rows(sspd_reader *reader, sspd_next_row_fn *next) {
    sspd_table *const table = &reader->now.table;
    const size_t *const column = table->layout.column;
    sspd_field spread =
        column[SSPD_FIELD_STDDEV] != SSPD_NO_COLUMN ? SSPD_FIELD_STDDEV : SSPD_FIELD_VARIANCE;
    if (column[spread] == SSPD_NO_COLUMN &&
        isnan(sspd_setting(&reader->settings, SSPD_OPTION_CV))) {
        return sspd_layout_refuse(&table->layout, &table->input,
                                  "no column gives the spread of the delays", "variance=COLUMN",
                                  " or stddev=COLUMN, or else --cv X for a standard deviation of X "
                                  "times the mean (--cv 0 for none)");
    }
    return sspd_reader_take_rows(reader, next, add_row, &spread);
}

sspd_error sspd_check_declared(const sspd_table *table, uint64_t rows, uint64_t declared,
                               const char *what) {
    return rows >= declared ? SSPD_OK
                            : SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                                          "the header declares %" PRIu64 " %s, but the file ends "
                                          "after %" PRIu64 ": it may be truncated",
                                          declared, what, rows);
}
