/* Distances are compared as haversines, hav(a) = sin²(a / 2), which rise with the angle a:
 *
 *     hav(distance) = hav(Δ latitude) + cos(latitude 1) cos(latitude 2) hav(Δ longitude)
 *
 * A box's bound is its true distance on the sphere, so a far point prunes as well as a near one. */
#include "geo/kd_tree.h"

#include "base/error.h"
#include "base/random.h"
#include "graph/sums.h"

#include <math.h>

enum {
    LEAF_POINTS = 8,
    MOST_DEPTH = 32
};

static const double RADIANS_A_DEGREE = 0.017453292519943295;
static const double EARTH_RADIUS = 6371008.8;

/* How far rounding may lift a box's bound above the distance of one of its points. */
static const double BOUND_ROUNDING = 1e-14;

static double haversine(double degrees) {
    const double sine = sin(degrees * (RADIANS_A_DEGREE / 2));
    return sine * sine;
}

/* Exactly 0 at the poles, where the longitude must not count. */
static double cos_latitude(double degrees) {
    return sin((90 - fabs(degrees)) * RADIANS_A_DEGREE);
}

static double longitude_gap(double a, double b) {
    return sspd_min(fabs(a - b), 360 - fabs(a - b));
}

/* `across` is the start's cos_latitude() times the haversine of the gap in longitude. */
static double haversine_to(double from_latitude, double latitude, double across) {
    return haversine(latitude - from_latitude) + cos_latitude(latitude) * across;
}

static double haversine_between(sspd_kd_point from, double cosine, sspd_kd_point to) {
    return haversine_to(from.latitude, to.latitude,
                        cosine * haversine(longitude_gap(from.longitude, to.longitude)));
}

double sspd_great_circle_metres(sspd_kd_point from, sspd_kd_point to) {
    const double share = haversine_between(from, cos_latitude(from.latitude), to);
    return 2 * EARTH_RADIUS * asin(sqrt(sspd_min(1, share)));
}

/* From beside the box, its nearest point is on the nearer meridian: at the foot of the
 * perpendicular if the edge has that, and else at a corner. */
static double haversine_to_box(sspd_kd_point from, double cosine, const sspd_kd_box *box) {
    if (from.longitude >= box->west && from.longitude <= box->east) {
        return haversine(sspd_clamp(from.latitude, box->south, box->north) - from.latitude);
    }
    const double gap = haversine(sspd_min(longitude_gap(from.longitude, box->west),
                                          longitude_gap(from.longitude, box->east)));
    if (gap >= 0.5) { /* the foot is beyond a pole */
        return sspd_min(haversine_to(from.latitude, box->south, cosine * gap),
                        haversine_to(from.latitude, box->north, cosine * gap));
    }
    const double foot =
        atan2(sin(from.latitude * RADIANS_A_DEGREE), cosine * (1 - 2 * gap)) / RADIANS_A_DEGREE;
    return haversine_to(from.latitude, sspd_clamp(foot, box->south, box->north), cosine * gap);
}

/* Where the points of the node at a place in a level of `width` nodes start. */
static size_t start_of(const sspd_kd_tree *tree, size_t place, size_t width) {
    return (size_t)((uint64_t)tree->count * place / width);
}

static sspd_kd_box box_around(const sspd_kd_point *point, const sspd_kd_point *end) {
    sspd_kd_box box = {HUGE_VAL, -HUGE_VAL, HUGE_VAL, -HUGE_VAL};
    for (; point < end; point++) {
        box = (sspd_kd_box){
            sspd_min(box.west, point->longitude), sspd_max(box.east, point->longitude),
            sspd_min(box.south, point->latitude), sspd_max(box.north, point->latitude)};
    }
    return box;
}

static double coordinate(const sspd_kd_point *point, bool by_longitude) {
    return by_longitude ? point->longitude : point->latitude;
}

/* Hoare's selection: no point from `low` up to `middle` is above one from there to `high`. */
static void split_at(sspd_kd_point *points, ptrdiff_t low, ptrdiff_t middle, ptrdiff_t high,
                     bool by_longitude) {
    sspd_random random = {(uint64_t)middle};
    while (low < high) {
        const ptrdiff_t pick =
            low + (ptrdiff_t)(sspd_random_uniform(&random) * (double)(high - low + 1));
        const double pivot = coordinate(&points[pick], by_longitude);
        ptrdiff_t left = low;
        ptrdiff_t right = high;
        while (left <= right) {
            while (coordinate(&points[left], by_longitude) < pivot) {
                left++;
            }
            while (coordinate(&points[right], by_longitude) > pivot) {
                right--;
            }
            if (left <= right) {
                const sspd_kd_point moved = points[left];
                points[left++] = points[right];
                points[right--] = moved;
            }
        }
        low = right < middle ? left : low;
        high = middle < left ? right : high;
    }
}

sspd_error sspd_kd_tree_build(sspd_kd_tree *tree, sspd_memory *memory) {
    for (tree->first_leaf = 1; tree->first_leaf * LEAF_POINTS < tree->count;) {
        tree->first_leaf *= 2;
    }
    SSPD_TRY(SSPD_RESERVE(memory, tree->boxes, 2 * tree->first_leaf));
    for (size_t width = 1; width <= tree->first_leaf; width *= 2) {
        for (size_t place = 0; place < width; place++) {
            const size_t start = start_of(tree, place, width);
            const size_t end = start_of(tree, place + 1, width);
            const sspd_kd_box box = box_around(tree->points + start, tree->points + end);
            tree->boxes[width + place] = box;
            if (width < tree->first_leaf) {
                const double cosine = cos_latitude((box.south + box.north) / 2);
                split_at(tree->points, (ptrdiff_t)start,
                         (ptrdiff_t)start_of(tree, 2 * place + 1, 2 * width), (ptrdiff_t)end - 1,
                         (box.east - box.west) * cosine > box.north - box.south);
            }
        }
    }
    return SSPD_OK;
}

typedef struct waiting_node {
    size_t node;
    double bound;
} waiting_node;

const sspd_kd_point *sspd_kd_tree_nearest(const sspd_kd_tree *tree, sspd_kd_point from,
                                          sspd_kd_filter_fn *accepts, const void *user) {
    const double cosine = cos_latitude(from.latitude);
    const sspd_kd_point *nearest = NULL;
    double least = HUGE_VAL;
    waiting_node stack[MOST_DEPTH] = {{1, 0}};
    for (size_t depth = 1; depth > 0;) {
        const waiting_node top = stack[--depth];
        if (top.bound > least * (1 + BOUND_ROUNDING)) {
            continue;
        }
        if (top.node < tree->first_leaf) {
            const size_t left = 2 * top.node;
            const double bounds[] = {haversine_to_box(from, cosine, &tree->boxes[left]),
                                     haversine_to_box(from, cosine, &tree->boxes[left + 1])};
            const size_t nearer = bounds[1] < bounds[0];
            stack[depth++] = (waiting_node){left + 1 - nearer, bounds[1 - nearer]};
            stack[depth++] = (waiting_node){left + nearer, bounds[nearer]};
            continue;
        }
        const size_t place = top.node - tree->first_leaf;
        const sspd_kd_point *const end = tree->points + start_of(tree, place + 1, tree->first_leaf);
        for (const sspd_kd_point *point = tree->points + start_of(tree, place, tree->first_leaf);
             point < end; point++) {
            const double distance = haversine_between(from, cosine, *point);
            if ((nearest == NULL || distance < least ||
                 (distance == least && point->vertex < nearest->vertex)) &&
                accepts(user, point->vertex)) {
                nearest = point;
                least = distance;
            }
        }
    }
    return nearest;
}
