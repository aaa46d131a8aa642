/* Answers a query file on MPI ranks, and writes the CSV of `sspd solve --queries`, in order.
 *
 *     mpirun -n 8 mpi_batch NETWORK QUERIES [ANSWERS] [--OPTION=VALUE ...]
 *
 * The options are the library's, such as --threads=16 or --cv=0.3. Every rank loads the network.
 * Rank 0 hands a parcel of queries to whichever rank is idle, so hard queries hold up only the rank
 * that has them. MPI's default error handler aborts the job, so its calls are not checked. */
#include <sspd/sspd.h>

#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/output/formats.h"

enum {
    PARCEL = 32,       /* queries a thread */
    OWN_PARCEL = 2,    /* for rank 0, which must soon be back to serve the others */
    MOST_TO_WORK = 8,  /* with more ranks than this, rank 0 only serves */
    SLOTS_A_RANK = 64, /* parcels that may be finished ahead of the oldest */
    FIGURES = 5        /* of a query: source, target, deadline, penalty, level; NaN for none */
};

typedef struct worker {
    int rank;
    int ranks;
    const char *paths[3];
    sspd_graph *graph;
    sspd_reader *reader;
    sspd_bnb *bnb;
    sspd_batch *batch;
    size_t threads;
    double *parcel;
    size_t count; /* queries in the parcel */
    text *rows;   /* where their answers go */
    char fault[128];
    outcome worst;
} worker;

static void require(bool enough_memory) {
    if (!enough_memory) {
        (void)fputs("mpi_batch: out of memory\n", stderr);
        MPI_Abort(MPI_COMM_WORLD, OUTCOME_FAILED);
        exit(OUTCOME_FAILED);
    }
}

static void complain(worker *self, const char *message) {
    text line = {0};
    text_add_safe(&line, message);
    require(!line.failed);
    (void)fprintf(stderr, "mpi_batch: %.*s\n", (int)line.length, line.bytes);
    text_free(&line);
    self->worst = OUTCOME_FAILED;
}

/* ---- Every rank ---- */

/* This and the next give the cause of a failure, or NULL. */
static const char *set_option(worker *self, const char *argument, sspd_scope scope) {
    char name[64] = "";
    const char *const equals = strchr(argument, '=');
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(argument + 2, "="), argument + 2);
    const sspd_option option = sspd_option_find(name);
    const char *const value = equals == NULL ? "on" : equals + 1;
    if (option == SSPD_OPTION_NONE) {
        (void)snprintf(self->fault, sizeof self->fault, "the library has no option '%s'", name);
        return self->fault;
    }
    if (!sspd_option_applies(option, scope)) {
        return NULL;
    }
    if (scope == SSPD_SCOPE_READER) {
        return sspd_reader_parse_option(self->reader, option, value) == SSPD_OK
                   ? NULL
                   : sspd_reader_message(self->reader);
    }
    if (scope == SSPD_SCOPE_BNB) {
        return sspd_bnb_parse_option(self->bnb, option, value) == SSPD_OK
                   ? NULL
                   : sspd_bnb_message(self->bnb);
    }
    return sspd_batch_parse_option(self->batch, option, value) == SSPD_OK
               ? NULL
               : sspd_batch_message(self->batch);
}

static const char *set_options(worker *self, char **arguments, sspd_scope scope) {
    const char *fault = NULL;
    for (; *arguments != NULL && fault == NULL; arguments++) {
        fault = strncmp(*arguments, "--", 2) == 0 ? set_option(self, *arguments, scope) : NULL;
    }
    return fault;
}

static const char *set_up(worker *self, char **arguments) {
    size_t paths = 0;
    for (char **next = arguments; *next != NULL; next++) {
        if (strncmp(*next, "--", 2) != 0 && paths++ < 3) {
            self->paths[paths - 1] = *next;
        }
    }
    if (paths < 2 || paths > 3) {
        return "usage: mpi_batch NETWORK QUERIES [ANSWERS] [--OPTION=VALUE ...]";
    }
    require(sspd_graph_create(&self->graph) == SSPD_OK &&
            sspd_reader_create(self->graph, &self->reader) == SSPD_OK &&
            sspd_bnb_create(self->graph, &self->bnb) == SSPD_OK);
    const char *fault = set_options(self, arguments, SSPD_SCOPE_READER);
    fault = fault != NULL ? fault : set_options(self, arguments, SSPD_SCOPE_BNB);
    require(sspd_batch_create(self->bnb, &self->batch) == SSPD_OK);
    fault = fault != NULL ? fault : set_options(self, arguments, SSPD_SCOPE_BATCH);
    if (fault != NULL) {
        return fault;
    }
    self->threads = (size_t)sspd_batch_get_option(self->batch, SSPD_OPTION_THREADS);
    self->parcel = calloc(self->threads * PARCEL * FIGURES, sizeof(double));
    require(self->parcel != NULL);
    if (sspd_reader_open_path(self->reader, self->paths[0]) != SSPD_OK ||
        sspd_reader_read_network(self->reader) != SSPD_OK) {
        return sspd_reader_message(self->reader);
    }
    if (self->rank == 0 && sspd_reader_skipped_rows(self->reader) > 0) {
        (void)fprintf(stderr, "mpi_batch: bad rows skipped: %llu\n",
                      (unsigned long long)sspd_reader_skipped_rows(self->reader));
    }
    require(sspd_graph_prepare(self->graph) == SSPD_OK);
    return NULL;
}

static sspd_reply unpack(void *user, uint64_t place, sspd_query *query) {
    const worker *const self = user;
    if (place == self->count) {
        return SSPD_STOP;
    }
    /* Should a setter fail, that becomes the error of this query's row. */
    const double *const figures = self->parcel + FIGURES * place;
    (void)sspd_query_set_endpoints(query, (sspd_vertex)figures[0], (sspd_vertex)figures[1]);
    (void)(!isnan(figures[3])   ? sspd_query_set_penalty(query, figures[2], figures[3])
           : !isnan(figures[2]) ? sspd_query_set_on_time(query, figures[2], figures[4])
                                : sspd_query_set_budget(query, figures[4]));
    return SSPD_CONTINUE;
}

static void add_row(worker *self, text *rows, const answer *row) {
    add_csv(rows, row);
    require(!rows->failed);
    if (row->error != NULL) {
        complain(self, row->error);
    }
    self->worst = answer_outcome(row) > self->worst ? answer_outcome(row) : self->worst;
}

static sspd_reply take_answer(void *user, uint64_t place, const sspd_query *query,
                              const sspd_result *result) {
    worker *const self = user;
    const answer row = answer_of(self->graph, query, result);
    (void)place;
    add_row(self, self->rows, &row);
    return SSPD_CONTINUE;
}

static void solve_parcel(worker *self, text *rows) {
    self->rows = rows;
    require(sspd_batch_stream(self->batch, unpack, take_answer, self) == SSPD_OK);
}

/* An empty parcel is the end. MPI counts in ints, which bounds the text of one parcel. */
static void serve_rank_0(worker *self) {
    text rows = {0};
    for (;;) {
        MPI_Status status;
        int figures = 0;
        MPI_Recv(self->parcel, (int)self->threads * PARCEL * FIGURES, MPI_DOUBLE, 0, 0,
                 MPI_COMM_WORLD, &status);
        MPI_Get_count(&status, MPI_DOUBLE, &figures);
        if (figures == 0) {
            break;
        }
        self->count = (size_t)figures / FIGURES;
        rows.length = 0;
        solve_parcel(self, &rows);
        require(rows.length <= INT32_MAX);
        MPI_Send(rows.bytes, (int)rows.length, MPI_CHAR, 0, 0, MPI_COMM_WORLD);
    }
    text_free(&rows);
}

/* ---- Rank 0 ---- */

/* A parcel on its way from being read to being written. */
typedef struct slot {
    text rows;
    text bad_row; /* that ended the parcel, if one did */
    bool away;
} slot;

typedef struct office {
    FILE *output;
    sspd_query *query;
    slot *slots; /* parcel n has slots[n % window] */
    size_t window;
    size_t issued;
    size_t written;
    slot **held; /* by rank: what it is working on, or NULL */
    bool reading;
} office;

static void read_parcel(worker *self, office *desk, size_t most, slot *into) {
    const sspd_query *const query = desk->query;
    for (self->count = 0; self->count < most; self->count++) {
        const sspd_error error = sspd_reader_next_query(self->reader, desk->query, &desk->reading);
        if (error != SSPD_OK && desk->reading) {
            const answer row = {.source = sspd_reader_field_text(self->reader, SSPD_FIELD_SOURCE),
                                .target = sspd_reader_field_text(self->reader, SSPD_FIELD_TARGET),
                                .error = sspd_reader_message(self->reader)};
            add_row(self, &into->bad_row, &row);
        } else if (error != SSPD_OK) {
            complain(self, sspd_reader_message(self->reader));
        }
        if (error != SSPD_OK || !desk->reading) {
            return;
        }
        const double figures[FIGURES] = {sspd_query_source(query), sspd_query_target(query),
                                         sspd_query_deadline(query), sspd_query_penalty(query),
                                         sspd_query_level(query)};
        memcpy(self->parcel + FIGURES * self->count, figures, sizeof figures);
    }
}

/* An idle rank is waiting to receive, so the blocking send cannot deadlock. */
static void issue(worker *self, office *desk, int rank) {
    slot *const next = &desk->slots[desk->issued++ % desk->window];
    read_parcel(self, desk, self->threads * (rank == 0 && self->ranks > 1 ? OWN_PARCEL : PARCEL),
                next);
    if (rank == 0) {
        solve_parcel(self, &next->rows);
    } else if (self->count > 0) {
        next->away = true;
        desk->held[rank] = next;
        MPI_Send(self->parcel, (int)self->count * FIGURES, MPI_DOUBLE, rank, 0, MPI_COMM_WORLD);
    }
}

/* Takes in one rank's answers. False if none are ready and it is not to wait. */
static bool collect(office *desk, bool wait) {
    MPI_Status status;
    int ready = 1;
    int length = 0;
    if (wait) {
        MPI_Probe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &status);
    } else {
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &ready, &status);
    }
    if (ready) {
        slot *const back = desk->held[status.MPI_SOURCE];
        MPI_Get_count(&status, MPI_CHAR, &length);
        char *const room = text_extend(&back->rows, (size_t)length);
        require(room != NULL);
        MPI_Recv(room, length, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        back->away = false;
        desk->held[status.MPI_SOURCE] = NULL;
    }
    return ready;
}

/* After a failed write no more is read, and the stream keeps the error for the end. */
static void write_rows(office *desk, text *rows) {
    if (rows->length > 0 && fwrite(rows->bytes, 1, rows->length, desk->output) != rows->length) {
        desk->reading = false;
    }
    rows->length = 0;
}

static bool can_issue(const office *desk) {
    return desk->reading && desk->issued - desk->written < desk->window;
}

static void dispatch(worker *self, office *desk) {
    while (desk->reading || desk->written < desk->issued) {
        for (int rank = 1; rank < self->ranks && can_issue(desk); rank++) {
            if (desk->held[rank] == NULL) {
                issue(self, desk, rank);
            }
        }
        const bool works = self->ranks <= MOST_TO_WORK && can_issue(desk);
        if (works) {
            issue(self, desk, 0);
        }
        bool wait = !works && desk->slots[desk->written % desk->window].away;
        while (collect(desk, wait)) {
            wait = false;
        }
        for (; desk->written < desk->issued && !desk->slots[desk->written % desk->window].away;
             desk->written++) {
            write_rows(desk, &desk->slots[desk->written % desk->window].rows);
            write_rows(desk, &desk->slots[desk->written % desk->window].bad_row);
        }
    }
}

static void answer_file(worker *self, FILE *output) {
    office desk = {.output = output, .window = SLOTS_A_RANK * (size_t)self->ranks, .reading = true};
    desk.slots = calloc(desk.window, sizeof(slot));
    desk.held = calloc((size_t)self->ranks, sizeof(slot *));
    require(desk.slots != NULL && desk.held != NULL &&
            sspd_query_create(self->graph, &desk.query) == SSPD_OK);
    add_csv_header(&desk.slots[0].rows, false);
    write_rows(&desk, &desk.slots[0].rows);
    dispatch(self, &desk);
    for (size_t at = 0; at < desk.window; at++) {
        text_free(&desk.slots[at].rows);
        text_free(&desk.slots[at].bad_row);
    }
    sspd_query_destroy(desk.query);
    free(desk.slots);
    free((void *)desk.held);
}

/* The file of answers must be new, so that a slip on the command line destroys nothing. */
static void lead(worker *self) {
    FILE *output = NULL;
    if (sspd_reader_parse_option(self->reader, SSPD_OPTION_COLUMNS, "") != SSPD_OK ||
        sspd_reader_open_path(self->reader, self->paths[1]) != SSPD_OK) {
        complain(self, sspd_reader_message(self->reader));
    } else {
        output = self->paths[2] == NULL ? stdout : fopen(self->paths[2], "wx");
        if (output == NULL) {
            perror("mpi_batch: cannot create the file of answers");
            self->worst = OUTCOME_FAILED;
        }
    }
    if (output != NULL) {
        answer_file(self, output);
        const bool failed = ferror(output) != 0;
        if (fclose(output) != 0 || failed) {
            complain(self, "cannot write the answers");
        }
    }
    for (int rank = 1; rank < self->ranks; rank++) {
        MPI_Send(self->parcel, 0, MPI_DOUBLE, rank, 0, MPI_COMM_WORLD);
    }
}

int main(int count, char **arguments) {
    worker self = {0};
    int provided = 0;
    /* A batch may run threads, but only this one calls MPI. */
    MPI_Init_thread(&count, &arguments, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &self.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &self.ranks);
    const char *fault = set_up(&self, arguments + 1);
    if (fault == NULL && self.threads > 1 && provided < MPI_THREAD_FUNNELED) {
        fault = "this MPI does not allow --threads";
    }

    /* All ranks go on or none does, and only the first that failed says why. */
    int first_failed = fault == NULL ? self.ranks : self.rank;
    MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first_failed == self.ranks) {
        (self.rank == 0 ? lead : serve_rank_0)(&self);
    } else if (fault != NULL && first_failed == self.rank) {
        complain(&self, fault);
    }
    int status = (int)self.worst;
    MPI_Allreduce(MPI_IN_PLACE, &status, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);

    free(self.parcel);
    sspd_batch_destroy(self.batch);
    sspd_bnb_destroy(self.bnb);
    sspd_reader_destroy(self.reader);
    sspd_graph_destroy(self.graph);
    MPI_Finalize();
    /* mpirun ends the job once any rank fails, so only the one with the output does. */
    return self.rank == 0 ? status : 0;
}
