/* The routes on a map of the network around them. */
#include "cli/plot/map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    PADDING = 34,
    FAR = 8000,           /* pixels beyond which a point is pulled in */
    MOST_STREETS = 30000, /* which holds the file to about 600 kB */
    SLOT_BITS = 16
};

/* How far east of `x` the vertex lies, the shorter way round. */
static double east_of(const map *view, sspd_vertex vertex, double x) {
    const double difference = sspd_graph_vertex_x(view->shown->graph, vertex) - x;
    return view->shown->geographic && fabs(difference) > 180 ? remainder(difference, 360)
                                                             : difference;
}

point place_of(const map *view, sspd_vertex vertex) {
    const box frame = view->frame;
    const double x = east_of(view, vertex, view->centre.x);
    const double y = sspd_graph_vertex_y(view->shown->graph, vertex) - view->centre.y;
    const double pull = fmax(fmax(fabs(x * view->scale.x), fabs(y * view->scale.y)) / FAR, 1);
    return (point){(frame.left + frame.right) / 2 + x * view->scale.x / pull,
                   (frame.top + frame.bottom) / 2 - y * view->scale.y / pull};
}

/* Whether the shorter way between the two leads round the back of the map. */
static bool wraps(const map *view, sspd_vertex from, sspd_vertex to) {
    return view->shown->geographic &&
           fabs(east_of(view, from, view->centre.x) - east_of(view, to, view->centre.x)) > 180;
}

/* Takes the vertex in where it lies nearest to `x`, and gives that x. Longitudes may so pass 180.
 */
static double include(box *bounds, const map *view, sspd_vertex vertex, double x) {
    const sspd_graph *const graph = view->shown->graph;
    const double y = sspd_graph_vertex_y(graph, vertex);
    if (isnan(y)) {
        return x;
    }
    x = isnan(x) || !view->shown->geographic ? sspd_graph_vertex_x(graph, vertex)
                                             : x + east_of(view, vertex, x);
    *bounds = (box){fmin(bounds->left, x), fmin(bounds->top, y), fmax(bounds->right, x),
                    fmax(bounds->bottom, y)};
    return x;
}

/* Around the routes, or around the whole network if that is small or they have no extent. */
static box find_bounds(const map *view) {
    const plot *const shown = view->shown;
    box bounds = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (size_t at = 0; at < shown->count; at++) {
        const sspd_result *const result = shown->routes[at].result;
        double x = (double)NAN;
        for (size_t step = 0; step <= sspd_result_arc_count(result); step++) {
            x = include(&bounds, view, sspd_result_vertices(result)[step], x);
        }
    }
    if (view->small || !(bounds.right > bounds.left || bounds.bottom > bounds.top)) {
        for (sspd_vertex vertex = 0; vertex < sspd_graph_vertex_count(shown->graph); vertex++) {
            (void)include(&bounds, view, vertex, (bounds.left + bounds.right) / 2);
        }
    }
    return bounds;
}

/* A degree of longitude is cos(latitude) times as long as one of latitude. */
static void fit_map(map *view) {
    const box bounds = find_bounds(view);
    const box frame = view->frame;
    view->centre = (point){(bounds.left + bounds.right) / 2, (bounds.top + bounds.bottom) / 2};
    const double squeeze =
        view->shown->geographic ? fmax(cos(view->centre.y * acos(-1) / 180), 0.01) : 1;
    const double units =
        fmax((bounds.right - bounds.left) * squeeze / (frame.right - frame.left - 2 * PADDING),
             (bounds.bottom - bounds.top) / (frame.bottom - frame.top - 2 * PADDING));
    const double scale = units > 1e-200 ? 1 / units : 1;
    view->scale = (point){scale * squeeze, scale};
}

/* Whether the key is new to the set, in which 0 marks a free slot. */
static bool insert(uint64_t *slots, uint64_t key) {
    size_t slot = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SLOT_BITS));
    while (slots[slot] != 0 && slots[slot] != key) {
        slot = (slot + 1) % (1U << SLOT_BITS);
    }
    const bool fresh = slots[slot] == 0;
    slots[slot] = key;
    return fresh;
}

/* Moves the point to the lattice, and gives that node a number of 32 bits. */
static uint64_t snap(point *at, double pitch) {
    const double column = round(at->x / pitch);
    const double row = round(at->y / pitch);
    *at = (point){column * pitch, row * pitch};
    return (uint64_t)(column + 32768) << 16 | (uint64_t)(row + 32768);
}

/* Arcs that join the same nodes of the lattice are drawn once. False if there are still too many.
 */
static bool add_streets_at(text *out, const map *view, uint64_t *slots, double pitch) {
    const sspd_graph *const graph = view->shown->graph;
    size_t count = 0;
    memset(slots, 0, sizeof *slots << SLOT_BITS);
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph) && count <= MOST_STREETS; arc++) {
        const sspd_vertex tail = sspd_graph_arc_from(graph, arc);
        const sspd_vertex head = sspd_graph_arc_to(graph, arc);
        point from = place_of(view, tail);
        point to = place_of(view, head);
        const box extent = {fmin(from.x, to.x), fmin(from.y, to.y), fmax(from.x, to.x),
                            fmax(from.y, to.y)};
        if (isnan(from.x) || isnan(to.x) || !overlap(extent, view->frame) ||
            wraps(view, tail, head)) {
            continue;
        }
        const uint64_t one = snap(&from, pitch);
        const uint64_t other = snap(&to, pitch);
        if (one != other && insert(slots, one < other ? one << 32 | other : other << 32 | one)) {
            text_format(out, "M%g %gl%g %g%s", from.x, from.y, to.x - from.x, to.y - from.y,
                        ++count % 8 == 0 ? "\n" : "");
        }
    }
    return count <= MOST_STREETS;
}

static void add_streets(text *out, const map *view) {
    uint64_t *const slots = malloc(sizeof *slots << SLOT_BITS);
    if (slots == NULL) {
        out->failed = true;
        return;
    }
    text_format(out, "<path fill=\"none\" stroke=\"#c5cdd6\" stroke-width=\"%s\" d=\"",
                view->small ? "2" : "0.7");
    const size_t start = out->length;
    for (int halves = 1; !add_streets_at(out, view, slots, halves / 2.0);
         halves += 1 + halves / 3) {
        out->length = start;
    }
    text_add(out, "\"/>\n");
    free(slots);
}

/* The best route is wide and lies beneath, so that all show where they share a road. */
static void add_route(text *out, const map *view, const plotted_route *route) {
    const size_t count = sspd_result_arc_count(route->result);
    point last = {HUGE_VAL, HUGE_VAL};
    text_add(out, "<polyline points=\"");
    for (size_t at = 0; at <= count; at++) {
        const point next = place_of(view, sspd_result_vertices(route->result)[at]);
        if (!isnan(next.x) && (at == count || hypot(next.x - last.x, next.y - last.y) >= 1)) {
            text_format(out, "%.1f,%.1f ", next.x, next.y);
            last = next;
        }
    }
    text_add(out, "\"");
    add_stroke(out, route->role, route->role == ROLE_BEST ? 6 : 2.5);
    text_add(out, "/>\n");
}

void add_map(text *out, const plot *shown, box frame) {
    const size_t count = sspd_graph_vertex_count(shown->graph);
    map view = {.shown = shown, .frame = frame, .small = count <= FEW_VERTICES};
    fit_map(&view);
    for (int pass = 0; pass < 2; pass++) {
        text_format(out, "%s<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" rx=\"6\"%s\n",
                    pass == 0 ? "<clipPath id=\"map\">" : "<g clip-path=\"url(#map)\">", frame.left,
                    frame.top, frame.right - frame.left, frame.bottom - frame.top,
                    pass == 0 ? "/></clipPath>" : " fill=\"#f5f7fa\"/>");
    }
    add_streets(out, &view);
    for (size_t at = 0; at < shown->count; at++) {
        add_route(out, &view, &shown->routes[at]);
    }
    add_places(out, &view);
    text_add(out, "</g>\n");
}
