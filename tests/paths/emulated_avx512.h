/* The AVX-512 kernels on any processor, through SIMDe's portable intrinsics. */
#ifndef TESTS_PATHS_EMULATED_AVX512_H
#define TESTS_PATHS_EMULATED_AVX512_H

#include "paths/lanes.h"

#ifdef __x86_64__
const sspd_lanes_kernels *emulated_avx512(void);
#endif

#endif
