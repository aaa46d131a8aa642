/* The threads of a batch. Each asks for a query, solves it, and then delivers whatever answers are
 * next in order, so no thread is spent on reading or writing alone. */
#include "bnb/batch.h"

enum {
    /* How far the other threads can run ahead of one slow query. */
    SLOTS_PER_THREAD = 128
};

static sspd_task *slot_of(const sspd_batch *batch, uint64_t place) {
    return &batch->slots[place % batch->run.window];
}

/* Under `lock`: whether the callback wants to go on. Keeps the first failure. */
static bool wants_more(sspd_batch *batch, sspd_reply reply, const char *callback) {
    if (reply == SSPD_CONTINUE || reply == SSPD_DEFER) {
        return true;
    }
    if (reply != SSPD_STOP && batch->run.error == SSPD_OK) {
        batch->run.error = sspd_reply_check(&batch->message, reply, callback);
    }
    return false;
}

/* The slot of the next query, or NULL at the end. */
static sspd_task *fetch(sspd_batch *batch) {
    sspd_run *const run = &batch->run;
    (void)pthread_mutex_lock(&batch->ask_lock);
    (void)pthread_mutex_lock(&batch->lock);
    while (!run->exhausted && run->asked - run->answered == run->window) {
        (void)pthread_cond_wait(&batch->slot_freed, &batch->lock);
    }
    (void)pthread_mutex_unlock(&batch->lock);

    sspd_task *const slot = slot_of(batch, run->asked);
    run->exhausted |= atomic_load(&batch->stop);
    if (!run->exhausted) {
        slot->query.graph = batch->graph;
        sspd_query_reset(&slot->query);
        const sspd_reply reply = run->ask(run->user, run->asked, &slot->query);
        (void)pthread_mutex_lock(&batch->lock);
        run->exhausted = !wants_more(batch, reply, "ask");
        (void)pthread_mutex_unlock(&batch->lock);
    }
    const bool found = !run->exhausted;
    run->asked += found;
    (void)pthread_mutex_unlock(&batch->ask_lock);
    return found ? slot : NULL;
}

static void solve(sspd_bnb *bnb, sspd_task *slot) {
    sspd_relax *const relax = &bnb->relax;
    sspd_error error = sspd_bnb_solve(bnb, &slot->query);
    if (error == SSPD_OK) {
        error = sspd_message_finish(&relax->message,
                                    sspd_result_copy(&slot->result, &slot->memory, &relax->result));
    }
    if (error != SSPD_OK) {
        sspd_result_fail(&slot->result, &slot->memory, error, relax->message.text);
    }
}

static void deliver(sspd_batch *batch, sspd_task *finished) {
    sspd_run *const run = &batch->run;
    (void)pthread_mutex_lock(&batch->lock);
    finished->done = true;
    while (!run->answering && slot_of(batch, run->answered)->done) {
        const uint64_t place = run->answered;
        sspd_task *const slot = slot_of(batch, place);
        if (!run->refused) {
            run->answering = true;
            (void)pthread_mutex_unlock(&batch->lock);
            const sspd_reply reply = run->answer(run->user, place, &slot->query, &slot->result);
            (void)pthread_mutex_lock(&batch->lock);
            run->answering = false;
            run->refused = !wants_more(batch, reply, "answer");
        }
        if (run->refused) {
            atomic_store(&batch->stop, true);
        }
        slot->done = false;
        run->answered++;
        (void)pthread_cond_signal(&batch->slot_freed);
    }
    (void)pthread_mutex_unlock(&batch->lock);
}

static void *work(void *argument) {
    const sspd_worker *const worker = argument;
    for (sspd_task *slot = fetch(worker->batch); slot != NULL; slot = fetch(worker->batch)) {
        solve(worker->bnb, slot);
        deliver(worker->batch, slot);
    }
    return NULL;
}

static sspd_error equip(sspd_batch *batch, size_t threads, size_t window) {
    SSPD_TRY(SSPD_RESERVE(&batch->memory, batch->workers, threads));
    SSPD_TRY(SSPD_RESERVE(&batch->memory, batch->slots, window));
    for (; batch->worker_count < threads; batch->worker_count++) {
        sspd_worker *const worker = &batch->workers[batch->worker_count];
        SSPD_TRY(sspd_bnb_copy(batch->model, &worker->bnb));
        worker->batch = batch;
        worker->bnb->relax.control.outer_stop = &batch->stop;
    }
    for (size_t at = 0; at < threads; at++) {
        batch->workers[at].bnb->relax.settings = batch->model->relax.settings;
    }
    for (; batch->slot_count < window; batch->slot_count++) {
        batch->slots[batch->slot_count] =
            (sspd_task){.query.memory = sspd_memory_make(batch->memory.allocator),
                        .memory = sspd_memory_make(batch->memory.allocator)};
    }
    return SSPD_OK;
}

sspd_error sspd_batch_run(sspd_batch *batch, sspd_ask_fn *ask, sspd_answer_fn *answer, void *user) {
    const sspd_relax *const model = &batch->model->relax;
    const size_t threads = (size_t)sspd_setting(&model->settings, SSPD_OPTION_THREADS);
    const size_t window = 1 + SLOTS_PER_THREAD * (threads - 1);
    SSPD_TRY(equip(batch, threads, window));
    /* The index is built first, so that no query's time limit pays for it. A stop ends that too. */
    sspd_control control = {.outer_stop = &batch->stop, .time_limit = HUGE_VAL};
    const sspd_error error = sspd_graph_index(model->graph, &control, &batch->message);
    SSPD_TRY(error == SSPD_HALTED ? SSPD_OK : error);
    sspd_graph_enter(model->graph);
    batch->run = (sspd_run){.ask = ask, .answer = answer, .user = user, .window = window};
    batch->busy = true;

    /* If the system grants fewer threads, those that there are give the same answers. */
    sspd_worker *const workers = batch->workers;
    size_t started = 1;
    while (started < threads &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0) {
        started++;
    }
    (void)work(&workers[0]);
    while (started > 1) {
        (void)pthread_join(workers[--started].thread, NULL);
    }

    batch->busy = false;
    atomic_store(&batch->stop, false);
    sspd_graph_leave(model->graph);
    return batch->run.error;
}
