/* Names that a person would take for the same. */
#ifndef SSPD_GRAPH_NEAR_NAMES_H
#define SSPD_GRAPH_NEAR_NAMES_H

#include "base/error.h"
#include "graph/names.h"

/* A name in small letters, without spaces, and with each accent joined to its letter. That covers
 * the Latin, Greek, Cyrillic, Japanese and Korean letters in common use. */
typedef struct sspd_folded_name {
    size_t length; /* 0 if the name is too long to be folded */
    char text[256];
} sspd_folded_name;

void sspd_name_fold(const char *name, sspd_folded_name *folded);

/* For the end of a message about an unknown name: "; did you mean 'X'?" where a name folds to the
 * same or differs only in leading zeros, and else "". Unless the name is a whole number, it takes
 * time in proportion to the vertices. */
sspd_message sspd_names_suggest(const sspd_names *names, const char *name);

#endif
