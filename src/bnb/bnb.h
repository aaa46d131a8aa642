/* The branch-and-bound handle, as the rest of the library sees it. */
#ifndef SSPD_BNB_BNB_H
#define SSPD_BNB_BNB_H

#include "bnb/view.h"
#include "solve/state.h"

#include <sspd/bnb.h>

struct sspd_bnb {
    sspd_relax relax; /* first, so that a pointer to it is one to the whole */
    sspd_policy select;
    sspd_policy plunge;
    sspd_route hint; /* the caller's starting route for the next solve */
};

/* Makes a solver with the model's graph, options and callbacks. */
sspd_error sspd_bnb_copy(const sspd_bnb *model, sspd_bnb **copy);

/* The paper's branch-and-bound, from the root relaxation on. */
sspd_error sspd_search_run(sspd_bnb *bnb);

/* Repeats it for the likeliest route. */
sspd_error sspd_likeliest_run(sspd_bnb *bnb);

#endif
