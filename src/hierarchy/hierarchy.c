/* The public calls of the hierarchy handle, and the rules for sharing it. */
#include "hierarchy/hierarchy.h"

enum {
    LEAST_LIMIT = 64000000,
    LIMIT_AN_ARC = 1000,
    REPORTS_A_SECOND = 1000
};

sspd_error sspd_hierarchy_create(const sspd_graph *graph, sspd_hierarchy **hierarchy) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, hierarchy));
    sspd_hierarchy *const made = *hierarchy;
    made->shared = sspd_memory_zeroed(&made->memory, 1, sizeof *made->shared);
    if (made->shared == NULL || pthread_mutex_init(&made->shared->lock, NULL) != 0) {
        sspd_handle_destroy(&made->memory, graph);
        *hierarchy = NULL;
        return SSPD_ERROR_MEMORY;
    }
    made->graph = graph;
    made->is_wide = SSPD_HAS_WIDE();
    made->built = made->scratch = sspd_memory_make(made->memory.allocator);
    made->shared->hierarchy = made;
    atomic_init(&made->shared->references, 1);
    return SSPD_OK;
}

void sspd_hierarchy_retain(const sspd_hierarchy *hierarchy) {
    if (hierarchy != NULL) {
        atomic_fetch_add(&hierarchy->shared->references, 1);
    }
}

void sspd_hierarchy_release(const sspd_hierarchy *hierarchy) {
    if (hierarchy != NULL && atomic_fetch_sub(&hierarchy->shared->references, 1) == 1) {
        sspd_hierarchy *const last = hierarchy->shared->hierarchy;
        (void)pthread_mutex_destroy(&last->shared->lock);
        sspd_memory_clear(&last->built);
        sspd_handle_destroy(&last->memory, last->graph);
    }
}

void sspd_hierarchy_destroy(sspd_hierarchy *hierarchy) {
    sspd_hierarchy_release(hierarchy);
}

const char *sspd_hierarchy_message(const sspd_hierarchy *hierarchy) {
    return hierarchy == NULL ? "the hierarchy is NULL" : hierarchy->message.text;
}

/* ---- Sharing ---- */

/* Tells whether the hierarchy is current, and if so counts more solves that use it. */
static bool use(const sspd_hierarchy *hierarchy, size_t solves) {
    if (hierarchy == NULL) {
        return false;
    }
    const sspd_graph *const graph = hierarchy->graph;
    sspd_hierarchy_shared *const shared = hierarchy->shared;
    (void)pthread_mutex_lock(&shared->lock);
    const bool is_current = !shared->is_changing && hierarchy->is_customised &&
                            hierarchy->falls == sspd_graph_falls(graph) &&
                            hierarchy->layout == graph->shared->index.layout &&
                            hierarchy->is_shared == sspd_graph_has_shared(graph);
    shared->solves += is_current ? solves : 0;
    (void)pthread_mutex_unlock(&shared->lock);
    return is_current;
}

bool sspd_hierarchy_is_current(const sspd_hierarchy *hierarchy) {
    return use(hierarchy, 0);
}

bool sspd_hierarchy_enter(const sspd_hierarchy *hierarchy) {
    return use(hierarchy, 1);
}

void sspd_hierarchy_leave(const sspd_hierarchy *hierarchy) {
    (void)pthread_mutex_lock(&hierarchy->shared->lock);
    hierarchy->shared->solves--;
    (void)pthread_mutex_unlock(&hierarchy->shared->lock);
}

static sspd_error begin_change(sspd_hierarchy *hierarchy) {
    if (hierarchy == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    sspd_hierarchy_shared *const shared = hierarchy->shared;
    (void)pthread_mutex_lock(&shared->lock);
    const bool is_idle = !shared->is_changing && shared->solves == 0;
    shared->is_changing |= is_idle;
    (void)pthread_mutex_unlock(&shared->lock);
    return is_idle ? SSPD_OK
                   : SSPD_RAISE(&hierarchy->message, SSPD_ERROR_STATE,
                                "the hierarchy cannot change while a solve or a step is using it");
}

static sspd_error end_change(sspd_hierarchy *hierarchy, sspd_error error) {
    (void)pthread_mutex_lock(&hierarchy->shared->lock);
    hierarchy->shared->is_changing = false;
    (void)pthread_mutex_unlock(&hierarchy->shared->lock);
    return sspd_message_finish(&hierarchy->message, error);
}

/* ---- Memory, progress and stopping ---- */

size_t sspd_hierarchy_memory(const sspd_hierarchy *hierarchy) {
    return hierarchy == NULL ? 0 : hierarchy->memory.used + hierarchy->built.used;
}

sspd_error sspd_hierarchy_set_memory_limit(sspd_hierarchy *hierarchy, size_t bytes) {
    SSPD_TRY(begin_change(hierarchy));
    hierarchy->memory_limit = bytes;
    return end_change(hierarchy, SSPD_OK);
}

static uint64_t limit_of(const sspd_hierarchy *hierarchy) {
    return hierarchy->memory_limit > 0
               ? hierarchy->memory_limit
               : LEAST_LIMIT + (uint64_t)LIMIT_AN_ARC * hierarchy->graph->arc_count;
}

/* The shortcuts that the limit leaves room for, beside the arrays by vertex and by arc. The index
 * has at most two vertices for each of the graph's, and one for each ban. */
static size_t most_shortcuts(const sspd_hierarchy *hierarchy) {
    const sspd_graph *const graph = hierarchy->graph;
    const uint64_t ids = 5 * (uint64_t)graph->vertex_count + graph->arc_count + graph->ban_count;
    const uint64_t fixed = sizeof *hierarchy + 1024 + graph->slot_count + ids * sizeof(uint32_t);
    const uint64_t room = limit_of(hierarchy) > fixed ? limit_of(hierarchy) - fixed : 0;
    const uint64_t count = room / (sizeof(uint32_t) + 2 * sizeof(sspd_floats));
    return count < SSPD_NONE / 2 ? (size_t)count : SSPD_NONE / 2;
}

sspd_error sspd_hierarchy_set_progress(sspd_hierarchy *hierarchy,
                                       sspd_hierarchy_progress_fn *progress, void *user) {
    SSPD_TRY(begin_change(hierarchy));
    hierarchy->progress = progress;
    hierarchy->progress_user = user;
    return end_change(hierarchy, SSPD_OK);
}

static sspd_error report(void *owner) {
    sspd_hierarchy *const hierarchy = owner;
    const sspd_reply reply =
        hierarchy->progress(hierarchy->progress_user, hierarchy->step, hierarchy->done);
    return sspd_reply_check(&hierarchy->message, reply, "progress");
}

void sspd_hierarchy_stop(sspd_hierarchy *hierarchy) {
    if (hierarchy != NULL) {
        atomic_store(&hierarchy->control.stop, true);
    }
}

/* ---- The steps ---- */

static sspd_error start_step(sspd_hierarchy *hierarchy, sspd_hierarchy_step step) {
    sspd_control *const control = &hierarchy->control;
    sspd_memory_clear(&hierarchy->scratch);
    hierarchy->step = step;
    hierarchy->done = 0;
    sspd_control_start(control, HUGE_VAL, 1.0 / REPORTS_A_SECOND);
    control->report = hierarchy->progress != NULL ? report : NULL;
    control->owner = hierarchy;
    control->next_report = 0;
    return sspd_control_poll(control);
}

static void drop_shortcuts(sspd_hierarchy *hierarchy) {
    sspd_memory_clear(&hierarchy->built);
    hierarchy->shortcuts = (sspd_shortcuts){0};
    hierarchy->rank_in_index = NULL;
    hierarchy->serves = NULL;
    hierarchy->is_built = hierarchy->is_customised = false;
}

/* A failure keeps the old order. */
static sspd_error order(sspd_hierarchy *hierarchy, const sspd_vertex *given, size_t count) {
    const size_t vertex_count = hierarchy->graph->vertex_count;
    sspd_vertex *made = NULL;
    SSPD_TRY(start_step(hierarchy, SSPD_HIERARCHY_ORDER));
    SSPD_TRY(SSPD_RESERVE(&hierarchy->memory, made, vertex_count));
    const sspd_error error =
        sspd_order_complete(hierarchy, given, count, most_shortcuts(hierarchy), made);
    sspd_memory_free(&hierarchy->memory, error == SSPD_OK ? hierarchy->order : made);
    SSPD_TRY(error);
    hierarchy->order = made;
    hierarchy->order_count = vertex_count;
    drop_shortcuts(hierarchy);
    return SSPD_OK;
}

static sspd_error build(sspd_hierarchy *hierarchy) {
    if (hierarchy->order == NULL || hierarchy->order_count != hierarchy->graph->vertex_count) {
        SSPD_TRY(order(hierarchy, hierarchy->order, hierarchy->order_count));
    }
    SSPD_TRY(start_step(hierarchy, SSPD_HIERARCHY_BUILD));
    drop_shortcuts(hierarchy);
    const sspd_error error = sspd_shortcuts_build(hierarchy, most_shortcuts(hierarchy));
    if (error != SSPD_OK) {
        drop_shortcuts(hierarchy);
    }
    hierarchy->is_built = error == SSPD_OK;
    hierarchy->layout = hierarchy->graph->shared->index.layout;
    return error;
}

static sspd_error customise(sspd_hierarchy *hierarchy) {
    const sspd_graph *const graph = hierarchy->graph;
    if (!hierarchy->is_built || hierarchy->layout != graph->shared->index.layout) {
        SSPD_TRY(build(hierarchy));
    }
    SSPD_TRY(start_step(hierarchy, SSPD_HIERARCHY_CUSTOMISE));
    hierarchy->is_customised = false;
    SSPD_TRY(sspd_shortcuts_customise(hierarchy));
    hierarchy->is_customised = true;
    hierarchy->customisations++;
    hierarchy->falls = sspd_graph_falls(graph);
    hierarchy->is_shared = sspd_graph_has_shared(graph);
    return SSPD_OK;
}

static sspd_error run(sspd_hierarchy *hierarchy, sspd_hierarchy_step step, const sspd_vertex *given,
                      size_t count) {
    SSPD_TRY(begin_change(hierarchy));
    sspd_graph_enter(hierarchy->graph);
    sspd_error error = step == SSPD_HIERARCHY_ORDER   ? order(hierarchy, given, count)
                       : step == SSPD_HIERARCHY_BUILD ? build(hierarchy)
                                                      : customise(hierarchy);
    sspd_graph_leave(hierarchy->graph);
    sspd_memory_clear(&hierarchy->scratch);
    atomic_store(&hierarchy->control.stop, false);
    if (error == SSPD_HALTED) {
        error = SSPD_RAISE(&hierarchy->message, SSPD_ERROR_INTERRUPTED,
                           "preparing the hierarchy was stopped");
    } else if (error == SSPD_ERROR_TOO_LARGE && hierarchy->step != SSPD_HIERARCHY_CUSTOMISE) {
        sspd_message_set(&hierarchy->message,
                         "the hierarchy would pass its memory limit of %llu bytes: the network has "
                         "no small separators, its order is poor, or the limit is too low",
                         (unsigned long long)limit_of(hierarchy));
    }
    return end_change(hierarchy, error);
}

sspd_error sspd_hierarchy_find_order(sspd_hierarchy *hierarchy) {
    return run(hierarchy, SSPD_HIERARCHY_ORDER, NULL, 0);
}

sspd_error sspd_hierarchy_set_order(sspd_hierarchy *hierarchy, const sspd_vertex *vertices,
                                    size_t count) {
    return run(hierarchy, SSPD_HIERARCHY_ORDER, vertices, count);
}

sspd_error sspd_hierarchy_build(sspd_hierarchy *hierarchy) {
    return run(hierarchy, SSPD_HIERARCHY_BUILD, NULL, 0);
}

sspd_error sspd_hierarchy_customise(sspd_hierarchy *hierarchy) {
    return run(hierarchy, SSPD_HIERARCHY_CUSTOMISE, NULL, 0);
}

const sspd_vertex *sspd_hierarchy_order(const sspd_hierarchy *hierarchy, size_t *count) {
    if (count != NULL) {
        *count = hierarchy == NULL ? 0 : hierarchy->order_count;
    }
    return hierarchy == NULL ? NULL : hierarchy->order;
}
