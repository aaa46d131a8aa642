/* Finds where a table starts, its delimiter and its header, by trying each line each way. */
#include "io/table/table.h"

#include "io/table/units.h"

enum {
    SEARCHED_LINES = 100, /* of titles above a table; comments do not count */
    HEADER_LINES = 16     /* that line breaks in quoted headings may add */
};

/* One line, split one way. */
typedef struct candidate {
    sspd_place place;
    sspd_delimiter delimiter;
    bool commented;
    size_t cells; /* 0 if it cannot be split so */
    size_t filled;
    size_t numbers;
    size_t score;
    bool fits;
} candidate;

typedef void score_fn(sspd_table *table, candidate *line);

/* Splits the line into the headings, and leaves the input after it. */
static sspd_error split(sspd_table *table, candidate *line) {
    sspd_row *const row = &table->layout.headings;
    sspd_span text;
    sspd_input_return(&table->input, line->place);
    SSPD_TRY(sspd_next_line(&table->input, &text));
    line->commented = sspd_is_comment(text);
    if (line->commented) {
        text = sspd_span_after(text, strspn(text.text, " #"));
    }
    const sspd_error error = sspd_row_split(row, &table->input, text, line->delimiter,
                                            line->commented ? 0 : HEADER_LINES);
    if (error != SSPD_OK && error != SSPD_BAD_ROW) {
        return error;
    }
    row->count = error == SSPD_OK ? row->count : 0;
    line->cells = row->count;
    line->filled = 0;
    line->numbers = 0;
    for (size_t column = 0; column < row->count; column++) {
        line->filled += sspd_row_cell(row, column).length > 0;
        line->numbers += sspd_is_number(sspd_row_cell(row, column));
    }
    return SSPD_OK;
}

/* The best reading of the next line; after the last line it has no delimiter. A comma comes late in
 * the order because it also occurs in numbers, and a space because it occurs anywhere. */
static sspd_error try_next_line(sspd_table *table, score_fn *score, candidate *best) {
    static const sspd_delimiter order[] = {SSPD_DELIMITER_TAB, SSPD_DELIMITER_SEMICOLON,
                                           SSPD_DELIMITER_PIPE, SSPD_DELIMITER_COMMA,
                                           SSPD_DELIMITER_SPACE};
    sspd_span text;
    sspd_place place;
    *best = (candidate){.delimiter = SSPD_DELIMITER_AUTO};
    SSPD_TRY(sspd_next_filled_line(&table->input, &text, &place));
    const sspd_place after = sspd_input_hold(&table->input);
    for (size_t at = 0; text.text != NULL && at < sizeof order / sizeof *order; at++) {
        candidate line = {.place = place, .delimiter = order[at]};
        if (table->delimiter != SSPD_DELIMITER_AUTO && table->delimiter != line.delimiter) {
            continue;
        }
        SSPD_TRY(split(table, &line));
        score(table, &line);
        /* Where one column will do, a line fits unsplit under any delimiter that it lacks. */
        const bool may_split = !best->fits || (line.fits && line.delimiter != SSPD_DELIMITER_SPACE);
        if (best->delimiter == SSPD_DELIMITER_AUTO || line.score > best->score ||
            (best->cells < 2 && line.cells > best->cells && may_split)) {
            *best = line;
        }
        if (best->fits && best->cells > 1) {
            break;
        }
    }
    sspd_input_return(&table->input, after);
    return SSPD_OK;
}

/* Only a list of vertices can do with one column. */
static size_t least_cells(const sspd_table *table) {
    return table->layout.schema->required == SSPD_BIT(VERTEX) ? 1 : 2;
}

static sspd_error adopt_header(sspd_table *table, candidate *header) {
    SSPD_TRY(split(table, header));
    table->delimiter = header->delimiter;
    table->least = sspd_row_filled(&table->layout.headings);
    table->most = header->cells;
    sspd_layout_match(&table->layout, header->cells);
    SSPD_TRY(sspd_table_find_cautions(table));
    return sspd_layout_check(&table->layout, &table->input, header->cells);
}

/* ---- By headings ---- */

/* Two fields among many words, as in "Trips from home to work", make a title. */
static void score_as_header(sspd_table *table, candidate *line) {
    const sspd_layout *const layout = &table->layout;
    size_t served = 0;
    sspd_layout_match(&table->layout, line->cells);
    line->score = sspd_layout_named(layout);
    line->fits = line->cells >= least_cells(table);
    SSPD_EACH_FIELD(field) {
        const bool found = layout->column[field] != SSPD_NO_COLUMN;
        served +=
            found && (!sspd_field_in(field, layout->schema->extra) || field == SSPD_FIELD_LINK);
        line->fits = line->fits && (found || !sspd_layout_requires(layout, field));
    }
    if (line->delimiter == SSPD_DELIMITER_SPACE && served < 3 && (line->cells > 3 || served < 2)) {
        line->fits = false;
    }
    line->score += line->fits;
}

static bool looks_like_data(const sspd_table *table, const candidate *line) {
    const size_t least =
        (size_t)__builtin_popcountll(table->layout.schema->required) - table->layout.mean_optional;
    return !line->commented && line->filled >= least && line->numbers >= 2 &&
           2 * line->numbers >= line->filled;
}

static sspd_error refuse_headless(const sspd_table *table) {
    const sspd_schema *const schema = table->layout.schema;
    return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                       "found no header that names the columns. Without one, give their positions, "
                       "such as %s %s; see also --delimiter and --input-format",
                       schema->flag, schema->example);
}

/* A header in a comment, as NumPy writes it, serves if a plain one does not follow. Where no line
 * fits, the error is about the likeliest. The search never passes data. */
static sspd_error open_by_headings(sspd_table *table) {
    candidate best = {.cells = 0};
    for (size_t searched = 0; searched < SEARCHED_LINES;) {
        candidate line;
        SSPD_TRY(try_next_line(table, score_as_header, &line));
        if (line.fits && !line.commented) {
            return adopt_header(table, &line);
        }
        if (line.delimiter == SSPD_DELIMITER_AUTO || looks_like_data(table, &line) ||
            (best.fits && !line.commented)) {
            break;
        }
        searched += !line.commented;
        const bool plausible = line.filled > 1 && (line.numbers == 0 || line.score > 1);
        const bool better =
            line.score > best.score ||
            (line.score == best.score && (line.cells != best.cells || best.commented));
        if (line.fits || (!best.fits && plausible && better && !line.commented)) {
            best = line;
        }
    }
    return best.cells > 0 ? adopt_header(table, &best) : refuse_headless(table);
}

/* ---- By positions ---- */

static bool all_by_position(const sspd_layout *layout) {
    SSPD_EACH_FIELD(field) {
        if (sspd_layout_requires(layout, field) && layout->option.of[field].position == 0) {
            return false;
        }
    }
    return true;
}

/* A line fits as data if it is wide enough, and most of what should be numbers are. */
static void score_as_data(sspd_table *table, candidate *line) {
    size_t wanted = 0;
    bool wide = true;
    bool names_only = true;
    SSPD_EACH_FIELD(field) {
        const size_t position = table->layout.option.of[field].position;
        wide = wide && position <= line->cells;
        if (position > 0 && sspd_field_in(field, SSPD_NUMBER_FIELDS)) {
            const sspd_span cell = sspd_row_cell(&table->layout.headings, position - 1);
            names_only = false;
            wanted += cell.length > 0;
            line->score += sspd_is_number(cell) || sspd_is_duration(cell);
        }
    }
    line->fits = wide && !line->commented &&
                 (names_only ? line->filled >= least_cells(table) : 2 * line->score > wanted);
    line->score += line->fits ? SSPD_FIELD_COUNT : 0;
}

/* The first line that fits as data, or else the first that is no comment. */
static sspd_error find_sample(sspd_table *table, candidate *sample) {
    *sample = (candidate){.delimiter = SSPD_DELIMITER_AUTO};
    for (size_t searched = 0; searched < SEARCHED_LINES && !sample->fits;) {
        candidate line;
        SSPD_TRY(try_next_line(table, score_as_data, &line));
        if (line.delimiter == SSPD_DELIMITER_AUTO) {
            break;
        }
        if (!line.commented && (searched++ == 0 || line.fits)) {
            *sample = line;
        }
    }
    return sample->delimiter == SSPD_DELIMITER_AUTO ? refuse_headless(table) : SSPD_OK;
}

/* pandas heads unnamed columns 0, 1, 2 and so on, which could just as well be an arc. */
static sspd_error check_not_counting(const sspd_table *table) {
    const sspd_row *const row = &table->layout.headings;
    const size_t first = sspd_row_cell(row, 0).length == 0;
    bool counts = row->count > first + 2 && table->layout.option.header == SSPD_HEADER_AUTO;
    for (size_t column = first; counts && column < row->count; column++) {
        uint64_t number = 0;
        counts = sspd_parse_count(sspd_row_cell(row, column), &number) && number == column - first;
    }
    return !counts ? SSPD_OK
                   : SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, row->line,
                                 "the row 0, 1, 2, ... could be a header or data; add header=yes "
                                 "or header=no to %s",
                                 table->layout.schema->flag);
}

static bool says_missing(const sspd_row *row) {
    bool missing = false;
    for (size_t column = 0; column < row->count; column++) {
        const sspd_span cell = sspd_row_cell(row, column);
        missing = missing || (cell.length > 0 && sspd_is_missing(cell));
    }
    return missing;
}

/* The data start at the first line with a number in it, even if that is a bad row. Of the lines
 * above, the last that is as wide as the data is the header. */
static sspd_error open_by_positions(sspd_table *table) {
    const sspd_header_choice choice = table->layout.option.header;
    const sspd_place start = sspd_input_hold(&table->input);
    candidate sample;
    candidate header = {.cells = 0};
    candidate line;
    SSPD_TRY(find_sample(table, &sample));
    table->delimiter = sample.delimiter;
    sspd_input_return(&table->input, start);
    for (bool above = true; above;) {
        SSPD_TRY(try_next_line(table, score_as_data, &line));
        const bool wide =
            !line.commented && line.cells >= sample.filled && line.filled >= least_cells(table);
        if (wide && choice == SSPD_HEADER_YES) {
            return adopt_header(table, &line);
        }
        above = line.place.start < sample.place.start &&
                (line.commented || choice == SSPD_HEADER_YES ||
                 (choice == SSPD_HEADER_AUTO && line.numbers == 0 &&
                  !says_missing(&table->layout.headings)));
        header = above && wide ? line : header;
    }
    if (header.cells > 0) {
        SSPD_TRY(adopt_header(table, &header));
    } else {
        SSPD_TRY(check_not_counting(table));
        table->layout.headings.count = 0;
        table->least = sample.cells;
        table->most = sample.cells;
        sspd_layout_match(&table->layout, sample.cells);
        SSPD_TRY(sspd_layout_check(&table->layout, &table->input, sample.cells));
    }
    sspd_input_return(&table->input, line.place);
    return SSPD_OK;
}

/* ---- Either way ---- */

/* Takes Excel's "sep=;", if that is the first line. */
static sspd_error take_sep_line(sspd_table *table) {
    sspd_span line;
    sspd_place place;
    SSPD_TRY(sspd_next_filled_line(&table->input, &line, &place));
    if (line.text == NULL) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0, "the file is empty");
    }
    line = sspd_span_after(line, line.text[0] == '"');
    if (line.length > 4 && (sspd_starts_with(line, "sep=") || sspd_starts_with(line, "SEP="))) {
        for (sspd_delimiter each = SSPD_DELIMITER_COMMA; each <= SSPD_DELIMITER_PIPE; each++) {
            if (line.text[4] == sspd_delimiter_character(each)) {
                table->delimiter =
                    table->delimiter == SSPD_DELIMITER_AUTO ? each : table->delimiter;
                return SSPD_OK;
            }
        }
    }
    sspd_input_return(&table->input, place);
    return SSPD_OK;
}

sspd_error sspd_table_open(sspd_table *table) {
    const sspd_message before = *table->input.message;
    SSPD_TRY(take_sep_line(table));
    if (all_by_position(&table->layout)) {
        SSPD_TRY(open_by_positions(table));
    } else {
        SSPD_TRY(table->layout.option.header == SSPD_HEADER_NO ? refuse_headless(table)
                                                               : open_by_headings(table));
    }
    *table->input.message = before;
    table->input.holding = false;
    return SSPD_OK;
}
