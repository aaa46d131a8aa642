#include "io/input/notes.h"

#include <inttypes.h>
#include <stdio.h>

void sspd_notes_write_counts(sspd_notes *notes) {
    /* What each kind counts. A note on the table as a whole counts nothing. */
    static const char *const counted[SSPD_NOTE_KINDS] = {
        [SSPD_NOTE_IGNORED_CELL] = "cell",   [SSPD_NOTE_IGNORED_DIRECTION] = "row",
        [SSPD_NOTE_ONE_WAY] = "row",         [SSPD_NOTE_TWO_WAY] = "row",
        [SSPD_NOTE_UNITS] = "cell",          [SSPD_NOTE_DEFAULT_SPEED] = "arc",
        [SSPD_NOTE_CLOSED] = "arc",          [SSPD_NOTE_MISSING_NAME] = "arc end",
        [SSPD_NOTE_SIMILAR_NAMES] = "pair",  [SSPD_NOTE_UNKNOWN_VERTEX] = "row",
        [SSPD_NOTE_UNKNOWN_ARC] = "reading", [SSPD_NOTE_UNKNOWN_SLOT_ARC] = "row",
        [SSPD_NOTE_NO_PERIOD] = "column",    [SSPD_NOTE_FAR_POINT] = "point",
        [SSPD_NOTE_SWAPPED_POINT] = "point", [SSPD_NOTE_REVERSIBLE] = "row",
        [SSPD_NOTE_IMPLIED_ONE_WAY] = "row", [SSPD_NOTE_UNPAIRED] = "row",
        [SSPD_NOTE_TWO_WAY_LINK] = "row",    [SSPD_NOTE_ZERO] = "reading",
        [SSPD_NOTE_OUTLIER] = "arc"};
    for (size_t place = 0; place < notes->count; place++) {
        const char *const noun =
            notes->order[place] >= SSPD_NOTE_CAUTION ? "row" : counted[notes->order[place]];
        sspd_note *const note = &notes->of[notes->order[place]];
        if (noun != NULL) {
            (void)snprintf(note->message.text + note->length,
                           sizeof note->message.text - note->length, " (%" PRIu64 " such %s%s)",
                           note->count, noun, note->count == 1 ? "" : "s");
        }
    }
}
