/* The files of Transportation Networks for Research: metadata tags, "~" comments, of which one
 * names the columns, and rows that may end with ";". */
#include "io/reader.h"

#include "base/number.h"

typedef struct metadata {
    uint64_t links;
    uint64_t first_through;
} metadata;

/* The line without its padding, its comment and its closing ';'. */
static sspd_span content_of(sspd_span line) {
    const char *const comment = memchr(line.text, '~', line.length);
    line = sspd_trim((sspd_span){line.text, comment ? (size_t)(comment - line.text) : line.length});
    line.length -= line.length > 0 && line.text[line.length - 1] == ';';
    return sspd_trim(line);
}

static sspd_error take_tag(const sspd_input *input, sspd_span line, metadata *tags) {
    const char *const end = memchr(line.text, '>', line.length);
    const size_t length = end == NULL ? line.length : (size_t)(end - line.text) + 1;
    const sspd_key key = sspd_key_of((sspd_span){line.text, length});
    const sspd_span value = content_of(sspd_span_after(line, length));
    uint64_t *const count = strcmp(key.name, "numberoflinks") == 0   ? &tags->links
                            : strcmp(key.name, "firstthrunode") == 0 ? &tags->first_through
                                                                     : NULL;
    if (end == NULL || (count != NULL && !sspd_parse_count(value, count))) {
        return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, input->line,
                           "'%s' must be a tag in angle brackets and a whole number",
                           sspd_excerpt_of(line).text);
    }
    return SSPD_OK;
}

static bool has_tabs(sspd_span line) {
    return memchr(line.text, '\t', line.length) != NULL;
}

/* Headings with tabs between them may have spaces within. Empty ones are only alignment. */
static sspd_error split_headings(sspd_table *table, sspd_span line) {
    sspd_row *const row = &table->layout.headings;
    const sspd_error error = sspd_row_split(
        row, &table->input, line, has_tabs(line) ? SSPD_DELIMITER_TAB : SSPD_DELIMITER_SPACE, 0);
    size_t kept = 0;
    for (size_t column = 0; error == SSPD_OK && column < row->count; column++) {
        row->cells[kept] = row->cells[column];
        kept += row->cells[column].length > 0;
    }
    row->count = kept;
    return error == SSPD_BAD_ROW ? SSPD_OK : error;
}

/* Splits a comment as headings, and scores it by the fields that it names. Words with only spaces
 * between them are a remark, unless the two ends stand side by side. */
static sspd_error try_headings(sspd_table *table, sspd_span comment, size_t *score) {
    const sspd_layout *const layout = &table->layout;
    const sspd_span content = content_of(sspd_span_after(comment, 1));
    SSPD_TRY(split_headings(table, content));
    sspd_layout_match(&table->layout, layout->headings.count);
    const size_t from = layout->column[SSPD_FIELD_FROM];
    const bool paired = from != SSPD_NO_COLUMN && layout->column[SSPD_FIELD_TO] == from + 1;
    *score = paired || has_tabs(content) ? sspd_layout_named(layout) : 0;
    return SSPD_OK;
}

/* Without tabs, a heading of two words would shift those after it, so the rows must be exactly as
 * wide as the headings. */
static sspd_error adopt_headings(sspd_table *table, sspd_span content) {
    SSPD_TRY(split_headings(table, content));
    table->least = table->layout.headings.count;
    table->started = !has_tabs(content);
    return SSPD_OK;
}

/* Reads up to the first link. Without a comment that names them, the columns are the standard. */
static sspd_error read_preamble(sspd_table *table, metadata *tags) {
    static const char standard[] = "init_node term_node capacity length free_flow_time b power "
                                   "speed toll link_type";
    sspd_input *const input = &table->input;
    sspd_span line;
    sspd_place place;
    sspd_place header = sspd_input_hold(input);
    size_t best = 0;
    for (;;) {
        size_t score = 0;
        SSPD_TRY(sspd_next_filled_line(input, &line, &place));
        line = sspd_trim(line);
        if (sspd_starts_with(line, "<")) {
            SSPD_TRY(take_tag(input, line, tags));
        } else if (sspd_starts_with(line, "~")) {
            SSPD_TRY(try_headings(table, line, &score));
        } else {
            break;
        }
        if (score >= 2 && score >= best) {
            best = score;
            header = place;
        }
    }
    if (best > 0) {
        sspd_input_return(input, header);
        SSPD_TRY(sspd_next_line(input, &line));
        SSPD_TRY(adopt_headings(table, content_of(sspd_span_after(sspd_trim(line), 1))));
    } else {
        SSPD_TRY(split_headings(table, (sspd_span){standard, strlen(standard)}));
    }
    sspd_input_return(input, place);
    input->holding = false;
    return SSPD_OK;
}

/* Rows may have more values than there are headings, but all as many as the first. */
static sspd_error match_columns(sspd_table *table) {
    const size_t width = table->started ? table->least : SSPD_MAX_COLUMNS;
    const sspd_layout *const layout = &table->layout;
    sspd_layout_match(&table->layout, width);
    SSPD_TRY(sspd_layout_check(layout, &table->input, width));
    SSPD_EACH_FIELD(field) {
        const bool needed =
            !sspd_field_in(field, layout->schema->extra) || sspd_layout_requires(layout, field);
        if (needed && sspd_layout_has(layout, field) && layout->column[field] >= table->least) {
            table->least = layout->column[field] + 1;
        }
    }
    table->most = width;
    return SSPD_OK;
}

/* Any white space separates values, so an empty one would shift the rest. Such a row is short, and
 * its tabs then show where the gap is. */
sspd_error sspd_tntp_next(sspd_table *table, bool *found) {
    sspd_row *const row = &table->row;
    sspd_span line;
    do {
        SSPD_TRY(sspd_next_line(&table->input, &line));
        *found = line.text != NULL;
        if (!*found) {
            return SSPD_OK;
        }
        line = content_of(line);
    } while (line.length == 0);

    SSPD_TRY(sspd_row_split(row, &table->input, line, SSPD_DELIMITER_SPACE, 0));
    if (row->count < table->least) {
        SSPD_TRY(sspd_row_split(row, &table->input, line, SSPD_DELIMITER_TAB, 0));
        if (row->count != table->least) {
            SSPD_TRY(sspd_row_split(row, &table->input, line, SSPD_DELIMITER_SPACE, 0));
        }
    } else if (!table->started) {
        table->least = row->count;
        table->most = row->count;
        table->started = true;
    }
    return sspd_table_check_width(table);
}

sspd_error sspd_tntp_read(sspd_reader *reader, uint64_t *first_through) {
    sspd_table *const table = &reader->now.table;
    metadata tags = {0, 0};
    table->layout.tntp = true;
    SSPD_TRY(read_preamble(table, &tags));
    SSPD_TRY(match_columns(table));
    SSPD_TRY(sspd_arcs_open(reader));
    SSPD_TRY(sspd_reader_take_rows(reader, sspd_tntp_next, sspd_arcs_take_row, NULL));
    *first_through = tags.first_through;
    return sspd_check_declared(table, reader->now.rows + reader->now.skipped_rows, tags.links,
                               "links");
}

static void mark_zone(sspd_graph *graph, sspd_vertex vertex, uint64_t first_through) {
    const char *const name = sspd_graph_vertex_name(graph, vertex);
    double number = 0;
    if (sspd_number_parse(name, strlen(name), '.', &number) && number < (double)first_through) {
        (void)sspd_graph_set_through(graph, vertex, false);
    }
}

/* Vertices count from 1, so a first through node of 1 means that there are no zones. */
void sspd_tntp_mark_zones(sspd_graph *graph, size_t first_arc, uint64_t first_through) {
    for (sspd_arc arc = (sspd_arc)first_arc; first_through > 1 && arc < graph->arc_count; arc++) {
        mark_zone(graph, sspd_graph_tail(graph, arc), first_through);
        mark_zone(graph, sspd_graph_head(graph, arc), first_through);
    }
}

/* A node file is a line of headings, which may be a comment or missing, and then rows. */
sspd_error sspd_tntp_open_nodes(sspd_table *table) {
    static const char standard[] = "node x y";
    sspd_span line;
    sspd_place place;
    do {
        SSPD_TRY(sspd_next_filled_line(&table->input, &line, &place));
        line = sspd_trim(line);
    } while (sspd_starts_with(line, "<"));
    if (line.length == 0 || sspd_is_digit(line.text[0])) {
        SSPD_TRY(split_headings(table, (sspd_span){standard, strlen(standard)}));
        sspd_input_return(&table->input, place);
    } else {
        SSPD_TRY(adopt_headings(table, content_of(sspd_span_after(line, line.text[0] == '~'))));
    }
    table->input.holding = false;
    return match_columns(table);
}
