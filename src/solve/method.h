/* What the search asks of a relaxation. Vertices and arcs are those of the solve's subgraph.
 *
 * Any call may return SSPD_HALTED from a polling point. A method keeps its arrays in the `work`
 * pool, under a state of its own that it makes on first use. That pool and state are dropped when
 * an allocation fails, and otherwise kept from query to query. */
#ifndef SSPD_SOLVE_METHOD_H
#define SSPD_SOLVE_METHOD_H

#include "graph/sums.h"

#include <sspd/relax.h>

/* A path from the source that is fixed. */
typedef struct sspd_prefix {
    sspd_sums sums;
    uint32_t vertex; /* where it ends, which is not the target */
    uint32_t arc;    /* its last arc, or SSPD_NONE at the source */
    uint32_t parent; /* the search's number for the prefix without that arc */
    uint32_t depth;
} sspd_prefix;

typedef struct sspd_method {
    const char *name;
    bool serves_levels; /* the objectives other than the penalty */
    bool serves_stops;

    /* Its bounds must hold for flows that split, as the paper's do. It then gets every arc on its
     * own, and nothing that is true of routes alone may prune for it. */
    bool relaxes_flows;

    /* `price` gives all that it knows. The search then skips `solve`, and since a new plunge costs
     * nothing to start, may end one early. */
    bool prices_suffice;

    /* Builds the subgraph and relaxes the whole query: raises the solve's bound, and offers the
     * routes that it comes across. Afterwards the subgraph holds every route that beats the
     * cutoff and is below `covered`, unless the solve is settled. The root then counts as the last
     * prefix solved. */
    sspd_error (*open)(sspd_relax *relax);

    /* Relaxes the routes that start with a prefix, and raises `*bound` to what it can certify. It
     * may stop short once that reaches the cutoff. */
    sspd_error (*solve)(sspd_relax *relax, const sspd_prefix *prefix, double *bound);

    /* For each arc that leaves the prefix, in order: its flow in the last solution, and a bound on
     * the routes that take it, in constant time an arc. The bound may be 0, and is infinite for a
     * dead end. It is called for the prefix last solved, then for each extension as a plunge goes.
     */
    void (*price)(sspd_relax *relax, const sspd_prefix *prefix, double *flows, double *bounds);

    /* Called as a search grows long, or NULL. It may strengthen the relaxation. If it changes the
     * subgraph or settles the solve, it sets `*rebuilt`, and the search starts again. */
    sspd_error (*tighten)(sspd_relax *relax, bool *rebuilt);

    /* Like `open`, when a search has ended with `covered` below the cutoff. NULL if it never is. */
    sspd_error (*widen)(sspd_relax *relax);
} sspd_method;

const sspd_method *sspd_trees_method(void);
const sspd_method *sspd_gradient_method(void);
const sspd_method *sspd_frank_wolfe_method(void);

#endif
