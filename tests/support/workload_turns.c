/* The one call of workload.h that is newer than 1.0.0, in a file that only its users link. */
#include "support/workload.h"

void load_turns(sspd_graph *graph, const char *file) {
    sspd_reader *reader = NULL;
    must(sspd_reader_create(graph, &reader), file);
    must(sspd_reader_open_path(reader, file), sspd_reader_message(reader));
    must(sspd_reader_read_turns(reader), sspd_reader_message(reader));
    must(sspd_graph_prepare(graph), file);
    sspd_reader_destroy(reader);
}
