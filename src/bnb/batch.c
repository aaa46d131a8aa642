/* The public calls of the batch handle. */
#include "bnb/batch.h"

static sspd_error make_locks(sspd_batch *batch) {
    batch->locks_made += pthread_mutex_init(&batch->ask_lock, NULL) == 0;
    batch->locks_made += batch->locks_made == 1 && pthread_mutex_init(&batch->lock, NULL) == 0;
    batch->locks_made += batch->locks_made == 2 && pthread_cond_init(&batch->slot_freed, NULL) == 0;
    return batch->locks_made == 3 ? SSPD_OK : SSPD_ERROR_MEMORY;
}

sspd_error sspd_batch_create(const sspd_bnb *model, sspd_batch **batch) {
    SSPD_TRY(SSPD_HANDLE_CREATE(model == NULL ? NULL : model->relax.graph, batch));
    (*batch)->graph = model->relax.graph;
    if (make_locks(*batch) != SSPD_OK || sspd_bnb_copy(model, &(*batch)->model) != SSPD_OK) {
        sspd_batch_destroy(*batch);
        *batch = NULL;
        return SSPD_ERROR_MEMORY;
    }
    return SSPD_OK;
}

void sspd_batch_destroy(sspd_batch *batch) {
    if (batch == NULL) {
        return;
    }
    for (size_t at = 0; at < batch->worker_count; at++) {
        sspd_bnb_destroy(batch->workers[at].bnb);
    }
    for (size_t at = 0; at < batch->slot_count; at++) {
        sspd_memory_clear(&batch->slots[at].query.memory);
        sspd_memory_clear(&batch->slots[at].memory);
    }
    if (batch->locks_made > 2) {
        (void)pthread_cond_destroy(&batch->slot_freed);
    }
    if (batch->locks_made > 1) {
        (void)pthread_mutex_destroy(&batch->lock);
    }
    if (batch->locks_made > 0) {
        (void)pthread_mutex_destroy(&batch->ask_lock);
    }
    sspd_bnb_destroy(batch->model);
    sspd_handle_destroy(&batch->memory, batch->graph);
}

const char *sspd_batch_message(const sspd_batch *batch) {
    return batch == NULL ? "the batch is NULL" : batch->message.text;
}

sspd_error sspd_batch_check_idle(sspd_batch *batch) {
    if (batch == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    if (batch->busy) {
        (void)pthread_mutex_lock(&batch->lock);
        sspd_message_set(&batch->message, "a callback cannot use the batch that is calling it");
        (void)pthread_mutex_unlock(&batch->lock);
        return SSPD_ERROR_STATE;
    }
    return SSPD_OK;
}

/* The batch has its own options, and those of its solvers. */
static sspd_scope scope_of(sspd_option option) {
    return sspd_option_applies(option, SSPD_SCOPE_BATCH) ? SSPD_SCOPE_BATCH : SSPD_SCOPE_BNB;
}

static sspd_error configure(sspd_batch *batch, sspd_option option, const double *value,
                            const char *text) {
    SSPD_TRY(sspd_batch_check_idle(batch));
    sspd_relax *const model = &batch->model->relax;
    const sspd_error error = sspd_relax_configure(model, scope_of(option), option, value, text);
    if (error != SSPD_OK) {
        batch->message = model->message;
    }
    return error;
}

sspd_error sspd_batch_set_option(sspd_batch *batch, sspd_option option, double value) {
    return configure(batch, option, &value, NULL);
}

sspd_error sspd_batch_parse_option(sspd_batch *batch, sspd_option option, const char *text) {
    return configure(batch, option, NULL, text);
}

double sspd_batch_get_option(const sspd_batch *batch, sspd_option option) {
    return batch == NULL
               ? (double)NAN
               : sspd_settings_get(&batch->model->relax.settings, scope_of(option), option);
}

sspd_error sspd_batch_stream(sspd_batch *batch, sspd_ask_fn *ask, sspd_answer_fn *answer,
                             void *user) {
    SSPD_TRY(sspd_batch_check_idle(batch));
    if (ask == NULL || answer == NULL) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_ARGUMENT, "the %s callback is NULL",
                          ask == NULL ? "ask" : "answer");
    }
    return sspd_message_finish(&batch->message, sspd_batch_run(batch, ask, answer, user));
}

typedef struct query_list {
    sspd_batch *batch;
    sspd_query *const *queries;
} query_list;

static sspd_reply ask_from_list(void *user, uint64_t place, sspd_query *query) {
    const query_list *const list = user;
    if (place == list->batch->result_count) {
        return SSPD_STOP;
    }
    if (list->queries[place] == NULL) {
        sspd_message_set(&query->message, "the query is NULL");
    } else {
        sspd_query_copy(query, list->queries[place]);
    }
    return SSPD_CONTINUE;
}

static sspd_reply keep_answer(void *user, uint64_t place, const sspd_query *query,
                              const sspd_result *result) {
    (void)query;
    sspd_batch *const batch = ((const query_list *)user)->batch;
    sspd_result *const kept = &batch->results[place];
    if (result->summary.error != SSPD_OK) {
        sspd_result_fail(kept, &batch->memory, result->summary.error, sspd_result_message(result));
    } else if (sspd_result_copy(kept, &batch->memory, result) != SSPD_OK) {
        sspd_result_fail(kept, &batch->memory, SSPD_ERROR_MEMORY,
                         sspd_error_text(SSPD_ERROR_MEMORY));
    }
    return SSPD_CONTINUE;
}

static sspd_error solve_list(query_list *list, size_t count) {
    sspd_batch *const batch = list->batch;
    SSPD_TRY(SSPD_RESERVE(&batch->memory, batch->results, count));
    for (; batch->results_made < count; batch->results_made++) {
        batch->results[batch->results_made] = (sspd_result){0};
    }
    for (size_t place = 0; place < count; place++) {
        batch->results[place].summary = (sspd_summary){.status = SSPD_STATUS_INTERRUPTED};
    }
    batch->result_count = count;
    SSPD_TRY(sspd_batch_run(batch, ask_from_list, keep_answer, list));
    batch->has_results = true;
    return SSPD_OK;
}

sspd_error sspd_batch_solve(sspd_batch *batch, sspd_query *const *queries, size_t count) {
    SSPD_TRY(sspd_batch_check_idle(batch));
    batch->has_results = false;
    if (queries == NULL && count > 0) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_ARGUMENT, "the array of queries is NULL");
    }
    query_list list = {batch, queries};
    return sspd_message_finish(&batch->message, solve_list(&list, count));
}

sspd_error sspd_batch_result(sspd_batch *batch, size_t place, const sspd_result **result) {
    if (result != NULL) {
        *result = NULL;
    }
    SSPD_TRY(sspd_batch_check_idle(batch));
    if (!batch->has_results) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_STATE,
                          "there are no results: nothing was solved, or the last batch failed");
    }
    if (result == NULL) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_ARGUMENT, "the place for the result is NULL");
    }
    if (place >= batch->result_count) {
        return SSPD_RAISE(&batch->message, SSPD_ERROR_ARGUMENT,
                          "there is no result %zu: the batch had %zu queries", place,
                          batch->result_count);
    }
    *result = &batch->results[place];
    return SSPD_OK;
}

void sspd_batch_stop(sspd_batch *batch) {
    if (batch != NULL) {
        atomic_store(&batch->stop, true);
    }
}

void sspd_batch_clear_stop(sspd_batch *batch) {
    if (batch != NULL) {
        atomic_store(&batch->stop, false);
    }
}
