/* Positions of vertices. */
#include "io/reader.h"

#include "graph/near_names.h"

sspd_error sspd_positions_add(sspd_reader *reader, sspd_position_list *list, sspd_span name,
                              sspd_position position) {
    sspd_table *const table = &reader->now.table;
    const sspd_vertex vertex = sspd_graph_find_vertex(reader->graph, name.text);
    if (vertex == SSPD_NONE) {
        reader->now.unmatched_rows++;
        SSPD_NOTE(
            &table->input, SSPD_NOTE_UNKNOWN_VERTEX, table->row.line,
            "the coordinates of '%s' are passed over, since they match no vertex of the network%s",
            sspd_excerpt_of(name).text, sspd_names_suggest(&reader->graph->names, name.text).text);
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE(&table->input.memory, list->of, reader->graph->vertex_count));
    while (list->count <= vertex) {
        list->of[list->count++] = (sspd_position){(double)NAN, (double)NAN};
    }
    const sspd_position earlier = list->of[vertex];
    if (!isnan(earlier.x) && (earlier.x != position.x || earlier.y != position.y)) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                           "vertex is '%s', but an earlier row puts it elsewhere",
                           sspd_excerpt_of(name).text);
    }
    list->of[vertex] = position;
    list->matched++;
    return SSPD_OK;
}

/* The highest vertex goes first: only it can need memory. */
sspd_error sspd_positions_apply(sspd_reader *reader, const sspd_position_list *list) {
    for (size_t vertex = list->count; vertex-- > 0;) {
        const sspd_position at = list->of[vertex];
        if (!isnan(at.x)) {
            SSPD_TRY(sspd_reader_relay(
                reader, sspd_graph_set_position(reader->graph, (sspd_vertex)vertex, at.x, at.y)));
        }
    }
    sspd_memory_free(&reader->now.table.input.memory, list->of);
    return SSPD_OK;
}

static sspd_error read_axis(sspd_table *table, sspd_field field, double *value) {
    SSPD_TRY(sspd_table_number(table, field, value));
    return fabs(*value) <= SSPD_MAX_VALUE
               ? SSPD_OK
               : sspd_table_refuse(table, field, "must be a number from -1e100 to 1e100");
}

static sspd_error take_row(sspd_reader *reader, void *list) {
    sspd_table *const table = &reader->now.table;
    sspd_excerpt spare;
    sspd_span name;
    sspd_position position;
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_VERTEX, &spare, &name));
    SSPD_TRY(read_axis(table, SSPD_FIELD_X, &position.x));
    SSPD_TRY(read_axis(table, SSPD_FIELD_Y, &position.y));
    return sspd_positions_add(reader, list, name, position);
}

static sspd_error open_any(sspd_reader *reader, sspd_next_row_fn **next, uint64_t *declared) {
    sspd_table *const table = &reader->now.table;
    switch (reader->now.format) {
    case SSPD_FORMAT_TNTP:
        *next = sspd_tntp_next;
        return sspd_tntp_open_nodes(table);
    case SSPD_FORMAT_DIMACS:
        *next = sspd_dimacs_next;
        return sspd_dimacs_open_coordinates(table, declared);
    case SSPD_FORMAT_RCSP:
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0, "an rcsp file has no coordinates");
    default:
        *next = sspd_table_next;
        return sspd_table_open(table);
    }
}

static sspd_error gather_rows(sspd_reader *reader, sspd_position_list *list) {
    sspd_next_row_fn *next = NULL;
    uint64_t declared = 0;
    SSPD_TRY(open_any(reader, &next, &declared));
    SSPD_TRY(sspd_reader_label_columns(reader, NULL));
    SSPD_TRY(sspd_reader_take_rows(reader, next, take_row, list));
    return sspd_check_declared(&reader->now.table, reader->now.rows + reader->now.skipped_rows,
                               declared, "vertices");
}

static sspd_error read_positions(sspd_reader *reader) {
    sspd_position_list list = {NULL, 0, 0};
    SSPD_TRY(sspd_reader_relay(reader, sspd_graph_check_idle(reader->graph)));
    SSPD_TRY(sspd_reader_recognise(reader));
    SSPD_TRY(reader->now.format == SSPD_FORMAT_GRAPHML ? sspd_graphml_read(reader, &list)
                                                       : gather_rows(reader, &list));
    SSPD_TRY(sspd_reader_check_rows(reader, "coordinates"));
    reader->now.rows = list.matched;
    if (list.matched == 0) {
        return SSPD_REFUSE(&reader->now.table.input, SSPD_ERROR_FORMAT, 0,
                           "no row names a vertex of the network; check the column "
                           "with --coordinate-columns vertex=COLUMN");
    }
    return sspd_positions_apply(reader, &list);
}

sspd_error sspd_reader_read_coordinates(sspd_reader *reader) {
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_COORDINATES));
    return sspd_reader_end(reader, read_positions(reader));
}
