/* expat's allocator takes no argument, so its memory is the C library's. That stays small, since it
 * holds only the tag in hand, the open elements, the DOCTYPE and the distinct names, and each of
 * those has a limit. */
#include "io/formats/xml.h"

#include "io/table/columns.h"

#include <expat.h>

enum {
    LONGEST_MARKUP = 1 << 20, /* a tag or a comment, which expat scans again as each block comes */
    LONGEST_ENTITY = 100,
    LONGEST_NAME = 1000,
    MOST_NAMES = 10000
};

uint64_t sspd_xml_line(const sspd_xml *xml) {
    return xml->skipped_lines + XML_GetCurrentLineNumber(xml->parser);
}

const char *sspd_xml_attribute(const char **attributes, const char *name, const char *otherwise) {
    while (attributes[0] != NULL && strcmp(attributes[0], name) != 0) {
        attributes += 2;
    }
    return attributes[0] != NULL ? attributes[1] : otherwise;
}

/* expat may call a few more handlers after it is stopped. */
static void stop_on(sspd_xml *xml, sspd_error error) {
    if (error != SSPD_OK) {
        xml->error = error;
        (void)XML_StopParser(xml->parser, XML_FALSE);
    }
}

static void refuse(sspd_xml *xml, const char *what, const char *name, const char *fault) {
    if (xml->error == SSPD_OK) {
        stop_on(xml, SSPD_REFUSE(xml->input, SSPD_ERROR_UNSUPPORTED, sspd_xml_line(xml),
                                 "the XML %s '%s' %s", what,
                                 sspd_excerpt_of(sspd_span_of(name)).text, fault));
    }
}

static sspd_error remember(sspd_xml *xml, sspd_names *names, const char *name) {
    const size_t length = strlen(name);
    if (sspd_names_find(names, name, length) != SSPD_NONE) {
        return SSPD_OK;
    }
    if (length > LONGEST_NAME || names->count == MOST_NAMES) {
        return SSPD_REFUSE(xml->input, SSPD_ERROR_TOO_LARGE, sspd_xml_line(xml),
                           "the XML is past the limit of %d different names of up to %d bytes",
                           MOST_NAMES, LONGEST_NAME);
    }
    return sspd_names_add(names, &xml->input->memory, name, length, (uint32_t)names->count);
}

static void XMLCALL on_skipped_entity(void *user, const char *name, int is_parameter) {
    (void)is_parameter;
    refuse(user, "entity", name, "is not defined in the file, and no other file is ever read");
}

/* Under an external DTD, expat drops an undefined entity from an attribute without a word. So this
 * looks at the tag as it is written. */
static void XMLCALL on_raw_tag(void *user, const char *text, int length) {
    const sspd_xml *const xml = user;
    const char *const end = text + length;
    while ((text = memchr(text, '&', (size_t)(end - text))) != NULL) {
        text++;
        const char *const stop = memchr(text, ';', (size_t)(end - text));
        const sspd_span name = {text, (size_t)((stop != NULL ? stop : end) - text)};
        const sspd_excerpt word = sspd_excerpt_of(name);
        if (word.text[0] != '#' && !sspd_is_among(word.text, "amp lt gt quot apos") &&
            sspd_names_find(&xml->entities, name.text, name.length) == SSPD_NONE) {
            on_skipped_entity(user, word.text, 0);
        }
    }
}

static void XMLCALL on_doctype(void *user, const char *name, const char *system_id,
                               const char *public_id, int has_subset) {
    (void)name;
    (void)system_id;
    (void)public_id;
    (void)has_subset;
    ((sspd_xml *)user)->has_doctype = true;
}

static void XMLCALL on_start(void *user, const char *name, const char **attributes) {
    sspd_xml *const xml = user;
    const char *const colon = strchr(name, ':');
    xml->has_root = true;
    if (xml->has_doctype) {
        XML_SetDefaultHandlerExpand(xml->parser, on_raw_tag);
        XML_DefaultCurrent(xml->parser);
        XML_SetDefaultHandlerExpand(xml->parser, NULL);
    }
    stop_on(xml, xml->error == SSPD_OK ? remember(xml, &xml->names, name) : SSPD_OK);
    for (const char **at = attributes; *at != NULL && xml->error == SSPD_OK; at += 2) {
        stop_on(xml, remember(xml, &xml->names, *at));
    }
    if (xml->error != SSPD_OK) {
        return;
    }
    if (++xml->depth > SSPD_XML_DEPTH) {
        stop_on(xml, SSPD_REFUSE(xml->input, SSPD_ERROR_TOO_LARGE, sspd_xml_line(xml),
                                 "the XML is nested deeper than the limit of %d elements",
                                 SSPD_XML_DEPTH));
    } else {
        stop_on(xml, xml->start(xml, colon != NULL ? colon + 1 : name, attributes));
    }
}

static void XMLCALL on_end(void *user, const char *name) {
    (void)name;
    sspd_xml *const xml = user;
    if (xml->error == SSPD_OK) {
        stop_on(xml, xml->end(xml));
        xml->depth--;
    }
}

static void XMLCALL on_text(void *user, const char *text, int length) {
    sspd_xml *const xml = user;
    if (xml->error == SSPD_OK) {
        stop_on(xml, xml->text(xml, (sspd_span){text, (size_t)length}));
    }
}

/* A short entity of plain text can expand the input only by a small factor. */
static void XMLCALL on_entity(void *user, const char *name, int is_parameter, const char *value,
                              int length, const char *base, const char *system_id,
                              const char *public_id, const char *notation) {
    (void)base;
    (void)system_id;
    (void)public_id;
    (void)notation;
    if (value == NULL) {
        refuse(user, "entity", name, "is external, and no other file is ever read");
    } else if (is_parameter || length > LONGEST_ENTITY ||
               memchr(value, '&', (size_t)length) != NULL ||
               memchr(value, '<', (size_t)length) != NULL) {
        refuse(user, "entity", name,
               "is past the limit on expansion: it must be plain text of at most 100 bytes");
    } else {
        stop_on(user, remember(user, &((sspd_xml *)user)->entities, name));
    }
}

/* Every element would pay for each attribute that is declared for it. */
static void XMLCALL on_attribute_list(void *user, const char *element, const char *name,
                                      const char *type, const char *initial, int required) {
    (void)element;
    (void)type;
    (void)initial;
    (void)required;
    refuse(user, "attribute", name, "is declared in a DOCTYPE, which is not supported");
}

static sspd_error explain(const sspd_xml *xml, bool at_end) {
    const enum XML_Error code = XML_GetErrorCode(xml->parser);
    if (xml->error != SSPD_OK || code == XML_ERROR_NO_MEMORY) {
        return xml->error != SSPD_OK ? xml->error : SSPD_ERROR_MEMORY;
    }
    return SSPD_REFUSE(xml->input, SSPD_ERROR_FORMAT, sspd_xml_line(xml), "the XML is faulty: %s%s",
                       XML_ErrorString(code), at_end ? "; it may be truncated" : "");
}

/* XML allows no blank lines before its declaration, but files that were pasted together have them.
 */
static void skip_blank_lines(sspd_xml *xml) {
    sspd_buffer *const text = &xml->input->text;
    text->start += sspd_starts_with(sspd_unread(text), "\xEF\xBB\xBF") ? 3 : 0;
    for (; text->start < text->end && (unsigned char)text->data[text->start] <= ' ';
         text->start++) {
        xml->skipped_lines += text->data[text->start] == '\n';
    }
}

static sspd_error feed(sspd_xml *xml) {
    sspd_input *const input = xml->input;
    skip_blank_lines(xml);
    size_t pending = 0; /* the bytes that came since expat last got any further */
    for (XML_Index reached = -1;;) {
        const sspd_span text = sspd_unread(&input->text);
        input->text.start = input->text.end;
        if (XML_Parse(xml->parser, text.text, (int)text.length, input->text.ended) !=
            XML_STATUS_OK) {
            return explain(xml, input->text.ended && text.length == 0);
        }
        if (input->text.ended) {
            return SSPD_OK;
        }
        const XML_Index index = XML_GetCurrentByteIndex(xml->parser);
        pending = index == reached || index < 0 ? pending + text.length : 0;
        reached = index < 0 ? reached : index;
        input->line = sspd_xml_line(xml) - 1;
        if (pending > LONGEST_MARKUP ||
            (xml->has_doctype && !xml->has_root && index > LONGEST_MARKUP)) {
            return SSPD_REFUSE(input, SSPD_ERROR_TOO_LARGE, input->line + 1,
                               "%s is longer than the limit of %d bytes",
                               pending > LONGEST_MARKUP ? "an XML tag or comment" : "the DOCTYPE",
                               LONGEST_MARKUP);
        }
        SSPD_TRY(sspd_fill_text(input));
    }
}

/* The text has been decoded, so what the declaration says of it no longer holds. */
sspd_error sspd_xml_parse(sspd_xml *xml) {
    xml->parser = XML_ParserCreate("UTF-8");
    if (xml->parser == NULL) {
        return SSPD_ERROR_MEMORY;
    }
    XML_SetUserData(xml->parser, xml);
    XML_SetElementHandler(xml->parser, on_start, on_end);
    XML_SetCharacterDataHandler(xml->parser, on_text);
    XML_SetStartDoctypeDeclHandler(xml->parser, on_doctype);
    XML_SetEntityDeclHandler(xml->parser, on_entity);
    XML_SetSkippedEntityHandler(xml->parser, on_skipped_entity);
    XML_SetAttlistDeclHandler(xml->parser, on_attribute_list);
    const sspd_error error = feed(xml);
    XML_ParserFree(xml->parser);
    return error;
}
