#include "relax/gradient/projection.h"

/* Free arcs in a row, of either direction, with no other free arc at the vertices between them. */
typedef struct sspd_chain {
    double sum; /* of the vector, with the arcs that point back counted negative */
    uint32_t from;
    uint32_t to;
    uint32_t first; /* the arc at `from` */
    uint32_t length;
} sspd_chain;

static void clear_vertices(sspd_projection *projection) {
    while (projection->touched_count > 0) {
        projection->vertices[projection->touched[--projection->touched_count]] =
            (sspd_projection_vertex){0};
    }
}

sspd_error sspd_projection_reserve(sspd_projection *projection, const sspd_subgraph *subgraph) {
    sspd_memory *const memory = projection->cholesky.memory;
    const size_t count = subgraph->vertex_count;
    projection->edges = subgraph->edges;
    clear_vertices(projection);
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, projection->touched, count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, projection->leaves, count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, projection->junctions, count));
    return SSPD_RESERVE_ZEROS(memory, projection->cholesky.control, projection->vertices, count);
}

static uint32_t other_end(const sspd_projection *projection, uint32_t arc, uint32_t vertex) {
    return vertex ^ projection->edges[arc].tail ^ projection->edges[arc].head;
}

/* 1 if the arc leaves the vertex, and -1 if it enters it. */
static double sign_at(const sspd_projection *projection, uint32_t arc, uint32_t vertex) {
    return projection->edges[arc].tail == vertex ? 1 : -1;
}

static void attach(sspd_projection *projection, uint32_t vertex, uint32_t arc, uint32_t end) {
    sspd_projection_vertex *const record = &projection->vertices[vertex];
    if (record->degree++ == 0) {
        projection->touched[projection->touched_count++] = vertex;
    }
    record->link ^= arc;
    projection->next_end[end] = record->ends;
    record->ends = end;
}

/* A loop is a circulation already. Any other arc projects to zero unless it is in a chain. */
static void attach_arcs(sspd_projection *projection, const uint32_t *free_arcs, uint32_t count,
                        const double *vector, double *projected) {
    clear_vertices(projection);
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t arc = free_arcs[at];
        const sspd_edge *const edge = &projection->edges[arc];
        projected[arc] = edge->tail == edge->head ? vector[arc] : 0;
        if (edge->tail != edge->head) {
            attach(projection, edge->tail, arc, 2 * at + 1);
            attach(projection, edge->head, arc, 2 * at + 2);
        }
    }
}

/* No circulation uses the arc of a leaf. Takes leaves off until none is left, and counts them. */
static uint32_t strip_leaves(sspd_projection *projection) {
    sspd_projection_vertex *const vertices = projection->vertices;
    uint32_t count = 0;
    for (uint32_t at = 0; at < projection->touched_count; at++) {
        for (uint32_t leaf = projection->touched[at]; vertices[leaf].degree == 1;) {
            const uint32_t arc = vertices[leaf].link;
            projection->leaves[count++] = leaf;
            vertices[leaf].degree = 0;
            leaf = other_end(projection, arc, leaf);
            vertices[leaf].degree--;
            vertices[leaf].link ^= arc;
        }
    }
    return count;
}

static sspd_chain follow_chain(sspd_projection *projection, uint32_t from, uint32_t arc,
                               const double *vector) {
    sspd_chain chain = {.from = from, .to = from, .first = arc};
    for (;;) {
        chain.sum += sign_at(projection, arc, chain.to) * vector[arc];
        chain.length++;
        chain.to = other_end(projection, arc, chain.to);
        sspd_projection_vertex *const reached = &projection->vertices[chain.to];
        if (reached->degree != 2) {
            return chain;
        }
        reached->degree = 0;
        arc ^= reached->link;
    }
}

/* Lists the chains at a junction that are not yet known, and gives a row to each new junction. */
static void list_chains(sspd_projection *projection, uint32_t junction, const uint32_t *free_arcs,
                        const double *vector, uint32_t *rows) {
    sspd_projection_vertex *const vertices = projection->vertices;
    vertices[junction].degree = 0;
    for (uint32_t end = vertices[junction].ends; end != 0; end = projection->next_end[end]) {
        const uint32_t arc = free_arcs[(end - 1) / 2];
        if (vertices[other_end(projection, arc, junction)].degree > 0) {
            const sspd_chain chain = follow_chain(projection, junction, arc, vector);
            projection->chains[projection->chain_count++] = chain;
            if (chain.to != junction && vertices[chain.to].row == 0) {
                projection->junctions[(*rows)++] = chain.to;
                vertices[chain.to].row = *rows;
            }
        }
    }
}

/* The first vertex of each component is grounded, and counts as a junction. Gives the rows. */
static uint32_t number_rows(sspd_projection *projection, const uint32_t *free_arcs,
                            const double *vector) {
    uint32_t rows = 0;
    uint32_t done = 0;
    projection->chain_count = 0;
    for (uint32_t at = 0; at < projection->touched_count; at++) {
        if (projection->vertices[projection->touched[at]].degree > 0) {
            list_chains(projection, projection->touched[at], free_arcs, vector, &rows);
        }
        while (done < rows) {
            list_chains(projection, projection->junctions[done++], free_arcs, vector, &rows);
        }
    }
    return rows;
}

/* A chain runs from the lower row to the higher, or back to where it starts. */
static sspd_error assemble(sspd_projection *projection, uint32_t rows) {
    sspd_cholesky *const system = &projection->cholesky;
    const sspd_chain *const end = projection->chains + projection->chain_count;
    int width = 0;
    for (const sspd_chain *chain = projection->chains; chain < end; chain++) {
        const int from = (int)projection->vertices[chain->from].row;
        const int to = (int)projection->vertices[chain->to].row;
        width = from > 0 && to - from > width ? to - from : width;
    }
    SSPD_TRY(sspd_cholesky_reset(system, (int)rows, width));
    for (const sspd_chain *chain = projection->chains; chain < end; chain++) {
        const int from = (int)projection->vertices[chain->from].row - 1;
        const int to = (int)projection->vertices[chain->to].row - 1;
        const double weight = 1.0 / chain->length;
        if (to > from) {
            *sspd_cholesky_entry(system, to, to) += weight;
            system->right[to] -= weight * chain->sum;
        }
        if (to > from && from >= 0) {
            *sspd_cholesky_entry(system, from, from) += weight;
            *sspd_cholesky_entry(system, to, from) -= weight;
            system->right[from] += weight * chain->sum;
        }
    }
    return SSPD_OK;
}

/* Writes the chain's one flow on its arcs, and the potentials that go with it between them. */
static void spread_chain(sspd_projection *projection, const sspd_chain *chain, const double *vector,
                         double *projected) {
    sspd_projection_vertex *const vertices = projection->vertices;
    double potential = vertices[chain->from].potential;
    const double flow = (chain->sum - (potential - vertices[chain->to].potential)) / chain->length;
    uint32_t vertex = chain->from;
    for (uint32_t arc = chain->first;; arc ^= vertices[vertex].link) {
        const double sign = sign_at(projection, arc, vertex);
        projected[arc] = sign * flow;
        vertex = other_end(projection, arc, vertex);
        if (vertex == chain->to) {
            return;
        }
        potential += flow - sign * vector[arc];
        vertices[vertex].potential = potential;
    }
}

sspd_error sspd_project(sspd_projection *projection, const uint32_t *free_arcs, uint32_t count,
                        const double *vector, double *projected) {
    sspd_cholesky *const system = &projection->cholesky;
    sspd_projection_vertex *const vertices = projection->vertices;
    SSPD_TRY(sspd_control_spend(system->control, count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(system->memory, projection->next_end, 2 * (size_t)count + 1));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(system->memory, projection->chains, count));
    attach_arcs(projection, free_arcs, count, vector, projected);
    uint32_t leaves = strip_leaves(projection);
    const uint32_t rows = number_rows(projection, free_arcs, vector);
    SSPD_TRY(assemble(projection, rows));
    SSPD_TRY(sspd_cholesky_solve(system));

    for (uint32_t row = 0; row < rows; row++) {
        vertices[projection->junctions[row]].potential = system->right[row];
    }
    for (uint32_t at = 0; at < projection->chain_count; at++) {
        spread_chain(projection, &projection->chains[at], vector, projected);
    }
    while (leaves-- > 0) {
        const uint32_t leaf = projection->leaves[leaves];
        const uint32_t arc = vertices[leaf].link;
        vertices[leaf].potential = vertices[other_end(projection, arc, leaf)].potential +
                                   sign_at(projection, arc, leaf) * vector[arc];
    }
    return SSPD_OK;
}
