/* The shared variance of a row, which rounding may have put just outside its range. */
#include "io/network/arcs.h"

#include "base/number.h"

/* What arithmetic in single precision leaves, as a share of the variance. */
static const double ARITHMETIC_ERROR = 1e-6;

/* The share of a printed number by which rounding may have moved it: just under half of its last
 * digit. A whole number is exact as often as not, so it counts as three digits at least. */
static double rounding_error(sspd_span cell) {
    double digits = 0; /* as one whole number */
    bool whole = true;
    for (size_t at = 0; at < cell.length && (cell.text[at] | 0x20) != 'e'; at++) {
        digits = sspd_is_digit(cell.text[at]) ? 10 * digits + (cell.text[at] - '0') : digits;
        whole = whole && cell.text[at] != '.' && cell.text[at] != ',';
    }
    return 0.499 / fmax(digits, whole ? 100 : 1);
}

static bool is_within_rounding(const sspd_table *table, sspd_field spread,
                               const sspd_arc_values *arc, double shared) {
    const double variance = arc->weights.variance;
    if (shared < 0) {
        return -shared <= ARITHMETIC_ERROR * variance;
    }
    const double growth = 1 + (arc->from_cv ? 0 : rounding_error(sspd_table_cell(table, spread)));
    const double most = variance * (spread == SSPD_FIELD_STDDEV ? growth * growth : growth);
    return shared * (1 - rounding_error(sspd_table_cell(table, SSPD_FIELD_SHARED_VARIANCE))) <=
           most * (1 + ARITHMETIC_ERROR);
}

sspd_error sspd_shared_variance_read(sspd_table *table, sspd_field spread, sspd_arc_values *arc) {
    const sspd_field field = SSPD_FIELD_SHARED_VARIANCE;
    const double variance = arc->weights.variance;
    double shared = 0;
    if (arc->lacks_variance || sspd_is_absent(sspd_table_cell(table, field)) ||
        sspd_arcs_ignores_cell(table, field)) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_table_number(table, field, &shared));
    if (!(shared >= 0 && shared <= variance) && !is_within_rounding(table, spread, arc, shared)) {
        sspd_message rule;
        sspd_message_set(&rule,
                         "must be from 0 to the arc's variance, %s; --columns shared_variance=none "
                         "ignores the column",
                         sspd_number_format(variance).text);
        return sspd_table_refuse(table, field, rule.text);
    }
    arc->shared_variance = fmin(fmax(shared, 0), variance);
    return SSPD_OK;
}
