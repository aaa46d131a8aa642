#include "cli/output/console.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum {
    FLUSH_BYTES = 1 << 16,
    BAR_WIDTH = 20
};

static const double QUIET_SECONDS = 0.4;
static const double FRAME_SECONDS = 0.1;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static const char *program_name;
static text pending;
static text held;
static bool holding;
static atomic_bool broken;
static atomic_int worst;

static struct {
    const char *task;
    double started;
    double next_frame;
    double fraction;
    char detail[80];
    bool drawn;
} bar;

double clock_seconds(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void record_outcome(outcome latest) {
    int seen = worst;
    while (seen < (int)latest && !atomic_compare_exchange_weak(&worst, &seen, (int)latest)) {
    }
}

outcome worst_outcome(void) {
    return (outcome)worst;
}

/* Gives 0 or the error number. Another program may have left the descriptor non-blocking. */
static int write_all(int descriptor, const char *bytes, size_t count) {
    while (count > 0) {
        const ssize_t written = write(descriptor, bytes, count);
        if (written >= 0) {
            bytes += written;
            count -= (size_t)written;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static void show(const char *string) {
    (void)write_all(STDERR_FILENO, string, strlen(string));
}

static void erase_bar(void) {
    if (bar.drawn) {
        show("\r\033[K");
        bar.drawn = false;
    }
}

static void break_output(int number) {
    if (number != 0 && !broken) {
        char line[200];
        (void)snprintf(line, sizeof line, "%s: cannot write the output: %s\n", program_name,
                       strerror(number));
        erase_bar();
        show(line);
        record_outcome(OUTCOME_FAILED);
        broken = true;
    }
}

static void flush_pending(void) {
    if (pending.length > 0 && !broken) {
        if (bar.drawn && isatty(STDOUT_FILENO)) {
            erase_bar();
            bar.next_frame = 0;
        }
        break_output(write_all(STDOUT_FILENO, pending.bytes, pending.length));
    }
    pending.length = 0;
}

bool console_write(text *rows) {
    (void)pthread_mutex_lock(&lock);
    if (!rows->failed) {
        text_append(&pending, rows->bytes, rows->length);
    }
    const bool failed = rows->failed || pending.failed;
    if (failed || pending.length >= FLUSH_BYTES) {
        flush_pending();
        break_output(failed ? ENOMEM : 0);
    }
    (void)pthread_mutex_unlock(&lock);
    rows->length = 0;
    return !broken;
}

void console_flush(void) {
    (void)pthread_mutex_lock(&lock);
    flush_pending();
    (void)pthread_mutex_unlock(&lock);
}

bool console_broken(void) {
    return broken;
}

void warn(const char *format, ...) {
    char message[4096];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text line = {0};
    text_format(&line, "%s: ", program_name);
    text_add_safe(&line, message);
    text_append(&line, "\n", sizeof "\n");

    (void)pthread_mutex_lock(&lock);
    flush_pending();
    erase_bar();
    const char *const whole = line.failed ? "out of memory\n" : line.bytes;
    if (holding) {
        text_add(&held, whole);
    } else {
        show(whole);
    }
    (void)pthread_mutex_unlock(&lock);
    text_free(&line);
}

void hold_messages(void) {
    holding = true;
}

void release_messages(bool shown) {
    (void)write_all(STDERR_FILENO, held.bytes, shown ? held.length : 0);
    text_free(&held);
    holding = false;
}

bool console_open(const char *program) {
    program_name = program;
    /* A closed pipe and a file size limit are failed writes, to be reported like any other. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0 &&
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) != stream) {
            return FAIL("a standard stream is closed, and /dev/null cannot stand in for it");
        }
    }
    return true;
}

outcome console_close(void) {
    const bool used = pending.bytes != NULL;
    erase_bar();
    flush_pending();
    text_free(&pending);
    /* A network file system may report a full disk only now. */
    if (used && close(STDOUT_FILENO) != 0 && errno != EINTR) {
        break_output(errno);
    }
    return worst_outcome();
}

bool progress_wanted(void) {
    const char *const terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

void progress_begin(const char *task) {
    (void)pthread_mutex_lock(&lock);
    erase_bar();
    bar.task = progress_wanted() ? task : NULL;
    bar.started = clock_seconds();
    bar.next_frame = 0;
    bar.fraction = (double)NAN;
    bar.detail[0] = '\0';
    (void)pthread_mutex_unlock(&lock);
}

void progress_update(double fraction, const char *format, ...) {
    (void)pthread_mutex_lock(&lock);
    if (bar.task != NULL) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(bar.detail, sizeof bar.detail, format, arguments);
        va_end(arguments);
        bar.fraction = fraction;
    }
    (void)pthread_mutex_unlock(&lock);
}

/* Without a fraction, a short stretch travels along the bar. */
static void draw_bar(double elapsed) {
    const bool known = !isnan(bar.fraction);
    const double fraction = known ? fmin(fmax(bar.fraction, 0), 1) : 0;
    const int first = known ? 0 : (int)fmod(elapsed / FRAME_SECONDS, BAR_WIDTH - 2);
    const int end = known ? (int)(fraction * BAR_WIDTH) : first + 3;
    char cells[BAR_WIDTH + 1] = "";
    for (int cell = 0; cell < BAR_WIDTH; cell++) {
        cells[cell] = cell >= first && cell < end ? '#' : '.';
    }
    char line[200];
    char frame[sizeof line + 8];
    (void)snprintf(line, sizeof line, "%s [%s] %.0f s  %s", bar.task, cells, elapsed, bar.detail);
    /* A line that wrapped could not be erased. */
    struct winsize size = {0};
    const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    (void)snprintf(frame, sizeof frame, "\r%.*s\033[K", sized ? size.ws_col - 1 : 79, line);
    show(frame);
    bar.drawn = true;
}

void progress_draw(void) {
    (void)pthread_mutex_lock(&lock);
    const double elapsed = clock_seconds() - bar.started;
    if (bar.task != NULL && elapsed >= QUIET_SECONDS && elapsed >= bar.next_frame) {
        bar.next_frame = elapsed + FRAME_SECONDS;
        draw_bar(elapsed);
    }
    (void)pthread_mutex_unlock(&lock);
}
