/* Lists of links to try. A loop over each vertex's links mispredicts its end, which costs more than
 * the links do. So the kernels first list the links of many vertices, and then take them in one
 * loop. */
#ifndef SSPD_PATHS_WORKLIST_H
#define SSPD_PATHS_WORKLIST_H

#include "base/error.h"
#include "base/memory.h"

enum {
    SSPD_USUAL_DEGREE = 4 /* this many attempts are written for a vertex, whatever its degree */
};

typedef struct sspd_attempt {
    uint32_t link;
    uint32_t origin; /* says which vertex it leaves, in the caller's terms */
} sspd_attempt;

typedef uint32_t sspd_two_attempts __attribute__((vector_size(2 * sizeof(sspd_attempt))));

static inline void sspd_attempts_write(sspd_attempt *attempts, sspd_attempt first) {
    const sspd_two_attempts same = {first.link, first.origin, first.link, first.origin};
    const sspd_two_attempts near = same + (sspd_two_attempts){0, 0, 1, 0};
    const sspd_two_attempts far = same + (sspd_two_attempts){2, 0, 3, 0};
    memcpy(attempts, &near, sizeof near);
    memcpy(attempts + 2, &far, sizeof far);
}

/* Writes `degree` attempts from the place `count` on. There must be room for the usual degree of
 * `left` vertices, this one included, and there then is for the others. */
static inline sspd_error sspd_attempts_add(sspd_attempt **attempts, sspd_memory *memory,
                                           size_t count, sspd_attempt first, uint32_t degree,
                                           size_t left) {
    sspd_attempts_write(*attempts + count, first);
    if (__builtin_expect(degree > SSPD_USUAL_DEGREE, 0)) {
        SSPD_TRY(SSPD_RESERVE(memory, *attempts, count + degree + SSPD_USUAL_DEGREE * left));
        for (size_t next = SSPD_USUAL_DEGREE; next < degree; next += SSPD_USUAL_DEGREE) {
            first.link += SSPD_USUAL_DEGREE;
            sspd_attempts_write(*attempts + count + next, first);
        }
    }
    return SSPD_OK;
}

/* Lists the links of some vertices, each with its vertex's place among them for an origin. */
sspd_error sspd_attempts_list(sspd_attempt **attempts, sspd_memory *memory, const uint32_t *first,
                              const uint32_t *vertices, uint32_t vertex_count, size_t *count);

#endif
