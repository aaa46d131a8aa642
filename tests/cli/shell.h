/* Running the command as a user would, in a folder that each test has to itself. */
#ifndef TESTS_CLI_SHELL_H
#define TESTS_CLI_SHELL_H

#include "support/suite.h"

#include <jansson.h>
#include <sys/types.h>

/* Gives every test a folder, in which `top` leads to the checkout. `net.csv` there has three routes
 * from a to z: the cheapest by b (cost 2, delay 20 +- 4), one by c (5, 12 +- 1), and the fastest
 * (20, 6 +- 0). No route leads to `island`. */
void use_scratch_folder(TCase *tests);

void write_file(const char *name, const char *content);

/* What these two give lasts until the test ends. */
const char *read_file(const char *name);
json_t *parse_line(const char *lines, size_t place);

size_t count_of(const char *string, const char *part);

typedef struct transcript {
    int status;
    const char *out;
    const char *err;
} transcript;

/* Runs a line of shell, in which `sspd` is the command, and asserts its exit status. */
transcript shell(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Runs `sspd ARGUMENTS --format json`, and parses the first line. */
json_t *ask(int status, const char *arguments);

double number_at(const json_t *object, const char *key);
const char *string_at(const json_t *object, const char *key);

/* The value at a key as compact JSON. */
const char *json_at(const json_t *object, const char *key);

/* The command at work, with pipes to its standard input and from its standard output. */
typedef struct child {
    pid_t id;
    int input;
    int output;
} child;

child start(const char *arguments);
child start_shell(const char *line);
void send_text(const child *running, const char *string);
const char *receive_line(const child *running);

/* Waits for its end with its input still open, and gives the rest of its output. */
transcript finish(const child *running);

#endif
