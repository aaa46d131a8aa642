/* The fields, and the columns option that assigns them. */
#include "io/table/columns.h"

const char *sspd_field_name(sspd_field field) {
    static const char *const names[SSPD_FIELD_COUNT] = {
        "from",   "to",       "cost",    "mean",    "variance", "stddev", "source",
        "target", "deadline", "penalty", "on_time", "vertex",   "x",      "y"};
    return (size_t)field < SSPD_FIELD_COUNT ? names[field] : NULL;
}

const sspd_schema *sspd_schema_of(sspd_field field) {
    static const sspd_schema schemas[] = {
        {SSPD_FIELD_FROM, SSPD_FIELD_STDDEV, 2, 4, "--columns",
         "from=1,to=2,cost=3,mean=4,variance=5"},
        {SSPD_FIELD_SOURCE, SSPD_FIELD_ON_TIME, 2, 2, "--query-columns",
         "source=1,target=2,deadline=3,penalty=4"},
        {SSPD_FIELD_VERTEX, SSPD_FIELD_Y, 1, 3, "--coordinate-columns", "vertex=1,x=2,y=3"}};
    return &schemas[(field >= SSPD_FIELD_SOURCE) + (field >= SSPD_FIELD_VERTEX)];
}

static bool is_word(sspd_span span, const char *word) {
    return span.length == strlen(word) && sspd_starts_with(span, word);
}

/* A field goes by any of its usual headings, so `lat=2` is `y=2`. */
static bool find_field(sspd_span name, const sspd_schema *schema, sspd_field *field) {
    const sspd_key key = sspd_key_of(name);
    unsigned best = SSPD_UNSUITED;
    for (sspd_field next = SSPD_FIELD_FROM; next <= SSPD_FIELD_Y; next++) {
        const unsigned rank = sspd_heading_rank(&key, next, false);
        if (rank < best && (schema == NULL || schema == sspd_schema_of(next))) {
            best = rank;
            *field = next;
        }
    }
    return best != SSPD_UNSUITED;
}

/* What is wrong with the value, or NULL. */
static const char *take_value(sspd_column_choice *choice, sspd_field field, sspd_span value) {
    const sspd_schema *const schema = sspd_schema_of(field);
    uint64_t position = 0;
    if (sspd_column_chosen(choice)) {
        return "repeats a field";
    }
    if (value.length > 2 && value.text[0] == '"' && value.text[value.length - 1] == '"') {
        choice->heading = (sspd_span){value.text + 1, value.length - 2};
    } else if (is_word(value, "none")) {
        choice->none = true;
        if (field != SSPD_FIELD_COST && field - schema->first < schema->required) {
            return "leaves out a field that is needed";
        }
    } else if (sspd_parse_count(sspd_span_after(value, sspd_starts_with(value, "#")), &position)) {
        if (position == 0 || position > SSPD_MAX_COLUMNS) {
            return "is no position: they count from 1";
        }
        choice->position = (size_t)position;
        choice->heading.text = value.text;
        choice->heading.length = value.text[0] == '#' ? 0 : value.length;
    } else {
        choice->heading = value;
    }
    return sspd_column_chosen(choice) ? NULL : "names no column";
}

static const char *take_item(sspd_column_option *option, sspd_span item,
                             const sspd_schema *schema) {
    const char *const sign = memchr(item.text, '=', item.length);
    if (sign == NULL) {
        return "is not of the form FIELD=COLUMN";
    }
    const size_t length = (size_t)(sign - item.text);
    const sspd_span name = sspd_trim((sspd_span){item.text, length});
    const sspd_span value = sspd_trim(sspd_span_after(item, length + 1));
    sspd_field field = SSPD_FIELD_FROM;
    if (is_word(name, "header")) {
        option->header = is_word(value, "yes") ? SSPD_HEADER_YES : SSPD_HEADER_NO;
        return is_word(value, "yes") || is_word(value, "no") ? NULL : "must say yes or no";
    }
    if (!find_field(name, schema, &field)) {
        return "names no field of this table: a network has from, to, cost, mean, variance and "
               "stddev; queries have source, target, deadline, penalty and on_time; coordinates "
               "have vertex, x and y";
    }
    const char *const fault = take_value(&option->of[field], field, value);
    const sspd_column_choice *const variance = &option->of[SSPD_FIELD_VARIANCE];
    const sspd_column_choice *const stddev = &option->of[SSPD_FIELD_STDDEV];
    if (sspd_column_chosen(variance) && !variance->none && sspd_column_chosen(stddev) &&
        !stddev->none) {
        return "gives the spread twice: use variance or stddev";
    }
    return fault;
}

/* Up to the next comma outside quotes. */
static size_t item_length(const char *text) {
    size_t length = 0;
    for (bool quoted = false; text[length] != '\0' && (quoted || text[length] != ','); length++) {
        quoted = quoted != (text[length] == '"');
    }
    return length;
}

sspd_error sspd_column_option_parse(sspd_column_option *option, const char *text,
                                    const sspd_schema *schema, sspd_message *message) {
    *option = (sspd_column_option){.text = text};
    while (*text != '\0') {
        const sspd_span item = {text, item_length(text)};
        const char *const fault = take_item(option, item, schema);
        if (fault != NULL) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "%s: '%s' %s",
                              schema == NULL ? "columns" : schema->flag, sspd_excerpt_of(item).text,
                              fault);
        }
        text += item.length + (text[item.length] == ',');
    }
    return SSPD_OK;
}
