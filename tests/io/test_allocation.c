/* Each allocation of a read fails in turn. */
#include "io/reading.h"
#include "support/allocator.h"

#define GRAPHML                                                                                    \
    "<graphml><key id='x' for='node'/><key id='y' for='node'><default>8</default></key><key "      \
    "id='cost' for='edge'/>"                                                                       \
    "<key id='time' for='edge'><default>2</default></key><graph edgedefault='undirected'><node "   \
    "id='2'><data key='x'>7</data></node>"                                                         \
    "<edge source='2' target='5'><data key='cost'>3</data></edge></graph></graphml>"

static const struct {
    char kind; /* the first letter of what is read; `f` is a network to fit, and `l` places */
    const char *columns;
    const char *text;
} jobs[] = {
    {'n', "", "Title\n" HEADER "2,\"x\ny\",1,2,3\nc,d,4,5,6\ne,f,1,1,1\ng,h,1,1,1\ni,j,1,1,1\n"},
    {'n', "from=1,to=2,cost=3,mean=4", "p;q;r;s\n#a note\n2;\xFC;1,5;2\n"},
    {'n', "", "<FIRST THRU NODE> 2\n~\tfrom\tto\tlength\tfftt\n1\t3\t1\t1\n3\t4\t1\t1\n"},
    {'n', "cost=none", "p sp 4 2\na 1 3 1\na 3 4 1\n"},
    {'n', "", "4 2 1\n0\n9\n0 0 0 0\n1 3 1 1\n3 4 1 1\n"},
    {'n', "", "from,to,cost,mean,oneway,shared_variance\nA,b,1,2,no,1\nb,a,1,2,-1,\nb,C,1,2,no,\n"},
    {'n', "", "from,to,cost,reverse_cost,speed_kph,length_m\n1,3,1,2,50,9\n3,4,-1,2,50,9\n"},
    {'n', "", GRAPHML},
    {'c', "", GRAPHML},
    {'t', "", "from,via,to\n1,2,1\n2,1,2\n"},
    {'t', "", "from,via,to,restriction\n1,2,1,only_u_turn\n"},
    {'n', "", "link_id,from,to,cost,mean,route_skewness\nP,2,3,1,1,2\nQ,3,4,1,1,2\n"},
    {'p', "", "from,to,start,end,mean\n1,2,8:00,9:00,5\n2,1,9:00,9:30,5\n"},
    {'l', "", "lat,lon\n1,1\n"},
    {'o', "", "trip,arc,timestamp,delay\nx,0,2025-03-04 08:15,5\nx,1,2025-03-04 08:16,6\n"},
    {'f', "", "from,to,length,oneway\n2,3,1,no\n3,4,1,yes\n"},
    {'o', "", "from,to,date,hour,delay\n1,2,May 1,7,5\n1,2,May 1,8,6\n9,9,May 1,8,6\n"},
    {'o', "", "arc,a,b\n0,5,6\n"},
    {'q', "", "source_lat,source_lon,via_1,via_2,target,on_time\n1,1,2,1,2,0.5\n"},
    {'c', "", "id,x,y\n1,5,6\n2,7,8\n"},
    {'c', "", "node x y ;\n1 5 6 ;\n2 7 8 ;\n"},
    {'q', "", "source,target,on_time\n1,2,0.5\n2,1,0.900000000000000000000000000000000000\n"},
};

static sspd_error run_job(sspd_reader *reader, sspd_query *query, sspd_observations *observations,
                          int job) {
    /* Blank lines make the text long enough for zlib to ask for its window. */
    static char text[40000];
    memset(text, '\n', sizeof text);
    memcpy(text, jobs[job].text, strlen(jobs[job].text));
    const byte_string file = reading_gzip(text, sizeof text);
    assert_ok(sspd_reader_open_memory(reader, file.data, file.size, "in"));
    sspd_error error = sspd_reader_parse_option(reader, SSPD_OPTION_COLUMNS, jobs[job].columns);
    switch (error == SSPD_OK ? jobs[job].kind : 'q') {
    case 'n':
        return sspd_reader_read_network(reader);
    case 'c':
        return sspd_reader_read_coordinates(reader);
    case 't':
        return sspd_reader_read_turns(reader);
    case 'p':
        return sspd_reader_read_profile(reader);
    case 'l':
        return sspd_reader_read_places(reader, &(const sspd_vertex *){NULL}, &(size_t){0});
    case 'f':
        return sspd_reader_read_network_to_fit(reader, observations);
    case 'o':
        return sspd_reader_read_observations(reader, observations);
    default:
        break;
    }
    for (bool found = true; error == SSPD_OK && found;) {
        error = sspd_reader_next_query(reader, query, &found);
        ck_assert(error == SSPD_OK || !found);
    }
    return error;
}

static void describe(reading read, const sspd_observations *observations, char *text, size_t size) {
    (void)snprintf(text, size, "%g %zu %zu %zu %zu %zu %d %g %g %.900s",
                   sspd_graph_skewness(read.graph), sspd_graph_slot_count(read.graph),
                   sspd_graph_ban_count(read.graph), sspd_observations_period_count(observations),
                   (size_t)(sspd_observations_count(observations) +
                            sspd_observations_passed_over(observations)),
                   sspd_graph_vertex_count(read.graph), sspd_graph_vertex_through(read.graph, 0),
                   sspd_graph_vertex_x(read.graph, 0), sspd_graph_vertex_x(read.graph, 1),
                   reading_arcs(read.graph));
}

/* Runs the job with one request refused, and again if that failed it. Gives the requests made. */
static size_t run_with_refusal(int job, bool undirected, size_t refuse, char *outcome,
                               size_t size) {
    ledger books = {0};
    reading read = {NULL, NULL};
    sspd_query *query = NULL;
    sspd_observations *observations = NULL;
    char before[1100];
    assert_ok(sspd_graph_create_with_allocator(ledger_allocator, &books, &read.graph));
    assert_ok(sspd_graph_add_named_arc(read.graph, "1", "2", 1, 1, 1, NULL));
    assert_ok(sspd_graph_add_named_arc(read.graph, "2", "1", 1, 1, 1, NULL));
    assert_ok(sspd_graph_set_position(read.graph, 0, 1, 1));
    assert_ok(sspd_observations_create(read.graph, &observations));
    assert_ok(sspd_query_create(read.graph, &query));
    books.refuse = books.requests + 1;
    ck_assert_int_eq(sspd_reader_create(read.graph, &read.reader), SSPD_ERROR_MEMORY);
    assert_ok(sspd_reader_create(read.graph, &read.reader));
    reading_configure(read.reader, "cv:1 skip-bad-rows:on");
    reading_configure(read.reader, undirected ? "undirected:on" : NULL);
    describe(read, observations, before, sizeof before);
    const size_t start = books.requests;
    books.refuse = refuse == 0 ? 0 : start + refuse;
    ck_assert_int_eq(run_job(read.reader, query, observations, job),
                     refuse == 0 ? SSPD_OK : SSPD_ERROR_MEMORY);
    if (refuse > 0) {
        ck_assert_str_eq(sspd_reader_message(read.reader), "out of memory");
        describe(read, observations, outcome, size);
        ck_assert_str_eq(outcome, before);
        assert_ok(run_job(read.reader, query, observations, job));
    }
    ck_assert_uint_gt(sspd_reader_rows(read.reader), 0);
    describe(read, observations, outcome, size);
    sspd_observations_destroy(observations);
    sspd_query_destroy(query);
    reading_finish(read);
    ck_assert_uint_eq(books.bytes, 0);
    return books.requests - start;
}

START_TEST(every_allocation_may_fail) {
    char expected[1100];
    char outcome[1100];
    const size_t requests = run_with_refusal(_i / 2, _i % 2 == 1, 0, expected, sizeof expected);
    ck_assert_uint_gt(requests, 8);
    for (size_t refuse = 1; refuse <= requests; refuse++) {
        (void)run_with_refusal(_i / 2, _i % 2 == 1, refuse, outcome, sizeof outcome);
        ck_assert_str_eq(outcome, expected);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_allocation_may_fail, 0, 2 * COUNT_OF(jobs));
}
