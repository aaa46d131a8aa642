/* Cuts the text into lines, at LF, CRLF or CR. */
#include "io/input/input.h"

static sspd_error check_length(const sspd_input *input, size_t length) {
    if (length > SSPD_MAX_LINE) {
        return SSPD_REFUSE(input, SSPD_ERROR_TOO_LARGE, input->line + 1,
                           "the line is longer than the limit of %u bytes", SSPD_MAX_LINE);
    }
    if (input->holding && input->text.start > SSPD_MAX_LINE) {
        return SSPD_REFUSE(input, SSPD_ERROR_TOO_LARGE, input->line + 1,
                           "no data begins within the limit of %u bytes", SSPD_MAX_LINE);
    }
    return SSPD_OK;
}

/* Reads on until a line ends or the text does. The NUL after the text bounds each search. A CR ends
 * its line at once, since to look for an LF after it could mean to wait. */
static sspd_error measure(sspd_input *input, size_t *length) {
    sspd_buffer *const text = &input->text;
    for (*length = 0;;) {
        if (input->after_return && text->start < text->end) {
            text->start += text->data[text->start] == '\n';
            input->after_return = false;
        }
        const sspd_span unread = sspd_unread(text);
        *length += strcspn(unread.text + *length, "\r\n");
        SSPD_TRY(check_length(input, *length));
        if (input->substituting && *length < unread.length && unread.text[*length] == '\0') {
            text->data[text->start + *length] = SSPD_SUBSTITUTE;
            input->substituted = true;
        } else if (*length < unread.length || text->ended) {
            return SSPD_OK;
        } else {
            SSPD_TRY(sspd_fill_text(input));
        }
    }
}

sspd_error sspd_next_line(sspd_input *input, sspd_span *line) {
    size_t length = 0;
    *line = (sspd_span){NULL, 0};
    SSPD_TRY(measure(input, &length));
    const sspd_span unread = sspd_unread(&input->text);
    if (unread.length == 0) {
        return SSPD_OK;
    }
    if (length < unread.length && unread.text[length] == '\0') {
        return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, input->line + 1,
                           "there is a NUL byte, so this is not text, or it needs --encoding");
    }
    input->line++;
    input->after_return = unread.text[length] == '\r';
    input->text.start += length + (length < unread.length);
    *line = (sspd_span){unread.text, length};
    /* Files that were joined have a byte-order mark on later lines too. */
    if (sspd_starts_with(*line, "\xEF\xBB\xBF")) {
        *line = sspd_span_after(*line, 3);
    }
    return SSPD_OK;
}

sspd_error sspd_next_filled_line(sspd_input *input, sspd_span *line, sspd_place *place) {
    do {
        if (place != NULL) {
            *place = sspd_input_hold(input);
        }
        SSPD_TRY(sspd_next_line(input, line));
    } while (line->text != NULL && sspd_trim(*line).length == 0);
    return SSPD_OK;
}

sspd_place sspd_input_hold(sspd_input *input) {
    input->holding = true;
    return (sspd_place){input->text.start, input->line, input->after_return};
}

void sspd_input_return(sspd_input *input, sspd_place place) {
    input->text.start = place.start;
    input->line = place.line;
    input->after_return = place.after_return;
}
