#include "base/pairs.h"

#include "base/error.h"
#include "base/random.h"

sspd_error sspd_pairs_make(sspd_pairs *pairs, sspd_memory *memory, size_t most) {
    *pairs = (sspd_pairs){NULL, most + most / 2 + 1};
    SSPD_TRY(SSPD_RESERVE(memory, pairs->slots, pairs->size));
    memset(pairs->slots, 0xFF, pairs->size * sizeof *pairs->slots);
    return SSPD_OK;
}

/* The table's address salts the hash, so that no fixed file makes all pairs collide. */
uint32_t *sspd_pairs_at(const sspd_pairs *pairs, uint32_t first, uint32_t second) {
    const uint64_t hash = sspd_scramble(((uint64_t)first << 32 | second) ^ (uintptr_t)pairs->slots);
    sspd_pair *slot = &pairs->slots[hash % pairs->size];
    while (slot->value != SSPD_NONE && (slot->first != first || slot->second != second)) {
        slot = slot + 1 < pairs->slots + pairs->size ? slot + 1 : pairs->slots;
    }
    slot->first = first;
    slot->second = second;
    return &slot->value;
}
