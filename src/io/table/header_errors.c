/* What is wrong with a header, and what to type to put it right. */
#include "io/table/columns.h"

enum {
    LIST_ROOM = 300
};

typedef struct phrase {
    char text[LIST_ROOM + 2 * sizeof(sspd_excerpt)];
} phrase;

static void extend(phrase *list, const char *separator, const char *item, const char *suffix) {
    const size_t length = strlen(list->text);
    (void)snprintf(list->text + length, sizeof list->text - length, "%s%s%s",
                   length > 0 ? separator : "", item, suffix);
}

static sspd_excerpt heading_of(const sspd_layout *layout, size_t column) {
    return sspd_excerpt_of(sspd_row_cell(&layout->headings, column));
}

static phrase list_columns(const sspd_layout *layout) {
    phrase list = {""};
    const size_t count = sspd_row_filled(&layout->headings);
    size_t column = 0;
    for (; column < count && strlen(list.text) < LIST_ROOM - sizeof(sspd_excerpt); column++) {
        const sspd_excerpt heading = heading_of(layout, column);
        extend(&list, ", ", heading.text[0] == '\0' ? "(unnamed)" : heading.text, "");
    }
    if (column < count) {
        extend(&list, ", ", "...", "");
    }
    return list;
}

sspd_error sspd_layout_refuse(const sspd_layout *layout, const sspd_input *input,
                              const char *problem, const char *addition, const char *otherwise) {
    const char *const given = layout->option.text;
    const bool headed = layout->headings.count > 0;
    return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, layout->headings.line, "%s; %s%s. Use %s %s%s%s%s",
                       problem, headed ? "the columns are " : "there is no header",
                       list_columns(layout).text, layout->schema->flag,
                       sspd_excerpt_of((sspd_span){given, strlen(given)}).text,
                       given[0] != '\0' ? "," : "", addition, otherwise);
}

/* "field=heading", or "field=#position" where the heading would not do on a command line. */
static phrase choice_of(const sspd_layout *layout, sspd_field field, size_t column, size_t other) {
    phrase choice;
    const sspd_span heading = sspd_row_cell(&layout->headings, column);
    bool plain = heading.length < 40 && !sspd_is_digit(heading.text[0]) &&
                 sspd_heading_likeness(sspd_row_cell(&layout->headings, other), heading) > 0;
    for (size_t at = 0; at < heading.length; at++) {
        plain = plain && heading.text[at] > ' ' &&
                strchr("()[]#,\"'$&;<>|*?", heading.text[at]) == NULL;
    }
    if (plain) {
        (void)snprintf(choice.text, sizeof choice.text, "%s=%s", sspd_field_name(field),
                       heading.text);
    } else {
        (void)snprintf(choice.text, sizeof choice.text, "%s=#%zu", sspd_field_name(field),
                       column + 1);
    }
    return choice;
}

static sspd_error refuse_tie(const sspd_layout *layout, const sspd_input *input, sspd_field field,
                             sspd_field other_field, size_t other) {
    const size_t column = layout->column[field];
    sspd_message problem;
    sspd_message otherwise;
    sspd_message_set(&problem, "both '%s' and '%s' could be the %s%s",
                     heading_of(layout, column).text, heading_of(layout, other).text,
                     field == other_field ? "column for " : "spread",
                     field == other_field ? sspd_field_name(field) : "");
    sspd_message_set(&otherwise, ", or %s", choice_of(layout, other_field, other, column).text);
    return sspd_layout_refuse(layout, input, problem.text,
                              choice_of(layout, field, column, other).text, otherwise.text);
}

static sspd_error check_choice(const sspd_layout *layout, const sspd_input *input, sspd_field field,
                               size_t width) {
    const sspd_column_choice *const choice = &layout->option.of[field];
    const char *const name = sspd_field_name(field);
    const char *const flag = layout->schema->flag;
    const uint64_t line = layout->headings.line;
    if (layout->tied[field] != SSPD_NO_COLUMN) {
        return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, line,
                           "%s %s=%s could mean column %zu or column %zu; write %s=#%zu or %s=#%zu",
                           flag, name, sspd_excerpt_of(choice->heading).text,
                           layout->column[field] + 1, layout->tied[field] + 1, name,
                           layout->column[field] + 1, name, layout->tied[field] + 1);
    }
    if (layout->column[field] != SSPD_NO_COLUMN || choice->none) {
        return SSPD_OK;
    }
    if (choice->position > 0) {
        return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, line,
                           "%s has %s=%zu, but the table has %zu columns", flag, name,
                           choice->position, width);
    }
    return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, line,
                       "%s has %s=%s, but there is no such column; the columns are %s", flag, name,
                       sspd_excerpt_of(choice->heading).text, list_columns(layout).text);
}

static sspd_error check_missing(const sspd_layout *layout, const sspd_input *input) {
    phrase fields = {""};
    phrase addition = {""};
    phrase otherwise = {""};
    static const char *const other_ways[SSPD_FIELD_COUNT] = {
        [SSPD_FIELD_COST] = "; cost=none serves a file without costs",
        [SSPD_FIELD_MEAN] = "; speed=COLUMN or --speed X serves one with lengths but no times"};
    SSPD_EACH_FIELD(field) {
        if (layout->column[field] == SSPD_NO_COLUMN && sspd_layout_requires(layout, field)) {
            extend(&fields, ", ", sspd_field_name(field), "");
            extend(&addition, ",", sspd_field_name(field), "=COLUMN");
            extend(&otherwise, "", other_ways[field] != NULL ? other_ways[field] : "", "");
        }
    }
    if (fields.text[0] == '\0') {
        return SSPD_OK;
    }
    sspd_message problem;
    sspd_message_set(&problem, "no column was recognised for %s", fields.text);
    return sspd_layout_refuse(layout, input, problem.text, addition.text, otherwise.text);
}

/* A spread whose unit is not the mean's, and cannot be converted to it, would be misread. */
static sspd_error check_units(const sspd_layout *layout, const sspd_input *input,
                              sspd_field field) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz";
    const size_t column = layout->column[field];
    const size_t mean = layout->column[SSPD_FIELD_MEAN];
    const sspd_key of_mean = sspd_key_of(sspd_row_cell(&layout->headings, mean));
    const sspd_key of_spread = sspd_key_of(sspd_row_cell(&layout->headings, column));
    const size_t one = strspn(of_mean.unit, letters);
    const size_t other = strspn(of_spread.unit, letters);
    if (sspd_column_chosen(&layout->option.of[field]) ||
        (layout->seconds[field] > 0 && layout->seconds[SSPD_FIELD_MEAN] > 0) ||
        strncmp(of_mean.unit, of_spread.unit, one < other ? one : other) == 0) {
        return SSPD_OK;
    }
    sspd_message problem;
    sspd_message_set(&problem, "'%s' and '%s' seem to be in different units",
                     heading_of(layout, mean).text, heading_of(layout, column).text);
    return sspd_layout_refuse(layout, input, problem.text,
                              choice_of(layout, field, column, mean).text, " if they are not");
}

sspd_error sspd_layout_check_tie(const sspd_layout *layout, const sspd_input *input,
                                 sspd_field field) {
    return layout->tied[field] == SSPD_NO_COLUMN
               ? SSPD_OK
               : refuse_tie(layout, input, field, field, layout->tied[field]);
}

/* The fields that say which arc, vertex or turn a row is about need a column each. */
static sspd_error check_distinct(const sspd_layout *layout, const sspd_input *input) {
    static const sspd_field pairs[][2] = {{SSPD_FIELD_FROM, SSPD_FIELD_TO},
                                          {SSPD_FIELD_SOURCE, SSPD_FIELD_TARGET},
                                          {SSPD_FIELD_VERTEX, SSPD_FIELD_X},
                                          {SSPD_FIELD_FROM, SSPD_FIELD_VIA},
                                          {SSPD_FIELD_VIA, SSPD_FIELD_TO}};
    for (size_t at = 0; at < sizeof pairs / sizeof *pairs; at++) {
        const size_t column = layout->column[pairs[at][0]];
        if (column != SSPD_NO_COLUMN && column == layout->column[pairs[at][1]]) {
            return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, layout->headings.line,
                               "%s: %s and %s cannot both be column %zu", layout->schema->flag,
                               sspd_field_name(pairs[at][0]), sspd_field_name(pairs[at][1]),
                               column + 1);
        }
    }
    return SSPD_OK;
}

sspd_error sspd_layout_check(const sspd_layout *layout, const sspd_input *input, size_t width) {
    const size_t *const column = layout->column;
    SSPD_EACH_FIELD(field) {
        if (sspd_column_chosen(&layout->option.of[field])) {
            SSPD_TRY(check_choice(layout, input, field, width));
        }
    }
    SSPD_TRY(check_missing(layout, input));
    SSPD_EACH_FIELD(field) {
        if (!sspd_field_in(field, layout->schema->extra)) {
            SSPD_TRY(sspd_layout_check_tie(layout, input, field));
        }
    }
    SSPD_TRY(check_distinct(layout, input));
    if (column[SSPD_FIELD_VARIANCE] == SSPD_NO_COLUMN) {
        return check_units(layout, input, SSPD_FIELD_STDDEV);
    }
    if (column[SSPD_FIELD_STDDEV] == SSPD_NO_COLUMN) {
        return check_units(layout, input, SSPD_FIELD_VARIANCE);
    }
    return refuse_tie(layout, input, SSPD_FIELD_VARIANCE, SSPD_FIELD_STDDEV,
                      column[SSPD_FIELD_STDDEV]);
}
