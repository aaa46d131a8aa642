#include "support/oracle.h"

#include "support/suite.h"

#include <stdlib.h>

static const double TOLERANCE = 1e-10;

/* Long doubles have the digits to spare that the plain formulas lose in the tails. */
static long double cdf(long double z) {
    return erfcl(-z / sqrtl(2)) / 2;
}

/* A query with all that its graph adds to it. */
typedef struct problem {
    const sspd_graph *graph;
    const sspd_query *query;
    sspd_objective objective;
    sspd_slot slot;
    long double rho;
    long double sigma;
    double quantile;
} problem;

/* P(late) is the cdf of this. */
static long double score_of(const problem *of, long double lead) {
    if (of->rho == 0) {
        return lead;
    }
    return of->rho * lead >= 1 ? HUGE_VALL : -log1pl(-of->rho * lead) / of->sigma - of->sigma / 2;
}

static double excess_of(const problem *of, double late, double stddev) {
    if (stddev == 0) {
        return fmax(late, 0);
    }
    const long double lead = (long double)late / stddev;
    const long double z = score_of(of, lead);
    const long double tail = of->rho == 0 ? expl(-z * z / 2) / sqrtl(2 * acosl(-1))
                                          : (cdf(z + of->sigma) - cdf(z)) / of->rho;
    return (double)(stddev * (tail + lead * cdf(z)));
}

static problem pose(const sspd_graph *graph, const sspd_query *query, sspd_slot slot) {
    const long double skewness = graph == NULL ? 0 : sspd_graph_skewness(graph);
    const long double root = cbrtl(skewness / 2 + sqrtl(skewness * skewness / 4 + 1));
    const long double rho = root - 1 / root;
    problem of = {graph, query, sspd_query_objective(query), slot, rho, sqrtl(log1pl(rho * rho)),
                  0};
    const double level = sspd_query_level(query);
    double high = level > 0.5 && cdf(score_of(&of, 0)) > 1 - level ? 1e9 : 0;
    while (high - of.quantile > 1e-15 * high) {
        const double middle = (of.quantile + high) / 2;
        *(cdf(score_of(&of, -middle)) > 1 - level ? &of.quantile : &high) = middle;
    }
    return of;
}

static double latest_of(const sspd_query *query) {
    const double deadline = sspd_query_deadline(query);
    const bool is_constraint = sspd_query_objective(query) != SSPD_OBJECTIVE_PENALTY;
    return deadline + (is_constraint ? 1e-12 * fabs(deadline) : 0);
}

static double value_of(const problem *of, double cost, double mean, double variance) {
    const double budget = mean + of->quantile * sqrt(variance);
    const double late = mean - sspd_query_deadline(of->query);
    switch (of->objective) {
    case SSPD_OBJECTIVE_BUDGET:
        return budget;
    case SSPD_OBJECTIVE_ON_TIME:
        return budget <= latest_of(of->query) ? cost : HUGE_VAL;
    case SSPD_OBJECTIVE_LIKELIEST:
        return mean > latest_of(of->query) ? HUGE_VAL
               : variance == 0             ? 0
                                           : (double)cdf(score_of(of, late / sqrt(variance)));
    default:
        return cost + sspd_query_penalty(of->query) * excess_of(of, late, sqrt(variance));
    }
}

double objective_at(const sspd_query *query, double cost, double mean, double variance) {
    const problem of = pose(NULL, query, SSPD_NONE);
    return value_of(&of, cost, mean, variance);
}

typedef struct totals {
    double cost;
    double mean;
    double own;
    double shared;
} totals;

static totals add_arc(totals sums, const sspd_graph *graph, sspd_slot slot, sspd_arc arc) {
    const bool listed = !isnan(sspd_graph_slot_mean(graph, slot, arc));
    const double mean =
        listed ? sspd_graph_slot_mean(graph, slot, arc) : sspd_graph_arc_mean(graph, arc);
    const double variance =
        listed ? sspd_graph_slot_variance(graph, slot, arc) : sspd_graph_arc_variance(graph, arc);
    const double shared = listed ? sspd_graph_slot_shared_variance(graph, slot, arc)
                                 : sspd_graph_arc_shared_variance(graph, arc);
    return (totals){sums.cost + sspd_graph_arc_cost(graph, arc), sums.mean + mean,
                    sums.own + (variance - shared), sums.shared + sqrt(shared)};
}

static double variance_of(totals sums) {
    return sums.own + sums.shared * sums.shared;
}

typedef struct enumeration {
    problem of;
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
    const sspd_graph *const graph = all->of.graph;
    const size_t stops = sspd_query_stop_count(all->of.query);
    if (vertex ==
        (leg < stops ? sspd_query_stop(all->of.query, leg) : sspd_query_target(all->of.query))) {
        const double value = value_of(&all->of, sums.cost, sums.mean, variance_of(sums));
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
                      add_arc(sums, graph, all->of.slot, arc));
            all->driven[arc] ^= 1U << leg;
        }
    }
}

static double least_value(problem of) {
    const sspd_graph *const graph = of.graph;
    const sspd_query *const query = of.query;
    const size_t count = sspd_graph_arc_count(graph);
    ck_assert(sspd_graph_vertex_count(graph) < 64 && count <= 1024 &&
              sspd_query_stop_count(query) < 8);
    enumeration all = {.of = of, .best = NAN};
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

static sspd_slot slot_of(const sspd_graph *graph, const sspd_query *query) {
    const bool departs = !isnan(sspd_query_departure(query));
    const double time = departs ? sspd_query_departure(query) : sspd_query_arrival(query);
    if (isnan(time)) {
        return SSPD_NONE;
    }
    const double unit = isnan(sspd_graph_time_unit(graph)) ? 1 : sspd_graph_time_unit(graph);
    const double mean = least_value(
        (problem){graph, query, SSPD_OBJECTIVE_BUDGET, .slot = sspd_graph_find_slot(graph, time)});
    return sspd_graph_find_slot(graph, time + (departs ? mean : -mean) / 2 * unit);
}

double brute_force(const sspd_graph *graph, const sspd_query *query) {
    return least_value(pose(graph, query, slot_of(graph, query)));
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
        *sums = add_arc(*sums, graph, sspd_result_slot(result), arcs[at]);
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
    const problem of = pose(graph, query, sspd_result_slot(result));
    const bool is_budget = sspd_query_objective(query) == SSPD_OBJECTIVE_BUDGET;
    const double late = is_budget ? -of.quantile * stddev : mean - sspd_query_deadline(query);
    const double on_time = stddev > 0 ? (double)cdf(-score_of(&of, late / stddev))
                                      : is_budget || mean <= latest_of(query);
    assert_close(sspd_result_cost(result), cost, 1e-14);
    assert_close(sspd_result_mean(result), mean, 1e-14);
    assert_close(sspd_result_stddev(result), stddev, 1e-14);
    assert_close(sspd_result_shared_stddev(result), sums.shared, 1e-14);
    assert_close(normal_part(sspd_result_on_time(result)), normal_part(on_time), TOLERANCE);
    assert_close(normal_part(sspd_result_expected_excess(result)),
                 normal_part(excess_of(&of, late, stddev)), TOLERANCE);
    /* A limit may leave a likeliest query with a route whose mean is late. */
    const double value = value_of(&of, cost, mean, variance);
    const bool is_chance = of.objective == SSPD_OBJECTIVE_LIKELIEST && isinf(value);
    assert_close(normal_part(sspd_result_objective(result)),
                 normal_part(is_chance ? 1 - on_time : value), TOLERANCE);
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
        ck_assert((isfinite(optimum) || sspd_query_objective(query) == SSPD_OBJECTIVE_LIKELIEST) &&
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
