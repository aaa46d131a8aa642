/* GraphML. The edges become the rows of a table, whose columns are the source, the target and the
 * keys of edges. The nodes become those of another, which gives the positions. */
#include "io/reader.h"

#include "io/formats/graphml_rows.h"
#include "io/formats/xml.h"

enum {
    MOST_KEYS = 1000,
    LONGEST_DEFAULT = 4096 /* since every edge may have to read it */
};

/* In degrees. It allows for the shift of a junction that was merged from several. */
static const double SAME_PLACE = 0.01;

typedef enum element {
    OUTSIDE,
    ROOT,
    KEY,
    DEFAULT,
    GRAPH,
    UNDIRECTED_GRAPH,
    NODE,
    EDGE,
    DATA,
    IGNORED /* with all that is inside it */
} element;

typedef struct document {
    sspd_reader *reader;
    sspd_table *table;
    sspd_position_list *positions;
    bool network; /* else only the positions are wanted */
    bool started; /* the keys have ended */
    element path[SSPD_XML_DEPTH + 1];
    sspd_graphml_rows nodes;
    sspd_graphml_rows edges;
    bool in_node; /* whose row has yet to be taken */
    sspd_layout node_layout;
    size_t plain_axes[2];      /* the columns x and y, where "lon" and "lat" go before them */
    sspd_position_list spares; /* by those, of the nodes that lack the others */
    bool is_projected;         /* some node shows that they are not degrees */
    sspd_names key_ids;
    size_t (*key_columns)[2]; /* by key: among the nodes and among the edges, or SSPD_NO_COLUMN */
    const size_t *columns;    /* those of the key whose default or data is being read */
    char *value;              /* and its text so far */
    size_t value_length;
} document;

/* ---- Keys ---- */

static sspd_error start_key(document *file, const sspd_xml *xml, const char **attributes) {
    sspd_input *const input = &file->table->input;
    const char *const id = sspd_xml_attribute(attributes, "id", "");
    const char *const name = sspd_xml_attribute(attributes, "attr.name", id);
    const char *const domain = sspd_xml_attribute(attributes, "for", "all");
    const size_t key = file->key_ids.count;
    if (key == MOST_KEYS) {
        return SSPD_REFUSE(input, SSPD_ERROR_TOO_LARGE, sspd_xml_line(xml),
                           "there are more than the limit of %d keys", MOST_KEYS);
    }
    if (file->started || id[0] == '\0' ||
        sspd_names_find(&file->key_ids, id, strlen(id)) != SSPD_NONE) {
        return SSPD_REFUSE(input, SSPD_ERROR_FORMAT, sspd_xml_line(xml),
                           "the key '%s' must have an id of its own, and come before the graph",
                           sspd_excerpt_of(sspd_span_of(name)).text);
    }
    SSPD_TRY(SSPD_RESERVE(&input->memory, file->key_columns, key + 1));
    SSPD_TRY(sspd_names_add(&file->key_ids, &input->memory, id, strlen(id), (sspd_vertex)key));
    size_t *const columns = file->key_columns[key];
    columns[0] = SSPD_NO_COLUMN;
    columns[1] = SSPD_NO_COLUMN;
    file->columns = columns;
    SSPD_TRY(sspd_is_among(domain, "node all")
                 ? sspd_graphml_add_key(&file->nodes, name, &columns[0])
                 : SSPD_OK);
    return sspd_is_among(domain, "edge all") ? sspd_graphml_add_key(&file->edges, name, &columns[1])
                                             : SSPD_OK;
}

static sspd_span value_of(const document *file) {
    return (sspd_span){file->value_length > 0 ? file->value : "", file->value_length};
}

static sspd_error end_default(document *file, const sspd_xml *xml) {
    sspd_graphml_rows *const kinds[] = {&file->nodes, &file->edges};
    if (file->value_length > LONGEST_DEFAULT) {
        return SSPD_REFUSE(xml->input, SSPD_ERROR_TOO_LARGE, sspd_xml_line(xml),
                           "a default is longer than the limit of %d bytes", LONGEST_DEFAULT);
    }
    for (size_t at = 0; at < 2; at++) {
        if (file->columns[at] != SSPD_NO_COLUMN) {
            SSPD_TRY(sspd_graphml_set_default(kinds[at], file->columns[at], value_of(file)));
        }
    }
    return SSPD_OK;
}

static void choose_by_position(sspd_layout *layout, sspd_field field, size_t position) {
    if (!sspd_column_chosen(&layout->option.of[field])) {
        layout->option.of[field].position = position;
    }
}

/* A graph that OSMnx has projected keeps its degrees in "lon" and "lat", beside x and y in metres.
 */
static sspd_error match_nodes(document *file) {
    sspd_layout *const layout = &file->node_layout;
    const size_t longitude = sspd_layout_find(layout, "lon");
    const size_t latitude = sspd_layout_find(layout, "lat");
    choose_by_position(layout, SSPD_FIELD_VERTEX, 1);
    if (longitude != SSPD_NO_COLUMN && latitude != SSPD_NO_COLUMN) {
        file->plain_axes[0] = sspd_layout_find(layout, "x");
        file->plain_axes[1] = sspd_layout_find(layout, "y");
        file->is_projected = sspd_column_chosen(&layout->option.of[SSPD_FIELD_X]);
        choose_by_position(layout, SSPD_FIELD_X, longitude + 1);
        choose_by_position(layout, SSPD_FIELD_Y, latitude + 1);
    }
    sspd_layout_match(layout, layout->headings.count);
    SSPD_TRY(file->network
                 ? SSPD_OK
                 : sspd_layout_check(layout, &file->table->input, layout->headings.count));
    if (sspd_layout_has(layout, SSPD_FIELD_X) && sspd_layout_has(layout, SSPD_FIELD_Y)) {
        SSPD_TRY(sspd_reader_label(file->reader, SSPD_FIELD_X,
                                   sspd_layout_heading(layout, SSPD_FIELD_X).text));
        SSPD_TRY(sspd_reader_label(file->reader, SSPD_FIELD_Y,
                                   sspd_layout_heading(layout, SSPD_FIELD_Y).text));
    }
    return SSPD_OK;
}

static sspd_error end_keys(document *file) {
    sspd_layout *const layout = &file->table->layout;
    file->started = true;
    SSPD_TRY(match_nodes(file));
    if (!file->network) {
        return SSPD_OK;
    }
    choose_by_position(layout, SSPD_FIELD_FROM, 1);
    choose_by_position(layout, SSPD_FIELD_TO, 2);
    sspd_layout_match(layout, layout->headings.count);
    SSPD_TRY(sspd_layout_check(layout, &file->table->input, layout->headings.count));
    return sspd_arcs_open(file->reader);
}

/* ---- Nodes and edges ---- */

/* NaN where the node has none. */
static double read_axis(document *file, sspd_field field, size_t column) {
    const sspd_span cell = sspd_row_cell(&file->table->row, column);
    sspd_decimal_mark point = {.decimal = '.'};
    double value = 0;
    if (sspd_read_number(&point, cell, &value) == SSPD_NUMBER_READ &&
        fabs(value) <= SSPD_MAX_VALUE) {
        return value;
    }
    if (!sspd_is_absent(cell)) {
        SSPD_NOTE(&file->table->input, SSPD_NOTE_IGNORED_CELL, file->table->row.line,
                  "'%s' is no %s, so the node has no position", sspd_excerpt_of(cell).text,
                  sspd_field_name(field));
    }
    return (double)NAN;
}

/* OSMnx gives "lon" and "lat" only to the junctions that it has merged. */
static sspd_error take_plain_axes(document *file, sspd_span name, sspd_position degrees) {
    const sspd_position plain = {read_axis(file, SSPD_FIELD_X, file->plain_axes[0]),
                                 read_axis(file, SSPD_FIELD_Y, file->plain_axes[1])};
    file->is_projected = fabs(plain.x) > 180 || fabs(plain.y) > 90 ||
                         hypot(plain.x - degrees.x, plain.y - degrees.y) > SAME_PLACE;
    const bool is_spare = isnan(degrees.x + degrees.y) && !isnan(plain.x + plain.y) &&
                          sspd_graph_find_vertex(file->reader->graph, name.text) != SSPD_NONE;
    return is_spare ? sspd_positions_add(file->reader, &file->spares, name, plain) : SSPD_OK;
}

static sspd_error use_spares(const document *file) {
    for (size_t vertex = 0; vertex < file->spares.count && !file->is_projected; vertex++) {
        if (!isnan(file->spares.of[vertex].x)) {
            file->reader->now.rows += !file->network;
            SSPD_TRY(sspd_positions_add(file->reader, file->positions,
                                        sspd_span_of(file->reader->graph->names.text[vertex]),
                                        file->spares.of[vertex]));
        }
    }
    return SSPD_OK;
}

static sspd_error take_node(document *file) {
    sspd_table *const table = file->table;
    sspd_excerpt spare;
    sspd_span name;
    const sspd_layout *const layout = &file->node_layout;
    if (sspd_cell_name(table, sspd_layout_column(layout, SSPD_FIELD_VERTEX), &spare, &name) !=
        SSPD_OK) {
        return SSPD_REFUSE(&table->input, SSPD_ERROR_FORMAT, table->row.line,
                           "a node has '%s' for its id, which cannot name a vertex",
                           sspd_excerpt_of(name).text);
    }
    if (file->network) {
        SSPD_TRY(sspd_reader_relay(
            file->reader, sspd_graph_intern(file->reader->graph, name.text, name.length, NULL)));
    }
    const sspd_position position = {read_axis(file, SSPD_FIELD_X, layout->column[SSPD_FIELD_X]),
                                    read_axis(file, SSPD_FIELD_Y, layout->column[SSPD_FIELD_Y])};
    SSPD_TRY(file->is_projected ? SSPD_OK : take_plain_axes(file, name, position));
    if (isnan(position.x) || isnan(position.y)) {
        return SSPD_OK;
    }
    file->reader->now.rows += !file->network;
    return sspd_positions_add(file->reader, file->positions, name, position);
}

/* A node that holds a graph ends for our purposes where that starts. */
static sspd_error end_node(document *file) {
    const bool open = file->in_node;
    file->in_node = false;
    file->table->row = file->nodes.row;
    return open ? take_node(file) : SSPD_OK;
}

static sspd_error start_edge(document *file, const sspd_xml *xml, const char **attributes) {
    const bool by_default = file->path[xml->depth - 1] == UNDIRECTED_GRAPH;
    const char *const directed =
        sspd_xml_attribute(attributes, "directed", by_default ? "false" : "true");
    file->reader->now.arcs.undirected_row = sspd_is_among(directed, "false False 0");
    return sspd_graphml_start_row(&file->edges, sspd_xml_line(xml), attributes);
}

static sspd_error end_edge(document *file) {
    file->table->row = file->edges.row;
    SSPD_TRY(sspd_table_check_cautions(file->table));
    return sspd_reader_count_row(file->reader, sspd_arcs_take_row(file->reader, NULL),
                                 file->table->mark);
}

static sspd_error start_data(document *file, const sspd_xml *xml, const char **attributes) {
    const char *const id = sspd_xml_attribute(attributes, "key", "");
    const sspd_vertex key = sspd_names_find(&file->key_ids, id, strlen(id));
    if (key == SSPD_NONE) {
        return SSPD_REFUSE(&file->table->input, SSPD_ERROR_FORMAT, sspd_xml_line(xml),
                           "data have the key '%s', but no key has that id",
                           sspd_excerpt_of(sspd_span_of(id)).text);
    }
    file->columns = file->key_columns[key];
    return SSPD_OK;
}

static sspd_error end_data(document *file, element owner) {
    const size_t column = file->columns[owner == EDGE];
    if (column == SSPD_NO_COLUMN || (owner == NODE && !file->in_node)) {
        return SSPD_OK;
    }
    return sspd_graphml_set_cell(owner == NODE ? &file->nodes : &file->edges, column,
                                 value_of(file));
}

/* ---- The stream of elements ---- */

static element classify(const document *file, element parent, const char *name) {
    static const struct {
        const char *name;
        element parent;
        element child;
    } rules[] = {{"data", EDGE, DATA},   {"data", NODE, DATA},   {"edge", GRAPH, EDGE},
                 {"node", GRAPH, NODE},  {"key", ROOT, KEY},     {"default", KEY, DEFAULT},
                 {"graph", ROOT, GRAPH}, {"graph", NODE, GRAPH}, {"graphml", OUTSIDE, ROOT}};
    for (size_t at = 0; at < sizeof rules / sizeof *rules; at++) {
        if (rules[at].parent == (parent == UNDIRECTED_GRAPH ? GRAPH : parent) &&
            strcmp(rules[at].name, name) == 0) {
            return rules[at].child == EDGE && !file->network ? IGNORED : rules[at].child;
        }
    }
    return IGNORED;
}

/* What would be lost in silence if it were passed over. */
static sspd_error check_ignored(const document *file, const sspd_xml *xml, element parent,
                                const char *name) {
    if (parent == OUTSIDE) {
        return SSPD_REFUSE(
            &file->table->input, SSPD_ERROR_FORMAT, 0,
            "this is XML or HTML that starts with <%s>, and not GraphML; save it as GraphML or CSV",
            sspd_excerpt_of(sspd_span_of(name)).text);
    }
    if (parent != IGNORED && parent != DATA && parent != DEFAULT &&
        sspd_is_among(name, "hyperedge graph locator")) {
        return SSPD_REFUSE(&file->table->input, SSPD_ERROR_UNSUPPORTED, sspd_xml_line(xml),
                           "a <%s> here cannot be made into arcs", name);
    }
    return SSPD_OK;
}

static sspd_error start_graph(document *file, const sspd_xml *xml, const char **attributes) {
    if (strcmp(sspd_xml_attribute(attributes, "edgedefault", ""), "undirected") == 0) {
        file->path[xml->depth] = UNDIRECTED_GRAPH;
    }
    if (file->path[xml->depth - 1] == NODE) {
        return end_node(file);
    }
    if (file->started) {
        return SSPD_REFUSE(&file->table->input, SSPD_ERROR_UNSUPPORTED, sspd_xml_line(xml),
                           "a second graph starts here; keep one to a file");
    }
    return end_keys(file);
}

static sspd_error on_start(sspd_xml *xml, const char *name, const char **attributes) {
    document *const file = xml->user;
    const element parent = file->path[xml->depth - 1];
    const element kind = classify(file, parent, name);
    file->path[xml->depth] = kind;
    file->value_length = kind == IGNORED ? file->value_length : 0;
    switch (kind) {
    case KEY:
        return start_key(file, xml, attributes);
    case GRAPH:
        return start_graph(file, xml, attributes);
    case NODE:
        file->in_node = true;
        return sspd_graphml_start_row(&file->nodes, sspd_xml_line(xml), attributes);
    case EDGE:
        return start_edge(file, xml, attributes);
    case DATA:
        return start_data(file, xml, attributes);
    case IGNORED:
        return check_ignored(file, xml, parent, name);
    default:
        return SSPD_OK;
    }
}

static sspd_error on_end(sspd_xml *xml) {
    document *const file = xml->user;
    switch (file->path[xml->depth]) {
    case DEFAULT:
        return end_default(file, xml);
    case NODE:
        return end_node(file);
    case EDGE:
        return end_edge(file);
    case DATA:
        return end_data(file, file->path[xml->depth - 1]);
    default:
        return SSPD_OK;
    }
}

static sspd_error on_text(sspd_xml *xml, sspd_span text) {
    document *const file = xml->user;
    if (file->path[xml->depth] != DATA && file->path[xml->depth] != DEFAULT) {
        return SSPD_OK;
    }
    SSPD_TRY(sspd_graphml_check_length(xml->input, sspd_xml_line(xml),
                                       file->value_length + text.length));
    SSPD_TRY(SSPD_RESERVE(&xml->input->memory, file->value, file->value_length + text.length));
    memcpy(file->value + file->value_length, text.text, text.length);
    file->value_length += text.length;
    return SSPD_OK;
}

sspd_error sspd_graphml_read(sspd_reader *reader, sspd_position_list *positions) {
    sspd_table *const table = &reader->now.table;
    document file = {.reader = reader,
                     .table = table,
                     .positions = positions,
                     .is_projected = true,
                     .network = table->layout.schema->kind == SSPD_TABLE_NETWORK};
    sspd_xml xml = {
        .input = &table->input, .user = &file, .start = on_start, .end = on_end, .text = on_text};
    file.node_layout = file.network
                           ? (sspd_layout){.schema = sspd_schema_of(SSPD_TABLE_COORDINATES)}
                           : table->layout;
    file.nodes =
        (sspd_graphml_rows){.input = &table->input, .headings = &file.node_layout.headings};
    file.edges = (sspd_graphml_rows){.input = &table->input, .headings = &table->layout.headings};
    table->delimiter = SSPD_DELIMITER_COMMA; /* so that "7,0" stays a name */
    table->mark = (sspd_decimal_mark){.decimal = (char)(table->mark.decimal == ',' ? ',' : '.')};
    SSPD_TRY(sspd_graphml_add_attribute(&file.nodes, "id"));
    SSPD_TRY(sspd_graphml_add_attribute(&file.edges, "source"));
    SSPD_TRY(sspd_graphml_add_attribute(&file.edges, "target"));
    SSPD_TRY(sspd_xml_parse(&xml));
    return use_spares(&file);
}
