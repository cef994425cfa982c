/* What the keys that mark, stage and discard are about: a file, a change, some lines, or one edit
 * of words. */
#ifndef PINCER_REVIEW_CHOOSING_H
#define PINCER_REVIEW_CHOOSING_H

#include "review/review.h"

typedef enum { TARGET_NONE, TARGET_FILES, TARGET_CHANGES, TARGET_LINES, TARGET_WORD } TargetKind;

typedef struct {
    TargetKind kind;
    size_t item, item_end; /* Only a folder or a commit has more than one. */
    Hunk changes;          /* those at the cursor, or else the nearest in view in its hunk */
} Target;

Target target_now(Review *review);

/* For a target in one file, whose reading is at hand. The caller frees the lines. */
Choice choice_of(Review *review, Target target);

/* Whether a changed line of that strip is among the chosen. */
bool is_chosen(Review *review, Spot spot);

/* Starts a range of lines at the cursor, or ends it and keeps its lines chosen. */
Action choose_lines, end_range;
Action choose_next_word, choose_previous_word, choose_no_word, choose_nothing;

bool has_choice(const Review *review);

/* Whether one side is the work tree or the index. The second says so if not. */
static inline bool can_act(const Review *review)
{
    const Holder *holders = review->feed->holders;
    return holders[OLD] != HELD_ELSEWHERE || holders[NEW] != HELD_ELSEWHERE;
}
bool check_can_act(Review *review);

Action say_no_target;

#endif
