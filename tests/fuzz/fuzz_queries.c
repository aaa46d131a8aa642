/* Query tables, from memory and from a stream that is read line by line. */
#include "fuzz/readers.h"

#include <string.h>

static void read_rows(sspd_graph *graph, sspd_reader *reader) {
    sspd_query *query = NULL;
    REQUIRE(sspd_query_create(graph, &query) == SSPD_OK);
    uint64_t line = 0;
    for (bool found = true; found;) {
        const sspd_error error = sspd_reader_next_query(reader, query, &found);
        const bool set = error == SSPD_OK && found;
        REQUIRE(set == (sspd_query_objective(query) != SSPD_OBJECTIVE_UNSET));
        REQUIRE(set == (sspd_query_target(query) < sspd_graph_vertex_count(graph)));
        REQUIRE(!set || sspd_reader_field_text(reader, SSPD_FIELD_SOURCE) != NULL ||
                sspd_reader_point_distance(reader, SSPD_FIELD_SOURCE) >= 0);
        REQUIRE(set || sspd_query_stop_count(query) == 0);
        for (size_t place = 0; place < sspd_query_stop_count(query); place++) {
            REQUIRE(sspd_query_stop(query, place) < sspd_graph_vertex_count(graph));
        }
        fuzz_check_notes(reader);
        REQUIRE(!found || sspd_reader_line(reader) > line);
        line = sspd_reader_line(reader);
        (void)sspd_reader_cell_number(reader, "expected");
        if (error != SSPD_OK) {
            fuzz_check_failure(reader, error);
            REQUIRE(strcmp(sspd_query_message(query), sspd_reader_message(reader)) == 0);
        }
    }
    fuzz_check_unchanged(graph);
    sspd_query_destroy(query);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    sspd_graph *const graph = fuzz_graph();
    sspd_reader *const reader = fuzz_reader(graph, (fuzz_bytes){data, size}, "");
    read_rows(graph, reader);

    FILE *const stream = fmemopen(NULL, size + 1, "w+");
    REQUIRE(stream != NULL && fwrite(data, 1, size, stream) == size);
    REQUIRE(fseek(stream, 0, SEEK_SET) == 0);
    REQUIRE(sspd_reader_open_stream(reader, stream, "input") == SSPD_OK);
    REQUIRE(sspd_reader_set_default(reader, SSPD_FIELD_ON_TIME, 0.9) == SSPD_OK);
    REQUIRE(sspd_reader_parse_option(reader, SSPD_OPTION_COLUMNS,
                                     size % 2 == 0 ? "" : "source=1,target=2") == SSPD_OK);
    read_rows(graph, reader);

    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
    REQUIRE(fclose(stream) == 0);
    return 0;
}
