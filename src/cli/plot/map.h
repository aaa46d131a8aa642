/* What the drawing of the map's roads and of its places share. */
#ifndef CLI_PLOT_MAP_H
#define CLI_PLOT_MAP_H

#include "cli/plot/plot.h"

enum {
    FEW_VERTICES = 30 /* up to here the whole network is shown, with every name */
};

typedef struct point {
    double x;
    double y;
} point;

typedef struct map {
    const plot *shown;
    box frame;
    point centre;
    point scale; /* pixels a unit */
    bool small;
    box names[FEW_VERTICES];
    size_t name_count;
} map;

/* In pixels. NaN for a vertex without a position. */
point place_of(const map *view, sspd_vertex vertex);

/* The endpoints and stops, and on a small map all other vertices. */
void add_places(text *out, map *view);

#endif
