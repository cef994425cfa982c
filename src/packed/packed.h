/* Reads what is inside compressed files and archives. It all goes to memory or to a nameless file,
 * so no path in an archive is ever written to. */
#ifndef PINCER_PACKED_PACKED_H
#define PINCER_PACKED_PACKED_H

#include "os/content.h"

/* Each goes by the first bytes. */
bool is_compressed(Bytes bytes);
bool is_archive(Bytes bytes);

/* The name without an ending such as ".gz", for the caller to free. */
char *name_inside(const char *path);

bool has_name_of_archive(const char *path);

/* What is inside may take `bytes`, or if that is more, `ratio` times what has been read of the
 * file. */
typedef struct {
    size_t bytes, ratio;
} UnpackLimit;

typedef struct {
    Bytes bytes;
    const char *name; /* for messages */
    UnpackLimit limit;
} Packed;

typedef struct {
    char *path; /* a folder's ends with a slash */
    bool is_link, is_executable;
    Span content; /* of a link, its target */
} Member;

/* Zero is empty. */
typedef struct {
    Member *items;
    size_t count, capacity;
} Members;

/* Each returns any trouble. Free what it has filled in either way. */
char *decompress(const Packed *packed, Content *content);
char *read_archive(const Packed *packed, Members *members, Content *contents);

void members_free(Members *members);

#endif
