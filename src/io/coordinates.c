/* Positions of vertices. They are gathered aside, so that a failure changes none. */
#include "io/reader.h"

typedef struct position_list {
    sspd_position *positions; /* by vertex; NaN where the file has given none */
    uint64_t matched;
} position_list;

static sspd_error read_axis(sspd_table *table, sspd_field field, double *value) {
    SSPD_TRY(sspd_table_number(table, field, value));
    return fabs(*value) <= SSPD_MAX_VALUE
               ? SSPD_OK
               : sspd_table_refuse(table, field, "must be a number from -1e100 to 1e100");
}

static sspd_error take_row(sspd_reader *reader, void *state) {
    position_list *const map = state;
    sspd_table *const table = &reader->now.table;
    sspd_excerpt spare;
    sspd_span name;
    sspd_position position;
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_VERTEX, &spare, &name));
    SSPD_TRY(read_axis(table, SSPD_FIELD_X, &position.x));
    SSPD_TRY(read_axis(table, SSPD_FIELD_Y, &position.y));
    const sspd_vertex vertex = sspd_graph_find_vertex(reader->graph, name.text);
    if (vertex == SSPD_NONE) {
        return SSPD_OK;
    }
    const sspd_position earlier = map->positions[vertex];
    if (!isnan(earlier.x) && (earlier.x != position.x || earlier.y != position.y)) {
        return sspd_table_refuse(table, SSPD_FIELD_VERTEX, "an earlier row puts it elsewhere");
    }
    map->positions[vertex] = position;
    map->matched++;
    return SSPD_OK;
}

static sspd_error open_any(sspd_reader *reader, sspd_next_row_fn **next, uint64_t *declared) {
    sspd_table *const table = &reader->now.table;
    SSPD_TRY(sspd_reader_recognise(reader));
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

static sspd_error gather(sspd_reader *reader, position_list *map) {
    sspd_table *const table = &reader->now.table;
    sspd_next_row_fn *next = NULL;
    uint64_t declared = 0;
    SSPD_TRY(open_any(reader, &next, &declared));
    SSPD_TRY(sspd_reader_take_rows(reader, next, take_row, map));
    SSPD_TRY(sspd_check_declared(table, reader->now.rows + reader->now.skipped_rows, declared,
                                 "vertices"));
    SSPD_TRY(sspd_reader_check_rows(reader, "coordinates"));
    reader->now.rows = map->matched;
    return map->matched > 0 ? SSPD_OK
                            : SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                                          "no row names a vertex of the network; check the column "
                                          "with --coordinate-columns vertex=COLUMN");
}

static sspd_error read_positions(sspd_reader *reader) {
    sspd_graph *const graph = reader->graph;
    sspd_memory *const memory = &reader->now.table.input.memory;
    position_list map = {NULL, 0};
    SSPD_TRY(sspd_reader_relay(reader, sspd_graph_check_idle(graph)));
    const size_t count = graph->vertex_count;
    SSPD_TRY(SSPD_RESERVE(memory, map.positions, count));
    for (size_t vertex = 0; vertex < count; vertex++) {
        map.positions[vertex] = (sspd_position){(double)NAN, (double)NAN};
    }
    SSPD_TRY(gather(reader, &map));
    /* The highest vertex goes first: only it can need memory. */
    for (size_t vertex = count; vertex-- > 0;) {
        const sspd_position at = map.positions[vertex];
        if (!isnan(at.x)) {
            SSPD_TRY(sspd_reader_relay(
                reader, sspd_graph_set_position(graph, (sspd_vertex)vertex, at.x, at.y)));
        }
    }
    sspd_memory_free(memory, map.positions);
    return SSPD_OK;
}

sspd_error sspd_reader_read_coordinates(sspd_reader *reader) {
    SSPD_TRY(sspd_reader_begin(reader, SSPD_FIELD_VERTEX));
    return sspd_reader_end(reader, read_positions(reader));
}
