#include "relax/convex/flow.h"

enum {
    UNSEEN,
    ON_STACK,
    DONE
};

/* What is left of a flow below this fraction of it is the rounding of a subtraction. */
static const double RESIDUE = 1e-12;

/* A smaller part of a vertex's outflow is dropped, so that flows stay far from underflow. */
static const double LEAST_SHARE = 1e-15;

/* Marks a tree arc that stands in for missing flow. No cancelling wears it down, and the tree has
 * no cycle, so each cycle loses one of the other arcs. */
static const double STAND_IN = 1e290;

sspd_error sspd_support_reserve(sspd_support *support, sspd_memory *memory,
                                const sspd_subgraph *subgraph) {
    SSPD_TRY(SSPD_RESERVE(memory, support->arcs, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, support->shares, subgraph->arc_count));
    SSPD_TRY(SSPD_RESERVE(memory, support->state, subgraph->vertex_count));
    SSPD_TRY(SSPD_RESERVE(memory, support->cursor, subgraph->vertex_count));
    SSPD_TRY(SSPD_RESERVE(memory, support->stack, subgraph->vertex_count));
    SSPD_TRY(SSPD_RESERVE(memory, support->order, subgraph->vertex_count));
    return SSPD_RESERVE(memory, support->inflow, subgraph->vertex_count);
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
static uint32_t cancel_cycle(sspd_support *support, uint32_t depth, uint32_t head, double *flow) {
    double least = HUGE_VAL;
    uint32_t bottom = depth;
    do {
        least = sspd_min(least, flow[support->cursor[support->stack[--bottom]]]);
    } while (support->stack[bottom] != head);
    for (uint32_t at = bottom; at < depth; at++) {
        const uint32_t arc = support->cursor[support->stack[at]];
        flow[arc] = after(flow[arc], -least);
        support->state[support->stack[at]] = UNSEEN;
    }
    return bottom;
}

/* Lists the vertices that flow reaches, each after all that it sends flow to, and counts them. */
static uint32_t order_vertices(sspd_support *support, const sspd_subgraph *subgraph,
                               const uint32_t *tree, uint32_t start, double *flow) {
    uint32_t count = 0;
    uint32_t depth = 0;
    memset(support->state, UNSEEN, subgraph->vertex_count);
    while (support->state[start] != DONE) {
        uint32_t next = start;
        if (depth > 0) {
            const uint32_t vertex = support->stack[depth - 1];
            const uint32_t arc = support->cursor[vertex];
            if (arc == subgraph->first[vertex + 1]) {
                support->state[vertex] = DONE;
                support->inflow[vertex] = 0;
                support->order[count++] = vertex;
                depth--;
                continue;
            }
            next = subgraph->edges[arc].head;
            if (flow[arc] == 0 || support->state[next] == DONE) {
                support->cursor[vertex]++;
                continue;
            }
        }
        if (support->state[next] == ON_STACK) {
            depth = cancel_cycle(support, depth, next, flow);
            continue;
        }
        if (next != subgraph->target && outflow(subgraph, flow, next) == 0) {
            flow[tree[next]] = STAND_IN;
        }
        support->state[next] = ON_STACK;
        support->cursor[next] = subgraph->first[next];
        support->stack[depth++] = next;
    }
    return count;
}

void sspd_flow_settle(sspd_support *support, const sspd_subgraph *subgraph, const uint32_t *tree,
                      uint32_t start, double *flow) {
    uint32_t left = order_vertices(support, subgraph, tree, start, flow);
    support->inflow[start] = 1;
    support->count = 0;
    while (left-- > 0) {
        const uint32_t vertex = support->order[left];
        const double total = outflow(subgraph, flow, vertex);
        for (uint32_t arc = subgraph->first[vertex]; arc < subgraph->first[vertex + 1]; arc++) {
            const double x =
                flow[arc] > LEAST_SHARE * total ? flow[arc] / total * support->inflow[vertex] : 0;
            if (x > 0) {
                support->inflow[subgraph->edges[arc].head] += x;
                support->shares[support->count] = x;
                support->arcs[support->count++] = arc;
            }
        }
    }
    memset(flow, 0, subgraph->arc_count * sizeof *flow);
    for (uint32_t at = 0; at < support->count; at++) {
        flow[support->arcs[at]] = support->shares[at];
    }
}

double sspd_flow_reach(const double *flow, const double *direction, const uint32_t *arcs,
                       uint32_t count) {
    double reach = HUGE_VAL;
    for (uint32_t at = 0; at < count; at++) {
        if (direction[arcs[at]] < 0) {
            reach = sspd_min(flow[arcs[at]] / -direction[arcs[at]], reach);
        }
    }
    return reach;
}

void sspd_flow_move(double *flow, const double *direction, const uint32_t *arcs, uint32_t count,
                    double step) {
    for (uint32_t at = 0; at < count; at++) {
        flow[arcs[at]] = after(flow[arcs[at]], step * direction[arcs[at]]);
    }
}
