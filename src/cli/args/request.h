/* What the command line asks for. A call that returns false has said why. */
#ifndef CLI_ARGS_REQUEST_H
#define CLI_ARGS_REQUEST_H

#include "cli/args/flags.h"

enum {
    MAX_REPEATS = 2 * SSPD_MAX_STOPS
};

/* One use of a flag that may be repeated. */
typedef struct repeat {
    own_flag which;
    const char *value;
} repeat;

typedef struct request {
    const command *command; /* NULL for the program's own --help and --version */
    bool help;
    bool help_all;
    bool version;
    const char *operand;
    const char *given[MAX_FLAGS]; /* by the flag's place: its first value, or NULL */
    repeat repeats[MAX_REPEATS];  /* in the order of the command line */
    size_t repeat_count;
} request;

bool parse_request(request *asked, int count, char **arguments);

/* Takes the flag at **next, and moves on to its value if that is a separate argument. */
bool take_flag(request *asked, char ***next);

/* Refuses flags that contradict one another or would destroy a file. */
bool check_conflicts(const request *asked);

/* The same, and refuses those that would do nothing. */
bool check_request(const request *asked);

/* The flag's value, else its default. */
const char *flag_text(const request *asked, own_flag which);
bool flag_is(const request *asked, own_flag which, const char *word);

/* Reads a decimal number at *at, whose minus may be Unicode's, and moves past it. Says nothing. */
bool take_number(const char **at, double *value);

/* NaN if the flag was not given. */
bool flag_number(const request *asked, own_flag which, double *value);

/* The value of a library option, or NULL. */
const char *option_text(const request *asked, sspd_option option);
bool option_is(const request *asked, sspd_option option, const char *word);

/* Whether the queries come from a file, or from the pairs of two. */
bool asks_many(const request *asked);

/* The word of --format, else its default. */
const char *format_of(const request *asked);

#endif
