/* What the index or the work tree holds at one path, and the one way to change that. Paths start at
 * the top of the work tree, which is the current directory. Each function returns any trouble. */
#ifndef PINCER_STAGING_VERSIONS_H
#define PINCER_STAGING_VERSIONS_H

#include "git/objects.h"

#include <sys/types.h>

/* Where one side of a diff is kept. */
typedef enum { HELD_ELSEWHERE, HELD_IN_INDEX, HELD_IN_WORK_TREE } Holder;

/* The side that is kept there, or SIDES. */
static inline Side side_held_in(const Holder holders[SIDES], Holder holder)
{
    return holders[OLD] == holder ? OLD : holders[NEW] == holder ? NEW : SIDES;
}

typedef struct {
    unsigned mode;      /* git's; MODE_ABSENT if there is nothing */
    ObjectId id;        /* in the index */
    bool is_intended;   /* it is absent, but the index has the note that `git add -N` makes */
    Content bytes;      /* in the work tree: the file's own, or a link's target */
    mode_t permissions; /* of that file; zero for the usual ones */
} Version;

static inline Version version_absent(void)
{
    return (Version){.bytes = content_empty()};
}

char *version_read(Holder holder, const char *path, Version *version);

/* Only if the path still holds `expected`. */
char *version_replace(Holder holder, const char *path, const Version *expected,
                      const Version *wanted);

/* Has git store the bytes as they are, and gives the version their id. */
char *version_store(Version *version, Bytes bytes);

bool versions_equal(const Version *a, const Version *b);

/* The trouble that the file is no longer as it was read. */
char *changed_meanwhile(const char *path);

#endif
