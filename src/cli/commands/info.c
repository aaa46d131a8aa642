/* sspd info */
#include "cli/commands/job.h"
#include "cli/output/console.h"
#include "cli/output/json.h"

#include <math.h>
#include <string.h>

typedef struct range {
    double least;
    double most;
    double sum;
    size_t count;
} range;

static void widen(range *span, double value) {
    if (isfinite(value)) {
        span->least = span->count == 0 ? value : fmin(span->least, value);
        span->most = span->count == 0 ? value : fmax(span->most, value);
        span->sum += value;
        span->count++;
    }
}

static json_t *range_value(const range *span) {
    return span->count == 0 ? json_null()
                            : json_pack("{sfsfsf}", "least", span->least, "average",
                                        span->sum / (double)span->count, "most", span->most);
}

static void put_count(json_t **facts, const char *key, uint64_t count) {
    put(facts, key, json_integer((json_int_t)count));
}

static void put_reading(json_t **facts, const sspd_reader *reader) {
    const sspd_delimiter delimiter = sspd_reader_delimiter(reader);
    const sspd_decimal decimal = sspd_reader_decimal(reader);
    put(facts, "format", string_value(sspd_format_name(sspd_reader_format(reader))));
    put(facts, "encoding", string_value(sspd_reader_encoding(reader)));
    put(facts, "gzip", json_boolean(sspd_reader_compressed(reader)));
    put(facts, "delimiter",
        string_value(delimiter == SSPD_DELIMITER_AUTO ? NULL : sspd_delimiter_name(delimiter)));
    put(facts, "decimal",
        string_value(decimal == SSPD_DECIMAL_AUTO ? NULL : sspd_decimal_name(decimal)));
    json_t *columns = json_object();
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_STDDEV; field++) {
        put(&columns, sspd_field_name(field), string_value(sspd_reader_column(reader, field)));
    }
    for (sspd_field field = SSPD_FIELD_SHARED_VARIANCE; field <= SSPD_FIELD_SPEED; field++) {
        put(&columns, sspd_field_name(field), string_value(sspd_reader_column(reader, field)));
    }
    put(&columns, "link", string_value(sspd_reader_column(reader, SSPD_FIELD_LINK)));
    put(facts, "columns", columns);
    put_count(facts, "rows", sspd_reader_rows(reader));
    put_count(facts, "rows_with_cv", sspd_reader_cv_rows(reader));
    put_count(facts, "rows_skipped", sspd_reader_skipped_rows(reader));
}

static void put_vertices(json_t **facts, const job *run) {
    const size_t count = sspd_graph_vertex_count(run->graph);
    size_t no_through = 0;
    range x = {0};
    range y = {0};
    for (sspd_vertex vertex = 0; vertex < count; vertex++) {
        no_through += !sspd_graph_vertex_through(run->graph, vertex);
        widen(&x, sspd_graph_vertex_x(run->graph, vertex));
        widen(&y, sspd_graph_vertex_y(run->graph, vertex));
    }
    put_count(facts, "vertices", count);
    put_count(facts, "no_through", no_through);
    if (run->placed) {
        put_count(facts, "positions", x.count);
        put(facts, "x", range_value(&x));
        put(facts, "y", range_value(&y));
    }
}

static void put_arcs(json_t **facts, const sspd_graph *graph) {
    const size_t count = sspd_graph_arc_count(graph);
    size_t loops = 0;
    range cost = {0};
    range mean = {0};
    range stddev = {0};
    range shared = {0};
    for (sspd_arc arc = 0; arc < count; arc++) {
        loops += sspd_graph_arc_from(graph, arc) == sspd_graph_arc_to(graph, arc);
        if (sspd_graph_arc_open(graph, arc)) {
            widen(&cost, sspd_graph_arc_cost(graph, arc));
            widen(&mean, sspd_graph_arc_mean(graph, arc));
            const double variance = sspd_graph_arc_variance(graph, arc);
            widen(&stddev, sqrt(variance));
            widen(&shared, variance > 0 ? sspd_graph_arc_shared_variance(graph, arc) / variance
                                        : (double)NAN);
        }
    }
    put_count(facts, "arcs", count);
    put_count(facts, "closed", count - cost.count);
    put_count(facts, "loops", loops);
    put_count(facts, "banned_turns", sspd_graph_ban_count(graph));
    put(facts, "cost", range_value(&cost));
    put(facts, "mean", range_value(&mean));
    put(facts, "stddev", range_value(&stddev));
    put(facts, "shared_fraction", shared.most > 0 ? range_value(&shared) : json_null());
    const char *const unit = time_unit_of(graph);
    put(facts, "time_unit", string_value(unit[0] == '\0' ? NULL : unit + 1));
    put(facts, "skewness",
        sspd_graph_skewness(graph) > 0 ? number_value(sspd_graph_skewness(graph)) : json_null());
    put_count(facts, "slots", sspd_graph_slot_count(graph));
}

static bool put_parts(json_t **facts, const sspd_graph *graph) {
    size_t count = 0;
    size_t largest = 0;
    if (!succeeded(sspd_graph_strong_parts(graph, &count, &largest))) {
        return false;
    }
    json_t *parts = json_object();
    put_count(&parts, "count", count);
    put_count(&parts, "largest", largest);
    put(&parts, "largest_share",
        number_value((double)largest / (double)sspd_graph_vertex_count(graph)));
    put(facts, "strong_parts", parts);
    return true;
}

static json_t *own_query_value(const job *run) {
    const sspd_query *const query = run->query;
    if (sspd_reader_embedded_query(run->readers[INPUT_NETWORK], run->query) != SSPD_OK) {
        return json_null();
    }
    json_t *object = json_object();
    put(&object, "source",
        string_value(sspd_graph_vertex_name(run->graph, sspd_query_source(query))));
    put(&object, "target",
        string_value(sspd_graph_vertex_name(run->graph, sspd_query_target(query))));
    put(&object, "deadline", number_value(sspd_query_deadline(query)));
    return object;
}

static void add_scalar(text *out, const json_t *value) {
    if (json_is_string(value)) {
        text_add_safe(out, json_string_value(value));
    } else {
        text_add(out, json_is_true(value) ? "yes" : rounded(json_number_value(value), 6).text);
    }
}

static void add_members(text *out, json_t *object) {
    const char *key = NULL;
    json_t *value = NULL;
    const char *separator = "";
    json_object_foreach(object, key, value) {
        if (!json_is_null(value)) {
            text_format(out, "%s%s = ", separator, key);
            add_scalar(out, value);
            separator = ", ";
        }
    }
}

/* The same facts for a person, without those that are null, false or a count of zero. */
static void add_facts(text *out, json_t *facts) {
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(facts, key, value) {
        if (json_is_null(value) || json_is_false(value) ||
            (json_is_integer(value) && json_integer_value(value) == 0)) {
            continue;
        }
        text content = {0};
        if (json_is_object(value)) {
            add_members(&content, value);
        } else {
            add_scalar(&content, value);
        }
        if (content.length > 0) {
            text_format(out, "%-17s%.*s\n", key, (int)content.length, content.bytes);
        }
        out->failed |= content.failed;
        text_free(&content);
    }
    out->failed |= facts == NULL;
    json_decref(facts);
}

bool run_info(job *run) {
    if (!load_inputs(run)) {
        return false;
    }
    json_t *facts = json_object();
    put_reading(&facts, run->readers[INPUT_NETWORK]);
    put_vertices(&facts, run);
    put_arcs(&facts, run->graph);
    if (!put_parts(&facts, run->graph)) {
        json_decref(facts);
        return false;
    }
    put(&facts, "query", own_query_value(run));

    text out = {0};
    if (strcmp(format_of(run->asked), "json") == 0) {
        add_value(&out, facts);
        text_add(&out, "\n");
    } else {
        add_facts(&out, facts);
    }
    const bool written = console_write(&out);
    text_free(&out);
    return written;
}
