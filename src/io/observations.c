/* A table of recorded delays: all of its readings, or none. Nothing here writes to the graph. */
#include "io/reader.h"

#include "io/observation_columns.h"
#include "observe/observations.h"

#include <inttypes.h>

typedef struct recording {
    sspd_observations *observations;
    sspd_observation_columns columns;
    char *joined; /* several cells as one text */
    uint32_t last_period;
    sspd_memory pair_memory;
    sspd_names pairs; /* of ends, as the table writes them, in the order in which they came */
    sspd_arc *pair_arcs;
    uint32_t last_pair;
    uint64_t lowest_id; /* in the arc column */
    uint64_t highest_id;
} recording;

/* Tables mostly repeat an arc or a period from row to row, or go through them in the same order
 * again and again. So the last number and the next are tried before the hash table. */
static inline uint32_t find_near_last(const sspd_names *names, uint32_t last, sspd_span text) {
    for (size_t number = last; number < names->count && number <= last + 1U; number++) {
        if (strcmp(names->text[number], text.text) == 0) {
            return (uint32_t)number;
        }
    }
    return sspd_names_find(names, text.text, text.length);
}

/* Appends a cell to the joined text, after a separator unless it is the first. */
static inline sspd_error join(sspd_table *table, recording *state, char separator, size_t column,
                              sspd_span *joined) {
    const sspd_span cell = sspd_row_cell(&table->row, column);
    const size_t start = joined->text == NULL ? 0 : joined->length + 1;
    SSPD_TRY(SSPD_RESERVE(&table->input.memory, state->joined, start + cell.length + 1));
    state->joined[joined->length] = separator;
    memcpy(state->joined + start, cell.text, cell.length + 1);
    *joined = (sspd_span){state->joined, start + cell.length};
    return SSPD_OK;
}

/* ---- The arc of a row. SSPD_NONE is one that the graph lacks. ---- */

/* `arc` comes in as the one that the row has given by its id, if it has. */
static sspd_error look_up_ends(const sspd_reader *reader, sspd_arc *arc) {
    const sspd_table *const table = &reader->now.table;
    const sspd_graph *const graph = reader->graph;
    sspd_excerpt spare[2];
    sspd_span from;
    sspd_span to;
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_FROM, &spare[0], &from));
    SSPD_TRY(sspd_table_name(table, SSPD_FIELD_TO, &spare[1], &to));
    const sspd_vertex tail = sspd_names_find(&graph->names, from.text, from.length);
    const sspd_vertex head = sspd_names_find(&graph->names, to.text, to.length);
    if (*arc != SSPD_NONE) {
        return graph->edges[*arc].tail == tail && graph->edges[*arc].head == head
                   ? SSPD_OK
                   : sspd_table_refuse(table, SSPD_FIELD_ARC,
                                       "that arc has other ends than the row; ids count the "
                                       "network's rows from 0");
    }
    SSPD_TRY(sspd_graph_prepare(graph));
    *arc = sspd_graph_find_arc(graph, tail, head, SSPD_NONE);
    const sspd_arc parallel =
        *arc == SSPD_NONE ? SSPD_NONE : sspd_graph_find_arc(graph, tail, head, *arc);
    return parallel == SSPD_NONE
               ? SSPD_OK
               : SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                             "the parallel arcs %u and %u both lead from '%s' to '%s'; say which "
                             "with its id in a column headed arc",
                             *arc, parallel, sspd_excerpt_of(from).text, sspd_excerpt_of(to).text);
}

/* Each pair is looked up in the graph once. No text has the byte that separates its two names. */
static sspd_error find_by_ends(sspd_reader *reader, recording *state, sspd_arc *arc) {
    sspd_table *const table = &reader->now.table;
    sspd_span pair = {NULL, 0};
    SSPD_TRY(join(table, state, '\xFF', table->layout.column[SSPD_FIELD_FROM], &pair));
    SSPD_TRY(join(table, state, '\xFF', table->layout.column[SSPD_FIELD_TO], &pair));
    const uint32_t known = find_near_last(&state->pairs, state->last_pair, pair);
    if (known != SSPD_NONE) {
        state->last_pair = known;
        *arc = state->pair_arcs[known];
        return SSPD_OK;
    }
    SSPD_TRY(look_up_ends(reader, arc));
    if (*arc == SSPD_NONE || state->pairs.count == SSPD_MAX_VERTICES) {
        return SSPD_OK;
    }
    state->last_pair = (uint32_t)state->pairs.count;
    SSPD_TRY(SSPD_RESERVE(&state->pair_memory, state->pair_arcs, state->pairs.count + 1));
    state->pair_arcs[state->last_pair] = *arc;
    return sspd_names_add(&state->pairs, &state->pair_memory, pair.text, pair.length,
                          state->last_pair);
}

static sspd_error find_by_id(const sspd_reader *reader, recording *state, sspd_arc *arc) {
    const sspd_table *const table = &reader->now.table;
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
    state->lowest_id = id < state->lowest_id ? id : state->lowest_id;
    state->highest_id = id > state->highest_id ? id : state->highest_id;
    *arc =
        id >= first && id - first < reader->graph->arc_count ? (sspd_arc)(id - first) : SSPD_NONE;
    return SSPD_OK;
}

static bool has_end_columns(const sspd_layout *layout) {
    return sspd_layout_has(layout, SSPD_FIELD_FROM) && sspd_layout_has(layout, SSPD_FIELD_TO);
}

static sspd_error find_arc(sspd_reader *reader, recording *state, sspd_arc *arc) {
    const sspd_table *const table = &reader->now.table;
    const bool ends = has_end_columns(&table->layout);
    *arc = SSPD_NONE;
    if (ends && (!sspd_layout_has(&table->layout, SSPD_FIELD_ARC) ||
                 sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_ARC)))) {
        return find_by_ends(reader, state, arc);
    }
    SSPD_TRY(find_by_id(reader, state, arc));
    return ends && *arc != SSPD_NONE && sspd_table_cell(table, SSPD_FIELD_FROM).length > 0
               ? look_up_ends(reader, arc)
               : SSPD_OK;
}

/* Ids from 1 would silently give each arc its neighbour's readings. */
static sspd_error check_first_id(const sspd_reader *reader, const recording *state) {
    const sspd_table *const table = &reader->now.table;
    if (table->layout.option.first_arc_given || has_end_columns(&table->layout) ||
        state->lowest_id != 1 || state->highest_id != reader->graph->arc_count) {
        return SSPD_OK;
    }
    return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                       "the arcs run from 1 to %" PRIu64
                       ", but the network's ids from 0 to %" PRIu64 "; add first_arc=1 to "
                       "--observation-columns if the table counts from 1, or else first_arc=0",
                       state->highest_id, state->highest_id - 1);
}

static void pass_over_unknown(sspd_reader *reader, recording *state) {
    sspd_table *const table = &reader->now.table;
    const sspd_span id = sspd_table_cell(table, SSPD_FIELD_ARC);
    state->observations->passed_over++;
    reader->now.unmatched_rows++;
    if (!sspd_is_absent(id)) {
        SSPD_NOTE(&table->input, SSPD_NOTE_UNKNOWN_ARC, table->row.line,
                  "the network has no arc %s, so its reading is passed over",
                  sspd_excerpt_of(id).text);
    } else {
        SSPD_NOTE(&table->input, SSPD_NOTE_UNKNOWN_ARC, table->row.line,
                  "the network has no arc from '%s' to '%s', so its reading is passed over",
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_FROM)).text,
                  sspd_excerpt_of(sspd_table_cell(table, SSPD_FIELD_TO)).text);
    }
}

/* ---- Its readings ---- */

/* NaN for a missing one. */
static sspd_error read_delay(sspd_table *table, double *delay) {
    *delay = (double)NAN;
    if (sspd_is_absent(sspd_table_cell(table, SSPD_FIELD_DELAY))) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_table_number(table, SSPD_FIELD_DELAY, delay));
    return *delay >= 0 && *delay <= SSPD_MAX_DELAY
               ? SSPD_OK
               : sspd_table_refuse(table, SSPD_FIELD_DELAY, sspd_delay_fault(*delay));
}

static sspd_error find_period(sspd_table *table, recording *state, sspd_span label,
                              uint32_t *period) {
    const sspd_error error =
        sspd_observations_period(state->observations, label.text, label.length, period);
    return error == SSPD_OK ? SSPD_OK
                            : SSPD_REFUSE(&table->input, error, table->row.line, "%s",
                                          state->observations->message.text);
}

/* The cells of the period's columns, with a space between them. */
static sspd_error read_label(sspd_table *table, recording *state, sspd_span *label) {
    *label = sspd_table_cell(table, SSPD_FIELD_PERIOD);
    if (label->length == 0) {
        return sspd_table_refuse(table, SSPD_FIELD_PERIOD, "must say when the reading was made");
    }
    sspd_span joined = {NULL, 0};
    for (size_t place = 0; state->columns.count > 1 && place < state->columns.count; place++) {
        SSPD_TRY(join(table, state, ' ', state->columns.of[place].column, &joined));
        *label = joined;
    }
    return SSPD_OK;
}

static sspd_error take_long_row(sspd_reader *reader, void *recorded) {
    recording *const state = recorded;
    sspd_table *const table = &reader->now.table;
    sspd_span label;
    sspd_arc arc = SSPD_NONE;
    double delay = 0;
    SSPD_TRY(read_delay(table, &delay));
    SSPD_TRY(find_arc(reader, state, &arc));
    if (isnan(delay)) {
        state->observations->passed_over++;
        return SSPD_OK;
    }
    if (arc == SSPD_NONE) {
        pass_over_unknown(reader, state);
        return SSPD_OK;
    }
    SSPD_TRY(read_label(table, state, &label));
    state->last_period = find_near_last(&state->observations->periods, state->last_period, label);
    SSPD_TRY(state->last_period == SSPD_NONE ? find_period(table, state, label, &state->last_period)
                                             : SSPD_OK);
    return sspd_observations_append(state->observations, arc, state->last_period, delay);
}

/* A column without a heading shares its period with no other table's. */
static sspd_error name_period(sspd_table *table, recording *state, sspd_period_column *entry) {
    sspd_span label = sspd_row_cell(&table->layout.headings, entry->column);
    sspd_message position;
    if (label.length == 0) {
        sspd_message_set(&position, "%s, column %zu", table->input.name, entry->column + 1);
        label = sspd_span_of(position.text);
    }
    return find_period(table, state, label, &entry->period);
}

/* Each column is the field SSPD_FIELD_DELAY in turn, and all are checked before any is added. */
static sspd_error read_delays(sspd_table *table, const sspd_observation_columns *columns) {
    sspd_error error = SSPD_OK;
    for (size_t place = 0; place < columns->count && error == SSPD_OK; place++) {
        table->layout.column[SSPD_FIELD_DELAY] = columns->of[place].column;
        table->layout.seconds[SSPD_FIELD_DELAY] = columns->of[place].seconds;
        error = read_delay(table, &columns->of[place].delay);
    }
    table->layout.column[SSPD_FIELD_DELAY] = SSPD_NO_COLUMN;
    return error;
}

static sspd_error take_wide_row(sspd_reader *reader, void *recorded) {
    recording *const state = recorded;
    sspd_table *const table = &reader->now.table;
    sspd_arc arc = SSPD_NONE;
    SSPD_TRY(find_arc(reader, state, &arc));
    SSPD_TRY(read_delays(table, &state->columns));
    for (size_t place = 0; place < state->columns.count; place++) {
        sspd_period_column *const entry = &state->columns.of[place];
        if (isnan(entry->delay)) {
            state->observations->passed_over++;
        } else if (arc == SSPD_NONE) {
            pass_over_unknown(reader, state);
        } else {
            SSPD_TRY(entry->period == SSPD_NONE ? name_period(table, state, entry) : SSPD_OK);
            SSPD_TRY(
                sspd_observations_append(state->observations, arc, entry->period, entry->delay));
        }
    }
    return SSPD_OK;
}

/* ---- The table ---- */

/* Gives each arc its reverse if that has no readings, or else SSPD_NONE. */
static sspd_error pair_reverses(sspd_reader *reader, const sspd_readings *readings, size_t first,
                                sspd_arc **reverses) {
    const sspd_graph *const graph = reader->graph;
    sspd_memory *const memory = &reader->now.table.input.memory;
    SSPD_TRY(sspd_graph_prepare(graph));
    bool *const covered = sspd_memory_zeroed(memory, graph->arc_count, sizeof *covered);
    SSPD_TRY(covered == NULL ? SSPD_ERROR_MEMORY
                             : SSPD_RESERVE(memory, *reverses, graph->arc_count));
    for (size_t place = first; place < readings->count; place++) {
        covered[sspd_readings_at(readings, place)->arc] = true;
    }
    /* The reverse of arc i in a network that was read as undirected is arc n + i. */
    const size_t half = graph->arc_count / 2;
    for (size_t arc = 0; arc < graph->arc_count; arc++) {
        const sspd_arc_record *const edge = &graph->edges[arc];
        sspd_arc reverse = (sspd_arc)(arc < half ? arc + half : arc - half);
        if (graph->edges[reverse].tail != edge->head || graph->edges[reverse].head != edge->tail) {
            reverse = sspd_graph_find_arc(graph, edge->head, edge->tail, SSPD_NONE);
        }
        (*reverses)[arc] = reverse != SSPD_NONE && !covered[reverse] ? reverse : SSPD_NONE;
    }
    sspd_memory_free(memory, covered);
    return SSPD_OK;
}

static sspd_error share_with_reverses(sspd_reader *reader, sspd_observations *observations,
                                      size_t first) {
    const sspd_readings *const readings = &observations->shared->readings;
    sspd_arc *reverses = NULL;
    SSPD_TRY(pair_reverses(reader, readings, first, &reverses));
    for (size_t place = first, end = readings->count; place < end; place++) {
        const sspd_reading reading = *sspd_readings_at(readings, place);
        if (reverses[reading.arc] != SSPD_NONE) {
            SSPD_TRY(sspd_observations_append(observations, reverses[reading.arc], reading.period,
                                              reading.delay));
        }
    }
    sspd_memory_free(&reader->now.table.input.memory, reverses);
    return SSPD_OK;
}

static sspd_error read_table(sspd_reader *reader, sspd_observations *observations, size_t first) {
    sspd_read_state *const now = &reader->now;
    recording state = {.observations = observations,
                       .pair_memory = sspd_memory_make(reader->memory.allocator),
                       .lowest_id = UINT64_MAX};
    SSPD_TRY(sspd_reader_open_table(reader));
    SSPD_TRY(sspd_observation_columns_find(&now->table, &state.columns));
    SSPD_TRY(sspd_reader_label_columns(reader));
    const sspd_error error = sspd_reader_take_rows(
        reader, sspd_table_next, state.columns.wide ? take_wide_row : take_long_row, &state);
    sspd_memory_clear(&state.pair_memory);
    SSPD_TRY(error);
    SSPD_TRY(sspd_reader_check_rows(reader, "readings"));
    SSPD_TRY(check_first_id(reader, &state));
    now->rows = observations->shared->readings.count - first;
    if (now->rows == 0) {
        return SSPD_REFUSE(&now->table.input, SSPD_ERROR_FORMAT, 0, "%s",
                           now->unmatched_rows > 0 ? "no reading is of an arc of the network; "
                                                     "check the columns with --observation-columns"
                                                   : "every reading is missing");
    }
    return sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0
               ? share_with_reverses(reader, observations, first)
               : SSPD_OK;
}

sspd_error sspd_reader_check_observations(sspd_reader *reader,
                                          const sspd_observations *observations) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    if (observations == NULL || observations->graph != reader->graph) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "the observations %s",
                          observations == NULL ? "are NULL" : "belong to another graph");
    }
    return observations->busy ? SSPD_RAISE(&reader->message, SSPD_ERROR_STATE,
                                           "the observations are being fitted or read")
                              : SSPD_OK;
}

sspd_error sspd_reader_read_observations(sspd_reader *reader, sspd_observations *observations) {
    sspd_observations_mark mark;
    SSPD_TRY(sspd_reader_check_observations(reader, observations));
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_OBSERVATIONS));
    sspd_error error = sspd_observations_begin(observations, &mark);
    if (error == SSPD_OK) {
        error = sspd_observations_end(observations, mark,
                                      read_table(reader, observations, mark.readings));
    }
    return sspd_reader_end(reader, error);
}
