/* From a cell of a table of observations to a delay. */
#ifndef SSPD_IO_RECORDS_DELAYS_H
#define SSPD_IO_RECORDS_DELAYS_H

#include "io/reader.h"

/* The values that an arc's cells have had, as they are written and above 0. */
typedef struct sspd_value_range {
    double least;
    double most;
    double log_sum;
    double count;
} sspd_value_range;

typedef struct sspd_delay_reader {
    sspd_reader *reader;
    sspd_value_range *ranges; /* by arc */
    double length_unit;
    uint32_t speed_column; /* whose unit is known */
    double speed_unit;
    bool may_be_clock; /* the column of the delays could hold times of day */
} sspd_delay_reader;

sspd_error sspd_delays_start(sspd_delay_reader *delays, sspd_reader *reader, sspd_memory *memory);

/* The delay that a cell of delays or of speeds gives an arc, or NaN if the reading is missing. For
 * SSPD_NONE it only checks the cell. */
sspd_error sspd_delays_read(sspd_delay_reader *delays, sspd_column column, sspd_arc arc,
                            double *delay);

/* After the last row: notes the values that look like the codes of dead sensors. */
void sspd_delays_note_outliers(const sspd_delay_reader *delays);

#endif
