/* Two texts and all that has been found out about their differences: what the renderers take. */
#ifndef PINCER_COMPARE_COMPARISON_H
#define PINCER_COMPARE_COMPARISON_H

#include "base/marks.h"
#include "text/diff_options.h"

typedef enum { BY_LINES, BY_WORDS } Granularity;

typedef struct {
    Bytes text[SIDES]; /* borrowed */
    Granularity granularity;
    ChangeList changes; /* as line_diff() or word_diff() gives them */
    bool minimal;
    ChangeList words;      /* the changes inside changed lines */
    Marks emphasis[SIDES]; /* the edits among those */
    Marks moved[SIDES];
    Marks moved_emphasis[SIDES]; /* the edited words inside moved text */
    ChangeList moves;            /* those within this pair, in the old text's order */
} Comparison;

/* Fills in `changes`, given the rest. Call comparison_free() whatever the status. */
pincer_status comparison_run(Comparison *comparison, const DiffOptions *options);

/* Sets `minimal` if that can be proven. */
pincer_status comparison_prove_minimal(Comparison *comparison, const DiffOptions *options);

/* The lines or words that are removed and added. */
pincer_status comparison_count(const Comparison *comparison, WordRules words, size_t counts[SIDES]);

/* Fills in `words` and `emphasis` for a comparison by lines. */
pincer_status comparison_emphasise(Comparison *comparison, const DiffOptions *options);

/* Whether any change is one that the options do not ignore. */
bool comparison_differs(const Comparison *comparison);

void comparison_free(Comparison *comparison);

#endif
