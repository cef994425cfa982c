/* The keys of the changes that have been marked as viewed. Every review of a repository shares them
 * through one file, which docs/reference/review.md describes. */
#ifndef PINCER_REVIEW_VIEWED_H
#define PINCER_REVIEW_VIEWED_H

#include "base/tally.h"

#include <sys/types.h>

typedef struct {
    char *path;     /* NULL if they are kept only in memory */
    Tally keys;     /* the first count is the number of the line that marked it, or zero */
    uint32_t lines; /* of the file, as far as it has been read */
    int file;       /* or -1. Holding it open keeps its inode from going to a newer one. */
    off_t offset;
    bool is_foreign; /* it has another version's format, and is left alone */
} Viewed;

/* `folder` is optional, and need not exist yet. */
Viewed viewed_open(const char *folder);
void viewed_close(Viewed *viewed);

/* Reads what other reviews have written, and returns whether there was anything. */
bool viewed_catch_up(Viewed *viewed);

bool viewed_has(const Viewed *viewed, uint64_t key);

/* Passes over keys that are zero. Returns any trouble with the file; the marks hold for now even
 * so. */
char *viewed_set(Viewed *viewed, const uint64_t *keys, size_t count, bool is_viewed);

#endif
