#include "io/records/arcs.h"

#include "graph/near_names.h"

#include <inttypes.h>

sspd_error sspd_arc_finder_start(sspd_arc_finder *finder, sspd_table *table,
                                 const sspd_graph *graph) {
    *finder = (sspd_arc_finder){.table = table,
                                .graph = graph,
                                .memory = sspd_memory_make(graph->memory.allocator),
                                .lowest_id = UINT64_MAX};
    return sspd_incidence_build(&finder->leaving, &finder->memory, graph, SSPD_FORWARD);
}

/* The first arc between the vertices whose id is `least` or more, or SSPD_NONE. */
static sspd_arc arc_between(const sspd_arc_finder *finder, sspd_vertex tail, sspd_vertex head,
                            sspd_arc least) {
    const sspd_incidence *const leaving = &finder->leaving;
    for (uint32_t at = leaving->first[tail]; at < leaving->first[tail + 1]; at++) {
        if (leaving->arcs[at] >= least &&
            sspd_graph_head(finder->graph, leaving->arcs[at]) == head) {
            return leaving->arcs[at];
        }
    }
    return SSPD_NONE;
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
               : arc_between(finder, sspd_graph_head(graph, arc), sspd_graph_tail(graph, arc), 0);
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
    *arc = tail == SSPD_NONE ? SSPD_NONE : arc_between(finder, tail, head, 0);
    const sspd_arc parallel =
        *arc == SSPD_NONE ? SSPD_NONE : arc_between(finder, tail, head, *arc + 1);
    return parallel == SSPD_NONE
               ? SSPD_OK
               : SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                             "the parallel arcs %u and %u both lead from '%s' to '%s'; say which "
                             "with its id in a column headed arc",
                             *arc, parallel, sspd_excerpt_of(from).text, sspd_excerpt_of(to).text);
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
    if (*arc == SSPD_NONE || finder->pairs.count == SSPD_MAX_VERTICES) {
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

static bool has_end_columns(const sspd_layout *layout) {
    return sspd_layout_has(layout, SSPD_FIELD_FROM) && sspd_layout_has(layout, SSPD_FIELD_TO);
}

sspd_error sspd_arc_finder_find(sspd_arc_finder *finder, sspd_arc *arc) {
    const sspd_table *const table = finder->table;
    const bool ends = has_end_columns(&table->layout);
    *arc = SSPD_NONE;
    if (ends && (!sspd_layout_has(&table->layout, SSPD_FIELD_ARC) ||
                 sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_ARC)))) {
        return find_by_ends(finder, arc);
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
                       ", but the network's ids from 0 to %" PRIu64 "; add first_arc=1 to "
                       "--observation-columns if the table counts from 1, or else first_arc=0",
                       finder->highest_id, finder->highest_id - 1);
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
    const sspd_span id = sspd_table_cell(table, SSPD_FIELD_ARC);
    if (!sspd_is_absent(id)) {
        SSPD_NOTE(&table->input, SSPD_NOTE_UNKNOWN_ARC, table->row.line,
                  "the network has no arc %s, so its reading is passed over",
                  sspd_excerpt_of(id).text);
    } else {
        SSPD_NOTE(&table->input, SSPD_NOTE_UNKNOWN_ARC, table->row.line,
                  "the network has no arc from '%s' to '%s', so its reading is passed over%s",
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_FROM)).text,
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_TO)).text,
                  suggest_end(finder).text);
    }
}
