#include "paths/emulated_avx512.h"

#ifdef __x86_64__
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#define TARGET
#define sspd_lanes_avx512 emulated_avx512
#include "paths/lanes_avx512.c" /* NOLINT(bugprone-suspicious-include): its code is under test */
#endif
