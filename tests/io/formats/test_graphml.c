/* GraphML as OSMnx, NetworkX and igraph write it, and the bounds on XML. */
#include "io/reading.h"

#include <stdlib.h>

#define XML "<?xml version='1.0' encoding='utf-8'?>\n"
#define KEYS                                                                                       \
    "<key id='c' for='edge' attr.name='weight'><default>1</default></key><key id='t' for='edge' "  \
    "attr.name='time'><default> 2 </default></key>"
#define DOCUMENT(keys, edgedefault, content)                                                       \
    "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>" keys                                 \
    "\n<graph edgedefault='" edgedefault "'>\n" content "</graph></graphml>\n"
#define DIRECTED(content) DOCUMENT(KEYS, "directed", content)
#define EDGE(source, target, data) "<edge source='" source "' target='" target "'>" data "</edge>\n"
#define DATA(key, value) "<data key='" key "'>" value "</data>"
#define ONE_EDGE DIRECTED(EDGE("a", "b", ""))
#define OSM_KEYS                                                                                   \
    "<key id='l' for='edge' attr.name='length'/><key id='m' for='edge' "                           \
    "attr.name='maxspeed'/><key id='o' for='edge' attr.name='oneway'/>"

static const noted_case accepted[] = {
    {{XML DIRECTED(EDGE("a", "b", DATA("t", "\n 5.5\n")) EDGE("b", "c", "")), "cv:0",
      "a>b 1 5.5 0; b>c 1 2 0"},
     ""},
    {{"\xEF\xBB\xBF\n\n" XML ONE_EDGE, "cv:0", "a>b 1 2 0"}, ""},
    {{"<!-- a map -->" ONE_EDGE, "cv:0", "a>b 1 2 0"}, ""},
    {{"<!DOCTYPE graphml SYSTEM 'graphml.dtd' [<!ENTITY st 'Street'>]>" DIRECTED(
          EDGE("High &st;", "A &amp; &#66;", DATA("t", "<![CDATA[3]]>"))),
      "cv:0", "High Street>A & B 1 3 0"},
     ""},
    {{"<?xml version='1.0' encoding='ISO-8859-2'?>" DIRECTED(EDGE("\xA3", "b", "")), "cv:0",
      "Ł>b 1 2 0"},
     ""},
    {{"<?xml version='1.0' encoding='utf-16'?>" ONE_EDGE, "cv:0", "a>b 1 2 0"}, ""},
    {{"<g:graphml xmlns:g='x'>" KEYS
      "<g:graph><g:edge source='a' target='b'/></g:graph></g:graphml>",
      "cv:0", "a>b 1 2 0"},
     ""},
    {{DOCUMENT(KEYS, "undirected",
               EDGE("a", "b", "") "<edge source='b' target='c' directed='true'/>" EDGE(
                   "b", "a", DATA("t", "3"))),
      "cv:0", "a>b 1 2 0; b>c 1 2 0; b>a 1 3 0; b>a 1 2 0; a>b 1 3 0"},
     ""},
    {{DIRECTED("<edge source='a' target='b' directed='false'/>"), "cv:0 undirected:on",
      "a>b 1 2 0; b>a 1 2 0"},
     ""},
    {{DOCUMENT(OSM_KEYS, "directed",
               EDGE("1", "2", DATA("l", "100") DATA("m", "['50', '22']") DATA("o", "False"))
                   EDGE("2", "1", DATA("l", "100") DATA("o", "False"))),
      "cv:0 speed:18", "1>2 100 10 0; 2>1 100 20 0"},
     "line 4: the speed is missing"},
    {{DOCUMENT(OSM_KEYS, "undirected", EDGE("1", "2", DATA("l", "100") DATA("o", "True"))),
      "cv:0 speed:36", "1>2 100 10 0; 2>1 100 10 0"},
     "the edge is undirected"},
    /* One name under two keys, a key for all, and keys that are named like the ends. */
    {{DOCUMENT(KEYS "<key id='u' for='edge' attr.name='time'/><key id='sd'/><key id='from' "
                    "for='edge'/><key id='s' for='edge' attr.name='source'/>",
               "directed",
               EDGE("a", "b",
                    DATA("u", "7") DATA("sd", "2") DATA("s", "survey") DATA("from", "x"))),
      NULL, "a>b 1 7 4"},
     ""},
    {{DOCUMENT(KEYS "<key id='x' for='edge'/>", "directed", EDGE("a", "b", DATA("x", "7"))),
      "cv:0 columns:mean=x", "a>b 1 7 0"},
     ""},
    {{DIRECTED(
          DATA("c", "9") "<node id='a'>" DATA("c", "9") "<graph edgedefault='undirected'>" EDGE(
              "a", "b",
              DATA("t", "3<y:Style><graph>9</graph></y:Style>")) "</graph></node>" EDGE("b", "c",
                                                                                        "<desc>9</"
                                                                                        "desc>")),
      "cv:0", "a>b 1 3 0; b>c 1 2 0; b>a 1 3 0"},
     ""},
    {{DIRECTED(EDGE("a", "x", DATA("t", "soon")) EDGE("a", "b", "")), "cv:0 skip-bad-rows:on",
      "a>b 1 2 0"},
     ""},
};

START_TEST(edges_are_rows) {
    reading_notes(accepted[_i]);
}
END_TEST

static const struct {
    const char *text;
    sspd_error error;
    const char *message;
} refused[] = {
    {DIRECTED(EDGE("a", "b", "") EDGE("b", "c", DATA("t", "-1"))), SSPD_ERROR_FORMAT,
     "in, line 4, column 4 (time): mean is '-1'"},
    {DIRECTED("<edge source='a'/>"), SSPD_ERROR_FORMAT, "to is empty"},
    {DIRECTED("<node/>"), SSPD_ERROR_FORMAT, "cannot name a vertex"},
    {DIRECTED("<node id='a'/>"), SSPD_ERROR_FORMAT, "there are no arcs"},
    {DIRECTED(EDGE("a", "b", DATA("z", "1"))), SSPD_ERROR_FORMAT, "no key has that id"},
    {DOCUMENT(KEYS KEYS, "directed", ""), SSPD_ERROR_FORMAT, "an id of its own"},
    {DOCUMENT("", "directed", ""), SSPD_ERROR_FORMAT, "no column was recognised for cost, mean"},
    {"<graphml>" KEYS "<graph>" EDGE("a", "b", ""), SSPD_ERROR_FORMAT, "it may be truncated"},
    {"\n<graphml>\n</graph>", SSPD_ERROR_FORMAT, "line 3: the XML is faulty: mismatched tag"},
    {XML "<osm version='0.6'/>", SSPD_ERROR_FORMAT, "starts with <osm>, and not GraphML"},
    {"<!DOCTYPE html><html/>", SSPD_ERROR_FORMAT, "HTML"},
    {DIRECTED("<hyperedge/>"), SSPD_ERROR_UNSUPPORTED, "<hyperedge>"},
    {"<graphml>" KEYS "<graph/><graph/></graphml>", SSPD_ERROR_UNSUPPORTED, "a second graph"},
    {"<!DOCTYPE graphml [<!ENTITY e SYSTEM 'names.txt'>]>" DIRECTED(
         EDGE("a", "b", DATA("t", "&e;"))),
     SSPD_ERROR_UNSUPPORTED, "'e' is external"},
    {"<!DOCTYPE graphml SYSTEM 'graphml.dtd'>" DIRECTED(EDGE("a", "b", DATA("t", "1&e;"))),
     SSPD_ERROR_UNSUPPORTED, "'e' is not defined"},
    {"<!DOCTYPE graphml SYSTEM 'graphml.dtd'>" DIRECTED(EDGE("M&uuml;nster", "b", "")),
     SSPD_ERROR_UNSUPPORTED, "'uuml' is not defined"},
    {"<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>" ONE_EDGE, SSPD_ERROR_UNSUPPORTED,
     "'b' is past the limit on expansion"},
    {"<!DOCTYPE graphml [<!ATTLIST edge x CDATA 'y'>]>" ONE_EDGE, SSPD_ERROR_UNSUPPORTED,
     "declared in a DOCTYPE"},
};

START_TEST(a_faulty_file_adds_nothing) {
    reading_refuses((reading_case){refused[_i].text, "cv:0", refused[_i].message},
                    refused[_i].error);
}
END_TEST

/* The piece may have a %d for its number. */
static char *compose(const char *head, const char *piece, int count, const char *tail) {
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    (void)fputs(head, stream);
    for (int at = 0; at < count; at++) {
        (void)fprintf(stream, piece, at);
    }
    (void)fputs(tail, stream);
    ck_assert_int_eq(fclose(stream), 0);
    return text;
}

#define SPACES "                                                                "

START_TEST(limits_are_refused_by_name) {
    static const struct {
        const char *head;
        const char *piece;
        int count;
        const char *message;
    } limits[] = {
        {"<graphml>", "<a>", 64, "limit of 64 elements"},
        {"<graphml>", "<key id='%d'/>", 1001, "limit of 1000 keys"},
        {"<graphml>", "<a%d/>", 10001, "limit of 10000 different names"},
        {"<!DOCTYPE graphml [", "<!ELEMENT a%d ANY>", 100000, "the DOCTYPE is longer"},
        {"<graphml a='", SPACES, 1 << 16, "limit of 1048576 bytes"},
        {"<graphml><key id='a'><default>", SPACES, 65, "limit of 4096 bytes"},
        {"<graphml><key id='a'><default>", SPACES, SSPD_MAX_LINE / 64 + 1,
         "limit of 16777216 bytes"},
        {"<graphml>" KEYS "<graph><edge>", DATA("t", "%d" SPACES SPACES SPACES SPACES "."),
         SSPD_MAX_LINE / 256, "limit of 16777216 bytes"},
    };
    char *const text = compose(limits[_i].head, limits[_i].piece, limits[_i].count, "</default>");
    reading_refuses((reading_case){text, "cv:0", limits[_i].message}, SSPD_ERROR_TOO_LARGE);
    free(text);
}
END_TEST

START_TEST(one_line_may_be_longer_than_a_tables) {
    const int count = SSPD_MAX_LINE / 256;
    char *const text = compose("<graphml>" KEYS "<graph>",
                               "<edge source='a' target='%d'/>" SPACES SPACES SPACES SPACES, count,
                               "</graph></graphml>");
    const reading read = reading_start("cv:0");
    assert_ok(reading_load(read, text));
    ck_assert_int_eq(sspd_reader_format(read.reader), SSPD_FORMAT_GRAPHML);
    ck_assert_uint_eq(sspd_graph_arc_count(read.graph), (size_t)count);
    reading_finish(read);
    free(text);
}
END_TEST

#define NODE(id, data) "<node id='" id "'>" data "</node>"
#define PLACED(keys)                                                                               \
    DOCUMENT(KEYS                                                                                  \
             "<key id='x' for='node'/><key id='y' for='node'><default>50</default></key>" keys,    \
             "directed",                                                                           \
             NODE("a", DATA("x", "-3.5")) NODE("b", DATA("x", "east"))                             \
                 NODE("lone", DATA("x", "4") DATA("y", "5")) EDGE("a", "b", ""))

START_TEST(nodes_give_positions) {
    const reading read = reading_start("cv:0");
    assert_ok(reading_load(read, PLACED("")));
    ck_assert(sspd_graph_vertex_x(read.graph, 0) == -3.5 &&
              sspd_graph_vertex_y(read.graph, 0) == 50);
    ck_assert(isnan(sspd_graph_vertex_y(read.graph, 1)) && sspd_graph_vertex_y(read.graph, 2) == 5);
    ck_assert_str_eq(sspd_reader_column(read.reader, SSPD_FIELD_Y), "y");
    assert_noted(read.reader, "'east' is no x");

    ck_assert_int_eq(reading_load(read, "<graphml>" KEYS "<key id='x'/><key id='y'/><graph>" NODE(
                                            "a", DATA("x", "9") DATA("y", "9")) EDGE("a", "b", "")),
                     SSPD_ERROR_FORMAT);
    ck_assert(sspd_graph_vertex_x(read.graph, 0) == -3.5);
    assert_ok(reading_load(read, PLACED("<key id='lon' for='node'><default>1</default></key><key "
                                        "id='lat' for='node'><default>2</default></key>")));
    ck_assert(sspd_graph_vertex_x(read.graph, 0) == 1 && sspd_graph_vertex_y(read.graph, 0) == 2);
    reading_finish(read);
}
END_TEST

#define PARTLY_PLACED(x, y)                                                                        \
    DOCUMENT(KEYS "<key id='x' for='node'/><key id='y' for='node'/><key id='lon' for='node'/>"     \
                  "<key id='lat' for='node'/>",                                                    \
             "directed",                                                                           \
             NODE("a", DATA("x", x) DATA("y", y) DATA("lon", "7") DATA("lat", "51"))               \
                 NODE("b", DATA("x", "7.1") DATA("y", "51.1")) EDGE("a", "b", ""))

START_TEST(a_node_without_lon_and_lat_keeps_x_and_y_in_degrees) {
    const reading read = reading_start("cv:0");
    assert_ok(reading_load(read, PARTLY_PLACED("400000", "5700000")));
    ck_assert(sspd_graph_vertex_x(read.graph, 0) == 7 && isnan(sspd_graph_vertex_x(read.graph, 1)));
    assert_ok(reading_load(read, PARTLY_PLACED("7", "51")));
    ck_assert(sspd_graph_vertex_x(read.graph, 1) == 7.1);
    reading_finish(read);
}
END_TEST

START_TEST(the_nodes_alone_serve_as_coordinates) {
    const reading read = reading_start(NULL);
    assert_ok(reading_load(read, HEADER "b,a,1,1,1\n"));
    reading_open(read.reader, ONE_EDGE);
    ck_assert_int_eq(sspd_reader_read_coordinates(read.reader), SSPD_ERROR_FORMAT);
    assert_contains(sspd_reader_message(read.reader), "no column was recognised for x, y");
    reading_open(read.reader, PLACED(""));
    assert_ok(sspd_reader_read_coordinates(read.reader));
    ck_assert(sspd_graph_vertex_x(read.graph, 1) == -3.5 &&
              sspd_reader_unmatched_rows(read.reader) == 1);
    ck_assert(sspd_graph_vertex_count(read.graph) == 2 && sspd_graph_arc_count(read.graph) == 1);
    reading_finish(read);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, edges_are_rows, 0, COUNT_OF(accepted));
    tcase_add_loop_test(tests, a_faulty_file_adds_nothing, 0, COUNT_OF(refused));
    tcase_add_loop_test(tests, limits_are_refused_by_name, 0, 8);
    tcase_add_test(tests, one_line_may_be_longer_than_a_tables);
    tcase_add_test(tests, nodes_give_positions);
    tcase_add_test(tests, a_node_without_lon_and_lat_keeps_x_and_y_in_degrees);
    tcase_add_test(tests, the_nodes_alone_serve_as_coordinates);
}
