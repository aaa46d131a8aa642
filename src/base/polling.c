#include "base/polling.h"

#include <math.h>
#include <string.h>
#include <time.h>

_Static_assert(ATOMIC_BOOL_LOCK_FREE == 2, "a signal handler must be able to request a stop");

double sspd_clock(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void sspd_control_start(sspd_control *control, double time_limit, double interval) {
    control->reason = SSPD_STATUS_INTERRUPTED;
    control->steps = 0;
    control->started = sspd_clock();
    control->time_limit = time_limit;
    control->interval = interval;
    control->next_report = interval;
}

sspd_error sspd_control_halt(sspd_control *control, sspd_status reason) {
    control->reason = reason;
    return SSPD_HALTED;
}

static sspd_error watch_clock(sspd_control *control) {
    const double elapsed = sspd_clock() - control->started;
    if (control->report != NULL && elapsed >= control->next_report) {
        control->next_report = elapsed + control->interval;
        SSPD_TRY(control->report(control->owner));
    }
    return elapsed >= control->time_limit ? sspd_control_halt(control, SSPD_STATUS_TIME_LIMIT)
                                          : SSPD_OK;
}

sspd_error sspd_control_poll(sspd_control *control) {
    control->steps = 0;
    if (control->report != NULL || isfinite(control->time_limit)) {
        SSPD_TRY(watch_clock(control));
    }
    if (atomic_load(&control->stop) ||
        (control->outer_stop != NULL && atomic_load(control->outer_stop))) {
        return sspd_control_halt(control, SSPD_STATUS_INTERRUPTED);
    }
    return SSPD_OK;
}

sspd_error sspd_control_fill(sspd_control *control, void *block, int byte, size_t size) {
    const size_t piece = (size_t)64 * SSPD_POLL_STEPS;
    for (size_t done = 0; done < size; done += piece) {
        SSPD_TRY(done > 0 ? sspd_control_poll(control) : SSPD_OK);
        memset((char *)block + done, byte, size - done < piece ? size - done : piece);
    }
    return SSPD_OK;
}
