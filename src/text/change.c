/* The growing list behind a ChangeList. */
#include "text/change.h"

#include "base/array.h"

#include <string.h>

size_t changed_lines(const ChangeList *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        count += list->items[i].side[OLD].count + list->items[i].side[NEW].count;
    return count;
}

bool changes_include(const ChangeList *list, ChangeKind kind)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].kind == kind)
            return true;
    return false;
}

/* How many of the changes end by those offsets. */
static size_t count_up_to(const ChangeList *list, size_t old, size_t new)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const Extent *side = list->items[middle].side;
        if (side[OLD].end <= old && side[NEW].end <= new)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

ChangeList changes_within(const ChangeList *list, const Extent side[SIDES])
{
    const size_t first = count_up_to(list, side[OLD].begin, side[NEW].begin);
    const size_t end = count_up_to(list, side[OLD].end, side[NEW].end);
    return (ChangeList){.items = first < end ? &list->items[first] : NULL, .count = end - first};
}

size_t changes_ending_by(const ChangeList *list, Side side, size_t at)
{
    return count_up_to(list, side == OLD ? at : SIZE_MAX, side == NEW ? at : SIZE_MAX);
}

size_t changes_starting_above(const ChangeList *list, Side side, size_t line)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (list->items[middle].side[side].first < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t line_across(const ChangeList *list, Side side, size_t line)
{
    const size_t above = changes_starting_above(list, side, line + 1);
    if (above == 0)
        return line;
    const Extent here = list->items[above - 1].side[side];
    const Extent there = list->items[above - 1].side[other_side(side)];
    return line < extent_stop(here) ? there.first + MIN(line - here.first, there.count)
                                    : extent_stop(there) + line - extent_stop(here);
}

pincer_status changes_reserve(ChangeList *list, size_t more)
{
    Change *items = array_grow(list->items, &list->capacity, list->count + more, sizeof *items);
    if (!items)
        return PINCER_NO_MEMORY;
    list->items = items;
    return PINCER_OK;
}

pincer_status changes_push(ChangeList *list, Change change)
{
    if (list->count == list->capacity)
        TRY(changes_reserve(list, 1));
    list->items[list->count++] = change;
    return PINCER_OK;
}

pincer_status changes_push_bytes(ChangeList *list, const Extent side[SIDES], ChangeKind kind)
{
    if (extent_size(side[OLD]) + extent_size(side[NEW]) == 0)
        return PINCER_OK;
    return changes_push(list, (Change){{{.begin = side[OLD].begin, .end = side[OLD].end},
                                        {.begin = side[NEW].begin, .end = side[NEW].end}},
                                       .kind = kind});
}

pincer_status changes_append(ChangeList *list, const ChangeList *more)
{
    list->unproven |= more->unproven;
    if (more->count == 0)
        return PINCER_OK;
    TRY(changes_reserve(list, more->count));
    memcpy(list->items + list->count, more->items, more->count * sizeof(Change));
    list->count += more->count;
    return PINCER_OK;
}

pincer_status changes_append_part(ChangeList *list, const ChangeList *more, size_t first,
                                  size_t end)
{
    return changes_append(list, &(ChangeList){.items = more->items + first, .count = end - first});
}

void changes_free(ChangeList *list)
{
    free(list->items);
    *list = (ChangeList){0};
}
