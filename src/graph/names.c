#include "graph/names.h"

#include "base/error.h"
#include "base/random.h"

enum {
    FIRST_SLOTS = 16,
    LARGEST_CHUNK = 1 << 20
};

/* The length without the ".0" that spreadsheets and pandas put after an integer. */
static size_t canonical_length(const char *name, size_t length) {
    size_t end = length;
    while (end > 0 && name[end - 1] == '0') {
        end--;
    }
    if (end == length || end < 2 || name[end - 1] != '.') {
        return length;
    }
    end--;
    for (size_t at = name[0] == '-' && end > 1; at < end; at++) {
        if (name[at] < '0' || name[at] > '9') {
            return length;
        }
    }
    return end;
}

/* The table's address salts the hash, so that no fixed file makes every name collide. Ids do not
 * depend on it. The last byte is only added: files tend to count upwards, and consecutive ids then
 * share a cache line. */
static inline uint32_t hash_of(const sspd_names *names, const char *name, size_t length) {
    uint64_t hash = (uint64_t)(uintptr_t)names;
    uint64_t word = 0;
    for (size_t at = 0; at + 1 < length; at++) {
        word = word << 8 | (unsigned char)name[at];
        if (at % 8 == 7) {
            hash = sspd_scramble(hash ^ word);
            word = 0;
        }
    }
    return (uint32_t)sspd_scramble(hash ^ word) + (unsigned char)name[length - 1];
}

uint32_t sspd_names_hash(const sspd_names *names, const char *name, size_t length) {
    return hash_of(names, name, length);
}

static void place(sspd_name_slot *slots, size_t slot_count, sspd_name_slot entry) {
    size_t at = entry.hash & (slot_count - 1);
    while (slots[at].vertex != SSPD_NONE) {
        at = (at + 1) & (slot_count - 1);
    }
    slots[at] = entry;
}

sspd_vertex sspd_names_find(const sspd_names *names, const char *name, size_t length) {
    if (names->slot_count == 0 || length == 0) {
        return SSPD_NONE;
    }
    length = canonical_length(name, length);
    const uint32_t hash = hash_of(names, name, length);
    for (size_t at = hash;; at++) {
        const sspd_name_slot slot = names->slots[at & (names->slot_count - 1)];
        if (slot.vertex == SSPD_NONE ||
            (slot.hash == hash && strncmp(names->text[slot.vertex], name, length) == 0 &&
             names->text[slot.vertex][length] == '\0')) {
            return slot.vertex;
        }
    }
}

static sspd_error reserve_slot(sspd_names *names, sspd_memory *memory) {
    if (2 * (names->slots_used + 1) <= names->slot_count) {
        return SSPD_OK;
    }
    const size_t slot_count = names->slot_count == 0 ? FIRST_SLOTS : 2 * names->slot_count;
    sspd_name_slot *slots = NULL;
    SSPD_TRY(SSPD_RESERVE(memory, slots, slot_count));
    memset(slots, 0xFF, slot_count * sizeof *slots);
    for (size_t at = 0; at < names->slot_count; at++) {
        if (names->slots[at].vertex != SSPD_NONE) {
            place(slots, slot_count, names->slots[at]);
        }
    }
    sspd_memory_free(memory, names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    return SSPD_OK;
}

static sspd_error reserve_text(sspd_names *names, sspd_memory *memory, size_t size) {
    if (size <= names->chunk_left) {
        return SSPD_OK;
    }
    const size_t chunk_size =
        size + (names->chunk_size < LARGEST_CHUNK ? 2 * names->chunk_size + 256 : LARGEST_CHUNK);
    char *chunk = NULL;
    SSPD_TRY(SSPD_RESERVE(memory, chunk, chunk_size));
    names->chunk = chunk;
    names->chunk_left = chunk_size;
    names->chunk_size = chunk_size;
    return SSPD_OK;
}

sspd_error sspd_names_add(sspd_names *names, sspd_memory *memory, const char *name, size_t length,
                          sspd_vertex vertex) {
    length = canonical_length(name, length);
    SSPD_TRY(reserve_slot(names, memory));
    SSPD_TRY(reserve_text(names, memory, length + 1));
    SSPD_TRY(SSPD_RESERVE(memory, names->text, (size_t)vertex + 1));

    while (names->count < vertex) {
        names->text[names->count++] = NULL;
    }
    memcpy(names->chunk, name, length);
    names->chunk[length] = '\0';
    names->text[names->count++] = names->chunk;
    names->chunk += length + 1;
    names->chunk_left -= length + 1;
    place(names->slots, names->slot_count, (sspd_name_slot){hash_of(names, name, length), vertex});
    names->slots_used++;
    return SSPD_OK;
}

/* Empties the vertex's slot, and places anew the entries that may have probed past it. */
static void remove_slot(sspd_names *names, sspd_vertex vertex) {
    const size_t mask = names->slot_count - 1;
    size_t at = hash_of(names, names->text[vertex], strlen(names->text[vertex])) & mask;
    while (names->slots[at].vertex != vertex) {
        at = (at + 1) & mask;
    }
    names->slots[at].vertex = SSPD_NONE;
    names->slots_used--;
    for (at = (at + 1) & mask; names->slots[at].vertex != SSPD_NONE; at = (at + 1) & mask) {
        const sspd_name_slot entry = names->slots[at];
        names->slots[at].vertex = SSPD_NONE;
        place(names->slots, names->slot_count, entry);
    }
}

void sspd_names_truncate(sspd_names *names, size_t count) {
    while (names->count > count) {
        if (names->text[--names->count] != NULL) {
            remove_slot(names, (sspd_vertex)names->count);
        }
    }
}
