/* OpenBLAS hands a large call to its own threads. They would fight those of a batch, and their
 * number would change the rounding and so the route. How many there are is the host's to say, so
 * the factor is built from tiles that OpenBLAS keeps on the calling thread: under 64 rows for
 * dpotrf, under 1024 entries for dtrsm, and at most 64^3 products for dgemm. It never splits dtrsv.
 * Between tiles there is also a chance to poll. */
#include "relax/gradient/cholesky.h"

enum {
    TILE = 28,
    DEPTH = 256,
    PRODUCTS_A_STEP = 128 /* of polling, which leaves even a plain BLAS a few milliseconds */
};

sspd_error sspd_cholesky_load(sspd_cholesky *system) {
    return sspd_blas_load(&system->blas, system->message);
}

sspd_error sspd_cholesky_reset(sspd_cholesky *system, int rows, int width) {
    system->rows = rows;
    system->width = (width + TILE - 1) / TILE * TILE;
    /* The corners of the tiles stick out of the band on both sides. */
    system->stride = system->width + 2 * TILE < rows ? system->width + 2 * TILE : rows;
    size_t size = 0;
    if (__builtin_mul_overflow((size_t)rows, (size_t)system->stride + 1, &size)) {
        size = SIZE_MAX;
    }
    SSPD_TRY(SSPD_RESERVE_SCRATCH(system->memory, system->right, (size_t)rows));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(system->memory, system->matrix, size));
    memset(system->right, 0, (size_t)rows * sizeof(double));
    return sspd_control_fill(system->control, system->matrix, 0, size * sizeof(double));
}

static int part(int first, int end, int most) {
    return end - first < most ? end - first : most;
}

/* The row past the last tile under a column's diagonal. */
static int band_end(const sspd_cholesky *system, int column) {
    return column + part(column, system->rows, system->width + TILE);
}

/* Polls with the host's own signal mask, since that may run its callback. */
static sspd_error count_products(const sspd_cholesky *system, size_t products, sigset_t *mask) {
    system->control->steps += products / PRODUCTS_A_STEP;
    if (system->control->steps < SSPD_POLL_STEPS) {
        return SSPD_OK;
    }
    sspd_blas_leave(mask);
    const sspd_error error = sspd_control_poll(system->control);
    sspd_blas_enter(mask);
    return error;
}

/* Finishes one tile of L, once those to its left and above it are done. */
static sspd_error factor_tile(const sspd_cholesky *system, int row, int column, sigset_t *mask) {
    const sspd_blas *const blas = &system->blas;
    const int stride = system->stride;
    const int height = part(row, system->rows, TILE);
    const int width = part(column, system->rows, TILE);
    const int first = row > system->width ? row - system->width : 0;
    double *const tile = sspd_cholesky_entry(system, row, column);
    SSPD_TRY(
        count_products(system, (size_t)(height * width) * (size_t)(column - first + width), mask));
    for (int done = first; done < column; done += DEPTH) {
        blas->dgemm(CblasColMajor, CblasNoTrans, CblasTrans, height, width,
                    part(done, column, DEPTH), -1, sspd_cholesky_entry(system, row, done), stride,
                    sspd_cholesky_entry(system, column, done), stride, 1, tile, stride);
    }
    if (row > column) {
        blas->dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, height, width,
                    1, sspd_cholesky_entry(system, column, column), stride, tile, stride);
        return SSPD_OK;
    }
    /* In columns, a _work call allocates nothing. */
    const lapack_int info = blas->dpotrf(LAPACK_COL_MAJOR, 'L', width, tile, stride);
    return info == 0 ? SSPD_OK
                     : SSPD_RAISE(system->message, SSPD_ERROR_NUMERIC,
                                  "LAPACK's dpotrf failed with info %ld after %d of %d rows",
                                  (long)info, column, system->rows);
}

/* One tile's share of solving with L, or on the way back with its transpose. */
static sspd_error substitute(const sspd_cholesky *system, int row, int column, bool back,
                             sigset_t *mask) {
    const double *const tile = sspd_cholesky_entry(system, row, column);
    const int from = back ? row : column;
    const int to = back ? column : row;
    const int known = part(from, system->rows, TILE);
    const int wanted = part(to, system->rows, TILE);
    if (row == column) {
        system->blas.dtrsv(CblasColMajor, CblasLower, back ? CblasTrans : CblasNoTrans,
                           CblasNonUnit, wanted, tile, system->stride, system->right + to, 1);
    } else {
        system->blas.dgemm(CblasColMajor, back ? CblasTrans : CblasNoTrans, CblasNoTrans, wanted, 1,
                           known, -1, tile, system->stride, system->right + from, known, 1,
                           system->right + to, wanted);
    }
    return count_products(system, (size_t)known * (size_t)wanted, mask);
}

static sspd_error solve(const sspd_cholesky *system, sigset_t *mask) {
    int column = 0;
    for (; column < system->rows; column += TILE) {
        for (int row = column; row < band_end(system, column); row += TILE) {
            SSPD_TRY(factor_tile(system, row, column, mask));
            SSPD_TRY(substitute(system, row, column, false, mask));
        }
    }
    for (column -= TILE; column >= 0; column -= TILE) {
        for (int row = (band_end(system, column) - 1) / TILE * TILE; row >= column; row -= TILE) {
            SSPD_TRY(substitute(system, row, column, true, mask));
        }
    }
    return SSPD_OK;
}

sspd_error sspd_cholesky_solve(sspd_cholesky *system) {
    SSPD_TRY(sspd_cholesky_load(system));
    if (system->rows == 0) {
        return SSPD_OK;
    }
    sigset_t mask;
    sspd_blas_enter(&mask);
    const sspd_error error = solve(system, &mask);
    sspd_blas_leave(&mask);
    return error;
}
