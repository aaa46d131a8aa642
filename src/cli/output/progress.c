#include "cli/output/progress.h"

#include "cli/output/console.h"

#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

enum {
    MILLISECOND = 1000000, /* in nanoseconds */
    SECOND = 1000 * MILLISECOND,
    TICK = 50 * MILLISECOND,
    /* Breaks a wait for input. It is ignored by default, so a stray one harms nobody. */
    WAKE_SIGNAL = SIGURG
};

static sem_t wake_up;
static pthread_t thread;
static atomic_bool unthreaded;
static atomic_bool finished;
static atomic_bool flush_requested;
static atomic_bool signalled;
static atomic_long signalled_at; /* in seconds */

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static void (*periodic_check)(void);
static struct {
    sspd_bnb *bnb;
    sspd_relax *relax;
    sspd_batch *batch;
    pthread_t reader;
    bool reading;
} stoppable;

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

static void stop_solvers(void) {
    sspd_bnb_stop(stoppable.bnb);
    sspd_relax_stop(stoppable.relax);
    sspd_batch_stop(stoppable.batch);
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
    if (unthreaded) {
        stop_solvers();
    } else {
        (void)sem_post(&wake_up);
    }
    errno = saved;
}

void interrupt(void) {
    if (!signalled) {
        on_interrupt(SIGINT);
    }
}

static void on_wake_signal(int number) {
    (void)number;
}

/* Repeated at each tick, since the signal is lost if it comes just before the wait begins. */
static void stop_work(void) {
    (void)pthread_mutex_lock(&lock);
    stop_solvers();
    if (stoppable.reading) {
        (void)pthread_kill(stoppable.reader, WAKE_SIGNAL);
    }
    (void)pthread_mutex_unlock(&lock);
}

static void *run_thread(void *unused) {
    while (!finished) {
        struct timespec until = {0};
        (void)clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + TICK) / SECOND;
        until.tv_nsec = (until.tv_nsec + TICK) % SECOND;
        (void)sem_timedwait(&wake_up, &until);
        (void)pthread_mutex_lock(&lock);
        if (periodic_check != NULL) {
            periodic_check();
        }
        (void)pthread_mutex_unlock(&lock);
        if (halted()) {
            stop_work();
        }
        const bool requested = atomic_exchange(&flush_requested, false);
        console_flush();
        progress_draw();
        if (requested) {
            (void)nanosleep(&(struct timespec){.tv_nsec = MILLISECOND}, NULL);
        }
    }
    return unused;
}

void progress_thread_start(void) {
    unthreaded =
        sem_init(&wake_up, 0, 0) != 0 || pthread_create(&thread, NULL, run_thread, NULL) != 0;
    handle(WAKE_SIGNAL, on_wake_signal);
    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_interrupt);
}

void progress_thread_finish(void) {
    finished = true;
    if (!unthreaded) {
        (void)sem_post(&wake_up);
        (void)pthread_join(thread, NULL);
    }
}

void flush_soon(void) {
    if (unthreaded) {
        console_flush();
    } else if (!atomic_exchange(&flush_requested, true)) {
        (void)sem_post(&wake_up);
    }
}

void set_periodic_check(void (*check)(void)) {
    (void)pthread_mutex_lock(&lock);
    periodic_check = check;
    (void)pthread_mutex_unlock(&lock);
}

void stop_on_halt(sspd_bnb *bnb, sspd_relax *relax, sspd_batch *batch) {
    (void)pthread_mutex_lock(&lock);
    stoppable.bnb = bnb;
    stoppable.relax = relax;
    stoppable.batch = batch;
    (void)pthread_mutex_unlock(&lock);
}

void set_reading(bool reading) {
    (void)pthread_mutex_lock(&lock);
    stoppable.reader = pthread_self();
    stoppable.reading = reading;
    (void)pthread_mutex_unlock(&lock);
}
