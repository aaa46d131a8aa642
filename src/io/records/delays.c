#include "io/records/delays.h"

#include "base/number.h"
#include "io/records/columns.h"
#include "io/table/units.h"
#include "observe/observations.h"

enum {
    SECONDS_AN_HOUR = 3600,
    /* From here up to a day, "08:15:00" in a column "time" is more likely a clock's than a delay.
     */
    LEAST_CLOCK_TIME = 2 * SECONDS_AN_HOUR
};

/* A value that is this many times its arc's geometric mean, or that part of it, draws a note. */
static const double OUTLYING = 6;

sspd_error sspd_delays_start(sspd_delay_reader *delays, sspd_reader *reader, sspd_memory *memory) {
    const double choice = sspd_setting(&reader->settings, SSPD_OPTION_LENGTH_UNIT);
    *delays = (sspd_delay_reader){
        .reader = reader,
        .ranges = sspd_memory_zeroed(memory, reader->graph->arc_count, sizeof *delays->ranges),
        .length_unit = isnan(choice) ? reader->graph->lengths.unit
                                     : sspd_unit_at(SSPD_QUANTITY_LENGTH, (size_t)choice),
        .speed_column = SSPD_NONE,
        .may_be_clock = sspd_observation_columns_guess_time(&reader->now.table.layout)};
    return delays->ranges != NULL ? SSPD_OK : SSPD_ERROR_MEMORY;
}

/* Whether the cell is one of the codes, which commas separate: as text, or as a number. */
static bool is_code(const char *codes, sspd_span cell, double value) {
    for (const char *at = codes; at != NULL && *at != '\0'; at += *at == ',') {
        const sspd_span code = sspd_trim((sspd_span){at, strcspn(at, ",")});
        double number = 0;
        if ((code.length == cell.length && memcmp(code.text, cell.text, cell.length) == 0) ||
            (sspd_number_parse(code.text, code.length, '.', &number) && number == value)) {
            return true;
        }
        at += strcspn(at, ",");
    }
    return false;
}

static sspd_error refuse(const sspd_table *table, sspd_column column, const char *fault) {
    sspd_message rule;
    sspd_message_set(&rule, "%s; if that stands for no reading, use --missing=%s", fault,
                     sspd_excerpt_of(sspd_cell_text(table, column)).text);
    return sspd_cell_refuse(table, column, rule.text);
}

static sspd_error read_speed(sspd_delay_reader *delays, sspd_column column, sspd_arc arc,
                             double written, double *delay) {
    const sspd_graph *const graph = delays->reader->graph;
    sspd_table *const table = &delays->reader->now.table;
    double speed = 0;
    if (delays->speed_column != column.index) {
        delays->speed_column = column.index;
        delays->speed_unit = sspd_speeds_unit(delays->reader, column.index);
    }
    SSPD_TRY(written <= 0 ? SSPD_OK : sspd_speeds_read(table, column, delays->speed_unit, &speed));
    if (!(speed > 0)) {
        return refuse(table, column, "must be a speed above 0");
    }
    if (delays->length_unit == 0) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->row.line,
                           "speeds need the arcs' lengths, which are the costs unless the network "
                           "has a column for them; give their unit with --length-unit m|km|ft|mi");
    }
    const double length = arc == SSPD_NONE ? 0 : sspd_graph_length(graph, arc);
    table->time_unit = table->time_unit > 0 ? table->time_unit : 1;
    *delay = SECONDS_AN_HOUR * length * delays->length_unit / speed / table->time_unit;
    /* An infinite cost hides the length of an arc that no route will take. */
    if (isinf(length) && !sspd_graph_is_open(graph, arc)) {
        *delay = (double)NAN;
    }
    return *delay > SSPD_MAX_DELAY
               ? sspd_cell_refuse(table, column,
                                  "the network gives the arc no length that makes a time of it")
               : SSPD_OK;
}

static sspd_error read_time(const sspd_delay_reader *delays, sspd_column column, double *delay) {
    sspd_table *const table = &delays->reader->now.table;
    double seconds = 0;
    if (delays->may_be_clock &&
        sspd_parse_duration(sspd_cell_text(table, column), &seconds) == NULL &&
        seconds >= LEAST_CLOCK_TIME && seconds < SSPD_DAY_SECONDS) {
        (void)sspd_cell_refuse(table, column,
                               "that looks like a time of day; name the column of the delays with "
                               "--observation-columns delay=COLUMN, even if it is this one");
        return SSPD_ERROR_FORMAT;
    }
    table->time_unit = table->time_unit > 0 ? table->time_unit : column.seconds;
    SSPD_TRY(sspd_cell_number(table, column, delay));
    return *delay >= 0 && *delay <= SSPD_MAX_DELAY
               ? SSPD_OK
               : refuse(table, column, sspd_delay_fault(*delay));
}

static void watch(const sspd_delay_reader *delays, sspd_arc arc, double written) {
    sspd_table *const table = &delays->reader->now.table;
    sspd_value_range *const range = &delays->ranges[arc];
    if (written == 0 && sspd_graph_length(delays->reader->graph, arc) > 0) {
        SSPD_NOTE(&table->input, SSPD_NOTE_ZERO, table->row.line,
                  "a delay of 0 on an arc that has a length is used as it is; if it stands for no "
                  "reading, use --missing 0");
    } else if (written > 0) {
        range->least = range->count == 0 ? written : sspd_min(written, range->least);
        range->most = sspd_max(written, range->most);
        range->log_sum += log(written);
        range->count++;
    }
}

sspd_error sspd_delays_read(sspd_delay_reader *delays, sspd_column column, sspd_arc arc,
                            double *delay) {
    const sspd_table *const table = &delays->reader->now.table;
    const sspd_span cell = sspd_cell_text(table, column);
    sspd_decimal_mark mark = table->mark;
    double written = 0;
    written =
        sspd_read_number(&mark, cell, &written) <= SSPD_NUMBER_ASSUMED ? written : (double)NAN;
    *delay = (double)NAN;
    if (sspd_is_absent(cell) || is_code(delays->reader->missing, cell, written)) {
        return SSPD_OK;
    }
    SSPD_TRY(column.field == SSPD_FIELD_SPEED ? read_speed(delays, column, arc, written, delay)
                                              : read_time(delays, column, delay));
    if (arc != SSPD_NONE) {
        watch(delays, arc, written);
    }
    return SSPD_OK;
}

/* The example is the value that lies farthest out. */
void sspd_delays_note_outliers(const sspd_delay_reader *delays) {
    const sspd_graph *const graph = delays->reader->graph;
    sspd_input *const input = &delays->reader->now.table.input;
    uint64_t count = 0;
    double widest = OUTLYING;
    double example = 0;
    double usual = 0;
    for (const sspd_value_range *range = delays->ranges; range < delays->ranges + graph->arc_count;
         range++) {
        const double middle = range->count > 0 ? exp(range->log_sum / range->count) : (double)NAN;
        const double ratio = fmax(range->most / middle, middle / range->least);
        count += ratio > OUTLYING;
        if (ratio > widest) {
            widest = ratio;
            example = range->most / middle == ratio ? range->most : range->least;
            usual = middle;
        }
    }
    if (count > 0) {
        const double digit = pow(10, floor(log10(usual)) - 1);
        SSPD_NOTE(input, SSPD_NOTE_OUTLIER, 0,
                  "a reading of %s is used as it is, though its arc's are about %s; if it stands "
                  "for no reading, use --missing %s",
                  sspd_number_format(example).text,
                  sspd_number_format(digit < 1 ? round(usual / digit) / round(1 / digit)
                                               : round(usual / digit) * digit)
                      .text,
                  sspd_number_format(example).text);
        input->notes.of[SSPD_NOTE_OUTLIER].count = count;
    }
}
