/* Numbers in a file whose decimal mark has to be learnt from the numbers themselves.
 *
 * `1,5` proves a decimal comma and `0.125` a point, but `1,234` proves nothing. Such a number is
 * read as a decimal and leaves a doubt, which a later number must lift. */
#ifndef SSPD_IO_TABLE_DECIMAL_MARK_H
#define SSPD_IO_TABLE_DECIMAL_MARK_H

#include "io/input/input.h"

typedef struct sspd_marks {
    char decimal;  /* '.' or ',' once it is known, else 0 */
    char doubt;    /* the mark that was taken for the decimal one without proof, or 0 */
    bool grouping; /* the other mark is known to group thousands */
} sspd_marks;

typedef enum sspd_verdict {
    SSPD_NUMBER_READ,
    SSPD_NUMBER_DOUBTED,    /* read, and it raised the doubt */
    SSPD_NUMBER_OVERTURNED, /* it shows that the doubted number may have been misread */
    SSPD_NUMBER_AMBIGUOUS,
    SSPD_NUMBER_CLASHES, /* with the known mark */
    SSPD_NUMBER_INVALID
} sspd_verdict;

sspd_verdict sspd_marks_read(sspd_marks *marks, sspd_span text, double *value);

/* Whether the text is a number under either mark. */
bool sspd_is_number(sspd_span text);

#endif
