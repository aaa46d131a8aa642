/* What a policy is shown, and how it is asked. */
#ifndef SSPD_BNB_VIEW_H
#define SSPD_BNB_VIEW_H

#include "solve/state.h"

#include <sspd/policy.h>

/* An arc that leaves a prefix and has not been examined with it. */
typedef struct sspd_candidate {
    double flow;
    double bound;
    uint32_t prefix;
    uint32_t arc; /* of the subgraph */
} sspd_candidate;

struct sspd_view {
    sspd_relax *relax;
    const sspd_prefix *prefixes;
    const sspd_candidate *candidates;
    size_t count;
};

typedef struct sspd_policy {
    sspd_policy_fn *choose; /* the caller's, or NULL */
    void *user;
} sspd_policy;

/* Asks the caller's policy, or the built-in one if there is none or it defers. */
sspd_error sspd_policy_ask(const sspd_policy *policy, sspd_policy_fn *built_in, const char *name,
                           sspd_view *view, size_t *choice);

#endif
