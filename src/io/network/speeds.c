/* Lengths and speeds, which give the means of a table that has no times. No unit is ever guessed.
 */
#include "io/reader.h"

#include "base/number.h"
#include "io/table/units.h"

enum {
    SECONDS_AN_HOUR = 3600
};

/* ---- The units ---- */

/* OpenStreetMap has lengths in metres, and speeds in km/h unless they say otherwise. */
static bool is_from_osm(const sspd_layout *layout) {
    return sspd_layout_find(layout, "maxspeed") != SSPD_NO_COLUMN ||
           sspd_layout_find(layout, "osmid") != SSPD_NO_COLUMN;
}

/* A speed's unit may be two words, as in "speed_km_h", or the whole heading. */
static double unit_of_heading(const sspd_layout *layout, size_t column, sspd_quantity quantity) {
    const sspd_key key = sspd_key_of(sspd_row_cell(&layout->headings, column));
    double unit = sspd_unit_of(quantity, sspd_key_unit(&key));
    char words[sizeof key.name + sizeof key.unit];
    (void)snprintf(words, sizeof words, "%s%s", key.name, key.unit);
    if (unit == 0) {
        unit = sspd_unit_of(quantity, strncmp(words, "speed", strlen("speed")) == 0
                                          ? words + strlen("speed")
                                          : words);
    }
    return unit;
}

/* From the option, else the heading, else OpenStreetMap's convention, else 0. */
static double find_unit(const sspd_reader *reader, sspd_option option, size_t column,
                        bool by_convention) {
    const sspd_quantity quantity =
        option == SSPD_OPTION_SPEED_UNIT ? SSPD_QUANTITY_SPEED : SSPD_QUANTITY_LENGTH;
    const double choice = sspd_setting(&reader->settings, option);
    if (!isnan(choice)) {
        return sspd_unit_at(quantity, (size_t)choice);
    }
    const double stated = unit_of_heading(&reader->now.table.layout, column, quantity);
    return stated == 0 && by_convention ? sspd_unit_at(quantity, 0) : stated;
}

double sspd_speeds_unit(const sspd_reader *reader, size_t column) {
    return find_unit(reader, SSPD_OPTION_SPEED_UNIT, column, false);
}

/* Without a column of lengths the cost serves, but no convention says what it is in. */
static sspd_error find_length(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    const size_t cost = layout->column[SSPD_FIELD_COST];
    const bool headed = sspd_layout_has(layout, SSPD_FIELD_ARC_LENGTH);
    if (!headed || (layout->tied[SSPD_FIELD_ARC_LENGTH] == cost && cost != SSPD_NO_COLUMN)) {
        layout->column[SSPD_FIELD_ARC_LENGTH] = cost;
    } else if (layout->column[SSPD_FIELD_ARC_LENGTH] != cost) {
        SSPD_TRY(sspd_layout_check_tie(layout, &table->input, SSPD_FIELD_ARC_LENGTH));
    }
    if (!sspd_layout_has(layout, SSPD_FIELD_ARC_LENGTH)) {
        return sspd_layout_refuse(layout, &table->input,
                                  "no column gives times, or lengths to go with the speeds",
                                  "mean=COLUMN", " or arc_length=COLUMN");
    }
    reader->now.arcs.length_unit =
        find_unit(reader, SSPD_OPTION_LENGTH_UNIT, layout->column[SSPD_FIELD_ARC_LENGTH],
                  headed && is_from_osm(layout));
    reader->now.arcs.has_lengths = layout->column[SSPD_FIELD_ARC_LENGTH] != cost;
    return SSPD_OK;
}

static sspd_error find_units(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    const sspd_layout *const layout = &table->layout;
    sspd_arc_rows *const rows = &reader->now.arcs;
    SSPD_TRY(sspd_layout_check_tie(layout, &table->input, SSPD_FIELD_SPEED));
    SSPD_TRY(find_length(reader));
    rows->speed_unit = find_unit(reader, SSPD_OPTION_SPEED_UNIT, layout->column[SSPD_FIELD_SPEED],
                                 is_from_osm(layout));
    if (rows->length_unit > 0) {
        return SSPD_OK;
    }
    sspd_message problem;
    sspd_message otherwise;
    sspd_message_set(
        &problem, "no column was recognised for mean, and length over speed needs the unit of '%s'",
        sspd_layout_heading(layout, SSPD_FIELD_ARC_LENGTH).text);
    sspd_message_set(&otherwise, " if there are times, or else --length-unit m|km|ft|mi%s",
                     rows->speed_unit == 0 ? " and --speed-unit km/h|mph|m/s" : "");
    return sspd_layout_refuse(layout, &table->input, problem.text, "mean=COLUMN", otherwise.text);
}

static bool has_options(const sspd_reader *reader) {
    return !isnan(sspd_setting(&reader->settings, SSPD_OPTION_SPEED)) ||
           !isnan(sspd_setting(&reader->settings, SSPD_OPTION_SPEED_UNIT)) ||
           !isnan(sspd_setting(&reader->settings, SSPD_OPTION_LENGTH_UNIT));
}

sspd_error sspd_speeds_open(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_arc_rows *const rows = &reader->now.arcs;
    const bool has_column = sspd_layout_has(&table->layout, SSPD_FIELD_SPEED);
    const sspd_message before = reader->message;
    if (sspd_layout_has(&table->layout, SSPD_FIELD_MEAN) ||
        (!has_column && isnan(sspd_setting(&reader->settings, SSPD_OPTION_SPEED)))) {
        /* Recorded speeds may need the lengths later, and will say so if there are none. */
        (void)find_length(reader);
        reader->message = before;
        return SSPD_OK;
    }
    const sspd_error error = find_units(reader);
    /* A fit can do without speeds whose units nobody has given. */
    if (rows->to_fit != NULL && (error != SSPD_OK || rows->speed_unit == 0) &&
        !has_options(reader)) {
        reader->message = before;
        return SSPD_OK;
    }
    SSPD_TRY(error);
    rows->by_speed = true;
    SSPD_NOTE(&table->input, SSPD_NOTE_SPEEDS, 0,
              "the means are in %s, from '%s' in %s over '%s'%s%s",
              sspd_unit_name(SSPD_QUANTITY_TIME, table->time_unit > 0 ? table->time_unit : 1),
              sspd_layout_heading(&table->layout, SSPD_FIELD_ARC_LENGTH).text,
              sspd_unit_name(SSPD_QUANTITY_LENGTH, rows->length_unit),
              has_column ? sspd_layout_heading(&table->layout, SSPD_FIELD_SPEED).text : "--speed",
              rows->speed_unit > 0 ? ", where a bare number is " : "",
              rows->speed_unit > 0 ? sspd_unit_name(SSPD_QUANTITY_SPEED, rows->speed_unit) : "");
    return SSPD_OK;
}

void sspd_speeds_note_unused(sspd_reader *reader) {
    if (!reader->now.arcs.by_speed && has_options(reader) &&
        (reader->now.arcs.to_fit == NULL ||
         !isnan(sspd_setting(&reader->settings, SSPD_OPTION_SPEED)))) {
        SSPD_NOTE(&reader->now.table.input, SSPD_NOTE_SPEEDS, 0,
                  "--speed, --speed-unit and --length-unit have no effect on the network, since "
                  "its means do not come from speeds");
    }
}

/* ---- The cells ---- */

static sspd_error refuse_bare_speed(const sspd_table *table) {
    return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->row.line,
                       "nothing says what unit the speed is in; use --speed-unit km/h|mph|m/s, or "
                       "%s %s=COLUMN if there are times",
                       table->layout.schema->flag,
                       table->layout.schema->kind == SSPD_TABLE_NETWORK ? "mean" : "delay");
}

/* Reads a number and perhaps a unit, in metres an hour. Anything else, such as "signals", is NaN.
 */
static sspd_error read_speed(sspd_table *table, sspd_column column, sspd_span text, double unit,
                             double *speed) {
    size_t length = text.length;
    while (length > 0 && !sspd_is_digit(text.text[length - 1])) {
        length--;
    }
    const sspd_span number = sspd_trim((sspd_span){text.text, length});
    *speed = (double)NAN;
    if (!sspd_is_number(number)) {
        return SSPD_OK;
    }
    const sspd_span word = sspd_trim(sspd_span_after(text, length));
    if (word.length > 0) {
        const sspd_key key = sspd_key_of(word);
        unit = sspd_unit_of(SSPD_QUANTITY_SPEED, key.name);
    }
    if (unit == 0) {
        return word.length == 0
                   ? refuse_bare_speed(table)
                   : sspd_cell_refuse(table, column, "its unit must be km/h, mph, m/s or knots");
    }
    SSPD_TRY(sspd_cell_number_in(table, column, number, speed));
    if (!(*speed >= 0 && *speed <= SSPD_MAX_VALUE)) {
        return sspd_cell_refuse(table, column, "must be from 0 to 1e100");
    }
    *speed *= unit;
    return SSPD_OK;
}

/* The mean of the speeds in "50", "50;30" or "['50', '30']", or NaN if there are none. */
sspd_error sspd_speeds_read(sspd_table *table, sspd_column column, double unit, double *speed) {
    const char *item = sspd_cell_text(table, column).text;
    const char *const separators = item[0] == '[' || item[0] == '{' ? ";|,[]{}'\"" : ";|";
    double sum = 0;
    double count = 0;
    while (*item != '\0') {
        const size_t length = strcspn(item, separators);
        SSPD_TRY(read_speed(table, column, (sspd_span){item, length}, unit, speed));
        sum += isnan(*speed) ? 0 : *speed;
        count += !isnan(*speed);
        item += length + (item[length] != '\0');
    }
    *speed = count > 0 ? sum / count : (double)NAN;
    return SSPD_OK;
}

static sspd_error fill_in_speed(sspd_reader *reader, sspd_column column, double *speed) {
    sspd_table *const table = &reader->now.table;
    const double given = sspd_setting(&reader->settings, SSPD_OPTION_SPEED);
    if (isnan(given)) {
        return reader->now.arcs.to_fit != NULL
                   ? SSPD_OK
                   : sspd_cell_refuse(table, column,
                                      "must be a speed, unless --speed X gives such arcs one");
    }
    if (reader->now.arcs.speed_unit == 0) {
        return refuse_bare_speed(table);
    }
    if (sspd_layout_has(&table->layout, SSPD_FIELD_SPEED)) {
        const sspd_span cell = sspd_cell_text(table, column);
        const char *const quote = cell.length > 0 ? "'" : "";
        SSPD_NOTE(&table->input, SSPD_NOTE_DEFAULT_SPEED, table->row.line,
                  "the speed is %s%s%s, so --speed gives %s %s", quote,
                  cell.length > 0 ? sspd_excerpt_of(cell).text : "missing", quote,
                  sspd_number_format(given).text,
                  sspd_unit_name(SSPD_QUANTITY_SPEED, reader->now.arcs.speed_unit));
    }
    *speed = given * reader->now.arcs.speed_unit;
    return SSPD_OK;
}

sspd_error sspd_speeds_read_mean(sspd_reader *reader, const sspd_value_columns *columns,
                                 sspd_arc_values *arc) {
    const sspd_column column = columns->of[SSPD_FIELD_SPEED];
    sspd_table *const table = &reader->now.table;
    double length = 0;
    double speed = 0;
    SSPD_TRY(sspd_cell_weight(table, columns->of[SSPD_FIELD_ARC_LENGTH], &length));
    SSPD_TRY(sspd_speeds_read(table, column, reader->now.arcs.speed_unit, &speed));
    SSPD_TRY(isnan(speed) ? fill_in_speed(reader, column, &speed) : SSPD_OK);
    arc->lacks_mean = isnan(speed);
    if (speed == 0) {
        SSPD_NOTE(&table->input, SSPD_NOTE_CLOSED, table->row.line, "a speed of 0 closes the arc");
        arc->weights.mean = HUGE_VAL;
    } else if (speed > 0) {
        arc->weights.mean =
            SECONDS_AN_HOUR * length * reader->now.arcs.length_unit / speed / table->time_unit;
        if (arc->weights.mean > SSPD_MAX_VALUE && isfinite(length)) {
            return sspd_cell_refuse(table, columns->of[SSPD_FIELD_ARC_LENGTH],
                                    "at the arc's speed that takes more than 1e100");
        }
    }
    return SSPD_OK;
}
