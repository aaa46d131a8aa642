#include "paths/worklist.h"

sspd_error sspd_worklist_fill(sspd_work_item **worklist, sspd_memory *memory, const uint32_t *first,
                              const uint32_t *vertices, uint32_t vertex_count, size_t *count) {
    SSPD_TRY(SSPD_RESERVE(memory, *worklist, SSPD_USUAL_DEGREE * (size_t)vertex_count));
    size_t listed = 0;
    for (uint32_t at = 0; at < vertex_count; at++) {
        const uint32_t link = first[vertices[at]];
        const uint32_t degree = first[vertices[at] + 1] - link;
        SSPD_TRY(sspd_worklist_add(worklist, memory, listed, (sspd_work_item){link, at}, degree,
                                   vertex_count - at));
        listed += degree;
    }
    *count = listed;
    return SSPD_OK;
}
