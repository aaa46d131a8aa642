/* The AVX-512 kernels on any processor, through SIMDe's portable intrinsics. */
#ifndef TESTS_KERNEL_EMULATED_H
#define TESTS_KERNEL_EMULATED_H

#include "graph/lanes.h"

#ifdef __x86_64__
const sspd_lanes_kernels *emulated_avx512(void);
#endif

#endif
