/* The shortcuts that an order calls for. They are the fill of a sparse Cholesky factor, and are
 * found as there, from the elimination tree (Liu). */
#include "base/scratch.h"
#include "hierarchy/hierarchy.h"
#include "hierarchy/undirected.h"

enum {
    CACHE_LINE = 64
};

typedef struct building {
    sspd_shortcuts *shortcuts;
    sspd_control *control;
    sspd_undirected graph; /* numbered by place in the order, as are the arrays below */
    uint32_t *parent;
    uint32_t *marks;
    uint32_t *rank;
} building;

/* `marks` holds the highest ancestor that is known of each vertex. */
static sspd_error find_parents(const building *self) {
    const sspd_undirected graph = self->graph;
    for (uint32_t vertex = 0; vertex < graph.count; vertex++) {
        self->parent[vertex] = self->marks[vertex] = SSPD_NONE;
        for (uint32_t link = graph.first[vertex]; link < graph.first[vertex + 1]; link++) {
            for (uint32_t at = graph.neighbors[link]; at < vertex;) {
                const uint32_t next = self->marks[at];
                self->marks[at] = vertex;
                self->parent[at] = next == SSPD_NONE ? vertex : self->parent[at];
                at = next;
            }
        }
        SSPD_TRY(
            sspd_control_spend(self->control, 1 + graph.first[vertex + 1] - graph.first[vertex]));
    }
    return SSPD_OK;
}

/* Ranks the vertices in a postorder of the tree, which has the same shortcuts and keeps each region
 * together in memory. `marks` holds the size of a subtree, and then where its free ranks end. */
static sspd_error rank_vertices(const building *self) {
    const uint32_t count = self->graph.count;
    uint32_t *const marks = self->marks;
    uint32_t *const heights = self->rank;
    SSPD_TRY(sspd_control_fill(self->control, marks, 0, count * sizeof *marks));
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(self->control, vertex));
        const uint32_t parent = self->parent[vertex];
        uint32_t *const above = parent == SSPD_NONE ? &self->shortcuts->height : &heights[parent];
        *above = heights[vertex] < *above ? *above : heights[vertex] + 1;
        marks[vertex]++;
        if (parent != SSPD_NONE) {
            marks[parent] += marks[vertex];
        }
    }
    for (uint32_t vertex = count, roots_end = count; vertex-- > 0;) {
        SSPD_TRY(sspd_control_tick(self->control, vertex));
        const uint32_t parent = self->parent[vertex];
        uint32_t *const end = parent == SSPD_NONE ? &roots_end : &marks[parent];
        self->rank[vertex] = *end - 1;
        *end -= marks[vertex];
        marks[vertex] = self->rank[vertex];
    }
    return SSPD_OK;
}

/* A vertex has a shortcut from each vertex on the tree's paths from its lower neighbours up to it.
 * This counts them in `first`, or lists them once `upper` has room. */
static sspd_error visit_shortcuts(const building *self, size_t most) {
    const sspd_undirected graph = self->graph;
    uint32_t *const first = self->shortcuts->first;
    uint32_t *const upper = self->shortcuts->upper;
    size_t count = 0;
    for (uint32_t vertex = 0; vertex < graph.count && count <= most; vertex++) {
        const size_t before = count;
        self->marks[vertex] = vertex;
        for (uint32_t link = graph.first[vertex]; link < graph.first[vertex + 1]; link++) {
            for (uint32_t at = graph.neighbors[link]; at < vertex && self->marks[at] != vertex;
                 at = self->parent[at], count++) {
                self->marks[at] = vertex;
                if (upper == NULL) {
                    first[self->rank[at] + 2]++;
                } else {
                    upper[first[self->rank[at] + 1]++] = self->rank[vertex];
                }
            }
        }
        SSPD_TRY(sspd_control_spend(self->control, 1 + count - before));
    }
    return count <= most ? SSPD_OK : SSPD_ERROR_TOO_LARGE;
}

static sspd_error map_arcs(sspd_hierarchy *hierarchy) {
    const sspd_graph *const graph = hierarchy->graph;
    const sspd_shortcuts *const shortcuts = &hierarchy->shortcuts;
    for (sspd_arc arc = 0; arc < graph->arc_count; arc++) {
        SSPD_TRY(sspd_control_tick(&hierarchy->control, arc));
        const uint32_t tail = shortcuts->rank[sspd_graph_tail(graph, arc)];
        const uint32_t head = shortcuts->rank[sspd_graph_head(graph, arc)];
        const uint32_t *const first = &shortcuts->first[tail < head ? tail : head];
        uint32_t found = first[0];
        for (uint32_t left = first[1] - first[0]; left > 1; left -= left / 2) {
            found +=
                shortcuts->upper[found + left / 2] <= (tail < head ? head : tail) ? left / 2 : 0;
        }
        shortcuts->of_arc[arc] = tail == head ? SSPD_NONE : 2 * found + (tail > head);
    }
    return SSPD_OK;
}

/* No weight lies across two cache lines. */
static sspd_error reserve_weights(sspd_hierarchy *hierarchy, size_t count) {
    sspd_floats *room = NULL;
    SSPD_TRY(SSPD_RESERVE_ZEROS(&hierarchy->built, &hierarchy->control, room, 2 * count + 2));
    hierarchy->shortcuts.up = (void *)((char *)room + -(uintptr_t)room % CACHE_LINE);
    hierarchy->shortcuts.down = hierarchy->shortcuts.up + count;
    return SSPD_OK;
}

static sspd_error grow_tree(sspd_hierarchy *hierarchy, building *self) {
    const uint32_t count = self->shortcuts->vertex_count;
    uint32_t *const place = self->shortcuts->rank;
    for (uint32_t at = 0; at < count; at++) {
        SSPD_TRY(sspd_control_tick(self->control, at));
        place[hierarchy->order[at]] = at;
    }
    SSPD_TRY(sspd_undirected_copy(&self->graph, &hierarchy->scratch, self->control,
                                  hierarchy->graph, place, count));
    SSPD_TRY(SSPD_RESERVE(&hierarchy->scratch, self->parent, count));
    SSPD_TRY(SSPD_RESERVE(&hierarchy->scratch, self->marks, count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(&hierarchy->scratch, self->control, self->rank, count));
    SSPD_TRY(find_parents(self));
    SSPD_TRY(rank_vertices(self));
    for (sspd_vertex vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(self->control, vertex));
        self->shortcuts->rank[vertex] = self->rank[place[vertex]];
    }
    return SSPD_OK;
}

sspd_error sspd_shortcuts_build(sspd_hierarchy *hierarchy, size_t most_shortcuts) {
    sspd_shortcuts *const shortcuts = &hierarchy->shortcuts;
    sspd_memory *const memory = &hierarchy->built;
    building self = {.shortcuts = shortcuts, .control = &hierarchy->control};
    const uint32_t count = shortcuts->vertex_count = (uint32_t)hierarchy->graph->vertex_count;
    shortcuts->arc_count = hierarchy->graph->arc_count;
    SSPD_TRY(SSPD_RESERVE(memory, shortcuts->rank, count));
    SSPD_TRY(SSPD_RESERVE_ZEROS(memory, self.control, shortcuts->first, (size_t)count + 2));
    SSPD_TRY(grow_tree(hierarchy, &self));
    hierarchy->done = 0.25;
    SSPD_TRY(visit_shortcuts(&self, most_shortcuts));
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        SSPD_TRY(sspd_control_tick(self.control, vertex));
        shortcuts->first[vertex + 2] += shortcuts->first[vertex + 1];
    }
    SSPD_TRY(SSPD_RESERVE(memory, shortcuts->upper, shortcuts->first[count + 1]));
    SSPD_TRY(visit_shortcuts(&self, most_shortcuts));
    hierarchy->done = 0.5;
    SSPD_TRY(SSPD_RESERVE(memory, shortcuts->of_arc, shortcuts->arc_count));
    SSPD_TRY(map_arcs(hierarchy));
    return reserve_weights(hierarchy, shortcuts->first[count]);
}
