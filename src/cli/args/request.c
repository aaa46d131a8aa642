/* Taking the command line apart. */
#include "cli/args/request.h"

#include "cli/output/console.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NAME = 40
};

/* A word that matches nothing, and the name that comes closest to it so far. */
typedef struct suggestion {
    const char *word;
    size_t length;
    const char *dashes;
    const char *name;
    size_t distance;
} suggestion;

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The insertions, deletions, changes and swaps of neighbours that turn one into the other. */
static size_t edit_distance(const char *word, size_t length, const char *name) {
    const size_t size = least_of(strlen(name), LONGEST_NAME);
    size_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1];
    length = least_of(length, LONGEST_NAME);
    for (size_t i = 0; i <= length; i++) {
        for (size_t j = 0; j <= size; j++) {
            edits[i][j] = i + j;
            if (i > 0 && j > 0) {
                edits[i][j] = least_of(least_of(edits[i - 1][j], edits[i][j - 1]) + 1,
                                       edits[i - 1][j - 1] + (word[i - 1] != name[j - 1]));
            }
            if (i > 1 && j > 1 && word[i - 1] == name[j - 2] && word[i - 2] == name[j - 1]) {
                edits[i][j] = least_of(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[length][size];
}

static void consider(suggestion *best, const char *dashes, const char *name) {
    const bool begins = best->length >= 3 && strncmp(best->word, name, best->length) == 0;
    const size_t distance = begins ? 1 : edit_distance(best->word, best->length, name);
    if (distance <= (best->length + 1) / 3 && (best->name == NULL || distance < best->distance)) {
        *best = (suggestion){best->word, best->length, dashes, name, distance};
    }
}

static bool refuse_flag(const command *within, const char *argument) {
    const int shown = (int)least_of(strcspn(argument, "="), 200);
    const char *const word = argument + strspn(argument, "-");
    const size_t length = strcspn(word, "=");
    for (size_t place = 0; command_at(place) != NULL; place++) {
        if (find_flag(word, length, within->bit) == MAX_FLAGS &&
            find_flag(word, length, command_at(place)->bit) != MAX_FLAGS) {
            return FAIL("%.*s goes with `sspd %s`, not with `sspd %s`", shown, argument,
                        command_at(place)->name, within->name);
        }
    }
    const size_t skipped = strncmp(word, "no-", 3) == 0 ? 3 : 0;
    suggestion best = {.word = word + skipped, .length = length - skipped};
    consider(&best, "--", "help");
    for (size_t place = 0; flag_at(place).name != NULL; place++) {
        const flag row = flag_at(place);
        if ((row.commands & within->bit) != 0) {
            consider(&best, dashes_of(&row), row.name);
        }
    }
    return best.name != NULL ? FAIL("there is no flag %.*s; did you mean %s%s?", shown, argument,
                                    best.dashes, best.name)
                             : FAIL("there is no flag %.*s; `sspd %s --help-all` lists them", shown,
                                    argument, within->name);
}

/* Whether the value is among the words of a syntax such as "a|b". Any fits one without words. */
static bool fits(const char *syntax, const char *value) {
    bool found = strchr(syntax, '|') == NULL;
    for (const char *word = syntax; *word != '\0' && !found;) {
        const size_t length = strcspn(word, "|");
        found = spells(word, length, value);
        word += length + (word[length] == '|');
    }
    return found;
}

bool take_flag(request *asked, char ***next) {
    const char *const word = **next + 2;
    const size_t length = (**next)[1] == '-' ? strcspn(word, "=") : 0;
    const size_t place = find_flag(length > 0 ? word : "", length, asked->command->bit);
    if (place == MAX_FLAGS) {
        return refuse_flag(asked->command, **next);
    }
    const flag row = flag_at(place);
    const char *value = word[length] == '=' ? word + length + 1 : NULL;
    if (is_negated(word, length, &row)) {
        if (value != NULL) {
            return FAIL("--no-%s takes no value", row.name);
        }
        value = "off";
    } else if (value == NULL && is_switch(&row)) {
        value = "on";
    } else if (value == NULL && (*next)[1] != NULL && strncmp((*next)[1], "--", 2) != 0) {
        value = *++*next;
    }
    if (value == NULL || value[0] == '\0') {
        return FAIL("--%s needs a value: %s", row.name, row.syntax);
    }
    if (is_repeatable(place)) {
        if (asked->repeat_count == MAX_REPEATS) {
            return FAIL("--%s is given too often", row.name);
        }
        asked->repeats[asked->repeat_count++] = (repeat){(own_flag)place, value};
    } else if (asked->given[place] != NULL) {
        return FAIL("--%s is given twice", row.name);
    }
    asked->given[place] = asked->given[place] == NULL ? value : asked->given[place];
    return fits(row.syntax, value) ||
           FAIL("--%s is '%s', but must be one of %s", row.name, value, row.syntax);
}

static bool take_command(request *asked, const char *word) {
    suggestion best = {.word = word, .length = strlen(word)};
    for (size_t place = 0; command_at(place) != NULL; place++) {
        if (strcmp(word, command_at(place)->name) == 0) {
            asked->command = command_at(place);
            return true;
        }
        consider(&best, "", command_at(place)->name);
    }
    return best.name != NULL
               ? FAIL("there is no command '%s'; did you mean `sspd %s`?", word, best.name)
               : FAIL("there is no command '%s'; `sspd --help` lists them", word);
}

static bool take_operand(request *asked, const char *word) {
    const command *const within = asked->command;
    if (asked->operand != NULL) {
        return FAIL("`sspd %s` takes one %s, but got both '%s' and '%s'", within->name,
                    within->operand, asked->operand, word);
    }
    asked->operand = word;
    return fits(within->operand, word) ||
           FAIL("`sspd %s` takes one of %s, not '%s'", within->name, within->operand, word);
}

bool parse_request(request *asked, int count, char **arguments) {
    bool flags_ended = false;
    bool good = true;
    for (char **next = arguments + 1; good && next < arguments + count; next++) {
        const char *const word = *next;
        const bool is_flag = !flags_ended && word[0] == '-' && word[1] != '\0';
        if (is_flag ? strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0
                    : asked->command == NULL && strcmp(word, "help") == 0) {
            asked->help = true;
        } else if (is_flag && strcmp(word, "--help-all") == 0) {
            asked->help = asked->help_all = true;
        } else if (is_flag && strcmp(word, "--version") == 0) {
            asked->version = true;
        } else if (asked->command == NULL) {
            good = take_command(asked, word);
        } else if (is_flag && strcmp(word, "--") == 0) {
            flags_ended = true;
        } else {
            good = is_flag ? take_flag(asked, &next) : take_operand(asked, word);
        }
    }
    if (!good || asked->help || asked->version) {
        return good;
    }
    if (asked->command == NULL) {
        return FAIL("a command is missing; `sspd --help` lists them");
    }
    return asked->operand != NULL || FAIL("%s is missing; see `sspd %s --help`",
                                          asked->command->operand, asked->command->name);
}

const char *flag_text(const request *asked, own_flag which) {
    return asked->given[which] != NULL ? asked->given[which] : flag_at(which).initial;
}

bool flag_is(const request *asked, own_flag which, const char *word) {
    return strcmp(flag_text(asked, which), word) == 0;
}

bool take_number(const char **at, double *value) {
    static const char minus[] = "\xE2\x88\x92";
    *at += strspn(*at, " ");
    const bool negated = strncmp(*at, minus, strlen(minus)) == 0;
    const char *const start = *at + (negated ? strlen(minus) : 0);
    char *end = NULL;
    *value = (negated ? -1 : 1) * strtod(start, &end);
    *at = end;
    return end > start && !isnan(*value) && strpbrk(start, "xX") == NULL &&
           !(negated && (*start == '-' || *start == '+'));
}

bool flag_number(const request *asked, own_flag which, double *value) {
    const char *const given = asked->given[which];
    const char *end = given;
    *value = (double)NAN;
    return given == NULL || (take_number(&end, value) && *end == '\0') ||
           FAIL("--%s is '%s', but must be a number such as 0.95", flag_at(which).name, given);
}

const char *option_text(const request *asked, sspd_option option) {
    for (size_t place = OWN_FLAGS; flag_at(place).name != NULL; place++) {
        if (flag_at(place).option == option) {
            return asked->given[place];
        }
    }
    return NULL;
}

bool option_is(const request *asked, sspd_option option, const char *word) {
    return option_text(asked, option) != NULL && strcmp(option_text(asked, option), word) == 0;
}

bool asks_many(const request *asked) {
    return asked->given[FLAG_QUERIES] != NULL || asked->given[FLAG_SOURCES] != NULL;
}

const char *format_of(const request *asked) {
    for (own_flag which = FLAG_FORMAT; which <= FLAG_INFO_FORMAT; which++) {
        if (asked->given[which] != NULL) {
            return asked->given[which];
        }
    }
    return asks_many(asked) ? "csv" : "text";
}
