#include "paths/delta_stepping.h"

#include "base/error.h"
#include "base/scratch.h"

#include <math.h>

enum {
    SPARSE_ROUND = 8, /* a round is sparse if it takes less than this part of the waiting entries */
    MANY_LINKS = 24,  /* of a vertex, past which it pays to list only those that may gain */
    /* A heap takes over when the effort passes this much for each settled vertex, plus an
     * allowance. */
    WASTE_FACTOR = 6,
    WASTE_ALLOWANCE = 1024,
    UNCHECKED = 1 << 14 /* effort before waste is checked: a search in a city mostly ends sooner */
};

/* The factor by which delta widens after a sparse round, and narrows after any other. */
static const double DELTA_STEP = 1.5;

/* An entry that moves as one word. */
typedef uint64_t packed_entry __attribute__((vector_size(sizeof(sspd_heap_entry))));

/* Doubles that are not negative compare as their bits do, with NaN last. Compilers keep that
 * comparison free of branches. */
static uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Like the clearing of new arrays, this goes on where a halt has left it. */
static sspd_error forget(double *distance, sspd_control *control, const sspd_heap_entry *entries,
                         size_t *count) {
    while (*count > 0) {
        const size_t end = *count;
        *count = end > SSPD_POLL_STEPS ? end - SSPD_POLL_STEPS : 0;
        for (size_t at = *count; at < end; at++) {
            distance[entries[at].id] = HUGE_VAL;
        }
        SSPD_TRY(*count > 0 ? sspd_control_poll(control) : SSPD_OK);
    }
    return SSPD_OK;
}

sspd_error sspd_frontier_start(sspd_frontier *frontier, sspd_memory *memory, sspd_control *control,
                               size_t vertex_count) {
    SSPD_TRY(forget(frontier->distance, control, frontier->scans, &frontier->scan_count));
    SSPD_TRY(forget(frontier->distance, control, frontier->waiting, &frontier->waiting_count));
    SSPD_TRY(forget(frontier->distance, control, frontier->heap.entries, &frontier->heap.count));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->distance, vertex_count));
    while (frontier->clean_count < vertex_count) {
        frontier->distance[frontier->clean_count] = HUGE_VAL;
        SSPD_TRY(sspd_control_tick(control, frontier->clean_count++));
    }
    frontier->radius = 0;
    frontier->delta = frontier->least_delta;
    frontier->effort = 0;
    frontier->next_check = WASTE_ALLOWANCE + (vertex_count < UNCHECKED ? vertex_count : UNCHECKED);
    frontier->uses_heap = false;
    return SSPD_OK;
}

sspd_error sspd_frontier_add_root(sspd_frontier *frontier, sspd_memory *memory, uint32_t root) {
    SSPD_TRY(SSPD_RESERVE(memory, frontier->waiting, frontier->waiting_count + 2));
    frontier->distance[root] = 0;
    frontier->waiting[frontier->waiting_count++] = (sspd_heap_entry){0, root, SSPD_NONE};
    return SSPD_OK;
}

/* A delta of a typical arc or two keeps second scans rare. Where it takes too few of the waiting
 * entries to pay for looking at them all, it widens for a while. */
static void adapt_delta(sspd_frontier *frontier, size_t due_count) {
    if (SPARSE_ROUND * due_count < frontier->waiting_count) {
        const double range = frontier->waiting[frontier->waiting_count / 2].key - frontier->radius;
        frontier->delta = frontier->delta > 0 ? DELTA_STEP * frontier->delta : range / SPARSE_ROUND;
    } else {
        frontier->delta = sspd_max(frontier->delta / DELTA_STEP, frontier->least_delta);
    }
}

/* Turns to the heap if the effort is out of proportion to the vertices that it has settled. */
static sspd_error check_waste(sspd_frontier *frontier, sspd_control *control) {
    size_t fresh = 0;
    for (size_t at = 0; at < frontier->scan_count; at++) {
        SSPD_TRY(sspd_control_tick(control, at));
        fresh += sspd_frontier_is_fresh(frontier, frontier->scans[at]);
    }
    const size_t allowed = WASTE_FACTOR * fresh + WASTE_ALLOWANCE;
    frontier->uses_heap = frontier->effort > allowed;
    frontier->next_check = frontier->uses_heap ? SIZE_MAX : allowed + frontier->effort / 4;
    return SSPD_OK;
}

/* Moves the entries up to the threshold to the end of `scans`. Reading one entry ahead, into the
 * spare one at the end, keeps each load from waiting for the stores before it. */
static void take_near(sspd_frontier *frontier, double threshold) {
    sspd_heap_entry *const waiting = frontier->waiting;
    sspd_heap_entry *const due = frontier->scans + frontier->scan_count;
    const size_t count = frontier->waiting_count;
    const uint64_t most = bits_of(threshold);
    size_t taken = 0;
    packed_entry next;
    memcpy(&next, waiting, sizeof next);
    uint64_t next_key = bits_of(waiting[0].key);
    for (size_t at = 0; at < count; at++) {
        const packed_entry entry = next;
        const size_t is_near = next_key <= most;
        memcpy(&next, &waiting[at + 1], sizeof next);
        next_key = bits_of(waiting[at + 1].key);
        memcpy(&due[taken], &entry, sizeof entry);
        memcpy(&waiting[at - taken], &entry, sizeof entry);
        taken += is_near;
    }
    frontier->effort += count / 16 + taken;
    frontier->waiting_count -= taken;
    frontier->scan_count += taken;
    adapt_delta(frontier, taken);
}

static sspd_error take_nearest(sspd_frontier *frontier, sspd_memory *memory) {
    for (; frontier->waiting_count > 0; frontier->waiting_count--) {
        SSPD_TRY(sspd_heap_insert(&frontier->heap, memory,
                                  frontier->waiting[frontier->waiting_count - 1]));
    }
    frontier->scans[frontier->scan_count++] = sspd_heap_pop(&frontier->heap);
    return SSPD_OK;
}

/* Lists the links of an entry that may shorten a distance, and counts them. It gathers a bit for
 * each first, since a store whose place depends on a comparison would hold up the next load. */
static __attribute__((noinline)) size_t list_gains(const sspd_frontier *frontier, uint32_t origin,
                                                   sspd_work_item *worklist) {
    const sspd_heap_entry entry = frontier->scans[origin];
    const sspd_metric metric = frontier->metric;
    const size_t end = frontier->metric.side.first[entry.id + 1];
    size_t count = 0;
    for (size_t from = frontier->metric.side.first[entry.id]; from < end; from += 64) {
        const size_t size = end - from < 64 ? end - from : 64;
        uint64_t gains = 0;
        for (size_t at = 0; at < size; at++) {
            const sspd_link *const link = &metric.side.links[from + at];
            const double weight =
                sspd_metric_weigh(&metric, (uint32_t)(from + at), metric.slot == NULL);
            gains |= (uint64_t)(entry.key + weight < frontier->distance[link->neighbor]) << at;
        }
        for (; gains != 0; gains &= gains - 1) {
            worklist[count++] =
                (sspd_work_item){(uint32_t)from + (uint32_t)__builtin_ctzll(gains), origin};
        }
    }
    return count;
}

/* Scans the entries from a place on, and lists the links of those that are worth going on from.
 * Until a search has a ceiling or a span, that is all fresh ones, and is compiled on its own. */
static inline __attribute__((always_inline)) sspd_error
scan(sspd_frontier *frontier, sspd_memory *memory, uint32_t at, const sspd_frontier *other,
     double ceiling, sspd_meeting *meeting, bool prunes) {
    const uint32_t end = (uint32_t)frontier->scan_count;
    SSPD_TRY(SSPD_RESERVE(memory, frontier->worklist, SSPD_USUAL_DEGREE * (size_t)(end - at)));
    const sspd_heap_entry *const scans = frontier->scans;
    const double *const distance = frontier->distance;
    const double *const beyond = other->distance;
    const double other_radius = other->radius;
    const uint32_t *const first = frontier->metric.side.first;
    const sspd_link *const links = frontier->metric.side.links;
    const uint32_t lowest = frontier->lowest;
    const uint32_t span = frontier->span;
    double shortest = meeting->length;
    size_t count = 0;
    size_t skipped = 0;

    for (; at < end; at++) {
        const double key = scans[at].key;
        const size_t vertex = scans[at].id;
        const uint32_t link = first[vertex];
        const double through = key + beyond[vertex];
        __builtin_prefetch(&links[link]);
        __builtin_prefetch((const char *)&links[link] + 64);
        if (__builtin_expect(through < shortest, 0)) {
            shortest = through;
            *meeting = (sspd_meeting){shortest, (uint32_t)vertex};
        }
        uint32_t goes_on = key <= distance[vertex];
        if (prunes) {
            goes_on &= ((through <= ceiling) | (key + other_radius <= ceiling)) &
                       ((uint32_t)vertex - lowest <= span);
        }
        const uint32_t degree = (first[vertex + 1] - link) & -goes_on;
        if (__builtin_expect(degree > MANY_LINKS, 0)) {
            SSPD_TRY(SSPD_RESERVE(memory, frontier->worklist,
                                  count + degree + SSPD_USUAL_DEGREE * (size_t)(end - at)));
            const size_t listed = list_gains(frontier, at, frontier->worklist + count);
            count += listed;
            skipped += degree - listed;
            continue;
        }
        SSPD_TRY(sspd_worklist_add(&frontier->worklist, memory, count, (sspd_work_item){link, at},
                                   degree, end - at));
        count += degree;
    }
    frontier->item_count = count;
    frontier->work = count + skipped;
    return SSPD_OK;
}

/* A closed arc weighs infinity or NaN, and fails the comparison either way. */
static inline __attribute__((always_inline)) void relax_links(sspd_frontier *frontier, size_t count,
                                                              bool is_plain) {
    const sspd_work_item *const worklist = frontier->worklist;
    const sspd_heap_entry *const scans = frontier->scans;
    const sspd_metric metric = frontier->metric;
    double *const distance = frontier->distance;
    sspd_heap_entry *waiting = frontier->waiting + frontier->waiting_count;

    for (size_t at = 0; at < count; at++) {
        const double reached = scans[worklist[at].origin].key +
                               sspd_metric_weigh(&metric, worklist[at].link, is_plain);
        const uint32_t neighbor = metric.side.links[worklist[at].link].neighbor;
        double *const known = &distance[neighbor];
        const uint64_t offered = bits_of(reached);
        const uint64_t held = bits_of(*known);
        const uint64_t least = offered < held ? offered : held;
        waiting->id = neighbor;
        memcpy(known, &least, sizeof least);
        memcpy(&waiting->key, &offered, sizeof offered);
        waiting->tag = worklist[at].origin;
        waiting += offered < held;
    }
    frontier->waiting_count = (size_t)(waiting - frontier->waiting);
}

/* The least key of the waiting entries from a place on. */
static double least_key(const sspd_frontier *frontier, size_t at) {
    const sspd_heap_entry *const waiting = frontier->waiting;
    const size_t count = frontier->waiting_count;
    double even = frontier->heap.count > 0 ? frontier->heap.entries[0].key : HUGE_VAL;
    double odd = count > 0 ? waiting[count - 1].key : HUGE_VAL;
    for (; at + 1 < count; at += 2) {
        even = sspd_min(even, waiting[at].key);
        odd = sspd_min(odd, waiting[at + 1].key);
    }
    return sspd_min(even, odd);
}

sspd_error sspd_frontier_advance(sspd_frontier *frontier, sspd_memory *memory,
                                 sspd_control *control, const sspd_frontier *other, double ceiling,
                                 sspd_meeting *meeting) {
    /* Until the frontiers have met for good, there is no need to look past their meeting. */
    const double gap = meeting->length - other->radius;
    const double threshold = sspd_min(frontier->radius + frontier->delta,
                                      isinf(ceiling) && gap > frontier->radius ? gap : HUGE_VAL);
    const size_t scanned = frontier->scan_count;
    const size_t most_scans = scanned + frontier->waiting_count + 1;
    SSPD_TRY(most_scans < SSPD_NONE ? SSPD_OK
                                    : sspd_control_halt(control, SSPD_STATUS_MEMORY_LIMIT));
    SSPD_TRY(SSPD_RESERVE_POLLING(memory, control, frontier->scans, most_scans));
    SSPD_TRY(frontier->effort > frontier->next_check ? check_waste(frontier, control) : SSPD_OK);
    if (frontier->uses_heap) {
        SSPD_TRY(take_nearest(frontier, memory));
    } else {
        take_near(frontier, threshold);
    }
    SSPD_TRY(isinf(ceiling) && frontier->span == SSPD_NONE
                 ? scan(frontier, memory, (uint32_t)scanned, other, ceiling, meeting, false)
                 : scan(frontier, memory, (uint32_t)scanned, other, ceiling, meeting, true));
    const size_t older = frontier->waiting_count;
    SSPD_TRY(SSPD_RESERVE(memory, frontier->waiting, older + frontier->item_count + 1));
    if (sspd_metric_is_plain(&frontier->metric)) {
        relax_links(frontier, frontier->item_count, true);
    } else {
        sspd_metric_prefetch(&frontier->metric, frontier->item_count);
        relax_links(frontier, frontier->item_count, false);
    }
    /* The older entries lie past the threshold, and a new one mostly does not. */
    frontier->radius = least_key(frontier, older);
    frontier->radius = frontier->radius > threshold ? least_key(frontier, 0) : frontier->radius;
    return SSPD_OK;
}

/* The vertex is mostly among the last that were reached. */
sspd_error sspd_frontier_entry(const sspd_frontier *frontier, sspd_control *control,
                               uint32_t vertex, sspd_heap_entry *entry) {
    const sspd_heap_entry *const lists[] = {frontier->waiting, frontier->heap.entries,
                                            frontier->scans};
    const size_t counts[] = {frontier->waiting_count, frontier->heap.count, frontier->scan_count};
    for (size_t list = 0; list < 3; list++) {
        for (size_t at = counts[list]; at-- > 0;) {
            SSPD_TRY(sspd_control_tick(control, at));
            if (lists[list][at].id == vertex && sspd_frontier_is_fresh(frontier, lists[list][at])) {
                *entry = lists[list][at];
                return SSPD_OK;
            }
        }
    }
    return SSPD_ERROR_NOT_FOUND;
}
