/* The five phases of Kosuch and Lisser's branch-and-bound.
 *
 * The invariant: if a route beats the cutoff, then one that is at least as good starts with a
 * candidate of a waiting path, or with the prefix in hand. */
#include "base/scratch.h"
#include "bnb/bnb.h"
#include "bnb/dominance.h"
#include "solve/solve.h"

enum {
    /* Selection looks at all of a path's candidates, so a longer path waits in pieces. */
    MOST_CANDIDATES = 256,
    POLL_NODES = 64,
    /* After so many nodes, plunges seldom find a better route and may not lag at all. */
    LONG_SEARCH = 4000
};

/* The part of the way from the best bound to the cutoff that a plunge may fall behind. */
static const double MOST_LAG = 0.85;

/* A waiting path is the stretch of the candidate pool that it owns. */
typedef struct waiting_path {
    size_t first;
    size_t count;
    double cutoff; /* which their bounds are below */
} waiting_path;

typedef struct sspd_search {
    sspd_bnb *bnb;
    sspd_relax *relax;
    sspd_solve *solve;
    const sspd_subgraph *subgraph;
    sspd_memory *memory;
    bool use_dominance;
    double node_limit;

    sspd_prefix *prefixes;
    size_t prefix_count;
    sspd_candidate *candidates;
    size_t candidate_count;
    waiting_path *paths;
    size_t path_count;
    sspd_heap waiting; /* the paths by bound */
    sspd_dominance dominance;
    bool *on_path; /* by vertex; takes the place of dominance when that is off */
    double *flows; /* of the arcs that leave one vertex */
    double *bounds;
} sspd_search;

static inline sspd_prefix extend(const sspd_search *search, uint32_t parent, uint32_t arc) {
    const sspd_prefix *const prefix = &search->prefixes[parent];
    const sspd_edge *const edge = &search->subgraph->edges[arc];
    return (sspd_prefix){sspd_sums_add(prefix->sums, edge->weights), edge->head, arc, parent,
                         prefix->depth + 1};
}

static bool is_dominated(const sspd_search *search, const sspd_prefix *prefix) {
    return search->use_dominance &&
           sspd_dominance_covers(&search->dominance, prefix->vertex, &prefix->sums);
}

static void mark_path(sspd_search *search, uint32_t last, bool mark) {
    for (uint32_t at = last; !search->use_dominance && at != SSPD_NONE;
         at = search->prefixes[at].parent) {
        search->on_path[search->prefixes[at].vertex] = mark;
    }
}

static sspd_error ask(sspd_search *search, bool selecting, size_t first, size_t count,
                      size_t *choice) {
    static sspd_policy_fn *const selections[] = {sspd_select_a, sspd_select_b};
    static sspd_policy_fn *const plunges[] = {sspd_plunge_i, sspd_plunge_ii, sspd_plunge_random};
    const sspd_settings *const settings = &search->relax->settings;
    sspd_view view = {search->relax, search->prefixes, search->candidates + first, count};
    return selecting ? sspd_policy_ask(&search->bnb->select,
                                       selections[(int)sspd_setting(settings, SSPD_OPTION_SELECT)],
                                       "selection", &view, choice)
                     : sspd_policy_ask(&search->bnb->plunge,
                                       plunges[(int)sspd_setting(settings, SSPD_OPTION_PLUNGE)],
                                       "plunging", &view, choice);
}

/* Lets a policy choose from a stretch of candidates, and closes the gap that its choice leaves. */
static sspd_error take_candidate(sspd_search *search, bool selecting, size_t first, size_t count,
                                 sspd_candidate *taken) {
    size_t choice = 0;
    const sspd_policy *const policy = selecting ? &search->bnb->select : &search->bnb->plunge;
    if (count > 1 || policy->choose != NULL) {
        SSPD_TRY(ask(search, selecting, first, count, &choice));
    }
    sspd_candidate *const candidates = search->candidates + first;
    *taken = candidates[choice];
    if (choice + 1 < count) {
        memmove(candidates + choice, candidates + choice + 1, (count - choice - 1) * sizeof *taken);
    }
    return SSPD_OK;
}

/* Drops a path's candidates that the incumbent has overtaken. */
static void drop_overtaken(sspd_search *search, waiting_path *path) {
    sspd_candidate *const candidates = search->candidates + path->first;
    if (path->cutoff == search->solve->cutoff) {
        return;
    }
    size_t kept = 0;
    path->cutoff = search->solve->cutoff;
    for (size_t at = 0; at < path->count; at++) {
        const bool is_open = candidates[at].bound < path->cutoff;
        candidates[kept] = candidates[at];
        kept += is_open;
    }
    path->count = kept;
}

static sspd_error enqueue(sspd_search *search, uint32_t number) {
    SSPD_TRY(SSPD_RESERVE(search->memory, search->waiting.entries, search->waiting.count + 1));
    const waiting_path *const path = &search->paths[number];
    double least = HUGE_VAL;
    for (size_t at = path->first; at < path->first + path->count; at++) {
        least = sspd_min(search->candidates[at].bound, least);
    }
    return least < search->solve->cutoff
               ? sspd_heap_push(&search->waiting, search->memory, least, number)
               : SSPD_OK;
}

/* Counts the prefix as a node, and appends the candidates that leave it. */
static sspd_error expand(sspd_search *search, const sspd_prefix *prefix, double bound) {
    sspd_solve *const solve = search->solve;
    sspd_control *const control = &search->relax->control;
    if ((double)solve->effort.nodes >= search->node_limit) {
        return sspd_control_halt(control, SSPD_STATUS_NODE_LIMIT);
    }
    if (search->prefix_count == SSPD_NONE) {
        return sspd_control_halt(control, SSPD_STATUS_MEMORY_LIMIT);
    }
    if (++solve->effort.nodes % POLL_NODES == 0) {
        SSPD_TRY(sspd_solve_poll(search->relax));
    }

    const uint32_t first = search->subgraph->first[prefix->vertex];
    const uint32_t degree = search->subgraph->first[prefix->vertex + 1] - first;
    SSPD_TRY(
        SSPD_RESERVE_POLLING(search->memory, control, search->prefixes, search->prefix_count + 1));
    SSPD_TRY(SSPD_RESERVE_POLLING(search->memory, control, search->candidates,
                                  search->candidate_count + degree));
    SSPD_TRY(SSPD_RESERVE(search->memory, search->flows, degree));
    SSPD_TRY(SSPD_RESERVE(search->memory, search->bounds, degree));
    const uint32_t number = (uint32_t)search->prefix_count++;
    search->prefixes[number] = *prefix;
    if (search->use_dominance) {
        SSPD_TRY(
            sspd_dominance_add(&search->dominance, search->relax, prefix->vertex, &prefix->sums));
    } else {
        search->on_path[prefix->vertex] = true;
    }

    solve->method->price(search->relax, prefix, search->flows, search->bounds);
    for (uint32_t at = 0; at < degree; at++) {
        const sspd_prefix next = extend(search, number, first + at);
        if (search->bounds[at] < solve->cutoff && !search->on_path[next.vertex] &&
            !is_dominated(search, &next)) {
            search->candidates[search->candidate_count++] = (sspd_candidate){
                search->flows[at], sspd_max(search->bounds[at], bound), number, first + at};
        }
    }
    return SSPD_OK;
}

static sspd_error offer(sspd_search *search, const sspd_prefix *route) {
    sspd_relax *const relax = search->relax;
    if (!sspd_solve_may_improve(search->solve, route->sums)) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE(&relax->work, relax->space.ids.arcs, route->depth));
    relax->space.ids.count = route->depth;
    for (const sspd_prefix *at = route; at->depth > 0; at = &search->prefixes[at->parent]) {
        relax->space.ids.arcs[at->depth - 1] = search->subgraph->ids[at->arc];
    }
    sspd_sums sums;
    return sspd_solve_offer_ids(relax, &sums);
}

/* Phase 1: the waiting path with the least bound, or SSPD_NONE when none can beat the incumbent. */
static uint32_t select_branch(sspd_search *search) {
    const sspd_heap_entry least = search->waiting.count > 0 ? sspd_heap_pop(&search->waiting)
                                                            : (sspd_heap_entry){.key = HUGE_VAL};
    sspd_solve_raise(search->solve, least.key);
    return sspd_solve_settled(search->solve) ? SSPD_NONE : least.id;
}

/* Phase 2: one of the path's candidates. The path waits on, under the best bound of the others. */
static sspd_error select_arc(sspd_search *search, uint32_t number, sspd_candidate *chosen) {
    waiting_path *const path = &search->paths[number];
    drop_overtaken(search, path);
    SSPD_TRY(take_candidate(search, true, path->first, path->count--, chosen));
    return enqueue(search, number);
}

/* Phase 3: a certified bound on the routes that start with the prefix. */
static sspd_error calculate_bound(sspd_search *search, const sspd_prefix *prefix, double *bound) {
    sspd_solve *const solve = search->solve;
    if (is_dominated(search, prefix)) {
        *bound = HUGE_VAL;
        return SSPD_OK;
    }
    if (prefix->vertex == search->subgraph->target) {
        return SSPD_OK;
    }
    solve->effort.relaxations++;
    return solve->method->prices_suffice ? SSPD_OK
                                         : solve->method->solve(search->relax, prefix, bound);
}

/* Whether a plunge has fallen so far behind another candidate that it had better wait: it would
 * expand prefixes before those that dominate them. The paper's relaxations plunge to the end, since
 * a plunge costs them far less than a new start. */
static bool lags(const sspd_search *search, double bound, double rival) {
    const sspd_solve *const solve = search->solve;
    const double allowed =
        solve->effort.nodes < LONG_SEARCH ? MOST_LAG * (solve->cutoff - rival) : 0;
    return solve->method->prices_suffice && bound - rival > allowed;
}

/* Phase 4: extends the prefix to the target, or until no arc is worth taking now. */
static sspd_error plunge(sspd_search *search, sspd_prefix *prefix, double bound) {
    mark_path(search, prefix->parent, true);
    uint32_t last = prefix->parent;
    double rival = search->waiting.count > 0 ? search->waiting.entries[0].key : HUGE_VAL;
    while (prefix->vertex != search->subgraph->target) {
        const size_t first = search->candidate_count;
        SSPD_TRY(expand(search, prefix, bound));
        last = (uint32_t)search->prefix_count - 1;
        if (search->candidate_count == first) {
            break;
        }
        sspd_candidate next;
        SSPD_TRY(take_candidate(search, false, first, search->candidate_count-- - first, &next));
        if (lags(search, next.bound, rival)) {
            next.flow = 0;
            search->candidates[search->candidate_count++] = next;
            break;
        }
        for (size_t at = first; at < search->candidate_count; at++) {
            rival = sspd_min(search->candidates[at].bound, rival);
        }
        *prefix = extend(search, next.prefix, next.arc);
        bound = next.bound;
    }
    mark_path(search, last, false);
    return SSPD_OK;
}

/* Phase 5: keeps the route if it is the best, and lets the arcs that the plunge passed wait. Those
 * that leave the older part of the path stay with the path that owned them. */
static sspd_error store(sspd_search *search, const sspd_prefix *end, size_t first) {
    if (end->vertex == search->subgraph->target) {
        SSPD_TRY(offer(search, end));
    }
    for (; first < search->candidate_count; first += MOST_CANDIDATES) {
        const size_t left = search->candidate_count - first;
        if (search->path_count == SSPD_NONE) {
            return sspd_control_halt(&search->relax->control, SSPD_STATUS_MEMORY_LIMIT);
        }
        SSPD_TRY(SSPD_RESERVE(search->memory, search->paths, search->path_count + 1));
        search->paths[search->path_count] =
            (waiting_path){first, left < MOST_CANDIDATES ? left : MOST_CANDIDATES, HUGE_VAL};
        SSPD_TRY(enqueue(search, (uint32_t)search->path_count++));
    }
    return SSPD_OK;
}

static sspd_error explore(sspd_search *search, sspd_prefix prefix, double bound) {
    const size_t first = search->candidate_count;
    SSPD_TRY(plunge(search, &prefix, bound));
    return store(search, &prefix, first);
}

static sspd_error start_from_root(sspd_search *search) {
    const sspd_subgraph *const subgraph = search->subgraph;
    search->prefix_count = 0;
    search->candidate_count = 0;
    search->path_count = 0;
    search->waiting.count = 0;
    if (sspd_solve_settled(search->solve)) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_dominance_reset(&search->dominance, search->relax));
    SSPD_TRY(SSPD_RESERVE(search->memory, search->on_path, subgraph->vertex_count));
    SSPD_TRY(
        sspd_control_fill(&search->relax->control, search->on_path, 0, subgraph->vertex_count));
    const sspd_prefix root = {.vertex = subgraph->source, .arc = SSPD_NONE, .parent = SSPD_NONE};
    /* Where prices say all, the bound of an earlier search would only flatten their order. */
    return explore(search, root, search->solve->method->prices_suffice ? 0 : search->solve->bound);
}

static sspd_error branch(sspd_search *search, uint32_t path) {
    sspd_candidate chosen;
    SSPD_TRY(sspd_solve_poll(search->relax));
    SSPD_TRY(select_arc(search, path, &chosen));
    const sspd_prefix prefix = extend(search, chosen.prefix, chosen.arc);
    SSPD_TRY(calculate_bound(search, &prefix, &chosen.bound));
    return chosen.bound < search->solve->cutoff ? explore(search, prefix, chosen.bound) : SSPD_OK;
}

static sspd_error attach(sspd_bnb *bnb) {
    sspd_relax *const relax = &bnb->relax;
    if (relax->space.search == NULL) {
        relax->space.search = sspd_memory_zeroed(&relax->work, 1, sizeof(sspd_search));
    }
    sspd_search *const search = relax->space.search;
    if (search == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    search->bnb = bnb;
    search->relax = relax;
    search->solve = &relax->solve;
    search->subgraph = &relax->space.subgraph;
    search->memory = &relax->work;
    search->use_dominance = sspd_setting(&relax->settings, SSPD_OPTION_DOMINANCE) != 0;
    search->node_limit = sspd_setting(&relax->settings, SSPD_OPTION_NODE_LIMIT);
    return SSPD_OK;
}

static sspd_error search_subgraph(sspd_search *search) {
    const sspd_method *const method = search->solve->method;
    SSPD_TRY(start_from_root(search));
    for (uint32_t path = select_branch(search); path != SSPD_NONE; path = select_branch(search)) {
        bool rebuilt = false;
        if (method->tighten != NULL) {
            SSPD_TRY(method->tighten(search->relax, &rebuilt));
        }
        SSPD_TRY(rebuilt ? start_from_root(search) : branch(search, path));
    }
    return SSPD_OK;
}

sspd_error sspd_search_run(sspd_bnb *bnb) {
    sspd_relax *const relax = &bnb->relax;
    sspd_solve *const solve = &relax->solve;
    solve->effort.relaxations++;
    SSPD_TRY(solve->method->open(relax));
    SSPD_TRY(attach(bnb));
    SSPD_TRY(search_subgraph(relax->space.search));
    while (solve->covered < solve->cutoff) {
        SSPD_TRY(solve->method->widen(relax));
        SSPD_TRY(search_subgraph(relax->space.search));
    }
    solve->status = SSPD_STATUS_OPTIMAL;
    return SSPD_OK;
}
