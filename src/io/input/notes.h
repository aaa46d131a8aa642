/* What a read has to tell the user without failing: one note of each kind, with an example and a
 * count. SSPD_NOTE() in input.h adds to them. */
#ifndef SSPD_IO_INPUT_NOTES_H
#define SSPD_IO_INPUT_NOTES_H

#include "base/error.h"

typedef enum sspd_note_kind {
    SSPD_NOTE_IGNORED_COLUMN,
    SSPD_NOTE_IGNORED_CELL,
    SSPD_NOTE_IGNORED_DIRECTION,
    SSPD_NOTE_IGNORED_POINT,
    SSPD_NOTE_ONE_WAY,
    SSPD_NOTE_TWO_WAY,
    SSPD_NOTE_UNITS,
    SSPD_NOTE_SPEEDS,
    SSPD_NOTE_DEFAULT_SPEED,
    SSPD_NOTE_CLOSED,
    SSPD_NOTE_MISSING_NAME,
    SSPD_NOTE_SIMILAR_NAMES,
    SSPD_NOTE_UNKNOWN_VERTEX,
    SSPD_NOTE_UNKNOWN_ARC,
    SSPD_NOTE_UNKNOWN_SLOT_ARC,
    SSPD_NOTE_PERIODS,
    SSPD_NOTE_NO_PERIOD,
    SSPD_NOTE_FAR_POINT,
    SSPD_NOTE_SWAPPED_POINT,
    SSPD_NOTE_UNFIT_COLUMN,
    SSPD_NOTE_REVERSIBLE,
    SSPD_NOTE_IMPLIED_ONE_WAY,
    SSPD_NOTE_UNPAIRED,
    SSPD_NOTE_COLUMN_USE,
    SSPD_NOTE_TWO_WAY_LINK,
    SSPD_NOTE_ZERO,
    SSPD_NOTE_OUTLIER,
    SSPD_NOTE_CAUTION, /* one for each such column */
    SSPD_NOTE_LAST_CAUTION = SSPD_NOTE_CAUTION + 3,
    SSPD_NOTE_KINDS
} sspd_note_kind;

typedef struct sspd_note {
    uint64_t count;
    size_t length; /* of the text before the count */
    sspd_message message;
} sspd_note;

typedef struct sspd_notes {
    sspd_note of[SSPD_NOTE_KINDS];
    sspd_note_kind order[SSPD_NOTE_KINDS]; /* in which they came */
    size_t count;
} sspd_notes;

/* Ends the text of each note with its count so far. */
void sspd_notes_write_counts(sspd_notes *notes);

#endif
