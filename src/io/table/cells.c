/* A cell as a name or a number, and what to say when it is neither. */
#include "io/table/table.h"

#include "base/number.h"
#include "graph/graph.h"
#include "io/table/units.h"

#include <inttypes.h>
#include <stdlib.h>

void sspd_table_locate(const sspd_table *table, size_t column, const char *what) {
    const sspd_span heading = sspd_row_cell(&table->layout.headings, column);
    const bool headed = heading.length > 0;
    sspd_message_set(table->input.message, "%s, line %" PRIu64 ", column %zu%s%s%s: %s",
                     table->input.name, table->row.line, column + 1, headed ? " (" : "",
                     sspd_excerpt_of(heading).text, headed ? ")" : "", what);
}

sspd_error sspd_cell_refuse(const sspd_table *table, sspd_column column, const char *rule) {
    const sspd_span cell = sspd_cell_text(table, column);
    sspd_message what;
    if (cell.length == 0) {
        sspd_message_set(&what, "%s is empty, but %s", sspd_field_name(column.field), rule);
    } else {
        sspd_message_set(&what, "%s is '%s', but %s", sspd_field_name(column.field),
                         sspd_excerpt_of(cell).text, rule);
    }
    sspd_table_locate(table, column.index, what.text);
    return SSPD_BAD_ROW;
}

/* An id that went through a column of floats: "1.200000e+01" from NumPy and "1e+05" from R are
 * exact, but "9.38828E+09" from a spreadsheet has lost digits and would merge vertices. */
static sspd_error restore_id(const sspd_table *table, sspd_column column, sspd_excerpt *spare,
                             sspd_span *name) {
    const size_t exponent_at = name->length - strlen("e+00");
    uint64_t exponent = 0;
    double value = 0;
    if (!sspd_is_digit(name->text[0]) || (exponent_at > 1 && sspd_is_digit(name->text[1])) ||
        !sspd_parse_count(sspd_span_after(*name, exponent_at + 2), &exponent) ||
        !sspd_number_parse(name->text, name->length, name->text[1] == ',' ? ',' : '.', &value)) {
        return SSPD_OK;
    }
    if (name->text[exponent_at] == 'E' && exponent + 2 > exponent_at && exponent > 0) {
        return sspd_cell_refuse(table, column,
                                "that is an id that a spreadsheet has rounded; save it in full");
    }
    if (value == floor(value) && value < 0x1p53) {
        const int length = snprintf(spare->text, sizeof spare->text, "%" PRIu64, (uint64_t)value);
        *name = (sspd_span){spare->text, (size_t)length};
    }
    return SSPD_OK;
}

sspd_error sspd_cell_name(const sspd_table *table, sspd_column column, sspd_excerpt *spare,
                          sspd_span *name) {
    *name = sspd_cell_text(table, column);
    const size_t length = name->length;
    uint64_t id = 0;
    if (length == 0) {
        return sspd_cell_refuse(table, column,
                                column.field >= SSPD_FIELD_LINK ? "must name an arc"
                                                                : "must name a vertex");
    }
    if (length > 4 && name->text[length - 3] == '+') {
        return restore_id(table, column, spare, name);
    }
    /* The graph takes "7.0" for "7". With a decimal comma that is "7,0". */
    if (length > 2 && name->text[length - 2] == ',' && name->text[length - 1] == '0' &&
        table->delimiter != SSPD_DELIMITER_COMMA &&
        sspd_parse_count((sspd_span){name->text, length - 2}, &id)) {
        *spare = sspd_excerpt_of((sspd_span){name->text, length - 2});
        *name = (sspd_span){spare->text, length - 2};
    }
    return SSPD_OK;
}

/* The byte that "\xHH" at the start of the text stands for, or 0. */
static unsigned escaped_byte(const char *text) {
    if (strncmp(text, "\\x", 2) != 0 || strspn(text + 2, "0123456789ABCDEFabcdef") < 2) {
        return 0;
    }
    const char digits[] = {text[2], text[3], '\0'};
    return (unsigned)strtoul(digits, NULL, 16);
}

/* Only ASCII characters have them, and U+0080 to U+00BF as two bytes, so the name stays UTF-8. */
bool sspd_cell_unescape(sspd_table *table, sspd_column column) {
    sspd_row *const row = &table->row;
    if (column.index >= row->count) {
        return false;
    }
    char *const text = row->text + row->cells[column.index].start;
    uint32_t length = 0;
    bool owed = false; /* the second byte of such a pair */
    for (const char *at = text; *at != '\0'; length++) {
        const unsigned byte = escaped_byte(at);
        const bool starts_pair = byte == 0xC2 && escaped_byte(at + 4) >> 6 == 2;
        const bool escape = owed || starts_pair || (byte > 0 && byte < 0x80);
        text[length] = (char)(escape ? (char)byte : *at);
        at += escape ? 4 : 1;
        owed = starts_pair;
    }
    text[length] = '\0';
    const bool changed = length < row->cells[column.index].length;
    row->cells[column.index].length = length;
    return changed;
}

static sspd_error refuse_ambiguous(const sspd_table *table, sspd_column column) {
    return sspd_cell_refuse(table, column,
                            "that mark could be for decimals or for thousands; give the decimal "
                            "mark with --decimal point or --decimal comma");
}

static sspd_error report_status(sspd_table *table, sspd_column column, sspd_number_status status) {
    if (status == SSPD_NUMBER_ASSUMED) {
        const sspd_message before = *table->input.message;
        (void)refuse_ambiguous(table, column);
        table->ambiguity = *table->input.message;
        *table->input.message = before;
        return SSPD_OK;
    }
    if (status == SSPD_NUMBER_CONTRADICTS) {
        *table->input.message = table->ambiguity;
        return SSPD_ERROR_FORMAT;
    }
    if (status == SSPD_NUMBER_CLASHES) {
        return sspd_cell_refuse(table, column,
                                table->mark.decimal == '.'
                                    ? "the decimal mark is a point here (see --decimal)"
                                    : "the decimal mark is a comma here (see --decimal)");
    }
    return status == SSPD_NUMBER_AMBIGUOUS ? refuse_ambiguous(table, column)
                                           : sspd_cell_refuse(table, column, "must be a number");
}

sspd_error sspd_cell_number_in(sspd_table *table, sspd_column column, sspd_span text,
                               double *value) {
    const sspd_number_status status = sspd_read_number(&table->mark, text, value);
    return status == SSPD_NUMBER_READ ? SSPD_OK : report_status(table, column, status);
}

/* From a unit of so many seconds to the table's. */
static void convert(sspd_table *table, sspd_column column, double seconds, double *value) {
    if (seconds == 0 || table->time_unit == 0 || seconds == table->time_unit) {
        return;
    }
    const bool squared = sspd_field_in(column.field, SSPD_SQUARED_FIELDS);
    const double converted = *value * (squared ? seconds * seconds : seconds) /
                             (squared ? table->time_unit * table->time_unit : table->time_unit);
    *value = isinf(converted) ? *value : converted; /* too large either way, and not a closed arc */
    SSPD_NOTE(&table->input, SSPD_NOTE_UNITS, table->row.line,
              "'%s' is converted from %s to %s, the unit of the means",
              sspd_layout_heading_at(&table->layout, column.index).text,
              sspd_unit_name(SSPD_QUANTITY_TIME, seconds),
              sspd_unit_name(SSPD_QUANTITY_TIME, table->time_unit));
}

/* A cost may be a time too, but has no unit to be converted to. */
static sspd_error read_duration(sspd_table *table, sspd_column column, double *value) {
    const sspd_span cell = sspd_cell_text(table, column);
    const bool is_time = sspd_field_in(column.field, SSPD_TIME_FIELDS & ~SSPD_SQUARED_FIELDS);
    const char *const fault = is_time || column.field == SSPD_FIELD_COST
                                  ? sspd_parse_duration(cell, value)
                                  : "must be a number";
    if (fault != NULL) {
        return sspd_cell_refuse(table, column, fault);
    }
    if (column.field == SSPD_FIELD_MEAN && table->time_unit == 0) {
        table->time_unit = 1;
    }
    convert(table, column, is_time ? 1 : 0, value);
    return SSPD_OK;
}

/* Reads what nearly every cell has: a number with the known mark or none, in a column without a
 * unit. */
static inline bool read_plain(const sspd_table *table, sspd_column column, double *value) {
    const sspd_span cell = sspd_cell_text(table, column);
    return column.seconds == 0 &&
           sspd_number_parse(cell.text, cell.length, table->mark.decimal, value);
}

static sspd_error read_any(sspd_table *table, sspd_column column, double *value) {
    const sspd_number_status status =
        sspd_read_number(&table->mark, sspd_cell_text(table, column), value);
    if (status == SSPD_NUMBER_INVALID) {
        return read_duration(table, column, value);
    }
    SSPD_TRY(status == SSPD_NUMBER_READ ? SSPD_OK : report_status(table, column, status));
    convert(table, column, column.seconds, value);
    return SSPD_OK;
}

sspd_error sspd_cell_number(sspd_table *table, sspd_column column, double *value) {
    return read_plain(table, column, value) ? SSPD_OK : read_any(table, column, value);
}

sspd_error sspd_cell_weight(sspd_table *table, sspd_column column, double *value) {
    SSPD_TRY(read_plain(table, column, value) ? SSPD_OK : read_any(table, column, value));
    if (*value >= 0 && *value <= SSPD_MAX_VALUE) {
        return SSPD_OK;
    }
    const char *const fault = sspd_weight_fault(*value);
    return fault == NULL ? SSPD_OK : sspd_cell_refuse(table, column, fault);
}

/* Semicolons come from the countries where 1.234 is a thousand and more. */
bool sspd_table_is_ambiguous(const sspd_table *table, sspd_decimal_mark mark) {
    return mark.assumed == ',' ||
           (mark.assumed == '.' && table->delimiter == SSPD_DELIMITER_SEMICOLON);
}

sspd_error sspd_table_check_ambiguity(const sspd_table *table) {
    if (!sspd_table_is_ambiguous(table, table->mark)) {
        return SSPD_OK;
    }
    *table->input.message = table->ambiguity;
    return SSPD_ERROR_FORMAT;
}
