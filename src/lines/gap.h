/* Gaps: the parts of two texts that are still to be searched. What lies between one gap and the
 * next is the same on both sides. A search turns a gap into changes, which may be far smaller. */
#ifndef PINCER_LINES_GAP_H
#define PINCER_LINES_GAP_H

#include "base/bytes.h"
#include "base/vector.h"
#include "core/safe_stretches.h"
#include "text/change.h"

/* What gaps are measured in. */
typedef enum {
    IN_LINES, /* they hold whole lines, which their extents number */
    IN_BYTES, /* they start and end anywhere, and their extents have no line numbers */
} GapUnit;

typedef struct {
    Extent side[SIDES];
    size_t enough_changes; /* if not zero, some script for it is known to change this many lines */
    bool is_rewrapped; /* the sides have the same words, so only their spacing needs comparing */
} Gap;

/* In order, none overlapping. Zero is an empty list. */
typedef struct {
    Gap *items;
    size_t count, capacity;
} GapList;

static inline size_t gap_bytes(const Gap *gap)
{
    return extent_size(gap->side[OLD]) + extent_size(gap->side[NEW]);
}

static inline Gap gap_of_change(const Change *change)
{
    return (Gap){.side = {change->side[OLD], change->side[NEW]}};
}

/* All of both texts, with their lines uncounted. */
static inline Gap whole_texts(const Bytes text[SIDES])
{
    return (Gap){.side = {{.end = text[OLD].size}, {.end = text[NEW].size}}};
}

/* The same with their lines counted. */
Gap all_lines(const Vector *vector, const Bytes text[SIDES]);

/* Cuts the lines that both sides start or end with off `gap`. What remains is left uncounted, as it
 * may be most of a huge text, which a later step reads anyway. */
void gap_trim(const Vector *vector, const Bytes text[SIDES], Gap *gap);
void gap_count_lines(const Vector *vector, const Bytes text[SIDES], Gap *gap);

/* Grows `gap` to take in `later` and all that lies between them. */
static inline void gap_absorb(Gap *gap, const Gap *later)
{
    for (Side side = OLD; side < SIDES; side++)
        gap->side[side] = extent_through(gap->side[side], later->side[side]);
    gap->enough_changes += later->enough_changes;
}

/* The equal text between gap `index` and the one before it, as the old side has it. */
static inline Extent stretch_before(const GapList *gaps, size_t index)
{
    const Extent above = gaps->items[index - 1].side[OLD];
    const Extent below = gaps->items[index].side[OLD];
    return (Extent){extent_stop(above), below.first - extent_stop(above), above.end, below.begin};
}

pincer_status gaps_push(GapList *gaps, Gap gap);
void gaps_free(GapList *gaps);

/* From the first gap to the last, of a list that is not empty. */
static inline Gap gaps_span(const GapList *gaps)
{
    Gap all = gaps->items[0];
    gap_absorb(&all, &gaps->items[gaps->count - 1]);
    return all;
}

/* Each of these joins gaps, and so gives up the stretches between them. */
void gaps_join_all(GapList *gaps);
/* Where `stakes`, one for each gap, have been judged not to be safe. */
void gaps_join_judged(GapList *gaps, const Stake *stakes);
/* Judges with all the bytes of each gap at stake. `weights` are in bytes too, each for the stretch
 * before its gap; with NULL, a stretch weighs its size. */
pincer_status gaps_join_unsafe(GapList *gaps, const size_t *weights);

#endif
