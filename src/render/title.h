/* A theme's one line in place of a file's header: "── src/a.c · new file ───────". */
#ifndef PINCER_RENDER_TITLE_H
#define PINCER_RENDER_TITLE_H

#include "render/header.h"
#include "render/link.h"

/* What a header says of a file besides its name, such as "renamed, 90% alike"; or empty. */
typedef struct {
    char text[sizeof "rewritten, 4294967295% different, mode 37777777777 → 37777777777"];
} FileRemark;

FileRemark file_remark(const FileHeader *header);

/* The name that a reader knows a side by. */
Bytes shown_name(const FileHeader *header, Side side);

void render_title(Painter *painter, const FileHeader *header, const Link *link);

/* A line that names the encodings, if either side was decoded. */
void render_encodings(Painter *painter, const FileHeader *header);

#endif
