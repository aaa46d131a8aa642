/* Units of time, length and speed, and times that are written as durations. */
#ifndef SSPD_IO_TABLE_UNITS_H
#define SSPD_IO_TABLE_UNITS_H

#include "io/input/input.h"

/* Their units are measured in seconds, metres and metres an hour, in which all are exact decimals.
 */
typedef enum sspd_quantity {
    SSPD_QUANTITY_TIME,
    SSPD_QUANTITY_LENGTH,
    SSPD_QUANTITY_SPEED
} sspd_quantity;

/* The size of the unit that the word names, or 0. The word is in lower case and has no punctuation.
 * The square of a unit of time, as in "min2", counts as that unit. */
double sspd_unit_of(sspd_quantity quantity, const char *word);

/* The size of the unit that a value of SSPD_OPTION_LENGTH_UNIT or _SPEED_UNIT chooses. */
double sspd_unit_at(sspd_quantity quantity, size_t choice);

/* The symbol of a unit whose size came from those two. */
const char *sspd_unit_name(sspd_quantity quantity, double size);

/* Reads hours, minutes and seconds as in "1:05:30.5", perhaps after a sign or "2 days". Gives what
 * is wrong with the text, or NULL. */
const char *sspd_parse_duration(sspd_span text, double *seconds);

bool sspd_is_duration(sspd_span text);

#endif
