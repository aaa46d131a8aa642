#include "paths/subgraph.h"

#include "base/scratch.h"

sspd_error sspd_subgraph_reverse(sspd_subgraph *subgraph, sspd_memory *memory) {
    if (subgraph->reversed) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, subgraph->first_in, (size_t)subgraph->vertex_count + 2));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, subgraph->in_arcs, subgraph->arc_count));
    uint32_t *const first = subgraph->first_in;
    const sspd_edge *const edges = subgraph->edges;
    const uint32_t vertex_count = subgraph->vertex_count;
    const uint32_t arc_count = subgraph->arc_count;

    SSPD_TRY(
        sspd_control_fill(subgraph->control, first, 0, ((size_t)vertex_count + 2) * sizeof *first));
    for (uint32_t arc = 0; arc < arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, arc));
        first[edges[arc].head + 2]++;
    }
    uint32_t total = 0;
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, vertex));
        total += first[vertex + 2];
        first[vertex + 2] = total;
    }
    for (uint32_t arc = 0; arc < arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, arc));
        subgraph->in_arcs[first[edges[arc].head + 1]++] = arc;
    }
    subgraph->reversed = true;
    return SSPD_OK;
}

sspd_error sspd_subgraph_shrink(sspd_subgraph *subgraph, const bool *keep, uint32_t *renamed) {
    sspd_edge *const edges = subgraph->edges;
    sspd_arc *const ids = subgraph->ids;
    uint32_t *const first = subgraph->first;
    const uint32_t old_vertices = subgraph->vertex_count;
    const uint32_t old_arcs = subgraph->arc_count;

    uint32_t arc_count = 0;
    for (uint32_t arc = 0; arc < old_arcs; arc++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, arc));
        edges[arc_count] = edges[arc];
        ids[arc_count] = ids[arc];
        arc_count += keep[arc];
    }

    SSPD_TRY(sspd_control_fill(subgraph->control, renamed, 0, old_vertices * sizeof *renamed));
    renamed[subgraph->source] = 1;
    renamed[subgraph->target] = 1;
    for (uint32_t arc = 0; arc < arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, arc));
        renamed[edges[arc].tail] = 1;
        renamed[edges[arc].head] = 1;
    }
    uint32_t vertex_count = 0;
    for (uint32_t vertex = 0; vertex < old_vertices; vertex++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, vertex));
        const uint32_t used = renamed[vertex];
        renamed[vertex] = vertex_count | (used - 1);
        vertex_count += used;
    }

    bool acyclic = true;
    SSPD_TRY(
        sspd_control_fill(subgraph->control, first, 0, ((size_t)vertex_count + 1) * sizeof *first));
    for (uint32_t arc = 0; arc < arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, arc));
        const uint32_t tail = renamed[edges[arc].tail];
        const uint32_t head = renamed[edges[arc].head];
        edges[arc].tail = tail;
        edges[arc].head = head;
        acyclic &= tail < head;
        first[tail + 1] = arc + 1;
    }
    uint32_t end = 0;
    for (uint32_t vertex = 1; vertex <= vertex_count; vertex++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, vertex));
        end = first[vertex] > end ? first[vertex] : end;
        first[vertex] = end;
    }

    subgraph->vertex_count = vertex_count;
    subgraph->arc_count = arc_count;
    subgraph->source = renamed[subgraph->source];
    subgraph->target = renamed[subgraph->target];
    subgraph->acyclic = acyclic;
    subgraph->reversed = false;
    return SSPD_OK;
}

/* Offers the arc to the end of it that lies away from the root, and returns that end if it gains.
 */
static uint32_t relax_arc(const sspd_subgraph *subgraph, sspd_direction direction,
                          const double *weights, uint32_t arc, sspd_tree *tree) {
    const uint32_t ends[2] = {subgraph->edges[arc].tail, subgraph->edges[arc].head};
    const uint32_t far = ends[!direction];
    const double distance = tree->distance[ends[direction]] + weights[arc];
    if (!(distance < tree->distance[far])) {
        return SSPD_NONE;
    }
    tree->distance[far] = distance;
    tree->arc[far] = arc;
    return far;
}

static sspd_error run_dijkstra(const sspd_subgraph *subgraph, sspd_memory *memory,
                               sspd_direction direction, const double *weights, sspd_tree *tree) {
    const bool forward = direction == SSPD_FORWARD;
    const uint32_t *const first = forward ? subgraph->first : subgraph->first_in;
    tree->heap.count = 0;
    SSPD_TRY(sspd_heap_push(&tree->heap, memory, 0, forward ? subgraph->source : subgraph->target));
    for (size_t done = 0; tree->heap.count > 0; done++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, done));
        const sspd_heap_entry nearest = sspd_heap_pop(&tree->heap);
        if (nearest.key > tree->distance[nearest.id]) {
            continue;
        }
        for (uint32_t at = first[nearest.id]; at < first[nearest.id + 1]; at++) {
            const uint32_t arc = forward ? at : subgraph->in_arcs[at];
            const uint32_t gained = relax_arc(subgraph, direction, weights, arc, tree);
            if (gained != SSPD_NONE) {
                SSPD_TRY(sspd_heap_push(&tree->heap, memory, tree->distance[gained], gained));
            }
        }
    }
    return SSPD_OK;
}

sspd_error sspd_subgraph_tree(sspd_subgraph *subgraph, sspd_memory *memory,
                              sspd_direction direction, const double *weights, sspd_tree *tree) {
    const bool forward = direction == SSPD_FORWARD;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, tree->distance, subgraph->vertex_count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, tree->arc, subgraph->vertex_count));
    for (uint32_t vertex = 0; vertex < subgraph->vertex_count; vertex++) {
        SSPD_TRY(sspd_control_tick(subgraph->control, vertex));
        tree->distance[vertex] = HUGE_VAL;
        tree->arc[vertex] = SSPD_NONE;
    }
    tree->distance[forward ? subgraph->source : subgraph->target] = 0;

    if (subgraph->acyclic) {
        for (uint32_t done = 0; done < subgraph->arc_count; done++) {
            SSPD_TRY(sspd_control_tick(subgraph->control, done));
            const uint32_t arc = forward ? done : subgraph->arc_count - 1 - done;
            (void)relax_arc(subgraph, direction, weights, arc, tree);
        }
        return SSPD_OK;
    }
    if (!forward) {
        SSPD_TRY(sspd_subgraph_reverse(subgraph, memory));
    }
    return run_dijkstra(subgraph, memory, direction, weights, tree);
}
