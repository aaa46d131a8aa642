/* The two choices that the search leaves open: which arc to branch on, and which to plunge along.
 *
 * A policy picks one of the candidates in a view. Its choice can cost time, never the optimum. */
#ifndef SSPD_POLICY_H
#define SSPD_POLICY_H

#include <sspd/common.h>

SSPD_BEGIN_DECLS

/* One or more candidates, each a prefix and an arc that leaves its end, in order along the path.
 * Those that are known to be hopeless are left out. It lasts until the callback returns. */
typedef struct sspd_view sspd_view;

/* Sets *choice below sspd_view_count() and returns SSPD_CONTINUE, or defers to the built-in policy
 * that the options name, or stops or fails. A choice out of range is SSPD_ERROR_CALLBACK. */
typedef sspd_reply sspd_policy_fn(void *user, sspd_view *view, size_t *choice);

SSPD_API size_t sspd_view_count(const sspd_view *view);
SSPD_API sspd_arc sspd_view_arc(const sspd_view *view, size_t candidate);

/* The place on the path: how many arcs the prefix has. */
SSPD_API size_t sspd_view_depth(const sspd_view *view, size_t candidate);

/* The arc's value in the relaxed solution. */
SSPD_API double sspd_view_flow(const sspd_view *view, size_t candidate);

/* No route that starts with the prefix and the arc is below both this and the incumbent. */
SSPD_API double sspd_view_bound(const sspd_view *view, size_t candidate);

/* The objective of the prefix and the arc, as if the route ended there. */
SSPD_API double sspd_view_objective(const sspd_view *view, size_t candidate);

/* The sums of the prefix, without the arc. Its variance includes what its arcs share. */
SSPD_API double sspd_view_prefix_cost(const sspd_view *view, size_t candidate);
SSPD_API double sspd_view_prefix_mean(const sspd_view *view, size_t candidate);
SSPD_API double sspd_view_prefix_variance(const sspd_view *view, size_t candidate);

/* The objective of the best route so far, or infinity. */
SSPD_API double sspd_view_incumbent(const sspd_view *view);

/* The next number in [0, 1) of the solver's seeded stream. */
SSPD_API double sspd_view_random(sspd_view *view);

/* The paper's policies, each an sspd_policy_fn that ignores `user`. Ties go to the lower bound,
 * then to the lower arc id. */

/* Selection a: the most flow anywhere on the path. */
SSPD_API sspd_reply sspd_select_a(void *user, sspd_view *view, size_t *choice);

/* Selection b: the most flow at the first vertex of the path that has a candidate. */
SSPD_API sspd_reply sspd_select_b(void *user, sspd_view *view, size_t *choice);

/* Plunging i: the most flow. */
SSPD_API sspd_reply sspd_plunge_i(void *user, sspd_view *view, size_t *choice);

/* Plunging ii: the lowest objective so far. */
SSPD_API sspd_reply sspd_plunge_ii(void *user, sspd_view *view, size_t *choice);

/* Random plunging: in proportion to flow, or uniformly when no candidate has any. */
SSPD_API sspd_reply sspd_plunge_random(void *user, sspd_view *view, size_t *choice);

SSPD_END_DECLS

#endif
