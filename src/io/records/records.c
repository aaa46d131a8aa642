/* A table of recorded delays: all of its readings, or none. Nothing here writes to the graph. */
#include "io/reader.h"

#include "io/records/arc_finder.h"
#include "io/records/columns.h"
#include "io/records/delays.h"
#include "observe/observations.h"

typedef struct recording {
    sspd_observations *observations;
    sspd_observation_columns columns;
    sspd_arc_finder arcs;
    sspd_delay_reader delays;
    char *label; /* of a period that takes several cells */
    uint32_t last_period;
} recording;

/* ---- A row ---- */

static void pass_over_unknown(sspd_reader *reader, recording *state) {
    state->observations->passed_over++;
    reader->now.unmatched_rows++;
    sspd_arc_finder_note_unknown(&state->arcs);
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
    for (size_t place = 0, start = 0; state->columns.count > 1 && place < state->columns.count;
         place++) {
        const sspd_span cell = sspd_cell_text(table, state->columns.of[place].column);
        SSPD_TRY(SSPD_RESERVE(&table->input.memory, state->label, start + cell.length + 1));
        state->label[start - (start > 0)] = ' ';
        memcpy(state->label + start, cell.text, cell.length + 1);
        *label = (sspd_span){state->label, start + cell.length};
        start = label->length + 1;
    }
    return SSPD_OK;
}

/* A vehicle's readings belong together, and each has its own time. */
static sspd_error add_to_trip(sspd_table *table, recording *state, sspd_span label, sspd_arc arc,
                              double delay) {
    const sspd_span trip = sspd_table_cell(table, SSPD_FIELD_TRIP);
    const sspd_stamp stamp = sspd_stamp_parse(label.text, label.length);
    uint32_t period = SSPD_NONE;
    if (!isnan(stamp.day_first) || !isnan(stamp.month_first)) {
        return sspd_observations_append_trip(state->observations, arc, trip.text, trip.length,
                                             stamp, delay);
    }
    SSPD_TRY(find_period(table, state, trip, &period));
    return sspd_observations_append(state->observations, arc, period, delay);
}

static sspd_error take_long_row(sspd_reader *reader, void *recorded) {
    recording *const state = recorded;
    sspd_table *const table = &reader->now.table;
    sspd_span label;
    sspd_arc arc = SSPD_NONE;
    double delay = 0;
    const sspd_field field =
        sspd_layout_has(&table->layout, SSPD_FIELD_DELAY) ? SSPD_FIELD_DELAY : SSPD_FIELD_SPEED;
    SSPD_TRY(sspd_arc_finder_find(&state->arcs, &arc));
    SSPD_TRY(
        sspd_delays_read(&state->delays, sspd_layout_column(&table->layout, field), arc, &delay));
    if (isnan(delay)) {
        state->observations->passed_over++;
        return SSPD_OK;
    }
    if (arc == SSPD_NONE) {
        pass_over_unknown(reader, state);
        return SSPD_OK;
    }
    SSPD_TRY(read_label(table, state, &label));
    if (sspd_table_cell(table, SSPD_FIELD_TRIP).length > 0) {
        return add_to_trip(table, state, label, arc, delay);
    }
    state->last_period = sspd_names_find_after(&state->observations->periods, state->last_period,
                                               label.text, label.length);
    SSPD_TRY(state->last_period == SSPD_NONE ? find_period(table, state, label, &state->last_period)
                                             : SSPD_OK);
    return sspd_observations_append(state->observations, arc, state->last_period, delay);
}

/* A column without a heading shares its period with no other table's. */
static sspd_error name_period(sspd_table *table, recording *state, sspd_period_column *entry) {
    sspd_span label = sspd_row_cell(&table->layout.headings, entry->column.index);
    sspd_message position;
    if (label.length == 0) {
        sspd_message_set(&position, "%s, column %u", table->input.name, entry->column.index + 1);
        label = sspd_span_of(position.text);
    }
    return find_period(table, state, label, &entry->period);
}

static sspd_error take_wide_row(sspd_reader *reader, void *recorded) {
    recording *const state = recorded;
    sspd_table *const table = &reader->now.table;
    sspd_arc arc = SSPD_NONE;
    SSPD_TRY(sspd_arc_finder_find(&state->arcs, &arc));
    /* All cells are checked before any is added. */
    for (size_t place = 0; place < state->columns.count; place++) {
        sspd_period_column *const entry = &state->columns.of[place];
        SSPD_TRY(sspd_delays_read(&state->delays, entry->column, arc, &entry->delay));
    }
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

/* Gives each arc without readings those of its reverse. */
static sspd_error share_with_reverses(recording *state, size_t first) {
    const sspd_readings *const readings = &state->observations->shared->readings;
    const size_t end = readings->count;
    bool *const covered =
        sspd_memory_zeroed(&state->arcs.memory, state->arcs.graph->arc_count, sizeof *covered);
    if (covered == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    for (size_t place = first; place < end; place++) {
        covered[sspd_readings_at(readings, place)->arc] = true;
    }
    for (size_t place = first; place < end; place++) {
        const sspd_reading reading = *sspd_readings_at(readings, place);
        const sspd_arc reverse = sspd_arc_finder_reverse(&state->arcs, reading.arc);
        if (reverse != SSPD_NONE && !covered[reverse]) {
            SSPD_TRY(sspd_observations_append(state->observations, reverse, reading.period,
                                              reading.delay));
        }
    }
    return SSPD_OK;
}

static sspd_error open_records(sspd_reader *reader, recording *state) {
    sspd_table *const table = &reader->now.table;
    table->time_unit = table->time_unit > 0 ? table->time_unit : state->observations->time_unit;
    SSPD_TRY(sspd_reader_open_table(reader));
    SSPD_TRY(sspd_arc_finder_start(&state->arcs, table, reader->graph));
    SSPD_TRY(sspd_observation_columns_find(table, &state->columns));
    SSPD_TRY(sspd_delays_start(&state->delays, reader, &state->arcs.memory));
    bool *const is_used = sspd_memory_zeroed(&state->arcs.memory, table->most, sizeof *is_used);
    if (is_used == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    for (size_t place = 0; place < state->columns.count; place++) {
        is_used[state->columns.of[place].column.index] = true;
    }
    return sspd_reader_label_columns(reader, is_used);
}

static sspd_error read_table(sspd_reader *reader, recording *state) {
    sspd_read_state *const now = &reader->now;
    const sspd_readings *const readings = &state->observations->shared->readings;
    const size_t first = readings->count;
    SSPD_TRY(open_records(reader, state));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_table_next,
                                   state->columns.wide ? take_wide_row : take_long_row, state));
    SSPD_TRY(sspd_reader_check_rows(reader, "readings"));
    SSPD_TRY(sspd_arc_finder_check_ids(&state->arcs));
    now->rows = readings->count - first;
    if (now->rows == 0) {
        return SSPD_REFUSE(&now->table.input, SSPD_ERROR_FORMAT, 0, "%s",
                           now->unmatched_rows > 0 ? "no reading is of an arc of the network; "
                                                     "check the columns with --observation-columns"
                                                   : "every reading is missing");
    }
    SSPD_TRY(sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0
                 ? share_with_reverses(state, first)
                 : SSPD_OK);
    sspd_delays_note_outliers(&state->delays);
    state->observations->time_unit = now->table.time_unit;
    return SSPD_OK;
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
    recording state = {.observations = observations};
    sspd_error error = sspd_observations_begin(observations, &mark);
    if (error == SSPD_OK) {
        error = sspd_observations_end(observations, mark, read_table(reader, &state));
    }
    sspd_memory_clear(&state.arcs.memory);
    return sspd_reader_end(reader, error);
}
