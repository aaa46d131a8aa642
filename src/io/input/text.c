/* Small matters of text: padding, counts, and the wording of an error or a note. */
#include "io/input/input.h"

#include <inttypes.h>
#include <stdarg.h>

/* The bytes of padding that start or end the span. */
static size_t padding(sspd_span span, bool at_end) {
    if (span.length > 0 && sspd_is_blank(span.text[at_end ? span.length - 1 : 0])) {
        return 1;
    }
    return span.length > 1 && memcmp(span.text + (at_end ? span.length - 2 : 0), "\xC2\xA0", 2) == 0
               ? 2
               : 0;
}

sspd_span sspd_trim(sspd_span span) {
    for (size_t size = padding(span, false); size > 0; size = padding(span, false)) {
        span = sspd_span_after(span, size);
    }
    for (size_t size = padding(span, true); size > 0; size = padding(span, true)) {
        span.length -= size;
    }
    return span;
}

bool sspd_parse_count(sspd_span span, uint64_t *count) {
    *count = 0;
    if (span.length > 18) {
        return false;
    }
    for (size_t at = 0; at < span.length; at++) {
        if (!sspd_is_digit(span.text[at])) {
            return false;
        }
        *count = *count * 10 + (uint64_t)(span.text[at] - '0');
    }
    return span.length > 0;
}

sspd_excerpt sspd_excerpt_of(sspd_span span) {
    sspd_excerpt excerpt;
    size_t length = span.length;
    if (length > sizeof excerpt.text - sizeof "...") {
        length = sizeof excerpt.text - sizeof "...";
        while (length > 0 && (span.text[length] & 0xC0) == 0x80) {
            length--;
        }
    }
    (void)snprintf(excerpt.text, sizeof excerpt.text, "%.*s%s", (int)length, span.text,
                   length < span.length ? "..." : "");
    return excerpt;
}

__attribute__((format(printf, 4, 0))) static void compose(sspd_message *message,
                                                          const sspd_input *input, uint64_t line,
                                                          const char *format, va_list arguments) {
    sspd_message cause;
    (void)vsnprintf(cause.text, sizeof cause.text, format, arguments);
    if (line == 0) {
        sspd_message_set(message, "%s: %s", input->name, cause.text);
    } else {
        sspd_message_set(message, "%s, line %" PRIu64 ": %s", input->name, line, cause.text);
    }
}

void sspd_input_set_message(const sspd_input *input, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(input->message, input, line, format, arguments);
    va_end(arguments);
}

void sspd_input_start_note(sspd_input *input, sspd_note_kind kind, uint64_t line,
                           const char *format, ...) {
    sspd_note *const note = &input->notes.of[kind];
    va_list arguments;
    va_start(arguments, format);
    compose(&note->message, input, line, format, arguments);
    va_end(arguments);
    note->length = strlen(note->message.text);
    input->notes.order[input->notes.count++] = kind;
}
