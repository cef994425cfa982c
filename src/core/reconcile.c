/* When the two ends of a search stop early, they may have claimed the same tokens:
 *
 *     old   a a a a
 *     new   a a a a - - a a a a       the forward end matches the first four, the backward the last
 *
 * Any cut will do that keeps some first matches of one and some last matches of the other
 * without their crossing. All cuts are tried in one pass. Here each keeps four, so the even one
 * wins: two from each end. */
#include "core/reconcile.h"

#include <stdlib.h>

typedef struct {
    Point head_end, tail_start;
    Index head_matches, tail_matches;
} Cut;

static bool is_better(Cut cut, Cut best)
{
    Index gain = cut.head_matches + cut.tail_matches - best.head_matches - best.tail_matches;
    if (gain != 0)
        return gain > 0;
    return abs(cut.head_matches - cut.tail_matches) < abs(best.head_matches - best.tail_matches);
}

void reconcile(Range forward, Range backward)
{
    Cut cut = {.tail_matches = (range_size(backward) - range_count_changed(backward)) / 2};
    range_next_match(backward, &cut.tail_start);
    Cut best = cut;
    while (range_next_match(forward, &cut.head_end)) {
        cut.head_end.x++;
        cut.head_end.y++;
        cut.head_matches++;
        while (cut.tail_start.x < cut.head_end.x || cut.tail_start.y < cut.head_end.y) {
            cut.tail_start.x++;
            cut.tail_start.y++;
            cut.tail_matches--;
            range_next_match(backward, &cut.tail_start);
        }
        if (is_better(cut, best))
            best = cut;
    }
    range_mark(range_between(forward, best.head_end, best.tail_start), true);
    range_copy_flags(range_after(forward, best.tail_start), range_after(backward, best.tail_start));
}
