/* What the tests of the convex relaxation share. */
#ifndef TESTS_RELAX_FLOWS_H
#define TESTS_RELAX_FLOWS_H

#include "support/rig.h"

/* The two solvers, as the range of a loop test. */
enum {
    FIRST_SOLVER = SSPD_RELAXATION_GRADIENT,
    SOLVERS_END = SSPD_RELAXATION_FRANK_WOLFE + 1
};

/* The certified gap at which a solver ends by default. */
double default_gap(int solver);

/* The rig's relaxation handle, set to this solver. */
sspd_relax *use_solver(const rig *with, int solver);

/* Sets a query from the first vertex to the last. */
void ask_across(const rig *with, double deadline, double penalty);

/* The same on a graph of at least two vertices, with a deadline that the cheapest route misses. */
void ask_tight(const rig *with, double penalty);

/* A generated acyclic graph with such a query. */
rig make_dag_rig(size_t vertices, size_t arcs, uint64_t seed, double penalty);

/* Asserts that the result is a unit flow, and recomputes its figures from that flow. */
void verify_flow(const rig *with, const sspd_result *result);

/* Solves the relaxation alone, asserts the status, verifies the flow, and gives the result. */
const sspd_result *relax_verified(const rig *with, sspd_status status);

/* The value of a verified flow that is all but optimal on the whole graph. No true bound is above
 * it. */
double relaxed_ceiling(const rig *with);

/* Asserts that the result's bound is not above a value that some flow has. */
void verify_bound(const sspd_result *result, double ceiling);

/* Solves alone, and asserts that the value and the bound are within the solver's gap. */
const sspd_result *assert_solves_to(const rig *with, int solver, double optimum);

double flow_on(const sspd_result *result, sspd_arc arc);

#endif
