#include "compare/move_ends.h"

#include "base/array.h"

void number_extent(LineCounter *counter, Extent *extent)
{
    const ChangeList *changes = &counter->comparison->changes;
    const Bytes text = counter->comparison->text[counter->side];
    for (size_t *next = &counter->next_change;
         *next < changes->count && changes->items[*next].side[counter->side].begin <= extent->begin;
         ++*next)
        counter->known = changes->items[*next].side[counter->side];
    const Extent known = counter->known;
    extent->first = known.first + counter->vector->count_newlines(text.data + known.begin,
                                                                  extent->begin - known.begin);
    extent->count = count_lines(counter->vector, extent_text(text, *extent));
    counter->known = *extent;
}

pincer_status list_move_ends(const Vector *vector, Comparison *comparison)
{
    for (Side side = OLD; side < SIDES; side++) {
        const Marks *moved = &comparison->moved[side];
        MoveEnd *ends = comparison->move_ends[side] = array_new(moved->count, sizeof *ends);
        if (!ends)
            return PINCER_NO_MEMORY;
        LineCounter counter = {vector, comparison, side, {0}, 0};
        for (size_t i = 0; i < moved->count; i++) {
            ends[i].lines = (Extent){.begin = moved->items[i].begin, .end = moved->items[i].end};
            number_extent(&counter, &ends[i].lines);
        }
    }
    return PINCER_OK;
}

void join_move_ends(const MoveFacts *facts)
{
    MoveEnd *ends[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        const Comparison *comparison = facts->comparison[side];
        ends[side] =
            &comparison->move_ends[side][marks_find(&comparison->moved[side], facts->offset[side])];
    }
    for (Side side = OLD; side < SIDES; side++) {
        const Side other = other_side(side);
        const Comparison *there = facts->comparison[other];
        *ends[side] = (MoveEnd){ends[side]->lines, there->name[other],
                                there->given.lines_above[other] + ends[other]->lines.first + 1,
                                facts->words_changed, facts->is_unchanged};
    }
}
