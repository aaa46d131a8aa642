#include "fuzz/readers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    OWN_VERTICES = 3,
    OWN_ARCS = 2
};

void fuzz_fail(const char *condition, const char *file, int line) {
    (void)fprintf(stderr, "%s:%d: %s does not hold\n", file, line, condition);
    abort();
}

sspd_graph *fuzz_graph(void) {
    sspd_graph *graph = NULL;
    REQUIRE(sspd_graph_create(&graph) == SSPD_OK);
    REQUIRE(sspd_graph_add_named_arc(graph, "1", "2", 1, 1, 1, NULL) == SSPD_OK);
    REQUIRE(sspd_graph_add_named_arc(graph, "2", "a", 1, 1, 1, NULL) == SSPD_OK);
    REQUIRE(sspd_graph_set_arc_name(graph, 0, "P") == SSPD_OK);
    REQUIRE(sspd_graph_set_arc_name(graph, 1, "Q") == SSPD_OK);
    REQUIRE(sspd_graph_set_position(graph, 0, 1, 1) == SSPD_OK);
    return graph;
}

sspd_reader *fuzz_reader(sspd_graph *graph, fuzz_bytes file, const char *columns) {
    sspd_reader *reader = NULL;
    if (file.data != NULL) {
        REQUIRE(sspd_reader_create(graph, &reader) == SSPD_OK);
        REQUIRE(sspd_reader_parse_option(reader, SSPD_OPTION_COLUMNS, columns) == SSPD_OK);
        REQUIRE(sspd_reader_open_memory(reader, file.data, file.size, "input") == SSPD_OK);
    }
    return reader;
}

/* Each lead byte must have as many continuation bytes as it announces. */
static void check_utf8(const char *text) {
    int owed = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at != '\0'; at++) {
        REQUIRE((owed > 0) == ((*at & 0xC0) == 0x80));
        owed = owed > 0 ? owed - 1 : (*at >= 0xC0) + (*at >= 0xE0) + (*at >= 0xF0);
    }
    REQUIRE(owed == 0);
}

static void check_text(const char *text) {
    REQUIRE(strstr(text, "input") != NULL && strpbrk(text, "\n\r\033") == NULL);
    check_utf8(text);
}

void fuzz_check_notes(const sspd_reader *reader) {
    for (size_t place = 0; place < sspd_reader_note_count(reader); place++) {
        check_text(sspd_reader_note(reader, place));
    }
}

void fuzz_check_failure(const sspd_reader *reader, sspd_error error) {
    REQUIRE(error == SSPD_ERROR_FORMAT || error == SSPD_ERROR_TOO_LARGE ||
            error == SSPD_ERROR_UNSUPPORTED || error == SSPD_ERROR_NOT_FOUND);
    check_text(sspd_reader_message(reader));
}

void fuzz_check_unchanged(const sspd_graph *graph) {
    REQUIRE(sspd_graph_vertex_count(graph) == OWN_VERTICES);
    REQUIRE(sspd_graph_arc_count(graph) == OWN_ARCS);
    REQUIRE(sspd_graph_ban_count(graph) == 0 && isnan(sspd_graph_time_unit(graph)));
    REQUIRE(sspd_graph_slot_count(graph) == 0 && sspd_graph_skewness(graph) == 0);
    for (sspd_vertex vertex = 0; vertex < OWN_VERTICES; vertex++) {
        const double x = sspd_graph_vertex_x(graph, vertex);
        REQUIRE(sspd_graph_find_vertex(graph, sspd_graph_vertex_name(graph, vertex)) == vertex);
        REQUIRE(sspd_graph_vertex_through(graph, vertex));
        REQUIRE(vertex == 0 ? x == 1 : isnan(x));
    }
}

static bool is_weight(double value, bool may_be_infinite) {
    return value >= 0 && (value <= SSPD_MAX_VALUE || (isinf(value) && may_be_infinite));
}

/* Vertices are numbered as they first appear, so one left by a skipped row would show as a gap.
 * rcsp and GraphML files list their vertices apart from their arcs. */
static void check_loaded(const sspd_graph *graph, sspd_format format) {
    size_t seen = OWN_VERTICES;
    for (sspd_arc arc = OWN_ARCS; arc < sspd_graph_arc_count(graph); arc++) {
        REQUIRE(is_weight(sspd_graph_arc_cost(graph, arc), true));
        REQUIRE(is_weight(sspd_graph_arc_mean(graph, arc), true));
        REQUIRE(is_weight(sspd_graph_arc_variance(graph, arc), !sspd_graph_arc_open(graph, arc)));
        const double shared = sspd_graph_arc_shared_variance(graph, arc);
        REQUIRE(shared >= 0 && shared <= sspd_graph_arc_variance(graph, arc));
        for (int end = 0; end < 2; end++) {
            seen +=
                sspd_graph_arc_from(graph, arc) == seen || sspd_graph_arc_to(graph, arc) == seen;
        }
    }
    REQUIRE(seen == sspd_graph_vertex_count(graph) || format == SSPD_FORMAT_RCSP ||
            format == SSPD_FORMAT_GRAPHML);
    for (sspd_vertex vertex = 0; vertex < sspd_graph_vertex_count(graph); vertex++) {
        check_utf8(sspd_graph_vertex_name(graph, vertex));
        REQUIRE(sspd_graph_find_vertex(graph, sspd_graph_vertex_name(graph, vertex)) == vertex);
    }
}

/* Gives the rows, or 0 for a failure. */
static size_t load(sspd_graph *graph, const fuzz_bytes files[3], sspd_format format,
                   const char *columns, bool lenient) {
    sspd_reader *const reader = fuzz_reader(graph, files[0], columns);
    sspd_reader *const means = fuzz_reader(graph, files[1], "");
    sspd_reader *const variances = fuzz_reader(graph, files[2], "");
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_INPUT_FORMAT, format) == SSPD_OK);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_CV, 0.5) == SSPD_OK);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SKIP_BAD_ROWS, lenient) == SSPD_OK);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_UNDIRECTED, lenient) == SSPD_OK);
    REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SPEED_UNIT, SSPD_SPEED_UNIT_MPH) == SSPD_OK);
    if (files[0].size % 2 == 1) {
        REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_SPEED, 30) == SSPD_OK);
        REQUIRE(sspd_reader_set_option(reader, SSPD_OPTION_CORRELATION, 0.3) == SSPD_OK);
    }
    const sspd_error error = sspd_reader_read_dimacs(reader, means, variances);
    const size_t rows = error == SSPD_OK ? (size_t)sspd_reader_rows(reader) : 0;
    fuzz_check_notes(reader);
    if (error == SSPD_OK) {
        const size_t arcs = sspd_graph_arc_count(graph) - OWN_ARCS;
        REQUIRE(rows > 0 && arcs >= (lenient ? 2 : 1) * rows && arcs <= 2 * rows);
        check_loaded(graph, sspd_reader_format(reader));
    } else {
        fuzz_check_failure(reader, error);
        fuzz_check_unchanged(graph);
    }
    sspd_reader_destroy(reader);
    sspd_reader_destroy(means);
    sspd_reader_destroy(variances);
    return rows;
}

static bool same_arc(const sspd_graph *one, size_t arc, const sspd_graph *other, size_t other_arc) {
    return sspd_graph_arc_from(one, (sspd_arc)arc) ==
               sspd_graph_arc_from(other, (sspd_arc)other_arc) &&
           sspd_graph_arc_to(one, (sspd_arc)arc) == sspd_graph_arc_to(other, (sspd_arc)other_arc) &&
           sspd_graph_arc_mean(one, (sspd_arc)arc) ==
               sspd_graph_arc_mean(other, (sspd_arc)other_arc);
}

void fuzz_network(const fuzz_bytes files[3], sspd_format format, const char *columns) {
    sspd_graph *const strict = fuzz_graph();
    sspd_graph *const lenient = fuzz_graph();
    const size_t rows = load(strict, files, format, columns, false);
    const size_t lenient_rows = load(lenient, files, format, columns, true);
    REQUIRE(rows == 0 || lenient_rows == rows);
    for (size_t arc = OWN_ARCS; arc < OWN_ARCS + rows; arc++) {
        REQUIRE(same_arc(strict, arc, lenient, arc) || same_arc(strict, arc, lenient, arc + rows));
        REQUIRE(sspd_graph_arc_from(lenient, (sspd_arc)arc) ==
                sspd_graph_arc_to(lenient, (sspd_arc)(arc + rows)));
    }
    sspd_graph_destroy(strict);
    sspd_graph_destroy(lenient);
}
