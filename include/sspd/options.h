/* The options of every handle, and the table that describes them.
 *
 * Each handle has a set_option() that takes a number, a parse_option() that takes text as it would
 * be typed, and a get_option(). A choice is set by its enum value or its word, and a switch by 0 or
 * 1, or "off" or "on". A value out of range is an error; nothing is clamped. */
#ifndef SSPD_OPTIONS_H
#define SSPD_OPTIONS_H

#include <sspd/common.h>

SSPD_BEGIN_DECLS

typedef enum sspd_option {
    SSPD_OPTION_NONE = 0,

    /* Of a search or a relaxation. */
    SSPD_OPTION_RELAXATION = 100,        /* an sspd_relaxation */
    SSPD_OPTION_SEED = 101,              /* each solve starts its random stream from this */
    SSPD_OPTION_TIME_LIMIT = 102,        /* seconds a solve */
    SSPD_OPTION_MEMORY_LIMIT = 103,      /* bytes of workspace, the graph not counted */
    SSPD_OPTION_PROGRESS_INTERVAL = 104, /* seconds between reports; 0 for every polling point */
    SSPD_OPTION_KERNEL = 105,            /* an sspd_kernel */

    /* Of a search. */
    SSPD_OPTION_SELECT = 200,     /* an sspd_selection */
    SSPD_OPTION_PLUNGE = 201,     /* an sspd_plunging */
    SSPD_OPTION_NODE_LIMIT = 202, /* prefixes to expand at most */
    SSPD_OPTION_GAP = 203,        /* end once objective - bound <= gap * |bound| */
    SSPD_OPTION_DOMINANCE = 204,  /* drop a prefix when another is sure to be no worse */

    /* Of a relaxation, alone or inside a search. */
    SSPD_OPTION_ITERATION_LIMIT = 300,     /* iterations a relaxation; 0 lets the method choose */
    SSPD_OPTION_TOLERANCE = 301,           /* certified relative gap; 0 lets the method choose */
    SSPD_OPTION_SAMPLES = 302,             /* samples a gradient; 0 lets them grow */
    SSPD_OPTION_STEP_RULE = 303,           /* an sspd_step_rule */
    SSPD_OPTION_STEP_SCALE = 304,          /* multiplies every step */
    SSPD_OPTION_RELEASE_RULE = 305,        /* an sspd_release_rule */
    SSPD_OPTION_RELEASE_PROBABILITY = 306, /* of releasing an active constraint */
    SSPD_OPTION_PAPER_STEP = 307,          /* shorten steps exactly as the paper does */
    SSPD_OPTION_CORRIDOR = 308,            /* an sspd_corridor */

    /* Of a reader. */
    SSPD_OPTION_INPUT_FORMAT = 400,  /* an sspd_format */
    SSPD_OPTION_COLUMNS = 401,       /* text, such as "cost=Length,mean=Time" */
    SSPD_OPTION_CV = 402,            /* stddev / mean, for arcs whose file gives no spread */
    SSPD_OPTION_UNDIRECTED = 403,    /* each row is two arcs */
    SSPD_OPTION_SKIP_BAD_ROWS = 404, /* count bad rows and go on */
    SSPD_OPTION_DELIMITER = 405,     /* an sspd_delimiter */
    SSPD_OPTION_DECIMAL = 406,       /* an sspd_decimal */
    SSPD_OPTION_ENCODING = 407,      /* text: a name that iconv knows */
    SSPD_OPTION_CORRELATION = 408, /* shared variance / variance, for arcs whose file gives none */
    SSPD_OPTION_SPEED = 409,       /* for arcs whose file gives neither a time nor a speed */
    SSPD_OPTION_SPEED_UNIT = 410,  /* an sspd_speed_unit */
    SSPD_OPTION_LENGTH_UNIT = 411, /* an sspd_length_unit */
    SSPD_OPTION_EXPANSION_LIMIT = 412, /* unpacked / stored bytes of gzip, at most */
    SSPD_OPTION_MISSING = 413,         /* text: the codes of missing readings, such as "0,-1" */
    SSPD_OPTION_REVERSE_ARCS = 414,    /* an sspd_reverse_arcs */
    SSPD_OPTION_SNAP = 415,            /* an sspd_snap */
    SSPD_OPTION_LIKELIEST = 416, /* a query with a deadline alone asks for the likeliest route */

    /* Of a batch. */
    SSPD_OPTION_THREADS = 500 /* queries answered side by side */
} sspd_option;

typedef enum sspd_relaxation {
    SSPD_RELAXATION_TREES = 0,      /* shortest-path trees under tangents; every objective */
    SSPD_RELAXATION_GRADIENT = 1,   /* the paper's projected stochastic gradient; penalty only */
    SSPD_RELAXATION_FRANK_WOLFE = 2 /* the same relaxation, solved exactly; penalty only */
} sspd_relaxation;

/* Whether `gradient` and `frank-wolfe` first cut out a corridor of the arcs that could matter, as
 * `trees` always does. Their answers and bounds hold for the whole graph either way. */
typedef enum sspd_corridor {
    SSPD_CORRIDOR_AUTO = 0, /* on networks that are larger than the paper's */
    SSPD_CORRIDOR_OFF = 1,
    SSPD_CORRIDOR_ON = 2
} sspd_corridor;

/* The instructions that build the trees. All give the same answers, bit for bit. */
typedef enum sspd_kernel {
    SSPD_KERNEL_AUTO = 0,
    SSPD_KERNEL_PORTABLE = 1,
    SSPD_KERNEL_AVX2 = 2,
    SSPD_KERNEL_AVX512 = 3
} sspd_kernel;

/* The built-in policies of policy.h. */
typedef enum sspd_selection {
    SSPD_SELECT_A = 0,
    SSPD_SELECT_B = 1
} sspd_selection;

typedef enum sspd_plunging {
    SSPD_PLUNGE_I = 0,
    SSPD_PLUNGE_II = 1,
    SSPD_PLUNGE_RANDOM = 2
} sspd_plunging;

/* The handles that can take an option. */
typedef enum sspd_scope {
    SSPD_SCOPE_BNB = 1,
    SSPD_SCOPE_RELAX = 2,
    SSPD_SCOPE_READER = 4,
    SSPD_SCOPE_BATCH = 8
} sspd_scope;

/* The option at a place in the table, counting from 0, or SSPD_OPTION_NONE past its end. */
SSPD_API sspd_option sspd_option_at(size_t place);

/* The option of that name, or SSPD_OPTION_NONE. */
SSPD_API sspd_option sspd_option_find(const char *name);

SSPD_API bool sspd_option_applies(sspd_option option, sspd_scope scope);

/* Static text. The name is the command's flag without its dashes. The syntax is what a value looks
 * like, such as "SECONDS" or "a|b", and "off|on" for a switch. */
SSPD_API const char *sspd_option_name(sspd_option option);
SSPD_API const char *sspd_option_syntax(sspd_option option);
SSPD_API const char *sspd_option_help(sspd_option option);

/* The default as parse_option() would take it, or "" where the option starts unset. Only such an
 * option can be unset again, by parsing "". */
SSPD_API const char *sspd_option_default(sspd_option option);

SSPD_END_DECLS

#endif
