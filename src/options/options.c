#include "options/options.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

/* The first row that has the option, or the name, or the place in the whole table. Failing that, a
 * row for SSPD_OPTION_NONE. */
static const sspd_option_row *find_row(sspd_option option, const char *name, size_t place) {
    const sspd_option_row *const parts[] = {sspd_search_options(), sspd_gradient_options(),
                                            sspd_reader_options()};
    const sspd_option_row *row = NULL;
    for (size_t part = 0; part < 3; part++) {
        for (row = parts[part]; row->option != SSPD_OPTION_NONE; row++) {
            if (row->option == option || (name != NULL && strcmp(row->name, name) == 0) ||
                place-- == 0) {
                return row;
            }
        }
    }
    return row;
}

static const sspd_option_row *row_at(size_t place) {
    return find_row(SSPD_OPTION_NONE, NULL, place);
}

static const sspd_option_row *row_of(sspd_option option) {
    return find_row(option, NULL, SIZE_MAX);
}

sspd_option sspd_option_at(size_t place) {
    return row_at(place)->option;
}

sspd_option sspd_option_find(const char *name) {
    return find_row(SSPD_OPTION_NONE, name, SIZE_MAX)->option;
}

bool sspd_option_applies(sspd_option option, sspd_scope scope) {
    return (row_of(option)->scopes & (unsigned)scope) != 0;
}

const char *sspd_option_name(sspd_option option) {
    return row_of(option)->name;
}

const char *sspd_option_syntax(sspd_option option) {
    return row_of(option)->syntax;
}

const char *sspd_option_help(sspd_option option) {
    return row_of(option)->help;
}

const char *sspd_option_default(sspd_option option) {
    return row_of(option)->initial;
}

/* The value that the text stands for, or NaN. */
static double value_of(const sspd_option_row *row, const char *text) {
    const size_t length = strlen(text);
    double value = (double)NAN;
    if (row->type != SSPD_TYPE_CHOICE) {
        return sspd_number_parse(text, length, '.', &value) ? value : (double)NAN;
    }
    const char *word = row->syntax;
    for (int choice = 0; *word != '\0'; choice++) {
        const size_t size = strcspn(word, "|");
        if (size == length && memcmp(word, text, size) == 0) {
            return choice;
        }
        word += size + (word[size] == '|');
    }
    return value;
}

static bool accepts(const sspd_option_row *row, double value) {
    double most = row->most;
    for (const char *at = row->syntax; row->type == SSPD_TYPE_CHOICE && *at != '\0'; at++) {
        most += *at == '|';
    }
    return row->type != SSPD_TYPE_TEXT && value >= row->least && value <= most &&
           (row->type == SSPD_TYPE_REAL || value == floor(value));
}

static sspd_error refuse(const sspd_option_row *row, const char *given, sspd_message *message) {
    if (row->type == SSPD_TYPE_CHOICE || row->type == SSPD_TYPE_TEXT) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "%s is '%.100s', but must be %s%s",
                          row->name, given, row->type == SSPD_TYPE_TEXT ? "text: " : "one of ",
                          row->syntax);
    }
    return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "%s is '%.100s', but must be %s from %s to %s",
                      row->name, given, row->type == SSPD_TYPE_REAL ? "a number" : "a whole number",
                      sspd_number_format(row->least).text, sspd_number_format(row->most).text);
}

void sspd_settings_init(sspd_settings *settings) {
    for (size_t place = 0; row_at(place)->option != SSPD_OPTION_NONE; place++) {
        const sspd_option_row *const row = row_at(place);
        settings->value[row->option] = value_of(row, row->initial);
    }
}

static sspd_error check_scope(sspd_scope scope, sspd_option option, sspd_message *message) {
    if (option == SSPD_OPTION_NONE) {
        return SSPD_RAISE(message, SSPD_ERROR_NOT_FOUND, "no option has that name");
    }
    if (sspd_option_name(option) == NULL) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "there is no option %d", (int)option);
    }
    if (!sspd_option_applies(option, scope)) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "%s is not an option of this handle",
                          sspd_option_name(option));
    }
    return SSPD_OK;
}

sspd_error sspd_settings_set(sspd_settings *settings, sspd_scope scope, sspd_option option,
                             double value, sspd_message *message) {
    SSPD_TRY(check_scope(scope, option, message));
    if (!accepts(row_of(option), value)) {
        return refuse(row_of(option), sspd_number_format(value).text, message);
    }
    settings->value[option] = value;
    return SSPD_OK;
}

sspd_error sspd_settings_parse(sspd_settings *settings, sspd_scope scope, sspd_option option,
                               const char *text, sspd_message *message) {
    SSPD_TRY(check_scope(scope, option, message));
    const sspd_option_row *const row = row_of(option);
    const double value = text == NULL ? (double)NAN : value_of(row, text);
    const bool unsets = text != NULL && text[0] == '\0' && row->initial[0] == '\0';
    if (!unsets && !accepts(row, value)) {
        return refuse(row, text == NULL ? "NULL" : text, message);
    }
    settings->value[option] = value;
    return SSPD_OK;
}

double sspd_settings_get(const sspd_settings *settings, sspd_scope scope, sspd_option option) {
    return sspd_option_applies(option, scope) ? sspd_setting(settings, option) : (double)NAN;
}
