/* The subcommands and their flags: the command's own, and then the library's options. */
#ifndef CLI_ARGS_FLAGS_H
#define CLI_ARGS_FLAGS_H

#include "cli/output/text_buffer.h"

#include <sspd/sspd.h>

typedef enum command_bit {
    SOLVE = 1,
    RELAX = 2,
    INFO = 4,
    GENERATE = 8,
    FIT = 16,
    PREPARE = 32
} command_bit;

typedef struct command {
    command_bit bit;
    const char *name;
    const char *operand;
    const char *summary;
    const char *usage;
    const char *common; /* the flags of the short help, with spaces between */
    const char *example;
} command;

/* NULL past the last. */
const command *command_at(size_t place);

/* The places of the command's own flags. The library's options follow them. */
typedef enum own_flag {
    FLAG_FROM,
    FLAG_TO,
    FLAG_VIA,
    FLAG_FROM_POINT,
    FLAG_TO_POINT,
    FLAG_VIA_POINT,
    FLAG_DEADLINE,
    FLAG_PENALTY,
    FLAG_ON_TIME,
    FLAG_DEPART,
    FLAG_ARRIVE_BY,
    FLAG_QUERIES,
    FLAG_QUERY_COLUMNS,
    FLAG_SOURCES,
    FLAG_TARGETS,
    FLAG_PLACE_COLUMNS,
    FLAG_FORMAT,
    FLAG_RELAX_FORMAT,
    FLAG_INFO_FORMAT,
    FLAG_PLOT,
    FLAG_REPLAY,
    FLAG_LINKS,
    FLAG_TRACE,
    FLAG_SKEWED,
    FLAG_WRITE_PROFILE,
    FLAG_SLOT_LENGTH,
    FLAG_DAY_GROUPS,
    FLAG_OBSERVATIONS,
    FLAG_OBSERVATION_COLUMNS,
    FLAG_DATE_ORDER,
    FLAG_PROFILE,
    FLAG_PROFILE_COLUMNS,
    FLAG_SKEWNESS,
    FLAG_TIME_UNIT,
    FLAG_TURNS,
    FLAG_TURN_COLUMNS,
    FLAG_COORDINATES,
    FLAG_COORDINATE_COLUMNS,
    FLAG_MEANS,
    FLAG_VARIANCES,
    FLAG_PREPARE,
    FLAG_ORDER,
    FLAG_SIZE,
    FLAG_TWO_WAY,
    FLAG_OPPOSED,
    FLAG_VERTICES,
    FLAG_ARCS,
    FLAG_SEED,
    FLAG_WRITE_QUERIES,
    FLAG_QUERY_COUNT,
    FLAG_WRITE_COORDINATES,
    OWN_FLAGS,
    MAX_FLAGS = 128
} own_flag;

typedef enum flag_group {
    GROUP_QUERY,
    GROUP_GENERATOR,
    GROUP_FIT,
    GROUP_OUTPUT,
    GROUP_INPUT,
    GROUP_SOLVER,
    GROUP_RELAXATION,
    GROUPS
} flag_group;

typedef struct flag {
    const char *name; /* NULL past the last flag */
    const char *syntax;
    const char *initial; /* "" for none */
    unsigned commands;
    flag_group group;
    const char *help;
    sspd_option option; /* SSPD_OPTION_NONE for the command's own */
} flag;

flag flag_at(size_t place);
bool is_switch(const flag *row);
bool is_repeatable(size_t place);

/* What goes before the name to change the default: "--", or "--no-" for a switch that starts on. */
const char *dashes_of(const flag *row);

/* Whether the word is that name, and whether it is "no-" and the name of that switch. */
bool spells(const char *word, size_t length, const char *name);
bool is_negated(const char *word, size_t length, const flag *row);

/* The place of the flag that the word names for one of these commands, or MAX_FLAGS. */
size_t find_flag(const char *word, size_t length, unsigned commands);

/* The help of one subcommand, with its common flags or all, or of the program for NULL. */
void add_help(text *out, const command *about, bool all);

#endif
