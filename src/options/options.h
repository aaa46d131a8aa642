/* The option table, and the values that one handle holds. */
#ifndef SSPD_OPTIONS_OPTIONS_H
#define SSPD_OPTIONS_OPTIONS_H

#include "base/error.h"

#include <sspd/options.h>

typedef enum sspd_option_type {
    SSPD_TYPE_REAL,
    SSPD_TYPE_INTEGER,
    SSPD_TYPE_CHOICE, /* the words of `syntax`, split at '|', stand for 0, 1, ... */
    SSPD_TYPE_TEXT    /* kept by the handle itself */
} sspd_option_type;

typedef struct sspd_option_row {
    sspd_option option;
    unsigned scopes;
    sspd_option_type type;
    const char *name;
    const char *syntax;
    const char *initial; /* "" leaves the value NaN */
    double least;        /* the range of a number */
    double most;
    const char *help;
} sspd_option_row;

/* Up to here a double holds every integer. */
#define SSPD_MAX_INTEGER 9007199254740992.0

/* The table in parts, each ending with a row for SSPD_OPTION_NONE. */
const sspd_option_row *sspd_search_options(void);
const sspd_option_row *sspd_gradient_options(void);
const sspd_option_row *sspd_reader_options(void);

/* Each group of options has a hundred keys. A test checks that every key is below this. */
#define SSPD_OPTION_KEYS 600

typedef struct sspd_settings {
    double value[SSPD_OPTION_KEYS]; /* by key */
} sspd_settings;

static inline double sspd_setting(const sspd_settings *settings, sspd_option option) {
    return settings->value[option];
}

void sspd_settings_init(sspd_settings *settings);

/* The three calls behind a handle's set_option(), parse_option() and get_option(). */
sspd_error sspd_settings_set(sspd_settings *settings, sspd_scope scope, sspd_option option,
                             double value, sspd_message *message);
sspd_error sspd_settings_parse(sspd_settings *settings, sspd_scope scope, sspd_option option,
                               const char *text, sspd_message *message);
double sspd_settings_get(const sspd_settings *settings, sspd_scope scope, sspd_option option);

#endif
