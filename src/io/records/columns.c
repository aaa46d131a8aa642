#include "io/records/columns.h"

#include "io/table/units.h"

static sspd_error add_column(sspd_table *table, sspd_observation_columns *columns, size_t column) {
    const sspd_span heading = sspd_row_cell(&table->layout.headings, column);
    /* Only a bracket holds a unit here: "08 h" is the hour of the day. */
    const sspd_key key =
        sspd_key_of(strpbrk(heading.text, "([") != NULL ? heading : sspd_span_of(""));
    SSPD_TRY(SSPD_RESERVE(&table->input.memory, columns->of, columns->count + 1));
    const double seconds = sspd_unit_of(SSPD_QUANTITY_TIME, key.unit);
    const bool is_speed = table->layout.option.has_speeds ||
                          (seconds == 0 && sspd_unit_of(SSPD_QUANTITY_SPEED, key.unit) > 0);
    columns->of[columns->count++] = (sspd_period_column){
        {is_speed ? SSPD_FIELD_SPEED : SSPD_FIELD_DELAY, (uint32_t)column, is_speed ? 0 : seconds},
        SSPD_NONE,
        0};
    return SSPD_OK;
}

static sspd_excerpt heading_at(const sspd_table *table, const sspd_observation_columns *columns,
                               size_t place) {
    return sspd_layout_heading_at(&table->layout, columns->of[place].column.index);
}

/* ---- The long form ---- */

bool sspd_observation_columns_guess_time(const sspd_layout *layout) {
    return strcmp(sspd_layout_key(layout, layout->column[SSPD_FIELD_DELAY]).name, "time") == 0 &&
           layout->seconds[SSPD_FIELD_DELAY] == 0 &&
           !sspd_layout_requires(layout, SSPD_FIELD_DELAY);
}

static unsigned period_rank(const sspd_layout *layout, size_t column) {
    const sspd_key key = sspd_layout_key(layout, column);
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
        if (!sspd_layout_requires(layout, SSPD_FIELD_TRIP) &&
            !sspd_layout_requires(layout, SSPD_FIELD_PERIOD)) {
            layout->column[SSPD_FIELD_TRIP] = SSPD_NO_COLUMN;
        }
        return add_column(table, columns, matched);
    }
    for (size_t column = 0; column < layout->headings.count; column++) {
        SSPD_TRY(period_rank(layout, column) != SSPD_UNSUITED ? add_column(table, columns, column)
                                                              : SSPD_OK);
    }
    if (columns->count == 0 && sspd_layout_has(layout, SSPD_FIELD_TRIP)) {
        SSPD_TRY(add_column(table, columns, layout->column[SSPD_FIELD_TRIP]));
        layout->column[SSPD_FIELD_TRIP] = SSPD_NO_COLUMN;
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
    layout->column[SSPD_FIELD_PERIOD] = columns->of[0].column.index;
    return SSPD_OK;
}

static bool find_clock_time(sspd_table *table, void *is_clock) {
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_DELAY);
    *(bool *)is_clock = strchr(cell.text, ':') != NULL;
    return sspd_is_absent(cell);
}

/* The readings are delays where there are any, and otherwise speeds. Beside speeds, a column that
 * is just headed "time" has delays only if it has numbers and another column says when. */
static sspd_error choose_readings(sspd_table *table) {
    sspd_layout *const layout = &table->layout;
    const sspd_key key = sspd_layout_key(layout, layout->column[SSPD_FIELD_DELAY]);
    if (sspd_heading_rank(&key, SSPD_FIELD_SPEED, false) != SSPD_UNSUITED) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, layout->headings.line,
                           "column '%s' has speeds and not delays; give it as speed=%zu",
                           sspd_layout_heading(layout, SSPD_FIELD_DELAY).text,
                           layout->column[SSPD_FIELD_DELAY] + 1);
    }
    if (sspd_layout_has(layout, SSPD_FIELD_SPEED) && sspd_observation_columns_guess_time(layout)) {
        bool is_clock = layout->column[SSPD_FIELD_PERIOD] == layout->column[SSPD_FIELD_DELAY] &&
                        layout->tied[SSPD_FIELD_PERIOD] == SSPD_NO_COLUMN;
        SSPD_TRY(is_clock ? SSPD_OK : sspd_table_look_ahead(table, find_clock_time, &is_clock));
        if (is_clock) {
            sspd_layout_assign(layout, SSPD_FIELD_DELAY, SSPD_NO_COLUMN);
        } else {
            SSPD_NOTE(&table->input, SSPD_NOTE_SPEEDS, layout->headings.line,
                      "'time' is taken for the delay; if it is the time of day, use "
                      "--observation-columns speed=%zu",
                      layout->column[SSPD_FIELD_SPEED] + 1);
        }
    }
    if (sspd_layout_has(layout, SSPD_FIELD_DELAY)) {
        layout->column[SSPD_FIELD_SPEED] = SSPD_NO_COLUMN;
        return SSPD_OK;
    }
    return sspd_layout_has(layout, SSPD_FIELD_SPEED)
               ? sspd_layout_check_tie(layout, &table->input, SSPD_FIELD_SPEED)
               : sspd_layout_refuse(layout, &table->input, "no column was recognised for delay",
                                    "delay=COLUMN",
                                    " or speed=COLUMN, or period=none if each column is a period");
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
        if (sspd_layout_uses(layout, column) ||
            (layout->option.ignored_count > 0 && heading.length > 0 &&
             sspd_layout_key(layout, column).name[0] == '\0')) {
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
    const bool is_long = sspd_layout_has(layout, SSPD_FIELD_PERIOD) ||
                         sspd_layout_has(layout, SSPD_FIELD_DELAY) ||
                         sspd_layout_requires(layout, SSPD_FIELD_SPEED);
    columns->wide = !is_long || of[SSPD_FIELD_PERIOD].none ||
                    (of[SSPD_FIELD_DELAY].none && !sspd_layout_requires(layout, SSPD_FIELD_SPEED));
    if (columns->wide) {
        layout->column[SSPD_FIELD_PERIOD] = SSPD_NO_COLUMN;
        layout->column[SSPD_FIELD_SPEED] = SSPD_NO_COLUMN;
        layout->column[SSPD_FIELD_TRIP] = SSPD_NO_COLUMN;
        sspd_layout_assign(layout, SSPD_FIELD_DELAY, SSPD_NO_COLUMN);
        return find_periods(table, columns);
    }
    SSPD_TRY(choose_readings(table));
    return find_label(table, columns);
}
