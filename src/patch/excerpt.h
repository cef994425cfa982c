/* Turns hunks back into the two texts that they compare. Given either whole file, the hunks yield
 * the other. Without one, the texts are just the hunks' own lines. */
#ifndef PINCER_PATCH_EXCERPT_H
#define PINCER_PATCH_EXCERPT_H

#include "compare/comparison.h"
#include "os/content.h"
#include "patch/patch.h"

typedef struct {
    Comparison comparison; /* by lines, with the changes that the hunks say */
    Content built[SIDES];  /* behind the texts that had to be put together */
} Excerpt;

/* Of one hunk by itself. */
Excerpt excerpt_of_hunk(const Patch *patch, const PatchHunk *hunk);

/* Of all the hunks of `file`, set in `whole`, which is that file's text on `side` and is borrowed.
 * False, with nothing to free, unless every line of theirs stands in it where they say. */
bool excerpt_of_file(const Patch *patch, const PatchFile *file, Side side, Bytes whole,
                     Excerpt *excerpt);

void excerpt_free(Excerpt *excerpt);

#endif
