/* The stretches of the base that either party changed: the merge's working state. */
#ifndef PINCER_MERGE_REGIONS_H
#define PINCER_MERGE_REGIONS_H

#include "language/running_text.h"
#include "merge/merge.h"
#include "text/diff_options.h"

/* Bytes [begin, end) of some text give way to `text`. */
typedef struct {
    size_t begin, end;
    Bytes text;
} Splice;

/* Zero is empty. */
typedef struct {
    Splice *items;
    size_t count, capacity;
} Splices;

typedef struct {
    Extent part[ROLES];
    size_t first_change[PARTIES], end_change[PARTIES];
    bool contested;        /* the parties changed it in different ways */
    Resolution resolution; /* if contested */
    Role source;           /* the result is this text's part, with the splices made in it */
    Splices splices;
} Region;

typedef struct {
    const MergeOptions *options;
    DiffOptions diff;
    const Bytes *text;
    ChangeList changes[PARTIES]; /* from the base, by lines */
    WrapJudge *wrap_judges;      /* from the base to each party; regions are retried in order */
    Region *regions;
    size_t region_count;
} Merger;

static inline Role other_party(Role party)
{
    return party == OURS ? THEIRS : OURS;
}

static inline bool is_conflict(const Region *region)
{
    return region->contested && region->resolution == UNRESOLVED;
}

static inline Bytes part_text(const Merger *merger, const Region *region, Role role)
{
    return extent_text(merger->text[role], region->part[role]);
}

/* The text within a screenful or so of offset `at`. */
static inline Bytes text_near(Bytes text, size_t at)
{
    enum { NEARBY = 2000 };
    return bytes_slice(text, at - MIN(at, NEARBY), MIN(at + NEARBY, text.size));
}

/* Groups the parties' changes that overlap or touch. */
pincer_status regions_find(Merger *merger);
void regions_free(Merger *merger);

pincer_status splices_push(Splices *splices, Splice splice);
void splices_sort(Splices *splices);
void splices_free(Splices *splices);

/* Records how a conflict came out. If it stays unresolved, its splices are dropped. */
void region_settle(Region *region, Resolution resolution, Role source);

#endif
