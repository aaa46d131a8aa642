/* Reading a graph's vertices and arcs back. */
#include "graph/graph.h"

size_t sspd_graph_vertex_count(const sspd_graph *graph) {
    return graph == NULL ? 0 : graph->vertex_count;
}

size_t sspd_graph_arc_count(const sspd_graph *graph) {
    return graph == NULL ? 0 : graph->arc_count;
}

double sspd_graph_skewness(const sspd_graph *graph) {
    return graph == NULL ? (double)NAN : graph->skewness;
}

sspd_vertex sspd_graph_find_vertex(const sspd_graph *graph, const char *name) {
    return graph == NULL || name == NULL ? SSPD_NONE
                                         : sspd_names_find(&graph->names, name, strlen(name));
}

const char *sspd_graph_vertex_name(const sspd_graph *graph, sspd_vertex vertex) {
    return graph != NULL && vertex < graph->names.count ? graph->names.text[vertex] : NULL;
}

sspd_message sspd_graph_describe(const sspd_graph *graph, sspd_vertex vertex) {
    sspd_message words;
    if (sspd_graph_vertex_name(graph, vertex) != NULL) {
        sspd_message_set(&words, "'%.200s'", sspd_graph_vertex_name(graph, vertex));
    } else {
        sspd_message_set(&words, "vertex %u", vertex);
    }
    return words;
}

bool sspd_graph_vertex_through(const sspd_graph *graph, sspd_vertex vertex) {
    return vertex < sspd_graph_vertex_count(graph) && !graph->no_through[vertex];
}

static sspd_position position_of(const sspd_graph *graph, sspd_vertex vertex) {
    return graph != NULL && vertex < graph->position_count
               ? graph->positions[vertex]
               : (sspd_position){(double)NAN, (double)NAN};
}

double sspd_graph_vertex_x(const sspd_graph *graph, sspd_vertex vertex) {
    return position_of(graph, vertex).x;
}

double sspd_graph_vertex_y(const sspd_graph *graph, sspd_vertex vertex) {
    return position_of(graph, vertex).y;
}

static const sspd_arc_record *edge_of(const sspd_graph *graph, sspd_arc arc) {
    static const sspd_arc_record none = {
        {(double)NAN, (double)NAN, (double)NAN}, SSPD_NONE, SSPD_NONE};
    return arc < sspd_graph_arc_count(graph) ? &graph->edges[arc] : &none;
}

sspd_vertex sspd_graph_arc_from(const sspd_graph *graph, sspd_arc arc) {
    return edge_of(graph, arc)->tail;
}

sspd_vertex sspd_graph_arc_to(const sspd_graph *graph, sspd_arc arc) {
    return edge_of(graph, arc)->head;
}

double sspd_graph_arc_cost(const sspd_graph *graph, sspd_arc arc) {
    return edge_of(graph, arc)->weights.cost;
}

double sspd_graph_arc_mean(const sspd_graph *graph, sspd_arc arc) {
    return edge_of(graph, arc)->weights.mean;
}

double sspd_graph_arc_variance(const sspd_graph *graph, sspd_arc arc) {
    return edge_of(graph, arc)->weights.variance;
}

double sspd_graph_arc_shared_variance(const sspd_graph *graph, sspd_arc arc) {
    if (arc >= sspd_graph_arc_count(graph)) {
        return (double)NAN;
    }
    const double fraction = graph->shared_fraction == NULL ? 0 : graph->shared_fraction[arc];
    return fraction > 0 ? fraction * graph->edges[arc].weights.variance : 0;
}

bool sspd_graph_arc_closed(const sspd_graph *graph, sspd_arc arc) {
    return arc < sspd_graph_arc_count(graph) && graph->closed[arc];
}

bool sspd_graph_arc_open(const sspd_graph *graph, sspd_arc arc) {
    return arc < sspd_graph_arc_count(graph) && sspd_graph_is_open(graph, arc);
}

typedef struct arc_search {
    const sspd_graph *graph;
    sspd_vertex from;
    sspd_vertex to;
    sspd_arc least;
    sspd_arc found;
} arc_search;

static void consider(arc_search *search, sspd_arc arc) {
    const sspd_arc_record *const edge = &search->graph->edges[arc];
    if (arc >= search->least && arc < search->found &&
        (search->from == SSPD_ANY || edge->tail == search->from) &&
        (search->to == SSPD_ANY || edge->head == search->to)) {
        search->found = arc;
    }
}

sspd_arc sspd_graph_find_arc(const sspd_graph *graph, sspd_vertex from, sspd_vertex to,
                             sspd_arc after) {
    const bool forward = from != SSPD_ANY;
    if ((forward ? from : to) >= sspd_graph_vertex_count(graph)) {
        return SSPD_NONE;
    }
    arc_search search = {graph, from, to, after == SSPD_NONE ? 0 : after + 1, SSPD_NONE};
    if (sspd_graph_prepare(graph) != SSPD_OK) {
        /* Without memory for the index, the answer is only slower. */
        for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
            consider(&search, arc);
        }
        return search.found;
    }
    const sspd_index *const index = &graph->shared->index;
    const sspd_adjacency *const side = &index->side[forward ? SSPD_FORWARD : SSPD_BACKWARD];
    sspd_arc copy = SSPD_NONE;
    do {
        const uint32_t vertex = forward ? index->departure[from] : sspd_index_copy(index, to, copy);
        for (uint32_t link = side->first[vertex]; link < side->first[vertex + 1]; link++) {
            consider(&search, side->links[link].arc);
        }
        copy = forward ? SSPD_NONE : sspd_index_next_copy(index, to, copy);
    } while (copy != SSPD_NONE);
    for (size_t loop = 0; loop < index->loop_count && (from == to || !forward || to == SSPD_ANY);
         loop++) {
        consider(&search, index->loops[loop]);
    }
    return search.found;
}
