#include "cli/output/file.h"

#include "cli/output/console.h"

#include <errno.h>
#include <string.h>

static bool give_up(output_file *file, int number) {
    if (file->stream != NULL) {
        (void)fclose(file->stream);
        file->stream = NULL;
    }
    return FAIL("cannot write %s: %s", file->path, strerror(number));
}

bool file_open(output_file *file, const char *path) {
    *file = (output_file){path, fopen(path, "w")};
    return file->stream != NULL || give_up(file, errno);
}

bool file_write(output_file *file, text *rows) {
    const size_t length = rows->length;
    rows->length = 0;
    if (file->stream == NULL) {
        return false;
    }
    if (rows->failed) {
        return give_up(file, ENOMEM);
    }
    return length == 0 || fwrite(rows->bytes, 1, length, file->stream) == length ||
           give_up(file, errno);
}

bool file_close(output_file *file) {
    FILE *const stream = file->stream;
    file->stream = NULL;
    return stream != NULL && (fclose(stream) == 0 || give_up(file, errno));
}
