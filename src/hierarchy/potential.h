/* Lower bounds on the length from any vertex to one target, under any linear weight.
 *
 * The lanes' distances are computed lazily (Strasser and Zeitz), for the vertices that are asked
 * about and their ancestors. They serve every weight, and last until the target changes. */
#ifndef SSPD_HIERARCHY_POTENTIAL_H
#define SSPD_HIERARCHY_POTENTIAL_H

#include "hierarchy/hierarchy.h"

/* A mix of some lanes that weighs no arc more than a given weight does. */
typedef struct sspd_mix {
    double share[SSPD_TERMS];
    uint32_t lane[SSPD_TERMS];
} sspd_mix;

typedef struct sspd_potential {
    /* Set before a start. The hierarchy is the same for as long as the arrays last. */
    const sspd_hierarchy *hierarchy;
    sspd_memory *memory;
    sspd_control *control;
    bool is_wide;

    sspd_vertex target;
    uint64_t customisation; /* that the distances belong to, or 0 */
    uint32_t *place;        /* by rank: where its distances are, or 0 while they are unknown */
    uint32_t *ranks;        /* by place, from 1 up to `count` */
    sspd_floats *distances; /* by place */
    uint32_t count;
    uint32_t *path; /* in the elimination tree */
} sspd_potential;

sspd_error sspd_potential_start(sspd_potential *potential, sspd_vertex target);

/* Computes the distances of a rank that has none. */
sspd_error sspd_potential_extend(sspd_potential *potential, uint32_t rank);

/* The distances from a vertex of the index, which last until the next call. */
static inline sspd_error sspd_potential_at(sspd_potential *potential, uint32_t vertex,
                                           const sspd_floats **distances) {
    const uint32_t rank = potential->hierarchy->rank_in_index[vertex];
    SSPD_TRY(potential->place[rank] == 0 ? sspd_potential_extend(potential, rank) : SSPD_OK);
    *distances = &potential->distances[potential->place[rank]];
    return SSPD_OK;
}

/* The mix that gives the highest bound at these distances. It allows for their rounding. */
sspd_mix sspd_mix_best(const sspd_hierarchy *hierarchy, sspd_link_weight weight,
                       const sspd_floats *distances);

/* It is infinite or NaN if the target is out of reach. */
static inline double sspd_mix_bound(const sspd_mix *mix, const sspd_floats *distances) {
    return mix->share[0] * (double)distances->lane[mix->lane[0]] +
           mix->share[1] * (double)distances->lane[mix->lane[1]] +
           mix->share[2] * (double)distances->lane[mix->lane[2]];
}

#endif
