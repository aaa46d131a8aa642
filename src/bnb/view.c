#include "bnb/view.h"

sspd_error sspd_policy_ask(const sspd_policy *policy, sspd_policy_fn *built_in, const char *name,
                           sspd_view *view, size_t *choice) {
    sspd_message *const message = &view->relax->message;
    sspd_reply reply = SSPD_DEFER;
    *choice = SIZE_MAX;
    if (policy->choose != NULL) {
        reply = policy->choose(policy->user, view, choice);
    }
    if (reply == SSPD_DEFER) {
        reply = built_in(NULL, view, choice);
    }
    SSPD_TRY(sspd_reply_check(message, reply, name));
    if (*choice >= view->count) {
        return SSPD_RAISE(message, SSPD_ERROR_CALLBACK,
                          "the %s callback chose candidate %zu, but there are only %zu", name,
                          *choice, view->count);
    }
    return SSPD_OK;
}

size_t sspd_view_count(const sspd_view *view) {
    return view == NULL ? 0 : view->count;
}

static bool exists(const sspd_view *view, size_t candidate) {
    return candidate < sspd_view_count(view);
}

static const sspd_prefix *prefix_of(const sspd_view *view, size_t candidate) {
    static const sspd_prefix none = {.sums = {(double)NAN, (double)NAN, (double)NAN, 0}};
    return exists(view, candidate) ? &view->prefixes[view->candidates[candidate].prefix] : &none;
}

sspd_arc sspd_view_arc(const sspd_view *view, size_t candidate) {
    return exists(view, candidate)
               ? view->relax->space.subgraph.ids[view->candidates[candidate].arc]
               : SSPD_NONE;
}

size_t sspd_view_depth(const sspd_view *view, size_t candidate) {
    return prefix_of(view, candidate)->depth;
}

double sspd_view_flow(const sspd_view *view, size_t candidate) {
    return exists(view, candidate) ? view->candidates[candidate].flow : (double)NAN;
}

double sspd_view_bound(const sspd_view *view, size_t candidate) {
    return exists(view, candidate) ? view->candidates[candidate].bound : (double)NAN;
}

double sspd_view_objective(const sspd_view *view, size_t candidate) {
    if (!exists(view, candidate)) {
        return (double)NAN;
    }
    const sspd_edge *const edge =
        &view->relax->space.subgraph.edges[view->candidates[candidate].arc];
    return sspd_model_value(&view->relax->solve.model,
                            sspd_sums_add(prefix_of(view, candidate)->sums, edge->weights));
}

double sspd_view_prefix_cost(const sspd_view *view, size_t candidate) {
    return prefix_of(view, candidate)->sums.cost;
}

double sspd_view_prefix_mean(const sspd_view *view, size_t candidate) {
    return prefix_of(view, candidate)->sums.mean;
}

double sspd_view_prefix_variance(const sspd_view *view, size_t candidate) {
    return sspd_sums_variance(prefix_of(view, candidate)->sums);
}

double sspd_view_incumbent(const sspd_view *view) {
    return view == NULL ? (double)NAN : view->relax->solve.value;
}

double sspd_view_random(sspd_view *view) {
    return view == NULL ? (double)NAN : sspd_random_uniform(&view->relax->solve.random);
}
