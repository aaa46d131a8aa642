/* The arc that a row of observations or of a profile is about: by its ends, its name or its id. */
#ifndef SSPD_IO_RECORDS_ARC_FINDER_H
#define SSPD_IO_RECORDS_ARC_FINDER_H

#include "graph/parallels.h"
#include "io/table/table.h"

typedef struct sspd_arc_finder {
    sspd_table *table;
    const sspd_graph *graph;
    sspd_memory memory; /* the owner clears it */
    sspd_parallels arcs;
    char *pair;       /* the row's two ends as one text */
    sspd_names pairs; /* those that have named an arc, in the order in which they came */
    sspd_arc *pair_arcs;
    uint32_t last_pair;
    uint64_t lowest_id; /* in the arc column */
    uint64_t highest_id;
} sspd_arc_finder;

/* Settles which of an open table's columns serve. */
sspd_error sspd_arc_finder_start(sspd_arc_finder *finder, sspd_table *table,
                                 const sspd_graph *graph);

/* The arc of the row in hand, or SSPD_NONE if the graph lacks it. */
sspd_error sspd_arc_finder_find(sspd_arc_finder *finder, sspd_arc *arc);

/* Notes a row that has no arc, or one of its readings. */
void sspd_arc_finder_note_unknown(const sspd_arc_finder *finder);

/* After the last row: refuses ids that seem to count from 1. */
sspd_error sspd_arc_finder_check_ids(const sspd_arc_finder *finder);

/* An arc that joins the same vertices the other way, or SSPD_NONE. */
sspd_arc sspd_arc_finder_reverse(const sspd_arc_finder *finder, sspd_arc arc);

#endif
