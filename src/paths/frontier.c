#include "paths/frontier.h"

#include "base/error.h"
#include "base/sums.h"

#include <math.h>

enum {
    USUAL_DEGREE = 4, /* this many attempts are written for a vertex without asking its degree */
    SPARSE_ROUND = 8,
    THIN_FRONTIER = 16,
    WASTE_FACTOR = 6,
    WASTE_ALLOWANCE = 1024
};

typedef uint32_t four_links __attribute__((vector_size(16)));
typedef double two_starts __attribute__((vector_size(16)));

static sspd_error reserve_attempts(sspd_frontier *frontier, sspd_memory *memory, size_t count) {
    SSPD_TRY(SSPD_RESERVE(memory, frontier->attempt_links, count));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->attempt_tails, count));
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
    SSPD_TRY(SSPD_RESERVE(memory, frontier->parent, count));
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

/* Moves the entries up to the threshold to `due`, and counts them. */
static size_t take_near(sspd_frontier *frontier, double threshold) {
    sspd_heap_entry *waiting = frontier->waiting;
    sspd_heap_entry *due = frontier->due;
    const sspd_heap_entry *const end = waiting + frontier->waiting_count;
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

static void list_links(uint32_t *links, uint32_t *tails, double *starts, uint32_t link,
                       uint32_t tail, double start) {
    const four_links same = {tail, tail, tail, tail};
    memcpy(tails, &same, sizeof same);
    const four_links usual = link + (four_links){0, 1, 2, 3};
    const two_starts twice = {start, start};
    memcpy(links, &usual, sizeof usual);
    memcpy(starts, &twice, sizeof twice);
    memcpy(starts + 2, &twice, sizeof twice);
}

/* Lists a vertex's links past the usual few. */
static sspd_error list_more_links(sspd_frontier *frontier, sspd_memory *memory, size_t count,
                                  uint32_t degree, size_t left) {
    SSPD_TRY(reserve_attempts(frontier, memory, count + degree + USUAL_DEGREE * (left + 1)));
    uint32_t *const links = frontier->attempt_links + count;
    double *const starts = frontier->attempt_starts + count;
    uint32_t *const tails = frontier->attempt_tails + count;
    const uint32_t link = links[0];
    const double start = starts[0];
    for (uint32_t next = USUAL_DEGREE; next < degree; next += USUAL_DEGREE) {
        list_links(links + next, tails + next, starts + next, link + next, tails[0], start);
    }
    return SSPD_OK;
}

/* Scans the due vertices, and lists the links of those that are worth going on from. */
static sspd_error scan(sspd_frontier *frontier, sspd_memory *memory, size_t due_count,
                       const sspd_frontier *other, double ceiling, sspd_meeting *meeting) {
    SSPD_TRY(reserve_attempts(frontier, memory, USUAL_DEGREE * due_count));
    const sspd_heap_entry *const end = frontier->due + due_count;
    const double *const distance = frontier->distance;
    const double *const beyond = other->distance;
    const double other_radius = other->radius;
    const uint32_t *const first = frontier->side->first;
    const sspd_link *const all_links = frontier->side->links;
    const uint32_t lowest = frontier->lowest;
    const uint32_t span = frontier->span;
    const uint32_t spare = (uint32_t)frontier->clean_count - 1;
    bool *const scanned = frontier->scanned;
    uint32_t *const parent = frontier->parent;
    uint32_t *order = frontier->order + frontier->order_count;
    uint32_t *links = frontier->attempt_links;
    uint32_t *tails = frontier->attempt_tails;
    double *starts = frontier->attempt_starts;
    double shortest = meeting->length;
    size_t count = 0;

    for (const sspd_heap_entry *entry = frontier->due; entry < end; entry++) {
        const double key = entry->key;
        const uint32_t vertex = entry->id;
        const uint32_t link = first[vertex];
        const double rest = beyond[vertex];
        __builtin_prefetch(&all_links[link]);
        __builtin_prefetch(&all_links[link + 3]);
        if (key + rest < shortest) {
            shortest = key + rest;
            *meeting = (sspd_meeting){shortest, vertex};
        }
        const uint32_t fresh = -(uint32_t)(key <= distance[vertex]);
        const uint32_t near = -(uint32_t)((key + sspd_min(rest, other_radius) <= ceiling) &
                                          (vertex - lowest <= span));
        const uint32_t degree = (first[vertex + 1] - link) & fresh & near;
        parent[(vertex & fresh) | (spare & ~fresh)] = entry->tag;
        *order = vertex;
        order += !scanned[vertex];
        scanned[vertex] = true;
        list_links(links + count, tails + count, starts + count, link, vertex, key);
        if (degree > USUAL_DEGREE) {
            SSPD_TRY(list_more_links(frontier, memory, count, degree, (size_t)(end - entry)));
            links = frontier->attempt_links;
            tails = frontier->attempt_tails;
            starts = frontier->attempt_starts;
        }
        count += degree;
    }
    frontier->order_count = (size_t)(order - frontier->order);
    frontier->work = count;
    frontier->effort += due_count;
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
                                                            bool with_spread) {
    const uint32_t *const attempts = frontier->attempt_links;
    const uint32_t *const tails = frontier->attempt_tails;
    const double *const starts = frontier->attempt_starts;
    const sspd_link *const links = frontier->side->links;
    const double *const spread = frontier->side->spread;
    const double spread_weight = frontier->spread_weight;
    const sspd_link_weight by = frontier->weight;
    double *const distance = frontier->distance;
    sspd_heap_entry *waiting = frontier->waiting + frontier->waiting_count;

    for (size_t at = 0; at < count; at++) {
        const sspd_link *const link = &links[attempts[at]];
        const double weight = by.cost * link->cost + by.mean * link->mean;
        const double reached =
            starts[at] + (with_spread ? weight + spread_weight * spread[link->arc] : weight);
        double *const known = &distance[link->neighbor];
        const uint64_t offered = bits_of(reached);
        const uint64_t held = bits_of(*known);
        const uint64_t least = offered < held ? offered : held;
        waiting->key = reached;
        waiting->id = link->neighbor;
        waiting->tag = tails[at];
        waiting += offered < held;
        memcpy(known, &least, sizeof least);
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
                                 const sspd_frontier *other, double ceiling,
                                 sspd_meeting *meeting) {
    /* While few entries wait, a round costs more than scanning some of them twice. */
    const double step =
        frontier->waiting_count < THIN_FRONTIER ? 4 * frontier->step : frontier->step;
    /* Until the frontiers have met for good, there is no need to look past their meeting. */
    const double gap = meeting->length - other->radius;
    const double threshold = sspd_min(frontier->radius + step,
                                      isinf(ceiling) && gap > frontier->radius ? gap : HUGE_VAL);
    SSPD_TRY(SSPD_RESERVE(memory, frontier->due, frontier->waiting_count + 1));
    frontier->exact |= frontier->effort > WASTE_FACTOR * frontier->order_count + WASTE_ALLOWANCE;
    SSPD_TRY(frontier->exact ? take_nearest(frontier, memory) : SSPD_OK);
    const size_t due_count = frontier->exact ? 1 : take_near(frontier, threshold);
    const size_t older = frontier->waiting_count;
    SSPD_TRY(scan(frontier, memory, due_count, other, ceiling, meeting));
    SSPD_TRY(SSPD_RESERVE(memory, frontier->waiting, older + frontier->work));
    if (frontier->spread_weight > 0) {
        try_links(frontier, frontier->work, true);
    } else {
        try_links(frontier, frontier->work, false);
    }
    /* The older entries lie past the threshold, and a new one mostly does not. */
    frontier->radius = least_key(frontier, older);
    frontier->radius = frontier->radius > threshold ? least_key(frontier, 0) : frontier->radius;
    return SSPD_OK;
}

static void pin_from(sspd_frontier *frontier, uint32_t vertex, const sspd_heap_entry *entries,
                     size_t count) {
    for (size_t at = 0; at < count; at++) {
        if (entries[at].id == vertex && entries[at].key == frontier->distance[vertex]) {
            frontier->parent[vertex] = entries[at].tag;
        }
    }
}

void sspd_frontier_pin(sspd_frontier *frontier, uint32_t vertex) {
    pin_from(frontier, vertex, frontier->waiting, frontier->waiting_count);
    pin_from(frontier, vertex, frontier->heap.entries, frontier->heap.count);
}
