/* Flags that contradict one another, would do nothing, or would destroy a file. */
#include "cli/args/request.h"
#include "cli/output/console.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static bool check_pairs(const request *asked) {
    static const struct {
        own_flag one;
        own_flag other;
        bool needed; /* rather than excluded */
    } pairs[] = {
        {FLAG_FROM, FLAG_QUERIES, false},
        {FLAG_TO, FLAG_QUERIES, false},
        {FLAG_VIA, FLAG_QUERIES, false},
        {FLAG_FROM_POINT, FLAG_QUERIES, false},
        {FLAG_TO_POINT, FLAG_QUERIES, false},
        {FLAG_VIA_POINT, FLAG_QUERIES, false},
        {FLAG_FROM_POINT, FLAG_FROM, false},
        {FLAG_TO_POINT, FLAG_TO, false},
        {FLAG_PLOT, FLAG_QUERIES, false},
        {FLAG_PENALTY, FLAG_ON_TIME, false},
        {FLAG_QUERY_COLUMNS, FLAG_QUERIES, true},
        {FLAG_COORDINATE_COLUMNS, FLAG_COORDINATES, true},
        {FLAG_TURN_COLUMNS, FLAG_TURNS, true},
        {FLAG_QUERY_COUNT, FLAG_WRITE_QUERIES, true},
        {FLAG_SOURCES, FLAG_TARGETS, true},
        {FLAG_TARGETS, FLAG_SOURCES, true},
        {FLAG_PLACE_COLUMNS, FLAG_SOURCES, true},
        {FLAG_QUERIES, FLAG_SOURCES, false},
        {FLAG_PLOT, FLAG_SOURCES, false},
        {FLAG_FROM, FLAG_SOURCES, false},
        {FLAG_TO, FLAG_SOURCES, false},
        {FLAG_FROM_POINT, FLAG_SOURCES, false},
        {FLAG_TO_POINT, FLAG_SOURCES, false},
        {FLAG_PROFILE_COLUMNS, FLAG_PROFILE, true},
        {FLAG_SLOT_LENGTH, FLAG_WRITE_PROFILE, true},
        {FLAG_DAY_GROUPS, FLAG_WRITE_PROFILE, true},
    };
    for (size_t at = 0; at < COUNT_OF(pairs); at++) {
        if (asked->given[pairs[at].one] != NULL &&
            (asked->given[pairs[at].other] != NULL) != pairs[at].needed) {
            return FAIL("--%s %s --%s", flag_at(pairs[at].one).name,
                        pairs[at].needed ? "needs" : "cannot go with",
                        flag_at(pairs[at].other).name);
        }
    }
    const char *const *const given = asked->given;
    if (option_is(asked, SSPD_OPTION_LIKELIEST, "on") &&
        (given[FLAG_PENALTY] != NULL || given[FLAG_ON_TIME] != NULL)) {
        return FAIL("--likeliest cannot go with --penalty or --on-time");
    }
    return given[FLAG_DEADLINE] == NULL || given[FLAG_DEPART] == NULL ||
           given[FLAG_ARRIVE_BY] == NULL ||
           FAIL("--deadline cannot go with both --depart and --arrive-by, which give the deadline");
}

static bool check_observations(const request *asked) {
    if (asked->command->bit == FIT) {
        return asked->given[FLAG_OBSERVATIONS] != NULL ||
               FAIL("--observations is missing; see `sspd fit --help`");
    }
    const char *const unused = asked->given[FLAG_OBSERVATION_COLUMNS] != NULL
                                   ? "observation-columns"
                               : asked->given[FLAG_DATE_ORDER] != NULL           ? "date-order"
                               : option_text(asked, SSPD_OPTION_MISSING) != NULL ? "missing"
                                                                                 : NULL;
    return unused == NULL || asked->given[FLAG_REPLAY] != NULL ||
           FAIL("--%s needs --replay", unused);
}

static bool check_generator(const request *asked) {
    static const struct {
        own_flag which;
        const char *kinds;
    } uses[] = {{FLAG_SIZE, "grid or roads"}, {FLAG_TWO_WAY, "grid"},
                {FLAG_OPPOSED, "grid"},       {FLAG_VERTICES, "dag"},
                {FLAG_ARCS, "dag"},           {FLAG_WRITE_COORDINATES, "roads"}};
    for (size_t at = 0; at < COUNT_OF(uses); at++) {
        if (asked->given[uses[at].which] != NULL &&
            strstr(uses[at].kinds, asked->operand) == NULL) {
            return FAIL("--%s goes with %s, not with %s", flag_at(uses[at].which).name,
                        uses[at].kinds, asked->operand);
        }
    }
    return true;
}

static bool check_solver(const request *asked) {
    const char *const relaxation = option_text(asked, SSPD_OPTION_RELAXATION);
    const bool gradient = relaxation != NULL && strcmp(relaxation, "gradient") == 0;
    for (sspd_option option = SSPD_OPTION_SAMPLES; option <= SSPD_OPTION_PAPER_STEP; option++) {
        if (!gradient && option_text(asked, option) != NULL) {
            return FAIL("--%s needs --relaxation gradient", sspd_option_name(option));
        }
    }
    return option_text(asked, SSPD_OPTION_THREADS) == NULL || asks_many(asked) ||
           FAIL("--threads needs --queries or --sources: one query runs on one thread");
}

static bool check_pictures(const request *asked) {
    static const own_flag uses[] = {FLAG_PLOT,      FLAG_FROM_POINT, FLAG_TO_POINT,
                                    FLAG_VIA_POINT, FLAG_QUERIES,    FLAG_SOURCES};
    const char *const plot = asked->given[FLAG_PLOT];
    const char *const suffix = plot == NULL ? NULL : strrchr(plot, '.');
    if (suffix != NULL && strchr(suffix, '/') == NULL && strcasecmp(suffix, ".svg") != 0) {
        return FAIL("--plot writes SVG, but '%s' does not end in .svg", plot);
    }
    bool used = asked->command->bit == INFO || flag_is(asked, FLAG_FORMAT, "geojson");
    for (size_t at = 0; at < COUNT_OF(uses); at++) {
        used |= asked->given[uses[at]] != NULL;
    }
    return used || asked->given[FLAG_COORDINATES] == NULL ||
           FAIL("--coordinates needs --plot, --format geojson or a point");
}

/* A file that the run reads or writes. "-" is the standard stream of its direction. */
typedef struct file_use {
    const char *label;
    const char *path;
    bool written;
} file_use;

static bool is_standard(const file_use *use) {
    return strcmp(use->path, "-") == 0;
}

static bool find_regular(const file_use *use, struct stat *status) {
    const int stream = use->written ? STDOUT_FILENO : STDIN_FILENO;
    return (is_standard(use) ? fstat(stream, status) : stat(use->path, status)) == 0 &&
           S_ISREG(status->st_mode);
}

static bool check_apart(const file_use *first, const file_use *second) {
    struct stat one;
    struct stat other;
    if (first->path == NULL || second->path == NULL) {
        return true;
    }
    if (first->written == second->written && is_standard(first) && is_standard(second)) {
        return FAIL("%s and %s cannot both be standard %s", first->label, second->label,
                    first->written ? "output" : "input");
    }
    if (!second->written) {
        return true;
    }
    const bool same = find_regular(first, &one) && find_regular(second, &other)
                          ? one.st_dev == other.st_dev && one.st_ino == other.st_ino
                          : first->written && strcmp(first->path, second->path) == 0;
    return !same || FAIL("%s would overwrite the file of %s", second->label, first->label);
}

static bool check_files(const request *asked) {
    const char *const *const given = asked->given;
    const file_use outputs[] = {
        {"the output", "-", true},
        {"--plot", given[FLAG_PLOT], true},
        {"--write-profile", given[FLAG_WRITE_PROFILE], true},
        {"--trace", given[FLAG_TRACE], true},
        {"--write-queries", given[FLAG_WRITE_QUERIES], true},
        {"--write-coordinates", given[FLAG_WRITE_COORDINATES], true},
    };
    file_use uses[MAX_REPEATS + OWN_FLAGS] = {
        {"the network", asked->command->bit == GENERATE ? NULL : asked->operand, false},
        {"--means", given[FLAG_MEANS], false},
        {"--variances", given[FLAG_VARIANCES], false},
        {"--coordinates", given[FLAG_COORDINATES], false},
        {"--turns", given[FLAG_TURNS], false},
        {"--queries", given[FLAG_QUERIES], false},
        {"--profile", given[FLAG_PROFILE], false},
        {"--order", given[FLAG_ORDER], false},
        {"--sources", given[FLAG_SOURCES], false},
        {"--targets", given[FLAG_TARGETS], false},
    };
    size_t count = 0;
    while (uses[count].label != NULL) {
        count++;
    }
    for (size_t at = 0; at < asked->repeat_count; at++) {
        const repeat use = asked->repeats[at];
        if (use.which == FLAG_REPLAY || use.which == FLAG_OBSERVATIONS) {
            uses[count++] = (file_use){use.which == FLAG_REPLAY ? "--replay" : "--observations",
                                       use.value, false};
        }
    }
    memcpy(uses + count, outputs, sizeof outputs);
    for (size_t second = 1; second < count + COUNT_OF(outputs); second++) {
        for (size_t first = 0; first < second; first++) {
            if (!check_apart(&uses[first], &uses[second])) {
                return false;
            }
        }
    }
    return true;
}

bool check_conflicts(const request *asked) {
    return check_pairs(asked) && check_observations(asked) && check_files(asked);
}

bool check_request(const request *asked) {
    return check_conflicts(asked) && check_generator(asked) && check_solver(asked) &&
           check_pictures(asked);
}
