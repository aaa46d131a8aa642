/* One-way and two-way rows. A direction column is judged whole, since a letter means what the other
 * rows show it to mean, and a column with other values may be about something else. */
#include "io/reader.h"

#include "base/random.h"
#include "observe/observations.h"

typedef enum direction {
    AS_WRITTEN,
    BOTH_WAYS,
    REVERSED,
    LETTER_F,  /* false, or forward */
    LETTER_T,  /* true, or towards the start */
    UNDIRECTED /* by the format, whatever the column says */
} direction;

/* What the values of a column have shown. */
enum {
    WORDS = 1,         /* yes, no, true, false, 1, 0, -1 */
    LETTER_B = 2,      /* so F and T are forward and back */
    CAPITALS = 4,      /* F or T */
    SMALL_LETTERS = 8, /* f or t, which is how PostgreSQL writes a truth value */
    LETTER_Y = 16,     /* so N is no, and not north */
    LETTER_N = 32,
    HEADED_ONEWAY = 64,
    HEADED_DIRECTED = 128
};

/* ---- The cells ---- */

static unsigned heading_of(const sspd_layout *layout) {
    const sspd_key key =
        sspd_key_of(sspd_row_cell(&layout->headings, layout->column[SSPD_FIELD_DIRECTION]));
    return strcmp(key.name, "oneway") == 0     ? HEADED_ONEWAY
           : strcmp(key.name, "directed") == 0 ? HEADED_DIRECTED
                                               : 0;
}

/* Gives the notation that the cell is in, or 0. */
static unsigned parse_direction(sspd_span cell, direction *way) {
    char word[sizeof "false"] = "";
    sspd_decimal_mark unknown = {0};
    double number = 0;
    if (sspd_read_number(&unknown, cell, &number) <= SSPD_NUMBER_ASSUMED) {
        *way = number == 0 ? BOTH_WAYS : number < 0 ? REVERSED : AS_WRITTEN;
        return number == 0 || fabs(number) == 1 ? WORDS : 0;
    }
    for (size_t at = 0; at < cell.length && cell.length < sizeof word; at++) {
        word[at] = (char)(cell.text[at] | 0x20);
    }
    if (sspd_is_among(word, "yes true y no false n")) {
        *way = word[0] == 'y' || word[0] == 't' ? AS_WRITTEN : BOTH_WAYS;
        return word[1] != '\0' ? WORDS : word[0] == 'y' ? LETTER_Y : LETTER_N;
    }
    *way = word[0] == 'b' ? BOTH_WAYS : word[0] == 'f' ? LETTER_F : LETTER_T;
    if (!sspd_is_among(word, "b f t")) {
        return 0;
    }
    return word[0] == 'b' ? LETTER_B : word[0] == cell.text[0] ? SMALL_LETTERS : CAPITALS;
}

static sspd_error read_direction(sspd_table *table, sspd_arc_rows *rows, direction *way) {
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_DIRECTION);
    const unsigned heading = rows->notations & (HEADED_ONEWAY | HEADED_DIRECTED);
    if (sspd_is_absent(cell)) {
        *way = heading == HEADED_ONEWAY ? BOTH_WAYS : AS_WRITTEN;
        return SSPD_OK;
    }
    const unsigned notation = parse_direction(cell, way);
    if (notation == 0 && sspd_column_chosen(&table->layout.option.of[SSPD_FIELD_DIRECTION])) {
        return sspd_table_refuse(table, SSPD_FIELD_DIRECTION,
                                 "must be yes, true or 1; no, false or 0; -1; or B, F or T");
    }
    /* Letters are the example only for as long as no value is in no notation at all. */
    if ((notation == 0 && rows->other_rows++ == 0) || (notation > WORDS && rows->other_line == 0)) {
        rows->other_line = table->row.line;
        rows->other_value = sspd_excerpt_of(cell);
    }
    rows->letter_rows += notation > WORDS;
    rows->notations |= notation;
    return SSPD_OK;
}

sspd_error sspd_directions_take_row(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_arc_rows *const rows = &reader->now.arcs;
    const size_t row = reader->graph->arc_count - rows->first;
    direction way = AS_WRITTEN;
    if (rows->directions == NULL) {
        rows->notations = heading_of(&table->layout);
    }
    SSPD_TRY(SSPD_RESERVE(&table->input.memory, rows->directions, row + 1));
    SSPD_TRY(read_direction(table, rows, &way));
    /* Such an edge has lost its orientation: a writer may have put either end first. */
    if (rows->undirected_row && way != BOTH_WAYS &&
        !sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_DIRECTION))) {
        SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_CELL, table->row.line,
                  "the edge is undirected, so its '%s' of '%s' is left alone",
                  sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_DIRECTION)).text);
    }
    rows->directions[row] = (uint8_t)(rows->undirected_row ? UNDIRECTED : way);
    return SSPD_OK;
}

/* ---- The column ---- */

static bool is_understood(const sspd_arc_rows *rows) {
    const unsigned seen = rows->notations;
    if (rows->other_rows > 0 || (seen & (LETTER_Y | LETTER_N)) == LETTER_N) {
        return false;
    }
    if ((seen & LETTER_B) != 0) {
        return (seen & (WORDS | LETTER_Y)) == 0;
    }
    return (seen & CAPITALS) == 0 || (seen & HEADED_DIRECTED) != 0;
}

/* Leaves each row AS_WRITTEN, BOTH_WAYS, REVERSED or UNDIRECTED. */
static void interpret(sspd_reader *reader, size_t count) {
    sspd_table *const table = &reader->now.table;
    sspd_arc_rows *const rows = &reader->now.arcs;
    const bool understood = is_understood(rows);
    const bool truths = (rows->notations & LETTER_B) == 0;
    const uint8_t meanings[] = {AS_WRITTEN,
                                BOTH_WAYS,
                                REVERSED,
                                truths ? BOTH_WAYS : AS_WRITTEN,
                                truths ? AS_WRITTEN : REVERSED,
                                UNDIRECTED};
    for (size_t row = 0; row < count; row++) {
        uint8_t *const way = &rows->directions[row];
        *way = understood || *way == UNDIRECTED ? meanings[*way] : AS_WRITTEN;
    }
    if (!understood) {
        SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_DIRECTION, rows->other_line,
                  "column '%s' is left alone and each row is one arc as written, since '%s' is no "
                  "sure direction of travel: "
                  "those are yes, no and -1, or B, F and T together",
                  sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
                  rows->other_value.text);
        table->input.notes.of[SSPD_NOTE_IGNORED_DIRECTION].count =
            rows->other_rows > 0 ? rows->other_rows : rows->letter_rows;
        reader->now.labels[SSPD_FIELD_DIRECTION] = NULL;
    }
}

/* ---- The arcs ---- */

void sspd_directions_turn_round(sspd_graph *graph, size_t arc) {
    sspd_arc_record *const edge = &graph->edges[arc];
    *edge = (sspd_arc_record){edge->weights, edge->head, edge->tail};
    atomic_store(&graph->shared->indexed, false);
}

/* The slot of a hash table of rows, counted from 1, that holds one with these ends or is empty. */
static uint32_t *slot_of(uint32_t *slots, size_t mask, const sspd_arc_record *edges, uint32_t tail,
                         uint32_t head) {
    size_t at = (size_t)sspd_scramble(((uint64_t)tail << 32 | head) ^ (uintptr_t)slots) & mask;
    while (slots[at] != 0 &&
           (edges[slots[at] - 1].tail != tail || edges[slots[at] - 1].head != head)) {
        at = (at + 1) & mask;
    }
    return &slots[at];
}

/* Whether the reverse of every two-way row is a row too. */
static sspd_error find_reverses(sspd_reader *reader, size_t count, bool *listed) {
    sspd_memory *const memory = &reader->now.table.input.memory;
    const sspd_arc_rows *const rows = &reader->now.arcs;
    const sspd_arc_record *const edges = reader->graph->edges + rows->first;
    size_t size = 2;
    while (size < count + count / 2 + 1) {
        size *= 2;
    }
    uint32_t *const slots = sspd_memory_zeroed(memory, size, sizeof *slots);
    if (slots == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    for (size_t row = 0; row < count; row++) {
        *slot_of(slots, size - 1, edges, edges[row].tail, edges[row].head) = (uint32_t)row + 1;
    }
    *listed = true;
    for (size_t row = 0; row < count && *listed; row++) {
        *listed = rows->directions[row] != BOTH_WAYS ||
                  *slot_of(slots, size - 1, edges, edges[row].head, edges[row].tail) != 0;
    }
    sspd_memory_free(memory, slots);
    return SSPD_OK;
}

static sspd_error add_reverse(sspd_reader *reader, size_t arc, const sspd_arc_values *values) {
    const sspd_arc_record *const edge = &reader->graph->edges[arc];
    return sspd_arcs_add(reader, edge->head, edge->tail, values);
}

static sspd_error add_mirror(sspd_reader *reader, size_t arc) {
    const sspd_observations *const fit = reader->now.arcs.to_fit;
    const unsigned missing = fit != NULL && arc < fit->missing_count ? fit->missing[arc] : 0;
    const sspd_arc_values values = {
        .weights = sspd_graph_weights(reader->graph, arc),
        .shared_variance = sspd_graph_arc_shared_variance(reader->graph, (sspd_arc)arc),
        .lacks_mean = (missing & SSPD_MISSING_MEAN) != 0,
        .lacks_variance = (missing & SSPD_MISSING_VARIANCE) != 0};
    return add_reverse(reader, arc, &values);
}

static void note_row(sspd_reader *reader, sspd_note_kind kind, size_t arc, const char *what) {
    sspd_table *const table = &reader->now.table;
    const sspd_graph *const graph = reader->graph;
    SSPD_NOTE(&table->input, kind, 0, "by '%s', the row from '%s' to '%s' %s",
              sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
              sspd_excerpt_of(sspd_span_of(graph->names.text[sspd_graph_tail(graph, arc)])).text,
              sspd_excerpt_of(sspd_span_of(graph->names.text[sspd_graph_head(graph, arc)])).text,
              what);
}

static sspd_error apply_column(sspd_reader *reader, size_t count) {
    const sspd_arc_rows *const rows = &reader->now.arcs;
    bool listed = true;
    interpret(reader, count);
    for (size_t row = 0; row < count; row++) {
        if (rows->directions[row] == REVERSED) {
            note_row(reader, SSPD_NOTE_ONE_WAY, rows->first + row, "runs the other way");
            sspd_directions_turn_round(reader->graph, rows->first + row);
        }
    }
    if (memchr(rows->directions, BOTH_WAYS, count) != NULL) {
        SSPD_TRY(find_reverses(reader, count, &listed));
    }
    for (size_t row = 0; row < count; row++) {
        const bool unlisted = rows->directions[row] == BOTH_WAYS && !listed;
        if (unlisted) {
            note_row(reader, SSPD_NOTE_TWO_WAY, rows->first + row,
                     "is two-way, and its second arc is numbered after all rows");
        }
        SSPD_TRY(unlisted || rows->directions[row] == UNDIRECTED
                     ? add_mirror(reader, rows->first + row)
                     : SSPD_OK);
    }
    return SSPD_OK;
}

sspd_error sspd_directions_apply(sspd_reader *reader) {
    sspd_arc_rows *const rows = &reader->now.arcs;
    const size_t count = reader->graph->arc_count - rows->first;
    if (rows->has_reverse) {
        for (size_t at = 0; at < rows->reverse_count; at++) {
            SSPD_TRY(add_reverse(reader, rows->reverse_arcs[at].forward,
                                 &rows->reverse_arcs[at].values));
        }
    } else if (sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0) {
        for (size_t row = 0; row < count; row++) {
            SSPD_TRY(add_mirror(reader, rows->first + row));
        }
    } else if (rows->directions != NULL) {
        SSPD_TRY(apply_column(reader, count));
    }
    sspd_memory_free(&reader->now.table.input.memory, rows->reverse_arcs);
    sspd_memory_free(&reader->now.table.input.memory, rows->directions);
    return SSPD_OK;
}
