/* Errors inside the library: passing them up, and the message that a handle keeps. */
#ifndef SSPD_BASE_ERROR_H
#define SSPD_BASE_ERROR_H

#include <sspd/common.h>

/* Unwinds a solve that a limit or a stop request has ended. No public call returns it. */
#define SSPD_HALTED ((sspd_error)127)

#define SSPD_TRY(call)                                                                             \
    do {                                                                                           \
        const sspd_error sspd_tried = (call);                                                      \
        if (sspd_tried != SSPD_OK) {                                                               \
            return sspd_tried;                                                                     \
        }                                                                                          \
    } while (0)

typedef struct sspd_message {
    char text[1024];
} sspd_message;

/* Formats the message. Control characters become '?', since it may quote a user's text. Give
 * doubles through sspd_number_format(), which ignores the locale. */
void sspd_message_set(sspd_message *message, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Sets the message and yields the error. */
#define SSPD_RAISE(message, error, ...) (sspd_message_set((message), __VA_ARGS__), (error))

/* The system's words for an errno value. Unlike strerror(), it is safe on any thread. */
sspd_message sspd_errno_text(int number);

/* Passes an error on from a public call. A failed allocation travels without a message, and gets
 * it here. */
sspd_error sspd_message_finish(sspd_message *message, sspd_error error);

/* What a callback's reply means: SSPD_OK, SSPD_HALTED or SSPD_ERROR_CALLBACK. */
sspd_error sspd_reply_check(sspd_message *message, sspd_reply reply, const char *callback);

#endif
