#include "relax/convex/flow.h"

enum {
    UNSEEN, /* as every vertex is between searches */
    ON_STACK,
    DONE
};

/* What is left of a flow below this fraction of it is the rounding of a subtraction. */
static const double RESIDUE = 1e-12;

/* A smaller part of a vertex's outflow is dropped, so that flows stay far from underflow. */
static const double LEAST_SHARE = 1e-15;

/* Marks a tree arc that takes the place of missing flow. No cancelling wears it down, and the tree
 * has no cycle, so each cycle loses one of the other arcs. */
static const double PLACEHOLDER = 1e290;

sspd_error sspd_flow_reserve(sspd_flow_order *order, sspd_sparse *flow, sspd_memory *memory,
                             const sspd_subgraph *subgraph) {
    const size_t count = subgraph->vertex_count;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, order->arcs, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, order->shares, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, subgraph->control, order->state, count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, subgraph->control, order->cursor, count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, order->stack, count));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(memory, order->vertices, count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, subgraph->control, order->inflow, count));
    /* A placeholder may be listed a second time. */
    return sspd_sparse_reset(flow, memory, subgraph->control, subgraph->arc_count + count);
}

static double after(double flow, double change) {
    return flow + change > RESIDUE * flow ? flow + change : 0;
}

static double outflow(const sspd_subgraph *subgraph, const double *flow, uint32_t vertex) {
    double total = 0;
    for (uint32_t arc = subgraph->first[vertex]; arc < subgraph->first[vertex + 1]; arc++) {
        total += flow[arc];
    }
    return total;
}

/* Cancels the cycle from `head` to the top of the stack and back, and unwinds to below `head`. */
static uint32_t cancel_cycle(sspd_flow_order *order, uint32_t depth, uint32_t head, double *flow) {
    double least = HUGE_VAL;
    uint32_t bottom = depth;
    do {
        least = sspd_min(least, flow[order->cursor[order->stack[--bottom]]]);
    } while (order->stack[bottom] != head);
    for (uint32_t at = bottom; at < depth; at++) {
        const uint32_t arc = order->cursor[order->stack[at]];
        flow[arc] = after(flow[arc], -least);
        order->state[order->stack[at]] = UNSEEN;
    }
    return bottom;
}

/* Lists the vertices that flow reaches, each after all that it sends flow to, and counts them. */
static uint32_t order_vertices(sspd_flow_order *order, const sspd_subgraph *subgraph,
                               const uint32_t *tree, uint32_t start, sspd_sparse *numbers) {
    double *const flow = numbers->value;
    uint32_t count = 0;
    uint32_t depth = 0;
    while (order->state[start] != DONE) {
        uint32_t next = start;
        if (depth > 0) {
            const uint32_t vertex = order->stack[depth - 1];
            const uint32_t arc = order->cursor[vertex];
            if (arc == subgraph->first[vertex + 1]) {
                order->state[vertex] = DONE;
                order->inflow[vertex] = 0;
                order->vertices[count++] = vertex;
                depth--;
                continue;
            }
            next = subgraph->edges[arc].head;
            if (flow[arc] == 0 || order->state[next] == DONE) {
                order->cursor[vertex]++;
                continue;
            }
        }
        if (order->state[next] == ON_STACK) {
            depth = cancel_cycle(order, depth, next, flow);
            continue;
        }
        if (next != subgraph->target && outflow(subgraph, flow, next) == 0) {
            sspd_sparse_add(numbers, tree[next], PLACEHOLDER);
        }
        order->state[next] = ON_STACK;
        order->cursor[next] = subgraph->first[next];
        order->stack[depth++] = next;
    }
    return count;
}

void sspd_flow_normalise(sspd_flow_order *order, const sspd_subgraph *subgraph,
                         const uint32_t *tree, uint32_t start, sspd_sparse *flow) {
    const double *const number = flow->value;
    uint32_t left = order_vertices(order, subgraph, tree, start, flow);
    uint32_t count = 0;
    order->inflow[start] = 1;
    while (left-- > 0) {
        const uint32_t vertex = order->vertices[left];
        const double total = outflow(subgraph, number, vertex);
        order->state[vertex] = UNSEEN;
        for (uint32_t arc = subgraph->first[vertex]; arc < subgraph->first[vertex + 1]; arc++) {
            if (number[arc] > LEAST_SHARE * total) {
                const double x = number[arc] / total * order->inflow[vertex];
                order->inflow[subgraph->edges[arc].head] += x;
                order->shares[count] = x;
                order->arcs[count++] = arc;
            }
        }
    }
    sspd_sparse_clear(flow);
    for (uint32_t at = 0; at < count; at++) {
        sspd_sparse_add(flow, order->arcs[at], order->shares[at]);
    }
}

void sspd_flow_admit(sspd_sparse *flow, const uint32_t *arcs, uint32_t count) {
    for (uint32_t at = 0; at < count; at++) {
        if (flow->value[arcs[at]] == 0) {
            flow->listed[flow->count++] = arcs[at];
        }
    }
}

sspd_sums sspd_flow_sums(const sspd_subgraph *subgraph, const sspd_sparse *flow, sspd_sums sums) {
    for (uint32_t at = 0; at < flow->count; at++) {
        const uint32_t arc = flow->listed[at];
        sums = sspd_flow_add(sums, subgraph->edges[arc].weights, flow->value[arc]);
    }
    return sums;
}

double sspd_flow_longest_step(const double *flow, const double *direction, const uint32_t *arcs,
                              uint32_t count) {
    double longest = HUGE_VAL;
    for (uint32_t at = 0; at < count; at++) {
        if (direction[arcs[at]] < 0) {
            longest = sspd_min(flow[arcs[at]] / -direction[arcs[at]], longest);
        }
    }
    return longest;
}

void sspd_flow_move(double *flow, const double *direction, const uint32_t *arcs, uint32_t count,
                    double step) {
    for (uint32_t at = 0; at < count; at++) {
        flow[arcs[at]] = after(flow[arcs[at]], step * direction[arcs[at]]);
    }
}
