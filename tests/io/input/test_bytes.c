/* Encodings, gzip, the edges of blocks, and the limits. */
#include "io/reading.h"
#include "support/allocator.h"

#include <stdlib.h>

#define MARK "\xEF\xBB\xBF"
#define WESTERN HEADER "Zürich,Genève €,1,2,3\r\n"
#define WESTERN_ARC "Zürich>Genève € 1 2 3"

static sspd_error load_bytes(reading read, const void *data, size_t size) {
    assert_ok(sspd_reader_open_memory(read.reader, data, size, "in"));
    return sspd_reader_read_network(read.reader);
}

static const struct {
    const char *encoding;
    reading_case sample;
} encodings[] = {
    {"UTF-8", {WESTERN, NULL, WESTERN_ARC}},
    {"UTF-8", {MARK WESTERN, "encoding:gbk", WESTERN_ARC}},
    {"UTF-8", {HEADER "北京,🚲,1,2,3", NULL, "北京>🚲 1 2 3"}},
    {"UTF-16LE", {MARK WESTERN, NULL, WESTERN_ARC}},
    {"UTF-16BE", {MARK HEADER "北京,🚲,1,2,3", NULL, "北京>🚲 1 2 3"}},
    {"UTF-16LE", {WESTERN, NULL, WESTERN_ARC}},
    {"UTF-16BE", {WESTERN, NULL, WESTERN_ARC}},
    {"UTF-32LE", {MARK WESTERN, NULL, WESTERN_ARC}},
    {"UTF-32BE", {MARK WESTERN, NULL, WESTERN_ARC}},
    {"WINDOWS-1252", {WESTERN, NULL, WESTERN_ARC}},
    {"WINDOWS-1252", {"cost,mean,var,from,to\n1,2,3,Jääöljy,é", NULL, "Jääöljy>é 1 2 3"}},
#ifdef __GLIBC__ /* musl reads GBK, but cannot write it */
    {"GBK", {HEADER "北京,成都,1,2,3", "encoding:GBK", "北京>成都 1 2 3"}},
#endif
    /* This converter holds its last letter back. */
    {"CP1258", {"cost,mean,var,from,to\n1,2,3,a,Hue", "encoding:CP1258", "a>Hue 1 2 3"}},
};

START_TEST(text_is_decoded_plain_or_compressed) {
    const reading_case sample = encodings[_i / 2].sample;
    const bool compressed = _i % 2 == 1;
    byte_string file = reading_encode(sample.text, encodings[_i / 2].encoding);
    file = compressed ? reading_gzip(file.data, file.size) : file;
    const reading read = reading_start(sample.options);
    assert_ok(load_bytes(read, file.data, file.size));
    ck_assert_str_eq(reading_arcs(read.graph), sample.expected);
    ck_assert_str_eq(sspd_reader_encoding(read.reader), encodings[_i / 2].encoding);
    ck_assert(sspd_reader_compressed(read.reader) == compressed);
    reading_finish(read);
}
END_TEST

static const reading_case undecodable[] = {
    {WESTERN "Z\xFCrich,b,1,2,3\n", NULL, "line 3: the text is not valid UTF-8 at byte 0xFC"},
    {HEADER "Z\xFCrich,b,1,2,3\nZürich,b,1,2,3\n", NULL, "line 3: the text is neither all UTF-8"},
    {HEADER "\xB1\xB1\xBE\xA9,b,1,2,3\n", NULL, "--encoding"},
    {HEADER "a\x81,b,1,2,3\n", NULL, "at byte 0x81"},
    {MARK HEADER "a\xED\xA0\x80,b,1,2,3\n", NULL, "not valid UTF-8"},
    {MARK HEADER "a\xE0\x80\x80,b,1,2,3\n", NULL, "not valid UTF-8"},
    {MARK HEADER "a\xF4\x90\x80\x80,b,1,2,3\n", NULL, "not valid UTF-8"},
    {MARK HEADER "a,b,1,2,3\n\xE2\x82", NULL, "not valid UTF-8"},
    {"\xFF\xFE\x61", NULL, "not valid UTF-16LE"},
    {HEADER "\xFC,b,1,2,3\n", "encoding:ascii", "line 2: the text is not valid ascii"},
    {"PK\3\4....", NULL, "a spreadsheet"},
    {"BZh91AY&SY", NULL, "bzip2"},
    {"BZh11AY&SY", NULL, "bzip2"},
    {"BZh51AY&SY", NULL, "bzip2"},
    {"BZh6\x17rE8P", NULL, "bzip2"},
};

START_TEST(doubtful_bytes_are_refused) {
    reading_refuses(undecodable[_i], SSPD_ERROR_FORMAT);
}
END_TEST

START_TEST(a_nul_never_cuts_a_name_short) {
    static const char text[] = HEADER "a\0x,b,1,2,3\n";
    const reading read = reading_start("skip-bad-rows:on");
    ck_assert_int_eq(load_bytes(read, text, sizeof text - 1), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(read.reader), "line 2: there is a NUL byte");
    reading_finish(read);
}
END_TEST

START_TEST(gzip_cut_anywhere_or_damaged_is_an_error) {
    byte_string file = reading_gzip(WESTERN, strlen(WESTERN));
    const reading read = reading_start("skip-bad-rows:on");
    for (size_t size = 2; size < file.size; size++) {
        ck_assert_int_eq(load_bytes(read, file.data, size), SSPD_ERROR_FORMAT);
        assert_contains(sspd_reader_message(read.reader), "truncated");
    }
    memcpy(file.data + file.size, "junk", 4);
    ck_assert_int_eq(load_bytes(read, file.data, file.size + 4), SSPD_ERROR_FORMAT);
    file.data[file.size - 5] ^= 1; /* the checksum */
    ck_assert_int_eq(load_bytes(read, file.data, file.size), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(read.reader), "damaged");
    ck_assert_uint_eq(sspd_graph_vertex_count(read.graph), 0);
    reading_finish(read);
}
END_TEST

/* A member for each byte also hands every later stage its input one byte at a time. */
START_TEST(gzip_members_are_joined) {
    static const char *const names[] = {"UTF-8", "UTF-16LE", "WINDOWS-1252"};
    const byte_string text = reading_encode(WESTERN "a,b,4,5,6", names[_i]);
    byte_string file = reading_gzip("", 0);
    for (size_t at = 0; at < text.size; at++) {
        const byte_string member = reading_gzip(text.data + at, 1);
        memcpy(file.data + file.size, member.data, member.size);
        file.size += member.size;
    }
    const reading read = reading_start(NULL);
    assert_ok(load_bytes(read, file.data, file.size + 100)); /* with zeros as padding */
    ck_assert_str_eq(reading_arcs(read.graph), WESTERN_ARC "; a>b 4 5 6");
    ck_assert_uint_eq(sspd_reader_line(read.reader), 3);
    reading_finish(read);
}
END_TEST

/* The head, then `count` copies of the piece. The caller frees it. */
static char *repeat(const char *head, const char *piece, size_t count) {
    const size_t start = strlen(head);
    const size_t length = strlen(piece);
    char *const text = calloc(start + count * length + 1, 1);
    ck_assert_ptr_nonnull(text);
    memcpy(text, head, start + 1);
    for (size_t at = 0; at < count; at++) {
        memcpy(text + start + at * length, piece, length + 1);
    }
    return text;
}

/* A row has an odd length, so the ends of blocks fall on each of its bytes in turn. */
START_TEST(a_long_file_streams_in_fixed_memory) {
    static const char *const rows[] = {"€,\"é\r\n\",1,2,30\r\n", "\x80,\"\xE9\r\n\",1,2,3\r\n"};
    enum {
        ROWS = 70000
    };
    ck_assert_uint_eq(strlen(rows[_i]) % 2, 1);
    char *const text = repeat(HEADER, rows[_i], ROWS);
    ledger books = {0};
    reading read = {NULL, NULL};
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &read.graph));
    assert_ok(sspd_reader_create(read.graph, &read.reader));
    assert_ok(reading_load(read, text));
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph), ROWS);
    ck_assert_uint_eq(sspd_graph_vertex_count(read.graph), 2);
    ck_assert_str_eq(sspd_graph_vertex_name(read.graph, 1), "é\n");
    ck_assert_uint_eq(sspd_reader_line(read.reader), (size_t)2 * ROWS);
    ck_assert_uint_lt(books.requests, 100);
    const size_t with_reader = books.bytes;
    sspd_reader_destroy(read.reader);
    ck_assert_uint_lt(with_reader - books.bytes, 100000);
    sspd_graph_destroy(read.graph);
    free(text);
}
END_TEST

START_TEST(gzip_may_unpack_to_many_blocks) {
    char *const text = repeat(HEADER, "a,b,1,2,3\n", 50000);
    const byte_string file = reading_gzip(text, strlen(text));
    const reading read = reading_start(NULL);
    assert_ok(load_bytes(read, file.data, file.size));
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph), 50000);
    reading_finish(read);
    free(text);
}
END_TEST

/* Members of a mebibyte each, after one for the header. */
static size_t write_bomb(char *bomb, const char *row, size_t members) {
    char *const text = repeat("", row, (1 << 20) / strlen(row));
    const byte_string header = reading_gzip(HEADER "a,b,1,2,3\n", strlen(HEADER "a,b,1,2,3\n"));
    const byte_string member = reading_gzip(text, strlen(text));
    free(text);
    memcpy(bomb, header.data, header.size);
    for (size_t at = 0; at < members; at++) {
        memcpy(bomb + header.size + at * member.size, member.data, member.size);
    }
    return header.size + members * member.size;
}

static sspd_reply keep_progress(void *user, uint64_t done, uint64_t total) {
    *(double *)user = (double)done / (double)total;
    return SSPD_CONTINUE;
}

START_TEST(gzip_that_unpacks_too_far_is_refused_early) {
    static const char *const rows[] = {
        "                               \n",
        "a,b,1.000000000000000,2.000000000000000,3.00000000000000000\n"};
    static char bomb[1000 * sizeof(byte_string)];
    const reading read = reading_start("skip-bad-rows:on");
    double progress = 0;
    assert_ok(sspd_reader_set_progress(read.reader, keep_progress, &progress));
    ck_assert_int_eq(load_bytes(read, bomb, write_bomb(bomb, rows[_i], 1000)),
                     SSPD_ERROR_TOO_LARGE);
    assert_contains(sspd_reader_message(read.reader), "--expansion-limit inf");
    ck_assert(progress < 0.06 && sspd_graph_arc_count(read.graph) == 0);
    reading_configure(read.reader, "expansion-limit:inf");
    assert_ok(load_bytes(read, bomb, write_bomb(bomb, rows[_i], 60)));
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph),
                      1 + (size_t)_i * 60 * ((1 << 20) / strlen(rows[1])));
    reading_finish(read);
}
END_TEST

START_TEST(limits_are_refused_by_name) {
    static const struct {
        const char *head;
        const char *piece;
        size_t count;
        const char *message;
    } limits[] = {
        {HEADER, "xxxxxxxx", SSPD_MAX_LINE / 8 + 1, "line 2: the line is longer than the limit"},
        {HEADER "\"", "xxxxxxxxxxxxxxx\n", SSPD_MAX_LINE / 16 + 1, "line 2: the quote in column 1"},
        {"", "c              \n", SSPD_MAX_LINE / 16 + 2, "no data begins within the limit"},
        {HEADER "a", ",", SSPD_MAX_COLUMNS, "more than the limit of 65536 columns"},
        {HEADER "#a", ",", SSPD_MAX_COLUMNS, "more than the limit of 65536 columns"},
        {"from", ",", SSPD_MAX_COLUMNS, "more than the limit of 65536 columns"},
    };
    char *const text = repeat(limits[_i].head, limits[_i].piece, limits[_i].count);
    reading_refuses((reading_case){text, "skip-bad-rows:on", limits[_i].message},
                    SSPD_ERROR_TOO_LARGE);
    free(text);
}
END_TEST

START_TEST(a_wide_header_leaves_room_for_what_to_type) {
    char *const text = repeat("from,to,cost", ",a rather long heading", 500);
    reading_refuses((reading_case){text, NULL, "heading, .... Use --columns mean=COLUMN"},
                    SSPD_ERROR_FORMAT);
    free(text);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, text_is_decoded_plain_or_compressed, 0, 2 * COUNT_OF(encodings));
    tcase_add_loop_test(tests, doubtful_bytes_are_refused, 0, COUNT_OF(undecodable));
    tcase_add_test(tests, a_nul_never_cuts_a_name_short);
    tcase_add_test(tests, gzip_cut_anywhere_or_damaged_is_an_error);
    tcase_add_loop_test(tests, gzip_members_are_joined, 0, 3);
    tcase_add_loop_test(tests, a_long_file_streams_in_fixed_memory, 0, 2);
    tcase_add_test(tests, gzip_may_unpack_to_many_blocks);
    tcase_add_loop_test(tests, gzip_that_unpacks_too_far_is_refused_early, 0, 2);
    tcase_add_loop_test(tests, limits_are_refused_by_name, 0, 6);
    tcase_add_test(tests, a_wide_header_leaves_room_for_what_to_type);
}
