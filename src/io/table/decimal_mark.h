/* Numbers in a file whose decimal mark has to be learnt from the numbers themselves.
 *
 * `1,5` proves a decimal comma and `0.125` a point, but `1,234` proves nothing. Such a number is
 * read as a decimal and its mark is assumed, until a later number proves it. */
#ifndef SSPD_IO_TABLE_DECIMAL_MARK_H
#define SSPD_IO_TABLE_DECIMAL_MARK_H

#include "io/input/input.h"

#define SSPD_MINUS "\xE2\x88\x92" /* U+2212 */

typedef struct sspd_decimal_mark {
    char decimal;  /* '.' or ',' once it is known, else 0 */
    char assumed;  /* the mark that was taken for the decimal one without proof, or 0 */
    bool grouping; /* the other mark is known to group thousands */
} sspd_decimal_mark;

typedef enum sspd_number_status {
    SSPD_NUMBER_READ,
    SSPD_NUMBER_ASSUMED,     /* read, by a mark that is assumed from now on */
    SSPD_NUMBER_CONTRADICTS, /* it shows that the assumed mark is wrong, so that a number may have
                                been misread */
    SSPD_NUMBER_AMBIGUOUS,
    SSPD_NUMBER_CLASHES, /* with the known mark */
    SSPD_NUMBER_INVALID
} sspd_number_status;

sspd_number_status sspd_read_number(sspd_decimal_mark *state, sspd_span text, double *value);

/* Whether the text is a number under either mark. */
bool sspd_is_number(sspd_span text);

#endif
