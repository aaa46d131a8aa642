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

static bool is_within_rounding(const sspd_table *table, sspd_column column, sspd_column spread,
                               const sspd_arc_values *arc, double shared) {
    const double variance = arc->weights.variance;
    if (shared < 0) {
        return -shared <= ARITHMETIC_ERROR * variance;
    }
    const double growth = 1 + (arc->from_cv ? 0 : rounding_error(sspd_cell_text(table, spread)));
    const double most = variance * (spread.field == SSPD_FIELD_STDDEV ? growth * growth : growth);
    return shared * (1 - rounding_error(sspd_cell_text(table, column))) <=
           most * (1 + ARITHMETIC_ERROR);
}

sspd_error sspd_shared_variance_read(sspd_table *table, sspd_column column, sspd_column spread,
                                     sspd_arc_values *arc, bool *is_unfit) {
    const double variance = arc->weights.variance;
    double shared = 0;
    if (arc->lacks_variance || sspd_is_absent(sspd_cell_text(table, column)) ||
        sspd_arcs_ignores_cell(table, column)) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_cell_number(table, column, &shared));
    if ((shared >= 0 && shared <= variance) ||
        is_within_rounding(table, column, spread, arc, shared)) {
        arc->shared_variance = fmin(fmax(shared, 0), variance);
        return SSPD_OK;
    }
    if (is_unfit != NULL && !sspd_layout_is_named(&table->layout, column.field)) {
        *is_unfit = true;
        SSPD_NOTE(
            &table->input, SSPD_NOTE_UNFIT_COLUMN, table->row.line,
            "column '%s' is left alone, since '%s' cannot be the shared part of a variance of %s",
            sspd_layout_heading_at(&table->layout, column.index).text,
            sspd_excerpt_of(sspd_cell_text(table, column)).text, sspd_number_format(variance).text);
        return SSPD_OK;
    }
    sspd_message rule;
    sspd_message_set(
        &rule,
        "must be from 0 to the arc's variance, %s; %s shared_variance=none ignores the column",
        sspd_number_format(variance).text, table->layout.schema->flag);
    return sspd_cell_refuse(table, column, rule.text);
}
