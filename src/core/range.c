/* Helpers that look at or set the flags of a range. range.h explains the terms. */
#include "core/range.h"

#include "base/array.h"

#include <string.h>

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

/* One script's path through the edit graph, walked a step at a time. */
typedef struct {
    Range range;
    Point at;
    Index edits;
} Walk;

static void step(Walk *walk)
{
    Point *at = &walk->at;
    bool deletes = at->x < walk->range.old.count && walk->range.old.changed[at->x];
    bool inserts = !deletes && at->y < walk->range.new.count && walk->range.new.changed[at->y];
    at->x += !inserts;
    at->y += !deletes;
    walk->edits += deletes || inserts;
}

bool range_next_detour(Range range, Range rival, Point *from, Point *to)
{
    Walk ours = {.range = range, .at = *to};
    Walk theirs = {.range = rival, .at = *to};
    while (theirs.edits >= ours.edits && ours.at.x + ours.at.y < range_size(range)) {
        *from = ours.at;
        ours.edits = theirs.edits = 0;
        do
            step(ours.at.x + ours.at.y <= theirs.at.x + theirs.at.y ? &ours : &theirs);
        while (ours.at.x != theirs.at.x || ours.at.y != theirs.at.y);
    }
    *to = ours.at;
    return theirs.edits < ours.edits;
}

bool range_next_change(Range range, Point *from, Point *to)
{
    Point at = *to;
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
