#include "relax/convex/sparse.h"

enum {
    BYTES_A_STEP = 64 /* of polling */
};

sspd_error sspd_reserve_zeros(sspd_memory *memory, sspd_control *control, void *pointer,
                              size_t count, size_t size) {
    char *block = NULL;
    memcpy((void *)&block, pointer, sizeof block);
    const size_t held = sspd_memory_capacity(block);
    SSPD_TRY(sspd_memory_reserve(memory, block, pointer, count, size));
    memcpy((void *)&block, pointer, sizeof block);
    const size_t added = sspd_memory_capacity(block) - held;
    const sspd_error error = sspd_control_fill(control, block + held, 0, added);
    if (error != SSPD_OK) {
        sspd_memory_free(memory, block);
        block = NULL;
        memcpy(pointer, (const void *)&block, sizeof block);
        return error;
    }
    return sspd_control_spend(control, added / BYTES_A_STEP);
}

sspd_error sspd_sparse_reset(sspd_sparse *vector, sspd_memory *memory, sspd_control *control,
                             size_t size) {
    sspd_sparse_clear(vector);
    SSPD_TRY(SSPD_RESERVE(memory, vector->listed, size));
    return SSPD_RESERVE_ZEROS(memory, control, vector->value, size);
}

void sspd_sparse_clear(sspd_sparse *vector) {
    for (uint32_t at = 0; at < vector->count; at++) {
        vector->value[vector->listed[at]] = 0;
    }
    vector->count = 0;
}

void sspd_sparse_blend(sspd_sparse *mean, const sspd_sparse *vector, double share) {
    const uint32_t count = mean->count;
    mean->count = 0;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t place = mean->listed[at];
        mean->value[place] *= 1 - share;
        mean->listed[mean->count] = place;
        mean->count += mean->value[place] > 0;
    }
    for (uint32_t at = 0; at < vector->count; at++) {
        sspd_sparse_add(mean, vector->listed[at], share * vector->value[vector->listed[at]]);
    }
}
