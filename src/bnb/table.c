/* A table of one query between many places. It goes target by target, since a solver with a
 * hierarchy keeps its distances to the last one. */
#include "bnb/batch.h"

enum {
    FIGURES = 5
};

typedef struct table {
    const sspd_query *model;
    const sspd_vertex *sources;
    size_t source_count;
    const sspd_vertex *targets;
    size_t target_count;
    sspd_status *statuses;
    double *figures[FIGURES];
    sspd_error error;
    sspd_message message;
} table;

static void fill(const table *cells, size_t cell, const sspd_result *result) {
    static double (*const getters[FIGURES])(const sspd_result *) = {
        sspd_result_objective, sspd_result_cost, sspd_result_mean, sspd_result_stddev,
        sspd_result_shared_stddev};
    if (cells->statuses != NULL) {
        cells->statuses[cell] = result == NULL ? SSPD_STATUS_INTERRUPTED : result->summary.status;
    }
    for (size_t figure = 0; figure < FIGURES; figure++) {
        if (cells->figures[figure] != NULL) {
            cells->figures[figure][cell] = getters[figure](result);
        }
    }
}

static sspd_reply ask(void *user, uint64_t place, sspd_query *query) {
    const table *const cells = user;
    if (place == cells->source_count * cells->target_count) {
        return SSPD_STOP;
    }
    sspd_query_copy(query, cells->model);
    (void)sspd_query_set_endpoints(query, cells->sources[place % cells->source_count],
                                   cells->targets[place / cells->source_count]);
    return SSPD_CONTINUE;
}

static sspd_reply answer(void *user, uint64_t place, const sspd_query *query,
                         const sspd_result *result) {
    (void)query;
    table *const cells = user;
    if (result->summary.error != SSPD_OK) {
        cells->error =
            SSPD_RAISE(&cells->message, result->summary.error, "%s", sspd_result_message(result));
        return SSPD_STOP;
    }
    const size_t row = (size_t)(place % cells->source_count);
    fill(cells, row * cells->target_count + (size_t)(place / cells->source_count), result);
    return SSPD_CONTINUE;
}

static sspd_error check_vertices(sspd_batch *batch, const char *role, const sspd_vertex *vertices,
                                 size_t count) {
    if (vertices == NULL && count > 0) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_ARGUMENT, "the array of %ss is NULL", role);
    }
    for (size_t at = 0; at < count; at++) {
        if (vertices[at] >= batch->graph->vertex_count) {
            return SSPD_RAISE(&batch->message, SSPD_ERROR_ARGUMENT,
                              "%s %zu is vertex %u, but the graph has %zu vertices", role, at,
                              vertices[at], batch->graph->vertex_count);
        }
    }
    return SSPD_OK;
}

/* NOLINTBEGIN(readability-non-const-parameter): they are written through `cells` */
sspd_error sspd_batch_table(sspd_batch *batch, const sspd_query *model, const sspd_vertex *sources,
                            size_t source_count, const sspd_vertex *targets, size_t target_count,
                            sspd_status *statuses, double *objectives, double *costs, double *means,
                            double *stddevs, double *shared_stddevs) {
    /* NOLINTEND(readability-non-const-parameter) */
    SSPD_TRY(sspd_batch_check_idle(batch));
    SSPD_TRY(model == NULL ? sspd_query_check(NULL, batch->graph, &batch->message) : SSPD_OK);
    if (target_count > 0 && source_count > SIZE_MAX / target_count) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_TOO_LARGE, "the table has too many cells");
    }
    SSPD_TRY(check_vertices(batch, "source", sources, source_count));
    SSPD_TRY(check_vertices(batch, "target", targets, target_count));
    table cells = {.model = model,
                   .sources = sources,
                   .source_count = source_count,
                   .targets = targets,
                   .target_count = target_count,
                   .statuses = statuses,
                   .figures = {objectives, costs, means, stddevs, shared_stddevs}};
    for (size_t cell = 0; cell < source_count * target_count; cell++) {
        fill(&cells, cell, NULL);
    }
    SSPD_TRY(sspd_message_finish(&batch->message, sspd_batch_run(batch, ask, answer, &cells)));
    if (cells.error != SSPD_OK) {
        batch->message = cells.message;
    }
    return cells.error;
}
