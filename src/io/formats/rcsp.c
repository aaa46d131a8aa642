/* OR-Library's resource constrained shortest paths: a stream of numbers, whatever the line breaks.
 *
 *     vertices, arcs, resources; the lower limit; the upper limit; what each vertex consumes;
 *     for each arc its from, to, cost and consumption
 *
 * The one resource is the delay. A route pays for a vertex on the arc that enters it, and for its
 * source out of the deadline. Without lines to go by, a bad number cannot be skipped. */
#include "io/reader.h"

#include "model/query.h"

#include <inttypes.h>

typedef struct vertex_entry {
    sspd_vertex vertex;
    double consumption;
} vertex_entry;

typedef struct instance {
    sspd_reader *reader;
    sspd_table *table;
    size_t next_word;
    uint64_t vertices;
    uint64_t arcs;
    vertex_entry *entries;
} instance;

/* Makes the next word the field's cell. */
static sspd_error next_word(instance *file, sspd_field field, bool *found) {
    *found = true;
    while (*found && file->next_word >= file->table->row.count) {
        SSPD_TRY(sspd_table_next_words(file->table, found));
        file->next_word = 0;
    }
    file->table->layout.column[field] = file->next_word++;
    return SSPD_OK;
}

static sspd_error take_word(instance *file, sspd_field field) {
    bool found = false;
    SSPD_TRY(next_word(file, field, &found));
    if (!found) {
        SSPD_TRY(sspd_check_declared(file->table, file->reader->now.rows, file->arcs, "arcs"));
        return SSPD_REFUSE(&file->table->input, SSPD_ERROR_FORMAT, 0,
                           "the file ends within its rcsp header");
    }
    return SSPD_OK;
}

static sspd_error take_weight(instance *file, sspd_field field, double *value) {
    SSPD_TRY(take_word(file, field));
    return sspd_table_weight(file->table, field, value);
}

static sspd_error take_count(instance *file, const char *what, uint64_t most, uint64_t *count) {
    SSPD_TRY(take_word(file, SSPD_FIELD_FROM));
    const sspd_span word = sspd_table_cell(file->table, SSPD_FIELD_FROM);
    const bool whole = sspd_parse_count(word, count);
    if (whole && *count > 0 && *count <= most) {
        return SSPD_OK;
    }
    sspd_message fault;
    sspd_message_set(&fault, "%s is '%s', but must be a whole number from 1 to %" PRIu64, what,
                     sspd_excerpt_of(word).text, most);
    sspd_table_locate(file->table, file->table->layout.column[SSPD_FIELD_FROM], fault.text);
    return whole && *count > most && most >= SSPD_MAX_VERTICES ? SSPD_ERROR_TOO_LARGE
                                                               : SSPD_ERROR_FORMAT;
}

static sspd_error read_header(instance *file, double *limit) {
    const sspd_input *const input = &file->table->input;
    uint64_t resources = 0;
    SSPD_TRY(take_count(file, "the number of vertices", SSPD_MAX_VERTICES, &file->vertices));
    SSPD_TRY(take_count(file, "the number of arcs", SSPD_MAX_ARCS, &file->arcs));
    SSPD_TRY(take_count(file, "the number of resources", SSPD_MAX_COLUMNS, &resources));
    if (resources > 1) {
        return SSPD_REFUSE(input, SSPD_ERROR_UNSUPPORTED, input->line,
                           "this rcsp file has %" PRIu64
                           " resources, but a route has only one, its "
                           "delay, so only files with one resource can be solved",
                           resources);
    }
    SSPD_TRY(take_weight(file, SSPD_FIELD_DEADLINE, limit));
    if (*limit > 0) {
        return SSPD_REFUSE(
            input, SSPD_ERROR_UNSUPPORTED, input->line,
            "the resource has a lower limit above 0, but a route cannot be too early");
    }
    SSPD_TRY(take_weight(file, SSPD_FIELD_DEADLINE, limit));
    return isinf(*limit) ? sspd_table_refuse(file->table, SSPD_FIELD_DEADLINE, "must be finite")
                         : SSPD_OK;
}

/* Each vertex has its number in the file, so memory follows the content and not the header. */
static sspd_error read_vertices(instance *file) {
    for (uint64_t at = 0; at < file->vertices; at++) {
        char name[24];
        vertex_entry next = {SSPD_NONE, 0};
        SSPD_TRY(take_weight(file, SSPD_FIELD_MEAN, &next.consumption));
        if (isinf(next.consumption)) {
            return sspd_table_refuse(file->table, SSPD_FIELD_MEAN, "must be finite at a vertex");
        }
        const int length = snprintf(name, sizeof name, "%" PRIu64, at + 1);
        SSPD_TRY(sspd_reader_relay(file->reader, sspd_graph_intern(file->reader->graph, name,
                                                                   (size_t)length, &next.vertex)));
        SSPD_TRY(SSPD_RESERVE(&file->table->input.memory, file->entries, (size_t)at + 1));
        file->entries[at] = next;
    }
    return SSPD_OK;
}

static sspd_error read_arc(instance *file) {
    sspd_reader *const reader = file->reader;
    uint64_t from = 0;
    uint64_t to = 0;
    sspd_weights weights = {0, 0, 0};
    SSPD_TRY(take_count(file, "from", file->vertices, &from));
    SSPD_TRY(take_count(file, "to", file->vertices, &to));
    SSPD_TRY(take_weight(file, SSPD_FIELD_COST, &weights.cost));
    SSPD_TRY(take_weight(file, SSPD_FIELD_MEAN, &weights.mean));
    weights.mean += file->entries[to - 1].consumption;
    if (sspd_weight_fault(weights.mean) != NULL) {
        return sspd_table_refuse(file->table, SSPD_FIELD_MEAN,
                                 "with its vertex's must not exceed 1e100");
    }
    sspd_arc_values arc = {.weights = weights, .shared_variance = (double)NAN};
    if (!isnan(sspd_setting(&reader->settings, SSPD_OPTION_CV))) {
        SSPD_TRY(sspd_arcs_read_spread(reader, NULL, (sspd_column){0}, &arc));
        reader->now.cv_rows++;
    }
    const sspd_arc_row row = {file->entries[from - 1].vertex, file->entries[to - 1].vertex,
                              .values = arc};
    return sspd_arcs_submit(reader, &row, NULL);
}

sspd_error sspd_rcsp_read(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    instance file = {.reader = reader, .table = table, .next_word = table->row.count};
    double limit = 0;
    bool more = false;
    if (table->layout.option.text[0] != '\0') {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                           "--columns does not apply to an rcsp file; see --input-format");
    }
    SSPD_TRY(read_header(&file, &limit));
    SSPD_TRY(read_vertices(&file));
    for (; reader->now.rows < file.arcs; reader->now.rows++) {
        SSPD_TRY(read_arc(&file));
    }
    SSPD_TRY(next_word(&file, SSPD_FIELD_FROM, &more));
    if (more) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->row.line,
                           "the file goes on after the %" PRIu64 " arcs that its header declares",
                           file.arcs);
    }
    reader->now.query.given = true;
    reader->now.query.source = file.entries[0].vertex;
    reader->now.query.target = file.entries[file.vertices - 1].vertex;
    reader->now.query.deadline = limit - file.entries[0].consumption;
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_MEAN; field++) {
        table->layout.column[field] = field;
    }
    return sspd_reader_label_columns(reader, NULL);
}

sspd_error sspd_reader_embedded_query(sspd_reader *reader, sspd_query *query) {
    SSPD_TRY(sspd_reader_check_query(reader, query));
    if (!reader->now.query.given) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_NOT_FOUND,
                          "the network came without a query of its own");
    }
    SSPD_TRY(sspd_query_set_endpoints(query, reader->now.query.source, reader->now.query.target));
    return sspd_query_set_on_time(query, reader->now.query.deadline, 0.5);
}
