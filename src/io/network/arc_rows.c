/* Parsing a row of a network. */
#include "io/reader.h"

#include "io/table/units.h"

/* ---- One direction's values ---- */

bool sspd_arcs_ignores_cell(sspd_table *table, sspd_column column) {
    const sspd_span cell = sspd_cell_text(table, column);
    if (sspd_column_chosen(&table->layout.option.of[column.field]) || sspd_is_number(cell) ||
        sspd_is_duration(cell)) {
        return false;
    }
    SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_CELL, table->row.line,
              "'%s' in column '%s' is no number, and is left alone", sspd_excerpt_of(cell).text,
              sspd_layout_heading_at(&table->layout, column.index).text);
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
                                 sspd_column column, sspd_arc_values *arc) {
    const double cv = sspd_setting(&reader->settings, SSPD_OPTION_CV);
    arc->from_cv = !isnan(cv);
    arc->lacks_variance = isnan(cv) || arc->lacks_mean;
    if (!arc->lacks_variance) {
        return spread_from_cv(reader, cv, &arc->weights);
    }
    arc->weights.variance = 1; /* a placeholder that can hold a shared fraction */
    return table == NULL || reader->now.arcs.to_fit != NULL
               ? SSPD_OK
               : sspd_cell_refuse(table, column,
                                  "must be a number, unless --cv X gives such arcs a standard "
                                  "deviation of X times the mean");
}

sspd_error sspd_arcs_read_spread(const sspd_reader *reader, sspd_table *table, sspd_column column,
                                 sspd_arc_values *arc) {
    if (table == NULL || sspd_is_missing(sspd_cell_text(table, column))) {
        return fill_in_spread(reader, table, column, arc);
    }
    double value = 0;
    SSPD_TRY(sspd_cell_weight(table, column, &value));
    if (isinf(value) && !is_closed(&arc->weights)) {
        return sspd_cell_refuse(table, column,
                                "must be finite unless an infinite cost or mean closes the arc");
    }
    arc->weights.variance = column.field == SSPD_FIELD_STDDEV ? value * value : value;
    if (arc->weights.variance > SSPD_MAX_VALUE && isfinite(value)) {
        return sspd_cell_refuse(table, column, "its square must not exceed 1e100");
    }
    return SSPD_OK;
}

/* An empty column `cost` has mostly come from a template, and hides the one that is meant. */
static sspd_error refuse_empty_cost(const sspd_reader *reader, sspd_column cost) {
    const sspd_table *const table = &reader->now.table;
    const sspd_column length = reader->now.arcs.columns[SSPD_FORWARD].of[SSPD_FIELD_ARC_LENGTH];
    sspd_message rule;
    sspd_message_set(&rule, "must be a number; to go by the lengths, use --columns cost=%s",
                     sspd_layout_heading_at(&table->layout, length.index).text);
    return sspd_cell_refuse(table, cost, rule.text);
}

static inline sspd_error read_values(sspd_reader *reader, const sspd_value_columns *columns,
                                     sspd_arc_values *arc) {
    sspd_table *const table = &reader->now.table;
    sspd_arc_rows *const rows = &reader->now.arcs;
    const sspd_column *const of = columns->of;
    *arc = (sspd_arc_values){.shared_variance = (double)NAN};
    if (rows->has_lengths && sspd_layout_has(&table->layout, SSPD_FIELD_COST) &&
        sspd_cell_text(table, of[SSPD_FIELD_COST]).length == 0) {
        return refuse_empty_cost(reader, of[SSPD_FIELD_COST]);
    }
    if (sspd_layout_has(&table->layout, SSPD_FIELD_COST)) {
        SSPD_TRY(sspd_cell_weight(table, of[SSPD_FIELD_COST], &arc->weights.cost));
    }
    if (rows->by_speed) {
        SSPD_TRY(sspd_speeds_read_mean(reader, columns, arc));
    } else if (rows->to_fit != NULL && sspd_is_absent(sspd_cell_text(table, of[SSPD_FIELD_MEAN]))) {
        arc->lacks_mean = true;
    } else {
        SSPD_TRY(sspd_cell_weight(table, of[SSPD_FIELD_MEAN], &arc->weights.mean));
    }
    SSPD_TRY(sspd_arcs_read_spread(reader, table, of[rows->spread], arc));
    return sspd_layout_has(&table->layout, SSPD_FIELD_SHARED_VARIANCE) && !rows->shared_is_unfit
               ? sspd_shared_variance_read(table, of[SSPD_FIELD_SHARED_VARIANCE], of[rows->spread],
                                           arc, &rows->shared_is_unfit)
               : SSPD_OK;
}

/* A direction that does not exist has the values of a closed arc, or of the other direction. */
static sspd_error read_both_ways(sspd_reader *reader, sspd_arc_values *forward,
                                 sspd_arc_values *reverse) {
    const bool has_forward = sspd_reverse_columns_allow(reader, SSPD_FORWARD);
    const bool has_reverse = sspd_reverse_columns_allow(reader, SSPD_BACKWARD);
    const sspd_value_columns columns = sspd_reverse_columns_of_row(reader);
    *forward = (sspd_arc_values){.weights = {HUGE_VAL, HUGE_VAL, 0}};
    SSPD_TRY(has_forward ? read_values(reader, &reader->now.arcs.columns[SSPD_FORWARD], forward)
                         : SSPD_OK);
    *reverse = *forward;
    SSPD_TRY(has_reverse ? read_values(reader, &columns, reverse) : SSPD_OK);
    *forward = has_forward ? *forward : *reverse;
    forward->is_ruled_out = !has_forward;
    reverse->is_ruled_out = !has_reverse;
    return SSPD_OK;
}

/* ---- What all rows have in common ---- */

static sspd_error read_skewness(sspd_reader *reader, double *skewness) {
    sspd_table *const table = &reader->now.table;
    const sspd_field field = SSPD_FIELD_ROUTE_SKEWNESS;
    SSPD_TRY(sspd_table_number(table, field, skewness));
    if (!(*skewness >= 0 && *skewness <= SSPD_MAX_SKEWNESS)) {
        return sspd_table_refuse(table, field, "must be from 0 to 100");
    }
    return reader->now.rows == 0 || *skewness == reader->now.arcs.skewness
               ? SSPD_OK
               : sspd_table_refuse(table, field, "must be the same in all rows");
}

/* It is the unit of the times whose headings state none. */
static sspd_error read_time_unit(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_arc_rows *const rows = &reader->now.arcs;
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_TIME_UNIT);
    const double unit = sspd_unit_of(SSPD_QUANTITY_TIME, sspd_key_of(cell).name);
    if (unit == rows->time_unit || rows->time_unit > 0 || reader->now.rows > 0) {
        if (unit == 0 && rows->time_unit == 0) {
            SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_CELL, table->row.line,
                      "'%s' is no unit of time, and is left alone", sspd_excerpt_of(cell).text);
        }
        return unit == rows->time_unit
                   ? SSPD_OK
                   : sspd_table_refuse(table, SSPD_FIELD_TIME_UNIT, "must be the same in all rows");
    }
    rows->time_unit = unit;
    table->time_unit = table->time_unit > 0 ? table->time_unit : unit;
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_SPEED; field++) {
        for (size_t way = 0; way < 2 && sspd_field_in(field, SSPD_TIME_FIELDS); way++) {
            double *const seconds = &rows->columns[way].of[field].seconds;
            *seconds = *seconds > 0 ? *seconds : unit;
        }
    }
    return SSPD_OK;
}

/* ---- The row ---- */

static inline sspd_error read_name(sspd_reader *reader, sspd_field field, sspd_excerpt *spare,
                                   sspd_span *name) {
    sspd_table *const table = &reader->now.table;
    if (reader->now.arcs.escaped &&
        sspd_cell_unescape(table, sspd_layout_column(&table->layout, field))) {
        *name = sspd_table_cell(table, field);
        return SSPD_OK;
    }
    return sspd_table_name(table, field, spare, name);
}

/* An id that a spreadsheet has rounded names nothing, and does the network no harm. */
static sspd_error read_arc_name(sspd_reader *reader, sspd_arc_row *row) {
    sspd_arc_rows *const rows = &reader->now.arcs;
    sspd_excerpt spare;
    sspd_span name = sspd_table_cell(&reader->now.table, SSPD_FIELD_LINK);
    if (name.length == 0 || read_name(reader, SSPD_FIELD_LINK, &spare, &name) != SSPD_OK) {
        reader->message.text[0] = '\0';
        return SSPD_OK;
    }
    row->name = (rows->holds ? rows->names_length : 0) + 1;
    rows->names_length = row->name + name.length;
    SSPD_TRY(SSPD_RESERVE(&reader->now.table.input.memory, rows->names, rows->names_length + 1));
    memcpy(rows->names + row->name, name.text, name.length + 1);
    return SSPD_OK;
}

/* Only recorded speeds need it, so a cell without one is no fault of the network's. */
static double read_length(const sspd_reader *reader) {
    const sspd_table *const table = &reader->now.table;
    const sspd_column column = reader->now.arcs.columns[SSPD_FORWARD].of[SSPD_FIELD_ARC_LENGTH];
    sspd_decimal_mark mark = table->mark;
    double length = 0;
    const bool is_read =
        sspd_read_number(&mark, sspd_cell_text(table, column), &length) <= SSPD_NUMBER_ASSUMED;
    return is_read && length >= 0 ? length : HUGE_VAL;
}

sspd_error sspd_arcs_take_row(sspd_reader *reader, void *unused) {
    (void)unused;
    const sspd_layout *const layout = &reader->now.table.layout;
    sspd_arc_rows *const rows = &reader->now.arcs;
    sspd_excerpt spare[2];
    sspd_span from;
    sspd_span to;
    sspd_arc_row row = {.line = reader->now.table.row.line,
                        .length = rows->has_lengths ? read_length(reader) : (double)NAN};
    sspd_arc_values reverse = {.from_cv = false};
    double skewness = 0;
    SSPD_TRY(read_name(reader, SSPD_FIELD_FROM, &spare[0], &from));
    SSPD_TRY(read_name(reader, SSPD_FIELD_TO, &spare[1], &to));
    SSPD_TRY(sspd_layout_has(layout, SSPD_FIELD_TIME_UNIT) ? read_time_unit(reader) : SSPD_OK);
    SSPD_TRY(rows->has_reverse ? read_both_ways(reader, &row.values, &reverse)
                               : read_values(reader, &rows->columns[SSPD_FORWARD], &row.values));
    SSPD_TRY(sspd_layout_has(layout, SSPD_FIELD_ROUTE_SKEWNESS) ? read_skewness(reader, &skewness)
                                                                : SSPD_OK);
    SSPD_TRY(rows->holds ? sspd_directions_read(reader, &row.values.way) : SSPD_OK);
    SSPD_TRY(sspd_layout_has(layout, SSPD_FIELD_LINK) ? read_arc_name(reader, &row) : SSPD_OK);
    SSPD_TRY(sspd_arcs_name_ends(reader, from, to, &row));
    rows->skewness = skewness;
    reader->now.cv_rows += row.values.from_cv || reverse.from_cv;
    return sspd_arcs_submit(reader, &row, rows->has_reverse ? &reverse : NULL);
}
