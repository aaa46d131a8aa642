/* Timing, for the benchmarks alone. */
#ifndef TESTS_SUPPORT_STOPWATCH_H
#define TESTS_SUPPORT_STOPWATCH_H

#include <stddef.h>

double wall_seconds(void);

/* Those that the calling thread has spent on a processor, for runs of many milliseconds, which a
 * busy machine interrupts in every pass. */
double processor_seconds(void);

/* Sorts the values. */
double median_of(double *values, size_t count);

#endif
