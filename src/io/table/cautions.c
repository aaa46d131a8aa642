/* Columns that can change what a row means, and that the reader does not apply. */
#include "io/table/table.h"

static sspd_error refuse(const sspd_table *table, uint64_t line, size_t column,
                         const sspd_caution *what) {
    return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, line,
                       "column '%s' %s. To leave that column out, use %s ignore=%zu",
                       sspd_layout_heading_at(&table->layout, column).text, what->meaning,
                       table->layout.schema->flag, column + 1);
}

/* A refusal goes first, so that it always has room. */
sspd_error sspd_table_find_cautions(sspd_table *table) {
    const sspd_layout *const layout = &table->layout;
    table->caution_count = 0;
    for (int refuses = 1; refuses >= 0; refuses--) {
        for (size_t column = 0; column < layout->headings.count; column++) {
            const sspd_caution *const what =
                sspd_caution_of(layout->schema->kind, sspd_layout_key(layout, column).name);
            if (what == NULL || what->refuses != refuses || sspd_layout_uses(layout, column)) {
                continue;
            }
            if (what->harmless == NULL) {
                return refuse(table, layout->headings.line, column, what);
            }
            if (table->caution_count < SSPD_MOST_CAUTIONS) {
                table->cautions[table->caution_count].column = column;
                table->cautions[table->caution_count++].what = what;
            }
        }
    }
    return SSPD_OK;
}

sspd_error sspd_table_check_cautions(sspd_table *table) {
    for (size_t at = 0; at < table->caution_count; at++) {
        const size_t column = table->cautions[at].column;
        const sspd_caution *const what = table->cautions[at].what;
        const sspd_span cell = sspd_row_cell(&table->row, column);
        if (sspd_is_absent(cell) || sspd_is_among(sspd_key_of(cell).name, what->harmless)) {
            continue;
        }
        if (what->refuses) {
            return refuse(table, table->row.line, column, what);
        }
        SSPD_NOTE(&table->input, (sspd_note_kind)(SSPD_NOTE_CAUTION + at), table->row.line,
                  "'%s' in column '%s' %s", sspd_excerpt_of(cell).text,
                  sspd_layout_heading_at(&table->layout, column).text, what->meaning);
    }
    return SSPD_OK;
}
