/* A Cholesky solve on LAPACKE and CBLAS that stays on the calling thread. */
#ifndef SSPD_RELAX_GRADIENT_CHOLESKY_H
#define SSPD_RELAX_GRADIENT_CHOLESKY_H

#include "relax/gradient/blas.h"

/* Replaces `right` with the solution of A y = right, and spoils the matrix. That is `rows` by
 * `rows` in columns, with A in its lower triangle and finite numbers above. If A is not positive
 * definite, this is SSPD_ERROR_NUMERIC. Loads `blas` if need be. */
sspd_error sspd_cholesky_solve(sspd_blas *blas, double *matrix, int rows, double *right,
                               sspd_message *message);

#endif
