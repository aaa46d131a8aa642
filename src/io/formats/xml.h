/* An input as a stream of XML elements and text, through expat, within bounds that no content can
 * lift. */
#ifndef SSPD_IO_FORMATS_XML_H
#define SSPD_IO_FORMATS_XML_H

#include "graph/names.h"
#include "io/input/input.h"

enum {
    SSPD_XML_DEPTH = 64 /* of elements within elements, at most */
};

typedef struct sspd_xml sspd_xml;

/* An element's name comes without its prefix. An error ends the parse. */
struct sspd_xml {
    sspd_input *input;
    void *user;
    sspd_error (*start)(sspd_xml *xml, const char *name, const char **attributes);
    sspd_error (*end)(sspd_xml *xml);
    sspd_error (*text)(sspd_xml *xml, sspd_span text);
    size_t depth; /* of the element that starts, ends or has the text: 1 for the root */

    struct XML_ParserStruct *parser;
    uint64_t skipped_lines;
    sspd_error error;
    sspd_names names;    /* of elements and attributes */
    sspd_names entities; /* that the file defines */
    bool has_doctype;
    bool has_root;
};

sspd_error sspd_xml_parse(sspd_xml *xml);

/* The line that the parse has reached. */
uint64_t sspd_xml_line(const sspd_xml *xml);

/* The attribute's value, or `otherwise`. */
const char *sspd_xml_attribute(const char **attributes, const char *name, const char *otherwise);

#endif
