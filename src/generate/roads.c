/* A seeded town: a lattice whose blocks grow towards the outskirts, with three classes of road. */
#include "generate/generate.h"

typedef enum road_class {
    STREET,
    AVENUE,
    MOTORWAY
} road_class;

typedef enum axis {
    ROW,
    COLUMN
} axis;

typedef struct town {
    sspd_generator *generator;
    uint64_t plan; /* seeds what holds for a whole row or column */
} town;

static uint64_t bits_of(const town *place, axis along, size_t line, uint64_t purpose) {
    return sspd_scramble(place->plan + 4 * (uint64_t)line + 2 * (uint64_t)along + purpose);
}

/* One of the middle four in each eight lines is a main road, and every fifth such a motorway. */
static road_class class_of(const town *place, axis along, size_t line) {
    const size_t group = line / 8;
    if (line % 8 != 2 + bits_of(place, along, group, 0) % 4) {
        return STREET;
    }
    return group % 5 == 2 ? MOTORWAY : AVENUE;
}

/* Metres from the edge of town. Blocks average 80 m in the centre and 240 m at the edge. */
static double offset_of(const town *place, axis along, size_t line, size_t line_count) {
    const double shift = (double)(bits_of(place, along, line, 1) >> 11) * 0x1p-53;
    const double jitter = sspd_generator_draw(place->generator, 0, 0.3);
    const double half = (double)line_count / 2;
    const double t = ((double)line + 0.6 * shift + jitter) / half - 1;
    return 80 * half * (t + 1 + (t * t * t + 1) * 2 / 3);
}

static sspd_error add_lane(sspd_generator *generator, size_t from, size_t to, road_class kind,
                           double length) {
    static const double metres_a_second[] = {[STREET] = 8, [AVENUE] = 14, [MOTORWAY] = 27};
    static const double longest_wait[] = {[STREET] = 8, [AVENUE] = 5, [MOTORWAY] = 0};
    const double speed = metres_a_second[kind] * sspd_generator_draw(generator, 0.7, 1.1);
    const double wait = sspd_generator_draw(generator, 0, longest_wait[kind]);
    return sspd_generator_add(generator, from, to, length, length / speed + wait);
}

/* A street that is not `needed` may be missing or one-way, and never meets a motorway. */
static sspd_error add_road(const town *place, size_t near, size_t far, axis along, bool needed) {
    sspd_generator *const generator = place->generator;
    const size_t lines[] = {[ROW] = far / generator->columns, [COLUMN] = far % generator->columns};
    const axis across = along == ROW ? COLUMN : ROW;
    const road_class kind = class_of(place, along, lines[along]);
    const bool optional = kind == STREET && !needed;
    const double luck = sspd_generator_draw(generator, 0, 1);
    if (optional && (luck < 0.6 || class_of(place, across, lines[across]) == MOTORWAY ||
                     class_of(place, across, lines[across] - 1) == MOTORWAY)) {
        return SSPD_OK;
    }
    const sspd_position *const positions = generator->graph->positions;
    const double dx = positions[far].x - positions[near].x;
    const double dy = positions[far].y - positions[near].y;
    const double length = sqrt(dx * dx + dy * dy) * sspd_generator_draw(generator, 1, 1.15);
    const bool one_way = optional && luck < 0.75;
    if (!one_way || lines[along] % 2 == 0) {
        SSPD_TRY(add_lane(generator, near, far, kind, length));
    }
    return !one_way || lines[along] % 2 == 1 ? add_lane(generator, far, near, kind, length)
                                             : SSPD_OK;
}

/* Each junction keeps a two-way road to one that came before it. Those roads span the town, so all
 * junctions reach one another whatever else is missing. */
static sspd_error add_junction(const town *place, size_t row, size_t column) {
    sspd_generator *const generator = place->generator;
    const size_t vertex = row * generator->columns + column;
    const double x = offset_of(place, COLUMN, column, generator->columns);
    const double y = offset_of(place, ROW, row, generator->rows);
    SSPD_TRY(sspd_graph_set_position(generator->graph, (sspd_vertex)vertex, x, y));

    const road_class row_class = class_of(place, ROW, row);
    const road_class column_class = class_of(place, COLUMN, column);
    const bool heads = sspd_generator_draw(generator, 0, 1) < 0.5;
    const bool by_row = row_class == column_class ? heads : row_class > column_class;
    if (column > 0) {
        SSPD_TRY(add_road(place, vertex - 1, vertex, ROW, by_row || row == 0));
    }
    return row > 0 ? add_road(place, vertex - generator->columns, vertex, COLUMN,
                              !by_row || column == 0)
                   : SSPD_OK;
}

static sspd_error fill_roads(sspd_generator *generator) {
    const town place = {generator, sspd_random_bits(&generator->random)};
    for (size_t row = 0; row < generator->rows; row++) {
        for (size_t column = 0; column < generator->columns; column++) {
            SSPD_TRY(add_junction(&place, row, column));
        }
    }
    return SSPD_OK;
}

sspd_error sspd_generate_roads(sspd_graph *graph, size_t rows, size_t columns, uint64_t seed) {
    sspd_generator generator = {graph, {seed}, rows, columns, .flags = SSPD_GRID_TWO_WAY};
    return sspd_generator_run(&generator, fill_roads);
}
