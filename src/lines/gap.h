/* Gaps: the parts of two texts that are still to be searched. What lies between one gap and the
 * next is the same on both sides. A search turns a gap into changes, which may be far smaller. */
#ifndef PINCER_LINES_GAP_H
#define PINCER_LINES_GAP_H

#include "base/bytes.h"
#include "base/vector.h"
#include "core/safe_stretches.h"
#include "text/change.h"

/* Bytes of one side, from which a diff may rest on guesses that it cannot prove. */
enum { BIG_TEXT = THRESHOLD(1 << 20, 1 << 9) };

/* What gaps are measured in. */
typedef enum {
    IN_LINES, /* they hold whole lines, which their extents number */
    IN_BYTES, /* they start and end anywhere, and their extents have no line numbers */
} GapUnit;

typedef struct {
    Extent side[SIDES];
    bool is_rewrapped; /* the sides have the same words, so only their spacing needs comparing */
} Gap;

/* In order, none overlapping. Zero is an empty list. */
typedef struct {
    Gap *items;
    size_t count, capacity;
} GapList;

static inline size_t extent_measure(Extent extent, GapUnit unit)
{
    return unit == IN_LINES ? extent.count : extent_size(extent);
}

static inline size_t gap_bytes(const Gap *gap)
{
    return extent_size(gap->side[OLD]) + extent_size(gap->side[NEW]);
}

static inline Gap gap_of_change(const Change *change)
{
    return (Gap){.side = {change->side[OLD], change->side[NEW]}};
}

/* All of both texts, in bytes. */
static inline Gap whole_texts(const Bytes text[SIDES])
{
    return (Gap){.side = {{.end = text[OLD].size}, {.end = text[NEW].size}}};
}

/* The same in lines. */
Gap all_lines(const Vector *vector, const Bytes text[SIDES]);

/* Cuts the lines that both sides start or end with off a gap in lines. */
void gap_trim(const Vector *vector, const Bytes text[SIDES], Gap *gap);

/* Grows `gap` to take in `later` and all that lies between them. */
static inline void gap_absorb(Gap *gap, const Gap *later)
{
    for (Side side = OLD; side < SIDES; side++)
        gap->side[side] = extent_through(gap->side[side], later->side[side]);
}

/* The equal text between gap `index` and the one before it, as the old side has it. */
static inline Extent stretch_before(const GapList *gaps, size_t index)
{
    const Extent above = gaps->items[index - 1].side[OLD];
    const Extent below = gaps->items[index].side[OLD];
    return (Extent){extent_stop(above), below.first - extent_stop(above), above.end, below.begin};
}

/* Of both sides. */
size_t lines_in_gaps(const GapList *gaps);

pincer_status gaps_push(GapList *gaps, Gap gap);
/* Into the empty `copy`, from a list that is not empty. */
pincer_status gaps_copy(GapList *copy, const GapList *gaps);
void gaps_free(GapList *gaps);

typedef struct {
    const size_t *weights;   /* of the stretch before each gap; with NULL, each weighs its length */
    const ChangeList *found; /* optional: what is in the gaps, and counts in place of their size */
    unsigned factor;
    size_t shortest;
} Caution;

/* Puts the lines of the changes in `gap` at stake. They start at `*next`, which moves past them. */
void stake_changes(Stake *stake, const Gap *gap, const ChangeList *found, size_t *next);

/* Joins the gaps around each stretch that is not safe, as judge_stretches() decides. */
pincer_status gaps_join_unsafe(GapList *gaps, GapUnit unit, Caution caution);

/* The same where `stakes`, one for each gap, have been judged. */
void gaps_join_judged(GapList *gaps, const Stake *stakes);

#endif
