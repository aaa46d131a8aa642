/* What a caller hands to the convex solvers: callbacks, and a flow to start from. */
#include "relax/convex/convex.h"

#include "base/number.h"

static const double BALANCE_TOLERANCE = 1e-6;

sspd_error sspd_relax_set_step(sspd_relax *relax, sspd_step_fn *step, void *user) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    relax->hooks.step = step;
    relax->hooks.step_user = user;
    return SSPD_OK;
}

sspd_error sspd_relax_set_release(sspd_relax *relax, sspd_release_fn *release, void *user) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    relax->hooks.release = release;
    relax->hooks.release_user = user;
    return SSPD_OK;
}

static sspd_error check_entry(sspd_relax *relax, sspd_arc arc, double flow) {
    if (arc >= relax->graph->arc_count) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT,
                          "the starting flow has arc %u, but the graph has %zu arcs", arc,
                          relax->graph->arc_count);
    }
    if (!(flow >= 0 && flow <= SSPD_MAX_VALUE)) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT,
                          "the starting flow on arc %u is %s, but must be from 0 to 1e100", arc,
                          sspd_number_format(flow).text);
    }
    return SSPD_OK;
}

sspd_error sspd_relax_set_start(sspd_relax *relax, const sspd_arc *arcs, const double *flow,
                                size_t count) {
    SSPD_TRY(sspd_relax_check_idle(relax));
    if (count == 0) {
        relax->start_count = 0;
        return SSPD_OK;
    }
    if (arcs == NULL || flow == NULL) {
        return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT, "the starting flow is NULL");
    }
    for (size_t at = 0; at < count; at++) {
        SSPD_TRY(check_entry(relax, arcs[at], flow[at]));
    }
    const size_t arc_count = relax->graph->arc_count;
    SSPD_TRY(sspd_message_finish(&relax->message,
                                 SSPD_RESERVE(&relax->memory, relax->start_flow, arc_count)));
    memset(relax->start_flow, 0, arc_count * sizeof(double));
    for (size_t at = 0; at < count; at++) {
        relax->start_flow[arcs[at]] += flow[at];
    }
    relax->start_count = arc_count;
    return SSPD_OK;
}

static sspd_error check_arcs(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    const sspd_graph *const graph = relax->graph;
    for (sspd_arc arc = 0; arc < relax->start_count; arc++) {
        SSPD_TRY(sspd_control_tick(convex->control, arc));
        const sspd_vertex tail = sspd_graph_tail(graph, arc);
        const bool barred = graph->no_through[tail] && tail != relax->solve.query->source;
        if (relax->start_flow[arc] > 0 && (barred || !sspd_graph_is_open(graph, arc))) {
            return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT,
                              "the starting flow uses arc %u, which %s", arc,
                              barred ? "leaves a vertex without through traffic" : "is closed");
        }
    }
    for (size_t at = 0; relax->solve.alone && at < relax->prefix.count; at++) {
        const sspd_arc arc = relax->prefix.arcs[at];
        if (arc >= relax->start_count || relax->start_flow[arc] < 1 - BALANCE_TOLERANCE) {
            return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT,
                              "the starting flow must be 1 on arc %u, which is in the prefix", arc);
        }
    }
    return SSPD_OK;
}

static sspd_error check_balance(sspd_convex *convex) {
    sspd_relax *const relax = convex->relax;
    const sspd_graph *const graph = relax->graph;
    SSPD_TRY(SSPD_RESERVE(&relax->work, convex->surplus, graph->vertex_count));
    double *const surplus = convex->surplus;
    SSPD_TRY(sspd_control_fill(convex->control, surplus, 0, graph->vertex_count * sizeof *surplus));
    for (sspd_arc arc = 0; arc < relax->start_count; arc++) {
        SSPD_TRY(sspd_control_tick(convex->control, arc));
        surplus[sspd_graph_head(graph, arc)] += relax->start_flow[arc];
        surplus[sspd_graph_tail(graph, arc)] -= relax->start_flow[arc];
    }
    surplus[relax->solve.query->source] += 1;
    surplus[sspd_graph_head(graph, relax->best.arcs[relax->best.count - 1])] -= 1;
    for (sspd_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        SSPD_TRY(sspd_control_tick(convex->control, vertex));
        if (fabs(surplus[vertex]) > BALANCE_TOLERANCE) {
            return SSPD_RAISE(&relax->message, SSPD_ERROR_ARGUMENT,
                              "the starting flow is not a unit flow from source to target: it is "
                              "out of balance by %s at vertex %u",
                              sspd_number_format(surplus[vertex]).text, vertex);
        }
    }
    return SSPD_OK;
}

sspd_error sspd_convex_check_start(sspd_convex *convex) {
    if (convex->relax->start_count == 0) {
        return SSPD_OK;
    }
    SSPD_TRY(check_arcs(convex));
    return check_balance(convex);
}

static sspd_error load_from(sspd_convex *convex, const double *by_id, size_t count) {
    const sspd_subgraph *const subgraph = convex->subgraph;
    SSPD_TRY(sspd_convex_reset(convex, &convex->start));
    for (uint32_t arc = 0; count > 0 && arc < subgraph->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(convex->control, arc));
        sspd_sparse_add(&convex->start, arc,
                        subgraph->ids[arc] < count ? by_id[subgraph->ids[arc]] : 0);
    }
    return SSPD_OK;
}

static sspd_error clear_by_id(sspd_convex *convex) {
    return sspd_sparse_reset(&convex->by_id, &convex->relax->work, convex->control,
                             convex->relax->graph->arc_count);
}

sspd_error sspd_convex_load_start(sspd_convex *convex) {
    const sspd_relax *const relax = convex->relax;
    if (relax->start_count > 0 || !convex->in_corridor) {
        return load_from(convex, relax->start_flow, relax->start_count);
    }
    SSPD_TRY(clear_by_id(convex));
    for (size_t at = 0; at < relax->best.count; at++) {
        sspd_sparse_add(&convex->by_id, relax->best.arcs[at], 1);
    }
    return load_from(convex, convex->by_id.value, convex->relax->graph->arc_count);
}

sspd_error sspd_convex_load_answer(sspd_convex *convex) {
    const sspd_share_list *const answer = &convex->listed_answer;
    SSPD_TRY(clear_by_id(convex));
    for (size_t at = 0; at < answer->count; at++) {
        sspd_sparse_add(&convex->by_id, answer->shares[at].arc, answer->shares[at].x);
    }
    return load_from(convex, convex->by_id.value, convex->relax->graph->arc_count);
}
