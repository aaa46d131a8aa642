/* The search against brute force, on a graph, query and options that the input spells out. */
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

enum {
    HEADER = 8,
    ARC = 4,
    VERTICES = 8,
    MOST_ARCS = 28
};

/* Mostly small numbers, which tie, and some from the ends of the range. */
static double weight_of(uint8_t byte) {
    static const double odd[] = {1e-100, 1e-20, 1e-9, 0.1, 0.2, 0.3, 1e9, 1e20, 1e99, 1e100};
    return byte < 16 ? byte : byte < 246 ? (byte - 15) / 7.0 : odd[byte - 246];
}

static void set_query(const rig *with, const uint8_t *header) {
    static const double levels[] = {0.5, 0.6, 0.9, 0.999};
    const double deadline = fmin(weight_of(header[1]) * (header[0] & 16 ? -1 : 3), 1e100);
    const double level = levels[header[2] % 4];
    assert_ok(sspd_query_set_endpoints(with->query, 0, VERTICES - 1));
    assert_ok(header[0] % 16 == 15 ? sspd_query_set_likeliest(with->query, deadline)
              : header[0] % 4 == 0 ? sspd_query_set_budget(with->query, level)
              : header[0] % 4 == 1
                  ? sspd_query_set_on_time(with->query, deadline, level)
                  : sspd_query_set_penalty(with->query, deadline, weight_of(header[2])));
}

static void set_options(const rig *with, const uint8_t *header) {
    const bool is_penalty = sspd_query_objective(with->query) == SSPD_OBJECTIVE_PENALTY;
    const int relaxation = is_penalty && header[3] % 8 < 3 ? header[3] % 8 : 0;
    const int iterations =
        header[6] % 8 + (relaxation != SSPD_RELAXATION_TREES) * (1 + header[6] / 128 * 40);
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_RELAXATION, relaxation));
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_SELECT, header[4] % 2));
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_PLUNGE, header[4] % 3));
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_DOMINANCE, header[5] % 4 != 0));
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_ITERATION_LIMIT, iterations));
    assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_CORRIDOR, header[5] / 4 % 3));
    assert_ok(sspd_graph_set_through(with->graph, header[7] % VERTICES, header[7] < 192));
}

/* The orders in which a route could take the arcs that leave each vertex. */
static double count_orders(const sspd_graph *graph) {
    unsigned degrees[VERTICES] = {0};
    double orders = 1;
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        orders *= ++degrees[sspd_graph_arc_from(graph, arc)];
    }
    return orders;
}

/* Bytes past the last arc add shared variance, then bans, then stops. Journeys multiply the routes
 * of brute force, so only a graph with few arcs gets them. With bans, every leg may pass a vertex
 * once for each of its arcs. */
static void add_extras(const rig *with, const uint8_t *bytes, size_t count) {
    const bool is_small = sspd_graph_arc_count(with->graph) <= MOST_ARCS / 2;
    if (count > 0 && bytes[0] > 0) {
        share_variance(with->graph, bytes[0]);
    }
    if (count > 1 && is_small && count_orders(with->graph) <= (count > 2 ? 1e2 : 1e5)) {
        ban_turns(with->graph, bytes[1], bytes[1] % 4 * 0.15);
        /* With bans a route may take loops, and only dominance keeps it from trying every order. */
        if (sspd_graph_arc_count(with->graph) > VERTICES) {
            assert_ok(sspd_bnb_set_option(with->bnb, SSPD_OPTION_DOMINANCE, 1));
        }
    }
    if (count > 2 && is_small &&
        sspd_bnb_get_option(with->bnb, SSPD_OPTION_RELAXATION) == SSPD_RELAXATION_TREES) {
        pick_stops(with->graph, with->query, bytes[2]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < HEADER || size > HEADER + ARC * MOST_ARCS) {
        return 0;
    }
    rig with = make_rig();
    assert_ok(sspd_graph_add_vertices(with.graph, VERTICES, NULL));
    for (const uint8_t *arc = data + HEADER; arc + ARC <= data + size; arc += ARC) {
        assert_ok(sspd_graph_add_arc(with.graph, arc[0] % VERTICES, arc[0] / VERTICES % VERTICES,
                                     arc[0] >= 248 ? HUGE_VAL : weight_of(arc[1]),
                                     weight_of(arc[2]), weight_of(arc[3]), NULL));
    }
    set_query(&with, data);
    set_options(&with, data);
    add_extras(&with, data + size - (size - HEADER) % ARC, (size - HEADER) % ARC);
    if (data[0] & 32) {
        skew_delays(with.graph, data[3]);
    }
    if (data[0] & 64) {
        add_profile(with.graph, with.query, data[4]);
    }
    const double optimum = brute_force(with.graph, with.query);
    (void)solve_verified(with.graph, with.bnb, with.query, optimum);

    if (sspd_query_objective(with.query) != SSPD_OBJECTIVE_LIKELIEST) {
        const sspd_result *relaxed = NULL;
        assert_ok(sspd_relax_solve(sspd_bnb_relax(with.bnb), with.query));
        assert_ok(sspd_bnb_result(with.bnb, &relaxed));
        ck_assert(!(sspd_result_lower_bound(relaxed) > optimum * (1 + 1e-10) + 1e-290));
    }
    free_rig(&with);
    return 0;
}
