/* Banned turns, in a hash table with chaining. Each chain runs from the latest ban to the earliest.
 */
#include "graph/graph.h"

#include "base/random.h"

/* The graph's address salts the hash, so that no fixed file makes all bans collide. */
static uint32_t *bucket_of(const sspd_graph *graph, sspd_arc from, sspd_arc to) {
    const uint64_t hash = sspd_scramble(((uint64_t)from << 32 | to) ^ (uintptr_t)graph);
    return &graph->ban_buckets[hash & (graph->bucket_count - 1)];
}

bool sspd_graph_turn_banned(const sspd_graph *graph, sspd_arc from, sspd_arc to) {
    uint32_t at =
        graph != NULL && sspd_graph_has_bans(graph, from) ? *bucket_of(graph, from, to) : SSPD_NONE;
    while (at != SSPD_NONE && (graph->bans[at].from != from || graph->bans[at].to != to)) {
        at = graph->bans[at].previous;
    }
    return at != SSPD_NONE;
}

size_t sspd_graph_ban_count(const sspd_graph *graph) {
    return graph == NULL ? 0 : graph->ban_count;
}

static void insert(sspd_graph *graph, size_t ban) {
    uint32_t *const bucket = bucket_of(graph, graph->bans[ban].from, graph->bans[ban].to);
    graph->bans[ban].previous = *bucket;
    *bucket = (uint32_t)ban;
}

static sspd_error add_buckets(sspd_graph *graph) {
    const size_t count = graph->bucket_count == 0 ? 16 : 2 * graph->bucket_count;
    SSPD_TRY(SSPD_RESERVE(&graph->memory, graph->ban_buckets, count));
    memset(graph->ban_buckets, 0xFF, count * sizeof *graph->ban_buckets);
    graph->bucket_count = count;
    for (size_t ban = 0; ban < graph->ban_count; ban++) {
        insert(graph, ban);
    }
    return SSPD_OK;
}

static sspd_error append_ban(sspd_graph *graph, sspd_arc from, sspd_arc to) {
    if (graph->ban_count == SSPD_MAX_ARCS) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_TOO_LARGE,
                          "a graph holds at most %u banned turns", SSPD_MAX_ARCS);
    }
    SSPD_TRY(graph->ban_count == graph->bucket_count ? add_buckets(graph) : SSPD_OK);
    SSPD_TRY(SSPD_RESERVE(&graph->memory, graph->bans, graph->ban_count + 1));
    SSPD_TRY(SSPD_RESERVE(&graph->memory, graph->bans_from, (size_t)from + 1));
    while (graph->bans_from_count <= from) {
        graph->bans_from[graph->bans_from_count++] = 0;
    }
    graph->bans_from[from]++;
    graph->bans[graph->ban_count] = (sspd_ban){from, to, SSPD_NONE};
    insert(graph, graph->ban_count++);
    sspd_graph_drop_index(graph);
    return SSPD_OK;
}

sspd_error sspd_graph_ban_turn(sspd_graph *graph, sspd_arc from, sspd_arc to) {
    SSPD_TRY(sspd_graph_check_arc(graph, from));
    SSPD_TRY(sspd_graph_check_arc(graph, to));
    if (graph->edges[from].head != graph->edges[to].tail) {
        return SSPD_RAISE(&graph->message, SSPD_ERROR_ARGUMENT,
                          "there is no turn from arc %u to arc %u: one ends at %s, and the other "
                          "starts at %s",
                          from, to, sspd_graph_describe(graph, graph->edges[from].head).text,
                          sspd_graph_describe(graph, graph->edges[to].tail).text);
    }
    return sspd_graph_turn_banned(graph, from, to)
               ? SSPD_OK
               : sspd_message_finish(&graph->message, append_ban(graph, from, to));
}

void sspd_graph_truncate_bans(sspd_graph *graph, size_t ban_count) {
    while (graph->ban_count > ban_count) {
        const sspd_ban *const ban = &graph->bans[--graph->ban_count];
        *bucket_of(graph, ban->from, ban->to) = ban->previous;
        graph->bans_from[ban->from]--;
        sspd_graph_drop_index(graph);
    }
}

sspd_error sspd_graph_check_turns(const sspd_graph *graph, sspd_message *message) {
    if (graph->ban_count == 0) {
        return SSPD_OK;
    }
    sspd_memory memory = sspd_memory_make(graph->memory.allocator);
    struct {
        uint32_t entries;
        uint32_t exits;
    } *const counts = sspd_memory_zeroed(&memory, graph->vertex_count, sizeof *counts);
    sspd_error error = counts == NULL ? SSPD_ERROR_MEMORY : SSPD_OK;
    for (sspd_arc arc = 0; counts != NULL && arc < graph->arc_count; arc++) {
        counts[graph->edges[arc].head].entries += sspd_graph_has_bans(graph, arc);
        counts[graph->edges[arc].tail].exits++;
    }
    for (sspd_vertex at = 0; error == SSPD_OK && at < graph->vertex_count; at++) {
        if ((uint64_t)counts[at].entries * counts[at].exits > SSPD_MAX_TURNS) {
            error = SSPD_RAISE(message, SSPD_ERROR_TOO_LARGE,
                               "%s has %u entries with banned turns and %u exits, but a junction "
                               "with bans may have at most %u turns",
                               sspd_graph_describe(graph, at).text, counts[at].entries,
                               counts[at].exits, SSPD_MAX_TURNS);
        }
    }
    sspd_memory_clear(&memory);
    return error;
}
