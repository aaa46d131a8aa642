/* The nearest vertex to a point, and what to tell a user about that point. */
#include <sspd/locator.h>

#include "base/number.h"
#include "connectivity/strong_parts.h"
#include "geo/kd_tree.h"
#include "graph/incidence.h"

#include <stdio.h>

/* Within these metres of a vertex, a point is on the network. */
static const double NEAR_METRES = 1000;

struct sspd_locator {
    sspd_memory memory;
    const sspd_graph *graph;
    sspd_incidence sides[2];
    sspd_kd_tree tree;
    bool *in_part;           /* by vertex, or NULL if any vertex will do */
    sspd_vertex not_degrees; /* the first vertex whose position is none, or SSPD_NONE */
};

static bool is_degrees(double latitude, double longitude) {
    return fabs(latitude) <= 90 && fabs(longitude) <= 360;
}

static sspd_kd_point point_at(double latitude, double longitude, sspd_vertex vertex) {
    return (sspd_kd_point){remainder(longitude, 360), latitude, vertex};
}

static sspd_kd_point point_of(const sspd_graph *graph, sspd_vertex vertex) {
    return point_at(sspd_graph_vertex_y(graph, vertex), sspd_graph_vertex_x(graph, vertex), vertex);
}

static sspd_error build(sspd_locator *locator, bool connected) {
    const sspd_graph *const graph = locator->graph;
    sspd_incidence *const sides = locator->sides;
    sspd_kd_tree *const tree = &locator->tree;
    if (connected) {
        SSPD_TRY(SSPD_RESERVE(&locator->memory, locator->in_part, graph->vertex_count));
        SSPD_TRY(sspd_mark_largest_part(graph, locator->in_part));
    }
    SSPD_TRY(sspd_incidence_build(&sides[0], &locator->memory, graph, SSPD_FORWARD));
    SSPD_TRY(sspd_incidence_build(&sides[1], &locator->memory, graph, SSPD_BACKWARD));
    SSPD_TRY(SSPD_RESERVE(&locator->memory, tree->points, graph->position_count));
    for (sspd_vertex vertex = 0; vertex < graph->position_count; vertex++) {
        const sspd_position position = graph->positions[vertex];
        if (isnan(position.x) || (sides[0].first[vertex] == sides[0].first[vertex + 1] &&
                                  sides[1].first[vertex] == sides[1].first[vertex + 1])) {
            continue;
        }
        if (!is_degrees(position.y, position.x)) {
            locator->not_degrees = vertex;
            return SSPD_OK;
        }
        if (!connected || locator->in_part[vertex]) {
            tree->points[tree->count++] = point_of(graph, vertex);
        }
    }
    return sspd_kd_tree_build(tree, &locator->memory);
}

static sspd_error create(const sspd_graph *graph, bool connected, sspd_locator **locator) {
    SSPD_TRY(SSPD_HANDLE_CREATE(graph, locator));
    (*locator)->graph = graph;
    (*locator)->not_degrees = SSPD_NONE;
    const sspd_error error = build(*locator, connected);
    if (error != SSPD_OK) {
        sspd_locator_destroy(*locator);
        *locator = NULL;
    }
    return error;
}

sspd_error sspd_locator_create(const sspd_graph *graph, sspd_locator **locator) {
    return create(graph, false, locator);
}

sspd_error sspd_locator_create_connected(const sspd_graph *graph, sspd_locator **locator) {
    return create(graph, true, locator);
}

void sspd_locator_destroy(sspd_locator *locator) {
    if (locator != NULL) {
        sspd_handle_destroy(&locator->memory, locator->graph);
    }
}

static bool has_open_arc(const void *user, sspd_vertex vertex) {
    const sspd_locator *const locator = user;
    for (const sspd_incidence *side = locator->sides; side < locator->sides + 2; side++) {
        for (uint32_t at = side->first[vertex]; at < side->first[vertex + 1]; at++) {
            if (sspd_graph_is_open(locator->graph, side->arcs[at])) {
                return true;
            }
        }
    }
    return false;
}

typedef struct lookup {
    sspd_error error;
    sspd_vertex vertex;
    double metres;
} lookup;

static lookup look_up(const sspd_locator *locator, double latitude, double longitude) {
    if (locator == NULL || locator->not_degrees != SSPD_NONE) {
        return (lookup){locator == NULL ? SSPD_ERROR_ARGUMENT : SSPD_ERROR_STATE, SSPD_NONE,
                        (double)NAN};
    }
    if (!is_degrees(latitude, longitude)) {
        return (lookup){SSPD_ERROR_ARGUMENT, SSPD_NONE, (double)NAN};
    }
    const sspd_kd_point from = point_at(latitude, longitude, SSPD_NONE);
    const sspd_kd_point *const nearest =
        sspd_kd_tree_nearest(&locator->tree, from, has_open_arc, locator);
    return nearest == NULL
               ? (lookup){SSPD_ERROR_NOT_FOUND, SSPD_NONE, (double)NAN}
               : (lookup){SSPD_OK, nearest->vertex, sspd_great_circle_metres(from, *nearest)};
}

sspd_error sspd_locator_nearest(const sspd_locator *locator, double latitude, double longitude,
                                sspd_vertex *vertex, double *metres) {
    const lookup found = look_up(locator, latitude, longitude);
    if (vertex != NULL) {
        *vertex = found.vertex;
    }
    if (metres != NULL) {
        *metres = found.metres;
    }
    return found.error;
}

/* Where vertices are far apart, as on a motorway, so may a point on the network be from them. */
static bool is_near(const sspd_locator *locator, lookup found) {
    if (found.error != SSPD_OK || found.metres <= NEAR_METRES) {
        return found.error == SSPD_OK;
    }
    const sspd_graph *const graph = locator->graph;
    for (const sspd_incidence *side = locator->sides; side < locator->sides + 2; side++) {
        for (uint32_t at = side->first[found.vertex]; at < side->first[found.vertex + 1]; at++) {
            const sspd_arc arc = side->arcs[at];
            if (found.metres <=
                sspd_great_circle_metres(point_of(graph, sspd_graph_tail(graph, arc)),
                                         point_of(graph, sspd_graph_head(graph, arc)))) {
                return true;
            }
        }
    }
    return false;
}

static void word_failure(const sspd_locator *locator, double latitude, double longitude,
                         sspd_error error, sspd_message *words) {
    if (locator == NULL) {
        sspd_message_set(words, "the locator is NULL");
    } else if (error == SSPD_ERROR_STATE) {
        const double x = sspd_graph_vertex_x(locator->graph, locator->not_degrees);
        const double y = sspd_graph_vertex_y(locator->graph, locator->not_degrees);
        sspd_message_set(words,
                         "a point needs positions in degrees of longitude and latitude, but %s "
                         "lies at x = %s, y = %s%s",
                         sspd_graph_describe(locator->graph, locator->not_degrees).text,
                         sspd_number_format(x).text, sspd_number_format(y).text,
                         is_degrees(x, y) ? "; the two look swapped" : "");
    } else if (error == SSPD_ERROR_NOT_FOUND && locator->in_part != NULL &&
               locator->graph->position_count > 0) {
        sspd_message_set(words,
                         "no vertex with a position has a route to the largest strongly "
                         "connected part and back; if the arcs run both ways, give --undirected");
    } else if (error == SSPD_ERROR_NOT_FOUND) {
        sspd_message_set(words, "%s",
                         locator->tree.count > 0
                             ? "no vertex with a position has an open arc"
                             : "a point needs the positions of the vertices, and the network has "
                               "none: give --coordinates");
    } else {
        sspd_message_set(words, "the point %s,%s is not a latitude and a longitude in degrees",
                         sspd_number_format(latitude).text, sspd_number_format(longitude).text);
    }
}

static sspd_point_status judge(const sspd_locator *locator, double latitude, double longitude,
                               sspd_message *words) {
    const lookup found = look_up(locator, latitude, longitude);
    if (is_near(locator, found)) {
        words->text[0] = '\0';
        return SSPD_POINT_NEAR;
    }
    if (found.error != SSPD_OK) {
        word_failure(locator, latitude, longitude, found.error, words);
    } else {
        sspd_message_set(words,
                         "the point %s,%s is far off the network: %s km from the nearest "
                         "%svertex, %s",
                         sspd_number_format(latitude).text, sspd_number_format(longitude).text,
                         sspd_number_format(round(found.metres / 100) / 10).text,
                         locator->in_part != NULL ? "connected " : "",
                         sspd_graph_describe(locator->graph, found.vertex).text);
    }
    const lookup other = look_up(locator, longitude, latitude);
    /* A point just outside a town is still a hundred times nearer than its mirror image. */
    const bool is_swapped =
        other.error == SSPD_OK && (is_near(locator, other) || !(found.metres < 100 * other.metres));
    if (is_swapped) {
        sspd_message_set(words, "%s; latitude and longitude look swapped: try %s,%s", words->text,
                         sspd_number_format(longitude).text, sspd_number_format(latitude).text);
    }
    return found.error != SSPD_OK ? SSPD_POINT_FAILED
           : is_swapped           ? SSPD_POINT_SWAPPED
                                  : SSPD_POINT_FAR;
}

sspd_point_status sspd_locator_check(const sspd_locator *locator, double latitude, double longitude,
                                     char *text, size_t size) {
    sspd_message words;
    const sspd_point_status status = judge(locator, latitude, longitude, &words);
    if (text != NULL) {
        (void)snprintf(text, size, "%s", words.text);
    }
    return status;
}
