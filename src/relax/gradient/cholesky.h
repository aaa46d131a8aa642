/* A banded Cholesky solve on LAPACKE and CBLAS that stays on the calling thread. */
#ifndef SSPD_RELAX_GRADIENT_CHOLESKY_H
#define SSPD_RELAX_GRADIENT_CHOLESKY_H

#include "base/scratch.h"
#include "relax/gradient/blas.h"

/* The system A y = right. */
typedef struct sspd_cholesky {
    /* Set by the owner. */
    sspd_blas blas;
    sspd_memory *memory;
    sspd_control *control;
    sspd_message *message;

    double *matrix; /* in columns that overlap outside the band */
    double *right;
    int rows;
    int width; /* of the band below the diagonal, in whole tiles */
    int stride;
} sspd_cholesky;

/* Loads the BLAS, unless it is loaded. It may poll. */
sspd_error sspd_cholesky_load(sspd_cholesky *system);

/* Makes it all zeros, with room for entries up to `width` below the diagonal. */
sspd_error sspd_cholesky_reset(sspd_cholesky *system, int rows, int width);

/* Only the lower triangle is to be set. */
static inline double *sspd_cholesky_entry(const sspd_cholesky *system, int row, int column) {
    return system->matrix + row + (size_t)column * (size_t)system->stride;
}

/* Replaces `right` with y, and spoils the matrix, in O(rows width^2). If A is not positive
 * definite, this is SSPD_ERROR_NUMERIC. Loads the BLAS if need be. */
sspd_error sspd_cholesky_solve(sspd_cholesky *system);

#endif
