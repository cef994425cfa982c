/* Makes a zip. Its files have no dates, so the same ones give the same bytes. */
#ifndef PINCER_PACKED_ZIP_WRITER_H
#define PINCER_PACKED_ZIP_WRITER_H

#include "render/output.h"

typedef struct {
    const char *path;
    Bytes bytes;
} ZipFile;

/* Returns any trouble. */
char *write_zip(Output *out, const ZipFile *files, size_t count);

#endif
