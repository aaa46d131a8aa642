/* A clock for runs of many milliseconds, which a busy machine interrupts in every pass. */
#ifndef TESTS_BENCH_PROCESSOR_CLOCK_H
#define TESTS_BENCH_PROCESSOR_CLOCK_H

#include <time.h>

/* Those that the calling thread has spent on a processor. */
static inline double processor_seconds(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
