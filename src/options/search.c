/* The options of the search, its limits and its batches. */
#include "options/options.h"

#include <math.h>

enum {
    SOLVERS = SSPD_SCOPE_BNB | SSPD_SCOPE_RELAX
};

const sspd_option_row *sspd_search_options(void) {
    static const sspd_option_row rows[] = {
        {SSPD_OPTION_RELAXATION, SOLVERS, SSPD_TYPE_CHOICE, "relaxation",
         "trees|gradient|frank-wolfe", "trees", 0, 0, "where the lower bounds come from"},
        {SSPD_OPTION_SELECT, SSPD_SCOPE_BNB, SSPD_TYPE_CHOICE, "select", "a|b", "a", 0, 0,
         "branch on the most flow anywhere on the path (a) or at its first open vertex (b)"},
        {SSPD_OPTION_PLUNGE, SSPD_SCOPE_BNB, SSPD_TYPE_CHOICE, "plunge", "i|ii|random", "i", 0, 0,
         "plunge along the most flow (i), the lowest objective (ii), or at random by flow"},
        {SSPD_OPTION_SEED, SOLVERS, SSPD_TYPE_INTEGER, "seed", "N", "1", 0, SSPD_MAX_INTEGER,
         "seed of the random numbers, the same for each query"},
        {SSPD_OPTION_TIME_LIMIT, SOLVERS, SSPD_TYPE_REAL, "time-limit", "SECONDS", "inf", 0,
         HUGE_VAL, "stop a query after this long"},
        {SSPD_OPTION_NODE_LIMIT, SSPD_SCOPE_BNB, SSPD_TYPE_INTEGER, "node-limit", "N", "inf", 0,
         HUGE_VAL, "stop a query after this many nodes"},
        {SSPD_OPTION_MEMORY_LIMIT, SOLVERS, SSPD_TYPE_INTEGER, "memory-limit", "BYTES", "4e9", 0,
         HUGE_VAL, "stop a query whose workspace would grow past this"},
        {SSPD_OPTION_GAP, SSPD_SCOPE_BNB, SSPD_TYPE_REAL, "gap", "G", "0", 0, HUGE_VAL,
         "stop a query once its route is proven within this fraction of the best"},
        {SSPD_OPTION_DOMINANCE, SSPD_SCOPE_BNB, SSPD_TYPE_CHOICE, "dominance", "off|on", "on", 0, 0,
         "drop a prefix when another is sure to be no worse"},
        {SSPD_OPTION_KERNEL, SOLVERS, SSPD_TYPE_CHOICE, "kernel", "auto|portable|avx2|avx512",
         "auto", 0, 0, "instructions that build the trees; the answers are the same"},
        {SSPD_OPTION_PROGRESS_INTERVAL, SOLVERS, SSPD_TYPE_REAL, "progress-interval", "SECONDS",
         "0.1", 0, HUGE_VAL, "time between progress reports"},
        {SSPD_OPTION_THREADS, SSPD_SCOPE_BATCH, SSPD_TYPE_INTEGER, "threads", "N", "1", 1, 1024,
         "queries answered side by side"},
        {.option = SSPD_OPTION_NONE},
    };
    return rows;
}
