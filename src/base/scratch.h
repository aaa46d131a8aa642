/* Large arrays that grow without a long wait between polls. */
#ifndef SSPD_BASE_SCRATCH_H
#define SSPD_BASE_SCRATCH_H

#include "base/memory.h"
#include "base/polling.h"

sspd_error sspd_reserve_scratch(sspd_memory *memory, sspd_control *control, void *pointer,
                                size_t count, size_t size);

/* As SSPD_RESERVE, but an array that is too small is replaced rather than copied. */
#define SSPD_RESERVE_SCRATCH(memory, array, count)                                                 \
    sspd_reserve_scratch((memory), NULL, (void *)&(array), (count), sizeof(__typeof__(*(array))))

/* The same for an array that is used here and there. A new one is zeroed, with polls, since
 * otherwise a short loop could take a page fault at every turn. A halt may leave it NULL. */
#define SSPD_RESERVE_ZEROS(memory, control, array, count)                                          \
    sspd_reserve_scratch((memory), (control), (void *)&(array), (count),                           \
                         sizeof(__typeof__(*(array))))

sspd_error sspd_grow_polling(sspd_memory *memory, sspd_control *control, void *pointer,
                             size_t count, size_t size);

/* SSPD_RESERVE that polls while it copies, for a `count` without side effects. Without it, an
 * array of some megabytes would hold up a stop request for tens of milliseconds. */
#define SSPD_RESERVE_POLLING(memory, control, array, count)                                        \
    ((array) != NULL && (count) <= sspd_memory_capacity(array) / sizeof *(array)                   \
         ? SSPD_OK                                                                                 \
         : sspd_grow_polling((memory), (control), (void *)&(array), (count), sizeof *(array)))

#endif
