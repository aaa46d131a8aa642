/* The time and memory of reading and fitting ten million readings, beside merely parsing them. The
 * table is held in memory, where it takes 300 MB. */
#include "base/random.h"
#include "support/workload.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    READINGS = 10000000,
    LONGEST_ROW = 40,
    REPLAYS = 1000
};

typedef enum row_order {
    BY_ARC,
    BY_PERIOD,
    RANDOM /* so that readings are also missing and repeated */
} row_order;

typedef struct usage {
    size_t now;
    size_t peak;
} usage;

static double processor_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* A block that grows counts twice meanwhile, as it would if it had to move. */
static void *counting_allocator(void *user, void *block, size_t old_size, size_t new_size) {
    usage *const bytes = user;
    bytes->peak = bytes->now + new_size > bytes->peak ? bytes->now + new_size : bytes->peak;
    bytes->now += new_size - old_size;
    if (new_size == 0) {
        free(block);
        return NULL;
    }
    return realloc(block, new_size);
}

static size_t write_table(char *text, const sspd_graph *graph, row_order order) {
    const size_t arcs = sspd_graph_arc_count(graph);
    const size_t periods = (READINGS + arcs - 1) / arcs;
    sspd_random random = {1};
    size_t size = (size_t)sprintf(text, "from,to,period,delay\n");
    for (size_t row = 0; row < READINGS; row++) {
        const size_t cell = order == RANDOM ? sspd_random_bits(&random) % READINGS : row;
        const sspd_arc arc = (sspd_arc)(order == BY_ARC ? cell / periods : cell % arcs);
        const size_t period = order == BY_ARC ? cell % periods : cell / arcs;
        const uint64_t tenths = 300 + sspd_scramble(period) % 100 + sspd_random_bits(&random) % 200;
        size += (size_t)sprintf(text + size, "%u,%u,t%zu,%u.%u\n", sspd_graph_arc_from(graph, arc),
                                sspd_graph_arc_to(graph, arc), period, (unsigned)(tenths / 10),
                                (unsigned)(tenths % 10));
    }
    return size;
}

/* Converts each row's numbers with the C library, and keeps nothing. */
static double time_parsing(char *text, size_t size) {
    const double start = processor_seconds();
    double sum = 0;
    for (char *at = strchr(text, '\n') + 1; at < text + size; at++) {
        sum += (double)strtoul(at, &at, 10);
        sum += (double)strtoul(at + 1, &at, 10);
        sum += strtod(strchr(at + 1, ',') + 1, &at);
    }
    must(sum > 0 ? SSPD_OK : SSPD_ERROR_FORMAT, "parsing");
    return processor_seconds() - start;
}

/* Microseconds for a route of 20 arcs. */
static double time_replay(const sspd_graph *graph, const sspd_observations *observations) {
    sspd_replay *replay = NULL;
    sspd_random random = {1};
    must(sspd_replay_create(graph, &replay), "the replay");
    const double start = processor_seconds();
    for (size_t route = 0; route < REPLAYS; route++) {
        sspd_arc arcs[20];
        for (size_t at = 0; at < 20; at++) {
            arcs[at] = (sspd_arc)(sspd_random_bits(&random) % sspd_graph_arc_count(graph));
        }
        must(sspd_replay_arcs(replay, observations, arcs, 20, 900), sspd_replay_message(replay));
    }
    sspd_replay_destroy(replay);
    return 1e6 * (processor_seconds() - start) / REPLAYS;
}

static void time_fit(char *text, size_t side, row_order order) {
    static const char *const orders[] = {"by arc", "by period", "random"};
    usage bytes = {0};
    sspd_graph *graph = NULL;
    sspd_observations *observations = NULL;
    sspd_reader *reader = NULL;
    must(sspd_graph_create_with_allocator(counting_allocator, &bytes, &graph), "the graph");
    must(sspd_generate_roads(graph, side, side, 1), "the town");
    const size_t size = write_table(text, graph, order);
    const double parsing = time_parsing(text, size);
    const size_t network = bytes.now;
    bytes.peak = network;

    const double start = processor_seconds();
    must(sspd_observations_create(graph, &observations), "the observations");
    must(sspd_reader_create(graph, &reader), "the reader");
    must(sspd_reader_open_memory(reader, text, size, "table"), sspd_reader_message(reader));
    must(sspd_reader_read_observations(reader, observations), sspd_reader_message(reader));
    sspd_reader_destroy(reader);
    const double reading = processor_seconds() - start;
    must(sspd_observations_fit(observations), sspd_observations_message(observations));
    const double total = processor_seconds() - start;

    printf("%7zu %8zu %-10s %8.2f %7.2f %6.2f %6.2f %6.1f", sspd_graph_arc_count(graph),
           sspd_observations_period_count(observations), orders[order], parsing, reading,
           total - reading, total / parsing, (double)(bytes.peak - network) / READINGS);
    printf(" %10.0f\n", time_replay(graph, observations));
    sspd_observations_destroy(observations);
    sspd_graph_destroy(graph);
}

int main(void) {
    static const size_t sides[] = {12, 60, 500};
    char *const text = malloc((size_t)READINGS * LONGEST_ROW);
    if (text == NULL) {
        return EXIT_FAILURE;
    }
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    printf("Ten million readings. The ratio is (read + fit) / parse, and bytes are a reading's at "
           "the peak\n%7s %8s %-10s %8s %7s %6s %6s %6s %10s\n",
           "arcs", "periods", "rows", "parse s", "read s", "fit s", "ratio", "bytes", "replay us");
    for (size_t at = 0; at < 9; at++) {
        time_fit(text, sides[at / 3], (row_order)(at % 3));
    }
    free(text);
    return EXIT_SUCCESS;
}
