/* The query handle, as the rest of the library sees it. */
#ifndef SSPD_MODEL_QUERY_H
#define SSPD_MODEL_QUERY_H

#include "base/error.h"
#include "base/memory.h"

#include <sspd/query.h>

struct sspd_query {
    sspd_memory memory;
    const sspd_graph *graph;
    sspd_vertex source;
    sspd_vertex target;
    sspd_objective objective;
    double deadline;
    double penalty;
    double level;
    sspd_message message;
};

/* Unsets everything, the message too. */
void sspd_query_reset(sspd_query *query);

/* Checks that the query is complete and about this graph. If a setter's failure left it incomplete,
 * that failure's message is passed on. */
sspd_error sspd_query_check(const sspd_query *query, const sspd_graph *graph,
                            sspd_message *message);

#endif
