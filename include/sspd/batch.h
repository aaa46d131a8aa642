/* Many queries on one graph, answered side by side and delivered in order.
 *
 * The routes are those of sspd_bnb_solve(), whatever the number of threads. A query that is wrong
 * or fails gets a result with sspd_result_error() set, and the others go on. The calling thread is
 * one of the workers, and no thread outlives the call. From inside a callback, any call that would
 * change the batch is SSPD_ERROR_STATE, and sspd_batch_destroy() must not be called. */
#ifndef SSPD_BATCH_H
#define SSPD_BATCH_H

#include <sspd/bnb.h>
#include <sspd/common.h>
#include <sspd/options.h>
#include <sspd/query.h>
#include <sspd/result.h>

SSPD_BEGIN_DECLS

typedef struct sspd_batch sspd_batch;

/* Makes a batch that shares the graph of `model`, and copies the options and callbacks that it has
 * now. Those callbacks will run on several threads at once. The graph cannot change during a run,
 * also while a stream waits for its next query. */
SSPD_API sspd_error sspd_batch_create(const sspd_bnb *model, sspd_batch **batch);
SSPD_API void sspd_batch_destroy(sspd_batch *batch);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_batch_message(const sspd_batch *batch);

/* The options of SSPD_SCOPE_BATCH, and for its solvers those of SSPD_SCOPE_BNB. Limits apply to
 * each query. */
SSPD_API sspd_error sspd_batch_set_option(sspd_batch *batch, sspd_option option, double value);
SSPD_API sspd_error sspd_batch_parse_option(sspd_batch *batch, sspd_option option,
                                            const char *text);
SSPD_API double sspd_batch_get_option(const sspd_batch *batch, sspd_option option);

/* Answers all the queries, which it only reads, and keeps the results until the batch runs again.
 * After a stop request, those that were not finished are SSPD_STATUS_INTERRUPTED. */
SSPD_API sspd_error sspd_batch_solve(sspd_batch *batch, sspd_query *const *queries, size_t count);

/* The result at a place in the last sspd_batch_solve(): SSPD_ERROR_STATE if there was none. */
SSPD_API sspd_error sspd_batch_result(sspd_batch *batch, size_t place, const sspd_result **result);

/* Answers the query `model` from every source to every target, in place of its own endpoints. Each
 * array gets the figure of that name from each result, at [source's place * target_count + target's
 * place], and may be NULL. delay.h adds such figures up along a round.
 *
 * A vertex that does not exist is SSPD_ERROR_ARGUMENT, and leaves the arrays as they were. A cell
 * that fails ends the call with its error, and a stop request ends it with SSPD_OK. The unfinished
 * cells are then SSPD_STATUS_INTERRUPTED. */
SSPD_API sspd_error sspd_batch_table(sspd_batch *batch, const sspd_query *model,
                                     const sspd_vertex *sources, size_t source_count,
                                     const sspd_vertex *targets, size_t target_count,
                                     sspd_status *statuses, double *objectives, double *costs,
                                     double *means, double *stddevs, double *shared_stddevs);

/* Fills in the query at a place, counting from 0, or returns SSPD_STOP when there are no more. The
 * query comes unset. If one of its setters fails, that becomes the error of its result. */
typedef sspd_reply sspd_ask_fn(void *user, uint64_t place, sspd_query *query);

/* Takes an answer, which lasts until the callback returns. After SSPD_STOP it gets no more. */
typedef sspd_reply sspd_answer_fn(void *user, uint64_t place, const sspd_query *query,
                                  const sspd_result *result);

/* Answers a stream of queries, in memory that does not grow with their number. The callbacks run on
 * any of the threads. Neither overlaps itself, but one may overlap the other.
 *
 * Every query that `ask` gave is answered, also when a later call of it fails. A stop request ends
 * the asking, and what is unfinished by then is answered as SSPD_STATUS_INTERRUPTED. */
SSPD_API sspd_error sspd_batch_stream(sspd_batch *batch, sspd_ask_fn *ask, sspd_answer_fn *answer,
                                      void *user);

/* As sspd_bnb_stop() and sspd_bnb_clear_stop(), for a whole run. */
SSPD_API void sspd_batch_stop(sspd_batch *batch);
SSPD_API void sspd_batch_clear_stop(sspd_batch *batch);

SSPD_END_DECLS

#endif
