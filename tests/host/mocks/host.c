/* A program that embeds the library: `host RELAXATION` solves a query twice, with two solvers, and
 * prints what became of its process. It then ends as a daemon does, by waiting for SIGTERM. */
#include <sspd/sspd.h>

#include <fenv.h>
#include <float.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The line of the kernel's account of this process that starts with `key`, without that key. */
static const char *status_of(const char *key, char *line, int size) {
    FILE *const file = fopen("/proc/self/status", "r");
    while (file != NULL && fgets(line, size, file) != NULL) {
        if (strncmp(line, key, strlen(key)) == 0) {
            (void)fclose(file);
            return line + strlen(key) + 1;
        }
    }
    abort();
}

static void compare_status(const char *key, const char *before, const char *name) {
    char line[4096];
    printf("%s %s\n", name, strcmp(before, status_of(key, line, sizeof line)) ? "changed" : "kept");
}

static bool arithmetic_is_standard(void) {
    volatile double least = DBL_MIN;
    volatile double half = least / 2;
    volatile long double one = 1;
    return half * 2 == least && one + LDBL_EPSILON > one && fegetround() == FE_TONEAREST;
}

static void solve(const char *relaxation) {
    sspd_graph *graph = NULL;
    sspd_query *query = NULL;
    sspd_bnb *solver = NULL;
    const sspd_result *best = NULL;
    const bool failed =
        sspd_graph_create(&graph) || sspd_generate_grid(graph, 6, 6, SSPD_GRID_OPPOSED, 1) ||
        sspd_query_create(graph, &query) || sspd_query_set_endpoints(query, 0, 35) ||
        sspd_query_set_penalty(query, 50, 2) || sspd_bnb_create(graph, &solver) ||
        sspd_bnb_parse_option(solver, SSPD_OPTION_RELAXATION, relaxation);
    const sspd_error error = failed ? SSPD_ERROR_ARGUMENT : sspd_bnb_solve(solver, query);
    if (error == SSPD_OK && sspd_bnb_result(solver, &best) == SSPD_OK) {
        printf("%s\n", sspd_status_name(sspd_result_status(best)));
    } else {
        printf("%s: %s\n", sspd_error_text(error), sspd_bnb_message(solver));
    }
    sspd_bnb_destroy(solver);
    sspd_query_destroy(query);
    sspd_graph_destroy(graph);
}

/* A thread that does not block the signal would take it first, and end the process. */
static bool wait_for_term(void) {
    sigset_t term;
    int taken = 0;
    return sigemptyset(&term) == 0 && sigaddset(&term, SIGTERM) == 0 &&
           pthread_sigmask(SIG_BLOCK, &term, NULL) == 0 && kill(getpid(), SIGTERM) == 0 &&
           sigwait(&term, &taken) == 0 && taken == SIGTERM;
}

int main(int count, char **arguments) {
    char lines[3][4096];
    const char *const blocked = status_of("SigBlk:", lines[0], sizeof *lines);
    const char *const processors = status_of("Cpus_allowed:", lines[1], sizeof *lines);
    for (int round = 0; round < 2 && count == 2; round++) {
        solve(arguments[1]);
    }
    printf("threads %s", status_of("Threads:", lines[2], sizeof *lines));
    compare_status("SigBlk:", blocked, "mask");
    compare_status("Cpus_allowed:", processors, "affinity");
    printf("arithmetic %s\n", arithmetic_is_standard() ? "kept" : "changed");
    return fflush(stdout) == 0 && wait_for_term() ? EXIT_SUCCESS : EXIT_FAILURE;
}
