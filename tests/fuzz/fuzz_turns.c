/* Tables of banned turns. */
#include "fuzz/readers.h"

static void read_turns(fuzz_bytes file, const char *columns, bool skip) {
    sspd_graph *const graph = fuzz_graph();
    sspd_reader *const reader = fuzz_reader(graph, file, columns);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SKIP_BAD_ROWS, skip) == SSPD_OK);
    const sspd_error error = sspd_reader_read_turns(reader);
    if (error != SSPD_OK) {
        fuzz_check_failure(reader, error);
        fuzz_check_unchanged(graph);
    } else {
        /* The graph has one turn, which only a row with a restriction can allow. */
        const bool banned = sspd_graph_turn_banned(graph, 0, 1);
        const bool has_rows = sspd_reader_rows(reader) > 0;
        REQUIRE(sspd_graph_ban_count(graph) == banned);
        REQUIRE(banned == has_rows ||
                (has_rows && sspd_reader_column(reader, SSPD_FIELD_RESTRICTION) != NULL));
    }
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_turns((fuzz_bytes){data, size}, "", false);
    read_turns((fuzz_bytes){data, size}, "", true);
    read_turns((fuzz_bytes){data, size}, "from=1,via=2,to=3", true);
    return 0;
}
