#include "base/memory.h"

#include <stdlib.h>

static void *resize(const sspd_allocator *allocator, void *block, size_t old_size,
                    size_t new_size) {
    if (allocator->resize != NULL) {
        return allocator->resize(allocator->user, block, old_size, new_size);
    }
    if (new_size == 0) {
        free(block);
        return NULL;
    }
    return realloc(block, new_size);
}

static void release(const sspd_allocator *allocator, sspd_block *block) {
    (void)resize(allocator, block, sizeof *block + block->capacity, 0);
}

/* Points the neighbours of `block` at `after` and `before` in its place. */
static void relink(sspd_memory *memory, const sspd_block *block, sspd_block *after,
                   sspd_block *before) {
    if (block->previous != NULL) {
        block->previous->next = after;
    } else {
        memory->blocks = after;
    }
    if (block->next != NULL) {
        block->next->previous = before;
    }
}

sspd_memory sspd_memory_make(sspd_allocator allocator) {
    return (sspd_memory){.allocator = allocator, .limit = SIZE_MAX};
}

void sspd_memory_clear(sspd_memory *memory) {
    const sspd_allocator allocator = memory->allocator;
    sspd_block *block = memory->blocks;
    memory->blocks = NULL;
    memory->used = 0;
    while (block != NULL) {
        sspd_block *const next = block->next;
        release(&allocator, block);
        block = next;
    }
}

void *sspd_memory_zeroed(sspd_memory *memory, size_t count, size_t size) {
    void *block = NULL;
    if (sspd_memory_grow(memory, (void *)&block, count, size) != SSPD_OK) {
        return NULL;
    }
    return memset(block, 0, count * size);
}

void sspd_memory_free(sspd_memory *memory, void *block) {
    if (block == NULL) {
        return;
    }
    sspd_block *const header = (sspd_block *)block - 1;
    relink(memory, header, header->next, header->previous);
    memory->used -= header->capacity;
    if (memory->allocator.resize != NULL) {
        release(&memory->allocator, header);
        return;
    }
    /* Once glibc has freed a mapped block, it serves that size from its heap, where each array that
     * is outgrown leaves a resident hole. A block that shrinks first does not have that effect. */
    void *const rest = realloc(header, sizeof *header);
    free(rest != NULL ? rest : header);
}

sspd_error sspd_memory_grow(sspd_memory *memory, void *pointer, size_t count, size_t size) {
    void *block = NULL;
    memcpy(&block, pointer, sizeof block);
    const size_t held = sspd_memory_capacity(block);

    size_t needed = 0;
    if (__builtin_mul_overflow(count, size, &needed) || needed > SIZE_MAX / 4) {
        return SSPD_ERROR_MEMORY;
    }
    const size_t others = memory->used - held;
    const size_t room = memory->limit > others ? memory->limit - others : 0;
    if (needed > room) {
        memory->limit_reached = true;
        return SSPD_ERROR_MEMORY;
    }
    size_t capacity = held + held / 2;
    capacity = capacity < needed ? needed : capacity;
    capacity = capacity > room ? room : capacity;

    sspd_block *const old = block == NULL ? NULL : (sspd_block *)block - 1;
    sspd_block *const header = resize(&memory->allocator, old, old == NULL ? 0 : sizeof *old + held,
                                      sizeof *old + capacity);
    if (header == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    if (block == NULL) {
        *header = (sspd_block){.next = memory->blocks};
    }
    header->capacity = capacity;
    relink(memory, header, header, header);
    memory->used = others + capacity;
    block = header + 1;
    memcpy(pointer, &block, sizeof block);
    return SSPD_OK;
}
