/* The stored bytes of a file, a stream or memory. */
#include "io/input/input.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    HELD_BACK = 16,
    USUAL_REST = 1024 /* of an unfinished line, which should not make a buffer grow */
};

/* Of a long path, the end says most. */
void sspd_input_set_name(sspd_input *input, const char *name) {
    const size_t length = strlen(name);
    const char *shown = name;
    if (length >= sizeof input->name) {
        shown += length - (sizeof input->name - sizeof "...");
        while ((*shown & 0xC0) == 0x80) {
            shown++;
        }
    }
    (void)snprintf(input->name, sizeof input->name, "%s%s", shown == name ? "" : "...", shown);
}

static sspd_error refuse(const sspd_input *input, const char *action, int number) {
    return SSPD_REFUSE(input, SSPD_ERROR_IO, 0, "cannot %s it: %s", action,
                       sspd_errno_text(number).text);
}

static uint64_t bytes_after(int descriptor, off_t offset) {
    struct stat status;
    const bool known = offset >= 0 && descriptor >= 0 && fstat(descriptor, &status) == 0 &&
                       S_ISREG(status.st_mode) && status.st_size > offset;
    return known ? (uint64_t)(status.st_size - offset) : 0;
}

sspd_error sspd_input_open_path(sspd_input *input, const char *path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return refuse(input, "open", errno);
    }
    input->source = (sspd_source){
        .kind = SSPD_SOURCE_FILE, .descriptor = descriptor, .total = bytes_after(descriptor, 0)};
    return SSPD_OK;
}

void sspd_input_open_stream(sspd_input *input, FILE *stream) {
    input->source = (sspd_source){.kind = SSPD_SOURCE_STREAM,
                                  .stream = stream,
                                  .total = bytes_after(fileno(stream), ftello(stream))};
}

void sspd_input_close(sspd_input *input) {
    if (input->source.kind == SSPD_SOURCE_FILE) {
        (void)close(input->source.descriptor);
    }
    if (input->converting) {
        (void)iconv_close(input->converter);
    }
    input->source.kind = SSPD_SOURCE_CLOSED;
    input->converting = false;
}

sspd_error sspd_buffer_prepare(sspd_input *input, sspd_buffer *buffer, bool keep) {
    if (!keep && buffer->start > 0) {
        memmove(buffer->data, buffer->data + buffer->start, buffer->end - buffer->start);
        buffer->end -= buffer->start;
        buffer->start = 0;
    }
    const size_t filled = buffer->end > USUAL_REST ? buffer->end : USUAL_REST;
    return SSPD_RESERVE(&input->memory, buffer->data, filled + SSPD_BLOCK + HELD_BACK);
}

void sspd_buffer_move(sspd_buffer *from, sspd_buffer *to, size_t count) {
    memcpy(to->data + to->end, sspd_unread(from).text, count);
    to->end += count;
    from->start += count;
    to->ended = from->ended && from->start == from->end;
}

/* fread() would wait for a whole block. In UTF-16 and UTF-32 a line may end with a NUL byte. */
static size_t read_to_line_end(FILE *stream, char *bytes) {
    size_t count = 0;
    flockfile(stream);
    for (int byte = 1; count < SSPD_BLOCK && byte != '\n' && byte != '\r' && byte != '\0';) {
        byte = getc_unlocked(stream);
        if (byte == EOF) {
            break;
        }
        bytes[count++] = (char)byte;
    }
    funlockfile(stream);
    return count;
}

/* As read(), for a stream. */
static ssize_t read_stream(const sspd_source *source, char *bytes) {
    errno = 0;
    const size_t count = source->by_line && source->total == 0
                             ? read_to_line_end(source->stream, bytes)
                             : fread(bytes, 1, SSPD_BLOCK, source->stream);
    if (!ferror(source->stream)) {
        return (ssize_t)count;
    }
    if (errno != EINTR) {
        errno = errno == 0 ? EIO : errno;
        return -1;
    }
    clearerr(source->stream);
    return count > 0 ? (ssize_t)count : -1;
}

static ssize_t read_block(const sspd_source *source, char *bytes) {
    if (source->kind == SSPD_SOURCE_FILE) {
        return read(source->descriptor, bytes, SSPD_BLOCK);
    }
    if (source->kind == SSPD_SOURCE_STREAM) {
        return read_stream(source, bytes);
    }
    const uint64_t left = source->total - source->done;
    const size_t count = left < SSPD_BLOCK ? (size_t)left : SSPD_BLOCK;
    memcpy(bytes, source->bytes + source->done, count);
    return (ssize_t)count;
}

static sspd_error report(const sspd_input *input) {
    const sspd_source *const source = &input->source;
    if (input->progress->report == NULL) {
        return SSPD_OK;
    }
    const uint64_t total = source->done > source->total ? 0 : source->total;
    const sspd_error error = sspd_reply_check(
        input->message, input->progress->report(input->progress->user, source->done, total),
        "progress");
    if (error == SSPD_HALTED) {
        return SSPD_REFUSE(input, SSPD_ERROR_INTERRUPTED, 0, "reading was stopped");
    }
    return error;
}

sspd_error sspd_fill_stored(sspd_input *input) {
    sspd_buffer *const stored = &input->stored;
    SSPD_TRY(sspd_buffer_prepare(input, stored, false));
    for (;;) {
        const ssize_t count = read_block(&input->source, stored->data + stored->end);
        if (count >= 0) {
            stored->end += (size_t)count;
            stored->ended = count == 0;
            input->source.done += (uint64_t)count;
            return report(input);
        }
        if (errno != EINTR) {
            return refuse(input, "read", errno);
        }
        SSPD_TRY(report(input));
    }
}
