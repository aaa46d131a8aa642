/* A file that the user named for output. A call that returns false has said why. */
#ifndef CLI_OUTPUT_FILE_H
#define CLI_OUTPUT_FILE_H

#include "cli/output/text_buffer.h"

#include <stdio.h>

typedef struct output_file {
    const char *path;
    FILE *stream; /* NULL before it is opened, and after a failure */
} output_file;

bool file_open(output_file *file, const char *path);

/* Empties the text. */
bool file_write(output_file *file, text *rows);

/* Whether all was written. Does nothing to a file that is not open. */
bool file_close(output_file *file);

#endif
