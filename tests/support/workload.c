#include "support/workload.h"

#include "support/stopwatch.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_QUERIES = 100000
};

path make_path(const char *format, ...) {
    path made;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    must((size_t)length < sizeof made.text ? SSPD_OK : SSPD_ERROR_TOO_LARGE, made.text);
    return made;
}

void must(sspd_error error, const char *message) {
    if (error != SSPD_OK) {
        (void)fprintf(stderr, "%s: %s\n", sspd_error_text(error), message);
        exit(EXIT_FAILURE);
    }
}

static double expected_of(const sspd_reader *reader) {
    const char *const text = sspd_reader_cell_text(reader, "expected");
    if (text == NULL) {
        return -1;
    }
    if (strcmp(text, "no_path") == 0 || strcmp(text, "infeasible") == 0) {
        return text[0] == 'n' ? NAN : HUGE_VAL;
    }
    return sspd_reader_cell_number(reader, "expected");
}

void load_queries(workload *load, const char *file) {
    sspd_reader *reader = NULL;
    must(sspd_reader_create(load->graph, &reader), file);
    must(sspd_reader_set_option(reader, SSPD_OPTION_LIKELIEST, 1), file);
    must(sspd_reader_open_path(reader, file), sspd_reader_message(reader));
    for (bool found = true; found; load->count += found) {
        must(load->count < MOST_QUERIES ? SSPD_OK : SSPD_ERROR_TOO_LARGE, file);
        sspd_query **const query = &load->queries[load->count];
        must(sspd_query_create(load->graph, query), file);
        must(sspd_reader_next_query(reader, *query, &found), sspd_reader_message(reader));
        load->expected[load->count] = expected_of(reader);
    }
    sspd_query_destroy(load->queries[load->count]);
    sspd_reader_destroy(reader);
}

workload load_workload(const char *network, sspd_option option, const char *value,
                       const char *queries) {
    workload load = {.queries = calloc(MOST_QUERIES, sizeof(sspd_query *)),
                     .expected = calloc(MOST_QUERIES, sizeof(double))};
    sspd_reader *reader = NULL;
    must(load.queries != NULL && load.expected != NULL ? SSPD_OK : SSPD_ERROR_MEMORY, network);
    must(sspd_graph_create(&load.graph), network);
    must(sspd_reader_create(load.graph, &reader), network);
    if (option != SSPD_OPTION_NONE) {
        must(sspd_reader_parse_option(reader, option, value), sspd_reader_message(reader));
    }
    must(sspd_reader_open_path(reader, network), sspd_reader_message(reader));
    must(sspd_reader_read_network(reader), sspd_reader_message(reader));
    must(sspd_graph_prepare(load.graph), network);
    if (queries != NULL && queries[0] != '\0') {
        load_queries(&load, queries);
    } else if (queries == NULL) {
        must(sspd_query_create(load.graph, &load.queries[0]), network);
        must(sspd_reader_embedded_query(reader, load.queries[0]), sspd_reader_message(reader));
        load.expected[load.count++] = -1;
    }
    sspd_reader_destroy(reader);
    return load;
}

double time_query(sspd_bnb *bnb, const workload *load, size_t at) {
    const sspd_result *result = NULL;
    const double start = wall_seconds();
    must(sspd_bnb_solve(bnb, load->queries[at]), sspd_bnb_message(bnb));
    must(sspd_bnb_result(bnb, &result), sspd_bnb_message(bnb));
    const double seconds = wall_seconds() - start;
    const sspd_status status = sspd_result_status(result);
    const double answer =
        status == SSPD_STATUS_INFEASIBLE ? HUGE_VAL : sspd_result_objective(result);
    const double expected = load->expected[at];
    const bool agrees =
        answer == expected || (isfinite(expected) ? fabs(answer - expected) <= 1e-8 * expected
                                                  : isnan(answer) && isnan(expected));
    if (!agrees && expected != -1 && status != SSPD_STATUS_TIME_LIMIT) {
        must(SSPD_ERROR_STATE,
             make_path("query %zu gives %.12g, not %.12g", at + 1, answer, expected).text);
    }
    return seconds;
}

void free_workload(workload *load) {
    for (size_t at = 0; at < load->count; at++) {
        sspd_query_destroy(load->queries[at]);
    }
    sspd_graph_destroy(load->graph);
    free((void *)load->queries);
    free(load->expected);
}
