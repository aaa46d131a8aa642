/* Reading a network in any format: all of it, or nothing. */
#include "io/reader.h"

#include "observe/observations.h"

/* What a file says of vertices, which may be older than it. */
typedef struct vertex_changes {
    uint64_t first_through;
    sspd_position_list positions;
} vertex_changes;

static sspd_error read_format(sspd_reader *reader, sspd_reader *means, sspd_reader *variances,
                              vertex_changes *changes) {
    const sspd_format format = reader->now.format;
    if (format != SSPD_FORMAT_DIMACS && (means != NULL || variances != NULL)) {
        return SSPD_REFUSE(&reader->now.table.input, SSPD_ERROR_FORMAT, 0,
                           "--means and --variances go with a DIMACS file, but the format is %s",
                           sspd_format_name(format));
    }
    switch (format) {
    case SSPD_FORMAT_DIMACS:
        return sspd_dimacs_read(reader, means, variances);
    case SSPD_FORMAT_TNTP:
        return sspd_tntp_read(reader, &changes->first_through);
    case SSPD_FORMAT_RCSP:
        return sspd_rcsp_read(reader);
    case SSPD_FORMAT_GRAPHML:
        return sspd_graphml_read(reader, &changes->positions);
    default:
        SSPD_TRY(sspd_table_open(&reader->now.table));
        SSPD_TRY(sspd_arcs_open(reader));
        return sspd_reader_take_rows(reader, sspd_table_next, sspd_arcs_take_row, NULL);
    }
}

/* Vertices change last, so that a failure has only additions to undo. */
static sspd_error read_any(sspd_reader *reader, sspd_reader *means, sspd_reader *variances) {
    sspd_graph *const graph = reader->graph;
    sspd_read_state *const now = &reader->now;
    const size_t first_vertex = graph->vertex_count;
    vertex_changes changes = {0};
    SSPD_TRY(sspd_reader_relay(reader, sspd_graph_check_idle(graph)));
    now->arcs.first = graph->arc_count;
    now->arcs.holds = sspd_setting(&reader->settings, SSPD_OPTION_UNDIRECTED) != 0;
    now->table.layout.mean_optional =
        now->arcs.to_fit != NULL || !isnan(sspd_setting(&reader->settings, SSPD_OPTION_SPEED));
    SSPD_TRY(sspd_reader_recognise(reader));
    SSPD_TRY(read_format(reader, means, variances, &changes));
    SSPD_TRY(sspd_reader_check_rows(reader, "arcs"));
    SSPD_TRY(sspd_arcs_finish(reader));
    SSPD_TRY(sspd_reader_note_names(reader, first_vertex));
    sspd_speeds_note_unused(reader);
    SSPD_TRY(sspd_positions_apply(reader, &changes.positions));
    sspd_tntp_mark_zones(graph, now->arcs.first, changes.first_through);
    sspd_arcs_set_common(reader);
    return SSPD_OK;
}

static sspd_error check_companion(sspd_reader *reader, const sspd_reader *companion,
                                  const sspd_reader *third, const char *what) {
    if (companion == NULL) {
        return SSPD_OK;
    }
    if (companion == reader || companion == third || companion->graph != reader->graph) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_ARGUMENT,
                          "the %s need a reader of their own, on the same graph", what);
    }
    if (companion->busy || companion->now.stage != SSPD_STAGE_OPEN) {
        return SSPD_RAISE(&reader->message, SSPD_ERROR_STATE,
                          "the reader of the %s has no unread input open", what);
    }
    return SSPD_OK;
}

/* A companion's errors go to the main reader. */
static sspd_error begin_companion(sspd_reader *reader, sspd_reader *companion) {
    if (companion == NULL) {
        return SSPD_OK;
    }
    const sspd_error error = sspd_reader_begin(companion, SSPD_TABLE_NETWORK);
    if (error != SSPD_OK) {
        reader->message = companion->message;
    }
    companion->now.table.input.message = &reader->message;
    companion->now.table.delimiter = SSPD_DELIMITER_SPACE;
    companion->now.format = SSPD_FORMAT_DIMACS;
    return error;
}

static void end_companion(sspd_reader *companion) {
    if (companion != NULL) {
        companion->now.table.input.message = &companion->message;
        (void)sspd_reader_end(companion, SSPD_OK);
    }
}

sspd_error sspd_reader_read_dimacs(sspd_reader *reader, sspd_reader *means,
                                   sspd_reader *variances) {
    SSPD_TRY(sspd_reader_check_idle(reader));
    SSPD_TRY(check_companion(reader, means, variances, "means"));
    SSPD_TRY(check_companion(reader, variances, means, "variances"));
    SSPD_TRY(sspd_reader_begin(reader, SSPD_TABLE_NETWORK));
    sspd_graph *const graph = reader->graph;
    const size_t vertex_count = graph->vertex_count;
    const size_t arc_count = graph->arc_count;

    sspd_error error = begin_companion(reader, means);
    error = error == SSPD_OK ? begin_companion(reader, variances) : error;
    error = error == SSPD_OK ? read_any(reader, means, variances) : error;
    if (error != SSPD_OK) {
        reader->now.query.given = false;
        if (graph->vertex_count > vertex_count || graph->arc_count > arc_count) {
            sspd_graph_truncate(graph, vertex_count, arc_count);
        }
    }
    end_companion(means);
    end_companion(variances);
    return sspd_reader_end(reader, error);
}

sspd_error sspd_reader_read_network(sspd_reader *reader) {
    return sspd_reader_read_dimacs(reader, NULL, NULL);
}

sspd_error sspd_reader_read_network_to_fit(sspd_reader *reader, sspd_observations *observations) {
    SSPD_TRY(sspd_reader_check_observations(reader, observations));
    const double cv = sspd_setting(&reader->settings, SSPD_OPTION_CV);
    reader->now.arcs.to_fit = observations;
    const sspd_error error = sspd_reader_read_network(reader);
    reader->now.arcs.to_fit = NULL;
    if (observations->missing_count > reader->graph->arc_count) {
        observations->missing_count = reader->graph->arc_count;
    }
    return error == SSPD_OK && !isnan(cv) ? sspd_observations_set_cv(observations, cv) : error;
}

sspd_error sspd_graph_load(sspd_graph *graph, const char *path) {
    sspd_reader *reader = NULL;
    SSPD_TRY(sspd_graph_check_idle(graph));
    SSPD_TRY(sspd_message_finish(&graph->message, sspd_reader_create(graph, &reader)));
    sspd_error error = sspd_reader_open_path(reader, path);
    error = error == SSPD_OK ? sspd_reader_read_network(reader) : error;
    if (error != SSPD_OK) {
        sspd_message_set(&graph->message, "%s", sspd_reader_message(reader));
    }
    sspd_reader_destroy(reader);
    return error;
}
