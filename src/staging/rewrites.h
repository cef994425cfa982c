/* Turns a part of a diff into replacements in one of its texts. This touches no file. */
#ifndef PINCER_STAGING_REWRITES_H
#define PINCER_STAGING_REWRITES_H

#include "compare/comparison.h"
#include "os/content.h"

/* What of a file's diff is to be acted on: the whole file, one edit of words, or else some lines.
 */
typedef struct {
    bool is_whole_file;
    const Change *word; /* optional */
    Marks lines[SIDES]; /* removed and added ones. Any unchanged line among them is passed over. */
} Choice;

typedef struct {
    Span span;
    Content text;
} Rewrite;

/* In order, none overlapping. Zero is empty. */
typedef struct {
    Rewrite *items;
    size_t count, capacity;
} Rewrites;

/* What gives the text of `target` the other side's version of the choice. `comparison` is by lines.
 */
Rewrites rewrites_of_choice(const Comparison *comparison, const Choice *choice, Side target);

/* Takes over `text`. */
void rewrites_add(Rewrites *rewrites, Span span, Content text);
Content rewrites_apply(const Rewrites *rewrites, Bytes text);
void rewrites_free(Rewrites *rewrites);

#endif
