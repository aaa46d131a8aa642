/* The public calls of the branch-and-bound handle. */
#include "bnb/bnb.h"

#include "hierarchy/hierarchy.h"
#include "model/query.h"
#include "solve/solve.h"

sspd_error sspd_bnb_create(const sspd_graph *graph, sspd_bnb **bnb) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, bnb));
    sspd_relax_init(&(*bnb)->relax, graph);
    (*bnb)->relax.owned = true;
    return SSPD_OK;
}

sspd_error sspd_bnb_copy(const sspd_bnb *model, sspd_bnb **copy) {
    SSPD_TRY(sspd_bnb_create(model->relax.graph, copy));
    (*copy)->relax.settings = model->relax.settings;
    (*copy)->relax.hooks = model->relax.hooks;
    sspd_relax_attach(&(*copy)->relax, model->relax.hierarchy);
    (*copy)->select = model->select;
    (*copy)->plunge = model->plunge;
    return SSPD_OK;
}

void sspd_bnb_destroy(sspd_bnb *bnb) {
    if (bnb != NULL) {
        sspd_relax_free(&bnb->relax);
    }
}

sspd_relax *sspd_bnb_relax(sspd_bnb *bnb) {
    return bnb == NULL ? NULL : &bnb->relax;
}

const char *sspd_bnb_message(const sspd_bnb *bnb) {
    return sspd_relax_message(bnb == NULL ? NULL : &bnb->relax);
}

/* Sets `*simple` unless a leg of the route, which has arcs, comes to a vertex twice. It may come
 * back by another arc whose bans differ. */
static sspd_error check_simple(sspd_relax *relax, const sspd_route *route, bool *simple) {
    const sspd_query *const query = relax->solve.query;
    sspd_heap *const sorter = &relax->sorter;
    size_t leg = sspd_route_stops_made(query, 0, query->source);
    sorter->count = 0;
    SSPD_TRY(sspd_heap_push(sorter, &relax->memory, (double)leg, query->source));
    for (const sspd_arc *arc = route->arcs; arc < route->arcs + route->count; arc++) {
        const sspd_vertex head = sspd_graph_head(relax->graph, *arc);
        const bool has_bans = sspd_graph_has_bans(relax->graph, *arc);
        leg = sspd_route_stops_made(query, leg, head);
        SSPD_TRY(sspd_heap_push(sorter, &relax->memory, (double)leg + (has_bans ? 0.5 : 0),
                                has_bans ? *arc : head));
    }
    *simple = true;
    for (sspd_heap_entry previous = {.id = SSPD_NONE}; *simple && sorter->count > 0;) {
        const sspd_heap_entry visit = sspd_heap_pop(sorter);
        *simple = visit.id != previous.id || visit.key != previous.key;
        previous = visit;
    }
    return SSPD_OK;
}

static sspd_error offer_hint(sspd_bnb *bnb) {
    sspd_relax *const relax = &bnb->relax;
    const sspd_route *const hint = &bnb->hint;
    sspd_message ignored;
    sspd_vertex end = SSPD_NONE;
    bool simple = false;
    if (hint->count == 0 || sspd_route_check(hint, relax->solve.query, &end, &ignored) != SSPD_OK ||
        end != relax->solve.query->target) {
        return SSPD_OK;
    }
    SSPD_TRY(check_simple(relax, hint, &simple));
    if (!simple) {
        return SSPD_OK;
    }
    sspd_sums sums;
    SSPD_TRY(sspd_route_assign(&relax->trial, &relax->memory, relax->graph, hint->arcs, hint->count,
                               &relax->message));
    return sspd_solve_offer(relax, &sums);
}

static sspd_error search(sspd_relax *relax) {
    sspd_bnb *const bnb = (sspd_bnb *)relax;
    SSPD_TRY(offer_hint(bnb));
    return relax->solve.goal.objective == SSPD_OBJECTIVE_LIKELIEST ? sspd_likeliest_run(bnb)
                                                                   : sspd_search_run(bnb);
}

sspd_error sspd_bnb_solve(sspd_bnb *bnb, const sspd_query *query) {
    SSPD_TRY(sspd_relax_check_idle(sspd_bnb_relax(bnb)));
    bnb->relax.has_policy = bnb->select.choose != NULL || bnb->plunge.choose != NULL;
    const sspd_error error = sspd_solve_run(&bnb->relax, query, false, search);
    bnb->hint.count = 0;
    return error;
}

sspd_error sspd_bnb_evaluate(sspd_bnb *bnb, const sspd_query *query, const sspd_arc *arcs,
                             size_t count) {
    sspd_relax *const relax = sspd_bnb_relax(bnb);
    sspd_vertex end = SSPD_NONE;
    SSPD_TRY(sspd_relax_check_idle(relax));
    SSPD_TRY(sspd_solve_begin(relax, query, false));
    sspd_message *const message = &relax->message;
    SSPD_TRY(sspd_route_assign(&relax->best, &relax->memory, relax->graph, arcs, count, message));
    SSPD_TRY(sspd_route_check(&relax->best, query, &end, message));
    if (end != query->target) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                          "the route ends at %s, but the target is %s",
                          sspd_graph_describe(relax->graph, end).text,
                          sspd_graph_describe(relax->graph, query->target).text);
    }
    SSPD_TRY(sspd_solve_find_slot_freely(relax));
    /* Any finite value has the route reported. Its figures come from its sums. */
    relax->solve.value = 0;
    relax->solve.best_sums =
        sspd_route_sums(&relax->best, &relax->solve.journey, relax->solve.base);
    SSPD_TRY(sspd_message_finish(message, sspd_solve_report(relax, SSPD_STATUS_UNSOLVED)));
    relax->result.summary.lower_bound = (double)NAN;
    relax->answered = true;
    return SSPD_OK;
}

sspd_error sspd_bnb_result(sspd_bnb *bnb, const sspd_result **result) {
    return sspd_relax_result(sspd_bnb_relax(bnb), result);
}

sspd_error sspd_bnb_set_incumbent(sspd_bnb *bnb, const sspd_arc *arcs, size_t count) {
    sspd_relax *const relax = sspd_bnb_relax(bnb);
    SSPD_TRY(sspd_relax_check_idle(relax));
    return sspd_route_assign(&bnb->hint, &relax->memory, relax->graph, arcs, count,
                             &relax->message);
}

sspd_error sspd_bnb_set_hierarchy(sspd_bnb *bnb, const sspd_hierarchy *hierarchy) {
    SSPD_TRY(sspd_relax_check_idle(sspd_bnb_relax(bnb)));
    if (hierarchy != NULL && hierarchy->graph != bnb->relax.graph) {
        return SSPD_RAISE(&bnb->relax.message, SSPD_ERROR_ARGUMENT,
                          "the hierarchy belongs to another graph");
    }
    sspd_relax_attach(&bnb->relax, hierarchy);
    return SSPD_OK;
}

void sspd_bnb_stop(sspd_bnb *bnb) {
    sspd_relax_stop(sspd_bnb_relax(bnb));
}

void sspd_bnb_clear_stop(sspd_bnb *bnb) {
    sspd_relax_clear_stop(sspd_bnb_relax(bnb));
}

sspd_error sspd_bnb_set_option(sspd_bnb *bnb, sspd_option option, double value) {
    return sspd_relax_configure(sspd_bnb_relax(bnb), SSPD_SCOPE_BNB, option, &value, NULL);
}

sspd_error sspd_bnb_parse_option(sspd_bnb *bnb, sspd_option option, const char *text) {
    return sspd_relax_configure(sspd_bnb_relax(bnb), SSPD_SCOPE_BNB, option, NULL, text);
}

double sspd_bnb_get_option(const sspd_bnb *bnb, sspd_option option) {
    return bnb == NULL ? (double)NAN
                       : sspd_settings_get(&bnb->relax.settings, SSPD_SCOPE_BNB, option);
}

sspd_error sspd_bnb_set_select(sspd_bnb *bnb, sspd_policy_fn *select, void *user) {
    SSPD_TRY(sspd_relax_check_idle(sspd_bnb_relax(bnb)));
    bnb->select = (sspd_policy){select, user};
    return SSPD_OK;
}

sspd_error sspd_bnb_set_plunge(sspd_bnb *bnb, sspd_policy_fn *plunge, void *user) {
    SSPD_TRY(sspd_relax_check_idle(sspd_bnb_relax(bnb)));
    bnb->plunge = (sspd_policy){plunge, user};
    return SSPD_OK;
}

sspd_error sspd_bnb_set_progress(sspd_bnb *bnb, sspd_progress_fn *progress, void *user) {
    return sspd_relax_set_progress(sspd_bnb_relax(bnb), progress, user);
}
