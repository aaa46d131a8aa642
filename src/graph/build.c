/* Adding vertices and arcs to a graph, and marking its vertices. */
#include "graph/graph.h"

#include "base/number.h"

static void give(uint32_t *output, size_t id) {
    if (output != NULL) {
        *output = (uint32_t)id;
    }
}

static sspd_error append_vertices(sspd_graph *graph, size_t count) {
    if (count > SSPD_MAX_VERTICES - graph->vertex_count) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_TOO_LARGE,
                          "a graph holds at most %u vertices", SSPD_MAX_VERTICES);
    }
    SSPD_TRY(SSPD_RESERVE(&graph->memory, graph->no_through, graph->vertex_count + count));
    memset(graph->no_through + graph->vertex_count, 0, count * sizeof(bool));
    graph->vertex_count += count;
    sspd_graph_drop_index(graph);
    return SSPD_OK;
}

sspd_error sspd_graph_add_vertices(sspd_graph *graph, size_t count, sspd_vertex *first) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    SSPD_TRY(sspd_message_finish(&graph->message, append_vertices(graph, count)));
    give(first, graph->vertex_count - count);
    return SSPD_OK;
}

sspd_error sspd_graph_intern(sspd_graph *graph, const char *name, size_t length,
                             sspd_vertex *vertex) {
    sspd_vertex found = sspd_names_find(&graph->names, name, length);
    if (found == SSPD_NONE) {
        found = (sspd_vertex)graph->vertex_count;
        sspd_error error = append_vertices(graph, 1);
        if (error == SSPD_OK) {
            error = sspd_names_add(&graph->names, &graph->memory, name, length, found);
        }
        if (error != SSPD_OK) {
            graph->vertex_count = found;
            return sspd_message_finish(&graph->message, error);
        }
    }
    give(vertex, found);
    return SSPD_OK;
}

sspd_error sspd_graph_add_named_vertex(sspd_graph *graph, const char *name, sspd_vertex *vertex) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (name == NULL || name[0] == '\0') {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT, "a vertex name is %s",
                          name == NULL ? "NULL" : "empty");
    }
    return sspd_graph_intern(graph, name, strlen(name), vertex);
}

static sspd_error append_arc(sspd_graph *graph, sspd_arc_record edge) {
    const size_t arc = graph->arc_count;
    if (edge.tail >= graph->vertex_count || edge.head >= graph->vertex_count) {
        const bool at_tail = edge.tail >= graph->vertex_count;
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "arc %zu: %s is vertex %u, but the graph has %zu vertices", arc,
                          at_tail ? "from" : "to", at_tail ? edge.tail : edge.head,
                          graph->vertex_count);
    }
    SSPD_TRY(sspd_graph_check_weights(graph, arc, edge.weights));
    if (arc == SSPD_MAX_ARCS) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_TOO_LARGE, "a graph holds at most %u arcs",
                          SSPD_MAX_ARCS);
    }
    if (SSPD_RESERVE(&graph->memory, graph->edges, arc + 1) != SSPD_OK ||
        SSPD_RESERVE(&graph->memory, graph->closed, arc + 1) != SSPD_OK ||
        (graph->shared_fraction != NULL &&
         SSPD_RESERVE(&graph->memory, graph->shared_fraction, arc + 1) != SSPD_OK)) {
        return sspd_message_finish(&graph->message, SSPD_ERROR_MEMORY);
    }
    graph->edges[arc] = edge;
    graph->closed[arc] = false;
    if (graph->shared_fraction != NULL) {
        graph->shared_fraction[arc] = 0;
    }
    graph->arc_count++;
    sspd_graph_drop_index(graph);
    return SSPD_OK;
}

sspd_error sspd_graph_add_arc(sspd_graph *graph, sspd_vertex from, sspd_vertex to, double cost,
                              double mean, double variance, sspd_arc *arc) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    SSPD_TRY(append_arc(graph, (sspd_arc_record){{cost, mean, variance}, from, to}));
    give(arc, graph->arc_count - 1);
    return SSPD_OK;
}

static sspd_error append_named_arc(sspd_graph *graph, const char *from, const char *to,
                                   sspd_weights weights) {
    sspd_arc_record edge = {.weights = weights};
    SSPD_TRY(sspd_graph_add_named_vertex(graph, from, &edge.tail));
    SSPD_TRY(sspd_graph_add_named_vertex(graph, to, &edge.head));
    return append_arc(graph, edge);
}

sspd_error sspd_graph_add_named_arc(sspd_graph *graph, const char *from, const char *to,
                                    double cost, double mean, double variance, sspd_arc *arc) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    const size_t vertex_count = graph->vertex_count;
    const sspd_error error =
        append_named_arc(graph, from, to, (sspd_weights){cost, mean, variance});
    if (error != SSPD_OK) {
        sspd_graph_truncate(graph, vertex_count, graph->arc_count);
        return error;
    }
    give(arc, graph->arc_count - 1);
    return SSPD_OK;
}

sspd_error sspd_graph_add_arcs(sspd_graph *graph, size_t count, const sspd_vertex *from,
                               const sspd_vertex *to, const double *cost, const double *mean,
                               const double *variance, sspd_arc *first) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (count > 0 &&
        (from == NULL || to == NULL || cost == NULL || mean == NULL || variance == NULL)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT, "an array of the arcs is NULL");
    }
    const size_t arc_count = graph->arc_count;
    for (size_t at = 0; at < count; at++) {
        const sspd_error error = append_arc(
            graph, (sspd_arc_record){{cost[at], mean[at], variance[at]}, from[at], to[at]});
        if (error != SSPD_OK) {
            sspd_graph_truncate(graph, graph->vertex_count, arc_count);
            return error;
        }
    }
    give(first, arc_count);
    return SSPD_OK;
}

void sspd_graph_truncate(sspd_graph *graph, size_t vertex_count, size_t arc_count) {
    sspd_names_truncate(&graph->names, vertex_count);
    sspd_graph_truncate_arc_names(graph, arc_count);
    if (graph->lengths.arc_count > arc_count) {
        graph->lengths.arc_count = arc_count;
    }
    if (graph->position_count > vertex_count) {
        graph->position_count = vertex_count;
    }
    if (graph->vertex_count != vertex_count || graph->arc_count != arc_count) {
        sspd_graph_drop_index(graph);
    }
    graph->vertex_count = vertex_count;
    graph->arc_count = arc_count;
}

static sspd_error check_vertex(sspd_graph *graph, sspd_vertex vertex) {
    SSPD_TRY(sspd_graph_check_idle(graph));
    if (vertex >= graph->vertex_count) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "there is no vertex %u: the graph has %zu", vertex, graph->vertex_count);
    }
    return SSPD_OK;
}

sspd_error sspd_graph_set_through(sspd_graph *graph, sspd_vertex vertex, bool allowed) {
    SSPD_TRY(check_vertex(graph, vertex));
    if (graph->no_through[vertex] == allowed) {
        graph->no_through[vertex] = !allowed;
        sspd_graph_drop_index(graph);
    }
    return SSPD_OK;
}

sspd_error sspd_graph_set_position(sspd_graph *graph, sspd_vertex vertex, double x, double y) {
    SSPD_TRY(check_vertex(graph, vertex));
    if (!(fabs(x) <= SSPD_MAX_VALUE && fabs(y) <= SSPD_MAX_VALUE)) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "vertex %u: the position is (%s, %s), but must lie within 1e100 of zero",
                          vertex, sspd_number_format(x).text, sspd_number_format(y).text);
    }
    SSPD_TRY(sspd_message_finish(
        &graph->message, SSPD_RESERVE(&graph->memory, graph->positions, (size_t)vertex + 1)));
    while (graph->position_count <= vertex) {
        graph->positions[graph->position_count++] = (sspd_position){(double)NAN, (double)NAN};
    }
    graph->positions[vertex] = (sspd_position){x, y};
    return SSPD_OK;
}
