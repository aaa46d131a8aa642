/* The life of a reader: its options, its input, and the frame of every read. */
#include "io/reader.h"

#include "graph/near_names.h"

#include <inttypes.h>

enum {
    MOST_SUGGESTIONS = 100 /* in one input, since each may go through every name */
};

static void forget_input(sspd_reader *reader) {
    sspd_locator_destroy(reader->now.locator);
    sspd_input_close(&reader->now.table.input);
    sspd_memory_clear(&reader->now.table.input.memory);
    reader->now =
        (sspd_read_state){.table.input = {.memory = sspd_memory_make(reader->memory.allocator),
                                          .message = &reader->message,
                                          .progress = &reader->progress}};
}

sspd_error sspd_reader_create(sspd_graph *graph, sspd_reader **reader) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, reader));
    sspd_reader *const made = *reader;
    made->graph = graph;
    sspd_settings_init(&made->settings);
    for (size_t field = 0; field < SSPD_FIELD_COUNT; field++) {
        made->defaults[field] = (double)NAN;
    }
    forget_input(made);
    return SSPD_OK;
}

void sspd_reader_destroy(sspd_reader *reader) {
    if (reader != NULL) {
        forget_input(reader);
        sspd_handle_destroy(&reader->memory, reader->graph);
    }
}

sspd_error sspd_reader_check_idle(sspd_reader *reader) {
    if (reader == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    return reader->busy ? SSPD_RAISE(&reader->message, SSPD_ERROR_STATE,
                                     "the reader cannot change while it is reading")
                        : SSPD_OK;
}

/* ---- Options ---- */

static sspd_error check_unstarted(sspd_reader *reader) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    return reader->now.stage == SSPD_STAGE_QUERIES
               ? SSPD_RAISE(&reader->message, SSPD_ERROR_STATE,
                            "options cannot change between the rows of a query table")
               : SSPD_OK;
}

sspd_error sspd_reader_set_option(sspd_reader *reader, sspd_option option, double value) {
    SSPD_TRY(check_unstarted(reader));
    return sspd_settings_set(&reader->settings, SSPD_SCOPE_READER, option, value, &reader->message);
}

static sspd_error copy_text(sspd_memory *memory, char **copy, const char *text) {
    SSPD_TRY(SSPD_RESERVE(memory, *copy, strlen(text) + 1));
    memcpy(*copy, text, strlen(text) + 1);
    return SSPD_OK;
}

sspd_error sspd_reader_parse_option(sspd_reader *reader, sspd_option option, const char *text) {
    SSPD_TRY(check_unstarted(reader));
    sspd_message *const message = &reader->message;
    if (text == NULL || (option != SSPD_OPTION_COLUMNS && option != SSPD_OPTION_ENCODING &&
                         option != SSPD_OPTION_MISSING)) {
        return sspd_settings_parse(&reader->settings, SSPD_SCOPE_READER, option, text, message);
    }
    if (option == SSPD_OPTION_MISSING) {
        return sspd_message_finish(message, copy_text(&reader->memory, &reader->missing, text));
    }
    if (option == SSPD_OPTION_COLUMNS) {
        sspd_column_option parsed;
        SSPD_TRY(sspd_column_option_parse(&parsed, text, NULL, message));
        return sspd_message_finish(message, copy_text(&reader->memory, &reader->columns, text));
    }
    if (text[0] != '\0' && !sspd_encoding_known(text)) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                          "encoding is '%s', but must be a name that `iconv --list` gives",
                          sspd_excerpt_of((sspd_span){text, strlen(text)}).text);
    }
    return sspd_message_finish(message, copy_text(&reader->memory, &reader->encoding, text));
}

double sspd_reader_get_option(const sspd_reader *reader, sspd_option option) {
    return reader == NULL ? (double)NAN
                          : sspd_settings_get(&reader->settings, SSPD_SCOPE_READER, option);
}

sspd_error sspd_reader_set_progress(sspd_reader *reader, sspd_read_progress_fn *progress,
                                    void *user) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    reader->progress = (sspd_read_progress){progress, user};
    return SSPD_OK;
}

/* ---- Opening ---- */

static sspd_error start_input(sspd_reader *reader, bool given, const char *what, const char *name) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    forget_input(reader);
    if (!given) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT, "the %s is NULL", what);
    }
    sspd_input_set_name(&reader->now.table.input, name != NULL ? name : what);
    return SSPD_OK;
}

sspd_error sspd_reader_open_path(sspd_reader *reader, const char *path) {
    SSPD_TRY(start_input(reader, path != NULL, "path", path));
    SSPD_TRY(sspd_input_open_path(&reader->now.table.input, path));
    reader->now.stage = SSPD_STAGE_OPEN;
    return SSPD_OK;
}

sspd_error sspd_reader_open_stream(sspd_reader *reader, FILE *stream, const char *name) {
    SSPD_TRY(start_input(reader, stream != NULL, "stream", name));
    sspd_input_open_stream(&reader->now.table.input, stream);
    reader->now.stage = SSPD_STAGE_OPEN;
    return SSPD_OK;
}

sspd_error sspd_reader_open_memory(sspd_reader *reader, const void *data, size_t size,
                                   const char *name) {
    SSPD_TRY(start_input(reader, data != NULL || size == 0, "data", name));
    reader->now.table.input.source =
        (sspd_source){.kind = SSPD_SOURCE_MEMORY, .bytes = size > 0 ? data : "", .total = size};
    reader->now.stage = SSPD_STAGE_OPEN;
    return SSPD_OK;
}

/* ---- The frame of a read ---- */

sspd_error sspd_reader_begin(sspd_reader *reader, sspd_table_kind kind) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    sspd_table *const table = &reader->now.table;
    if (reader->now.stage != SSPD_STAGE_OPEN) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_STATE,
                          "the reader has no unread input open");
    }
    table->layout.schema = sspd_schema_of(kind);
    SSPD_TRY(sspd_column_option_parse(&table->layout.option,
                                      reader->columns != NULL ? reader->columns : "",
                                      table->layout.schema, &reader->message));
    for (size_t each = 0; each < SSPD_FIELD_COUNT; each++) {
        table->layout.column[each] = SSPD_NO_COLUMN;
    }
    (void)snprintf(table->input.encoding, sizeof table->input.encoding, "%s",
                   reader->encoding != NULL ? reader->encoding : "");
    const size_t decimal = (size_t)sspd_setting(&reader->settings, SSPD_OPTION_DECIMAL);
    table->mark =
        (sspd_decimal_mark){.decimal = "\0.,"[decimal], .grouping = decimal != SSPD_DECIMAL_AUTO};
    table->delimiter = (sspd_delimiter)sspd_setting(&reader->settings, SSPD_OPTION_DELIMITER);
    table->input.expansion_limit = sspd_setting(&reader->settings, SSPD_OPTION_EXPANSION_LIMIT);
    table->time_unit = reader->graph->time_unit;
    reader->busy = true;
    return SSPD_OK;
}

sspd_error sspd_reader_end(sspd_reader *reader, sspd_error error) {
    sspd_input_close(&reader->now.table.input);
    sspd_notes_write_counts(&reader->now.table.input.notes);
    reader->now.stage = SSPD_STAGE_CLOSED;
    reader->busy = false;
    return sspd_message_finish(&reader->message, error == SSPD_BAD_ROW ? SSPD_ERROR_FORMAT : error);
}

sspd_error sspd_reader_count_row(sspd_reader *reader, sspd_error error, sspd_decimal_mark before) {
    if (error != SSPD_BAD_ROW) {
        reader->now.rows += error == SSPD_OK;
        return error;
    }
    if (sspd_setting(&reader->settings, SSPD_OPTION_SKIP_BAD_ROWS) == 0) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_FORMAT,
                          "%s (--skip-bad-rows leaves such rows out)", reader->message.text);
    }
    if (reader->now.skipped_rows++ == 0) {
        reader->now.skipped = reader->message;
    }
    reader->message.text[0] = '\0';
    reader->now.table.mark = before;
    return SSPD_OK;
}

sspd_error sspd_reader_take_rows(sspd_reader *reader, sspd_next_row_fn *next,
                                 sspd_take_row_fn *take, void *state) {
    for (;;) {
        const sspd_decimal_mark before = reader->now.table.mark;
        bool found = false;
        sspd_error error = next(&reader->now.table, &found);
        if (error == SSPD_OK && !found) {
            return SSPD_OK;
        }
        if (error == SSPD_OK && reader->now.table.caution_count > 0) {
            error = sspd_table_check_cautions(&reader->now.table);
        }
        SSPD_TRY(
            sspd_reader_count_row(reader, error == SSPD_OK ? take(reader, state) : error, before));
    }
}

sspd_error sspd_reader_check_rows(const sspd_reader *reader, const char *what) {
    const sspd_read_state *const now = &reader->now;
    if (now->rows == 0 && now->skipped_rows > 0) {
        return SSPD_RAISE(now->table.input.message, SSPD_ERROR_FORMAT, "every row is bad, first %s",
                          now->skipped.text);
    }
    if (now->rows == 0) {
        return SSPD_REFUSE(&now->table.input, SSPD_ERROR_FORMAT, 0, "there are no %s", what);
    }
    return sspd_table_check_ambiguity(&now->table);
}

sspd_error sspd_check_declared(const sspd_table *table, uint64_t rows, uint64_t declared,
                               const char *what) {
    return rows >= declared ? SSPD_OK
                            : SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                                          "the header declares %" PRIu64 " %s, but the file ends "
                                          "after %" PRIu64 ": it may be truncated",
                                          declared, what, rows);
}

sspd_error sspd_reader_open_table(sspd_reader *reader) {
    reader->now.format = SSPD_FORMAT_TABLE;
    return sspd_table_open(&reader->now.table);
}

sspd_error sspd_reader_find_vertex(sspd_reader *reader, sspd_column column, sspd_vertex *vertex) {
    const sspd_table *const table = &reader->now.table;
    const sspd_names *const names = &reader->graph->names;
    sspd_excerpt spare;
    sspd_span name;
    SSPD_TRY(sspd_cell_name(table, column, &spare, &name));
    *vertex = sspd_names_find(names, name.text, name.length);
    if (*vertex != SSPD_NONE) {
        return SSPD_OK;
    }
    const bool suggest = reader->now.unknown_names++ < MOST_SUGGESTIONS;
    sspd_message rule;
    sspd_message_set(&rule, "the network has no such vertex%s",
                     suggest ? sspd_names_suggest(names, name.text).text : "");
    (void)sspd_cell_refuse(table, column, rule.text);
    return SSPD_ERROR_NOT_FOUND;
}

sspd_error sspd_reader_relay(sspd_reader *reader, sspd_error error) {
    return error == SSPD_OK ? SSPD_OK
                            : SSPD_REFUSE(&reader->now.table.input, error, 0, "%s",
                                          sspd_graph_message(reader->graph));
}

sspd_error sspd_reader_label(sspd_reader *reader, sspd_field field, const char *label) {
    char *copy = NULL;
    SSPD_TRY(copy_text(&reader->now.table.input.memory, &copy, label));
    reader->now.labels[field] = copy;
    return SSPD_OK;
}

sspd_error sspd_reader_label_columns(sspd_reader *reader, const bool *is_used) {
    const sspd_layout *const layout = &reader->now.table.layout;
    for (size_t column = 0, length = 0; column < layout->headings.count; column++) {
        const sspd_span heading = sspd_row_cell(&layout->headings, column);
        if (heading.length > 0 && !sspd_layout_uses(layout, column) &&
            (is_used == NULL || !is_used[column])) {
            const size_t size = heading.length + sizeof ", ";
            SSPD_TRY(SSPD_RESERVE(&reader->now.table.input.memory, reader->now.unused_columns,
                                  length + size));
            length += (size_t)snprintf(reader->now.unused_columns + length, size, "%s%s",
                                       length > 0 ? ", " : "", heading.text);
        }
    }
    SSPD_EACH_FIELD(field) {
        const sspd_span heading = sspd_row_cell(&layout->headings, layout->column[field]);
        char position[24];
        if (layout->column[field] != SSPD_NO_COLUMN) {
            (void)snprintf(position, sizeof position, "%zu", layout->column[field] + 1);
            SSPD_TRY(
                sspd_reader_label(reader, field, heading.length > 0 ? heading.text : position));
        }
    }
    return SSPD_OK;
}
