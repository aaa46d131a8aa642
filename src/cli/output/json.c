/* Answers as JSON. */
#include "cli/output/json.h"

#include "cli/output/formats.h"

#include <math.h>

json_t *string_value(const char *string) {
    json_t *value = string == NULL ? json_null() : json_string(string);
    if (value == NULL) {
        text mended = {0};
        text_add_safe(&mended, string);
        value = mended.failed ? NULL : json_stringn(mended.bytes, mended.length);
        text_free(&mended);
    }
    return value;
}

json_t *number_value(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

static void discard_if(bool failed, json_t **container) {
    if (failed) {
        json_decref(*container);
        *container = NULL;
    }
}

/* Jansson's "new" calls fail on a NULL container or value, and then release the value. */
void put(json_t **object, const char *key, json_t *value) {
    discard_if(json_object_set_new_nocheck(*object, key, value) != 0, object);
}

void push(json_t **array, json_t *value) {
    discard_if(json_array_append_new(*array, value) != 0, array);
}

static int take_chunk(const char *bytes, size_t count, void *out) {
    text_append(out, bytes, count);
    return 0;
}

/* In ASCII alone, no name can steer a terminal. Reals get 17 digits, and so read back exactly. */
void add_value(text *out, json_t *value) {
    if (value == NULL ||
        json_dump_callback(value, take_chunk, out, JSON_COMPACT | JSON_ENSURE_ASCII) != 0) {
        out->failed = true;
    }
    json_decref(value);
}

static json_t *vertices_value(const answer *row) {
    const sspd_vertex *const vertices = sspd_result_vertices(row->result);
    const size_t count =
        sspd_result_found(row->result) ? sspd_result_arc_count(row->result) + 1 : 0;
    json_t *list = json_array();
    for (size_t at = 0; at < count; at++) {
        push(&list, string_value(sspd_graph_vertex_name(row->graph, vertices[at])));
    }
    return list;
}

static json_t *arcs_value(const answer *row) {
    const sspd_arc *const arcs = sspd_result_arcs(row->result);
    const double *const flow = sspd_result_flow(row->result);
    const size_t count = sspd_result_arc_count(row->result);
    json_t *list = json_array();
    for (size_t at = 0; at < count; at++) {
        const json_int_t arc = arcs[at];
        push(&list, row->is_flow ? json_pack("[If]", arc, flow[at]) : json_integer(arc));
    }
    return list;
}

static void put_stops(json_t **object, const answer *row) {
    json_t *list = json_array();
    for (size_t at = 0; at < sspd_query_stop_count(row->query); at++) {
        push(&list,
             string_value(sspd_graph_vertex_name(row->graph, sspd_query_stop(row->query, at))));
    }
    put(object, "stops", list);
    list = json_array();
    for (size_t leg = 0; leg < leg_count(row); leg++) {
        push(&list, json_integer((json_int_t)sspd_result_leg_end(row->result, leg)));
    }
    put(object, "leg_ends", list);
    for (const leg_measure *next = leg_measures(); next->name != NULL; next++) {
        list = json_array();
        for (size_t leg = 0; leg < leg_count(row); leg++) {
            push(&list, number_value(next->of(row->result, leg)));
        }
        put(object, next->name, list);
    }
}

static void put_extras(json_t **object, const answer *row) {
    if ((row->extras & EXTRA_REPLAY) != 0) {
        put(object, "replayed", json_integer((json_int_t)sspd_replay_count(row->replay)));
        put(object, "replayed_on_time", number_value(sspd_replay_on_time(row->replay)));
        put(object, "replayed_excess", number_value(sspd_replay_excess(row->replay)));
    }
    if ((row->extras & EXTRA_POINTS) != 0) {
        put(object, "source_distance", number_value(row->distances[SOURCE]));
        put(object, "target_distance", number_value(row->distances[TARGET]));
    }
    if ((row->extras & EXTRA_STOPS) != 0) {
        put_stops(object, row);
    }
    if ((row->extras & EXTRA_TIMES) != 0) {
        const trip_times times = times_of(row->graph, row->result, 1);
        put(object, "departure", string_value(times.departure[0] == '\0' ? NULL : times.departure));
        put(object, "arrival", string_value(times.arrival[0] == '\0' ? NULL : times.arrival));
        put(object, "slot", string_value(times.slot[0] == '\0' ? NULL : times.slot));
    }
    if ((row->extras & EXTRA_SHARED) != 0) {
        put(object, "shared_stddev", number_value(sspd_result_shared_stddev(row->result)));
    }
    if ((row->extras & EXTRA_LINKS) != 0) {
        json_t *list = json_array();
        for (size_t at = 0; at < sspd_result_arc_count(row->result); at++) {
            push(&list,
                 string_value(sspd_graph_arc_name(row->graph, sspd_result_arcs(row->result)[at])));
        }
        put(object, "links", list);
    }
}

json_t *answer_value(const answer *row) {
    const sspd_result *const result = row->result;
    const uint64_t work = row->is_flow ? sspd_result_iterations(result) : sspd_result_nodes(result);
    json_t *object = json_object();
    put(&object, "source", string_value(row->source));
    put(&object, "target", string_value(row->target));
    put(&object, "status", string_value(answer_status(row)));
    for (const measure *next = measures_of(row->is_flow); next->name != NULL; next++) {
        put(&object, next->name, number_value(next->of(result)));
    }
    if (!row->is_flow) {
        put(&object, "vertices", vertices_value(row));
    }
    put(&object, row->is_flow ? "flow" : "arcs", arcs_value(row));
    put(&object, row->is_flow ? "iterations" : "nodes",
        row->error != NULL ? json_null() : json_integer((json_int_t)work));
    put(&object, "seconds",
        row->error != NULL ? json_null() : number_value(sspd_result_seconds(result)));
    if (row->error != NULL) {
        put(&object, "message", string_value(row->error));
    }
    put_extras(&object, row);
    return object;
}

void add_json(text *out, const answer *row) {
    add_value(out, answer_value(row));
    text_add(out, "\n");
}
