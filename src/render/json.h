/* The JSON formats, each a line for a pair of files. docs/formats.md has the schema. */
#ifndef PINCER_RENDER_JSON_H
#define PINCER_RENDER_JSON_H

#include "compare/comparison.h"
#include "render/header.h"

typedef enum { JSON_UNCHANGED, JSON_TEXT, JSON_BINARY, JSON_UNMERGED } JsonContent;

/* `comparison` is by lines, and is read only for JSON_TEXT. */
void render_json(Output *out, const FileHeader *header, JsonContent content,
                 const Comparison *comparison);

void render_lsp(Output *out, const pincer_text_edits *edits);

#endif
