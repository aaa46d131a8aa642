/* Recognises the format from the first lines. Whatever is no other format is a table. */
#include "io/reader.h"

enum {
    LONGEST_START = 64 /* bytes that show a file to be XML */
};

/* A metadata tag, such as "<NUMBER OF ZONES>". A table's heading "<from>" has no space. */
static bool is_tntp_tag(sspd_span line) {
    const char *const end = memchr(line.text, '>', line.length);
    return line.text[0] == '<' && end != NULL &&
           memchr(line.text, ' ', (size_t)(end - line.text)) != NULL;
}

/* A node file has no metadata, but its lines end with a ';' that stands alone. */
static bool is_tntp_node_line(sspd_span line) {
    return line.length > 1 && memchr(line.text, ';', line.length) == line.text + line.length - 1 &&
           sspd_is_blank(line.text[line.length - 2]);
}

/* The number of words in a line of nothing but numbers, or 0. */
static sspd_error count_numbers(sspd_table *table, sspd_span line, size_t *count) {
    *count = 0;
    if (line.text == NULL || strspn(line.text, "0123456789. \t") < line.length) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_row_split(&table->row, &table->input, line, SSPD_DELIMITER_SPACE, 0));
    *count = table->row.count;
    return SSPD_OK;
}

/* Three counts, the last of them K, and then a line of K limits. */
static sspd_error look_for_rcsp(sspd_table *table, sspd_span line, sspd_format *format) {
    size_t count = 0;
    uint64_t resources = 0;
    SSPD_TRY(count_numbers(table, line, &count));
    if (count != 3 || !sspd_parse_count(sspd_row_cell(&table->row, 2), &resources) ||
        table->layout.option.of[SSPD_FIELD_FROM].position > 0) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_next_filled_line(&table->input, &line, NULL));
    SSPD_TRY(count_numbers(table, line, &count));
    *format = count > 0 && count == resources ? SSPD_FORMAT_RCSP : *format;
    return SSPD_OK;
}

/* Whether "graphml" follows the opening, perhaps after a namespace's prefix. */
static bool names_root(sspd_span text, const char *opening) {
    if (!sspd_starts_with(text, opening)) {
        return false;
    }
    text = sspd_span_after(text, strlen(opening));
    const size_t prefix = strcspn(text.text, ": \t\r\n>,;");
    return sspd_starts_with(text, "graphml") ||
           sspd_starts_with(sspd_span_after(text, prefix), ":graphml");
}

/* By bytes, since all of an XML file may be one line. */
static sspd_error look_for_xml(sspd_input *input, bool *found) {
    size_t start = 0;
    for (;;) {
        sspd_span text = sspd_unread(&input->text);
        start += start == 0 && sspd_starts_with(text, "\xEF\xBB\xBF") ? 3 : 0;
        start += strspn(text.text + start, " \t\r\n");
        text = sspd_span_after(text, start);
        const bool more = text.length == 0 || (text.text[0] == '<' && text.length < LONGEST_START);
        if (!more || input->text.ended || start > SSPD_BLOCK) {
            *found = sspd_starts_with(text, "<?xml") || sspd_starts_with(text, "<!--") ||
                     names_root(text, "<") || names_root(text, "<!DOCTYPE ");
            return SSPD_OK;
        }
        SSPD_TRY(sspd_fill_text(input));
    }
}

static sspd_error look(sspd_table *table, sspd_format *format) {
    const bool network = table->layout.schema->kind == SSPD_TABLE_NETWORK;
    sspd_span line;
    bool xml = false;
    SSPD_TRY(look_for_xml(&table->input, &xml));
    *format = xml ? SSPD_FORMAT_GRAPHML : SSPD_FORMAT_TABLE;
    if (xml) {
        return SSPD_OK;
    }
    do {
        SSPD_TRY(sspd_next_filled_line(&table->input, &line, NULL));
        if (line.text == NULL) {
            return SSPD_OK;
        }
        line = sspd_trim(line);
    } while (sspd_dimacs_line_is(line, 'c') || line.text[0] == '~');

    if (sspd_starts_with(line, "<?xml") || sspd_starts_with(line, "<!") || line.text[0] == '{') {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                           "this looks like XML, HTML or JSON, which cannot be read; save it as "
                           "CSV, or use --input-format table if it is");
    }
    if (is_tntp_tag(line) || (!network && is_tntp_node_line(line))) {
        *format = SSPD_FORMAT_TNTP;
    } else if (sspd_dimacs_line_is(line, 'p')) {
        const sspd_span problem = sspd_trim(sspd_span_after(line, 1));
        if (sspd_starts_with(problem, "sp ") || sspd_starts_with(problem, "sp\t") ||
            sspd_starts_with(problem, "aux")) {
            *format = SSPD_FORMAT_DIMACS;
        }
    } else if (network) {
        return look_for_rcsp(table, line, format);
    }
    return SSPD_OK;
}

sspd_error sspd_reader_recognise(sspd_reader *reader) {
    sspd_table *const table = &reader->now.table;
    sspd_format format = (sspd_format)sspd_setting(&reader->settings, SSPD_OPTION_INPUT_FORMAT);
    if (format == SSPD_FORMAT_AUTO) {
        const sspd_place start = sspd_input_hold(&table->input);
        SSPD_TRY(look(table, &format));
        sspd_input_return(&table->input, start);
        table->input.holding = false;
    }
    reader->now.format = format;
    table->delimiter = format == SSPD_FORMAT_TABLE ? table->delimiter : SSPD_DELIMITER_SPACE;
    return SSPD_OK;
}
