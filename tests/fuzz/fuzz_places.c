/* Tables that list vertices: places, and the order of a hierarchy. */
#include "fuzz/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    sspd_graph *const graph = fuzz_graph();
    sspd_reader *const reader = fuzz_reader(graph, (fuzz_bytes){data, size}, "");
    sspd_hierarchy *hierarchy = NULL;
    const sspd_vertex *vertices = NULL;
    size_t count = 0;
    sspd_error error = sspd_reader_read_places(reader, &vertices, &count);
    fuzz_check_notes(reader);
    if (error != SSPD_OK) {
        fuzz_check_failure(reader, error);
    }
    for (size_t at = 0; at < count; at++) {
        REQUIRE(vertices[at] < sspd_graph_vertex_count(graph));
    }
    REQUIRE(sspd_hierarchy_create(graph, &hierarchy) == SSPD_OK);
    REQUIRE(sspd_reader_open_memory(reader, data, size, "input") == SSPD_OK);
    error = sspd_reader_read_order(reader, hierarchy);
    fuzz_check_notes(reader);
    vertices = sspd_hierarchy_order(hierarchy, &count);
    REQUIRE(error == SSPD_OK
                ? count == 3 && (1U << vertices[0] | 1U << vertices[1] | 1U << vertices[2]) == 7
                : count == 0);
    sspd_hierarchy_destroy(hierarchy);
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
    return 0;
}
