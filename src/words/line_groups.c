/* Each pair of lines starts as a group. It takes in a neighbouring line if a line break has moved:
 *
 *     old   call(first, second);       new   call(first,
 *                                                 second);
 *
 * There are two signs of that. The words around the break stand side by side in a line of the other
 * side; or the neighbour consists mostly of words that the other side has, and this one lacks. */
#include "words/line_groups.h"

#include "core/search.h"
#include "text/overlong.h"

enum {
    NEAR = 2,         /* lines of the other side in which a break's words are looked for */
    LONGEST_EDGE = 3, /* pieces on one side of a break */
    WEIGHED = 8,      /* lines of a group whose words are weighed against a neighbour's */
    LOOK_AHEAD = 3,   /* lines */
    FEW_LINES = 6,
};

typedef enum { UPWARD, DOWNWARD } Direction;

static Pieces line_pieces(const Grouping *grouping, Side side, Index line)
{
    return pieces_of(grouping->sketch, side, line, line + 1);
}

static bool is_cut_short(const Grouping *grouping, Side side, Index line)
{
    const Pieces pieces = line_pieces(grouping, side, line);
    return pieces.end - pieces.begin == MOST_PIECES;
}

static bool holds_in_a_row(Pieces line, Pieces wanted)
{
    const ptrdiff_t count = wanted.end - wanted.begin;
    for (const Piece *start = line.begin; line.end - start >= count; start++) {
        ptrdiff_t same = 0;
        while (same < count && start[same].id == wanted.begin[same].id)
            same++;
        if (same == count)
            return true;
    }
    return false;
}

/* Whether the other side has no break, near its line `facing`, where this has one above `line`. */
static bool is_moved_break(const Grouping *grouping, Side side, Index line, Index facing)
{
    const Pieces above = line_pieces(grouping, side, line - 1);
    const Pieces below = line_pieces(grouping, side, line);
    if (above.begin == above.end || below.begin == below.end)
        return false;
    Pieces around = {above.end - 1, below.begin + 1}; /* out to the nearest word each way */
    while (!around.begin->has_letters && around.begin > above.begin &&
           above.end - around.begin < LONGEST_EDGE)
        around.begin--;
    while (!around.end[-1].has_letters && around.end < below.end &&
           around.end - below.begin < LONGEST_EDGE)
        around.end++;
    const Index end = MIN(facing + NEAR, grouping->end[other_side(side)]);
    for (Index at = MAX(facing - NEAR, 0); at < end; at++)
        if (holds_in_a_row(line_pieces(grouping, other_side(side), at), around))
            return true;
    return false;
}

static Pieces edge_of(const Grouping *grouping, const LineGroup *group, Side side, Direction toward)
{
    const Index count = MIN(group->end[side] - group->first[side], WEIGHED);
    const Index first = toward == UPWARD ? group->first[side] : group->end[side] - count;
    return pieces_of(grouping->sketch, side, first, first + count);
}

/* The line that is `distance` lines beyond the group, from 1 on. */
static Index beyond(const LineGroup *group, Side side, Direction toward, Index distance)
{
    return toward == UPWARD ? group->first[side] - distance : group->end[side] - 1 + distance;
}

/* How far off the nearest line is that holds what the group lacks on this side; or zero. */
static Index distance_to_the_rest(const Grouping *grouping, const LineGroup *group, Side side,
                                  Direction toward, Index room)
{
    const Sketch *sketch = grouping->sketch;
    const Pieces theirs = edge_of(grouping, group, other_side(side), toward);
    const Pieces ours = edge_of(grouping, group, side, toward);
    sketch_tally(sketch, theirs, 1);
    sketch_tally(sketch, ours, -1);
    Index found = 0;
    for (Index distance = 1; distance <= MIN(room, LOOK_AHEAD) && found == 0; distance++) {
        const Index line = beyond(group, side, toward, distance);
        const Heft whole = sketch->lines[side][line].heft;
        const Heft lacking = sketch_overlap(sketch, line_pieces(grouping, side, line));
        if (lacking.weight > 0 && 2 * lacking.weight >= whole.weight &&
            (lacking.has_letters || (!whole.has_letters && distance == 1)))
            found = distance;
    }
    sketch_tally(sketch, ours, 1);
    sketch_tally(sketch, theirs, -1);
    return found;
}

static size_t bytes_of_group(const Grouping *grouping, const LineGroup *group, Side side)
{
    const Tokens *lines = &grouping->lines[side];
    return token_begin(lines, group->end[side]) - token_begin(lines, group->first[side]);
}

/* Of a huge line we know only the start, so its size must tell whether it was split. */
static bool fills_huge_line(const Grouping *grouping, const LineGroup *group, Side side, Index line)
{
    const size_t size = token_text(&grouping->lines[side], line).size;
    return is_cut_short(grouping, other_side(side), group->first[other_side(side)]) &&
           bytes_of_group(grouping, group, side) + size / 2 <
               bytes_of_group(grouping, group, other_side(side));
}

/* How many of the `room` lines beyond the group belong to it. */
static Index lines_to_take(const Grouping *grouping, const LineGroup *group, Side side,
                           Direction toward, Index room)
{
    const Index *edge = toward == UPWARD ? group->first : group->end;
    if (room == 0 || grouping->lines_are_whole)
        return 0;
    if (is_moved_break(grouping, side, edge[side], edge[other_side(side)]) ||
        (toward == DOWNWARD && fills_huge_line(grouping, group, side, edge[side])))
        return 1;
    return distance_to_the_rest(grouping, group, side, toward, room);
}

static void grow(const Grouping *grouping, LineGroup *group, Direction toward,
                 const Index limit[SIDES])
{
    Index *edge = toward == UPWARD ? group->first : group->end;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (Side side = OLD; side < SIDES; side++) {
            const Index room =
                toward == UPWARD ? edge[side] - limit[side] : limit[side] - edge[side];
            const Index taken = lines_to_take(grouping, group, side, toward, room);
            edge[side] += toward == UPWARD ? -taken : taken;
            has_grown |= taken > 0;
        }
    }
}

/* A sketch does not reach the ends of huge lines. If those differ, the break may have moved. */
static bool ends_in_other_text(const Grouping *grouping, const LineGroup *group)
{
    enum { TAIL = 16 };
    Bytes tail[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        if (!is_cut_short(grouping, side, group->end[side] - 1))
            return false;
        const Bytes line = token_text(&grouping->lines[side], group->end[side] - 1);
        tail[side] = bytes_slice(line, line.size - TAIL, line.size);
    }
    return !bytes_equal(tail[OLD], tail[NEW]);
}

static bool runs_into(const Grouping *grouping, const LineGroup *upper, const LineGroup *lower)
{
    for (Side side = OLD; side < SIDES && !grouping->lines_are_whole; side++)
        if (upper->end[side] == lower->first[side] &&
            (is_moved_break(grouping, side, upper->end[side], upper->end[other_side(side)]) ||
             (upper->end[other_side(side)] == lower->first[other_side(side)] &&
              ends_in_other_text(grouping, upper))))
            return true;
    return false;
}

/* Whether lines that have no partners are still worth comparing, as when one was split into many.
 * Any two long stretches of a language share many words, so those need more in common. */
static bool is_alike_as_a_whole(const Grouping *grouping, LineGroup rest)
{
    const Index old = rest.end[OLD] - rest.first[OLD];
    const Index new = rest.end[NEW] - rest.first[NEW];
    if (old == 0 || new == 0)
        return false;
    /* A long row's cells may have shifted, and without emphasis nobody could find the edit. */
    if (grouping->lines_are_whole)
        return is_overlong(token_text(&grouping->lines[OLD], rest.first[OLD])) &&
               is_overlong(token_text(&grouping->lines[NEW], rest.first[NEW]));
    if (old + new == 2 || is_cut_short(grouping, OLD, rest.first[OLD]) ||
        is_cut_short(grouping, NEW, rest.first[NEW]))
        return true;
    const Sketch *sketch = grouping->sketch;
    return sketch_compare(sketch, pieces_of(sketch, OLD, rest.first[OLD], rest.end[OLD]),
                          pieces_of(sketch, NEW, rest.first[NEW], rest.end[NEW])) >=
           (old + new <= FEW_LINES ? SAME / 2 : SAME * 3 / 4);
}

size_t group_lines(const Grouping *grouping, LineGroup *groups)
{
    static const Index top[SIDES] = {0, 0};
    const Index *end = grouping->end;
    size_t count = 0;
    for (Index x = 0; x <= end[OLD]; x++) {
        const bool is_pair = x < end[OLD];
        const Index y = is_pair ? grouping->partners[x] : end[NEW];
        if (y == NO_PARTNER)
            continue;
        LineGroup *upper = count > 0 ? &groups[count - 1] : NULL;
        LineGroup lower = {{x, y}, {x + 1, y + 1}};
        if (upper)
            grow(grouping, upper, DOWNWARD, lower.first);
        const Index *above = upper ? upper->end : top;
        if (is_pair)
            grow(grouping, &lower, UPWARD, above);
        if (is_pair && upper && runs_into(grouping, upper, &lower)) {
            memcpy(upper->end, lower.end, sizeof lower.end);
            continue;
        }
        const LineGroup rest = {{above[OLD], above[NEW]}, {lower.first[OLD], lower.first[NEW]}};
        if (is_alike_as_a_whole(grouping, rest))
            groups[count++] = rest;
        if (is_pair)
            groups[count++] = lower;
    }
    return count;
}
