#include "bnb/dominance.h"

#include "base/error.h"

static unsigned no_worse(const sspd_sums *a, const sspd_sums *b) {
    return (unsigned)(a->cost <= b->cost) & (a->mean <= b->mean) & (a->own <= b->own) &
           (a->shared <= b->shared);
}

sspd_error sspd_dominance_reset(sspd_dominance *dominance, sspd_memory *memory, size_t vertex_count,
                                sspd_sums relevance) {
    SSPD_TRY(SSPD_RESERVE(memory, dominance->lists, vertex_count));
    SSPD_TRY(SSPD_RESERVE(memory, dominance->labels, 1));
    memset(dominance->lists, 0, vertex_count * sizeof *dominance->lists);
    dominance->used = 0;
    dominance->relevance = relevance;
    return SSPD_OK;
}

bool sspd_dominance_covers(const sspd_dominance *dominance, uint32_t vertex, sspd_sums sums) {
    const sspd_label_list *const list = &dominance->lists[vertex];
    const sspd_sums *const labels = dominance->labels + list->first;
    for (uint32_t at = 0; at < list->count; at++) {
        if (no_worse(&labels[at], &sums)) {
            return true;
        }
    }
    return false;
}

sspd_error sspd_dominance_add(sspd_dominance *dominance, sspd_memory *memory, uint32_t vertex,
                              sspd_sums sums) {
    const sspd_sums relevance = dominance->relevance;
    const sspd_sums label = {sums.cost * relevance.cost, sums.mean * relevance.mean,
                             sums.own * relevance.own, sums.shared * relevance.shared};
    sspd_label_list *const list = &dominance->lists[vertex];
    if (list->count == list->capacity) {
        const uint32_t capacity = 2 * list->capacity + 1;
        SSPD_TRY(SSPD_RESERVE(memory, dominance->labels, dominance->used + capacity));
        memcpy(dominance->labels + dominance->used, dominance->labels + list->first,
               list->count * sizeof label);
        list->first = dominance->used;
        list->capacity = capacity;
        dominance->used += capacity;
    }

    sspd_sums *const labels = dominance->labels + list->first;
    uint32_t kept = 0;
    for (uint32_t at = 0; at < list->count; at++) {
        if (!no_worse(&label, &labels[at])) {
            labels[kept++] = labels[at];
        }
    }
    labels[kept] = label;
    list->count = kept + 1;
    return SSPD_OK;
}
