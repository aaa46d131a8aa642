/* A profile: other delays for a graph's arcs during slots of the week, such as the morning rush.
 *
 *     sspd_slot rush;
 *     sspd_graph_add_slot(graph, SSPD_WEEKDAYS, 8 * 3600, 9 * 3600, &rush);
 *     sspd_graph_set_slot_delay(graph, rush, bridge, 95, 400, 60);
 *     sspd_query_set_times(query, 8.25 * 3600, NAN);    leave on Monday at 8:15
 *
 * A clock time is local, and counts seconds from a Monday at 00:00. Only its place in the week
 * selects a slot. Outside all slots, and for an arc that a slot does not list, the graph's own
 * weights hold.
 *
 * Costs and closures hold at all times, so a closed road stays closed. A live change of an arc's
 * mean or variance does not reach the slots that list the arc. To apply it there, set the delay of
 * the current slot too.
 *
 * The rules of graph.h for changing a graph apply to these calls. */
#ifndef SSPD_PROFILE_H
#define SSPD_PROFILE_H

#include <sspd/common.h>
#include <sspd/graph.h>

#define SSPD_DAY_SECONDS 86400
#define SSPD_WEEK_SECONDS 604800

/* Past this count, adding is SSPD_ERROR_TOO_LARGE. It is one slot for each minute of the week. */
#define SSPD_MAX_SLOTS 10080U

/* The largest mean or variance in a slot. */
#define SSPD_MAX_SLOT_VALUE 1e38

SSPD_BEGIN_DECLS

/* Days of the week, as bits that may be combined. */
typedef enum sspd_day {
    SSPD_MONDAY = 1,
    SSPD_TUESDAY = 2,
    SSPD_WEDNESDAY = 4,
    SSPD_THURSDAY = 8,
    SSPD_FRIDAY = 16,
    SSPD_SATURDAY = 32,
    SSPD_SUNDAY = 64,
    SSPD_WEEKDAYS = 31,
    SSPD_EVERY_DAY = 127
} sspd_day;

/* Slots are numbered from 0 in order of addition. */
typedef uint32_t sspd_slot;

/* Adds the slot that starts on each of the `days`, and lasts from `start` up to `end`, in whole
 * seconds from midnight. An end that is not after the start lies on the next day. If that very slot
 * exists, this gives its number. Any other overlap is SSPD_ERROR_ARGUMENT. It takes O(slots). */
SSPD_API sspd_error sspd_graph_add_slot(sspd_graph *graph, unsigned days, double start, double end,
                                        sspd_slot *slot);

/* Gives an arc its delay during a slot. The three numbers are kept as floats, with about seven
 * digits. A slot's first delay allocates 12 bytes for each of the graph's arcs. */
SSPD_API sspd_error sspd_graph_set_slot_delay(sspd_graph *graph, sspd_slot slot, sspd_arc arc,
                                              double mean, double variance, double shared_variance);

/* Removes all slots. */
SSPD_API sspd_error sspd_graph_clear_profile(sspd_graph *graph);

SSPD_API size_t sspd_graph_slot_count(const sspd_graph *graph);

/* The slot that holds a clock time, or SSPD_NONE, in O(slots). */
SSPD_API sspd_slot sspd_graph_find_slot(const sspd_graph *graph, double time);

SSPD_API unsigned sspd_graph_slot_days(const sspd_graph *graph, sspd_slot slot);
SSPD_API double sspd_graph_slot_start(const sspd_graph *graph, sspd_slot slot);
SSPD_API double sspd_graph_slot_end(const sspd_graph *graph, sspd_slot slot);

/* An arc's delay during a slot, or NaN if the slot does not list the arc. */
SSPD_API double sspd_graph_slot_mean(const sspd_graph *graph, sspd_slot slot, sspd_arc arc);
SSPD_API double sspd_graph_slot_variance(const sspd_graph *graph, sspd_slot slot, sspd_arc arc);
SSPD_API double sspd_graph_slot_shared_variance(const sspd_graph *graph, sspd_slot slot,
                                                sspd_arc arc);

SSPD_END_DECLS

#endif
