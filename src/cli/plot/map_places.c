/* The marks of vertices on the map, and where their names hide least. */
#include "cli/plot/map.h"

#include <math.h>
#include <stdio.h>

enum {
    NAMED_STOPS = 8, /* with more, a large map has only their numbers */
    NAME_ROOM = 130
};

/* How much of the line runs through the box, by samples. */
static double crossing(point from, point to, box area) {
    double inside = 0;
    for (int step = 0; step <= 32; step++) {
        const double x = from.x + (to.x - from.x) * step / 32;
        const double y = from.y + (to.y - from.y) * step / 32;
        inside += overlap((box){x - 4, y - 4, x + 4, y + 4}, area);
    }
    return inside == 0 ? 0 : inside * hypot(to.x - from.x, to.y - from.y) / 32;
}

static double arc_crossing(const map *view, sspd_arc arc, box area) {
    return crossing(place_of(view, sspd_graph_arc_from(view->shown->graph, arc)),
                    place_of(view, sspd_graph_arc_to(view->shown->graph, arc)), area);
}

/* What a name in that area would hide. */
static double clutter(const map *view, box area) {
    const plot *const shown = view->shown;
    double sum = 0;
    for (size_t at = 0; at < view->name_count; at++) {
        sum += overlap(area, view->names[at]) ? 1000 : 0;
    }
    for (sspd_arc arc = 0; view->small && arc < sspd_graph_arc_count(shown->graph); arc++) {
        sum += arc_crossing(view, arc, area) / 8;
    }
    for (size_t at = 0; at < shown->count; at++) {
        const sspd_result *const result = shown->routes[at].result;
        for (size_t step = 0; step < sspd_result_arc_count(result); step++) {
            sum += arc_crossing(view, sspd_result_arcs(result)[step], area);
        }
    }
    return sum;
}

/* The clearest of the eight areas around a point, each moved to lie within the frame. */
static box find_room(const map *view, point at, double radius, double width, double height) {
    static const point ways[] = {{0, -1}, {0, 1}, {1, 0},   {-1, 0},
                                 {1, -1}, {1, 1}, {-1, -1}, {-1, 1}};
    const box frame = view->frame;
    const box dot = {at.x - 4, at.y - 4, at.x + 4, at.y + 4};
    box best = {0};
    double least = HUGE_VAL;
    for (size_t way = 0; way < COUNT_OF(ways); way++) {
        const double gap = radius + (ways[way].x != 0 && ways[way].y != 0 ? -1 : 3);
        const double x = at.x + ways[way].x * (gap + width / 2) - width / 2;
        const double y = at.y + ways[way].y * (gap + height / 2) - height / 2;
        const double left = fmin(fmax(x, frame.left + 3), frame.right - 3 - width);
        const box area = {left, y, left + width, y + height};
        const double hidden = clutter(view, area) + fabs(left - x) / 8 + 1000 * overlap(area, dot);
        if (hidden < least) {
            least = hidden;
            best = area;
        }
    }
    return best;
}

static void add_place_name(text *out, map *view, sspd_vertex vertex, bool is_bold, double radius) {
    const char *const name = sspd_graph_vertex_name(view->shown->graph, vertex);
    const double size = is_bold ? 13 : 11;
    const double measured = is_bold ? size * 1.1 : size; /* bold is wider */
    const box area = find_room(view, place_of(view, vertex), radius,
                               fmin(width_of(name, measured), NAME_ROOM), size);
    view->names[view->name_count++] = area;
    text_format(out,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"%g\" %s " HALO ">",
                (area.left + area.right) / 2, area.bottom - 2, size,
                is_bold ? "font-weight=\"bold\"" : "fill=\"" FAINT "\"");
    add_name(out, name, measured, NAME_ROOM);
    text_add(out, "</text>\n");
}

static void add_place(text *out, map *view, sspd_vertex vertex, bool is_end) {
    const point at = place_of(view, vertex);
    const bool is_target = vertex == sspd_query_target(view->shown->query);
    if (!isnan(at.x)) {
        text_format(out,
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\" stroke=\"%s\" "
                    "stroke-width=\"%s\"/>\n",
                    at.x, at.y, is_end ? 6 : 3, is_target ? INK : "#fff", is_end ? INK : FAINT,
                    is_end ? "2.5" : "1.2");
        add_place_name(out, view, vertex, is_end, 6);
    }
}

static bool is_endpoint(const sspd_query *query, sspd_vertex vertex) {
    return vertex == sspd_query_source(query) || vertex == sspd_query_target(query);
}

/* The place of the first stop at the vertex from `first` on, or the count of stops. */
static size_t find_stop(const sspd_query *query, sspd_vertex vertex, size_t first) {
    while (first < sspd_query_stop_count(query) && sspd_query_stop(query, first) != vertex) {
        first++;
    }
    return first;
}

/* A tag with the stop's number, and those of later stops at the same vertex. */
static void add_stop(text *out, map *view, size_t place) {
    const sspd_query *const query = view->shown->query;
    const size_t count = sspd_query_stop_count(query);
    const sspd_vertex vertex = sspd_query_stop(query, place);
    const point at = place_of(view, vertex);
    if (isnan(at.x) || find_stop(query, vertex, 0) < place) {
        return;
    }
    char numbers[32];
    size_t length = 0;
    for (; place < count && length < 8; place = find_stop(query, vertex, place + 1)) {
        length += (size_t)snprintf(numbers + length, sizeof numbers - length, "%s%zu",
                                   length > 0 ? ", " : "", place + 1);
    }
    const double width = fmax(width_of(numbers, 11) + 6 + 10 * (place < count), 16);
    text_format(out,
                "<g class=\"stop\"><rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"16\" "
                "rx=\"3\" fill=\"" INK "\" stroke=\"#fff\"/>"
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"11\" "
                "font-weight=\"bold\" fill=\"#fff\">%s%s</text></g>\n",
                at.x - width / 2, at.y - 8, width, at.x, at.y + 4, numbers,
                place < count ? "&#8230;" : "");
    if (!is_endpoint(query, vertex) && (view->small || count <= NAMED_STOPS)) {
        add_place_name(out, view, vertex, true, width / 2);
    }
}

void add_places(text *out, map *view) {
    const plot *const shown = view->shown;
    const size_t count = sspd_graph_vertex_count(shown->graph);
    const sspd_vertex source = sspd_query_source(shown->query);
    const sspd_vertex target = sspd_query_target(shown->query);
    add_place(out, view, source, true);
    if (target != source) {
        add_place(out, view, target, true);
    }
    const size_t stops = sspd_query_stop_count(shown->query);
    for (size_t place = 0; place < stops; place++) {
        add_stop(out, view, place);
    }
    for (sspd_vertex vertex = 0; view->small && vertex < count; vertex++) {
        if (!is_endpoint(shown->query, vertex) && find_stop(shown->query, vertex, 0) == stops) {
            add_place(out, view, vertex, false);
        }
    }
}
