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
    sspd_vertex *stops;
    size_t stop_count;
    sspd_error stops_error; /* a failure of their last setter leaves the query incomplete */
    sspd_objective objective;
    double deadline;
    double penalty;
    double level;
    double departure;
    double arrival;
    double span; /* the seconds between the two, or NaN */
    bool times_failed;
    sspd_message message;
};

/* Unsets everything, the message too. */
void sspd_query_reset(sspd_query *query);

/* Makes a query the same as another, which may be of another graph. */
void sspd_query_copy(sspd_query *query, const sspd_query *original);

/* Checks that the query is complete and about this graph. If a setter's failure left it incomplete,
 * that failure's message is passed on. */
sspd_error sspd_query_check(const sspd_query *query, const sspd_graph *graph,
                            sspd_message *message);

#endif
