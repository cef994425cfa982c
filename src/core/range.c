/* Helpers that look at or set the flags of a range. range.h explains the terms. */
#include "core/range.h"

#include "base/array.h"

#include <string.h>

enum { FLAGS_AT_ONCE = sizeof(uint64_t) };

static uint64_t flags_at(Sequence sequence, Index at)
{
    uint64_t flags;
    memcpy(&flags, sequence.changed + at, sizeof flags);
    return flags;
}

Index snake_by_test(Equality equality, const TokenId *a, const TokenId *b, Index most, int step)
{
    Index length = 0;
    for (Index at = step < 0 ? -1 : 0;
         length < most && equality.test(equality.context, a[at], b[at]); at += step)
        length++;
    return length;
}

void range_mark(Range range, bool changed)
{
    memset(range.old.changed, changed, (size_t)range.old.count);
    memset(range.new.changed, changed, (size_t)range.new.count);
}

Index sequence_count_changed(Sequence sequence)
{
    Index count = 0;
    for (Index at = 0; at < sequence.count; at++)
        count += sequence.changed[at];
    return count;
}

Index range_count_changed(Range range)
{
    return sequence_count_changed(range.old) + sequence_count_changed(range.new);
}

bool range_trim(Range *range, Comparer comparer)
{
    Point end = range_end(*range);
    Index shorter = MIN(end.x, end.y);
    Index head = snake_forward(comparer, range->old.ids, range->new.ids, shorter);
    Index tail =
        snake_backward(comparer, range->old.ids + end.x, range->new.ids + end.y, shorter - head);
    *range = range_between(*range, (Point){head, head}, (Point){end.x - tail, end.y - tail});
    if (head + tail < shorter)
        return true;
    range_mark(*range, true);
    return false;
}

uint8_t *range_own_flags(Range *range)
{
    uint8_t *flags = array_zeroed((size_t)range_size(*range), 1);
    if (flags) {
        range->old.changed = flags;
        range->new.changed = flags + range->old.count;
    }
    return flags;
}

void range_copy_flags(Range to, Range from)
{
    memcpy(to.old.changed, from.old.changed, (size_t)to.old.count);
    memcpy(to.new.changed, from.new.changed, (size_t)to.new.count);
}

static void look_from(PathWalk *walk, Point at)
{
    walk->next = range_next_match(walk->range, &at) ? at : range_end(walk->range);
}

Detours detours_start(Range range, Range rival)
{
    Detours detours = {.ours = {.range = range}, .rival = {.range = rival}};
    look_from(&detours.ours, detours.passed);
    look_from(&detours.rival, detours.passed);
    return detours;
}

bool detours_next(Detours *detours, Point *from, Point *to)
{
    PathWalk *ours = &detours->ours;
    PathWalk *rival = &detours->rival;
    Point *passed = &detours->passed;
    for (*from = *passed;;) {
        const Point nearest = {MIN(ours->next.x, rival->next.x), MIN(ours->next.y, rival->next.y)};
        if (passed->x <= nearest.x && passed->y <= nearest.y) {
            const bool is_better = rival->matches > ours->matches;
            ours->matches = rival->matches = 0;
            *to = *passed;
            if (is_better || nearest.x == ours->range.old.count)
                return is_better;
            *from = *passed;
        }
        PathWalk *behind =
            ours->next.x + ours->next.y <= rival->next.x + rival->next.y ? ours : rival;
        const Point after = {behind->next.x + 1, behind->next.y + 1};
        *passed = (Point){MAX(passed->x, after.x), MAX(passed->y, after.y)};
        behind->matches++;
        look_from(behind, after);
    }
}

bool range_next_change(Range range, Point *from, Point *to)
{
    Point at = *to;
    while (MIN(range.old.count - at.x, range.new.count - at.y) >= FLAGS_AT_ONCE &&
           !(flags_at(range.old, at.x) | flags_at(range.new, at.y)))
        at = (Point){at.x + FLAGS_AT_ONCE, at.y + FLAGS_AT_ONCE};
    while (at.x < range.old.count && at.y < range.new.count &&
           !(range.old.changed[at.x] | range.new.changed[at.y])) {
        at.x++;
        at.y++;
    }
    *from = at;
    range_next_match(range, &at);
    *to = at;
    return at.x > from->x || at.y > from->y;
}
