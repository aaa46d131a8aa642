#include "cli/output/cell.h"

#include <string.h>

/* Tabs and line ends are not among them, since those are spelt out. */
static bool is_separator(char character) {
    return character == ',' || character == ';' || character == '|';
}

/* Whether the byte at `at` would begin a formula, were the cell split at the separator before it. A
 * negative id such as -12 is a number to a spreadsheet. */
static bool begins_formula(const char *cell, size_t length, size_t at) {
    static const char *const signs[] = {
        "=", "+", "-", "@", "\xEF\xBC\x9D", "\xEF\xBC\x8B", "\xEF\xBC\x8D", "\xEF\xBC\xA0"};
    bool is_sign = false;
    for (size_t which = 0; which < COUNT_OF(signs) && !is_sign; which++) {
        is_sign = cell[at] == signs[which][0] && strlen(signs[which]) <= length - at &&
                  memcmp(cell + at, signs[which], strlen(signs[which])) == 0;
    }
    size_t start = at;
    while (is_sign && start > 0 && (cell[start - 1] == ' ' || cell[start - 1] == '"')) {
        start--;
    }
    if (!is_sign || (start > 0 && !is_separator(cell[start - 1]))) {
        return false;
    }
    size_t end = at + 1;
    while (end < length && ((cell[end] >= '0' && cell[end] <= '9') || cell[end] == '.')) {
        end++;
    }
    return cell[at] != '-' || (end < length && (start == 0 || cell[end] != cell[start - 1]));
}

/* Quotes the cell from `start` on if it needs that. */
static void finish_cell(text *out, size_t start, bool guarded) {
    const size_t length = out->length - start;
    if (out->failed || length == 0) {
        return;
    }
    const char *cell = out->bytes + start;
    bool plain = cell[0] != ' ' && cell[0] != '#' && cell[length - 1] != ' ';
    for (size_t at = 0; at < length && plain; at++) {
        const char byte = cell[at];
        plain = (byte >= '0' && byte <= '9') || byte == '|' ||
                (byte != '"' && !is_separator(byte) && !begins_formula(cell, length, at));
    }
    if (plain) {
        return;
    }
    text quoted = {0};
    text_add(&quoted, "\"");
    for (size_t at = 0; at < length; at++) {
        text_append(&quoted, "'", guarded && begins_formula(cell, length, at));
        text_append(&quoted, "\"", cell[at] == '"');
        text_append(&quoted, cell + at, 1);
    }
    text_add(&quoted, "\"");
    out->length = start;
    out->failed = quoted.failed;
    text_append(out, quoted.bytes, quoted.length);
    text_free(&quoted);
}

void guard_cell(text *out, size_t start) {
    finish_cell(out, start, true);
}

void add_cell(text *out, const char *string) {
    const size_t start = out->length;
    text_add_safe(out, string == NULL ? "" : string);
    guard_cell(out, start);
}

/* Whether the reader would take the name for an id that went through floats, such as 1e+05. */
static bool looks_mangled(const char *name, size_t length) {
    return name[0] >= '0' && name[0] <= '9' && length > 4 && name[length - 3] == '+';
}

void add_name_cell(text *out, const char *name) {
    const size_t start = out->length;
    const size_t length = strlen(name);
    for (const char *next = name; *next != '\0';) {
        const char *at = next;
        const uint32_t code = next_character(&next);
        const bool outermost = at == name || *next == '\0';
        /* The reader undoes the escapes of characters below U+00C0. */
        if (code < 0xC0 && (is_unsafe(code) || (code == '\\' && *next == 'x') ||
                            (outermost && (code == ' ' || code == 0xA0)) ||
                            (at == name && looks_mangled(name, length)) ||
                            begins_formula(name, length, (size_t)(at - name)))) {
            for (; at < next; at++) {
                text_format(out, "\\x%02X", (unsigned char)*at);
            }
        }
        text_append(out, at, (size_t)(next - at));
    }
    finish_cell(out, start, false);
}
