/* Right answers that owe nothing to the solver: seeded problems, brute force, and the verifier. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include <sspd/sspd.h>

typedef struct dice {
    uint64_t state;
} dice;

double roll(dice *from);                     /* in [0, 1) */
uint32_t roll_below(dice *from, size_t end); /* in [0, end) */

/* Fills an empty graph with a small network of at most `size` vertices, from 3 to 63. By its seed
 * it is layered, acyclic or cyclic, has ties, zeros, opposed or wildly spread weights, and loops,
 * parallel and closed arcs, and vertices without through traffic. */
void fill_small_graph(sspd_graph *graph, uint64_t seed, size_t size);

/* Sets a query, mostly from the first vertex to the last, with a deadline that matters. */
void pick_query(const sspd_graph *graph, sspd_query *query, sspd_objective objective,
                uint64_t seed);

/* Gives the arcs shared variance. By the seed their fractions are all 1, each 0 or 1, or between.
 */
void share_variance(sspd_graph *graph, uint64_t seed);

/* Gives the graph a skewness from 0.05 to the limit. */
void skew_delays(sspd_graph *graph, uint64_t seed);

/* Adds slots of a few seconds from Monday 00:00 on, with gaps, that list most arcs. The query gets
 * a departure, an arrival or both among them. */
void add_profile(sspd_graph *graph, sspd_query *query, uint64_t seed);

/* Bans about this part of all turns. */
void ban_turns(sspd_graph *graph, uint64_t seed, double part);

/* Sets up to two stops, anywhere. */
void pick_stops(const sspd_graph *graph, sspd_query *query, uint64_t seed);

/* The query's objective at these sums of a normal delay, or infinity if they miss its on-time
 * level. */
double objective_at(const sspd_query *query, double cost, double mean, double variance);

/* The least objective over all routes that repeat nothing within a leg, unless to get round a ban:
 * NaN without a route, infinity if none is on time. */
double brute_force(const sspd_graph *graph, const sspd_query *query);

/* Asserts that the route is valid and, as far as bans and stops allow, simple, and recomputes each
 * figure from its arcs. */
void verify_route(const sspd_graph *graph, const sspd_query *query, const sspd_result *result);

/* Asserts that the result of a search is true, given what brute_force() says: it is the optimum if
 * the status claims so, and otherwise brackets it. */
void verify_result(const sspd_graph *graph, const sspd_query *query, const sspd_result *result,
                   double optimum);

/* Asserts that two results have the same status, route and amount of search. */
void assert_same_answer(const sspd_result *a, const sspd_result *b);

/* Solves, asserts that the search ran to its end with a true result, and gives that result. */
const sspd_result *solve_verified(const sspd_graph *graph, sspd_bnb *bnb, const sspd_query *query,
                                  double optimum);

#endif
