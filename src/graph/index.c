#include "graph/index.h"

#include "graph/graph.h"

#include <math.h>

enum {
    CLUSTER_SIZE = 256
};

static sspd_error split_vertices(sspd_index *index, const sspd_graph *graph) {
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->departure, graph->vertex_count));
    SSPD_TRY(SSPD_RESERVE(&index->memory, index->arrival, graph->vertex_count));
    uint32_t count = 0;
    for (size_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        index->departure[vertex] = count;
        count += graph->no_through[vertex];
        index->arrival[vertex] = count++;
    }
    index->vertex_count = count;
    return SSPD_OK;
}

/* Sorts the arcs by the end that they are seen from, by counting. */
static sspd_error fill_side(sspd_index *index, const sspd_graph *graph, sspd_direction direction) {
    sspd_adjacency *const side = &index->side[direction];
    SSPD_TRY(SSPD_RESERVE(&index->memory, side->first, (size_t)index->vertex_count + 2));
    SSPD_TRY(SSPD_RESERVE(&index->memory, side->links, graph->arc_count));
    SSPD_TRY(SSPD_RESERVE(&index->memory, side->place, graph->arc_count));
    memset(side->first, 0, ((size_t)index->vertex_count + 2) * sizeof *side->first);

    for (size_t arc = 0; arc < graph->arc_count; arc++) {
        const sspd_arc_record *const edge = &graph->edges[arc];
        const uint32_t ends[2] = {index->departure[edge->tail], index->arrival[edge->head]};
        side->first[ends[direction] + 2] += edge->tail != edge->head;
    }
    for (size_t vertex = 0; vertex < index->vertex_count; vertex++) {
        side->first[vertex + 2] += side->first[vertex + 1];
    }
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        const sspd_arc_record *const edge = &graph->edges[arc];
        const uint32_t ends[2] = {index->departure[edge->tail], index->arrival[edge->head]};
        side->place[arc] = SSPD_NONE;
        if (edge->tail != edge->head) {
            side->place[arc] = side->first[ends[direction] + 1]++;
            side->links[side->place[arc]] = (sspd_link){.neighbor = ends[!direction], .arc = arc};
        }
    }
    return SSPD_OK;
}

/* Kahn's algorithm. Sets `rank` and returns true unless there is a cycle. */
static bool rank_topologically(const sspd_index *index, uint32_t *rank, uint32_t *queue) {
    const sspd_adjacency *const out = &index->side[SSPD_FORWARD];
    uint32_t *const waiting = rank;
    uint32_t count = 0;
    memset(waiting, 0, index->vertex_count * sizeof *waiting);
    for (uint32_t link = 0; link < out->first[index->vertex_count]; link++) {
        waiting[out->links[link].neighbor]++;
    }
    for (uint32_t vertex = 0; vertex < index->vertex_count; vertex++) {
        if (waiting[vertex] == 0) {
            queue[count++] = vertex;
        }
    }
    for (uint32_t done = 0; done < count; done++) {
        const uint32_t vertex = queue[done];
        rank[vertex] = done;
        for (uint32_t link = out->first[vertex]; link < out->first[vertex + 1]; link++) {
            if (--waiting[out->links[link].neighbor] == 0) {
                queue[count++] = out->links[link].neighbor;
            }
        }
    }
    return count == index->vertex_count;
}

/* Ranks small breadth-first balls one after another, so that a search frontier, wherever it runs,
 * touches few cache lines and pages. */
static void rank_in_clusters(const sspd_index *index, uint32_t *rank, uint32_t *queue) {
    const sspd_adjacency *const out = &index->side[SSPD_FORWARD];
    uint32_t count = 0;
    memset(rank, 0xFF, index->vertex_count * sizeof *rank);
    for (uint32_t seed = 0; seed < index->vertex_count; seed++) {
        if (rank[seed] != SSPD_NONE) {
            continue;
        }
        const uint32_t start = count;
        rank[seed] = count;
        queue[count++] = seed;
        for (uint32_t done = start; done < count && count - start < CLUSTER_SIZE; done++) {
            const uint32_t vertex = queue[done];
            for (uint32_t link = out->first[vertex]; link < out->first[vertex + 1]; link++) {
                const uint32_t neighbor = out->links[link].neighbor;
                if (rank[neighbor] == SSPD_NONE) {
                    rank[neighbor] = count;
                    queue[count++] = neighbor;
                }
            }
        }
    }
}

static sspd_error renumber(sspd_index *index, const sspd_graph *graph) {
    uint32_t *rank = NULL;
    SSPD_TRY(SSPD_RESERVE(&index->memory, rank, 2 * (size_t)index->vertex_count));
    uint32_t *const queue = rank + index->vertex_count;
    index->acyclic = rank_topologically(index, rank, queue);
    if (!index->acyclic) {
        rank_in_clusters(index, rank, queue);
    }
    for (size_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        index->departure[vertex] = rank[index->departure[vertex]];
        index->arrival[vertex] = rank[index->arrival[vertex]];
    }
    sspd_memory_free(&index->memory, rank);
    return SSPD_OK;
}

sspd_error sspd_index_share(sspd_index *index) {
    for (size_t direction = 0; direction < 2; direction++) {
        sspd_adjacency *const side = &index->side[direction];
        SSPD_TRY(SSPD_RESERVE(&index->memory, side->shared, side->first[index->vertex_count]));
        memset(side->shared, 0, side->first[index->vertex_count] * sizeof *side->shared);
    }
    return SSPD_OK;
}

sspd_error sspd_index_build(sspd_index *index, const sspd_graph *graph) {
    SSPD_TRY(split_vertices(index, graph));
    SSPD_TRY(fill_side(index, graph, SSPD_FORWARD));
    SSPD_TRY(renumber(index, graph));
    SSPD_TRY(fill_side(index, graph, SSPD_FORWARD));
    SSPD_TRY(fill_side(index, graph, SSPD_BACKWARD));
    if (graph->shared_fraction != NULL) {
        SSPD_TRY(sspd_index_share(index));
    }
    index->loop_count = 0;
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        sspd_index_update(index, graph, arc);
        if (graph->edges[arc].tail == graph->edges[arc].head) {
            SSPD_TRY(SSPD_RESERVE(&index->memory, index->loops, index->loop_count + 1));
            index->loops[index->loop_count++] = arc;
        }
    }
    return SSPD_OK;
}

void sspd_index_update(sspd_index *index, const sspd_graph *graph, sspd_arc arc) {
    const sspd_sums sums = sspd_graph_is_open(graph, arc) ? sspd_graph_sums(graph, arc)
                                                          : (sspd_sums){HUGE_VAL, HUGE_VAL, 0, 0};
    for (size_t direction = 0; direction < 2; direction++) {
        const sspd_adjacency *const side = &index->side[direction];
        if (side->place[arc] != SSPD_NONE) {
            side->links[side->place[arc]].cost = sums.cost;
            side->links[side->place[arc]].mean = sums.mean;
            if (graph->shared_fraction != NULL) {
                side->shared[side->place[arc]] = sums.shared;
            }
        }
    }
}
