#include "hierarchy/undirected.h"

#include "base/scratch.h"

sspd_error sspd_undirected_copy(sspd_undirected *copy, sspd_memory *memory, sspd_control *control,
                                const sspd_graph *graph, const uint32_t *number, uint32_t count) {
    *copy = (sspd_undirected){.count = count};
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, control, copy->first, (size_t)count + 2));
    uint32_t *const first = copy->first;
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(control, arc));
        const uint32_t tail = number[sspd_graph_tail(graph, arc)];
        const uint32_t head = number[sspd_graph_head(graph, arc)];
        if (tail < count && head < count && tail != head) {
            first[tail + 2]++;
            first[head + 2]++;
        }
    }
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(control, vertex));
        first[vertex + 2] += first[vertex + 1];
    }
    SSPD_TRY(SSPD_RESERVE(memory, copy->neighbors, first[count + 1]));
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(control, arc));
        const uint32_t tail = number[sspd_graph_tail(graph, arc)];
        const uint32_t head = number[sspd_graph_head(graph, arc)];
        if (tail < count && head < count && tail != head) {
            copy->neighbors[first[tail + 1]++] = head;
            copy->neighbors[first[head + 1]++] = tail;
        }
    }
    return SSPD_OK;
}
