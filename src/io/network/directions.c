/* One-way and two-way rows. A direction column is judged whole, since a letter means what the other
 * rows show it to mean, and a column with other values may be about something else. */
#include "io/reader.h"

#include "base/pairs.h"

typedef enum direction {
    UNSTATED,
    AS_WRITTEN,
    BOTH_WAYS,
    REVERSED,
    LETTER_F,   /* false, or forward */
    LETTER_T,   /* true, or towards the start */
    REVERSIBLE, /* it changes through the day */
    UNDIRECTED  /* by the format, whatever the column says */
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
    HEADED_DIRECTED = 128,
    NEUTRAL = 256 /* a word that goes with any notation */
};

/* ---- The cells ---- */

void sspd_directions_open(sspd_reader *reader) {
    const sspd_layout *const layout = &reader->now.table.layout;
    const sspd_key key = sspd_layout_key(layout, layout->column[SSPD_FIELD_DIRECTION]);
    reader->now.arcs.direction =
        (sspd_direction_column){.notations = strcmp(key.name, "oneway") == 0     ? HEADED_ONEWAY
                                             : strcmp(key.name, "directed") == 0 ? HEADED_DIRECTED
                                                                                 : 0,
                                .highway = sspd_layout_find(layout, "highway"),
                                .junction = sspd_layout_find(layout, "junction")};
}

/* Gives the notation that the cell is in, or 0. */
static unsigned parse_direction(sspd_span cell, direction *way) {
    char word[sizeof "alternating"] = "";
    sspd_decimal_mark unknown = {0};
    double number = 0;
    if (sspd_read_number(&unknown, cell, &number) <= SSPD_NUMBER_ASSUMED) {
        *way = number == 0 ? BOTH_WAYS : number < 0 ? REVERSED : AS_WRITTEN;
        return number == 0 || fabs(number) == 1 ? WORDS : 0;
    }
    for (size_t at = 0; at < cell.length && cell.length < sizeof word; at++) {
        word[at] = (char)(cell.text[at] | 0x20);
    }
    if (sspd_is_among(word, "reversible alternating")) {
        *way = REVERSIBLE;
        return NEUTRAL;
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

/* In OpenStreetMap, an empty `oneway` means two-way, except on these roads. */
static direction by_tags(sspd_table *table, const sspd_direction_column *column) {
    const char *const junction = sspd_row_cell(&table->row, column->junction).text;
    const bool is_roundabout = sspd_is_among(junction, "roundabout circular");
    if (!is_roundabout &&
        strcmp(sspd_row_cell(&table->row, column->highway).text, "motorway") != 0) {
        return BOTH_WAYS;
    }
    SSPD_NOTE(&table->input, SSPD_NOTE_IMPLIED_ONE_WAY, table->row.line,
              "'%s' is empty, and a %s is one-way",
              sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
              is_roundabout ? "roundabout" : "motorway");
    return AS_WRITTEN;
}

static sspd_error read_direction(sspd_table *table, sspd_direction_column *column, direction *way) {
    const sspd_span cell = sspd_table_cell(table, SSPD_FIELD_DIRECTION);
    if (sspd_is_absent(cell)) {
        *way = (column->notations & HEADED_ONEWAY) != 0 ? by_tags(table, column) : UNSTATED;
        return SSPD_OK;
    }
    const unsigned notation = parse_direction(cell, way);
    if (notation == 0 && sspd_column_chosen(&table->layout.option.of[SSPD_FIELD_DIRECTION])) {
        return sspd_table_refuse(table, SSPD_FIELD_DIRECTION,
                                 "must be yes, true or 1; no, false or 0; -1; or B, F or T");
    }
    const bool is_letter = notation > WORDS && notation != NEUTRAL;
    /* Letters are the example only for as long as no value is in no notation at all. */
    if ((notation == 0 && column->other_rows++ == 0) || (is_letter && column->other_line == 0)) {
        column->other_line = table->row.line;
        column->other_value = sspd_excerpt_of(cell);
    }
    column->letter_rows += is_letter;
    column->notations |= notation;
    return SSPD_OK;
}

sspd_error sspd_directions_read(sspd_reader *reader, uint8_t *way) {
    sspd_table *const table = &reader->now.table;
    sspd_arc_rows *const rows = &reader->now.arcs;
    direction stated = UNSTATED;
    SSPD_TRY(read_direction(table, &rows->direction, &stated));
    /* Such an edge has lost its orientation: a writer may have put either end first. */
    if (rows->undirected_row && stated != BOTH_WAYS &&
        !sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_DIRECTION))) {
        SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_CELL, table->row.line,
                  "the edge is undirected, so its '%s' of '%s' is left alone",
                  sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_DIRECTION)).text);
    }
    *way = (uint8_t)(rows->undirected_row ? UNDIRECTED : stated);
    return SSPD_OK;
}

/* ---- The column ---- */

static bool is_understood(const sspd_direction_column *column) {
    const unsigned seen = column->notations;
    if (column->other_rows > 0 || (seen & (LETTER_Y | LETTER_N)) == LETTER_N) {
        return false;
    }
    if ((seen & LETTER_B) != 0) {
        return (seen & (WORDS | LETTER_Y)) == 0;
    }
    return (seen & CAPITALS) == 0 || (seen & HEADED_DIRECTED) != 0;
}

static void note_not_understood(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    const sspd_direction_column *const column = &reader->now.arcs.direction;
    SSPD_NOTE(&table->input, SSPD_NOTE_IGNORED_DIRECTION, column->other_line,
              "column '%s' is left alone%s, since '%s' is no sure direction of travel: "
              "those are yes, no and -1, or B, F and T together",
              sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
              reader->now.arcs.has_reverse ? "" : " and each row is one arc as written",
              column->other_value.text);
    table->input.notes.of[SSPD_NOTE_IGNORED_DIRECTION].count =
        column->other_rows > 0 ? column->other_rows : column->letter_rows;
    reader->now.labels[SSPD_FIELD_DIRECTION] = NULL;
}

/* What a held row's cell means, now that the column has been seen. It is never a letter. */
static direction meaning_of(const sspd_reader *reader, size_t row) {
    const sspd_direction_column *const column = &reader->now.arcs.direction;
    const direction way = reader->now.arcs.held[row].values.way;
    const bool is_truth = (column->notations & LETTER_B) == 0;
    if (sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0) {
        return UNDIRECTED;
    }
    return way >= REVERSIBLE        ? way
           : !is_understood(column) ? UNSTATED
           : way == LETTER_F        ? (is_truth ? BOTH_WAYS : AS_WRITTEN)
           : way == LETTER_T        ? (is_truth ? AS_WRITTEN : REVERSED)
                                    : way;
}

/* Whether the file lists both directions itself: every two-way row has its reverse among the rows,
 * or most have a two-way one. Then the few that lack it were removed on purpose. */
static sspd_error lists_both_ways(sspd_reader *reader, sspd_pairs *listed, bool *lists) {
    const sspd_arc_rows *const rows = &reader->now.arcs;
    size_t two_way = 0;
    size_t with_any = 0;
    size_t with_two_way = 0;
    SSPD_TRY(sspd_pairs_make(listed, &reader->now.table.input.memory, rows->held_count));
    for (size_t at = 0; at < rows->held_count; at++) {
        const sspd_arc_row *const row = &rows->held[at];
        const direction way = meaning_of(reader, at);
        uint32_t *const value = way == REVERSED ? sspd_pairs_at(listed, row->head, row->tail)
                                                : sspd_pairs_at(listed, row->tail, row->head);
        *value = *value == BOTH_WAYS ? BOTH_WAYS : way;
    }
    for (size_t at = 0; at < rows->held_count; at++) {
        const sspd_arc_row *const row = &rows->held[at];
        if (meaning_of(reader, at) == BOTH_WAYS && row->tail != row->head) {
            const uint32_t reverse = *sspd_pairs_at(listed, row->head, row->tail);
            two_way++;
            with_any += reverse != SSPD_NONE;
            with_two_way += reverse == BOTH_WAYS;
        }
    }
    *lists = with_any == two_way || 2 * with_two_way > two_way;
    return SSPD_OK;
}

/* ---- The rows ---- */

static void note_row(sspd_reader *reader, sspd_note_kind kind, size_t at, const char *what) {
    sspd_table *const table = &reader->now.table;
    const sspd_arc_row *const row = &reader->now.arcs.held[at];
    const char *const *const names = reader->graph->names.text;
    SSPD_NOTE(&table->input, kind, 0, "by '%s', the row from '%s' to '%s' %s",
              sspd_layout_heading(&table->layout, SSPD_FIELD_DIRECTION).text,
              sspd_excerpt_of(sspd_span_of(names[row->tail])).text,
              sspd_excerpt_of(sspd_span_of(names[row->head])).text, what);
}

/* The signs say which directions there are, and the direction column may take one of two away. */
static unsigned by_reverse_columns(sspd_reader *reader, size_t at, direction way) {
    const sspd_arc_rows *const rows = &reader->now.arcs;
    sspd_table *const table = &reader->now.table;
    if (rows->held[at].values.is_ruled_out || rows->held_reverses[at].is_ruled_out) {
        return rows->held_reverses[at].is_ruled_out ? SSPD_RUNS_FORWARD : SSPD_RUNS_BACKWARD;
    }
    if (way == AS_WRITTEN || way == REVERSED) {
        note_row(reader, SSPD_NOTE_ONE_WAY, at,
                 "is one-way, although it has values for both directions");
        return way == AS_WRITTEN ? SSPD_RUNS_FORWARD : SSPD_RUNS_BACKWARD;
    }
    const bool by_cost = sspd_layout_has(&table->layout, SSPD_FIELD_REVERSE_COST);
    SSPD_NOTE(&table->input, SSPD_NOTE_TWO_WAY, rows->held[at].line,
              "'%s' gives the row a second arc, numbered after all rows",
              sspd_layout_heading(&table->layout,
                                  by_cost ? SSPD_FIELD_REVERSE_COST : SSPD_FIELD_REVERSE_MEAN)
                  .text);
    return SSPD_RUNS_FORWARD | SSPD_RUNS_BACKWARD;
}

/* `listed` has the rows' ends if the file lists both directions, and is otherwise NULL. */
static unsigned decide(sspd_reader *reader, size_t at, bool adds, const sspd_pairs *listed) {
    const sspd_arc_row *const row = &reader->now.arcs.held[at];
    const direction way = meaning_of(reader, at);
    if (way == UNDIRECTED) {
        return SSPD_RUNS_FORWARD | SSPD_RUNS_BACKWARD;
    }
    if (way == REVERSIBLE) {
        note_row(reader, SSPD_NOTE_REVERSIBLE, at,
                 "is reversible or alternating, and is closed, since no direction is sure");
        return SSPD_RUNS_FORWARD | SSPD_RUNS_CLOSED;
    }
    if (reader->now.arcs.has_reverse) {
        return by_reverse_columns(reader, at, way);
    }
    if (way == REVERSED) {
        note_row(reader, SSPD_NOTE_ONE_WAY, at, "runs the other way");
        return SSPD_RUNS_BACKWARD;
    }
    if (way == BOTH_WAYS && adds) {
        note_row(reader, SSPD_NOTE_TWO_WAY, at,
                 "is two-way, and its second arc is numbered after all rows");
        return SSPD_RUNS_FORWARD | SSPD_RUNS_BACKWARD;
    }
    if (way == BOTH_WAYS && listed != NULL &&
        *sspd_pairs_at(listed, row->head, row->tail) == SSPD_NONE) {
        note_row(reader, SSPD_NOTE_UNPAIRED, at,
                 "is two-way, but gets no second arc, since the file lists the reverse of most "
                 "such rows itself; --reverse-arcs add gives each one");
    }
    return SSPD_RUNS_FORWARD;
}

sspd_error sspd_directions_decide(sspd_reader *reader, uint8_t *runs) {
    const sspd_arc_rows *const rows = &reader->now.arcs;
    const double choice = sspd_setting(&reader->settings, SSPD_OPTION_REVERSE_ARCS);
    sspd_pairs listed = {NULL, 0};
    bool lists = false;
    if (!is_understood(&rows->direction)) {
        note_not_understood(reader);
    } else if (choice == SSPD_REVERSE_ARCS_AUTO && !rows->has_reverse &&
               sspd_layout_has(&reader->now.table.layout, SSPD_FIELD_DIRECTION)) {
        SSPD_TRY(lists_both_ways(reader, &listed, &lists));
    }
    for (size_t at = 0; at < rows->held_count; at++) {
        runs[at] = (uint8_t)decide(reader, at, !lists && choice != SSPD_REVERSE_ARCS_NONE,
                                   lists ? &listed : NULL);
    }
    sspd_memory_free(&reader->now.table.input.memory, listed.slots);
    return SSPD_OK;
}
