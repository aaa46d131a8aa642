/* What other tools export: each run of cases.csv in $SHARED/cases/networks and exports, through the
 * command. */
#include "cli/shell.h"

#include <stdlib.h>

enum {
    FIRST, /* a network, or the arguments of a fit that gives one */
    ARGUMENTS,
    KEY,
    EXPECTED,
    MENTIONS,
    CELLS
};

/* Splits the line in place. No cell has a quote inside it. */
static void split(char *line, char *cells[CELLS]) {
    line[strcspn(line, "\r\n")] = '\0';
    for (size_t cell = 0; cell < CELLS; cell++) {
        const bool quoted = *line == '"';
        cells[cell] = line + quoted;
        line = cells[cell] + strcspn(cells[cell], quoted ? "\"" : ",");
        for (int mark = 0; mark <= quoted && *line != '\0'; mark++) {
            *line++ = '\0';
        }
    }
}

/* `top` leads to the checkout, from where a relative $SHARED starts. */
static const char *folder(bool is_export) {
    static char path[1024];
    const char *const shared = getenv("SHARED");
    ck_assert_msg(shared != NULL, "SHARED must name the folder of cases/ and data/");
    (void)snprintf(path, sizeof path, "%s%s/cases/%s",
                   shared == NULL || shared[0] == '/' ? "" : "top/", shared,
                   is_export ? "exports" : "networks");
    return path;
}

static void check_run(char *const cells[CELLS], bool is_export) {
    const bool refused = cells[KEY][0] == '\0';
    const bool fits = is_export && cells[FIRST][0] != '\0';
    const bool solves = cells[ARGUMENTS][0] != '\0';
    const transcript said =
        shell(0, "cd -P '%s' && { sspd %s %s %s %s %s; [ $? %s 2 ]; }", folder(is_export),
              fits ? "fit" : "solve", cells[FIRST], fits && solves ? "| sspd solve" : "",
              cells[ARGUMENTS], solves ? "--format json" : "", refused ? "-eq" : "-lt");
    assert_contains(said.err, cells[MENTIONS]);
    if (refused) {
        return;
    }
    const json_t *const answer = parse_line(said.out, 0);
    if (json_is_string(json_object_get(answer, cells[KEY]))) {
        ck_assert_str_eq(string_at(answer, cells[KEY]), cells[EXPECTED]);
    } else {
        assert_close(number_at(answer, cells[KEY]), strtod(cells[EXPECTED], NULL), 1e-7);
    }
}

START_TEST(every_run_gives_its_value) {
    char line[1100];
    size_t runs = 0;
    (void)snprintf(line, sizeof line, "%s/cases.csv", folder(_i));
    FILE *const file = fopen(line, "r");
    ck_assert_msg(file != NULL && fgets(line, sizeof line, file) != NULL, "cannot read %s", line);
    for (; fgets(line, sizeof line, file) != NULL; runs++) {
        char *cells[CELLS];
        split(line, cells);
        check_run(cells, _i);
    }
    ck_assert_int_eq(fclose(file), 0);
    ck_assert_uint_ge(runs, _i ? 27 : 40);
}
END_TEST

void add_tests(TCase *tests) {
    use_scratch_folder(tests);
    tcase_add_loop_test(tests, every_run_gives_its_value, 0, 2);
}
