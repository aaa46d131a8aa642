#include "io/records/columns.h"

#include "io/table/units.h"

static sspd_error add_column(sspd_table *table, sspd_observation_columns *columns, size_t column) {
    const sspd_span heading = sspd_row_cell(&table->layout.headings, column);
    /* Only a bracket holds a unit here: "08 h" is the hour of the day. */
    const sspd_key key =
        sspd_key_of(strpbrk(heading.text, "([") != NULL ? heading : sspd_span_of(""));
    SSPD_TRY(SSPD_RESERVE(&table->input.memory, columns->of, columns->count + 1));
    columns->of[columns->count++] =
        (sspd_period_column){column, SSPD_NONE, sspd_unit_of(SSPD_QUANTITY_TIME, key.unit), 0};
    return SSPD_OK;
}

static sspd_excerpt heading_at(const sspd_table *table, const sspd_observation_columns *columns,
                               size_t place) {
    sspd_layout layout = table->layout;
    layout.column[SSPD_FIELD_PERIOD] = columns->of[place].column;
    return sspd_layout_heading(&layout, SSPD_FIELD_PERIOD);
}

/* ---- The long form ---- */

static unsigned period_rank(const sspd_layout *layout, size_t column) {
    const sspd_key key = sspd_key_of(sspd_row_cell(&layout->headings, column));
    const bool taken =
        column == layout->column[SSPD_FIELD_DELAY] || sspd_layout_is_chosen(layout, column);
    return taken ? SSPD_UNSUITED : sspd_heading_rank(&key, SSPD_FIELD_PERIOD, false);
}

/* Without a column headed "period", all such as "date" and "hour" make it up together: one alone
 * would average away the changes within it. */
static sspd_error find_label(sspd_table *table, sspd_observation_columns *columns) {
    sspd_layout *const layout = &table->layout;
    const size_t matched = layout->column[SSPD_FIELD_PERIOD];
    if (sspd_layout_requires(layout, SSPD_FIELD_PERIOD) || period_rank(layout, matched) == 0) {
        SSPD_TRY(sspd_layout_check_tie(layout, &table->input, SSPD_FIELD_PERIOD));
        return add_column(table, columns, matched);
    }
    for (size_t column = 0; column < layout->headings.count; column++) {
        SSPD_TRY(period_rank(layout, column) != SSPD_UNSUITED ? add_column(table, columns, column)
                                                              : SSPD_OK);
    }
    if (columns->count == 0) {
        return sspd_layout_refuse(layout, &table->input, "no column was recognised for period",
                                  "period=COLUMN", ", or delay=none if each column is a period");
    }
    if (columns->count > 1) {
        SSPD_NOTE(&table->input, SSPD_NOTE_PERIODS, layout->headings.line,
                  "%zu columns together, from '%s' to '%s', give the period", columns->count,
                  heading_at(table, columns, 0).text,
                  heading_at(table, columns, columns->count - 1).text);
    }
    layout->column[SSPD_FIELD_PERIOD] = columns->of[0].column;
    return SSPD_OK;
}

/* ---- The wide form ---- */

static bool has_digit(sspd_span heading) {
    return strpbrk(heading.text, "0123456789") != NULL;
}

/* Whether the heading says that the column is about the arc. Where most periods are dates or
 * numbered, so is any column that is not. */
static bool describes_arc(sspd_span heading, bool numbered) {
    const sspd_key key = sspd_key_of(heading);
    SSPD_EACH_FIELD(field) {
        if (sspd_schema_has(sspd_schema_of(SSPD_TABLE_NETWORK), field) && !has_digit(heading) &&
            sspd_heading_rank(&key, field, false) != SSPD_UNSUITED) {
            return true;
        }
    }
    return heading.length == 0 || (numbered && !has_digit(heading)) ||
           sspd_is_among(
               key.name,
               "id index unnamed0 key link linkid edge edgeid osmid name street road highway lanes "
               "geometry note notes comment total min max median count");
}

static sspd_error find_periods(sspd_table *table, sspd_observation_columns *columns) {
    const sspd_layout *const layout = &table->layout;
    const sspd_row *const headings = &layout->headings;
    size_t with_digits = 0;
    for (size_t column = 0; column < headings->count; column++) {
        with_digits += has_digit(sspd_row_cell(headings, column));
    }
    for (size_t column = 0; column < table->most; column++) {
        const sspd_span heading = sspd_row_cell(headings, column);
        if (column == layout->column[SSPD_FIELD_FROM] || column == layout->column[SSPD_FIELD_TO] ||
            column == layout->column[SSPD_FIELD_ARC]) {
            continue;
        }
        if (headings->count == 0 ||
            !describes_arc(heading, with_digits > 2 && 2 * with_digits >= headings->count)) {
            SSPD_TRY(add_column(table, columns, column));
        } else if (heading.length > 0) {
            SSPD_NOTE(&table->input, SSPD_NOTE_NO_PERIOD, headings->line,
                      "column '%s' is not taken for a period", sspd_excerpt_of(heading).text);
        }
    }
    if (columns->count == 0) {
        return sspd_layout_refuse(layout, &table->input,
                                  "no column was recognised for period and delay",
                                  "period=COLUMN,delay=COLUMN", "");
    }
    SSPD_NOTE(&table->input, SSPD_NOTE_PERIODS, 0,
              "there are no columns period and delay, so each column from '%s' to '%s' is a "
              "period, %zu in all",
              heading_at(table, columns, 0).text,
              heading_at(table, columns, columns->count - 1).text, columns->count);
    return SSPD_OK;
}

/* ---- Either ---- */

sspd_error sspd_observation_columns_find(sspd_table *table, sspd_observation_columns *columns) {
    sspd_layout *const layout = &table->layout;
    const sspd_column_choice *const of = layout->option.of;
    const bool has_period = sspd_layout_has(layout, SSPD_FIELD_PERIOD);
    const bool has_delay = sspd_layout_has(layout, SSPD_FIELD_DELAY);
    columns->wide =
        (!has_period && !has_delay) || of[SSPD_FIELD_PERIOD].none || of[SSPD_FIELD_DELAY].none;
    if (columns->wide) {
        layout->column[SSPD_FIELD_PERIOD] = SSPD_NO_COLUMN;
        sspd_layout_assign(layout, SSPD_FIELD_DELAY, SSPD_NO_COLUMN);
        return find_periods(table, columns);
    }
    return has_delay
               ? find_label(table, columns)
               : sspd_layout_refuse(layout, &table->input, "no column was recognised for delay",
                                    "delay=COLUMN", ", or period=none if each column is a period");
}
