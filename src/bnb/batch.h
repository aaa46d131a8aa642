/* The batch handle, as its files see it. */
#ifndef SSPD_BNB_BATCH_H
#define SSPD_BNB_BATCH_H

#include "bnb/bnb.h"
#include "model/query.h"

#include <sspd/batch.h>

/* A query on its way from being asked to being answered. One thread at a time has it. */
typedef struct sspd_task {
    sspd_query query;
    sspd_result result;
    sspd_memory memory; /* of the result */
    bool done;
} sspd_task;

typedef struct sspd_worker {
    sspd_batch *batch;
    sspd_bnb *bnb;
    pthread_t thread;
} sspd_worker;

/* One call of sspd_batch_stream(). The query at a place has the slot place % window. */
typedef struct sspd_run {
    sspd_ask_fn *ask;
    sspd_answer_fn *answer;
    void *user;
    size_t window;

    /* Under ask_lock. */
    uint64_t asked;
    bool exhausted;

    /* Under lock, as are the slots' `done` and the batch's message. */
    uint64_t answered;
    bool answering; /* some thread is delivering */
    bool refused;   /* `answer` wants no more */
    sspd_error error;
} sspd_run;

struct sspd_batch {
    sspd_memory memory;
    const sspd_graph *graph;
    sspd_bnb *model; /* never solves */
    sspd_worker *workers;
    size_t worker_count;
    sspd_task *slots;
    size_t slot_count;

    pthread_mutex_t ask_lock; /* taken before `lock` */
    pthread_mutex_t lock;
    pthread_cond_t slot_freed;
    int locks_made;
    atomic_bool stop;
    bool busy;
    sspd_run run;

    sspd_result *results; /* of sspd_batch_solve() */
    size_t results_made;
    size_t result_count;
    bool has_results;
    sspd_message message;
};

/* The start of every call that changes the batch: it is not NULL, and not running. */
sspd_error sspd_batch_check_idle(sspd_batch *batch);

/* The work of sspd_batch_stream(), on an idle batch. */
sspd_error sspd_batch_run(sspd_batch *batch, sspd_ask_fn *ask, sspd_answer_fn *answer, void *user);

#endif
