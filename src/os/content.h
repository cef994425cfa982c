/* Bytes that the program owns: a file read or mapped, or memory. */
#ifndef PINCER_OS_CONTENT_H
#define PINCER_OS_CONTENT_H

#include "base/bytes.h"

typedef struct Mapping Mapping;

typedef struct {
    Bytes bytes;
    char *memory;     /* behind `bytes`, with a NUL after them; or NULL */
    Mapping *mapping; /* behind `bytes`; or NULL */
} Content;

Content content_empty(void);
Content content_copy(Bytes bytes);

/* A copy with LF in place of each CRLF. */
Content content_with_lf(Bytes text);

/* Takes over `memory`, which came from malloc() and has room for `size` + 1 bytes. */
Content content_adopt(char *memory, size_t size);

/* Each returns false and sets errno on failure. Big inputs are mapped, a pipe's by way of a
 * temporary file. `name` is for messages. */
bool content_try_load(Content *content, const char *path);
bool content_try_read(Content *content, int descriptor, const char *name);

/* For a program that stays while its user edits the files: from now on only huge ones are mapped.
 */
void content_map_only_huge_files(void);

/* Dies on failure. */
Content content_load(const char *path);

/* Dies if a mapped file has changed, other than by growing, since what was read may be wrong. */
void content_free(Content *content);

static inline void content_replace(Content *content, Content with)
{
    content_free(content);
    *content = with;
}

#endif
