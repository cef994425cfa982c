/* Two texts, their changes, and the moves among those. It knows nothing of how they are shown. */
#ifndef PINCER_COMPARE_COMPARISON_H
#define PINCER_COMPARE_COMPARISON_H

#include "compare/record_places.h"
#include "text/diff_options.h"

typedef enum { BY_LINES, BY_WORDS } Granularity;

enum { LINES_OF_A_CHANGE = 50 }; /* on each side, where changes are counted to bound an answer */

/* Where a block was removed or added, and what a reader is told of its other end. */
typedef struct {
    Extent lines;
    const char *other_name;
    size_t other_line; /* from 1 on */
    size_t words_changed;
    bool is_unchanged;
} MoveEnd;

/* What a piped patch says of the texts that were rebuilt from it. Zero for any others. */
typedef struct {
    ChangeList
        hunks;      /* the lines of each, context and all. No other line is known to be the same. */
    size_t context; /* the fewest lines of context that would give those hunks */
    bool is_partial;           /* the texts are only the lines of one hunk */
    size_t lines_above[SIDES]; /* where that hunk starts in its files */
    Bytes heading;             /* that hunk's */
    bool lacks_added_lines;    /* the hunk was too big to hold, and is cut off inside a change */
} GivenHunks;

typedef struct {
    Bytes text[SIDES];       /* borrowed */
    const char *name[SIDES]; /* borrowed, and needed only for `move_ends` */
    GivenHunks given;
    GivenRecords records;
    bool ignores_parts;  /* of the texts, beyond what its options say */
    Marks masked[SIDES]; /* those parts, near the changes */
    Granularity granularity;
    ChangeList changes; /* as line_diff() or word_diff() gives them */
    bool minimal;
    Marks moved[SIDES];
    Marks moved_emphasis[SIDES];            /* the edited words inside moved text */
    ChangeList moves;                       /* those within this pair, in the old text's order */
    MoveEnd *move_ends[SIDES];              /* one for each of `moved`, if the texts have names */
    bool lacks_word_view, lacks_some_moves; /* they were beyond the budget, or the memory */
} Comparison;

static inline bool is_of_records(const Comparison *comparison)
{
    return comparison->records.headings != NULL;
}

/* Whether the failure is one that an aid to reading gives way to. */
static inline bool is_too_big(pincer_status status)
{
    return status == PINCER_NO_MEMORY || status == PINCER_TOO_LARGE;
}

/* Fills in `changes`, given the rest. If words are optional, it may change `granularity`.
 * Call comparison_free() whatever the status. */
pincer_status comparison_run(Comparison *comparison, const DiffOptions *options);

/* For one by words whose `changes` are so far those of its lines. */
pincer_status comparison_find_words(Comparison *comparison, const DiffOptions *options);

/* Sets `minimal` if that can be proven. */
pincer_status comparison_prove_minimal(Comparison *comparison, const DiffOptions *options);

/* The lines or words that are removed and added. */
pincer_status comparison_count(const Comparison *comparison, WordRules words, size_t counts[SIDES]);

/* Takes out the changes of words in which only masked text differs. */
void changes_drop_masked(ChangeList *words, const Comparison *comparison);

/* Marks all edits but the first `*most` as omitted, and adds them to `*omitted`. Takes those that
 * are left off `*most`. A long run of lines counts as several. */
pincer_status comparison_omit(Comparison *comparison, size_t *most, size_t *omitted);

/* Frees whatever has been found of the moves, so that they can be looked for again. */
void comparison_free_moves(Comparison *comparison);

/* The same, and records that they are lacking. */
void comparison_forgo_moves(Comparison *comparison);

/* Whether any change is one that the options do not ignore. */
bool comparison_differs(const Comparison *comparison);

void comparison_free(Comparison *comparison);

#endif
