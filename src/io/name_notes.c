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
    for (size_t arc = reader->now.arcs.first; arc < reader->now.arcs.first + reader->now.rows;
         arc++) {
        const sspd_vertex ends[] = {graph->edges[arc].tail, graph->edges[arc].head};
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

/* A name that folding changes is compared with the graph's names, and with the earlier such names.
 */
static sspd_error note_similar(sspd_reader *reader, size_t first_vertex, sspd_memory *memory) {
    const sspd_names *const names = &reader->graph->names;
    sspd_names changed = {0};
    for (size_t vertex = first_vertex; vertex < names->count; vertex++) {
        const char *const name = names->text[vertex];
        sspd_folded_name folded;
        sspd_name_fold(name, &folded);
        if (folded.length == 0 || strcmp(folded.text, name) == 0) {
            continue;
        }
        sspd_vertex other = sspd_names_find(names, folded.text, folded.length);
        other = other != SSPD_NONE ? other : sspd_names_find(&changed, folded.text, folded.length);
        if (other == SSPD_NONE) {
            SSPD_TRY(
                sspd_names_add(&changed, memory, folded.text, folded.length, (sspd_vertex)vertex));
        } else {
            SSPD_NOTE(&reader->now.table.input, SSPD_NOTE_SIMILAR_NAMES, 0,
                      "'%s' and '%s' are separate vertices, though they differ only in letter "
                      "case, spacing or how an accent is encoded",
                      sspd_excerpt_of(sspd_span_of(names->text[other])).text,
                      sspd_excerpt_of(sspd_span_of(name)).text);
        }
    }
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
            sspd_memory memory = sspd_memory_make(reader->memory.allocator);
            const sspd_error error = note_similar(reader, first_vertex, &memory);
            sspd_memory_clear(&memory);
            return error;
        }
    }
    if (missing && numbers > 0) {
        note_missing_ends(reader, first_vertex);
    }
    return SSPD_OK;
}
