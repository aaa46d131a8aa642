/* The kinds of tables, and the columns option that assigns their fields. */
#include "io/table/columns.h"

const sspd_schema *sspd_schema_of(sspd_table_kind kind) {
    static const sspd_schema schemas[] = {
        {SSPD_TABLE_NETWORK, SSPD_BIT(FROM) | SSPD_BIT(TO) | SSPD_BIT(COST) | SSPD_BIT(MEAN),
         SSPD_BIT(VARIANCE) | SSPD_BIT(STDDEV),
         SSPD_BIT(SHARED_VARIANCE) | SSPD_BIT(DIRECTION) | SSPD_BIT(REVERSE_COST) |
             SSPD_BIT(REVERSE_MEAN) | SSPD_BIT(ARC_LENGTH) | SSPD_BIT(SPEED) | SSPD_BIT(LINK) |
             SSPD_BIT(ARC) | SSPD_BIT(ROUTE_SKEWNESS) | SSPD_BIT(TIME_UNIT),
         "--columns", "from=1,to=2,cost=3,mean=4,variance=5"},
        {SSPD_TABLE_QUERIES, SSPD_BIT(SOURCE) | SSPD_BIT(TARGET),
         SSPD_BIT(DEADLINE) | SSPD_BIT(PENALTY) | SSPD_BIT(ON_TIME),
         SSPD_BIT(VIA) | SSPD_POINT_FIELDS | SSPD_BIT(DEPART) | SSPD_BIT(ARRIVE_BY),
         "--query-columns", "source=1,target=2,deadline=3,penalty=4"},
        {SSPD_TABLE_COORDINATES, SSPD_BIT(VERTEX) | SSPD_BIT(X) | SSPD_BIT(Y), 0, 0,
         "--coordinate-columns", "vertex=1,x=2,y=3"},
        {SSPD_TABLE_TURNS, SSPD_BIT(FROM) | SSPD_BIT(VIA) | SSPD_BIT(TO),
         SSPD_BIT(FROM_LINK) | SSPD_BIT(TO_LINK), SSPD_BIT(RESTRICTION), "--turn-columns",
         "from=1,via=2,to=3"},
        {SSPD_TABLE_OBSERVATIONS, SSPD_BIT(FROM) | SSPD_BIT(TO), SSPD_BIT(ARC) | SSPD_BIT(DELAY),
         SSPD_BIT(PERIOD) | SSPD_BIT(LINK) | SSPD_BIT(SPEED) | SSPD_BIT(TRIP),
         "--observation-columns",
         "from=1,to=2,period=3,delay=4, or arc=1 alone if the other columns are periods"},
        {SSPD_TABLE_PROFILE,
         SSPD_BIT(FROM) | SSPD_BIT(TO) | SSPD_BIT(START) | SSPD_BIT(END) | SSPD_BIT(MEAN),
         SSPD_BIT(ARC) | SSPD_BIT(DAYS) | SSPD_BIT(VARIANCE) | SSPD_BIT(STDDEV) |
             SSPD_BIT(SHARED_VARIANCE),
         SSPD_BIT(LINK), "--profile-columns", "arc=1,days=2,start=3,end=4,mean=5,variance=6"},
        {SSPD_TABLE_PLACES, SSPD_BIT(VERTEX), SSPD_BIT(X) | SSPD_BIT(Y), 0, "--place-columns",
         "vertex=1, or lat=1,lon=2"},
        {SSPD_TABLE_ORDER, SSPD_BIT(VERTEX), 0, 0, "a first line", "'vertex'"}};
    return &schemas[kind];
}

static const char NO_FIELD[] = "names no field of this table, which has";

static bool is_word(sspd_span span, const char *word) {
    return span.length == strlen(word) && sspd_starts_with(span, word);
}

/* A field goes by any of its usual headings, so `lat=2` is `y=2`. */
static bool find_field(sspd_span name, const sspd_schema *schema, sspd_field *field) {
    const sspd_key key = sspd_key_of(name);
    unsigned best = SSPD_UNSUITED;
    SSPD_EACH_FIELD(next) {
        const unsigned rank = sspd_heading_rank(&key, next, false);
        if (rank < best && (schema == NULL || sspd_schema_has(schema, next))) {
            best = rank;
            *field = next;
        }
    }
    return best != SSPD_UNSUITED;
}

/* What is wrong with the value, or NULL. */
static const char *take_value(sspd_column_choice *choice, bool is_needed, sspd_span value) {
    uint64_t position = 0;
    if (sspd_column_chosen(choice)) {
        return "repeats a field";
    }
    if (value.length > 2 && value.text[0] == '"' && value.text[value.length - 1] == '"') {
        choice->heading = (sspd_span){value.text + 1, value.length - 2};
    } else if (is_word(value, "none")) {
        choice->none = true;
        if (is_needed) {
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
    if (is_word(name, "ignore")) {
        return option->ignored_count == SSPD_MOST_IGNORED
                   ? "is one too many to ignore"
                   : take_value(&option->ignored[option->ignored_count++], true, value);
    }
    if (is_word(name, "cells") && (schema == NULL || schema->kind == SSPD_TABLE_OBSERVATIONS)) {
        option->has_speeds = is_word(value, "speeds");
        return option->has_speeds || is_word(value, "delays") ? NULL : "must say speeds or delays";
    }
    if (is_word(name, "first_arc") &&
        (schema == NULL || sspd_field_in(SSPD_FIELD_ARC, schema->optional))) {
        option->first_arc_given = true;
        return sspd_parse_count(value, &option->first_arc) ? NULL : "must give a whole number";
    }
    if (!find_field(name, schema, &field)) {
        return NO_FIELD;
    }
    const sspd_fields needed = SSPD_BIT(FROM) | SSPD_BIT(TO) | SSPD_BIT(MEAN) | SSPD_BIT(SOURCE) |
                               SSPD_BIT(TARGET) | SSPD_BIT(VERTEX) | SSPD_BIT(X) | SSPD_BIT(Y) |
                               (schema == NULL ? 0 : schema->required & ~SSPD_BIT(COST));
    const char *const fault = take_value(&option->of[field], sspd_field_in(field, needed), value);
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

static sspd_message list_fields(const sspd_schema *schema) {
    sspd_message list = {""};
    SSPD_EACH_FIELD(field) {
        if (schema == NULL ? sspd_field_name(field) != NULL : sspd_schema_has(schema, field)) {
            sspd_message_set(&list, "%s%s %s", list.text, list.text[0] == '\0' ? "" : ",",
                             sspd_field_name(field));
        }
    }
    return list;
}

sspd_error sspd_column_option_parse(sspd_column_option *option, const char *text,
                                    const sspd_schema *schema, sspd_message *message) {
    *option = (sspd_column_option){.text = text};
    while (*text != '\0') {
        const sspd_span item = {text, item_length(text)};
        const char *const fault = take_item(option, item, schema);
        if (fault != NULL) {
            return SSPD_RAISE(message, SSPD_ERROR_ARGUMENT, "%s: '%s' %s%s",
                              schema == NULL ? "columns" : schema->flag, sspd_excerpt_of(item).text,
                              fault, fault == NO_FIELD ? list_fields(schema).text : "");
        }
        text += item.length + (text[item.length] == ',');
    }
    return SSPD_OK;
}
