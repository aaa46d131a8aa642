/* Coordinates in every format. */
#include "fuzz/readers.h"

#include <math.h>

static void read_coordinates(fuzz_bytes file, const char *columns, bool skip) {
    sspd_graph *const graph = fuzz_graph();
    const size_t count = sspd_graph_vertex_count(graph);
    sspd_reader *const reader = fuzz_reader(graph, file, columns);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SKIP_BAD_ROWS, skip) == SSPD_OK);
    const sspd_error error = sspd_reader_read_coordinates(reader);
    fuzz_check_notes(reader);
    if (error != SSPD_OK) {
        fuzz_check_failure(reader, error);
        fuzz_check_unchanged(graph);
    }
    REQUIRE(sspd_graph_vertex_count(graph) == count);
    for (sspd_vertex vertex = 0; vertex < count; vertex++) {
        const double x = sspd_graph_vertex_x(graph, vertex);
        const double y = sspd_graph_vertex_y(graph, vertex);
        REQUIRE(isnan(x) ? isnan(y) : fabs(x) <= SSPD_MAX_VALUE && fabs(y) <= SSPD_MAX_VALUE);
    }
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_coordinates((fuzz_bytes){data, size}, "", false);
    read_coordinates((fuzz_bytes){data, size}, "", true);
    read_coordinates((fuzz_bytes){data, size}, "vertex=1,y=2,x=3", false);
    return 0;
}
