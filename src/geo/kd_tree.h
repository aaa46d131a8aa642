/* A k-d tree of vertices by longitude and latitude, searched by great-circle distance. */
#ifndef SSPD_GEO_KD_TREE_H
#define SSPD_GEO_KD_TREE_H

#include "base/memory.h"

/* In degrees, with the longitude from -180 to 180. */
typedef struct sspd_kd_point {
    double longitude;
    double latitude;
    sspd_vertex vertex;
} sspd_kd_point;

typedef struct sspd_kd_box {
    double west;
    double east;
    double south;
    double north;
} sspd_kd_box;

/* Node 1 is the root, and node k has the children 2k and 2k + 1, which halve its points. */
typedef struct sspd_kd_tree {
    sspd_kd_point *points;
    size_t count;
    sspd_kd_box *boxes; /* by node */
    size_t first_leaf;
} sspd_kd_tree;

/* Orders the points, which the caller has filled in, in O(count log count). */
sspd_error sspd_kd_tree_build(sspd_kd_tree *tree, sspd_memory *memory);

typedef bool sspd_kd_filter_fn(const void *user, sspd_vertex vertex);

/* The nearest point that the filter accepts, with the lowest vertex among equals, or NULL. */
const sspd_kd_point *sspd_kd_tree_nearest(const sspd_kd_tree *tree, sspd_kd_point from,
                                          sspd_kd_filter_fn *accepts, const void *user);

double sspd_great_circle_metres(sspd_kd_point from, sspd_kd_point to);

#endif
