/* How two texts are compared. */
#ifndef PINCER_TEXT_DIFF_OPTIONS_H
#define PINCER_TEXT_DIFF_OPTIONS_H

#include "core/search.h"
#include "text/fold.h"
#include "text/word_split.h"

typedef struct {
    SearchOptions search;
    Folding folding;
    KeyRule key; /* if set, it says which lines are equal, in place of `folding` */
    bool ignore_blank_lines;
    bool for_reading; /* a person will read the script, so it need not be the very shortest */
    bool is_code;
    WordRules words;
    uint32_t word_effort;  /* for the words of changed lines; 0 to go by those at hand */
    size_t budgeted_bytes; /* all the text that shares one budget (see budget.h); 0 for no budget */
    bool words_are_optional; /* a word diff may give way to a line diff */
} DiffOptions;

/* The result borrows from `options`. */
static inline KeyRule key_rule_of(const DiffOptions *options)
{
    return options->key.derive ? options->key : fold_rule(&options->folding);
}

/* For emphasis and moves. The user's bound and algorithm are about the script alone. */
static inline DiffOptions reading_aid_options(const DiffOptions *options)
{
    DiffOptions aid = *options;
    aid.search = (SearchOptions){.vector = options->search.vector,
                                 .crew = options->search.crew,
                                 .cancel = options->search.cancel};
    return aid;
}

#endif
