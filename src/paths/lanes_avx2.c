/* The lane kernels on two AVX2 registers. */
#include "paths/lanes.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx2")))

typedef struct vector {
    __m256d low;
    __m256d high;
} vector;

TARGET static inline vector load(const sspd_lanes *from) {
    return (vector){_mm256_loadu_pd(from->lane), _mm256_loadu_pd(from->lane + 4)};
}

TARGET static inline void store(sspd_lanes *to, vector a) {
    _mm256_storeu_pd(to->lane, a.low);
    _mm256_storeu_pd(to->lane + 4, a.high);
}

TARGET static inline vector splat(double value) {
    return (vector){_mm256_set1_pd(value), _mm256_set1_pd(value)};
}

TARGET static inline vector add(vector a, vector b) {
    return (vector){_mm256_add_pd(a.low, b.low), _mm256_add_pd(a.high, b.high)};
}

TARGET static inline vector multiply(vector a, vector b) {
    return (vector){_mm256_mul_pd(a.low, b.low), _mm256_mul_pd(a.high, b.high)};
}

TARGET static inline vector lesser(vector a, vector b) {
    return (vector){_mm256_min_pd(a.low, b.low), _mm256_min_pd(a.high, b.high)};
}

TARGET static inline vector greater(vector a, vector b) {
    return (vector){_mm256_max_pd(a.low, b.low), _mm256_max_pd(a.high, b.high)};
}

TARGET static inline unsigned below(vector a, vector b) {
    return (unsigned)(_mm256_movemask_pd(_mm256_cmp_pd(a.low, b.low, _CMP_LT_OQ)) |
                      _mm256_movemask_pd(_mm256_cmp_pd(a.high, b.high, _CMP_LT_OQ)) << 4);
}

#include "paths/lanes_body.h"

const sspd_lanes_kernels *sspd_lanes_avx2(void) {
    return &kernels;
}
#endif
