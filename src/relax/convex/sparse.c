#include "relax/convex/sparse.h"

sspd_error sspd_sparse_reset(sspd_sparse *vector, sspd_memory *memory, sspd_control *control,
                             size_t size) {
    sspd_sparse_clear(vector);
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, vector->listed, size));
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
