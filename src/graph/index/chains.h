/* A chain is a run of vertices at which a route can only go on or turn back. Maps have many, since
 * they draw a bend as a vertex. Where they are common, each link of the index also has a shortcut
 * of the same number, which goes on to the end of the chain and has the sums of the way there. */
#ifndef SSPD_GRAPH_INDEX_CHAINS_H
#define SSPD_GRAPH_INDEX_CHAINS_H

#include "graph/graph.h"

/* Two passes of a build. The first needs `on_chain` to be all false. */
void sspd_chains_mark(sspd_index *index, sspd_vertex vertex);
sspd_error sspd_chains_reserve(sspd_index *index);

/* Sets the shortcut of one link, or those of all the links that lead up to it as well. */
void sspd_chains_set_shortcut(sspd_index *index, sspd_direction direction, uint32_t link);
void sspd_chains_update(sspd_index *index, sspd_direction direction, uint32_t link);

/* The arc that follows along a chain, or SSPD_NONE at its end. */
sspd_arc sspd_chains_next_arc(const sspd_index *index, sspd_direction direction, sspd_arc arc);

/* Whether a search between these ends can use the shortcuts. It cannot if one would jump over the
 * target on its way from the source. */
bool sspd_chains_serve(const sspd_index *index, uint32_t source, sspd_vertex target);

/* Finds the two shortcuts that pass a vertex, with the sums of the way from their start up to it.
 * Where there are fewer, the rest of `arcs` is SSPD_NONE. */
void sspd_chains_passing(const sspd_index *index, uint32_t vertex, sspd_arc arcs[2],
                         sspd_sums sums[2]);

#endif
