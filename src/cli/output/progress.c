#include "cli/output/progress.h"

#include "cli/output/console.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

enum {
    MILLISECOND = 1000000, /* in nanoseconds */
    SECOND = 1000 * MILLISECOND,
    TICK = 50 * MILLISECOND,
    /* Breaks a wait for input. It is ignored by default, so a stray one harms nobody. */
    NUDGE = SIGURG
};

static sem_t alarm_bell;
static pthread_t watcher;
static atomic_bool finished;
static atomic_bool hurried;
static atomic_bool signalled;
static atomic_long signalled_at; /* in seconds */

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct {
    sspd_bnb *bnb;
    sspd_relax *relax;
    sspd_batch *batch;
    pthread_t reader;
    bool reading;
} watched;

bool interrupted(void) {
    return signalled;
}

bool halted(void) {
    return signalled || console_broken();
}

/* Without SA_RESTART, so that the signal ends a wait. */
static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_flags = 0};
    action.sa_handler = handler;
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

/* A later signal ends a run that is stuck, say on a pipe that nobody reads. One that follows at
 * once does not: `timeout` sends each signal twice. */
static void on_interrupt(int number) {
    const int saved = errno;
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    if (!signalled) {
        signalled_at = (long)now.tv_sec;
        signalled = true;
    } else if (now.tv_sec > signalled_at + 1) {
        handle(number, SIG_DFL);
        (void)raise(number);
    }
    (void)sem_post(&alarm_bell);
    errno = saved;
}

static void on_nudge(int number) {
    (void)number;
}

/* Repeated at each tick, since a nudge is lost if it comes just before the wait begins. */
static void stop_work(void) {
    (void)pthread_mutex_lock(&lock);
    sspd_bnb_stop(watched.bnb);
    sspd_relax_stop(watched.relax);
    sspd_batch_stop(watched.batch);
    if (watched.reading) {
        (void)pthread_kill(watched.reader, NUDGE);
    }
    (void)pthread_mutex_unlock(&lock);
}

static void *keep_watch(void *unused) {
    while (!finished) {
        struct timespec until = {0};
        (void)clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + TICK) / SECOND;
        until.tv_nsec = (until.tv_nsec + TICK) % SECOND;
        (void)sem_timedwait(&alarm_bell, &until);
        if (halted()) {
            stop_work();
        }
        const bool in_haste = atomic_exchange(&hurried, false);
        console_flush();
        progress_draw();
        if (in_haste) {
            (void)nanosleep(&(struct timespec){.tv_nsec = MILLISECOND}, NULL);
        }
    }
    return unused;
}

bool watch_start(void) {
    const int number =
        sem_init(&alarm_bell, 0, 0) != 0 ? errno : pthread_create(&watcher, NULL, keep_watch, NULL);
    if (number != 0) {
        return FAIL("cannot start a thread: %s", strerror(number));
    }
    handle(NUDGE, on_nudge);
    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_interrupt);
    return true;
}

void watch_finish(void) {
    finished = true;
    (void)sem_post(&alarm_bell);
    (void)pthread_join(watcher, NULL);
}

void watch_hurry(void) {
    if (!atomic_exchange(&hurried, true)) {
        (void)sem_post(&alarm_bell);
    }
}

void watch_solvers(sspd_bnb *bnb, sspd_relax *relax, sspd_batch *batch) {
    (void)pthread_mutex_lock(&lock);
    watched.bnb = bnb;
    watched.relax = relax;
    watched.batch = batch;
    (void)pthread_mutex_unlock(&lock);
}

void watch_reading(bool reading) {
    (void)pthread_mutex_lock(&lock);
    watched.reader = pthread_self();
    watched.reading = reading;
    (void)pthread_mutex_unlock(&lock);
}
