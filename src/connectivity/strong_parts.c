/* Strongly connected parts, by Kosaraju's two passes. */
#include <sspd/connectivity.h>

#include "graph/incidence.h"

typedef struct depth_first {
    const sspd_graph *graph;
    sspd_direction direction;
    sspd_incidence incidence;
    uint32_t *next; /* by vertex: the place of its next arc, or SSPD_NONE until it is reached */
    sspd_vertex *stack;
} depth_first;

static sspd_error start_pass(depth_first *search, sspd_memory *memory, sspd_direction direction) {
    const size_t count = search->graph->vertex_count;
    search->direction = direction;
    SSPD_TRY(SSPD_RESERVE(memory, search->next, count));
    SSPD_TRY(SSPD_RESERVE(memory, search->stack, count));
    memset(search->next, 0xFF, count * sizeof *search->next);
    return sspd_incidence_build(&search->incidence, memory, search->graph, direction);
}

/* Counts the new vertices that the root reaches, and lists each in `finished`, unless that is NULL,
 * after all that it led to. */
static size_t visit(const depth_first *search, sspd_vertex root, sspd_vertex *finished) {
    if (search->next[root] != SSPD_NONE) {
        return 0;
    }
    const uint32_t *const first = search->incidence.first;
    size_t count = 0;
    search->next[root] = first[root];
    search->stack[0] = root;
    for (size_t depth = 1; depth > 0;) {
        const sspd_vertex vertex = search->stack[depth - 1];
        if (search->next[vertex] == first[vertex + 1]) {
            if (finished != NULL) {
                finished[count] = vertex;
            }
            count++;
            depth--;
            continue;
        }
        const sspd_arc arc = search->incidence.arcs[search->next[vertex]++];
        const sspd_vertex neighbor = sspd_arc_end(search->graph, arc, search->direction);
        if (search->next[neighbor] == SSPD_NONE && sspd_graph_is_open(search->graph, arc)) {
            search->next[neighbor] = first[neighbor];
            search->stack[depth++] = neighbor;
        }
    }
    return count;
}

static sspd_error count_parts(const sspd_graph *graph, sspd_memory *memory, size_t *count,
                              size_t *largest) {
    depth_first search = {.graph = graph};
    sspd_vertex *finished = NULL;
    size_t finished_count = 0;
    SSPD_TRY(SSPD_RESERVE(memory, finished, graph->vertex_count));
    SSPD_TRY(start_pass(&search, memory, SSPD_FORWARD));
    for (sspd_vertex root = 0; root < graph->vertex_count; root++) {
        finished_count += visit(&search, root, finished + finished_count);
    }
    SSPD_TRY(start_pass(&search, memory, SSPD_BACKWARD));
    while (finished_count > 0) {
        const size_t size = visit(&search, finished[--finished_count], NULL);
        *count += size > 0;
        *largest = size > *largest ? size : *largest;
    }
    return SSPD_OK;
}

sspd_error sspd_graph_strong_parts(const sspd_graph *graph, size_t *count, size_t *largest) {
    size_t parts = 0;
    size_t most = 0;
    sspd_error error = SSPD_ERROR_ARGUMENT;
    if (graph != NULL) {
        sspd_memory memory = sspd_memory_make(graph->memory.allocator);
        error = count_parts(graph, &memory, &parts, &most);
        sspd_memory_clear(&memory);
    }
    if (count != NULL) {
        *count = parts;
    }
    if (largest != NULL) {
        *largest = most;
    }
    return error;
}
