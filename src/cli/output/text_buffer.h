/* Text that grows, and the ways in which numbers and users' names are written into it. */
#ifndef CLI_OUTPUT_TEXT_BUFFER_H
#define CLI_OUTPUT_TEXT_BUFFER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define PRINTS(format_place, first) __attribute__((format(printf, format_place, first)))

/* Starts zeroed. Once memory runs out it stays `failed`, so that only its last user must check. */
typedef struct text {
    char *bytes; /* not terminated */
    size_t length;
    size_t capacity;
    bool failed;
} text;

void text_free(text *out);

/* Lengthens the text, and gives the new part to be filled, or NULL. */
char *text_extend(text *out, size_t count);

void text_append(text *out, const char *bytes, size_t count);
void text_add(text *out, const char *string);
void text_format(text *out, const char *format, ...) PRINTS(2, 3);
void text_format_list(text *out, const char *format, va_list arguments) PRINTS(2, 0);
void text_add_count(text *out, uint64_t count);

/* Digits that read back to the same double, or nothing for one that is not finite. */
void text_add_exact(text *out, double value);

/* Stands for a byte that is no part of valid UTF-8. */
#define BAD_CHARACTER UINT32_MAX

/* Decodes the character at *at, which is not the end, and moves past it. */
uint32_t next_character(const char **at);

/* The C0 and C1 controls, the controls of direction, the line separators, and what XML forbids. */
bool is_unsafe(uint32_t code);

/* Adds the character at *at and moves past it. One that could steer a terminal or reorder a line,
 * and a byte that is not UTF-8, is spelt out as \x1B or \u202E. */
void text_add_character(text *out, const char **at);

/* The same for a whole string. */
void text_add_safe(text *out, const char *string);

/* Adds a word after a space, or on a new line at `indent` if it would pass the 80th column. */
void text_add_word(text *out, const char *word, size_t length, size_t indent);

/* Numbers for a person. */
typedef struct figure {
    char text[40];
} figure;

/* To that many significant digits, or more where that avoids an exponent. */
figure rounded(double value, int digits);

/* A probability in per cent, which is 0 or 100 only if it is `certain`. */
figure percent(double probability, bool certain);

/* The same for a share that was counted. */
figure share(double fraction);

/* In metres or kilometres. */
figure distance(double metres);

#endif
