/* The fields, and the columns option that assigns them. */
#include "io/table/columns.h"

const char *sspd_field_name(sspd_field field) {
    static const char *const names[SSPD_FIELD_COUNT] = {"from",
                                                        "to",
                                                        "cost",
                                                        "mean",
                                                        "variance",
                                                        "stddev",
                                                        "source",
                                                        "target",
                                                        "deadline",
                                                        "penalty",
                                                        "on_time",
                                                        "vertex",
                                                        "x",
                                                        "y",
                                                        "shared_variance",
                                                        "direction",
                                                        "reverse_cost",
                                                        "reverse_mean",
                                                        "arc_length",
                                                        "speed",
                                                        "via",
                                                        "source_lat",
                                                        "source_lon",
                                                        "target_lat",
                                                        "target_lon",
                                                        "arc",
                                                        "period",
                                                        "delay"};
    return (size_t)field < SSPD_FIELD_COUNT ? names[field] : NULL;
}

const sspd_schema *sspd_schema_of(sspd_table_kind kind) {
    static const sspd_schema schemas[] = {
        {SSPD_TABLE_NETWORK, SSPD_BIT(FROM) | SSPD_BIT(TO) | SSPD_BIT(COST) | SSPD_BIT(MEAN),
         SSPD_BIT(VARIANCE) | SSPD_BIT(STDDEV),
         SSPD_BIT(SHARED_VARIANCE) | SSPD_BIT(DIRECTION) | SSPD_BIT(REVERSE_COST) |
             SSPD_BIT(REVERSE_MEAN) | SSPD_BIT(ARC_LENGTH) | SSPD_BIT(SPEED),
         "--columns", "from=1,to=2,cost=3,mean=4,variance=5"},
        {SSPD_TABLE_QUERIES, SSPD_BIT(SOURCE) | SSPD_BIT(TARGET),
         SSPD_BIT(DEADLINE) | SSPD_BIT(PENALTY) | SSPD_BIT(ON_TIME),
         SSPD_BIT(VIA) | SSPD_POINT_FIELDS, "--query-columns",
         "source=1,target=2,deadline=3,penalty=4"},
        {SSPD_TABLE_COORDINATES, SSPD_BIT(VERTEX) | SSPD_BIT(X) | SSPD_BIT(Y), 0, 0,
         "--coordinate-columns", "vertex=1,x=2,y=3"},
        {SSPD_TABLE_TURNS, SSPD_BIT(FROM) | SSPD_BIT(VIA) | SSPD_BIT(TO), 0, 0, "--turn-columns",
         "from=1,via=2,to=3"},
        {SSPD_TABLE_OBSERVATIONS, SSPD_BIT(FROM) | SSPD_BIT(TO), SSPD_BIT(ARC) | SSPD_BIT(DELAY),
         SSPD_BIT(PERIOD), "--observation-columns",
         "from=1,to=2,period=3,delay=4, or arc=1 alone if the other columns are periods"}};
    return &schemas[kind];
}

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
static const char *take_value(sspd_column_choice *choice, sspd_field field, sspd_span value) {
    const unsigned needed = SSPD_BIT(FROM) | SSPD_BIT(TO) | SSPD_BIT(MEAN) | SSPD_BIT(SOURCE) |
                            SSPD_BIT(TARGET) | SSPD_BIT(VERTEX) | SSPD_BIT(X) | SSPD_BIT(Y);
    uint64_t position = 0;
    if (sspd_column_chosen(choice)) {
        return "repeats a field";
    }
    if (value.length > 2 && value.text[0] == '"' && value.text[value.length - 1] == '"') {
        choice->heading = (sspd_span){value.text + 1, value.length - 2};
    } else if (is_word(value, "none")) {
        choice->none = true;
        if (sspd_field_in(field, needed)) {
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
    if (is_word(name, "first_arc") && (schema == NULL || sspd_schema_has(schema, SSPD_FIELD_ARC))) {
        option->first_arc_given = true;
        return sspd_parse_count(value, &option->first_arc) ? NULL : "must give a whole number";
    }
    if (!find_field(name, schema, &field)) {
        return "names no field of this table: a network has from, to, cost, mean, variance, "
               "stddev, "
               "shared_variance, direction, reverse_cost, reverse_mean, arc_length and speed; "
               "queries have source, "
               "target, deadline, penalty, on_time, via, source_lat, source_lon, target_lat and "
               "target_lon; coordinates "
               "have vertex, x and y; turns have from, via and to; observations have from, to, "
               "arc, period and delay";
    }
    const char *const fault = take_value(&option->of[field], field, value);
    if (schema != NULL && schema->kind == SSPD_TABLE_TURNS && option->of[field].none) {
        return "leaves out a field that is needed";
    }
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
