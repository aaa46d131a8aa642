/* Packing queries into a chunk, and answering one. */
#include "cli/mpi/rank.h"

#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <math.h>
#include <mpi.h>
#include <stdlib.h>

/* The numbers with which a chunk begins. */
enum {
    FIRST_PLACE,
    EXTRAS,
    CHUNK_HEAD
};

/* Those of each query, with NaN for none. Its stops follow. */
enum {
    VERTICES, /* of the source and the target */
    DISTANCES = VERTICES + ENDS,
    DEADLINE = DISTANCES + ENDS,
    PENALTY,
    LEVEL,
    DEPARTURE,
    ARRIVAL,
    STOP_COUNT,
    QUERY_HEAD
};

/* MPI counts in ints, which bounds a chunk and its rows. */
static double *extend(chunk *work, size_t count) {
    work->length += count;
    if (work->length > work->capacity) {
        work->capacity = 2 * work->length;
        double *const numbers = realloc(work->numbers, work->capacity * sizeof *numbers);
        require_memory(numbers != NULL && work->length <= INT32_MAX);
        work->numbers = numbers;
    }
    return work->numbers + work->length - count;
}

void begin_chunk(rank *self, uint64_t place) {
    self->work.length = 0;
    double *const head = extend(&self->work, CHUNK_HEAD);
    head[FIRST_PLACE] = (double)place;
    head[EXTRAS] = self->out.queries.extras;
}

void pack_query(rank *self, const sspd_query *query, const row_detail *detail) {
    const size_t stops = sspd_query_stop_count(query);
    double *const numbers = extend(&self->work, QUERY_HEAD + stops);
    numbers[VERTICES + SOURCE] = sspd_query_source(query);
    numbers[VERTICES + TARGET] = sspd_query_target(query);
    for (query_end end = SOURCE; end < ENDS; end++) {
        numbers[DISTANCES + end] = detail == NULL ? (double)NAN : detail->distances[end];
    }
    numbers[DEADLINE] = sspd_query_deadline(query);
    numbers[PENALTY] = sspd_query_penalty(query);
    numbers[LEVEL] = sspd_query_level(query);
    numbers[DEPARTURE] = sspd_query_departure(query);
    numbers[ARRIVAL] = sspd_query_arrival(query);
    numbers[STOP_COUNT] = (double)stops;
    for (size_t at = 0; at < stops; at++) {
        numbers[QUERY_HEAD + at] = sspd_query_stop(query, at);
    }
}

/* A chunk being answered. The two positions are in its numbers. */
typedef struct chunk_run {
    rank *self;
    text *rows;
    size_t asked;
    size_t answered;
    uint64_t place; /* in the file, of the next answer */
} chunk_run;

static size_t length_of(const double *numbers) {
    return QUERY_HEAD + (size_t)numbers[STOP_COUNT];
}

/* Should a setter fail, that becomes the error of this query's row. */
static void unpack_query(const double *numbers, sspd_query *query) {
    sspd_vertex stops[SSPD_MAX_STOPS];
    const size_t count = (size_t)numbers[STOP_COUNT];
    for (size_t at = 0; at < count; at++) {
        stops[at] = (sspd_vertex)numbers[QUERY_HEAD + at];
    }
    (void)sspd_query_set_endpoints(query, (sspd_vertex)numbers[VERTICES + SOURCE],
                                   (sspd_vertex)numbers[VERTICES + TARGET]);
    (void)sspd_query_set_stops(query, count == 0 ? NULL : stops, count);
    (void)sspd_query_set_times(query, numbers[DEPARTURE], numbers[ARRIVAL]);
    (void)set_objective(query, numbers[DEADLINE], numbers[PENALTY], numbers[LEVEL]);
}

static sspd_reply ask(void *user, uint64_t place, sspd_query *query) {
    chunk_run *const state = user;
    const chunk *const work = &state->self->work;
    (void)place;
    if (state->asked == work->length || halted()) {
        return SSPD_STOP;
    }
    unpack_query(work->numbers + state->asked, query);
    state->asked += length_of(work->numbers + state->asked);
    return SSPD_CONTINUE;
}

static sspd_reply take_answer(void *user, uint64_t place, const sspd_query *query,
                              const sspd_result *result) {
    chunk_run *const state = user;
    rank *const self = state->self;
    const double *const numbers = self->work.numbers + state->answered;
    answer row = answer_of(self->run.graph, query, result);
    const row_detail detail = {
        .distances = {numbers[DISTANCES + SOURCE], numbers[DISTANCES + TARGET]}};
    (void)place;
    report_add(&self->out, state->rows, state->place++, &row, &detail);
    state->answered += length_of(numbers);
    return SSPD_CONTINUE;
}

/* A signal may reach only some of the ranks. */
static void check_for_stop(void) {
    int sent = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, TAG_STOP, MPI_COMM_WORLD, &sent, MPI_STATUS_IGNORE);
    if (sent) {
        interrupt();
    }
}

void solve_chunk(rank *self, text *rows) {
    const chunk *const work = &self->work;
    chunk_run state = {self, rows, CHUNK_HEAD, CHUNK_HEAD, (uint64_t)work->numbers[FIRST_PLACE]};
    set_periodic_check(self->serialized ? check_for_stop : NULL);
    const sspd_error error = sspd_batch_stream(self->run.batch, ask, take_answer, &state);
    set_periodic_check(NULL);
    if (error != SSPD_OK) {
        (void)FAIL("%s", sspd_batch_message(self->run.batch));
        interrupt();
    }
    /* Later chunks may have finished answers, whose rows must keep their places. */
    while (state.answered < work->length) {
        unpack_query(work->numbers + state.answered, self->run.query);
        (void)take_answer(&state, 0, self->run.query, NULL);
    }
    require_memory(!rows->failed && rows->length <= INT32_MAX);
}

/* False at the end. */
static bool receive_chunk(rank *self) {
    MPI_Status status;
    int length = 0;
    MPI_Probe(0, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_DOUBLE, &length);
    self->work.length = 0;
    MPI_Recv(length == 0 ? NULL : extend(&self->work, (size_t)length), length, MPI_DOUBLE, 0,
             status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return status.MPI_TAG == TAG_WORK;
}

void answer_chunks(rank *self) {
    text rows = {0};
    while (receive_chunk(self)) {
        rows.length = 0;
        self->out.queries.extras = (unsigned)self->work.numbers[EXTRAS];
        solve_chunk(self, &rows);
        MPI_Send(rows.bytes, (int)rows.length, MPI_CHAR, 0, interrupted() ? TAG_STOP : TAG_WORK,
                 MPI_COMM_WORLD);
    }
    text_free(&rows);
}
