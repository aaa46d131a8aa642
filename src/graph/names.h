/* Vertex names, looked up in both directions. */
#ifndef SSPD_GRAPH_NAMES_H
#define SSPD_GRAPH_NAMES_H

#include "base/memory.h"

typedef struct sspd_name_slot {
    uint32_t hash;
    sspd_vertex vertex; /* SSPD_NONE in an empty slot */
} sspd_name_slot;

typedef struct sspd_names {
    const char **text; /* by vertex, below `count`; NULL where there is no name */
    size_t count;
    sspd_name_slot *slots; /* open addressing, at most half full */
    size_t slot_count;
    size_t slots_used;
    char *chunk; /* the free end of the newest chunk of text; chunks never move */
    size_t chunk_left;
    size_t chunk_size;
} sspd_names;

/* The vertex named by `length` bytes, none of them NUL, or SSPD_NONE. */
sspd_vertex sspd_names_find(const sspd_names *names, const char *name, size_t length);

/* The same for a name that ends with a NUL, where it is likely to be that of `last` or the one
 * after. All below `count` must have names. */
static inline sspd_vertex sspd_names_find_after(const sspd_names *names, sspd_vertex last,
                                                const char *name, size_t length) {
    for (size_t vertex = last; vertex < names->count && vertex <= last + 1U; vertex++) {
        if (strcmp(names->text[vertex], name) == 0) {
            return (sspd_vertex)vertex;
        }
    }
    return sspd_names_find(names, name, length);
}

/* Of `length` > 0 bytes. It differs from one table to another. */
uint32_t sspd_names_hash(const sspd_names *names, const char *name, size_t length);

/* Gives a new name to a vertex above all that have one. */
sspd_error sspd_names_add(sspd_names *names, sspd_memory *memory, const char *name, size_t length,
                          sspd_vertex vertex);

/* Forgets the names of the vertices from `count` on. */
void sspd_names_truncate(sspd_names *names, size_t count);

#endif
