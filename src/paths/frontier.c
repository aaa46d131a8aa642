#include "paths/frontier.h"

#include "base/error.h"
#include "base/sums.h"

#include <math.h>

enum {
    USUAL_DEGREE = 4, /* this many attempts are written for a vertex without asking its degree */
    SPARSE_ROUND = 8,
    WASTE_FACTOR = 6,
    WASTE_ALLOWANCE = 1024
};

typedef uint32_t four_links __attribute__((vector_size(16)));
typedef double two_starts __attribute__((vector_size(16)));

static sspd_error reserve_attempts(sspd_frontier *frontier, sspd_memory *memory, size_t count) {
    SSPD_TRY(SSPD_RESERVE(memory, frontier->attempt_links, count));
    return SSPD_RESERVE(memory, frontier->attempt_starts, count);
}

static sspd_error forget_entries(sspd_frontier *frontier, sspd_control *control,
                                 const sspd_heap_entry *entries, size_t *count) {
    for (size_t at = 0; at < *count; at++) {
        SSPD_TRY(sspd_control_tick(control, at));
        frontier->distance[entries[at].id] = HUGE_VAL;
    }
    *count = 0;
    return SSPD_OK;
}

/* Like the clearing of new arrays, this goes on where a halt has left it. */
static sspd_error forget(sspd_frontier *frontier, sspd_control *control) {
    double *const distance = frontier->distance;
    bool *const scanned = frontier->scanned;
    const uint32_t *const order = frontier->order;
    while (frontier->order_count > 0) {
        const size_t end = frontier->order_count;
        frontier->order_count = end > SSPD_POLL_STEPS ? end - SSPD_POLL_STEPS : 0;
        for (size_t at = frontier->order_count; at < end; at++) {
            distance[order[at]] = HUGE_VAL;
            scanned[order[at]] = false;
        }
        SSPD_TRY(frontier->order_count > 0 ? sspd_control_poll(control) : SSPD_OK);
    }
    SSPD_TRY(forget_entries(frontier, control, frontier->waiting, &frontier->waiting_count));
    return forget_entries(frontier, control, frontier->heap.entries, &frontier->heap.count);
}

sspd_error sspd_frontier_start(sspd_frontier *frontier, sspd_memory *memory, sspd_control *control,
                               size_t vertex_count) {
    SSPD_TRY(forget(frontier, control));
    /* One spare element takes the writes that a branch would have skipped. */
    const size_t count = vertex_count + 1;
    SSPD_TRY(SSPD_RESERVE(memory, frontier->distance, count));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->scanned, count));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->via, count));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->order, count));
    while (frontier->clean_count < count) {
        frontier->distance[frontier->clean_count] = HUGE_VAL;
        frontier->scanned[frontier->clean_count] = false;
        SSPD_TRY(sspd_control_tick(control, frontier->clean_count++));
    }
    frontier->radius = 0;
    frontier->step = frontier->least_step;
    frontier->effort = 0;
    frontier->exact = false;
    return SSPD_OK;
}

sspd_error sspd_frontier_add_root(sspd_frontier *frontier, sspd_memory *memory, uint32_t root) {
    SSPD_TRY(SSPD_RESERVE(memory, frontier->waiting, frontier->waiting_count + 1));
    frontier->distance[root] = 0;
    frontier->waiting[frontier->waiting_count++] = (sspd_heap_entry){0, root, SSPD_NONE};
    return SSPD_OK;
}

/* A step of a typical arc or two keeps second scans rare. Where it takes too few of the waiting
 * entries to pay for looking at them all, it widens for a while. */
static void adapt_step(sspd_frontier *frontier, size_t due_count) {
    if (SPARSE_ROUND * due_count < frontier->waiting_count) {
        const double spread = frontier->waiting[frontier->waiting_count / 2].key - frontier->radius;
        frontier->step = frontier->step > 0 ? 1.5 * frontier->step : spread / SPARSE_ROUND;
    } else {
        frontier->step = sspd_max(0.8 * frontier->step, frontier->least_step);
    }
}

/* Moves the entries within a step of the radius to `due`, and counts them. */
static size_t take_near(sspd_frontier *frontier, double far_enough) {
    sspd_heap_entry *waiting = frontier->waiting;
    sspd_heap_entry *due = frontier->due;
    const sspd_heap_entry *const end = waiting + frontier->waiting_count;
    const double threshold = sspd_min(frontier->radius + frontier->step, far_enough);
    for (const sspd_heap_entry *entry = waiting; entry < end; entry++) {
        const size_t is_near = entry->key <= threshold;
        memcpy(due, entry, sizeof *entry);
        memmove(waiting, entry, sizeof *entry);
        due += is_near;
        waiting += 1 - is_near;
    }
    frontier->effort += frontier->waiting_count / 16;
    frontier->waiting_count = (size_t)(waiting - frontier->waiting);
    adapt_step(frontier, (size_t)(due - frontier->due));
    return (size_t)(due - frontier->due);
}

static sspd_error take_nearest(sspd_frontier *frontier, sspd_memory *memory) {
    for (; frontier->waiting_count > 0; frontier->waiting_count--) {
        SSPD_TRY(sspd_heap_insert(&frontier->heap, memory,
                                  frontier->waiting[frontier->waiting_count - 1]));
    }
    frontier->due[0] = sspd_heap_pop(&frontier->heap);
    return SSPD_OK;
}

/* Scans the due vertices, and keeps in `due` those worth going on from. */
static size_t scan(sspd_frontier *frontier, size_t due_count, const sspd_frontier *other,
                   double ceiling, sspd_meeting *meeting) {
    sspd_heap_entry *const due = frontier->due;
    const double *const distance = frontier->distance;
    const double *const beyond = other->distance;
    const double other_radius = other->radius;
    bool *const scanned = frontier->scanned;
    uint32_t *const via = frontier->via;
    uint32_t *order = frontier->order + frontier->order_count;
    double shortest = meeting->length;

    size_t fresh = 0;
    for (size_t at = 0; at < due_count; at++) {
        const sspd_heap_entry entry = due[at];
        memmove(&due[fresh], &due[at], sizeof entry);
        fresh += entry.key <= distance[entry.id];
    }
    size_t kept = 0;
    for (size_t at = 0; at < fresh; at++) {
        const sspd_heap_entry entry = due[at];
        if (entry.key + beyond[entry.id] < shortest) {
            shortest = entry.key + beyond[entry.id];
            *meeting = (sspd_meeting){shortest, entry.id};
        }
        via[entry.id] = entry.tag;
        *order = entry.id;
        order += !scanned[entry.id];
        scanned[entry.id] = true;
        memmove(&due[kept], &due[at], sizeof entry);
        kept += entry.key + sspd_min(beyond[entry.id], other_radius) <= ceiling;
    }
    frontier->order_count = (size_t)(order - frontier->order);
    return kept;
}

/* Lists the links that leave the due vertices. */
static sspd_error list_links(sspd_frontier *frontier, sspd_memory *memory, size_t due_count,
                             size_t *attempt_count) {
    SSPD_TRY(reserve_attempts(frontier, memory, USUAL_DEGREE * due_count));
    const sspd_heap_entry *const due = frontier->due;
    const uint32_t *const first = frontier->side->first;
    uint32_t *links = frontier->attempt_links;
    double *starts = frontier->attempt_starts;
    size_t count = 0;
    for (size_t at = 0; at < due_count; at++) {
        const double start = due[at].key;
        const uint32_t link = first[due[at].id];
        const uint32_t degree = first[due[at].id + 1] - link;
        __builtin_prefetch(&frontier->side->links[link]);
        __builtin_prefetch(&frontier->side->links[link + degree]);
        const four_links usual = link + (four_links){0, 1, 2, 3};
        const two_starts twice = {start, start};
        memcpy(links + count, &usual, sizeof usual);
        memcpy(starts + count, &twice, sizeof twice);
        memcpy(starts + count + 2, &twice, sizeof twice);
        if (degree > USUAL_DEGREE) {
            SSPD_TRY(reserve_attempts(frontier, memory,
                                      count + degree + USUAL_DEGREE * (due_count - at)));
            links = frontier->attempt_links;
            starts = frontier->attempt_starts;
            for (uint32_t next = USUAL_DEGREE; next < degree; next++) {
                links[count + next] = link + next;
                starts[count + next] = start;
            }
        }
        count += degree;
    }
    frontier->work = count;
    frontier->effort += due_count;
    *attempt_count = count;
    return SSPD_OK;
}

/* Doubles that are not negative compare as their bits do, with NaN last. Compilers keep that
 * comparison free of branches. */
static uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* A closed arc weighs infinity or NaN, and fails the comparison either way. */
static inline __attribute__((always_inline)) void try_links(sspd_frontier *frontier, size_t count,
                                                            bool with_shared) {
    const uint32_t *const attempts = frontier->attempt_links;
    const double *const starts = frontier->attempt_starts;
    const sspd_link *const links = frontier->side->links;
    const double *const shared = frontier->side->shared;
    const sspd_link_weight by = frontier->weight;
    double *const distance = frontier->distance;
    sspd_heap_entry *waiting = frontier->waiting + frontier->waiting_count;

    for (size_t at = 0; at < count; at++) {
        const sspd_link *const link = &links[attempts[at]];
        const double weight = by.cost * link->cost + by.mean * link->mean;
        const double reached =
            starts[at] + (with_shared ? weight + by.shared * shared[attempts[at]] : weight);
        double *const known = &distance[link->neighbor];
        const uint64_t offered = bits_of(reached);
        const uint64_t held = bits_of(*known);
        const uint64_t least = offered < held ? offered : held;
        *waiting = (sspd_heap_entry){reached, link->neighbor, attempts[at]};
        waiting += offered < held;
        memcpy(known, &least, sizeof least);
    }
    frontier->waiting_count = (size_t)(waiting - frontier->waiting);
}

static void measure_radius(sspd_frontier *frontier) {
    const sspd_heap_entry *const waiting = frontier->waiting;
    const size_t count = frontier->waiting_count;
    double even = frontier->heap.count > 0 ? frontier->heap.entries[0].key : HUGE_VAL;
    double odd = count > 0 ? waiting[count - 1].key : HUGE_VAL;
    for (size_t at = 0; at + 1 < count; at += 2) {
        even = sspd_min(even, waiting[at].key);
        odd = sspd_min(odd, waiting[at + 1].key);
    }
    frontier->radius = sspd_min(even, odd);
}

sspd_error sspd_frontier_advance(sspd_frontier *frontier, sspd_memory *memory,
                                 const sspd_frontier *other, double ceiling,
                                 sspd_meeting *meeting) {
    size_t due_count = 1;
    size_t attempt_count = 0;
    SSPD_TRY(SSPD_RESERVE(memory, frontier->due, frontier->waiting_count + 1));
    frontier->exact |= frontier->effort > WASTE_FACTOR * frontier->order_count + WASTE_ALLOWANCE;
    if (frontier->exact) {
        SSPD_TRY(take_nearest(frontier, memory));
    } else {
        /* Until the frontiers have met for good, there is no need to look past their meeting. */
        const double gap = meeting->length - other->radius;
        due_count = take_near(frontier, isinf(ceiling) && gap > frontier->radius ? gap : HUGE_VAL);
    }
    due_count = scan(frontier, due_count, other, ceiling, meeting);
    SSPD_TRY(list_links(frontier, memory, due_count, &attempt_count));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->waiting, frontier->waiting_count + attempt_count));
    if (frontier->weight.shared > 0) {
        try_links(frontier, attempt_count, true);
    } else {
        try_links(frontier, attempt_count, false);
    }
    measure_radius(frontier);
    return SSPD_OK;
}

static void pin_from(sspd_frontier *frontier, uint32_t vertex, const sspd_heap_entry *entries,
                     size_t count) {
    for (size_t at = 0; at < count; at++) {
        if (entries[at].id == vertex && entries[at].key == frontier->distance[vertex]) {
            frontier->via[vertex] = entries[at].tag;
        }
    }
}

void sspd_frontier_pin(sspd_frontier *frontier, uint32_t vertex) {
    pin_from(frontier, vertex, frontier->waiting, frontier->waiting_count);
    pin_from(frontier, vertex, frontier->heap.entries, frontier->heap.count);
}
