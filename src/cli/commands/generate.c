/* sspd generate */
#include "cli/commands/job.h"
#include "cli/output/console.h"
#include "cli/output/file.h"
#include "cli/output/progress.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct generator {
    job *run;
    uint64_t random; /* starts as the seed */
    text row;
} generator;

/* A table to write, of which add_row() makes any one row. */
typedef struct table {
    const char *header;
    size_t count;
    bool (*add_row)(generator *state, size_t place);
    output_file file; /* without a path for standard output */
} table;

/* Reads digits at *at, and moves past them. */
static bool take_whole(const char **at, uint64_t most, uint64_t *value) {
    if (**at < '0' || **at > '9') {
        return false;
    }
    char *end = NULL;
    errno = 0;
    *value = strtoull(*at, &end, 10);
    *at = end;
    return errno == 0 && *value <= most;
}

static bool flag_whole(const request *asked, own_flag which, uint64_t most, uint64_t *value) {
    const char *at = flag_text(asked, which);
    return (take_whole(&at, most, value) && *at == '\0') ||
           FAIL("--%s is '%s', but must be a whole number from 0 to %" PRIu64, flag_at(which).name,
                flag_text(asked, which), most);
}

static bool take_size(const request *asked, uint64_t *rows, uint64_t *columns) {
    const char *at = flag_text(asked, FLAG_SIZE);
    bool good = take_whole(&at, UINT64_MAX, rows);
    *columns = *rows;
    if (good && *at == 'x') {
        at++;
        good = take_whole(&at, UINT64_MAX, columns);
    }
    /* The library refuses what is too large, and says what the limit is. */
    *rows = *rows < SIZE_MAX ? *rows : SIZE_MAX;
    *columns = *columns < SIZE_MAX ? *columns : SIZE_MAX;
    return (good && *at == '\0') ||
           FAIL("--size is '%s', but must be like 30x40 or 30", flag_text(asked, FLAG_SIZE));
}

static bool fill_graph(const job *run, uint64_t seed) {
    const request *const asked = run->asked;
    uint64_t one = 0;
    uint64_t other = 0;
    sspd_error error = SSPD_OK;
    if (strcmp(asked->operand, "dag") == 0) {
        if (!flag_whole(asked, FLAG_VERTICES, SSPD_MAX_VERTICES, &one)) {
            return false;
        }
        other = one < 9 ? one * (one - 1) / 2 : 4 * one;
        if (asked->given[FLAG_ARCS] != NULL &&
            !flag_whole(asked, FLAG_ARCS, SSPD_MAX_ARCS, &other)) {
            return false;
        }
        error = sspd_generate_dag(run->graph, (size_t)one, (size_t)other, seed);
    } else if (!take_size(asked, &one, &other)) {
        return false;
    } else if (strcmp(asked->operand, "roads") == 0) {
        error = sspd_generate_roads(run->graph, (size_t)one, (size_t)other, seed);
    } else {
        const unsigned flags = (flag_is(asked, FLAG_TWO_WAY, "on") ? SSPD_GRID_TWO_WAY : 0U) |
                               (flag_is(asked, FLAG_OPPOSED, "on") ? SSPD_GRID_OPPOSED : 0U);
        error = sspd_generate_grid(run->graph, (size_t)one, (size_t)other, flags, seed);
    }
    if (error != SSPD_OK) {
        return FAIL("%s", sspd_graph_message(run->graph));
    }
    return sspd_graph_arc_count(run->graph) > 0 || FAIL("a network needs at least two vertices");
}

/* A vertex's name is its number, which a double holds exactly. */
static bool add_numbers(generator *state, const double *numbers, size_t count, size_t whole) {
    for (size_t at = 0; at < count; at++) {
        if (at < whole) {
            text_add_count(&state->row, (uint64_t)numbers[at]);
        } else {
            text_add_exact(&state->row, numbers[at]);
        }
        text_add(&state->row, at + 1 < count ? "," : "\n");
    }
    return true;
}

static bool add_arc(generator *state, size_t place) {
    const sspd_graph *const graph = state->run->graph;
    const sspd_arc arc = (sspd_arc)place;
    const double numbers[] = {sspd_graph_arc_from(graph, arc), sspd_graph_arc_to(graph, arc),
                              sspd_graph_arc_cost(graph, arc), sspd_graph_arc_mean(graph, arc),
                              sspd_graph_arc_variance(graph, arc)};
    return add_numbers(state, numbers, COUNT_OF(numbers), 2);
}

static bool add_position(generator *state, size_t place) {
    const sspd_graph *const graph = state->run->graph;
    const sspd_vertex vertex = (sspd_vertex)place;
    const double numbers[] = {vertex, sspd_graph_vertex_x(graph, vertex),
                              sspd_graph_vertex_y(graph, vertex)};
    return add_numbers(state, numbers, COUNT_OF(numbers), 1);
}

/* Uniform in [0, 1), from the high bits of a linear congruential sequence. */
static double draw(generator *state) {
    state->random = state->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(state->random >> 11) * 0x1p-53;
}

/* In an acyclic network few pairs are joined, so its queries run from end to end. The penalty is 1,
 * 10 or 100 times what the cheapest route costs for a unit of time. */
static bool add_query(generator *state, size_t place) {
    static const double severities[] = {1, 10, 100};
    job *const run = state->run;
    const size_t count = sspd_graph_vertex_count(run->graph);
    size_t source = 0;
    size_t target = count - 1;
    if (strcmp(run->asked->operand, "roads") == 0 || flag_is(run->asked, FLAG_TWO_WAY, "on")) {
        source = (size_t)(draw(state) * (double)count);
        target = (source + 1 + (size_t)(draw(state) * (double)(count - 1))) % count;
    }
    const sspd_result *result = NULL;
    if (!succeeded(
            sspd_query_set_endpoints(run->query, (sspd_vertex)source, (sspd_vertex)target)) ||
        !solve_extreme(run->bnb, run->query, FASTEST, &result)) {
        return false;
    }
    const double fastest = sspd_result_mean(result);
    if (!solve_extreme(run->bnb, run->query, CHEAPEST, &result)) {
        return false;
    }
    const double slowest = sspd_result_mean(result);
    const double rate = sspd_result_cost(result) / slowest;
    const double numbers[] = {(double)source, (double)target,
                              fastest + draw(state) * (slowest - fastest),
                              rate * severities[place % COUNT_OF(severities)]};
    return add_numbers(state, numbers, COUNT_OF(numbers), 2);
}

static bool send_row(generator *state, table *rows) {
    return rows->file.path == NULL ? console_write(&state->row)
                                   : file_write(&rows->file, &state->row);
}

static bool write_table(generator *state, table *rows) {
    progress_begin("Writing");
    text_add(&state->row, rows->header);
    bool good = send_row(state, rows);
    size_t place = 0;
    while (good && place < rows->count) {
        good = rows->add_row(state, place) && !halted() && send_row(state, rows);
        place += good;
        if (place % 64 == 0) {
            progress_update((double)place / (double)rows->count, "%zu of %zu rows", place,
                            rows->count);
        }
    }
    if (!good && interrupted()) {
        warn("interrupted after %zu of the %zu rows of %s", place, rows->count,
             rows->file.path == NULL ? "the network" : rows->file.path);
        record_outcome(OUTCOME_UNANSWERED);
    }
    return good;
}

static bool write_file(generator *state, own_flag which, table *rows) {
    const char *const path = state->run->asked->given[which];
    if (path == NULL) {
        return true;
    }
    const bool written = file_open(&rows->file, path) && write_table(state, rows);
    return file_close(&rows->file) && written;
}

bool run_generate(job *run) {
    generator state = {.run = run};
    uint64_t query_count = 0;
    progress_begin("Generating");
    if (!flag_whole(run->asked, FLAG_SEED, UINT64_MAX, &state.random) ||
        !flag_whole(run->asked, FLAG_QUERY_COUNT, SIZE_MAX, &query_count) ||
        !fill_graph(run, state.random)) {
        return false;
    }
    table positions = {"vertex,x,y\n", sspd_graph_vertex_count(run->graph), add_position, {0}};
    table queries = {"source,target,deadline,penalty\n", (size_t)query_count, add_query, {0}};
    table arcs = {"from,to,cost,mean,variance\n", sspd_graph_arc_count(run->graph), add_arc, {0}};
    /* Once the first file exists, the second can be recognised as another path to it. */
    const bool written =
        write_file(&state, FLAG_WRITE_COORDINATES, &positions) && check_request(run->asked) &&
        write_file(&state, FLAG_WRITE_QUERIES, &queries) && write_table(&state, &arcs);
    text_free(&state.row);
    return written;
}
