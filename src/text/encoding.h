/* Telling text from binary, and converting between other encodings and UTF-8. */
#ifndef PINCER_TEXT_ENCODING_H
#define PINCER_TEXT_ENCODING_H

#include "base/bytes.h"

typedef struct {
    const char *name; /* for iconv; NULL for bytes that are taken as they are */
    Bytes bom;        /* the mark that the text starts with, or empty */
} Encoding;

/* git's test: a NUL among the first 8,000 bytes. */
bool looks_binary(Bytes bytes);

/* UTF-8, UTF-16 or UTF-32 by its byte order mark, or UTF-16 that is plain without one. */
Encoding encoding_detect(Bytes bytes);

bool encoding_is_known(const char *name);

/* `data` is for the caller to free, and has room for one more byte. */
typedef struct {
    char *data;
    size_t size;
    size_t bad_offset; /* in the input, if the status is PINCER_BAD_ENCODING */
} Converted;

/* To UTF-8, leaving out the mark; and back, putting it in. */
pincer_status encoding_decode(Encoding encoding, Bytes bytes, Converted *text);
pincer_status encoding_encode(Encoding encoding, Bytes text, Converted *bytes);

bool encoding_is_utf8(const char *name);
bool encodings_equal(Encoding a, Encoding b);

#endif
