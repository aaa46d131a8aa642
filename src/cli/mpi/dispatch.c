/* Rank 0 hands a chunk of queries to whichever rank is idle, so that hard queries hold up only the
 * rank that has them. */
#include "cli/mpi/rank.h"

#include "cli/output/progress.h"

#include <mpi.h>
#include <sched.h>
#include <stdlib.h>

enum {
    OWN_CHUNK = 2,     /* queries a thread for rank 0, which must soon be back for the others */
    MOST_TO_WORK = 8,  /* with more ranks than this, rank 0 solves nothing */
    SLOTS_A_RANK = 64, /* chunks that may be finished ahead of the oldest */
};

/* A chunk on its way from being read to being written. */
typedef struct slot {
    text rows;
    text bad_row; /* that ended the chunk, if one did */
    size_t count; /* of the rows in both */
    bool pending; /* another rank is answering it */
} slot;

typedef struct dispatcher {
    rank *self;
    slot *slots; /* chunk n has slots[n % window] */
    size_t window;
    size_t issued;
    size_t written;
    uint64_t place;  /* of the next query */
    slot **assigned; /* by rank: what it is working on, or NULL */
    bool reading;
} dispatcher;

/* Gives the count of its queries. */
static size_t read_chunk(dispatcher *state, size_t most, slot *into) {
    rank *const self = state->self;
    query_file *const in = &self->out.queries;
    sspd_query *const query = self->run.query;
    for (into->count = 0; into->count < most; into->count++) {
        const uint64_t place = state->place;
        state->reading = query_file_next(in, place, query) == SSPD_CONTINUE;
        if (!state->reading) {
            break;
        }
        state->place++;
        row_detail *const detail = query_file_detail(in, place);
        if (sspd_query_objective(query) == SSPD_OBJECTIVE_UNSET) {
            answer row = answer_of(self->run.graph, query, NULL);
            row.error = sspd_query_message(query);
            report_add(&self->out, &into->bad_row, place, &row, detail);
            free_detail(detail);
            return into->count++;
        }
        if (into->count == 0) {
            begin_chunk(self, place);
        }
        pack_query(self, query, detail);
        free_detail(detail);
    }
    return into->count;
}

/* An idle rank is waiting to receive, so the blocking send cannot deadlock. */
static void issue(dispatcher *state, int number) {
    rank *const self = state->self;
    slot *const next = &state->slots[state->issued++ % state->window];
    const size_t threads = (size_t)sspd_batch_get_option(self->run.batch, SSPD_OPTION_THREADS);
    const size_t most = threads * (number == 0 && self->count > 1 ? OWN_CHUNK : CHUNK);
    if (read_chunk(state, most, next) == 0) {
        return;
    }
    if (number == 0) {
        solve_chunk(self, &next->rows);
        return;
    }
    next->pending = true;
    state->assigned[number] = next;
    MPI_Send(self->work.numbers, (int)self->work.length, MPI_DOUBLE, number, TAG_WORK,
             MPI_COMM_WORLD);
}

/* Takes in one rank's answers, or is false. It does not wait, since a signal would not end that. */
static bool collect(dispatcher *state) {
    MPI_Status status;
    int ready = 0;
    int length = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &ready, &status);
    if (!ready) {
        return false;
    }
    slot *const back = state->assigned[status.MPI_SOURCE];
    MPI_Get_count(&status, MPI_CHAR, &length);
    char *const room = text_extend(&back->rows, (size_t)length);
    require_memory(room != NULL);
    MPI_Recv(room, length, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    back->pending = false;
    state->assigned[status.MPI_SOURCE] = NULL;
    if (status.MPI_TAG == TAG_STOP) {
        interrupt();
    }
    return true;
}

static void write_finished(dispatcher *state) {
    for (; state->written < state->issued; state->written++) {
        slot *const oldest = &state->slots[state->written % state->window];
        if (oldest->pending) {
            return;
        }
        text_append(&oldest->rows, oldest->bad_row.bytes, oldest->bad_row.length);
        require_memory(!oldest->bad_row.failed);
        oldest->bad_row.length = 0;
        (void)report_write(&state->self->out, &oldest->rows, oldest->count);
    }
}

static bool can_issue(const dispatcher *state) {
    return state->reading && !halted() && state->issued - state->written < state->window;
}

static void take_turn(dispatcher *state) {
    const int count = state->self->count;
    for (int number = 1; number < count && can_issue(state); number++) {
        if (state->assigned[number] == NULL) {
            issue(state, number);
        }
    }
    if (count <= MOST_TO_WORK && can_issue(state)) {
        issue(state, 0);
    } else {
        (void)sched_yield();
    }
    while (collect(state)) {
    }
    write_finished(state);
}

/* A rank may be sending its own rows just now, so these sends must not block. */
static void stop_ranks(dispatcher *state) {
    const int others = state->self->count - 1;
    MPI_Request *const sends = calloc((size_t)others + 1, sizeof(MPI_Request));
    require_memory(sends != NULL);
    for (int at = 0; at < others; at++) {
        MPI_Isend(NULL, 0, MPI_DOUBLE, at + 1, TAG_STOP, MPI_COMM_WORLD, &sends[at]);
    }
    while (state->written < state->issued) {
        take_turn(state);
    }
    MPI_Waitall(others, sends, MPI_STATUSES_IGNORE);
    free((void *)sends);
}

void dispatch_queries(rank *self, bool ready) {
    dispatcher state = {self, .window = SLOTS_A_RANK * (size_t)self->count, .reading = ready};
    state.slots = calloc(state.window, sizeof(slot));
    state.assigned = calloc((size_t)self->count, sizeof(slot *));
    require_memory(state.slots != NULL && state.assigned != NULL);
    while (!halted() && (state.reading || state.written < state.issued)) {
        take_turn(&state);
    }
    stop_ranks(&state);
    for (size_t at = 0; at < state.window; at++) {
        text_free(&state.slots[at].rows);
        text_free(&state.slots[at].bad_row);
    }
    free(state.slots);
    free((void *)state.assigned);
}
