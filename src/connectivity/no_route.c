/* Why a query has no route: the leg that fails, and its obstacles in words. */
#include "connectivity/reachability.h"
#include "model/query.h"

struct sspd_connectivity {
    sspd_reachability reach;
    unsigned obstacles;
    size_t leg;
    sspd_message reason;
    sspd_message message;
};

sspd_error sspd_connectivity_create(const sspd_graph *graph, sspd_connectivity **connectivity) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, connectivity));
    (*connectivity)->reach.graph = graph;
    return SSPD_OK;
}

void sspd_connectivity_destroy(sspd_connectivity *connectivity) {
    if (connectivity != NULL) {
        sspd_handle_destroy(&connectivity->reach.memory, connectivity->reach.graph);
    }
}

const char *sspd_connectivity_message(const sspd_connectivity *connectivity) {
    return connectivity == NULL ? "the connectivity is NULL" : connectivity->message.text;
}

/* The source, the stops and the target in turn: leg k runs from place k to place k + 1. */
static sspd_vertex waypoint(const sspd_query *query, size_t place) {
    return place == 0                              ? sspd_query_source(query)
           : place <= sspd_query_stop_count(query) ? sspd_query_stop(query, place - 1)
                                                   : sspd_query_target(query);
}

static void word(sspd_connectivity *connectivity, const sspd_query *query, size_t leg,
                 unsigned obstacles) {
    static const char *const rules[] = {
        [SSPD_OBSTACLE_CLOSED] = "closed arcs",
        [SSPD_OBSTACLE_TURNS] = "banned turns",
        [SSPD_OBSTACLE_CLOSED | SSPD_OBSTACLE_TURNS] = "closed arcs and banned turns",
        [SSPD_OBSTACLE_ZONES] = "zones",
        [SSPD_OBSTACLE_ZONES | SSPD_OBSTACLE_CLOSED] = "closed arcs and zones",
        [SSPD_OBSTACLE_ZONES | SSPD_OBSTACLE_TURNS] = "banned turns and zones",
        [SSPD_OBSTACLE_DIRECTION - 1] = "closed arcs, banned turns and zones",
    };
    const sspd_message from = sspd_graph_describe(query->graph, waypoint(query, leg));
    const sspd_message to = sspd_graph_describe(query->graph, waypoint(query, leg + 1));
    sspd_message *const reason = &connectivity->reason;
    if (obstacles == SSPD_OBSTACLE_SEPARATE) {
        sspd_message_set(reason, "%s and %s lie in separate parts of the network", from.text,
                         to.text);
    } else if (obstacles == SSPD_OBSTACLE_DIRECTION) {
        sspd_message_set(reason,
                         "%s is joined to %s only against the direction of the arcs; if they run "
                         "both ways, give --undirected",
                         from.text, to.text);
    } else {
        sspd_message_set(
            reason, "%s is joined to %s only through %s%s", from.text, to.text, rules[obstacles],
            (obstacles & SSPD_OBSTACLE_ZONES) != 0 ? ", which take no through traffic" : "");
    }
    if (sspd_query_stop_count(query) > 0) {
        sspd_message_set(reason, "on leg %zu of %zu, %s", leg + 1, sspd_query_stop_count(query) + 1,
                         reason->text);
    }
    connectivity->obstacles = obstacles;
    connectivity->leg = leg;
}

/* Each leg may have a route alone, and yet a stop have no allowed turn from one to the next. */
static sspd_error explain_turns_at_stops(sspd_connectivity *connectivity, const sspd_query *query) {
    size_t arrival_count = 0;
    for (size_t leg = 0; leg <= sspd_query_stop_count(query); leg++) {
        const sspd_vertex from = waypoint(query, leg);
        const sspd_vertex to = waypoint(query, leg + 1);
        if (from != to) {
            SSPD_TRY(sspd_reachability_drive(&connectivity->reach, from, to, &arrival_count));
            if (arrival_count == 0) {
                word(connectivity, query, leg, SSPD_OBSTACLE_TURNS);
                break;
            }
        }
    }
    return SSPD_OK;
}

static sspd_error explain(sspd_connectivity *connectivity, const sspd_query *query) {
    SSPD_TRY(sspd_reachability_prepare(&connectivity->reach));
    for (size_t leg = 0; leg <= sspd_query_stop_count(query); leg++) {
        const unsigned obstacles = sspd_reachability_obstacles(
            &connectivity->reach, waypoint(query, leg), waypoint(query, leg + 1));
        if (obstacles != 0) {
            word(connectivity, query, leg, obstacles);
            return SSPD_OK;
        }
    }
    return sspd_query_stop_count(query) > 0 && sspd_graph_ban_count(query->graph) > 0
               ? explain_turns_at_stops(connectivity, query)
               : SSPD_OK;
}

sspd_error sspd_connectivity_explain(sspd_connectivity *connectivity, const sspd_query *query) {
    if (connectivity == NULL) {
        return SSPD_ERROR_ARGUMENT;
    }
    connectivity->obstacles = 0;
    connectivity->leg = 0;
    connectivity->reason.text[0] = '\0';
    SSPD_TRY(sspd_query_check(query, connectivity->reach.graph, &connectivity->message));
    return sspd_message_finish(&connectivity->message, explain(connectivity, query));
}

unsigned sspd_connectivity_obstacles(const sspd_connectivity *connectivity) {
    return connectivity == NULL ? 0 : connectivity->obstacles;
}

size_t sspd_connectivity_leg(const sspd_connectivity *connectivity) {
    return connectivity == NULL ? 0 : connectivity->leg;
}

const char *sspd_connectivity_reason(const sspd_connectivity *connectivity) {
    return connectivity == NULL ? "" : connectivity->reason.text;
}
