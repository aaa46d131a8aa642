/* Matching fields to columns. */
#include "io/table/columns.h"

#include "io/table/units.h"

static bool is_named(const sspd_layout *layout, sspd_field field) {
    return sspd_column_chosen(&layout->option.of[field]) && !layout->option.of[field].none;
}

/* Whether the option names, or with `found` the table has, columns that do in place of the field.
 */
static bool is_replaced(const sspd_layout *layout, sspd_field field, bool found) {
    static const struct {
        sspd_table_kind kind;
        sspd_fields fields;
        sspd_fields by; /* all of these */
    } rules[] = {
        {SSPD_TABLE_NETWORK, SSPD_BIT(MEAN), SSPD_BIT(SPEED)},
        {SSPD_TABLE_QUERIES, SSPD_BIT(SOURCE), SSPD_BIT(SOURCE_LAT) | SSPD_BIT(SOURCE_LON)},
        {SSPD_TABLE_QUERIES, SSPD_BIT(TARGET), SSPD_BIT(TARGET_LAT) | SSPD_BIT(TARGET_LON)},
        {SSPD_TABLE_TURNS, SSPD_BIT(FROM) | SSPD_BIT(VIA) | SSPD_BIT(TO),
         SSPD_BIT(FROM_LINK) | SSPD_BIT(TO_LINK)},
        {SSPD_TABLE_OBSERVATIONS, SSPD_BIT(FROM) | SSPD_BIT(TO), SSPD_BIT(ARC)},
        {SSPD_TABLE_OBSERVATIONS, SSPD_BIT(FROM) | SSPD_BIT(TO), SSPD_BIT(LINK)},
        {SSPD_TABLE_OBSERVATIONS, SSPD_BIT(DELAY), SSPD_BIT(SPEED)},
        {SSPD_TABLE_PROFILE, SSPD_BIT(FROM) | SSPD_BIT(TO), SSPD_BIT(ARC)},
        {SSPD_TABLE_PROFILE, SSPD_BIT(FROM) | SSPD_BIT(TO), SSPD_BIT(LINK)},
        {SSPD_TABLE_PLACES, SSPD_BIT(VERTEX), SSPD_BIT(X) | SSPD_BIT(Y)}};
    for (size_t at = 0; at < sizeof rules / sizeof *rules; at++) {
        bool holds =
            rules[at].kind == layout->schema->kind && sspd_field_in(field, rules[at].fields);
        for (sspd_fields rest = rules[at].by; holds && rest != 0; rest &= rest - 1) {
            const sspd_field other = (sspd_field)__builtin_ctzll(rest);
            holds = is_named(layout, other) || (found && sspd_layout_has(layout, other));
        }
        if (holds) {
            return true;
        }
    }
    return false;
}

bool sspd_layout_requires(const sspd_layout *layout, sspd_field field) {
    if (sspd_column_chosen(&layout->option.of[field])) {
        return is_named(layout, field);
    }
    return sspd_field_in(field, layout->schema->required) && !is_replaced(layout, field, true) &&
           !(field == SSPD_FIELD_MEAN && layout->mean_optional);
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

/* Whether the field is left to the usual headings. A choice of one form of the spread speaks for
 * both. */
static bool is_free(const sspd_layout *layout, sspd_field field) {
    const sspd_column_choice *const of = layout->option.of;
    if (!sspd_schema_has(layout->schema, field) || is_replaced(layout, field, false)) {
        return false;
    }
    return is_spread(field) ? !sspd_column_chosen(&of[SSPD_FIELD_VARIANCE]) &&
                                  !sspd_column_chosen(&of[SSPD_FIELD_STDDEV])
                            : !sspd_column_chosen(&of[field]);
}

sspd_key sspd_layout_key(const sspd_layout *layout, size_t column) {
    const sspd_span heading = sspd_row_cell(&layout->headings, column);
    for (size_t at = 0; at < layout->option.ignored_count; at++) {
        const sspd_column_choice *const choice = &layout->option.ignored[at];
        if (choice->position > 0
                ? choice->position == column + 1
                : sspd_heading_likeness(heading, choice->heading) != SSPD_UNSUITED) {
            return (sspd_key){0};
        }
    }
    return sspd_key_among(&layout->headings, column);
}

bool sspd_layout_uses(const sspd_layout *layout, size_t column) {
    SSPD_EACH_FIELD(field) {
        if (layout->column[field] == column) {
            return true;
        }
    }
    return false;
}

bool sspd_layout_is_named(const sspd_layout *layout, sspd_field field) {
    return is_named(layout, field) ||
           strcmp(sspd_row_cell(&layout->headings, layout->column[field]).text,
                  sspd_field_name(field)) == 0;
}

bool sspd_layout_is_chosen(const sspd_layout *layout, size_t column) {
    SSPD_EACH_FIELD(field) {
        if (layout->column[field] == column && sspd_column_chosen(&layout->option.of[field])) {
            return true;
        }
    }
    return false;
}

/* The caller's giving a column to another field shows that its heading misleads. Only cost, mean
 * and length may share it then, and the heading no longer outranks others. */
static unsigned rank_of(const sspd_layout *layout, const sspd_key *key, sspd_field field,
                        size_t column) {
    const unsigned rank = sspd_heading_rank(key, field, layout->tntp);
    /* Where a slot starts and ends, an arc does not. */
    if (field <= SSPD_FIELD_TO && layout->schema->kind == SSPD_TABLE_PROFILE &&
        sspd_is_among(key->name, "start end")) {
        return SSPD_UNSUITED;
    }
    if (rank == SSPD_UNSUITED || !sspd_layout_is_chosen(layout, column)) {
        return rank;
    }
    if (!sspd_field_in(field, SSPD_BIT(COST) | SSPD_BIT(MEAN) | SSPD_BIT(ARC_LENGTH))) {
        return SSPD_UNSUITED;
    }
    return rank == 0 && !layout->tntp ? 1 : rank;
}

size_t sspd_layout_find(const sspd_layout *layout, const char *heading) {
    size_t found = SSPD_NO_COLUMN;
    unsigned best = SSPD_UNSUITED;
    for (size_t column = 0; column < layout->headings.count; column++) {
        const unsigned likeness =
            sspd_heading_likeness(sspd_row_cell(&layout->headings, column), sspd_span_of(heading));
        if (likeness < best && (layout->option.ignored_count == 0 ||
                                sspd_layout_key(layout, column).name[0] != '\0')) {
            best = likeness;
            found = column;
        }
    }
    return found;
}

void sspd_layout_assign(sspd_layout *layout, sspd_field field, size_t column) {
    layout->column[field] = column;
    layout->seconds[field] = 0;
    if (column != SSPD_NO_COLUMN && sspd_field_in(field, SSPD_TIME_FIELDS)) {
        const sspd_key key = sspd_key_among(&layout->headings, column);
        /* Readings that are found by a heading such as "minutes" are in that unit. */
        const bool is_unit = field == SSPD_FIELD_DELAY &&
                             sspd_is_among(key.name, "seconds minutes") &&
                             !sspd_column_chosen(&layout->option.of[field]);
        layout->seconds[field] =
            sspd_unit_of(SSPD_QUANTITY_TIME, is_unit ? key.name : sspd_key_unit(&key));
    }
}

sspd_excerpt sspd_layout_heading_at(const sspd_layout *layout, size_t column) {
    sspd_excerpt heading = sspd_excerpt_of(sspd_row_cell(&layout->headings, column));
    if (heading.text[0] == '\0') {
        (void)snprintf(heading.text, sizeof heading.text, "column %zu", column + 1);
    }
    return heading;
}

void sspd_layout_match(sspd_layout *layout, size_t width) {
    unsigned best[SSPD_FIELD_COUNT];
    sspd_fields free_fields = 0;
    SSPD_EACH_FIELD(field) {
        best[field] = SSPD_UNSUITED;
        layout->column[field] = SSPD_NO_COLUMN;
        layout->tied[field] = SSPD_NO_COLUMN;
        match_choice(layout, field, width);
        free_fields |= (sspd_fields)is_free(layout, field) << field;
    }
    for (size_t column = 0; column < layout->headings.count; column++) {
        const sspd_key key = sspd_layout_key(layout, column);
        SSPD_EACH_FIELD(field) {
            if (key.name[0] != '\0' && sspd_field_in(field, free_fields)) {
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
    SSPD_EACH_FIELD(field) {
        sspd_layout_assign(layout, field, layout->column[field]);
    }
}

size_t sspd_layout_named(const sspd_layout *layout) {
    size_t named = 0;
    SSPD_EACH_FIELD(field) {
        named += sspd_layout_has(layout, field) && !sspd_field_in(field, layout->schema->extra) &&
                 layout->option.of[field].position == 0;
    }
    return named;
}
