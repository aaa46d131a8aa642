/* The slots of a graph's profile, each with its own set of delays. */
#ifndef SSPD_GRAPH_PROFILE_H
#define SSPD_GRAPH_PROFILE_H

#include "graph/sums.h"

#include <sspd/profile.h>

#include <math.h>

typedef struct sspd_slot_delay {
    float mean; /* NaN if the slot does not list the arc */
    float variance;
    float shared_variance;
} sspd_slot_delay;

typedef struct sspd_slot_record {
    unsigned days;
    double start;
    double end;
    sspd_slot_delay *delays; /* of the arcs below `delay_count` */
    size_t delay_count;
} sspd_slot_record;

/* An arc's delay during a slot, or NULL where the graph's own holds. The slot may be NULL. */
static inline const sspd_slot_delay *sspd_slot_lookup(const sspd_slot_record *slot, sspd_arc arc) {
    return slot != NULL && arc < slot->delay_count && !isnan(slot->delays[arc].mean)
               ? &slot->delays[arc]
               : NULL;
}

static inline sspd_sums sspd_slot_sums(const sspd_slot_delay *delay, double cost) {
    const double shared = (double)delay->shared_variance;
    return (sspd_sums){cost, (double)delay->mean, (double)delay->variance - shared, sqrt(shared)};
}

/* Has `fill` add slots to an empty profile. That then takes the old one's place, unless it fails.
 */
sspd_error sspd_graph_replace_profile(sspd_graph *graph, sspd_error (*fill)(void *user),
                                      void *user);

#endif
