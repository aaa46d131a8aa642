/* A prepared index that speeds up the queries on a large road network: a customisable contraction
 * hierarchy. It is optional, and any number of solvers and batches may share one.
 *
 *     sspd_hierarchy_create(graph, &hierarchy);
 *     sspd_hierarchy_customise(hierarchy);       the first call also orders and builds
 *     sspd_bnb_set_hierarchy(bnb, hierarchy);
 *
 * It never changes the optimal objective, though it may change the choice among tied routes.
 * Solvers use it only while it is current, and otherwise search without it.
 *
 * One thread at a time may call the functions that take a non-const hierarchy. Solvers on other
 * threads can keep answering meanwhile, without it. Such a call is SSPD_ERROR_STATE while a solve
 * is using the hierarchy, and from the hierarchy's own callback. The graph cannot change during a
 * step. Only sspd_hierarchy_is_current() and sspd_hierarchy_stop() may be called on it from another
 * thread meanwhile. A step that fails or is stopped can be run again. */
#ifndef SSPD_HIERARCHY_H
#define SSPD_HIERARCHY_H

#include <sspd/bnb.h>
#include <sspd/common.h>
#include <sspd/graph.h>

SSPD_BEGIN_DECLS

typedef struct sspd_hierarchy sspd_hierarchy;

/* Makes an empty hierarchy. Solvers and batches keep theirs alive after it is destroyed. */
SSPD_API sspd_error sspd_hierarchy_create(const sspd_graph *graph, sspd_hierarchy **hierarchy);
SSPD_API void sspd_hierarchy_destroy(sspd_hierarchy *hierarchy);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_hierarchy_message(const sspd_hierarchy *hierarchy);

/* ---- The three steps. Each first runs the earlier ones that are missing or out of date. ---- */

/* Orders the vertices by nested dissection. This is the slowest step, and it reads no weight. */
SSPD_API sspd_error sspd_hierarchy_find_order(sspd_hierarchy *hierarchy);

/* Takes a stored order instead, from the least important vertex to the most. Any order gives right
 * answers, but a poor one takes more time and memory. Vertices that it lacks are put first. A
 * vertex that does not exist or that comes twice is SSPD_ERROR_ARGUMENT. */
SSPD_API sspd_error sspd_hierarchy_set_order(sspd_hierarchy *hierarchy, const sspd_vertex *vertices,
                                             size_t count);

/* Adds the shortcuts that the order calls for. It reads no weight, and drops those that the
 * shortcuts had. */
SSPD_API sspd_error sspd_hierarchy_build(sspd_hierarchy *hierarchy);

/* Gives the shortcuts their weights, which makes the hierarchy current. With a profile, each arc
 * counts with its least delay at any time, so one hierarchy is right for all slots. Solvers leave
 * it aside for a query whose means, in a slot or not, are over a quarter above those, since it
 * would slow them down. */
SSPD_API sspd_error sspd_hierarchy_customise(sspd_hierarchy *hierarchy);

/* ---- Using it ---- */

/* Gives a solver a hierarchy of the same graph, or none for NULL. A batch takes its model's. */
SSPD_API sspd_error sspd_bnb_set_hierarchy(sspd_bnb *bnb, const sspd_hierarchy *hierarchy);

/* Whether solvers may use it. Closing an arc, reopening it with sspd_graph_set_closed() and raising
 * a weight keep it current. Lowering a weight, or changing a shared variance, a slot's delay or the
 * network itself, calls for sspd_hierarchy_customise(). Safe from any thread while the graph is not
 * being changed. */
SSPD_API bool sspd_hierarchy_is_current(const sspd_hierarchy *hierarchy);

/* The order, which lasts until the next step, and its length. Without one, it gives NULL and 0. */
SSPD_API const sspd_vertex *sspd_hierarchy_order(const sspd_hierarchy *hierarchy, size_t *count);

/* ---- Memory, progress and stopping ---- */

/* The bytes that the hierarchy holds. A step briefly takes up to 100 more for each arc and vertex.
 */
SSPD_API size_t sspd_hierarchy_memory(const sspd_hierarchy *hierarchy);

/* Limits those bytes, from the next order or build on. At 0, the default, the limit is 64 MB plus
 * 1,000 bytes an arc. A graph without small separators, such as a random one, needs more, and a
 * step that sees so is SSPD_ERROR_TOO_LARGE. */
SSPD_API sspd_error sspd_hierarchy_set_memory_limit(sspd_hierarchy *hierarchy, size_t bytes);

typedef enum sspd_hierarchy_step {
    SSPD_HIERARCHY_ORDER = 0,
    SSPD_HIERARCHY_BUILD = 1,
    SSPD_HIERARCHY_CUSTOMISE = 2
} sspd_hierarchy_step;

/* `done` is a rough share of the step, from 0 to 1. SSPD_STOP ends it as SSPD_ERROR_INTERRUPTED. */
typedef sspd_reply sspd_hierarchy_progress_fn(void *user, sspd_hierarchy_step step, double done);

/* The callback runs at the start of each step, and about every millisecond. NULL removes it. */
SSPD_API sspd_error sspd_hierarchy_set_progress(sspd_hierarchy *hierarchy,
                                                sspd_hierarchy_progress_fn *progress, void *user);

/* Ends the running step soon, or the next one if none is running, as SSPD_ERROR_INTERRUPTED. Safe
 * from any thread and from a signal handler. The end of that call uses the request up. */
SSPD_API void sspd_hierarchy_stop(sspd_hierarchy *hierarchy);

SSPD_END_DECLS

#endif
