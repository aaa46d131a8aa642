/* This is inertial flow (Schild and Sommer), with hop distances in the place of coordinates. It
 * sorts the vertices along a direction, and takes a minimum vertex cut between the first and the
 * last quarter. */
#include "hierarchy/separator.h"

enum {
    DIRECTIONS = 4,
    END_PART = 4
};

enum role {
    INNER,
    SOURCE,
    SINK
};

sspd_error sspd_separator_reserve(sspd_separator *separator, sspd_memory *memory, size_t count) {
    for (size_t at = 0; at < SSPD_LANDMARKS; at++) {
        SSPD_TRY(SSPD_RESERVE(memory, separator->hops[at], count));
    }
    SSPD_TRY(SSPD_RESERVE(memory, separator->keys, count));
    SSPD_TRY(SSPD_RESERVE(memory, separator->tally, count));
    SSPD_TRY(SSPD_RESERVE(memory, separator->queue, count + 1));
    SSPD_TRY(SSPD_RESERVE(memory, separator->roots, count));
    SSPD_TRY(SSPD_RESERVE(memory, separator->members, count));
    return SSPD_RESERVE(memory, separator->flow, count);
}

/* Breadth first, without a branch on whether a neighbour is new. */
static sspd_error count_hops(const sspd_separator *separator, uint32_t start, uint32_t *hops) {
    const sspd_undirected graph = *separator->graph;
    uint32_t *const queue = separator->queue;
    SSPD_TRY(sspd_control_fill(separator->control, hops, 0xFF, graph.count * sizeof *hops));
    hops[start] = 0;
    queue[0] = start;
    for (uint32_t at = 0, queued = 1; at < queued; at++) {
        const uint32_t next = hops[queue[at]] + 1;
        const uint32_t begin = graph.first[queue[at]];
        const uint32_t end = graph.first[queue[at] + 1];
        SSPD_TRY(sspd_control_spend(separator->control, end - begin));
        for (uint32_t link = begin; link < end; link++) {
            const uint32_t neighbor = graph.neighbors[link];
            const uint32_t known = hops[neighbor];
            queue[queued] = neighbor;
            queued += known == SSPD_NONE;
            hops[neighbor] = known < next ? known : next;
        }
    }
    return SSPD_OK;
}

/* Each landmark is as far as can be from those before it. */
static sspd_error place_landmarks(const sspd_separator *separator) {
    const uint32_t count = separator->graph->count;
    uint32_t *const nearest = separator->keys;
    uint32_t farthest = count - 1;
    for (size_t at = 0; at < SSPD_LANDMARKS; at++) {
        uint32_t *const hops = separator->hops[at];
        SSPD_TRY(count_hops(separator, farthest, hops));
        for (uint32_t vertex = 0, most = 0; vertex < count; vertex++) {
            SSPD_TRY(sspd_control_tick(separator->control, vertex));
            nearest[vertex] =
                at == 0 || hops[vertex] < nearest[vertex] ? hops[vertex] : nearest[vertex];
            farthest = nearest[vertex] > most ? vertex : farthest;
            most = nearest[vertex] > most ? nearest[vertex] : most;
        }
    }
    return SSPD_OK;
}

/* Gives each vertex its place along a direction, by a counting sort. Two pairs of landmarks make
 * two axes, and the other directions are their diagonals. */
static sspd_error sort_along(const sspd_separator *separator, size_t direction) {
    static const int axes[DIRECTIONS][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const uint32_t count = separator->graph->count;
    uint32_t *const *const hops = separator->hops;
    uint32_t *const keys = separator->keys;
    uint32_t *const tally = separator->tally;
    SSPD_TRY(sspd_control_fill(separator->control, tally, 0, count * sizeof *tally));
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(separator->control, vertex));
        const int64_t key = axes[direction][0] * ((int64_t)hops[0][vertex] - hops[1][vertex]) +
                            axes[direction][1] * ((int64_t)hops[2][vertex] - hops[3][vertex]) +
                            count / 2;
        keys[vertex] = key < 0 ? 0 : key < count ? (uint32_t)key : count - 1;
        tally[keys[vertex]]++;
    }
    for (uint32_t key = 1; key < count; key++) {
        tally[key] += tally[key - 1];
    }
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(separator->control, vertex));
        keys[vertex] = --tally[keys[vertex]];
    }
    return SSPD_OK;
}

/* Starts without flow. Searches start only from the sources that have another kind of neighbour. */
static sspd_error choose_ends(sspd_separator *separator) {
    const sspd_undirected graph = *separator->graph;
    const uint32_t *const places = separator->keys;
    const uint32_t end = graph.count / END_PART;
    separator->root_count = separator->search = 0;
    for (uint32_t vertex = 0; vertex < graph.count; vertex++) {
        SSPD_TRY(sspd_control_tick(separator->control, vertex));
        const enum role role = places[vertex] < end                  ? SOURCE
                               : places[vertex] >= graph.count - end ? SINK
                                                                     : INNER;
        separator->flow[vertex] = (sspd_flow_vertex){
            .feeder = vertex, .seen = role == SOURCE ? SSPD_NONE : 0, .role = (uint8_t)role};
        for (uint32_t link = graph.first[vertex]; role == SOURCE && link < graph.first[vertex + 1];
             link++) {
            if (places[graph.neighbors[link]] >= end) {
                separator->roots[separator->root_count++] = vertex;
                break;
            }
        }
    }
    return SSPD_OK;
}

static void augment(sspd_flow_vertex *flow, uint32_t sink) {
    for (uint32_t exit = sink; exit != SSPD_NONE;) {
        sspd_flow_vertex *const entered = &flow[flow[exit].via];
        exit = entered->feeder = entered->from;
    }
}

/* Goes through a vertex's entry, which leads to one exit only: its feeder's. */
static inline uint32_t enter(sspd_separator *separator, uint32_t vertex, uint32_t from,
                             uint32_t root, uint32_t queued) {
    sspd_flow_vertex *const flow = separator->flow;
    const uint32_t exit = flow[vertex].feeder;
    flow[vertex].from = from;
    flow[exit].via = vertex;
    flow[exit].root = root;
    separator->queue[queued] = exit;
    return queued + 1;
}

/* Grows a breadth-first tree from each free root, and adds a unit of flow for each tree that
 * reaches a sink. Counts those, and the exits that were reached. */
static sspd_error add_flow(sspd_separator *separator, uint32_t *added, uint32_t *reached) {
    const sspd_undirected graph = *separator->graph;
    sspd_flow_vertex *const flow = separator->flow;
    const uint32_t search = ++separator->search;
    uint32_t queued = 0;
    for (const uint32_t *root = separator->roots; root < separator->roots + separator->root_count;
         root++) {
        flow[*root].is_spent = false;
        if (flow[*root].feeder != SSPD_NONE) {
            queued = enter(separator, *root, SSPD_NONE, *root, queued);
        }
    }
    *added = 0;
    for (uint32_t at = 0; at < queued; at++) {
        const uint32_t vertex = separator->queue[at];
        const uint32_t root = flow[vertex].root;
        if (flow[root].is_spent) {
            continue;
        }
        if (flow[vertex].role == SINK) {
            augment(flow, vertex);
            flow[root].is_spent = true;
            ++*added;
            continue;
        }
        /* The last turn goes back through the vertex itself, against its flow. */
        const uint32_t end = graph.first[vertex + 1];
        SSPD_TRY(sspd_control_spend(separator->control, end - graph.first[vertex]));
        for (uint32_t link = graph.first[vertex]; link <= end; link++) {
            const uint32_t next = link < end ? graph.neighbors[link] : vertex;
            if (flow[next].seen < search) {
                flow[next].seen = search;
                queued = enter(separator, next, vertex, root, queued);
            }
        }
    }
    *reached = queued;
    return SSPD_OK;
}

/* The cut holds the vertices with flow whose entry the last search reached, and whose exit it did
 * not. */
static sspd_error list_cut(sspd_separator *separator, uint32_t reached) {
    sspd_flow_vertex *const flow = separator->flow;
    for (uint32_t at = 0; at < reached; at++) {
        SSPD_TRY(sspd_control_tick(separator->control, at));
        flow[separator->queue[at]].seen = 0;
    }
    separator->count = 0;
    for (uint32_t vertex = 0; vertex < separator->graph->count; vertex++) {
        SSPD_TRY(sspd_control_tick(separator->control, vertex));
        if (flow[vertex].feeder != vertex && flow[vertex].seen >= separator->search) {
            separator->members[separator->count++] = vertex;
        }
    }
    return SSPD_OK;
}

/* Keeps the cut if it has the least size yet, for the product of the sizes of its sides. */
static sspd_error try_direction(sspd_separator *separator, size_t direction) {
    const uint32_t count = separator->graph->count;
    SSPD_TRY(sort_along(separator, direction));
    SSPD_TRY(choose_ends(separator));
    uint32_t size = 0;
    uint32_t reached = 0;
    for (uint32_t added = 1; added > 0; size += added) {
        if (size > separator->most || size >= separator->score * count * count / 4) {
            return SSPD_OK;
        }
        SSPD_TRY(add_flow(separator, &added, &reached));
    }
    const uint32_t near = count / END_PART - separator->root_count + reached;
    const double score = size / ((near + 0.5) * (count - size - near + 0.5));
    if (score >= separator->score) {
        return SSPD_OK;
    }
    separator->score = score;
    return list_cut(separator, reached);
}

sspd_error sspd_separator_find(sspd_separator *separator, const sspd_undirected *graph) {
    separator->graph = graph;
    separator->score = HUGE_VAL;
    SSPD_TRY(place_landmarks(separator));
    for (size_t direction = 0; direction < DIRECTIONS; direction++) {
        SSPD_TRY(try_direction(separator, direction));
    }
    return isinf(separator->score) ? SSPD_ERROR_TOO_LARGE : SSPD_OK;
}
