#include "base/scratch.h"

enum {
    BYTES_A_STEP = 64 /* of polling */
};

sspd_error sspd_reserve_scratch(sspd_memory *memory, sspd_control *control, void *pointer,
                                size_t count, size_t size) {
    void *block = NULL;
    size_t bytes = 0;
    memcpy((void *)&block, pointer, sizeof block);
    if (block != NULL && !__builtin_mul_overflow(count, size, &bytes) &&
        bytes <= sspd_memory_capacity(block)) {
        return SSPD_OK;
    }
    sspd_memory_free(memory, block);
    block = NULL;
    memcpy(pointer, (const void *)&block, sizeof block);
    SSPD_TRY(sspd_memory_grow(memory, (void *)&block, count, size));
    bytes = control != NULL ? sspd_memory_capacity(block) : 0;
    const sspd_error error = sspd_control_fill(control, block, 0, bytes);
    if (error != SSPD_OK) {
        sspd_memory_free(memory, block);
        return error;
    }
    memcpy(pointer, (const void *)&block, sizeof block);
    return control != NULL ? sspd_control_spend(control, bytes / BYTES_A_STEP) : SSPD_OK;
}
