/* A table of queries, read one row at a time. Nothing here writes to the graph. */
#include "io/reader.h"

#include "io/table/units.h"
#include "model/query.h"

#include <sspd/clock.h>

/* Holds one figure to the query's own rule. `query` is scratch, and keeps the message. */
static sspd_error check_figure(sspd_query *query, sspd_field field, double value) {
    if (field == SSPD_FIELD_ON_TIME) {
        return sspd_query_set_budget(query, value);
    }
    if (field >= SSPD_FIELD_DEPART) {
        return sspd_query_set_times(query, value, (double)NAN);
    }
    return field == SSPD_FIELD_DEADLINE ? sspd_query_set_penalty(query, value, 0)
                                        : sspd_query_set_penalty(query, 0, value);
}

sspd_error sspd_reader_set_default(sspd_reader *reader, sspd_field field, double value) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    const sspd_fields with_defaults = SSPD_BIT(DEADLINE) | SSPD_BIT(PENALTY) | SSPD_BIT(ON_TIME) |
                                      SSPD_BIT(DEPART) | SSPD_BIT(ARRIVE_BY);
    if ((size_t)field >= SSPD_FIELD_COUNT || !sspd_field_in(field, with_defaults)) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT,
                          "only the deadline, the penalty and the on-time level have defaults, and "
                          "the departure and the arrival");
    }
    sspd_query scratch = {.graph = reader->graph};
    if (!isnan(value) && check_figure(&scratch, field, value) != SSPD_OK) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "%s", scratch.message.text);
    }
    reader->defaults[field] = value;
    return SSPD_OK;
}

sspd_error sspd_reader_parse_time(sspd_reader *reader, const char *text, double *time) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    if (text == NULL || time == NULL) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "the text or the time is NULL");
    }
    const sspd_span span = sspd_trim(sspd_span_of(text));
    const double unit = reader->graph->time_unit;
    sspd_decimal_mark point = {.decimal = '.'};
    double value = 0;
    if (sspd_read_number(&point, span, &value) == SSPD_NUMBER_READ) {
        *time = value;
        return SSPD_OK;
    }
    const char *const fault = sspd_parse_duration(span, &value);
    if (fault != NULL) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "the time is '%s', but %s",
                          sspd_excerpt_of(span).text, fault);
    }
    *time = unit > 0 ? value / unit : value;
    return SSPD_OK;
}

static bool is_available(const sspd_reader *reader, sspd_field field) {
    return reader->now.table.layout.column[field] != SSPD_NO_COLUMN ||
           !isnan(reader->defaults[field]);
}

static sspd_error check_objective_columns(const sspd_reader *reader) {
    const sspd_table *const table = &reader->now.table;
    if (is_available(reader, SSPD_FIELD_ON_TIME)) {
        return SSPD_OK;
    }
    if (!is_available(reader, SSPD_FIELD_PENALTY) &&
        sspd_setting(&reader->settings, SSPD_OPTION_LIKELIEST) == 0) {
        return sspd_layout_refuse(
            &table->layout, &table->input, "no column gives a penalty or an on_time level",
            "penalty=COLUMN", " or on_time=COLUMN, or else --penalty or --on-time for all rows");
    }
    return is_available(reader, SSPD_FIELD_DEADLINE) || (is_available(reader, SSPD_FIELD_DEPART) &&
                                                         is_available(reader, SSPD_FIELD_ARRIVE_BY))
               ? SSPD_OK
               : sspd_layout_refuse(&table->layout, &table->input, "no column gives the deadline",
                                    "deadline=COLUMN", ", or else --deadline for all rows");
}

/* A row cannot wait for later ones to prove its decimal mark or its columns of stops. So where
 * reading ahead cannot block, the proof is sought first. */
static bool seek_proof(sspd_table *table, void *reader) {
    for (sspd_field field = SSPD_FIELD_DEADLINE;
         field <= SSPD_FIELD_ON_TIME && table->mark.decimal == '\0'; field++) {
        double value = 0;
        (void)sspd_read_number(&table->mark, sspd_table_cell(table, field), &value);
        table->mark.assumed = '\0';
    }
    return sspd_query_vertices_weigh(reader) || table->mark.decimal == '\0';
}

/* Without a profile, such a column is more likely a remark than a question. */
static sspd_error open_time(sspd_reader *reader, sspd_field field) {
    sspd_table *const table = &reader->now.table;
    sspd_layout *const layout = &table->layout;
    if (reader->graph->slot_count > 0 || !sspd_layout_has(layout, field) ||
        sspd_layout_requires(layout, field)) {
        return sspd_layout_check_tie(layout, &table->input, field);
    }
    SSPD_NOTE(&table->input, SSPD_NOTE_COLUMN_USE, layout->headings.line,
              "column '%s' is left alone, since there is no --profile",
              sspd_layout_heading(layout, field).text);
    layout->column[field] = SSPD_NO_COLUMN;
    return SSPD_OK;
}

static sspd_error open_queries(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    table->input.source.by_line = true;
    SSPD_TRY(sspd_reader_open_table(reader));
    table->input.substituting = true;
    SSPD_TRY(sspd_query_vertices_open(reader));
    SSPD_TRY(open_time(reader, SSPD_FIELD_DEPART));
    SSPD_TRY(open_time(reader, SSPD_FIELD_ARRIVE_BY));
    SSPD_TRY(check_objective_columns(reader));
    SSPD_TRY(sspd_reader_label_columns(reader, NULL));
    return table->input.source.total > 0 ? sspd_table_look_ahead(table, seek_proof, reader)
                                         : SSPD_OK;
}

/* The row's value, else the default, else NaN. */
static sspd_error read_figure(sspd_reader *reader, sspd_query *query, sspd_field field,
                              double *value) {
    sspd_table *const table = &reader->now.table;
    *value = reader->defaults[field];
    if (sspd_table_cell(table, field).length == 0) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_table_number(table, field, value));
    if (check_figure(query, field, *value) != SSPD_OK) {
        return sspd_table_refuse(table, field, strstr(query->message.text, "must"));
    }
    return SSPD_OK;
}

static sspd_error read_times(sspd_reader *reader, sspd_query *query) {
    const sspd_table *const table = &reader->now.table;
    double times[2];
    for (sspd_field field = SSPD_FIELD_DEPART; field <= SSPD_FIELD_ARRIVE_BY; field++) {
        const sspd_span cell = sspd_table_cell(table, field);
        double *const time = &times[field - SSPD_FIELD_DEPART];
        *time = reader->defaults[field];
        if (!sspd_is_absent(cell) && sspd_clock_parse(cell.text, time) != SSPD_OK) {
            return sspd_table_refuse(
                table, field, "must be a day and a time, such as Tue 08:15 or 2025-03-04 08:15");
        }
    }
    return sspd_query_set_times(query, times[0], times[1]) == SSPD_OK
               ? SSPD_OK
               : SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line, "%s",
                             query->message.text);
}

static sspd_error read_objective(sspd_reader *reader, sspd_query *query) {
    sspd_table *const table = &reader->now.table;
    double deadline = 0;
    double penalty = 0;
    double level = 0;
    SSPD_TRY(read_figure(reader, query, SSPD_FIELD_DEADLINE, &deadline));
    SSPD_TRY(read_figure(reader, query, SSPD_FIELD_PENALTY, &penalty));
    SSPD_TRY(read_figure(reader, query, SSPD_FIELD_ON_TIME, &level));
    if (sspd_table_check_ambiguity(table) != SSPD_OK) {
        return SSPD_BAD_ROW;
    }
    SSPD_TRY(read_times(reader, query));
    if (!isnan(query->span) && !isnan(deadline)) {
        return SSPD_REFUSE(
            &table->input, SSPD_BAD_ROW, table->row.line,
            "the query has a deadline, and a departure and an arrival that give another");
    }
    deadline = isnan(query->span) ? deadline : query->span;
    if (isnan(penalty) && isnan(level) && !isnan(deadline) &&
        sspd_setting(&reader->settings, SSPD_OPTION_LIKELIEST) != 0) {
        return sspd_query_set_likeliest(query, deadline);
    }
    if (isnan(penalty) == isnan(level)) {
        return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line, "the query has %s",
                           isnan(level) ? "neither a penalty nor an on_time level; fill one in, or "
                                          "give --penalty or --on-time"
                                        : "both a penalty and an on_time level, from its row or "
                                          "from --penalty and --on-time; it takes one of them");
    }
    if (!isnan(level)) {
        return isnan(deadline) ? sspd_query_set_budget(query, level)
                               : sspd_query_set_on_time(query, deadline, level);
    }
    return isnan(deadline) ? SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                                         "the query has a penalty but no deadline; fill it in, or "
                                         "give --deadline")
                           : sspd_query_set_penalty(query, deadline, penalty);
}

static sspd_error check_bytes(const sspd_table *table) {
    for (size_t column = 0; table->input.substituted && column < table->row.count; column++) {
        if (strchr(sspd_row_cell(&table->row, column).text, SSPD_SUBSTITUTE) != NULL) {
            return SSPD_REFUSE(&table->input, SSPD_BAD_ROW, table->row.line,
                               "column %zu has bytes that are not valid %s text; name the encoding "
                               "with --encoding, or save the file as UTF-8",
                               column + 1, table->input.encoding);
        }
    }
    return SSPD_OK;
}

static sspd_error read_row(sspd_reader *reader, sspd_query *query, bool *found) {
    const sspd_error error = sspd_table_next(&reader->now.table, found);
    reader->now.point_distance[0] = (double)NAN;
    reader->now.point_distance[1] = (double)NAN;
    if ((error != SSPD_OK && error != SSPD_BAD_ROW) || !*found) {
        return error;
    }
    SSPD_TRY(check_bytes(&reader->now.table));
    SSPD_TRY(error);
    SSPD_TRY(sspd_query_vertices_read(reader, query));
    return read_objective(reader, query);
}

sspd_error sspd_reader_check_query(sspd_reader *reader, const sspd_query *query) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    if (query == NULL || query->graph != reader->graph) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "the query %s",
                          query == NULL ? "is NULL" : "belongs to another graph");
    }
    return SSPD_OK;
}

static sspd_error advance(sspd_reader *reader, sspd_query *query, bool *found) {
    sspd_read_state *const now = &reader->now;
    if (now->stage != SSPD_STAGE_QUERIES) {
        SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_QUERIES));
        const sspd_error error = open_queries(reader);
        if (error != SSPD_OK) {
            return sspd_reader_end(reader, error);
        }
        now->stage = SSPD_STAGE_QUERIES;
    }
    const sspd_decimal_mark before = now->table.mark;
    reader->busy = true;
    const sspd_error error = read_row(reader, query, found);
    reader->busy = false;
    sspd_notes_write_counts(&now->table.input.notes);
    if (error == SSPD_BAD_ROW || error == SSPD_ERROR_NOT_FOUND) {
        now->table.mark = before;
        return error == SSPD_BAD_ROW ? SSPD_ERROR_FORMAT : error;
    }
    if (error == SSPD_OK && *found) {
        now->rows++;
        return SSPD_OK;
    }
    *found = false;
    const sspd_error outcome = sspd_reader_end(reader, error);
    now->stage = outcome == SSPD_OK ? SSPD_STAGE_QUERIES_ENDED : SSPD_STAGE_CLOSED;
    return outcome;
}

sspd_error sspd_reader_next_query(sspd_reader *reader, sspd_query *query, bool *found) {
    if (found != NULL) {
        *found = false;
    }
    SSPD_TRY(sspd_reader_check_query(reader, query));
    sspd_query_reset(query);
    if (found == NULL) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "found is NULL");
    }
    const sspd_error error =
        reader->now.stage == SSPD_STAGE_QUERIES_ENDED ? SSPD_OK : advance(reader, query, found);
    if (error != SSPD_OK) {
        sspd_query_reset(query);
        query->message = reader->message;
    }
    return error;
}
