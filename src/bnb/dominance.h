/* For each vertex, the sums of the prefixes that were expanded there, and whether one of them makes
 * a new prefix needless. docs/trees.md says why each rule is valid. */
#ifndef SSPD_BNB_DOMINANCE_H
#define SSPD_BNB_DOMINANCE_H

#include "solve/state.h"

/* Its room is 0, 2, 6, 14 and so on: the least of these that holds its labels. */
typedef struct sspd_label_list {
    uint32_t first;
    uint32_t count;
} sspd_label_list;

typedef struct sspd_dominance {
    const sspd_solve *solve;
    sspd_label_list *lists; /* by vertex */
    sspd_sums *labels;      /* a full list moves to the end, with twice the room */
    size_t used;
    sspd_sums relevance; /* a sum that the objective ignores is stored as 0 */
    double least_rate;   /* at which a route's standard deviation falls with its variance */
} sspd_dominance;

sspd_error sspd_dominance_reset(sspd_dominance *dominance, sspd_relax *relax);

/* Whether an expanded prefix at the vertex is no worse, however a route that beats the cutoff goes
 * on. Equal sums count, which ends cycles and ties. */
bool sspd_dominance_covers(const sspd_dominance *dominance, uint32_t vertex, const sspd_sums *sums);

sspd_error sspd_dominance_add(sspd_dominance *dominance, sspd_relax *relax, uint32_t vertex,
                              const sspd_sums *sums);

#endif
