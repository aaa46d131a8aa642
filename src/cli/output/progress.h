/* A thread that attends to what cannot wait for a read or a solve to end: it writes queued rows,
 * draws the progress bar, and passes on Ctrl-C. */
#ifndef CLI_OUTPUT_PROGRESS_H
#define CLI_OUTPUT_PROGRESS_H

#include <sspd/sspd.h>

/* Takes over SIGINT and SIGTERM until the program ends. */
bool watch_start(void);
void watch_finish(void);

/* Has the queued rows written at once, though never more than a thousand times a second. */
void watch_hurry(void);

bool interrupted(void);

/* Whether work should end: it was interrupted, or its output has nowhere to go. */
bool halted(void);

/* What a halt must stop. They have to last until others are named, or until watch_finish(). */
void watch_solvers(sspd_bnb *bnb, sspd_relax *relax, sspd_batch *batch);

/* Brackets a call that may wait for input, on one thread at a time. A halt interrupts the wait. */
void watch_reading(bool reading);

#endif
