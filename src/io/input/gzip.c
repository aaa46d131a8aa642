/* Inflates gzip, and passes other bytes through. */
#include "io/input/input.h"

#include "base/number.h"

#include <zlib.h>

enum {
    GZIP_WINDOW = MAX_WBITS + 16, /* 16 asks for the gzip wrapper and its checksum */
    FREE_BYTES = 32 << 20         /* that any file may unpack to, whatever its size */
};

/* zlib's state lives in the input's pool, and goes with it: there is no call of inflateEnd(). */
static void *allocate(void *memory, unsigned count, unsigned size) {
    return sspd_memory_zeroed(memory, count, size);
}

static void release(void *memory, void *block) {
    sspd_memory_free(memory, block);
}

static sspd_error examine(sspd_input *input) {
    while (sspd_unread(&input->stored).length < 2 && !input->stored.ended) {
        SSPD_TRY(sspd_fill_stored(input));
    }
    input->examined = true;
    if (!sspd_starts_with(sspd_unread(&input->stored), "\x1F\x8B")) {
        return SSPD_OK;
    }
    input->gzip = sspd_memory_zeroed(&input->memory, 1, sizeof *input->gzip);
    if (input->gzip == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    *input->gzip = (z_stream){.zalloc = allocate, .zfree = release, .opaque = &input->memory};
    const int status = inflateInit2(input->gzip, GZIP_WINDOW);
    if (status == Z_OK || status == Z_MEM_ERROR) {
        return status == Z_OK ? SSPD_OK : SSPD_ERROR_MEMORY;
    }
    return SSPD_REFUSE(input, SSPD_ERROR_UNSUPPORTED, 0, "zlib cannot start: %s", zError(status));
}

/* inflate() ends with each member of the file. Another may follow, or zeros as padding. */
static void seek_member(sspd_input *input) {
    sspd_buffer *const stored = &input->stored;
    while (stored->start < stored->end && stored->data[stored->start] == '\0') {
        stored->start++;
    }
    if (stored->start < stored->end) {
        (void)inflateReset(input->gzip); /* fails only on a stream that was never started */
        input->between_gzip_members = false;
    }
}

/* Z_BUF_ERROR only says that more input is needed. Z_DATA_ERROR comes again on the next call. */
static sspd_error inflate_block(sspd_input *input) {
    z_stream *const stream = input->gzip;
    stream->next_in = (Bytef *)input->stored.data + input->stored.start;
    stream->avail_in = (uInt)sspd_unread(&input->stored).length;
    stream->next_out = (Bytef *)input->plain.data + input->plain.end;
    stream->avail_out = SSPD_BLOCK;
    const int status = inflate(stream, Z_NO_FLUSH);
    input->stored.start = input->stored.end - stream->avail_in;
    input->plain.end += SSPD_BLOCK - stream->avail_out;
    input->unpacked += SSPD_BLOCK - stream->avail_out;
    input->between_gzip_members = status == Z_STREAM_END;
    if (status == Z_OK || status == Z_STREAM_END || status == Z_BUF_ERROR) {
        return SSPD_OK;
    }
    if (status == Z_MEM_ERROR) {
        return SSPD_ERROR_MEMORY;
    }
    return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, 0, "the gzip data is damaged: %s",
                       stream->msg != NULL ? stream->msg : zError(status));
}

/* Against the bytes read so far, since a pipe has no size, and so as to refuse early. */
static sspd_error check_expansion(const sspd_input *input) {
    if ((double)input->unpacked <=
        FREE_BYTES + input->expansion_limit * (double)input->source.done) {
        return SSPD_OK;
    }
    return SSPD_REFUSE(
        input, SSPD_ERROR_TOO_LARGE, 0,
        "the gzip data unpacks to more than the limit of %d MiB plus %s times its size; if "
        "you trust it, lift the limit with --expansion-limit inf",
        FREE_BYTES >> 20, sspd_number_format(input->expansion_limit).text);
}

static sspd_error fill_inflated(sspd_input *input) {
    const size_t end = input->plain.end;
    SSPD_TRY(check_expansion(input));
    for (;;) {
        if (input->between_gzip_members) {
            seek_member(input);
        }
        if (!input->between_gzip_members) {
            SSPD_TRY(inflate_block(input));
        }
        if (input->plain.end > end) {
            return SSPD_OK;
        }
        if (sspd_unread(&input->stored).length > 0) {
            continue;
        }
        if (input->stored.ended) {
            input->plain.ended = input->between_gzip_members;
            return input->plain.ended ? SSPD_OK
                                      : SSPD_REFUSE(input, SSPD_ERROR_FORMAT, 0,
                                                    "the gzip data ends early: it is truncated");
        }
        SSPD_TRY(sspd_fill_stored(input));
    }
}

sspd_error sspd_fill_plain(sspd_input *input) {
    if (!input->examined) {
        SSPD_TRY(examine(input));
    }
    SSPD_TRY(sspd_buffer_prepare(input, &input->plain, false));
    if (input->gzip != NULL) {
        return fill_inflated(input);
    }
    if (sspd_unread(&input->stored).length == 0 && !input->stored.ended) {
        SSPD_TRY(sspd_fill_stored(input));
    }
    sspd_buffer_move(&input->stored, &input->plain, sspd_unread(&input->stored).length);
    return SSPD_OK;
}
