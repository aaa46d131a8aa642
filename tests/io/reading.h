/* A graph with a reader on it, and short ways to read text and to say what must come of it. */
#ifndef TESTS_IO_READING_H
#define TESTS_IO_READING_H

#include "support/suite.h"

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define HEADER "from,to,cost,mean,variance\n"

typedef struct reading {
    sspd_graph *graph;
    sspd_reader *reader;
} reading;

typedef struct byte_string {
    size_t size;
    char data[4096];
} byte_string;

/* One input and what must come of it. */
typedef struct reading_case {
    const char *text;
    const char *options;
    const char *expected;
} reading_case;

/* An input, its arcs, and a part of its notes, or "" if there must be none. */
typedef struct noted_case {
    reading_case sample;
    const char *note;
} noted_case;

reading reading_start(const char *options);
void reading_finish(reading read);

/* Sets options given as "name:value name:value", or NULL for none. */
void reading_configure(sspd_reader *reader, const char *options);

/* Opens the text under the name "in". */
void reading_open(sspd_reader *reader, const char *text);

/* Reads the text as a network. */
sspd_error reading_load(reading read, const char *text);

/* The arcs as "from>to cost mean variance", with any shared variance after a "/", joined by "; ".
 * It lasts until the next call. */
const char *reading_arcs(const sspd_graph *graph);

/* The network must have the expected arcs. */
void reading_accepts(reading_case sample);

void reading_notes(noted_case noted);

/* The notes must hold that text, or for "" there must be none. */
void assert_noted(const sspd_reader *reader, const char *note);

/* The read must fail with the expected text in its message, and leave the graph empty. */
void reading_refuses(reading_case sample, sspd_error error);

byte_string reading_gzip(const void *data, size_t size);
byte_string reading_encode(const char *text, const char *encoding);

#endif
