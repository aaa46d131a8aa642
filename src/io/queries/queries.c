/* A table of queries, read one row at a time. Nothing here writes to the graph. */
#include "io/reader.h"

#include "io/table/units.h"
#include "model/query.h"

enum {
    LOOKAHEAD_BYTES = 1 << 20
};

/* Holds one figure to the query's own rule. `query` is scratch, and keeps the message. */
static sspd_error check_figure(sspd_query *query, sspd_field field, double value) {
    if (field == SSPD_FIELD_ON_TIME) {
        return sspd_query_set_budget(query, value);
    }
    return field == SSPD_FIELD_DEADLINE ? sspd_query_set_penalty(query, value, 0)
                                        : sspd_query_set_penalty(query, 0, value);
}

sspd_error sspd_reader_set_default(sspd_reader *reader, sspd_field field, double value) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    if (field < SSPD_FIELD_DEADLINE || field > SSPD_FIELD_ON_TIME) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT,
                          "only the deadline, the penalty and the on-time level have defaults");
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
    if (!is_available(reader, SSPD_FIELD_PENALTY)) {
        return sspd_layout_refuse(
            &table->layout, &table->input, "no column gives a penalty or an on_time level",
            "penalty=COLUMN", " or on_time=COLUMN, or else --penalty or --on-time for all rows");
    }
    return is_available(reader, SSPD_FIELD_DEADLINE)
               ? SSPD_OK
               : sspd_layout_refuse(&table->layout, &table->input, "no column gives the deadline",
                                    "deadline=COLUMN", ", or else --deadline for all rows");
}

/* A row cannot wait for later ones to prove its decimal mark. Where reading ahead cannot block, the
 * proof is sought first. A fault in the content is left for when its turn comes. */
static sspd_error learn_decimal_mark(sspd_table *table) {
    const size_t least = table->least;
    const size_t most = table->most;
    const sspd_message message = *table->input.message;
    const sspd_place start = sspd_input_hold(&table->input);
    sspd_error error = SSPD_OK;
    bool found = table->input.source.total > 0;
    while (found && (error == SSPD_OK || error == SSPD_BAD_ROW) && table->mark.decimal == '\0' &&
           table->input.text.start < LOOKAHEAD_BYTES) {
        error = sspd_table_next(table, &found);
        for (sspd_field field = SSPD_FIELD_DEADLINE;
             error == SSPD_OK && field <= SSPD_FIELD_ON_TIME; field++) {
            double value = 0;
            (void)sspd_read_number(&table->mark, sspd_table_cell(table, field), &value);
            table->mark.assumed = '\0';
        }
    }
    if (error != SSPD_OK && error != SSPD_BAD_ROW && error != SSPD_ERROR_FORMAT) {
        return error;
    }
    sspd_input_return(&table->input, start);
    table->input.holding = false;
    *table->input.message = message;
    table->least = least;
    table->most = most;
    table->started = false;
    return SSPD_OK;
}

static sspd_error open_queries(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    table->input.source.by_line = true;
    SSPD_TRY(sspd_reader_open_table(reader));
    table->input.substituting = true;
    SSPD_TRY(sspd_query_vertices_open(reader));
    SSPD_TRY(check_objective_columns(reader));
    SSPD_TRY(sspd_reader_label_columns(reader));
    return learn_decimal_mark(table);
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
