/* Matching fields to columns. */
#include "io/table/columns.h"

bool sspd_layout_requires(const sspd_layout *layout, sspd_field field) {
    const sspd_column_choice *const choice = &layout->option.of[field];
    return !choice->none &&
           (sspd_column_chosen(choice) || field - layout->schema->first < layout->schema->required);
}

static void consider(sspd_layout *layout, sspd_field field, size_t column, unsigned rank,
                     unsigned *best) {
    if (rank < *best) {
        *best = rank;
        layout->column[field] = column;
        layout->tied[field] = SSPD_NO_COLUMN;
    } else if (rank == *best && rank != SSPD_UNSUITED && column != layout->column[field] &&
               layout->tied[field] == SSPD_NO_COLUMN) {
        layout->tied[field] = column;
    }
}

/* A position is tied where another column has those digits as its heading. */
static void match_choice(sspd_layout *layout, sspd_field field, size_t width) {
    const sspd_column_choice *const choice = &layout->option.of[field];
    unsigned best = SSPD_UNSUITED;
    if (choice->position > 0 && choice->position <= width) {
        consider(layout, field, choice->position - 1, 0, &best);
    }
    for (size_t column = 0; choice->heading.length > 0 && column < layout->headings.count;
         column++) {
        const sspd_span heading = sspd_row_cell(&layout->headings, column);
        consider(layout, field, column, sspd_heading_likeness(heading, choice->heading), &best);
    }
}

static bool is_spread(sspd_field field) {
    return field == SSPD_FIELD_VARIANCE || field == SSPD_FIELD_STDDEV;
}

/* A choice of one form of the spread speaks for both. */
static bool is_free(const sspd_layout *layout, sspd_field field) {
    const sspd_column_choice *const of = layout->option.of;
    return is_spread(field) ? !sspd_column_chosen(&of[SSPD_FIELD_VARIANCE]) &&
                                  !sspd_column_chosen(&of[SSPD_FIELD_STDDEV])
                            : !sspd_column_chosen(&of[field]);
}

static bool is_chosen(const sspd_layout *layout, size_t column) {
    for (sspd_field field = layout->schema->first; field <= layout->schema->last; field++) {
        if (layout->column[field] == column && sspd_column_chosen(&layout->option.of[field])) {
            return true;
        }
    }
    return false;
}

/* The caller's giving a column to another field shows that its heading misleads. Only cost and mean
 * may share it then, and the heading no longer outranks others. */
static unsigned rank_of(const sspd_layout *layout, const sspd_key *key, sspd_field field,
                        size_t column) {
    const unsigned rank = sspd_heading_rank(key, field, layout->tntp);
    if (rank == SSPD_UNSUITED || !is_chosen(layout, column)) {
        return rank;
    }
    if (field != SSPD_FIELD_COST && field != SSPD_FIELD_MEAN) {
        return SSPD_UNSUITED;
    }
    return rank == 0 && !layout->tntp ? 1 : rank;
}

void sspd_layout_match(sspd_layout *layout, size_t width) {
    const sspd_schema *const schema = layout->schema;
    unsigned best[SSPD_FIELD_COUNT];
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_Y; field++) {
        best[field] = SSPD_UNSUITED;
        layout->column[field] = SSPD_NO_COLUMN;
        layout->tied[field] = SSPD_NO_COLUMN;
        match_choice(layout, field, width);
    }
    for (size_t column = 0; column < layout->headings.count; column++) {
        const sspd_key key = sspd_key_of(sspd_row_cell(&layout->headings, column));
        for (sspd_field field = schema->first; field <= schema->last && key.name[0] != '\0';
             field++) {
            if (is_free(layout, field)) {
                consider(layout, field, column, rank_of(layout, &key, field, column), &best[field]);
            }
        }
    }
    if (best[SSPD_FIELD_VARIANCE] != best[SSPD_FIELD_STDDEV]) {
        const sspd_field weaker = best[SSPD_FIELD_VARIANCE] < best[SSPD_FIELD_STDDEV]
                                      ? SSPD_FIELD_STDDEV
                                      : SSPD_FIELD_VARIANCE;
        layout->column[weaker] = SSPD_NO_COLUMN;
        layout->tied[weaker] = SSPD_NO_COLUMN;
    }
}

size_t sspd_layout_named(const sspd_layout *layout) {
    size_t named = 0;
    for (sspd_field field = layout->schema->first; field <= layout->schema->last; field++) {
        named += layout->column[field] != SSPD_NO_COLUMN && layout->option.of[field].position == 0;
    }
    return named;
}
