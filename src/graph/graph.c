/* The life of a graph: making, copying, sharing and freeing it. */
#include "graph/graph.h"

sspd_error sspd_graph_create(sspd_graph **graph) {
    return sspd_graph_create_with_allocator(NULL, NULL, graph);
}

sspd_error sspd_graph_create_with_allocator(sspd_allocator_fn *allocator, void *user,
                                            sspd_graph **graph) {
    if (graph == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    *graph = NULL;
    sspd_memory memory = sspd_memory_make((sspd_allocator){allocator, user});
    sspd_graph *const made = sspd_memory_zeroed(&memory, 1, sizeof *made);
    sspd_graph_shared *const shared = sspd_memory_zeroed(&memory, 1, sizeof *shared);
    if (made == NULL || shared == NULL || pthread_mutex_init(&shared->index_lock, NULL) != 0) {
        sspd_memory_clear(&memory);
        return SSPD_ERROR_MEMORY;
    }
    shared->index.graph = shared->graph = made;
    shared->index.memory = sspd_memory_make(memory.allocator);
    atomic_init(&shared->references, 1);
    made->memory = memory;
    made->shared = shared;
    *graph = made;
    return SSPD_OK;
}

static sspd_error copy_array(sspd_graph *copy, void *pointer, const void *original, size_t bytes) {
    void *block = NULL;
    if (bytes > 0) {
        SSPD_TRY(sspd_memory_grow(&copy->memory, (void *)&block, bytes, 1));
        memcpy(block, original, bytes);
        memcpy(pointer, &block, sizeof block);
    }
    return SSPD_OK;
}

static sspd_error copy_names(const sspd_graph *graph, sspd_graph *copy) {
    for (sspd_vertex vertex = 0; vertex < graph->names.count; vertex++) {
        const char *const name = graph->names.text[vertex];
        if (name != NULL) {
            SSPD_TRY(sspd_names_add(&copy->names, &copy->memory, name, strlen(name), vertex));
        }
    }
    for (sspd_arc arc = 0; arc < graph->arc_names.arc_count; arc++) {
        const char *const name = sspd_graph_arc_name(graph, arc);
        SSPD_TRY(name == NULL ? SSPD_OK : sspd_graph_name_arc(copy, arc, name, strlen(name)));
    }
    return SSPD_OK;
}

static sspd_error copy_profile(const sspd_graph *graph, sspd_graph *copy) {
    copy->slot_count = graph->slot_count;
    SSPD_TRY(copy_array(copy, &copy->slots, graph->slots, graph->slot_count * sizeof *copy->slots));
    for (size_t at = 0; at < graph->slot_count; at++) {
        const sspd_slot_record *const slot = &graph->slots[at];
        for (size_t term = 0; term < SSPD_SLOT_TERMS; term++) {
            copy->slots[at].delays[term] = NULL;
            SSPD_TRY(copy_array(copy, &copy->slots[at].delays[term], slot->delays[term],
                                slot->delay_count * sizeof(float)));
        }
    }
    return SSPD_OK;
}

static sspd_error copy_content(const sspd_graph *graph, sspd_graph *copy) {
    copy->vertex_count = graph->vertex_count;
    copy->arc_count = graph->arc_count;
    copy->position_count = graph->position_count;
    SSPD_TRY(
        copy_array(copy, &copy->edges, graph->edges, graph->arc_count * sizeof(sspd_arc_record)));
    SSPD_TRY(copy_array(copy, &copy->shared_fraction, graph->shared_fraction,
                        graph->shared_fraction == NULL ? 0 : graph->arc_count * sizeof(double)));
    SSPD_TRY(copy_array(copy, &copy->closed, graph->closed, graph->arc_count * sizeof(bool)));
    SSPD_TRY(
        copy_array(copy, &copy->no_through, graph->no_through, graph->vertex_count * sizeof(bool)));
    SSPD_TRY(copy_array(copy, &copy->positions, graph->positions,
                        graph->position_count * sizeof(sspd_position)));
    copy->lengths = (sspd_arc_lengths){NULL, graph->lengths.arc_count, graph->lengths.unit};
    SSPD_TRY(copy_array(copy, &copy->lengths.of_arc, graph->lengths.of_arc,
                        graph->lengths.arc_count * sizeof(double)));
    memcpy(copy->arc_names.heading, graph->arc_names.heading, sizeof copy->arc_names.heading);
    copy->skewness = graph->skewness;
    copy->time_unit = graph->time_unit;
    for (size_t at = 0; at < graph->ban_count; at++) {
        SSPD_TRY(sspd_graph_ban_turn(copy, graph->bans[at].from, graph->bans[at].to));
    }
    SSPD_TRY(copy_names(graph, copy));
    return copy_profile(graph, copy);
}

sspd_error sspd_graph_copy(const sspd_graph *graph, sspd_graph **copy) {
    if (graph == NULL || copy == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    const sspd_allocator allocator = graph->memory.allocator;
    SSPD_TRY(sspd_graph_create_with_allocator(allocator.resize, allocator.user, copy));
    const sspd_error error = copy_content(graph, *copy);
    if (error != SSPD_OK) {
        sspd_graph_destroy(*copy);
        *copy = NULL;
    }
    return error;
}

static void release(const sspd_graph *graph) {
    sspd_graph_shared *const shared = graph->shared;
    if (atomic_fetch_sub(&shared->references, 1) == 1) {
        (void)pthread_mutex_destroy(&shared->index_lock);
        sspd_memory_clear(&shared->index.memory);
        sspd_memory_clear(&shared->graph->memory);
    }
}

void sspd_graph_destroy(sspd_graph *graph) {
    if (graph != NULL) {
        release(graph);
    }
}

sspd_error sspd_handle_create(const sspd_graph *graph, void *place, size_t size) {
    sspd_memory *handle = NULL;
    if (graph != NULL && place != NULL) {
        sspd_memory memory = sspd_memory_make(graph->memory.allocator);
        handle = sspd_memory_zeroed(&memory, 1, size);
        if (handle != NULL) {
            *handle = memory;
            atomic_fetch_add(&graph->shared->references, 1);
        }
    }
    if (place != NULL) {
        memcpy(place, (const void *)&handle, sizeof(void *));
    }
    return graph == NULL || place == NULL ? SSPD_ERROR_ARGUMENT
           : handle == NULL               ? SSPD_ERROR_MEMORY
                                          : SSPD_OK;
}

void sspd_handle_destroy(sspd_memory *memory, const sspd_graph *graph) {
    sspd_memory_clear(memory);
    release(graph);
}

const char *sspd_graph_message(const sspd_graph *graph) {
    return graph == NULL ? "the graph is NULL" : graph->message.text;
}

/* Threads take turns at the build, and none holds the lock while it polls. */
sspd_error sspd_graph_index(const sspd_graph *graph, sspd_control *control, sspd_message *message) {
    sspd_graph_shared *const shared = graph->shared;
    for (bool done = atomic_load(&shared->indexed); !done;) {
        (void)pthread_mutex_lock(&shared->index_lock);
        sspd_error error =
            shared->index.progress.pass == 0 ? sspd_graph_check_turns(graph, message) : SSPD_OK;
        error = error == SSPD_OK ? sspd_index_build(&shared->index, &done) : error;
        atomic_store(&shared->indexed, done);
        (void)pthread_mutex_unlock(&shared->index_lock);
        SSPD_TRY(error);
        SSPD_TRY(done || control == NULL ? SSPD_OK : sspd_control_poll(control));
    }
    return SSPD_OK;
}

void sspd_graph_drop_index(sspd_graph *graph) {
    atomic_store_explicit(&graph->shared->indexed, false, memory_order_relaxed);
    graph->shared->index.layout++;
    graph->shared->index.progress = (sspd_index_progress){0};
}

sspd_error sspd_graph_prepare(const sspd_graph *graph) {
    sspd_message ignored;
    return graph == NULL ? SSPD_ERROR_ARGUMENT : sspd_graph_index(graph, NULL, &ignored);
}

void sspd_graph_enter(const sspd_graph *graph) {
    atomic_fetch_add(&graph->shared->solves, 1);
}

void sspd_graph_leave(const sspd_graph *graph) {
    atomic_fetch_sub(&graph->shared->solves, 1);
}

sspd_error sspd_graph_check_idle(sspd_graph *graph) {
    if (graph == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    if (atomic_load(&graph->shared->solves) != 0) {
        /* Callbacks on several threads may get here at once. */
        (void)pthread_mutex_lock(&graph->shared->index_lock);
        sspd_message_set(&graph->message, "the graph cannot change while a solve is running");
        (void)pthread_mutex_unlock(&graph->shared->index_lock);
        return SSPD_ERROR_STATE;
    }
    return SSPD_OK;
}
