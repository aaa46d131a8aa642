/* Rows that have the weights of both directions, as pgRouting's do. A negative cost or mean there
 * means that the direction does not exist. */
#include "io/reader.h"

#include "io/table/units.h"

enum {
    FORWARD,
    REVERSE,
    PAIRED_FIELDS = SSPD_BIT(COST) | SSPD_BIT(MEAN) | SSPD_BIT(VARIANCE) | SSPD_BIT(STDDEV) |
                    SSPD_BIT(SHARED_VARIANCE) | SSPD_BIT(ARC_LENGTH) | SSPD_BIT(SPEED)
};

/* The column that is headed as the field's is, but for "reverse_" in front. */
static size_t twin_of(const sspd_layout *layout, sspd_field field) {
    const sspd_excerpt heading =
        sspd_excerpt_of(sspd_row_cell(&layout->headings, layout->column[field]));
    char twin[sizeof "reverse_" + sizeof heading.text];
    (void)snprintf(twin, sizeof twin, "reverse_%s", heading.text);
    const size_t column = heading.text[0] == '\0' ? SSPD_NO_COLUMN : sspd_layout_find(layout, twin);
    /* A heading is also found without its unit, but "reverse_cost_s" is no twin of "cost". */
    return sspd_heading_likeness(sspd_row_cell(&layout->headings, column), sspd_span_of(twin)) <= 1
               ? column
               : SSPD_NO_COLUMN;
}

/* A twin goes before a usual heading: with mean=cost_s, the reverse mean is reverse_cost_s. */
static void match_reverse(sspd_layout *layout, sspd_field field, sspd_field reverse) {
    const size_t twin = twin_of(layout, field);
    if (twin != SSPD_NO_COLUMN && !sspd_column_chosen(&layout->option.of[reverse])) {
        sspd_layout_assign(layout, reverse, twin);
    }
}

/* Where the cost is not the column `cost`, a `reverse_cost` beside that is no reverse of it. The
 * two then only say which directions exist. */
static void find_signs(sspd_layout *layout, sspd_arc_rows *rows) {
    const size_t reverse_cost = layout->column[SSPD_FIELD_REVERSE_COST];
    const size_t cost = sspd_layout_find(layout, "cost");
    const bool given = reverse_cost != SSPD_NO_COLUMN;
    const bool apart = given && !sspd_column_chosen(&layout->option.of[SSPD_FIELD_REVERSE_COST]) &&
                       twin_of(layout, SSPD_FIELD_COST) == SSPD_NO_COLUMN &&
                       cost != SSPD_NO_COLUMN && cost != layout->column[SSPD_FIELD_COST];
    rows->sign_column[FORWARD][0] = apart ? cost : layout->column[SSPD_FIELD_COST];
    rows->sign_column[FORWARD][1] = layout->column[SSPD_FIELD_MEAN];
    rows->sign_column[REVERSE][0] = reverse_cost;
    rows->sign_column[REVERSE][1] = layout->column[SSPD_FIELD_REVERSE_MEAN];
    rows->reverse_column[SSPD_FIELD_COST] =
        apart || !sspd_layout_has(layout, SSPD_FIELD_COST) ? SSPD_NO_COLUMN : reverse_cost;
}

void sspd_reverse_columns_open(sspd_reader *reader) {
    sspd_layout *const layout = &reader->now.table.layout;
    sspd_arc_rows *const rows = &reader->now.arcs;
    const sspd_column_choice *const of = layout->option.of;
    match_reverse(layout, SSPD_FIELD_COST, SSPD_FIELD_REVERSE_COST);
    match_reverse(layout, SSPD_FIELD_MEAN, SSPD_FIELD_REVERSE_MEAN);
    const bool named = sspd_layout_requires(layout, SSPD_FIELD_REVERSE_COST) ||
                       sspd_layout_requires(layout, SSPD_FIELD_REVERSE_MEAN);
    if (!named &&
        (of[SSPD_FIELD_REVERSE_COST].none || sspd_layout_requires(layout, SSPD_FIELD_DIRECTION))) {
        layout->column[SSPD_FIELD_REVERSE_COST] = SSPD_NO_COLUMN;
        layout->column[SSPD_FIELD_REVERSE_MEAN] = SSPD_NO_COLUMN;
    }
    rows->has_reverse = sspd_layout_has(layout, SSPD_FIELD_REVERSE_COST) ||
                        sspd_layout_has(layout, SSPD_FIELD_REVERSE_MEAN);
    for (sspd_field field = SSPD_FIELD_FROM; rows->has_reverse && field <= SSPD_FIELD_SPEED;
         field++) {
        rows->reverse_column[field] =
            sspd_field_in(field, PAIRED_FIELDS) ? twin_of(layout, field) : SSPD_NO_COLUMN;
        rows->reverse_seconds[field] = layout->seconds[field];
    }
    if (rows->has_reverse) {
        find_signs(layout, rows);
        rows->reverse_column[SSPD_FIELD_MEAN] = layout->column[SSPD_FIELD_REVERSE_MEAN];
        if (layout->seconds[SSPD_FIELD_REVERSE_MEAN] > 0) {
            rows->reverse_seconds[SSPD_FIELD_MEAN] = layout->seconds[SSPD_FIELD_REVERSE_MEAN];
        }
    }
}

/* Some programs write the largest double in place of -1. */
static bool rules_out(const sspd_table *table, size_t column) {
    const sspd_span cell = sspd_row_cell(&table->row, column);
    sspd_decimal_mark unknown = {0};
    double value = 0;
    const bool read = sspd_read_number(&unknown, cell, &value) != SSPD_NUMBER_INVALID ||
                      sspd_parse_duration(cell, &value) == NULL;
    return read && (value < 0 || (value > SSPD_MAX_VALUE && isfinite(value)));
}

/* A reverse needs a value in the first of its columns, and nothing but numbers in them. */
static bool has_reverse_values(sspd_table *table) {
    bool first = true;
    for (sspd_field field = SSPD_FIELD_REVERSE_COST; field <= SSPD_FIELD_REVERSE_MEAN; field++) {
        if (sspd_layout_has(&table->layout, field)) {
            if (sspd_is_absent(sspd_table_cell(table, field))
                    ? first
                    : sspd_arcs_ignores_cell(table, field)) {
                return false;
            }
            first = false;
        }
    }
    return true;
}

static bool exists(sspd_reader *reader, size_t direction) {
    sspd_table *const table = &reader->now.table;
    const size_t *const signs = reader->now.arcs.sign_column[direction];
    return !rules_out(table, signs[0]) && !rules_out(table, signs[1]) &&
           (direction == FORWARD || has_reverse_values(table));
}

/* Reads the row with the reverse columns in place of the others, where they have a value. */
static sspd_error read_reverse(sspd_reader *reader, sspd_arc_values *arc) {
    sspd_table *const table = &reader->now.table;
    const sspd_arc_rows *const rows = &reader->now.arcs;
    size_t column[SSPD_FIELD_COUNT];
    double seconds[SSPD_FIELD_COUNT];
    memcpy(column, table->layout.column, sizeof column);
    memcpy(seconds, table->layout.seconds, sizeof seconds);
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_SPEED; field++) {
        if (!sspd_is_absent(sspd_row_cell(&table->row, rows->reverse_column[field]))) {
            table->layout.column[field] = rows->reverse_column[field];
            table->layout.seconds[field] = rows->reverse_seconds[field];
        }
    }
    const sspd_error error = sspd_arcs_read_values(reader, arc);
    memcpy(table->layout.column, column, sizeof column);
    memcpy(table->layout.seconds, seconds, sizeof seconds);
    return error;
}

/* A row always takes one id: that of its only arc, or of a closed one if it has none. */
sspd_error sspd_reverse_columns_take_row(sspd_reader *reader, sspd_span from, sspd_span to) {
    sspd_read_state *const now = &reader->now;
    sspd_arc_rows *const rows = &now->arcs;
    const bool forward = exists(reader, FORWARD);
    const bool reverse = exists(reader, REVERSE);
    const bool undirected =
        rows->undirected_row || sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0;
    const sspd_arc id = (sspd_arc)reader->graph->arc_count;
    sspd_arc_values first = {.weights = {HUGE_VAL, HUGE_VAL, 0}};
    SSPD_TRY(forward ? sspd_arcs_read_values(reader, &first) : SSPD_OK);
    sspd_arc_values second = first;
    SSPD_TRY(reverse ? read_reverse(reader, &second) : SSPD_OK);
    SSPD_TRY(sspd_arcs_add_named(reader, from, to, forward ? &first : &second));
    now->cv_rows += first.from_cv || second.from_cv;
    if (undirected || (forward && reverse)) {
        SSPD_TRY(
            SSPD_RESERVE(&now->table.input.memory, rows->reverse_arcs, rows->reverse_count + 1));
        rows->reverse_arcs[rows->reverse_count++] = (sspd_reverse_arc){id, second};
    } else if (reverse) {
        sspd_directions_turn_round(reader->graph, id);
    }
    if (forward && reverse) {
        SSPD_NOTE(&now->table.input, SSPD_NOTE_TWO_WAY, now->table.row.line,
                  "'%s' gives the row a second arc, numbered after all rows",
                  sspd_layout_heading(&now->table.layout,
                                      sspd_layout_has(&now->table.layout, SSPD_FIELD_REVERSE_COST)
                                          ? SSPD_FIELD_REVERSE_COST
                                          : SSPD_FIELD_REVERSE_MEAN)
                      .text);
    }
    return SSPD_OK;
}
