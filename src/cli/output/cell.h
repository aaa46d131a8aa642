/* Users' text as a cell of CSV that a spreadsheet can open without running anything, also if it
 * splits the line at another separator than the comma. */
#ifndef CLI_OUTPUT_CELL_H
#define CLI_OUTPUT_CELL_H

#include "cli/output/text_buffer.h"

/* Makes a cell of the text from `start` on, which has no control characters. Whatever could begin a
 * formula gets a ' before it. */
void guard_cell(text *out, size_t start);

/* The same for any string. NULL is an empty cell. */
void add_cell(text *out, const char *string);

/* A vertex's name for the table of `sspd fit`, from which it reads back exactly: whatever the
 * reader would change or a spreadsheet would run is written as \xHH, which the reader undoes there.
 */
void add_name_cell(text *out, const char *name);

#endif
