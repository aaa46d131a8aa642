/* Which column holds which field: by the caller's word, or by the usual headings. */
#ifndef SSPD_IO_TABLE_COLUMNS_H
#define SSPD_IO_TABLE_COLUMNS_H

#include "io/table/row.h"

enum {
    SSPD_FIELD_COUNT = SSPD_FIELD_END + 1,
    SSPD_MOST_IGNORED = 8
};

#define SSPD_NO_COLUMN SIZE_MAX

#define SSPD_EACH_FIELD(field)                                                                     \
    for (sspd_field field = SSPD_FIELD_FROM; (int)(field) < SSPD_FIELD_COUNT; (field)++)

/* A set of fields has a bit for each. */
typedef uint64_t sspd_fields;
_Static_assert(SSPD_FIELD_COUNT <= 64, "a set of fields needs more bits");

#define SSPD_BIT(name) (UINT64_C(1) << SSPD_FIELD_##name)

static inline bool sspd_field_in(sspd_field field, sspd_fields set) {
    return (set >> field & 1U) != 0;
}

#define SSPD_SQUARED_FIELDS (SSPD_BIT(VARIANCE) | SSPD_BIT(SHARED_VARIANCE))
#define SSPD_TIME_FIELDS                                                                           \
    (SSPD_SQUARED_FIELDS | SSPD_BIT(MEAN) | SSPD_BIT(STDDEV) | SSPD_BIT(REVERSE_MEAN) |            \
     SSPD_BIT(DEADLINE) | SSPD_BIT(DELAY))
#define SSPD_POINT_FIELDS                                                                          \
    (SSPD_BIT(SOURCE_LAT) | SSPD_BIT(SOURCE_LON) | SSPD_BIT(TARGET_LAT) | SSPD_BIT(TARGET_LON))

/* Those whose numbers tell a row of data from a title or a comment. */
#define SSPD_NUMBER_FIELDS                                                                         \
    (SSPD_POINT_FIELDS | SSPD_BIT(COST) | SSPD_BIT(MEAN) | SSPD_BIT(VARIANCE) | SSPD_BIT(STDDEV) | \
     SSPD_BIT(DEADLINE) | SSPD_BIT(PENALTY) | SSPD_BIT(ON_TIME) | SSPD_BIT(X) | SSPD_BIT(Y) |      \
     SSPD_BIT(ARC) | SSPD_BIT(DELAY))

typedef enum sspd_table_kind {
    SSPD_TABLE_NETWORK,
    SSPD_TABLE_QUERIES,
    SSPD_TABLE_COORDINATES,
    SSPD_TABLE_TURNS,
    SSPD_TABLE_OBSERVATIONS,
    SSPD_TABLE_PROFILE,
    SSPD_TABLE_PLACES,
    SSPD_TABLE_ORDER
} sspd_table_kind;

/* ---- known_headings.c ---- */

/* The keys that may head a field, as sspd_heading_rank() takes them. */
const char *sspd_usual_headings(sspd_field field, bool tntp);

/* A column that can change what a row means, and that the reader does not apply. */
typedef struct sspd_caution {
    sspd_table_kind kind;
    bool refuses;         /* the answer would be wrong; otherwise it draws a note */
    const char *headings; /* as keys */
    const char *harmless; /* values as keys, beside an empty cell; NULL if the heading is enough */
    const char *meaning;
} sspd_caution;

/* The caution for a heading's key in that kind of table, or NULL. */
const sspd_caution *sspd_caution_of(sspd_table_kind kind, const char *key);

/* ---- headings.c ---- */

/* A heading without letter case and punctuation, and with its unit apart: "Travel Time (s)" and
 * "travel_time_s" are both "traveltime" in "s". The name of a very long heading is empty. */
typedef struct sspd_key {
    char name[64];
    char unit[16];
    size_t suffix; /* where a last word starts in the name, which could be a unit too, or 0 */
} sspd_key;

sspd_key sspd_key_of(sspd_span heading);

/* The key of one heading among others, which may show that its "min" is a minimum. */
sspd_key sspd_key_among(const sspd_row *headings, size_t column);

/* The unit that a heading states, in the letters of a key, or "". */
static inline const char *sspd_key_unit(const sspd_key *key) {
    return key->suffix > 0 ? key->name + key->suffix : key->unit;
}

/* Whether the word is one of those that spaces separate. */
bool sspd_is_among(const char *word, const char *words);

/* How well a heading suits a field: 0 for the field's own name, more for weaker hints, and
 * SSPD_UNSUITED for none. TNTP files have their own cost and mean. */
enum {
    SSPD_UNSUITED = 9
};

unsigned sspd_heading_rank(const sspd_key *heading, sspd_field field, bool tntp);

/* Likewise, how well a heading answers to what a caller typed. */
unsigned sspd_heading_likeness(sspd_span heading, sspd_span typed);

/* Whether the cell is one of the usual ways to write that a number is missing. */
bool sspd_is_missing(sspd_span cell);

/* The same, and also NaN, a dash and the like, for a cell whose absence is no cause for alarm. */
bool sspd_is_absent(sspd_span cell);

/* ---- column_option.c ---- */

/* The fields of one kind of table, in sets. */
typedef struct sspd_schema {
    sspd_table_kind kind;
    sspd_fields required; /* unless others stand in; see sspd_layout_requires() */
    sspd_fields optional;
    sspd_fields extra; /* optional too, and their headings neither make a header nor spoil one */
    const char *flag;  /* how the columns option is typed */
    const char *example;
} sspd_schema;

const sspd_schema *sspd_schema_of(sspd_table_kind kind);

static inline bool sspd_schema_has(const sspd_schema *schema, sspd_field field) {
    return sspd_field_in(field, schema->required | schema->optional | schema->extra);
}

/* What the columns option says of a field. Bare digits set both the heading and the position. */
typedef struct sspd_column_choice {
    bool none;
    sspd_span heading;
    size_t position; /* from 1, or 0 */
} sspd_column_choice;

typedef enum sspd_header_choice {
    SSPD_HEADER_AUTO,
    SSPD_HEADER_YES,
    SSPD_HEADER_NO
} sspd_header_choice;

typedef struct sspd_column_option {
    const char *text;
    sspd_column_choice of[SSPD_FIELD_COUNT];
    sspd_header_choice header;
    sspd_column_choice ignored[SSPD_MOST_IGNORED];
    size_t ignored_count;
    bool has_speeds; /* the cells of a wide table are speeds */
    bool first_arc_given;
    uint64_t first_arc; /* the id by which observations call arc 0 */
} sspd_column_option;

/* Parses the option, whose text must outlive the result. With a NULL schema any field will do. */
sspd_error sspd_column_option_parse(sspd_column_option *option, const char *text,
                                    const sspd_schema *schema, sspd_message *message);

static inline bool sspd_column_chosen(const sspd_column_choice *choice) {
    return choice->none || choice->heading.length > 0 || choice->position > 0;
}

/* ---- columns.c ---- */

typedef struct sspd_layout {
    const sspd_schema *schema;
    sspd_column_option option;
    bool tntp;
    bool mean_optional; /* the means can come from elsewhere */
    sspd_row headings;  /* no cells if there is no header */
    size_t column[SSPD_FIELD_COUNT];
    size_t tied[SSPD_FIELD_COUNT];    /* another column that suits as well */
    double seconds[SSPD_FIELD_COUNT]; /* in the unit of time that the heading states, or 0 */
} sspd_layout;

static inline bool sspd_layout_has(const sspd_layout *layout, sspd_field field) {
    return layout->column[field] != SSPD_NO_COLUMN;
}

/* A column as a reader of cells needs it. Several may hold one field, as a query's stops do. */
typedef struct sspd_column {
    sspd_field field;
    uint32_t index; /* past every row's end if there is no such column */
    double seconds;
} sspd_column;

static inline sspd_column sspd_layout_column(const sspd_layout *layout, sspd_field field) {
    return (sspd_column){field, (uint32_t)layout->column[field], layout->seconds[field]};
}

/* A column's key, which is empty if the option ignores that column. */
sspd_key sspd_layout_key(const sspd_layout *layout, size_t column);

/* Whether some field has the column. */
bool sspd_layout_uses(const sspd_layout *layout, size_t column);

/* Whether the option has given the column to a field. */
bool sspd_layout_is_chosen(const sspd_layout *layout, size_t column);

/* The first of the columns that answer best to the heading, or SSPD_NO_COLUMN. */
size_t sspd_layout_find(const sspd_layout *layout, const char *heading);

/* Gives the field that column, and the unit of its heading. */
void sspd_layout_assign(sspd_layout *layout, sspd_field field, size_t column);

/* A heading for a message, or "column N" where there is none. */
sspd_excerpt sspd_layout_heading_at(const sspd_layout *layout, size_t column);

static inline sspd_excerpt sspd_layout_heading(const sspd_layout *layout, sspd_field field) {
    return sspd_layout_heading_at(layout, layout->column[field]);
}

/* Whether the user has named the field's column: in the option, or by the field's own name. */
bool sspd_layout_is_named(const sspd_layout *layout, sspd_field field);

/* Whether the table cannot do without a column for the field. */
bool sspd_layout_requires(const sspd_layout *layout, sspd_field field);

/* Gives each field its column, and any tied one, among the headings, in a table `width` columns
 * wide. */
void sspd_layout_match(sspd_layout *layout, size_t width);

/* How many fields, but for extra ones, the match has served by a heading rather than a position. */
size_t sspd_layout_named(const sspd_layout *layout);

/* ---- header_errors.c ---- */

/* Refuses a match that lacks a column or has a tie, and says what to type. */
sspd_error sspd_layout_check(const sspd_layout *layout, const sspd_input *input, size_t width);

/* The same for a tie alone, once an extra field proves to be needed. */
sspd_error sspd_layout_check_tie(const sspd_layout *layout, const sspd_input *input,
                                 sspd_field field);

/* Refuses the header: gives the problem, the columns found, and the option with `addition` to what
 * it says already, followed by `otherwise`. */
sspd_error sspd_layout_refuse(const sspd_layout *layout, const sspd_input *input,
                              const char *problem, const char *addition, const char *otherwise);

#endif
