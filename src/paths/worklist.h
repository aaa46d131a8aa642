/* Worklists of links to relax. The processor mispredicts the end of a loop over one vertex's links,
 * and that costs more than the links do. So the kernels first list the links of many vertices, and
 * then relax them in one loop. */
#ifndef SSPD_PATHS_WORKLIST_H
#define SSPD_PATHS_WORKLIST_H

#include "base/error.h"
#include "base/memory.h"

enum {
    SSPD_USUAL_DEGREE = 4 /* this many items are written for a vertex, whatever its degree */
};

typedef struct sspd_work_item {
    uint32_t link;
    uint32_t origin; /* says which vertex it leaves, in the caller's terms */
} sspd_work_item;

typedef uint32_t sspd_two_items __attribute__((vector_size(2 * sizeof(sspd_work_item))));

static inline void sspd_worklist_write(sspd_work_item *worklist, sspd_work_item first) {
    const sspd_two_items same = {first.link, first.origin, first.link, first.origin};
    const sspd_two_items near = same + (sspd_two_items){0, 0, 1, 0};
    const sspd_two_items far = same + (sspd_two_items){2, 0, 3, 0};
    memcpy(worklist, &near, sizeof near);
    memcpy(worklist + 2, &far, sizeof far);
}

/* Writes `degree` items from the place `count` on. There must be room for the usual degree of
 * `left` vertices, this one included, and there then is for the others. */
static inline sspd_error sspd_worklist_add(sspd_work_item **worklist, sspd_memory *memory,
                                           size_t count, sspd_work_item first, uint32_t degree,
                                           size_t left) {
    sspd_worklist_write(*worklist + count, first);
    if (__builtin_expect(degree > SSPD_USUAL_DEGREE, 0)) {
        SSPD_TRY(SSPD_RESERVE(memory, *worklist, count + degree + SSPD_USUAL_DEGREE * left));
        for (size_t next = SSPD_USUAL_DEGREE; next < degree; next += SSPD_USUAL_DEGREE) {
            first.link += SSPD_USUAL_DEGREE;
            sspd_worklist_write(*worklist + count + next, first);
        }
    }
    return SSPD_OK;
}

/* Lists the links of some vertices, each with its vertex's place among them for an origin. */
sspd_error sspd_worklist_fill(sspd_work_item **worklist, sspd_memory *memory, const uint32_t *first,
                              const uint32_t *vertices, uint32_t vertex_count, size_t *count);

#endif
