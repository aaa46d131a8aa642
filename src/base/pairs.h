/* A hash table from pairs of ids to an id, with room for a count that is known at the start. */
#ifndef SSPD_BASE_PAIRS_H
#define SSPD_BASE_PAIRS_H

#include "base/memory.h"

typedef struct sspd_pair {
    uint32_t first;
    uint32_t second;
    uint32_t value; /* SSPD_NONE while the pair is not in the table */
} sspd_pair;

typedef struct sspd_pairs {
    sspd_pair *slots;
    size_t size;
} sspd_pairs;

sspd_error sspd_pairs_make(sspd_pairs *pairs, sspd_memory *memory, size_t most);

/* The place of the pair's value. Storing one there adds the pair. */
uint32_t *sspd_pairs_at(const sspd_pairs *pairs, uint32_t first, uint32_t second);

#endif
