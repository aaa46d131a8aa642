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

/* ---- wishes.c ---- */

/* The fields of one kind of table. */
typedef struct sspd_role {
    sspd_field first;
    sspd_field last;
    size_t names;     /* so many fields come first that hold vertex names; the rest hold numbers */
    size_t required;  /* so many come first that need a column */
    const char *flag; /* how the columns option is typed */
    const char *example;
} sspd_role;

/* The role that the field belongs to. */
const sspd_role *sspd_role_of(sspd_field field);

/* What the columns option says of a field. Bare digits set both the heading and the position. */
typedef struct sspd_wish {
    bool none;
    sspd_span heading;
    size_t position; /* from 1, or 0 */
} sspd_wish;

typedef enum sspd_header_wish {
    SSPD_HEADER_AUTO,
    SSPD_HEADER_YES,
    SSPD_HEADER_NO
} sspd_header_wish;

typedef struct sspd_wishes {
    const char *text;
    sspd_wish of[SSPD_FIELD_COUNT];
    sspd_header_wish header;
} sspd_wishes;

/* Parses the option, whose text must outlive the wishes. With a NULL role any field will do. */
sspd_error sspd_wishes_parse(sspd_wishes *wishes, const char *text, const sspd_role *role,
                             sspd_message *message);

static inline bool sspd_wish_made(const sspd_wish *wish) {
    return wish->none || wish->heading.length > 0 || wish->position > 0;
}

/* ---- columns.c ---- */

typedef struct sspd_layout {
    const sspd_role *role;
    sspd_wishes wishes;
    bool tntp;
    sspd_row headings; /* no cells if there is no header */
    size_t column[SSPD_FIELD_COUNT];
    size_t rival[SSPD_FIELD_COUNT]; /* another column that suits as well */
} sspd_layout;

/* Whether the table cannot do without a column for the field. */
bool sspd_layout_requires(const sspd_layout *layout, sspd_field field);

/* Gives each field its column and rival among the headings, in a table `width` columns wide. */
void sspd_layout_match(sspd_layout *layout, size_t width);

/* How many fields the match has served by a heading rather than a position. */
size_t sspd_layout_named(const sspd_layout *layout);

/* ---- advice.c ---- */

/* Refuses a match that lacks a column or has a rival, and says what to type. */
sspd_error sspd_layout_check(const sspd_layout *layout, const sspd_input *input, size_t width);

/* Refuses the header: gives the problem, the columns found, and the option with `addition` to what
 * it says already, followed by `otherwise`. */
sspd_error sspd_layout_refuse(const sspd_layout *layout, const sspd_input *input,
                              const char *problem, const char *addition, const char *otherwise);

#endif
