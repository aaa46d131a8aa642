/* Doubles to and from text, whatever the host's locale. */
#ifndef SSPD_BASE_NUMBER_H
#define SSPD_BASE_NUMBER_H

#include <sspd/common.h>

/* The Makefile sees to this. Another build must do the same. */
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "libsspd needs NaN, infinity and exact rounding: add -fno-fast-math"
#endif

typedef struct sspd_number_text {
    char text[40];
} sspd_number_text;

/* Short text that reads back to the same double. */
sspd_number_text sspd_number_format(double value);

/* Reads all `length` bytes as a decimal number with the given decimal mark, correctly rounded, or
 * as "inf", "infinity" or "nan" in any case. A finite number too large for a double becomes
 * DBL_MAX, so that it is refused as too large rather than taken for a closed arc. */
bool sspd_number_parse(const char *text, size_t length, char mark, double *value);

#endif
