/* A table of turns. They are gathered first, since only the whole table shows what "only" forbids.
 */
#include "io/reader.h"

#include "graph/incidence.h"
#include "graph/parallels.h"

enum {
    /* Beyond SSPD_MAX_TURNS, a table may stand for this many turns for each row and each arc. */
    TURNS_AN_ITEM = 16
};

typedef struct turn {
    sspd_arc in;
    sspd_arc out;
    bool is_only; /* it is allowed, and any that is not listed so is banned */
} turn;

typedef struct turn_list {
    sspd_memory memory;
    sspd_parallels arcs;
    turn *of;
    size_t count;
    uint64_t work;
} turn_list;

static sspd_error count_turn(const sspd_reader *reader, turn_list *list) {
    if (++list->work <=
        SSPD_MAX_TURNS + TURNS_AN_ITEM * (reader->now.rows + reader->graph->arc_count)) {
        return SSPD_OK;
    }
    return SSPD_REFUSE(
        &reader->now.table.input, SSPD_ERROR_TOO_LARGE, reader->now.table.row.line,
        "the table stands for more than the limit of %u turns, plus %d for each row and each arc",
        SSPD_MAX_TURNS, TURNS_AN_ITEM);
}

static sspd_error add_turn(turn_list *list, turn next) {
    SSPD_TRY(SSPD_RESERVE(&list->memory, list->of, list->count + 1));
    list->of[list->count++] = next;
    return SSPD_OK;
}

static sspd_error find_vertex(sspd_reader *reader, sspd_field field, sspd_vertex *vertex) {
    const sspd_column column = sspd_layout_column(&reader->now.table.layout, field);
    return sspd_reader_find_vertex(reader, column, vertex) == SSPD_OK ? SSPD_OK : SSPD_BAD_ROW;
}

static sspd_error take_vertices(sspd_reader *reader, turn_list *list, bool is_only) {
    static const sspd_field fields[] = {SSPD_FIELD_FROM, SSPD_FIELD_VIA, SSPD_FIELD_TO};
    sspd_vertex at[3];
    sspd_arc first[2];
    for (size_t place = 0; place < 3; place++) {
        SSPD_TRY(find_vertex(reader, fields[place], &at[place]));
    }
    for (size_t place = 0; place < 2; place++) {
        first[place] = *sspd_pairs_at(&list->arcs.first, at[place], at[place + 1]);
        if (first[place] == SSPD_NONE) {
            sspd_message rule;
            sspd_message_set(
                &rule, "no arc leads there from '%s', so there is no such turn",
                sspd_excerpt_of(sspd_span_of(reader->graph->names.text[at[place]])).text);
            return sspd_table_refuse(&reader->now.table, fields[place + 1], rule.text);
        }
    }
    for (sspd_arc in = first[0]; in != SSPD_NONE; in = list->arcs.next[in]) {
        for (sspd_arc out = first[1]; out != SSPD_NONE; out = list->arcs.next[out]) {
            SSPD_TRY(count_turn(reader, list));
            SSPD_TRY(add_turn(list, (turn){in, out, is_only}));
        }
    }
    return SSPD_OK;
}

static sspd_error find_link(const sspd_reader *reader, sspd_field field, sspd_arc *arc) {
    sspd_excerpt spare;
    sspd_span name;
    SSPD_TRY(sspd_table_name(&reader->now.table, field, &spare, &name));
    *arc = sspd_graph_find_named_arc(reader->graph, name.text, SSPD_NONE);
    return *arc != SSPD_NONE ? SSPD_OK
                             : sspd_table_refuse(&reader->now.table, field,
                                                 reader->graph->arc_names.arc_count > 0
                                                     ? "the network has no such link"
                                                     : "the network's arcs have no names; give "
                                                       "their column with --columns link=COLUMN");
}

/* Links may be two-way, so the turn is where one of their arcs meets the other's. */
static sspd_error take_links(sspd_reader *reader, turn_list *list, bool is_only) {
    const sspd_graph *const graph = reader->graph;
    const sspd_table *const table = &reader->now.table;
    const bool has_via = sspd_table_cell(table, SSPD_FIELD_VIA).length > 0;
    const size_t before = list->count;
    sspd_vertex via = SSPD_NONE;
    sspd_arc first[2];
    SSPD_TRY(find_link(reader, SSPD_FIELD_FROM_LINK, &first[0]));
    SSPD_TRY(find_link(reader, SSPD_FIELD_TO_LINK, &first[1]));
    SSPD_TRY(has_via ? find_vertex(reader, SSPD_FIELD_VIA, &via) : SSPD_OK);
    for (sspd_arc in = first[0]; in != SSPD_NONE; in = graph->arc_names.of_arc[in].previous) {
        const sspd_vertex at = sspd_graph_head(graph, in);
        for (sspd_arc out = first[1]; out != SSPD_NONE;
             out = graph->arc_names.of_arc[out].previous) {
            SSPD_TRY(count_turn(reader, list));
            if (at != sspd_graph_tail(graph, out) || (has_via && at != via)) {
                continue;
            }
            if (list->count > before && at != via) {
                list->count = before;
                return sspd_table_refuse(
                    table, SSPD_FIELD_TO_LINK,
                    "the two links meet at two vertices; say which in a column headed via");
            }
            via = at;
            SSPD_TRY(add_turn(list, (turn){in, out, is_only}));
        }
    }
    return list->count > before
               ? SSPD_OK
               : sspd_table_refuse(
                     table, SSPD_FIELD_TO_LINK,
                     "it does not start where the other link ends, so there is no such turn");
}

static sspd_error take_row(sspd_reader *reader, void *list) {
    sspd_table *const table = &reader->now.table;
    const sspd_layout *const layout = &table->layout;
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_RESTRICTION);
    const sspd_key kind = sspd_key_of(cell);
    const bool is_only = sspd_starts_with(sspd_span_of(kind.name), "only");
    if (!is_only && !sspd_starts_with(sspd_span_of(kind.name), "no") && !sspd_is_absent(cell)) {
        if (sspd_layout_requires(layout, SSPD_FIELD_RESTRICTION)) {
            return sspd_table_refuse(table, SSPD_FIELD_RESTRICTION, "must start with no_ or only_");
        }
        SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_CELL, table->row.line,
                  "'%s' in column '%s' starts with neither no_ nor only_, so the row is a ban",
                  sspd_excerpt_of(cell).text,
                  sspd_layout_heading(layout, SSPD_FIELD_RESTRICTION).text);
    }
    return sspd_layout_has(layout, SSPD_FIELD_FROM_LINK) ? take_links(reader, list, is_only)
                                                         : take_vertices(reader, list, is_only);
}

/* Adds a ban for each way on from an arc that has "only" rows, unless one of them allows it. */
static sspd_error ban_the_others(const sspd_reader *reader, turn_list *list) {
    const size_t listed = list->count;
    sspd_incidence exits = {0};
    sspd_pairs allowed;
    SSPD_TRY(sspd_incidence_build(&exits, &list->memory, reader->graph, SSPD_FORWARD));
    SSPD_TRY(sspd_pairs_make(&allowed, &list->memory, 2 * listed));
    for (size_t at = 0; at < listed; at++) {
        if (list->of[at].is_only) {
            *sspd_pairs_at(&allowed, list->of[at].in, list->of[at].out) = true;
        }
    }
    for (size_t at = 0; at < listed; at++) {
        const sspd_arc in = list->of[at].in;
        const uint32_t *const first = &exits.first[sspd_graph_head(reader->graph, in)];
        uint32_t *const done = sspd_pairs_at(&allowed, in, SSPD_NONE);
        if (!list->of[at].is_only || *done != SSPD_NONE) {
            continue;
        }
        *done = true;
        for (const sspd_arc *out = exits.arcs + first[0]; out < exits.arcs + first[1]; out++) {
            SSPD_TRY(count_turn(reader, list));
            SSPD_TRY(*sspd_pairs_at(&allowed, in, *out) == SSPD_NONE
                         ? add_turn(list, (turn){in, *out, false})
                         : SSPD_OK);
        }
    }
    return SSPD_OK;
}

static sspd_error read_turns(sspd_reader *reader, turn_list *list) {
    sspd_graph *const graph = reader->graph;
    sspd_layout *const layout = &reader->now.table.layout;
    SSPD_TRY(sspd_reader_relay(reader, sspd_graph_check_idle(graph)));
    SSPD_TRY(sspd_reader_open_table(reader));
    const bool has_vertices = sspd_layout_has(layout, SSPD_FIELD_FROM) &&
                              sspd_layout_has(layout, SSPD_FIELD_VIA) &&
                              sspd_layout_has(layout, SSPD_FIELD_TO);
    layout->column[has_vertices ? SSPD_FIELD_FROM_LINK : SSPD_FIELD_FROM] = SSPD_NO_COLUMN;
    layout->column[has_vertices ? SSPD_FIELD_TO_LINK : SSPD_FIELD_TO] = SSPD_NO_COLUMN;
    SSPD_TRY(sspd_reader_label_columns(reader, NULL));
    SSPD_TRY(sspd_parallels_make(&list->arcs, &list->memory, graph));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_table_next, take_row, list));
    /* A header alone is a list without bans. */
    SSPD_TRY(reader->now.skipped_rows > 0 ? sspd_reader_check_rows(reader, "turns") : SSPD_OK);
    SSPD_TRY(ban_the_others(reader, list));
    const size_t before = sspd_graph_ban_count(graph);
    sspd_error error = SSPD_OK;
    for (size_t at = 0; at < list->count && error == SSPD_OK; at++) {
        error = list->of[at].is_only
                    ? SSPD_OK
                    : sspd_graph_ban_turn(graph, list->of[at].in, list->of[at].out);
    }
    error = error == SSPD_OK ? sspd_message_finish(&graph->message,
                                                   sspd_graph_check_turns(graph, &graph->message))
                             : error;
    if (error != SSPD_OK) {
        sspd_graph_truncate_bans(graph, before);
    }
    return sspd_reader_relay(reader, error);
}

sspd_error sspd_reader_read_turns(sspd_reader *reader) {
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_TURNS));
    turn_list list = {.memory = sspd_memory_make(reader->memory.allocator)};
    const sspd_error error = read_turns(reader, &list);
    sspd_memory_clear(&list.memory);
    return sspd_reader_end(reader, error);
}
