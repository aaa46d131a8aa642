/* How long a time limit or a stop request takes to end a solve, on a million junctions.
 *
 * Each solve is a new solver's first, across the whole network, and is cut short at another moment.
 * The figure is the longest delay of them all. */
#include "support/stopwatch.h"
#include "support/workload.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <time.h>

enum {
    SIDE = 1000,
    MOMENTS = 18
};

typedef struct stopper {
    sspd_relax *relax;
    double after;
    double asked; /* when it made the request */
} stopper;

static void *stop_later(void *argument) {
    stopper *const self = argument;
    const struct timespec pause = {(time_t)self->after, (long)(1e9 * fmod(self->after, 1))};
    (void)nanosleep(&pause, NULL);
    self->asked = wall_seconds();
    sspd_relax_stop(self->relax);
    return NULL;
}

/* The delay, which is negative if the solve ended by itself. */
static double cut_short(const sspd_query *query, const sspd_graph *graph, int relaxation,
                        bool alone, bool by_request, double moment) {
    sspd_bnb *bnb = NULL;
    pthread_t thread;
    must(sspd_bnb_create(graph, &bnb), "a solver");
    must(sspd_bnb_set_option(bnb, SSPD_OPTION_RELAXATION, relaxation), sspd_bnb_message(bnb));
    must(sspd_bnb_set_option(bnb, SSPD_OPTION_TIME_LIMIT, by_request ? HUGE_VAL : moment),
         sspd_bnb_message(bnb));
    stopper request = {sspd_bnb_relax(bnb), moment, wall_seconds() + moment};
    must(!by_request || pthread_create(&thread, NULL, stop_later, &request) == 0
             ? SSPD_OK
             : SSPD_ERROR_MEMORY,
         "no second thread");
    must(alone ? sspd_relax_solve(request.relax, query) : sspd_bnb_solve(bnb, query),
         sspd_bnb_message(bnb));
    const double ended = wall_seconds();
    if (by_request) {
        (void)pthread_join(thread, NULL);
    }
    sspd_bnb_destroy(bnb);
    return ended - request.asked;
}

static void measure(const char *name, const sspd_query *query, const sspd_graph *graph,
                    int relaxation, bool alone) {
    double longest[2] = {0, 0};
    for (int step = 0; step < MOMENTS; step++) {
        const double moment = 0.005 * pow(1.4, step);
        const double delay = cut_short(query, graph, relaxation, alone, step % 2, moment);
        longest[step % 2] = fmax(longest[step % 2], delay);
        if (delay < 0) {
            break;
        }
    }
    printf("%-28s %10.1f %12.1f\n", name, 1e3 * longest[0], 1e3 * longest[1]);
}

int main(void) {
    static const char *const names[] = {"trees", "gradient", "frank-wolfe"};
    sspd_graph *graph = NULL;
    sspd_query *query = NULL;
    sspd_bnb *bnb = NULL;
    const sspd_result *fastest = NULL;
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    must(sspd_graph_create(&graph), "a graph");
    must(sspd_generate_roads(graph, SIDE, SIDE, 1), sspd_graph_message(graph));
    must(sspd_query_create(graph, &query), "a query");
    must(sspd_query_set_endpoints(query, 0, SIDE * SIDE - 1), sspd_query_message(query));
    must(sspd_query_set_budget(query, 0.5), sspd_query_message(query));
    printf("Longest delay in ms\n%-28s %10s %12s\n", "solve", "time limit", "stop request");
    measure("trees, building the index", query, graph, SSPD_RELAXATION_TREES, false);

    must(sspd_bnb_create(graph, &bnb), "a solver");
    must(sspd_bnb_solve(bnb, query), sspd_bnb_message(bnb));
    must(sspd_bnb_result(bnb, &fastest), sspd_bnb_message(bnb));
    must(sspd_query_set_penalty(query, 1.3 * sspd_result_mean(fastest), 100),
         sspd_query_message(query));
    for (int kind = 0; kind < 6; kind++) {
        measure(make_path("%s%s", names[kind / 2], kind % 2 == 1 ? " alone" : "").text, query,
                graph, kind / 2, kind % 2);
    }
    sspd_bnb_destroy(bnb);
    sspd_query_destroy(query);
    sspd_graph_destroy(graph);
    return EXIT_SUCCESS;
}
