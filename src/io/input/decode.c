/* Recognises the encoding, and turns the bytes into valid UTF-8. */
#include "io/input/input.h"

#include <errno.h>

enum {
    LONGEST_CHARACTER = 4,
    LONGEST_SIGNATURE = 128 /* an XML declaration */
};

typedef struct signature {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

static const char *recognise(sspd_span start, const signature *list) {
    while (list->bytes != NULL &&
           (start.length < list->length || memcmp(start.text, list->bytes, list->length) != 0)) {
        list++;
    }
    return list->meaning;
}

static const char *marked_encoding(sspd_span start) {
    static const signature marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},     {NULL, 0, NULL}};
    return recognise(start, marks);
}

/* UTF-16 without a mark shows by the zeros in its first two ASCII characters. */
static const char *unmarked_encoding(sspd_span start) {
    const char *const at = start.text;
    if (start.length < 4 || (at[0] == 0) != (at[2] == 0) || (at[1] == 0) != (at[3] == 0) ||
        (at[0] == 0) == (at[1] == 0)) {
        return NULL;
    }
    return at[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

static const char *binary_kind(sspd_span start) {
    static const signature kinds[] = {
        {"PK\3\4", 4, "a zip archive or a spreadsheet: unpack it, or save it as CSV"},
        {"\xD0\xCF\x11\xE0", 4, "an Excel workbook: save it as CSV"},
        {"PAR1\x15", 5, "a Parquet file: save it as CSV"},
        {"\xFD\x37zX", 4, "compressed by xz: unpack it, or use gzip"},
        {"\x28\xB5\x2F\xFD", 4, "compressed by zstd: unpack it, or use gzip"},
        {NULL, 0, NULL}};
    /* After the level comes the mark of a block, or of the end of an empty file. */
    const bool bzip2 =
        start.length > 4 && sspd_starts_with(start, "BZh") && sspd_is_digit(start.text[3]) &&
        (sspd_starts_with(sspd_span_after(start, 4), "1AY") || start.text[4] == '\x17');
    return bzip2 ? "compressed by bzip2: unpack it, or use gzip" : recognise(start, kinds);
}

static bool open_converter(const char *encoding, iconv_t *converter) {
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

/* A suffix such as "//IGNORE" would let iconv drop text in silence. */
bool sspd_encoding_known(const char *name) {
    iconv_t converter;
    if (strlen(name) >= sizeof((sspd_input *)NULL)->encoding || strchr(name, '/') != NULL ||
        !open_converter(name, &converter)) {
        return false;
    }
    (void)iconv_close(converter);
    return true;
}

static sspd_error decide(sspd_input *input, sspd_decoding decoding, const char *encoding) {
    if (encoding != NULL) {
        (void)snprintf(input->encoding, sizeof input->encoding, "%s", encoding);
    }
    input->decoding = decoding;
    if (decoding < SSPD_DECODING_GUESSED) {
        return SSPD_OK;
    }
    input->converting = open_converter(input->encoding, &input->converter);
    return input->converting ? SSPD_OK
                             : SSPD_REFUSE(input, SSPD_ERROR_UNSUPPORTED, 0,
                                           "iconv cannot convert %s here", input->encoding);
}

/* Takes the encoding that an XML declaration names, as if the option had. One of Unicode's needs no
 * naming, and is often named wrongly after a file was saved again. */
static void take_declared_encoding(sspd_input *input, sspd_span start) {
    char text[LONGEST_SIGNATURE];
    char name[sizeof input->encoding];
    (void)snprintf(text, sizeof text, "%.*s",
                   (int)(start.length < sizeof text ? start.length : sizeof text), start.text);
    text[strcspn(text, ">")] = '\0';
    const char *const attribute = strstr(text, "encoding");
    if (sspd_starts_with(start, "<?xml") && attribute != NULL &&
        sscanf(attribute, "encoding%*[ =\"']%63[A-Za-z0-9._-]", name) == 1 &&
        (name[0] | 0x20) != 'u' && sspd_encoding_known(name)) {
        memcpy(input->encoding, name, strlen(name) + 1);
    }
}

/* Whether more bytes are needed to tell what the input is. A row of queries is not kept waiting. */
static bool starts_unclearly(sspd_span start) {
    return start.length < LONGEST_CHARACTER ||
           (start.length < LONGEST_SIGNATURE && memchr(start.text, '\n', start.length) == NULL &&
            (sspd_starts_with(start, "<?xm") || sspd_starts_with(start, "BZh")));
}

/* A byte-order mark outranks the option, which may have been meant for another of several files. */
static sspd_error examine(sspd_input *input) {
    while (starts_unclearly(sspd_unread(&input->plain)) && !input->plain.ended) {
        SSPD_TRY(sspd_fill_plain(input));
    }
    const sspd_span start = sspd_unread(&input->plain);
    if (binary_kind(start) != NULL) {
        return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, 0, "this is %s", binary_kind(start));
    }
    const char *encoding = marked_encoding(start);
    if (input->encoding[0] == '\0') {
        take_declared_encoding(input, start);
    }
    if (encoding == NULL && input->encoding[0] != '\0') {
        return decide(input, SSPD_DECODING_STATED, NULL);
    }
    encoding = encoding != NULL ? encoding : unmarked_encoding(start);
    if (encoding == NULL || strcmp(encoding, "UTF-8") == 0) {
        return decide(input, encoding == NULL ? SSPD_DECODING_ASCII : SSPD_DECODING_UTF8, "UTF-8");
    }
    return decide(input, SSPD_DECODING_STATED, encoding);
}

static size_t ascii_length(sspd_span span) {
    size_t at = 0;
    for (uint64_t word = 0; at + sizeof word <= span.length; at += sizeof word) {
        memcpy(&word, span.text + at, sizeof word);
        if ((word & UINT64_C(0x8080808080808080)) != 0) {
            break;
        }
    }
    while (at < span.length && (span.text[at] & 0x80) == 0) {
        at++;
    }
    return at;
}

/* How many bytes outside ASCII start the span, up to LONGEST_CHARACTER. */
static size_t run_length(sspd_span span) {
    size_t at = 0;
    while (at < span.length && at < LONGEST_CHARACTER && (span.text[at] & 0x80) != 0) {
        at++;
    }
    return at;
}

/* The length of the UTF-8 character outside ASCII that starts the span, or 0. The range of the
 * second byte rules out overlong forms, surrogates and values past U+10FFFF (RFC 3629). */
static size_t character_length(sspd_span span) {
    const unsigned char *const at = (const unsigned char *)span.text;
    const size_t length = at[0] < 0xE0 ? 2 : at[0] < 0xF0 ? 3 : 4;
    if (at[0] < 0xC2 || at[0] > 0xF4 || length > span.length) {
        return 0;
    }
    const unsigned least = at[0] == 0xE0 ? 0xA0 : at[0] == 0xF0 ? 0x90 : 0x80;
    const unsigned most = at[0] == 0xED ? 0x9F : at[0] == 0xF4 ? 0x8F : 0xBF;
    bool valid = at[1] >= least && at[1] <= most;
    for (size_t next = 2; next < length; next++) {
        valid = valid && (at[next] & 0xC0) == 0x80;
    }
    return valid ? length : 0;
}

/* Whether bytes still to come could change how those that start the span are read. */
static bool undecided(const sspd_input *input, sspd_span span) {
    return !input->plain.ended && span.length < LONGEST_CHARACTER &&
           run_length(span) == span.length;
}

/* Western text has no long run of accented letters, and next to never one that is valid UTF-8. */
static size_t western_length(sspd_span span) {
    const size_t run = run_length(span);
    for (size_t at = 0; at < run; at++) {
        if (character_length(sspd_span_after(span, at)) > 0) {
            return 0;
        }
    }
    return run < LONGEST_CHARACTER ? run : 0;
}

/* How many of the unread bytes fit what is believed of an input whose encoding was not stated. */
static size_t sound_length(const sspd_input *input) {
    const sspd_span all = sspd_unread(&input->plain);
    size_t at = ascii_length(all);
    while (input->decoding != SSPD_DECODING_ASCII && at < all.length) {
        const sspd_span rest = sspd_span_after(all, at);
        const size_t length = undecided(input, rest)                  ? 0
                              : input->decoding == SSPD_DECODING_UTF8 ? character_length(rest)
                                                                      : western_length(rest);
        if (length == 0) {
            break;
        }
        at += length + ascii_length(sspd_span_after(rest, length));
    }
    return at;
}

/* Passes over one unit of the encoding. */
static void substitute(sspd_input *input) {
    const size_t unit = strstr(input->encoding, "-16") != NULL   ? 2
                        : strstr(input->encoding, "-32") != NULL ? 4
                                                                 : 1;
    const size_t left = sspd_unread(&input->plain).length;
    input->plain.start += unit < left ? unit : left;
    input->text.data[input->text.end++] = SSPD_SUBSTITUTE;
    input->substituted = true;
}

/* The unread bytes start with what is not text. */
static sspd_error refuse(sspd_input *input) {
    const sspd_span rest = sspd_unread(&input->plain);
    const bool guessed = input->decoding == SSPD_DECODING_GUESSED;
    if (input->substituting) {
        substitute(input);
        return SSPD_OK;
    }
    return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, input->line + 1,
                       "the text is %s %s at byte 0x%02X; name its encoding with --encoding, such "
                       "as --encoding windows-1252 or --encoding gbk, or save it as UTF-8",
                       guessed ? "neither all UTF-8 nor plainly" : "not valid", input->encoding,
                       (unsigned char)rest.text[0]);
}

/* E2BIG and EINVAL, a character cut off by the end of the buffer, wait for the next call. Some
 * converters hold a letter back in case an accent follows, so the end of the input flushes. */
static sspd_error convert(sspd_input *input, size_t count) {
    char *from = input->plain.data + input->plain.start;
    char *to = input->text.data + input->text.end;
    size_t left = count;
    size_t room = SSPD_BLOCK;
    const bool last = count == 0 && input->plain.ended;
    const bool failed =
        iconv(input->converter, last ? NULL : &from, &left, &to, &room) == (size_t)-1;
    const bool invalid = failed && (errno == EILSEQ || (errno == EINVAL && input->plain.ended));
    input->plain.start += count - left;
    input->text.end += SSPD_BLOCK - room;
    input->text.ended = last;
    return invalid && room == SSPD_BLOCK ? refuse(input) : SSPD_OK;
}

/* Decodes what it can of the bytes at hand, which may be nothing. */
static sspd_error decode(sspd_input *input) {
    const sspd_span unread = sspd_unread(&input->plain);
    if (input->decoding == SSPD_DECODING_STATED) {
        return convert(input, unread.length);
    }
    size_t count = sound_length(input);
    if (count == 0 && unread.length > 0 && !undecided(input, unread)) {
        if (input->decoding == SSPD_DECODING_ASCII) {
            SSPD_TRY(character_length(unread) > 0
                         ? decide(input, SSPD_DECODING_UTF8, NULL)
                         : decide(input, SSPD_DECODING_GUESSED, "WINDOWS-1252"));
            count = sound_length(input);
        }
        /* A stray byte in an earlier row must not spoil the UTF-8 of this one. */
        if (count == 0 && input->substituting && character_length(unread) > 0) {
            SSPD_TRY(decide(input, SSPD_DECODING_UTF8, "UTF-8"));
            count = sound_length(input);
        }
        if (count == 0) {
            return refuse(input);
        }
    }
    if (input->decoding == SSPD_DECODING_GUESSED) {
        return convert(input, count);
    }
    sspd_buffer_move(&input->plain, &input->text, count);
    return SSPD_OK;
}

sspd_error sspd_fill_text(sspd_input *input) {
    if (input->decoding == SSPD_DECODING_UNSEEN) {
        SSPD_TRY(examine(input));
    }
    SSPD_TRY(sspd_buffer_prepare(input, &input->text, input->holding));
    const size_t end = input->text.end;
    sspd_error error = decode(input);
    while (error == SSPD_OK && input->text.end == end && !input->text.ended) {
        error = input->plain.ended ? SSPD_OK : sspd_fill_plain(input);
        error = error == SSPD_OK ? decode(input) : error;
    }
    input->text.data[input->text.end] = '\0';
    return error;
}
