/* The shortcuts' weights: in each lane, the shortest way between the two ends through lower
 * vertices. Bans, zones and closures are ignored, which can only make it shorter. */
#include "base/random.h"
#include "base/scratch.h"
#include "hierarchy/hierarchy.h"

enum {
    SAMPLES = 4096
};

/* An arc's weight in a lane is cut down to 0 or to the most, so that no sum of up to 2^31 of them
 * leaves the normal range of floats. */
static const float LEAST_WEIGHT = 0x1p-60F;
static const double MOST_WEIGHT = 0x1p80;

/* Dividing by a unit must not overflow. */
static const double LEAST_UNIT = 1e-150;

/* The mixed lanes price time from this share of its typical cost, and each at twice the one before.
 * The last has no cost at all, as a budget has none. */
static const double LEAST_PRICE = 0.125;

/* Every other one adds about this many standard deviations to the mean, so that a mix of lanes can
 * match a query's weight in both respects. */
static const double DEVIATIONS = 3;

/* Where the means exceed those in the lanes by more than this factor, the bounds are so weak that
 * the search from both ends is faster. */
static const double MOST_SLOWING = 1.25;

/* An arc's terms in a slot, or past the last with the graph's own delay. Those of an arc that its
 * weights close are infinite. */
static inline void terms_of(const sspd_graph *graph, size_t slot, sspd_arc arc,
                            double terms[SSPD_TERMS]) {
    const sspd_sums sums =
        sspd_graph_slot_sums(graph, slot < graph->slot_count ? &graph->slots[slot] : NULL, arc);
    terms[0] = sums.cost;
    terms[1] = sums.mean;
    terms[2] = sspd_graph_has_shared(graph) ? sums.shared : sums.own;
}

/* A term's unit is its typical value on an arc: the geometric mean of a sample's positive values,
 * which outliers hardly move, times their share. */
static void choose_units(const sspd_graph *graph, double units[SSPD_TERMS]) {
    const size_t samples = graph->arc_count < SAMPLES ? graph->arc_count : SAMPLES;
    double logs[SSPD_TERMS] = {0};
    double counts[SSPD_TERMS] = {0};
    for (size_t sample = 0; sample < samples; sample++) {
        double terms[SSPD_TERMS];
        terms_of(graph, SIZE_MAX, (sspd_arc)(sspd_scramble(sample) % graph->arc_count), terms);
        for (size_t term = 0; term < SSPD_TERMS; term++) {
            if (terms[term] > 0 && isfinite(terms[term])) {
                logs[term] += logb(terms[term]);
                counts[term]++;
            }
        }
    }
    for (size_t term = 0; term < SSPD_TERMS; term++) {
        units[term] =
            counts[term] == 0
                ? 1
                : sspd_max(exp2(logs[term] / counts[term]) * counts[term] / (double)samples,
                           LEAST_UNIT);
    }
}

static void choose_lanes(const sspd_graph *graph, sspd_lane_weights *weights) {
    *weights = (sspd_lane_weights){.factor = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    choose_units(graph, weights->unit);
    /* A typical route has about sqrt(vertices) arcs, over which their own variances add up. */
    const double route_arcs = sqrt((double)graph->vertex_count + 1);
    const double spread =
        sspd_graph_has_shared(graph) ? weights->unit[2] : sqrt(weights->unit[2] / route_arcs);
    const double margin = sspd_min(DEVIATIONS * spread / weights->unit[1], 1);
    for (int lane = SSPD_TERMS; lane < SSPD_FLOATS; lane++) {
        const double price = ldexp(LEAST_PRICE, lane - SSPD_TERMS);
        weights->factor[lane][0] = lane + 1 < SSPD_FLOATS;
        weights->factor[lane][1] = price;
        weights->factor[lane][2] = lane % 2 == 1 ? price * margin : 0;
    }
}

static sspd_error choose_slots(sspd_hierarchy *hierarchy) {
    const sspd_graph *const graph = hierarchy->graph;
    const size_t count = graph->slot_count;
    double *const totals = sspd_memory_zeroed(&hierarchy->scratch, count + 1, sizeof *totals);
    double least_total = 0;
    SSPD_TRY(totals == NULL ? SSPD_ERROR_MEMORY
                            : SSPD_RESERVE(&hierarchy->built, hierarchy->serves, count + 1));
    for (size_t sample = 0; sample < SAMPLES && sample < graph->arc_count; sample++) {
        const sspd_arc arc = (sspd_arc)(sspd_scramble(sample) % graph->arc_count);
        double least = HUGE_VAL;
        SSPD_TRY(sspd_control_spend(&hierarchy->control, count));
        for (size_t slot = 0; slot <= count && sspd_graph_is_open(graph, arc); slot++) {
            double terms[SSPD_TERMS];
            terms_of(graph, slot, arc, terms);
            totals[slot] += terms[1];
            least = sspd_min(terms[1], least);
        }
        least_total += isinf(least) ? 0 : least;
    }
    for (size_t slot = 0; slot <= count; slot++) {
        hierarchy->serves[slot] = totals[slot] <= MOST_SLOWING * least_total;
    }
    hierarchy->slot_count = count;
    return SSPD_OK;
}

/* The factors of each term in all lanes, with the units taken in. */
typedef struct scales {
    double of[SSPD_TERMS][SSPD_FLOATS];
} scales;

SSPD_KERNEL void offer(const scales *restrict by, const double terms[SSPD_TERMS],
                       sspd_floats *restrict known) {
    if (!isfinite(terms[0] + terms[1])) {
        return;
    }
    for (int k = 0; k < SSPD_FLOATS; k++) {
        const double exact =
            by->of[0][k] * terms[0] + by->of[1][k] * terms[1] + by->of[2][k] * terms[2];
        const float rounded = (float)sspd_min(exact, MOST_WEIGHT);
        const float weight = rounded < LEAST_WEIGHT ? 0 : rounded;
        known->lane[k] = known->lane[k] < weight ? known->lane[k] : weight;
    }
}

/* Each shortcut starts from the least weight of its arcs at any time of the week. */
SSPD_KERNEL sspd_error weigh_arcs(sspd_hierarchy *hierarchy, const scales *by) {
    const sspd_graph *const graph = hierarchy->graph;
    const sspd_shortcuts shortcuts = hierarchy->shortcuts;
    const size_t count = 2 * (size_t)shortcuts.first[shortcuts.vertex_count];
    for (size_t at = 0; at < count; at++) {
        SSPD_TRY(sspd_control_tick(&hierarchy->control, at));
        sspd_floats_fill(&shortcuts.up[at], INFINITY);
    }
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        SSPD_TRY(sspd_control_spend(&hierarchy->control, 1 + graph->slot_count));
        const uint32_t place = shortcuts.of_arc[arc];
        if (place == SSPD_NONE) {
            continue;
        }
        sspd_floats *const known = &(place % 2 == 0 ? shortcuts.up : shortcuts.down)[place / 2];
        for (size_t slot = 0; slot <= graph->slot_count; slot++) {
            double terms[SSPD_TERMS];
            terms_of(graph, slot, arc, terms);
            offer(by, terms, known);
        }
    }
    return SSPD_OK;
}

/* From the lowest vertex up, each offers the way through itself to every pair of its upper
 * neighbours. Its own shortcuts are final by then. */
SSPD_KERNEL sspd_error relax_triangles(sspd_hierarchy *hierarchy) {
    const sspd_shortcuts all = hierarchy->shortcuts;
    for (uint32_t vertex = 0; vertex < all.vertex_count; vertex++) {
        const uint32_t end = all.first[vertex + 1];
        hierarchy->done = (double)end / (all.first[all.vertex_count] + 1);
        for (uint32_t near = all.first[vertex]; near + 1 < end; near++) {
            const sspd_floats up = all.up[near];
            const sspd_floats down = all.down[near];
            const uint32_t begin = all.first[all.upper[near]];
            uint32_t across = begin;
            for (uint32_t far = near + 1; far < end; far++, across++) {
                while (all.upper[across] != all.upper[far]) {
                    across++;
                }
                sspd_floats_relax(&all.up[across], &down, &all.up[far]);
                sspd_floats_relax(&all.down[across], &all.down[far], &up);
            }
            SSPD_TRY(sspd_control_spend(&hierarchy->control, across - begin));
        }
    }
    return SSPD_OK;
}

static sspd_error weigh_plain(sspd_hierarchy *hierarchy, const scales *by) {
    SSPD_TRY(weigh_arcs(hierarchy, by));
    return relax_triangles(hierarchy);
}

SSPD_WIDE static sspd_error weigh_wide(sspd_hierarchy *hierarchy, const scales *by) {
    SSPD_TRY(weigh_arcs(hierarchy, by));
    return relax_triangles(hierarchy);
}

/* Every copy of a vertex in the index has that vertex's rank. */
static sspd_error rank_index(sspd_hierarchy *hierarchy) {
    const sspd_graph *const graph = hierarchy->graph;
    const sspd_index *const index = &graph->shared->index;
    SSPD_TRY(sspd_graph_index(graph, &hierarchy->control, &hierarchy->message));
    SSPD_TRY(
        SSPD_RESERVE_SCRATCH(&hierarchy->built, hierarchy->rank_in_index, index->vertex_count));
    for (sspd_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        SSPD_TRY(sspd_control_tick(&hierarchy->control, vertex));
        const uint32_t rank = hierarchy->shortcuts.rank[vertex];
        hierarchy->rank_in_index[index->departure[vertex]] = rank;
        sspd_arc copy = SSPD_NONE;
        do {
            hierarchy->rank_in_index[sspd_index_copy(index, vertex, copy)] = rank;
            copy = sspd_index_next_copy(index, vertex, copy);
        } while (copy != SSPD_NONE);
    }
    return SSPD_OK;
}

sspd_error sspd_shortcuts_customise(sspd_hierarchy *hierarchy) {
    SSPD_TRY(rank_index(hierarchy));
    SSPD_TRY(choose_slots(hierarchy));
    choose_lanes(hierarchy->graph, &hierarchy->weights);
    scales by;
    for (size_t term = 0; term < SSPD_TERMS; term++) {
        for (size_t lane = 0; lane < SSPD_FLOATS; lane++) {
            by.of[term][lane] =
                hierarchy->weights.factor[lane][term] / hierarchy->weights.unit[term];
        }
    }
    return hierarchy->is_wide ? weigh_wide(hierarchy, &by) : weigh_plain(hierarchy, &by);
}
