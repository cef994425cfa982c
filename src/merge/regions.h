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
    Doubt doubt; /* the weightiest that kept it a conflict */
} Region;

/* Reads one text as far as the last question about it. */
typedef struct {
    Scanner scanner;
    Lexeme lexeme;
    size_t last_aside; /* the end of the last comment or string before that lexeme */
    size_t counted;
    int64_t depth; /* of the brackets that are open at that offset */
} CodeCursor;

typedef struct {
    const MergeOptions *options;
    DiffOptions diff;
    const Bytes *text;
    ChangeList changes[PARTIES]; /* from the base, by lines */
    WrapJudge *wrap_judges;      /* from the base to each party; regions are retried in order */
    CodeCursor *cursors;         /* for each role, if there is a syntax */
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

/* By their places in the base. */
static inline bool change_comes_first(const Change *a, const Change *b)
{
    const Extent *first = &a->side[OLD];
    const Extent *second = &b->side[OLD];
    return first->begin < second->begin ||
           (first->begin == second->begin && first->end <= second->end);
}

/* Whether it was resolved with text from both parties. */
static inline bool joins_edits(const Region *region)
{
    return region->contested && region->resolution != UNRESOLVED && region->source == BASE;
}

/* Of the base's lines. A call or an import may be left in their place. */
static inline bool has_deleted(Bytes base, Bytes own)
{
    enum { LEFT_AT_MOST = 4 }; /* one in so many letters */
    return has_letter(base) && LEFT_AT_MOST * count_letters(own) <= count_letters(base);
}

/* Copies `bytes` to offset `at` of `to`, unless that is NULL. Returns their size. */
static inline size_t put_bytes(char *to, size_t at, Bytes bytes)
{
    if (to)
        bytes_put(to + at, bytes);
    return bytes.size;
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

/* Makes it a conflict again, or leaves it one, for that reason. */
void region_doubt(Region *region, Doubt doubt);

/* Writes what a settled region comes to, unless `to` is NULL. Returns its size. */
size_t put_region(const Merger *merger, const Region *region, char *to);

/* How many bytes of whole lines the two start with, and how many of the rest they end with. */
Span common_ends(Bytes a, Bytes b);

/* Whether offset `at` lies in no comment or string. Ask in about rising order: the answer for a
 * place above an earlier question may be a wrong "no". */
bool is_in_code(const Merger *merger, Role role, size_t at);

/* A cursor of one's own, from the region's start on. That start can then be asked about again. */
CodeCursor cursor_for(const Merger *merger, const Region *region, Role role);
/* Ask in rising order: what the cursor has passed counts as a string. */
LexemeKind cursor_kind_at(CodeCursor *cursor, size_t at);
int64_t cursor_depth_at(CodeCursor *cursor, size_t at);

#endif
