/* Where a query's row starts, stops and ends: vertices by name, or the nearest to a point. */
#include "io/reader.h"

/* ---- The columns ---- */

/* N for a heading "via_N", or -1. */
static int64_t stop_number(const sspd_layout *layout, size_t column) {
    const sspd_key key = sspd_layout_key(layout, column);
    const sspd_span name = sspd_span_of(key.name);
    uint64_t number = 0;
    const bool numbered = sspd_starts_with(name, "via") &&
                          sspd_parse_count(sspd_span_after(name, strlen("via")), &number);
    return numbered && !sspd_layout_is_chosen(layout, column) ? (int64_t)number : -1;
}

/* Inserts the column in the order of the numbers. */
static sspd_error add_stop_column(sspd_reader *reader, size_t column) {
    sspd_read_state *const now = &reader->now;
    const sspd_layout *const layout = &now->table.layout;
    const int64_t number = stop_number(layout, column);
    size_t place = now->stop_column_count;
    if (place == SSPD_MAX_STOPS) {
        return SSPD_REFUSE(&now->table.input, SSPD_ERROR_TOO_LARGE, layout->headings.line,
                           "a query has at most %u stops", (unsigned)SSPD_MAX_STOPS);
    }
    SSPD_TRY(SSPD_RESERVE(&now->table.input.memory, now->stop_columns, place + 1));
    SSPD_TRY(SSPD_RESERVE(&now->table.input.memory, now->stops, place + 1));
    for (; place > 0 && stop_number(layout, now->stop_columns[place - 1].column.index) >= number;
         place--) {
        if (stop_number(layout, now->stop_columns[place - 1].column.index) == number) {
            return SSPD_REFUSE(&now->table.input, SSPD_ERROR_FORMAT, layout->headings.line,
                               "columns %zu and %zu are the same stop; number them apart, or "
                               "ignore all stops with --query-columns via=none",
                               (size_t)now->stop_columns[place - 1].column.index + 1, column + 1);
        }
        now->stop_columns[place] = now->stop_columns[place - 1];
    }
    const bool is_named =
        number < 0 || sspd_starts_with(sspd_row_cell(&layout->headings, column), "via_");
    now->stop_columns[place] =
        (sspd_stop_column){{SSPD_FIELD_VIA, (uint32_t)column, 0}, is_named, 0};
    now->stop_column_count++;
    return SSPD_OK;
}

/* A column headed just "via" is as often a remark as a vertex. */
static sspd_error find_stop_columns(sspd_reader *reader) {
    sspd_read_state *const now = &reader->now;
    sspd_layout *const layout = &now->table.layout;
    if (sspd_layout_requires(layout, SSPD_FIELD_VIA)) {
        SSPD_TRY(add_stop_column(reader, layout->column[SSPD_FIELD_VIA]));
    } else if (sspd_layout_has(layout, SSPD_FIELD_VIA)) {
        SSPD_NOTE(&now->table.input, SSPD_NOTE_IGNORED_COLUMN, layout->headings.line,
                  "column '%s' is left alone; if it names a stop, head it via_1 or use "
                  "--query-columns via=%zu",
                  sspd_layout_heading(layout, SSPD_FIELD_VIA).text,
                  layout->column[SSPD_FIELD_VIA] + 1);
    }
    for (size_t column = 0;
         column < layout->headings.count && !layout->option.of[SSPD_FIELD_VIA].none; column++) {
        SSPD_TRY(stop_number(layout, column) >= 0 ? add_stop_column(reader, column) : SSPD_OK);
    }
    layout->column[SSPD_FIELD_VIA] =
        now->stop_column_count > 0 ? now->stop_columns[0].column.index : SSPD_NO_COLUMN;
    return SSPD_OK;
}

static sspd_field latitude_of(sspd_field end) {
    return end == SSPD_FIELD_SOURCE ? SSPD_FIELD_SOURCE_LAT : SSPD_FIELD_TARGET_LAT;
}

/* A column of names goes before a point, which may only be saying where that vertex is. */
static sspd_error check_point_columns(sspd_table *table, sspd_field end) {
    sspd_layout *const layout = &table->layout;
    const sspd_field latitude = latitude_of(end);
    if (sspd_layout_has(layout, end)) {
        if (sspd_layout_has(layout, latitude) && !sspd_column_chosen(&layout->option.of[end])) {
            SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_POINT, layout->headings.line,
                      "column '%s' is left alone, since '%s' names the vertex; to go by the point, "
                      "name its two columns in --query-columns",
                      sspd_layout_heading(layout, latitude).text,
                      sspd_layout_heading(layout, end).text);
        }
        layout->column[latitude] = SSPD_NO_COLUMN;
        layout->column[latitude + 1] = SSPD_NO_COLUMN;
        return SSPD_OK;
    }
    SSPD_TRY(sspd_layout_check_tie(layout, &table->input, latitude));
    return sspd_layout_check_tie(layout, &table->input, latitude + 1);
}

sspd_error sspd_query_vertices_open(sspd_reader *reader) {
    SSPD_TRY(check_point_columns(&reader->now.table, SSPD_FIELD_SOURCE));
    SSPD_TRY(check_point_columns(&reader->now.table, SSPD_FIELD_TARGET));
    return find_stop_columns(reader);
}

/* ---- The cells ---- */

/* Degrees have no thousands, so whichever mark they have is the decimal one. */
static sspd_error read_degrees(const sspd_table *table, sspd_field field, double *degrees) {
    sspd_decimal_mark unknown = {0};
    return sspd_read_number(&unknown, sspd_table_cell(table, field), degrees) <= SSPD_NUMBER_ASSUMED
               ? SSPD_OK
               : sspd_table_refuse(table, field, "must be a number of degrees");
}

sspd_error sspd_reader_find_point(sspd_reader *reader, const sspd_field fields[2], const char *role,
                                  sspd_vertex *vertex, double *metres) {
    sspd_read_state *const now = &reader->now;
    sspd_table *const table = &now->table;
    double latitude = 0;
    double longitude = 0;
    char words[400];
    SSPD_TRY(read_degrees(table, fields[0], &latitude));
    SSPD_TRY(read_degrees(table, fields[1], &longitude));
    if (now->locator == NULL) {
        SSPD_TRY(sspd_setting(&reader->settings, SSPD_OPTION_SNAP) == SSPD_SNAP_CONNECTED
                     ? sspd_locator_create_connected(reader->graph, &now->locator)
                     : sspd_locator_create(reader->graph, &now->locator));
    }
    const sspd_point_status status =
        sspd_locator_check(now->locator, latitude, longitude, words, sizeof words);
    if (status == SSPD_POINT_FAILED) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line, "%s: %s", role, words);
    }
    if (status != SSPD_POINT_NEAR) {
        const sspd_note_kind kind =
            status == SSPD_POINT_FAR ? SSPD_NOTE_FAR_POINT : SSPD_NOTE_SWAPPED_POINT;
        SSPD_NOTE(&table->input, kind, table->row.line, "%s: %s", role, words);
    }
    return sspd_locator_nearest(now->locator, latitude, longitude, vertex, metres);
}

static sspd_error read_end(sspd_reader *reader, sspd_field end, sspd_vertex *vertex) {
    const sspd_layout *const layout = &reader->now.table.layout;
    const sspd_field fields[] = {latitude_of(end), latitude_of(end) + 1};
    return sspd_layout_has(layout, end)
               ? sspd_reader_find_vertex(reader, sspd_layout_column(layout, end), vertex)
               : sspd_reader_find_point(reader, fields, sspd_field_name(end), vertex,
                                        &reader->now.point_distance[end == SSPD_FIELD_TARGET]);
}

/* 1 if the cell names a vertex, 0 if it is empty, and otherwise -1. */
static int weigh_cell(const sspd_reader *reader, sspd_column column) {
    const sspd_span cell = sspd_cell_text(&reader->now.table, column);
    return sspd_graph_find_vertex(reader->graph, cell.text) != SSPD_NONE ? 1
           : sspd_is_absent(cell)                                        ? 0
                                                                         : -1;
}

bool sspd_query_vertices_weigh(sspd_reader *reader) {
    bool is_guess = false;
    for (size_t place = 0; place < reader->now.stop_column_count; place++) {
        sspd_stop_column *const stop = &reader->now.stop_columns[place];
        const int weight = weigh_cell(reader, stop->column);
        /* A vertex counts for a little more, so that a tie keeps the stops. */
        stop->evidence += weight > 0 ? 3 : 2 * weight;
        is_guess |= !stop->is_named;
    }
    return is_guess;
}

static sspd_error read_stops(sspd_reader *reader, size_t *count) {
    sspd_read_state *const now = &reader->now;
    for (size_t place = 0; place < now->stop_column_count; place++) {
        sspd_stop_column *const stop = &now->stop_columns[place];
        const int weight = weigh_cell(reader, stop->column);
        stop->evidence = stop->evidence != 0 ? stop->evidence : weight;
        if (weight != 0 && (stop->is_named || stop->evidence > 0)) {
            SSPD_TRY(sspd_reader_find_vertex(reader, stop->column, &now->stops[(*count)++]));
        } else if (weight != 0) {
            SSPD_NOTE(&now->table.input, SSPD_NOTE_UNFIT_COLUMN, now->table.row.line,
                      "column '%s' is left alone, since its cells are not vertices; if they are "
                      "stops, head it as in via_1",
                      sspd_layout_heading_at(&now->table.layout, stop->column.index).text);
        }
    }
    return SSPD_OK;
}

sspd_error sspd_query_vertices_read(sspd_reader *reader, sspd_query *query) {
    sspd_vertex source = SSPD_NONE;
    sspd_vertex target = SSPD_NONE;
    size_t stop_count = 0;
    SSPD_TRY(read_end(reader, SSPD_FIELD_SOURCE, &source));
    SSPD_TRY(read_stops(reader, &stop_count));
    SSPD_TRY(read_end(reader, SSPD_FIELD_TARGET, &target));
    SSPD_TRY(sspd_query_set_endpoints(query, source, target));
    return sspd_query_set_stops(query, reader->now.stops, stop_count);
}
