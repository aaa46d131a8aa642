/* Names that are read as they stand, but look like mistakes in the file. */
#include "io/reader.h"

#include "graph/near_names.h"

static bool is_whole_number(const char *name) {
    name += *name == '-';
    while (sspd_is_digit(*name)) {
        name++;
    }
    return *name == '\0';
}

/* Among numbers, "NA" is a missing end, and joins arcs that have nothing to do with each other. */
static void note_missing_ends(sspd_reader *reader, size_t first_vertex) {
    const sspd_graph *const graph = reader->graph;
    for (sspd_arc arc = (sspd_arc)reader->now.arcs.first;
         arc < reader->now.arcs.first + reader->now.rows; arc++) {
        const sspd_vertex ends[] = {sspd_graph_tail(graph, arc), sspd_graph_head(graph, arc)};
        for (size_t end = 0; end < 2; end++) {
            const char *const name = graph->names.text[ends[end]];
            if (ends[end] >= first_vertex && !is_whole_number(name)) {
                SSPD_NOTE(&reader->now.table.input, SSPD_NOTE_MISSING_NAME, 0,
                          "'%s' is read as a vertex that routes may pass through, but among "
                          "numeric ids it looks like a missing value",
                          name);
            }
        }
    }
}

static bool folds_to(const char *name, const sspd_folded_name *wanted) {
    sspd_folded_name folded;
    sspd_name_fold(name, &folded);
    return strcmp(folded.text, wanted->text) == 0;
}

/* By a hash table that has the first vertex of each folded name. */
static sspd_error note_similar(sspd_reader *reader, size_t first_vertex) {
    sspd_input *const input = &reader->now.table.input;
    const sspd_names *const names = &reader->graph->names;
    const size_t mask = names->slot_count - 1;
    sspd_name_slot *slots = NULL;
    SSPD_TRY(SSPD_RESERVE(&input->memory, slots, names->slot_count));
    memset(slots, 0xFF, names->slot_count * sizeof *slots);
    for (size_t vertex = first_vertex; vertex < names->count; vertex++) {
        sspd_folded_name folded;
        sspd_name_fold(names->text[vertex], &folded);
        if (folded.length == 0) {
            continue;
        }
        const uint32_t hash = sspd_names_hash(names, folded.text, folded.length);
        size_t at = hash & mask;
        while (slots[at].vertex != SSPD_NONE &&
               (slots[at].hash != hash || !folds_to(names->text[slots[at].vertex], &folded))) {
            at = (at + 1) & mask;
        }
        if (slots[at].vertex == SSPD_NONE) {
            slots[at] = (sspd_name_slot){hash, (sspd_vertex)vertex};
        } else {
            SSPD_NOTE(input, SSPD_NOTE_SIMILAR_NAMES, 0,
                      "'%s' and '%s' are separate vertices, though they differ only in letter "
                      "case, spacing or how an accent is encoded",
                      sspd_excerpt_of(sspd_span_of(names->text[slots[at].vertex])).text,
                      sspd_excerpt_of(sspd_span_of(names->text[vertex])).text);
        }
    }
    sspd_memory_free(&input->memory, slots);
    return SSPD_OK;
}

sspd_error sspd_reader_note_names(sspd_reader *reader, size_t first_vertex) {
    const sspd_names *const names = &reader->graph->names;
    size_t numbers = 0;
    bool missing = false;
    for (size_t vertex = first_vertex; vertex < names->count; vertex++) {
        if (is_whole_number(names->text[vertex])) {
            numbers++;
        } else if (sspd_is_absent(sspd_span_of(names->text[vertex]))) {
            missing = true;
        } else {
            return note_similar(reader, first_vertex);
        }
    }
    if (missing && numbers > 0) {
        note_missing_ends(reader, first_vertex);
    }
    return SSPD_OK;
}
