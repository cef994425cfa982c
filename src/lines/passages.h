/* A sample of the passages of two texts, which tells what text occurs only once.
 *
 * Each line starts a passage: the line itself if it is long, or else the PASSAGE_BYTES from its
 * start on. So a passage says enough to be unique, though in a column of digits that takes dozens
 * of lines. Whether a passage is in the sample depends on its bytes alone, so every copy of a
 * sampled passage is sampled too. */
#ifndef PINCER_LINES_PASSAGES_H
#define PINCER_LINES_PASSAGES_H

#include "core/search.h"
#include "lines/gap.h"

/* Longer passages are unique more often, but one changed line breaks more of them. */
enum { PASSAGE_BYTES = 64 };

typedef struct {
    uint64_t hash;
    size_t begin;       /* in bytes */
    size_t lines_above; /* from where the sampling began */
    size_t lines;       /* that it holds, in whole or in part */
} Passage;

/* In place of a partner: one of the sides has the passage more than once. */
enum { REPEATED_PASSAGE = NO_PARTNER - 1 };

/* Zero is an empty sample. */
typedef struct {
    Passage *items[SIDES]; /* in order */
    size_t count[SIDES];
    size_t lines[SIDES]; /* that were sampled from */
    size_t period;       /* one passage in this many is taken, on average */
    /* For each old one: the new one that equals it, NO_PARTNER or REPEATED_PASSAGE. */
    Index *partners;
} Passages;

/* Samples `gaps`, and the text between them as far as it lies within `reach` bytes of one. That
 * text is the same on both sides, so it is sampled on the old side only. The lines of a single gap
 * need not be counted. Call passages_free() whatever the status. */
pincer_status passages_sample(const SearchOptions *options, const Bytes text[SIDES],
                              const GapList *gaps, size_t reach, Passages *passages);
void passages_free(Passages *passages);

#endif
