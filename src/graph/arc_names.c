/* The names of arcs. Several arcs may have one name, as the two directions of a link do, so the
 * names are numbered apart from the arcs and each has a list of its arcs. */
#include "graph/graph.h"

sspd_error sspd_graph_name_arc(sspd_graph *graph, sspd_arc arc, const char *name, size_t length) {
    sspd_arc_names *const names = &graph->arc_names;
    uint32_t number = sspd_names_find(&names->names, name, length);
    SSPD_TRY(SSPD_RESERVE(&graph->memory, names->of_arc, (size_t)arc + 1));
    if (number == SSPD_NONE) {
        number = (uint32_t)names->names.count;
        SSPD_TRY(SSPD_RESERVE(&graph->memory, names->last_arc, (size_t)number + 1));
        SSPD_TRY(sspd_names_add(&names->names, &graph->memory, name, length, number));
        names->last_arc[number] = SSPD_NONE;
    }
    while (names->arc_count <= arc) {
        names->of_arc[names->arc_count++] = (sspd_arc_name){SSPD_NONE, SSPD_NONE};
    }
    names->of_arc[arc] = (sspd_arc_name){number, names->last_arc[number]};
    names->last_arc[number] = arc;
    return SSPD_OK;
}

void sspd_graph_truncate_arc_names(sspd_graph *graph, size_t arc_count) {
    sspd_arc_names *const names = &graph->arc_names;
    while (names->arc_count > arc_count) {
        const sspd_arc_name name = names->of_arc[--names->arc_count];
        if (name.number != SSPD_NONE) {
            names->last_arc[name.number] = name.previous;
        }
    }
}

sspd_error sspd_graph_set_arc_name(sspd_graph *graph, sspd_arc arc, const char *name) {
    SSPD_TRY(sspd_graph_check_arc(graph, arc));
    if (name == NULL || name[0] == '\0') {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT, "an arc's name is %s",
                          name == NULL ? "NULL" : "empty");
    }
    if (sspd_graph_arc_name(graph, arc) != NULL) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT, "arc %u has a name already", arc);
    }
    return sspd_message_finish(&graph->message,
                               sspd_graph_name_arc(graph, arc, name, strlen(name)));
}

const char *sspd_graph_arc_name(const sspd_graph *graph, sspd_arc arc) {
    if (graph == NULL || arc >= graph->arc_names.arc_count) {
        return NULL;
    }
    const uint32_t number = graph->arc_names.of_arc[arc].number;
    return number == SSPD_NONE ? NULL : graph->arc_names.names.text[number];
}

sspd_arc sspd_graph_find_named_arc(const sspd_graph *graph, const char *name, sspd_arc after) {
    if (graph == NULL || name == NULL) {
        return SSPD_NONE;
    }
    const sspd_arc_names *const names = &graph->arc_names;
    if (after != SSPD_NONE) {
        return after < names->arc_count ? names->of_arc[after].previous : SSPD_NONE;
    }
    const uint32_t number = sspd_names_find(&names->names, name, strlen(name));
    return number == SSPD_NONE ? SSPD_NONE : names->last_arc[number];
}
