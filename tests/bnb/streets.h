/* Seeded streets, journeys, options and traffic, for the runs against brute force. */
#ifndef TESTS_BNB_STREETS_H
#define TESTS_BNB_STREETS_H

#include "support/oracle.h"
#include "support/rig.h"

/* GRAPHS=1000000 in the environment makes a long run. */
uint64_t graph_count(void);

sspd_objective objective_of(uint64_t seed);

/* Most solves have the defaults. One round alone leaves more of the proof to the search. */
void pick_options(sspd_bnb *bnb, uint64_t seed);

/* Streets that mostly run both ways, along a line with a few more across it. */
void fill_streets(sspd_graph *graph, dice *luck, uint32_t count, uint32_t extra);

void pick_journey(const rig *with, dice *luck, uint64_t seed);

/* Changes some arcs in place, once the index is built. */
void change_traffic(sspd_graph *graph, size_t arc_count, uint64_t seed);

#endif
