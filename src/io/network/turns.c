/* A table of banned turns. They are gathered first, since finding an arc needs the index that each
 * ban drops. */
#include "io/reader.h"

typedef struct turn {
    sspd_arc in;
    sspd_arc out;
} turn;

typedef struct turn_list {
    turn *of;
    size_t count;
} turn_list;

/* The first arc between the vertices of two fields. */
static sspd_error find_arc(const sspd_reader *reader, sspd_field head_field, sspd_vertex tail,
                           sspd_vertex head, sspd_arc *arc) {
    *arc = sspd_graph_find_arc(reader->graph, tail, head, SSPD_NONE);
    if (*arc != SSPD_NONE) {
        return SSPD_OK;
    }
    sspd_message rule;
    sspd_message_set(&rule, "no arc leads there from '%s', so there is no such turn",
                     sspd_excerpt_of(sspd_span_of(reader->graph->names.text[tail])).text);
    return sspd_table_refuse(&reader->now.table, head_field, rule.text);
}

static sspd_error take_row(sspd_reader *reader, void *state) {
    static const sspd_field fields[] = {SSPD_FIELD_FROM, SSPD_FIELD_VIA, SSPD_FIELD_TO};
    turn_list *const list = state;
    sspd_vertex at[3];
    turn first;
    for (size_t place = 0; place < 3; place++) {
        SSPD_TRY(sspd_reader_find_vertex(reader, fields[place], &at[place]) == SSPD_OK
                     ? SSPD_OK
                     : SSPD_BAD_ROW);
    }
    SSPD_TRY(find_arc(reader, SSPD_FIELD_VIA, at[0], at[1], &first.in));
    SSPD_TRY(find_arc(reader, SSPD_FIELD_TO, at[1], at[2], &first.out));
    for (sspd_arc in = first.in; in != SSPD_NONE;
         in = sspd_graph_find_arc(reader->graph, at[0], at[1], in)) {
        for (sspd_arc out = first.out; out != SSPD_NONE;
             out = sspd_graph_find_arc(reader->graph, at[1], at[2], out)) {
            SSPD_TRY(SSPD_RESERVE(&reader->now.table.input.memory, list->of, list->count + 1));
            list->of[list->count++] = (turn){in, out};
        }
    }
    return SSPD_OK;
}

static sspd_error read_turns(sspd_reader *reader) {
    sspd_graph *const graph = reader->graph;
    turn_list list = {NULL, 0};
    SSPD_TRY(sspd_reader_relay(reader, sspd_graph_check_idle(graph)));
    SSPD_TRY(sspd_reader_open_table(reader));
    SSPD_TRY(sspd_reader_label_columns(reader));
    SSPD_TRY(sspd_graph_prepare(graph));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_table_next, take_row, &list));
    /* A header alone is a list without bans. */
    SSPD_TRY(reader->now.skipped_rows > 0 ? sspd_reader_check_rows(reader, "turns") : SSPD_OK);
    const size_t before = sspd_graph_ban_count(graph);
    for (size_t at = 0; at < list.count; at++) {
        const sspd_error error = sspd_graph_ban_turn(graph, list.of[at].in, list.of[at].out);
        if (error != SSPD_OK) {
            sspd_graph_truncate_bans(graph, before);
            return sspd_reader_relay(reader, error);
        }
    }
    sspd_memory_free(&reader->now.table.input.memory, list.of);
    return SSPD_OK;
}

sspd_error sspd_reader_read_turns(sspd_reader *reader) {
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_TURNS));
    return sspd_reader_end(reader, read_turns(reader));
}
