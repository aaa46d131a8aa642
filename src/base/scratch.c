#include "base/scratch.h"

enum {
    BYTES_A_STEP = 64, /* of polling */
    PIECE = BYTES_A_STEP * SSPD_POLL_STEPS,
    /* From this size on, the C library moves a block's pages and copies nothing. */
    LEAST_REMAPPED = 32 << 20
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

sspd_error sspd_grow_polling(sspd_memory *memory, sspd_control *control, void *pointer,
                             size_t count, size_t size) {
    char *old = NULL;
    char *block = NULL;
    memcpy((void *)&old, pointer, sizeof old);
    const size_t held = sspd_memory_capacity(old);
    if (held <= PIECE || held >= LEAST_REMAPPED || count > 2 * held / size ||
        memory->limit - memory->used < 2 * held) {
        return sspd_memory_grow(memory, pointer, count, size);
    }
    SSPD_TRY(sspd_memory_grow(memory, (void *)&block, 2 * held, 1));
    for (size_t done = 0; done < held; done += PIECE) {
        const sspd_error error = sspd_control_poll(control);
        if (error != SSPD_OK) {
            sspd_memory_free(memory, block);
            return error;
        }
        memcpy(block + done, old + done, held - done < PIECE ? held - done : PIECE);
    }
    sspd_memory_free(memory, old);
    memcpy(pointer, (const void *)&block, sizeof block);
    return SSPD_OK;
}
