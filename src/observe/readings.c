#include "observe/readings.h"

#include "base/error.h"

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    INSERTION_SORT_BELOW = 48
};

sspd_error sspd_readings_append(sspd_readings *readings, sspd_memory *memory,
                                sspd_reading reading) {
    if (readings->count == readings->chunk_count * SSPD_CHUNK_READINGS) {
        sspd_reading *chunk = NULL;
        SSPD_TRY(SSPD_RESERVE(memory, readings->chunks, readings->chunk_count + 1));
        SSPD_TRY(SSPD_RESERVE(memory, chunk, SSPD_CHUNK_READINGS));
        readings->chunks[readings->chunk_count++] = chunk;
    }
    *sspd_readings_at(readings, readings->count++) = reading;
    return SSPD_OK;
}

static uint64_t key_of(const sspd_reading *reading) {
    return (uint64_t)reading->arc << 32 | reading->period;
}

static size_t digit_of(const sspd_reading *reading, int shift) {
    return (key_of(reading) >> shift) % DIGITS;
}

static void sort_by_insertion(const sspd_readings *readings, size_t start, size_t end) {
    for (size_t next = start + 1; next < end; next++) {
        const sspd_reading moving = *sspd_readings_at(readings, next);
        size_t hole = next;
        for (; hole > start && key_of(sspd_readings_at(readings, hole - 1)) > key_of(&moving);
             hole--) {
            *sspd_readings_at(readings, hole) = *sspd_readings_at(readings, hole - 1);
        }
        *sspd_readings_at(readings, hole) = moving;
    }
}

/* The bits in which the keys differ, or 0 if they are in order. */
static uint64_t unsorted_bits(const sspd_readings *readings, size_t start, size_t end) {
    uint64_t bits = 0;
    bool in_order = true;
    uint64_t previous = key_of(sspd_readings_at(readings, start));
    for (size_t place = start + 1; place < end; place++) {
        const uint64_t key = key_of(sspd_readings_at(readings, place));
        bits |= key ^ previous;
        in_order &= previous <= key;
        previous = key;
    }
    return in_order ? 0 : bits;
}

/* Groups the readings by one digit of their keys, and gives the end of each group. Every swap puts
 * one reading in its group for good, and no swap waits for the one before it. */
static void distribute(const sspd_readings *readings, size_t start, size_t end, int shift,
                       size_t ends[DIGITS]) {
    size_t next[DIGITS];
    memset(ends, 0, DIGITS * sizeof *ends);
    for (size_t place = start; place < end; place++) {
        ends[digit_of(sspd_readings_at(readings, place), shift)]++;
    }
    for (size_t digit = 0; digit < DIGITS; digit++) {
        next[digit] = digit == 0 ? start : ends[digit - 1];
        ends[digit] += next[digit];
    }
    for (size_t left = end - start; left > 0;) {
        for (size_t digit = 0; digit < DIGITS; digit++) {
            left -= ends[digit] - next[digit];
            for (size_t place = next[digit]; place < ends[digit]; place++) {
                sspd_reading *const here = sspd_readings_at(readings, place);
                const sspd_reading moving = *here;
                sspd_reading *const there =
                    sspd_readings_at(readings, next[digit_of(&moving, shift)]++);
                *here = *there;
                *there = moving;
            }
        }
    }
}

/* A radix sort from the highest digit. */
/* NOLINTNEXTLINE(misc-no-recursion): a key has eight digits, so it goes no deeper than that */
static void sort_range(const sspd_readings *readings, size_t start, size_t end) {
    if (end - start < INSERTION_SORT_BELOW) {
        sort_by_insertion(readings, start, end);
        return;
    }
    const uint64_t bits = unsorted_bits(readings, start, end);
    if (bits != 0) {
        size_t ends[DIGITS];
        const int width = 64 - __builtin_clzll(bits);
        distribute(readings, start, end, width > DIGIT_BITS ? width - DIGIT_BITS : 0, ends);
        for (size_t digit = 0; digit < DIGITS; digit++) {
            sort_range(readings, digit == 0 ? start : ends[digit - 1], ends[digit]);
        }
    }
}

void sspd_readings_sort(sspd_readings *readings) {
    sort_range(readings, 0, readings->count);
}

/* The first place from `low` on whose arc is not below `arc`, by exponential search. */
static size_t first_place(const sspd_readings *readings, uint64_t arc, size_t low) {
    size_t high = low;
    for (size_t step = 1; high < readings->count && sspd_readings_at(readings, high)->arc < arc;
         step *= 2) {
        low = high + 1;
        high += step;
    }
    high = high < readings->count ? high : readings->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (sspd_readings_at(readings, middle)->arc < arc) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

sspd_series sspd_readings_of(const sspd_readings *readings, sspd_arc arc, size_t start) {
    const size_t first = first_place(readings, arc, start);
    return (sspd_series){.readings = readings,
                         .next = first,
                         .end = first_place(readings, (uint64_t)arc + 1, first)};
}
