/* OpenBLAS hands a large call to its own threads. They would fight those of a batch, and their
 * number would change the rounding and so the route. How many there are is the host's to say, so
 * the factor is built from tiles that OpenBLAS keeps on the calling thread: under 64 rows for
 * dpotrf, under 1024 entries for dtrsm, and at most 64^3 products for dgemm. It never splits dtrsv.
 */
#include "relax/gradient/cholesky.h"

enum {
    TILE = 28,
    DEPTH = 256
};

static int part(int first, int end, int most) {
    return end - first < most ? end - first : most;
}

static double *entry(double *matrix, int rows, int row, int column) {
    return matrix + row + (size_t)column * (size_t)rows;
}

/* Finishes one tile of L, once those to its left and above it are done. Gives LAPACK's `info`. */
static lapack_int factor_tile(const sspd_blas *blas, double *matrix, int rows, int row,
                              int column) {
    const int height = part(row, rows, TILE);
    const int width = part(column, rows, TILE);
    double *const tile = entry(matrix, rows, row, column);
    for (int done = 0; done < column; done += DEPTH) {
        blas->dgemm(CblasColMajor, CblasNoTrans, CblasTrans, height, width,
                    part(done, column, DEPTH), -1, entry(matrix, rows, row, done), rows,
                    entry(matrix, rows, column, done), rows, 1, tile, rows);
    }
    if (row == column) {
        /* In columns, a _work call allocates nothing. */
        return blas->dpotrf(LAPACK_COL_MAJOR, 'L', width, tile, rows);
    }
    blas->dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, height, width, 1,
                entry(matrix, rows, column, column), rows, tile, rows);
    return 0;
}

static sspd_error solve(const sspd_blas *blas, double *matrix, int rows, double *right,
                        sspd_message *message) {
    for (int column = 0; column < rows; column += TILE) {
        for (int row = column; row < rows; row += TILE) {
            const lapack_int info = factor_tile(blas, matrix, rows, row, column);
            if (info != 0) {
                return SSPD_RAISE(message, SSPD_ERROR_NUMERIC,
                                  "LAPACK's dpotrf failed with info %ld after %d of %d rows",
                                  (long)info, column, rows);
            }
        }
    }
    blas->dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, rows, matrix, rows, right,
                1);
    blas->dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, rows, matrix, rows, right, 1);
    return SSPD_OK;
}

sspd_error sspd_cholesky_solve(sspd_blas *blas, double *matrix, int rows, double *right,
                               sspd_message *message) {
    SSPD_TRY(sspd_blas_load(blas, message));
    /* BLAS takes a leading dimension of 0 for a fault, which it prints or even exits on. */
    if (rows == 0) {
        return SSPD_OK;
    }
    sigset_t mask;
    sspd_blas_block_signals(&mask);
    const sspd_error error = solve(blas, matrix, rows, right, message);
    sspd_blas_restore_signals(&mask);
    return error;
}
