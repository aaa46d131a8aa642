/* With a hierarchy, the forward frontier is an A* search that goes all the way. Its `scans` hold
 * every distance that it has set, and its heap their places, by the bound on a route through them.
 * Rounding can make the potential inconsistent, so a vertex may be scanned again. */
#include "paths/bidirectional.h"

static inline sspd_error reach(sspd_bidirectional *search, sspd_heap_entry entry) {
    sspd_frontier *const frontier = &search->frontiers[SSPD_FORWARD];
    const sspd_floats *distances = NULL;
    SSPD_TRY(sspd_potential_at(&search->potential, entry.id, &distances));
    const sspd_heap_entry waiting = {entry.key + sspd_mix_bound(&search->mix, distances), entry.id,
                                     (uint32_t)frontier->scan_count};
    frontier->scans[frontier->scan_count++] = entry;
    frontier->distance[entry.id] = entry.key;
    return waiting.key < HUGE_VAL
               ? sspd_heap_insert(&frontier->heap, search->space->memory, waiting)
               : SSPD_OK;
}

sspd_error sspd_guided_start(sspd_bidirectional *search) {
    const sspd_search_space *const space = search->space;
    sspd_potential *const potential = &search->potential;
    sspd_frontier *const frontier = &search->frontiers[SSPD_FORWARD];
    const sspd_floats *distances = NULL;
    potential->hierarchy = space->hierarchy;
    potential->memory = space->memory;
    potential->control = space->control;
    potential->is_wide = space->is_wide;
    SSPD_TRY(sspd_potential_start(potential, search->target));
    SSPD_TRY(sspd_potential_at(potential, search->source, &distances));
    search->mix = sspd_mix_best(space->hierarchy, space->weight, distances);
    SSPD_TRY(SSPD_RESERVE(space->memory, frontier->scans, 1));
    return reach(search, (sspd_heap_entry){0, search->source, SSPD_NONE});
}

sspd_error sspd_guided_grow(sspd_bidirectional *search, const double *length) {
    const sspd_search_space *const space = search->space;
    sspd_frontier *const frontier = &search->frontiers[SSPD_FORWARD];
    const sspd_metric metric = frontier->metric;
    const double *const beyond = search->frontiers[SSPD_BACKWARD].distance;
    while (frontier->heap.count > 0 && frontier->heap.entries[0].key <= *length) {
        const uint32_t place = sspd_heap_pop(&frontier->heap).tag;
        const sspd_heap_entry entry = frontier->scans[place];
        if (!sspd_frontier_is_fresh(frontier, entry)) {
            continue;
        }
        if (entry.key + beyond[entry.id] < search->meeting.length) {
            search->meeting = (sspd_meeting){entry.key + beyond[entry.id], entry.id};
        }
        const uint32_t begin = metric.side.first[entry.id];
        const uint32_t end = metric.side.first[entry.id + 1];
        if (end - begin >= SSPD_NONE - frontier->scan_count) {
            return sspd_control_halt(space->control, SSPD_STATUS_MEMORY_LIMIT);
        }
        SSPD_TRY(SSPD_RESERVE(space->memory, frontier->scans, frontier->scan_count + end - begin));
        for (uint32_t link = begin; link < end; link++) {
            const uint32_t next = metric.side.links[link].neighbor;
            const double reached =
                entry.key + sspd_metric_weigh(&metric, link, sspd_metric_is_plain(&metric));
            if (reached < frontier->distance[next]) {
                SSPD_TRY(reach(search, (sspd_heap_entry){reached, next, place}));
            }
        }
        SSPD_TRY(sspd_control_spend(space->control, 12 * (size_t)(end - begin)));
    }
    return SSPD_OK;
}
