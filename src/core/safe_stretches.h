/* Decides which common stretches of a rough script can be relied on.
 *
 * A rough script is a row of gaps, with stretches between them that it takes to be common. Another
 * script could leave ours for a while. It would lose the stretches that it passes by, and gain at
 * most the smaller side of the gaps among them:
 *
 *     old   A A A A  s s  - - - -         the gaps have 4 tokens on each side, and the stretch
 *     new   - - - -  s s  A A A A         only 2: giving it up might gain 4, so it is not safe
 *
 * So a stretch is safe unless, for some window around it, the gaps on both sides outweigh the
 * stretches. Where all tokens are distinct, solving the gaps between safe stretches is exact. */
#ifndef PINCER_CORE_SAFE_STRETCHES_H
#define PINCER_CORE_SAFE_STRETCHES_H

#include "base/base.h"

/* One gap and the stretch before it, in tokens. For the first gap only `gap` matters. */
typedef struct {
    size_t gap[SIDES]; /* how many of its tokens another script might keep */
    /* How many tokens a script would lose by leaving the stretch. Unique tokens weigh one each. A
     * run of zeros, which matches at any offset, weighs nothing. */
    size_t weight;
    /* The least that the weight may be, if it is an estimate. Errors even out over a window, so
     * this counts only for the stretch that is being judged. */
    size_t sure_weight;
    bool is_safe;         /* the answer */
    size_t onward[SIDES]; /* scratch space */
} Stake;

/* Sets `is_safe` in each. */
void judge_stretches(Stake *stakes, size_t count);

#endif
