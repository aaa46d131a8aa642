/* Picks the kernels at run time. */
#include "paths/lanes.h"

const sspd_lanes_kernels *sspd_lanes_kernel(sspd_kernel kind) {
    const bool any = kind == SSPD_KERNEL_AUTO;
#ifdef __x86_64__
    if ((any || kind == SSPD_KERNEL_AVX512) && __builtin_cpu_supports("avx512f")) {
        return sspd_lanes_avx512();
    }
    if ((any || kind == SSPD_KERNEL_AVX2) && __builtin_cpu_supports("avx2")) {
        return sspd_lanes_avx2();
    }
#endif
    return any || kind == SSPD_KERNEL_PORTABLE ? sspd_lanes_portable() : NULL;
}
