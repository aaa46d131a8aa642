#include "io/records/arc_finder.h"

#include "graph/near_names.h"

#include <inttypes.h>

static bool has_end_columns(const sspd_layout *layout) {
    return sspd_layout_has(layout, SSPD_FIELD_FROM) && sspd_layout_has(layout, SSPD_FIELD_TO);
}

/* A column of ids holds names if the network had its names under the same heading. In a profile,
 * "arc" is always the id that the fit writes. */
static bool ids_are_names(const sspd_layout *layout, const sspd_graph *graph) {
    const sspd_key key = sspd_layout_key(layout, layout->column[SSPD_FIELD_ARC]);
    return key.name[0] != '\0' && strcmp(key.name, graph->arc_names.heading) == 0 &&
           !layout->option.first_arc_given && !sspd_layout_has(layout, SSPD_FIELD_LINK) &&
           !(layout->schema->kind == SSPD_TABLE_PROFILE && strcmp(key.name, "arc") == 0);
}

sspd_error sspd_arc_finder_start(sspd_arc_finder *finder, sspd_table *table,
                                 const sspd_graph *graph) {
    sspd_layout *const layout = &table->layout;
    *finder = (sspd_arc_finder){.table = table,
                                .graph = graph,
                                .memory = sspd_memory_make(graph->memory.allocator),
                                .lowest_id = UINT64_MAX};
    if (ids_are_names(layout, graph)) {
        layout->column[SSPD_FIELD_LINK] = layout->column[SSPD_FIELD_ARC];
        layout->column[SSPD_FIELD_ARC] = SSPD_NO_COLUMN;
    }
    if (sspd_layout_has(layout, SSPD_FIELD_ARC) ||
        (has_end_columns(layout) && graph->arc_names.arc_count == 0)) {
        layout->column[SSPD_FIELD_LINK] = SSPD_NO_COLUMN;
    } else if (graph->arc_names.arc_count == 0) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, layout->headings.line,
                           "'%s' names the arcs, but the network's have no names; give their "
                           "column with --columns link=COLUMN",
                           sspd_layout_heading(layout, SSPD_FIELD_LINK).text);
    }
    if (sspd_layout_has(layout, SSPD_FIELD_ARC) && graph->arc_names.arc_count > 0 &&
        !has_end_columns(layout) && !layout->option.first_arc_given &&
        layout->schema->kind != SSPD_TABLE_PROFILE) {
        SSPD_NOTE(
            &table->input, SSPD_NOTE_COLUMN_USE, layout->headings.line,
            "'%s' counts the network's rows from 0; if it has the arcs' names, use %s link=%zu",
            sspd_layout_heading(layout, SSPD_FIELD_ARC).text, layout->schema->flag,
            layout->column[SSPD_FIELD_ARC] + 1);
    }
    SSPD_TRY(has_end_columns(layout)
                 ? SSPD_OK
                 : sspd_layout_check_tie(layout, &table->input, SSPD_FIELD_LINK));
    return sspd_parallels_make(&finder->arcs, &finder->memory, graph);
}

/* Among parallel ones, the reverse of arc i in a network that was read as undirected is arc n + i.
 */
sspd_arc sspd_arc_finder_reverse(const sspd_arc_finder *finder, sspd_arc arc) {
    const sspd_graph *const graph = finder->graph;
    const sspd_arc half = (sspd_arc)(finder->graph->arc_count / 2);
    const sspd_arc mirror = arc < half ? arc + half : arc - half;
    return sspd_graph_tail(graph, mirror) == sspd_graph_head(graph, arc) &&
                   sspd_graph_head(graph, mirror) == sspd_graph_tail(graph, arc)
               ? mirror
               : *sspd_pairs_at(&finder->arcs.first, sspd_graph_head(graph, arc),
                                sspd_graph_tail(graph, arc));
}

/* The last arc with the row's name, or SSPD_NONE. */
static sspd_error last_named(const sspd_arc_finder *finder, sspd_arc *arc) {
    sspd_excerpt spare;
    sspd_span name;
    SSPD_TRY(sspd_table_name(finder->table, SSPD_FIELD_LINK, &spare, &name));
    *arc = sspd_graph_find_named_arc(finder->graph, name.text, SSPD_NONE);
    return SSPD_OK;
}

/* The two arcs of a two-way link have one name, and the row is then about the first. */
static sspd_error find_by_name(const sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_graph *const graph = finder->graph;
    sspd_table *const table = finder->table;
    SSPD_TRY(last_named(finder, arc));
    const sspd_arc other = *arc == SSPD_NONE ? SSPD_NONE : graph->arc_names.of_arc[*arc].previous;
    if (other == SSPD_NONE) {
        return SSPD_OK;
    }
    if (graph->arc_names.of_arc[other].previous != SSPD_NONE ||
        sspd_graph_tail(graph, other) != sspd_graph_head(graph, *arc) ||
        sspd_graph_head(graph, other) != sspd_graph_tail(graph, *arc)) {
        return sspd_table_refuse(
            table, SSPD_FIELD_LINK,
            "several arcs have that name; say which with the columns from and to");
    }
    *arc = other;
    SSPD_NOTE(&table->input, SSPD_NOTE_TWO_WAY_LINK, table->row.line,
              "link '%s' is two-way, and the row counts for the direction that the network lists "
              "first; the columns from and to can tell them apart",
              sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_LINK)).text);
    return SSPD_OK;
}

/* Of parallel arcs from `*arc` on, only the row's name for the arc can choose one. */
static sspd_error choose_parallel(const sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_graph *const graph = finder->graph;
    const sspd_arc first = *arc;
    const sspd_vertex ends[] = {sspd_graph_tail(graph, first), sspd_graph_head(graph, first)};
    sspd_arc named = SSPD_NONE;
    size_t found = 0;
    SSPD_TRY(sspd_table_cell(finder->table, SSPD_FIELD_LINK).length > 0 ? last_named(finder, &named)
                                                                        : SSPD_OK);
    for (; named != SSPD_NONE; named = graph->arc_names.of_arc[named].previous) {
        if (sspd_graph_tail(graph, named) == ends[0] && sspd_graph_head(graph, named) == ends[1]) {
            *arc = named;
            found++;
        }
    }
    return found == 1
               ? SSPD_OK
               : SSPD_REFUSE(&finder->table->input, SSPD_BAD_ROW, finder->table->row.line,
                             "the parallel arcs %u and %u both lead from %s to %s; say which "
                             "with its id in a column headed arc, or its name in one headed link",
                             first, finder->arcs.next[first],
                             sspd_graph_describe(graph, ends[0]).text,
                             sspd_graph_describe(graph, ends[1]).text);
}

/* `arc` comes in as the one that the row has given by its id, if it has. */
static sspd_error look_up_ends(const sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_table *const table = finder->table;
    const sspd_graph *const graph = finder->graph;
    sspd_excerpt spare[2];
    sspd_span from;
    sspd_span to;
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_FROM, &spare[0], &from));
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_TO, &spare[1], &to));
    const sspd_vertex tail = sspd_names_find(&graph->names, from.text, from.length);
    const sspd_vertex head = sspd_names_find(&graph->names, to.text, to.length);
    if (*arc != SSPD_NONE) {
        return sspd_graph_tail(graph, *arc) == tail && sspd_graph_head(graph, *arc) == head
                   ? SSPD_OK
                   : sspd_table_refuse(table, SSPD_FIELD_ARC,
                                       "that arc has other ends than the row; ids count the "
                                       "network's rows from 0");
    }
    *arc = *sspd_pairs_at(&finder->arcs.first, tail, head);
    return *arc == SSPD_NONE || finder->arcs.next[*arc] == SSPD_NONE ? SSPD_OK
                                                                     : choose_parallel(finder, arc);
}

/* Each pair is looked up in the graph once. Tables mostly repeat the last pair, or go through the
 * same ones again and again. No text has the byte that separates the two names. */
static sspd_error find_by_ends(sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_span from = sspd_table_cell(finder->table, SSPD_FIELD_FROM);
    const sspd_span to = sspd_table_cell(finder->table, SSPD_FIELD_TO);
    const size_t length = from.length + 1 + to.length;
    SSPD_TRY(SSPD_RESERVE(&finder->memory, finder->pair, length + 1));
    memcpy(finder->pair, from.text, from.length);
    finder->pair[from.length] = '\xFF';
    memcpy(finder->pair + from.length + 1, to.text, to.length + 1);
    const uint32_t known =
        sspd_names_find_after(&finder->pairs, finder->last_pair, finder->pair, length);
    if (known != SSPD_NONE) {
        finder->last_pair = known;
        *arc = finder->pair_arcs[known];
        return SSPD_OK;
    }
    SSPD_TRY(look_up_ends(finder, arc));
    if (*arc == SSPD_NONE || finder->pairs.count == SSPD_MAX_VERTICES ||
        finder->arcs.next[*sspd_pairs_at(&finder->arcs.first, sspd_graph_tail(finder->graph, *arc),
                                         sspd_graph_head(finder->graph, *arc))] != SSPD_NONE) {
        return SSPD_OK;
    }
    finder->last_pair = (uint32_t)finder->pairs.count;
    SSPD_TRY(SSPD_RESERVE(&finder->memory, finder->pair_arcs, finder->pairs.count + 1));
    finder->pair_arcs[finder->last_pair] = *arc;
    return sspd_names_add(&finder->pairs, &finder->memory, finder->pair, length, finder->last_pair);
}

static sspd_error find_by_id(sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_table *const table = finder->table;
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_ARC);
    const uint64_t first = table->layout.option.first_arc;
    uint64_t id = 0;
    if (!sspd_parse_count(cell, &id)) {
        sspd_decimal_mark unknown = {0};
        double value = 0;
        if (sspd_read_number(&unknown, cell, &value) != SSPD_NUMBER_READ ||
            !(value >= 0 && value < 0x1p53) || value != floor(value)) {
            return sspd_table_refuse(table, SSPD_FIELD_ARC,
                                     "must be an arc's id, which counts the network's rows from 0");
        }
        id = (uint64_t)value;
    }
    finder->lowest_id = id < finder->lowest_id ? id : finder->lowest_id;
    finder->highest_id = id > finder->highest_id ? id : finder->highest_id;
    *arc =
        id >= first && id - first < finder->graph->arc_count ? (sspd_arc)(id - first) : SSPD_NONE;
    return SSPD_OK;
}

sspd_error sspd_arc_finder_find(sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_table *const table = finder->table;
    const bool ends = has_end_columns(&table->layout);
    *arc = SSPD_NONE;
    if (ends && (!sspd_layout_has(&table->layout, SSPD_FIELD_ARC) ||
                 sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_ARC)))) {
        return find_by_ends(finder, arc);
    }
    if (sspd_layout_has(&table->layout, SSPD_FIELD_LINK)) {
        return find_by_name(finder, arc);
    }
    SSPD_TRY(find_by_id(finder, arc));
    return ends && *arc != SSPD_NONE && sspd_table_cell(table, SSPD_FIELD_FROM).length > 0
               ? look_up_ends(finder, arc)
               : SSPD_OK;
}

/* Ids from 1 would silently give each arc its neighbour's readings. */
sspd_error sspd_arc_finder_check_ids(const sspd_arc_finder *finder) {
    const sspd_table *const table = finder->table;
    if (table->layout.option.first_arc_given || has_end_columns(&table->layout) ||
        finder->lowest_id != 1 || finder->highest_id != finder->graph->arc_count) {
        return SSPD_OK;
    }
    return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                       "the arcs run from 1 to %" PRIu64
                       ", but the network's ids from 0 to %" PRIu64
                       "; add first_arc=1 to %s if the table counts from 1, or else first_arc=0",
                       finder->highest_id, finder->highest_id - 1, table->layout.schema->flag);
}

static sspd_message suggest_end(const sspd_arc_finder *finder) {
    const char *const from = sspd_table_cell(finder->table, SSPD_FIELD_FROM).text;
    const char *const to = sspd_table_cell(finder->table, SSPD_FIELD_TO).text;
    const char *const end = sspd_graph_find_vertex(finder->graph, from) == SSPD_NONE ? from : to;
    return sspd_names_suggest(&finder->graph->names,
                              sspd_graph_find_vertex(finder->graph, end) == SSPD_NONE ? end : "");
}

void sspd_arc_finder_note_unknown(const sspd_arc_finder *finder) {
    sspd_table *const table = finder->table;
    const bool by_name =
        sspd_layout_has(&table->layout, SSPD_FIELD_LINK) && !has_end_columns(&table->layout);
    const sspd_span id = sspd_table_cell(table, by_name ? SSPD_FIELD_LINK : SSPD_FIELD_ARC);
    const bool in_profile = table->layout.schema->kind == SSPD_TABLE_PROFILE;
    const sspd_note_kind kind = in_profile ? SSPD_NOTE_UNKNOWN_SLOT_ARC : SSPD_NOTE_UNKNOWN_ARC;
    const char *const what = in_profile ? "row" : "reading";
    if (!sspd_is_absent(id)) {
        SSPD_NOTE(&table->input, kind, table->row.line,
                  "the network has no arc %s, so its %s is passed over", sspd_excerpt_of(id).text,
                  what);
    } else {
        SSPD_NOTE(&table->input, kind, table->row.line,
                  "the network has no arc from '%s' to '%s', so its %s is passed over%s",
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_FROM)).text,
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_TO)).text, what,
                  suggest_end(finder).text);
    }
}
