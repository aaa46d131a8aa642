/* The lane kernels on one AVX-512 register. */
#include "paths/lanes.h"

#ifdef __x86_64__

/* A test on a processor without AVX-512 supplies both TARGET and the intrinsics. */
#ifndef TARGET
#include <immintrin.h>
#define TARGET __attribute__((target("avx512f")))
#endif

typedef __m512d vector;

TARGET static inline vector load(const sspd_lanes *from) {
    return _mm512_loadu_pd(from->lane);
}

TARGET static inline void store(sspd_lanes *to, vector a) {
    _mm512_storeu_pd(to->lane, a);
}

TARGET static inline vector splat(double value) {
    return _mm512_set1_pd(value);
}

TARGET static inline vector add(vector a, vector b) {
    return _mm512_add_pd(a, b);
}

TARGET static inline vector multiply(vector a, vector b) {
    return _mm512_mul_pd(a, b);
}

TARGET static inline vector lesser(vector a, vector b) {
    return _mm512_min_pd(a, b);
}

TARGET static inline vector greater(vector a, vector b) {
    return _mm512_max_pd(a, b);
}

TARGET static inline unsigned below(vector a, vector b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

#include "paths/lanes_body.h"

const sspd_lanes_kernels *sspd_lanes_avx512(void) {
    return &kernels;
}
#endif
