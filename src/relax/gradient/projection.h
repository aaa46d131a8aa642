/* The paper's projection I - Z+ Z, where Z holds the flow constraints M and a row x[arc] = 0 for
 * each active arc.
 *
 * It is zero on the active arcs, and r - M'y on the free ones, where (M M') y = M r over the free
 * arcs. M M' is their Laplacian, which has a Cholesky factor once one vertex of each component is
 * grounded. A vertex with one free arc needs no row in it, and nor does one with two: the arcs of a
 * chain all move together, like one arc of 1 / length times the weight. The junctions that remain
 * are numbered breadth first, which keeps the matrix in a band as wide as the flow. */
#ifndef SSPD_RELAX_GRADIENT_PROJECTION_H
#define SSPD_RELAX_GRADIENT_PROJECTION_H

#include "paths/subgraph.h"
#include "relax/gradient/cholesky.h"

/* All zeros where no free arc touches. */
typedef struct sspd_projection_vertex {
    double potential; /* y, which is 0 at a grounded vertex */
    uint32_t degree;  /* of free arcs, and 0 once they are dealt with */
    uint32_t link; /* the exclusive or of those arcs: that of a leaf, or the way through a chain */
    uint32_t ends; /* the first in the list of its arcs' ends, counted from 1 */
    uint32_t row;  /* of a junction, counted from 1 */
} sspd_projection_vertex;

typedef struct sspd_projection {
    sspd_cholesky cholesky; /* whose pool and control serve the projection too */
    const sspd_edge *edges;
    sspd_projection_vertex *vertices;

    uint32_t *touched; /* the vertices of the free arcs */
    uint32_t touched_count;
    uint32_t *next_end; /* by end: the tail of free arc i is end 2i + 1, and its head 2i + 2 */
    uint32_t *leaves;
    uint32_t *junctions; /* by row */
    struct sspd_chain *chains;
    uint32_t chain_count;
} sspd_projection;

/* Readies it for the subgraph, with room for all but the matrix. */
sspd_error sspd_projection_reserve(sspd_projection *projection, const sspd_subgraph *subgraph);

/* Projects `vector`, and writes the free arcs' part of the outcome. Both are by arc. Besides the
 * factorisation it takes O(count). */
sspd_error sspd_project(sspd_projection *projection, const uint32_t *free_arcs, uint32_t count,
                        const double *vector, double *projected);

/* r - M'y on one arc. On an active arc, it is the Lagrange multiplier of x[arc] >= 0. */
static inline double sspd_projection_residual(const sspd_projection *projection,
                                              const sspd_edge *edge, double component) {
    return component - (projection->vertices[edge->tail].potential -
                        projection->vertices[edge->head].potential);
}

#endif
