/* The pieces of SVG that the parts of the picture share. */
#include "cli/plot/plot.h"

#include <math.h>

#include <string.h>

/* Told apart also with the common kinds of colour blindness, and the fastest is dashed besides. */
const char *colour_of(role which) {
    static const char *const colours[ROLES] = {"#1769c4", "#d97a00", "#c2338a"};
    return colours[which];
}

void add_stroke(text *out, role which, double width) {
    text_format(out, " fill=\"none\" stroke=\"%s\" stroke-width=\"%g\"%s", colour_of(which), width,
                which == ROLE_FASTEST ? " stroke-dasharray=\"5 5\"" : "");
}

/* In ems. From U+2E80 on, most characters are full width. */
static double advance_of(uint32_t code) {
    if (code >= 0x2E80 || code == 'W' || code == 'M' || code == 'm' || code == '@' || code == '%') {
        return 1;
    }
    if (code < 0x80 && strchr(" .,:;'!|iljtfrI", (int)code) != NULL) {
        return 0.36;
    }
    return code >= 0x80 || (code >= 'A' && code <= 'Z') ? 0.74 : 0.64;
}

double width_of(const char *string, double size) {
    double ems = 0;
    while (*string != '\0') {
        ems += advance_of(next_character(&string));
    }
    return ems * size;
}

void add_name(text *out, const char *name, double size, double room) {
    text safe = {0};
    text_add_safe(&safe, name);
    text_append(&safe, "", 1);
    out->failed |= safe.failed;
    const char *at = safe.failed ? "" : safe.bytes;
    double left = width_of(at, size) <= room ? 2 * room : room - size;
    while (*at != '\0') {
        const char *const start = at;
        const uint32_t code = next_character(&at);
        left -= size * advance_of(code);
        if (left < 0) {
            text_add(out, "&#8230;");
            break;
        }
        if (code < 0x80 && strchr("<>&\"'", (int)code) != NULL) {
            text_format(out, "&#%u;", (unsigned)code);
        } else {
            text_append(out, start, (size_t)(at - start));
        }
    }
    text_free(&safe);
}

void add_text(text *out, double x, double y, const char *attributes, const char *content) {
    text_format(out, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, attributes, content);
}

bool overlap(box one, box other) {
    return one.left < other.right && other.left < one.right && one.top < other.bottom &&
           other.top < one.bottom;
}

double tick_step(double rough) {
    const double power = pow(10, floor(log10(rough)));
    const double ratio = rough / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}
