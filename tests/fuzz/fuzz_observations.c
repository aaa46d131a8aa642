/* Tables of observations, long and wide, the fit to them, and a network that is to be fitted. */
#include "fuzz/readers.h"

/* Both refuse readings without times. */
static void fit_and_replay_by_time(const sspd_graph *graph, sspd_observations *observations) {
    sspd_replay *replay = NULL;
    REQUIRE(sspd_observations_set_model(observations, SSPD_FIT_PROFILE) == SSPD_OK);
    REQUIRE(sspd_observations_set_slot_length(observations, 3600) == SSPD_OK);
    sspd_error error = sspd_observations_fit(observations);
    REQUIRE(error == SSPD_OK || error == SSPD_ERROR_STATE);
    REQUIRE(sspd_graph_skewness(graph) >= 0 && sspd_graph_skewness(graph) <= 2.5);
    REQUIRE(sspd_replay_create(graph, &replay) == SSPD_OK);
    error = sspd_replay_timed(replay, observations, (sspd_arc[]){0, 1}, 2, 8.25 * 3600, 60);
    REQUIRE(error == SSPD_OK || error == SSPD_ERROR_STATE);
    sspd_replay_destroy(replay);
}

static void read_observations(fuzz_bytes file, const char *columns, bool lenient) {
    sspd_graph *const graph = fuzz_graph();
    sspd_observations *observations = NULL;
    sspd_reader *const reader = fuzz_reader(graph, file, columns);
    REQUIRE(sspd_observations_create(graph, &observations) == SSPD_OK);
    REQUIRE(sspd_observations_add(observations, 0, "2025-03-04 08:15", 5) == SSPD_OK);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SKIP_BAD_ROWS, lenient) == SSPD_OK);
    if (lenient) {
        REQUIRE(sspd_graph_add_named_arc(graph, "2", "1", 1, 1, 1, NULL) == SSPD_OK);
        REQUIRE(sspd_graph_add_named_arc(graph, "2", "a", 1, 1, 1, NULL) == SSPD_OK);
        REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_UNDIRECTED, 1) == SSPD_OK);
        REQUIRE(sspd_reader_parse_option(reader, SSPD_OPTION_MISSING, "-1,x") == SSPD_OK);
        REQUIRE(sspd_reader_parse_option(reader, SSPD_OPTION_LENGTH_UNIT, "km") == SSPD_OK);
    }
    const sspd_error error = sspd_reader_read_observations(reader, observations);
    const uint64_t added = sspd_observations_count(observations) - 1;
    fuzz_check_notes(reader);
    if (error != SSPD_OK) {
        fuzz_check_failure(reader, error);
        REQUIRE(added == 0 && sspd_observations_period_count(observations) == 1);
        REQUIRE(sspd_observations_passed_over(observations) == 0);
    } else {
        const uint64_t readings = sspd_reader_rows(reader);
        REQUIRE(readings > 0 && added >= readings && added <= (lenient ? 2 : 1) * readings);
        REQUIRE(sspd_observations_fit(observations) == SSPD_OK);
        fit_and_replay_by_time(graph, observations);
    }
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        const double shared = sspd_graph_arc_shared_variance(graph, arc);
        REQUIRE(sspd_graph_arc_open(graph, arc) && shared >= 0 &&
                shared <= sspd_graph_arc_variance(graph, arc));
    }
    sspd_observations_destroy(observations);
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
}

static void read_network(fuzz_bytes file) {
    sspd_graph *const graph = fuzz_graph();
    sspd_observations *observations = NULL;
    sspd_reader *const reader = fuzz_reader(graph, file, "");
    REQUIRE(sspd_observations_create(graph, &observations) == SSPD_OK);
    const sspd_error error = sspd_reader_read_network_to_fit(reader, observations);
    if (error != SSPD_OK) {
        fuzz_check_failure(reader, error);
        fuzz_check_unchanged(graph);
    }
    sspd_observations_destroy(observations);
    sspd_reader_destroy(reader);
    sspd_graph_destroy(graph);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const fuzz_bytes file = {data, size};
    read_observations(file, "", false);
    read_observations(file, "", true);
    read_observations(file, size % 2 == 0 ? "arc=1" : "from=1,to=2,period=3,delay=4", true);
    read_network(file);
    return 0;
}
