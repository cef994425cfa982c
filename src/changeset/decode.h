/* Gets the text out of a file's bytes. */
#ifndef PINCER_CHANGESET_DECODE_H
#define PINCER_CHANGESET_DECODE_H

#include "os/content.h"
#include "text/encoding.h"

typedef struct {
    Encoding encoding; /* has a name if `text` is not the file's own bytes */
    Bytes text;
    char *memory; /* behind `text`, or NULL */
} Decoded;

static inline Decoded decoded_as_is(Bytes bytes)
{
    return (Decoded){.encoding = {NULL, {"", 0}}, .text = bytes};
}

/* Decodes by a byte order mark, or else as `asked` if that is not NULL, or else if it is plainly
 * UTF-16. Other bytes, and UTF-8, stay as they are. Returns the trouble if a text file is not in
 * the encoding that was asked for. */
char *try_decode(Bytes bytes, const char *asked, const char *path, Decoded *decoded);

/* The same, but dies of it. */
Decoded decode(Bytes bytes, const char *asked, const char *path);

/* For text of mixed origin, such as a log: decodes from `asked`, which is optional, only what is
 * not UTF-8 and is valid in that. */
Decoded decode_if_legacy(Bytes bytes, const char *asked);

/* Moves a UTF-8 byte order mark from the text to the encoding, as other marks always are. */
void decoded_drop_bom(Decoded *decoded);

void decoded_free(Decoded *decoded);

#endif
