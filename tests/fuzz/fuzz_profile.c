/* Tables of a profile. */
#include "fuzz/readers.h"

#include <math.h>

static void read_profile(fuzz_bytes file, bool lenient) {
    sspd_graph *const graph = fuzz_graph();
    sspd_reader *const reader = fuzz_reader(graph, file, "");
    uint64_t delays = 0;
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SKIP_BAD_ROWS, lenient) == SSPD_OK);
    REQUIRE(!lenient || sspd_reader_set_option(reader, SSPD_OPTION_CV, 0.5) == SSPD_OK);
    const sspd_error error = sspd_reader_read_profile(reader);
    fuzz_check_notes(reader);
    if (error != SSPD_OK) {
        fuzz_check_failure(reader, error);
        fuzz_check_unchanged(graph);
    }
    for (sspd_slot slot = 0; slot < sspd_graph_slot_count(graph); slot++) {
        const int day = __builtin_ctz(sspd_graph_slot_days(graph, slot));
        REQUIRE(sspd_graph_find_slot(graph, day * SSPD_DAY_SECONDS +
                                                sspd_graph_slot_start(graph, slot)) == slot);
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            const double mean = sspd_graph_slot_mean(graph, slot, arc);
            const double shared = sspd_graph_slot_shared_variance(graph, slot, arc);
            REQUIRE(isnan(mean) || (mean >= 0 && isfinite(mean) && shared >= 0 &&
                                    shared <= sspd_graph_slot_variance(graph, slot, arc)));
            delays += !isnan(mean);
        }
    }
    REQUIRE(error != SSPD_OK || delays == sspd_reader_rows(reader));
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_profile((fuzz_bytes){data, size}, false);
    read_profile((fuzz_bytes){data, size}, true);
    return 0;
}
