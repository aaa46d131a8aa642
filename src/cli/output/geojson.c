/* Answers as GeoJSON features. */
#include "cli/output/formats.h"
#include "cli/output/json.h"

#include <math.h>

/* A route's line, in parts that do not cross the antimeridian (RFC 7946, section 3.1.9). */
typedef struct line {
    json_t *parts; /* that are complete */
    json_t *points;
    double x; /* of the last point */
    double y;
} line;

static void add_point(line *drawn, double x, double y) {
    push(&drawn->points, json_pack("[ff]", x, y));
    drawn->x = x;
    drawn->y = y;
}

/* Goes the shorter way round. A point on the antimeridian lies on the side that the line is on. */
static void add_longitude_latitude(line *drawn, double x, double y) {
    x = fabs(x) > 180 ? remainder(x, 360) : x;
    if (fabs(x - drawn->x) > 180 && fabs(x) == 180) {
        x = -x;
    } else if (fabs(x - drawn->x) > 180) {
        const double edge = copysign(180, drawn->x);
        const double crossing =
            drawn->y + (y - drawn->y) * (edge - drawn->x) / (x + 2 * edge - drawn->x);
        if (drawn->x != edge) {
            add_point(drawn, edge, crossing);
        }
        if (json_array_size(drawn->points) == 1) {
            json_decref(drawn->points);
        } else {
            push(&drawn->parts, drawn->points);
        }
        drawn->points = json_array();
        add_point(drawn, -edge, crossing);
    }
    add_point(drawn, x, y);
}

/* Never a Point, since a layer that has only lines opens as one layer. */
static json_t *geometry_value(const answer *row, bool geographic, size_t *unplaced) {
    if (!sspd_result_found(row->result)) {
        return json_null();
    }
    const size_t count = sspd_result_arc_count(row->result) + 1;
    line drawn = {json_array(), json_array(), (double)NAN, (double)NAN};
    for (size_t at = 0; at < count; at++) {
        const sspd_vertex vertex = sspd_result_vertices(row->result)[at];
        const double x = sspd_graph_vertex_x(row->graph, vertex);
        const double y = sspd_graph_vertex_y(row->graph, vertex);
        if (isnan(x)) {
            ++*unplaced;
        } else {
            (geographic ? add_longitude_latitude : add_point)(&drawn, x, y);
        }
    }
    if (json_array_size(drawn.points) == 1) {
        add_point(&drawn, drawn.x, drawn.y);
    }
    push(&drawn.parts, drawn.points);
    const bool whole = json_array_size(drawn.parts) == 1;
    json_t *const geometry =
        *unplaced == count
            ? json_null()
            : json_pack("{sssO}", "type", whole ? "LineString" : "MultiLineString", "coordinates",
                        whole ? json_array_get(drawn.parts, 0) : drawn.parts);
    json_decref(drawn.parts);
    return geometry;
}

size_t add_feature(text *out, const answer *row, bool geographic) {
    size_t unplaced = 0;
    json_t *feature = json_pack("{ss}", "type", "Feature");
    put(&feature, "geometry", geometry_value(row, geographic, &unplaced));
    put(&feature, "properties", answer_value(row));
    add_value(out, feature);
    return unplaced;
}
