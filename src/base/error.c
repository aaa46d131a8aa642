/* That would select a strerror_r() of another type, which may leave its buffer unwritten. */
#undef _GNU_SOURCE

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *sspd_error_text(sspd_error error) {
    static const char *const texts[] = {
        [SSPD_OK] = "no error",
        [SSPD_ERROR_ARGUMENT] = "invalid argument",
        [SSPD_ERROR_MEMORY] = "out of memory",
        [SSPD_ERROR_STATE] = "call not allowed in this state",
        [SSPD_ERROR_NOT_FOUND] = "name not found",
        [SSPD_ERROR_UNSUPPORTED] = "not supported",
        [SSPD_ERROR_TOO_LARGE] = "too large",
        [SSPD_ERROR_CALLBACK] = "a callback failed",
        [SSPD_ERROR_NUMERIC] = "numerical failure",
        [SSPD_ERROR_IO] = "input or output failed",
        [SSPD_ERROR_FORMAT] = "invalid file content",
        [SSPD_ERROR_INTERRUPTED] = "interrupted",
    };
    return (size_t)error < sizeof texts / sizeof *texts ? texts[error] : "unknown error";
}

void sspd_message_set(sspd_message *message, const char *format, ...) {
    /* Formatted aside, so that a message may quote the one it replaces. */
    sspd_message fresh;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);

    for (unsigned char *at = (unsigned char *)fresh.text; *at != '\0'; at++) {
        const bool starts_c1 = at[0] == 0xC2 && at[1] >= 0x80 && at[1] <= 0x9F;
        if (starts_c1) {
            *at++ = '?';
        }
        if (starts_c1 || *at < 0x20 || *at == 0x7F) {
            *at = '?';
        }
    }
    *message = fresh;
}

sspd_message sspd_errno_text(int number) {
    sspd_message reason;
    if (strerror_r(number, reason.text, sizeof reason.text) != 0) {
        sspd_message_set(&reason, "error %d", number);
    }
    return reason;
}

sspd_error sspd_message_finish(sspd_message *message, sspd_error error) {
    if (error == SSPD_ERROR_MEMORY) {
        sspd_message_set(message, "%s", sspd_error_text(error));
    }
    return error;
}

sspd_error sspd_reply_check(sspd_message *message, sspd_reply reply, const char *callback) {
    switch (reply) {
    case SSPD_CONTINUE:
    case SSPD_DEFER:
        return SSPD_OK;
    case SSPD_STOP:
        return SSPD_HALTED;
    case SSPD_FAIL:
        return SSPD_RAISE(message, SSPD_ERROR_CALLBACK, "the %s callback failed", callback);
    }
    return SSPD_RAISE(message, SSPD_ERROR_CALLBACK,
                      "the %s callback returned %d, which is not an sspd_reply", callback,
                      (int)reply);
}
