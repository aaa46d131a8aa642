/* One input, from stored bytes to lines of UTF-8.
 *
 *     source.c -> stored -> gzip.c -> plain -> decode.c -> text -> lines.c
 *
 * Each stage fills its buffer on demand. A fill that succeeds adds at least one byte or ends the
 * buffer, and hands on all that is sound before it reports a fault. */
#ifndef SSPD_IO_INPUT_INPUT_H
#define SSPD_IO_INPUT_INPUT_H

#include "base/error.h"
#include "base/memory.h"
#include "io/input/notes.h"

#include <sspd/reader.h>

#include <iconv.h>

/* A fault that is confined to one row, so that reading may go on. No public call returns it. */
#define SSPD_BAD_ROW ((sspd_error)126)

/* ASCII's SUB stands in the text for bytes that could not be decoded; see `substituting`. */
#define SSPD_SUBSTITUTE '\x1A'

enum {
    SSPD_BLOCK = 1 << 14 /* bytes asked for at a time */
};

typedef struct sspd_buffer {
    char *data; /* what is unread runs from start to end */
    size_t start;
    size_t end;
    bool ended; /* nothing more will be added */
} sspd_buffer;

typedef struct sspd_span {
    const char *text;
    size_t length;
} sspd_span;

typedef struct sspd_read_progress {
    sspd_read_progress_fn *report;
    void *user;
} sspd_read_progress;

typedef enum sspd_source_kind {
    SSPD_SOURCE_CLOSED,
    SSPD_SOURCE_FILE,
    SSPD_SOURCE_STREAM,
    SSPD_SOURCE_MEMORY
} sspd_source_kind;

typedef struct sspd_source {
    sspd_source_kind kind;
    int descriptor;
    FILE *stream;
    const char *bytes;
    uint64_t done;
    uint64_t total; /* 0 for a pipe or a terminal */
    bool by_line;   /* never wait for bytes beyond the end of a line */
} sspd_source;

typedef enum sspd_decoding {
    SSPD_DECODING_UNSEEN,
    SSPD_DECODING_ASCII, /* so far: the first other character decides between the next two */
    SSPD_DECODING_UTF8,
    SSPD_DECODING_GUESSED, /* Windows-1252, for as long as that is plausible */
    SSPD_DECODING_STATED   /* by a byte-order mark or the option */
} sspd_decoding;

/* A place between two lines. */
typedef struct sspd_place {
    size_t start;
    uint64_t line;
    bool after_return;
} sspd_place;

typedef struct sspd_input {
    sspd_memory memory; /* of everything that lasts as long as this input */
    sspd_message *message;
    const sspd_read_progress *progress;
    char name[200];
    sspd_notes notes;

    sspd_source source;
    sspd_buffer stored;

    bool examined;             /* for compression */
    struct z_stream_s *gzip;   /* NULL unless compressed */
    bool between_gzip_members; /* the one place where compressed data may end */
    uint64_t unpacked;
    double expansion_limit;
    sspd_buffer plain;

    sspd_decoding decoding;
    char encoding[64];
    bool converting;
    iconv_t converter;
    bool
        substituting; /* bytes that are not text spoil their line alone, and do not end the input */
    bool substituted;
    sspd_buffer text;

    uint64_t line;     /* of the line last given */
    bool after_return; /* a line feed that comes next belongs to the last line */
    bool holding;      /* lines are kept, so that places stay valid */
} sspd_input;

static inline bool sspd_is_blank(char character) {
    return character == ' ' || character == '\t';
}

static inline bool sspd_is_digit(char character) {
    return character >= '0' && character <= '9';
}

static inline bool sspd_starts_with(sspd_span span, const char *prefix) {
    return span.length >= strlen(prefix) && memcmp(span.text, prefix, strlen(prefix)) == 0;
}

static inline sspd_span sspd_span_of(const char *text) {
    return (sspd_span){text, strlen(text)};
}

static inline sspd_span sspd_span_after(sspd_span span, size_t count) {
    return (sspd_span){span.text + count, span.length - count};
}

static inline sspd_span sspd_unread(const sspd_buffer *buffer) {
    return (sspd_span){buffer->data == NULL ? "" : buffer->data + buffer->start,
                       buffer->end - buffer->start};
}

/* ---- text.c ---- */

/* Without spaces, tabs and no-break spaces at either end. */
sspd_span sspd_trim(sspd_span span);

/* Reads nothing but digits, up to 18 of them. */
bool sspd_parse_count(sspd_span span, uint64_t *count);

/* A user's text for a message, cut short between characters. */
typedef struct sspd_excerpt {
    char text[84];
} sspd_excerpt;

sspd_excerpt sspd_excerpt_of(sspd_span span);

/* Sets the message, after the input's name and the line unless that is 0. */
void sspd_input_set_message(const sspd_input *input, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#define SSPD_REFUSE(input, error, line, ...)                                                       \
    (sspd_input_set_message((input), (line), __VA_ARGS__), (error))

/* Counts a case of that kind of note. The first gives the example, and only for it is the text
 * made. */
#define SSPD_NOTE(input, kind, line, ...)                                                          \
    ((input)->notes.of[kind].count++ == 0                                                          \
         ? sspd_input_start_note((input), (kind), (line), __VA_ARGS__)                             \
         : (void)0)

void sspd_input_start_note(sspd_input *input, sspd_note_kind kind, uint64_t line,
                           const char *format, ...) __attribute__((format(printf, 4, 5)));

/* ---- source.c ---- */

void sspd_input_set_name(sspd_input *input, const char *name);
sspd_error sspd_input_open_path(sspd_input *input, const char *path);
void sspd_input_open_stream(sspd_input *input, FILE *stream);

/* Gives up what the pool does not hold: the file and the converter. */
void sspd_input_close(sspd_input *input);

/* Makes room for a block, the few bytes that an earlier stage may have held back, and a NUL. Unless
 * `keep`, the bytes that were read are dropped. */
sspd_error sspd_buffer_prepare(sspd_input *input, sspd_buffer *buffer, bool keep);

/* Moves the first unread bytes of one buffer to a prepared one. */
void sspd_buffer_move(sspd_buffer *from, sspd_buffer *to, size_t count);

sspd_error sspd_fill_stored(sspd_input *input);

/* ---- gzip.c ---- */

sspd_error sspd_fill_plain(sspd_input *input);

/* ---- decode.c ---- */

/* Whether the name can stand in sspd_input.encoding. */
bool sspd_encoding_known(const char *name);

sspd_error sspd_fill_text(sspd_input *input);

/* ---- lines.c ---- */

/* The next line without its end, valid until the next call. After the last, its text is NULL. */
sspd_error sspd_next_line(sspd_input *input, sspd_span *line);

/* The same, passing over blank lines. `place`, if not NULL, becomes the place before the line, and
 * can be returned to until `holding` is cleared. */
sspd_error sspd_next_filled_line(sspd_input *input, sspd_span *line, sspd_place *place);

/* The present place, likewise. */
sspd_place sspd_input_hold(sspd_input *input);
void sspd_input_return(sspd_input *input, sspd_place place);

#endif
