#include "relax/gradient/projection.h"

#include "relax/gradient/cholesky.h"

sspd_error sspd_projection_reserve(sspd_projection *projection, sspd_memory *memory,
                                   const sspd_subgraph *subgraph) {
    const size_t count = subgraph->vertex_count;
    SSPD_TRY(SSPD_RESERVE(memory, projection->potential, count));
    SSPD_TRY(SSPD_RESERVE(memory, projection->degree, count));
    SSPD_TRY(SSPD_RESERVE(memory, projection->link, count));
    SSPD_TRY(SSPD_RESERVE(memory, projection->leaves, count));
    SSPD_TRY(SSPD_RESERVE(memory, projection->component, count));
    SSPD_TRY(SSPD_RESERVE(memory, projection->row, count));
    SSPD_TRY(SSPD_RESERVE(memory, projection->right, count));
    return SSPD_RESERVE(memory, projection->matrix, count * count);
}

static void count_degrees(sspd_projection *projection, const sspd_subgraph *subgraph,
                          const uint32_t *free_arcs, uint32_t count) {
    for (uint32_t vertex = 0; vertex < subgraph->vertex_count; vertex++) {
        projection->degree[vertex] = 0;
        projection->link[vertex] = 0;
        projection->component[vertex] = vertex;
    }
    for (uint32_t at = 0; at < count; at++) {
        const sspd_edge *const edge = &subgraph->edges[free_arcs[at]];
        if (edge->tail != edge->head) {
            projection->degree[edge->tail]++;
            projection->degree[edge->head]++;
            projection->link[edge->tail] ^= free_arcs[at];
            projection->link[edge->head] ^= free_arcs[at];
        }
    }
}

/* No circulation uses the arc of a leaf, so leaves stay out of the matrix. Takes them off until
 * none is left, and counts them. */
static uint32_t strip_leaves(sspd_projection *projection, const sspd_subgraph *subgraph) {
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertex < subgraph->vertex_count; vertex++) {
        for (uint32_t leaf = vertex; projection->degree[leaf] == 1;) {
            const uint32_t arc = projection->link[leaf];
            projection->leaves[count++] = leaf;
            projection->degree[leaf] = 0;
            leaf ^= subgraph->edges[arc].tail ^ subgraph->edges[arc].head;
            projection->degree[leaf]--;
            projection->link[leaf] ^= arc;
        }
    }
    return count;
}

static bool in_matrix(const sspd_projection *projection, const sspd_edge *edge) {
    return edge->tail != edge->head && projection->degree[edge->tail] > 0 &&
           projection->degree[edge->head] > 0;
}

static uint32_t component_of(uint32_t *component, uint32_t vertex) {
    while (component[vertex] != vertex) {
        vertex = component[vertex] = component[component[vertex]];
    }
    return vertex;
}

/* Gives a row to each vertex that is left, but for one of each component. */
static void number_rows(sspd_projection *projection, const sspd_subgraph *subgraph,
                        const uint32_t *free_arcs, uint32_t count) {
    uint32_t *const component = projection->component;
    for (uint32_t at = 0; at < count; at++) {
        const sspd_edge *const edge = &subgraph->edges[free_arcs[at]];
        if (in_matrix(projection, edge)) {
            const uint32_t joined = component_of(component, edge->head);
            component[component_of(component, edge->tail)] = joined;
        }
    }
    projection->rows = 0;
    for (uint32_t vertex = 0; vertex < subgraph->vertex_count; vertex++) {
        projection->row[vertex] = component[vertex] == vertex ? SSPD_NONE : projection->rows++;
    }
}

static void assemble(sspd_projection *projection, const sspd_subgraph *subgraph,
                     const uint32_t *free_arcs, uint32_t count, const double *vector) {
    double *const matrix = projection->matrix;
    const size_t rows = projection->rows;
    memset(matrix, 0, rows * rows * sizeof *matrix);
    memset(projection->right, 0, rows * sizeof(double));
    for (uint32_t at = 0; at < count; at++) {
        const sspd_edge *const edge = &subgraph->edges[free_arcs[at]];
        if (!in_matrix(projection, edge)) {
            continue;
        }
        const uint32_t tail = projection->row[edge->tail];
        const uint32_t head = projection->row[edge->head];
        if (tail != SSPD_NONE) {
            matrix[tail + tail * rows] += 1;
            projection->right[tail] += vector[free_arcs[at]];
        }
        if (head != SSPD_NONE) {
            matrix[head + head * rows] += 1;
            projection->right[head] -= vector[free_arcs[at]];
        }
        if (tail != SSPD_NONE && head != SSPD_NONE) {
            matrix[tail < head ? head + tail * rows : tail + head * rows] -= 1;
        }
    }
}

sspd_error sspd_project(sspd_projection *projection, const sspd_subgraph *subgraph,
                        const uint32_t *free_arcs, uint32_t count, const double *vector,
                        double *projected, sspd_message *message) {
    count_degrees(projection, subgraph, free_arcs, count);
    uint32_t leaves = strip_leaves(projection, subgraph);
    number_rows(projection, subgraph, free_arcs, count);
    assemble(projection, subgraph, free_arcs, count, vector);
    SSPD_TRY(sspd_cholesky_solve(&projection->blas, projection->matrix, (int)projection->rows,
                                 projection->right, message));

    double *const potential = projection->potential;
    for (uint32_t vertex = 0; vertex < subgraph->vertex_count; vertex++) {
        const uint32_t row = projection->row[vertex];
        potential[vertex] = row == SSPD_NONE ? 0 : projection->right[row];
    }
    while (leaves-- > 0) {
        const uint32_t leaf = projection->leaves[leaves];
        const uint32_t arc = projection->link[leaf];
        const sspd_edge *const edge = &subgraph->edges[arc];
        potential[leaf] = leaf == edge->tail ? potential[edge->head] + vector[arc]
                                             : potential[edge->tail] - vector[arc];
    }
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t arc = free_arcs[at];
        projected[arc] = sspd_projection_residual(projection, &subgraph->edges[arc], vector[arc]);
    }
    return SSPD_OK;
}
