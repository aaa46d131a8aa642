/* The order of the index's vertices. Each function does one step, so that a build can pause. */
#include "graph/index/index.h"

enum {
    CLUSTER_SIZE = 256
};

/* Kahn's algorithm. Until a vertex has its rank, that holds the links that it still waits for. */
void sspd_index_find_sources(sspd_index *index, uint32_t vertex) {
    const uint32_t *const first = index->side[SSPD_BACKWARD].first;
    index->rank[vertex] = first[vertex + 1] - first[vertex];
    if (index->rank[vertex] == 0) {
        index->queue[index->progress.queued++] = vertex;
    }
}

void sspd_index_rank_topologically(sspd_index *index, uint32_t place) {
    const sspd_adjacency *const out = &index->side[SSPD_FORWARD];
    index->acyclic = place < index->progress.queued;
    if (!index->acyclic) {
        return;
    }
    const uint32_t vertex = index->queue[place];
    index->rank[vertex] = place;
    for (uint32_t link = out->first[vertex]; link < out->first[vertex + 1]; link++) {
        if (--index->rank[out->links[link].neighbor] == 0) {
            index->queue[index->progress.queued++] = out->links[link].neighbor;
        }
    }
}

void sspd_index_clear_rank(sspd_index *index, uint32_t vertex) {
    if (!index->acyclic) {
        index->rank[vertex] = SSPD_NONE;
        index->progress.queued = 0;
    }
}

static void give_rank(sspd_index *index, uint32_t vertex) {
    if (index->rank[vertex] == SSPD_NONE) {
        index->rank[vertex] = index->progress.queued;
        index->queue[index->progress.queued++] = vertex;
    }
}

/* Ranks small breadth-first balls one after another, so that a search's frontier, wherever it runs,
 * touches few cache lines and pages. */
void sspd_index_rank_in_clusters(sspd_index *index, uint32_t place) {
    const sspd_adjacency *const out = &index->side[SSPD_FORWARD];
    sspd_index_progress *const progress = &index->progress;
    if (index->acyclic) {
        return;
    }
    while (progress->queued == place) {
        progress->cluster = place;
        give_rank(index, progress->seed++);
    }
    if (progress->queued - progress->cluster < CLUSTER_SIZE) {
        const uint32_t vertex = index->queue[place];
        for (uint32_t link = out->first[vertex]; link < out->first[vertex + 1]; link++) {
            give_rank(index, out->links[link].neighbor);
        }
    }
}
