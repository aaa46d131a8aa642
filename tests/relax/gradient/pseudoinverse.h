/* The paper's projection as it is written, for the test and the benchmark to hold the library's to.
 */
#ifndef TESTS_RELAX_GRADIENT_PSEUDOINVERSE_H
#define TESTS_RELAX_GRADIENT_PSEUDOINVERSE_H

#include "paths/subgraph.h"

#include <cblas.h>
#include <lapacke.h>
#include <stdlib.h>

/* Writes Z by columns: a row for each vertex, then a row x[arc] = 0 for each active arc. */
static inline void fill_constraints(const sspd_subgraph *subgraph, const bool *active, size_t rows,
                                    double *z) {
    size_t row = subgraph->vertex_count;
    for (size_t arc = 0; arc < subgraph->arc_count; arc++) {
        z[arc * rows + subgraph->edges[arc].tail] += 1;
        z[arc * rows + subgraph->edges[arc].head] -= 1;
        if (active[arc]) {
            z[arc * rows + row++] = 1;
        }
    }
}

/* Sets `projected` to (I - Z+ Z) vector, where Z = U S V' and Z+ = V S+ U'. Gives the number of
 * rows of Z less its rank, or -1 on failure. */
static inline int project_by_svd(const sspd_subgraph *subgraph, const bool *active,
                                 const double *vector, double *projected) {
    const int columns = (int)subgraph->arc_count;
    int rows = (int)subgraph->vertex_count;
    for (int arc = 0; arc < columns; arc++) {
        rows += active[arc];
    }
    const int least = rows < columns ? rows : columns;
    const size_t area = (size_t)rows * (size_t)columns;
    double *const z = area == 0 ? NULL : calloc(3 * area + 3 * (size_t)rows, sizeof *z);
    if (z == NULL) {
        return -1;
    }
    double *const u = z + area;
    double *const vt = u + area;
    double *const singular = vt + area;
    double *const image = singular + rows;
    double *const inner = image + rows;
    fill_constraints(subgraph, active, (size_t)rows, z);
    cblas_dgemv(CblasColMajor, CblasNoTrans, rows, columns, 1, z, rows, vector, 1, 0, image, 1);
    const lapack_int info =
        LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'S', rows, columns, z, rows, singular, u, rows, vt, least);

    int rank = 0;
    cblas_dgemv(CblasColMajor, CblasTrans, rows, least, 1, u, rows, image, 1, 0, inner, 1);
    for (int at = 0; at < least; at++) {
        const bool counts = singular[at] > 1e-10 * singular[0];
        inner[at] = counts ? inner[at] / singular[at] : 0;
        rank += counts;
    }
    cblas_dcopy(columns, vector, 1, projected, 1);
    cblas_dgemv(CblasColMajor, CblasTrans, least, columns, -1, vt, least, inner, 1, 1, projected,
                1);
    free(z);
    return info == 0 ? rows - rank : -1;
}

#endif
