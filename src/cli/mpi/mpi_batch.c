/* `sspd solve --queries` on MPI ranks. Every rank loads the network, and rank 0 alone reads the
 * queries and writes the answers. */
#include "cli/mpi/rank.h"

#include "cli/output/console.h"
#include "cli/output/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <mpi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void abort_for_memory(void) {
    release_messages(true);
    warn("out of memory");
    MPI_Abort(MPI_COMM_WORLD, OUTCOME_FAILED);
    exit(OUTCOME_FAILED);
}

/* An option of the library that is written --name=value goes to the library as it stands, and the
 * last one counts. */
static bool take_option(request *asked, char ***next) {
    const char *const word = **next + 2;
    const size_t length = strcspn(word, "=");
    const size_t place = find_flag(word, length, SOLVE);
    const flag row = flag_at(place);
    if (place == FLAG_QUERIES || (place != MAX_FLAGS && row.group == GROUP_OUTPUT)) {
        return FAIL("--%s goes with `sspd solve` alone", row.name);
    }
    if (row.option != SSPD_OPTION_NONE) {
        asked->given[place] = NULL;
        if (word[length] == '=' && spells(word, length, row.name)) {
            asked->given[place] = word + length + 1;
            return true;
        }
    }
    return take_flag(asked, next);
}

static bool parse_arguments(request *asked, char **arguments, const char **answers) {
    const char *paths[3] = {NULL};
    size_t count = 0;
    asked->command = command_at(0);
    for (char **next = arguments; *next != NULL && !asked->help; next++) {
        if (strcmp(*next, "--help") == 0) {
            asked->help = true;
        } else if (strncmp(*next, "--", 2) == 0) {
            if (!take_option(asked, &next)) {
                return false;
            }
        } else if (count++ < COUNT_OF(paths)) {
            paths[count - 1] = *next;
        }
    }
    if (asked->help || count < 2 || count > COUNT_OF(paths)) {
        return FAIL("usage: mpi_batch NETWORK QUERIES [ANSWERS] [--FLAG=VALUE ...], with the flags "
                    "of `sspd solve` for input and solver");
    }
    asked->operand = paths[0];
    asked->given[FLAG_QUERIES] = paths[1];
    *answers = paths[2];
    return check_conflicts(asked);
}

static bool load(rank *self, request *asked) {
    if (self->number > 0) {
        static const own_flag unused[] = {FLAG_QUERIES, FLAG_QUERY_COLUMNS, FLAG_COORDINATES,
                                          FLAG_COORDINATE_COLUMNS};
        for (size_t at = 0; at < COUNT_OF(unused); at++) {
            asked->given[unused[at]] = NULL;
        }
    }
    return job_open(&self->run) && load_inputs(&self->run);
}

/* The lowest rank at which `failed` holds, or the count of ranks. */
static int first_rank(const rank *self, bool failed) {
    int first = failed ? self->number : self->count;
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    return first;
}

/* All ranks go on or none does, and only the first that failed says why. */
static bool agree(const rank *self, bool loaded) {
    const int failed = first_rank(self, !loaded);
    release_messages(failed == self->number);
    if (failed < self->count) {
        return false;
    }
    const uint64_t own = network_checksum(self->run.graph);
    uint64_t wanted = own;
    MPI_Bcast(&wanted, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    const int odd = first_rank(self, own != wanted);
    if (odd == self->number) {
        (void)FAIL("rank %d has loaded a different network from rank 0: the checksums differ. "
                   "Every node needs the same %s and the same flags",
                   odd, self->run.asked->operand);
    }
    return odd == self->count;
}

/* The file must be new, so that a slip on the command line destroys nothing. */
static bool redirect_output(const char *path) {
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    return (file >= 0 && dup2(file, STDOUT_FILENO) >= 0 && close(file) == 0) ||
           FAIL("cannot create the file of answers, %s: %s", path, strerror(errno));
}

static void answer_queries(rank *self, const char *answers) {
    report *const out = &self->out;
    if (self->number > 0) {
        *out = (report){.run = &self->run, .format = FORMAT_CSV};
        answer_chunks(self);
        MPI_Reduce(out->tallies, NULL, TALLIES, MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
        return;
    }
    dispatch_queries(self, report_begin(out, &self->run) &&
                               (answers == NULL || redirect_output(answers)));
    console_flush();
    MPI_Reduce(MPI_IN_PLACE, out->tallies, TALLIES, MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    report_end(out);
}

int main(int count, char **arguments) {
    request asked = {0};
    rank self = {.run = {.asked = &asked}};
    const char *answers = NULL;
    int provided = 0;
    limit_blas_threads();
    if (!console_open("mpi_batch")) {
        return OUTCOME_FAILED;
    }
    MPI_Init_thread(&count, &arguments, MPI_THREAD_SERIALIZED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &self.number);
    MPI_Comm_size(MPI_COMM_WORLD, &self.count);
    self.serialized = provided >= MPI_THREAD_SERIALIZED;
    if (self.number > 0) {
        hold_messages();
    }
    progress_thread_start();
    const bool parsed =
        parse_arguments(&asked, arguments + 1, &answers) &&
        (provided >= MPI_THREAD_FUNNELED || option_text(&asked, SSPD_OPTION_THREADS) == NULL ||
         FAIL("this MPI does not allow --threads"));
    if (agree(&self, parsed && load(&self, &asked))) {
        answer_queries(&self, answers);
    }
    progress_thread_finish();
    /* mpirun kills all ranks once one has ended, so none ends before the output is complete. */
    int status = (int)console_close();
    MPI_Allreduce(MPI_IN_PLACE, &status, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    free(self.work.numbers);
    job_close(&self.run);
    MPI_Finalize();
    return self.number == 0 ? status : 0;
}
