/* Comparing text while ignoring some of its differences. */
#ifndef PINCER_TEXT_FOLD_H
#define PINCER_TEXT_FOLD_H

#include "text/keys.h"

typedef struct {
    bool all_space;    /* -w */
    bool space_change; /* -b */
    bool space_at_eol;
    bool cr_at_eol;
    bool letter_case; /* -i */
} Folding;

static inline bool folds_space(Folding folding)
{
    return folding.all_space || folding.space_change || folding.space_at_eol;
}

static inline bool folds_anything(Folding folding)
{
    return folds_space(folding) || folding.cr_at_eol || folding.letter_case;
}

/* The rule borrows `folding`. It suits words as well as lines. */
KeyRule fold_rule(const Folding *folding);

/* Each text is one line, or one word. */
bool fold_equal(Folding folding, Bytes a, Bytes b);

#endif
