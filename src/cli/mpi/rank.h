/* One process of the MPI program. MPI's default error handler aborts the job, so its calls are not
 * checked. */
#ifndef CLI_MPI_RANK_H
#define CLI_MPI_RANK_H

#include "cli/output/report.h"

enum {
    CHUNK = 32 /* queries a thread that a rank takes at once */
};

/* Rank 0 sends each other rank its chunks as TAG_WORK, and then one empty TAG_STOP. A rank answers
 * each chunk with its rows: as TAG_STOP if it has been interrupted, and else as TAG_WORK. */
typedef enum message_tag {
    TAG_WORK,
    TAG_STOP
} message_tag;

/* Consecutive queries, as numbers that MPI can send. */
typedef struct chunk {
    double *numbers;
    size_t length;
    size_t capacity;
} chunk;

typedef struct rank {
    int number;
    int count;
    bool serialized; /* any thread may call MPI, one at a time */
    job run;
    report out;
    chunk work;
} rank;

_Noreturn void abort_for_memory(void);

static inline void require_memory(bool enough) {
    if (!enough) {
        abort_for_memory();
    }
}

/* ---- chunk.c ---- */

/* Empties the rank's chunk, for the queries from that place on. */
void begin_chunk(rank *self, uint64_t place);
void pack_query(rank *self, const sspd_query *query, const row_detail *detail);

/* Adds a row for every query of the chunk, also after an interruption. */
void solve_chunk(rank *self, text *rows);

/* What the ranks other than 0 do. */
void answer_chunks(rank *self);

/* ---- dispatch.c ---- */

/* What rank 0 does: hands out the queries, and writes their answers in order. Unless it is `ready`,
 * it only lets the other ranks go. */
void dispatch_queries(rank *self, bool ready);

/* ---- checksum.c ---- */

/* Of all in the graph that an answer can depend on. */
uint64_t network_checksum(const sspd_graph *graph);

#endif
