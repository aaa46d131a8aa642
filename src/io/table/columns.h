/* Which column holds which field: by the caller's word, or by the usual headings. */
#ifndef SSPD_IO_TABLE_COLUMNS_H
#define SSPD_IO_TABLE_COLUMNS_H

#include "io/table/row.h"

enum {
    SSPD_FIELD_COUNT = SSPD_FIELD_Y + 1
};

#define SSPD_NO_COLUMN SIZE_MAX

/* ---- headings.c ---- */

/* A heading without letter case and punctuation, and with its unit apart: "Travel Time (s)" and
 * "travel_time_s" are both "traveltime" in "s". The name of a very long heading is empty. */
typedef struct sspd_key {
    char name[64];
    char unit[16];
} sspd_key;

sspd_key sspd_key_of(sspd_span heading);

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

/* ---- column_option.c ---- */

/* The fields of one kind of table. */
typedef struct sspd_schema {
    sspd_field first;
    sspd_field last;
    size_t names;     /* so many fields come first that hold vertex names; the rest hold numbers */
    size_t required;  /* so many come first that need a column */
    const char *flag; /* how the columns option is typed */
    const char *example;
} sspd_schema;

/* The schema that the field belongs to. */
const sspd_schema *sspd_schema_of(sspd_field field);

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
    sspd_row headings; /* no cells if there is no header */
    size_t column[SSPD_FIELD_COUNT];
    size_t tied[SSPD_FIELD_COUNT]; /* another column that suits as well */
} sspd_layout;

/* Whether the table cannot do without a column for the field. */
bool sspd_layout_requires(const sspd_layout *layout, sspd_field field);

/* Gives each field its column, and any tied one, among the headings, in a table `width` columns
 * wide. */
void sspd_layout_match(sspd_layout *layout, size_t width);

/* How many fields the match has served by a heading rather than a position. */
size_t sspd_layout_named(const sspd_layout *layout);

/* ---- header_errors.c ---- */

/* Refuses a match that lacks a column or has a tie, and says what to type. */
sspd_error sspd_layout_check(const sspd_layout *layout, const sspd_input *input, size_t width);

/* Refuses the header: gives the problem, the columns found, and the option with `addition` to what
 * it says already, followed by `otherwise`. */
sspd_error sspd_layout_refuse(const sspd_layout *layout, const sspd_input *input,
                              const char *problem, const char *addition, const char *otherwise);

#endif
