#include "io/reading.h"

#include <iconv.h>
#include <stdio.h>

#define ZLIB_CONST
#include <zlib.h>

reading reading_start(const char *options) {
    reading read = {NULL, NULL};
    assert_ok(sspd_graph_create(&read.graph));
    assert_ok(sspd_reader_create(read.graph, &read.reader));
    reading_configure(read.reader, options);
    return read;
}

void reading_finish(reading read) {
    sspd_graph_destroy(read.graph);
    sspd_reader_destroy(read.reader);
}

void reading_configure(sspd_reader *reader, const char *options) {
    char name[32];
    char value[128];
    for (int used = 0;
         options != NULL && sscanf(options, " %31[^:]:%127s%n", name, value, &used) == 2;
         options += used) {
        ck_assert_msg(sspd_reader_parse_option(reader, sspd_option_find(name), value) == SSPD_OK,
                      "%s", sspd_reader_message(reader));
    }
}

void reading_open(sspd_reader *reader, const char *text) {
    assert_ok(sspd_reader_open_memory(reader, text, strlen(text), "in"));
}

sspd_error reading_load(reading read, const char *text) {
    reading_open(read.reader, text);
    return sspd_reader_read_network(read.reader);
}

const char *reading_arcs(const sspd_graph *graph) {
    static char text[2048];
    size_t length = 0;
    text[0] = '\0';
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph) && length < sizeof text; arc++) {
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s>%s %.15g %.15g %.15g",
                                   arc > 0 ? "; " : "",
                                   sspd_graph_vertex_name(graph, sspd_graph_arc_from(graph, arc)),
                                   sspd_graph_vertex_name(graph, sspd_graph_arc_to(graph, arc)),
                                   sspd_graph_arc_cost(graph, arc), sspd_graph_arc_mean(graph, arc),
                                   sspd_graph_arc_variance(graph, arc));
        if (sspd_graph_arc_shared_variance(graph, arc) > 0 && length < sizeof text) {
            length += (size_t)snprintf(text + length, sizeof text - length, "/%.12g",
                                       sspd_graph_arc_shared_variance(graph, arc));
        }
    }
    return text;
}

void assert_noted(const sspd_reader *reader, const char *note) {
    char notes[4096] = "";
    for (size_t place = 0; place < sspd_reader_note_count(reader); place++) {
        const size_t length = strlen(notes);
        (void)snprintf(notes + length, sizeof notes - length, "%s\n",
                       sspd_reader_note(reader, place));
    }
    ck_assert_ptr_null(sspd_reader_note(reader, sspd_reader_note_count(reader)));
    ck_assert_msg(note[0] != '\0' || notes[0] == '\0', "%s", notes);
    assert_contains(notes, note);
}

void reading_notes(noted_case noted) {
    const reading read = reading_start(noted.sample.options);
    const sspd_error error = reading_load(read, noted.sample.text);
    ck_assert_msg(error == SSPD_OK, "%s", sspd_reader_message(read.reader));
    ck_assert_str_eq(reading_arcs(read.graph), noted.sample.expected);
    ck_assert_str_eq(sspd_reader_message(read.reader), "");
    if (noted.note != NULL) {
        assert_noted(read.reader, noted.note);
    }
    reading_finish(read);
}

void reading_accepts(reading_case sample) {
    reading_notes((noted_case){sample, NULL});
}

void reading_refuses(reading_case sample, sspd_error error) {
    const reading read = reading_start(sample.options);
    const sspd_error outcome = reading_load(read, sample.text);
    assert_contains(sspd_reader_message(read.reader), sample.expected);
    ck_assert_int_eq(outcome, error);
    ck_assert_uint_eq(sspd_graph_vertex_count(read.graph), 0);
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph), 0);
    reading_finish(read);
}

byte_string reading_gzip(const void *data, size_t size) {
    byte_string packed = {0};
    z_stream stream = {.next_in = data,
                       .avail_in = (uInt)size,
                       .next_out = (Bytef *)packed.data,
                       .avail_out = sizeof packed.data};
    ck_assert_int_eq(deflateInit2(&stream, 9, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    ck_assert_int_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    packed.size = stream.total_out;
    ck_assert_int_eq(deflateEnd(&stream), Z_OK);
    return packed;
}

byte_string reading_encode(const char *text, const char *encoding) {
    byte_string original = {.size = strlen(text)};
    byte_string encoded = {0};
    memcpy(original.data, text, original.size);
    char *from = original.data;
    char *to = encoded.data;
    size_t room = sizeof encoded.data;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    ck_assert_int_ne((intptr_t)converter, -1);
    ck_assert_uint_eq(iconv(converter, &from, &original.size, &to, &room), 0);
    ck_assert_int_eq(iconv_close(converter), 0);
    encoded.size = sizeof encoded.data - room;
    return encoded;
}
