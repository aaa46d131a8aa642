/* For each vertex, the sums of the prefixes that were expanded there and that no other one beats.
 */
#ifndef SSPD_BNB_DOMINANCE_H
#define SSPD_BNB_DOMINANCE_H

#include "base/memory.h"
#include "base/sums.h"

typedef struct sspd_label_list {
    size_t first;
    uint32_t count;
    uint32_t capacity;
} sspd_label_list;

typedef struct sspd_dominance {
    sspd_label_list *lists; /* by vertex */
    sspd_sums *labels;      /* a full list moves to the end, with twice the room */
    size_t used;
    sspd_sums relevance; /* a sum that the objective ignores is stored as 0 */
} sspd_dominance;

sspd_error sspd_dominance_reset(sspd_dominance *dominance, sspd_memory *memory, size_t vertex_count,
                                sspd_sums relevance);

/* Whether an expanded prefix at the vertex is no worse in any sum. Equal counts, which ends cycles
 * and ties. */
bool sspd_dominance_covers(const sspd_dominance *dominance, uint32_t vertex, sspd_sums sums);

sspd_error sspd_dominance_add(sspd_dominance *dominance, sspd_memory *memory, uint32_t vertex,
                              sspd_sums sums);

#endif
