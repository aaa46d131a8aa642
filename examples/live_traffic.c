/* A server that takes in new weights while its threads keep answering.
 *
 * A graph must not change during a solve, so there are two. Threads answer from the current one.
 * The updater changes the other, makes it current, and then brings the first up to date as soon as
 * the queries that still use it have finished. No query ever waits for an update, or for a
 * hierarchy to be customised. */
#include <sspd/sspd.h>

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SIDE = 40,
    THREADS = 2,
    UPDATES = 50,
    JUNCTIONS_AN_UPDATE = 30
};

typedef struct server {
    sspd_graph *graphs[2];
    sspd_hierarchy *hierarchies[2];
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t changed;
    int current;
    int readers[2];
    long answers;
    bool closing;
} server;

static void must(sspd_error error) {
    if (error != SSPD_OK) {
        (void)fprintf(stderr, "live_traffic: %s\n", sspd_error_text(error));
        exit(EXIT_FAILURE);
    }
}

/* The graph to answer from, or -1 when the server closes. */
static int borrow(server *self) {
    pthread_mutex_lock(&self->lock);
    const int side = self->closing ? -1 : self->current;
    if (side >= 0) {
        self->readers[side]++;
    }
    pthread_mutex_unlock(&self->lock);
    return side;
}

static void give_back(server *self, int side) {
    pthread_mutex_lock(&self->lock);
    self->readers[side]--;
    self->answers++;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
}

/* Keeps one driver's route up to date. Arc ids are the same in both graphs, so the last route can
 * start the next search in either. */
static void *serve(void *argument) {
    server *const self = argument;
    sspd_bnb *solvers[2] = {NULL, NULL};
    sspd_query *queries[2] = {NULL, NULL};
    const sspd_result *last = NULL;
    for (int side = 0; side < 2; side++) {
        must(sspd_bnb_create(self->graphs[side], &solvers[side]));
        must(sspd_bnb_set_hierarchy(solvers[side], self->hierarchies[side]));
        must(sspd_query_create(self->graphs[side], &queries[side]));
    }
    for (int side = borrow(self); side >= 0; side = borrow(self)) {
        must(sspd_query_set_endpoints(queries[side], 0, SIDE * SIDE - 1));
        must(sspd_query_set_penalty(queries[side], 900, 20));
        must(sspd_bnb_set_incumbent(solvers[side], sspd_result_arcs(last),
                                    sspd_result_arc_count(last)));
        must(sspd_bnb_solve(solvers[side], queries[side]));
        must(sspd_bnb_result(solvers[side], &last));
        give_back(self, side);
    }
    for (int side = 0; side < 2; side++) {
        sspd_bnb_destroy(solvers[side]);
        sspd_query_destroy(queries[side]);
    }
    return NULL;
}

/* Stands in for a traffic feed: the streets out of some junctions slow down, and now and then
 * some speed up. Only the latter makes the hierarchy stale. Until it is customised, a solver on
 * that graph would still be right, but would search without it. */
static void apply_update(const server *self, int side, size_t update) {
    sspd_graph *const graph = self->graphs[side];
    const double factor = update % 5 == 4 ? 0.8 : 1.5;
    for (size_t at = 0; at < JUNCTIONS_AN_UPDATE; at++) {
        const sspd_vertex from = (sspd_vertex)((update * JUNCTIONS_AN_UPDATE + at) * 7919 %
                                               sspd_graph_vertex_count(graph));
        sspd_arc arc = SSPD_NONE;
        while ((arc = sspd_graph_find_arc(graph, from, SSPD_ANY, arc)) != SSPD_NONE) {
            must(sspd_graph_set_mean(graph, arc, factor * sspd_graph_arc_mean(graph, arc)));
        }
    }
    if (!sspd_hierarchy_is_current(self->hierarchies[side])) {
        must(sspd_hierarchy_customise(self->hierarchies[side]));
    }
}

static void swap_in(server *self, size_t update) {
    const int old = self->current;
    apply_update(self, !old, update);
    pthread_mutex_lock(&self->lock);
    self->current = !old;
    /* Only for the show, this also waits until the new weights have served an answer. */
    const long enough = self->answers + self->readers[old] + 1;
    while (self->readers[old] > 0 || self->answers < enough) {
        pthread_cond_wait(&self->changed, &self->lock);
    }
    self->closing = update + 1 == UPDATES;
    pthread_mutex_unlock(&self->lock);
    apply_update(self, old, update);
}

int main(void) {
    static server self = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    must(sspd_graph_create(&self.graphs[0]));
    must(sspd_generate_roads(self.graphs[0], SIDE, SIDE, 1));
    must(sspd_graph_copy(self.graphs[0], &self.graphs[1]));
    for (int side = 0; side < 2; side++) {
        must(sspd_hierarchy_create(self.graphs[side], &self.hierarchies[side]));
        must(sspd_hierarchy_customise(self.hierarchies[side]));
    }

    pthread_t threads[THREADS];
    for (int at = 0; at < THREADS; at++) {
        must(pthread_create(&threads[at], NULL, serve, &self) == 0 ? SSPD_OK : SSPD_ERROR_MEMORY);
    }
    for (size_t update = 0; update < UPDATES; update++) {
        swap_in(&self, update);
    }
    for (int at = 0; at < THREADS; at++) {
        pthread_join(threads[at], NULL);
    }
    printf("%d threads gave %ld answers during %d updates\n", THREADS, self.answers, UPDATES);
    for (int side = 0; side < 2; side++) {
        sspd_hierarchy_destroy(self.hierarchies[side]);
        sspd_graph_destroy(self.graphs[side]);
    }
    return EXIT_SUCCESS;
}
