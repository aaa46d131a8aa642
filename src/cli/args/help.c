/* The text of --help, from the tables of subcommands and flags. */
#include "cli/args/flags.h"

#include <string.h>

enum {
    HELP_COLUMN = 26
};

static void add_words(text *out, const char *words) {
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        text_add_word(out, words, length, HELP_COLUMN);
        words += length + (words[length] == ' ');
    }
}

static void add_flag(text *out, const flag *row) {
    const size_t start = out->length;
    text_format(out, "  %s%s", dashes_of(row), row->name);
    if (!is_switch(row)) {
        text_format(out, " %s", row->syntax);
    }
    if (out->length - start + 2 > HELP_COLUMN) {
        text_add(out, "\n");
    }
    /* The help of a switch says what it does when it is on. */
    add_words(out, strcmp(dashes_of(row), "--no-") == 0 ? "do not" : "");
    add_words(out, row->help);
    if (!is_switch(row) && row->initial[0] != '\0') {
        text initial = {0};
        text_format(&initial, "(default %s)", row->initial);
        text_add_word(out, initial.bytes, initial.length, HELP_COLUMN);
        text_free(&initial);
    }
    text_add(out, "\n");
}

static void add_all_flags(text *out, const command *about) {
    static const char *const headings[GROUPS] = {[GROUP_QUERY] = "Query",
                                                 [GROUP_GENERATOR] = "Network",
                                                 [GROUP_FIT] = "Model",
                                                 [GROUP_OUTPUT] = "Output",
                                                 [GROUP_INPUT] = "Input",
                                                 [GROUP_SOLVER] = "Solver",
                                                 [GROUP_RELAXATION] = "Tuning a relaxation"};
    for (flag_group group = GROUP_QUERY; group < GROUPS; group++) {
        size_t shown = 0;
        for (size_t place = 0; flag_at(place).name != NULL; place++) {
            const flag row = flag_at(place);
            if (row.group == group && (row.commands & about->bit) != 0) {
                if (shown++ == 0) {
                    text_format(out, "\n%s:\n", headings[group]);
                }
                add_flag(out, &row);
            }
        }
    }
}

static void add_common_flags(text *out, const command *about) {
    text_add(out, "\nCommon flags:\n");
    for (const char *name = about->common; *name != '\0';) {
        const size_t length = strcspn(name, " ");
        const flag row = flag_at(find_flag(name, length, about->bit));
        add_flag(out, &row);
        name += length + (name[length] == ' ');
    }
    text_format(out, "\nExample:\n%s\n`sspd %s --help-all` lists every flag.\n", about->example,
                about->name);
}

void add_help(text *out, const command *about, bool all) {
    if (about != NULL) {
        text_format(out, "sspd %s: %s\n\nUsage:\n%s", about->name, about->summary, about->usage);
        (all ? add_all_flags : add_common_flags)(out, about);
        return;
    }
    text_format(out,
                "sspd: the proven best route when travel times are uncertain\n\nUsage:\n%s\n"
                "Commands:\n",
                command_at(0)->usage);
    for (size_t place = 0; command_at(place) != NULL; place++) {
        text_format(out, "  %-10s%s\n", command_at(place)->name, command_at(place)->summary);
    }
    text_add(out,
             "\nNETWORK is a table with the columns from, to, cost, mean, and variance or\n"
             "stddev, or a GraphML, TNTP, DIMACS or rcsp file. `-` is standard input.\n\n"
             "`sspd COMMAND --help` tells more; `sspd --version` gives the version.\n\n"
             "The exit status is 0 when every query was answered as asked, 1 when some had no\n"
             "route or hit a limit, and 2 for bad usage, bad input or a failed write.\n");
}
