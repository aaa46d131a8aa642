/* A checksum by which ranks find out that they have loaded different networks. */
#include "cli/mpi/rank.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each step is a bijection, so a difference in one value always shows. */
static void mix(uint64_t *sum, uint64_t value) {
    *sum = (*sum ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    *sum ^= *sum >> 29;
}

static void mix_number(uint64_t *sum, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    mix(sum, bits);
}

/* Tries each arc with those that leave its head, which are linked by rising id. */
static void mix_bans(uint64_t *sum, const sspd_graph *graph) {
    const size_t vertices = sspd_graph_vertex_count(graph);
    const size_t arcs = sspd_graph_arc_count(graph);
    sspd_arc *const first = calloc(vertices + arcs, sizeof *first);
    require_memory(first != NULL);
    sspd_arc *const next = first + vertices;
    memset(first, 0xFF, vertices * sizeof *first);
    for (sspd_arc arc = (sspd_arc)arcs; arc-- > 0;) {
        next[arc] = first[sspd_graph_arc_from(graph, arc)];
        first[sspd_graph_arc_from(graph, arc)] = arc;
    }
    for (sspd_arc from = 0; from < arcs; from++) {
        for (sspd_arc to = first[sspd_graph_arc_to(graph, from)]; to != SSPD_NONE; to = next[to]) {
            if (sspd_graph_turn_banned(graph, from, to)) {
                mix(sum, (uint64_t)from << 32 | to);
            }
        }
    }
    free(first);
}

uint64_t network_checksum(const sspd_graph *graph) {
    uint64_t sum = sspd_graph_vertex_count(graph);
    for (sspd_vertex vertex = 0; vertex < sspd_graph_vertex_count(graph); vertex++) {
        for (const char *name = sspd_graph_vertex_name(graph, vertex); *name != '\0'; name++) {
            mix(&sum, (unsigned char)*name);
        }
        mix(&sum, 256U + sspd_graph_vertex_through(graph, vertex));
    }
    for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
        mix(&sum, (uint64_t)sspd_graph_arc_from(graph, arc) << 32 | sspd_graph_arc_to(graph, arc));
        mix(&sum, sspd_graph_arc_open(graph, arc));
        mix_number(&sum, sspd_graph_arc_cost(graph, arc));
        mix_number(&sum, sspd_graph_arc_mean(graph, arc));
        mix_number(&sum, sspd_graph_arc_variance(graph, arc));
        mix_number(&sum, sspd_graph_arc_shared_variance(graph, arc));
    }
    mix_number(&sum, sspd_graph_skewness(graph));
    mix_number(&sum, fmax(sspd_graph_time_unit(graph), 0));
    for (sspd_slot slot = 0; slot < sspd_graph_slot_count(graph); slot++) {
        mix(&sum, sspd_graph_slot_days(graph, slot));
        mix_number(&sum, sspd_graph_slot_start(graph, slot));
        mix_number(&sum, sspd_graph_slot_end(graph, slot));
        for (sspd_arc arc = 0; arc < sspd_graph_arc_count(graph); arc++) {
            mix_number(&sum, fmax(sspd_graph_slot_mean(graph, slot, arc), -1));
            mix_number(&sum, fmax(sspd_graph_slot_variance(graph, slot, arc), -1));
            mix_number(&sum, fmax(sspd_graph_slot_shared_variance(graph, slot, arc), -1));
        }
    }
    if (sspd_graph_ban_count(graph) > 0) {
        mix_bans(&sum, graph);
    }
    return sum;
}
