/* Strongly connected parts, by Kosaraju's two passes. */
#include "connectivity/strong_parts.h"

#include "graph/incidence.h"

#include <sspd/connectivity.h>

/* Over the graph's own vertices, or over those of its index, which obeys zones and bans. */
typedef struct depth_first {
    sspd_memory memory;
    const sspd_graph *graph;
    const sspd_index *index; /* or NULL */
    size_t vertex_count;
    sspd_direction direction;
    sspd_incidence incidence;
    uint32_t *root; /* by vertex: from where it was reached, or SSPD_NONE */
    uint32_t *next; /* by vertex: the place of its next arc */
    uint32_t *stack;
} depth_first;

static sspd_error start_pass(depth_first *search, sspd_direction direction) {
    search->direction = direction;
    SSPD_TRY(SSPD_RESERVE(&search->memory, search->root, search->vertex_count));
    SSPD_TRY(SSPD_RESERVE(&search->memory, search->next, search->vertex_count));
    SSPD_TRY(SSPD_RESERVE(&search->memory, search->stack, search->vertex_count));
    memset(search->root, 0xFF, search->vertex_count * sizeof *search->root);
    return search->index != NULL ? SSPD_OK
                                 : sspd_incidence_build(&search->incidence, &search->memory,
                                                        search->graph, direction);
}

/* Where the arc at that place leads, or SSPD_NONE if it is not open. */
static uint32_t follow(const depth_first *search, uint32_t place) {
    if (search->index != NULL) {
        const sspd_link *const link = &search->index->side[search->direction].links[place];
        return sspd_graph_is_open(search->graph, link->arc) ? link->neighbor : SSPD_NONE;
    }
    const sspd_arc arc = search->incidence.arcs[place];
    return sspd_graph_is_open(search->graph, arc)
               ? sspd_arc_end(search->graph, arc, search->direction)
               : SSPD_NONE;
}

/* Counts the new vertices that the root reaches, and lists each in `finished`, unless that is NULL,
 * after all that it led to. */
static size_t visit(const depth_first *search, uint32_t root, uint32_t *finished) {
    if (search->root[root] != SSPD_NONE) {
        return 0;
    }
    const uint32_t *const first = search->index != NULL
                                      ? search->index->side[search->direction].first
                                      : search->incidence.first;
    size_t count = 0;
    search->root[root] = root;
    search->next[root] = first[root];
    search->stack[0] = root;
    for (size_t depth = 1; depth > 0;) {
        const uint32_t vertex = search->stack[depth - 1];
        if (search->next[vertex] == first[vertex + 1]) {
            if (finished != NULL) {
                finished[count] = vertex;
            }
            count++;
            depth--;
            continue;
        }
        const uint32_t neighbor = follow(search, search->next[vertex]++);
        if (neighbor != SSPD_NONE && search->root[neighbor] == SSPD_NONE) {
            search->root[neighbor] = root;
            search->next[neighbor] = first[neighbor];
            search->stack[depth++] = neighbor;
        }
    }
    return count;
}

/* Afterwards, two vertices have the same root if they lie in the same part. */
static sspd_error find_parts(depth_first *search, size_t *count, size_t *largest) {
    uint32_t *finished = NULL;
    size_t finished_count = 0;
    SSPD_TRY(SSPD_RESERVE(&search->memory, finished, search->vertex_count));
    SSPD_TRY(start_pass(search, SSPD_FORWARD));
    for (uint32_t root = 0; root < search->vertex_count; root++) {
        finished_count += visit(search, root, finished + finished_count);
    }
    SSPD_TRY(start_pass(search, SSPD_BACKWARD));
    while (finished_count > 0) {
        const size_t size = visit(search, finished[--finished_count], NULL);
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
        depth_first search = {.memory = sspd_memory_make(graph->memory.allocator),
                              .graph = graph,
                              .vertex_count = graph->vertex_count};
        error = find_parts(&search, &parts, &most);
        sspd_memory_clear(&search.memory);
    }
    if (count != NULL) {
        *count = parts;
    }
    if (largest != NULL) {
        *largest = most;
    }
    return error;
}

/* The root of the part with the most of the graph's vertices, or SSPD_NONE if none has two. A
 * vertex counts once, however many of its copies in the index lie in the part. */
static sspd_error find_largest(depth_first *search, uint32_t *largest) {
    size_t count = 0;
    size_t most = 0;
    SSPD_TRY(find_parts(search, &count, &most));
    uint32_t *const size = memset(search->next, 0, search->vertex_count * sizeof *size);
    sspd_vertex *const last = memset(search->stack, 0xFF, search->vertex_count * sizeof *last);
    most = 1;
    for (sspd_vertex vertex = 0; vertex < search->graph->vertex_count; vertex++) {
        sspd_arc copy = SSPD_NONE;
        do {
            const uint32_t root = search->root[sspd_index_copy(search->index, vertex, copy)];
            if (last[root] != vertex && ++size[root] > most) {
                most = size[root];
                *largest = root;
            }
            last[root] = vertex;
            copy = sspd_index_next_copy(search->index, vertex, copy);
        } while (copy != SSPD_NONE);
    }
    return SSPD_OK;
}

/* A zone, or a dead end where turning is banned, lies in no part, but trips can start and end at
 * it. So what counts is that the part reaches an arc into the vertex, and its exits the part. */
static sspd_error mark(depth_first *search, bool *in_part) {
    const sspd_graph *const graph = search->graph;
    uint32_t root = SSPD_NONE;
    SSPD_TRY(find_largest(search, &root));
    if (root == SSPD_NONE) {
        return SSPD_OK;
    }
    SSPD_TRY(start_pass(search, SSPD_FORWARD));
    (void)visit(search, root, NULL);
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        in_part[sspd_graph_head(graph, arc)] |=
            search->root[sspd_graph_arc_end(graph, SSPD_FORWARD, arc)] == root;
    }
    SSPD_TRY(start_pass(search, SSPD_BACKWARD));
    (void)visit(search, root, NULL);
    for (sspd_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        in_part[vertex] &= search->root[search->index->departure[vertex]] == root;
    }
    return SSPD_OK;
}

sspd_error sspd_mark_largest_part(const sspd_graph *graph, bool *in_part) {
    SSPD_TRY(sspd_graph_prepare(graph));
    depth_first search = {.memory = sspd_memory_make(graph->memory.allocator),
                          .graph = graph,
                          .index = &graph->shared->index,
                          .vertex_count = graph->shared->index.vertex_count};
    memset(in_part, 0, graph->vertex_count * sizeof *in_part);
    const sspd_error error = mark(&search, in_part);
    sspd_memory_clear(&search.memory);
    return error;
}
