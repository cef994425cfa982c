/* How two texts are compared. */
#ifndef PINCER_TEXT_DIFF_OPTIONS_H
#define PINCER_TEXT_DIFF_OPTIONS_H

#include "core/search.h"
#include "text/fold.h"
#include "text/word_split.h"

typedef struct {
    SearchOptions search;
    Folding folding;
    bool ignore_blank_lines;
    WordRules words;
    unsigned threads; /* at most; the result is the same for any number */
} DiffOptions;

/* For emphasis and moves. The user's bound and algorithm are about the script alone. */
static inline DiffOptions reading_aid_options(const DiffOptions *options)
{
    DiffOptions aid = *options;
    aid.search =
        (SearchOptions){.vector = options->search.vector, .cancel = options->search.cancel};
    return aid;
}

#endif
