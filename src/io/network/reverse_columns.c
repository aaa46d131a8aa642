/* Rows that have the weights of both directions, as pgRouting's do. A negative cost or mean there
 * means that the direction does not exist. */
#include "io/reader.h"

#include "io/table/units.h"

static const sspd_fields PAIRED_FIELDS = SSPD_BIT(COST) | SSPD_BIT(MEAN) | SSPD_BIT(VARIANCE) |
                                         SSPD_BIT(STDDEV) | SSPD_BIT(SHARED_VARIANCE) |
                                         SSPD_BIT(ARC_LENGTH) | SSPD_BIT(SPEED);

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
    rows->sign_column[SSPD_FORWARD][0] = apart ? cost : layout->column[SSPD_FIELD_COST];
    rows->sign_column[SSPD_FORWARD][1] = layout->column[SSPD_FIELD_MEAN];
    rows->sign_column[SSPD_BACKWARD][0] = reverse_cost;
    rows->sign_column[SSPD_BACKWARD][1] = layout->column[SSPD_FIELD_REVERSE_MEAN];
    rows->columns[SSPD_BACKWARD].of[SSPD_FIELD_COST].index =
        (uint32_t)(apart || !sspd_layout_has(layout, SSPD_FIELD_COST) ? SSPD_NO_COLUMN
                                                                      : reverse_cost);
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
    sspd_column *const reverse = rows->columns[SSPD_BACKWARD].of;
    for (sspd_field field = SSPD_FIELD_FROM; rows->has_reverse && field <= SSPD_FIELD_SPEED;
         field++) {
        const size_t twin =
            sspd_field_in(field, PAIRED_FIELDS) ? twin_of(layout, field) : SSPD_NO_COLUMN;
        reverse[field] = (sspd_column){field, (uint32_t)twin, layout->seconds[field]};
    }
    if (rows->has_reverse) {
        find_signs(layout, rows);
        reverse[SSPD_FIELD_MEAN].index = (uint32_t)layout->column[SSPD_FIELD_REVERSE_MEAN];
        if (layout->seconds[SSPD_FIELD_REVERSE_MEAN] > 0) {
            reverse[SSPD_FIELD_MEAN].seconds = layout->seconds[SSPD_FIELD_REVERSE_MEAN];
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
                    : sspd_arcs_ignores_cell(table, sspd_layout_column(&table->layout, field))) {
                return false;
            }
            first = false;
        }
    }
    return true;
}

bool sspd_reverse_columns_allow(sspd_reader *reader, sspd_direction direction) {
    sspd_table *const table = &reader->now.table;
    const size_t *const signs = reader->now.arcs.sign_column[direction];
    return !rules_out(table, signs[0]) && !rules_out(table, signs[1]) &&
           (direction == SSPD_FORWARD || has_reverse_values(table));
}

sspd_value_columns sspd_reverse_columns_of_row(const sspd_reader *reader) {
    const sspd_value_columns *const both = reader->now.arcs.columns;
    sspd_value_columns columns = both[SSPD_FORWARD];
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_SPEED; field++) {
        if (!sspd_is_absent(sspd_cell_text(&reader->now.table, both[SSPD_BACKWARD].of[field]))) {
            columns.of[field] = both[SSPD_BACKWARD].of[field];
        }
    }
    return columns;
}
