/* The files of the ninth DIMACS challenge: "c" comments, one "p" line, then "a FROM TO WEIGHT" or
 * "v VERTEX X Y". The files of one network are read side by side. */
#include "io/reader.h"

#include <inttypes.h>

enum {
    WORDS = 4, /* on a line of data */
    FILES = 3
};

/* By weight: cost, mean, variance. The first file that is there is the main reader's. */
typedef struct network {
    sspd_reader *reader;
    sspd_table *tables[FILES];
    uint64_t vertices;
    uint64_t arcs;
} network;

bool sspd_dimacs_line_is(sspd_span line, char kind) {
    line = sspd_trim(line);
    return line.text[0] == kind && (line.length == 1 || sspd_is_blank(line.text[1]));
}

/* Splits the next line that is no comment, which must be of that kind. */
static sspd_error next_of_kind(sspd_table *table, char kind, const char *form, bool *found) {
    sspd_span line;
    do {
        SSPD_TRY(sspd_next_filled_line(&table->input, &line, NULL));
        *found = line.text != NULL;
        if (!*found) {
            return SSPD_OK;
        }
    } while (sspd_trim(line).text[0] == 'c');
    if (!sspd_dimacs_line_is(line, kind)) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->input.line,
                           "the line is '%s', but a DIMACS file has '%s' here",
                           sspd_excerpt_of(line).text, form);
    }
    return sspd_row_split(&table->row, &table->input, line, SSPD_DELIMITER_SPACE, 0);
}

sspd_error sspd_dimacs_next(sspd_table *table, bool *found) {
    SSPD_TRY(table->layout.schema->kind == SSPD_TABLE_NETWORK
                 ? next_of_kind(table, 'a', "a FROM TO WEIGHT", found)
                 : next_of_kind(table, 'v', "v VERTEX X Y", found));
    return *found ? sspd_table_check_width(table) : SSPD_OK;
}

/* Reads a "p" line like `form`, whose words in capitals stand for counts. */
static sspd_error read_problem(sspd_table *table, const char *form, uint64_t *counts) {
    bool fits = false;
    SSPD_TRY(next_of_kind(table, 'p', form, &fits));
    size_t column = 0;
    for (const char *word = form; fits && *word != '\0'; column++) {
        const size_t length = strcspn(word, " ");
        const sspd_span cell = sspd_row_cell(&table->row, column);
        fits = *word < 'a' ? sspd_parse_count(cell, counts++)
                           : cell.length == length && memcmp(cell.text, word, length) == 0;
        word += length + (word[length] == ' ');
    }
    table->least = WORDS;
    table->most = WORDS;
    if (!fits || column != table->row.count) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->input.line,
                           "a DIMACS file of this kind needs the line '%s'", form);
    }
    return SSPD_OK;
}

sspd_error sspd_dimacs_open_coordinates(sspd_table *table, uint64_t *declared) {
    table->layout.column[SSPD_FIELD_VERTEX] = 1;
    table->layout.column[SSPD_FIELD_X] = 2;
    table->layout.column[SSPD_FIELD_Y] = 3;
    if (table->layout.option.text[0] != '\0') {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0,
                           "--coordinate-columns does not apply to a DIMACS file");
    }
    return read_problem(table, "p aux sp co VERTICES", declared);
}

static sspd_field field_of(size_t file) {
    return (sspd_field)(SSPD_FIELD_COST + file);
}

static sspd_error open_file(network *files, size_t file) {
    sspd_table *const table = files->tables[file];
    const sspd_table *const first = &files->reader->now.table;
    uint64_t counts[2] = {0, 0};
    table->layout.column[SSPD_FIELD_FROM] = 1;
    table->layout.column[SSPD_FIELD_TO] = 2;
    table->layout.column[field_of(file)] = 3;
    SSPD_TRY(read_problem(table, "p sp VERTICES ARCS", counts));
    if (counts[0] > SSPD_MAX_VERTICES || counts[1] > SSPD_MAX_ARCS) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_TOO_LARGE, table->row.line,
                           "a graph holds at most %u vertices and %u arcs", SSPD_MAX_VERTICES,
                           SSPD_MAX_ARCS);
    }
    if (table == first) {
        files->vertices = counts[0];
        files->arcs = counts[1];
        return sspd_reader_label_columns(files->reader, NULL);
    }
    if (counts[0] != files->vertices || counts[1] != files->arcs) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->row.line,
                           "it declares %" PRIu64 " vertices and %" PRIu64
                           " arcs, but %s has %" PRIu64 " and %" PRIu64
                           "; the files must list the same arcs",
                           counts[0], counts[1], first->input.name, files->vertices, files->arcs);
    }
    return sspd_reader_label(files->reader, field_of(file), table->input.name);
}

/* Moves every file on by a line, also where one of them is bad, so that they stay in step. */
static sspd_error advance(const network *files, uint64_t arcs_read) {
    sspd_error outcome = SSPD_OK;
    for (size_t file = 0; file < FILES; file++) {
        sspd_table *const table = files->tables[file];
        bool found = false;
        if (table == NULL) {
            continue;
        }
        const sspd_error error = sspd_dimacs_next(table, &found);
        if (error != SSPD_OK && error != SSPD_BAD_ROW) {
            return error;
        }
        if (found && arcs_read == files->arcs) {
            return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->row.line,
                               "there are more arcs than the %" PRIu64 " that the header declares",
                               files->arcs);
        }
        if (!found) {
            SSPD_TRY(sspd_check_declared(table, arcs_read, files->arcs, "arcs"));
        }
        outcome = error != SSPD_OK ? error : outcome;
    }
    return outcome;
}

/* The vertex's number, without leading zeros, as every file gives it. */
static sspd_error read_end(const network *files, sspd_field field, sspd_span *name) {
    const sspd_table *const first = &files->reader->now.table;
    uint64_t agreed = 0;
    for (size_t file = 0; file < FILES; file++) {
        const sspd_table *const table = files->tables[file];
        uint64_t vertex = 0;
        sspd_message rule;
        if (table == NULL) {
            continue;
        }
        if (!sspd_parse_count(sspd_table_cell(table, field), &vertex) || vertex == 0 ||
            vertex > files->vertices) {
            sspd_message_set(&rule, "must be a vertex from 1 to %" PRIu64, files->vertices);
            return sspd_table_refuse(table, field, rule.text);
        }
        if (table != first && vertex != agreed) {
            sspd_message_set(&rule,
                             "%s has %" PRIu64 " on line %" PRIu64 "; the files must list "
                             "the same arcs in the same order",
                             first->input.name, agreed, first->row.line);
            (void)sspd_table_refuse(table, field, rule.text);
            return SSPD_ERROR_FORMAT;
        }
        agreed = vertex;
    }
    *name = sspd_table_cell(first, field);
    *name = sspd_span_after(*name, strspn(name->text, "0"));
    return SSPD_OK;
}

static sspd_error add_arc(const network *files) {
    sspd_span from = {"", 0};
    sspd_span to = {"", 0};
    sspd_arc_values arc = {.shared_variance = (double)NAN, .lacks_mean = files->tables[1] == NULL};
    SSPD_TRY(read_end(files, SSPD_FIELD_FROM, &from));
    SSPD_TRY(read_end(files, SSPD_FIELD_TO, &to));
    if (files->tables[0] != NULL) {
        SSPD_TRY(sspd_table_weight(files->tables[0], SSPD_FIELD_COST, &arc.weights.cost));
    }
    if (files->tables[1] != NULL) {
        SSPD_TRY(sspd_table_weight(files->tables[1], SSPD_FIELD_MEAN, &arc.weights.mean));
    }
    const sspd_column spread =
        files->tables[2] != NULL
            ? sspd_layout_column(&files->tables[2]->layout, SSPD_FIELD_VARIANCE)
            : (sspd_column){0};
    SSPD_TRY(sspd_arcs_read_spread(files->reader, files->tables[2], spread, &arc));
    files->reader->now.cv_rows += arc.from_cv;
    sspd_arc_row row = {.values = arc};
    SSPD_TRY(sspd_arcs_name_ends(files->reader, from, to, &row));
    return sspd_arcs_submit(files->reader, &row, NULL);
}

static sspd_error check_complete(const sspd_reader *reader, bool means, bool variances) {
    const sspd_table *const table = &reader->now.table;
    const sspd_column_option *const option = &table->layout.option;
    const bool costless = option->of[SSPD_FIELD_COST].none;
    const bool to_fit = reader->now.arcs.to_fit != NULL;
    const char *fault = NULL;
    if (option->text[0] != '\0' && (!costless || means || strchr(option->text, ',') != NULL)) {
        fault = "with a DIMACS file, --columns can only say cost=none, in place of --means";
    } else if (!means && !costless && !to_fit) {
        fault = "a DIMACS file has one weight an arc. Give the file of the mean delays with "
                "--means FILE, or use --columns cost=none if this is that file";
    } else if (!variances && !to_fit && isnan(sspd_setting(&reader->settings, SSPD_OPTION_CV))) {
        fault = "nothing gives the spread of the delays. Use --variances FILE, or --cv X for a "
                "standard deviation of X times the mean (--cv 0 for none)";
    }
    return fault == NULL ? SSPD_OK : SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, 0, "%s", fault);
}

sspd_error sspd_dimacs_read(sspd_reader *reader, sspd_reader *means, sspd_reader *variances) {
    sspd_table *const own = &reader->now.table;
    const bool costless = own->layout.option.of[SSPD_FIELD_COST].none;
    network files = {.reader = reader,
                     .tables = {costless ? NULL : own,
                                means != NULL ? &means->now.table
                                : costless    ? own
                                              : NULL,
                                variances != NULL ? &variances->now.table : NULL}};
    SSPD_TRY(check_complete(reader, means != NULL, variances != NULL));
    for (size_t file = 0; file < FILES; file++) {
        SSPD_TRY(files.tables[file] != NULL ? open_file(&files, file) : SSPD_OK);
    }
    for (uint64_t arc = 0; arc < files.arcs; arc++) {
        const sspd_decimal_mark before = own->mark;
        const sspd_error error = advance(&files, arc);
        SSPD_TRY(sspd_reader_count_row(reader, error == SSPD_OK ? add_arc(&files) : error, before));
    }
    SSPD_TRY(advance(&files, files.arcs));
    for (size_t file = 0; file < FILES; file++) {
        SSPD_TRY(files.tables[file] != NULL ? sspd_table_check_ambiguity(files.tables[file])
                                            : SSPD_OK);
    }
    return SSPD_OK;
}
