#include "graph/incidence.h"

sspd_error sspd_incidence_build(sspd_incidence *incidence, sspd_memory *memory,
                                const sspd_graph *graph, sspd_direction direction) {
    const sspd_direction back = direction == SSPD_FORWARD ? SSPD_BACKWARD : SSPD_FORWARD;
    SSPD_TRY(SSPD_RESERVE(memory, incidence->first, graph->vertex_count + 2));
    SSPD_TRY(SSPD_RESERVE(memory, incidence->arcs, graph->arc_count));
    uint32_t *const first = memset(incidence->first, 0, (graph->vertex_count + 2) * sizeof *first);
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        first[sspd_arc_end(graph, arc, back) + 2]++;
    }
    for (size_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        first[vertex + 2] += first[vertex + 1];
    }
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        incidence->arcs[first[sspd_arc_end(graph, arc, back) + 1]++] = arc;
    }
    return SSPD_OK;
}
