/* The shortest-path kernels against Bellman and Ford, in every version. */
#include "paths/bidirectional.h"
#include "paths/emulated_avx512.h"
#include "paths/lane_trees.h"
#include "support/oracle.h"
#include "support/rig.h"
#include "support/suite.h"

#include <stdlib.h>

enum {
    SIDE = 30,
    VERTICES = SIDE * SIDE
};

typedef enum shape {
    ONE_WAY,
    TWO_WAY,
    WILD,
    MISLEADING,
    DENSE,
    SHAPES
} shape;

/* Each vertex is reached at once by a slow shortcut, and then ever better along a quick chain, so a
 * search in rounds scans it again and again. Under the variance the chain runs the other way. */
static void fill_misleading(sspd_graph *graph) {
    assert_ok(sspd_graph_add_vertices(graph, VERTICES, NULL));
    for (sspd_vertex vertex = 1; vertex + 2 < VERTICES; vertex++) {
        const double rest = VERTICES - vertex;
        assert_ok(sspd_graph_add_arc(graph, 0, vertex, 1, 1 + 1e-6 * vertex, 1e3 * rest, NULL));
        assert_ok(sspd_graph_add_arc(graph, vertex, vertex + 1, 0, 1e-9, 1e6, NULL));
        assert_ok(sspd_graph_add_arc(graph, vertex + 1, vertex, 0, 1e-9, 0, NULL));
        assert_ok(sspd_graph_add_arc(graph, vertex, VERTICES - 1, 9, 9 + 1e-6 * rest, 1e3 * vertex,
                                     NULL));
    }
}

/* Thirty vertices on a line, each with four arcs to every other. A long arc is a little dearer than
 * the short ones that it spans. */
static void fill_dense(sspd_graph *graph, dice *luck) {
    assert_ok(sspd_graph_add_vertices(graph, VERTICES, NULL));
    for (sspd_vertex pair = 0; pair < 4 * SIDE * SIDE; pair++) {
        const sspd_vertex tail = pair / SIDE % SIDE;
        const sspd_vertex head = pair % SIDE;
        const double length = pow(fabs((double)tail - head), 1.05);
        const double cost = length * (1 + 0.2 * roll(luck));
        const double mean = length * (1 + 0.2 * roll(luck));
        if (tail != head) {
            assert_ok(sspd_graph_add_arc(graph, tail * (SIDE + 1), head * (SIDE + 1), cost, mean,
                                         length * roll(luck), NULL));
        }
    }
}

typedef struct bench {
    sspd_graph *graph;
    sspd_memory memory;
    sspd_control control;
    sspd_paths *paths;
    sspd_shortest found;
    sspd_subgraph corridor;
} bench;

static void open_bench(bench *on, shape kind) {
    *on = (bench){.memory = sspd_memory_make((sspd_allocator){0})};
    dice luck = {kind};
    assert_ok(sspd_graph_create(&on->graph));
    if (kind == MISLEADING) {
        fill_misleading(on->graph);
    } else if (kind == DENSE) {
        fill_dense(on->graph, &luck);
    } else {
        assert_ok(
            sspd_generate_grid(on->graph, SIDE, SIDE, kind == ONE_WAY ? 0 : SSPD_GRID_TWO_WAY, 1));
    }
    for (sspd_arc arc = 0; kind == WILD && arc < on->graph->arc_count; arc++) {
        const double cost = pow(1e12, roll(&luck));
        const double mean = roll(&luck) < 0.2 ? 0 : pow(1e12, roll(&luck));
        assert_ok(sspd_graph_set_weights(on->graph, arc, cost, mean, pow(1e12, roll(&luck))));
    }
    sspd_control_start(&on->control, HUGE_VAL, HUGE_VAL);
    assert_ok(sspd_graph_prepare(on->graph));
    const sspd_journey journey = {on->graph, .arrived_by = SSPD_NONE, .target = VERTICES - 1,
                                  .every_arc = true};
    sspd_route route = {0};
    assert_ok(sspd_paths_open(&on->paths, &on->memory, &on->control, &journey));
    assert_ok(sspd_paths_shortest(on->paths, (sspd_link_weight){0.5, 1, 0, 0}, &on->found,
                                  &on->memory, &route));
}

static void close_bench(bench *on) {
    sspd_memory_clear(&on->memory);
    sspd_graph_destroy(on->graph);
}

/* Arcs into the source and out of the target do not count, nor those that `keep` leaves out. */
static void bellman_ford(const sspd_subgraph *on, const bool *keep, sspd_direction direction,
                         const sspd_weighting *weighting, size_t lane, double distance[VERTICES]) {
    for (size_t vertex = 0; vertex < VERTICES; vertex++) {
        distance[vertex] = HUGE_VAL;
    }
    distance[direction == SSPD_FORWARD ? on->source : on->target] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (const sspd_edge *edge = on->edges; edge < on->edges + on->arc_count; edge++) {
            const uint32_t ends[2] = {edge->tail, edge->head};
            const double through =
                distance[ends[direction]] + sspd_weigh(weighting, lane, edge->weights);
            if (edge->head != on->source && edge->tail != on->target &&
                (keep == NULL || keep[edge - on->edges]) && through < distance[ends[!direction]]) {
                distance[ends[!direction]] = through;
                changed = true;
            }
        }
    }
}

START_TEST(a_corridor_is_the_arcs_of_the_short_routes) {
    bench on;
    open_bench(&on, (shape)_i);
    const sspd_weighting weighting = {0.5, {{1}}, {{0}}, {{0}}};
    static sspd_edge edges[4 * VERTICES];
    for (sspd_arc arc = 0; arc < on.graph->arc_count; arc++) {
        edges[arc] = (sspd_edge){sspd_graph_sums(on.graph, arc), sspd_graph_tail(on.graph, arc),
                                 sspd_graph_head(on.graph, arc)};
    }
    const sspd_subgraph whole = {
        .arc_count = (uint32_t)on.graph->arc_count, .target = VERTICES - 1, .edges = edges};
    double from[VERTICES];
    double to[VERTICES];
    bellman_ford(&whole, NULL, SSPD_FORWARD, &weighting, 0, from);
    bellman_ford(&whole, NULL, SSPD_BACKWARD, &weighting, 0, to);
    assert_close(on.found.length, to[0], 1e-13);

    const double ceiling = 1.1 * to[0];
    assert_ok(sspd_paths_corridor(on.paths, ceiling, &on.corridor));
    bool kept[4 * VERTICES] = {false};
    for (uint32_t arc = 0; arc < on.corridor.arc_count; arc++) {
        kept[on.corridor.ids[arc]] = true;
    }
    for (uint32_t arc = 0; arc < whole.arc_count; arc++) {
        const sspd_edge *const edge = &whole.edges[arc];
        const double length =
            from[edge->tail] + sspd_weigh(&weighting, 0, edge->weights) + to[edge->head];
        ck_assert(kept[arc] ==
                  (length <= ceiling && edge->head != 0 && edge->tail != whole.target));
    }
    close_bench(&on);
}
END_TEST

START_TEST(misleading_weights_turn_a_search_to_the_heap) {
    bench on;
    open_bench(&on, MISLEADING);
    const sspd_index *const index = &on.graph->shared->index;
    sspd_search_space space = {on.graph,
                               index,
                               index->side,
                               .memory = &on.memory,
                               .control = &on.control,
                               .weight = on.found.weight,
                               .delta = 10};
    sspd_bidirectional search = {0};
    assert_ok(sspd_bidirectional_meet(&search, &space, index->departure[0], VERTICES - 1));
    assert_ok(sspd_bidirectional_widen(&search, 1.1 * on.found.length));
    ck_assert(search.frontiers[SSPD_FORWARD].uses_heap);
    assert_close(search.meeting.length, on.found.length, 1e-13);
    close_bench(&on);
}
END_TEST

static size_t list_kernels(const sspd_lanes_kernels *kernels[4]) {
    size_t count = 0;
    for (sspd_kernel kind = SSPD_KERNEL_PORTABLE; kind <= SSPD_KERNEL_AVX512; kind++) {
        kernels[count] = sspd_lanes_kernel(kind);
        count += kernels[count] != NULL;
    }
#ifdef __x86_64__
    kernels[count++] = emulated_avx512();
#endif
    return count;
}

/* The formula of sspd_bound_table, with the lengths of the routes through an arc. */
static double bound_by_hand(const sspd_bound_table *table, const sspd_lanes *from,
                            const sspd_edge *edge) {
    double least = HUGE_VAL;
    for (size_t cell = 0; cell < SSPD_LANES; cell++) {
        double most = 0;
        for (size_t lane = 0; lane < SSPD_LANES; lane++) {
            const double start = from == NULL ? 0 : from[edge->tail].lane[lane];
            most = fmax(most, start + sspd_weigh(&table->weighting, lane, edge->weights) +
                                  table->to_target[edge->head].lane[lane] +
                                  table->offset[lane].lane[cell]);
        }
        least = fmin(least, most);
    }
    return least;
}

static void check_trees(const sspd_lane_trees *lane_trees, const bool *keep,
                        sspd_direction direction) {
    for (size_t lane = 0; lane < SSPD_LANES; lane++) {
        double distance[VERTICES];
        bool same = true;
        bellman_ford(lane_trees->subgraph, keep, direction, &lane_trees->weighting, lane, distance);
        for (uint32_t vertex = 0; vertex < lane_trees->subgraph->vertex_count; vertex++) {
            same &= lane_trees->distance[direction][vertex].lane[lane] == distance[vertex];
        }
        ck_assert(same);
    }
}

static sspd_bound_table make_table(const sspd_lane_trees *lane_trees) {
    sspd_bound_table table = {.weighting = lane_trees->weighting,
                              .to_target = lane_trees->distance[SSPD_BACKWARD]};
    dice luck = {1};
    for (size_t at = 0; at < (size_t)SSPD_LANES * SSPD_LANES; at++) {
        table.offset[at / SSPD_LANES].lane[at % SSPD_LANES] =
            -roll(&luck) * table.to_target[lane_trees->subgraph->source].lane[at / SSPD_LANES];
    }
    return table;
}

static void check_prices(const sspd_lane_trees *lane_trees, const sspd_bound_table *table) {
    const sspd_subgraph *const corridor = lane_trees->subgraph;
    for (const sspd_edge *edge = corridor->edges; edge < corridor->edges + corridor->arc_count;
         edge++) {
        double bound = 0;
        unsigned tight = 0;
        lane_trees->kernels->price(table, 1, &(sspd_sums){0}, edge, 1, &bound);
        for (size_t lane = 0; lane < SSPD_LANES; lane++) {
            tight |= (unsigned)(table->to_target[edge->head].lane[lane] +
                                    sspd_weigh(&table->weighting, lane, edge->weights) ==
                                table->to_target[edge->tail].lane[lane])
                     << lane;
        }
        ck_assert(bound == bound_by_hand(table, NULL, edge) &&
                  tight == lane_trees->kernels->tight(&table->weighting, edge, table->to_target));
    }
}

/* The arcs are marked by the trees, and the trees are those of the marked arcs, unless heaps had to
 * build them. Gives the number of marks. */
static size_t check_filter(sspd_lane_trees *lane_trees, const sspd_bound_table *table,
                           double cutoff) {
    const sspd_subgraph *const corridor = lane_trees->subgraph;
    bool keep[4 * VERTICES];
    size_t kept = 0;
    lane_trees->weights = NULL;
    assert_ok(sspd_lane_trees_filter(lane_trees, table, cutoff, keep));
    check_trees(lane_trees, lane_trees->weights != NULL ? NULL : keep, SSPD_FORWARD);
    for (uint32_t arc = 0; arc < corridor->arc_count; arc++) {
        ck_assert(keep[arc] == (bound_by_hand(table, lane_trees->distance[SSPD_FORWARD],
                                              &corridor->edges[arc]) < cutoff));
        kept += keep[arc];
    }
    return kept;
}

static void check_kernels(sspd_lane_trees *lane_trees, shape kind) {
    const sspd_subgraph *const corridor = lane_trees->subgraph;
    assert_ok(sspd_lane_trees_grow(lane_trees));
    check_trees(lane_trees, NULL, SSPD_BACKWARD);
    const sspd_bound_table table = make_table(lane_trees);
    check_prices(lane_trees, &table);
    ck_assert_uint_eq(check_filter(lane_trees, &table, HUGE_VAL), corridor->arc_count);
    ck_assert(lane_trees->weights != NULL || kind != MISLEADING);
    const size_t kept = check_filter(lane_trees, &table,
                                     bound_by_hand(&table, lane_trees->distance[SSPD_FORWARD],
                                                   &corridor->edges[corridor->arc_count / 2]));
    ck_assert(kept > 0 && kept < corridor->arc_count);
}

START_TEST(every_kernel_gives_the_same_bits) {
    bench on;
    open_bench(&on, (shape)_i);
    for (sspd_arc arc = 0; arc < on.graph->arc_count && _i != MISLEADING; arc += 2) {
        assert_ok(sspd_graph_set_shared_variance(on.graph, arc,
                                                 sspd_graph_arc_variance(on.graph, arc) / 3));
    }
    assert_ok(sspd_paths_corridor(on.paths, HUGE_VAL, &on.corridor));
    sspd_lane_trees lane_trees = {
        .subgraph = &on.corridor, .memory = &on.memory, .control = &on.control};
    lane_trees.weighting = (sspd_weighting){1,
                                            {{0, 0.1, 1, 7, 1e3, 0, 0.3, 2}},
                                            {{0, 0, 0, 1, 0, 9, 0.1, 1e4}},
                                            {{0, 2, 0, 0.5, 40, 0, 1, 0}}};
    const sspd_lanes_kernels *kernels[4];
    for (size_t count = list_kernels(kernels); count > 0; count--) {
        lane_trees.kernels = kernels[count - 1];
        check_kernels(&lane_trees, (shape)_i);
    }
    close_bench(&on);
}
END_TEST

START_TEST(every_kernel_searches_alike) {
    rig usual = make_hard_rig(20);
    rig chosen = make_hard_rig(20);
    const sspd_error error = sspd_bnb_set_option(chosen.bnb, SSPD_OPTION_KERNEL, _i);
    ck_assert_int_eq(error, sspd_lanes_kernel(_i) != NULL ? SSPD_OK : SSPD_ERROR_UNSUPPORTED);
    assert_same_answer(solve_rig(&chosen), solve_rig(&usual));
    free_rig(&usual);
    free_rig(&chosen);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_corridor_is_the_arcs_of_the_short_routes, 0, SHAPES);
    tcase_add_test(tests, misleading_weights_turn_a_search_to_the_heap);
    tcase_add_loop_test(tests, every_kernel_gives_the_same_bits, 0, SHAPES);
    tcase_add_loop_test(tests, every_kernel_searches_alike, SSPD_KERNEL_PORTABLE,
                        SSPD_KERNEL_AVX512 + 1);
}
