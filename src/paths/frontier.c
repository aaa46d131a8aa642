#include "graph/front.h"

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

static sspd_error reserve_attempts(sspd_front *front, sspd_memory *memory, size_t count) {
    SSPD_TRY(SSPD_RESERVE(memory, front->attempt_links, count));
    return SSPD_RESERVE(memory, front->attempt_starts, count);
}

static void forget(sspd_front *front) {
    for (size_t at = 0; at < front->order_count; at++) {
        front->distance[front->order[at]] = HUGE_VAL;
        front->scanned[front->order[at]] = false;
    }
    for (size_t at = 0; at < front->waiting_count; at++) {
        front->distance[front->waiting[at].id] = HUGE_VAL;
    }
    for (size_t at = 0; at < front->heap.count; at++) {
        front->distance[front->heap.entries[at].id] = HUGE_VAL;
    }
    front->order_count = 0;
    front->waiting_count = 0;
    front->heap.count = 0;
}

sspd_error sspd_front_start(sspd_front *front, sspd_memory *memory, const sspd_index *index,
                            sspd_direction direction, uint32_t root, uint32_t goal) {
    forget(front);
    /* One spare element takes the writes that a branch would have skipped. */
    const size_t count = (size_t)index->vertex_count + 1;
    SSPD_TRY(SSPD_RESERVE(memory, front->distance, count));
    SSPD_TRY(SSPD_RESERVE(memory, front->scanned, count));
    SSPD_TRY(SSPD_RESERVE(memory, front->via, count));
    SSPD_TRY(SSPD_RESERVE(memory, front->order, count));
    SSPD_TRY(SSPD_RESERVE(memory, front->waiting, 1));
    for (; front->clean_count < count; front->clean_count++) {
        front->distance[front->clean_count] = HUGE_VAL;
        front->scanned[front->clean_count] = false;
    }

    front->side = &index->side[direction];
    front->goal = goal;
    front->distance[root] = 0;
    front->waiting[front->waiting_count++] = (sspd_heap_entry){0, root, SSPD_NONE};
    front->radius = 0;
    front->step = front->least_step;
    front->work = 0;
    front->effort = 0;
    front->exact = false;
    return SSPD_OK;
}

/* A step of a typical arc or two keeps second scans rare. Where it takes too few of the waiting
 * entries to pay for looking at them all, it widens for a while. */
static void adapt_step(sspd_front *front, size_t due_count) {
    if (SPARSE_ROUND * due_count < front->waiting_count) {
        const double spread = front->waiting[front->waiting_count / 2].key - front->radius;
        front->step = front->step > 0 ? 1.5 * front->step : spread / SPARSE_ROUND;
    } else {
        front->step = sspd_max(0.8 * front->step, front->least_step);
    }
}

/* Moves the entries within a step of the radius to `due`, and counts them. */
static size_t take_near(sspd_front *front, double far_enough) {
    sspd_heap_entry *waiting = front->waiting;
    sspd_heap_entry *due = front->due;
    const sspd_heap_entry *const end = waiting + front->waiting_count;
    const double threshold = sspd_min(front->radius + front->step, far_enough);
    for (const sspd_heap_entry *entry = waiting; entry < end; entry++) {
        const size_t is_near = entry->key <= threshold;
        memcpy(due, entry, sizeof *entry);
        memmove(waiting, entry, sizeof *entry);
        due += is_near;
        waiting += 1 - is_near;
    }
    front->effort += front->waiting_count / 16;
    front->waiting_count = (size_t)(waiting - front->waiting);
    adapt_step(front, (size_t)(due - front->due));
    return (size_t)(due - front->due);
}

static sspd_error take_nearest(sspd_front *front, sspd_memory *memory) {
    for (; front->waiting_count > 0; front->waiting_count--) {
        SSPD_TRY(sspd_heap_insert(&front->heap, memory, front->waiting[front->waiting_count - 1]));
    }
    front->due[0] = sspd_heap_pop(&front->heap);
    return SSPD_OK;
}

/* Scans the due vertices, and keeps in `due` those worth going on from. */
static size_t scan(sspd_front *front, size_t due_count, const sspd_front *other, double ceiling,
                   sspd_meeting *meeting) {
    sspd_heap_entry *const due = front->due;
    const double *const distance = front->distance;
    const double *const beyond = other->distance;
    const double other_radius = other->radius;
    const uint32_t goal = front->goal;
    bool *const scanned = front->scanned;
    sspd_arc *const via = front->via;
    uint32_t *order = front->order + front->order_count;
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
        kept +=
            (entry.key + sspd_min(beyond[entry.id], other_radius) <= ceiling) & (entry.id != goal);
    }
    front->order_count = (size_t)(order - front->order);
    return kept;
}

/* Lists the links that leave the due vertices. */
static sspd_error list_links(sspd_front *front, sspd_memory *memory, size_t due_count,
                             size_t *attempt_count) {
    SSPD_TRY(reserve_attempts(front, memory, USUAL_DEGREE * due_count));
    const sspd_heap_entry *const due = front->due;
    const uint32_t *const first = front->side->first;
    uint32_t *links = front->attempt_links;
    double *starts = front->attempt_starts;
    size_t count = 0;
    for (size_t at = 0; at < due_count; at++) {
        const double start = due[at].key;
        const uint32_t link = first[due[at].id];
        const uint32_t degree = first[due[at].id + 1] - link;
        __builtin_prefetch(&front->side->links[link]);
        __builtin_prefetch(&front->side->links[link + degree]);
        const four_links usual = link + (four_links){0, 1, 2, 3};
        const two_starts twice = {start, start};
        memcpy(links + count, &usual, sizeof usual);
        memcpy(starts + count, &twice, sizeof twice);
        memcpy(starts + count + 2, &twice, sizeof twice);
        if (degree > USUAL_DEGREE) {
            SSPD_TRY(
                reserve_attempts(front, memory, count + degree + USUAL_DEGREE * (due_count - at)));
            links = front->attempt_links;
            starts = front->attempt_starts;
            for (uint32_t next = USUAL_DEGREE; next < degree; next++) {
                links[count + next] = link + next;
                starts[count + next] = start;
            }
        }
        count += degree;
    }
    front->work += count;
    front->effort += due_count;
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
static void try_links(sspd_front *front, size_t count) {
    const uint32_t *const attempts = front->attempt_links;
    const double *const starts = front->attempt_starts;
    const sspd_link *const links = front->side->links;
    const double cost_weight = front->cost_weight;
    const double mean_weight = front->mean_weight;
    double *const distance = front->distance;
    sspd_heap_entry *waiting = front->waiting + front->waiting_count;

    for (size_t at = 0; at < count; at++) {
        const sspd_link *const link = &links[attempts[at]];
        const double reached = starts[at] + (cost_weight * link->cost + mean_weight * link->mean);
        double *const known = &distance[link->neighbor];
        const uint64_t offered = bits_of(reached);
        const uint64_t held = bits_of(*known);
        const uint64_t least = offered < held ? offered : held;
        *waiting = (sspd_heap_entry){reached, link->neighbor, link->arc};
        waiting += offered < held;
        memcpy(known, &least, sizeof least);
    }
    front->waiting_count = (size_t)(waiting - front->waiting);
}

static void measure_radius(sspd_front *front) {
    const sspd_heap_entry *const waiting = front->waiting;
    const size_t count = front->waiting_count;
    double even = front->heap.count > 0 ? front->heap.entries[0].key : HUGE_VAL;
    double odd = count > 0 ? waiting[count - 1].key : HUGE_VAL;
    for (size_t at = 0; at + 1 < count; at += 2) {
        even = sspd_min(even, waiting[at].key);
        odd = sspd_min(odd, waiting[at + 1].key);
    }
    front->radius = sspd_min(even, odd);
}

sspd_error sspd_front_advance(sspd_front *front, sspd_memory *memory, const sspd_front *other,
                              double ceiling, sspd_meeting *meeting) {
    size_t due_count = 1;
    size_t attempt_count = 0;
    SSPD_TRY(SSPD_RESERVE(memory, front->due, front->waiting_count + 1));
    front->exact |= front->effort > WASTE_FACTOR * front->order_count + WASTE_ALLOWANCE;
    if (front->exact) {
        SSPD_TRY(take_nearest(front, memory));
    } else {
        /* Until the fronts have met for good, there is no need to look past their meeting. */
        const double gap = meeting->length - other->radius;
        due_count = take_near(front, isinf(ceiling) && gap > front->radius ? gap : HUGE_VAL);
    }
    due_count = scan(front, due_count, other, ceiling, meeting);
    SSPD_TRY(list_links(front, memory, due_count, &attempt_count));
    SSPD_TRY(SSPD_RESERVE(memory, front->waiting, front->waiting_count + attempt_count));
    try_links(front, attempt_count);
    measure_radius(front);
    return SSPD_OK;
}

static void pin_from(sspd_front *front, uint32_t vertex, const sspd_heap_entry *entries,
                     size_t count) {
    for (size_t at = 0; at < count; at++) {
        if (entries[at].id == vertex && entries[at].key == front->distance[vertex]) {
            front->via[vertex] = entries[at].tag;
        }
    }
}

void sspd_front_pin(sspd_front *front, uint32_t vertex) {
    pin_from(front, vertex, front->waiting, front->waiting_count);
    pin_from(front, vertex, front->heap.entries, front->heap.count);
}
