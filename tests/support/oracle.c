#include "support/oracle.h"

#include "support/suite.h"

#include <stdlib.h>

static const double TOLERANCE = 1e-10;

/* Long doubles have the digits to spare that the plain formulas lose in the tails. */
static long double cdf(long double z) {
    return erfcl(-z / sqrtl(2)) / 2;
}

static double excess_of(double late, double stddev) {
    if (stddev == 0) {
        return fmax(late, 0);
    }
    const long double z = (long double)late / stddev;
    return (double)(stddev * (expl(-z * z / 2) / sqrtl(2 * acosl(-1)) + z * cdf(z)));
}

static double quantile_of(const sspd_query *query) {
    const double level = sspd_query_level(query);
    double low = 0;
    double high = level > 0.5 ? 10 : 0;
    while (high - low > 1e-15 * high) {
        const double middle = (low + high) / 2;
        *(cdf(-middle) > 1 - level ? &low : &high) = middle;
    }
    return low;
}

static double latest_of(const sspd_query *query) {
    const double deadline = sspd_query_deadline(query);
    const bool is_constraint = sspd_query_objective(query) == SSPD_OBJECTIVE_ON_TIME;
    return deadline + (is_constraint ? 1e-12 * fabs(deadline) : 0);
}

static double value_of(const sspd_query *query, double quantile, double cost, double mean,
                       double variance) {
    const double budget = mean + quantile * sqrt(variance);
    switch (sspd_query_objective(query)) {
    case SSPD_OBJECTIVE_BUDGET:
        return budget;
    case SSPD_OBJECTIVE_ON_TIME:
        return budget <= latest_of(query) ? cost : HUGE_VAL;
    default:
        return cost + sspd_query_penalty(query) *
                          excess_of(mean - sspd_query_deadline(query), sqrt(variance));
    }
}

double objective_at(const sspd_query *query, double cost, double mean, double variance) {
    return value_of(query, quantile_of(query), cost, mean, variance);
}

typedef struct totals {
    double cost;
    double mean;
    double own;
    double shared;
} totals;

static totals add_arc(totals sums, const sspd_graph *graph, sspd_arc arc) {
    const double shared = sspd_graph_arc_shared_variance(graph, arc);
    return (totals){
        sums.cost + sspd_graph_arc_cost(graph, arc), sums.mean + sspd_graph_arc_mean(graph, arc),
        sums.own + (sspd_graph_arc_variance(graph, arc) - shared), sums.shared + sqrt(shared)};
}

static double variance_of(totals sums) {
    return sums.own + sums.shared * sums.shared;
}

typedef struct enumeration {
    const sspd_graph *graph;
    const sspd_query *query;
    double quantile;
    double best;
    sspd_arc first[64]; /* each vertex's open arcs, as a list through `next` */
    sspd_arc next[1024];
    bool has_bans[1024];
    uint8_t driven[1024]; /* the legs, as bits, in which the route has the arc */
} enumeration;

/* `seen` has the vertices that this leg has come to with every exit open. `last` is SSPD_NONE at
 * the source. NOLINTNEXTLINE(misc-no-recursion): the graph is small */
static void enumerate(enumeration *all, sspd_vertex vertex, sspd_arc last, size_t leg,
                      uint64_t seen, totals sums) {
    const sspd_graph *const graph = all->graph;
    const size_t stops = sspd_query_stop_count(all->query);
    if (vertex ==
        (leg < stops ? sspd_query_stop(all->query, leg) : sspd_query_target(all->query))) {
        const double value =
            value_of(all->query, all->quantile, sums.cost, sums.mean, variance_of(sums));
        if (leg == stops) {
            all->best = fmin(all->best, value);
        } else if (!(value >= all->best)) {
            enumerate(all, vertex, last, leg + 1, 0, sums);
        }
        return;
    }
    const uint64_t here = UINT64_C(1) << vertex;
    const uint64_t begun = UINT64_C(1) << 63;
    if ((seen & here) != 0 || (seen != 0 && !sspd_graph_vertex_through(graph, vertex))) {
        return;
    }
    seen |= begun | (last != SSPD_NONE && all->has_bans[last] ? 0 : here);
    for (sspd_arc arc = all->first[vertex]; arc != SSPD_NONE; arc = all->next[arc]) {
        if ((all->driven[arc] >> leg & 1) == 0 && !sspd_graph_turn_banned(graph, last, arc)) {
            all->driven[arc] ^= 1U << leg;
            enumerate(all, sspd_graph_arc_to(graph, arc), arc, leg, seen,
                      add_arc(sums, graph, arc));
            all->driven[arc] ^= 1U << leg;
        }
    }
}

double brute_force(const sspd_graph *graph, const sspd_query *query) {
    const size_t count = sspd_graph_arc_count(graph);
    ck_assert(sspd_graph_vertex_count(graph) < 64 && count <= 1024 &&
              sspd_query_stop_count(query) < 8);
    enumeration all = {.graph = graph, .query = query, .quantile = quantile_of(query), .best = NAN};
    memset(all.first, 0xFF, sizeof all.first);
    for (sspd_arc arc = 0; arc < count; arc++) {
        if (sspd_graph_arc_open(graph, arc)) {
            all.next[arc] = all.first[sspd_graph_arc_from(graph, arc)];
            all.first[sspd_graph_arc_from(graph, arc)] = arc;
        }
        for (sspd_arc to = 0; to < count && sspd_graph_ban_count(graph) > 0; to++) {
            all.has_bans[arc] |= sspd_graph_turn_banned(graph, arc, to);
        }
    }
    enumerate(&all, sspd_query_source(query), SSPD_NONE, 0, 0, (totals){0});
    return all.best;
}

/* Checks a leg's arcs, and adds them to the sums. */
static bool is_valid_leg(const sspd_graph *graph, const sspd_result *result, size_t leg,
                         totals *sums) {
    const sspd_arc *const arcs = sspd_result_arcs(result);
    const sspd_vertex *const vertices = sspd_result_vertices(result);
    const size_t first = leg == 0 ? 0 : sspd_result_leg_end(result, leg - 1);
    bool *const seen = calloc(sspd_graph_vertex_count(graph), sizeof *seen);
    bool valid = seen != NULL && first <= sspd_result_leg_end(result, leg);
    for (size_t at = first; valid && at < sspd_result_leg_end(result, leg); at++) {
        seen[vertices[at]] = sspd_graph_ban_count(graph) == 0;
        valid = sspd_graph_arc_open(graph, arcs[at]) &&
                sspd_graph_arc_from(graph, arcs[at]) == vertices[at] &&
                sspd_graph_arc_to(graph, arcs[at]) == vertices[at + 1] && !seen[vertices[at + 1]] &&
                (at == first || sspd_graph_vertex_through(graph, vertices[at])) &&
                (at == 0 || !sspd_graph_turn_banned(graph, arcs[at - 1], arcs[at]));
        *sums = add_arc(*sums, graph, arcs[at]);
    }
    free(seen);
    return valid;
}

static totals verify_legs(const sspd_graph *graph, const sspd_query *query,
                          const sspd_result *result) {
    const size_t stops = sspd_query_stop_count(query);
    totals sums = {0};
    bool valid = sspd_result_found(result) && sspd_result_leg_count(result) == stops + 1 &&
                 sspd_result_leg_end(result, stops) == sspd_result_arc_count(result) &&
                 sspd_result_vertices(result)[0] == sspd_query_source(query);
    for (size_t leg = 0; valid && leg <= stops; leg++) {
        valid = is_valid_leg(graph, result, leg, &sums) &&
                sspd_result_vertices(result)[sspd_result_leg_end(result, leg)] ==
                    (leg < stops ? sspd_query_stop(query, leg) : sspd_query_target(query));
        assert_close(sspd_result_arrival_mean(result, leg), sums.mean, 1e-14);
        assert_close(sspd_result_arrival_stddev(result, leg), sqrt(variance_of(sums)), 1e-14);
    }
    ck_assert(valid);
    return sums;
}

/* Below this a double has lost digits, and no relative comparison can hold. */
static double normal_part(double value) {
    return value < 1e-290 ? 0 : value;
}

void verify_route(const sspd_graph *graph, const sspd_query *query, const sspd_result *result) {
    const totals sums = verify_legs(graph, query, result);
    const double cost = sums.cost;
    const double mean = sums.mean;
    const double variance = variance_of(sums);
    const double stddev = sqrt(variance);
    const double quantile = quantile_of(query);
    const bool is_budget = sspd_query_objective(query) == SSPD_OBJECTIVE_BUDGET;
    const double late = is_budget ? -quantile * stddev : mean - sspd_query_deadline(query);
    const double on_time =
        stddev > 0 ? (double)cdf(-late / stddev) : is_budget || mean <= latest_of(query);
    assert_close(sspd_result_cost(result), cost, 1e-14);
    assert_close(sspd_result_mean(result), mean, 1e-14);
    assert_close(sspd_result_stddev(result), stddev, 1e-14);
    assert_close(normal_part(sspd_result_on_time(result)), normal_part(on_time), TOLERANCE);
    assert_close(normal_part(sspd_result_expected_excess(result)),
                 normal_part(excess_of(late, stddev)), TOLERANCE);
    assert_close(normal_part(sspd_result_objective(result)),
                 normal_part(value_of(query, quantile, cost, mean, variance)), TOLERANCE);
}

void verify_result(const sspd_graph *graph, const sspd_query *query, const sspd_result *result,
                   double optimum) {
    const sspd_status status = sspd_result_status(result);
    if (status == SSPD_STATUS_NO_PATH || status == SSPD_STATUS_INFEASIBLE) {
        ck_assert_msg(status == SSPD_STATUS_NO_PATH ? isnan(optimum) : isinf(optimum),
                      "%s, but the optimum is %.17g", sspd_status_name(status), optimum);
        ck_assert(!sspd_result_found(result) && sspd_result_arc_count(result) == 0 &&
                  isnan(sspd_result_objective(result)));
        return;
    }
    const double bound = normal_part(sspd_result_lower_bound(result));
    ck_assert_msg(bound >= 0 && !(bound > optimum * (1 + TOLERANCE)),
                  "the bound %.17g is above the optimum %.17g", bound, optimum);
    if (sspd_result_found(result) || status == SSPD_STATUS_OPTIMAL) {
        verify_route(graph, query, result);
        ck_assert(isfinite(optimum) &&
                  sspd_result_lower_bound(result) <= sspd_result_objective(result));
    }
    if (status == SSPD_STATUS_OPTIMAL) {
        assert_close(normal_part(sspd_result_objective(result)), normal_part(optimum), TOLERANCE);
        assert_close(bound, normal_part(optimum), TOLERANCE);
    }
}

void assert_same_answer(const sspd_result *a, const sspd_result *b) {
    const size_t count = sspd_result_arc_count(a);
    ck_assert(sspd_result_status(a) == sspd_result_status(b) &&
              sspd_result_nodes(a) == sspd_result_nodes(b) && count == sspd_result_arc_count(b));
    ck_assert(count == 0 ||
              memcmp(sspd_result_arcs(a), sspd_result_arcs(b), count * sizeof(sspd_arc)) == 0);
}

const sspd_result *solve_verified(const sspd_graph *graph, sspd_bnb *bnb, const sspd_query *query,
                                  double optimum) {
    const sspd_result *result = NULL;
    ck_assert_msg(sspd_bnb_solve(bnb, query) == SSPD_OK && sspd_bnb_result(bnb, &result) == SSPD_OK,
                  "%s", sspd_bnb_message(bnb));
    ck_assert_int_eq(sspd_result_status(result), isnan(optimum)   ? SSPD_STATUS_NO_PATH
                                                 : isinf(optimum) ? SSPD_STATUS_INFEASIBLE
                                                                  : SSPD_STATUS_OPTIMAL);
    verify_result(graph, query, result, optimum);
    return result;
}
