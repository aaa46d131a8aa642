/* The options of the readers. */
#include "options/options.h"

#include <math.h>

const sspd_option_row *sspd_reader_options(void) {
    static const sspd_option_row rows[] = {
        {SSPD_OPTION_COLUMNS, SSPD_SCOPE_READER, SSPD_TYPE_TEXT, "columns", "FIELD=COLUMN,...", "",
         0, 0,
         "the column for from, to, cost, mean, variance or stddev, shared_variance, direction, "
         "speed, link or another field: a heading, a position from 1, or none; ignore=COLUMN "
         "leaves one out"},
        {SSPD_OPTION_CV, SSPD_SCOPE_READER, SSPD_TYPE_REAL, "cv", "X", "", 0, SSPD_MAX_VALUE,
         "standard deviation = X times the mean, for arcs whose file gives no spread"},
        {SSPD_OPTION_CORRELATION, SSPD_SCOPE_READER, SSPD_TYPE_REAL, "correlation", "R", "", 0, 1,
         "shared variance = R times the variance, for arcs whose file gives none"},
        {SSPD_OPTION_SPEED, SSPD_SCOPE_READER, SSPD_TYPE_REAL, "speed", "X", "", 0, SSPD_MAX_VALUE,
         "the speed of arcs whose file gives none, where it has lengths but no times"},
        {SSPD_OPTION_SPEED_UNIT, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "speed-unit", "km/h|mph|m/s",
         "", 0, 0, "the unit of speeds that state none"},
        {SSPD_OPTION_LENGTH_UNIT, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "length-unit", "m|km|ft|mi",
         "", 0, 0, "the unit of the lengths; length over speed gives means in seconds"},
        {SSPD_OPTION_UNDIRECTED, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "undirected", "off|on", "off",
         0, 0, "each row is two arcs; the reversed ones are numbered after all the others"},
        {SSPD_OPTION_SKIP_BAD_ROWS, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "skip-bad-rows", "off|on",
         "off", 0, 0, "count the rows that cannot be read, and go on without them"},
        {SSPD_OPTION_INPUT_FORMAT, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "input-format",
         "auto|table|tntp|dimacs|rcsp|graphml", "auto", 0, 0, "the format of the file"},
        {SSPD_OPTION_DELIMITER, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "delimiter",
         "auto|comma|semicolon|tab|space|pipe", "auto", 0, 0, "what separates a table's cells"},
        {SSPD_OPTION_DECIMAL, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "decimal", "auto|point|comma",
         "auto", 0, 0, "the decimal mark of a table's numbers"},
        {SSPD_OPTION_ENCODING, SSPD_SCOPE_READER, SSPD_TYPE_TEXT, "encoding", "NAME", "", 0, 0,
         "the file's encoding, where it is not UTF-8, UTF-16 or Windows-1252"},
        {SSPD_OPTION_EXPANSION_LIMIT, SSPD_SCOPE_READER, SSPD_TYPE_REAL, "expansion-limit", "RATIO",
         "100", 1, HUGE_VAL,
         "refuse gzip that unpacks to more than 32 MiB plus this many times its size; inf for no "
         "limit"},
        {SSPD_OPTION_MISSING, SSPD_SCOPE_READER, SSPD_TYPE_TEXT, "missing", "X", "", 0, 0,
         "a recorded value that stands for no reading, such as 0 or 99999; may be repeated"},
        {SSPD_OPTION_REVERSE_ARCS, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "reverse-arcs",
         "auto|add|none", "auto", 0, 0,
         "whether two-way rows get a second arc; auto adds them unless the file lists both ways"},
        {SSPD_OPTION_SNAP, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "snap", "nearest|connected",
         "nearest", 0, 0,
         "a point takes the nearest vertex, or the nearest in the largest strongly connected part"},
        {SSPD_OPTION_LIKELIEST, SSPD_SCOPE_READER, SSPD_TYPE_CHOICE, "likeliest", "off|on", "off",
         0, 0,
         "a query with a deadline alone asks for the route that is most likely to meet it; some "
         "route's mean must meet it"},
        {.option = SSPD_OPTION_NONE},
    };
    return rows;
}
