/* Two texts and all that has been found out about their differences: what the renderers take. */
#ifndef PINCER_COMPARE_COMPARISON_H
#define PINCER_COMPARE_COMPARISON_H

#include "base/marks.h"
#include "text/diff_options.h"

typedef enum { BY_LINES, BY_WORDS } Granularity;

/* Where a block was removed or added, and what a reader is told of its other end. */
typedef struct {
    Extent lines;
    const char *other_name;
    size_t other_line; /* from 1 on */
    size_t words_changed;
    bool is_unchanged;
} MoveEnd;

typedef struct {
    Bytes text[SIDES];         /* borrowed */
    const char *name[SIDES];   /* likewise; needed only for `move_ends`, as is the next */
    size_t lines_above[SIDES]; /* if the texts start further down in their files */
    Granularity granularity;
    ChangeList changes; /* as line_diff() or word_diff() gives them */
    bool minimal;
    ChangeList words;         /* the changes inside changed lines */
    Marks emphasis[SIDES];    /* the edits among those */
    ChangeList pairs;         /* each of an old line and the new line that it became */
    bool is_emphasised;       /* so that those three are filled in */
    bool puts_off_emphasis;   /* so that they are not, until comparison_catch_up() */
    DiffOptions for_emphasis; /* then */
    Marks moved[SIDES];
    Marks moved_emphasis[SIDES];            /* the edited words inside moved text */
    ChangeList moves;                       /* those within this pair, in the old text's order */
    MoveEnd *move_ends[SIDES];              /* one for each of `moved`, if the texts have names */
    bool lacks_word_view, lacks_some_moves; /* they were beyond the budget, or the memory */
} Comparison;

/* Fills in `changes`, given the rest. If words are optional, it may change `granularity`.
 * Call comparison_free() whatever the status. */
pincer_status comparison_run(Comparison *comparison, const DiffOptions *options);

/* Sets `minimal` if that can be proven. */
pincer_status comparison_prove_minimal(Comparison *comparison, const DiffOptions *options);

/* The lines or words that are removed and added. */
pincer_status comparison_count(const Comparison *comparison, WordRules words, size_t counts[SIDES]);

/* Fills in `words`, `emphasis` and `pairs` for a comparison by lines, as far as the budget and the
 * memory allow. The rest is a CHANGE_UNSEARCHED in `words`. */
pincer_status comparison_emphasise(Comparison *comparison, const DiffOptions *options);

/* The same for one of a file's parts, which come in turn and share its budget. `budgeted_bytes`
 * starts as zero, and serves them all. */
pincer_status comparison_emphasise_part(Comparison *comparison, const DiffOptions *options,
                                        size_t *budgeted_bytes);

/* As comparison_emphasise(), but a big comparison may put it off, so that its top can be shown
 * sooner. */
pincer_status comparison_emphasise_lazily(Comparison *comparison, const DiffOptions *options);

/* For a copy of a comparison. If that has put off its emphasis, these work it out for `blocks`
 * alone, and free it again, whatever the status. */
pincer_status comparison_catch_up(Comparison *copy, ChangeList blocks);
void comparison_drop_late_emphasis(Comparison *copy);

/* For one that has put off its emphasis. Fills the empty `pieces` with those that differ in a pair
 * of huge lines, at least one, each with some equal text around it. They can be emphasised as if
 * they were lines. The budget is settled here: a piece that is beyond it is a CHANGE_UNSEARCHED. */
pincer_status comparison_cut_lines(const Comparison *comparison, const Change *lines,
                                   ChangeList *pieces);

/* The same as comparison_catch_up(), for some of those pieces that have been joined. */
pincer_status comparison_catch_up_on_pieces(Comparison *copy, Change *pieces);

/* Frees whatever has been found of the moves, and records that they are lacking. */
void comparison_forgo_moves(Comparison *comparison);

/* Whether any change is one that the options do not ignore. */
bool comparison_differs(const Comparison *comparison);

void comparison_free(Comparison *comparison);

#endif
