/* What the readers' fuzz targets share. A broken invariant aborts. */
#ifndef TESTS_FUZZ_READERS_H
#define TESTS_FUZZ_READERS_H

#include <sspd/sspd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))

_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

typedef struct fuzz_bytes {
    const uint8_t *data; /* NULL for no file */
    size_t size;
} fuzz_bytes;

/* A graph of the vertices "1", "2" and "a" and the arcs "P" and "Q". Vertex 0 is at (1, 1). */
sspd_graph *fuzz_graph(void);

/* A reader with the bytes open and the columns option set, or NULL for no file. */
sspd_reader *fuzz_reader(sspd_graph *graph, fuzz_bytes file, const char *columns);

/* The error must be one that content can cause, with a message of printable UTF-8. */
void fuzz_check_failure(const sspd_reader *reader, sspd_error error);

/* So must each note be. */
void fuzz_check_notes(const sspd_reader *reader);

/* The graph must be as fuzz_graph() made it. */
void fuzz_check_unchanged(const sspd_graph *graph);

/* Reads the file, with those of the means and variances if they are there, as a network: once
 * strictly, and once undirected with bad rows skipped. The two must agree. */
void fuzz_network(const fuzz_bytes files[3], sspd_format format, const char *columns);

#endif
