/* Answers as CSV. */
#include "cli/output/cell.h"
#include "cli/output/formats.h"

#include <string.h>

/* The names are joined by '|', so one within a name is spelt out. */
static void add_vertices_cell(text *out, const answer *row) {
    const size_t start = out->length;
    const size_t count =
        sspd_result_found(row->result) ? sspd_result_arc_count(row->result) + 1 : 0;
    const sspd_vertex *const vertices = sspd_result_vertices(row->result);
    for (size_t at = 0; at < count; at++) {
        text_append(out, "|", at > 0);
        for (const char *name = sspd_graph_vertex_name(row->graph, vertices[at]); *name != '\0';) {
            const size_t digits = strspn(name, "0123456789");
            if (digits > 0) {
                text_append(out, name, digits);
                name += digits;
            } else if (*name == '|') {
                text_add(out, "\\x7C");
                name++;
            } else {
                text_add_character(out, &name);
            }
        }
    }
    guard_cell(out, start);
}

static void add_arcs_cell(text *out, const answer *row) {
    const size_t count = sspd_result_arc_count(row->result);
    const sspd_arc *const arcs = sspd_result_arcs(row->result);
    for (size_t at = 0; at < count; at++) {
        text_append(out, "|", at > 0);
        text_add_count(out, arcs[at]);
        if (row->is_flow) {
            text_add(out, "=");
            text_add_exact(out, sspd_result_flow(row->result)[at]);
        }
    }
}

void add_csv_header(text *out, bool is_flow) {
    text_add(out, "source,target,status,");
    for (const measure *next = measures_of(is_flow); next->name != NULL; next++) {
        text_format(out, "%s,", next->name);
    }
    text_format(out, "%s,seconds,message\n", is_flow ? "flow,iterations" : "vertices,arcs,nodes");
}

void add_csv(text *out, const answer *row) {
    const sspd_result *const result = row->result;
    add_cell(out, row->source);
    text_add(out, ",");
    add_cell(out, row->target);
    text_add(out, ",");
    text_add(out, answer_status(row));
    text_add(out, ",");
    for (const measure *next = measures_of(row->is_flow); next->name != NULL; next++) {
        text_add_exact(out, next->of(result));
        text_add(out, ",");
    }
    if (!row->is_flow) {
        add_vertices_cell(out, row);
        text_add(out, ",");
    }
    add_arcs_cell(out, row);
    text_add(out, ",");
    if (row->error == NULL) {
        text_add_count(out,
                       row->is_flow ? sspd_result_iterations(result) : sspd_result_nodes(result));
        text_add(out, ",");
        text_add_exact(out, sspd_result_seconds(result));
        text_add(out, ",\n");
    } else {
        text_add(out, ",,");
        add_cell(out, row->error);
        text_add(out, "\n");
    }
}
