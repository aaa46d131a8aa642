/* The order of the vertices. Those with few neighbours come first, and the core that remains is
 * ordered by nested dissection: a separator comes after the parts that it separates. */
#include "base/scratch.h"
#include "hierarchy/hierarchy.h"
#include "hierarchy/separator.h"

enum {
    /* A separator can do without such a vertex, since one of its sides holds only one neighbour. */
    FEW_NEIGHBORS = 3,
    /* Rounds of those go on while they remove this part of the vertices. */
    LEAST_REMOVED_PART = 32,
    LEAST_DISSECTED = 4
};

/* A stretch of `places` that holds a connected part of the core. */
typedef struct stretch {
    uint32_t begin;
    uint32_t end;
} stretch;

typedef struct ordering {
    sspd_hierarchy *hierarchy;
    sspd_memory *memory;
    sspd_control *control;
    sspd_vertex *next; /* where the order goes on */

    sspd_undirected core;
    sspd_vertex *names; /* by core vertex */
    uint32_t *number;   /* by core vertex: its number in the copy, or SSPD_NONE */
    uint32_t *marks;
    sspd_undirected copy;

    uint32_t *places; /* the core's vertices, in the order so far */
    stretch *parts;   /* that wait */
    size_t part_count;
    sspd_separator separator;
} ordering;

/* ---- Vertices with few neighbours ---- */

/* Appends the numbers of a core vertex's neighbours to the copy, unless they bear the mark. */
static inline uint32_t link_to(const ordering *self, uint32_t neighbor, uint32_t mark,
                               uint32_t links) {
    const uint32_t number = self->number[neighbor];
    self->copy.neighbors[links] = number;
    links += self->marks[number] != mark;
    self->marks[number] = mark;
    return links;
}

/* Replaces the core by its numbered vertices. The neighbours of any other become neighbours of each
 * other, which adds no more links than it takes, and no link is listed twice. */
static sspd_error contract(ordering *self, uint32_t count) {
    const sspd_undirected core = self->core;
    uint32_t links = 0;
    SSPD_TRY(SSPD_RESERVE_SCRATCH(self->memory, self->copy.first, (size_t)count + 1));
    SSPD_TRY(SSPD_RESERVE_SCRATCH(self->memory, self->copy.neighbors,
                                  (size_t)core.first[core.count] + 1));
    SSPD_TRY(sspd_control_fill(self->control, self->marks, 0xFF, count * sizeof *self->marks));
    for (uint32_t vertex = 0; vertex < core.count; vertex++) {
        const uint32_t number = self->number[vertex];
        SSPD_TRY(
            sspd_control_spend(self->control, 1 + core.first[vertex + 1] - core.first[vertex]));
        if (number == SSPD_NONE) {
            *self->next++ = self->names[vertex];
            continue;
        }
        self->names[number] = self->names[vertex];
        self->copy.first[number] = links;
        self->marks[number] = number;
        for (uint32_t link = core.first[vertex]; link < core.first[vertex + 1]; link++) {
            const uint32_t neighbor = core.neighbors[link];
            if (self->number[neighbor] != SSPD_NONE) {
                links = link_to(self, neighbor, number, links);
                continue;
            }
            for (uint32_t on = core.first[neighbor]; on < core.first[neighbor + 1]; on++) {
                links = link_to(self, core.neighbors[on], number, links);
            }
        }
    }
    self->copy.first[count] = links;
    self->copy.count = count;
    self->core = self->copy;
    self->copy = core;
    return SSPD_OK;
}

/* Orders and removes vertices of at most that many neighbours, no two of which are neighbours. */
static sspd_error remove_round(ordering *self, uint32_t most) {
    const sspd_undirected core = self->core;
    uint32_t kept = 0;
    for (uint32_t vertex = 0; vertex < core.count; vertex++) {
        SSPD_TRY(sspd_control_tick(self->control, vertex));
        bool goes = core.first[vertex + 1] - core.first[vertex] <= most;
        for (uint32_t link = core.first[vertex]; goes && link < core.first[vertex + 1]; link++) {
            const uint32_t neighbor = core.neighbors[link];
            goes = neighbor > vertex || self->number[neighbor] != SSPD_NONE;
        }
        self->number[vertex] = goes ? SSPD_NONE : kept++;
    }
    return contract(self, kept);
}

/* The first round only merges parallel arcs. */
static sspd_error find_core(ordering *self) {
    for (uint32_t most = 0; most <= FEW_NEIGHBORS; most++) {
        for (bool pays = true; pays;) {
            const uint32_t before = self->core.count;
            SSPD_TRY(remove_round(self, most));
            pays = before - self->core.count > before / LEAST_REMOVED_PART;
        }
    }
    return SSPD_OK;
}

/* ---- Nested dissection ---- */

/* Writes the listed vertices that have a number to `places` from `begin` on, one connected part
 * after another, and takes their numbers away. Each part is in breadth-first order, and waits. */
static sspd_error split(ordering *self, const uint32_t *vertices, uint32_t count, uint32_t begin) {
    const sspd_undirected core = self->core;
    uint32_t *const places = self->places;
    for (uint32_t seed = 0, end = begin; seed < count; seed++, begin = end) {
        SSPD_TRY(sspd_control_tick(self->control, seed));
        if (self->number[vertices[seed]] == SSPD_NONE) {
            continue;
        }
        self->number[places[end++] = vertices[seed]] = SSPD_NONE;
        for (uint32_t at = begin; at < end; at++) {
            const uint32_t *const first = &core.first[places[at]];
            SSPD_TRY(sspd_control_spend(self->control, first[1] - first[0]));
            for (uint32_t link = first[0]; link < first[1]; link++) {
                if (self->number[core.neighbors[link]] != SSPD_NONE) {
                    self->number[places[end++] = core.neighbors[link]] = SSPD_NONE;
                }
            }
        }
        if (end - begin >= LEAST_DISSECTED) {
            SSPD_TRY(SSPD_RESERVE(self->memory, self->parts, self->part_count + 1));
            self->parts[self->part_count++] = (stretch){begin, end};
        }
    }
    return SSPD_OK;
}

/* Numbers a part's vertices, lists them in `marks`, and copies the links between them. */
static sspd_error copy_part(ordering *self, stretch part) {
    const sspd_undirected core = self->core;
    sspd_undirected *const copy = &self->copy;
    copy->count = part.end - part.begin;
    for (uint32_t at = 0; at < copy->count; at++) {
        SSPD_TRY(sspd_control_tick(self->control, at));
        self->marks[at] = self->places[part.begin + at];
        self->number[self->marks[at]] = at;
    }
    uint32_t links = copy->first[0] = 0;
    for (uint32_t at = 0; at < copy->count; at++) {
        const uint32_t *const first = &core.first[self->marks[at]];
        SSPD_TRY(sspd_control_spend(self->control, first[1] - first[0]));
        for (uint32_t link = first[0]; link < first[1]; link++) {
            copy->neighbors[links] = self->number[core.neighbors[link]];
            links += copy->neighbors[links] != SSPD_NONE;
        }
        copy->first[at + 1] = links;
    }
    return SSPD_OK;
}

static sspd_error dissect(ordering *self) {
    const uint32_t count = self->core.count;
    sspd_separator *const separator = &self->separator;
    SSPD_TRY(sspd_separator_reserve(separator, self->memory, count));
    SSPD_TRY(SSPD_RESERVE(self->memory, self->places, count));
    SSPD_TRY(SSPD_RESERVE(self->memory, self->copy.neighbors, (size_t)self->core.first[count] + 1));
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        self->marks[vertex] = self->number[vertex] = vertex;
    }
    SSPD_TRY(split(self, self->marks, count, 0));
    while (self->part_count > 0) {
        const stretch part = self->parts[--self->part_count];
        self->hierarchy->done = sspd_max(1 - (double)part.end / count, self->hierarchy->done);
        SSPD_TRY(copy_part(self, part));
        SSPD_TRY(sspd_separator_find(separator, &self->copy));
        for (uint32_t at = 0; at < separator->count; at++) {
            const uint32_t vertex = self->marks[separator->members[at]];
            self->places[part.end - 1 - at] = vertex;
            self->number[vertex] = SSPD_NONE;
        }
        SSPD_TRY(split(self, self->marks, part.end - part.begin, part.begin));
    }
    for (uint32_t at = 0; at < count; at++) {
        SSPD_TRY(sspd_control_tick(self->control, at));
        *self->next++ = self->names[self->places[at]];
    }
    return SSPD_OK;
}

/* ---- The whole order ---- */

/* Puts the given vertices at the end of the order, and takes their numbers away. */
static sspd_error take_given(ordering *self, const sspd_vertex *given, size_t count) {
    const sspd_graph *const graph = self->hierarchy->graph;
    sspd_message *const message = &self->hierarchy->message;
    if (given == NULL && count > 0) {
        return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "the order is NULL");
    }
    for (size_t at = 0; at < count; at++) {
        SSPD_TRY(sspd_control_tick(self->control, at));
        if (given[at] >= graph->vertex_count) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT,
                              "the order has vertex %u, but the graph has %zu", given[at],
                              graph->vertex_count);
        }
        if (self->number[given[at]] == SSPD_NONE) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "the order has vertex %s twice",
                              sspd_graph_describe(graph, given[at]).text);
        }
        self->number[given[at]] = SSPD_NONE;
    }
    if (count > 0) {
        memcpy(self->next + (graph->vertex_count - count), given, count * sizeof *given);
    }
    return SSPD_OK;
}

sspd_error sspd_order_complete(sspd_hierarchy *hierarchy, const sspd_vertex *given, size_t count,
                               size_t most_shortcuts, sspd_vertex *order) {
    const sspd_graph *const graph = hierarchy->graph;
    ordering self = {.hierarchy = hierarchy,
                     .memory = &hierarchy->scratch,
                     .control = &hierarchy->control,
                     .next = order};
    self.separator.control = self.control;
    /* A separator's vertices all get shortcuts to each other. */
    self.separator.most = (uint32_t)sqrt(2 * (double)most_shortcuts) + 1;
    SSPD_TRY(SSPD_RESERVE_ZEROS(self.memory, self.control, self.number, graph->vertex_count));
    SSPD_TRY(take_given(&self, given, count));
    if (count == graph->vertex_count) {
        return SSPD_OK;
    }
    SSPD_TRY(SSPD_RESERVE(self.memory, self.names, graph->vertex_count - count));
    SSPD_TRY(SSPD_RESERVE(self.memory, self.marks, graph->vertex_count - count));
    uint32_t lacking = 0;
    for (sspd_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        SSPD_TRY(sspd_control_tick(self.control, vertex));
        if (self.number[vertex] != SSPD_NONE) {
            self.names[lacking] = vertex;
            self.number[vertex] = lacking++;
        }
    }
    SSPD_TRY(
        sspd_undirected_copy(&self.core, self.memory, self.control, graph, self.number, lacking));
    SSPD_TRY(find_core(&self));
    return dissect(&self);
}
