/* Tables that list vertices: the places of a table of queries, and the order of a hierarchy. */
#include "io/reader.h"

static sspd_error append(sspd_reader *reader, sspd_vertex vertex) {
    sspd_read_state *const now = &reader->now;
    SSPD_TRY(SSPD_RESERVE(&now->table.input.memory, now->vertices, now->vertex_count + 1));
    now->vertices[now->vertex_count++] = vertex;
    return SSPD_OK;
}

static sspd_error take_place(sspd_reader *reader, void *unused) {
    (void)unused;
    static const sspd_field point[] = {SSPD_FIELD_Y, SSPD_FIELD_X};
    const sspd_layout *const layout = &reader->now.table.layout;
    sspd_vertex vertex = SSPD_NONE;
    const sspd_error error =
        sspd_layout_has(layout, SSPD_FIELD_VERTEX)
            ? sspd_reader_find_vertex(reader, sspd_layout_column(layout, SSPD_FIELD_VERTEX),
                                      &vertex)
            : sspd_reader_find_point(reader, point, "place", &vertex, NULL);
    SSPD_TRY(error == SSPD_ERROR_NOT_FOUND ? SSPD_BAD_ROW : error);
    return append(reader, vertex);
}

/* Beside a point, a column such as "id" or "name" is about the place, and not about a vertex. */
static sspd_error read_places(sspd_reader *reader) {
    sspd_layout *const layout = &reader->now.table.layout;
    SSPD_TRY(sspd_reader_open_table(reader));
    const sspd_key key = sspd_layout_key(layout, layout->column[SSPD_FIELD_VERTEX]);
    const bool by_point = sspd_layout_has(layout, SSPD_FIELD_X) &&
                          sspd_layout_has(layout, SSPD_FIELD_Y) &&
                          !sspd_column_chosen(&layout->option.of[SSPD_FIELD_VERTEX]) &&
                          sspd_heading_rank(&key, SSPD_FIELD_VERTEX, false) > 1;
    layout->column[by_point ? SSPD_FIELD_VERTEX : SSPD_FIELD_X] = SSPD_NO_COLUMN;
    layout->column[by_point ? SSPD_FIELD_VERTEX : SSPD_FIELD_Y] = SSPD_NO_COLUMN;
    SSPD_TRY(sspd_reader_label_columns(reader, NULL));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_table_next, take_place, NULL));
    return sspd_reader_check_rows(reader, "places");
}

sspd_error sspd_reader_read_places(sspd_reader *reader, const sspd_vertex **vertices,
                                   size_t *count) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    if (vertices == NULL || count == NULL) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT,
                          "the place for the vertices or their count is NULL");
    }
    *vertices = NULL;
    *count = 0;
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_PLACES));
    SSPD_TRY(sspd_reader_end(reader, read_places(reader)));
    *vertices = reader->now.vertices;
    *count = reader->now.vertex_count;
    return SSPD_OK;
}

static sspd_error take_rank(sspd_reader *reader, void *unused) {
    (void)unused;
    sspd_table *const table = &reader->now.table;
    const sspd_column column = sspd_layout_column(&table->layout, SSPD_FIELD_VERTEX);
    sspd_excerpt spare;
    const bool is_escaped = sspd_cell_unescape(table, column);
    sspd_span name = sspd_cell_text(table, column);
    SSPD_TRY(is_escaped ? SSPD_OK : sspd_cell_name(table, column, &spare, &name));
    const sspd_vertex vertex = sspd_names_find(&reader->graph->names, name.text, name.length);
    if (vertex != SSPD_NONE) {
        return append(reader, vertex);
    }
    reader->now.unmatched_rows++;
    SSPD_NOTE(&table->input, SSPD_NOTE_UNKNOWN_VERTEX, table->row.line,
              "the network has no vertex '%s', so the order does without it",
              sspd_excerpt_of(name).text);
    return SSPD_OK;
}

static sspd_error read_order(sspd_reader *reader, sspd_hierarchy *hierarchy) {
    sspd_read_state *const now = &reader->now;
    SSPD_TRY(sspd_reader_open_table(reader));
    SSPD_TRY(sspd_reader_label_columns(reader, NULL));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_table_next, take_rank, NULL));
    const sspd_error error = sspd_hierarchy_set_order(hierarchy, now->vertices, now->vertex_count);
    if (error != SSPD_OK) {
        return SSPD_REFUSE(&now->table.input, error, 0, "%s", sspd_hierarchy_message(hierarchy));
    }
    if (now->vertex_count < reader->graph->vertex_count) {
        SSPD_NOTE(&now->table.input, SSPD_NOTE_COLUMN_USE, 0,
                  "the order lacks %zu of the network's %zu vertices; the answers are right, but a "
                  "new order may be faster",
                  reader->graph->vertex_count - now->vertex_count, reader->graph->vertex_count);
    }
    return SSPD_OK;
}

sspd_error sspd_reader_read_order(sspd_reader *reader, sspd_hierarchy *hierarchy) {
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_ORDER));
    return sspd_reader_end(reader, read_order(reader, hierarchy));
}
