/* The network: directed arcs, each with a cost and a random delay.
 *
 * Cycles, loops, parallel arcs and zeros are all allowed. A cost, mean or variance lies between 0
 * and SSPD_MAX_VALUE. An infinite cost or mean closes the arc, and only then may the variance be
 * infinite too.
 *
 * A call that takes a non-const graph changes it, and must not overlap any other use of that graph.
 * The exceptions are sspd_graph_destroy() and sspd_reader_create(). A change during a solve or a
 * batch, from a callback for instance, is SSPD_ERROR_STATE. A call that fails changes nothing.
 * Existing solvers see a change on their next query. */
#ifndef SSPD_GRAPH_H
#define SSPD_GRAPH_H

#include <sspd/common.h>

/* Past these counts, adding is SSPD_ERROR_TOO_LARGE. */
#define SSPD_MAX_VERTICES 1000000000U
#define SSPD_MAX_ARCS 2000000000U

/* A junction with a banned turn may have this many turns: its entries that have bans, times its
 * exits. Past that, preparing the graph or solving on it is SSPD_ERROR_TOO_LARGE. */
#define SSPD_MAX_TURNS 1048576U

#define SSPD_MAX_SKEWNESS 100

/* Every vertex, for sspd_graph_find_arc(). A name that was not found gives SSPD_NONE, which is
 * none. */
#define SSPD_ANY (UINT32_MAX - 1)

SSPD_BEGIN_DECLS

typedef struct sspd_graph sspd_graph;

/* Makes an empty graph. */
SSPD_API sspd_error sspd_graph_create(sspd_graph **graph);

/* The same, with an allocator for the graph and for every handle that is made from it. */
SSPD_API sspd_error sspd_graph_create_with_allocator(sspd_allocator_fn *allocator, void *user,
                                                     sspd_graph **graph);

/* Makes an independent graph with the same ids, names, weights, bans, profile and allocator. */
SSPD_API sspd_error sspd_graph_copy(const sspd_graph *graph, sspd_graph **copy);

SSPD_API void sspd_graph_destroy(sspd_graph *graph);

/* The cause of the last failure, or "". */
SSPD_API const char *sspd_graph_message(const sspd_graph *graph);

/* ---- Building. An output for a new id may be NULL. Amortised O(1) a vertex or arc. ---- */

/* Adds `count` vertices without names, numbered from *first. */
SSPD_API sspd_error sspd_graph_add_vertices(sspd_graph *graph, size_t count, sspd_vertex *first);

/* Gives the vertex of that name, adding it if it is new. A name is any text that is not empty; give
 * sparse ids, such as OpenStreetMap's, as names. An integer with zero decimals is the same name as
 * the integer: "7.0" is "7". */
SSPD_API sspd_error sspd_graph_add_named_vertex(sspd_graph *graph, const char *name,
                                                sspd_vertex *vertex);

/* Adds an arc between two vertices that exist. */
SSPD_API sspd_error sspd_graph_add_arc(sspd_graph *graph, sspd_vertex from, sspd_vertex to,
                                       double cost, double mean, double variance, sspd_arc *arc);

/* Adds an arc between two names, and a vertex for each name that is new. */
SSPD_API sspd_error sspd_graph_add_named_arc(sspd_graph *graph, const char *from, const char *to,
                                             double cost, double mean, double variance,
                                             sspd_arc *arc);

/* Adds `count` arcs between vertices that exist, numbered from *first: all of them, or none. */
SSPD_API sspd_error sspd_graph_add_arcs(sspd_graph *graph, size_t count, const sspd_vertex *from,
                                        const sspd_vertex *to, const double *cost,
                                        const double *mean, const double *variance,
                                        sspd_arc *first);

/* Names an arc that has no name yet, by a map's link id for instance. Several arcs may have the
 * same name, as the two directions of a link do. Names are compared as those of vertices are. */
SSPD_API sspd_error sspd_graph_set_arc_name(sspd_graph *graph, sspd_arc arc, const char *name);

/* Sets whether routes may pass through the vertex, as they may by default. They can always start
 * or end there. */
SSPD_API sspd_error sspd_graph_set_through(sspd_graph *graph, sspd_vertex vertex, bool allowed);

/* Forbids routes to take the arc `to` straight after the arc `from`, also at a stop. `from` must
 * end where `to` starts. A best route may then pass a vertex twice. To ban a turn again changes
 * nothing. */
SSPD_API sspd_error sspd_graph_ban_turn(sspd_graph *graph, sspd_arc from, sspd_arc to);

/* Places the vertex on a map: x is the longitude or easting. The solvers do not use positions. */
SSPD_API sspd_error sspd_graph_set_position(sspd_graph *graph, sspd_vertex vertex, double x,
                                            double y);

/* Builds the adjacency lists now, in O(vertices + arcs). Otherwise the first solves after a new
 * vertex, arc or ban or sspd_graph_set_through() do it, within their time limits. Safe from any
 * number of threads. */
SSPD_API sspd_error sspd_graph_prepare(const sspd_graph *graph);

/* ---- Live traffic. The time does not grow with the network, and nothing is rebuilt. ---- */

SSPD_API sspd_error sspd_graph_set_cost(sspd_graph *graph, sspd_arc arc, double cost);
SSPD_API sspd_error sspd_graph_set_mean(sspd_graph *graph, sspd_arc arc, double mean);
SSPD_API sspd_error sspd_graph_set_variance(sspd_graph *graph, sspd_arc arc, double variance);
SSPD_API sspd_error sspd_graph_set_weights(sspd_graph *graph, sspd_arc arc, double cost,
                                           double mean, double variance);

/* Sets the part of the arc's variance that comes from a factor common to all arcs, such as rain. It
 * lies between 0, which is the default, and the arc's variance. Over a route's arcs,
 *
 *     route's variance = sum(variance - shared_variance) + sum(sqrt(shared_variance))^2
 *
 * When the arc's variance changes, the same fraction of it stays shared. A graph's first value
 * above 0 allocates room for all its arcs, once. */
SSPD_API sspd_error sspd_graph_set_shared_variance(sspd_graph *graph, sspd_arc arc,
                                                   double shared_variance);

/* Sets the weights of `count` arcs: all of them, or none. NULL for `arcs` stands for the ids from
 * 0, and a weight whose array is NULL stays as the single setters leave it. An arc that comes twice
 * gets its last values. */
SSPD_API sspd_error sspd_graph_set_many_weights(sspd_graph *graph, size_t count,
                                                const sspd_arc *arcs, const double *cost,
                                                const double *mean, const double *variance,
                                                const double *shared_variance);

/* Reads them likewise, into each array that is not NULL. An arc that does not exist gives NaN. */
SSPD_API void sspd_graph_get_many_weights(const sspd_graph *graph, size_t count,
                                          const sspd_arc *arcs, double *cost, double *mean,
                                          double *variance, double *shared_variance);

/* Closes the arc, or reopens it with the weights that it kept meanwhile. */
SSPD_API sspd_error sspd_graph_set_closed(sspd_graph *graph, sspd_arc arc, bool closed);

/* ---- The whole network ---- */

/* Sets the skewness of every route's delay, from 0 to SSPD_MAX_SKEWNESS. At 0, the default, delays
 * are normal. Above it, a route's delay keeps its mean and standard deviation, and has the shape of
 * a lognormal, whose late tail is longer. */
SSPD_API sspd_error sspd_graph_set_skewness(sspd_graph *graph, double skewness);
SSPD_API double sspd_graph_skewness(const sspd_graph *graph);

/* Says how many seconds one unit of the delays has, such as 60 for minutes, from 1e-12 to 1e12. It
 * converts no weight. Clock times need it, and take seconds while sspd_graph_time_unit() is NaN. */
SSPD_API sspd_error sspd_graph_set_time_unit(sspd_graph *graph, double seconds);

/* ---- Reading. O(1). ---- */

SSPD_API size_t sspd_graph_vertex_count(const sspd_graph *graph);
SSPD_API size_t sspd_graph_arc_count(const sspd_graph *graph);

/* The vertex of that name, or SSPD_NONE. */
SSPD_API sspd_vertex sspd_graph_find_vertex(const sspd_graph *graph, const char *name);

/* The name, which lives as long as the graph, or NULL if the vertex has none. */
SSPD_API const char *sspd_graph_vertex_name(const sspd_graph *graph, sspd_vertex vertex);
SSPD_API bool sspd_graph_vertex_through(const sspd_graph *graph, sspd_vertex vertex);

/* The position, or NaN if the vertex has none. */
SSPD_API double sspd_graph_vertex_x(const sspd_graph *graph, sspd_vertex vertex);
SSPD_API double sspd_graph_vertex_y(const sspd_graph *graph, sspd_vertex vertex);

/* The name, which lives as long as the graph, or NULL if the arc has none. */
SSPD_API const char *sspd_graph_arc_name(const sspd_graph *graph, sspd_arc arc);

/* An arc of that name, or SSPD_NONE. Start with SSPD_NONE for `after`, and go on from each answer
 * to get the others, from the last that was named to the first. */
SSPD_API sspd_arc sspd_graph_find_named_arc(const sspd_graph *graph, const char *name,
                                            sspd_arc after);

SSPD_API sspd_vertex sspd_graph_arc_from(const sspd_graph *graph, sspd_arc arc);
SSPD_API sspd_vertex sspd_graph_arc_to(const sspd_graph *graph, sspd_arc arc);
SSPD_API double sspd_graph_arc_cost(const sspd_graph *graph, sspd_arc arc);
SSPD_API double sspd_graph_arc_mean(const sspd_graph *graph, sspd_arc arc);
SSPD_API double sspd_graph_arc_variance(const sspd_graph *graph, sspd_arc arc);
SSPD_API double sspd_graph_arc_shared_variance(const sspd_graph *graph, sspd_arc arc);

/* Whether sspd_graph_set_closed() has closed it. */
SSPD_API bool sspd_graph_arc_closed(const sspd_graph *graph, sspd_arc arc);

/* Whether routes may use the arc: it was not closed, and its cost and mean are finite. */
SSPD_API bool sspd_graph_arc_open(const sspd_graph *graph, sspd_arc arc);

/* The number of banned turns, and whether one is banned. */
SSPD_API size_t sspd_graph_ban_count(const sspd_graph *graph);
SSPD_API bool sspd_graph_turn_banned(const sspd_graph *graph, sspd_arc from, sspd_arc to);

/* The first arc from one vertex to another with an id above `after`, open or not, or SSPD_NONE.
 * Start with SSPD_NONE for `after`, and go on from each answer to get parallel arcs. SSPD_ANY for
 * one of the vertices stands for any, which lists the other's arcs. After sspd_graph_prepare(),
 * which this calls, it takes time in proportion to a vertex's arcs and the graph's loops. */
SSPD_API sspd_arc sspd_graph_find_arc(const sspd_graph *graph, sspd_vertex from, sspd_vertex to,
                                      sspd_arc after);

SSPD_END_DECLS

#endif
