/* A vector that is mostly zero and nowhere negative. Reading an entry takes constant time, and all
 * else takes time in proportion to the entries that are not zero. */
#ifndef SSPD_RELAX_CONVEX_SPARSE_H
#define SSPD_RELAX_CONVEX_SPARSE_H

#include "base/scratch.h"

typedef struct sspd_sparse {
    double *value;
    uint32_t *listed; /* the places of the entries above zero, in the order of their coming */
    uint32_t count;
} sspd_sparse;

/* Makes it a vector of at least `size` zeros. */
sspd_error sspd_sparse_reset(sspd_sparse *vector, sspd_memory *memory, sspd_control *control,
                             size_t size);

void sspd_sparse_clear(sspd_sparse *vector);

static inline void sspd_sparse_add(sspd_sparse *vector, uint32_t place, double amount) {
    if (vector->value[place] == 0 && amount > 0) {
        vector->listed[vector->count++] = place;
    }
    vector->value[place] += amount;
}

/* Sets `mean` to (1 - share) mean + share vector. A share of 1 copies. */
void sspd_sparse_blend(sspd_sparse *mean, const sspd_sparse *vector, double share);

#endif
