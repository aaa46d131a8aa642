/* The slots of a graph's profile, each with its own set of delays. */
#ifndef SSPD_GRAPH_PROFILE_H
#define SSPD_GRAPH_PROFILE_H

#include "graph/sums.h"

#include <sspd/profile.h>

#include <math.h>

typedef enum sspd_slot_term {
    SSPD_SLOT_MEAN, /* NaN if the slot does not list the arc */
    SSPD_SLOT_VARIANCE,
    SSPD_SLOT_SHARED_VARIANCE,
    SSPD_SLOT_TERMS
} sspd_slot_term;

/* Each query may have another slot, so its delays are seldom in the cache. They lie in an array for
 * each term, so that a search fetches only the terms that it weighs. */
typedef struct sspd_slot_record {
    unsigned days;
    double start;
    double end;
    float *delays[SSPD_SLOT_TERMS]; /* of the arcs below `delay_count` */
    size_t delay_count;
} sspd_slot_record;

/* Whether the slot, which may be NULL, has a delay for the arc in place of the graph's own. */
static inline bool sspd_slot_lists(const sspd_slot_record *slot, sspd_arc arc) {
    return slot != NULL && arc < slot->delay_count && !isnan(slot->delays[SSPD_SLOT_MEAN][arc]);
}

/* Of an arc that it lists. `is_shared` may be false if the graph has no shared variance. */
static inline sspd_sums sspd_slot_sums(const sspd_slot_record *slot, sspd_arc arc, double cost,
                                       bool is_shared) {
    const double shared = is_shared ? (double)slot->delays[SSPD_SLOT_SHARED_VARIANCE][arc] : 0;
    return (sspd_sums){cost, (double)slot->delays[SSPD_SLOT_MEAN][arc],
                       (double)slot->delays[SSPD_SLOT_VARIANCE][arc] - shared, sqrt(shared)};
}

/* Has `fill` add slots to an empty profile. That then takes the old one's place, unless it fails.
 */
sspd_error sspd_graph_replace_profile(sspd_graph *graph, sspd_error (*fill)(void *user),
                                      void *user);

#endif
