/* The JSON formats, each a line for a pair of files. docs/reference/formats.md has the schema. */
#ifndef PINCER_RENDER_JSON_H
#define PINCER_RENDER_JSON_H

#include "compare/emphasis.h"
#include "render/header.h"

typedef enum { JSON_UNCHANGED, JSON_TEXT, JSON_BINARY, JSON_UNMERGED } JsonContent;

enum { JSON_VERSION = 1 };

/* `before` is the punctuation and the key. What a terminal would obey or hide is escaped too, and
 * an invalid byte becomes U+FFFD. */
void json_write_string(Output *out, const char *before, Bytes text);
void json_write_number(Output *out, const char *before, size_t number);

typedef struct {
    const Comparison *comparison; /* by lines */
    Emphasis emphasis;            /* of all its changes */
} JsonPart;

/* Zero is nothing. */
typedef struct {
    char *const *notes;
    size_t note_count;
    size_t omitted; /* changes */
} JsonExtras;

/* Only JSON_TEXT has parts: one, or one for each hunk if no more of the file is known. */
void render_json(Output *out, const FileHeader *header, JsonContent content, const JsonPart *parts,
                 size_t count, JsonExtras extras);

void render_lsp(Output *out, const pincer_text_edits *edits);

#endif
