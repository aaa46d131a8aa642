/* What the paper leaves open in its projected stochastic gradient method; docs/method.md lists
 * the options that go with it. For a search, set these on sspd_bnb_relax(). */
#ifndef SSPD_GRADIENT_H
#define SSPD_GRADIENT_H

#include <sspd/common.h>
#include <sspd/relax.h>

/* `gradient` takes every graph. Its matrix grows with the branching of the flow, and counts towards
 * SSPD_OPTION_MEMORY_LIMIT. */
#define SSPD_GRADIENT_MAX_VERTICES SSPD_MAX_VERTICES
#define SSPD_GRADIENT_MAX_ARCS SSPD_MAX_ARCS

SSPD_BEGIN_DECLS

/* The step of iteration k. It has no unit: the solver multiplies it by SSPD_OPTION_STEP_SCALE and
 * divides it by the size of the gradient at the iterate. On a large network it also lengthens it
 * for a long route. */
typedef enum sspd_step_rule {
    SSPD_STEP_POWER = 0,   /* 5 / k^0.7 */
    SSPD_STEP_ROOT = 1,    /* 2 / sqrt(k) */
    SSPD_STEP_HARMONIC = 2 /* 30 / k */
} sspd_step_rule;

/* The chance that iteration k releases a constraint x[arc] = 0, where p is
 * SSPD_OPTION_RELEASE_PROBABILITY. While that is unset, p is 0.05 if guided and otherwise 0.5. */
typedef enum sspd_release_rule {
    SSPD_RELEASE_GUIDED = 0,   /* 1 on the shortest paths of the last certificates, elsewhere p */
    SSPD_RELEASE_CONSTANT = 1, /* p */
    SSPD_RELEASE_DECAYING = 2  /* 1 on those paths, elsewhere p / sqrt(k) */
} sspd_release_rule;

/* A caller's own rules. Each relaxation counts its iterations from 1. On a large network, only the
 * arcs near the flow come up for release. The output arrives holding the built-in rule's value. A
 * step that is negative or not finite, or a probability that is not from 0 to 1, is
 * SSPD_ERROR_CALLBACK. No answer can make a bound untrue. */
typedef sspd_reply sspd_step_fn(void *user, uint64_t iteration, double *step);
typedef sspd_reply sspd_release_fn(void *user, uint64_t iteration, sspd_arc arc,
                                   double *probability);

/* NULL removes the callback. */
SSPD_API sspd_error sspd_relax_set_step(sspd_relax *relax, sspd_step_fn *step, void *user);
SSPD_API sspd_error sspd_relax_set_release(sspd_relax *relax, sspd_release_fn *release, void *user);

/* Copies the flow from which `gradient` and `frank-wolfe` start every later solve, in the form that
 * a result gives: arcs, and a finite flow of 0 or more on each. A count of 0 goes back to starting
 * from the cheapest route, or in a corridor from the best one known. At each solve it must be a
 * unit flow from source to target, to within 1e-6, over arcs that a route may use and with 1 on the
 * prefix, or the solve is SSPD_ERROR_ARGUMENT. Its cycles are dropped. The solvers of a batch do
 * not use it. */
SSPD_API sspd_error sspd_relax_set_start(sspd_relax *relax, const sspd_arc *arcs,
                                         const double *flow, size_t count);

SSPD_END_DECLS

#endif
