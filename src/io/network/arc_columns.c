/* Which of a network's matched columns serve. */
#include "io/reader.h"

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

static sspd_error open_spread(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    sspd_arc_rows *const rows = &reader->now.arcs;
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
    return SSPD_OK;
}

/* A column headed as an arc's id names the arcs unless another does. */
static void open_names(sspd_table *table) {
    sspd_layout *const layout = &table->layout;
    drop_if_tied(table, SSPD_FIELD_LINK);
    if (!sspd_layout_has(layout, SSPD_FIELD_LINK) && !layout->option.of[SSPD_FIELD_LINK].none) {
        layout->column[SSPD_FIELD_LINK] = layout->column[SSPD_FIELD_ARC];
    } else if (sspd_layout_has(layout, SSPD_FIELD_ARC) &&
               !sspd_column_chosen(&layout->option.of[SSPD_FIELD_LINK])) {
        SSPD_NOTE(&table->input, SSPD_NOTE_COLUMN_USE, layout->headings.line,
                  "'%s' names the arcs, and not '%s'; choose with --columns link=COLUMN",
                  sspd_layout_heading(layout, SSPD_FIELD_LINK).text,
                  sspd_layout_heading(layout, SSPD_FIELD_ARC).text);
    }
    layout->column[SSPD_FIELD_ARC] = SSPD_NO_COLUMN;
}

sspd_error sspd_arcs_open(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    sspd_arc_rows *const rows = &reader->now.arcs;
    SSPD_TRY(sspd_speeds_open(reader));
    if (table->time_unit == 0) {
        table->time_unit = rows->by_speed ? 1 : layout->seconds[SSPD_FIELD_MEAN];
    }
    SSPD_TRY(open_spread(reader));
    open_names(table);
    rows->escaped = sspd_layout_find(layout, "shared_variance") != SSPD_NO_COLUMN &&
                    sspd_layout_find(layout, "observations") != SSPD_NO_COLUMN;
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_SPEED; field++) {
        rows->columns[SSPD_FORWARD].of[field] = sspd_layout_column(layout, field);
    }
    sspd_reverse_columns_open(reader);
    if (sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0) {
        layout->column[SSPD_FIELD_DIRECTION] = SSPD_NO_COLUMN;
    } else {
        drop_if_tied(table, SSPD_FIELD_DIRECTION);
    }
    sspd_directions_open(reader);
    rows->holds |= rows->has_reverse || sspd_layout_has(layout, SSPD_FIELD_DIRECTION) ||
                   reader->now.format == SSPD_FORMAT_GRAPHML ||
                   (sspd_layout_has(layout, SSPD_FIELD_SHARED_VARIANCE) &&
                    !sspd_layout_is_named(layout, SSPD_FIELD_SHARED_VARIANCE));
    if (!rows->by_speed) {
        layout->column[SSPD_FIELD_ARC_LENGTH] = SSPD_NO_COLUMN;
        layout->column[SSPD_FIELD_SPEED] = SSPD_NO_COLUMN;
    }
    SSPD_TRY(sspd_table_find_cautions(table));
    return sspd_reader_label_columns(reader, NULL);
}
