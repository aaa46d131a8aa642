#include "cli/shell.h"

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char top[PATH_MAX];
static char folder[PATH_MAX];
static json_t *kept; /* all that lasts until the test ends */

static json_t *keep(json_t *value) {
    ck_assert_int_eq(json_array_append_new(kept, value), 0);
    return value;
}

static const char *keep_text(char *bytes) {
    const json_t *const copy = keep(json_string_nocheck(bytes));
    free(bytes);
    return json_string_value(copy);
}

/* Reads up to the end, or up to and including `last`. */
static const char *drain(int descriptor, char last) {
    char *bytes = NULL;
    size_t size = 0;
    FILE *const memory = open_memstream(&bytes, &size);
    ck_assert(memory != NULL && descriptor >= 0);
    char block[4096];
    for (bool more = true; more;) {
        const ssize_t count = read(descriptor, block, last == '\0' ? sizeof block : 1);
        more = count > 0 && fwrite(block, (size_t)count, 1, memory) == 1 && block[0] != last;
    }
    ck_assert_int_eq(fclose(memory), 0);
    return keep_text(bytes);
}

const char *read_file(const char *name) {
    const int descriptor = open(name, O_RDONLY);
    const char *const content = drain(descriptor, '\0');
    (void)close(descriptor);
    return content;
}

void write_file(const char *name, const char *content) {
    FILE *const file = fopen(name, "w");
    ck_assert(file != NULL && fputs(content, file) >= 0 && fclose(file) == 0);
}

child start_shell(const char *line) {
    char script[8192];
    int input[2];
    int output[2];
    (void)snprintf(script, sizeof script, "PATH=$PWD/build:$PATH; exec 2>errors; %s", line);
    ck_assert(pipe(input) == 0 && pipe(output) == 0);
    const pid_t id = fork();
    if (id == 0) {
        (void)dup2(input[0], STDIN_FILENO);
        (void)dup2(output[1], STDOUT_FILENO);
        for (size_t end = 0; end < 2; end++) {
            (void)close(input[end]);
            (void)close(output[end]);
        }
        (void)execlp("sh", "sh", "-c", script, (char *)NULL);
        _exit(127);
    }
    ck_assert(id > 0 && close(input[0]) == 0 && close(output[1]) == 0);
    return (child){id, input[1], output[0]};
}

child start(const char *arguments) {
    char line[4096];
    (void)snprintf(line, sizeof line, "exec sspd %s", arguments);
    return start_shell(line);
}

void send_text(const child *running, const char *string) {
    ck_assert_int_eq(write(running->input, string, strlen(string)), (ssize_t)strlen(string));
}

const char *receive_line(const child *running) {
    return drain(running->output, '\n');
}

transcript finish(const child *running) {
    const char *const out = running->output < 0 ? "" : drain(running->output, '\0');
    int status = 0;
    ck_assert_int_eq(waitpid(running->id, &status, 0), running->id);
    (void)close(running->input);
    (void)close(running->output);
    const char *const err = read_file("errors");
    /* A sanitizer's exit status is 1, which the command also has. */
    ck_assert_msg(strstr(err, "Sanitizer") == NULL && strstr(err, "runtime error") == NULL,
                  "%.1500s", err);
    return (transcript){WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), out, err};
}

transcript shell(int status, const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    child running = start_shell(line);
    (void)close(running.input);
    running.input = -1;
    const transcript said = finish(&running);
    ck_assert_msg(said.status == status, "`%.500s` ended with %d, not %d: %.1000s", line,
                  said.status, status, said.err);
    return said;
}

json_t *parse_line(const char *lines, size_t place) {
    for (; place > 0 && *lines != '\0'; lines++) {
        place -= *lines == '\n';
    }
    json_error_t error;
    json_t *const value =
        json_loads(lines, JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &error);
    ck_assert_msg(value != NULL, "%s in %.500s", error.text, lines);
    return keep(value);
}

json_t *ask(int status, const char *arguments) {
    return parse_line(shell(status, "sspd %s --format json", arguments).out, 0);
}

double number_at(const json_t *object, const char *key) {
    ck_assert_msg(json_is_number(json_object_get(object, key)), "%s is no number", key);
    return json_number_value(json_object_get(object, key));
}

const char *string_at(const json_t *object, const char *key) {
    ck_assert_msg(json_is_string(json_object_get(object, key)), "%s is no string", key);
    return json_string_value(json_object_get(object, key));
}

const char *json_at(const json_t *object, const char *key) {
    ck_assert_msg(json_object_get(object, key) != NULL, "%s is missing", key);
    return keep_text(json_dumps(json_object_get(object, key), JSON_COMPACT | JSON_ENCODE_ANY));
}

size_t count_of(const char *string, const char *part) {
    size_t count = 0;
    for (; *string != '\0'; string++) {
        count += *string == *part && strncmp(string, part, strlen(part)) == 0;
    }
    return count;
}

static void enter_folder(void) {
    const char *const temporary = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/sspd-XXXXXX", temporary == NULL ? "/tmp" : temporary);
    ck_assert(getcwd(top, sizeof top) != NULL && mkdtemp(folder) != NULL && chdir(folder) == 0);
    ck_assert(symlink(top, "top") == 0 &&
              symlink(BUILD_DIR[0] == '/' ? BUILD_DIR : "top/" BUILD_DIR, "build") == 0);
    kept = json_array();
    write_file("net.csv", "from,to,cost,mean,variance\n"
                          "a,b,1,10,7\nb,z,1,10,9\na,c,2,6,0.5\nc,z,3,6,0.5\na,z,20,6,0\n"
                          "island,a,1,1,1\n");
}

/* A test that fails keeps its folder. */
static void leave_folder(void) {
    (void)shell(0, "rm -- * && : >errors");
    ck_assert(unlink("errors") == 0 && chdir(top) == 0 && rmdir(folder) == 0);
    json_decref(kept);
}

void use_scratch_folder(TCase *tests) {
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
}
