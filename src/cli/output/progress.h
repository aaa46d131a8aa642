/* A thread that attends to what cannot wait for a read or a solve to end: it writes queued rows,
 * draws the progress bar, and passes on Ctrl-C. */
#ifndef CLI_OUTPUT_PROGRESS_H
#define CLI_OUTPUT_PROGRESS_H

#include <sspd/sspd.h>

/* Takes over SIGINT and SIGTERM until the program ends. Where the system allows no thread, all goes
 * on without the bar and the periodic check. */
void progress_thread_start(void);
void progress_thread_finish(void);

/* Has the queued rows written at once, though never more than a thousand times a second. */
void flush_soon(void);

bool interrupted(void);

/* Does what SIGINT would. */
void interrupt(void);

/* Has the thread call `check` every 50 ms. Once this returns, the one before is no longer running.
 */
void set_periodic_check(void (*check)(void));

/* Whether work should end: it was interrupted, or its output has nowhere to go. */
bool halted(void);

/* What a halt must stop. They have to last until others are named, or until
 * progress_thread_finish(). */
void stop_on_halt(sspd_bnb *bnb, sspd_relax *relax, sspd_batch *batch);

/* Brackets a call that may wait for input, on one thread at a time. A halt interrupts the wait. */
void set_reading(bool reading);

#endif
