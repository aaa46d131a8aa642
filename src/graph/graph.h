/* The graph handle, as the rest of the library sees it. */
#ifndef SSPD_GRAPH_GRAPH_H
#define SSPD_GRAPH_GRAPH_H

#include "base/error.h"
#include "base/memory.h"
#include "base/polling.h"
#include "graph/index/index.h"
#include "graph/names.h"
#include "graph/profile.h"
#include "graph/sums.h"

#include <sspd/graph.h>

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

/* What a caller gives an arc. */
typedef struct sspd_weights {
    double cost;
    double mean;
    double variance;
} sspd_weights;

typedef struct sspd_arc_record {
    sspd_weights weights;
    uint32_t tail;
    uint32_t head;
} sspd_arc_record;

typedef struct sspd_ban {
    sspd_arc from;
    sspd_arc to;
    uint32_t previous; /* the ban before it in its bucket, or SSPD_NONE */
} sspd_ban;

typedef struct sspd_arc_name {
    uint32_t number;   /* of the name, or SSPD_NONE */
    sspd_arc previous; /* the arc that got the same name before it, or SSPD_NONE */
} sspd_arc_name;

typedef struct sspd_arc_names {
    sspd_names names;
    sspd_arc *last_arc;    /* by name */
    sspd_arc_name *of_arc; /* of the arcs below `arc_count` */
    size_t arc_count;
    char heading[8]; /* "arc" or "arcid" if a file's column of them was headed so, or else "" */
} sspd_arc_names;

/* What a file has said of the arcs' lengths, which turn recorded speeds into times. */
typedef struct sspd_arc_lengths {
    double *of_arc; /* below `arc_count`; for NaN or any other arc, the cost serves */
    size_t arc_count;
    double unit; /* in metres, or 0 if no file has said */
} sspd_arc_lengths;

typedef struct sspd_position {
    double x;
    double y;
} sspd_position;

/* What readers of a const graph change, under their own synchronisation. */
typedef struct sspd_graph_shared {
    sspd_graph *graph;
    atomic_size_t references;
    atomic_size_t solves;
    atomic_bool indexed;
    pthread_mutex_t index_lock;
    sspd_index index;
} sspd_graph_shared;

struct sspd_graph {
    sspd_memory memory;
    sspd_graph_shared *shared;
    size_t vertex_count;
    size_t arc_count;
    sspd_arc_record *edges;
    double *shared_fraction; /* by arc, of its variance; NULL until some arc shares any */
    bool *closed;
    bool *no_through;
    sspd_position *positions; /* of the vertices below position_count; NaN where there is none */
    size_t position_count;
    sspd_ban *bans;
    size_t ban_count;
    uint32_t *ban_buckets;
    size_t bucket_count; /* a power of two */
    uint32_t *bans_from; /* how many start with each arc below bans_from_count */
    size_t bans_from_count;
    double time_unit; /* seconds in one unit of the means, or 0 if no file has said */
    double skewness;
    uint64_t falls; /* how often a weight has fallen, or a slot's delay was set */
    sspd_slot_record *slots;
    size_t slot_count;
    sspd_names names;
    sspd_arc_names arc_names;
    sspd_arc_lengths lengths;
    sspd_message message;
};

sspd_error sspd_handle_create(const sspd_graph *graph, void *place, size_t size);

/* Makes a zeroed handle that keeps the graph alive. Its type must start with an sspd_memory, the
 * pool in which it lives. Any failure, such as a NULL graph, leaves `*place` NULL. */
#define SSPD_HANDLE_CREATE(graph, place)                                                           \
    sspd_handle_create((graph), (void *)(place), sizeof **(place))

/* Frees a handle with all of its pool, and lets go of its graph. */
void sspd_handle_destroy(sspd_memory *memory, const sspd_graph *graph);

/* Brackets a solve, during which the graph refuses changes. */
void sspd_graph_enter(const sspd_graph *graph);
void sspd_graph_leave(const sspd_graph *graph);

/* Finishes the index if it must, and polls meanwhile unless `control` is NULL. */
sspd_error sspd_graph_index(const sspd_graph *graph, sspd_control *control, sspd_message *message);

/* Checks every junction against SSPD_MAX_TURNS, in O(vertices + arcs). */
sspd_error sspd_graph_check_turns(const sspd_graph *graph, sspd_message *message);

/* Follows every change that the index's layout depends on. */
void sspd_graph_drop_index(sspd_graph *graph);

/* The start of every change: the graph is not NULL, and no solve is running. */
sspd_error sspd_graph_check_idle(sspd_graph *graph);

/* The same for a change to an arc, which must exist. */
sspd_error sspd_graph_check_arc(sspd_graph *graph, sspd_arc arc);

/* Checks the weights that an arc is to have, and names the field and value that are wrong. */
sspd_error sspd_graph_check_weights(sspd_graph *graph, size_t arc, sspd_weights weights);

sspd_error sspd_graph_check_shared(sspd_graph *graph, size_t arc, double variance,
                                   double shared_variance);

/* Makes room for shared variance, on which a graph spends nothing until then. Afterwards, setting a
 * valid one cannot fail. */
sspd_error sspd_graph_reserve_shared(sspd_graph *graph);

/* What is wrong with a cost, mean, variance or penalty, such as "must not be negative", or NULL.
 * Infinity passes. */
const char *sspd_weight_fault(double value);

/* sspd_graph_add_named_vertex() for `length` > 0 bytes, none of them NUL, on an idle graph. */
sspd_error sspd_graph_intern(sspd_graph *graph, const char *name, size_t length,
                             sspd_vertex *vertex);

/* sspd_graph_set_arc_name() for such bytes, and an arc without a name. */
sspd_error sspd_graph_name_arc(sspd_graph *graph, sspd_arc arc, const char *name, size_t length);

/* For a message: the vertex's name in quotes, or its number if it has none. */
sspd_message sspd_graph_describe(const sspd_graph *graph, sspd_vertex vertex);

/* Undoes additions, back to earlier counts. */
void sspd_graph_truncate(sspd_graph *graph, size_t vertex_count, size_t arc_count);
void sspd_graph_truncate_arc_names(sspd_graph *graph, size_t arc_count);
void sspd_graph_truncate_bans(sspd_graph *graph, size_t ban_count);

static inline sspd_vertex sspd_graph_tail(const sspd_graph *graph, sspd_arc arc) {
    return graph->edges[arc].tail;
}

static inline sspd_vertex sspd_graph_head(const sspd_graph *graph, sspd_arc arc) {
    return graph->edges[arc].head;
}

static inline sspd_weights sspd_graph_weights(const sspd_graph *graph, sspd_arc arc) {
    return graph->edges[arc].weights;
}

static inline double sspd_graph_length(const sspd_graph *graph, sspd_arc arc) {
    return arc < graph->lengths.arc_count && !isnan(graph->lengths.of_arc[arc])
               ? graph->lengths.of_arc[arc]
               : graph->edges[arc].weights.cost;
}

/* Whether any arc has had a shared variance. */
static inline bool sspd_graph_has_shared(const sspd_graph *graph) {
    return graph->shared_fraction != NULL;
}

/* What a prepared index checks itself against. While the counts of vertices and arcs and this
 * number stay the same, no arc's cost, mean, own variance or shared variance has fallen. */
static inline uint64_t sspd_graph_falls(const sspd_graph *graph) {
    return graph->falls;
}

/* The seconds in one unit of the delays. */
static inline double sspd_graph_seconds(const sspd_graph *graph) {
    return graph->time_unit > 0 ? graph->time_unit : 1;
}

/* Whether some turn from the arc is banned. */
static inline bool sspd_graph_has_bans(const sspd_graph *graph, sspd_arc arc) {
    return arc < graph->bans_from_count && graph->bans_from[arc] > 0;
}

static inline bool sspd_graph_is_open(const sspd_graph *graph, sspd_arc arc) {
    const sspd_weights *const weights = &graph->edges[arc].weights;
    return !graph->closed[arc] && isfinite(weights->cost) && isfinite(weights->mean);
}

/* The vertex of the index that an arc leads to. Backward, that is the one with all exits. */
static inline uint32_t sspd_graph_arc_end(const sspd_graph *graph, sspd_direction direction,
                                          sspd_arc arc) {
    const sspd_index *const index = &graph->shared->index;
    return direction == SSPD_FORWARD ? sspd_index_copy(index, graph->edges[arc].head, arc)
                                     : index->departure[graph->edges[arc].tail];
}

/* Of an open arc, in a graph that has shared variance. */
static inline double sspd_graph_own_variance(const sspd_graph *graph, sspd_arc arc) {
    const double variance = graph->edges[arc].weights.variance;
    return variance - graph->shared_fraction[arc] * variance;
}

/* What an open arc adds to a route. */
static inline sspd_sums sspd_graph_sums(const sspd_graph *graph, sspd_arc arc) {
    const sspd_weights *const weights = &graph->edges[arc].weights;
    if (graph->shared_fraction == NULL) {
        return (sspd_sums){weights->cost, weights->mean, weights->variance, 0};
    }
    return (sspd_sums){weights->cost, weights->mean, sspd_graph_own_variance(graph, arc),
                       sqrt(graph->shared_fraction[arc] * weights->variance)};
}

/* The same during a slot, which may be NULL. */
static inline sspd_sums sspd_graph_slot_sums(const sspd_graph *graph, const sspd_slot_record *slot,
                                             sspd_arc arc) {
    return sspd_slot_lists(slot, arc) ? sspd_slot_sums(slot, arc, graph->edges[arc].weights.cost,
                                                       sspd_graph_has_shared(graph))
                                      : sspd_graph_sums(graph, arc);
}

/* The same for any arc: a closed one has an infinite cost and mean. */
static inline sspd_sums sspd_graph_open_sums(const sspd_graph *graph, sspd_arc arc) {
    return sspd_graph_is_open(graph, arc) ? sspd_graph_sums(graph, arc)
                                          : (sspd_sums){HUGE_VAL, HUGE_VAL, 0, 0};
}

#endif
