/* The paper's projection I - Z+ Z, where Z holds the flow constraints M and a row x[arc] = 0 for
 * each active arc.
 *
 * It is zero on the active arcs, and r - M'y on the free ones, where (M M') y = M r over the free
 * arcs. M M' is their Laplacian, which has a Cholesky factor once one vertex of each component is
 * grounded. */
#ifndef SSPD_RELAX_GRADIENT_PROJECTION_H
#define SSPD_RELAX_GRADIENT_PROJECTION_H

#include "paths/subgraph.h"
#include "relax/gradient/blas.h"

typedef struct sspd_projection {
    sspd_blas blas;
    double *potential; /* y, by vertex; 0 at the grounded ones and where no free arc touches */
    uint32_t rows;     /* of the last matrix */

    /* By vertex. */
    uint32_t *degree;
    uint32_t *link; /* the exclusive or of its arcs, which is the arc itself at a leaf */
    uint32_t *leaves;
    uint32_t *component;
    uint32_t *row;
    double *matrix; /* its lower triangle, in columns */
    double *right;
} sspd_projection;

/* Sizes the workspace for every set of free arcs. The subgraph has at most 46340 vertices, so that
 * LAPACK can index the matrix with 32 bits. */
sspd_error sspd_projection_reserve(sspd_projection *projection, sspd_memory *memory,
                                   const sspd_subgraph *subgraph);

/* Projects `vector`, and writes the free arcs' part of the outcome. Both are by arc. It fails
 * only as sspd_cholesky_solve() does. */
sspd_error sspd_project(sspd_projection *projection, const sspd_subgraph *subgraph,
                        const uint32_t *free_arcs, uint32_t count, const double *vector,
                        double *projected, sspd_message *message);

/* r - M'y on one arc. On an active arc, it is the Lagrange multiplier of x[arc] >= 0. */
static inline double sspd_projection_residual(const sspd_projection *projection,
                                              const sspd_edge *edge, double component) {
    return component - (projection->potential[edge->tail] - projection->potential[edge->head]);
}

#endif
