/* Eight weightings at once, as floats in vector lanes.
 *
 * The loops below compile to vector instructions. A kernel that uses them is written once as an
 * inline function, and compiled both plainly and for AVX2. Both give the same bits. */
#ifndef SSPD_HIERARCHY_FLOATS_H
#define SSPD_HIERARCHY_FLOATS_H

#include <stdbool.h>

enum {
    SSPD_FLOATS = 8
};

typedef struct sspd_floats {
    float lane[SSPD_FLOATS];
} sspd_floats;

#define SSPD_KERNEL static inline __attribute__((always_inline))

#ifdef __x86_64__
#define SSPD_WIDE __attribute__((target("avx2")))
#define SSPD_HAS_WIDE() __builtin_cpu_supports("avx2")
#else
#define SSPD_WIDE
#define SSPD_HAS_WIDE() false
#endif

SSPD_KERNEL void sspd_floats_fill(sspd_floats *floats, float value) {
    for (int k = 0; k < SSPD_FLOATS; k++) {
        floats->lane[k] = value;
    }
}

/* Lowers each lane of `known` to a + b, if that is less. */
SSPD_KERNEL void sspd_floats_relax(sspd_floats *restrict known, const sspd_floats *restrict a,
                                   const sspd_floats *restrict b) {
    for (int k = 0; k < SSPD_FLOATS; k++) {
        const float offered = a->lane[k] + b->lane[k];
        known->lane[k] = known->lane[k] < offered ? known->lane[k] : offered;
    }
}

#endif
