/* Matching fields to columns. */
#include "io/table/columns.h"

bool sspd_layout_requires(const sspd_layout *layout, sspd_field field) {
    const sspd_wish *const wish = &layout->wishes.of[field];
    return !wish->none &&
           (sspd_wish_made(wish) || field - layout->role->first < layout->role->required);
}

static void consider(sspd_layout *layout, sspd_field field, size_t column, unsigned rank,
                     unsigned *best) {
    if (rank < *best) {
        *best = rank;
        layout->column[field] = column;
        layout->rival[field] = SSPD_NO_COLUMN;
    } else if (rank == *best && rank != SSPD_UNSUITED && column != layout->column[field] &&
               layout->rival[field] == SSPD_NO_COLUMN) {
        layout->rival[field] = column;
    }
}

/* A position has a rival where another column has those digits as its heading. */
static void match_wish(sspd_layout *layout, sspd_field field, size_t width) {
    const sspd_wish *const wish = &layout->wishes.of[field];
    unsigned best = SSPD_UNSUITED;
    if (wish->position > 0 && wish->position <= width) {
        consider(layout, field, wish->position - 1, 0, &best);
    }
    for (size_t column = 0; wish->heading.length > 0 && column < layout->headings.count; column++) {
        const sspd_span heading = sspd_row_cell(&layout->headings, column);
        consider(layout, field, column, sspd_heading_likeness(heading, wish->heading), &best);
    }
}

static bool is_spread(sspd_field field) {
    return field == SSPD_FIELD_VARIANCE || field == SSPD_FIELD_STDDEV;
}

/* A wish for one form of the spread speaks for both. */
static bool is_free(const sspd_layout *layout, sspd_field field) {
    const sspd_wish *const of = layout->wishes.of;
    return is_spread(field) ? !sspd_wish_made(&of[SSPD_FIELD_VARIANCE]) &&
                                  !sspd_wish_made(&of[SSPD_FIELD_STDDEV])
                            : !sspd_wish_made(&of[field]);
}

static bool is_wished_for(const sspd_layout *layout, size_t column) {
    for (sspd_field field = layout->role->first; field <= layout->role->last; field++) {
        if (layout->column[field] == column && sspd_wish_made(&layout->wishes.of[field])) {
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
    if (rank == SSPD_UNSUITED || !is_wished_for(layout, column)) {
        return rank;
    }
    if (field != SSPD_FIELD_COST && field != SSPD_FIELD_MEAN) {
        return SSPD_UNSUITED;
    }
    return rank == 0 && !layout->tntp ? 1 : rank;
}

void sspd_layout_match(sspd_layout *layout, size_t width) {
    const sspd_role *const role = layout->role;
    unsigned best[SSPD_FIELD_COUNT];
    for (sspd_field field = SSPD_FIELD_FROM; field <= SSPD_FIELD_Y; field++) {
        best[field] = SSPD_UNSUITED;
        layout->column[field] = SSPD_NO_COLUMN;
        layout->rival[field] = SSPD_NO_COLUMN;
        match_wish(layout, field, width);
    }
    for (size_t column = 0; column < layout->headings.count; column++) {
        const sspd_key key = sspd_key_of(sspd_row_cell(&layout->headings, column));
        for (sspd_field field = role->first; field <= role->last && key.name[0] != '\0'; field++) {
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
        layout->rival[weaker] = SSPD_NO_COLUMN;
    }
}

size_t sspd_layout_named(const sspd_layout *layout) {
    size_t named = 0;
    for (sspd_field field = layout->role->first; field <= layout->role->last; field++) {
        named += layout->column[field] != SSPD_NO_COLUMN && layout->wishes.of[field].position == 0;
    }
    return named;
}
