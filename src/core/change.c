#include "core/change.h"

#include "core/array.h"

#include <string.h>

static pincer_status reserve(ChangeList *list, size_t more)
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
        TRY(reserve(list, 1));
    list->items[list->count++] = change;
    return PINCER_OK;
}

pincer_status changes_append(ChangeList *list, const ChangeList *more)
{
    list->in_doubt |= more->in_doubt;
    if (more->count == 0)
        return PINCER_OK;
    TRY(reserve(list, more->count));
    memcpy(list->items + list->count, more->items, more->count * sizeof(Change));
    list->count += more->count;
    return PINCER_OK;
}

void changes_free(ChangeList *list)
{
    free(list->items);
    *list = (ChangeList){0};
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

pincer_status changes_from_range(ChangeList *list, Range range)
{
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);)
        TRY(changes_push(
            list, (Change){.side = {{.first = (size_t)from.x, .count = (size_t)(to.x - from.x)},
                                    {.first = (size_t)from.y, .count = (size_t)(to.y - from.y)}}}));
    return PINCER_OK;
}
