/* The two forms of a table of observations: long, with a row a reading, and wide, with a row an arc
 * and a column a period. */
#ifndef SSPD_IO_RECORDS_COLUMNS_H
#define SSPD_IO_RECORDS_COLUMNS_H

#include "io/table/table.h"

typedef struct sspd_period_column {
    sspd_column column; /* in a wide table, of delays or of speeds */
    uint32_t period;    /* of a wide table: its number, or SSPD_NONE before its first reading */
    double delay;       /* in the row in hand, or NaN */
} sspd_period_column;

typedef struct sspd_observation_columns {
    bool wide;
    sspd_period_column *of; /* a wide table's periods, or those that make up a long one's label */
    size_t count;
} sspd_observation_columns;

/* Tells the form of an open table, and lists those columns. */
sspd_error sspd_observation_columns_find(sspd_table *table, sspd_observation_columns *columns);

/* Whether the delays come from a column that is just headed "time", and so may be a time of day. */
bool sspd_observation_columns_guess_time(const sspd_layout *layout);

#endif
